"""What a schedule changes, when it is back on plan, and what moved an operation. No text."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from operator import itemgetter

from recrew.engine.disruptions import Delay
from recrew.engine.model.plan import Link, Operation
from recrew.engine.model.resources import Resource, resources_of
from recrew.engine.model.schedule import Assignment, Schedule
from recrew.engine.model.units import ZERO, Key, Time
from recrew.engine.rescheduling.situation import Situation


@dataclass(frozen=True)
class Change:
    """An operation whose start, crew, method or duration is not the baseline's."""

    operation: Operation
    before: Assignment | None
    """`None` for extra work, and for the rest of an interrupted operation."""
    after: Assignment
    joined: tuple[str, ...]
    left: tuple[str, ...]

    @property
    def crew_changed(self) -> bool:
        """Whether the people or the method differ."""
        return self.after.changes_crew(self.operation)

    @property
    def shift(self) -> Time:
        """How much later it starts; negative if earlier."""
        return self.after.start - self.operation.start


def changes(situation: Situation, schedule: Schedule) -> list[Change]:
    """Everything that differs from the undisturbed plan, in order of its new start."""
    found = []
    for operation, after in schedule:
        is_new = operation.key not in situation.plan.index
        before = None if is_new else situation.baseline[operation.key]
        if before is None or after.changes_crew(operation) or _span(before) != _span(after):
            joined = tuple(name for name in after.crew if name not in operation.crew)
            left = tuple(name for name in operation.crew if name not in after.crew)
            found.append(Change(operation, before, after, joined, left))
    return sorted(found, key=lambda change: float(change.after.start))


def _span(assignment: Assignment) -> tuple[Time, Time]:
    return assignment.start, assignment.way.duration


def back_on_plan(situation: Situation, schedule: Schedule) -> Key | None:
    """The operation from whose start all is as planned; `None` if never, or if nothing changes."""
    changed = changes(situation, schedule)
    if not changed:
        return None
    over = max(max(change.after.finish, change.operation.start) for change in changed)
    keys = {change.operation.key for change in changed}
    later = (op for op, assigned in schedule if assigned.start >= over and op.key not in keys)
    first = min(later, key=lambda operation: operation.start, default=None)
    return first.key if first else None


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


def cause_of_move(situation: Situation, schedule: Schedule, key: Key) -> Cause | None:
    """The tightest thing that keeps an operation from its planned start; `None` if unmoved."""
    return MoveCauses(situation, schedule).cause(key)


@dataclass
class _Users:
    """The operations on one worker or station, by start and by finish."""

    starts: list[tuple[Time, Key]] = field(default_factory=list)
    finishes: list[tuple[Time, Key]] = field(default_factory=list)

    def around(self, own: Assignment) -> list[Key]:
        """The last to end before an assignment, and the first to start after it."""
        before = bisect_right(self.finishes, own.start, key=itemgetter(0))
        after = bisect_left(self.starts, own.finish, key=itemgetter(0))
        return [
            key for _, key in self.finishes[before - 1 : before] + self.starts[after : after + 1]
        ]


class MoveCauses:
    """A schedule indexed once, so that explaining all of its moves is quick."""

    def __init__(self, situation: Situation, schedule: Schedule) -> None:
        self._situation, self._schedule = situation, schedule
        self._followers: dict[Key, list[tuple[Key, Link]]] = defaultdict(list)
        self._users: dict[Resource, _Users] = defaultdict(_Users)
        self._overruns = {each.operation: each.amount for each in situation.operation_overruns}
        for operation, assigned in schedule:
            for link in operation.links:
                self._followers[link.predecessor].append((operation.key, link))
            for resource in resources_of(operation, assigned.crew) if assigned.way.duration else ():
                self._users[resource].starts.append((assigned.start, operation.key))
                self._users[resource].finishes.append((assigned.finish, operation.key))
        for users in self._users.values():
            users.starts.sort()
            users.finishes.sort()

    def cause(self, key: Key) -> Cause | None:
        operation, start = self._schedule.plan.operation(key), self._schedule[key].start
        if key not in self._situation.plan.index:
            return Cause(Reason.ADDED)
        if start == operation.start:
            return None
        if key in self._situation.started:
            return Cause(Reason.RECORDED)
        if operation.lock.start == start:
            return Cause(Reason.LOCK)
        bounds = self._floors if start > operation.start else self._ceilings
        low, high = sorted((start, operation.start))
        in_the_way = [
            replace(cause, unforced=abs(bound - start))
            for bound, cause in bounds(operation)
            if low <= bound <= high and bound != operation.start
        ]
        cause = min(in_the_way, key=lambda cause: cause.unforced, default=Cause(Reason.FREE))
        if start > operation.start and cause.other in self._overruns:
            return replace(cause, overrun=self._overruns[cause.other])
        return cause

    def _floors(self, operation: Operation) -> Iterator[tuple[Time, Cause]]:
        """The starts at which it just follows something. The most telling causes come first."""
        if (until := operation.earliest_start) is not None:
            plan = self._situation.plan
            delays = (d for d in plan.disruptions if isinstance(d, Delay))
            own = (d for d in delays if d.operation == operation.key)
            delay = next((d for d in own if d.earliest_start(plan) == until), None)
            reason = Reason.DELAY if delay else Reason.EARLIEST_START
            yield until, Cause(reason, delay=delay, until=until)
        duration = self._schedule[operation.key].way.duration
        for link in operation.links:
            before = self._schedule[link.predecessor]
            earliest = link.earliest_start(before.start, before.finish, duration)
            yield earliest, Cause(Reason.LINK, link.predecessor)
        for _, finish, cause in self._occupied(operation.key):
            yield finish, cause
        yield self._situation.now, Cause(Reason.NOW)

    def _ceilings(self, operation: Operation) -> Iterator[tuple[Time, Cause]]:
        """The starts at which it just precedes something."""
        own = self._schedule[operation.key]
        for follower, link in self._followers[operation.key]:
            after = self._schedule[follower]
            slack = after.start - link.earliest_start(own.start, own.finish, after.way.duration)
            yield own.start + slack, Cause(Reason.LINK, follower)
        for start, _, cause in self._occupied(operation.key):
            yield start - own.way.duration, cause
        for project in self._schedule.plan.projects:
            if project.name == operation.key.project:
                yield project.due - own.way.duration, Cause(Reason.DUE)

    def _occupied(self, key: Key) -> Iterator[tuple[Time, Time, Cause]]:
        """From when until when its workers or its station are not to be had, and why."""
        own = self._schedule[key]
        for name in own.crew if own.way.duration else ():
            for absence in self._situation.away[name]:
                yield absence.start, absence.until, Cause(Reason.ABSENCE, name=name)
        operation = self._schedule.plan.operation(key)
        for resource in resources_of(operation, own.crew) if own.way.duration else ():
            reason = Reason.STATION if resource.is_station else Reason.WORKER
            for other in self._users[resource].around(own):
                theirs = self._schedule[other]
                yield theirs.start, theirs.finish, Cause(reason, other, resource.name)
