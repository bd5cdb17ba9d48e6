"""Reads the tables of a web page, which many ERP systems send under the name .xls."""

import re

from recrew.engine.messages import Message
from recrew.io.findings import InputError, Listener
from recrew.io.formats import limits
from recrew.io.formats.encoding import decode
from recrew.io.formats.grid import Grid
from recrew.io.formats.plain_text.web_tables import shown_text, table_rows

_TABLE = re.compile(r"<(/?)table\b[^<>]*>", re.IGNORECASE)
_HEADING = re.compile(r"(?is)<(h[1-6]|caption)\b[^<>]*>(.{1,200}?)</\1>")
_UNSEEN = re.compile(r"(?is)<!--.*?(?:-->|\Z)|<(script|style|xml|title)\b.*?(?:</\1\s*>|\Z)")
_CELL_TAGS = "<td", "<TD", "<th", "<TH"
_EMPTY_CELL = re.compile(r"<t[dh]\b[^<>]*>(?:\s|&nbsp;)*</t")
_BEGINNING = re.compile(r"(?i)[^,;\t<]*<(?:!doctype html|html|head|meta|style|body|div|table|tr)\b")


def is_web_page(head: str) -> bool:
    has_table = head.startswith("<") and re.search(r"(?i)<(?:html|table)\b", head)
    return bool(has_table or _BEGINNING.match(head))


def read_web_page(name: str, title: str, data: bytes, listener: Listener) -> list[Grid]:
    if grids := page_grids(name, title, page_text(data, listener)):
        return grids
    raise no_table(name)


def page_text(data: bytes, listener: Listener, declared: str = "") -> str:
    found = re.search(rb"""(?i)(?:charset|encoding)\s*=\s*["']?([\w-]+)""", data[:4000])
    return decode(data, listener, found[1].decode() if found else declared)


def no_table(name: str) -> InputError:
    return limits.refusal(
        Message("“{name}” is a web page with no table in it.", name=name),
        Message("Export it again, or open it in Excel and save it as .xlsx."),
    )


def page_grids(name: str, title: str, text: str) -> list[Grid]:
    """One sheet with the tables under one another, as in Excel, unless each has a heading."""
    text = _UNSEEN.sub("", text)
    tables = _outer_tables(name, text)
    headings = [
        _heading(text, end, start)
        for (_, end), (start, _) in zip([(0, 0), *tables], tables, strict=False)
    ]
    if len(tables) > 1 and all(headings) and len(set(headings)) == len(headings):
        if len(tables) > limits.MAX_SHEETS:
            raise limits.too_many_sheets(name)
        grids = [_grid(each, text[a:b]) for each, (a, b) in zip(headings, tables, strict=True)]
    else:
        grids = [_grid(title, text)]
    return [grid for grid in grids if grid.size]


def _outer_tables(name: str, text: str) -> list[tuple[int, int]]:
    tables, depth, start = [], 0, 0
    for tag in _TABLE.finditer(text):
        if not tag[1]:
            start, depth = start if depth else tag.start(), depth + 1
        elif depth and not (depth := depth - 1):
            tables.append((start, tag.end()))
    if depth and not re.search(r"(?i)</(?:table|body|html)>", text[-200:]):
        raise limits.damaged(name)
    return tables


def _heading(text: str, after: int, table: int) -> str:
    """The table's caption, or else the last heading before it."""
    first_row = re.compile("(?i)<tr").search(text, table, table + 1000)
    found = _HEADING.findall(text, after, first_row.start() if first_row else table)
    # LibreOffice writes “Sheet 1: <em>Plan</em>”.
    return shown_text(found[-1][1].rpartition(": <em>")[2]).strip() if found else ""


def _grid(title: str, text: str) -> Grid:
    cells, rows = (sum(map(text.count, tags)) for tags in (_CELL_TAGS, ("<tr", "<TR")))
    # Empty cells cost time too, though less.
    filled = cells if cells > limits.MAX_SHEET_CELLS else cells - len(_EMPTY_CELL.findall(text))
    return Grid(title, table_rows(text), max(filled, cells // 8), rows)
