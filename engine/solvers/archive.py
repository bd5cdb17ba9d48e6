"""The Pareto archive: the best solutions found so far, shared by the solvers of one run."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, Ints
from recrew.engine.instance.solution import Solution, blank_solutions

_MEMORY = 120_000_000
"""Bytes that a search may keep in solutions before its front is thinned."""
_LEAST_POINTS, _MOST_POINTS = 50, 4000
"""Enough to show the front's shape on any plan, and few enough to check and draw quickly."""


@dataclass(frozen=True, eq=False)
class ArchivedSolution:
    solution: Solution
    found_by: str


def undominated(points: Ints, tie_breaks: Ints | None = None) -> Ints:
    """The rows of (cost, deviation) that no other beats, by cost. The first of equals stays."""
    keys = points[:, 1], points[:, 0]
    order = np.lexsort(keys if tie_breaks is None else (tie_breaks, *keys))
    deviations = points[order, 1]
    best_before = np.concatenate(([NEVER], np.minimum.accumulate(deviations)[:-1]))
    return order.compress(deviations < best_before[: len(order)])


class Archive:
    """The Pareto front among the solutions with the least lateness."""

    def __init__(self, data: ProblemData) -> None:
        self.lateness = NEVER
        self.points: Ints = np.zeros((0, 2), np.int64)
        self.tie_breaks: Ints = np.zeros(0, np.int64)
        """Of two solutions at one point, the archive keeps the one with less of this."""
        self.entries: list[ArchivedSolution] = []
        size = sum(array.nbytes for array in blank_solutions(data)) + 1
        self.capacity = max(_LEAST_POINTS, min(_MOST_POINTS, _MEMORY // size))

    def offer(
        self,
        points: Ints,
        lateness: int,
        solution_at: Callable[[int], Solution],
        found_by: str,
        tie_breaks: Ints | None = None,
    ) -> int:
        """Take in those of the points that are new to the front, and say how many they were.

        Without tie-breaks, a point never replaces an equal one, and is not replaced by one either.
        """
        if lateness > self.lateness or not len(points):
            return 0
        if lateness < self.lateness:
            self.lateness, self.entries = lateness, []
            self.points, self.tie_breaks = self.points[:0], self.tie_breaks[:0]
        known, joined = len(self.points), np.concatenate((self.points, points))
        given = np.zeros(len(points), np.int64) if tie_breaks is None else tie_breaks
        ties = np.concatenate((self.tie_breaks, given))
        kept = undominated(joined, None if tie_breaks is None else ties)
        self.points, self.tie_breaks = joined[kept], ties[kept]
        self.entries = [
            self.entries[at] if at < known else ArchivedSolution(solution_at(at - known), found_by)
            for at in kept.tolist()
        ]
        return int((kept >= known).sum())

    def offer_decoded(self, solutions: Solution, totals: Ints, found_by: str = "moica") -> None:
        """Take in stacked solutions, with their totals as `decode` returns them."""
        if (lateness := int(totals[:, 2].min(initial=NEVER))) < NEVER:
            rows = np.flatnonzero(totals[:, 2] == lateness)
            points, ties = totals[rows, :2], totals[rows, 3]
            self.offer(points, lateness, lambda at: solutions.row(rows[at]), found_by, ties)

    def thin(self) -> None:
        """Drop the points that add the least hypervolume, until it is within its capacity."""
        while (surplus := len(self.entries) - self.capacity) > 0:
            steps = np.abs(np.diff(self.points, axis=0)).astype(float)
            # Every other point only, since neighbours' areas grow when one of them goes.
            candidates = np.arange(1, len(self.entries) - 1, 2)
            areas = steps[candidates, 0] * steps[candidates - 1, 1]
            kept = np.delete(np.arange(len(self.entries)), candidates[np.argsort(areas)[:surplus]])
            self.points, self.tie_breaks = self.points[kept], self.tie_breaks[kept]
            self.entries = [self.entries[at] for at in kept]
