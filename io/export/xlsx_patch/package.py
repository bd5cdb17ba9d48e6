"""A workbook's zip archive as named parts, and what its workbook part says about them."""

import posixpath
import re
import zipfile
from copy import copy
from functools import cached_property
from io import BytesIO
from itertools import count

from recrew.io.export.xlsx_patch import markup
from recrew.io.export.xlsx_patch.markup import element, elements
from recrew.io.formats.number_formats import EPOCH_1900, EPOCH_1904

_TYPES = "[Content_Types].xml"
_WORKSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_PRINT_AREA = "_xlnm.Print_Area"
_ORDER = (
    "definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes "
    "webPublishing fileRecoveryPr webPublishObjects extLst"
)
"""Of the workbook's last elements. Excel insists on it."""


class Package:
    """Raises `ValueError` or `KeyError` for a file that is no such workbook."""

    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(BytesIO(data))
        self._entries = {_key(entry.filename): entry for entry in self._zip.infolist()}
        self._written: dict[str, str] = {}
        self.workbook = self.related("")["officeDocument"]

    def __getitem__(self, part: str) -> str:
        if _key(part) in self._written:
            return self._written[_key(part)]
        return self._zip.read(self._entries[_key(part)]).decode()

    def __setitem__(self, part: str, xml: str) -> None:
        self._entries.setdefault(_key(part), zipfile.ZipInfo(part))
        self._written[_key(part)] = xml

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def get(self, part: str) -> str:
        """Empty if there is no such part."""
        return self[part] if _key(part) in self._entries else ""

    def to_bytes(self) -> bytes:
        content = BytesIO()
        with zipfile.ZipFile(content, "w") as out:
            for key, entry in self._entries.items():
                data = self._written[key].encode() if key in self._written else None
                data = self._zip.read(entry) if data is None else data
                out.writestr(copy(entry), data, zipfile.ZIP_DEFLATED)
        return content.getvalue()

    def related(self, part: str) -> dict[str, str]:
        """The parts that a part refers to, both by ID and by kind."""
        paths = {}
        for link, _ in elements("Relationship", self.get(_links(part))):
            path = posixpath.join("/", posixpath.dirname(part), link["Target"])
            kind = link["Type"].rpartition("/")[2]
            paths[link["Id"]] = paths[kind] = posixpath.normpath(path).lstrip("/")
        return paths

    def sheets(self) -> dict[str, str]:
        """Each sheet's part by its title, in the workbook's order."""
        related = self.related(self.workbook)
        return {
            markup.decoded(sheet["name"]): related.get(sheet[_link_attribute(sheet)], "")
            for sheet, _ in elements("sheet", self[self.workbook])
        }

    @cached_property
    def day_zero(self) -> int:
        """The ordinal of the day from which the workbook counts its dates."""
        switches = (each.get("date1904") for each, _ in elements("workbookPr", self[self.workbook]))
        return (EPOCH_1904 if next(switches, "") in ("1", "true") else EPOCH_1900).toordinal()

    @cached_property
    def shared_strings(self) -> list[str]:
        part = self.related(self.workbook).get("sharedStrings", "")
        items = element("si").finditer(self.get(part))
        return [text_in(item["body"] or "") for item in items]

    def add_sheet(self, title: str, xml: str) -> None:
        """As the last, so that no other sheet's number changes."""
        workbook, links = self[self.workbook], self[_links(self.workbook)]
        sheets = [sheet for sheet, _ in elements("sheet", workbook)]
        folder, related = posixpath.dirname(self.workbook), self.related(self.workbook)
        names = (f"worksheets/sheet{number}.xml" for number in count(len(sheets) + 1))
        name = next(each for each in names if posixpath.join(folder, each) not in self)
        link = next(each for number in count(1) if (each := f"rId{number}") not in related)
        kinds = (each["Type"].rpartition("/") for each, _ in elements("Relationship", links))
        schema = next(schema for schema, _, kind in kinds if kind == "worksheet")
        number = max(int(sheet["sheetId"]) for sheet in sheets) + 1
        part = posixpath.join(folder, name)
        self[part] = xml
        self[self.workbook] = markup.appended(
            workbook,
            "sheets",
            f'<sheet xmlns:r="{schema}" name="{title}" sheetId="{number}" r:id="{link}"/>',
        )
        self[_links(self.workbook)] = markup.appended(
            links,
            "Relationships",
            f'<Relationship Id="{link}" Type="{schema}/worksheet" Target="{name}"/>',
        )
        self[_TYPES] = markup.appended(
            self[_TYPES], "Types", f'<Override PartName="/{part}" ContentType="{_WORKSHEET}"/>'
        )

    def drop_calculation_chain(self) -> None:
        """Excel calls a file damaged whose chain lists a cell with no formula. It makes another."""
        part = self.related(self.workbook).get("calcChain", "")
        if part in self:
            del self._entries[_key(part)]
            for holder, tag in (_links(self.workbook), "Relationship"), (_TYPES, "Override"):
                self[holder] = element(tag).sub(
                    lambda found: "" if "calcChain" in found[0] else found[0], self[holder]
                )

    def calculate_on_opening(self) -> None:
        xml = self._workbook_with("calcPr")
        found = next(element("calcPr").finditer(xml))
        attributes = markup.with_attributes(found["attributes"], fullCalcOnLoad="1")
        settings = markup.tagged(found["prefix"], "calcPr", attributes)
        self[self.workbook] = markup.spliced(xml, found, settings)

    def set_print_area(self, title: str, cells: str) -> None:
        number = str(list(self.sheets()).index(title))
        xml = self._workbook_with("definedNames")
        for name, found in elements("definedName", xml):
            if (name["name"], name.get("localSheetId")) == (_PRINT_AREA, number):
                xml = xml.replace(found[0], "")
        area = markup.encoded("'{}'!{}".format(title.replace("'", "''"), cells))
        entry = f'<definedName name="{_PRINT_AREA}" localSheetId="{number}">{area}</definedName>'
        self[self.workbook] = markup.appended(xml, "definedNames", entry)

    def _workbook_with(self, tag: str) -> str:
        """The workbook part, with an empty `tag` if it lacks one."""
        xml, tags = self[self.workbook], _ORDER.split()
        if element(tag).search(xml):
            return xml
        prefix = next(element("sheets").finditer(xml))["prefix"]
        later = "|".join(tags[tags.index(tag) + 1 :])
        at = next(re.finditer(rf"<{prefix}(?:{later})\b|</{prefix}workbook\s*>", xml)).start()
        return f"{xml[:at]}<{prefix}{tag}/>{xml[at:]}"


_TEXT, _PHONETIC = element("t"), element("rPh")


def text_in(item: str) -> str:
    """The text of a string that may be in several runs."""
    runs = _TEXT.finditer(_PHONETIC.sub("", item))
    return markup.decoded("".join(run["body"] or "" for run in runs))


def _key(part: str) -> str:
    return part.replace("\\", "/").lower()


def _links(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _link_attribute(sheet: dict[str, str]) -> str:
    return next((name for name in sheet if name.endswith(":id")), "name")
