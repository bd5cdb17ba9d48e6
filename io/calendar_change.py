"""A change of calendar moves work, and never changes how much of it there is."""

from dataclasses import replace

from recrew.engine.model.plan import Operation, Plan, Status
from recrew.engine.model.units import Time
from recrew.engine.rescheduling.now import now_of
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar


def with_same_work(before: Book, after: Book) -> Plan:
    """The plan of `after`, which is `before` read again under a calendar that may have changed.

    Durations are stored as such and so are safe. This mends what only the dates held.
    """
    old, new, plan = before.calendar, after.calendar, after.plan
    if old is None or new is None or replace(old, origin=new.origin, overtime=new.overtime) == new:
        return plan
    change = _Change(before.plan, old, plan, new)
    return replace(plan, operations=tuple(map(change.mended, plan.operations)))


class _Change:
    def __init__(self, old_plan: Plan, old: Calendar, new_plan: Plan, new: Calendar) -> None:
        self._old_plan, self._old, self._new = old_plan, old, new
        self._old_now, self._new_now = now_of(old_plan), now_of(new_plan)
        self._new_plan, self._keeps_overlaps = new_plan, new_plan.keep_overlaps

    def mended(self, operation: Operation) -> Operation:
        if operation.key not in self._old_plan.index:
            return operation
        was = self._old_plan.operation(operation.key)
        if operation.recorded_status is Status.STARTED:
            return self._with_same_remainder(was, operation)
        if self._keeps_overlaps and not operation.recorded_as_begun and was.start >= self._old_now:
            # Left on its date, it would meet what a holiday pushes on, in an overlap that is kept.
            start = self._as_far_from_now(was.start)
            if start > operation.start and self._is_unedited(was.start, operation.start):
                return replace(operation, start=start)
        return operation

    def _with_same_remainder(self, was: Operation, operation: Operation) -> Operation:
        old, new = was.progress, operation.progress
        if not (old and new) or old.finish is None or new.finish is None:
            return operation
        timing, planned = self._old_plan.timing, self._old_plan.planned(was)
        ahead = timing.start_clock(self._old_now), timing.finish_clock(old.finish)
        left = timing.work_between(was, replace(planned, overtime=was.overtime), *ahead)
        if not left or not self._is_unedited(old.finish, new.finish):
            return operation
        way = replace(planned.way, duration=left)
        finish = self._new_plan.timing.as_written(operation, self._new_now, way).finish
        return replace(operation, progress=replace(new, finish=finish))

    def _as_far_from_now(self, old: Time) -> Time:
        return self._new_now + (old - self._old_now)

    def _is_unedited(self, old: Time, new: Time) -> bool:
        return self._old.time_at(self._new.as_given(new)) == old
