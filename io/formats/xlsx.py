"""Reads .xlsx and .xlsm straight from their XML.

openpyxl is several times slower, trusts a wrong sheet dimension, fails on an empty fill, and
cannot tell an empty cell from a formula whose value was not saved.
"""

import math
import posixpath
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from recrew.io.formats import limits
from recrew.io.formats.archive import Archive, Attributes
from recrew.io.formats.grid import Broken, Cell, Grid, Row, column_number
from recrew.io.formats.number_formats import EPOCH_1900, EPOCH_1904, Conversion, conversion

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})""")
_TRUE = ("1", "true")


def read_xlsx(archive: Archive) -> list[Grid]:
    main = _related(archive, "").get("officeDocument", "xl/workbook.xml")
    if main.endswith(".bin") or not (main.endswith("workbook.xml") or main.startswith("xl/")):
        raise limits.unknown_kind(archive.name)
    related, elements = _related(archive, main), archive.elements(main)
    sheets = [attributes for tag, attributes in elements if tag == "sheet"]
    if not sheets:
        raise limits.damaged(archive.name)
    if len(sheets) > limits.MAX_SHEETS:
        raise limits.too_many_sheets(archive.name)
    switches = {name for _, each in elements for name, value in each.items() if value in _TRUE}
    shared = _Shared(
        archive,
        _Strings(archive, related.get("sharedStrings", "xl/sharedStrings.xml")),
        _styles(archive, related.get("styles", "xl/styles.xml"), "date1904" in switches),
        never_calculated="fullCalcOnLoad" in switches,
    )
    grids = []
    for sheet in sheets:
        link = next((value for name, value in sheet.items() if name.endswith(":id")), "")
        if link in related:
            grids.append(_grid(shared, sheet, archive.read(related[link])))
    return grids


def _related(archive: Archive, part: str) -> dict[str, str]:
    """The paths of the parts that a part refers to, both by ID and by kind."""
    folder, name = posixpath.split(part)
    paths = {}
    for _, link in archive.elements(posixpath.join(folder, "_rels", f"{name}.rels")):
        path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
        paths[link.get("Id", "")] = paths[link.get("Type", "").rpartition("/")[2]] = path
    return paths


def _styles(archive: Archive, part: str, from_1904: bool) -> dict[str, "_Style"]:
    epoch = EPOCH_1904 if from_1904 else EPOCH_1900
    codes: dict[str, str] = {}
    styles: list[_Style] = []
    section = ""
    for tag, attributes in archive.elements(part):
        number = attributes.get("numFmtId", "0")
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[number] = attributes.get("formatCode", "")
        elif (section, tag) == ("cellXfs", "xf"):
            styles.append(_Style(conversion(_whole(number), codes.get(number), epoch)))
        elif (section, tag) == ("cellXfs", "alignment") and styles:
            styles[-1].indent = _whole(attributes.get("indent", "0"))
    return {str(at): style for at, style in enumerate(styles) if style.convert or style.indent}


def _whole(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 10 else 0


@dataclass(slots=True)
class _Style:
    convert: Conversion | None
    indent: int = 0


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


class _Strings:
    """The shared strings, parsed only as far as they are needed."""

    def __init__(self, archive: Archive, part: str) -> None:
        self._strings: list[str] = []
        self._pieces: list[str] = []
        self._wanted = self._phonetic = False
        xml = memoryview(archive.read(part) if part in archive else b"")
        self._parsing = archive.parse(xml, self._start, self._end, self._text)

    def __getitem__(self, at: int) -> str:
        while at >= len(self._strings) and next(self._parsing, True) is None:
            pass
        return self._strings[at]

    def _start(self, tag: str, _: Attributes) -> None:
        tag = tag.rpartition(":")[2]
        self._phonetic |= tag == "rPh"
        self._wanted = tag == "t" and not self._phonetic

    def _end(self, tag: str) -> None:
        self._wanted = False
        if tag == "si" or tag.endswith(":si"):
            self._strings.append(_unescaped("".join(self._pieces)))
            self._pieces, self._phonetic = [], False

    def _text(self, text: str) -> None:
        if self._wanted:
            self._pieces.append(text)


@dataclass(frozen=True)
class _Shared:
    archive: Archive
    strings: _Strings
    styles: dict[str, _Style]
    never_calculated: bool
    """Written by a program that leaves 0 where a formula's value should be."""


def _grid(shared: _Shared, sheet: Attributes, xml: bytearray) -> Grid:
    found = re.search(rb"<(\w+:|)sheetData\s*(/?)", xml)
    prefix, end = (bytes(found[1]), 0) if found else (b"", len(xml))
    if found and not found[2]:
        end = _end_of_values(shared.archive, xml, prefix)
    size = xml.count(b"<", 0, end) // 8
    if size <= limits.MAX_SHEET_CELLS:
        size = max(
            size, sum(xml.count(b"</%b%b>" % (prefix, tag), 0, end) for tag in (b"v", b"is"))
        )
    rows = _SheetParser(shared, prefix.decode()).rows(memoryview(xml), end)
    grid = Grid(_unescaped(sheet.get("name", "")), rows, size)
    grid.hidden = sheet.get("state", "visible") != "visible"
    grid.height = xml.count(b"</%brow>" % prefix, 0, end)
    return grid


def _end_of_values(archive: Archive, xml: bytearray, prefix: bytes) -> int:
    """Rows after the last value hold nothing but formatting, and there may be a million."""
    end, last = xml.rfind(b"</%bsheetData>" % prefix), 0
    if end < 0:
        raise limits.damaged(archive.name)
    for mark in (b"</%bv>", b"</%bis>", b"<%bf"):
        last = max(last, xml.rfind(mark % prefix, last, end))
    closing = b"</%brow>" % prefix
    return xml.find(closing, last) + len(closing) if last else 0


def _merges(xml: memoryview) -> dict[int, dict[int, tuple[int, int]]]:
    merges: dict[int, dict[int, tuple[int, int]]] = defaultdict(dict)
    for match in _MERGE.finditer(xml):
        top, bottom = int(match[2]), int(match[4])
        left, right = column_number(match[1].decode()), column_number(match[3].decode())
        merges[top][left] = bottom - top + 1, right - left + 1
    return merges


class _SheetParser:
    def __init__(self, shared: _Shared, prefix: str) -> None:
        self._shared = shared
        self._skip = len(prefix)
        self._done: list[Row] = []
        self._row = Row(0, {})
        self._column = -1
        self._cell: Attributes = {}
        self._value = ""
        self._wanted = self._formula = self._phonetic = False

    def rows(self, xml: memoryview, end: int) -> Iterator[Row]:
        merges = _merges(xml[end:])
        for _ in self._shared.archive.parse(
            xml[:end], self._start, self._end, self._text, whole=end == len(xml)
        ):
            done, self._done = self._done, []
            for row in done:
                row.spans = merges.get(row.number)
                yield row

    def _start(self, tag: str, attributes: Attributes) -> None:
        tag = tag[self._skip :]
        if tag == "c":
            place = attributes.get("r")
            self._column = column_number(place.rstrip("0123456789")) if place else self._column + 1
            self._cell, self._value = attributes, ""
            self._formula = self._phonetic = False
        elif tag in ("v", "t"):
            self._wanted = not self._phonetic
        elif tag == "row":
            self._row = Row(int(attributes.get("r", self._row.number + 1)), {})
            self._row.level = int(attributes.get("outlineLevel", 0))
            self._row.hidden = attributes.get("hidden") in _TRUE
            self._column = -1
        elif tag == "f":
            self._formula = True
        elif tag == "rPh":
            self._phonetic = True

    def _text(self, text: str) -> None:
        if self._wanted:
            self._value += text

    def _end(self, tag: str) -> None:
        self._wanted = False
        tag = tag[self._skip :]
        if tag == "c":
            if (self._value or self._formula) and (cell := self._read_cell()) is not None:
                self._row.cells[self._column] = cell
        elif tag == "row" and self._row.cells:
            self._done.append(self._row)

    def _read_cell(self) -> Cell | None:
        kind, value = self._cell.get("t", "n"), self._value
        style = self._shared.styles.get(self._cell.get("s", "0"))
        if not value:
            return None if kind == "str" else Broken()
        if kind == "n":
            if self._formula and value == "0" and self._shared.never_calculated:
                return Broken()
            return _number(value, style)
        if kind == "b":
            return value in _TRUE
        if kind == "e":
            return Broken(value)
        if kind == "d":
            return _iso_date(value)
        text = self._shared.strings[int(value)] if kind == "s" else _unescaped(value)
        if style and style.indent:
            self._row.indent = max(self._row.indent, style.indent)
        return text if text.strip() else None


def _number(text: str, style: _Style | None) -> Cell:
    try:
        number = float(text)
    except ValueError:
        return text
    if not math.isfinite(number):
        return Broken("#NUM!")
    number = int(number) if number.is_integer() and abs(number) < 1e15 else number
    return style.convert(number) if style and style.convert else number


def _iso_date(text: str) -> Cell:
    try:
        moment = datetime.fromisoformat(text).replace(tzinfo=None)
    except ValueError:
        return text
    return moment if "T" in text else moment.date()
