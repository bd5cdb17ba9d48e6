"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on a weighted sum of the objectives.

A move that worsens the sum by Δ is accepted with probability exp(−Δ / T). The temperature falls
geometrically with the effort spent: T = T_start · (T_end / T_start) ^ (effort spent / effort).

Moves are tried in sweeps along the order of starts, so that the resources' state before a move is
always at hand. A forward sweep makes room by pushing later work later, and pulls late work back. A
backward sweep is the same code in reversed time: it makes room by starting earlier work earlier.

Lateness is a penalty whose weight adapts: it rises while the schedule is later than the front, and
falls while it is not, so that the search keeps crossing the due date and coming back.
"""

import math
from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, kernel, routine
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.decoding.availability import occupy, vacate
from recrew.engine.solvers.decoding.objectives import (
    Weights,
    mean_change_cost,
    scale_penalty,
    undo_move,
    weighted_objective,
)
from recrew.engine.solvers.decoding.ordering import reinsert, reverse_state, sort_order
from recrew.engine.solvers.decoding.propagation import (
    ABANDONED,
    ALWAYS_WAIT,
    PropagationLimits,
    propagate,
)
from recrew.engine.solvers.decoding.state import (
    BEFORE_MOVE,
    CURRENT,
    SearchState,
    clear_requests,
    real_span,
    store,
)
from recrew.engine.solvers.decoding.worker_sequences import build_sequences
from recrew.engine.solvers.local_search.local_archive import LocalArchive, add_current, is_new
from recrew.engine.solvers.local_search.move_filter import measure_sensitivities
from recrew.engine.solvers.local_search.moves import propose
from recrew.engine.solvers.random_numbers import mostly_small, uniform

_MOVES_PER_POSITION = 4
"""Several, so that a sweep's fixed work is small beside its moves."""
_BACKWARD_SWEEPS = 0.25
"""The chance that a backward sweep follows a forward one. Disruptions mostly push work later."""
_EFFORT_PER_MOVE = 6
"""Drawing a move counts as work too, so a run ends even if the filter passes none."""
_FILTER_MARGIN = 0.3
"""In mean change costs. The filter does not see the change costs that a move saves elsewhere."""

# A wait delays what follows too, so it is priced as a tick of deviation for several operations.
_MOST_OPERATIONS_DELAYED = 10
_NEVER_WAIT = 0.1
"""The share of moves in which stand-ins are taken at any cost, as a tight due date may need."""

# For each position. The two are nearly inverse, so the search is late for about half the time.
_PENALTY_RISE, _PENALTY_FALL = 1.001, 0.9992


class AnnealingParameters(NamedTuple):
    weights: Weights
    start_temperature: float
    end_temperature: float
    effort: int
    """The work after which the run ends."""
    time_window: tuple[int, int]
    """Only operations that start within these times are moved; others just follow."""


class _MoveParameters(NamedTuple):
    weights: Weights
    """With the penalty as adapted so far."""
    temperature: float
    change_cost: float
    """The plan's mean."""


@kernel
def anneal(
    directions: tuple[ProblemData, ProblemData],
    state: SearchState,
    archive: LocalArchive,
    best_row: Solution,
    run: AnnealingParameters,
) -> tuple[int, int, int]:
    """Improve the state's decoded schedule, and store the best one met in `best_row`.

    Every new point goes to `archive`. `directions` is the problem in forward and in reversed time.
    Returns the best schedule's (cost, deviation, lateness). Less lateness, down to the archive's,
    comes first.
    """
    data, mirror = directions
    weights, counters, change_cost = run.weights, state.counters[0], mean_change_cost(data)
    cooling = run.end_temperature / run.start_temperature
    best, best_rank, counters.effort = (NEVER, NEVER, NEVER), (NEVER, np.inf), 0
    clear_requests(state, 0, len(state.order) - 1)
    sort_order(state, 0, len(state.order))
    while True:
        totals, front = state.totals[CURRENT], archive.summary[0]
        measure_sensitivities(data, state)
        build_sequences(data, state)
        temperature = run.start_temperature * cooling ** (counters.effort / run.effort)
        for position in range(len(state.order)):
            start = real_span(data, state.assignments[state.order[position]])[0]
            if run.time_window[0] <= start <= run.time_window[1] and not _is_over(state, run):
                parameters = _MoveParameters(weights, temperature, change_cost)
                for _ in range(_MOVES_PER_POSITION):
                    _try_move(data, state, archive, parameters, position)
                factor = _PENALTY_RISE if totals.lateness > front.lateness else _PENALTY_FALL
                weights = scale_penalty(weights, run.weights, factor)
            rank = max(totals.lateness, front.lateness), weighted_objective(run.weights, totals)
            if rank < best_rank:
                best, best_rank = (totals.cost, totals.deviation, totals.lateness), rank
                store(data, state, best_row, 0)
                if is_new(archive, state):
                    add_current(data, state, archive)
            occupy(data, state, state.order[position], state.prefix)
        if _is_over(state, run):
            return best
        if data.time_reversed or uniform(state.stream) < _BACKWARD_SWEEPS:
            reverse_state(state)
            data, mirror = mirror, data
        _prepare_sweep(data, state, weights, change_cost)


@inlined
def _is_over(state: SearchState, run: AnnealingParameters) -> bool:
    return bool(state.counters[0].halt or state.counters[0].effort >= run.effort)


@routine
def _prepare_sweep(
    data: ProblemData, state: SearchState, weights: Weights, change_cost: float
) -> None:
    """Let every operation drift towards its baseline, in the direction of the coming sweep.

    That can do harm where it moves work across a window of overtime, and is then taken back.
    """
    state.totals[BEFORE_MOVE], last = state.totals[CURRENT], len(state.order) - 1
    sort_order(state, 0, last + 1)
    vacate(state.prefix)
    everything = PropagationLimits(0, last, np.inf, ALWAYS_WAIT, change_cost, False)
    reached, logged = propagate(data, state, weights, everything)
    before = weighted_objective(weights, state.totals[BEFORE_MOVE])
    if reached == ABANDONED or weighted_objective(weights, state.totals[CURRENT]) > before:
        undo_move(data, state, logged)
    sort_order(state, 0, last + 1)


@inlined
def _try_move(
    data: ProblemData,
    state: SearchState,
    archive: LocalArchive,
    parameters: _MoveParameters,
    position: int,
) -> None:
    """The acceptable worsening, −T·ln u, is drawn first, so a move can be dropped once past it."""
    (weights, temperature, change_cost), stream = parameters, state.stream
    state.counters[0].effort += _EFFORT_PER_MOVE
    state.totals[BEFORE_MOVE] = state.totals[CURRENT]
    tolerance = -temperature * math.log(1.0 - uniform(stream))
    threshold = weighted_objective(weights, state.totals[CURRENT]) + tolerance
    move = propose(data, state, weights, position, tolerance + _FILTER_MARGIN * change_cost)
    if move.last == NONE:
        return
    waiting_cost = np.inf
    if uniform(stream) >= _NEVER_WAIT:
        waiting_cost = _MOST_OPERATIONS_DELAYED * mostly_small(stream) * weights.deviation
    limits = PropagationLimits(position, move.last, threshold, waiting_cost, change_cost, False)
    reached, logged = propagate(data, state, weights, limits)
    clear_requests(state, position, move.last)
    if reached != ABANDONED and logged and is_new(archive, state):
        add_current(data, state, archive)
    if reached != ABANDONED and weighted_objective(weights, state.totals[CURRENT]) <= threshold:
        sort_order(state, position, reached)
    else:
        undo_move(data, state, logged)
        reinsert(state, move.put_at, move.taken_from)
