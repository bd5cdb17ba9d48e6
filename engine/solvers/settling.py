"""Tells when a front has all but stopped growing."""

import numpy as np

from recrew.engine.instance.records import Floats, Ints
from recrew.engine.solvers.archive import Archive

_FEWEST_ITERATIONS = 30
"""Before so many, a search that finds nothing may only have been unlucky."""
_LEAST_GROWTH = 0.002
"""In hypervolume, while the search's length doubles. Less is hard to see on the chart."""
_CHECKPOINT_RATIO = 1.1
"""Fronts are kept at ever longer intervals, so that a long search keeps few."""


def hypervolume(points: Ints, corner: Floats) -> float:
    """The area up to a corner that a front, in order of cost, dominates."""
    costs, deviations = np.minimum(points, corner).T
    return float(np.sum(np.diff(costs, append=corner[0]) * (corner[1] - deviations)))


def far_corner(points: Ints) -> Floats:
    """A tenth past the front's worst cost and deviation, so that its ends count too."""
    corner: Floats = points.max(axis=0) + np.maximum(np.ptp(points, axis=0) / 10, 1)
    return corner


class Growth:
    """Compares the front with that of half as many iterations ago."""

    def __init__(self) -> None:
        self._iterations = 0
        self._past: list[tuple[int, int, Ints]] = []

    def has_settled(self, archive: Archive) -> bool:
        """To be asked once after each iteration."""
        self._iterations += 1
        if not self._past or self._iterations >= _CHECKPOINT_RATIO * self._past[-1][0]:
            self._past.append((self._iterations, archive.lateness, archive.points))
        if self._iterations < _FEWEST_ITERATIONS:
            return False
        _, lateness, before = [each for each in self._past if 2 * each[0] <= self._iterations][-1]
        corner = far_corner(archive.points)
        enough = hypervolume(before, corner) * (1 + _LEAST_GROWTH)
        return lateness == archive.lateness and hypervolume(archive.points, corner) <= enough
