"""The stretches of the clock in which work advances, and those in which people are there."""

from collections.abc import Iterable

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.clock_timing import ClockTiming
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.plan import Operation, Plan
from recrew.engine.model.units import Stretch


def common_timing(*plans: Plan) -> Timing:
    """One that can place the work of them all: a disruption may put a plan on the wall clock."""
    timings = [plan.timing for plan in plans]
    return next((each for each in timings if isinstance(each, ClockTiming)), timings[0])


def advancing(
    timing: Timing, operation: Operation, assigned: Assignment, within: Stretch | None = None
) -> list[Stretch]:
    """Earliest first. Overtime stays apart from the regular hours that it touches."""
    spans = overlap([timing.span(assigned)], [within] if within else [timing.span(assigned)])
    if not spans or assigned.way.elapsed or not isinstance(timing, ClockTiming):
        return spans
    regular = timing.availability.common_hours(operation, assigned.crew).between(*spans[0])
    return sorted([*without(regular, assigned.overtime), *overlap(assigned.overtime, spans)])


def on_shift(timing: Timing, worker: str, within: Stretch) -> list[Stretch]:
    """A worker's own hours, absences included; with no worker, the shop's."""
    if not isinstance(timing, ClockTiming):
        return [within] if within.length > 0 else []
    hours = timing.availability.own_hours(worker) if worker else timing.hours.shop
    return hours.between(*within)


def overlap(some: Iterable[Stretch], others: Iterable[Stretch]) -> list[Stretch]:
    others = list(others)
    return [
        Stretch(max(one.start, other.start), min(one.until, other.until))
        for one in some
        for other in others
        if max(one.start, other.start) < min(one.until, other.until)
    ]


def without(some: Iterable[Stretch], taken: Iterable[Stretch]) -> list[Stretch]:
    """`some` must be in order, and apart. `taken` need be neither."""
    left, waiting = [], sorted((each for each in taken if each.length > 0), reverse=True)
    for start, until in some:
        while waiting and waiting[-1].start < until:
            if start < waiting[-1].start:
                left.append(Stretch(start, waiting[-1].start))
            start = max(start, waiting[-1].until)
            if waiting[-1].until > until:
                break
            waiting.pop()
        if start < until:
            left.append(Stretch(start, until))
    return left
