"""Search zones: where a point that the known front lacks could still lie.

Such a point is at or below one of the corners between neighbouring known points (the local upper
bounds, or local nadir points). So under every weighting, its weighted sum is at most that corner's.
"""

from typing import Annotated

import numpy as np

from recrew.engine.instance.records import Floats, Ints, Record, Records
from recrew.engine.solvers.exact.constant.bounds import Bounds

TESTS = 3
"""Weightings tested for a zone: the tightest, and its neighbour on either side."""
_ZONES = 160
"""Neighbouring corners are merged into about this many zones, which bounds the tests on a label."""
_FAR = 1e30
"""The open side of the corners at the two ends of the front."""
_ROUND_UP = 1 + 1e-12
"""So that rounding never cuts off a point that lies just on a limit."""


class Zone(Record):
    """A run of corners. A new point in it is within each limit under that weighting."""

    weighting: Annotated[Ints, (np.int64, TESTS)]
    """Rows of the bounds."""
    limit: Annotated[Floats, (np.float64, TESTS)]


def open_zones(points: Ints, bounds: Bounds, depth: float) -> Records[Zone]:
    """The zones, by rising cost. A `depth` below 1 keeps only their most promising part."""
    corners = np.column_stack(
        (np.append(points[:, 0] - 1, _FAR), np.insert(points[:, 1] - 1.0, 0, _FAR))
    )
    by_slope = np.argsort(bounds.weights[:, 1])
    weights, least = bounds.weights[by_slope], bounds.table[by_slope, 0].astype(float)
    sums = corners @ weights.T * _ROUND_UP
    sums = sums[(sums >= least).all(axis=1)]
    best_known = (points @ weights.T).min(axis=0)
    tightest = np.argmin((sums - best_known) / (weights @ (np.ptp(points, axis=0) + 1)), axis=1)
    size = -(-len(sums) // _ZONES)
    firsts = [at for at in range(len(sums)) if at % size == 0 or tightest[at] != tightest[at - 1]]
    zones = Zone.zeros(len(firsts))
    for zone, first, last in zip(zones, firsts, [*firsts[1:], len(sums)], strict=False):
        tested = np.clip(tightest[first] + np.array([0, -1, 1]), 0, len(weights) - 1)
        limits = sums[first:last, tested].max(axis=0)
        limits[0] -= (1 - depth) * max(limits[0] - best_known[tested[0]], 0)
        zone.weighting, zone.limit = by_slope[tested], limits
    return zones
