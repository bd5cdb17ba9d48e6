"""Runs the repair to the due date for as long as it may help."""

from concurrent.futures import Executor

import numpy as np

from recrew.engine.instance.lock_checks import earliest_times
from recrew.engine.instance.problem_data import NEVER, NONE, ProblemData, blank_solutions
from recrew.engine.instance.serial import chain_gaps
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.moica.decoding import decode, orders_by
from recrew.engine.solvers.moica.desk import new_desk
from recrew.engine.solvers.moica.repair import Colonies, new_colonies, repair

_GROUPS = 4
_OPERATIONS_PER_TURN = 40_000
_OPERATIONS_PER_GROUP = 6000
"""Small plans get large groups: they converge quickly, and need the variety."""


class Repairs:
    """A few groups of colonies, each of which starts afresh once it has stopped improving."""

    def __init__(
        self,
        shops: tuple[ProblemData, ProblemData],
        archive: Archive,
        generator: np.random.Generator,
    ) -> None:
        self._shops, self._archive, self._generator = shops, archive, generator
        self._count = len(shops[0].operations)
        self._desk = new_desk(shops[0], generator)
        self._groups: list[Colonies] = []
        self._idle_children = [0] * _GROUPS
        self._children = max(1, _OPERATIONS_PER_TURN // max(self._count, 20))
        self._floor = NEVER if chain_gaps(shops[0]) is not None else _least_lateness(shops[0])
        self._best_named = NEVER

    @property
    def turns_deserved(self) -> int:
        """How many turns it should get for each of the empires' turns.

        None on a chain, which has no order to choose, or once the critical path is reached.
        """
        if self._archive.lateness <= self._floor:
            return 0
        return 12 if self._best_named <= self._archive.lateness else 2

    def take_turn(self, threads: Executor) -> None:
        if not self._groups:
            self._groups = [self._new_group() for _ in range(_GROUPS)]
        before = [_total_lateness(group) for group in self._groups]
        list(threads.map(lambda group: repair(self._shops, group, self._children), self._groups))
        for at, group in enumerate(self._groups):
            self._hand_in(group)
            idle = self._idle_children[at] + self._children
            self._idle_children[at] = 0 if _total_lateness(group) < before[at] else idle
            if self._idle_children[at] > len(group.standings) * self._count / 6:
                self._groups[at], self._idle_children[at] = self._new_group(), 0

    def _new_group(self) -> Colonies:
        size = min(200, max(6, _OPERATIONS_PER_GROUP // self._count))
        group, entries = new_colonies(self._shops, size, self._generator), self._archive.entries
        for row, at in enumerate(self._generator.integers(len(entries), size=size + 1)):
            group.ways[row], group.starts[row] = (
                entries[at].solution.way,
                entries[at].solution.start,
            )
        return group

    def _hand_in(self, group: Colonies) -> None:
        """Give the best country's operations named crews, in order of start."""
        best, shop = 1 + int(np.argmin(group.standings["lateness"][1:])), self._shops[0]
        if group.standings["lateness"][best] <= self._archive.lateness:
            wishes = blank_solutions(shop, 1)
            wishes.start[0], wishes.way[0] = group.starts[best], group.ways[best]
            totals = decode(shop, self._desk, wishes, orders_by(shop, wishes.start), np.inf)
            self._archive.offer(totals[:, :2], int(totals[0, 2]), wishes.row, "moica")
            self._best_named = min(self._best_named, int(totals[0, 2]))


def _total_lateness(group: Colonies) -> int:
    return sum(group.standings["lateness"][1:].tolist())


def _least_lateness(shop: ProblemData) -> int:
    finishes = shop.projects["due"].copy()
    np.maximum.at(finishes, shop.operations["project"], earliest_times(shop)[1])
    return int((finishes - shop.projects["due"])[shop.projects["penalty"] == NONE].sum())
