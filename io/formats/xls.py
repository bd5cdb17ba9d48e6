"""Reads Excel 97-2003 workbooks."""

import io
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import xlrd

from recrew.io.formats import limits
from recrew.io.formats.grid import Broken, Cell, Grid, Row
from recrew.io.formats.number_formats import EPOCH_1900, EPOCH_1904, Conversion, conversion


def read_xls(name: str, data: bytes) -> list[Grid]:
    # A protected .xlsx is wrapped in the same kind of container as an .xls.
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise limits.password_protected(name)
    if len(data) > limits.MAX_TEXT_BYTES:
        raise limits.too_large(name, limits.MAX_TEXT_BYTES)
    try:
        book = xlrd.open_workbook(
            file_contents=data,
            logfile=io.StringIO(),
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
        )
    except Exception as error:  # xlrd fails on a spoilt file with any kind of error.
        if "encrypted" in str(error):
            raise limits.password_protected(name) from None
        if "find workbook" in str(error):
            raise limits.unknown_kind(name) from None
        raise limits.damaged(name) from None
    if book.nsheets > limits.MAX_SHEETS:
        raise limits.too_many_sheets(name)
    return [_grid(name, book, at) for at in range(book.nsheets)]


def _grid(name: str, book: Any, at: int) -> Grid:
    try:
        sheet = book.sheet_by_index(at)
    except Exception:  # As above.
        raise limits.damaged(name) from None
    kinds = (sheet.row_types(row) for row in range(sheet.nrows))
    size = sum(
        len(row) - row.count(xlrd.XL_CELL_EMPTY) - row.count(xlrd.XL_CELL_BLANK) for row in kinds
    )
    grid = Grid(sheet.name, _rows(book, sheet), size)
    grid.hidden, grid.height = bool(sheet.visibility), sheet.nrows
    return grid


def _rows(book: Any, sheet: Any) -> Iterator[Row]:
    conversions = dict(enumerate(_conversion(book, style.format_key) for style in book.xf_list))
    indents = dict(enumerate(style.alignment.indent_level for style in book.xf_list))
    merges: dict[int, dict[int, tuple[int, int]]] = defaultdict(dict)
    for top, bottom, left, right in sheet.merged_cells:
        merges[top][left] = bottom - top, right - left
    for at in range(sheet.nrows):
        row = Row(at + 1, {}, spans=merges.get(at))
        if info := sheet.rowinfo_map.get(at):
            row.level, row.hidden = info.outline_level, bool(info.hidden)
        for column, cell in enumerate(sheet.row(at)):
            if (value := _value(cell, conversions.get(cell.xf_index))) is not None:
                row.cells[column] = value
                if isinstance(value, str):
                    row.indent = max(row.indent, indents.get(cell.xf_index, 0))
        yield row


def _conversion(book: Any, key: int) -> Conversion | None:
    code = book.format_map[key].format_str if key in book.format_map else None
    return conversion(key, code, EPOCH_1904 if book.datemode else EPOCH_1900)


def _value(cell: Any, convert: Conversion | None) -> Cell | None:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        number = float(cell.value)
        if not math.isfinite(number):
            return Broken("#NUM!")
        number = int(number) if number.is_integer() and abs(number) < 1e15 else number
        return convert(number) if convert else number
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Broken(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    text = str(cell.value)
    return text if text.strip() else None
