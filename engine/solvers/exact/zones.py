"""Where a point that the known front lacks could still lie."""

import numpy as np

from recrew.engine.instance.problem_data import Ints, Records
from recrew.engine.solvers.exact.bounds import Bounds

TESTS = 3
ZONE = np.dtype([("weighting", np.int64, TESTS), ("limit", np.float64, TESTS)], align=True)
"""A stretch of the front. A new point in it is within each limit under that weighting."""

_ZONES = 160
_FAR = 1e30


def open_zones(points: Ints, bounds: Bounds, depth: float) -> Records:
    """The zones, by rising cost. A `depth` below 1 keeps only their most promising part.

    A new point is at or below one of the corners between neighbouring known points.
    """
    corners = np.column_stack(
        (np.append(points[:, 0] - 1, _FAR), np.insert(points[:, 1] - 1.0, 0, _FAR))
    )
    by_slope = np.argsort(bounds.weights[:, 1])
    weights, least = bounds.weights[by_slope], bounds.table[by_slope, 0].astype(float)
    sums = corners @ weights.T * (1 + 1e-12)
    sums = sums[(sums >= least).all(axis=1)]
    best_known = (points @ weights.T).min(axis=0)
    tightest = np.argmin((sums - best_known) / (weights @ (np.ptp(points, axis=0) + 1)), axis=1)
    size = -(-len(sums) // _ZONES)
    firsts = [at for at in range(len(sums)) if at % size == 0 or tightest[at] != tightest[at - 1]]
    zones = np.zeros(len(firsts), ZONE)
    for zone, first, last in zip(zones, firsts, [*firsts[1:], len(sums)], strict=False):
        tested = np.clip(tightest[first] + np.array([0, -1, 1]), 0, len(weights) - 1)
        limits = sums[first:last, tested].max(axis=0)
        limits[0] -= (1 - depth) * max(limits[0] - best_known[tested[0]], 0)
        zone["weighting"], zone["limit"] = by_slope[tested], limits
    return zones
