"""The holidays that a sheet's own WORKDAY and NETWORKDAYS formulas allow for."""

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime
from itertools import islice, takewhile

from recrew.io.formats.grid import Grid, column_number
from recrew.io.formats.workbooks.archive import ZipArchive
from recrew.io.formats.workbooks.xlsx_parts import related_parts

_FORMULA = re.compile(rb"<(?:\w+:)?f\b[^>]*>([^<]+)")
_NAME = re.compile(r'definedName [^>]*?name="([^"]+)"[^>]*>([^<]+)')
_RANGE = re.compile(r"(?:'?(.+?)'?!)?([A-Z]{1,3})(\d{0,7})(?::([A-Z]{1,3})(\d{0,7}))?")
_TABLE_COLUMN = re.compile(r"([^\[\]]+)(?:\[.*\])?")
_MOST_CALLS = 300
_LAST_ROW = 2000


def mark_holidays(archive: ZipArchive, grids: Sequence[Grid]) -> None:
    """Gives each sheet of an .xlsx file its `holidays`."""
    main = related_parts(archive, "").get("officeDocument", "xl/workbook.xml")
    related, by_title = related_parts(archive, main), {grid.title: grid for grid in grids}
    parts = {
        each.get("name", ""): related.get(link, "")
        for tag, each in archive.elements(main)
        for key, link in each.items()
        if tag == "sheet" and key.endswith(":id")
    }
    names = None
    for grid in (each for each in grids if parts.get(each.title)):
        if arguments := set(_holiday_arguments(archive.read(parts[grid.title]))):
            names = _named_ranges(archive, main, parts) if names is None else names
            ranges = (_resolved(each, names) for each in arguments)
            days = {day for each in ranges for day in _days_in(each, grid, by_title)}
            grid.holidays = tuple(sorted(days))


def _holiday_arguments(xml: bytearray) -> Iterator[str]:
    if b"WORKDAY" not in xml:
        return
    # The parser needs openpyxl, which is too slow to import before the window appears.
    from recrew.io.formats.formula import Call, Incalculable, Reference, nodes, parse

    formulas = _FORMULA.finditer(xml)
    for found in islice((each for each in formulas if b"WORKDAY" in each[1]), _MOST_CALLS):
        with suppress(Incalculable, RecursionError):
            for node in nodes(parse("=" + html.unescape(found[1].decode("utf-8", "replace")))):
                if isinstance(node, Call) and node.name.startswith(("WORKDAY", "NETWORKDAYS")):
                    last = node.arguments[3 if node.name.endswith(".INTL") else 2 :]
                    yield from (each.text for each in last if isinstance(each, Reference))


def _named_ranges(archive: ZipArchive, main: str, parts: Mapping[str, str]) -> dict[str, str]:
    """Defined names and tables."""
    defined = _NAME.findall(archive.read(main).decode("utf-8", "replace"))
    names = {name.casefold(): html.unescape(cells) for name, cells in defined}
    for title, part in parts.items():
        for path in {x for x in related_parts(archive, part).values() if "/tables/" in x}:
            for _, table in archive.elements(path)[:1]:
                names[table.get("displayName", "").casefold()] = f"'{title}'!{table.get('ref')}"
    return names


def _resolved(argument: str, names: Mapping[str, str]) -> str:
    found = _TABLE_COLUMN.fullmatch(argument.strip())
    return names.get(found[1].casefold(), found[0]).replace("$", "") if found else ""


def _days_in(cells: str, own: Grid, grids: Mapping[str, Grid]) -> Iterator[date]:
    found = _RANGE.fullmatch(cells)
    grid = found and (grids.get(found[1].replace("''", "'")) if found[1] else own)
    if not (found and grid):
        return
    left, right = column_number(found[2]), column_number(found[4] or found[2])
    top, bottom = int(found[3] or 1), int((found[5] if found[4] else found[3]) or _LAST_ROW)
    with suppress(ValueError):  # A damaged sheet is refused when it is read as a table.
        for row in takewhile(lambda row: row.number <= min(bottom, _LAST_ROW), grid):
            for at, cell in row.cells.items() if row.number >= top else ():
                if left <= at <= right and isinstance(cell, date):
                    yield cell.date() if isinstance(cell, datetime) else cell
