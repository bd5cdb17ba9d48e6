"""The time now, where the user has not given it."""

from collections.abc import Iterator
from dataclasses import replace

from recrew.engine.model.plan import Operation, Plan, Status
from recrew.engine.model.units import ZERO, Time


def now_of(plan: Plan) -> Time:
    return default_now(plan) if plan.now is None else plan.now


def default_now(plan: Plan) -> Time:
    """The earliest moment that the pending disruptions touch, within what progress allows.

    Work recorded as unfinished takes now back to where that work stands, since a later now
    would make it late on no evidence. Actual times are past, so now is not before any of them.
    """
    opening = plan.history[-1].now if plan.history else plan.start
    touched = first_touched(plan)
    now = opening if touched is None else touched
    unfinished = (_on_course_until(plan, operation) for operation in plan.operations)
    clock = plan.timing.start_clock
    standing = (max(moment, opening, key=clock) for moment in unfinished if moment is not None)
    return max([min([now, *standing], key=clock), *_actual_times(plan)], key=clock)


def first_touched(plan: Plan) -> Time | None:
    moments = (disruption.moment(plan) for disruption in plan.disruptions)
    touched = (moment for moment in moments if moment is not None)
    return min(touched, key=plan.timing.start_clock, default=None)


def _on_course_until(plan: Plan, operation: Operation) -> Time | None:
    """The last moment at which the operation's recorded progress is no slip."""
    progress = operation.progress
    if progress is None or progress.status is Status.DONE:
        return None
    if progress.status is Status.NOT_STARTED:
        return operation.start
    if progress.finish is not None:
        return progress.finish
    start = operation.start if progress.start is None else progress.start
    way = plan.planned_way(operation)
    so_far = replace(way, duration=max(way.duration - (progress.remaining or 0), ZERO))
    return plan.timing.as_written(operation, start, so_far).finish


def _actual_times(plan: Plan) -> Iterator[Time]:
    for operation in plan.operations:
        if (progress := operation.progress) and operation.recorded_as_begun:
            finish = progress.finish if progress.status is Status.DONE else None
            yield from (time for time in (progress.start, finish) if time is not None)
