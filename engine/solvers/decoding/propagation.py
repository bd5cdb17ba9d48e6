"""Incremental list scheduling: places operations in order, for as far as a change has an effect.

Each operation starts as soon as its links and resources allow, but no earlier than its target: the
start that a move requested, or else its baseline start, or where it stands if that is earlier. So
pushed work comes back when it can, and work that was started early stays early.

Only the operations that a change reaches are visited, so the cost of trying a move does not grow
with the plan. Every change is logged, and `undo_move` takes it back.
"""

from typing import NamedTuple

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.decoding.availability import (
    any_crew_start,
    copy_occupancy,
    crew_start,
    occupy,
)
from recrew.engine.solvers.decoding.crew_selection import pick_crew
from recrew.engine.solvers.decoding.objectives import (
    Weights,
    add_to_totals,
    update_cost,
    update_overrun,
    weighted_objective,
)
from recrew.engine.solvers.decoding.state import (
    ANY_CREW,
    BEFORE_MOVE,
    CURRENT,
    PLANNED_CREW,
    SAME_CREW,
    SearchState,
    UndoRecord,
)

ABANDONED = -1
ALWAYS_WAIT = -1.0
"""The waiting cost with which no operation ever gives up its crew."""


class PropagationLimits(NamedTuple):
    first: int
    last: int
    """The positions that must be visited, both included."""
    threshold: float
    """The weighted objective above which it is abandoned, once no more gain can come."""
    waiting_cost: float
    """What a tick of waiting for its own crew costs an operation. It takes stand-ins once the wait
    costs as much as the change."""
    change_cost: float
    """The plan's mean."""
    pass_broken_links: bool
    """Go on after breaking a link to an operation that is placed already, and fail at the end."""


@part
def propagate(
    data: ProblemData, state: SearchState, weights: Weights, limits: PropagationLimits
) -> tuple[int, int]:
    """Carry out the requests, and place again whatever they affect.

    Returns the position reached, or ABANDONED, and how many records `undo_move` would take back.
    """
    state.counters[0].evaluations += 1
    copy_occupancy(state.prefix, state.occupancy)
    position, last, logged, broken = limits.first, limits.last, 0, False
    affected_until = -NEVER  # What starts later shares no time with any changed operation.
    freed_until = -NEVER  # What starts later cannot gain from a resource that was set free.
    while position < len(state.order):
        at = state.order[position]
        operation, assigned = data.operations[at], state.assignments[at]
        if position > last and assigned.start > affected_until:
            break
        only_worse = position > limits.last and assigned.start > freed_until
        if only_worse and weighted_objective(weights, state.totals[CURRENT]) > limits.threshold:
            return ABANDONED, logged
        state.counters[0].effort += 1
        way, start, source = _choose(data, state, at, limits)
        finish = start + data.ways[way].duration
        if start > operation.latest_start or finish > operation.latest_finish:
            return ABANDONED, logged
        if start != assigned.start or way != assigned.way or source != SAME_CREW:
            before = state.undo[logged]
            logged += 1
            _apply(data, state, at, before, (way, start, source))
            reach = _last_affected_successor(data, state, at, before)
            broken |= reach == ABANDONED
            if broken and not limits.pass_broken_links:
                break
            last, affected_until = max(last, reach), max(affected_until, finish, before.finish)
            if finish < before.finish or (source != SAME_CREW and position <= limits.last):
                freed_until = max(freed_until, before.finish)
        occupy(data, state, at, state.occupancy)
        position += 1
    return ABANDONED if broken else position, logged


@inlined
def undo_move(data: ProblemData, state: SearchState, count: int) -> None:
    """Take back so many logged changes. The caller saved the totals before the move."""
    for before in state.undo[:count]:
        operation, assigned = data.operations[before.operation], state.assignments[before.operation]
        assigned.start, assigned.finish, assigned.way = before.start, before.finish, before.way
        assigned.cost, assigned.changed = before.cost, before.changed
        for slot in range(operation.crew_from, operation.crew_to if before.crew_saved else 0):
            state.crew[slot] = state.undo_crew[slot]
        if operation.ends_project:
            update_overrun(data, state, operation.project)
    state.totals[CURRENT] = state.totals[BEFORE_MOVE]


@inlined
def allowed_start(data: ProblemData, state: SearchState, at: int, duration: int) -> int:
    """The earliest start that an operation's own limits and its links allow."""
    operation = data.operations[at]
    start = max(operation.earliest_start, operation.earliest_finish - duration)
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        other = state.assignments[link.other]
        bound = (other.finish if link.other_finish else other.start) + link.lag
        start = max(start, bound - link.own_finish * duration)
    return start


@inlined
def _target_start(data: ProblemData, state: SearchState, at: int, duration: int) -> int:
    operation, assigned = data.operations[at], state.assignments[at]
    if assigned.requested_start != NEVER:
        return assigned.requested_start
    if data.time_reversed:  # Deviation is measured at the real start, which here is the finish.
        target = min(assigned.finish, operation.planned_start) - duration
    else:
        target = min(assigned.start, operation.planned_start)
    return max(target, min(assigned.start, operation.drift_limit))


@inlined
def _choose(
    data: ProblemData, state: SearchState, at: int, limits: PropagationLimits
) -> tuple[int, int, int]:
    """The way, the start, and the crew's source: the same, the planned one, or else `picked`."""
    operation, assigned = data.operations[at], state.assignments[at]
    number = assigned.way if assigned.requested_way == NONE else assigned.requested_way
    way, source, start = data.ways[number], assigned.requested_crew, NEVER
    target = _target_start(data, state, at, way.duration)
    ready = max(target, allowed_start(data, state, at, way.duration))
    if source < ANY_CREW:
        crew = data.planned_crew if source == PLANNED_CREW else state.crew
        start = crew_start(data, state, operation, way, crew, ready)
        change_cost = 0 if assigned.changed else operation.change_cost
        keeps = source == PLANNED_CREW or start <= max(ready, assigned.start)
        if keeps or limits.waiting_cost < 0 or (start - ready) * limits.waiting_cost < change_cost:
            return number, start, source
    sooner = any_crew_start(data, state, at, way, ready)
    if sooner >= start:
        return number, start, SAME_CREW
    pick_crew(data, state, at, way, sooner, limits.change_cost)
    return number, sooner, ANY_CREW


@inlined
def _apply(
    data: ProblemData, state: SearchState, at: int, before: UndoRecord, choice: tuple[int, int, int]
) -> None:
    operation, assigned, (way, start, source) = data.operations[at], state.assignments[at], choice
    before.operation, before.start, before.finish = at, assigned.start, assigned.finish
    before.way, before.cost, before.changed = assigned.way, assigned.cost, assigned.changed
    before.crew_saved = source != SAME_CREW
    add_to_totals(data, state, at, -1)
    assigned.way, assigned.start, assigned.finish = way, start, start + data.ways[way].duration
    if source != SAME_CREW:
        for slot in range(operation.crew_from, operation.crew_to):
            state.undo_crew[slot], member = state.crew[slot], slot - operation.crew_from
            state.crew[slot] = NONE
            if member < data.ways[way].crew_size:
                planned = source == PLANNED_CREW
                state.crew[slot] = data.planned_crew[slot] if planned else state.picked[member]
        update_cost(data, state, at)
    add_to_totals(data, state, at, 1)
    if operation.ends_project:
        update_overrun(data, state, operation.project)


@inlined
def _last_affected_successor(
    data: ProblemData, state: SearchState, at: int, before: UndoRecord
) -> int:
    """The last position of one that is pushed or set free; ABANDONED if a placed one is pushed."""
    operation, assigned, reach = data.operations[at], state.assignments[at], 0
    for link in data.successors[operation.successors_from : operation.successors_to]:
        other = state.assignments[link.other]
        latest = (other.finish if link.other_finish else other.start) - link.lag
        now = assigned.finish if link.own_finish else assigned.start
        was = before.finish if link.own_finish else before.start
        if now > latest and other.position < assigned.position:
            return ABANDONED
        if now > latest or was == latest:
            reach = max(reach, other.position)
    return reach
