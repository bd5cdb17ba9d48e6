"""What is still open to choice in a situation, in the plan's own terms."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from recrew.engine.instance.encoding.started_work import StartedWork
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, refuse
from recrew.engine.model.operation import Resource, resources_of
from recrew.engine.model.plan import Link, Makeup, Operation, Way
from recrew.engine.model.precedence import link_order
from recrew.engine.model.units import ZERO, Clock, Key, Money
from recrew.engine.rescheduling.situation import Situation


@dataclass(frozen=True)
class OpenOperation:
    """An operation that can still change, and the choices that it has."""

    operation: Operation
    ways: tuple[Way, ...]
    """Those that the roster can staff and the locks allow."""
    vacancies: tuple[Makeup, ...]
    """For each way, its make-up without the fixed crew: the workers who are to be chosen."""
    fixed_crew: tuple[str, ...]
    """Its cumulative workers, who are on it whatever the way."""
    fixed_rate: Money
    """What a unit of the fixed crew's time costs within their shifts."""
    demands: Mapping[Resource, Fraction]
    """What it takes of its fixed crew and its station."""
    kept_off: frozenset[str]
    earliest_start: Clock
    earliest_finish: Clock
    """What links from started operations allow."""
    links: tuple[Link, ...]
    """Those from other open operations."""


class OpenOperations:
    """The running operations that may take overtime, and then those that have not started.

    Predecessors come first. Raises `PlanError` if a lock leaves an operation no way.
    """

    def __init__(self, situation: Situation) -> None:
        self.situation, self.timing, self.now = situation, situation.timing, situation.now_clock
        self.started = StartedWork(situation)
        plan = self.plan = situation.revised
        self.cumulative_workers = {x.name for x in situation.cumulative if not x.is_station}
        self.workers = [each for each in plan.workers if each.name not in self.cumulative_workers]
        """Those among whom crews are chosen."""
        self._head_counts = Counter(worker.grade for worker in self.workers)
        ordered = (plan.operations[at] for at in link_order(plan.operations))
        self.all = [self._running(key) for key in self.started.running]
        self.all += [self._open(each) for each in ordered if each.key not in situation.started]
        refuse(self._unstaffable(each.operation) for each in self.all if not each.ways)

    def skills(self, operation: Operation) -> tuple[tuple[str, int], ...]:
        """The skills that its crew needs. A crew that is not the search's to choose needs none."""
        is_given = operation.key in self.started.running or operation.key in self.situation.reworked
        return () if is_given or operation.lock.crew is not None else operation.skills

    def _running(self, key: Key) -> OpenOperation:
        """A running operation, with one way for what remains of it."""
        operation, past = self.plan.operation(key), self.situation.started[key]
        left = self.timing.remaining(operation, past, self.situation.now)
        rates = (self.plan.shift_rate(name) * operation.share(name) for name in past.crew)
        return OpenOperation(
            operation=operation,
            ways=(replace(past.way, duration=left, extra_cost=ZERO),),
            vacancies=((),),
            fixed_crew=past.crew,
            fixed_rate=sum(rates, ZERO),
            demands={x: self.situation.demand(key, x) for x in resources_of(operation, past.crew)},
            kept_off=frozenset(),
            earliest_start=self.now,
            earliest_finish=self.now,
            links=(),
        )

    def _open(self, operation: Operation) -> OpenOperation:
        fixed_crew = self._fixed_crew(operation)
        ways, kept_off = self._allowed_by_locks(operation)
        staffable = list(self._staffable(ways, fixed_crew, kept_off))
        rates = (self.plan.shift_rate(name) * operation.share(name) for name in fixed_crew)
        earliest_start, earliest_finish = self._earliest_times(operation)
        return OpenOperation(
            operation=operation,
            ways=tuple(way for way, _ in staffable),
            vacancies=tuple(vacancies for _, vacancies in staffable),
            fixed_crew=fixed_crew,
            fixed_rate=sum(rates, ZERO),
            demands={
                resource: self.situation.demand(operation.key, resource)
                for resource in resources_of(operation, fixed_crew)
            },
            kept_off=kept_off - self.cumulative_workers,
            earliest_start=earliest_start,
            earliest_finish=earliest_finish,
            links=tuple(x for x in operation.links if not self._is_fixed(x)),
        )

    def _is_fixed(self, link: Link) -> bool:
        """Whether the time that a link is tied to can no longer change."""
        key, started = link.predecessor, self.started
        return key in started.settled or (key in started.running and not link.kind.from_finish)

    def _earliest_times(self, operation: Operation) -> tuple[Clock, Clock]:
        timing = self.timing
        bounds = [timing.start_clock(self.situation.release(operation.key)), self.now]
        for link in filter(self._is_fixed, operation.links):
            past, end = self.situation.started[link.predecessor], link.kind.to_finish
            bounds[end] = max(bounds[end], timing.link_bound(link, past.start, past.finish))
        if operation.lock.start is not None:
            bounds[0] = max(bounds[0], timing.start_clock(operation.lock.start))
        return bounds[0], bounds[1]

    def _fixed_crew(self, operation: Operation) -> tuple[str, ...]:
        """Only a lock takes a cumulative worker off an operation, or puts one on it."""
        lock = operation.lock
        named = operation.crew if lock.crew is None else lock.crew
        return tuple(x for x in named if x in self.cumulative_workers and x not in lock.barred)

    def _allowed_by_locks(self, operation: Operation) -> tuple[tuple[Way, ...], frozenset[str]]:
        """The ways that locks and rework leave, and the workers whom they keep off."""
        required = []
        if operation.lock.crew is not None:
            required.append((operation.lock.crew, operation.lock.method))
        if operation.key in self.situation.reworked:
            required.append((operation.crew, operation.method))
        ways, kept_off = operation.ways, self.situation.kept_off(operation)
        for crew, method in required:
            makeup = self.plan.makeup(crew)
            ways = tuple(way for way in ways if (way.makeup, way.method) == (makeup, method))
            kept_off |= self.plan.roster.keys() - set(crew)
        return ways, kept_off

    def _staffable(
        self, ways: tuple[Way, ...], fixed_crew: tuple[str, ...], kept_off: frozenset[str]
    ) -> Iterator[tuple[Way, Makeup]]:
        """Each way that has room for the fixed crew and workers for the rest, with that rest."""
        if kept_off.intersection(fixed_crew):
            return
        heads, roster, fixed = self._head_counts, self.plan.roster, self.plan.makeup(fixed_crew)
        if kept_off:
            heads = heads - Counter(roster[x].grade for x in kept_off - self.cumulative_workers)
        for way in ways:
            vacancies = _without(way.makeup, fixed) if fixed else way.makeup
            if all(0 < count <= heads[grade] for grade, count in vacancies):
                yield way, vacancies

    def _unstaffable(self, operation: Operation) -> Fault:
        title = self.plan.title(operation.key)
        if operation.key in self.situation.reworked:
            message = Message("{job} is being reworked, so it keeps its crew.", job=title)
        else:
            message = Message("The locks on {job} leave it no crew.", job=title)
        remedy = Message("Unlock its crew, or keep fewer workers off it.")
        return Fault(message, remedy, operation.key, "lock")


def _without(makeup: Makeup, fixed: Makeup) -> Makeup:
    """A count is negative where the make-up has too few slots for the fixed crew."""
    counts = Counter(dict(makeup))
    counts.subtract(dict(fixed))
    return tuple((grade, count) for grade, count in counts.items() if count)
