"""What all the schedules of one situation share, worked out once; and their bars."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from recrew.engine.disruptions import Delay, Disruption, ProcessChange, Rework
from recrew.engine.plan import Link, Lock, Operation
from recrew.engine.schedule import Schedule
from recrew.engine.situation import Situation
from recrew.engine.units import Key, Time
from recrew.engine.words import tr
from recrew.gui.charts.scene import Away, Bar, Line, Mark, Span
from recrew.gui.charts.time_scale import TimeScale, scale_for
from recrew.io.book import Book
from recrew.io.phrasing import Phrasing

_NO_LOCK = Lock()


class Backdrop:
    def __init__(self, book: Book, situation: Situation) -> None:
        self.book = book
        self.situation = situation
        self._times = {
            operation.key: _floats(operation.start, planned.way.duration)
            for operation, planned in situation.baseline
        }
        moments = [time for span in self._times.values() for time in span]
        moments += [float(time) for op in situation.plan.operations for time in op.original or ()]
        moments += [float(situation.now), *(float(p.due) for p in situation.revised.projects)]
        self._range = min(moments), max(moments)
        self.scale: TimeScale = scale_for(book.calendar, *self._range)

    @property
    def phrasing(self) -> Phrasing:
        return Phrasing(self.scale.calendar, self.book.plan.currency)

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
    def _lasting_marks(self) -> Mapping[Key, int]:
        return {
            operation.key: Mark.STARTED * (operation.key in self.situation.started)
            | Mark.DISRUPTED * (operation.key in self.disruptions)
            | Mark.LOCKED * (operation.lock != _NO_LOCK)
            for operation in self.situation.revised.operations
        }

    def bars(self, schedule: Schedule, in_conflict: Iterable[Key] = ()) -> list[Bar]:
        """One for each operation, in the plan's order."""
        times = [_floats(each.start, each.way.duration) for each in schedule.assignments]
        self._cover(min(times)[0], max(finish for _, finish in times))
        span, lasting, in_conflict = self.scale.span, self._lasting_marks, set(in_conflict)
        bars = []
        for (operation, assignment), (start, finish) in zip(schedule, times, strict=True):
            marks = lasting[operation.key]
            planned_start = _float(operation.start)
            if start != planned_start:
                marks |= Mark.LATER if start > planned_start else Mark.EARLIER
            if assignment.changes_crew(operation):
                marks |= Mark.CHANGED
            if assignment.way.estimated:
                marks |= Mark.ESTIMATED
            if operation.key in in_conflict:
                marks |= Mark.CONFLICT
            left, right = span(start, finish)
            bars.append(Bar(left, right, marks, operation, assignment))
        return bars

    def planned(self, operation: Operation, original: bool) -> Span | None:
        """The place of an operation's baseline, unless a disruption added the operation."""
        if original and operation.original:
            return self.scale.span(*map(float, operation.original))
        times = self._times.get(operation.key)
        return self.scale.span(*times) if times else None

    def away(self, worker: str) -> list[Away]:
        absences = self.situation.away.get(worker, [])
        return [Away(*self.scale.span(float(a.start), float(a.until)), a) for a in absences]

    def now_line(self) -> Line:
        now = self.situation.now
        tip = tr("Now: {time}", time=self.phrasing.start(now))
        return Line(self.scale.moment(now), tr("Now"), tip)

    def due_lines(self, finishes: Mapping[str, float]) -> list[Line]:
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
                Line(place, flag, tip, project.name, finishes[project.name] > place + 1e-7)
            )
        return lines

    def _cover(self, first: float, last: float) -> None:
        if not self.scale.covers(first, last):
            self._range = min(first, self._range[0]), max(last, self._range[1])
            self.scale = scale_for(self.book.calendar, *self._range)


def _float(time: Time) -> float:
    # A third of the time that `float` takes over a fraction.
    numerator, denominator = time.as_integer_ratio()
    return numerator / denominator


def _floats(start: Time, duration: Time) -> Span:
    begin = _float(start)
    return begin, begin + _float(duration)
