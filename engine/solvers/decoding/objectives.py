"""Keeps a search state's cost, deviation and lateness up to date, one operation at a time."""

from typing import NamedTuple

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE
from recrew.engine.solvers.decoding.state import CURRENT, SearchState, Totals, real_start

LEAST_COST_SCALE = 0.01
"""In a plan where nothing costs anything, weights and temperatures must still be positive."""
_PENALTY_FLOOR, _PENALTY_CEILING = 10, 1000
"""An adapted penalty's bounds, as factors below and above its start, so that it can recover."""


class Weights(NamedTuple):
    """What a tick of each is worth in cost, in the weighted sum that a local search minimises."""

    deviation: float
    lateness: float


@inlined
def weighted_objective(weights: Weights, totals: Totals) -> float:
    return totals.cost + weights.deviation * totals.deviation + weights.lateness * totals.lateness


@inlined
def scale_penalty(weights: Weights, initial: Weights, factor: float) -> Weights:
    least, most = initial.lateness / _PENALTY_FLOOR, initial.lateness * _PENALTY_CEILING
    return Weights(weights.deviation, min(max(weights.lateness * factor, least), most))


@part
def mean_change_cost(data: ProblemData) -> float:
    """The scale on which choices of crew are compared."""
    total = 0.0
    for operation in data.operations:
        total += operation.change_cost
    return max(total / len(data.operations), LEAST_COST_SCALE)


@inlined
def update_cost(data: ProblemData, state: SearchState, at: int) -> None:
    """Set an assignment's `cost` and `changed` from its way and crew."""
    operation, assigned = data.operations[at], state.assignments[at]
    way, rates, changed = data.ways[assigned.way], 0, assigned.way != operation.planned_way
    for slot in range(operation.crew_from, operation.crew_from + way.crew_size):
        rates += data.resources[state.crew[slot]].rate
        changed |= state.crew[slot] != data.planned_crew[slot]
    assigned.changed = changed
    assigned.cost = way.duration * rates + way.fixed_cost + changed * operation.change_cost


@inlined
def add_to_totals(data: ProblemData, state: SearchState, at: int, sign: int) -> None:
    """Count an assignment in with a sign of 1, or out with -1."""
    operation, assigned, totals = data.operations[at], state.assignments[at], state.totals[CURRENT]
    start = real_start(data, assigned)
    planned = -operation.planned_start if data.time_reversed else operation.planned_start
    totals.cost += sign * assigned.cost
    totals.deviation += sign * abs(start - planned)
    if start > operation.locked_start:
        totals.lateness += sign * (data.lock_weight + start - operation.locked_start)


@inlined
def update_overrun(data: ProblemData, state: SearchState, number: int) -> None:
    """Measure a project's overrun again, and count the difference as lateness or as a penalty."""
    project, overrun = data.projects[number], 0
    for at in data.project_ends[project.ends_from : project.ends_to]:
        assigned = state.assignments[at]
        finish = -assigned.start if data.time_reversed else assigned.finish
        overrun = max(overrun, finish - project.due)
    if project.penalty == NONE:
        state.totals[CURRENT].lateness += overrun - state.overruns[number]
    else:
        state.totals[CURRENT].cost += (overrun - state.overruns[number]) * project.penalty
    state.overruns[number] = overrun
