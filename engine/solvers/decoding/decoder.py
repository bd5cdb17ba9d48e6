"""List scheduling of a whole plan: makes a feasible schedule out of any draft.

A draft is a `Solution` that need not be feasible: starts to aim for, ways, windows of overtime, and
perhaps crews. An operation whose crew slots are empty, or hold people who may not do it, takes
whoever is free.
"""

import numpy as np

from recrew.engine.compilation.decorators import inlined, kernel, routine
from recrew.engine.instance.problem_data import RUNNING, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.decoding.availability import vacate
from recrew.engine.solvers.decoding.crew_selection import may_staff
from recrew.engine.solvers.decoding.objectives import Weights, mean_change_cost
from recrew.engine.solvers.decoding.ordering import sort_order
from recrew.engine.solvers.decoding.overtime import GIVE_BACK, count_overtime
from recrew.engine.solvers.decoding.propagation import (
    ABANDONED,
    PropagationLimits,
    allowed_times,
    propagate,
)
from recrew.engine.solvers.decoding.state import ANY_CREW, CURRENT, SAME_CREW, SearchState, store
from recrew.engine.solvers.decoding.timing import staff_trial
from recrew.engine.solvers.decoding.worker_sequences import build_sequences

_PASSES_BY_START = 8
"""Links and resources can push each other round in a circle, so the passes need a limit."""


def decode(
    data: ProblemData, state: SearchState, drafts: Solution, orders: Ints, waiting_cost: float
) -> Ints:
    """Turn stacked drafts into schedules in place.

    Returns the cost, deviation, lateness and tie-break of each, which are NEVER if it does not fit
    before the horizon. Each row of `orders` lists the operations with predecessors first. The state
    is left holding the last schedule.
    """
    totals = np.full((len(orders), 4), NEVER, np.int64)
    _decode_rows(data, state, drafts, orders, float(waiting_cost), totals)
    return totals


@kernel
def _decode_rows(
    data: ProblemData,
    state: SearchState,
    drafts: Solution,
    orders: Ints,
    waiting_cost: float,
    totals: Ints,
) -> None:
    for row in range(len(orders)):
        if _build_schedule(data, state, drafts, row, orders[row], waiting_cost):
            store(data, state, drafts, row)
            found = state.totals[CURRENT]
            totals[row, 0], totals[row, 1] = found.cost, found.deviation
            totals[row, 2], totals[row, 3] = found.lateness, found.tie_break


@inlined
def _build_schedule(
    data: ProblemData,
    state: SearchState,
    drafts: Solution,
    row: int,
    order: Ints,
    waiting_cost: float,
) -> bool:
    """Place every operation, in an order that has predecessors first. False at the horizon.

    An operation that is placed out of its turn by start holds up others for no reason. Where that
    matters, plain order of start is tried first. Such a pass fails if it pushes the predecessor of
    an operation that is placed already; the next starts from its times.
    """
    last, passes = len(order) - 1, _PASSES_BY_START * data.strict_start_order
    limits = PropagationLimits(0, last, np.inf, waiting_cost, mean_change_cost(data), True)
    for turn in range(passes + 1):
        if turn == 0 or turn == passes:
            _load(data, state, drafts, row, order)
        if turn < passes:
            _push_along_links(data, state)
            sort_order(state, 0, last + 1)
        build_sequences(data, state)
        if propagate(data, state, Weights(0.0, 0.0, 0.0), limits)[0] != ABANDONED:
            return True
    return False


@routine
def _load(data: ProblemData, state: SearchState, drafts: Solution, row: int, order: Ints) -> None:
    """Nothing is counted yet. Every operation has a request, so that it is timed afresh."""
    totals, trial = state.totals[CURRENT], state.trial[0]
    totals.cost = totals.deviation = totals.lateness = totals.tie_break = 0
    trial.cost = trial.deviation = trial.lateness = trial.time_late = trial.tie_break = 0
    for slot in range(len(state.crew)):
        state.crew[slot] = drafts.crew[row, slot]
    for position in range(len(order)):
        state.order[position] = at = order[position]
        request, way = state.requests[at], data.ways[drafts.way[row, at]]
        request.way, request.crew, request.overtime = NONE, ANY_CREW, drafts.overtime[row, at]
        trial.way, trial.changes, trial.overtime = drafts.way[row, at], 1, 0
        is_filled = way.crew_size == 0 or state.crew[data.operations[at].crew_from] != NONE
        if is_filled and may_staff(data, at, state.crew):
            request.crew = SAME_CREW
            staff_trial(data, state, at, trial.way, state.crew)
        trial.start = 0 if data.operations[at].kind == RUNNING else drafts.start[row, at]
        trial.finish = max(drafts.finish[row, at], trial.start + way.duration)
        # Work whose wages depend on its start is not pulled earlier.
        stays = request.overtime != 0 or (way.elapsed == 1 and not way.unstaffed)
        request.start = trial.start if stays and drafts.finish[row, at] else NEVER
        state.assignments[at], state.positions[at] = trial, position
    for project in range(len(data.projects)):
        state.overruns[project] = 0
    for resource in range(len(data.allowances)):
        for month in range(data.allowances.shape[1]):
            state.allowances[resource, month] = data.allowances[resource, month]
    vacate(state.prefix)


@routine
def _push_along_links(data: ProblemData, state: SearchState) -> None:
    """Start each operation about as much later as its links need, whatever the resources."""
    for at in range(len(data.operations)):
        assigned, (start, finish) = state.assignments[at], allowed_times(data, state, at)
        later = max(start - assigned.start, finish - assigned.finish, 0)
        count_overtime(data, state, at, GIVE_BACK)
        assigned.start, assigned.finish = assigned.start + later, assigned.finish + later
        assigned.overtime = 0
