"""Who holds each one-at-a-time resource, and when: a doubly linked list of intervals for each.

Unlike the decoder's occupancy, a timeline shows the gaps on both sides of a moment.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE, Flags, Ints, Record, Records, rows_of
from recrew.engine.instance.timeline import worked_at
from recrew.engine.solvers.decoding.state import SearchState


class Interval(Record):
    start: int
    finish: int
    worked_start: int
    worked_finish: int
    operation: int
    """NONE for time that is unavailable."""
    previous: int
    following: int


class Timelines(NamedTuple):
    intervals: Records[Interval]
    """One for each crew slot, then for each member, and then those that never move."""
    cursors: Ints
    """By resource: the interval last read, which is near the one that will be read next."""
    booked: Flags
    """By operation: whether it holds its resources, cumulative ones too."""


def new_timelines(data: ProblemData) -> Timelines:
    """With no operation booked. Each list runs between two sentinels."""
    rows: list[tuple[int, ...]] = [(0, 0, 0, 0, NONE, NONE, NONE)] * (
        len(data.planned_crew) + len(data.members)
    )
    ticks = np.column_stack((data.unavailable["start"], data.unavailable["end"]))
    times, cursors = np.hstack((ticks, worked_at(data.timeline, ticks))).tolist(), []
    for first, last in rows_of(
        data.resources[: data.first_cumulative], "unavailable_from", "unavailable_to"
    ):
        for own in [[-NEVER] * 4, *times[first:last], [NEVER] * 4]:
            rows.append((*own, NONE, len(rows) - 1, len(rows) + 1))
        cursors.append(len(rows) - 1)
    booked = np.zeros(len(data.operations), np.bool_)
    return Timelines(Interval.array(rows), np.array(cursors, np.int64), booked)


@inlined
def first_after(timelines: Timelines, resource: int, time: int) -> int:
    """The resource's first interval that finishes after a time."""
    intervals, number = timelines.intervals, timelines.cursors[resource]
    while intervals[number].finish <= time:
        number = intervals[number].following
    while intervals[intervals[number].previous].finish > time:
        number = intervals[number].previous
    timelines.cursors[resource] = number
    return int(number)


@inlined
def held_count(data: ProblemData, state: SearchState, at: int) -> int:
    """How many resources an operation holds. One of no length holds nothing.

    Double-booked work is not entered either, since the intervals of a list may not overlap.
    """
    operation, way = data.operations[at], data.ways[state.assignments[at].way]
    return (
        way.crew_size + operation.demands_to - operation.demands_from
        if way.duration and not operation.double_booked
        else 0
    )


@inlined
def held(data: ProblemData, state: SearchState, at: int, turn: int) -> tuple[int, int]:
    """One of an operation's resources, crew first; and the number of its interval there."""
    operation, crew_size = data.operations[at], data.ways[state.assignments[at].way].crew_size
    if turn < crew_size:
        return state.crew[operation.crew_from + turn], operation.crew_from + turn
    demand = operation.demands_from + turn - crew_size
    return data.members[demand].resource, len(state.crew) + demand


@routine
def book(data: ProblemData, state: SearchState, timelines: Timelines, at: int) -> None:
    """Enter an operation as it is assigned. Its resources must be free."""
    intervals, assigned = timelines.intervals, state.assignments[at]
    for turn in range(held_count(data, state, at)):
        resource, number = held(data, state, at, turn)
        if resource < data.first_cumulative:
            own, following = intervals[number], first_after(timelines, resource, assigned.start)
            own.start, own.finish, own.operation = assigned.start, assigned.finish, at
            own.worked_start, own.worked_finish = assigned.worked_start, assigned.worked_finish
            own.previous, own.following = intervals[following].previous, following
            intervals[own.previous].following = intervals[following].previous = number
    timelines.booked[at] = True


@routine
def release(data: ProblemData, state: SearchState, timelines: Timelines, at: int) -> None:
    """Take an operation out, if it is booked. Its assignment stays as it is."""
    intervals = timelines.intervals
    for turn in range(held_count(data, state, at) if timelines.booked[at] else 0):
        resource, number = held(data, state, at, turn)
        if resource < data.first_cumulative:
            own = intervals[number]
            intervals[own.previous].following = timelines.cursors[resource] = own.following
            intervals[own.following].previous = own.previous
    timelines.booked[at] = False
