"""A calendar's working periods as sorted lists, in which times are looked up by bisection."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from datetime import date, datetime, timedelta
from typing import TypeAlias

DAY = 86_400
HOUR = 3600
HORIZON_DAYS = 366 * 60
"""No date lies further than this from a plan's start."""

Hours: TypeAlias = tuple[int, int]
"""From and to, in seconds after a day's midnight. A night shift's end is past 24 hours."""


class HorizonError(ValueError):
    """A time lies beyond what the calendar covers."""


def midnight(day: date) -> datetime:
    return datetime(day.year, day.month, day.day)


def merged_hours(periods: tuple[Hours, ...] | list[Hours]) -> list[Hours]:
    merged: list[Hours] = []
    for start, end in sorted(periods):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged


class WorkingPeriods:
    """The working periods around a first day, in seconds from its midnight, grown on demand."""

    def __init__(self, first_day: date, hours_on: Callable[[date], tuple[Hours, ...]]) -> None:
        self._hours_on = hours_on
        self._zero = midnight(first_day)
        self._reach = 0
        self.periods: tuple[list[int], list[int], list[int]] = [], [], [0]
        """Starts, ends, and the seconds worked before each. Swapped whole, as threads share it."""
        self._grow()

    def seconds(self, wall: datetime) -> int:
        return round((wall - self._zero).total_seconds())

    def wall(self, seconds: int) -> datetime:
        return self._zero + timedelta(seconds=seconds)

    def cover(self, seconds: int) -> None:
        while abs(seconds) > (self._reach - 2) * DAY:
            self._grow()

    def worked_by(self, seconds: int) -> int:
        self.cover(seconds)
        return _worked_by(self.periods, seconds)

    def when_worked(self, worked: int, after_rest: bool) -> int:
        while True:
            reach, (starts, _, before) = self._reach, self.periods
            if before[0] < worked < before[-1]:
                at = (bisect_right if after_rest else bisect_left)(before, worked) - 1
                seconds = starts[at] + worked - before[at]
                if abs(seconds) <= (reach - 2) * DAY:
                    return seconds
            self._grow()

    def _grow(self) -> None:
        if self._reach >= HORIZON_DAYS:
            raise HorizonError
        reach = min(max(4 * self._reach, 400), HORIZON_DAYS)
        first = self._zero.date()
        days = range(max(-reach, 1 - first.toordinal()), min(reach, (date.max - first).days))
        merged = merged_hours(
            [
                (offset * DAY + start, offset * DAY + end)
                for offset in days
                for start, end in self._hours_on(first + timedelta(offset))
            ]
        )
        starts, ends, before = [a for a, _ in merged], [b for _, b in merged], [0]
        for start, end in merged:
            before.append(before[-1] + end - start)
        shift = _worked_by((starts, ends, before), 0)
        self.periods = starts, ends, [worked - shift for worked in before]
        self._reach = reach


def _worked_by(periods: tuple[list[int], list[int], list[int]], seconds: int) -> int:
    starts, ends, before = periods
    at = bisect_right(starts, seconds) - 1
    return before[0] if at < 0 else before[at] + min(seconds, ends[at]) - starts[at]
