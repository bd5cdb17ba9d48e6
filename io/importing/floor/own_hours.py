"""Gives each worker their own hours, and the calendar its overtime and its shifts by day."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from recrew.engine.messages import Message
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.floor.overtime import read_offers
from recrew.io.importing.tables.workers import Roster
from recrew.io.schema.vocabulary import DAY_OFF, NO
from recrew.io.shop_calendar import RosterDay
from recrew.io.values.durations import Scale, parse_span
from recrew.io.values.numbers import negative
from recrew.io.values.text import Names, fold, shown, text_of


class OwnHours:
    def __init__(self, source: Source, roster: Roster, timeline: Timeline) -> None:
        self._source, self._roster, self._timeline = source, roster, timeline
        self._sheet = source["workers"]
        self._names = (
            Names(x.name for x in timeline.calendar.shifts if x.name)
            if timeline.calendar
            else Names()
        )

    def read(self) -> None:
        """Before any time has been read, since it completes the calendar."""
        if not len(self._names) and self._sheet.cells("shift"):
            del self._sheet.columns["shift"]
        for name in ("days", "from", "to"):
            if self._sheet.cells(name):
                del self._sheet.columns[name]
        for name, row in self._roster.rows.items():
            self._roster.workers[name] = replace(
                self._roster.workers[name],
                shift=self._sheet.read(row, "shift", self._shift) or "",
                overtime_limit=self._sheet.read(row, "overtime_limit", _parse_limit),
            )
        if calendar := self._timeline.calendar:
            offers = tuple(read_offers(self._source["overtime"], self._shift))
            self._timeline.use_calendar(
                replace(calendar, overtime=offers, roster=tuple(self._days()))
            )

    def _days(self) -> Iterator[RosterDay]:
        sheet = self._source["roster_days"]
        for row in sheet.entries():
            names, stamp = (
                sheet.read(row, "worker", self._roster.named),
                self._timeline.dates.stamp(sheet, row, "date"),
            )
            off = fold(sheet.text(row, "shift")) in DAY_OFF.words
            shift = None if off else sheet.read(row, "shift", self._shift)
            yield from (RosterDay(name, stamp.day, shift) for name in names or () if stamp)

    def _shift(self, cell: Cell) -> str:
        if (name := self._names.find(text_of(cell))) is None:
            raise BadValue(
                Message("There is no shift “{name}”.", name=shown(cell)),
                Message("Name it in the Shift column of the Shifts sheet, or write its hours."),
            )
        return name


def _parse_limit(cell: Cell) -> Fraction:
    if fold(text_of(cell)) in (*NO.words, "never"):
        return Fraction(0)
    if (hours := Scale().time(parse_span(cell))) < 0:
        raise negative(cell)
    return hours
