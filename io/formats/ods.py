"""Reads OpenDocument spreadsheets."""

import html
import math
import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import islice

from recrew.io.formats import limits
from recrew.io.formats.archive import Archive, Attributes
from recrew.io.formats.grid import Broken, Cell, Grid, Measured, Row
from recrew.io.formats.number_formats import EPOCH_1900

_TABLE = re.compile(rb"<table:table\s[^>]*>")
_HIDDEN_STYLE = re.compile(rb'style:name="([^"]*)"[^>]*>\s*<style:table-prop[^>]*display="false"')
_LENGTH = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_CELLS = ("table:table-cell", "table:covered-table-cell")
_ASIDES = ("office:annotation", "draw:frame", "draw:custom-shape", "table:shapes")
_MAX_COLUMNS = 16_384


def read_ods(archive: Archive) -> list[Grid]:
    if any(tag == "encryption-data" for tag, _ in archive.elements("META-INF/manifest.xml")):
        raise limits.password_protected(archive.name)
    xml = archive.read("content.xml")
    if b"<office:spreadsheet" not in xml:
        raise limits.unknown_kind(archive.name)
    tables = list(islice(_TABLE.finditer(xml), limits.MAX_SHEETS + 1))
    if len(tables) > limits.MAX_SHEETS:
        raise limits.too_many_sheets(archive.name)
    hidden_styles = _HIDDEN_STYLE.findall(xml, 0, tables[0].start() if tables else 0)
    grids = []
    for table in tables:
        if table[0].endswith(b"/>"):
            continue
        start, end = table.start(), xml.find(b"</table:table>", table.end())
        if end < 0:
            raise limits.damaged(archive.name)
        size = max(xml.count(b"office:value-type", start, end), xml.count(b"<", start, end) // 8)
        title = html.unescape(_attribute(table[0], b"table:name").decode(errors="replace"))
        rows = _TableParser().rows(archive, memoryview(xml)[start : end + len(b"</table:table>")])
        grid = Grid(title, rows, size)
        grid.hidden = _attribute(table[0], b"table:style-name") in hidden_styles
        grid.height = xml.count(b"</table:table-row>", start, end)
        grids.append(grid)
    return grids


def _attribute(tag: bytes, name: bytes) -> bytes:
    found = re.search(name + rb"""=(["'])(.*?)\1""", tag)
    return bytes(found[2]) if found else b""


class _TableParser:
    def __init__(self) -> None:
        self._done: list[tuple[Row, int]] = []
        self._row = Row(1, {})
        self._next_row, self._repeats = 1, 1
        self._column = self._level = self._aside = self._in_paragraph = 0
        self._cell: Attributes = {}
        self._lines: list[str] = []

    def rows(self, archive: Archive, xml: memoryview) -> Iterator[Row]:
        filled = 0
        for _ in archive.parse(xml, self._start, self._end, self._text):
            done, self._done = self._done, []
            for row, repeats in done:
                filled += repeats * len(row.cells)
                if filled > limits.MAX_SHEET_CELLS:
                    raise limits.too_large(archive.name, limits.MAX_UNPACKED_BYTES)
                yield row
                for offset in range(1, repeats):
                    yield Row(row.number + offset, dict(row.cells), row.level)

    def _start(self, tag: str, attributes: Attributes) -> None:
        if tag in _ASIDES or self._aside:
            self._aside += tag in _ASIDES
        elif tag in _CELLS:
            self._cell, self._lines = attributes, []
        elif tag == "text:p":
            self._lines.append("")
            self._in_paragraph += 1
        elif tag == "table:table-row":
            self._row, self._column = Row(self._next_row, {}, self._level), 0
            self._row.hidden = attributes.get("table:visibility", "visible") != "visible"
            self._repeats = int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table:table-row-group":
            self._level += 1
        elif tag == "text:s":
            self._text(" " * min(int(attributes.get("text:c", 1)), 255))
        elif tag in ("text:tab", "text:line-break"):
            self._text("\t" if tag == "text:tab" else "\n")

    def _text(self, text: str) -> None:
        if self._in_paragraph and not self._aside:
            self._lines[-1] += text

    def _end(self, tag: str) -> None:
        if self._aside:
            self._aside -= tag in _ASIDES
        elif tag in _CELLS:
            self._end_cell(covered=tag != _CELLS[0])
        elif tag == "text:p":
            self._in_paragraph -= 1
        elif tag == "table:table-row":
            self._next_row += self._repeats
            if self._row.cells:
                self._done.append((self._row, self._repeats))
        elif tag == "table:table-row-group":
            self._level -= 1

    def _end_cell(self, covered: bool) -> None:
        attributes, first = self._cell, self._column
        self._column += int(attributes.get("table:number-columns-repeated", 1))
        value = None if covered else _value(attributes, "\n".join(self._lines))
        if value is None:
            return
        self._row.cells.update(dict.fromkeys(range(first, min(self._column, _MAX_COLUMNS)), value))
        height = int(attributes.get("table:number-rows-spanned", 1))
        width = int(attributes.get("table:number-columns-spanned", 1))
        if height * width > 1:
            self._row.spans = (self._row.spans or {}) | {first: (height, width)}


def _value(attributes: Attributes, shown: str) -> Cell | None:
    kind = attributes.get("office:value-type")
    if attributes.get("calcext:value-type") == "error":
        return Broken(shown or "#VALUE!")
    if kind in ("float", "currency", "percentage"):
        return _number(float(attributes["office:value"]), shown)
    if kind == "date":
        text = attributes["office:date-value"]
        moment = datetime.fromisoformat(text).replace(tzinfo=None) + timedelta(seconds=0.5)
        return moment.replace(microsecond=0) if "T" in text or ":" in shown else moment.date()
    if kind == "time":
        return _length(attributes["office:time-value"])
    if kind == "boolean":
        return attributes.get("office:boolean-value") == "true"
    if kind is None and "table:formula" in attributes and not shown:
        return None if '""' in attributes["table:formula"] else Broken()
    text = attributes.get("office:string-value", shown)
    return text if text.strip() else None


def _number(number: float, shown: str) -> Cell:
    if not math.isfinite(number):
        return Broken("#NUM!")
    number = int(number) if number.is_integer() and abs(number) < 1e15 else number
    unit = "" if shown[-1:].isdigit() else re.split(r"\d", shown)[-1].strip()
    return Measured(number, unit) if any(map(str.isalpha, unit)) else number


def _length(text: str) -> Cell:
    found = _LENGTH.fullmatch(text)
    if not found:
        return text
    days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
    length = timedelta(days=days, hours=hours, minutes=minutes, seconds=round(seconds))
    return -length if found[1] else EPOCH_1900 + length if length.days > 20_000 else length
