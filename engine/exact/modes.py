"""The ways of one operation, each with its best crew over a range of start times."""

from typing import NamedTuple

import numpy as np

from recrew.engine.shop import NEVER, NONE, Ints, Record, Shop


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


class Staffing:
    """Finds modes by make-up, never by subset: the cheapest free people of each grade."""

    def __init__(self, shop: Shop) -> None:
        self._shop = shop
        self._rates: list[int] = shop.holders["rate"].tolist()
        self._needs: list[tuple[int, int, int]] = shop.needs.tolist()
        counts = shop.holders["blocks_to"] - shop.holders["blocks_from"]
        self._block_owners = np.repeat(np.arange(len(counts)), counts)

    def modes(self, at: int, ready: int, latest_wish: int) -> list[Mode]:
        """For starts from `ready` on. Past `latest_wish`, only those worth waiting for."""
        operation = self._shop.operations[at]
        found = [
            mode
            for way in range(operation["ways_from"], operation["ways_to"])
            for mode in _worth_waiting_for(self._modes_of_way(at, way, ready), latest_wish)
        ]
        kept: list[Mode] = []
        for mode in sorted(found, key=lambda mode: (mode.cost, mode.strangers, mode.duration)):
            if not any(_covers(other, mode) for other in kept):
                kept.append(mode)
        return kept

    def _modes_of_way(self, at: int, way: int, ready: int) -> list[Mode]:
        operation, duration = self._shop.operations[at], int(self._shop.ways["duration"][way])
        first = int(max(ready, operation["release"], operation["release_end"] - duration))
        modes: list[Mode] = []
        for start, last, taken in self._pieces(first, int(operation["lock"]), duration):
            mode = None if operation["station"] in taken else self._best(at, way, taken)
            if mode and modes and modes[-1].crew == mode.crew and modes[-1].last == start - 1:
                modes[-1] = modes[-1]._replace(last=last)
            elif mode:
                modes.append(mode._replace(first=start, last=last))
        return modes

    def _pieces(self, first: int, last: int, duration: int) -> list[tuple[int, int, set[int]]]:
        """Ranges of start over which the same holders are taken."""
        blocks = self._shop.blocks
        if first > last or not (len(blocks) and duration):
            return [(first, last, set())] * (first <= last)
        opens, closes = blocks["start"] - duration + 1, blocks["end"]
        edges = sorted(
            {edge for edge in (*opens.tolist(), *closes.tolist()) if first < edge <= last}
        )
        return [
            (start, end - 1, set(self._block_owners[(opens <= start) & (start < closes)].tolist()))
            for start, end in zip([first, *edges], [*edges, last + 1], strict=True)
        ]

    def _best(self, at: int, number: int, taken: set[int]) -> Mode | None:
        shop, operation, way = self._shop, self._shop.operations[at], self._shop.ways[number]
        seats: Ints = shop.planned_crew[operation["crew_from"] : operation["crew_to"]]
        planned = set(seats.tolist()) - {NONE}
        if operation["restricted"]:
            taken = taken | set((~shop.allowed[at]).nonzero()[0].tolist())
        crew: list[int] = []
        for count, first, last in self._needs[way["needs_from"] : way["needs_to"]]:
            free = [worker for worker in range(first, last) if worker not in taken]
            if len(free) < count:
                return None
            crew += sorted(free, key=lambda w: (self._rates[w], w not in planned))[:count]
        options = [(self._cost(way, crew) + operation["change_cost"], 1, crew)]
        if number == operation["planned_way"] and planned.isdisjoint(taken):
            options.append((self._cost(way, list(planned)), 0, list(planned)))
        cost, changed, crew = min(options)
        strangers = len(planned - set(crew)) + changed
        return Mode(
            int(way["duration"]), int(cost), 0, NEVER, number, tuple(sorted(crew)), strangers
        )

    def _cost(self, way: Record, crew: list[int]) -> int:
        return int(way["extra_cost"] + way["duration"] * sum(self._rates[w] for w in crew))


def _worth_waiting_for(modes: list[Mode], latest_wish: int) -> list[Mode]:
    kept, cheapest = [], NEVER
    for mode in modes:
        if mode.first <= latest_wish or mode.cost < cheapest:
            kept.append(mode)
            cheapest = min(cheapest, mode.cost) if mode.last >= latest_wish else cheapest
    return kept


def _covers(cheaper: Mode, mode: Mode) -> bool:
    """Since waiting is allowed, a mode that is no dearer and no slower can always stand in."""
    within = cheaper.first <= mode.first and mode.last <= cheaper.last
    return within and cheaper.duration <= mode.duration
