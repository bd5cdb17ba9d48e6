"""Books resources for the operations placed so far, and finds when the next one can have them."""

from typing import NamedTuple

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import (
    CrewSlots,
    Member,
    OperationRecord,
    ProblemData,
    Requirement,
    WayRecord,
)
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.decoding.calendars import span_in_shifts
from recrew.engine.solvers.decoding.cumulative import book, earliest_fit
from recrew.engine.solvers.decoding.state import Occupancy, SearchState

_WORKERS_PER_EFFORT = 32
"""Looking at this many workers counts as placing one operation: the loop is vectorised."""
_BOOKINGS_PER_EFFORT = 16
"""Likewise for bookings, so that large pools make an iteration shallower rather than longer."""


class Vacancy(NamedTuple):
    """An operation for which a crew is sought, and the shift within which it is."""

    at: int
    shift: int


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
        demand = data.members[number]
        if demand.resource < data.first_cumulative:
            # Running work may be double-booked, so the last one placed need not end last.
            occupancy.free_from[demand.resource] = max(
                occupancy.free_from[demand.resource], assigned.finish
            )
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
def may_join(data: ProblemData, vacancy: Vacancy, worker: int) -> bool:
    allowed = not data.operations[vacancy.at].restricted or data.allowed[vacancy.at, worker]
    return bool(allowed and (vacancy.shift == 0 or data.in_shift[vacancy.shift, worker]))


@inlined
def crew_start(
    data: ProblemData,
    state: SearchState,
    operation: OperationRecord,
    way: WayRecord,
    crew: CrewSlots,
    span: tuple[int, int],
) -> tuple[int, bool]:
    """The earliest time at which these very people are free, and the operation's demands fit.

    `span` is the first start and the length. Also returns whether a longer one might not fit there.
    """
    (start, length), has_gaps, settled = span, False, way.duration == 0
    while not settled:
        tried = start
        for slot in range(operation.crew_from, operation.crew_from + way.crew_size):
            start = free_from(data, state, crew[slot], start, length)
            has_gaps |= _has_gaps(data, crew[slot])
        for number in range(operation.demands_from, operation.demands_to):
            start = _demand_start(data, state, data.members[number], start, length)
            has_gaps |= _has_gaps(data, data.members[number].resource)
        settled = not has_gaps or start == tried
    return start, has_gaps


@inlined
def any_crew_span(
    data: ProblemData, state: SearchState, vacancy: Vacancy, way: WayRecord, bounds: tuple[int, int]
) -> tuple[int, int]:
    """When the demands first fit, and enough people of each grade and skill are free in a shift.

    `bounds` are the least start and finish. Returns that start, or NEVER, and the work's length.
    """
    operation, (start, least_finish), length = data.operations[vacancy.at], bounds, way.duration
    start = max(start, least_finish - length) if way.elapsed else start
    while length:
        if not (data.timeline.is_flat or way.elapsed):
            span = span_in_shifts(
                data, data.shifts[vacancy.shift], way.duration, start, least_finish
            )
            start, length = -span[1] if data.time_reversed else span[0], span[1] - span[0]
        later = _demands_start(data, state, operation, start, length)
        start = later if data.timeline.is_flat else start
        for required in data.requirements[way.requirements_from : way.requirements_to]:
            if later == start:
                workers = required.workers_to - required.workers_from
                state.counters[0].effort += 1 + workers // _WORKERS_PER_EFFORT
                later = _next_time_staffed(data, state, vacancy, required, (start, length))
        if later == start and operation.skills_from < operation.skills_to:
            later = _next_time_skilled(data, state, vacancy, way, (start, length))
        if later == start:
            break
        if later > operation.latest_start:
            return NEVER, length
        start = later
    return start, length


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
        demand = data.members[operation.demands_from + turn]
        fit = _demand_start(data, state, demand, start, duration)
        agreed, start = agreed + 1 if fit == start else 1, fit
        turn = turn + 1 if turn + 1 < count else 0
    return start


@inlined
def _demand_start(
    data: ProblemData, state: SearchState, demand: Member, start: int, duration: int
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
    data: ProblemData,
    state: SearchState,
    vacancy: Vacancy,
    required: Requirement,
    span: tuple[int, int],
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
        if free[number] <= start and may_join(data, vacancy, worker):
            back = free_from(data, state, worker, start, duration)
            missing -= back == start
            soonest = soonest if back == start else min(soonest, back)
            if missing == 0:
                return start
    return soonest


@routine
def _next_time_skilled(
    data: ProblemData, state: SearchState, vacancy: Vacancy, way: WayRecord, span: tuple[int, int]
) -> int:
    """Likewise, for enough holders of each skill among the way's grades."""
    operation, (start, duration) = data.operations[vacancy.at], span
    for need in data.skills[operation.skills_from : operation.skills_to]:
        missing, soonest = need.count, NEVER
        for required in data.requirements[way.requirements_from : way.requirements_to]:
            for worker in range(required.workers_from, required.workers_to):
                if data.holds[worker, need.skill] and may_join(data, vacancy, worker):
                    back = free_from(data, state, worker, start, duration)
                    missing -= back == start
                    soonest = soonest if back == start else min(soonest, back)
        state.counters[0].effort += 1
        if missing > 0:
            return soonest
    return start
