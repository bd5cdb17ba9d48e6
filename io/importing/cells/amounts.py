"""Reads numbers, lengths and money in the way that this workbook writes them."""

import re
from fractions import Fraction
from functools import cached_property

from recrew.engine.messages import Message
from recrew.engine.model.units import MONEY_STEP, Money, snap
from recrew.io.findings import Choice, Doubt
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.table import SourceTable
from recrew.io.values.dates import bare_number
from recrew.io.values.durations import Scale, Span, parse_span, unit_named
from recrew.io.values.numbers import (
    Price,
    decimal_mark_shown,
    negative,
    parse_factor,
    parse_number,
    parse_price,
)
from recrew.io.values.text import normal

_NUMERIC = {
    "operations": ("start", "finish", "duration", "change_cost", "earliest_start", "remaining"),
    "workers": ("rate",),
    "durations": ("duration", "extra_cost"),
    "projects": ("due", "late_penalty"),
    "disruptions": ("amount", "from", "until"),
}
_LONE_NUMBER = re.compile(r"\D{0,4}?(\d[\d.,]*\d)[^\d]*")


class Amounts:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._report = source.report
        self.currency = ""
        """The first that a cell shows."""

    def number(self, cell: Cell) -> Fraction:
        return parse_number(cell, self.mark)

    def factor(self, cell: Cell) -> Fraction:
        return parse_factor(cell, self.mark, self._report)

    def span(self, cell: Cell) -> Span:
        """A length of zero or more."""
        span = parse_span(cell, self.mark, self._report)
        if span[0][0] < 0:
            raise negative(cell)
        return span

    def money(self, cell: Cell) -> Money:
        return snap(self._price(cell).amount, MONEY_STEP)

    def rate(self, sheet: SourceTable, row: Row, name: str, scale: Scale) -> Money | None:
        """Money per unit of the plan's time, also from `400/day`."""
        price = sheet.read(row, name, self._price)
        if price is None:
            return None
        unit = unit_named(price.per) if price.per else sheet.unit(name)
        if unit is None:
            message = Message(
                "“{text}” is not a rate per hour or per day.", text=sheet.text(row, name)
            )
            self._report.problem(
                sheet.place(row, name), message, Message("Enter a rate such as 55/h.")
            )
            return None
        if scale.size(unit) != 1:
            message = Message(
                "“{column}” was converted to the plan's unit of time, at {hours} hours a day.",
                column=sheet.column_title(name),
                hours=f"{float(scale.day):g}",
            )
            self._report.note_once(sheet.place(row, name), message)
        return snap(price.amount / scale.size(unit), MONEY_STEP)

    def mark(self, number: str) -> str:
        """The decimal mark for a number such as `1,234`, from the workbook's other numbers."""
        if len(self._marks_shown) == 1:
            return next(iter(self._marks_shown))
        doubtful = self._marks_shown or any(
            f.grid.decimal_comma_likely for f in self._source.found.values()
        )
        if "." in number and not doubtful:
            return "."
        if not doubtful and self._has_company(float(number.replace(",", ""))):
            self._report.assume(
                Message("A comma before three digits was read as marking thousands.")
            )
            return "."
        whole, fraction = re.split("[.,]", number)
        small, large = (
            Message("{number}", number=f"{whole}.{fraction}"),
            Message("{number}", number=whole + fraction),
        )
        as_point, as_comma = (large, small) if "," in number else (small, large)
        doubt = Doubt(
            "decimal-mark",
            Message(
                "Does “{text}” mean {small} or {large}?", text=number, small=small, large=large
            ),
            Message("Choose one, or write it without a thousands mark."),
            (Choice(".", as_point), Choice(",", as_comma)),
        )
        return self._report.settle(doubt)

    def _price(self, cell: Cell) -> Price:
        price = parse_price(cell, self.mark)
        if price.amount < 0:
            raise negative(cell)
        self.currency = self.currency or price.currency
        return price

    @cached_property
    def _marks_shown(self) -> set[str]:
        texts = {
            cell
            for role, names in _NUMERIC.items()
            for name in names
            for cell in self._source[role].cells(name)
            if isinstance(cell, str)
        }
        numbers = (found[1] for text in texts if (found := _LONE_NUMBER.fullmatch(normal(text))))
        dated = re.compile(r"\d+\.\d\d?\.\d\d(\d\d)?|\d{4}\.\d\d?\.\d\d?")
        return {mark for n in numbers if not dated.fullmatch(n) and (mark := decimal_mark_shown(n))}

    def _has_company(self, size: float) -> bool:
        """Whether the column being read, or for a time the starts, has plain numbers this large."""
        here = self._report.here
        sheets = [self._source[role] for role in _NUMERIC if self._source[role].title == here.sheet]
        cells = [row.cells.get(here.column) for sheet in sheets for row in sheet.rows[:2000]]
        names = {
            name for sheet in sheets for name, at in sheet.columns.items() if at == here.column
        }
        if names & {"due", "from", "until", "finish", "earliest_start"}:
            cells += self._source["operations"].cells("start")[:2000]
        plain = (bare_number(cell) for cell in cells if cell and "," not in str(cell))
        return any(number and number >= min(size / 20, 100) for number in plain)
