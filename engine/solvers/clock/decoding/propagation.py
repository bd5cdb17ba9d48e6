"""Keeps a schedule feasible as a move changes it, and takes a rejected move back.

Along the activity list, an operation is placed again only if a move asked for it, a predecessor
moved, or the use of one of its resources changed at a time that matters to it.
"""

from typing import NamedTuple

from recrew.engine.compilation import inlined, routine
from recrew.engine.instance.clock.data import ClockData
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.clock.decoding.bookings import book
from recrew.engine.solvers.clock.decoding.calendars import worked_by
from recrew.engine.solvers.clock.decoding.placing import GIVE_BACK, TAKE
from recrew.engine.solvers.clock.decoding.replacing import Prices, replace
from recrew.engine.solvers.clock.decoding.state import (
    BEFORE_MOVE,
    CURRENT,
    ClockState,
    Placement,
    Totals,
    ask,
    clear_request,
    copy_crew,
    same_crew,
    team_of,
    update_team,
)
from recrew.engine.solvers.clock.decoding.timing import charge, has_limits

_FREED_SHARE = 6
"""People whom a move frees are seldom waited for, so only one in so many of their ticks counts."""


class Cutoff(NamedTuple):
    """A move is given up once cost + `deviation` × deviation has risen by more than is allowed."""

    deviation: float
    allowed: float
    per_gain: float
    """What is allowed beyond that for each working tick that the move has won for later work."""
    after: int
    """The last position at which the move asked for something. It is judged only from there on."""


@routine
def propagate(
    data: ClockData, state: ClockState, first: int, prices: Prices, cutoff: Cutoff
) -> int:
    """Meet the requests from this position on. The last position reached, or NONE if given up."""
    counters, totals, before = state.counters[0], state.totals[CURRENT], state.totals[BEFORE_MOVE]
    _begin_move(state)
    position, touched_until, gain = first, -NEVER, 0
    for position in range(first, len(state.order)):
        at = state.order[position]
        counters.effort += 1
        if state.requests[at].pending or _is_touched(state, at):
            if not _replace_logged(data, state, position, prices):
                return NONE
            touched_until = max(touched_until, _pass_on(data, state, at))
            rise = cutoff.deviation * (totals.deviation - before.deviation)
            rise += totals.cost - before.cost
            gain = max(gain, _gain(data, state, at))
            if position >= cutoff.after and rise > cutoff.allowed + cutoff.per_gain * gain:
                return NONE
        placed = state.placements[at]
        book(state.bookings, state.teams[team_of(state, at)], placed.start, placed.finish)
        settled = not counters.pending and state.earliest_wanted[position + 1] >= touched_until
        if settled and position >= cutoff.after:
            break
    late = False
    for at in state.log[: counters.logged]:
        late |= state.placements[at].time_late != state.old_placements[at].time_late
    if late:
        total_projects(data, state)
    return position


@inlined
def _begin_move(state: ClockState) -> None:
    state.totals[BEFORE_MOVE], state.counters[0].logged = state.totals[CURRENT], 0
    for resource in range(len(state.prefix_tops)):
        state.bookings.tops[resource] = state.prefix_tops[resource]
    for resource in range(len(state.touched)):
        state.touched[resource, 0], state.touched[resource, 1] = NEVER, -NEVER


@inlined
def _is_touched(state: ClockState, at: int) -> bool:
    placed, touched = state.placements[at], False
    for member in state.teams[team_of(state, at)]:
        first, last = state.touched[member.resource, 0], state.touched[member.resource, 1]
        touched |= first < placed.finish and last > placed.wanted_start
    return touched


@inlined
def _replace_logged(data: ClockData, state: ClockState, position: int, prices: Prices) -> bool:
    at, counters = state.order[position], state.counters[0]
    placed = state.placements[at]
    state.log[counters.logged], state.old_placements[at] = at, placed
    counters.logged += 1
    copy_crew(state.old_crews[at], state.crews[at])
    count(data, state, at, GIVE_BACK)
    fits = replace(data, state, position, prices)
    clear_request(state, at)
    if fits:
        count(data, state, at, TAKE)
    else:
        placed.overtime = 0  # It has taken no allowance, so none is to be given back.
    return fits


@routine
def count(data: ClockData, state: ClockState, at: int, sign: int) -> None:
    """Add an operation to the totals and the monthly allowances, or take it out of them."""
    placed, totals = state.placements[at], state.totals[CURRENT]
    _add(totals, placed, sign)
    if has_limits(state.teams[team_of(state, at)], placed):
        charge(data.timeline, state.teams[team_of(state, at)], placed, state.allowances, sign)


@inlined
def _add(totals: Totals, placed: Placement, sign: int) -> None:
    totals.cost += sign * placed.cost
    totals.deviation += sign * placed.deviation
    totals.lateness += sign * placed.lateness
    totals.tie_break += sign * placed.tie_break


@inlined
def _pass_on(data: ClockData, state: ClockState, at: int) -> int:
    """Note whom its change concerns. Returns the last tick that the change touches."""
    operation, placed, old = data.operations[at], state.placements[at], state.old_placements[at]
    moved = placed.start != old.start or placed.finish != old.finish
    if not moved and same_crew(state.crews[at], state.old_crews[at]):
        return -NEVER
    for later in data.successors[operation.successors_from : operation.successors_to]:
        if moved:
            ask(state, later)
    first, last = min(placed.start, old.start), max(placed.finish, old.finish)
    for worker in state.old_crews[at]:
        if worker != NONE:
            _touch(state, worker, first, last)
    for member in state.teams[team_of(state, at)]:
        if member.amount:
            _touch(state, member.resource, first, last)
    return last


@inlined
def _gain(data: ClockData, state: ClockState, at: int) -> int:
    """How much sooner it ends or, by a guess, how much sooner others can have its people."""
    placed, old = state.placements[at], state.old_placements[at]
    sooner = 0
    if placed.finish < old.finish:
        sooner = max(
            worked_by(data.timeline, old.finish) - worked_by(data.timeline, placed.finish), 1
        )
    if same_crew(state.crews[at], state.old_crews[at]):
        return sooner
    return max(sooner, data.ways[old.way].duration // _FREED_SHARE)


@inlined
def _touch(state: ClockState, resource: int, first: int, last: int) -> None:
    state.touched[resource, 0] = min(state.touched[resource, 0], first)
    state.touched[resource, 1] = max(state.touched[resource, 1], last)


@routine
def total_projects(data: ClockData, state: ClockState) -> None:
    """A project is as late as the latest of its operations."""
    totals, time_late = state.totals[CURRENT], state.time_late
    for project in range(len(time_late)):
        time_late[project] = 0
    for at in range(len(state.placements)):
        project = data.operations[at].project
        time_late[project] = max(time_late[project], state.placements[at].time_late)
    penalties = late = 0
    for project in range(len(time_late)):
        penalties += max(data.penalties[project], 0) * time_late[project]
        late += (data.penalties[project] == NONE) * time_late[project]
    totals.cost += penalties - totals.penalties
    totals.lateness += late - totals.projects_late
    totals.penalties, totals.projects_late = penalties, late


@routine
def undo_move(data: ClockData, state: ClockState, first: int) -> None:
    counters = state.counters[0]
    for at in state.log[: counters.logged]:
        placed, old = state.placements[at], state.old_placements[at]
        if placed.overtime:
            count(data, state, at, GIVE_BACK)
        restaffed = placed.way != old.way or not same_crew(state.crews[at], state.old_crews[at])
        state.placements[at] = old
        if restaffed:
            copy_crew(state.crews[at], state.old_crews[at])
            update_team(data, state, at)
        if old.overtime:
            count(data, state, at, TAKE)
    state.totals[CURRENT] = state.totals[BEFORE_MOVE]
    position = first
    while counters.pending:
        clear_request(state, state.order[position])
        position += 1
