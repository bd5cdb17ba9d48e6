"""Mode enumeration: each way of an operation, with its best crew over each range of start times.

In a serial plan no two open operations compete for a resource, so the best crew for a way is the
planned one or the cheapest free workers of each grade. It changes only where an unavailable
interval begins or ends.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple, TypeAlias

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE

_Intervals: TypeAlias = tuple[list[int], list[int]]
"""The starts and the ends of disjoint intervals, earliest first."""


class Mode(NamedTuple):
    duration: int
    cost: int
    first: int
    last: int
    """The starts for which it holds, both included."""
    way: int
    crew: tuple[int, ...]
    crew_changes: int
    """How many planned people it lacks, plus one if its crew counts as changed at all."""


class _AvailabilityQuery:
    """Asks who is free for a start, and learns until which start the answers stay the same."""

    def __init__(self, unavailable: list[_Intervals], start: int, duration: int) -> None:
        self._unavailable, self._start, self._duration = unavailable, start, duration
        self.holds_until = NEVER

    def is_free(self, worker: int) -> bool:
        return self.avoids(self._unavailable[worker])

    def avoids(self, intervals: _Intervals) -> bool:
        starts, ends = intervals
        at = bisect_right(ends, self._start)
        if at == len(ends) or not self._duration:
            return True
        free = self._start + self._duration <= starts[at]
        last = starts[at] - self._duration if free else ends[at] - 1
        self.holds_until = min(self.holds_until, last)
        return free


class ModeFinder:
    """Finds modes by make-up, never by subset, so a large roster costs little."""

    def __init__(self, data: ProblemData) -> None:
        self._data = data
        self._rates: list[int] = data.resources["rate"].tolist()
        self._unavailable = [_too_full(data, worker, 1) for worker in range(data.worker_count)]

    def modes(self, at: int, ready: int, latest_useful: int) -> list[Mode]:
        """For starts from `ready` on. Past `latest_useful`, only those that are cheaper."""
        data, operation, found = self._data, self._data.operations[at], []
        demands = data.members[operation.demands_from : operation.demands_to]
        blocked = [_too_full(data, demand.resource, demand.amount) for demand in demands]
        for way in range(operation.ways_from, operation.ways_to):
            staffing = _WayStaffing(data, at, way, self._rates, blocked)
            found += staffing.modes(self._unavailable, ready, latest_useful)
        return _undominated(found)


def _too_full(data: ProblemData, number: int, amount: int) -> _Intervals:
    """When absences and started work leave less than this amount of a resource."""
    resource = data.resources[number]
    intervals = data.unavailable[resource.unavailable_from : resource.unavailable_to]
    intervals = intervals[intervals["amount"] + amount > resource.capacity]
    return intervals["start"].tolist(), intervals["end"].tolist()


class _WayStaffing:
    """`blocked` says when each of the operation's demands cannot be met."""

    def __init__(
        self, data: ProblemData, at: int, number: int, rates: list[int], blocked: list[_Intervals]
    ) -> None:
        operation, way = data.operations[at], data.ways[number]
        self._number, self._rates, self._blocked = number, rates, blocked
        self._duration, self._fixed_cost = int(way.duration), int(way.fixed_cost)
        self._change_cost, self._lock = int(operation.change_cost), int(operation.locked_worked)
        self._release = int(max(operation.earliest_start, operation.earliest_finish - way.duration))
        slots = data.planned_crew[operation.crew_from : operation.crew_to].tolist()
        planned = self._planned = [worker for worker in slots if worker != NONE]
        allowed = data.allowed[at].tolist()
        self._may_keep = number == operation.planned_way and all(allowed[w] for w in planned)
        requirements = data.requirements[way.requirements_from : way.requirements_to].tolist()
        self._requirements = [
            (count, sorted(filter(allowed.__getitem__, range(first, last)), key=self._preference))
            for count, first, last in requirements
        ]

    def modes(self, unavailable: list[_Intervals], ready: int, latest_useful: int) -> list[Mode]:
        ideal = self._best(_AvailabilityQuery(unavailable, NEVER, self._duration))
        assert ideal is not None, "a way that cannot be staffed is never encoded"
        modes: list[Mode] = []
        start, to_beat = max(ready, self._release), NEVER
        while start <= self._lock and to_beat > ideal.cost:
            query = _AvailabilityQuery(unavailable, start, self._duration)
            mode, last = self._best(query), min(query.holds_until, self._lock)
            if mode and modes and (modes[-1].crew, modes[-1].last) == (mode.crew, start - 1):
                modes[-1] = modes[-1]._replace(last=last)
            elif mode and mode.cost < to_beat:
                modes.append(mode._replace(first=start, last=last))
            if mode and last >= latest_useful:
                to_beat = min(to_beat, mode.cost)
            start = last + 1
        return modes

    def _preference(self, worker: int) -> tuple[int, bool]:
        return self._rates[worker], worker not in self._planned

    def _best(self, query: _AvailabilityQuery) -> Mode | None:
        if not all(map(query.avoids, self._blocked)):
            return None
        crew = list(self._cheapest_free(query))
        if len(crew) < sum(count for count, _ in self._requirements):
            return None
        options = [(self._cost(crew) + self._change_cost, 1, crew)]
        if self._may_keep and all(map(query.is_free, self._planned)):
            options.append((self._cost(self._planned), 0, self._planned))
        cost, changed, crew = min(options)
        crew_changes = len(set(self._planned) - set(crew)) + changed
        return Mode(self._duration, cost, 0, NEVER, self._number, tuple(sorted(crew)), crew_changes)

    def _cheapest_free(self, query: _AvailabilityQuery) -> Iterator[int]:
        for count, workers in self._requirements:
            yield from islice(filter(query.is_free, workers), count)

    def _cost(self, crew: list[int]) -> int:
        return self._fixed_cost + self._duration * sum(self._rates[worker] for worker in crew)


def _undominated(modes: list[Mode]) -> list[Mode]:
    """Since waiting is allowed, a mode that is no dearer and no slower can always stand in."""
    modes = sorted(modes, key=lambda mode: (mode.cost, mode.crew_changes, mode.duration))
    # Negated, the last start is one more thing of which less is better.
    terms = np.array([(mode.duration, mode.first, -mode.last) for mode in modes], np.int64)
    return [m for at, m in enumerate(modes) if not (terms[:at] <= terms[at]).all(axis=1).any()]
