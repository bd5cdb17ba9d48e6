"""A working copy of a plan's parts, which recorded progress and disruptions change in place."""

import itertools
import string
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import replace

from recrew.engine.model.network import Network
from recrew.engine.model.operation import Operation, Way
from recrew.engine.model.resources import Downtime, Unavailability
from recrew.engine.model.units import Key, Time, snap


class Revision(ABC):
    def __init__(self, plan: Network, now: Time, time_step: Time) -> None:
        self.plan = plan
        """As the user gave it."""
        self.now = now
        self.time_step = time_step
        self.operations = {operation.key: operation for operation in plan.operations}
        self.projects = {project.name: project for project in plan.projects}
        self.workers = dict(plan.roster)
        self.new_breakdowns: list[Downtime] = []
        self.cancelled: dict[Key, object] = {}
        """The operations to drop, each with the disruption that names it."""
        self.cancelled_projects: set[str] = set()
        self.new_absences: list[Unavailability] = []
        self.delayed: set[Key] = set()
        self.reworked: set[Key] = set()
        self.actual_starts: dict[Key, Time] = {}
        """Of the operations that are recorded as started or done."""
        self._added_after: dict[Key | None, list[Key]] = {}

    @abstractmethod
    def has_started(self, key: Key) -> bool:
        """Whether the operation is under way or over by now, given what is worked in so far."""

    def in_order(self) -> tuple[Operation, ...]:
        """The plan's operations in their own order, each followed by those added after it."""

        def with_added(key: Key) -> Iterator[Operation]:
            if key in self.operations:
                yield self.operations[key]
            for added in self._added_after.get(key, ()):
                yield from with_added(added)

        firsts = (*self.plan.index, *self._added_after.get(None, ()))
        return tuple(operation for first in firsts for operation in with_added(first))

    def planned_way(self, key: Key) -> Way:
        return self.plan.planned_way(self.operations[key])

    def start(self, key: Key) -> Time:
        """The actual start, or else the planned one."""
        return self.actual_starts.get(key, self.operations[key].start)

    def finish(self, key: Key) -> Time:
        return self.start(key) + self.planned_way(key).duration

    def change_durations(self, key: Key, change: Callable[[Time], Time]) -> None:
        """Change every way alike, so that no other crew escapes the change."""
        operation = self.operations[key]
        ways = (
            replace(way, duration=snap(change(way.duration), self.time_step))
            for way in operation.ways
        )
        self.operations[key] = replace(operation, ways=tuple(ways))

    def set_planned_duration(self, key: Key, duration: Time) -> None:
        operation, planned = self.operations[key], self.planned_way(key)
        ways = tuple(replace(w, duration=duration) if w is planned else w for w in operation.ways)
        self.operations[key] = replace(operation, ways=ways)

    def add(self, operation: Operation, after: Key | None = None) -> None:
        """With no `after`, it comes last."""
        self.operations[operation.key] = operation
        self._added_after.setdefault(after, []).append(operation.key)

    def new_key(self, parent: Key) -> Key:
        """`9b` after `9`, then `9c`, and so on."""
        stem = parent
        while self.operations[stem].continues:
            earlier = Key(stem.project, self.operations[stem].continues)
            if earlier not in self.operations or len(earlier.id) >= len(stem.id):
                break
            stem = earlier
        suffixes = itertools.chain(
            string.ascii_lowercase[1:], map("z{}".format, itertools.count(2))
        )
        keys = (Key(stem.project, stem.id + suffix) for suffix in suffixes)
        return next(key for key in keys if key not in self.operations)
