"""Simulated annealing whose moves each solve a whole path of operations afresh.

Local search changes a way or two at a time. Here ways and starts are traded along a path in one
step, which a tight due date needs, and work drops into whatever gaps the others leave.
"""

import math
from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, kernel
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, Ints
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.decoding.objectives import (
    Weights,
    mean_change_cost,
    scale_penalty,
    weighted_objective,
)
from recrew.engine.solvers.decoding.state import CURRENT, SearchState, store
from recrew.engine.solvers.local_search.local_archive import LocalArchive, add_current, is_new
from recrew.engine.solvers.path_search.ejection import take_back, try_move
from recrew.engine.solvers.path_search.timelines import book, release
from recrew.engine.solvers.path_search.workspace import MOST_CELLS, Prices, Workspace
from recrew.engine.solvers.random_numbers import below, uniform

# What giving way costs others is not known beforehand, so each move draws its prices, log-uniform.
_LEAST_OVERLAP, _OVERLAP_RANGE = 0.3, 10.0
"""In what a tick is worth: the weight of deviation, and a share of the crash cost."""
_CRASH_SHARE = 0.2
_LEAST_EVICTION, _EVICTION_RANGE = 0.15, 5.0
_NOISE = 2.0
"""In temperatures."""
_WIDEST_CELLS = 5.0
"""The most that an operation's cells span, in mean durations."""

# As in local search, the penalty on lateness adapts. It starts higher and falls more slowly, since
# a path finds its way along the due date without crossing it.
_FIRST_PENALTY, _PENALTY_RISE, _PENALTY_FALL = 3.0, 1.02, 0.998
_EFFORT_PER_MOVE = 10


class PathParameters(NamedTuple):
    weights: Weights
    start_temperature: float
    end_temperature: float
    effort: int
    """The work after which the run ends."""
    movable: Ints
    """Each move begins with a path through one of these operations."""
    duration: float
    crash_cost: float
    """The plan's scales."""


@kernel
def search_paths(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    archive: LocalArchive,
    best_row: Solution,
    run: PathParameters,
) -> tuple[int, int, int]:
    """Improve the state's decoded schedule. The rest is as in `anneal`."""
    counters, totals, front = state.counters[0], state.totals[CURRENT], archive.summary[0]
    change_cost, cooling = mean_change_cost(data), run.end_temperature / run.start_temperature
    best, best_rank, counters.effort = (NEVER, NEVER, NEVER), (NEVER, np.inf), 0
    weights = scale_penalty(run.weights, run.weights, _FIRST_PENALTY)
    for at in state.order:
        book(data, state, work.timelines, at)
    while True:
        rank = max(totals.lateness, front.lateness), weighted_objective(run.weights, totals)
        if rank < best_rank:
            best, best_rank = (totals.cost, totals.deviation, totals.lateness), rank
            store(data, state, best_row, 0)
        if counters.halt or counters.effort >= run.effort:
            break
        temperature = run.start_temperature * cooling ** (counters.effort / run.effort)
        factor = _PENALTY_RISE if totals.lateness > front.lateness else _PENALTY_FALL
        weights = scale_penalty(weights, run.weights, factor)
        prices = _draw_prices(data, state, run, weights, temperature, change_cost)
        tolerance = -temperature * math.log(1.0 - uniform(state.stream))
        threshold = weighted_objective(weights, totals) + tolerance
        at = run.movable[below(state.stream, len(run.movable))]
        counters.effort = counters.effort + _EFFORT_PER_MOVE
        counters.evaluations = counters.evaluations + 1
        feasible = try_move(data, state, work, at, prices, threshold)
        if feasible and is_new(archive, state):
            add_current(data, state, archive)
        if not feasible or weighted_objective(weights, totals) > threshold:
            take_back(data, state, work)
    for at in state.order:
        release(data, state, work.timelines, at)
    return best


@inlined
def _draw_prices(
    data: ProblemData,
    state: SearchState,
    run: PathParameters,
    weights: Weights,
    temperature: float,
    change_cost: float,
) -> Prices:
    tick, stream = weights.deviation + _CRASH_SHARE * run.crash_cost, state.stream
    overlap = tick * _LEAST_OVERLAP * _OVERLAP_RANGE ** uniform(stream)
    eviction = _LEAST_EVICTION * _EVICTION_RANGE ** uniform(stream)
    step = data.timeline.grid_step
    spacing = step * max(1, int(_WIDEST_CELLS * run.duration / step / MOST_CELLS * uniform(stream)))
    noise = _NOISE * temperature
    return Prices(weights, overlap, eviction, change_cost, noise, MOST_CELLS, spacing)
