"""How an operation advances where everyone works the same hours, and nothing pauses.

There the clock is the axis of working time itself. `ClockTiming` has the rules for all other
plans. Code that puts times on the clock through a `Timing` serves both.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.availability import TimeOff
from recrew.engine.model.hours.shop_hours import Offer, ShopHours
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.operation import (
    Link,
    Operation,
    Resource,
    Status,
    Way,
    Worker,
    resources_of,
)
from recrew.engine.model.units import ZERO, Clock, Money, Stretch, Time


class Timing:
    """Turns working time into clock time and back, and places work on the clock."""

    hours: ShopHours | None = None
    """The calendars, if the clock is the wall clock. `None` if it counts working time."""

    def __init__(
        self, roster: Mapping[str, Worker], time_off: Mapping[Resource, Sequence[TimeOff]]
    ) -> None:
        self._roster = roster
        self.time_off = time_off
        """Earliest first, for those workers and stations that have any."""

    def start_clock(self, time: Time) -> Clock:
        """The clock time of a start. A bare working time at a rest maps to the rest's end."""
        return time  # type: ignore[return-value]

    def finish_clock(self, time: Time) -> Clock:
        """The clock time of a finish. A bare working time at a rest maps to its beginning."""
        return time  # type: ignore[return-value]

    def instant(self, clock: Clock) -> Time:
        """The working time at a clock time, which `start_clock` and `finish_clock` give back."""
        return clock  # type: ignore[return-value]

    def span(self, assignment: Assignment) -> Stretch:
        """The period for which an assignment holds its crew and its stations."""
        return Stretch(self.start_clock(assignment.start), self.finish_clock(assignment.finish))

    def on_shift(self, worker: str, within: Stretch) -> list[Stretch]:
        """A worker's own hours within a period, absences included; with no worker, the shop's."""
        return [within] if within.length > 0 else []

    def at_work(
        self, operation: Operation, crew: tuple[str, ...], within: Stretch
    ) -> list[Stretch]:
        """A crew's common hours within a period, less the pauses of the operation."""
        return [within]

    def offers(self, worker: str) -> tuple[Offer, ...]:
        """The overtime that a worker may be asked for."""
        return ()

    def windows(self, operation: Operation, crew: tuple[str, ...]) -> Timetable:
        """The hours outside a crew's common ones in which it may work overtime."""
        return Timetable()

    def broken_windows(
        self, operation: Operation, assignment: Assignment, now: Time
    ) -> list[Stretch]:
        """The windows, from now on, of which an assignment works only a part though it runs on."""
        return []

    def overtime_by_pay(
        self, worker: str, assignment: Assignment
    ) -> Iterable[tuple[Stretch, Fraction]]:
        """The overtime outside one member's own shifts, each part with its multiple of the rate."""
        return ()

    def overtime_by_month(
        self, operation: Operation, assignment: Assignment
    ) -> Iterable[tuple[str, Clock, Stretch, Fraction]]:
        """For each member and stretch: its month, and the hours that count against their limit."""
        return ()

    def assign(
        self,
        operation: Operation,
        start: Time,
        crew: tuple[str, ...],
        way: Way,
        overtime: Sequence[Stretch] = (),
    ) -> Assignment | None:
        """The work from the first moment, from `start` on, at which it advances.

        It works its crew's common hours and `overtime`. `None` if those never come to enough.
        """
        return Assignment(start, crew, way)

    def as_written(self, operation: Operation, start: Time, way: Way) -> Assignment:
        """The planned crew and overtime from a given start, whether or not that is possible."""
        return Assignment(start, operation.crew, way)

    def keeping_overtime(
        self, operation: Operation, wanted: Assignment, now: Time
    ) -> Assignment | None:
        """`wanted` with its overtime before now, and with what the rules allow of the rest."""
        return wanted

    def going_back(
        self, operation: Operation, assignment: Assignment, finish: Clock, work: Time
    ) -> Clock:
        """The last start from which its crew gets so much work done by `finish`."""
        return finish - work

    def start_to_finish_at(self, operation: Operation, wanted: Assignment, finish: Clock) -> Clock:
        """The first start at which the work ends at `finish` or later."""
        return finish - wanted.way.duration

    def recorded_overtime(self, operation: Operation, done: Assignment) -> tuple[Stretch, ...]:
        """The overtime of finished work: what was planned, and what its actual times show."""
        return ()

    def work_between(
        self, operation: Operation, assignment: Assignment, start: Clock, until: Clock
    ) -> Time:
        """How far its crew and its overtime advance the work, wherever it starts and ends."""
        return max(until - start, ZERO)

    def remaining(self, operation: Operation, assignment: Assignment, now: Time) -> Time:
        span = self.start_clock(assignment.start), self.start_clock(now)
        return max(assignment.way.duration - self.work_between(operation, assignment, *span), ZERO)

    def link_bound(self, link: Link, start: Time, finish: Time) -> Clock:
        """The earliest time for the linked end of the successor, given the predecessor's times."""
        return self.start_clock(finish if link.kind.from_finish else start) + link.lag

    def earliest_start(
        self, operation: Operation, wanted: Assignment, link: Link, before: Assignment
    ) -> Clock:
        """When a link lets the successor start."""
        bound = self.link_bound(link, before.start, before.finish)
        if not link.kind.to_finish:
            return bound
        start, asked = (
            self.start_to_finish_at(operation, wanted, bound),
            self.start_clock(wanted.start),
        )
        if asked < start:
            # Where the bound lies in a rest, `start` leaves an hour for after it, and less will do.
            own = self.assign(operation, wanted.start, wanted.crew, wanted.way, wanted.overtime)
            if own is not None and self.span(own).until >= bound:
                return asked
        return start

    def latest_start(
        self, operation: Operation, own: Assignment, link: Link, after: Assignment
    ) -> Clock:
        """The last start that leaves a successor where it is."""
        if link.lag and not link.elapsed:
            linked = after.finish if link.kind.to_finish else after.start
            bound = self.start_clock(linked - link.lag)
        else:
            bound = self.span(after)[link.kind.to_finish] - link.lag
        work = own.way.duration if link.kind.from_finish else ZERO
        return self.going_back(operation, own, bound, work)

    def relaxed(self, link: Link, before: Assignment, own: Assignment) -> Link:
        """The link with as much of a lead as it takes to hold between these two."""
        theirs = before.finish if link.kind.from_finish else before.start
        gap = (own.finish if link.kind.to_finish else own.start) - theirs
        return link if gap >= link.lag else replace(link, lag=gap)

    def link_holds(self, link: Link, before: Assignment, own: Assignment) -> bool:
        to_finish = link.kind.to_finish
        linked = self.finish_clock(own.finish) if to_finish else self.start_clock(own.start)
        return linked >= self.link_bound(link, before.start, before.finish)

    def blocked(self, operation: Operation, crew: Iterable[str]) -> list[tuple[Resource, TimeOff]]:
        """The absences and breakdowns that the work may not span."""
        resources = resources_of(operation, tuple(crew)) if self.time_off else ()
        return [(r, off) for r in resources for off in self.time_off.get(r, ()) if not off.pauses]

    def wages(self, operation: Operation, assignment: Assignment) -> Money:
        """What the crew earns if it is paid by the hour."""
        paid = assignment.way.duration + self._off_hours(operation, assignment)
        return paid * sum((self._rate(operation, name) for name in assignment.crew), ZERO)

    def overtime_pay(self, operation: Operation, assignment: Assignment) -> Money:
        """The whole pay for the time that members of the crew work outside their own shifts."""
        if not (hours := self._off_hours(operation, assignment)):
            return ZERO
        return hours * sum((self._rate(operation, name) for name in assignment.crew), ZERO)

    def time_late(self, operation: Operation, assignment: Assignment, due: Time) -> Time:
        return max(assignment.finish - due, ZERO)

    def _rate(self, operation: Operation, name: str) -> Fraction:
        rate = self._roster[name].rate
        return rate * operation.share(name) if operation.shares else rate

    def _off_hours(self, operation: Operation, assignment: Assignment) -> Time:
        # Only the recorded times carry them, not the planned ones that they replace.
        progress = operation.progress
        if progress and progress.off_hours and progress.start == assignment.start:
            is_running = progress.status is Status.STARTED
            if is_running or progress.finish in (None, assignment.finish):
                return progress.off_hours
        return ZERO
