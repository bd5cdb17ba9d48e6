"""Recording progress on many operations at once."""

from collections.abc import Mapping
from dataclasses import replace

from recrew.engine.model.plan import Operation, Plan, Progress, Status
from recrew.engine.model.units import Key, Time
from recrew.engine.rescheduling.situation import situate


def due_by(plan: Plan, now: Time) -> list[Operation]:
    """What should have started by `now`, or has, and is not yet recorded as done. By start."""
    found = (
        operation
        for operation in plan.operations
        if operation.recorded_status is not Status.DONE
        and (operation.start < now or operation.recorded_as_begun)
    )
    return sorted(found, key=lambda operation: operation.start)


def as_planned(plan: Plan, key: Key, now: Time) -> Progress:
    """The operation's progress at `now` if all went as planned, or as last recorded."""
    operation = plan.operation(key)
    known = operation.progress if operation.recorded_as_begun else None
    if known is None and operation.start >= now:
        return Progress(Status.NOT_STARTED)
    known = known or Progress(Status.STARTED)
    start = min(operation.start, now) if known.start is None else known.start
    finish = known.finish
    if finish is None:
        finish = start + plan.planned_way(operation).duration
        if known.remaining is not None:
            finish = (now if plan.now is None else max(start, plan.now)) + known.remaining
    return Progress(Status.DONE if finish <= now else Status.STARTED, start, finish)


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
    disturbed, calm = situate(at_now).started, situate(replace(at_now, disruptions=())).started
    untouched = {key: each for key, each in progress.items() if disturbed.get(key) == calm.get(key)}
    return with_progress(plan, now, untouched)
