"""The shop's shifts by name or code, and new ones for the hours that single workers keep."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

from recrew.engine.messages import Message, tr
from recrew.io.calendars.shop_calendar import HOUR, Calendar, Hours, Shift
from recrew.io.calendars.working_periods import merged_hours
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell
from recrew.io.language import current_language
from recrew.io.values.text import Names, fold, shown, text_of
from recrew.io.values.times import weekdays_text
from recrew.io.values.working_hours import hours_text

Week: TypeAlias = Mapping[int, Iterable[Hours]]
"""By weekday, the hours that are worked."""

_SAME_SHIFT = (
    "day days d 白 日 常白",
    "early earlies morning mornings e 早",
    "late lates afternoon afternoons evening swing l 中",
    "night nights n 夜 晚",
)
_LONGEST_BREAK, _WITHOUT_BREAK = 2 * HOUR, 8 * HOUR


def _stem(text: str) -> str:
    return re.sub(r"^shift|shift$|班$", "", fold(text))


def _kind(text: str) -> str | None:
    return next((words for words in _SAME_SHIFT if _stem(text) in words.split()), None)


def is_shift_code(text: str) -> bool:
    """Whether it usually means a shift other than the day's."""
    return _kind(text) in _SAME_SHIFT[1:]


def matching(text: str, names: Collection[str]) -> str | None:
    """The one name for which a code stands: `早` for `早班`, `N` for `Night shift`."""
    stem, kind = _stem(text), _kind(text)
    candidates = (
        [name for name in names if _stem(name) == stem],
        [name for name in names if len(stem) == 1 and _stem(name).startswith(stem)],
        [name for name in names if kind and _kind(name) == kind],
    )
    return next((each[0] for each in candidates if stem and len(each) == 1), None)


class NamedShifts:
    def __init__(self, calendar: Calendar, assumed: bool) -> None:
        self._listed, self._assumed = calendar.shifts, assumed
        self._names = Names(each.name for each in self._listed if each.name)
        self._added: dict[str, dict[Hours, set[int]]] = {}
        self.week = {
            day: merged_hours(tuple(each.hours for each in self._listed if day in each.days))
            for day in range(7)
            if any(day in each.days for each in self._listed)
        }
        self._usual_day = merged_hours(calendar.usual_hours)

    def find(self, text: str) -> str | None:
        return self._names.find(text) or matching(text, list(self._names))

    def parse(self, cell: Cell) -> str:
        if (name := self.find(text_of(cell))) is None:
            raise BadValue(
                Message("There is no shift “{name}”.", name=shown(cell)),
                Message("Name it in the Shift column of the Shifts sheet, or write its hours."),
            )
        return name

    def hours_of(self, name: str, day: int) -> list[Hours]:
        """Those of a listed shift, or of the shop; on a day that it does not work, its usual."""
        if not name:
            return list(self.week.get(day, self._usual_day))
        own = [each for each in self._listed if each.name == name]
        days = (day, *range(7))
        return next(filter(None, ([x.hours for x in own if at in x.days] for at in days)))

    def days_of(self, name: str) -> set[int]:
        own = (each for each in self._listed if name in ("", each.name))
        return {day for each in own for day in each.days}

    def less_breaks(self, hours: Hours) -> list[Hours]:
        """A break that is only assumed is not cut out of a shift that can do without."""
        (start, end), parts = hours, []
        if not self._assumed or end - start > _WITHOUT_BREAK:
            for (_, away), (back, _) in pairwise(self._usual_day):
                if start < away and back < end and back - away <= _LONGEST_BREAK:
                    parts.append((start, away))
                    start = back
        return [*parts, (start, end)]

    def for_week(self, week: Week) -> str:
        """The name of a shift with these hours; empty if they are just the shop's."""
        hours = {day: merged_hours(tuple(each)) for day, each in sorted(week.items()) if each}
        if hours == self.week and not len(self._names):
            return ""
        days_by_hours = defaultdict(set)
        for day, each in hours.items():
            days_by_hours[" ".join(map(hours_text, each))].add(day)
        language = current_language()
        parts = (f"{weekdays_text(frozenset(d), language)} {t}" for t, d in days_by_hours.items())
        return self.add("; ".join(parts), hours)

    def add(self, name: str, week: Week) -> str:
        rows = self._added.setdefault(name, {})
        for day, each in week.items():
            for hours in each:
                rows.setdefault(hours, set()).add(day)
        return name

    @property
    def usual(self) -> str:
        """The name for those who keep the shop's hours, which added shifts must not lengthen."""
        return tr("Usual hours") if self._added else ""

    def shifts(self, usual_is_worked: bool) -> tuple[Shift, ...]:
        if not self._added:
            return self._listed
        listed = [each for each in self._listed if each.name]
        if usual_is_worked or not (listed or self._assumed):
            listed += (
                replace(each, name=self.usual)
                for each in self._listed
                if self.usual not in self._names
            )
        elif listed:
            listed = list(self._listed)
        added = (
            Shift(frozenset(days), hours, name)
            for name, rows in self._added.items()
            for hours, days in rows.items()
        )
        return *listed, *added
