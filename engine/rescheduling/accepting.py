"""Accepting a reschedule: the chosen schedule becomes the baseline, and the history grows."""

from dataclasses import replace

from recrew.engine.model.plan import Decision, Operation, Plan, Progress, Status
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Time
from recrew.engine.rescheduling.situation import Situation


def accept(situation: Situation, schedule: Schedule, choice: str = "", note: str = "") -> Plan:
    """The plan with `schedule` as its baseline and its pending disruptions in its history."""
    plan = situation.revised
    is_first = all(operation.original is None for operation in situation.plan.operations)
    operations = tuple(
        replace(
            operation,
            # An unmoved start stays the very value that the user gave.
            start=operation.start if operation.start == assigned.start else assigned.start,
            crew=assigned.crew if assigned.changes_crew(operation) else operation.crew,
            method=assigned.way.method,
            progress=_progress(situation, schedule, operation),
            original=_as_planned(situation, operation) if is_first else operation.original,
        )
        for operation, assigned in schedule
    )
    decision = Decision(
        now=situation.now,
        disruptions=situation.plan.disruptions,
        choice=choice,
        cost=schedule.cost,
        extra_cost=schedule.cost - situation.baseline.cost,
        deviation=schedule.deviation,
        lateness=schedule.lateness,
        note=note,
    )
    return replace(plan, operations=operations, history=(*plan.history, decision))


def _as_planned(situation: Situation, operation: Operation) -> tuple[Time, Time] | None:
    if operation.key not in situation.plan.index:
        return None
    planned = situation.baseline[operation.key]
    return planned.start, planned.finish


def _progress(situation: Situation, schedule: Schedule, operation: Operation) -> Progress | None:
    if operation.progress:
        # "Not started" spoke of the old start. Kept, it would hold the operation open for ever.
        return None if operation.progress.status is Status.NOT_STARTED else operation.progress
    if operation.key in situation.started and _outran_a_link(schedule, operation):
        # Unrecorded, it would be taken next time for one that could not have begun.
        return Progress(Status.STARTED)
    return None


def _outran_a_link(schedule: Schedule, operation: Operation) -> bool:
    own = schedule[operation.key]
    return any(
        own.start < link.earliest_start(before.start, before.finish, own.way.duration)
        for link in operation.links
        for before in [schedule[link.predecessor]]
    )
