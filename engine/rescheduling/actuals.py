"""Turns recorded progress into times: what is done ended by now, and what remains runs from now."""

from dataclasses import replace

from recrew.engine.model.plan import Operation, Overrun, Plan, Progress, Status
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import ZERO, Time
from recrew.engine.rescheduling.now import first_touched


def apply_progress(plan: Plan, revision: Revision) -> tuple[Overrun, ...]:
    """Give the operations recorded as begun their actual times. Returns those that ran over."""
    actuals, overruns = _Actuals(plan, revision.now), []
    for operation in plan.operations:
        if operation.progress is None or not operation.recorded_as_begun:
            continue
        key, planned = operation.key, plan.planned_way(operation).duration
        start, finish = actuals.times(operation, operation.progress, planned)
        revision.actual_starts[key] = start
        if finish - start != planned:
            _set_duration(revision, operation, planned, finish - start)
        if finish - start > planned:
            overruns.append(Overrun(key, finish - start - planned))
    return tuple(overruns)


def _set_duration(revision: Revision, operation: Operation, planned: Time, actual: Time) -> None:
    if planned and operation.recorded_status is Status.STARTED:
        # Should another crew take over, the work has grown for that one too.
        revision.change_durations(operation.key, lambda duration: duration * actual / planned)
    revision.set_planned_duration(operation.key, actual)


def settled_progress(revision: Revision, operation: Operation) -> Operation:
    """The operation with a recorded finish or remainder that agrees with its revised duration."""
    progress = operation.progress
    if progress is None or not operation.recorded_as_begun:
        return operation
    finish = revision.finish(operation.key)
    if progress.remaining is None and progress.finish in (None, finish):
        return operation
    return replace(operation, progress=replace(progress, finish=finish, remaining=None))


class _Actuals:
    def __init__(self, plan: Plan, now: Time) -> None:
        self._now = now
        self._now_is_given = plan.now is not None
        touched = first_touched(plan)
        self._now_is_firm = self._now_is_given or (touched is not None and touched <= now)
        """Only the user's now, or a disruption's, is reason to move undated progress."""

    def times(self, operation: Operation, progress: Progress, planned: Time) -> tuple[Time, Time]:
        if progress.status is Status.DONE:
            return self._done(operation, progress, planned)
        return self._running(operation, progress, planned)

    def _is_ahead(self, time: Time) -> bool:
        return self._now_is_firm and time > self._now

    def _done(self, operation: Operation, progress: Progress, planned: Time) -> tuple[Time, Time]:
        start, finish = progress.start, progress.finish
        if finish is None:
            finish = (operation.start if start is None else start) + planned
            if self._is_ahead(finish):
                finish = self._now if start is None else max(start, self._now)
        if start is None:
            as_planned = progress.finish is not None and operation.start < finish
            start = operation.start if as_planned else finish - planned
        return start, finish

    def _running(
        self, operation: Operation, progress: Progress, planned: Time
    ) -> tuple[Time, Time]:
        start, finish, remaining = progress.start, progress.finish, progress.remaining
        if start is None:
            start = operation.start
            if self._is_ahead(start):
                start = self._now - (ZERO if remaining is None else max(planned - remaining, ZERO))
        if finish is None:
            finish = start + planned
            if remaining is not None:
                from_now = max(start, self._now) + remaining
                # An inferred now may be too early, and must not make the work shrink.
                finish = from_now if self._now_is_given else max(finish, from_now)
        return min(start, finish), max(finish, self._now)
