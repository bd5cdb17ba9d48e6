"""One step of the serial schedule generation scheme (Kelley, 1963), with calendars: an operation
takes the first start at which its links allow it, its team is at work, and its resources are free
until its finish. It may fill a gap before work that was placed earlier."""

import numpy as np
from numpy.typing import NDArray

from recrew.engine.compilation import FIRST, inlined, routine
from recrew.engine.instance.clock.data import NEW, OPENING, PLANNED, RUNNING, ClockData, Timeline
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.clock.decoding.bookings import next_chance
from recrew.engine.solvers.clock.decoding.calendars import (
    first_at_work,
    link_bound,
    segment_of,
    worked_by,
)
from recrew.engine.solvers.clock.decoding.state import (
    ClockState,
    Placement,
    in_crew,
    same_crew,
    team_of,
)
from recrew.engine.solvers.clock.decoding.timing import Work, advance, charge, has_limits

TAKE, GIVE_BACK = FIRST + 1, FIRST - 1
"""Signs for `charge`. A literal would make numba compile it once for each."""
_EFFORT_PER_TIMING, _SEGMENTS_PER_EFFORT = 4, 4
"""Effort is counted in the time that it takes to pass over one operation."""


@inlined
def earliest_times(data: ClockData, state: ClockState, at: int) -> tuple[int, int]:
    """The start and the finish that its links allow."""
    operation = data.operations[at]
    start, finish = operation.earliest_start, operation.earliest_finish
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        other = state.placements[link.other]
        bound = link_bound(data.timeline, link, other.finish if link.other_finish else other.start)
        if link.own_finish:
            finish = max(finish, bound)
        else:
            start = max(start, bound)
    return start, finish


@routine
def place(
    data: ClockData, state: ClockState, at: int, earliest: tuple[int, int], overtime: int
) -> bool:
    """Place it with its present way and team, and with as much of this overtime as limits allow.

    False if the horizon comes first. Neither its resources nor its overtime are booked.
    """
    timeline, placed, operation = data.timeline, state.placements[at], data.operations[at]
    dearest = NEVER if state.requests[at].dearest == NONE else state.requests[at].dearest
    work = Work(operation, data.ways[placed.way], state.teams[team_of(state, at)], dearest)
    (start, least_finish), windows = earliest, overtime
    while True:
        _time(timeline, work, placed, start, windows)
        passed = segment_of(timeline, placed.finish) - segment_of(timeline, start)
        state.counters[0].effort += _EFFORT_PER_TIMING + passed // _SEGMENTS_PER_EFFORT
        if placed.finish == NEVER:
            return False
        if placed.finish < least_finish:
            start = _start_to_finish_by(timeline, work, placed, least_finish, windows)
            continue
        span = placed.start, placed.finish
        start = next_chance(data.resources, data.blocked, state.bookings, work.team, span)
        if start > placed.start and operation.kind != RUNNING:
            windows = overtime
            continue
        start, refused = placed.start, 0
        if has_limits(work.team, placed):
            refused = charge(timeline, work.team, placed, state.allowances, TAKE)
            charge(timeline, work.team, placed, state.allowances, GIVE_BACK)
        if not refused:
            _add_objectives(data, state, at)
            return True
        windows &= ~refused


@routine
def _time(timeline: Timeline, work: Work, placed: Placement, earliest: int, overtime: int) -> None:
    placed.start, placed.overtime = earliest, overtime
    if work.way.duration and not work.way.elapsed and work.operation.kind != RUNNING:
        placed.start = first_at_work(timeline, work.team, earliest, overtime & OPENING != 0)
    advance(timeline, work, placed)


@inlined
def _start_to_finish_by(
    timeline: Timeline, work: Work, placed: Placement, least_finish: int, overtime: int
) -> int:
    """By bisection, a later start from which it ends no sooner than a link to its finish asks."""
    too_early, late_enough = placed.start, least_finish
    while late_enough - too_early > 1:
        middle = (too_early + late_enough) >> 1
        _time(timeline, work, placed, middle, overtime)
        if placed.finish < least_finish:
            too_early = placed.start
        else:
            late_enough = middle
    return max(late_enough, too_early + 1)


@inlined
def _add_objectives(data: ClockData, state: ClockState, at: int) -> None:
    operation, placed, crew = data.operations[at], state.placements[at], state.crews[at]
    worked = worked_by(data.timeline, placed.start)
    placed.deviation = abs(worked - operation.planned_worked) if operation.kind == PLANNED else 0
    if worked > operation.locked_worked:
        placed.lateness += data.lock_weight + worked - operation.locked_worked
    if placed.way != operation.planned_way or not same_crew(crew, data.planned_crew[at]):
        placed.cost += operation.change_cost
    changes = crew_changes(data, at, placed.way, crew)
    placed.tie_break = tie_break(data, at, placed, changes, state.counters[0].tie_unit)


@inlined
def crew_changes(data: ClockData, at: int, way: int, crew: NDArray[np.int16]) -> int:
    """The planned people who are taken off it, and 1 for another way."""
    changes = 0 if way == data.operations[at].planned_way else 1
    for worker in data.planned_crew[at]:
        changes += worker != NONE and not in_crew(crew, worker)
    return changes


@inlined
def tie_break(data: ClockData, at: int, placed: Placement, changes: int, unit: int) -> int:
    """Of schedules with equal objectives, the best has the least of this."""
    operation, windows = data.operations[at], placed.overtime
    while windows:
        changes, windows = changes + 1, windows & (windows - 1)
    if operation.kind == NEW:
        return changes * unit + placed.start
    # Within the hours when the shop is closed, a start can move with no deviation.
    return changes * unit + (placed.deviation == 0 and placed.start != operation.planned_start)
