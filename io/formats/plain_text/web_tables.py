"""The rows of a web page's tables.

Only the tags of tables are looked for. That forgives what exporters leave unclosed, and is several
times quicker than `html.parser`.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain

from recrew.io.formats.grid import Cell, Row
from recrew.io.formats.number_formats import EPOCH_1900, conversion, conversion_shown, number_cell
from recrew.io.formats.plain_text.delimited import text_cell
from recrew.io.formats.xml_parsing import Attributes, whole_number

_ATTRIBUTES = r"""((?:"[^"<]*"|'[^'<]*'|[^<>])*+)"""
_TAG = re.compile(rf"<(/?)(table|tr|td|th)\b{_ATTRIBUTES}>", re.IGNORECASE)
_ATTRIBUTE = re.compile(r"""([\w:-]++)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))""")
_LINE_BREAK = re.compile(r"(?i)<br\b[^<>]*>|</(?:p|div|li)>")
_OTHER_TAG = re.compile(rf"<[/!a-zA-Z]{_ATTRIBUTES}>")
_INDENT = re.compile(r"(?:padding-left|text-indent|margin-left)\s*:\s*(\d{1,4})")
_BOLD = re.compile(r"(?i)<(?:b|strong)\b|font-weight\s*:\s*(?:bold|[6-9]00)")
_MAX_COLUMNS = 16_384


def shown_text(markup: str) -> str:
    """As a browser shows it: runs of spaces are one, but those that do not break stay."""
    if markup.isalnum():
        return markup
    text = re.sub(r"[ \t\r\n]+", " ", markup)
    if "<" in text:
        text = re.sub(" ?\n ?", "\n", _OTHER_TAG.sub("", _LINE_BREAK.sub("\n", text)))
    return html.unescape(text.strip(" \n")).replace("\xa0", " ").replace("\0", "")


@lru_cache(maxsize=1024)
def _attributes(text: str) -> Attributes:
    return {name.lower(): "".join(value) for name, *value in _ATTRIBUTE.findall(text[:2000])}


def _cell(shown: str, attributes: Attributes) -> Cell:
    """Excel and LibreOffice put a number in full beside the text, which may be rounded."""
    try:
        number = float(attributes.get("x:num") or attributes["sdval"])
    except (KeyError, ValueError):
        return text_cell(shown)
    is_date = re.search(r"\d[/年月-]\d|\d\.\d+\.\d|\d-[^\W\d]{3}", shown)
    code = "y-m-d " * bool(is_date) + "h:mm" * (":" in shown)
    convert = conversion(0, code, EPOCH_1900) if code else conversion_shown(number, shown)
    return number_cell(number, convert)


@dataclass
class _Table:
    """A table that is being read. A row's `number` is given once it is known to be the sheet's."""

    rows: list[Row] = field(default_factory=list)
    row: Row | None = None
    cell: Attributes | None = None
    markup: str = ""
    column: int = 0
    covered: dict[int, int] = field(default_factory=dict)
    """By column, for how many more rows a cell from above fills it."""

    def end_cell(self) -> None:
        attributes, self.cell = self.cell, None
        if attributes is None:
            return
        row = self.row = self.row or Row(0, {})
        while self.column in self.covered:
            self.column += 1
        height = whole_number(attributes.get("rowspan", "")) or 1
        width = min(whole_number(attributes.get("colspan", "")) or 1, 1000)
        if (shown := shown_text(self.markup)).strip() and self.column < _MAX_COLUMNS:
            row.cells[self.column] = _cell(shown, attributes)
            row.bold |= bool(_BOLD.search(self.markup + attributes.get("style", "")))
            if indent := _INDENT.search(attributes.get("style", "")):
                row.indent = max(row.indent, int(indent[1]))
            if height * width > 1:
                row.spans = (row.spans or {}) | {self.column: (height, width)}
        if height > 1 and self.column < _MAX_COLUMNS:
            self.covered |= dict.fromkeys(range(self.column, self.column + width), height)
        self.column += width

    def end_row(self) -> None:
        self.end_cell()
        if self.row is not None:
            self.rows.append(self.row)
            self.covered = {at: left - 1 for at, left in self.covered.items() if left > 1}
        self.row, self.column = None, 0

    def start_row(self, attributes: Attributes) -> None:
        style = attributes.get("style", "").replace(" ", "")
        level = re.search(r"mso-outline-level:(\d)", style)
        self.row = Row(0, {}, int(level[1]) if level else 0, hidden="display:none" in style)

    def take_in(self, inner: "_Table") -> None:
        """A table in a cell is the plan inside the page's layout, or else just the cell's text."""
        if self.cell is None or sum(len(row.cells) > 1 for row in inner.rows) > 1:
            self.rows += inner.rows
        else:
            texts = (str(cell) for row in inner.rows for cell in row.cells.values())
            self.markup += "<br>".join(map(html.escape, texts))


def table_rows(text: str) -> Iterator[Row]:
    for number, row in enumerate(_unnumbered_rows(text), 1):
        row.number = number
        yield row


def _unnumbered_rows(text: str) -> Iterator[Row]:
    page, at = _Table(), 0
    open_ = [page]
    for tag in _TAG.finditer(text):
        table, name = open_[-1], tag[2].lower()
        if table.cell is not None:
            table.markup += text[at : tag.start()]
        at = tag.end()
        if name in ("td", "th"):
            table.end_cell()
            if not tag[1]:
                table.cell, table.markup = _attributes(tag[3]), ""
        elif name == "tr":
            table.end_row()
            if not tag[1]:
                table.start_row(_attributes(tag[3]))
        elif not tag[1]:
            open_.append(_Table())
        elif table is not page:
            table.end_row()
            open_[-2].take_in(open_.pop())
        if len(open_) <= 2 and open_[-1].rows:
            yield from open_[-1].rows
            open_[-1].rows = []
    for table in open_:
        table.end_row()
    yield from chain.from_iterable(table.rows for table in open_)
