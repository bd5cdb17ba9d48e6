"""Where an operation lies in the shop's hours, if it does not simply advance in all of them."""

from collections import Counter
from functools import reduce
from operator import and_

from recrew.engine.model.hours.timetable import ALWAYS, Timetable
from recrew.engine.model.plan import Link
from recrew.engine.model.units import FOREVER, Clock, Time
from recrew.io.calendars.calendar_hours import shop_hours
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.tables.workers import Roster


class CrewHours:
    def __init__(self, calendar: Calendar | None, roster: Roster) -> None:
        self._calendar, self._roster = calendar, roster
        differ = calendar and (calendar.roster or any(w.shift for w in roster.workers.values()))
        self._hours = shop_hours(calendar, roster.workers.values()) if calendar else None
        self.differ = bool(differ)
        """Whether any worker has hours of their own."""
        shifts = Counter(worker.shift for worker in roster.workers.values())
        self.commonest_shift = max(shifts, key=shifts.__getitem__, default="")
        self._common: dict[tuple[str, ...], Timetable | None] = {}

    def shift_of(self, draft: DraftOperation) -> str:
        """The shift whose days its duration counts; empty for the shop's."""
        if not draft.crew:
            return self.commonest_shift if draft.makeup else ""
        return self._roster.shift_of(draft.crew)

    def first_hour(self, crew: tuple[str, ...], start: Time) -> Clock:
        """When, from `start` on, these are first at work together."""
        if self._hours is None or not self.differ:
            return Clock(start)  # Everyone has the same hours, so working time serves as the clock.
        hours = reduce(and_, map(self._own, crew))
        first = hours.when_worked(hours.worked(self._clock(start)), after_rest=True)
        return FOREVER if first is None else first

    def keeps_times(self, name: str, draft: DraftOperation) -> bool:
        """Whether a worker's own hours hold all of its work between its start and its finish."""
        if not self.differ or draft.start is None or draft.elapsed:
            return True
        start = self._clock(draft.start)
        finish = self._clock(draft.start + draft.duration, is_finish=True)
        is_there = self.first_hour((name,), draft.start) == start
        return is_there and self._own(name).hours_in(start, finish) >= draft.work

    def work_between(self, draft: DraftOperation, start: Time, finish: Time) -> Time:
        hours = self._of(draft)
        if hours is None or finish < start:
            return finish - start
        return hours.hours_in(self._clock(start), self._clock(finish, is_finish=True))

    def start_for(self, draft: DraftOperation, finish: Time) -> Time:
        """The start at which the work ends then."""
        if (hours := self._of(draft)) is not None:
            left = hours.worked(self._clock(finish, is_finish=True)) - draft.work
            if (start := hours.when_worked(left, after_rest=True)) is not None:
                return self._time(start)
        return finish - draft.work

    def stretch(self, draft: DraftOperation, *, may_move: bool = False) -> None:
        """Sets how long it lasts from its start, which may move to its crew's first hour."""
        if draft.start is None or not draft.work or (hours := self._of(draft)) is None:
            return
        worked = hours.worked(self._clock(draft.start))
        first = hours.when_worked(worked, after_rest=True)
        last = hours.when_worked(worked + draft.work, after_rest=False)
        if first is not None and last is not None:
            draft.start = self._time(first) if may_move else draft.start
            draft.finish = self._time(last)
            draft.duration = draft.finish - draft.start

    def earliest_start(self, link: Link, before: DraftOperation, draft: DraftOperation) -> Time:
        assert before.start is not None
        finish = before.start + before.duration if before.finish is None else before.finish
        on_clock = link.elapsed or (draft.elapsed and not link.lag)
        if self._calendar is None or not on_clock:
            return link.earliest_start(before.start, finish, draft.duration)
        from_finish = link.kind.from_finish
        clock = self._clock(finish if from_finish else before.start, is_finish=from_finish)
        bound = self._time(clock + link.lag)
        return self.start_for(draft, bound) if link.kind.to_finish else bound

    def latest(self, times: list[Time]) -> Time:
        """Of times that are one working time, such as in one night, the last on the clock."""
        last = max(times)
        same = [time for time in times if time == last]
        return max(same, key=self._clock) if self._calendar and same[1:] else last

    def _of(self, draft: DraftOperation) -> Timetable | None:
        if self._hours is None or draft.elapsed:
            return ALWAYS if self._hours else None
        common = self._on_shift(draft.crew) if self.differ and draft.crew else None
        if not draft.overtime:
            return common
        return (common or self._hours.shop) | Timetable.of(draft.overtime)

    def _on_shift(self, crew: tuple[str, ...]) -> Timetable | None:
        assert self._hours is not None
        if crew not in self._common:
            common = reduce(and_, map(self._own, crew))
            self._common[crew] = common if common and common != self._hours.shop else None
        return self._common[crew]

    def _own(self, name: str) -> Timetable:
        assert self._hours is not None
        return self._hours.of(self._roster.workers[name]).regular

    def _clock(self, time: Time, *, is_finish: bool = False) -> Clock:
        assert self._calendar is not None
        return self._calendar.clock_at(self._calendar.as_given(time, is_finish=is_finish))

    def _time(self, clock: Clock) -> Time:
        assert self._calendar is not None
        return self._calendar.time_at(self._calendar.wall_at(clock))
