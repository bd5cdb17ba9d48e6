"""Cuts a stretch of time into the narrow columns of the Gantt sheet."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction

from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.units import Clock, Time
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.text.phrasing import number

MOST_COLUMNS = 120
_MOST_TIMED_LABELS = 7
"""A label with a time of day is twice as long as a date."""
_MINUTE, _HOUR, _DAY = timedelta(minutes=1), timedelta(hours=1), timedelta(days=1)
_STEPS = (
    *((_MINUTE * 5, 12), (_MINUTE * 15, 8), (_MINUTE * 30, 8), (_HOUR, 8), (_HOUR, 24)),
    *((_HOUR * 2, 12), (_HOUR * 4, 6), (_HOUR * 12, 14), (_DAY, 7), (_DAY * 2, 7), (_DAY * 7, 8)),
    *((_DAY * 7 * weeks, 8) for weeks in (2, 4, 13, 52)),
)
"""A column's length, and how many columns share a label."""


@dataclass(frozen=True)
class TimeGrid:
    edges: list[float]
    """The time at the start of each column, and at the end of the last."""
    labels: list[str]
    per_label: int
    resting: frozenset[int] = frozenset()
    """The columns in which the shop does not work."""

    def __len__(self) -> int:
        return len(self.edges) - 1

    def is_rest(self, column: int) -> bool:
        return column in self.resting

    def column_at(self, time: Clock) -> int:
        """The column in which work that starts at `time` begins."""
        return min(max(bisect_right(self.edges, float(time)) - 1, 0), len(self) - 1)

    def columns(self, start: Clock, finish: Clock) -> range:
        """The columns that a bar touches: at least one."""
        first = self.column_at(start)
        return range(first, max(min(bisect_left(self.edges, float(finish)), len(self)), first + 1))

    def edge_near(self, time: Clock) -> int:
        """The column whose left edge is nearest; before a rest rather than after it."""
        return min(range(len(self.edges)), key=lambda at: abs(self.edges[at] - float(time)))


def time_grid(first: Clock, last: Clock, calendar: Calendar | None, timing: Timing) -> TimeGrid:
    """The columns that cover a period on the clock of `timing`."""
    if calendar:
        return _dated(first, last, calendar, timing)
    return _plain(timing.instant(first), timing.instant(last))


def _plain(first: Time, last: Time) -> TimeGrid:
    least = (last - first or Fraction(1)) / (MOST_COLUMNS - 20)
    decade = Fraction(10) ** math.floor(math.log10(least))
    step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= least)
    marks = range(first // (10 * step), last // (10 * step) + 1)
    edges = [float(step * at) for at in range(10 * marks.start, 10 * marks.stop + 1)]
    return TimeGrid(edges, [number(10 * step * mark, 4) for mark in marks], 10)


def _dated(first: Clock, last: Clock, calendar: Calendar, timing: Timing) -> TimeGrid:
    begin = calendar.wall_on(timing, first)
    end = max(calendar.wall_on(timing, last, is_finish=True), begin)
    monday = datetime(begin.year, begin.month, begin.day) - begin.weekday() * _DAY
    for step, per_label in _STEPS:
        group = step * per_label
        zero = monday + (begin - monday) // group * group
        count = ((end - zero) // group + 1) * per_label
        if count <= (MOST_COLUMNS if group >= _DAY else _MOST_TIMED_LABELS * per_label):
            break
    walls = [zero + at * step for at in range(count + 1)]
    form = "%m-%d %H:%M" if group < _DAY else "%m-%d" if step <= 2 * _DAY else "%Y-%m-%d"
    labels = [wall.strftime(form) for wall in walls[:-1:per_label]]
    worked = [float(calendar.time_at(wall)) for wall in walls]
    resting = frozenset(at for at in range(count) if worked[at] == worked[at + 1])
    edges = [float(calendar.clock_at(wall)) for wall in walls] if timing.hours else worked
    return TimeGrid(edges, labels, per_label, resting)
