"""Counts time and money in the coarsest units that keep every figure whole, up to a horizon."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import TypeVar

import numpy as np

from recrew.engine.instance.encoding.open_operations import OpenOperations
from recrew.engine.instance.records import Ints
from recrew.engine.model.hours.clock_timing import ClockTiming
from recrew.engine.model.hours.shop_hours import Offer
from recrew.engine.model.hours.timetable import HOUR, Timetable
from recrew.engine.model.units import FOREVER, ONE, ORIGIN, ZERO, Clock, Money, Time

_Exact = TypeVar("_Exact", Clock, Fraction)

_CLOCK_PER_WORK = 5
"""About how many hours pass for each that one shift works."""
_MARGIN = 2 * 168
"""Hours. Even a short plan may have to wait over a holiday."""
_FARTHEST_DUE = 3
"""As a multiple of the plan's own span. A proof must look as far as the due date, but a search
need not look at all the years before one that is no limit."""


def common_unit(values: Iterable[Clock | Fraction]) -> Fraction:
    """The largest unit of which every value is a whole multiple."""
    ratios = {value.as_integer_ratio() for value in values}
    top = math.gcd(*(numerator for numerator, _ in ratios))
    return Fraction(top or 1, math.lcm(*(denominator for _, denominator in ratios)))


def whole_units(value: Fraction, unit: Fraction) -> int:
    """`value // unit`, without the fraction in between."""
    return value.numerator * unit.denominator // (value.denominator * unit.numerator)


def _distinct(values: Iterable[_Exact]) -> list[_Exact]:
    """Much quicker than a set, since a fraction is slow to hash."""
    return list({value.as_integer_ratio(): value for value in values}.values())


class Grid:
    """A tick is one `time_unit`: the largest of which all times that still matter are multiples.

    On the wall clock it is an hour at most. `reach` multiplies the horizon, for plans that turn out
    to run much longer than they seem to.
    """

    def __init__(self, operations: OpenOperations, reach: int = 1) -> None:
        self._open, self._timing, self.now = operations, operations.timing, operations.now
        self.on_clock = self._timing if isinstance(self._timing, ClockTiming) else None
        self._worked_now = self._timing.instant(self.now)
        self._seconds: dict[Timetable, Ints] = {}
        starts, follow_ons = _distinct(self._given_starts()), _distinct(self._follow_ons())
        self.until: Clock = self.now + reach * self._span(max([self.now, *starts, *follow_ons]))
        lengths, given = _distinct(self._lengths()), [*starts, *self._given_limits()]
        running = operations.all[: len(operations.started.running)]
        self.time_unit: Time = common_unit(
            [
                *lengths,
                *(clock - self.now for clock in (*given, *follow_ons)),
                *(each.ways[0].duration for each in running),
                *self._lateness_so_far(),
                *([self.now] if self.on_clock else []),
            ]
        )
        self.step = self._step([*lengths, *given], follow_ons) if self.on_clock else self.time_unit
        """The unit of the plan's own times, which now need not be a multiple of."""
        self.pay_unit = common_unit([ONE, *(offer.pay for offer in self._offers())]).denominator
        self.shift_pay = 0 if operations.plan.has_fixed_wages else self.pay_unit
        self.cost_unit: Money = common_unit(self._costs())
        self.horizon = self.tick(self.until)

    def ticks(self, length: Time) -> int:
        return whole_units(length, self.time_unit)

    def tick(self, clock: Clock) -> int:
        return self._ticks_from(self.now, clock)

    def clock(self, tick: int) -> Clock:
        return self.now + tick * self.time_unit

    def worked(self, time: Time) -> int:
        """The shop's working ticks from now until a time on the plan's own axis."""
        return self._ticks_from(self._worked_now, time)

    def money(self, amount: Money) -> int:
        return whole_units(amount, self.cost_unit)

    def rate(self, rate: Money) -> int:
        """Wages for a tick, and for each `pay_unit`."""
        return self.money(rate * self.time_unit / self.pay_unit) if rate else 0

    def edges(self, hours: Timetable) -> Ints:
        """The ticks, up to the horizon, at which a timetable begins and ends by turns."""
        seconds = self._edge_seconds(hours) - int(self.now * HOUR)
        return seconds * self.time_unit.denominator // (HOUR * self.time_unit.numerator)

    def _ticks_from(self, origin: _Exact, time: _Exact) -> int:
        (a, b), (c, d) = time.as_integer_ratio(), origin.as_integer_ratio()
        return (a * d - c * b) * self.time_unit.denominator // (b * d * self.time_unit.numerator)

    def _edge_seconds(self, hours: Timetable) -> Ints:
        if hours not in self._seconds:
            edges = hours.edges(int(self.now * HOUR), int(self.until * HOUR))
            self._seconds[hours] = np.array(edges, np.int64)
        return self._seconds[hours]

    def _span(self, last_moment: Clock) -> int:
        """Twice what the plan seems to need, in whole hours."""
        every, timing = self._open.all, self._timing
        longest = max(_distinct(way.duration for each in every for way in each.ways), default=ONE)
        span = last_moment - self.now + _CLOCK_PER_WORK * longest
        if not self.on_clock:  # A far horizon costs nothing here, so leave room for all in series.
            ends = [x.until for offs in timing.time_off.values() for x in offs if x.until < FOREVER]
            lags = [abs(link.lag) for each in every for link in each.links if link.lag]
            span += longest * len(every) + sum(lags, ZERO) + (max([self.now, *ends]) - self.now)
        dues = (timing.finish_clock(each.due) - self.now for each in self._open.plan.projects)
        span = max([span, *(due for due in dues if due <= _FARTHEST_DUE * span + _MARGIN)])
        return 2 * math.ceil(span) + _MARGIN

    def _step(self, times: list[Clock | Time], follow_ons: list[Clock]) -> Time:
        """Work that began at now ends a whole number of steps after it, so that does not count."""
        ends = list(follow_ons)
        for key in self._open.started.running:
            past = self._open.situation.started[key]
            ends.append(self._timing.span(past).until)
            if any(start <= self.now < until for start, until in past.overtime):
                return self.time_unit  # To stop that overtime now would leave an odd remainder.
        times += [min(x - ORIGIN, x - self.now, key=lambda time: time.denominator) for x in ends]
        return common_unit(times)

    def _lengths(self) -> Iterator[Time]:
        plan = self._open.plan
        for each in self._open.all[len(self._open.started.running) :]:
            yield from (way.duration for way in each.ways)
            yield from (link.lag for link in each.links)
        # A penalty trades against an early start continuously: offer every whole time at least.
        if self.on_clock or any(project.late_penalty for project in plan.projects):
            yield ONE
        if self.on_clock:
            ends = int(self.now * HOUR), int(self.until * HOUR)
            own = map(self.on_clock.availability.own_hours, plan.roster)
            for hours in {self.on_clock.hours.shop, *own, *(x.hours for x in self._offers())}:
                edges = self._edge_seconds(hours)
                yield Fraction(int(np.gcd.reduce(edges[~np.isin(edges, ends)])), HOUR)

    def _given_starts(self) -> Iterator[Clock]:
        """The planned, locked and earliest starts of the work that has not started."""
        clock = self._timing.start_clock
        for each in self._open.all[len(self._open.started.running) :]:
            operation = each.operation
            if not operation.is_new:
                yield clock(operation.start)
            for time in operation.lock.start, operation.earliest_start:
                if time is not None and clock(time) > self.now:
                    yield clock(time)

    def _given_limits(self) -> Iterator[Clock]:
        """Due dates, deadlines, and the edges of time off within the horizon."""
        limits = [project.due for project in self._open.plan.projects]
        limits += [x.operation.deadline for x in self._open.all if x.operation.deadline is not None]
        yield from map(self._timing.finish_clock, limits)
        edges = (x for offs in self._timing.time_off.values() for off in offs for x in off[:2])
        yield from (edge for edge in edges if self.now < edge < self.until)

    def _follow_ons(self) -> Iterator[Clock]:
        """The times that follow from now and from the settled work."""
        for each in self._open.all:
            yield from (each.earliest_start, each.earliest_finish)
        for past in self._open.started.settled.values():
            yield from (end for end in self._timing.span(past) if end > self.now)

    def _lateness_so_far(self) -> Iterator[Time]:
        """With the working time since past starts and limits, which the timeline does not hold."""
        started = self._open.started
        yield from started.time_late.values()
        for key in started.running:
            yield from started.running_late(key)
        times = [project.due for project in self._open.plan.projects]
        for each in self._open.all:
            operation = each.operation
            times += [x for x in (operation.deadline, operation.lock.start) if x is not None]
            if not (operation.is_new or operation.key in started.running):
                times.append(operation.start)
        yield from (time - self._worked_now for time in _distinct(times))

    def _offers(self) -> list[Offer]:
        return [offer for name in self._open.plan.roster for offer in self._timing.offers(name)]

    def _costs(self) -> Iterator[Money]:
        plan, rates = self._open.plan, [worker.rate for worker in self._open.workers]
        for each in self._open.all:
            rates += [plan.roster[x].rate * each.operation.share(x) for x in each.fixed_crew]
            yield plan.change_cost_of(each.operation)
            yield from (way.extra_cost for way in each.ways)
        yield from (rate * self.time_unit / self.pay_unit for rate in _distinct(rates))
        yield from (x.late_penalty * self.time_unit for x in plan.projects if x.late_penalty)
