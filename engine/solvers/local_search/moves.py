"""The neighbourhood of the local search. Each move begins at one position in the order of starts.

There are three kinds: reinsert an operation in the order, shift a start, and change the way, the
crew or the overtime of one operation or two. A move only sets requests; `propagate` does the rest.

The chances below are tuned values. Each is drawn in turn, so it is a share of what is left.
"""

from typing import NamedTuple

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.instance.timeline import EVERY_WINDOW, OPENING, SHOP
from recrew.engine.solvers.decoding.calendars import first_reaching
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.ordering import reinsert
from recrew.engine.solvers.decoding.state import (
    ANY_CREW,
    DRAWN_CREW,
    OTHER_CREW,
    PLANNED_CREW,
    SAME_CREW,
    SearchState,
)
from recrew.engine.solvers.local_search.move_filter import (
    Change,
    change_of_way,
    estimate,
    estimate_lateness,
)
from recrew.engine.solvers.local_search.overtime_moves import change_of_overtime
from recrew.engine.solvers.random_numbers import below, mostly_small, uniform

_REORDER = 0.35
"""Common, because the order decides who gets a scarce resource first."""
_SHIFT = 0.08
"""Rare, because propagation puts most starts where they are best."""
_PAIR = 0.4
"""Two ways at once: at a tight due date, one operation can only slow down if another speeds up."""

_NEIGHBOURHOOD = 1.5
"""How far a move reaches, as a multiple of the operations that start while this one runs."""
_BRING_FORWARD = 0.7
"""Of reorderings. The others send this operation back, which frees its resources for any other."""
_REORDER_WITH_WAY = 0.4
"""Another crew may fit the operation's new place better."""
_REORDER_WITH_START = 0.3
"""It also takes the start of the one that it displaces, or it would wait for its own baseline."""

_WAY_DRAWS = 6
"""An estimate costs far less than a propagation, so several ways are drawn for one move."""
_OVERTIME = 0.3
"""The share of draws that change the overtime, where any is offered."""
_DROP_OVERTIME = 0.3
"""With another way, which may not need it."""
_ALL_OVERTIME = 0.1
"""With another way or crew in a late project, since that crew's windows are not known yet."""
_SKIP_FILTER, _SKIP_OFF_HOURS = 0.07, 0.4
"""The estimate can be wrong on a network, so no move is ruled out for good. It is often wrong for
work that does not keep the shop's hours."""
_PULL_FOLLOWERS = 0.85
"""Time that the first of a pair saves only reaches the second if the work between starts early."""
_SHIFT_TOO = 0.05
"""A longer way may only pay if it starts earlier."""
_PLANNED_WAY = 0.1
"""An extra chance for the one way that can save the change cost."""
_PLANNED_PEOPLE = 0.85
"""With the planned way, since only they save the change cost."""
_DRAWN_PEOPLE = 0.15
"""Whether or not they are free, where people's hours or monthly limits differ."""
_OTHER_PEOPLE = 0.5
"""With the same way, since the same people would be no change at all."""

_NEAR_PARTNER = 0.6
"""The share of partners that are sought by a short walk along the links, not by a long one."""
_SHORT_WALK, _LONG_WALK = 0.6, 0.93
"""The chance of each further step, for walks of 1.5 and of about 13 links on average."""

# Where the one draw for a requested start divides. The rest of the range takes a step earlier.
_MUCH_EARLIER, _SAME_FINISH, _AT_BASELINE, _JUST_IN_TIME, _STEP_LATER = 0.2, 0.35, 0.5, 0.6, 0.85


class Move(NamedTuple):
    last: int
    """The last position at which it made a request; NONE if there is no move."""
    taken_from: int
    put_at: int
    """The two positions between which an operation was reinserted; equal if none was."""


@inlined
def propose(
    data: ProblemData, state: SearchState, weights: Weights, position: int, tolerance: float
) -> Move:
    """Set the requests of a random move. `tolerance` is the worsening that would be accepted."""
    stream, reach = state.stream, int(_NEIGHBOURHOOD * _overlapping(state, position))
    nearby = min(position + 1 + below(stream, reach), len(state.order) - 1)
    if uniform(stream) < _REORDER and _may_go_first(data, state, position, nearby):
        return _reorder(data, state, position, nearby)
    if uniform(stream) < _SHIFT:
        _request_start(data, state, state.order[position])
        return Move(position, position, position)
    last = _partner(data, state, position, nearby) if uniform(stream) < _PAIR else position
    promising = _change(data, state, weights, (position, last), tolerance)
    return Move(last if promising else NONE, position, position)


@inlined
def _change(
    data: ProblemData,
    state: SearchState,
    weights: Weights,
    positions: tuple[int, int],
    tolerance: float,
) -> bool:
    """Draw changes for one operation or two until their estimate is within the tolerance."""
    at, partner, stream = state.order[positions[0]], state.order[positions[1]], state.stream
    may_pull = at != partner and uniform(stream) < _PULL_FOLLOWERS
    is_regular = (
        state.assignments[at].calendar == SHOP and not data.ways[state.assignments[at].way].elapsed
    )
    unfiltered = uniform(stream) < (_SKIP_FILTER if is_regular else _SKIP_OFF_HOURS)
    for _ in range(_WAY_DRAWS):
        change = second = _draw_change(data, state, at)
        (push, pull), longer = estimate(state, weights, at, change), change.longer
        if at != partner:
            second = _draw_change(data, state, partner)
            also_push, also_pull = estimate(state, weights, partner, second)
            push, pull, longer = push + also_push, pull + also_pull, longer + second.longer
        pulling = may_pull and change.longer < 0
        late = estimate_lateness(data, state, weights, at, longer)
        if unfiltered or late + (push if pulling else max(push, pull)) <= tolerance:
            if pulling:
                _pull_followers(data, state, positions, -change.longer)
            if at != partner:
                _request_change(data, state, partner, second)
            _request_change(data, state, at, change)
            if uniform(stream) < _SHIFT_TOO:
                _request_start(data, state, at)
            if at != partner and uniform(stream) < _SHIFT_TOO:
                state.requests[partner].start = state.assignments[at].start
            return True
    return False


@inlined
def _reorder(data: ProblemData, state: SearchState, position: int, other: int) -> Move:
    """Bring a later operation to this position, or send this one behind it."""
    forwards = uniform(state.stream) < _BRING_FORWARD
    move = Move(other, other, position) if forwards else Move(other, position, other)
    reinsert(state, move.taken_from, move.put_at)
    at = state.order[move.put_at]
    state.requests[at].crew = ANY_CREW if state.assignments[at].changes else SAME_CREW
    if uniform(state.stream) < _REORDER_WITH_WAY:
        _request_way(data, state, at, _draw_way(data, state, at))
    if forwards and uniform(state.stream) < _REORDER_WITH_START:
        state.requests[at].start = state.assignments[state.order[position + 1]].start
    return move


@inlined
def _pull_followers(
    data: ProblemData, state: SearchState, positions: tuple[int, int], ticks: int
) -> None:
    """What the first blocks, up to the last, starts so much earlier, even before its baseline."""
    for at in state.order[positions[0] + 1 : positions[1] + 1]:
        blocker, assigned = state.sensitivities[at].blocked_by, state.assignments[at]
        follows = blocker != NONE and state.requests[blocker].start != NEVER
        if follows or blocker == state.order[positions[0]]:
            state.requests[at].start = first_reaching(
                data, assigned.worked_start - ticks, assigned.start
            )


@inlined
def _overlapping(state: SearchState, position: int) -> int:
    """How many of the next operations start by the time this one ends, and one more."""
    finish, ahead = state.assignments[state.order[position]].worked_finish, position + 1
    while ahead < len(state.order) and state.assignments[state.order[ahead]].worked_start <= finish:
        ahead += 1
    return ahead - position


@inlined
def _draw_change(data: ProblemData, state: SearchState, at: int) -> Change:
    if data.timeline.has_overtime and uniform(state.stream) < _OVERTIME:
        change = change_of_overtime(data, state, at)
        if change.way != NONE:
            return change
    return change_of_way(data, state, at, _draw_way(data, state, at))


@inlined
def _draw_way(data: ProblemData, state: SearchState, at: int) -> int:
    """Any way, with a leaning to the planned one. The present one only if its crew could differ."""
    operation, assigned = data.operations[at], state.assignments[at]
    if assigned.changes and operation.planned_way != NONE and uniform(state.stream) < _PLANNED_WAY:
        return operation.planned_way
    count = operation.ways_to - operation.ways_from
    skip = data.ways[assigned.way].crew_size == 0 and count > 1
    way = operation.ways_from + below(state.stream, count - skip)
    return way + (skip and way >= assigned.way)


@inlined
def _may_go_first(data: ProblemData, state: SearchState, position: int, other: int) -> bool:
    """Whether the later operation could go first: none of its predecessors is in between."""
    operation, free = data.operations[state.order[other]], other > position
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        free &= not position <= state.positions[link.other] < other
    return free


@inlined
def _partner(data: ProblemData, state: SearchState, position: int, nearby: int) -> int:
    """The position of a second operation to change: a random walk along links, or else `nearby`."""
    at, partner = state.order[position], nearby
    onward = _SHORT_WALK if uniform(state.stream) < _NEAR_PARTNER else _LONG_WALK
    while uniform(state.stream) < onward:
        first, last = data.operations[at].successors_from, data.operations[at].successors_to
        if first == last:
            break
        at = data.successors[first + below(state.stream, last - first)].other
        partner = max(state.positions[at], position)
    return partner


@routine
def _request_change(data: ProblemData, state: SearchState, at: int, change: Change) -> None:
    assigned, request = state.assignments[at], state.requests[at]
    if change.overtime == NONE:
        _request_way(data, state, at, change.way)
        return
    request.overtime = change.overtime
    if data.has_limits and assigned.changes and uniform(state.stream) < _OTHER_PEOPLE:
        request.way, request.crew = assigned.way, ANY_CREW  # They may have more of it left.
    if change.overtime & ~assigned.overtime & OPENING and not data.time_reversed:
        worked = min(assigned.worked_start, data.operations[at].planned_worked)
        request.start = min(request.start, first_reaching(data, worked, assigned.start))


@routine
def _request_way(data: ProblemData, state: SearchState, at: int, way: int) -> None:
    operation, assigned, stream = data.operations[at], state.assignments[at], state.stream
    request, may_return = state.requests[at], assigned.changes > 0 and way == operation.planned_way
    request.way, request.crew = way, ANY_CREW
    if may_return and operation.may_keep and uniform(stream) < _PLANNED_PEOPLE:
        request.crew = PLANNED_CREW
    elif way == assigned.way and uniform(stream) < _OTHER_PEOPLE:
        request.crew = OTHER_CREW
    hours_differ = len(data.shifts) > 1 or data.has_limits
    if hours_differ and request.crew != PLANNED_CREW and uniform(stream) < _DRAWN_PEOPLE:
        request.crew = DRAWN_CREW
    if assigned.overtime and uniform(stream) < _DROP_OVERTIME:
        request.overtime = 0
    elif (
        data.timeline.has_overtime
        and state.overruns[operation.project]
        and uniform(stream) < _ALL_OVERTIME
    ):
        request.overtime = EVERY_WINDOW


@routine
def _request_start(data: ProblemData, state: SearchState, at: int) -> None:
    """Much earlier, with the same finish, at the baseline, just in time, or a step away."""
    operation, assigned, request = data.operations[at], state.assignments[at], state.requests[at]
    way = assigned.way if request.way == NONE else request.way
    longer = data.ways[way].duration - data.ways[assigned.way].duration
    start, kind, grid = assigned.worked_start, uniform(state.stream), data.timeline.grid_step
    length, overrun = assigned.worked_finish - start + longer, state.overruns[operation.project]
    planned = -operation.planned_worked - length if data.time_reversed else operation.planned_worked
    reach = max(length, abs(start - planned)) + data.timeline.shift_wait
    step = grid * (1 + int(reach // grid * mostly_small(state.stream)))
    if kind < _MUCH_EARLIER:
        start -= 2 * length + step
    elif kind < _SAME_FINISH and longer:
        start -= longer
    elif kind < _AT_BASELINE:
        start = planned
    elif kind < _JUST_IN_TIME and data.time_reversed and overrun:
        start += overrun
    else:
        start += step if kind < _STEP_LATER else -step
    request.start = first_reaching(data, start, assigned.start)
    if start == planned and not data.time_reversed and below(state.stream, 2) == 0:
        request.start = operation.planned_start  # The morning itself, not the evening before.
