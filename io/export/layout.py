"""Tables, wrapped text and page set-up, so that every sheet reads and prints alike."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from fractions import Fraction
from functools import cache, lru_cache

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from recrew.engine.messages import tr
from recrew.io.export.cells import BODY, HEADER, NOTE, PLAIN, TITLE, Look, SheetWriter
from recrew.io.text.phrasing import text_width

NARROWEST, WIDEST = 7, 32
PORTRAIT_WIDTH = 105
"""In characters: a wider sheet prints across the page."""
LANDSCAPE_WIDTH, NARROWEST_TEXT = 155, 18
"""Text in a wider report wraps, or the page would shrink it until it cannot be read."""
INDENT = 2
TALLEST = 409
ROWS_MEASURED = 2000


@dataclass(frozen=True)
class Styled:
    """A value with a look of its own."""

    value: object
    look: Look


def put_title(sheet: SheetWriter, title: str, subtitle: str = "") -> None:
    """Takes rows 1 and 2."""
    sheet.put(1, 1, title, TITLE)
    sheet.put(2, 1, subtitle, NOTE)
    sheet.heights[1] = 26
    sheet.heights[2] = 18
    sheet.page.sheet_view.showGridLines = False


def put_table(
    sheet: SheetWriter, top: int, header: Sequence[str], rows: Sequence[Sequence[object]]
) -> None:
    """A header and its rows, in columns whose widths are set. Text that is too long wraps."""
    for at, name in enumerate(header):
        cells = [Styled(name, HEADER), *(row[at] for row in rows)]
        flush_right = at > 0 and _all_numbers(cells[1:])  # A first column of numbers holds IDs.
        room = _room(sheet, [at + 1]) - INDENT
        for row, cell in enumerate(cells, top):
            look, value = (cell.look, cell.value) if isinstance(cell, Styled) else (BODY, cell)
            lines = _lines(value, room, look.size) if isinstance(value, str) else 1
            sheet.put(row, at + 1, value, _aligned(look, flush_right, lines > 1))
            if lines > 1 or at == 0:
                _make_room(sheet, row, lines, look)


def _all_numbers(cells: Iterable[object]) -> bool:
    kinds = {type(value) for value in map(_value, cells) if value is not None and value != ""}
    return bool(kinds) and all(issubclass(kind, int | float | Fraction) for kind in kinds)


@cache
def _aligned(look: Look, numeric: bool, wrap: bool) -> Look:
    return replace(look, align="right" if numeric else "left", indent=1, wrap=look.wrap or wrap)


def put_list(
    sheet: SheetWriter,
    top: int,
    header: Sequence[str],
    rows: Sequence[Sequence[object]],
    *,
    for_paper: bool = False,
) -> None:
    """A table that is the sheet's main thing: fitted, with its header frozen and on every page."""
    widths = fit_columns(sheet, header, rows)
    if for_paper:
        set_widths(sheet, widths := _narrowed(widths, rows))
    put_table(sheet, top, header, rows)
    sheet.page.freeze_panes = f"A{top + 1}"
    sheet.page.print_title_rows = f"{top}:{top}"
    if rows:
        sheet.page.auto_filter.ref = f"A{top}:{get_column_letter(len(header))}{top + len(rows)}"
    set_up_page(sheet, landscape=sum(widths) > PORTRAIT_WIDTH)


def fit_columns(
    sheet: SheetWriter, header: Sequence[str], rows: Sequence[Sequence[object]]
) -> list[float]:
    widths = [_header_width(name) for name in header]
    for row in rows[:: len(rows) // ROWS_MEASURED + 1]:
        widths += [0] * (len(row) - len(widths))
        for at, value in enumerate(row):
            widths[at] = max(widths[at], _width(value) + 3)
    widths = [min(max(width, NARROWEST), WIDEST) for width in widths]
    set_widths(sheet, widths)
    return widths


def _narrowed(widths: list[float], rows: Sequence[Sequence[object]]) -> list[float]:
    """The widest columns of text give way first. Dates and numbers cannot wrap."""
    wraps = [any(isinstance(_value(row[at]), str) for row in rows) for at in range(len(widths))]
    for most in range(WIDEST, NARROWEST_TEXT - 1, -1):
        if sum(widths) > LANDSCAPE_WIDTH:
            widths = [
                min(each, most) if can else each for each, can in zip(widths, wraps, strict=True)
            ]
    return widths


def _header_width(name: str) -> float:
    """On up to two lines, beside a filter button."""
    words = name.split()
    splits = ((words[:at], words[at:]) for at in range(len(words) + 1))
    return min(max(text_width(" ".join(half)) for half in split) for split in splits) + 4


def set_widths(sheet: SheetWriter, widths: Sequence[float]) -> None:
    for at, width in enumerate(widths, 1):
        sheet.page.column_dimensions[get_column_letter(at)].width = width


def _value(cell: object) -> object:
    return cell.value if isinstance(cell, Styled) else cell


def _width(cell: object) -> float:
    value = _value(cell)
    if isinstance(value, datetime):
        form = cell.look.format if isinstance(cell, Styled) else ""
        return 22 if "dddd" in form else 20 if value.second or form else 15
    if isinstance(value, date | time):
        return 10
    if isinstance(value, float | Fraction):
        return len(f"{float(value):,.2f}") + 1
    return 0 if value is None else max(map(text_width, str(value).split("\n")))


def put_text(sheet: SheetWriter, row: int, text: str, columns: range, look: Look = PLAIN) -> None:
    """Text wrapped across columns."""
    sheet.put(row, columns[0], text, replace(look, wrap=True, align="left"))
    sheet.merge(row, columns[0], columns[-1])
    _make_room(sheet, row, _lines(text, _room(sheet, columns), look.size), look)


def _room(sheet: SheetWriter, columns: Iterable[int]) -> float:
    return sum(float(sheet.page.column_dimensions[get_column_letter(at)].width) for at in columns)


@lru_cache(maxsize=4096)
def _lines(text: str, room: float, size: int) -> int:
    """A careful guess at how many lines wrapped text takes."""
    per_line = room * PLAIN.size / size
    return sum(math.ceil(text_width(line) / per_line) or 1 for line in text.split("\n"))


def _make_room(sheet: SheetWriter, row: int, lines: int, look: Look) -> None:
    """Excel does not fit a row's height to merged cells, nor LibreOffice always, so we do."""
    sheet.heights[row] = max(min(lines * look.size * 1.3 + 3, TALLEST), sheet.heights.get(row, 0))


def set_up_page(sheet: SheetWriter, landscape: bool) -> None:
    """A4, one page wide, with the sheet's name and the page number at the foot."""
    page = sheet.page
    page.page_setup.orientation = "landscape" if landscape else "portrait"
    page.page_setup.paperSize = page.PAPERSIZE_A4
    page.page_setup.fitToWidth, page.page_setup.fitToHeight = 1, 0
    page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    margins = page.page_margins
    margins.left = margins.right = margins.top = 0.5
    margins.bottom, margins.footer = 0.7, 0.35
    assert page.oddFooter is not None
    page.oddFooter.left.text = "&F · &A"
    page.oddFooter.right.text = tr("Page {page} of {pages}", page="&P", pages="&N")
