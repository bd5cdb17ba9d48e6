"""Books resources for the operations placed so far, and finds when the next one can have them."""

from recrew.engine.compilation import inlined
from recrew.engine.instance.problem_data import (
    CrewSlots,
    Demand,
    OperationRecord,
    ProblemData,
    Requirement,
    WayRecord,
)
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.decoding.cumulative import book, earliest_fit
from recrew.engine.solvers.decoding.state import Occupancy, SearchState

_WORKERS_PER_EFFORT = 32
"""Looking at this many workers counts as placing one operation: the loop is vectorised."""
_BOOKINGS_PER_EFFORT = 16
"""Likewise for bookings, so that large pools make an iteration shallower rather than longer."""


@inlined
def vacate(occupancy: Occupancy) -> None:
    for resource in range(len(occupancy.free_from)):
        occupancy.free_from[resource] = -NEVER
    for resource in range(len(occupancy.last_booking)):
        occupancy.last_booking[resource] = NONE


@inlined
def copy_occupancy(source: Occupancy, target: Occupancy) -> None:
    for resource in range(len(source.free_from)):
        target.free_from[resource] = source.free_from[resource]
    for resource in range(len(source.last_booking)):
        target.last_booking[resource] = source.last_booking[resource]


@inlined
def occupy(data: ProblemData, state: SearchState, at: int, occupancy: Occupancy) -> None:
    """Add an operation to an occupancy. One of no length takes nothing."""
    operation, assigned = data.operations[at], state.assignments[at]
    if assigned.finish == assigned.start:
        return
    for slot in range(operation.crew_from, operation.crew_from + data.ways[assigned.way].crew_size):
        occupancy.free_from[state.crew[slot]] = assigned.finish
    for number in range(operation.demands_from, operation.demands_to):
        demand = data.demands[number]
        if demand.resource < data.first_cumulative:
            occupancy.free_from[demand.resource] = assigned.finish
        else:
            heads, which = occupancy.last_booking, demand.resource - data.first_cumulative
            book(state.bookings, number, heads[which], assigned.finish, demand.amount)
            heads[which] = number


@inlined
def free_from(data: ProblemData, state: SearchState, number: int, start: int, duration: int) -> int:
    """The earliest time, from `start` on, at which a one-at-a-time resource is free for so long."""
    start, resource = max(start, state.occupancy.free_from[number]), data.resources[number]
    for at in range(resource.unavailable_from, resource.unavailable_to):
        if start + duration <= data.unavailable[at].start:
            break
        start = max(start, data.unavailable[at].end)
    return start


@inlined
def is_allowed(data: ProblemData, at: int, worker: int) -> bool:
    return bool(not data.operations[at].restricted or data.allowed[at, worker])


@inlined
def crew_start(
    data: ProblemData,
    state: SearchState,
    operation: OperationRecord,
    way: WayRecord,
    crew: CrewSlots,
    ready: int,
) -> int:
    """The earliest time at which these very people are free, and the operation's demands fit."""
    start, settled = ready, way.duration == 0
    while not settled:
        has_gaps, tried = False, start
        for slot in range(operation.crew_from, operation.crew_from + way.crew_size):
            start = free_from(data, state, crew[slot], start, way.duration)
            has_gaps |= _has_gaps(data, crew[slot])
        for number in range(operation.demands_from, operation.demands_to):
            start = _demand_start(data, state, data.demands[number], start, way.duration)
            has_gaps |= _has_gaps(data, data.demands[number].resource)
        settled = not has_gaps or start == tried
    return start


@inlined
def any_crew_start(
    data: ProblemData, state: SearchState, at: int, way: WayRecord, ready: int
) -> int:
    """The earliest time at which the demands fit and enough people of each grade are free."""
    start, settled = ready, way.duration == 0
    while not settled:
        start, settled = _demands_start(data, state, data.operations[at], start, way.duration), True
        for required in data.requirements[way.requirements_from : way.requirements_to]:
            workers = required.workers_to - required.workers_from
            state.counters[0].effort += 1 + workers // _WORKERS_PER_EFFORT
            later = _next_time_staffed(data, state, at, required, (start, way.duration))
            if later > start:
                start, settled = later, False
                break
    return start


@inlined
def _has_gaps(data: ProblemData, number: int) -> bool:
    """Whether a start that suits the resource can be followed by a later one that does not."""
    return data.resources[number].unavailable_from < data.resources[number].unavailable_to


@inlined
def _demands_start(
    data: ProblemData, state: SearchState, operation: OperationRecord, start: int, duration: int
) -> int:
    """Ask each demand in turn, until all in a row agree."""
    count, agreed, turn = operation.demands_to - operation.demands_from, 0, 0
    while agreed < count:
        demand = data.demands[operation.demands_from + turn]
        fit = _demand_start(data, state, demand, start, duration)
        agreed, start = agreed + 1 if fit == start else 1, fit
        turn = turn + 1 if turn + 1 < count else 0
    return start


@inlined
def _demand_start(
    data: ProblemData, state: SearchState, demand: Demand, start: int, duration: int
) -> int:
    if demand.resource < data.first_cumulative:
        return free_from(data, state, demand.resource, start, duration)
    resource = data.resources[demand.resource]
    start, read = earliest_fit(
        state.bookings,
        state.occupancy.last_booking[demand.resource - data.first_cumulative],
        data.unavailable[resource.unavailable_from : resource.unavailable_to],
        resource.capacity - demand.amount,
        (start, duration),
    )
    state.counters[0].effort += read // _BOOKINGS_PER_EFFORT
    return start


@inlined
def _next_time_staffed(
    data: ProblemData, state: SearchState, at: int, required: Requirement, span: tuple[int, int]
) -> int:
    """The span's start if enough people are free for it; else the next time that could be."""
    start, duration = span
    free = state.occupancy.free_from[required.workers_from : required.workers_to]
    idle, soonest = 0, NEVER
    for number in range(len(free)):  # Kept this plain so that it compiles to vector instructions.
        idle += free[number] <= start
        soonest = min(soonest, free[number] if free[number] > start else NEVER)
    missing = required.count
    for number in range(len(free) if idle >= missing else 0):
        worker = required.workers_from + number
        if free[number] <= start and is_allowed(data, at, worker):
            back = free_from(data, state, worker, start, duration)
            missing -= back == start
            soonest = soonest if back == start else min(soonest, back)
            if missing == 0:
                return start
    return soonest
