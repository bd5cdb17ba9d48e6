"""Reads XML Spreadsheet 2003, which many ERP systems send under the name .xls."""

import html
import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from itertools import islice

from recrew.io.formats import limits
from recrew.io.formats.grid import Broken, Cell, Grid, Row
from recrew.io.formats.number_formats import (
    EPOCH_1900,
    EPOCH_1904,
    conversion,
    dated_cell,
    number_cell,
)
from recrew.io.formats.workbooks.styles import PLAIN, Style
from recrew.io.formats.xml_parsing import Attributes, parse_xml, start_tags, whole_number

_SHEET = re.compile(rb"<(\w+:|)Worksheet(?:\s[^<>]*)?>")
_NAMED_FORMATS = {
    **dict.fromkeys(["Short Date", "Medium Date", "Long Date"], "y-m-d"),
    **dict.fromkeys(["Short Time", "Medium Time", "Long Time"], "h:mm"),
    **dict.fromkeys(["General Number", "Fixed", "Standard", "Scientific", "Currency"], "0"),
    **dict.fromkeys(["Euro Currency", "Yes/No", "True/False", "On/Off"], "0"),
    "General Date": "y-m-d h:mm",
    "Percent": "0%",
}


def read_xml_2003(name: str, xml: bytes) -> list[Grid]:
    if len(xml) > limits.MAX_TEXT_BYTES:
        raise limits.too_large(name, limits.MAX_TEXT_BYTES)
    sheets = list(islice(_SHEET.finditer(xml), limits.MAX_SHEETS + 1))
    if len(sheets) > limits.MAX_SHEETS:
        raise limits.too_many_sheets(name)
    if not sheets or b"Workbook>" not in xml[-1000:]:
        raise limits.damaged(name)
    head = start_tags(name, memoryview(xml)[: sheets[0].start()], whole=False)
    epoch = EPOCH_1904 if any(tag == "Date1904" for tag, _ in head) else EPOCH_1900
    styles = _styles(head, epoch)
    return [_grid(name, xml, s, _SheetParser(styles, epoch)) for s in sheets if s[0][-2:] != b"/>"]


def _grid(name: str, xml: bytes, sheet: re.Match[bytes], parser: "_SheetParser") -> Grid:
    start, closing = sheet.start(), b"</%bWorksheet>" % sheet[1]
    if (end := xml.find(closing, start)) < 0:
        raise limits.damaged(name)
    found = re.search(rb"""Name=(["'])(.*?)\1""", sheet[0])
    title = html.unescape(found[2].decode(errors="replace")) if found else "Sheet1"
    size = xml.count(b"Data>", start, end) - xml.count(b"></%bData>" % sheet[1], start, end)
    height = xml.count(b"</%bRow>" % sheet[1], start, end)
    grid = Grid(title, parser.rows(name, memoryview(xml)[start : end + len(closing)]), size, height)
    grid.hidden = any(xml.find(b">Sheet%bHidden<" % how, start, end) > 0 for how in (b"", b"Very"))
    return grid


def _unprefixed(attributes: Attributes) -> Attributes:
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}


def _styles(head: list[tuple[str, Attributes]], epoch: datetime) -> dict[str, Style]:
    styles: dict[str, Style] = {}
    style = Style()
    for tag, attributes in ((tag, _unprefixed(each)) for tag, each in head):
        if tag == "Style":
            parent = styles.get(attributes.get("Parent", ""), PLAIN)
            style = styles[attributes.get("ID", "")] = replace(parent)
        elif tag == "NumberFormat":
            code = attributes.get("Format", "")
            style.convert = conversion(0, _NAMED_FORMATS.get(code, code), epoch)
        elif tag == "Font":
            style.bold = attributes.get("Bold") == "1"
        elif tag == "Alignment":
            style.indent = whole_number(attributes.get("Indent", ""))
    return styles


class _SheetParser:
    def __init__(self, styles: dict[str, Style], epoch: datetime) -> None:
        self._styles, self._epoch = styles, epoch
        self._done: list[Row] = []
        self._row, self._row_style = Row(0, {}), ""
        self._column_styles: dict[int, str] = {}
        self._next_row, self._next_column = 1, 0
        self._cell: Attributes = {}
        self._kind = self._value = ""
        self._wanted = self._in_comment = False

    def rows(self, name: str, xml: memoryview) -> Iterator[Row]:
        for _ in parse_xml(name, xml, self._start, self._end, self._text):
            done, self._done = self._done, []
            yield from done

    def _start(self, tag: str, attributes: Attributes) -> None:
        tag, attributes = tag.rpartition(":")[2], attributes and _unprefixed(attributes)
        if tag == "Cell":
            self._cell, self._kind, self._value = attributes, "", ""
        elif tag == "Data" and not self._in_comment:
            self._kind, self._wanted = attributes.get("Type", "String"), True
        elif tag == "Row":
            self._row = Row(int(attributes.get("Index", self._next_row)), {})
            self._row.hidden = attributes.get("Hidden") == "1"
            self._row_style = attributes.get("StyleID", "")
            self._next_row = self._row.number + 1 + whole_number(attributes.get("Span", ""))
            self._next_column = 0
        elif tag == "Column":
            first, more = self._take_columns(attributes, "Span")
            columns = range(first, first + min(more, 255) + 1)
            self._column_styles |= dict.fromkeys(columns, attributes.get("StyleID", ""))
        elif tag == "Comment":
            self._in_comment = True

    def _text(self, text: str) -> None:
        if self._wanted:
            self._value += text

    def _end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "Data":
            self._wanted = False
        elif tag == "Cell":
            self._end_cell()
        elif tag == "Row":
            self._done.append(self._row)
        elif tag == "Comment":
            self._in_comment = False

    def _take_columns(self, attributes: Attributes, width: str) -> tuple[int, int]:
        """The first column that an element takes, and how many more."""
        first = max(int(attributes["Index"]) - 1, 0) if "Index" in attributes else self._next_column
        more = int(attributes.get(width, 0))
        self._next_column = first + more + 1
        return first, more

    def _end_cell(self) -> None:
        row, (column, across) = self._row, self._take_columns(self._cell, "MergeAcross")
        named = self._cell.get("StyleID") or self._row_style or self._column_styles.get(column, "")
        if (cell := self._read_cell(self._styles.get(named, PLAIN))) is None:
            return
        row.cells[column] = cell
        if (down := int(self._cell.get("MergeDown", 0))) or across:
            row.spans = (row.spans or {}) | {column: (down + 1, across + 1)}

    def _read_cell(self, style: Style) -> Cell | None:
        kind, value, convert = self._kind, self._value.strip(), style.convert
        if not value:
            return Broken() if "Formula" in self._cell and kind != "String" else None
        if kind == "Number":
            try:
                return number_cell(float(value), convert, self._epoch)
            except ValueError:
                return value
        if kind == "DateTime":
            return dated_cell(value, convert)
        if kind == "Boolean":
            return value in ("1", "true")
        if kind == "Error":
            return Broken(value)
        style.mark(self._row)
        return self._value
