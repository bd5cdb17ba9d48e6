"""Reads the known front: where along it an empire stands, and what prices hold there."""

import numpy as np

from recrew.engine.instance.problem_data import Ints, ProblemData
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.moica.desk import Prices
from recrew.engine.solvers.moica.empires import Country

MARGIN = 0.08
"""How far the outer empires reach past the ends of the known front."""
_TENFOLD = 0.06
"""Past an end, the slope grows ten times more extreme with each such step."""


class Scales:
    """The sizes of a typical move's effects, which set heat and prices whatever the units."""

    def __init__(self, shop: ProblemData) -> None:
        firsts = shop.operations["ways_from"]

        def spread(values: Ints) -> float:
            return float(
                np.mean(np.maximum.reduceat(values, firsts) - np.minimum.reduceat(values, firsts))
            )

        costs, durations = shop.ways["least_cost"], shop.ways["duration"]
        self.duration = max(float(durations.mean()), 1.0)
        self.cost = max(spread(costs) / 4 + float(shop.operations["change_cost"].mean()) / 2, 0.01)
        self.haste = max(spread(costs) / max(spread(durations), 1), self.cost / self.duration)
        """About what it costs to save a tick by taking a faster way."""
        span = np.ptp(shop.operations["base"]) + self.duration
        self.crowding = float(len(firsts) * self.duration / span)
        """About how many operations run side by side."""

    def prices(self, slope: float) -> Prices:
        return Prices(deviation=slope, lateness=0.8 * (self.haste + 3 * slope))

    def heat(self, prices: Prices) -> float:
        return self.cost + 0.1 * prices.deviation * self.duration


class Terrain:
    """Positions run along the front, from 0 at its cheapest point to 1 at its steadiest."""

    def __init__(self, archive: Archive, scales: Scales) -> None:
        self._archive, self._scales = archive, scales
        self._points = archive.points.astype(float)
        steps = np.abs(np.diff(self._points, axis=0)) / np.maximum(np.ptp(self._points, axis=0), 1)
        lengths = np.concatenate(([0.0], np.cumsum(np.hypot(*steps.T))))
        self._positions = lengths / (lengths[-1] or 1)

    def nearest(self, position: float) -> Country:
        return self._country(int(np.argmin(np.abs(self._positions - position))))

    def best_at(self, prices: Prices) -> Country:
        costs, deviations = self._points.T
        return self._country(int(np.argmin(costs + prices.deviation * deviations)))

    def prices(self, position: float, generator: np.random.Generator) -> Prices:
        """Deviation is priced at the front's own slope here, a little blurred."""
        if len(self._points) < 4:
            slope = self._scales.cost / self._scales.duration * 10 ** (4 * position - 2.5)
        else:
            within = min(max(position, 0.0), 1.0)
            around = within - 0.04, within + 0.04
            costs, deviations = (np.interp(around, self._positions, x) for x in self._points.T)
            slope = max(costs[1] - costs[0], 1e-9) / max(deviations[0] - deviations[1], 1e-9)
            slope *= 10 ** ((position - within) / _TENFOLD)
        return self._scales.prices(float(slope * 10 ** generator.normal(0, 0.15)))

    def _country(self, at: int) -> Country:
        cost, deviation = self._archive.points[at].tolist()
        return Country(self._archive.entries[at].solution, cost, deviation, self._archive.lateness)
