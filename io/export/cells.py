"""Puts values into cells so that text stays text, and gives each cell its look cheaply."""

import re
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any, Literal, cast

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import column_index_from_string, get_column_letter
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.cell_range import CellRange

from recrew.engine.messages import Message
from recrew.io.atomic import SaveError
from recrew.io.export.sheet_data import Page

INK, MUTED, RULE, PAPER = "1F2933", "6B7683", "D5DAE0", "FFFFFF"
NAVY, BLUE, AMBER, RED, GREEN = "1F3A5F", "4A86C5", "E69F00", "C0392B", "1E7B4B"
PALE_BLUE, PALE_AMBER, PALE_GREY = "E8EFF7", "FDF0D2", "EEF0F2"

FONT = "Arial"
LONGEST_TEXT = 32_767
FIRST_YEAR = 1900
"""A spreadsheet has no earlier dates, so those are written as text."""
_UNSAFE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_NOT_IN_TITLES = re.compile(r"[\x00-\x1f\\/?*:\[\]]|^'|'$")


@dataclass(frozen=True)
class Look:
    size: int = 10
    bold: bool = False
    italic: bool = False
    struck: bool = False
    colour: str = INK
    fill: str = ""
    align: Literal["general", "left", "center", "right"] = "general"
    indent: int = 0
    wrap: bool = False
    shrink: bool = False
    below: str = ""
    """The colour of a rule under the cell; `above` and `left` likewise."""
    above: str = ""
    left: str = ""
    format: str = ""

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Kept, since every cell's look is looked up."""
        return hash(tuple(vars(self).values()))


PLAIN = Look()
BODY = Look(below=RULE)
HEADER = Look(bold=True, colour=PAPER, fill=NAVY, wrap=True)
TITLE = Look(size=16, bold=True, colour=NAVY)
HEADING = Look(size=12, bold=True, colour=NAVY)
NOTE = Look(size=9, colour=MUTED)


def escaped(text: str) -> str:
    """With `_x0007_` for what XML cannot hold, which is how Excel itself writes it."""
    return _UNSAFE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def empty_workbook() -> Workbook:
    workbook: Any = Workbook()
    workbook.remove(workbook.active)
    workbook.properties.creator = "Recrew"
    # Column widths count in the default font, and cells that the user fills in take it.
    workbook._fonts = IndexedList([Font(FONT, PLAIN.size)])
    workbook._named_styles["Normal"].font = Font(FONT, PLAIN.size)
    return cast(Workbook, workbook)


class SheetWriter:
    """A new worksheet of a workbook. Rows and columns count from 1."""

    def __init__(self, workbook: Workbook, title: str) -> None:
        self.page = Page(workbook, _free_title(title, workbook.sheetnames))
        self.heights = self.page.heights
        """Of rows, in points."""
        self._styles: dict[tuple[Look, str, bool], int] = {}
        self._looks: dict[int, Look] = {}

    def put(self, row: int, column: int, value: object, look: Look = PLAIN) -> None:
        form, quoted = "General", False
        if isinstance(value, date) and value.year < FIRST_YEAR:
            value = str(value)
        if isinstance(value, str):
            quoted = value.startswith(("=", "+", "-", "@"))
            value = self._fitting(escaped(value), row, column) or None
        elif not look.format:
            form = format_for(value)
        kind = look, look.format or form, quoted
        style = self._styles.get(kind) or self._new_style(*kind)
        self.page.filled[row][column] = value, style

    def value_at(self, row: int, column: int) -> object:
        return self.page.filled[row][column][0]

    def merge(self, row: int, first: int, last: int) -> None:
        """The first cell has been put. The rules above and below it run along the rest."""
        if last <= first:
            return
        self.page.merged_cells.add(CellRange(None, first, row, last, row))
        look = self._looks[self.page.filled[row][first][1]]
        for column in range(first + 1, last + 1) if look.above or look.below else ():
            self.put(row, column, None, Look(above=look.above, below=look.below))

    def format_as_text(self, letter: str) -> None:
        """So that what is typed into the column stays as typed."""
        self.page.column_dimensions[letter].number_format = "@"
        column = column_index_from_string(letter)
        for row, cells in self.page.filled.items():
            if column in cells:
                value, style = cells[column]
                self.put(row, column, value, replace(self._looks[style], format="@"))

    def _new_style(self, look: Look, form: str, quoted: bool) -> int:
        sample = Cell(self.page, 1, 1)
        _dress(sample, replace(look, format=form), quoted)
        self._styles[look, form, quoted] = style = sample.style_id
        self._looks[style] = look
        return style

    def _fitting(self, text: str, row: int, column: int) -> str:
        if len(text) > LONGEST_TEXT:
            place = f"{self.page.title}!{get_column_letter(column)}{row}"
            raise SaveError(Message("The text for {cell} is too long for Excel.", cell=place))
        return text


def _free_title(title: str, taken: list[str]) -> str:
    title, used = _NOT_IN_TITLES.sub("_", title[:31]) or "_", {name.casefold() for name in taken}
    used.add("history")  # Excel keeps this title for itself.
    numbered = (f"{title[:25]} ({number})" for number in range(2, len(taken) + 3))
    return next(each for each in (title, *numbered) if each.casefold() not in used)


def format_for(value: object) -> str:
    if isinstance(value, datetime):
        return "yyyy-mm-dd hh:mm:ss" if value.second else "yyyy-mm-dd hh:mm"
    if isinstance(value, time):
        return "hh:mm:ss" if value.second else "hh:mm"
    if isinstance(value, timedelta):
        return "[h]:mm:ss"
    return "yyyy-mm-dd" if isinstance(value, date) else "General"


def _dress(cell: Cell, look: Look, quoted: bool) -> None:
    cell.font = Font(FONT, look.size, look.bold, look.italic, strike=look.struck, color=look.colour)
    cell.alignment = Alignment(
        look.align, "center", wrap_text=look.wrap, shrink_to_fit=look.shrink, indent=look.indent
    )
    cell.border = Border(
        left=Side("medium", look.left) if look.left else Side(),
        right=Side(),
        top=Side("thin", look.above) if look.above else Side(),
        bottom=Side("thin", look.below) if look.below else Side(),
    )
    if look.fill:
        cell.fill = PatternFill("solid", look.fill)
    cell.number_format = look.format
    cell.quotePrefix = quoted  # It then stays text when edited, too.
