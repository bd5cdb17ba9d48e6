"""Finds a horizon that is far enough, since the calendars themselves never end."""

import numpy as np

from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NEVER, Ints
from recrew.engine.instance.solution import Solution, blank_solutions
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.moica.seeding import pushed_baseline, seeds

_GROWTH = 4
_FARTHEST_HOURS = 40 * 8766
"""Forty years. Work that does not fit into them has nobody to do it."""
_MOST_GROWTH = 4**8
"""The same for a plan of plain numbers, as a multiple of its first horizon."""
_FULLEST = 0.75
"""The share of the horizon that the first schedule may fill: others must have room to be slower."""


def fitting_problem(situation: Situation) -> tuple[Problem, tuple[Solution, Ints]]:
    """The problem, and first schedules with their totals, of which at least one fits.

    Raises `PlanError` if an operation can never be done.
    """
    reach = 1
    while True:
        problem = Problem(situation, reach)
        data, grid = problem.data, problem.grid
        if not len(data.operations):
            return problem, (blank_solutions(data, 0), np.zeros((0, 4), np.int64))
        state = new_state(data, np.random.default_rng(0))
        first, totals = pushed_baseline(data, state)
        stuck = int(state.counters[0].stuck)
        if totals[0, 0] == NEVER:  # Someone may leave too soon for the baseline's order or ways.
            first, totals = seeds(data, state, 1.0)
        is_last = grid.until - grid.now > _FARTHEST_HOURS if grid.on_clock else reach > _MOST_GROWTH
        if totals.min() < NEVER and (is_last or first.finish.max() <= _FULLEST * grid.horizon):
            return problem, (first, totals)
        if is_last:
            raise PlanError([_undoable(problem, stuck)])
        reach *= _GROWTH


def _undoable(problem: Problem, at: int) -> Fault:
    key = problem.open_operations.all[at].operation.key
    message = Message(
        "No crew for {job} is at work together for long enough.",
        job=problem.situation.revised.title(key),
    )
    return Fault(
        message, Message("Check its workers' shifts and absences, or add a worker."), key, "crew"
    )
