"""Places along the time axis. Working time runs at full width, and rest time is narrowed."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from recrew.engine.model.units import Time
from recrew.io.calendars.shop_calendar import Calendar, HorizonError, Moment

_HOUR = timedelta(hours=1)
_MARGIN = timedelta(days=10)
_SLACK = 1e-6
"""Far below a second, and far above the error of adding two floats."""


class Rest(NamedTuple):
    left: float
    right: float
    whole_day: bool


class TimeScale:
    """For a plan of plain numbers, in which a time is its own place."""

    calendar: Calendar | None = None

    def start(self, time: float) -> float:
        """The place of work that begins at `time`."""
        return time

    def finish(self, time: float) -> float:
        """The place of work that ends at `time`."""
        return time

    def moment(self, time: Time, *, is_finish: bool = False) -> float:
        """The place of a time that the user may have given as a date within a rest."""
        return float(time)

    def span(self, start: float, finish: float) -> tuple[float, float]:
        left = self.start(start)
        return left, max(left, self.finish(finish))

    def spans(self, starts: list[float], finishes: list[float]) -> tuple[list[float], list[float]]:
        """The lefts and the rights of many bars at once."""
        return starts, finishes

    def time_at(self, place: float) -> float:
        return place

    def covers(self, first: float, last: float) -> bool:
        return True

    def rests(self, left: float, right: float) -> Iterator[Rest]:
        return iter(())


class CalendarScale(TimeScale):
    """One unit is a working hour. Working time 0 is at place 0, whatever the range."""

    calendar: Calendar

    def __init__(self, calendar: Calendar, first: float, last: float) -> None:
        self.calendar = calendar
        self._range = first, last
        begin = calendar.start_at(min(first, 0)) - _MARGIN
        end = calendar.start_at(max(last, 0)) + _MARGIN
        periods = list(calendar.working_periods(begin, end))
        self._walls = [(wall - calendar.origin) / _HOUR for period in periods for wall in period]
        """The start and the end of each working period in turn, in hours by the wall clock."""
        self._edges = self._lay_out()
        """The place of each of those."""
        self._times = [float(calendar.time_at(periods[0][0]))]
        """The working time at which each period starts."""
        for start, finish in periods[:-1]:
            self._times.append(self._times[-1] + (finish - start) / _HOUR)
        zero = CalendarScale.start(self, 0)
        self._edges = [edge - zero for edge in self._edges]

    def _lay_out(self) -> list[float]:
        edges = [0.0]
        for at in range(1, len(self._walls)):
            hours = self._walls[at] - self._walls[at - 1]
            edges.append(edges[-1] + (hours if at % 2 else narrowed(hours)))
        return edges

    def start(self, time: float) -> float:
        at = max(bisect_right(self._times, time + _SLACK) - 1, 0)
        return self._edges[2 * at] + time - self._times[at]

    def finish(self, time: float) -> float:
        at = max(bisect_left(self._times, time - _SLACK) - 1, 0)
        return self._edges[2 * at] + time - self._times[at]

    def moment(self, time: Time, *, is_finish: bool = False) -> float:
        if isinstance(time, Moment):
            return self.place_of(time.wall)
        return self.finish(float(time)) if is_finish else self.start(float(time))

    def spans(self, starts: list[float], finishes: list[float]) -> tuple[list[float], list[float]]:
        times, begins, ends = np.array(self._times), np.array(starts), np.array(finishes)
        rested = np.array(self._edges[::2]) - times
        lefts = begins + rested[times[1:].searchsorted(begins + _SLACK, "right")]
        rights = ends + rested[times[1:].searchsorted(ends - _SLACK, "left")]
        return lefts.tolist(), np.maximum(lefts, rights).tolist()

    def time_at(self, place: float) -> float:
        at = max(bisect_right(self._edges, place) - 1, 0) // 2
        return self._times[at] + min(place, self._edges[2 * at + 1]) - self._edges[2 * at]

    def place_of(self, wall: datetime) -> float:
        return interpolate((wall - self.calendar.origin) / _HOUR, self._walls, self._edges)

    def wall_at(self, place: float) -> datetime:
        inside = min(max(place, self._edges[0]), self._edges[-1])
        return self.calendar.origin + interpolate(inside, self._edges, self._walls) * _HOUR

    def wide_periods(self, first: datetime, last: datetime) -> Iterator[tuple[datetime, datetime]]:
        """Those in which the hours have room for labels."""
        return self.calendar.working_periods(first, last)

    def is_working(self, wall: datetime) -> bool:
        return bisect_right(self._walls, (wall - self.calendar.origin) / _HOUR) % 2 == 1

    def covers(self, first: float, last: float) -> bool:
        return self._range[0] <= first and last <= self._range[1]

    def rests(self, left: float, right: float) -> Iterator[Rest]:
        edges, walls = self._edges, self._walls
        first = max(bisect_right(edges, left) - 1, 0) | 1
        for at in range(first, min(bisect_left(edges, right), len(edges) - 1), 2):
            yield Rest(edges[at], edges[at + 1], walls[at + 1] - walls[at] >= 24)


def scale_for(
    calendar: Calendar | None,
    first: float,
    last: float,
    kind: Callable[[Calendar, float, float], CalendarScale] = CalendarScale,
) -> TimeScale:
    """A scale with room to spare around a range. Past the calendar's horizon it counts hours."""
    for spare in (last - first) / 4, 0:
        with suppress(HorizonError, OverflowError):
            return kind(calendar, first - spare, last + spare) if calendar else TimeScale()
    return TimeScale()


def narrowed(hours: float) -> float:
    """Lunch is as wide as a quarter of a working hour, a night about one, a weekend about three."""
    return min(hours / 4, 0.3 + hours / 25, 8.0)


def interpolate(value: float, sources: list[float], targets: list[float]) -> float:
    at = min(max(bisect_right(sources, value) - 1, 0), len(sources) - 2)
    share = (value - sources[at]) / (sources[at + 1] - sources[at])
    return targets[at] + share * (targets[at + 1] - targets[at])
