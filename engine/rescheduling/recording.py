"""Recording progress on many operations at once."""

from collections.abc import Mapping
from dataclasses import replace

from recrew.engine.model.plan import Operation, Plan, Progress, Status
from recrew.engine.model.units import Key, Time
from recrew.engine.rescheduling.situation import situate


def due_by(plan: Plan, now: Time) -> list[Operation]:
    """What should have started by `now`, or has, and is not yet recorded as done. By start."""
    clock = plan.timing.start_clock
    found = (
        operation
        for operation in plan.operations
        if operation.recorded_status is not Status.DONE
        and (_was_due(plan, operation, now) or operation.recorded_as_begun)
    )
    return sorted(found, key=lambda operation: clock(operation.start))


def _was_due(plan: Plan, operation: Operation, now: Time) -> bool:
    clock = plan.timing.start_clock
    return not operation.is_new and clock(plan.planned(operation).start) < clock(now)


def as_planned(plan: Plan, key: Key, now: Time) -> Progress:
    """The operation's progress at `now` if all went as planned, or as last recorded."""
    operation = plan.operation(key)
    known = operation.progress if operation.recorded_as_begun else None
    if known is None and not _was_due(plan, operation, now):
        return Progress(Status.NOT_STARTED)
    known = known or Progress(Status.STARTED)
    timing, way, clock = plan.timing, plan.planned_way(operation), plan.timing.start_clock
    start = min(operation.start, now, key=clock) if known.start is None else known.start
    finish = known.finish
    if finish is None and known.remaining is not None:
        since = now if plan.now is None else max(start, plan.now, key=clock)
        finish = timing.as_written(operation, since, replace(way, duration=known.remaining)).finish
    elif finish is None:
        finish = timing.as_written(operation, start, way).finish
    is_over = timing.finish_clock(finish) <= clock(now)
    return Progress(Status.DONE if is_over else Status.STARTED, start, finish)


def with_progress(plan: Plan, now: Time, progress: Mapping[Key, Progress | None]) -> Plan:
    """The plan with these records and this now. Raises `PlanError` if they cannot hold."""
    operations = (
        replace(each, progress=progress[each.key]) if each.key in progress else each
        for each in plan.operations
    )
    recorded = replace(plan, operations=tuple(operations), now=now)
    situate(recorded)
    return recorded


def all_as_planned(plan: Plan, now: Time) -> Plan:
    """Record that everything due by `now` went as planned.

    Work that a pending disruption has changed or held back is left to that disruption.
    """
    progress = {each.key: as_planned(plan, each.key, now) for each in due_by(plan, now)}
    if not plan.disruptions:
        return with_progress(plan, now, progress)
    unmarked = (
        replace(each, progress=None) if each.key in progress else each for each in plan.operations
    )
    at_now = replace(plan, operations=tuple(unmarked), now=now)
    disturbed, calm = (
        {key: (past, past.finish) for key, past in situate(each).started.items()}
        for each in (at_now, replace(at_now, disruptions=()))
    )
    untouched = {key: each for key, each in progress.items() if disturbed.get(key) == calm.get(key)}
    return with_progress(plan, now, untouched)
