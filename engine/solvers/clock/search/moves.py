"""The neighbourhood of the local search. A move never edits the schedule: it makes requests, at or
after the position that the sweep has reached, and propagation meets them."""

from typing import NamedTuple

from recrew.engine.compilation import inlined, routine
from recrew.engine.instance.clock.data import (
    EVERY_WINDOW,
    OPENING,
    PLANNED,
    RUNNING,
    WINDOW_BITS,
    ClockData,
)
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.clock.decoding.building import precedes, reinsert
from recrew.engine.solvers.clock.decoding.calendars import first_reaching, worked_by
from recrew.engine.solvers.clock.decoding.state import (
    NEW_CREW,
    ONE_NEW_MEMBER,
    PLANNED_CREW,
    ClockState,
    ask,
    team_of,
)
from recrew.engine.solvers.random_numbers import below, mostly_small, uniform

# The chances of the moves, as running totals. The rest change the crew or the way.
_REORDER, _SHIFT, _OVERTIME = 0.15, 0.3, 0.6
_SECOND_CHANGE = 0.35
"""Time that one operation gives up is often best won back by another, so a move may change two."""
_REORDER_REACH = 12
"""Positions. Further ones seldom share a resource at the same time."""
_MOST_LINKS = 5
"""How far along the links a second change, or a shift of several, reaches."""
_MANY_WINDOWS = 0.2
"""The share of changes of overtime that take or drop a whole run, as long operations need."""


class Move(NamedTuple):
    last: int
    """The last position with a request; NONE if there is no move."""
    taken_from: int
    put_at: int


@routine
def propose(data: ClockData, state: ClockState, position: int) -> Move:
    at, draw, last = state.order[position], uniform(state.stream), position
    taken_from = put_at = position
    if draw < _REORDER:
        taken_from, put_at = _reorder(data, state, position)
        last = max(taken_from, put_at) if taken_from != put_at else NONE
        at = state.order[position]
    elif draw < _SHIFT:
        last = _shift(data, state, position)
    elif not _change(data, state, at, draw < _OVERTIME):
        last = NONE
    if last != NONE and uniform(state.stream) < _SECOND_CHANGE:
        other = _partner(data, state, position)
        if _change(data, state, state.order[other], below(state.stream, 2) == 0):
            last = max(last, other)
    return Move(last, taken_from, put_at)


@inlined
def _reorder(data: ClockData, state: ClockState, position: int) -> tuple[int, int]:
    """Bring a later operation that shares a resource before this one, or send this behind it."""
    order, at = state.order, state.order[position]
    other, end = position + 1, min(position + _REORDER_REACH, len(order))
    while other < end and not (_compete(state, at, order[other]) and below(state.stream, 3)):
        other += 1
    if other >= end:
        return position, position
    forward = behind = True
    for between in range(position, other):
        forward &= not precedes(data, order[between], order[other])
        behind &= not precedes(data, at, order[between + 1])
    if not (forward or behind):
        return position, position
    ask(state, at)
    ask(state, order[other])
    forward &= not behind or below(state.stream, 2) == 0
    source, target = (other, position) if forward else (position, other)
    reinsert(state, source, target)
    return source, target


@inlined
def _compete(state: ClockState, one: int, other: int) -> bool:
    shared = False
    for mine in state.teams[team_of(state, one)]:
        for theirs in state.teams[team_of(state, other)]:
            shared |= mine.resource == theirs.resource and mine.amount > 0
    return shared


@inlined
def _shift(data: ClockData, state: ClockState, position: int) -> int:
    """Ask for another start, and at times for the same shift of a few that follow along links."""
    at, stream, timeline = state.order[position], state.stream, data.timeline
    operation, placed = data.operations[at], state.placements[at]
    if operation.kind == RUNNING:
        return NONE
    request = ask(state, at)
    if operation.kind != PLANNED or operation.locked_worked != NEVER:
        return position
    way_to_go = below(stream, 5)
    if way_to_go == 0:
        request.start = max(operation.planned_start, 0)
        return position
    length = data.ways[placed.way].duration + state.counters[0].tie_unit
    shift = (1 + int(length * mostly_small(stream))) * (1 if way_to_go == 1 else -1)
    for _ in range(below(stream, 2) * below(stream, _MOST_LINKS) + 1):
        worked = worked_by(timeline, state.placements[at].start) + shift
        if data.operations[at].locked_worked == NEVER:
            ask(state, at).start = first_reaching(timeline, worked)
        last, at = at, _successor(data, state, at)
    return _position_of(state, last, position)


@inlined
def _successor(data: ClockData, state: ClockState, at: int) -> int:
    """A random one; itself if it has none."""
    first, last = data.operations[at].successors_from, data.operations[at].successors_to
    return data.successors[first + below(state.stream, last - first)] if last > first else at


@inlined
def _position_of(state: ClockState, at: int, position: int) -> int:
    while state.order[position] != at:
        position += 1
    return position


@inlined
def _partner(data: ClockData, state: ClockState, position: int) -> int:
    """The position of this operation, of one near it in the list, or of one down its links."""
    at, draw = state.order[position], below(state.stream, 4)
    if draw == 0:
        return min(position + below(state.stream, _REORDER_REACH), len(state.order) - 1)
    for _ in range(0 if draw == 1 else 1 + int(_MOST_LINKS * mostly_small(state.stream))):
        at = _successor(data, state, at)
    return _position_of(state, at, position)


@routine
def _change(data: ClockData, state: ClockState, at: int, of_overtime: bool) -> bool:
    way = data.ways[state.placements[at].way]
    if of_overtime and way.duration and not (way.elapsed or way.unstaffed):
        _change_overtime(data, state, at)
        return True
    return _change_crew(data, state, at)


@inlined
def _change_overtime(data: ClockData, state: ClockState, at: int) -> None:
    """Take or drop a window, trade one for another, or take or drop a run of them."""
    placed, stream, request = state.placements[at], state.stream, ask(state, at)
    choices = min(placed.windows + 1, WINDOW_BITS)
    first = below(stream, choices + 1)
    one = OPENING if first == choices else 1 << first
    request.overtime = placed.overtime ^ one
    if uniform(stream) < _MANY_WINDOWS:
        run = (1 << min(first + 1 + below(stream, choices), WINDOW_BITS)) - (1 << first)
        run = EVERY_WINDOW if first == choices else run
        drops = placed.overtime & run != 0 and below(stream, 2) == 0
        request.overtime = placed.overtime & ~run if drops else placed.overtime | run
    elif placed.overtime and below(stream, 2) == 0:
        request.overtime = (placed.overtime | one) & ~random_bit(state, placed.overtime)
    opens = request.overtime & ~placed.overtime & OPENING
    if opens and data.operations[at].kind == PLANNED and data.operations[at].locked_worked == NEVER:
        worked = min(worked_by(data.timeline, placed.start), data.operations[at].planned_worked)
        request.start = first_reaching(data.timeline, worked)


@inlined
def random_bit(state: ClockState, bits: int) -> int:
    chosen = seen = 0
    while bits:
        seen += 1
        chosen = bits & -bits if below(state.stream, seen) == 0 else chosen
        bits &= bits - 1
    return chosen


@inlined
def _change_crew(data: ClockData, state: ClockState, at: int) -> bool:
    """Go back to the planned choice, take another way, or keep the way and change the people."""
    operation, placed, draw = data.operations[at], state.placements[at], below(state.stream, 8)
    ways = operation.ways_to - operation.ways_from
    way, staffing = placed.way, ONE_NEW_MEMBER if draw % 2 else NEW_CREW
    if (
        draw < 2
        and operation.planned_way != NONE
        and placed.tie_break >= state.counters[0].tie_unit
    ):
        way, staffing = operation.planned_way, PLANNED_CREW
    elif draw < 6 and ways > 1:
        way = operation.ways_from + below(state.stream, ways - 1)
        way, staffing = way + (way >= placed.way), NEW_CREW
    elif not data.ways[way].crew_size:
        return False
    request = ask(state, at)
    request.way, request.staffing = way, staffing
    if placed.overtime and below(state.stream, 3) == 0:
        request.overtime = 0
    return True
