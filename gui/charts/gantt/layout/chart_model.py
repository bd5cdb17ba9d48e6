"""What all the schedules of one situation share, worked out once; and their bars."""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial, reduce
from itertools import compress, count, starmap
from operator import add, eq, or_, truediv
from typing import TypeAlias

from recrew.engine.analysis.work_periods import common_timing
from recrew.engine.disruptions import Delay, Disruption, ProcessChange, Rework
from recrew.engine.messages import tr
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.shop_hours import ShopHours
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.plan import Link, Lock, Plan, Status
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Clock, Key, Time
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.charts.clock_scale import ClockScale
from recrew.gui.charts.gantt.layout.pauses import Pauses
from recrew.gui.charts.gantt.layout.scene import Bar, Mark, Span, TimeMarker
from recrew.gui.charts.time_scale import TimeScale, scale_for
from recrew.io.book import Book
from recrew.io.text.phrasing import Phrasing

_Times: TypeAlias = tuple[list[float], list[float]]
"""Starts and finishes, on the clock of the model's timing."""

_NO_LOCK = Lock()
_MOST_KEPT = 4


class ChartModel:
    def __init__(self, book: Book, situation: Situation) -> None:
        self.book = book
        self.situation = situation
        self._phrasing = Phrasing.of(book)
        self.timing = timing = common_timing(situation.revised, situation.plan)
        self.pauses = (
            Pauses(timing, timing.hours.shop, situation.baseline) if timing.hours else None
        )
        self._baseline_times = self._times(situation.baseline)
        self._recent: deque[tuple[Schedule, list[Bar]]] = deque(maxlen=_MOST_KEPT)
        times = [time for op in situation.plan.operations for time in op.original or ()]
        times += [situation.now, *(project.due for project in situation.revised.projects)]
        moments = _floats(map(timing.start_clock, times))
        moments += min(self._baseline_times[0]), max(self._baseline_times[1])
        self._range = min(moments), max(moments)
        self.scale = self._new_scale()

    @property
    def phrasing(self) -> Phrasing:
        return replace(self._phrasing, calendar=self.scale.calendar)

    def title(self, key: Key) -> str:
        """An operation's name, also where only the baseline still has it."""
        revised = self.situation.revised
        return (revised if key in revised.index else self.situation.plan).title(key)

    @cached_property
    def disruptions(self) -> Mapping[Key, list[Disruption]]:
        """The disrupted operations. One that a disruption added or cut short has an empty list."""
        plan = self.situation.plan
        found: dict[Key, list[Disruption]] = {}
        for disruption in plan.disruptions:
            if isinstance(disruption, Rework | ProcessChange | Delay):
                found.setdefault(disruption.operation, []).append(disruption)
        for operation in self.situation.revised.operations:
            if operation.key not in plan.index:
                found.setdefault(operation.key, [])
        return found

    @cached_property
    def followers(self) -> Mapping[Key, list[tuple[Key, Link]]]:
        followers = defaultdict(list)
        for operation in self.situation.revised.operations:
            for link in operation.links:
                followers[link.predecessor].append((operation.key, link))
        return dict(followers)

    @cached_property
    def baseline_bars(self) -> list[Bar]:
        """With no marks of change, since nothing has happened to the baseline."""
        baseline = self.situation.baseline
        marks = list(map(_own_marks, baseline.assignments))
        return self._bars(baseline, self._baseline_times, marks)

    def bars(self, schedule: Schedule, in_conflict: Iterable[Key] = ()) -> list[Bar]:
        """One for each operation, in the plan's order."""
        bars = next((bars for known, bars in self._recent if known is schedule), None)
        if bars is None:
            times = self._times(schedule)
            self._cover(min(times[0]), max(times[1]))
            bars = self._bars(schedule, times, self._marks(schedule, times[0]))
            self._recent.append((schedule, bars))
        bars = list(bars)
        for at in (schedule.plan.index[key] for key in in_conflict if key in schedule.plan.index):
            bars[at] = bars[at]._replace(marks=bars[at].marks | Mark.CONFLICT)
        return bars

    def planned(self, original: bool) -> Mapping[Key, Span]:
        """Where the baseline lies. It lacks new work."""
        if not original:
            return self._baseline_spans
        earlier = (each for each in self.situation.revised.operations if each.original)
        spans = {each.key: self.span(*each.original or ()) for each in earlier}
        return {**self._baseline_spans, **spans}

    @cached_property
    def _baseline_spans(self) -> Mapping[Key, Span]:
        spans = zip(*self._spans(self.situation.baseline, self._baseline_times), strict=True)
        pairs = zip(self.situation.plan.operations, spans, strict=True)
        return {operation.key: span for operation, span in pairs if not operation.is_new}

    def span(self, start: Time, finish: Time) -> Span:
        clocks = self.timing.start_clock(start), self.timing.finish_clock(finish)
        return self.scale.span(*map(float, clocks))

    def _times(self, schedule: Schedule) -> _Times:
        assignments = schedule.assignments
        if self.pauses:
            spans = list(map(self.timing.span, assignments))
            starts = _floats(each.start for each in spans)
            return starts, list(map(max, starts, _floats(each.until for each in spans)))
        starts = _floats(each.start for each in assignments)
        return starts, list(map(add, starts, _floats(each.way.duration for each in assignments)))

    def _bars(self, schedule: Schedule, times: _Times, marks: list[int]) -> list[Bar]:
        spans = self._spans(schedule, times)
        return list(map(Bar, *spans, marks, schedule.plan.operations, schedule.assignments))

    def _spans(self, schedule: Schedule, times: _Times) -> _Times:
        lefts, rights = map(list, self.scale.spans(*times))
        for at in compress(count(), map(eq, *times)):  # The milestones.
            time = self.phrasing.dated_start(schedule.plan.operations[at], schedule.assignments[at])
            lefts[at] = rights[at] = self.scale.moment(time)
        return lefts, rights

    def _marks(self, schedule: Schedule, starts: list[float]) -> list[int]:
        known = self._revised_facts if schedule.plan is self.situation.revised else None
        marks = []
        for (operation, assignment), start, (planned, mark) in zip(
            schedule, starts, known or self._facts(schedule.plan), strict=True
        ):
            if start != planned and not operation.is_new:
                mark |= Mark.LATER if start > planned else Mark.EARLIER
            same = assignment.crew == operation.crew and assignment.way.method == operation.method
            if not same and assignment.changes_crew(operation):
                mark |= Mark.CHANGED
            marks.append(mark | _own_marks(assignment))
        for key in schedule.missed_deadlines:
            marks[schedule.plan.index[key]] |= Mark.LATE
        return marks

    @cached_property
    def _revised_facts(self) -> list[tuple[float, int]]:
        return self._facts(self.situation.revised)

    def _facts(self, plan: Plan) -> list[tuple[float, int]]:
        """Each operation's planned start, and the marks that it has in every schedule."""
        situation, disrupted = self.situation, self.disruptions
        started = {
            key: Mark.DONE if situation.status(key) is Status.DONE else Mark.RUNNING
            for key in situation.started
        }
        marks = (
            started.get(operation.key, 0)
            | (Mark.NEW if operation.is_new else Mark.DISRUPTED * (operation.key in disrupted))
            | Mark.LOCKED * (operation.lock != _NO_LOCK)
            for operation in plan.operations
        )
        starts = _floats(self.timing.start_clock(each.start) for each in plan.operations)
        return list(zip(starts, marks, strict=True))

    def now_line(self) -> TimeMarker:
        now = self.situation.now
        tip = tr("Now: {time}", time=self.phrasing.start(now))
        return TimeMarker(self.scale.moment(now), tr("Now"), tip)

    def due_lines(self, finishes: Mapping[str, float]) -> list[TimeMarker]:
        """For the projects whose finishes are given, as places."""
        lines = []
        for project in self.situation.revised.projects:
            if project.name not in finishes:
                continue
            place = self.scale.moment(project.due, is_finish=True)
            due = self.phrasing.finish(project.due)
            if len(self.situation.revised.projects) > 1:
                flag = tr("{project} due", project=project.name)
                tip = tr("{project} is due: {time}", project=project.name, time=due)
            else:
                flag, tip = tr("Due"), tr("Due: {time}", time=due)
            lines.append(
                TimeMarker(place, flag, tip, project.name, finishes[project.name] > place + 1e-7)
            )
        return lines

    def _cover(self, first: float, last: float) -> None:
        if not self.scale.covers(first, last):
            self._range = min(first, self._range[0]), max(last, self._range[1])
            self.scale = self._new_scale()

    def _new_scale(self) -> TimeScale:
        if not self.timing.hours:
            return scale_for(self.book.calendar, *self._range)
        kind = partial(ClockScale, overtime=_possible_overtime(self.timing.hours, self.situation))
        return scale_for(self.book.calendar, *self._range, kind)


def _possible_overtime(hours: ShopHours, situation: Situation) -> Timetable:
    """What the plan works already, and what anyone is offered."""
    willing = (each for each in situation.revised.workers if each.overtime_limit != 0)
    offered = {offer.hours for worker in willing for offer in hours.of(worker).offers}
    planned = (each for operation in situation.plan.operations for each in operation.overtime)
    return reduce(or_, offered, Timetable.of(planned))


def _own_marks(assignment: Assignment) -> int:
    way = assignment.way
    overtime = Mark.OVERTIME if assignment.overtime else 0
    return Mark.ESTIMATED * way.estimated | Mark.ELAPSED * way.elapsed | overtime


def _floats(times: Iterable[Clock | Time]) -> list[float]:
    # A third of the time that `float` takes over fractions.
    return list(starmap(truediv, map(Fraction.as_integer_ratio, times)))  # type: ignore[arg-type]
