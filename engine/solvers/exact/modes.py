"""The ways of one operation, each with its best crew over a range of start times."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from recrew.engine.instance.problem_data import NEVER, NONE, ProblemData


class Mode(NamedTuple):
    duration: int
    cost: int
    first: int
    last: int
    """The starts for which it holds, both included."""
    way: int
    crew: tuple[int, ...]
    strangers: int
    """How many planned people it lacks, plus one if its crew counts as changed at all."""


class _Inquiry:
    """Asks who is free for a start, and learns until which start the answers stay the same."""

    def __init__(
        self, blocks: list[tuple[list[int], list[int]]], start: int, duration: int
    ) -> None:
        self._blocks, self._start, self._duration = blocks, start, duration
        self.holds_until = NEVER

    def is_free(self, holder: int) -> bool:
        starts, ends = self._blocks[holder]
        at = bisect_right(ends, self._start)
        if at == len(ends) or not self._duration:
            return True
        free = self._start + self._duration <= starts[at]
        last = starts[at] - self._duration if free else ends[at] - 1
        self.holds_until = min(self.holds_until, last)
        return free


class Staffing:
    """Finds modes by make-up, never by subset: the cheapest free people of each grade."""

    def __init__(self, shop: ProblemData) -> None:
        self._shop = shop
        self._rates: list[int] = shop.holders["rate"].tolist()
        starts, ends = shop.blocks["start"].tolist(), shop.blocks["end"].tolist()
        self._blocks = [(starts[a:b], ends[a:b]) for _, a, b in shop.holders.tolist()]

    def modes(self, at: int, ready: int, latest_wish: int) -> list[Mode]:
        """For starts from `ready` on. Past `latest_wish`, only those worth waiting for."""
        operation, found = self._shop.operations[at], []
        for way in range(operation["ways_from"], operation["ways_to"]):
            found += _Way(self._shop, at, way, self._rates).modes(self._blocks, ready, latest_wish)
        return _uncovered(found)


class _Way:
    def __init__(self, shop: ProblemData, at: int, number: int, rates: list[int]) -> None:
        operation, way = shop.operations[at], shop.ways[number]
        self._number, self._rates = number, rates
        self._duration, self._extra = int(way["duration"]), int(way["extra_cost"])
        self._change_cost, self._station = int(operation["change_cost"]), int(operation["station"])
        self._release = int(max(operation["release"], operation["release_end"] - self._duration))
        self._lock = int(operation["lock"])
        seats = shop.planned_crew[operation["crew_from"] : operation["crew_to"]].tolist()
        planned = self._planned = [worker for worker in seats if worker != NONE]
        allowed = shop.allowed[at].tolist()
        self._may_keep = number == operation["planned_way"] and all(allowed[w] for w in planned)
        self._needs = [
            (count, sorted(filter(allowed.__getitem__, range(first, last)), key=self._preference))
            for count, first, last in shop.needs[way["needs_from"] : way["needs_to"]].tolist()
        ]

    def modes(
        self, blocks: list[tuple[list[int], list[int]]], ready: int, latest_wish: int
    ) -> list[Mode]:
        ideal = self._best(_Inquiry(blocks, NEVER, self._duration))
        assert ideal is not None, "a way that cannot be staffed never reaches the shop"
        modes: list[Mode] = []
        start, to_beat = max(ready, self._release), NEVER
        while start <= self._lock and to_beat > ideal.cost:
            inquiry = _Inquiry(blocks, start, self._duration)
            mode, last = self._best(inquiry), min(inquiry.holds_until, self._lock)
            if mode and modes and (modes[-1].crew, modes[-1].last) == (mode.crew, start - 1):
                modes[-1] = modes[-1]._replace(last=last)
            elif mode and mode.cost < to_beat:
                modes.append(mode._replace(first=start, last=last))
            if mode and last >= latest_wish:
                to_beat = min(to_beat, mode.cost)
            start = last + 1
        return modes

    def _preference(self, worker: int) -> tuple[int, bool]:
        return self._rates[worker], worker not in self._planned

    def _best(self, inquiry: _Inquiry) -> Mode | None:
        if self._station != NONE and not inquiry.is_free(self._station):
            return None
        crew = list(self._cheapest_free(inquiry))
        if len(crew) < sum(count for count, _ in self._needs):
            return None
        options = [(self._cost(crew) + self._change_cost, 1, crew)]
        if self._may_keep and all(map(inquiry.is_free, self._planned)):
            options.append((self._cost(self._planned), 0, self._planned))
        cost, changed, crew = min(options)
        strangers = len(set(self._planned) - set(crew)) + changed
        return Mode(self._duration, cost, 0, NEVER, self._number, tuple(sorted(crew)), strangers)

    def _cheapest_free(self, inquiry: _Inquiry) -> Iterator[int]:
        for count, workers in self._needs:
            yield from islice(filter(inquiry.is_free, workers), count)

    def _cost(self, crew: list[int]) -> int:
        return self._extra + self._duration * sum(self._rates[worker] for worker in crew)


def _uncovered(modes: list[Mode]) -> list[Mode]:
    """Since waiting is allowed, a mode that is no dearer and no slower can always stand in."""
    modes = sorted(modes, key=lambda mode: (mode.cost, mode.strangers, mode.duration))
    # Negated, the last start is one more thing of which less is better.
    terms = np.array([(mode.duration, mode.first, -mode.last) for mode in modes], np.int64)
    return [m for at, m in enumerate(modes) if not (terms[:at] <= terms[at]).all(axis=1).any()]
