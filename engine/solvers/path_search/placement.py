"""Puts an operation where it was requested, with named people, and evicts what is in its way."""

import numpy as np

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import Demand, ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.decoding.availability import is_allowed
from recrew.engine.solvers.decoding.crew_selection import take_best
from recrew.engine.solvers.decoding.objectives import add_to_totals, update_cost, update_overrun
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.path_search.loads import find_overloads
from recrew.engine.solvers.path_search.pricing import eviction_cost
from recrew.engine.solvers.path_search.recursion import linked_time, way_of
from recrew.engine.solvers.path_search.timelines import (
    book,
    first_after,
    held,
    held_count,
    release,
)
from recrew.engine.solvers.path_search.workspace import AS_PLANNED, Prices, Workspace

_NOBODY = -2
"""In place of an operation: none is in the way."""
_WASTED_GAP = 0.06
"""In mean change costs, for leaving much of a worker's gap unused on one side."""
_ANY_EVICTION = 0.2
"""The share of an eviction's cost that even the slightest overlap has."""
_WORKERS_PER_EFFORT, _EFFORT_PER_PLACING = 3, 6


@part
def choose_crew(
    data: ProblemData, state: SearchState, work: Workspace, at: int, prices: Prices
) -> float:
    """Fill `picked` for the requested start and way. Returns what it costs beyond the least."""
    assigned, operation = state.assignments[at], data.operations[at]
    way = data.ways[way_of(data, at, assigned.requested_way)]
    if assigned.requested_way == AS_PLANNED:
        for member in range(way.crew_size):
            state.picked[member] = data.planned_crew[operation.crew_from + member]
        return 0.0
    slot, total = 0, float(way.fixed_cost - way.least_cost)
    span = assigned.requested_start, assigned.requested_start + way.duration
    for required in data.requirements[way.requirements_from : way.requirements_to]:
        count = required.workers_to - required.workers_from
        for number in range(count):
            worker, cost = required.workers_from + number, np.inf
            if is_allowed(data, at, worker):
                cost = float(data.resources[worker].rate * way.duration)
                cost += _harm(data, state, work, worker, span, prices) if way.duration else 0.0
            state.candidates[number], state.candidate_costs[number] = worker, cost
        state.counters[0].effort += 1 + count // _WORKERS_PER_EFFORT
        for taken in range(required.count):
            total += take_best(state, count - taken, slot)
            slot += 1
    return total


@inlined
def _harm(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    worker: int,
    span: tuple[int, int],
    prices: Prices,
) -> float:
    """Among free workers, the one whose gap it fills best does the least, as long gaps are rare."""
    intervals, (start, finish) = work.timelines.intervals, span
    other, harm = intervals[first_after(work.timelines, worker, start)], 0.0
    if finish <= other.start:
        before, after = start - intervals[other.previous].finish, other.start - finish
        waste = before / (before + finish - start) + after / (after + finish - start)
        return _WASTED_GAP * prices.change_cost * waste
    while other.start < finish:
        if other.operation == NONE:
            return np.inf
        most = eviction_cost(data, state, work, other.operation, prices)
        overlap = min(finish - other.start, other.finish - start)
        harm += min(most, prices.overlap * overlap) + _ANY_EVICTION * most
        other = intervals[other.following]
    return harm + 2 * _WASTED_GAP * prices.change_cost


@part
def place(data: ProblemData, state: SearchState, work: Workspace, at: int) -> bool:
    """Carry out a lifted operation's request with the `picked` crew, if the time is available."""
    operation, assigned = data.operations[at], state.assignments[at]
    add_to_totals(data, state, at, -1)
    assigned.way, assigned.start = (
        way_of(data, at, assigned.requested_way),
        assigned.requested_start,
    )
    way = data.ways[assigned.way]
    assigned.finish = assigned.start + way.duration
    for member in range(operation.crew_to - operation.crew_from):
        worker = state.picked[member] if member < way.crew_size else NONE
        state.crew[operation.crew_from + member] = worker
    update_cost(data, state, at)
    add_to_totals(data, state, at, 1)
    if operation.ends_project:
        update_overrun(data, state, operation.project)
    state.counters[0].effort += _EFFORT_PER_PLACING
    for turn in range(held_count(data, state, at)):
        while True:
            other = _in_the_way(data, state, work, at, turn)
            if other == _NOBODY:
                break
            if other == NONE:
                return False
            _evict(data, state, work, other)
            if turn >= way.crew_size:
                work.marks[other].must_move = work.progress[0].move
    book(data, state, work.timelines, at)
    return True


@inlined
def _in_the_way(data: ProblemData, state: SearchState, work: Workspace, at: int, turn: int) -> int:
    """An operation that has one of this one's resources meanwhile; NONE for unavailable time."""
    assigned, (resource, number) = state.assignments[at], held(data, state, at, turn)
    if resource >= data.first_cumulative:
        demand = data.demands[number - len(state.crew)]
        return _overloading(data, state, work, demand, (assigned.start, assigned.finish))
    other = work.timelines.intervals[first_after(work.timelines, resource, assigned.start)]
    return other.operation if other.start < assigned.finish else _NOBODY


@inlined
def _overloading(
    data: ProblemData, state: SearchState, work: Workspace, demand: Demand, span: tuple[int, int]
) -> int:
    """Of those that run when the resource is first too full, the one that is easiest to move."""
    loads, booked = work.loads, work.timelines.booked
    if not find_overloads(data, state, loads, booked, demand, span):
        return _NOBODY
    time, found, least = max(loads.overloads[0].start, span[0]), NONE, 3 * NEVER
    for user in loads.users[
        loads.users_from[demand.resource] : loads.users_from[demand.resource + 1]
    ]:
        other = state.assignments[user.operation]
        if booked[user.operation] and other.start <= time < other.finish:
            moved = work.marks[user.operation].logged == work.progress[0].move
            distance = min(span[1] - other.start, other.finish - span[0]) + moved * NEVER
            if distance < least:
                found, least = user.operation, distance
    return found


@part
def evict_linked(data: ProblemData, state: SearchState, work: Workspace, at: int) -> None:
    """Evict the operations whose links with this one are broken."""
    operation, assigned = data.operations[at], state.assignments[at]
    for direction in (1, -1):
        links = data.predecessors[operation.predecessors_from : operation.predecessors_to]
        if direction == 1:
            links = data.successors[operation.successors_from : operation.successors_to]
        for link in links:
            own = assigned.finish if link.own_finish else assigned.start
            if direction * (linked_time(state, link) - own) < link.lag:
                _evict(data, state, work, link.other)
                work.marks[link.other].must_move = work.progress[0].move


@part
def _evict(data: ProblemData, state: SearchState, work: Workspace, at: int) -> None:
    """Take an operation's resources, and put it among those that must be placed again."""
    if not work.marks[at].waiting:
        work.evicted[work.progress[0].evicted], work.marks[at].waiting = at, 1
        work.progress[0].evicted += 1
    lift(data, state, work, at)


@part
def lift(data: ProblemData, state: SearchState, work: Workspace, at: int) -> None:
    """Release an operation. The first time in a move, save its assignment for `undo_move`."""
    release(data, state, work.timelines, at)
    progress, operation, assigned = work.progress[0], data.operations[at], state.assignments[at]
    if work.marks[at].logged != progress.move:
        before, work.marks[at].logged = state.undo[progress.logged], progress.move
        progress.logged += 1
        before.operation, before.start, before.finish = at, assigned.start, assigned.finish
        before.way, before.cost, before.changed = assigned.way, assigned.cost, assigned.changed
        before.crew_saved = 1
        for slot in range(operation.crew_from, operation.crew_to):
            state.undo_crew[slot] = state.crew[slot]
