"""Builds a whole schedule from a draft, and keeps the activity list in order of start."""

from recrew.engine.compilation import inlined, routine
from recrew.engine.instance.clock.data import EVERY_WINDOW, RUNNING, ClockData, SolutionRows
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.clock.decoding.bookings import book
from recrew.engine.solvers.clock.decoding.placing import TAKE
from recrew.engine.solvers.clock.decoding.propagation import count, total_projects
from recrew.engine.solvers.clock.decoding.replacing import Prices, replace
from recrew.engine.solvers.clock.decoding.staffing import may_staff
from recrew.engine.solvers.clock.decoding.state import (
    CURRENT,
    KEEP_CREW,
    NEW_CREW,
    Bookings,
    ClockState,
    clear_request,
    copy_crew,
    team_of,
    update_team,
)

_ATTEMPTS = 6
"""The draft's crew, a few new ones, and the standby crew without and with overtime."""


@routine
def build(
    data: ClockData, state: ClockState, draft: SolutionRows, prices: Prices, dearest: int
) -> bool:
    """Decode the draft's first row. False if the horizon comes first.

    A feasible draft stays as it is. Empty crews are chosen. Where a finish is NONE, the start only
    sets the order, and the operation starts as soon as it can.
    """
    _clear(data, state)
    for at in range(len(state.order)):
        state.order[at], state.placements[at].start = at, draft.start[0, at]
    sort_order(data, state)
    for position in range(len(state.order)):
        at, attempt = state.order[position], 0
        while not _attempt(data, state, draft, (position, attempt, dearest), prices):
            attempt += 1
            if attempt == _ATTEMPTS:
                return False
        count(data, state, at, TAKE)
        placed = state.placements[at]
        book(state.bookings, state.teams[team_of(state, at)], placed.start, placed.finish)
    total_projects(data, state)
    return True


@inlined
def _clear(data: ClockData, state: ClockState) -> None:
    totals = state.totals[CURRENT]
    totals.cost = totals.deviation = totals.lateness = totals.tie_break = 0
    totals.penalties = totals.projects_late = 0
    for resource in range(len(data.allowances)):
        for month in range(data.allowances.shape[1]):
            state.allowances[resource, month] = data.allowances[resource, month]
    rewind(data, state)


@routine
def rewind(data: ClockData, state: ClockState) -> None:
    """Leave only the started work booked."""
    tops = state.bookings.tops
    for resource in range(len(tops)):
        tops[resource] = NONE
    for at in range(len(data.started)):
        tops[data.started[at].resource] = at
    tops[-1] = len(data.started)
    for resource in range(len(tops)):
        state.prefix_tops[resource] = tops[resource]


@routine
def _attempt(
    data: ClockData,
    state: ClockState,
    draft: SolutionRows,
    turn: tuple[int, int, int],
    prices: Prices,
) -> bool:
    position, attempt, dearest = turn
    at, standby = state.order[position], attempt >= _ATTEMPTS - 2
    placed, request, crew = state.placements[at], state.requests[at], state.crews[at]
    placed.way = data.operations[at].standby_way if standby else draft.way[0, at]
    copy_crew(crew, data.standby_crew[at] if standby else draft.crew[0, at])
    placed.start, placed.finish = draft.start[0, at], draft.finish[0, at]
    placed.overtime = EVERY_WINDOW if attempt == _ATTEMPTS - 1 else draft.overtime[0, at]
    request.start, request.dearest = max(placed.start, 0), NONE if standby else dearest
    if placed.finish == NONE:
        placed.start = placed.finish = request.start = 0
    empty = data.ways[placed.way].crew_size > 0 and crew[0] == NONE
    keeps = standby or not (attempt or empty or not may_staff(data, at, crew))
    request.staffing = KEEP_CREW if keeps else NEW_CREW
    if keeps:
        update_team(data, state, at)
    fits = replace(data, state, position, prices)
    clear_request(state, at)
    return fits


@inlined
def precedes(data: ClockData, one: int, other: int) -> bool:
    """Whether the one must stay before the other in the list."""
    operation, linked = data.operations[other], data.operations[one].kind == RUNNING
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        linked |= link.other == one
    return linked


@routine
def sort_order(data: ClockData, state: ClockState) -> None:
    """Insertion sort by start, in which nothing passes a predecessor."""
    order, placements = state.order, state.placements
    for position in range(1, len(order)):
        at, to = order[position], position
        while to and placements[order[to - 1]].start > placements[at].start:
            if precedes(data, order[to - 1], at):
                break
            order[to], to = order[to - 1], to - 1
        order[to] = at


@inlined
def reinsert(state: ClockState, source: int, target: int) -> None:
    at, step = state.order[source], 1 if target > source else -1
    for position in range(source, target, step):
        state.order[position] = state.order[position + step]
    state.order[target] = at


@inlined
def note_wanted_starts(state: ClockState, first: int, last: int) -> None:
    """Bring `earliest_wanted` up to date for these positions, both included."""
    state.earliest_wanted[-1] = NEVER
    for position in range(last, first - 1, -1):
        wanted = state.placements[state.order[position]].wanted_start
        state.earliest_wanted[position] = min(wanted, state.earliest_wanted[position + 1])


@routine
def begin_sweep(data: ClockData, state: ClockState) -> None:
    sort_order(data, state)
    rewind(data, state)
    note_wanted_starts(state, 0, len(state.order) - 1)


@routine
def pass_position(state: ClockState, position: int) -> None:
    """Add the operation at this position to the bookings that later moves start from."""
    at = state.order[position]
    placed, prefix = state.placements[at], Bookings(state.bookings.entries, state.prefix_tops)
    book(prefix, state.teams[team_of(state, at)], placed.start, placed.finish)
