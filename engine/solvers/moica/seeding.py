"""Constructive heuristics for the first countries.

Each gives time a value, takes for every operation the way of least cost + value × duration, as in
crashing a project, and decodes that.
"""

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE, Flags, Floats, Ints
from recrew.engine.instance.solution import Solution, blank_solutions, slot_operations, stack
from recrew.engine.solvers.decoding.decoder import decode
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.ordering import orders_by
from recrew.engine.solvers.decoding.propagation import ALWAYS_WAIT
from recrew.engine.solvers.decoding.state import SearchState

_TIME_VALUES = (0, 0.15, 0.3, 0.5, 1, 1e9)
"""As shares of the usual crash cost: from the cheapest ways to the fastest."""
_BISECTIONS = 14
"""They narrow the value to a part in 16,000 of its range."""
_HIGHEST_VALUE = 10
"""In weights of lateness: the top of the bisection, at which nearly every way is the fastest."""


def seeds(data: ProblemData, state: SearchState, crash_cost: float) -> tuple[Solution, Ints]:
    """Stacked schedules with their (cost, deviation, lateness).

    The baseline pushed later, with and without stand-ins; then ways from the cheapest to the
    fastest. Each comes both waiting for its planned starts and starting as soon as it can.
    """
    operations, ways = data.operations, _WayChooser(data)
    crashed = [ways.best_for(np.full(len(operations), x * crash_cost)) for x in _TIME_VALUES]
    planned = ways.least(ways.changed)
    same_crews = stack([_draft(data, planned, wait) for wait in (True, False)])
    stand_ins = stack(
        [_draft(data, w, wait) for w in (planned, *crashed) for wait in (True, False)]
    )
    starts = np.maximum(operations["planned_start"], operations["earliest_start"])
    order = orders_by(data, starts[None])
    totals = [
        decode(data, state, drafts, order.repeat(len(drafts.start), axis=0), waiting_cost)
        for drafts, waiting_cost in ((same_crews, ALWAYS_WAIT), (stand_ins, np.inf))
    ]
    rows = [drafts.row(at) for drafts in (same_crews, stand_ins) for at in range(len(drafts.start))]
    return stack(rows), np.vstack(totals)


def tapered_seed(
    data: ProblemData, state: SearchState, weights: Weights, least_value: float
) -> Solution:
    """A seed for a chain that hurries most at its beginning, and just meets the due date.

    Time saved at an operation is saved for all that follow, so its value falls by the weight of
    deviation from each to the next. Local search is slow to find that, as it must trade ways
    between the two ends of the chain. The value at the first operation is found by bisection.
    """
    ways, order = _WayChooser(data), orders_by(data, data.operations["planned_start"][None])
    fall = weights.deviation * np.argsort(order[0])
    low, high, tried = 0.0, fall.max() + _HIGHEST_VALUE * weights.lateness, []
    for _ in range(_BISECTIONS):
        first = (low + high) / 2
        seed = stack([_draft(data, ways.best_for(np.maximum(first - fall, least_value)), False)])
        cost, deviation, lateness = decode(data, state, seed, order, np.inf)[0]
        tried.append(((lateness, cost + weights.deviation * deviation), seed))
        low, high = (first, high) if state.overruns.any() else (low, first)
    return min(tried, key=lambda each: each[0])[1].row(0)


class _WayChooser:
    """Chooses a way for every operation at once."""

    def __init__(self, data: ProblemData) -> None:
        operations, ways = data.operations, data.ways
        self._firsts, self._durations = operations["ways_from"], ways["duration"]
        self._owners = np.repeat(np.arange(len(operations)), operations["ways_to"] - self._firsts)
        self.changed = np.arange(len(ways)) != operations["planned_way"][self._owners]
        self._costs = ways["least_cost"] + self.changed * operations["change_cost"][self._owners]

    def least(self, scores: Floats | Flags) -> Ints:
        """Ties go to the cheaper way, and then to the planned one."""
        return np.lexsort((self.changed, self._costs, scores, self._owners)).take(self._firsts)

    def best_for(self, time_values: Floats) -> Ints:
        """The cheapest, if a tick of each operation is worth so much."""
        return self.least(self._costs + time_values[self._owners] * self._durations)


def _draft(data: ProblemData, ways: Ints, wait: bool) -> Solution:
    """With the planned crew wherever the way is the planned one and the locks allow it."""
    operations, draft = data.operations, blank_solutions(data)
    draft.way[:] = ways
    draft.start[:] = operations["planned_start"] if wait else 0
    owners = slot_operations(data)
    keeps = ways == operations["planned_way"]
    filled = data.planned_crew != NONE
    keeps[owners[filled][~data.allowed[owners[filled], data.planned_crew[filled]]]] = False
    draft.crew[:] = np.where(keeps[owners], data.planned_crew, NONE)
    return draft
