"""The stretches of the clock in which work advances, and arithmetic on lists of stretches."""

from collections.abc import Iterable

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.plan import Operation, Plan
from recrew.engine.model.units import Stretch


def common_timing(*plans: Plan) -> Timing:
    """A timing for the work of all these plans. A disruption may put one on the wall clock."""
    timings = [plan.timing for plan in plans]
    return next((each for each in timings if each.hours), timings[0])


def advancing(
    timing: Timing, operation: Operation, assigned: Assignment, within: Stretch | None = None
) -> list[Stretch]:
    """The stretches in which work advances, earliest first. Overtime has stretches of its own."""
    spans = overlap([timing.span(assigned)], [within] if within else [timing.span(assigned)])
    if not spans or assigned.way.elapsed:
        return spans
    regular = timing.at_work(operation, assigned.crew, spans[0])
    return sorted([*without(regular, assigned.overtime), *overlap(assigned.overtime, spans)])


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
