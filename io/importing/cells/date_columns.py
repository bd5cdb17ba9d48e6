"""Reads dates a column at a time, since only the whole column tells day from month."""

import re
from dataclasses import dataclass
from datetime import date
from functools import cached_property, partial

from recrew.engine.messages import Message
from recrew.io.findings import BadValue, Choice, Doubt
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.answers import THIS_FILE_ONLY
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.detection.contents import any_readings
from recrew.io.values.dates import (
    CERTAIN,
    Readings,
    Stamp,
    bare_number,
    not_a_date,
    possible_orders,
    readings,
)
from recrew.io.values.text import shown
from recrew.io.values.times import parse_time_of_day

DATE_FIELDS = {
    "operations": (
        "start",
        "finish",
        "earliest_start",
        "actual_start",
        "actual_finish",
        "due",
        "deadline",
    ),
    "projects": ("due", "start"),
    "disruptions": ("from", "until"),
    "calendar": ("date", "last"),
    "absences": ("from", "until"),
    "downtime": ("from", "until"),
    "roster_days": ("date",),
}


@dataclass
class _Column:
    cells: list[Cell]
    order: str | None = None
    swapped: bool | None = None


class DateColumns:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._report = source.report
        self._columns: dict[tuple[SourceTable, str], _Column] = {}
        self._parsers: dict[tuple[SourceTable, str], partial[Stamp]] = {}
        self._last_yearless: date | None = None

    def stamp(self, sheet: SourceTable, row: Row, name: str) -> Stamp | None:
        stamp = sheet.read(row, name, self.parser(sheet, name))
        if stamp and name in sheet.time_columns:
            seconds = sheet.read_at(row, sheet.time_columns[name], parse_time_of_day)
            return stamp if seconds is None else Stamp(stamp.day, seconds)
        return stamp

    def parser(self, sheet: SourceTable, name: str) -> partial[Stamp]:
        if (sheet, name) not in self._parsers:
            self._parsers[sheet, name] = partial(self._parse, _Column(sheet.cells(name)))
        return self._parsers[sheet, name]

    def _parse(self, column: _Column, cell: Cell) -> Stamp:
        options = any_readings(cell)
        if not options:
            if bare_number(cell) is None:
                raise not_a_date(cell)
            message = Message(
                "“{text}” is a plain number, but this plan has dates.", text=shown(cell)
            )
            raise BadValue(message, Message("Enter a real date, such as 2026-09-21 08:00."))
        order = CERTAIN if CERTAIN in options else self._order(column, cell, options)
        if order not in options:
            raise BadValue(
                Message(
                    "“{text}” has day and month in another order than its column.", text=shown(cell)
                ),
                Message("Write the year first, as in 2026-11-07."),
            )
        if not readings(cell):
            return self._with_year(cell, order)
        if not isinstance(cell, date):
            if bare_number(cell) is not None and len(options) == 1:
                self._report.assume(
                    Message("Bare numbers were read as dates, as spreadsheets count them.")
                )
        elif self._swapped(column, cell):
            return options[order]._replace(day=_exchanged(options[order].day))
        return options[order]

    def _order(self, column: _Column, cell: Cell, options: Readings) -> str:
        if column.order is None:
            orders = possible_orders(map(any_readings, column.cells))
            if len(orders) > 1:
                orders = [order for order in orders if order in self._book_orders] or orders
            if "ymd" in orders and self._anchor:
                orders = self._near_the_rest(column, orders)
            # Nobody writes the month first with dots.
            if "dmy" in orders and re.search(r"\d\.\d\d?\.", str(cell)):
                orders = [order for order in orders if order != "mdy"]
            if len({options.get(order) for order in orders}) == 1 < len(orders):
                return orders[0]
            column.order = self._settle_order(cell, options, orders)
        return column.order

    def _near_the_rest(self, column: _Column, orders: list[str]) -> list[str]:
        anchor, every = self._anchor or date.min, [readings(cell) for cell in column.cells]
        near = [
            o for o in orders if all(abs(r[o].day - anchor).days < 730 for r in every if o in r)
        ]
        return near or orders

    def _settle_order(self, cell: Cell, options: Readings, orders: list[str]) -> str:
        labels = {
            "dmy": Message("Day first: {date}", date=_example(options, "dmy", cell)),
            "mdy": Message("Month first: {date}", date=_example(options, "mdy", cell)),
            "ymd": Message("Year first: {date}", date=_example(options, "ymd", cell)),
        }
        if len(orders) == 1:
            if orders[0] in options:
                message = Message(
                    "“{text}” and its like were read so. {how}",
                    text=shown(cell),
                    how=labels[orders[0]],
                )
                self._report.assume(message)
            return orders[0]
        doubt = Doubt(
            "date-order",
            Message("In “{text}”, does the day or the month come first?", text=shown(cell)),
            Message("Choose one, or write the year first, as in 2026-11-07."),
            tuple(Choice(order, labels[order]) for order in orders),
        )
        return self._report.settle(doubt)

    def _swapped(self, column: _Column, cell: Cell) -> bool:
        """Excel makes a date of `05/10/2026` in its own order, but leaves `21/09/2026` text."""
        if column.swapped is None:
            texts = [readings(each) for each in column.cells if isinstance(each, str)]
            orders = possible_orders(texts)
            typed = [each[orders[0]].day for each in texts if orders[0] in each]
            real = [date(c.year, c.month, c.day) for c in column.cells if isinstance(c, date)]
            column.swapped = False
            if typed and all(day.day > 12 for day in typed) and all(day.day <= 12 for day in real):
                exchanged = [*typed, *map(_exchanged, real)]
                if max(exchanged) - min(exchanged) < max(typed + real) - min(typed + real):
                    column.swapped = self._report.settle(_were_swapped(cell)) == "yes"
        return column.swapped

    def _with_year(self, cell: Cell, order: str) -> Stamp:
        near = self._last_yearless or self._anchor
        years = [near.year + step for step in (-1, 0, 1)] if near else [self._ask_year(cell)]
        stamps = [stamp for year in years if (stamp := readings(cell, year).get(order))]
        if not stamps:
            raise not_a_date(cell)
        if near:
            stamps.sort(key=lambda stamp: abs((stamp.day - near).days - 60))
            self._report.assume(
                Message("Dates with no year were given the year that suits the rest.")
            )
        self._last_yearless = stamps[0].day
        return stamps[0]

    def _ask_year(self, cell: Cell) -> int:
        years = [date.today().year + step for step in (0, 1, -1, -2)]
        key = f"{THIS_FILE_ONLY}year"
        answer = self._report.answers.values.get(key, "")
        years += (
            [int(answer)] if re.fullmatch(r"20\d\d", answer) and int(answer) not in years else []
        )
        doubt = Doubt(
            key,
            Message("“{text}” has no year. Which year is it in?", text=shown(cell)),
            Message("Choose one, or add the year."),
            tuple(Choice(str(year), Message("{number}", number=year)) for year in years),
        )
        return int(self._report.settle(doubt))

    @cached_property
    def _book_cells(self) -> list[Cell]:
        fields = ((role, name) for role, names in DATE_FIELDS.items() for name in names)
        return [cell for role, name in fields for cell in self._source[role].cells(name)]

    @cached_property
    def _book_orders(self) -> list[str]:
        return possible_orders(map(any_readings, self._book_cells))

    @cached_property
    def _anchor(self) -> date | None:
        """The workbook's first date that shows its year in full."""
        for options in map(readings, self._book_cells):
            if options and len({stamp.day.year for stamp in options.values()}) == 1:
                return next(iter(options.values())).day
        return None


def _example(options: Readings, order: str, cell: Cell) -> str:
    text = options[order].day.isoformat() if order in options else ""
    return text if readings(cell) else text[5:]


def _exchanged(day: date) -> date:
    return date(day.year, day.day, day.month)


def _were_swapped(cell: Cell) -> Doubt:
    return Doubt(
        f"{THIS_FILE_ONLY}dates-swapped",
        Message(
            "Some dates in this column are text, and the spreadsheet seems to have swapped day and "
            "month in the others, such as {text}. Has it?",
            text=shown(cell),
        ),
        Message("Choose one, or enter these dates again."),
        (
            Choice("yes", Message("Yes, swap them back")),
            Choice("no", Message("No, they are right")),
        ),
    )
