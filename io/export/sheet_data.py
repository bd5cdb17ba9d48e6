"""The rows of a new workbook, as XML. openpyxl writes all the rest.

Its own cells, and its writing of them, would be most of the time that a large export takes.
"""

import math
import re
from collections import defaultdict
from datetime import date, time, timedelta
from html import escape
from io import BytesIO
from typing import Any, cast
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.worksheet import Worksheet

_NO_ROWS = re.compile(r"<sheetData\s*/>|<sheetData></sheetData>")


class Page(Worksheet):
    """A worksheet with its own cells and row heights. Those of openpyxl must stay empty."""

    def __init__(self, workbook: Any, title: str) -> None:
        super().__init__(workbook, title)
        workbook._add_sheet(self)
        self.filled: dict[int, dict[int, tuple[object, int]]] = defaultdict(dict)
        """By row and column: the value, and the number of its style."""
        self.heights: dict[int, float] = {}

    def calculate_dimension(self) -> str:
        rows = [row for row, cells in self.filled.items() if cells] or [1]
        columns = {column for cells in self.filled.values() for column in cells} or {1}
        first, last = get_column_letter(min(columns)), get_column_letter(max(columns))
        return f"{first}{min(rows)}:{last}{max(rows)}"


def workbook_bytes(workbook: Workbook) -> bytes:
    """The file. openpyxl passes each sheet through a temporary one, so it may raise `OSError`."""
    without_rows, whole = BytesIO(), BytesIO()
    workbook.save(without_rows)
    by_part = {page.path[1:]: page for page in cast(list[Page], workbook.worksheets)}
    with ZipFile(without_rows) as source, ZipFile(whole, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            part = source.read(name)
            if name in by_part:
                before, after = _NO_ROWS.split(part.decode())
                part = f"{before}<sheetData>{_rows(by_part[name])}</sheetData>{after}".encode()
            target.writestr(name, part)
    return whole.getvalue()


def _rows(page: Page) -> str:
    pieces = []
    for row in sorted(page.filled.keys() | page.heights.keys()):
        height = page.heights.get(row)
        size = f' ht="{height:.16g}" customHeight="1"' if height else ""
        pieces.append(f'<row r="{row}"{size}>')
        pieces += [
            f'<c r="{get_column_letter(column)}{row}" s="{style}"{_content(value)}'
            for column, (value, style) in sorted(page.filled[row].items())
        ]
        pieces.append("</row>")
    return "".join(pieces)


def _content(value: Any) -> str:
    """What follows a cell's style, up to its end."""
    if value is None:
        return "/>"
    if isinstance(value, str):
        space = ' xml:space="preserve"' if value != value.strip() else ""
        return f' t="inlineStr"><is><t{space}>{escape(value, quote=False)}</t></is></c>'
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    if isinstance(value, (date, time, timedelta)):
        value = to_excel(value)  # type: ignore[no-untyped-call]
    number = float(value)
    return f"><v>{number:.16g}</v></c>" if math.isfinite(number) else "/>"
