"""What all the schedules of one situation share, worked out once; and their bars."""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import compress, count, starmap
from operator import add, eq, truediv
from typing import TypeAlias

from recrew.engine.disruptions import Delay, Disruption, ProcessChange, Rework
from recrew.engine.messages import tr
from recrew.engine.model.plan import Link, Lock, Plan, Status
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key, Time
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.charts.gantt.layout.scene import AbsenceBar, Bar, Mark, Span, TimeMarker
from recrew.gui.charts.time_scale import TimeScale, scale_for
from recrew.io.book import Book
from recrew.io.text.phrasing import Phrasing

_Times: TypeAlias = tuple[list[float], list[float]]
"""Starts and finishes."""

_NO_LOCK = Lock()
_MOST_KEPT = 4


class ChartModel:
    def __init__(self, book: Book, situation: Situation) -> None:
        self.book = book
        self.situation = situation
        self._phrasing = Phrasing.of(book)
        self._baseline_times = _times(situation.baseline)
        self._recent: deque[tuple[Schedule, list[Bar]]] = deque(maxlen=_MOST_KEPT)
        moments = [min(self._baseline_times[0]), max(self._baseline_times[1])]
        moments += [float(time) for op in situation.plan.operations for time in op.original or ()]
        moments += [float(situation.now), *(float(p.due) for p in situation.revised.projects)]
        self._range = min(moments), max(moments)
        self.scale: TimeScale = scale_for(book.calendar, *self._range)

    @property
    def phrasing(self) -> Phrasing:
        return replace(self._phrasing, calendar=self.scale.calendar)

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
        """With no marks but for estimates, since nothing has happened to the baseline."""
        baseline = self.situation.baseline
        marks = [Mark.ESTIMATED * each.way.estimated for each in baseline.assignments]
        return self._bars(baseline, self._baseline_times, marks)

    def bars(self, schedule: Schedule, in_conflict: Iterable[Key] = ()) -> list[Bar]:
        """One for each operation, in the plan's order."""
        bars = next((bars for known, bars in self._recent if known is schedule), None)
        if bars is None:
            times = _times(schedule)
            self._cover(min(times[0]), max(times[1]))
            bars = self._bars(schedule, times, self._marks(schedule, times[0]))
            self._recent.append((schedule, bars))
        bars = list(bars)
        for at in (schedule.plan.index[key] for key in in_conflict if key in schedule.plan.index):
            bars[at] = bars[at]._replace(marks=bars[at].marks | Mark.CONFLICT)
        return bars

    def planned(self, original: bool) -> Mapping[Key, Span]:
        """Where the baseline lies. It lacks the operations that disruptions added."""
        if not original:
            return self._baseline_spans
        earlier = (each for each in self.situation.revised.operations if each.original)
        spans = {each.key: self.scale.span(*map(float, each.original or ())) for each in earlier}
        return {**self._baseline_spans, **spans}

    @cached_property
    def _baseline_spans(self) -> Mapping[Key, Span]:
        spans = zip(*self._spans(self.situation.baseline, self._baseline_times), strict=True)
        return dict(zip(self.situation.plan.index, spans, strict=True))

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
            if start != planned:
                mark |= Mark.LATER if start > planned else Mark.EARLIER
            same = assignment.crew == operation.crew and assignment.way.method == operation.method
            if not same and assignment.changes_crew(operation):
                mark |= Mark.CHANGED
            marks.append(mark | Mark.ESTIMATED if assignment.way.estimated else mark)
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
            | Mark.DISRUPTED * (operation.key in disrupted)
            | Mark.LOCKED * (operation.lock != _NO_LOCK)
            for operation in plan.operations
        )
        return list(zip(_floats(each.start for each in plan.operations), marks, strict=True))

    def away(self, worker: str) -> list[AbsenceBar]:
        absences = self.situation.away.get(worker, [])
        return [AbsenceBar(*self.scale.span(float(a.start), float(a.until)), a) for a in absences]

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
            self.scale = scale_for(self.book.calendar, *self._range)


def _floats(times: Iterable[Time]) -> list[float]:
    # A third of the time that `float` takes over fractions.
    return list(starmap(truediv, map(Fraction.as_integer_ratio, times)))


def _times(schedule: Schedule) -> _Times:
    starts = _floats(each.start for each in schedule.assignments)
    durations = _floats(each.way.duration for each in schedule.assignments)
    return starts, list(map(add, starts, durations))
