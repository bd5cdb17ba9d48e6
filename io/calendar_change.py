"""A change of calendar moves work, and never changes how much of it there is."""

from dataclasses import replace
from typing import Any, TypeVar

from recrew.engine.disruptions import Delay
from recrew.engine.model.plan import Operation, Plan, Status
from recrew.engine.model.units import ORIGIN, Stretch, Time
from recrew.engine.rescheduling.now import now_of
from recrew.io.book import Book
from recrew.io.calendars.calendar_hours import shop_hours
from recrew.io.calendars.off_hours import with_off_hours
from recrew.io.calendars.shop_calendar import Calendar

T = TypeVar("T")


def with_calendar(book: Book, calendar: Calendar) -> Book:
    """The book under another calendar. Dates stay on the wall clock, and durations as they are."""
    old = book.calendar
    if old is None or old == calendar:
        return book
    plan = _Dates(old, calendar).plan(book.plan)
    if replace(old, origin=calendar.origin, overtime=calendar.overtime) != calendar:
        change = _Change(book.plan, old, plan, calendar)
        plan = replace(plan, operations=tuple(map(change.mended, plan.operations)))
    return replace(book, plan=plan, calendar=calendar)


def from_first_start(book: Book) -> Book:
    """The book with its working time counted from its earliest planned start again."""
    if (calendar := book.calendar) is None:
        return book
    first = min(each.start for each in book.plan.operations)
    starts = (each.start for each in book.plan.operations if each.start == first)
    return with_calendar(book, replace(calendar, origin=min(map(calendar.as_given, starts))))


class _Dates:
    """Carries a plan's moments from one calendar to another, by way of the wall clock."""

    def __init__(self, old: Calendar, new: Calendar) -> None:
        self._old, self._new = old, new
        self._shift = new.clock_at(old.origin) - ORIGIN

    def plan(self, plan: Plan) -> Plan:
        lists = ("projects", "workers", "disruptions", "absences", "breakdowns", "no_overtime")
        values: dict[str, Any] = {x: tuple(map(self._record, getattr(plan, x))) for x in lists}
        history = (
            replace(self._record(each), disruptions=tuple(map(self._record, each.disruptions)))
            for each in plan.history
        )
        return replace(
            plan,
            operations=tuple(self._operation(plan, each) for each in plan.operations),
            history=tuple(history),
            now=self._optional(plan.now),
            hours=shop_hours(self._new, plan.workers),
            **values,
        )

    def _moment(self, time: Time, *, is_finish: bool = False) -> Time:
        # Before any work, “the end of the work so far” would be the evening before the plan.
        return self._new.time_at(self._old.as_given(time, is_finish=is_finish and bool(time)))

    def _optional(self, time: Time | None, *, is_finish: bool = False) -> Time | None:
        return None if time is None else self._moment(time, is_finish=is_finish)

    def _stretch(self, stretch: Stretch) -> Stretch:
        return Stretch(stretch.start + self._shift, stretch.until + self._shift)

    def _record(self, record: T) -> T:
        """Any whose moments are in fields of these names."""
        ends = ("due", "finish") if isinstance(record, Delay) else ("due", "finish", "until")
        values: dict[str, Any] = {
            name: self._moment(value, is_finish=name in ends)
            for name, value in vars(record).items()
            if name in ("start", "now", "leaves", "until", *ends) and value is not None
        }
        if during := getattr(record, "during", None):
            values["during"] = self._stretch(during)
        return replace(record, **values) if values else record  # type: ignore[type-var]

    def _operation(self, plan: Plan, operation: Operation) -> Operation:
        start, original, progress = operation.start, operation.original, operation.progress
        if not plan.planned_way(operation).duration:
            start = self._old.milestone(operation, start)
        return replace(
            operation,
            start=self._moment(start),
            earliest_start=self._optional(operation.earliest_start),
            deadline=self._optional(operation.deadline, is_finish=True),
            lock=self._record(operation.lock),
            previous=operation.previous and self._record(operation.previous),
            progress=progress and with_off_hours(self._new, self._record(progress)),
            original=original
            and (self._moment(original[0]), self._moment(original[1], is_finish=True)),
            overtime=tuple(map(self._stretch, operation.overtime)),
        )


class _Change:
    """Mends what only the dates held: how much of running work is left, and kept overlaps."""

    def __init__(self, old_plan: Plan, old: Calendar, new_plan: Plan, new: Calendar) -> None:
        self._old_plan, self._old, self._new = old_plan, old, new
        self._old_now, self._new_now = now_of(old_plan), now_of(new_plan)
        self._new_plan, self._keeps_overlaps = new_plan, new_plan.keep_overlaps

    def mended(self, operation: Operation) -> Operation:
        was = self._old_plan.operation(operation.key)
        if operation.recorded_status is Status.STARTED:
            return self._with_same_remainder(was, operation)
        if self._keeps_overlaps and not operation.recorded_as_begun and was.start >= self._old_now:
            # Left on its date, it would meet what a holiday pushes on, in an overlap that is kept.
            start = self._as_far_from_now(was.start)
            if start > operation.start:
                return replace(operation, start=start)
        return operation

    def _with_same_remainder(self, was: Operation, operation: Operation) -> Operation:
        old, new = was.progress, operation.progress
        if not (old and new) or old.finish is None or new.finish is None:
            return operation
        timing, planned = self._old_plan.timing, self._old_plan.planned(was)
        ahead = timing.start_clock(self._old_now), timing.finish_clock(old.finish)
        left = timing.work_between(was, replace(planned, overtime=was.overtime), *ahead)
        if not left:
            return operation
        way = replace(planned.way, duration=left)
        finish = self._new_plan.timing.as_written(operation, self._new_now, way).finish
        return replace(operation, progress=replace(new, finish=finish))

    def _as_far_from_now(self, old: Time) -> Time:
        return self._new_now + (old - self._old_now)
