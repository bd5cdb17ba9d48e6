"""The neighbourhood of the local search. Each move begins at one position in the order of starts.

There are three kinds: reinsert an operation in the order, shift a start, and change the way or the
crew of one operation or two. A move only sets requests; `propagate` works out what follows.

The chances below are tuned values. Each is drawn in turn, so it is a share of what is left.
"""

from typing import NamedTuple

from recrew.engine.compilation import inlined
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.decoding.availability import is_allowed
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.ordering import reinsert
from recrew.engine.solvers.decoding.state import (
    ANY_CREW,
    OTHER_CREW,
    PLANNED_CREW,
    SAME_CREW,
    SearchState,
)
from recrew.engine.solvers.local_search.move_filter import estimate, estimate_lateness, longer_by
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
_SKIP_FILTER = 0.07
"""The estimate can be wrong on a network, so no move is ruled out for good."""
_PULL_FOLLOWERS = 0.85
"""Time that the first of a pair saves only reaches the second if the work between starts early."""
_SHIFT_TOO = 0.05
"""A longer way may only pay if it starts earlier."""
_PLANNED_WAY = 0.1
"""An extra chance for the one way that can save the change cost."""
_PLANNED_PEOPLE = 0.85
"""With the planned way, since only they save the change cost."""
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
    promising = _change_ways(data, state, weights, (position, last), tolerance)
    return Move(last if promising else NONE, position, position)


@inlined
def _change_ways(
    data: ProblemData,
    state: SearchState,
    weights: Weights,
    positions: tuple[int, int],
    tolerance: float,
) -> bool:
    """Draw ways for one operation or two until their estimate is within the tolerance."""
    at, partner, stream = state.order[positions[0]], state.order[positions[1]], state.stream
    may_pull = at != partner and uniform(stream) < _PULL_FOLLOWERS
    unfiltered = uniform(stream) < _SKIP_FILTER
    for _ in range(_WAY_DRAWS):
        way, partner_way = _draw_way(data, state, at), _draw_way(data, state, partner)
        push, pull = estimate(data, state, weights, at, way)
        longer = in_all = longer_by(data, state, at, way)
        if at != partner:
            also_push, also_pull = estimate(data, state, weights, partner, partner_way)
            push, pull = push + also_push, pull + also_pull
            in_all += longer_by(data, state, partner, partner_way)
        pulling, late = may_pull and longer < 0, estimate_lateness(data, state, weights, at, in_all)
        if unfiltered or late + (push if pulling else max(push, pull)) <= tolerance:
            _pull_followers(state, positions[0], positions[1] if pulling else positions[0], -longer)
            _request_way(data, state, partner, partner_way)
            _request_way(data, state, at, way)
            if uniform(stream) < _SHIFT_TOO:
                _request_start(data, state, at)
            if at != partner and uniform(stream) < _SHIFT_TOO:
                state.assignments[partner].requested_start = state.assignments[at].start
            return True
    return False


@inlined
def _reorder(data: ProblemData, state: SearchState, position: int, other: int) -> Move:
    """Bring a later operation to this position, or send this one behind it."""
    forwards = uniform(state.stream) < _BRING_FORWARD
    move = Move(other, other, position) if forwards else Move(other, position, other)
    reinsert(state, move.taken_from, move.put_at)
    at = state.order[move.put_at]
    assigned = state.assignments[at]
    assigned.requested_crew = ANY_CREW if assigned.changed else SAME_CREW
    if uniform(state.stream) < _REORDER_WITH_WAY:
        _request_way(data, state, at, _draw_way(data, state, at))
    if forwards and uniform(state.stream) < _REORDER_WITH_START:
        assigned.requested_start = state.assignments[state.order[position + 1]].start
    return move


@inlined
def _pull_followers(state: SearchState, position: int, last: int, ticks: int) -> None:
    """What an operation blocks, up to `last`, starts so much earlier, even before its baseline."""
    for at in state.order[position + 1 : last + 1]:
        blocker = state.sensitivities[at].blocked_by
        follows = blocker != NONE and state.assignments[blocker].requested_start != NEVER
        if follows or blocker == state.order[position]:
            state.assignments[at].requested_start = state.assignments[at].start - ticks


@inlined
def _overlapping(state: SearchState, position: int) -> int:
    """How many of the next operations start by the time this one ends, and one more."""
    finish, ahead = state.assignments[state.order[position]].finish, position + 1
    while ahead < len(state.order) and state.assignments[state.order[ahead]].start <= finish:
        ahead += 1
    return ahead - position


@inlined
def _draw_way(data: ProblemData, state: SearchState, at: int) -> int:
    """Any way, with a leaning to the planned one. The present one only if its crew could differ."""
    operation, assigned = data.operations[at], state.assignments[at]
    if assigned.changed and operation.planned_way != NONE and uniform(state.stream) < _PLANNED_WAY:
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
        free &= not position <= state.assignments[link.other].position < other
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
        partner = max(state.assignments[at].position, position)
    return partner


@inlined
def _request_way(data: ProblemData, state: SearchState, at: int, way: int) -> None:
    operation, assigned, stream = data.operations[at], state.assignments[at], state.stream
    may_return = assigned.changed != 0 and way == operation.planned_way
    for member in data.planned_crew[operation.crew_from : operation.crew_to]:
        may_return &= member == NONE or is_allowed(data, at, member)
    assigned.requested_way = way
    if may_return and uniform(stream) < _PLANNED_PEOPLE:
        assigned.requested_crew = PLANNED_CREW
    elif way == assigned.way and uniform(stream) < _OTHER_PEOPLE:
        assigned.requested_crew = OTHER_CREW
    else:
        assigned.requested_crew = ANY_CREW


@inlined
def _request_start(data: ProblemData, state: SearchState, at: int) -> None:
    """Much earlier, with the same finish, at the baseline, just in time, or a step away."""
    operation, assigned, kind = data.operations[at], state.assignments[at], uniform(state.stream)
    way = assigned.way if assigned.requested_way == NONE else assigned.requested_way
    start = assigned.start
    duration = data.ways[way].duration
    overrun = state.overruns[operation.project]
    planned = operation.planned_start - data.time_reversed * duration
    step = 1 + int(max(duration, abs(start - planned)) * mostly_small(state.stream))
    if kind < _MUCH_EARLIER:
        assigned.requested_start = start - 2 * duration - step
    elif kind < _SAME_FINISH and assigned.finish != start + duration:
        assigned.requested_start = assigned.finish - duration
    elif kind < _AT_BASELINE:
        assigned.requested_start = planned
    elif kind < _JUST_IN_TIME and data.time_reversed and overrun:
        assigned.requested_start = start + overrun
    else:
        assigned.requested_start = start + (step if kind < _STEP_LATER else -step)
