"""Who does what in a period, where, and who is idle: for the Today view and its printed page."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import accumulate
from operator import attrgetter
from typing import NamedTuple

from recrew.engine.messages import tr
from recrew.engine.model.plan import Operation, Status, Worker
from recrew.engine.model.schedule import Assignment, Schedule
from recrew.engine.model.units import ZERO, Key, Time
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.state.period import Period
from recrew.io.text.phrasing import Phrasing, commas, listed, number


class Activity(Enum):
    WORK = auto()
    AWAY = auto()
    IDLE = auto()


class AgendaItem(NamedTuple):
    """Its times are cut to the period."""

    start: Time
    finish: Time
    activity: Activity
    key: Key | None = None


class AgendaRow(NamedTuple):
    worker: str
    item: AgendaItem
    cells: tuple[str, ...]
    """Under `Agenda.header`, after the worker's column."""


def falls_within(
    bounds: tuple[Time, Time], say: Phrasing, operation: Operation, assigned: Assignment
) -> bool:
    """A milestone at the close of work belongs to the day that its date names."""
    start, end = bounds
    if assigned.way.duration or say.calendar is None or assigned.start not in bounds:
        touches = start <= assigned.start or start < assigned.finish
        return start < end and assigned.start < end and touches
    wall = say.calendar.as_given(say.dated_start(operation, assigned))
    after_rest = wall > say.calendar.finish_at(assigned.start)
    return start < end and after_rest == (assigned.start == start)


class Agenda:
    def __init__(
        self, situation: Situation, schedule: Schedule, say: Phrasing, period: Period
    ) -> None:
        self._situation, self._schedule, self._say, self._period = situation, schedule, say, period
        self._start, self._end = period.bounds
        work = self._work_by_worker()
        self.rows: list[AgendaRow] = []
        """Of those with work, or with an absence, in the roster's order."""
        self.idle: list[str] = []
        """Those who are there all the time, and have nothing to do."""
        for worker in schedule.plan.workers if self._start < self._end else ():
            if busy := [*work[worker.name], *self._absences(worker.name)]:
                items = sorted([*busy, *self._gaps(busy)], key=attrgetter("start"))
                self.rows += self._rows(self._label(worker, work[worker.name]), worker.name, items)
            else:
                self.idle.append(worker.name)
        nobody = tr("No crew") if schedule.plan.workers else ""
        self.rows += self._rows(nobody, "", sorted(work[""], key=attrgetter("start")))

    @property
    def header(self) -> tuple[str, ...]:
        return (
            *(tr("Worker"), tr("Time"), tr("Operation")),
            *(tr("Station"), tr("Together with"), tr("Note")),
        )

    def summary(self, most_names: int) -> str:
        if self._start == self._end:
            return tr("No working hours.")
        if self.idle:
            return tr("Idle throughout: {names}", names=listed(self.idle, most_names))
        if not self.rows:
            return tr("No work is planned.")
        return tr("Nobody is idle throughout.") if self._schedule.plan.workers else ""

    def _work_by_worker(self) -> dict[str, list[AgendaItem]]:
        work, bounds = defaultdict(list), (self._start, self._end)
        for operation, assigned in self._schedule:
            if falls_within(bounds, self._say, operation, assigned):
                span = self._cut(assigned.start, assigned.finish)
                for name in dict.fromkeys(assigned.crew or ("",)):
                    work[name].append(AgendaItem(*span, Activity.WORK, operation.key))
        return work

    def _cut(self, start: Time, finish: Time) -> tuple[Time, Time]:
        return max(start, self._start), min(finish, self._end)

    def _absences(self, name: str) -> list[AgendaItem]:
        spans = (self._cut(each.start, each.until) for each in self._situation.away[name])
        return [AgendaItem(start, end, Activity.AWAY) for start, end in spans if start < end]

    def _gaps(self, busy: list[AgendaItem]) -> Iterator[AgendaItem]:
        free_from = self._start
        for start, finish in sorted(item[:2] for item in busy if item.start < item.finish):
            if free_from < start:
                yield AgendaItem(free_from, start, Activity.IDLE)
            free_from = max(free_from, finish)
        if free_from < self._end:
            yield AgendaItem(free_from, self._end, Activity.IDLE)

    def _label(self, worker: Worker, work: list[AgendaItem]) -> str:
        """With the peak load of one who can carry several operations at once."""
        if worker.capacity == 1 or not work:
            return worker.name
        steps = []
        for item in work:
            assert item.key
            share = self._schedule.plan.operation(item.key).share(worker.name)
            steps += [(item.start, share), (item.finish, -share)]
        peak = max(accumulate((step for _, step in sorted(steps)), initial=ZERO))
        load = {"load": number(peak), "capacity": number(worker.capacity)}
        return tr("{name} (load {load} of {capacity})", name=worker.name, **load)

    def _rows(self, label: str, name: str, items: Iterable[AgendaItem]) -> list[AgendaRow]:
        return [AgendaRow(label, item, self._cells(name, item)) for item in items]

    def _cells(self, name: str, item: AgendaItem) -> tuple[str, ...]:
        if item.key is None:
            what = tr("Idle") if item.activity is Activity.IDLE else tr("Away")
            return self._times(item), what, "", "", ""
        plan, assigned = self._schedule.plan, self._schedule[item.key]
        operation = plan.operation(item.key)
        title = f"{plan.label(item.key)}  {operation.name}".strip()
        if assigned.way.method:
            title = tr("{names} ({method})", names=title, method=assigned.way.method)
        others = listed([other for other in assigned.crew if other != name])
        note = commas(self._notes(name, operation, assigned))
        return self._times(item), title, operation.station, others, note

    def _times(self, item: AgendaItem) -> str:
        text = self._period.time_text
        if item.start == item.finish:
            return text(item.start, is_finish=item.start == self._end)
        return f"{text(item.start)} – {text(item.finish, is_finish=True)}"

    def _notes(self, name: str, operation: Operation, assigned: Assignment) -> Iterator[str]:
        if (status := self._situation.status(operation.key)) is not Status.NOT_STARTED:
            yield tr("Done") if status is Status.DONE else tr("Running")
        if (share := operation.share(name)) != 1:
            yield tr("{share}% of a person", share=number(100 * share, 0))
        if assigned.finish > self._end:
            yield tr("until {time}", time=self._say.finish(assigned.finish))
