"""Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on a weighted sum of the objectives.

Moves are tried in sweeps along the activity list, so that the bookings before a move are always at
hand. The temperature falls geometrically with the effort spent. Lateness is a penalty whose weight
adapts, so that the search keeps crossing the due dates and coming back.
"""

import math
from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import FIRST, inlined, kernel, routine
from recrew.engine.instance.clock.data import ClockData, SolutionRows
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.instance.references import by_reference
from recrew.engine.solvers.clock.decoding.building import (
    begin_sweep,
    build,
    note_wanted_starts,
    pass_position,
    reinsert,
)
from recrew.engine.solvers.clock.decoding.propagation import Cutoff, propagate, undo_move
from recrew.engine.solvers.clock.decoding.replacing import Prices
from recrew.engine.solvers.clock.decoding.state import CURRENT, ClockState, Totals, store
from recrew.engine.solvers.clock.search.findings import Findings, least_lateness, note
from recrew.engine.solvers.clock.search.moves import propose
from recrew.engine.solvers.random_numbers import mostly_small, uniform

_MOVES_PER_POSITION = 4
"""Several, so that a sweep's fixed work is small beside its moves."""
_EFFORT_PER_MOVE = 4
"""Drawing a move counts as work too, so a run ends even if none can be made."""
_STAND_INS = 0.5
"""The share of moves in which those whom it holds up may change their crews."""
_MOST_DELAYED = 12
"""A wait delays what follows too, so it is priced as deviation for up to so many operations."""
_PENALTY_STEP = 1.05
"""For each sweep that ends late; one that does not takes a step back."""
_PENALTY_FLOOR, _PENALTY_CEILING = 10, 1000
"""As factors below and above its start, so that it can always recover."""


class Annealing(NamedTuple):
    """One local search. The first three are weights, in cost."""

    deviation: float
    lateness: float
    tie_break: float
    start_temperature: float
    end_temperature: float
    typical: float
    """About what one move changes."""
    effort: int
    """The work after which it ends. With none, the draft is only decoded."""
    window: tuple[int, int]
    """Only operations that start within these ticks are moved; others just follow."""
    stand_ins: bool
    """Whether they may be taken as the draft is decoded; likewise the dearest overtime."""
    dearest: int


@kernel
def anneal(
    data: ClockData, state: ClockState, findings: Findings, draft: SolutionRows, run: Annealing
) -> tuple[int, int, int]:
    """Replace the draft's first row by the best schedule met, and note every new point.

    Returns its (cost, deviation, lateness), or NEVER for each if the horizon is too near.
    """
    data, state, findings = by_reference(data), by_reference(state), by_reference(findings)
    totals, counters, penalty = state.totals[CURRENT], state.counters[0], run.lateness
    best, best_rank = (NEVER, NEVER, NEVER), (NEVER, np.inf)
    prices = Prices(_MOST_DELAYED * run.deviation, run.end_temperature, run.stand_ins)
    if not build(data, state, draft, prices, run.dearest):
        return best
    note(state, findings)
    counters.effort, cooling = 0, run.end_temperature / run.start_temperature
    while True:
        begin_sweep(data, state)
        for position in range(len(state.order)):
            rank = (
                max(totals.lateness, least_lateness(findings)),
                _energy(run, totals, run.lateness),
            )
            if rank < best_rank:
                best, best_rank = (totals.cost, totals.deviation, totals.lateness), rank
                store(state, draft, FIRST)
            if counters.halt or counters.effort >= run.effort:
                return best
            counters.effort += 1
            if run.window[0] <= state.placements[state.order[position]].start <= run.window[1]:
                temperature = run.start_temperature * cooling ** (counters.effort / run.effort)
                for _ in range(_MOVES_PER_POSITION):
                    _try_move(data, state, findings, run, (position, temperature, penalty))
            pass_position(state, position)
        penalty *= (
            _PENALTY_STEP if totals.lateness > least_lateness(findings) else 1 / _PENALTY_STEP
        )
        penalty = min(max(penalty, run.lateness / _PENALTY_FLOOR), run.lateness * _PENALTY_CEILING)


@inlined
def _energy(run: Annealing, totals: Totals, penalty: float) -> float:
    objectives = totals.cost + run.deviation * totals.deviation + penalty * totals.lateness
    return objectives + run.tie_break * totals.tie_break


@routine
def _try_move(
    data: ClockData,
    state: ClockState,
    findings: Findings,
    run: Annealing,
    turn: tuple[int, float, float],
) -> None:
    """The acceptable worsening, −T·ln u, is drawn first, so a move can be dropped once past it."""
    (position, temperature, penalty), stream, totals = turn, state.stream, state.totals[CURRENT]
    state.counters[0].effort += _EFFORT_PER_MOVE
    move = propose(data, state, position)
    if move.last == NONE:
        return
    tolerance = -temperature * math.log(1.0 - uniform(stream))
    threshold = _energy(run, totals, penalty) + tolerance
    waiting = _MOST_DELAYED * run.deviation * mostly_small(stream) + penalty * (totals.lateness > 0)
    prices = Prices(waiting, run.typical * uniform(stream) + 1e-9, uniform(stream) < _STAND_INS)
    allowed = tolerance + run.typical + penalty * totals.lateness + totals.penalties
    cutoff = Cutoff(run.deviation, allowed, _MOST_DELAYED * run.deviation, move.last)
    reached = propagate(data, state, position, prices, cutoff)
    if reached != NONE:
        note(state, findings)
    if reached != NONE and _energy(run, totals, penalty) <= threshold:
        note_wanted_starts(state, position, reached)
    else:
        undo_move(data, state, position)
        reinsert(state, move.put_at, move.taken_from)
