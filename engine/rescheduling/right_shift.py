"""Schedules made without a search: keep crews and order, and start later where needed."""

from recrew.engine.model.precedence import link_order
from recrew.engine.model.resources import Resource, resources_of
from recrew.engine.model.schedule import Assignment, Schedule, baseline
from recrew.engine.model.units import Time
from recrew.engine.rescheduling.situation import Situation


def if_nothing_changes(situation: Situation) -> Schedule:
    """The planned crews in the planned order, each waiting for as long as it must."""
    return right_shift(situation, baseline(situation.revised))


def right_shift(situation: Situation, wanted: Schedule) -> Schedule:
    """`wanted`, with each open operation moved later by the least that makes it possible.

    Locks are not looked at: `conflicts` names those that the result breaks.
    """
    plan = situation.revised
    placed = dict(situation.started)
    free_from: dict[Resource, Time] = {}

    def occupy(at: int, assignment: Assignment) -> None:
        if assignment.way.duration:
            for resource in resources_of(plan.operations[at], assignment.crew):
                free_from[resource] = max(
                    free_from.get(resource, assignment.finish), assignment.finish
                )

    for key, assignment in placed.items():
        occupy(plan.index[key], assignment)
    for at in link_order(plan.operations, [each.start for each in wanted.assignments]):
        operation, wish = plan.operations[at], wanted.assignments[at]
        if operation.key in placed:
            continue
        start, duration = max(wish.start, situation.release(operation.key)), wish.way.duration
        for link in operation.links:
            before = placed[link.predecessor]
            start = max(start, link.earliest_start(before.start, before.finish, duration))
        if duration:
            start = max(
                [start, *(free_from.get(h, start) for h in resources_of(operation, wish.crew))]
            )
            start = _after_absences(situation, wish.crew, start, duration)
        placed[operation.key] = Assignment(start, wish.crew, wish.way)
        occupy(at, placed[operation.key])
    return Schedule(plan, tuple(placed[operation.key] for operation in plan.operations))


def _after_absences(situation: Situation, crew: tuple[str, ...], start: Time, length: Time) -> Time:
    absences = [absence for name in crew for absence in situation.away[name]]
    for absence in sorted(absences, key=lambda absence: absence.start):
        if absence.start < start + length and start < absence.until:
            start = absence.until
    return start
