"""What moved an operation. No text."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from operator import itemgetter

from recrew.engine.disruptions import Delay
from recrew.engine.model.operation import Resource, resources_of
from recrew.engine.model.plan import Link, Operation
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import ZERO, Clock, Key, Stretch, Time
from recrew.engine.rescheduling.situation import Situation


class Reason(Enum):
    ADDED = auto()
    """It is not in the baseline."""
    RECORDED = auto()
    """That is when it really began."""
    LOCK = auto()
    DELAY = auto()
    EARLIEST_START = auto()
    LINK = auto()
    """A predecessor holds it back or, if it moved earlier, a successor needs it sooner."""
    ABSENCE = auto()
    WORKER = auto()
    STATION = auto()
    NOW = auto()
    DUE = auto()
    FREE = auto()
    """Nothing forces the move."""
    SHIFT = auto()
    """Its crew is not at work when it was to start."""
    BREAKDOWN = auto()
    CURE = auto()
    """A predecessor, or the lag after it, runs on the clock."""


@dataclass(frozen=True)
class Cause:
    reason: Reason
    other: Key | None = None
    """The linked operation, or the one that has the worker or the station."""
    name: str = ""
    """The worker or the station."""
    unforced: Time = ZERO
    """How much further it has moved than this cause demands."""
    overrun: Time = ZERO
    """How much longer than planned the other operation is recorded to take."""
    delay: Delay | None = None
    until: Time | None = None
    """The earliest start that a delay or the plan gives it."""
    then_shift: bool = False
    """Whether it goes on to wait until its crew is at work."""


def cause_of_move(situation: Situation, schedule: Schedule, key: Key) -> Cause | None:
    """The tightest thing that keeps an operation from its planned start; `None` if unmoved."""
    return MoveCauses(situation, schedule).cause(key)


@dataclass
class _Users:
    """The operations on one worker or station, by start and by finish."""

    starts: list[tuple[Clock, Key]] = field(default_factory=list)
    finishes: list[tuple[Clock, Key]] = field(default_factory=list)

    def around(self, own: Stretch) -> list[Key]:
        """The last to end before an assignment, and the first to start after it."""
        before = bisect_right(self.finishes, own.start, key=itemgetter(0))
        after = bisect_left(self.starts, own.until, key=itemgetter(0))
        return [
            key for _, key in self.finishes[before - 1 : before] + self.starts[after : after + 1]
        ]


class MoveCauses:
    """A schedule indexed once, so that explaining all of its moves is quick."""

    def __init__(self, situation: Situation, schedule: Schedule) -> None:
        self._situation, self._schedule = situation, schedule
        self._timing = situation.timing
        self._followers: dict[Key, list[tuple[Key, Link]]] = defaultdict(list)
        self._users: dict[Resource, _Users] = defaultdict(_Users)
        self._overruns = {each.operation: each.amount for each in situation.operation_overruns}
        for operation, assigned in schedule:
            for link in operation.links:
                self._followers[link.predecessor].append((operation.key, link))
            start, finish = self._timing.span(assigned)
            for resource in resources_of(operation, assigned.crew) if assigned.way.duration else ():
                self._users[resource].starts.append((start, operation.key))
                self._users[resource].finishes.append((finish, operation.key))
        for users in self._users.values():
            users.starts.sort()
            users.finishes.sort()

    def cause(self, key: Key) -> Cause | None:
        operation, start = self._schedule.plan.operation(key), self._schedule[key].start
        if operation.is_new or key not in self._situation.plan.index:
            return Cause(Reason.ADDED)
        if start == operation.start:
            return None
        if key in self._situation.started:
            return Cause(Reason.RECORDED)
        if operation.lock.start == start:
            return Cause(Reason.LOCK)
        if start < operation.start:
            return self._tightest(operation, self._ceilings(operation))
        cause = self._tightest(operation, self._floors(operation))
        if cause.other in self._overruns:
            return replace(cause, overrun=self._overruns[cause.other])
        return cause

    def _tightest(self, operation: Operation, bounds: Iterator[tuple[Clock, Cause]]) -> Cause:
        timing, own = self._timing, self._schedule[operation.key]
        start, planned = timing.start_clock(own.start), timing.start_clock(operation.start)
        low, high = sorted((start, planned))
        in_the_way = [(at, cause) for at, cause in bounds if low <= at <= high and at != planned]
        free = planned, Cause(Reason.FREE)
        bound, cause = min(in_the_way, key=lambda each: abs(each[0] - start), default=free)
        forced = timing.instant(bound)
        if start > planned:
            first = timing.assign(operation, forced, own.crew, own.way, own.overtime)
            if first and first.start > forced:
                forced, cause = first.start, replace(cause, then_shift=True)
        if cause.reason is Reason.FREE:
            if not cause.then_shift:
                return cause
            cause = Cause(Reason.SHIFT)
        return replace(cause, unforced=abs(forced - own.start))

    def _floors(self, operation: Operation) -> Iterator[tuple[Clock, Cause]]:
        """The starts at which it just follows something. The most telling causes come first."""
        if (until := operation.earliest_start) is not None:
            plan = self._situation.plan
            delays = (d for d in plan.disruptions if isinstance(d, Delay))
            own = (d for d in delays if d.operation == operation.key)
            delay = next((d for d in own if d.earliest_start(plan) == until), None)
            reason = Reason.DELAY if delay else Reason.EARLIEST_START
            yield self._timing.start_clock(until), Cause(reason, delay=delay, until=until)
        assigned = self._schedule[operation.key]
        for link in operation.links:
            before = self._schedule[link.predecessor]
            cures = (link.elapsed and link.lag > 0) or (
                before.way.elapsed and link.kind.from_finish
            )
            cause = Cause(Reason.CURE if cures else Reason.LINK, link.predecessor)
            yield self._timing.earliest_start(operation, assigned, link, before), cause
        for taken, cause in self._occupied(operation):
            yield taken.until, cause
        yield self._situation.now_clock, Cause(Reason.NOW)

    def _ceilings(self, operation: Operation) -> Iterator[tuple[Clock, Cause]]:
        """The starts at which it just precedes something."""
        timing, own = self._timing, self._schedule[operation.key]
        for follower, link in self._followers[operation.key]:
            latest = timing.latest_start(operation, own, link, self._schedule[follower])
            yield latest, Cause(Reason.LINK, follower)
        ends = [(taken.start, cause) for taken, cause in self._occupied(operation)]
        dues = [p.due for p in self._schedule.plan.projects if p.name == operation.key.project]
        dues += [] if operation.deadline is None else [operation.deadline]
        for end, cause in ends + [(timing.finish_clock(due), Cause(Reason.DUE)) for due in dues]:
            yield timing.going_back(operation, own, end, own.way.duration), cause

    def _occupied(self, operation: Operation) -> Iterator[tuple[Stretch, Cause]]:
        """When its workers or its stations are not to be had, and why."""
        timing, own = self._timing, self._schedule[operation.key]
        resources = resources_of(operation, own.crew) if own.way.duration else []
        for resource in resources:
            reason = Reason.BREAKDOWN if resource.is_station else Reason.ABSENCE
            for off in timing.time_off.get(resource, ()):
                yield Stretch(off.start, off.until), Cause(reason, name=resource.name)
        for resource in resources:
            reason = Reason.STATION if resource.is_station else Reason.WORKER
            for other in self._users[resource].around(timing.span(own)):
                yield timing.span(self._schedule[other]), Cause(reason, other, resource.name)
