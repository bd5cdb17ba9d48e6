"""Adaptive weighted-sum scalarisation: the weights with which to search each part of the front.

A position runs along the known front by arc length, from 0 at its cheapest point to 1 at its
steadiest. Deviation is weighted by the front's own slope there, |Δcost / Δdeviation|, so that the
weighted sum is least near that position.

Where shifts cost nothing, cost falls in steps of a whole crew change, and one step may move many
starts. No known slope leads there, so the first positions weigh deviation only as a tie-break.
"""

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import Ints
from recrew.engine.instance.timeline import ON_SHIFT
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.decoding.objectives import LEAST_COST_SCALE, Weights
from recrew.engine.solvers.moica.empires import Country

MARGIN = 0.08
"""How far the outer empires reach past the ends of the known front, so that the front can grow."""
_TENFOLD = 0.06
"""Past an end, the slope grows ten times more extreme with each such step."""
_SLOPE_WINDOW = 0.04
"""The slope is taken over this much to either side, as that between neighbours is erratic."""
_SLOPE_NOISE = 0.15
"""A standard deviation in powers of ten, so that repeated searches do not end at one point."""
_LEAST_DIFFERENCE = 1e-9
"""Keeps a slope positive and finite."""
_FEWEST_POINTS = 4
"""With fewer, the front has no slope to speak of, and one is guessed from the plan's scales."""
_GUESSED_DECADES, _LOWEST_DECADE = 4, -2.5
"""The guesses span a wide range, mostly below 1, since one faster way moves many starts."""

_STEPPED_SHARE = 0.5
"""Of the positions, where cost falls in steps. The cheapest point is then the one first picked."""
_TIE_BREAK = 1e-3
"""The weight of deviation there, in typical costs for a typical duration."""

_WAY_SHARE, _CHANGE_SHARE = 0.25, 0.5
"""A typical move takes a nearby way, not the farthest, and does not always change the crew."""
_DURATION_SHARE = 0.1
"""A typical move shifts starts by a small part of a duration."""
_STARTS_PER_LATE_TICK = 3
"""To end a tick sooner takes a faster way, and moves a few starts as well."""
_PENALTY_DISCOUNT = 0.8
"""Lateness starts a little cheaper than its cure, so that the search crosses the due date."""
_ONE_TIE = 0.002
"""One change that the objectives do not see, as a share of a typical move's cost."""


class Scales:
    """The sizes of a typical move's effects, which make temperatures and weights unit-free."""

    def __init__(self, data: ProblemData) -> None:
        firsts = data.operations["ways_from"]

        def mean_range(values: Ints) -> float:
            ranges = np.maximum.reduceat(values, firsts) - np.minimum.reduceat(values, firsts)
            return float(np.mean(ranges))

        costs, durations = mean_range(data.ways["least_cost"]), mean_range(data.ways["duration"])
        change_cost = float(data.operations["change_cost"].mean())
        self.duration = max(float(data.ways["duration"].mean()), 1.0)
        premium, window = _overtime(data)
        by_way = _WAY_SHARE * costs + _CHANGE_SHARE * change_cost
        by_window = premium * min(window, self.duration)
        self.cost = max(by_way, by_window, LEAST_COST_SCALE)
        self.crash_cost = max(costs / max(durations, 1), premium, self.cost / self.duration)
        """About what it costs to save a tick by a faster way, or by overtime."""
        span = np.ptp(data.operations["planned_worked"]) + self.duration
        self.parallelism = float(len(firsts) * self.duration / span)
        """About how many operations run side by side."""
        self.is_stepped = bool(change_cost and not data.resources["rate"].any())
        self._tie_break = _ONE_TIE * self.cost / data.tie_unit

    def weights(self, slope: float) -> Weights:
        lateness = _PENALTY_DISCOUNT * (self.crash_cost + _STARTS_PER_LATE_TICK * slope)
        return Weights(slope, lateness, self._tie_break)

    def temperature(self, weights: Weights) -> float:
        """About what one move changes in the weighted objective."""
        return self.cost + _DURATION_SHARE * weights.deviation * self.duration


def _overtime(data: ProblemData) -> tuple[float, float]:
    """What a tick of overtime adds to a typical crew's wages, and how long a window is."""
    timeline, rates = data.timeline, data.members["rate"]
    at, calendar = np.nonzero(timeline.presence > ON_SHIFT)
    if not len(at):
        return 0.0, 0.0
    crew_rate = (
        rates.sum() / max(np.count_nonzero(rates), 1) * max(data.ways["crew_size"].mean(), 1)
    )
    extra_pay = max(timeline.presence[at, calendar].mean() - 1 - timeline.shift_pay, 0)
    return float(extra_pay * crew_rate), float(np.diff(timeline.segments["start"])[at].mean())


class Scalarisation:
    """Reads the archive as it stands."""

    def __init__(self, archive: Archive, scales: Scales) -> None:
        self._archive, self._scales = archive, scales
        self._points = archive.points.astype(float)
        steps = np.abs(np.diff(self._points, axis=0)) / np.maximum(np.ptp(self._points, axis=0), 1)
        lengths = np.concatenate(([0.0], np.cumsum(np.hypot(*steps.T))))
        self._positions = lengths / (lengths[-1] or 1)
        self._first = _STEPPED_SHARE * scales.is_stepped
        """The position at which the known front begins."""

    def nearest(self, position: float) -> Country:
        return self._country(int(np.argmin(np.abs(self._positions - self._along(position)))))

    def best_for(self, weights: Weights) -> Country:
        costs, deviations = self._points.T
        return self._country(int(np.argmin(costs + weights.deviation * deviations)))

    def weights_at(self, position: float, generator: np.random.Generator) -> Weights:
        noise = 10 ** generator.normal(0, _SLOPE_NOISE)
        scales = self._scales
        if scales.is_stepped and position < self._first:
            return scales.weights(float(_TIE_BREAK * scales.cost / scales.duration * noise))
        return scales.weights(float(self._slope(self._along(position)) * noise))

    def _along(self, position: float) -> float:
        return (position - self._first) / (1 - self._first)

    def _slope(self, position: float) -> float:
        if len(self._points) < _FEWEST_POINTS:
            decades = _GUESSED_DECADES * position + _LOWEST_DECADE
            return self._scales.cost / self._scales.duration * 10**decades
        within = min(max(position, 0.0), 1.0)
        around = within - _SLOPE_WINDOW, within + _SLOPE_WINDOW
        costs, deviations = (np.interp(around, self._positions, x) for x in self._points.T)
        rise = max(costs[1] - costs[0], _LEAST_DIFFERENCE)
        fall = max(deviations[0] - deviations[1], _LEAST_DIFFERENCE)
        return float(rise / fall * 10 ** ((position - within) / _TENFOLD))

    def _country(self, at: int) -> Country:
        cost, deviation = self._archive.points[at].tolist()
        return Country(self._archive.entries[at].solution, cost, deviation, self._archive.lateness)
