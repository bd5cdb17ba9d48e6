"""Keeps a search state's totals up to date, one operation at a time, and takes changes back."""

from typing import NamedTuple

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE
from recrew.engine.solvers.decoding.overtime import GIVE_BACK, TAKE, count_overtime
from recrew.engine.solvers.decoding.state import (
    BEFORE_MOVE,
    CURRENT,
    SearchState,
    Totals,
    copy_crew,
)

LEAST_COST_SCALE = 0.01
"""In a plan where nothing costs anything, weights and temperatures must still be positive."""
_PENALTY_FLOOR, _PENALTY_CEILING = 10, 1000
"""An adapted penalty's bounds, as factors below and above its start, so that it can recover."""


class Weights(NamedTuple):
    """What a tick of each is worth in cost, in the weighted sum that a local search minimises."""

    deviation: float
    lateness: float
    tie_break: float = 0.0


@inlined
def weighted_objective(weights: Weights, totals: Totals) -> float:
    times = weights.deviation * totals.deviation + weights.lateness * totals.lateness
    return totals.cost + times + weights.tie_break * totals.tie_break


@inlined
def scale_penalty(weights: Weights, initial: Weights, factor: float) -> Weights:
    least, most = initial.lateness / _PENALTY_FLOOR, initial.lateness * _PENALTY_CEILING
    penalty = min(max(weights.lateness * factor, least), most)
    return Weights(weights.deviation, penalty, weights.tie_break)


@routine
def mean_change_cost(data: ProblemData) -> float:
    """The scale on which choices of crew are compared."""
    total = 0.0
    for operation in data.operations:
        total += operation.change_cost
    return max(total / len(data.operations), LEAST_COST_SCALE)


@inlined
def log_assignment(
    data: ProblemData, state: SearchState, at: int, entry: int, with_crew: bool
) -> None:
    """Save an assignment in an entry of the undo log."""
    state.undo[entry].operation, state.undo[entry].crew_saved = at, with_crew
    state.before[entry] = state.assignments[at]
    if with_crew:
        copy_crew(data, at, state.crew, state.undo_crew)


@inlined
def commit_trial(data: ProblemData, state: SearchState, at: int, new_crew: bool) -> None:
    """Make the trial an operation's assignment, with the `picked` crew if that is new."""
    assigned, trial, totals = state.assignments[at], state.trial[0], state.totals[CURRENT]
    totals.cost += trial.cost - assigned.cost
    totals.deviation += trial.deviation - assigned.deviation
    totals.lateness += trial.lateness - assigned.lateness
    totals.tie_break += trial.tie_break - assigned.tie_break
    count_overtime(data, state, at, GIVE_BACK)
    was_late, state.assignments[at] = assigned.time_late, trial
    if new_crew:
        copy_crew(data, at, state.picked, state.crew)
    count_overtime(data, state, at, TAKE)
    if assigned.time_late != was_late:
        _update_overrun(data, state, at, was_late)


@inlined
def undo_move(data: ProblemData, state: SearchState, count: int) -> None:
    """Take back so many logged changes. The caller saved the totals before the move."""
    for entry in range(count):
        at = state.undo[entry].operation
        count_overtime(data, state, at, GIVE_BACK)
        was_late, state.assignments[at] = state.assignments[at].time_late, state.before[entry]
        if state.undo[entry].crew_saved:
            copy_crew(data, at, state.undo_crew, state.crew)
        count_overtime(data, state, at, TAKE)
        if state.assignments[at].time_late != was_late:
            _update_overrun(data, state, at, was_late)
    state.totals[CURRENT] = state.totals[BEFORE_MOVE]


@routine
def _update_overrun(data: ProblemData, state: SearchState, at: int, was_late: int) -> None:
    """A project is as late as its latest operation. That counts as lateness, or as a penalty."""
    number, overrun = data.operations[at].project, state.assignments[at].time_late
    project, known = data.projects[number], state.overruns[number]
    if overrun < known:
        if was_late < known:
            return
        for end in data.project_ends[project.ends_from : project.ends_to]:
            overrun = max(overrun, state.assignments[end].time_late)
    if project.penalty == NONE:
        state.totals[CURRENT].lateness += overrun - known
    else:
        state.totals[CURRENT].cost += (overrun - known) * project.penalty
    state.overruns[number] = overrun
