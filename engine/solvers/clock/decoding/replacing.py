"""Places one operation again, as its request asks, with stand-ins if its crew holds it up."""

from typing import NamedTuple

from recrew.engine.compilation import inlined, routine
from recrew.engine.instance.clock.data import EVERY_WINDOW, OPENING, PLANNED, ClockData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.clock.decoding.calendars import worked_by
from recrew.engine.solvers.clock.decoding.placing import earliest_times, place
from recrew.engine.solvers.clock.decoding.staffing import (
    fill_crew,
    may_staff,
    score_workers,
    works_only_overtime,
)
from recrew.engine.solvers.clock.decoding.state import (
    KEEP_CREW,
    NEW_CREW,
    ONE_NEW_MEMBER,
    PLANNED_CREW,
    PLANNED_MEMBERS,
    ClockState,
    copy_crew,
    in_crew,
    same_crew,
    update_team,
)
from recrew.engine.solvers.random_numbers import below


class Prices(NamedTuple):
    """In cost, for choosing crews."""

    waiting: float
    """A working tick by which an operation is held up."""
    noise: float
    """The range of the random part of a worker's score. It must be positive."""
    stand_ins: bool
    """Whether an operation that is held up may change its crew unasked."""


@routine
def replace(data: ClockData, state: ClockState, position: int, prices: Prices) -> bool:
    """False if the request cannot be met, and the placement is then left in pieces."""
    at = state.order[position]
    placed, request = state.placements[at], state.requests[at]
    overtime = placed.overtime if request.overtime == NONE else request.overtime
    start, least_finish = earliest_times(data, state, at)
    start = placed.wanted_start = max(start, _target(data, state, at, overtime))
    if request.way != NONE:
        placed.way = request.way
    staffing, earliest, old_start = request.staffing, (start, least_finish), placed.start
    if staffing != KEEP_CREW:
        found = _staff(data, state, position, staffing, prices)
        if found and works_only_overtime(data, state, at):
            overtime = EVERY_WINDOW
        return found and place(data, state, at, earliest, overtime)
    fits = place(data, state, at, earliest, overtime)
    held_up = not fits or placed.start > max(start, old_start)
    if prices.stand_ins and held_up and data.ways[placed.way].crew_size:
        return _try_stand_ins(data, state, position, (earliest, overtime, fits), prices)
    return fits


@inlined
def _target(data: ClockData, state: ClockState, at: int, overtime: int) -> int:
    """It waits for the start that was asked for, or else for its planned one unless it is early."""
    operation = data.operations[at]
    if state.requests[at].start != NONE:
        return state.requests[at].start
    if operation.kind != PLANNED or operation.locked_worked != NEVER:
        return 0
    planned = operation.planned_from if overtime & OPENING else operation.planned_start
    return min(state.placements[at].start, planned)


@routine
def _staff(data: ClockData, state: ClockState, position: int, how: int, prices: Prices) -> bool:
    at = state.order[position]
    placed, crew = state.placements[at], state.crews[at]
    if how == PLANNED_CREW:
        copy_crew(crew, data.planned_crew[at])
        found = placed.way == data.operations[at].planned_way and may_staff(data, at, crew)
    else:
        score_workers(data, state, position, placed.wanted_start, (prices.waiting, prices.noise))
        _vacate(data, state, at, how)
        found = fill_crew(data, state, at, prices.noise)
    if found:
        update_team(data, state, at)
    return found


@inlined
def _vacate(data: ClockData, state: ClockState, at: int, how: int) -> None:
    """Empty the places that are to be filled anew, and tilt the scores to suit."""
    crew, planned = state.crews[at], data.planned_crew[at]
    leaving = below(state.stream, data.ways[state.placements[at].way].crew_size)
    for slot in range(len(crew)):
        if how == ONE_NEW_MEMBER and slot == leaving:
            state.scores[crew[slot]] = NEVER
        elif how == PLANNED_MEMBERS and planned[slot] != NONE:
            state.scores[planned[slot]] = -NEVER
    for slot in range(len(crew)):
        if how == PLANNED_MEMBERS and crew[slot] != NONE and not in_crew(planned, crew[slot]):
            state.scores[crew[slot]] = -NEVER / 2
        if how != ONE_NEW_MEMBER or slot == leaving:
            crew[slot] = NONE


@routine
def _try_stand_ins(
    data: ClockData,
    state: ClockState,
    position: int,
    asked: tuple[tuple[int, int], int, bool],
    prices: Prices,
) -> bool:
    """Try the planned crew and a new one, and keep the best of these and the present one."""
    at, (earliest, overtime, fits) = state.order[position], asked
    placed, crew = state.placements[at], state.crews[at]
    least = _price(data, state, at, prices) if fits else float(NEVER)
    state.spare_placement[0] = placed
    copy_crew(state.spare_crew, crew)
    for how in range(PLANNED_CREW, NEW_CREW + 1):
        if not fits:
            placed.start = placed.finish = earliest[0]
        other = _staff(data, state, position, how, prices) and not same_crew(crew, state.spare_crew)
        if other and place(data, state, at, earliest, overtime):
            price = _price(data, state, at, prices)
            if price < least:
                least, fits, state.spare_placement[0] = price, True, placed
                copy_crew(state.spare_crew, crew)
        state.placements[at] = state.spare_placement[0]
        copy_crew(crew, state.spare_crew)
    update_team(data, state, at)
    return fits


@inlined
def _price(data: ClockData, state: ClockState, at: int, prices: Prices) -> float:
    placed = state.placements[at]
    return placed.cost + prices.waiting * worked_by(data.timeline, placed.finish)
