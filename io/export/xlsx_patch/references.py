"""The workbook's worksheets, and the cells that a reference in a formula stands for."""

import html
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from openpyxl.formula.translate import Translator, TranslatorError

from recrew.io.export.xlsx_patch.markup import decoded, element, elements
from recrew.io.export.xlsx_patch.package import Package
from recrew.io.export.xlsx_patch.worksheet import Position, Value, Worksheet, corners
from recrew.io.formats.formula import Incalculable
from recrew.io.formats.grid import address

LAST_ROW = 1_048_576
_COLUMNS = re.compile(r"(\$?[A-Z]{1,3}):(\$?[A-Z]{1,3})")
_IN_TABLE = re.compile(r"([^\[\]]+)\[(?:(\[#This Row\], ?)\[([^\[\]]+)\]|([^\[\]#]+))\]")


class Address(NamedTuple):
    sheet: str
    at: Position

    def __str__(self) -> str:
        return f"{self.sheet}!{address(*self.at)}"


class Area(NamedTuple):
    sheet: str
    first: Position
    last: Position

    def holds(self, at: Position) -> bool:
        return all(a <= each <= b for a, each, b in zip(self.first, at, self.last, strict=True))


class Sheets:
    """Each is parsed when it is first needed."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.parts = {title: part for title, part in package.sheets().items() if part in package}
        self.untried: set[Address] = set()
        """The cells whose saved results did not come from their formulas as those are now."""
        self.read_again()

    def read_again(self) -> None:
        """Forgets what was parsed, once the package has been changed by other means."""
        package = self.package
        self._parsed: dict[str, Worksheet] = {}
        titles = list(package.sheets())
        self._names = {
            (
                titles[int(name["localSheetId"])] if "localSheetId" in name else "",
                name["name"].lower(),
            ): html.unescape(found["body"] or "")
            for name, found in elements("definedName", package[package.workbook])
        }
        self._columns = {key: area for title in self.parts for key, area in self._tables(title)}

    def __getitem__(self, title: str) -> Worksheet:
        if title not in self._parsed:
            self._parsed[title] = Worksheet(self.package, self.parts[title])
        return self._parsed[title]

    def with_formulas(self) -> list[str]:
        closing = re.compile(r"</(?:\w+:)?f>")
        return [title for title, part in self.parts.items() if closing.search(self.package[part])]

    def save(self) -> None:
        """Puts the changes into the package. From then on, reading gives the new cells."""
        self._parsed = {title: sheet for title, sheet in self._parsed.items() if not sheet.save()}

    def leave_out(self, title: str) -> None:
        """For a sheet that is about to be replaced: it is neither calculated nor read."""
        del self.parts[title]

    def first_cell(self, title: str) -> Value:
        """The value in A1, without the rest being parsed."""
        return Worksheet(self.package, self.parts[title], most_rows=1).value((1, 0))

    def choices(self, title: str, at: Position) -> list[Value]:
        """What the cell's drop-down list offers, if it has one."""
        for rule, found in elements("dataValidation", self[title].xml):
            body = found["body"] or ""
            cells = rule.get("sqref") or _text_in("sqref", body)
            with suppress(Incalculable):
                areas = (self.area(each, Address(title, at)) for each in cells.split())
                if rule.get("type") == "list" and any(area.holds(at) for area in areas):
                    source = _text_in("formula1", body)
                    if source.startswith('"'):
                        return [each.strip() for each in source.strip('"').split(",")]
                    area = self.area(source, Address(title, at))
                    return [self[area.sheet].value(each) for each in self.filled(area)]
        return []

    def area(self, text: str, home: Address) -> Area:
        """What `text` means in a formula at `home`. Raises `Incalculable`."""
        if found := _IN_TABLE.fullmatch(text):
            return self._table_column(found, home)
        title, _, cells = text.rpartition("!")
        sheet = title.strip("'").replace("''", "'") or home.sheet
        named = self._names.get((sheet, cells.lower())) or self._names.get(("", cells.lower()))
        try:
            if named:
                # A name's relative references are stored as seen from A1.
                moved = Translator(f"={named}", "A1").translate_formula(address(*home.at))
                return self.area(moved[1:], home)
            if sheet in self.parts:
                whole = _COLUMNS.fullmatch(cells)
                return Area(
                    sheet, *corners(f"{whole[1]}1:{whole[2]}{LAST_ROW}" if whole else cells)
                )
        except (ValueError, TranslatorError):
            pass
        raise Incalculable

    def filled(self, area: Area) -> list[Position]:
        """In reading order."""
        cells, (top, left), (bottom, right) = self[area.sheet].cells, area.first, area.last
        rows, columns = range(top, bottom + 1), range(left, right + 1)
        if len(rows) * len(columns) > len(cells):
            return [at for at in cells if at[0] in rows and at[1] in columns]
        return [(row, column) for row in rows for column in columns if (row, column) in cells]

    def _table_column(self, found: re.Match[str], home: Address) -> Area:
        area = self._columns.get((found[1].lower(), (found[3] or found[4]).lower()))
        if area is None:
            raise Incalculable
        in_this_row = home.at[0], area.first[1]
        return Area(area.sheet, in_this_row, in_this_row) if found[2] else area

    def _tables(self, title: str) -> Iterator[tuple[tuple[str, str], Area]]:
        for part in self.package.related_of(self.parts[title], "table"):
            for table, found in elements("table", self.package[part]):
                (top, left), (bottom, _) = corners(table["ref"])
                top += int(table.get("headerRowCount", 1))
                bottom -= int(table.get("totalsRowCount", 0))
                for at, (column, _) in enumerate(elements("tableColumn", found[0]), left):
                    key = table["displayName"].lower(), decoded(column["name"]).lower()
                    yield key, Area(title, (top, at), (bottom, at))


def _text_in(tag: str, xml: str) -> str:
    found = element(tag).search(xml)
    return html.unescape(re.sub("<[^>]*>", "", found["body"] or "")) if found else ""
