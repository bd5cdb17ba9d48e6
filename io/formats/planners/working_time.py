"""Finds the one calendar under which a planning program's tasks all keep their dates."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from recrew.io.calendars.shop_calendar import DAY, Calendar, Shift, SpecialDay
from recrew.io.formats.planners.foreign import OFFICE_DAY, Day, ForeignPlan, Task, WorkCalendar

TOLERANCE = 1 / 50
"""In hours: files round their times to the minute."""
_MOST_CANDIDATES = 6


class WorkingTime:
    """`chosen` is the file's calendar that most tasks agree with, and `shop` is made from it."""

    def __init__(self, plan: ForeignPlan) -> None:
        self._plan = plan
        self._dated = [task for task in plan.work if task.start and task.finish]
        moments = (task.start or task.finish for task in plan.work)
        self._origin = min(filter(None, moments), default=plan.start or datetime(2000, 1, 3))
        self.chosen = max(self._candidates(), key=self._agreement)
        self.shop = self._as_shop(self.chosen)
        for task in self._dated:
            self._complete_times(task)
        self.opened: dict[date, Day] = {}
        """The days that get more hours, since a task starts or ends in them by its own calendar."""
        for task in self._dated:
            self._open_ends(task)
        self.shop = self._as_shop(
            WorkCalendar("", self.chosen.week, self.chosen.exceptions | self.opened)
        )

    def between(self, start: datetime, end: datetime) -> float:
        return _between(self.shop, start, end)

    def length(self, task: Task) -> float | None:
        if task.start and task.finish and task.start <= task.finish:
            return self.between(task.start, task.finish)
        if task.elapsed and task.start and task.duration:
            return self.between(task.start, task.start + timedelta(hours=task.duration))
        return task.duration

    def is_outside(self, task: Task) -> bool:
        ends = (task.start, task.finish) if task.start != task.finish else ()
        return any(moment and not _is_worked(self.shop, moment) for moment in ends)

    def calendar_of(self, task: Task) -> WorkCalendar | None:
        """Its own, else that of its people, else the plan's."""
        of_people = (resource.calendar for resource in task.units)
        return task.calendar or next(filter(None, of_people), self._plan.calendar)

    def _candidates(self) -> list[WorkCalendar]:
        """The plan's own first, so that it wins a tie."""
        used = Counter(map(self.calendar_of, self._plan.work)).most_common(_MOST_CANDIDATES)
        # A person's days off are not the shop's.
        personal = {resource.calendar for resource in self._plan.resources}
        personal -= {self._plan.calendar, *(task.calendar for task in self._plan.work)}
        holidays = self._plan.calendar.exceptions if self._plan.calendar else {}
        given = [
            WorkCalendar(each.name, each.week, holidays) if each in personal else each
            for each in (self._plan.calendar, *(calendar for calendar, _ in used))
            if each and any(each.week)
        ]
        weeks = [(OFFICE_DAY,) * days + ((),) * (7 - days) for days in (5, 6, 7)]
        return given or [WorkCalendar("", week) for week in (*weeks, (((0, DAY),),) * 7)]

    def _agreement(self, calendar: WorkCalendar) -> tuple[int, int]:
        shop = self._as_shop(calendar)
        agreeing = sum(
            abs(_between(shop, task.start, task.finish) - task.duration) < TOLERANCE
            for task in self._dated
            if task.start and task.finish and task.duration and not task.elapsed
        )
        return agreeing, sum(task.calendar is calendar for task in self._dated)

    def _as_shop(self, calendar: WorkCalendar) -> Calendar:
        week = calendar.week
        shifts = (
            Shift(frozenset(at for at in range(7) if hours in week[at]), hours)
            for hours in sorted({hours for day in week for hours in day})
        )
        special = (
            SpecialDay(day, bool(hours), hours)
            for day, hours in sorted(calendar.exceptions.items())
            if hours != week[day.weekday()]
        )
        return Calendar(self._origin, tuple(shifts), tuple(special))

    def _complete_times(self, task: Task) -> None:
        """Some programs write days, as midnights. The duration shows if the last day is worked."""
        assert task.start and task.finish
        if task.elapsed or (task.start == task.finish and not task.duration):
            return
        if task.finish.time() == time() and task.duration:
            evening = self.shop.end_of_day(task.finish.date())
            if abs(self.between(task.start, evening) - task.duration) < TOLERANCE:
                task.finish = evening
        own = self.calendar_of(task) or self.chosen
        if task.start.time() == time() and all(a for a, _ in own.hours_on(task.start.date())):
            task.start = min(self.shop.start_of_day(task.start.date()), task.finish)

    def _open_ends(self, task: Task) -> None:
        own = self.calendar_of(task)
        if task.elapsed or not task.start or not task.finish or not self.is_outside(task):
            return
        for moment in (task.start, task.finish):
            if not _is_worked(self.shop, moment):
                day = (moment - timedelta(seconds=moment is task.finish)).date()
                # A task that was placed by hand is worked on its days, whatever its calendar says.
                hours = (own.hours_on(day) if own else ()) or max(self.chosen.week)
                if added := tuple(_within(hours, day, task.start, task.finish)):
                    usual = self.opened.get(day, self.chosen.hours_on(day))
                    if (merged := _merged(usual + added)) != _merged(usual):
                        self.opened[day] = merged


def _between(shop: Calendar, start: datetime, end: datetime) -> float:
    return float(shop.time_at(end) - shop.time_at(start))


def _is_worked(shop: Calendar, moment: datetime) -> bool:
    """Also at the very start or end of a working period."""
    second = timedelta(seconds=1)
    return _between(shop, moment - second, moment + second) > 0


def _within(hours: Day, day: date, start: datetime, end: datetime) -> Iterator[tuple[int, int]]:
    first, last = (
        int((each - datetime.combine(day, time())).total_seconds()) for each in (start, end)
    )
    return ((max(a, first), min(b, last)) for a, b in hours if max(a, first) < min(b, last))


def _merged(periods: Day) -> Day:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(periods):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return tuple(merged)
