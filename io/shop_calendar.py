"""The shop calendar: turns working hours into wall-clock dates and back. No time zones."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import cached_property
from typing import Self, TypeAlias

from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Time

DAY = 86_400
HOUR = 3600
HORIZON_DAYS = 366 * 60
"""No date lies further than this from a plan's start."""

Hours: TypeAlias = tuple[int, int]
"""From and to, in seconds after a day's midnight. A night shift's end is past 24 hours."""


class HorizonError(ValueError):
    """A time lies beyond what the calendar covers."""


@dataclass(frozen=True)
class Shift:
    days: frozenset[int]
    """The weekdays on which it starts; Monday is 0."""
    hours: Hours


@dataclass(frozen=True)
class SpecialDay:
    """A holiday, or a make-up day with the usual shifts or with hours of its own."""

    day: date
    working: bool
    hours: tuple[Hours, ...] = ()


DEFAULT_SHIFTS = (
    Shift(frozenset(range(5)), (8 * HOUR, 12 * HOUR)),
    Shift(frozenset(range(5)), (13 * HOUR, 17 * HOUR)),
)


class Moment(Fraction):
    """A working time that remembers the wall-clock time that it was given as.

    All of a weekend is one working time. Without this, a due date on Sunday would be saved as
    Friday, and working on Saturday would gain nothing. Arithmetic gives a plain `Fraction`.
    """

    __slots__ = ("wall",)
    wall: datetime

    @classmethod
    def at(cls, time: Time, wall: datetime) -> Self:
        moment = cls(time)
        moment.wall = wall
        return moment

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


@dataclass(frozen=True)
class Calendar:
    """Working time 0 is `origin`, the plan's earliest planned start."""

    origin: datetime
    shifts: tuple[Shift, ...] = DEFAULT_SHIFTS
    special_days: tuple[SpecialDay, ...] = ()

    def time_at(self, wall: datetime) -> Moment:
        """Working hours from the origin. Raises `HorizonError` if absurdly far."""
        line = self._line
        worked = line.worked_by(line.seconds(wall)) - line.worked_by(line.seconds(self.origin))
        return Moment.at(Fraction(worked, HOUR), wall)

    def start_at(self, time: Time | float) -> datetime:
        """When work that starts at `time` begins: after a rest rather than before it."""
        return self._wall(time, after_rest=True)

    def finish_at(self, time: Time | float) -> datetime:
        """When work that ends at `time` is over: before a rest rather than after it."""
        return self._wall(time, after_rest=False)

    def as_given(self, time: Time, *, is_finish: bool = False) -> datetime:
        """The date that the user gave for `time`, if they gave one."""
        if isinstance(time, Moment):
            return time.wall
        return self.finish_at(time) if is_finish else self.start_at(time)

    def milestone(self, operation: Operation, time: Time) -> Moment:
        """`time`, dated for an operation of no length: as it was given, or when the work ends.

        Dated like a start, Friday's handover would fall on Monday morning.
        """
        if time == operation.start and isinstance(operation.start, Moment):
            return operation.start
        follows_work = bool(operation.links) and time > 0
        return Moment.at(time, self.finish_at(time) if follows_work else self.as_given(time))

    def hours_on(self, day: date) -> tuple[Hours, ...]:
        """The working periods that belong to a day, earliest first."""
        special = self._special.get(day)
        usual = self._week[day.weekday()]
        if special is None:
            return usual
        return (tuple(sorted(special.hours)) or usual or self._usual) if special.working else ()

    def start_of_day(self, day: date) -> datetime:
        """When the day's first shift starts; midnight on a rest day."""
        return _midnight(day) + timedelta(seconds=min(self.hours_on(day), default=(0, 0))[0])

    def end_of_day(self, day: date) -> datetime:
        """When the day's last shift ends, maybe on the next morning; 23:59 on a rest day."""
        end = max((end for _, end in self.hours_on(day)), default=DAY - 60)
        return _midnight(day) + timedelta(seconds=end)

    def working_periods(
        self, start: datetime, end: datetime
    ) -> Iterator[tuple[datetime, datetime]]:
        """The working periods that overlap a stretch of wall-clock time."""
        line = self._line
        first, last = line.seconds(start), line.seconds(end)
        line.cover(first)
        line.cover(last)
        starts, ends, _ = line.periods
        for at in range(bisect_right(ends, first), bisect_left(starts, last)):
            yield line.wall(starts[at]), line.wall(ends[at])

    @cached_property
    def hours_per_day(self) -> Time:
        """The length of the usual working day."""
        return Fraction(sum(end - start for start, end in _merged(self._usual)), HOUR)

    @cached_property
    def hours_per_week(self) -> Time:
        return Fraction(sum(b - a for day in self._week for a, b in _merged(day)), HOUR)

    def _wall(self, time: Time | float, after_rest: bool) -> datetime:
        line = self._line
        worked = round(time * HOUR) + line.worked_by(line.seconds(self.origin))
        return line.wall(line.when_worked(worked, after_rest))

    @cached_property
    def _special(self) -> dict[date, SpecialDay]:
        return {special.day: special for special in self.special_days}

    @cached_property
    def _week(self) -> list[tuple[Hours, ...]]:
        return [tuple(sorted(s.hours for s in self.shifts if day in s.days)) for day in range(7)]

    @cached_property
    def _usual(self) -> tuple[Hours, ...]:
        worked = [day for day in self._week if day]
        return max(worked, key=worked.count, default=())

    @cached_property
    def _line(self) -> "_Timeline":
        return _Timeline(self)


def _midnight(day: date) -> datetime:
    return datetime(day.year, day.month, day.day)


def _merged(periods: tuple[Hours, ...] | list[Hours]) -> list[Hours]:
    merged: list[Hours] = []
    for start, end in sorted(periods):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged


class _Timeline:
    """The working periods around the origin, in seconds from its midnight, grown on demand."""

    def __init__(self, calendar: Calendar) -> None:
        self._calendar = calendar
        self._zero = _midnight(calendar.origin.date())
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
        merged = _merged(
            [
                (offset * DAY + start, offset * DAY + end)
                for offset in days
                for start, end in self._calendar.hours_on(first + timedelta(offset))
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
