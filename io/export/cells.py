"""Puts values into cells so that text stays text, and gives each cell its look cheaply."""

import re
from copy import copy
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from typing import Any, Literal, cast

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.worksheet import Worksheet

from recrew.engine.messages import Message
from recrew.io.atomic import SaveError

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
        self.page: Worksheet = workbook.create_sheet(_free_title(title, workbook.sheetnames))
        self._styles: dict[tuple[Look, str, bool], Any] = {}

    def put(self, row: int, column: int, value: object, look: Look = PLAIN) -> None:
        cell: Any = self.page.cell(row, column)
        if isinstance(value, date) and value.year < FIRST_YEAR:
            value = str(value)
        if isinstance(value, str) and value:
            cell.value = self._fitting(escaped(value), cell)
            cell.data_type = "s"  # Else `=1+1` would be a formula, and `#N/A` an error.
        elif value != "":
            cell.value = float(value) if isinstance(value, Fraction) else value
        quoted = isinstance(value, str) and value.startswith(("=", "+", "-", "@"))
        kind = look, look.format or format_for(value), quoted
        # Setting fonts and fills one by one is most of the time that a large export takes.
        if (style := self._styles.get(kind)) is not None:
            cell._style = copy(style)
        else:
            _dress(cell, replace(look, format=kind[1]), quoted)
            self._styles[kind] = copy(cell._style)

    def merge(self, row: int, first: int, last: int) -> None:
        if last > first:
            self.page.merge_cells(start_row=row, end_row=row, start_column=first, end_column=last)

    def _fitting(self, text: str, cell: Cell) -> str:
        if len(text) > LONGEST_TEXT:  # openpyxl would cut it short without a word.
            place = f"{self.page.title}!{cell.coordinate}"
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
