"""Puts an operation where it was requested, with named people, and evicts what is in its way."""

import numpy as np

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import RUNNING, Member, ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.instance.timeline import SHOP
from recrew.engine.solvers.decoding.availability import Vacancy, may_join
from recrew.engine.solvers.decoding.calendars import (
    first_reaching,
    link_bound,
    span_in_shifts,
    worked_by,
)
from recrew.engine.solvers.decoding.crew_selection import take_cheapest
from recrew.engine.solvers.decoding.objectives import commit_trial, log_assignment
from recrew.engine.solvers.decoding.state import SearchState, copy_crew
from recrew.engine.solvers.decoding.timing import staff_trial, time_trial
from recrew.engine.solvers.path_search.choices import way_of
from recrew.engine.solvers.path_search.loads import find_overloads
from recrew.engine.solvers.path_search.pricing import eviction_cost
from recrew.engine.solvers.path_search.timelines import (
    book,
    first_after,
    held,
    held_count,
    release,
)
from recrew.engine.solvers.path_search.workspace import (
    AS_IT_IS,
    AS_PLANNED,
    OTHER_OVERTIME,
    Prices,
    Workspace,
)

_NOBODY = -2
"""In place of an operation: none is in the way."""
_WASTED_GAP = 0.06
"""In mean change costs, for leaving much of a worker's gap unused on one side."""
_ANY_EVICTION = 0.2
"""The share of an eviction's cost that even the slightest overlap has."""
_WORKERS_PER_EFFORT, _EFFORT_PER_PLACING = 3, 6


@routine
def choose_crew(
    data: ProblemData, state: SearchState, work: Workspace, at: int, prices: Prices
) -> float:
    """Fill `picked` for the requested start and way. Returns what it costs beyond the least."""
    request = state.requests[at]
    if request.way < 0:
        copy_crew(
            data, at, data.planned_crew if request.way == AS_PLANNED else state.crew, state.picked
        )
        return 0.0
    way, count = data.ways[request.way], 0
    shift = work.marks[at].shift
    tick = first_reaching(data, request.start, state.assignments[at].start)
    span = tick, request.start, request.start + way.duration
    if data.shifts[shift] != SHOP and way.duration:
        times = span_in_shifts(data, data.shifts[shift], way.duration, tick, tick)
        span = times[0], times[2], times[3]
    for required in data.requirements[way.requirements_from : way.requirements_to]:
        least = data.resources[required.workers_from].rate
        for worker in range(required.workers_from, required.workers_to):
            if may_join(data, Vacancy(at, shift), worker):
                cost = float((data.resources[worker].rate - least) * way.duration)
                cost += _harm(data, state, work, worker, span, prices) if way.duration else 0.0
                state.candidates[count], state.costs[worker], count = worker, cost, count + 1
        state.counters[0].effort += (
            1 + (required.workers_to - required.workers_from) // _WORKERS_PER_EFFORT
        )
    return take_cheapest(data, state, at, request.way, count)


@inlined
def _harm(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    worker: int,
    span: tuple[int, int, int],
    prices: Prices,
) -> float:
    """Among free workers, the one whose gap it fills best does the least, as long gaps are rare."""
    intervals, (tick, start, finish) = work.timelines.intervals, span
    other, harm = intervals[first_after(work.timelines, worker, tick)], 0.0
    if finish <= other.worked_start:
        before, after = start - intervals[other.previous].worked_finish, other.worked_start - finish
        waste = before / (before + finish - start) + after / (after + finish - start)
        return _WASTED_GAP * prices.change_cost * waste
    while other.worked_start < finish:
        if other.operation == NONE:
            return np.inf
        most = eviction_cost(data, state, work, other.operation, prices)
        overlap = min(finish - other.worked_start, other.worked_finish - start)
        harm += min(most, prices.overlap * overlap) + _ANY_EVICTION * most
        other = intervals[other.following]
    return harm + 2 * _WASTED_GAP * prices.change_cost


@routine
def place(data: ProblemData, state: SearchState, work: Workspace, at: int) -> bool:
    """Carry out a lifted operation's request with the `picked` crew, if the time is available."""
    choice, trial = state.requests[at].way, state.trial[0]
    staff_trial(data, state, at, way_of(data, state, at, choice), state.picked)
    trial.overtime = work.marks[at].overtime if choice == OTHER_OVERTIME else 0
    trial.overtime = state.assignments[at].overtime if choice == AS_IT_IS else trial.overtime
    bounds = state.requests[at].start, data.operations[at].earliest_finish
    if not data.timeline.is_flat:
        bounds = _bounds_on_clock(data, state, work, at)
    if not time_trial(data, state, at, state.picked, bounds):
        return False
    commit_trial(data, state, at, True)
    if data.operations[0].kind == RUNNING and _meets_double_booking(data, state, at):
        return False
    way = data.ways[trial.way]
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


@routine
def _meets_double_booking(data: ProblemData, state: SearchState, at: int) -> bool:
    """Whether an operation is, or takes a resource from, running work that no timeline shows."""
    meets = data.operations[at].double_booked == 1
    for other in range(len(data.operations)):
        running = data.operations[other]
        if running.kind != RUNNING:
            break
        if running.double_booked and state.assignments[at].start < state.assignments[other].finish:
            for demand in data.members[running.demands_from : running.demands_to]:
                for turn in range(held_count(data, state, at)):
                    meets |= held(data, state, at, turn)[0] == demand.resource
    return meets


@routine
def _bounds_on_clock(
    data: ProblemData, state: SearchState, work: Workspace, at: int
) -> tuple[int, int]:
    """The least start and finish for a request, which only gives the start's worked value.

    Work gives way to the path before it, whose lengths were estimates, and to any link that can be
    kept within the same night.
    """
    operation = data.operations[at]
    assigned = state.assignments[at]
    worked = state.requests[at].start
    start, finish = first_reaching(data, worked, assigned.start), operation.earliest_finish
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        other = state.assignments[link.other]
        bound = link_bound(data, link, other.finish if link.other_finish else other.start)
        on_path = work.marks[link.other].on_path == work.progress[0].path
        if link.own_finish:
            finish = max(finish, bound) if on_path else finish
        elif on_path or worked_by(data.timeline, bound) <= worked:
            start = max(start, bound)
    return max(start, operation.earliest_start), finish


@inlined
def _in_the_way(data: ProblemData, state: SearchState, work: Workspace, at: int, turn: int) -> int:
    """An operation that has one of this one's resources meanwhile; NONE for unavailable time."""
    assigned, (resource, number) = state.assignments[at], held(data, state, at, turn)
    if resource >= data.first_cumulative:
        demand = data.members[number - len(state.crew)]
        return _overloading(data, state, work, demand, (assigned.start, assigned.finish))
    other = work.timelines.intervals[first_after(work.timelines, resource, assigned.start)]
    return other.operation if other.start < assigned.finish else _NOBODY


@inlined
def _overloading(
    data: ProblemData, state: SearchState, work: Workspace, demand: Member, span: tuple[int, int]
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


@routine
def evict_linked(data: ProblemData, state: SearchState, work: Workspace, at: int) -> None:
    """Evict the operations whose links with this one are broken."""
    operation, assigned = data.operations[at], state.assignments[at]
    for forwards in range(2):
        links = data.predecessors[operation.predecessors_from : operation.predecessors_to]
        if forwards:
            links = data.successors[operation.successors_from : operation.successors_to]
        for link in links:
            other = state.assignments[link.other]
            own = assigned.finish if link.own_finish else assigned.start
            theirs = other.finish if link.other_finish else other.start
            if link_bound(data, link, own if forwards else theirs) > (theirs if forwards else own):
                _evict(data, state, work, link.other)
                work.marks[link.other].must_move = work.progress[0].move


@routine
def _evict(data: ProblemData, state: SearchState, work: Workspace, at: int) -> None:
    """Take an operation's resources, and put it among those that must be placed again."""
    if not work.marks[at].waiting:
        work.evicted[work.progress[0].evicted], work.marks[at].waiting = at, 1
        work.progress[0].evicted += 1
    lift(data, state, work, at)


@routine
def lift(data: ProblemData, state: SearchState, work: Workspace, at: int) -> None:
    """Release an operation. The first time in a move, save its assignment for `undo_move`."""
    release(data, state, work.timelines, at)
    progress = work.progress[0]
    if work.marks[at].logged != progress.move:
        log_assignment(data, state, at, progress.logged, True)
        work.marks[at].logged, progress.logged = progress.move, progress.logged + 1
