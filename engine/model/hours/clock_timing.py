"""How an operation advances on the wall clock: shifts, pauses, elapsed time, overtime and pay."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.availability import Availability, TimeOff
from recrew.engine.model.hours.instant import Instant, known_clock
from recrew.engine.model.hours.shop_hours import NoOvertime, Offer, ShopHours
from recrew.engine.model.hours.timetable import ALWAYS, Timetable
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.operation import Link, Operation, Resource, Way, Worker
from recrew.engine.model.units import (
    FOREVER,
    ONE,
    SECOND,
    ZERO,
    Clock,
    Money,
    Stretch,
    Time,
)


def clock_of(shop: Timetable, time: Time, *, after_rest: bool) -> Clock:
    if (clock := known_clock(time)) is None:
        clock = shop.when_worked(time, after_rest=after_rest)
    assert clock is not None, "a shop works in every usual week"
    return clock


class ClockTiming(Timing):
    hours: ShopHours

    def __init__(
        self,
        roster: Mapping[str, Worker],
        time_off: Mapping[Resource, Sequence[TimeOff]],
        hours: ShopHours,
        ruled_out: Sequence[NoOvertime],
    ) -> None:
        super().__init__(roster, time_off)
        self.hours = hours
        self.availability = Availability(hours, roster, time_off, ruled_out)

    def start_clock(self, time: Time) -> Clock:
        return clock_of(self.hours.shop, time, after_rest=True)

    def finish_clock(self, time: Time) -> Clock:
        return clock_of(self.hours.shop, time, after_rest=False)

    def instant(self, clock: Clock) -> Time:
        return Instant.on_clock(self.hours.shop.worked(clock), clock, self.hours.shop)

    def on_shift(self, worker: str, within: Stretch) -> list[Stretch]:
        return (self.availability.own_hours(worker) if worker else self.hours.shop).between(*within)

    def at_work(
        self, operation: Operation, crew: tuple[str, ...], within: Stretch
    ) -> list[Stretch]:
        return self.availability.common_hours(operation, crew).between(*within)

    def offers(self, worker: str) -> tuple[Offer, ...]:
        return self.availability.offers(worker)

    def windows(self, operation: Operation, crew: tuple[str, ...]) -> Timetable:
        return self.availability.windows(operation, crew)

    def overtime_by_pay(
        self, worker: str, assignment: Assignment
    ) -> Iterator[tuple[Stretch, Fraction]]:
        return self.availability.by_pay(worker, Timetable.of(assignment.overtime))

    def assign(
        self,
        operation: Operation,
        start: Time,
        crew: tuple[str, ...],
        way: Way,
        overtime: Sequence[Stretch] = (),
    ) -> Assignment | None:
        if not way.duration:
            return Assignment(start, crew, way, start)
        hours, extra = self._hours_of(operation, Assignment(start, crew, way, None, (*overtime,)))
        asked = self.start_clock(start)
        worked = hours.worked(asked)
        first = hours.when_worked(worked, after_rest=True)
        last = hours.when_worked(worked + way.duration, after_rest=False)
        if first is None or last is None:
            return None
        if first != asked or known_clock(start) is None:
            start = self.instant(first)
        stretches = tuple(extra.between(first, last)) if extra else ()
        return Assignment(start, crew, way, self.instant(last), stretches)

    def as_written(self, operation: Operation, start: Time, way: Way) -> Assignment:
        assigned = self.assign(operation, start, operation.crew, way, operation.overtime)
        if assigned is None:  # Its people never meet, which `conflicts` says.
            finish = self.instant(self.finish_clock(start + way.duration))
            return Assignment(start, operation.crew, way, finish)
        is_same = assigned.start == start and not operation.recorded_as_begun
        return assigned if is_same else replace(assigned, start=start)

    def keeping_overtime(
        self, operation: Operation, wanted: Assignment, now: Time
    ) -> Assignment | None:
        clock, crew, kept = self.start_clock(now), wanted.crew, Timetable.of(wanted.overtime)
        if kept:
            past = Timetable.of([(wanted.overtime[0].start, clock)])
            kept &= past | self.windows(operation, crew)
        while True:
            stretches = kept.between(-FOREVER, FOREVER)
            assigned = self.assign(operation, wanted.start, crew, wanted.way, stretches)
            broken = self.broken_windows(operation, assigned, now) if assigned else []
            if not broken:
                return assigned
            kept -= Timetable.of(broken[:1])

    def broken_windows(
        self, operation: Operation, assignment: Assignment, now: Time
    ) -> list[Stretch]:
        if not assignment.overtime:
            return []
        (start, finish), worked = self.span(assignment), Timetable.of(assignment.overtime)
        windows = self.windows(operation, assignment.crew)
        met = windows.between(max(start, self.start_clock(now)), finish)
        return [window for window in met if 0 < worked.hours_in(*window) < window.length]

    def going_back(
        self, operation: Operation, assignment: Assignment, finish: Clock, work: Time
    ) -> Clock:
        hours = self._hours_of(operation, assignment)[0]
        start = hours.when_worked(hours.worked(finish) - work, after_rest=True) if work else None
        return finish if start is None else start

    def start_to_finish_at(self, operation: Operation, wanted: Assignment, finish: Clock) -> Clock:
        hours, work = self._hours_of(operation, wanted)[0], wanted.way.duration
        if not work or hours.hours_in(finish - SECOND, finish):
            return self.going_back(operation, wanted, finish, work)
        # `finish` lies in a rest, so some of the work must be left for after it.
        return self.going_back(operation, wanted, finish, max(work - ONE, ZERO))

    def recorded_overtime(self, operation: Operation, done: Assignment) -> tuple[Stretch, ...]:
        if done.way.elapsed:
            return ()
        (start, finish), (hours, extra) = self.span(done), self._hours_of(operation, done)
        others = self.hours.shop - hours - self.availability.on_shift(done.crew)
        # An end inside another shift was worked there. One at its edge is a date with no time.
        met = others.between(start - SECOND, finish + SECOND)
        shown = (x for x in met if x.start < start < x.until or x.start < finish < x.until)
        return tuple((extra | Timetable.of(shown)).between(start, finish))

    def work_between(
        self, operation: Operation, assignment: Assignment, start: Clock, until: Clock
    ) -> Time:
        return self._hours_of(operation, assignment)[0].hours_in(start, until)

    def link_bound(self, link: Link, start: Time, finish: Time) -> Clock:
        from_finish = link.kind.from_finish
        if link.lag and not link.elapsed:
            return self.finish_clock((finish if from_finish else start) + link.lag)
        return (self.finish_clock(finish) if from_finish else self.start_clock(start)) + link.lag

    def relaxed(self, link: Link, before: Assignment, own: Assignment) -> Link:
        if self.link_holds(link, before, own):
            return link
        if not link.elapsed:
            in_shop_hours = super().relaxed(link, before, own)
            if self.link_holds(in_shop_hours, before, own):
                return in_shop_hours
        gap = self.span(own)[link.kind.to_finish] - self.span(before)[link.kind.from_finish]
        return replace(link, lag=gap, elapsed=True)

    def wages(self, operation: Operation, assignment: Assignment) -> Money:
        crew, paid = assignment.crew, assignment.way.duration
        if assignment.way.elapsed:
            paid = self.availability.common_hours(operation, crew).hours_in(*self.span(assignment))
        else:
            paid += self._off_hours(operation, assignment)
        premiums = (plain * (pay - 1) for plain, pay in self._overtime(operation, assignment))
        return sum(premiums, paid * sum((self._rate(operation, name) for name in crew), ZERO))

    def overtime_pay(self, operation: Operation, assignment: Assignment) -> Money:
        recorded = ZERO if assignment.way.elapsed else super().overtime_pay(operation, assignment)
        return sum((plain * pay for plain, pay in self._overtime(operation, assignment)), recorded)

    def _overtime(
        self, operation: Operation, assignment: Assignment
    ) -> Iterator[tuple[Money, Fraction]]:
        """For each member's time outside their shifts: the plain wages, and their multiple."""
        for name in assignment.crew if assignment.overtime else ():
            for part, pay in self.overtime_by_pay(name, assignment):
                yield self._rate(operation, name) * part.length, pay

    def time_late(self, operation: Operation, assignment: Assignment, due: Time) -> Time:
        limit, (start, finish) = self.finish_clock(due), self.span(assignment)
        if finish <= limit:
            return ZERO
        shop, late = self.hours.shop, self.hours.shop.hours_in(limit, finish)
        if assignment.way.duration:
            worked = self._hours_of(operation, assignment)[0].between(max(start, limit), finish)
            late += sum(each.length - shop.hours_in(*each) for each in worked)
        return late

    def overtime_by_month(
        self, operation: Operation, assignment: Assignment
    ) -> Iterator[tuple[str, Clock, Stretch, Fraction]]:
        for whole in assignment.overtime:
            for (month, stretch), name in product(self.hours.by_month(whole), assignment.crew):
                hours = stretch.length - self.availability.own_hours(name).hours_in(*stretch)
                if hours:
                    yield name, month, stretch, hours * operation.share(name)

    def _hours_of(self, operation: Operation, wanted: Assignment) -> tuple[Timetable, Timetable]:
        """When the work advances, and the part of that which is overtime."""
        if wanted.way.elapsed:
            return ALWAYS, Timetable()
        common = self.availability.common_hours(operation, wanted.crew)
        if not wanted.overtime:
            return common, Timetable()
        extra = self.availability.extra_hours(operation, wanted.crew, wanted.overtime)
        return common | extra, extra

    def _off_hours(self, operation: Operation, assignment: Assignment) -> Time:
        """Less the overtime among them, which the duration counts already."""
        hours, overtime = super()._off_hours(operation, assignment), assignment.overtime
        if not hours or not overtime:
            return hours
        start, finish = self.span(assignment)
        if overtime[0].start == start or overtime[-1].until == finish:
            return ZERO
        among = (x for x in overtime if min(x.until - start, finish - x.start) <= hours)
        return max(hours - sum(x.length - self.hours.shop.hours_in(*x) for x in among), ZERO)
