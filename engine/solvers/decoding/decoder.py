"""List scheduling of a whole plan: makes a feasible schedule out of any draft.

A draft is a `Solution` that need not be feasible: starts to aim for, ways, and perhaps crews. An
operation whose crew slots are empty takes whoever is free.
"""

import numpy as np

from recrew.engine.compilation import FIRST, inlined, kernel, part
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints
from recrew.engine.instance.solution import Solution
from recrew.engine.solvers.decoding.availability import vacate
from recrew.engine.solvers.decoding.objectives import (
    Weights,
    add_to_totals,
    mean_change_cost,
    update_cost,
    update_overrun,
)
from recrew.engine.solvers.decoding.ordering import sort_order
from recrew.engine.solvers.decoding.propagation import (
    ABANDONED,
    PropagationLimits,
    allowed_start,
    propagate,
)
from recrew.engine.solvers.decoding.state import ANY_CREW, CURRENT, SAME_CREW, SearchState, store
from recrew.engine.solvers.decoding.worker_sequences import build_sequences

_PASSES_BY_START = 8
"""Links and resources can push each other round in a circle, so the passes need a limit."""


def decode(
    data: ProblemData, state: SearchState, drafts: Solution, orders: Ints, waiting_cost: float
) -> Ints:
    """Turn stacked drafts into schedules in place; returns their (cost, deviation, lateness).

    Each row of `orders` lists the operations with predecessors first. The state is left holding the
    last schedule.
    """
    totals = np.zeros((len(orders), 3), np.int64)
    _decode_rows(data, state, drafts, orders, waiting_cost, totals)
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
        draft = Solution(drafts.start[row], drafts.way[row], drafts.crew[row])
        _build_schedule(data, state, draft, orders[row], waiting_cost)
        store(data, state, drafts, row)
        found = state.totals[CURRENT]
        totals[row, 0], totals[row, 1], totals[row, 2] = found.cost, found.deviation, found.lateness


@part
def _build_schedule(
    data: ProblemData, state: SearchState, draft: Solution, order: Ints, waiting_cost: float
) -> None:
    """Place every operation, in an order that has predecessors first.

    That cannot fail, but an operation that is placed out of its turn by start holds up others for
    no reason. Where that matters, plain order of start is tried first. Such a pass fails if it
    pushes the predecessor of an operation that is placed already; the next starts from its times.
    """
    change_cost, last, by_start = mean_change_cost(data), len(order) - 1, data.strict_start_order
    limits = PropagationLimits(FIRST, last, np.inf, waiting_cost, change_cost, by_start)
    _load(data, state, draft, order)
    if by_start:
        for _ in range(_PASSES_BY_START):
            _push_along_links(data, state)
            sort_order(state, FIRST, last + 1)
            build_sequences(data, state)
            if propagate(data, state, Weights(0.0, 0.0), limits)[0] != ABANDONED:
                return
        _load(data, state, draft, order)
    propagate(data, state, Weights(0.0, 0.0), limits)


@part
def _load(data: ProblemData, state: SearchState, draft: Solution, order: Ints) -> None:
    totals = state.totals[CURRENT]
    totals.cost = totals.deviation = totals.lateness = 0
    for slot in range(len(state.crew)):
        state.crew[slot] = draft.crew[slot]
    for position in range(len(order)):
        state.order[position] = at = order[position]
        assigned, way = state.assignments[at], data.ways[draft.way[at]]
        assigned.way, assigned.position, assigned.start = draft.way[at], position, draft.start[at]
        assigned.finish, assigned.cost, assigned.changed = assigned.start + way.duration, 0, 1
        assigned.requested_way, assigned.requested_start = NONE, NEVER
        assigned.requested_crew = ANY_CREW
        if way.crew_size == 0 or state.crew[data.operations[at].crew_from] != NONE:
            assigned.requested_crew = SAME_CREW
            update_cost(data, state, at)
        add_to_totals(data, state, at, 1)
    for project in range(len(data.projects)):
        state.overruns[project] = 0
        update_overrun(data, state, project)
    vacate(state.prefix)
    build_sequences(data, state)


@inlined
def _push_along_links(data: ProblemData, state: SearchState) -> None:
    """Start each operation as much later as its links need, whatever the resources."""
    for at in range(len(data.operations)):
        assigned = state.assignments[at]
        duration = assigned.finish - assigned.start
        add_to_totals(data, state, at, -1)
        assigned.start = max(assigned.start, allowed_start(data, state, at, duration))
        assigned.finish = assigned.start + duration
        add_to_totals(data, state, at, 1)
    for project in range(len(data.projects)):
        update_overrun(data, state, project)
