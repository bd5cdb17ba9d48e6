"""Reads the shift codes of a monthly roster as each worker's hours on that day."""

import re
from collections import defaultdict
from datetime import date
from functools import cache, partial

from recrew.engine.messages import Message
from recrew.io.calendars.shop_calendar import Hours, RosterDay
from recrew.io.formats.grid import Grid
from recrew.io.importing.events.attendance import Attendance
from recrew.io.importing.floor.named_shifts import NamedShifts, is_shift_code, matching
from recrew.io.importing.floor.roster_hours import tell_of_unknown_shift
from recrew.io.importing.report import ImportReport, Place
from recrew.io.schema.vocabulary import DAY_OFF
from recrew.io.values.text import Names, fold, text_of
from recrew.io.values.working_hours import hours_in, hours_text

_QUARTER = 900
_LAST_WORD = re.compile(r"([^\W\d]+(?: shift)?)\W*$")


class ShiftCodes:
    """A code names one of the shop's shifts, is explained on its sheet, or is itself the hours."""

    def __init__(
        self, report: ImportReport, attendance: Attendance, shifts: NamedShifts, workers: Names
    ) -> None:
        self._legend = cache(partial(_legend, workers=workers))
        self._report, self._attendance, self._shifts = report, attendance, shifts

    def days(self, grid: Grid) -> list[RosterDay]:
        marks = list(self._attendance.marks(grid, lambda text: self._may_be_code(grid, text)))
        legend = self._legend(grid) if marks else {}
        days, unknown = list[RosterDay](), []
        for worker, day, mark, place in marks:
            if (name := self._shift_for(mark, day, legend)) is not None:
                days.append(RosterDay(worker, day, name))
            elif is_shift_code(mark):
                unknown.append((place, mark))
        for place, mark in unknown[:1]:
            tell_of_unknown_shift(self._report, place, mark)
        # Between shifts a day off is rest, which work may span, and no absence.
        coded = {each.worker for each in days if each.shift}
        days += [
            RosterDay(worker, day, None)
            for worker, day, mark, _ in marks
            if worker in coded and fold(mark) in DAY_OFF.words
        ]
        if coded:
            message = Message("The shifts on this sheet were read as each worker's hours by day.")
            self._report.note(Place(grid.title), message)
        return days

    def _shift_for(self, mark: str, day: date, legend: dict[str, list[Hours]]) -> str | None:
        """Empty for the shop's usual hours."""
        if name := self._shifts.find(mark):
            return name
        code = matching(mark, legend)
        written = legend[code] if code else _planned_hours(mark)
        hours = [part for each in written for part in self._shifts.less_breaks(each)]
        if not hours or hours == self._shifts.week.get(day.weekday()):
            return "" if hours else None
        name = mark if code else " ".join(map(hours_text, written))
        weekdays = day.weekday(), *(self._shifts.week if code else ())
        return self._shifts.add(name, dict.fromkeys(weekdays, hours))

    def _may_be_code(self, grid: Grid, mark: str) -> bool:
        if self._shifts.find(mark) or is_shift_code(mark) or _planned_hours(mark):
            return True
        return len(mark) < 4 and matching(mark, self._legend(grid)) is not None


def _planned_hours(mark: str) -> list[Hours]:
    """Times such as 07:56-17:04 are what a time clock recorded."""
    hours = [each.hours for each in hours_in(mark)]
    return [] if any(edge % _QUARTER for each in hours for edge in each) else hours


def _legend(grid: Grid, workers: Names) -> dict[str, list[Hours]]:
    """From lines such as `早班 06:00-14:00` or `D = 8:00-20:00, N = 20:00-8:00`."""
    legend: dict[str, list[Hours]] = defaultdict(list)
    for row in grid:
        code, texts = "", [text_of(cell) for cell in row.cells.values()]
        for words, hours in () if any(map(workers.find, texts)) else hours_in(" ".join(texts)):
            found = _LAST_WORD.search(words)
            if (code := found[1] if found else code) and hours not in legend[code]:
                legend[code].append(hours)
    return dict(legend)
