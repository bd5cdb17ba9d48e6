"""Reads overtime: what the shop offers, what is ruled out, and what the plan works."""

import re
from collections.abc import Callable, Iterator
from datetime import datetime
from fractions import Fraction

from recrew.engine.messages import Message
from recrew.engine.model.plan import NoOvertime
from recrew.engine.model.units import ONE, Stretch
from recrew.io.calendars.shop_calendar import Calendar, OvertimeOffer
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell
from recrew.io.importing.cells.shifts import hours_in_row
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.tables.workers import Roster
from recrew.io.schema.vocabulary import EVERYONE, HOLIDAYS
from recrew.io.values.numbers import parse_number, simplest
from recrew.io.values.text import fold, normal, shown, split, text_of
from recrew.io.values.times import parse_weekdays


def read_offers(sheet: SourceTable, shift_named: Callable[[Cell], str]) -> Iterator[OvertimeOffer]:
    days = None
    for row in sheet.entries():
        if sheet.filled(row, "days") or days is None:
            days = sheet.read(row, "days", _parse_days) if sheet.require(row, "days") else None
        if not sheet.filled(row, "pay"):
            message = Message("Overtime with no Pay is paid at the usual rate.")
            sheet.report.note_once(sheet.place(row, "pay"), message, major=True)
        pay, hours = sheet.read(row, "pay", _parse_pay) or ONE, hours_in_row(sheet, row)
        for_all = fold(sheet.text(row, "shift")) in EVERYONE.words
        shift = "" if for_all else sheet.read(row, "shift", shift_named) or ""
        if days and hours:
            yield OvertimeOffer(days[0], hours, pay, shift, days[1])


def _parse_days(cell: Cell) -> tuple[frozenset[int], bool]:
    """The weekdays, and whether holidays are among them."""
    items = split(re.sub(r" and |[&和及/]", ",", text_of(cell)))
    days = [item for item in items if fold(item) not in HOLIDAYS.words]
    return parse_weekdays(", ".join(days)) if days else frozenset(), len(days) < len(items)


def _parse_pay(cell: Cell) -> Fraction:
    """`1.5`, `×1.5`, `1.5倍`, `150%` or `+50%`."""
    text = normal(text_of(cell)).strip("x×*倍 ")
    pay = simplest(parse_number(text.strip("+% "))) / (100 if text.endswith("%") else 1)
    if not 1 <= (pay := pay + text.startswith("+")) <= 10:
        message = Message("“{text}” is not a multiple of the rate from 1 to 10.", text=shown(cell))
        raise BadValue(message, Message("Enter a multiple such as 1.5."))
    return pay


def read_ruled_out(sheet: SourceTable, roster: Roster, timeline: Timeline) -> Iterator[NoOvertime]:
    """With no worker it holds for everyone, and with no times for good."""
    if (calendar := timeline.calendar) is None:
        return
    for row in sheet.rows:
        text = sheet.text(row, "worker")
        for_all = not text or (fold(text) in EVERYONE.words and not roster.knows_all(text))
        names = ("",) if for_all else sheet.attempt(sheet.place(row, "worker"), text, roster.named)
        during = None
        if sheet.filled(row, "from") or sheet.filled(row, "until"):
            start = timeline.dates.stamp(sheet, row, "from") if sheet.require(row, "from") else None
            end = timeline.dates.stamp(sheet, row, "until")
            if start is None:
                continue
            # A date alone is that whole day, with its evening.
            first, last = calendar.clock_at(start.wall), end or start
            whole_day = last.seconds is None and not (end and sheet.written_by_recrew)
            during = Stretch(first, calendar.clock_at(last.wall) + 24 * whole_day)
            if during.length <= 0:
                message = Message("This ends before it starts.")
                remedy = Message("Correct one of its times.")
                sheet.report.problem(sheet.place(row, "until"), message, remedy)
        yield from (NoOvertime(name, during) for name in names or ())


def parse_stretches(calendar: Calendar, cell: Cell) -> tuple[Stretch, ...]:
    """`2027-03-18 18:00..2027-03-18 21:00`, or a list of such."""

    def stretch(item: str) -> Stretch:
        start, until = (
            calendar.clock_at(datetime.fromisoformat(x.strip())) for x in item.split("..")
        )
        if until <= start:
            raise ValueError(item)
        return Stretch(start, until)

    try:
        return tuple(sorted(map(stretch, split(text_of(cell)))))
    except (ValueError, TypeError):
        message = Message("“{text}” is not a list of hours worked.", text=shown(cell))
        remedy = Message("Write 2027-03-18 18:00..2027-03-18 21:00, or clear the cell.")
        raise BadValue(message, remedy) from None
