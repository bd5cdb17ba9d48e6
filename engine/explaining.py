"""What a schedule changes, when it is back on plan, and what moved an operation. No text."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from recrew.engine.disruptions import Delay
from recrew.engine.plan import Operation
from recrew.engine.schedule import Assignment, Schedule
from recrew.engine.situation import Situation
from recrew.engine.units import ZERO, Key, Time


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


def cause_of_move(situation: Situation, schedule: Schedule, key: Key) -> Cause | None:
    """The tightest thing that keeps an operation from its planned start; `None` if unmoved."""
    operation, start = schedule.plan.operation(key), schedule[key].start
    if key not in situation.plan.index:
        return Cause(Reason.ADDED)
    if start == operation.start:
        return None
    if key in situation.started:
        return Cause(Reason.RECORDED)
    if operation.lock.start == start:
        return Cause(Reason.LOCK)
    bounds = _floors if start > operation.start else _ceilings
    low, high = sorted((start, operation.start))
    in_the_way = [
        (abs(bound - start), cause)
        for bound, cause in bounds(situation, schedule, operation)
        if low <= bound <= high and bound != operation.start
    ]
    return min(in_the_way, key=lambda pair: pair[0], default=(ZERO, Cause(Reason.FREE)))[1]


def _floors(
    situation: Situation, schedule: Schedule, operation: Operation
) -> Iterator[tuple[Time, Cause]]:
    """The starts at which it just follows something. The most telling causes come first."""
    if operation.earliest_start is not None:
        delays = (each for each in situation.plan.disruptions if isinstance(each, Delay))
        delayed = any(delay.operation == operation.key for delay in delays)
        yield operation.earliest_start, Cause(Reason.DELAY if delayed else Reason.EARLIEST_START)
    duration = schedule[operation.key].way.duration
    for link in operation.links:
        before = schedule[link.predecessor]
        earliest = link.earliest_start(before.start, before.finish, duration)
        yield earliest, Cause(Reason.LINK, link.predecessor)
    for _, finish, cause in _occupied(situation, schedule, operation):
        yield finish, cause
    yield situation.now, Cause(Reason.NOW)


def _ceilings(
    situation: Situation, schedule: Schedule, operation: Operation
) -> Iterator[tuple[Time, Cause]]:
    """The starts at which it just precedes something."""
    own = schedule[operation.key]
    for follower, after in schedule:
        for link in follower.links:
            if link.predecessor == operation.key:
                slack = after.start - link.earliest_start(own.start, own.finish, after.way.duration)
                yield own.start + slack, Cause(Reason.LINK, follower.key)
    for start, _, cause in _occupied(situation, schedule, operation):
        yield start - own.way.duration, cause
    for project in schedule.plan.projects:
        if project.name == operation.key.project:
            yield project.due - own.way.duration, Cause(Reason.DUE)


def _occupied(
    situation: Situation, schedule: Schedule, operation: Operation
) -> Iterator[tuple[Time, Time, Cause]]:
    """From when until when its workers or its station are not to be had, and why."""
    own = schedule[operation.key]
    if not own.way.duration:
        return
    for name in own.crew:
        for absence in situation.away[name]:
            yield absence.start, absence.until, Cause(Reason.ABSENCE, name=name)
    for other, theirs in schedule:
        if other.key == operation.key or not theirs.way.duration:
            continue
        if shared := [name for name in own.crew if name in theirs.crew]:
            yield theirs.start, theirs.finish, Cause(Reason.WORKER, other.key, shared[0])
        elif operation.station and operation.station == other.station:
            yield theirs.start, theirs.finish, Cause(Reason.STATION, other.key, other.station)
