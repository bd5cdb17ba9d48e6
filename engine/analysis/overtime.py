"""Who works overtime in a schedule, when, and for how much. No text."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import ZERO, Clock, Key, Money, Stretch


class PersonalOvertime(NamedTuple):
    """A stretch outside one worker's own shifts, at one multiple of their rate."""

    stretch: Stretch
    worker: str
    operation: Key
    hours: Fraction
    """Its length, times the operation's share of the worker."""
    pay: Fraction
    cost: Money
    """All the wages for it, not only the premium."""


class OvertimeWorked(NamedTuple):
    operation: Key
    stretch: Stretch
    workers: tuple[str, ...]
    """Those of the crew for whom it lies outside their own shifts."""
    cost: Money


class MonthlyOvertime(NamedTuple):
    worker: str
    month: Clock
    """When it begins."""
    hours: Fraction
    limit: Fraction | None


def personal_overtime(schedule: Schedule) -> list[PersonalOvertime]:
    """Each worker's stretches of overtime, earliest first."""
    return sorted(_personal(schedule), key=lambda each: each.stretch)


def _personal(schedule: Schedule) -> Iterator[PersonalOvertime]:
    timing = schedule.plan.timing
    for operation, assignment in schedule:
        for name in assignment.crew if assignment.overtime else ():
            worker, share = schedule.plan.roster[name], operation.share(name)
            for stretch, pay in timing.overtime_by_pay(name, assignment):
                hours = stretch.length * share
                cost = hours * pay * worker.rate
                yield PersonalOvertime(stretch, name, operation.key, hours, pay, cost)


def overtime_worked(schedule: Schedule) -> list[OvertimeWorked]:
    """The stretches of overtime, earliest first, each with all who work it on one operation."""
    together: dict[tuple[Key, Stretch], list[PersonalOvertime]] = defaultdict(list)
    for each in personal_overtime(schedule):
        together[each.operation, each.stretch].append(each)
    return [
        OvertimeWorked(*place, tuple(x.worker for x in group), sum((x.cost for x in group), ZERO))
        for place, group in together.items()
    ]


def monthly_overtime(schedule: Schedule) -> list[MonthlyOvertime]:
    """Each worker's overtime hours in each month, in the roster's order."""
    plan, timing = schedule.plan, schedule.plan.timing
    totals: dict[str, dict[Clock, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    for operation, assignment in schedule:
        for name, month, _, hours in timing.overtime_by_month(operation, assignment):
            totals[name][month] += hours
    return [
        MonthlyOvertime(worker.name, month, hours, worker.overtime_allowed)
        for worker in plan.workers
        for month, hours in sorted(totals[worker.name].items())
    ]
