"""Cuts each worker's time in a period into work, overtime, pauses, absences and idle time."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from recrew.engine.analysis.work_periods import advancing, overlap, without
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.plan import Operation, Worker
from recrew.engine.model.units import FOREVER, Clock, Key, Stretch
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.state.period import Period
from recrew.io.text.phrasing import Phrasing

Work: TypeAlias = Sequence[tuple[Operation, Assignment]]


class Activity(Enum):
    WORK = auto()
    OVERTIME = auto()
    PAUSED = auto()
    """The worker is there, and their operation waits for someone or something else."""
    AWAY = auto()
    IDLE = auto()


class AgendaItem(NamedTuple):
    """Its times are on the clock of the situation's timing, and cut to the period."""

    start: Clock
    finish: Clock
    activity: Activity
    key: Key | None = None


class AgendaItems:
    def __init__(self, situation: Situation, say: Phrasing, period: Period) -> None:
        self._situation, self._timing, self._say = situation, situation.timing, say
        self.bounds = period.on_clock(self._timing)
        self.shop_works = bool(self._timing.on_shift("", self.bounds))

    def touches(self, operation: Operation, assigned: Assignment) -> bool:
        """A milestone at the close of work belongs to the day that its date names."""
        (start, end), calendar = self.bounds, self._say.calendar
        if assigned.way.duration:
            first, last = self._timing.span(assigned)
            return max(start, first) < min(end, last)
        time = self._moment(operation, assigned)
        if calendar is None or self._timing.hours or time not in self.bounds:
            return start <= time < end
        wall = calendar.as_given(self._say.dated_start(operation, assigned))
        closing = calendar.wall_on(self._timing, time, is_finish=True)
        return start < end and (wall > closing) == (time == start)

    def is_employed(self, worker: Worker) -> bool:
        return self._gone_from(worker) > self.bounds.start

    def of_worker(self, worker: Worker, work: Work) -> list[AgendaItem]:
        """Earliest first. None for one who is off, and works no overtime."""
        timing, gone = self._timing, Stretch(self._gone_from(worker), FOREVER)
        own = without(timing.on_shift(worker.name, self.bounds), [gone])
        away = [
            Stretch(timing.start_clock(each.start), timing.finish_clock(each.until))
            for each in self._situation.away[worker.name]
        ]
        items = [item for pair in work for item in self._work(*pair, own, away)]
        for absence in away:
            items += _items(overlap(own, [absence]), own, Activity.AWAY)
        held = (timing.span(assigned) for _, assigned in work)
        items += _items(without(own, [*held, *away]), own, Activity.IDLE)
        return sorted(items, key=attrgetter("start"))

    def of_nobody(self, work: Work) -> list[AgendaItem]:
        shop = self._timing.on_shift("", self.bounds)
        items = (
            item
            for operation, assigned in work
            for item in self._work(
                operation, assigned, [self.bounds] if assigned.way.elapsed else shop, []
            )
        )
        return sorted(items, key=attrgetter("start"))

    def _work(
        self, operation: Operation, assigned: Assignment, own: list[Stretch], away: list[Stretch]
    ) -> Iterator[AgendaItem]:
        key = operation.key
        if not assigned.way.duration:
            time = self._moment(operation, assigned)
            yield AgendaItem(time, time, Activity.WORK, key)
            return
        worked = advancing(self._timing, operation, assigned, self.bounds)
        yield from _items(overlap(worked, own), own, Activity.WORK, key)
        extra = without(overlap(worked, assigned.overtime), own)
        yield from (AgendaItem(*each, Activity.OVERTIME, key) for each in extra)
        waiting = without(overlap(own, [self._timing.span(assigned)]), [*worked, *away])
        yield from _items(waiting, own, Activity.PAUSED, key)

    def _moment(self, operation: Operation, milestone: Assignment) -> Clock:
        return self._timing.start_clock(self._say.dated_start(operation, milestone))

    def _gone_from(self, worker: Worker) -> Clock:
        return FOREVER if worker.leaves is None else self._timing.finish_clock(worker.leaves)


def _items(
    stretches: Iterable[Stretch], own: list[Stretch], activity: Activity, key: Key | None = None
) -> list[AgendaItem]:
    """Stretches that only a rest parts, such as lunch, are one item."""
    items: list[AgendaItem] = []
    for start, until in stretches:
        if items and not overlap(own, [Stretch(items[-1].finish, start)]):
            items[-1] = items[-1]._replace(finish=until)
        else:
            items.append(AgendaItem(start, until, activity, key))
    return items
