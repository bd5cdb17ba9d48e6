"""The shop calendar: turns working hours into wall-clock dates and back. No time zones."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from fractions import Fraction
from functools import cached_property
from typing import Self

from recrew.engine.model.hours.instant import Instant, known_clock
from recrew.engine.model.hours.timetable import DAY, HOUR, WEEK, Timetable, spans_of
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Clock, Time
from recrew.io.calendars.working_periods import (
    HORIZON_DAYS,
    HorizonError,
    Hours,
    merged_hours,
    midnight,
    timetable,
)

__all__ = [
    "DAY",
    "DEFAULT_SHIFTS",
    "HORIZON_DAYS",
    "HOUR",
    "Calendar",
    "HorizonError",
    "Hours",
    "Moment",
    "OvertimeOffer",
    "RosterDay",
    "Shift",
    "SpecialDay",
]


@dataclass(frozen=True)
class Shift:
    days: frozenset[int]
    """The weekdays on which it starts; Monday is 0."""
    hours: Hours
    name: str = ""
    """The shift that these hours belong to. A worker with none named works them all."""


@dataclass(frozen=True)
class OvertimeOffer:
    """When overtime may be worked, and by whom."""

    days: frozenset[int]
    hours: Hours
    pay: Fraction = Fraction(1)
    """A multiple of the rate."""
    shift: str = ""
    """Whose it is; everyone's if empty."""
    on_holidays: bool = False
    """Whether it is offered on every holiday, as well as on `days`."""


@dataclass(frozen=True)
class RosterDay:
    """One worker's shift on one day, in place of their usual one."""

    worker: str
    day: date
    shift: str | None
    """`None` for a day off."""


@dataclass(frozen=True)
class SpecialDay:
    """A holiday, or a make-up day with the usual shifts or with hours of its own."""

    day: date
    working: bool
    hours: tuple[Hours, ...] = ()
    overtime: bool = False
    """Whether `hours` are added to those that the day has otherwise, rather than replace them."""


DEFAULT_SHIFTS = (
    Shift(frozenset(range(5)), (8 * HOUR, 12 * HOUR)),
    Shift(frozenset(range(5)), (13 * HOUR, 17 * HOUR)),
)


class Moment(Instant):
    """A working time that remembers the wall-clock time that it was given as.

    All of a weekend is one working time. Without this, a due date on Sunday would be saved as
    Friday, and working on Saturday would gain nothing. Arithmetic gives a plain `Fraction`.
    """

    __slots__ = ("wall",)
    wall: datetime

    @classmethod
    def at(cls, time: Time, wall: datetime, clock: Clock, shop: Timetable) -> Self:
        moment = cls.on_clock(time, clock, shop)
        moment.wall = wall
        return moment


@dataclass(frozen=True)
class Calendar:
    """Working time 0 is `origin`, the plan's earliest planned start."""

    origin: datetime
    shifts: tuple[Shift, ...] = DEFAULT_SHIFTS
    special_days: tuple[SpecialDay, ...] = ()
    overtime: tuple[OvertimeOffer, ...] = ()
    roster: tuple[RosterDay, ...] = ()

    def clock_at(self, wall: datetime) -> Clock:
        return Clock(round((wall - self.origin).total_seconds()), HOUR)

    def wall_at(self, clock: Clock | float) -> datetime:
        return self._wall_at(round(clock * HOUR))

    def time_at(self, wall: datetime) -> Moment:
        """Working hours from the origin. Raises `HorizonError` if absurdly far."""
        second = self._second(wall)
        worked = self._timetable.seconds_worked(second)
        return Moment.at(Fraction(worked, HOUR), wall, Clock(second, HOUR), self._timetable)

    def start_at(self, time: Time | float) -> datetime:
        """When work that starts at `time` begins: after a rest rather than before it."""
        return self._wall(time, after_rest=True)

    def finish_at(self, time: Time | float) -> datetime:
        """When work that ends at `time` is over: before a rest rather than after it."""
        return self._wall(time, after_rest=False)

    def as_given(self, time: Time, *, is_finish: bool = False) -> datetime:
        """The date that the user gave for `time` or, for an instant, its own."""
        if isinstance(time, Moment):
            return time.wall
        if (clock := known_clock(time)) is not None:
            return self.wall_at(clock)
        return self.finish_at(time) if is_finish else self.start_at(time)

    def wall_on(self, timing: Timing, clock: Clock, *, is_finish: bool = False) -> datetime:
        """The date of a time on a timing's clock, which may count only working time."""
        if timing.hours:
            return self.wall_at(clock)
        return self._wall(timing.instant(clock), after_rest=not is_finish)

    def milestone(self, operation: Operation, time: Time) -> Moment:
        """`time`, dated for an operation of no length: as it was given, or when the work ends.

        Dated like a start, Friday's handover would fall on Monday morning.
        """
        is_placed = known_clock(time) is not None and not isinstance(time, Moment)
        if time == operation.start and isinstance(operation.start, Moment) and not is_placed:
            return operation.start
        follows_work = bool(operation.links) and time > 0 and not is_placed
        wall = self.finish_at(time) if follows_work else self.as_given(time)
        return Moment.at(time, wall, self.clock_at(wall), self._timetable)

    def hours_on(self, day: date) -> tuple[Hours, ...]:
        """The working periods that belong to a day, earliest first."""
        special, hours = self._special.get((day, False)), self._week[day.weekday()]
        if special:
            hours = (
                (tuple(sorted(special.hours)) or hours or self.usual_hours)
                if special.working
                else ()
            )
        if overtime := self._special.get((day, True)):
            return tuple(merged_hours(hours + overtime.hours))
        return hours

    def planned_work(self, start: datetime, finish: datetime) -> Time:
        """The working time that someone meant by a planned start and finish.

        Nobody plans to start or end on a holiday, so such a holiday came later than the plan, and
        still counts as work.
        """
        holidays = {each.day for each in self.special_days if not each.working}
        last = (finish - timedelta(seconds=1)).date()
        if start.date() not in holidays and last not in holidays:
            return self.time_at(finish) - self.time_at(start)
        others = (x for x in self.special_days if x.working or not start.date() <= x.day <= last)
        before = replace(self, special_days=tuple(others))
        return before.time_at(finish) - before.time_at(start)

    def dated(self, operation: Operation, start: Time, finish: Time) -> tuple[Time, Time]:
        """An operation's times with their dates, where those were recorded or it is a milestone."""
        first, last = known_clock(start), known_clock(finish)
        if first is not None and last is not None and first < last:
            return start, finish
        if start == finish:
            start = finish = self.milestone(operation, start)
        if (progress := operation.progress) and operation.recorded_as_begun:
            if isinstance(progress.start, Moment) and progress.start == start:
                start, finish = progress.start, progress.start if start == finish else finish
            if isinstance(progress.finish, Moment) and progress.finish == finish:
                finish = progress.finish
        return start, finish

    def start_of_day(self, day: date) -> datetime:
        """When the day's first shift starts; midnight on a rest day."""
        return midnight(day) + timedelta(seconds=min(self.hours_on(day), default=(0, 0))[0])

    def end_of_day(self, day: date) -> datetime:
        """When the day's last shift ends, maybe on the next morning; 23:59 on a rest day."""
        end = max((end for _, end in self.hours_on(day)), default=DAY - 60)
        return midnight(day) + timedelta(seconds=end)

    def working_periods(
        self, start: datetime, end: datetime
    ) -> Iterator[tuple[datetime, datetime]]:
        """The working periods that overlap a stretch of wall-clock time."""
        first, last = self._second(start), self._second(end)
        for a, b in spans_of(self._timetable.edges(first - WEEK, last + WEEK)):
            if first < b and a < last:
                yield self._wall_at(a), self._wall_at(b)

    @cached_property
    def hours_per_day(self) -> Time:
        """The length of the usual working day."""
        return Fraction(sum(end - start for start, end in merged_hours(self.usual_hours)), HOUR)

    @cached_property
    def hours_per_week(self) -> Time:
        return Fraction(sum(b - a for day in self._week for a, b in merged_hours(day)), HOUR)

    def _wall(self, time: Time | float, after_rest: bool) -> datetime:
        second = self._timetable.second_when(round(time * HOUR), after_rest=after_rest)
        if second is None or abs(second) > HORIZON_DAYS * DAY:
            raise HorizonError
        return self._wall_at(second)

    def _wall_at(self, second: int) -> datetime:
        try:
            return self.origin + timedelta(seconds=second)
        except OverflowError:
            raise HorizonError from None

    def _second(self, wall: datetime) -> int:
        second = round((wall - self.origin).total_seconds())
        if abs(second) > HORIZON_DAYS * DAY:
            raise HorizonError
        return second

    @cached_property
    def _special(self) -> dict[tuple[date, bool], SpecialDay]:
        return {(special.day, special.overtime): special for special in self.special_days}

    @cached_property
    def _week(self) -> list[tuple[Hours, ...]]:
        return [tuple(sorted(s.hours for s in self.shifts if day in s.days)) for day in range(7)]

    @cached_property
    def usual_hours(self) -> tuple[Hours, ...]:
        """Those of the commonest working day."""
        worked = [day for day in self._week if day]
        return max(worked, key=worked.count, default=())

    @cached_property
    def _timetable(self) -> Timetable:
        odd_days = [special.day for special in self.special_days]
        return timetable(self.origin, self._week.__getitem__, self.hours_on, odd_days)
