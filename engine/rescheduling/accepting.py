"""Accepting a reschedule: the chosen schedule becomes the baseline, and the history grows."""

from dataclasses import replace

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.experience import with_experience_kept
from recrew.engine.model.operation import Previous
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
            start=_start(plan, operation, assigned),
            crew=operation.crew if set(assigned.crew) == set(operation.crew) else assigned.crew,
            overtime=assigned.overtime,
            is_new=False,
            method=assigned.way.method,
            links=situation.own_links.get(operation.key, operation.links),
            shares=tuple(share for share in operation.shares if share[0] in assigned.crew),
            progress=_progress(operation),
            previous=_previous(situation, operation, assigned),
            original=_as_planned(situation, operation) if is_first else operation.original,
        )
        for operation, assigned in schedule
    )
    decision = Decision(
        now=situation.now,
        disruptions=situation.plan.disruptions,
        choice=choice,
        cost=schedule.spending,
        extra_cost=situation.extra_spending(schedule.spending),
        deviation=schedule.deviation,
        lateness=schedule.lateness,
        note=note,
        operation_overruns=situation.operation_overruns,
    )
    accepted = replace(plan, operations=operations, history=(*plan.history, decision))
    return with_experience_kept(plan, accepted)


def _start(plan: Plan, operation: Operation, assigned: Assignment) -> Time:
    """An unmoved start stays the very value that the user gave."""
    clock = plan.timing.start_clock
    is_unmoved = clock(operation.start) == clock(assigned.start)
    return operation.start if is_unmoved else assigned.start


def _previous(situation: Situation, operation: Operation, assigned: Assignment) -> Previous | None:
    """`None` if the schedule leaves it as it was."""
    before = situation.as_planned(operation)
    if not situation.is_changed(operation, assigned):
        return None
    duration = before.way.duration if before else None
    return Previous(operation.start, operation.crew, operation.method, duration)


def _as_planned(situation: Situation, operation: Operation) -> tuple[Time, Time] | None:
    if operation.is_new or operation.key not in situation.plan.index:
        return None
    planned = situation.baseline[operation.key]
    return planned.start, planned.finish


def _progress(operation: Operation) -> Progress | None:
    progress = operation.progress
    if progress is None or progress.status is Status.NOT_STARTED:
        # "Not started" spoke of the old start. Kept, it would hold the operation open for ever.
        return None
    if progress.status is Status.STARTED:
        # Its duration now says how much work there is, whatever becomes of the calendar.
        return replace(progress, finish=None)
    return progress
