"""The best starts and ways for a path of operations, by dynamic programming from its end.

    value(operation, start) = weight × deviation + the least over its ways of
                              cost + evictions + the next operation's least value from the finish on

Each operation's cells are centred on its present start, so the present schedule is among the
answers however far apart they are. Operations off the path are held still, and work that would have
to give way is priced. Cells lie in the shop's working time.
"""

import numpy as np

from recrew.engine.compilation.decorators import inlined, part, routine
from recrew.engine.instance.problem_data import PLANNED, RUNNING, LinkRecord, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Floats
from recrew.engine.solvers.decoding.calendars import (
    first_reaching,
    worked_by,
)
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.path_search.choices import (
    choice_of,
    keeps_shop_hours,
    time_cells,
    way_of,
)
from recrew.engine.solvers.path_search.pricing import (
    add_evictions,
    add_overloads,
    add_shortages,
    cells_until,
    lesser,
    measure_free_time,
    offset,
)
from recrew.engine.solvers.path_search.workspace import (
    AS_PLANNED,
    OTHER_OVERTIME,
    Cells,
    Prices,
    Workspace,
)
from recrew.engine.solvers.random_numbers import below, uniform

_CELLS_PER_EFFORT = 12
_OTHER_SHIFT = 0.3
"""The chance that an operation's new crews come from another shift than its present one."""
_BREAKING_A_LINK = 6.0
"""In prices of an overlap."""


@part
def solve_path(
    data: ProblemData, state: SearchState, work: Workspace, length: int, prices: Prices
) -> bool:
    """Request each operation's choice, and its start as a worked value, if the path fits."""
    for place in range(length - 1, -1, -1):
        _fill_values(data, state, work, place, length, prices)
        least = np.inf
        for cell in range(prices.cells - 1, -1, -1):
            work.onward[cell] = least = lesser(least, work.values[place, cell])
        if least == np.inf:
            return False
    ready = -NEVER
    for place in range(length):
        request, values = state.requests[work.path[place]], work.values[place]
        origin = _origin(state, work.path[place], prices)
        best = max(cells_until(origin, ready, prices), 0)
        for cell in range(best + 1, prices.cells):
            best = cell if values[cell] < values[best] else best
        request.start, request.way = origin + best * prices.spacing, work.choices[place, best]
        ready = work.onward_from[place, best]
    return True


@routine
def draw_shift(data: ProblemData, state: SearchState, at: int, any_other: float) -> int:
    """One that its first worker works or, with the given chance, any."""
    shifts, operation = len(data.shifts) - 1, data.operations[at]
    if not shifts or operation.crew_from == operation.crew_to:
        return 0
    first, worker = below(state.stream, shifts), state.crew[operation.crew_from]
    keeps = worker != NONE and uniform(state.stream) >= any_other
    for turn in range(shifts * keeps):
        if data.in_shift[1 + (first + turn) % shifts, worker]:
            return 1 + (first + turn) % shifts
    return 1 + first


@inlined
def _working_lag(data: ProblemData, link: LinkRecord, tick: int) -> int:
    """A link's lag in working ticks, if its earlier end lies at this tick."""
    if link.lag == 0 or not link.on_clock:
        return link.lag
    return worked_by(data.timeline, tick + link.lag) - worked_by(data.timeline, tick)


@inlined
def _origin(state: SearchState, at: int, prices: Prices) -> int:
    return state.assignments[at].worked_start - prices.cells // 2 * prices.spacing


@inlined
def _fill_values(
    data: ProblemData, state: SearchState, work: Workspace, place: int, length: int, prices: Prices
) -> None:
    at, cells = work.path[place], prices.cells
    operation, assigned, origin = (
        data.operations[at],
        state.assignments[at],
        _origin(state, at, prices),
    )
    values, grid = work.values[place], Cells(origin, first_reaching(data, origin, assigned.start))
    for cell in range(cells):
        values[cell] = np.inf
    work.marks[at].shift = draw_shift(data, state, at, _OTHER_SHIFT)
    measure_free_time(data, state, work, at, grid, prices)
    latest = 0 if operation.kind == RUNNING else max(operation.locked_worked, assigned.worked_start)
    released = (
        worked_by(data.timeline, operation.earliest_start),
        worked_by(data.timeline, operation.earliest_finish),
    )
    bounds, link, goes_on = (
        _link_bounds(data, state, work, at),
        work.links[place],
        place + 1 < length,
    )
    onward_origin = _origin(state, work.path[place + goes_on], prices)
    has_even_lag = data.timeline.is_flat or not (goes_on and link.on_clock and link.lag)
    named = AS_PLANNED if data.timeline.is_flat else OTHER_OVERTIME
    for turn in range(named, operation.ways_to - operation.ways_from):
        number = turn if turn < 0 else operation.ways_from + turn
        choice = choice_of(data, state, work, at, number)
        if choice.way == NONE:
            continue
        duration, is_even = (
            data.ways[choice.way].duration,
            has_even_lag and keeps_shop_hours(data, choice),
        )
        # From a cell, the next operation can start so many cells on.
        shift = cells_until(onward_origin, origin + duration + link.lag, prices) * (
            goes_on and is_even
        )
        first = max(
            cells_until(origin, max(released[0], released[1] - duration * is_even), prices), 0
        )
        end = min(cells_until(origin, latest + 1, prices), cells, cells - shift)
        if first >= end:
            continue
        noisy = choice.cost + prices.noise * uniform(state.stream)
        for cell in range(cells):
            work.costs[cell], work.ready[cell] = (
                noisy,
                origin + duration + link.lag + cell * prices.spacing,
            )
        if is_even:
            _add_limits(data, work, at, (origin, duration), bounds, prices)
            if goes_on:
                _add_onward(work, shift, first, end)
        else:
            duration = time_cells(data, state, work, at, number, choice, grid, prices)
            _add_by_cell(
                data, work, place, (origin, onward_origin if goes_on else NEVER), bounds, prices
            )
        _add_resources(data, state, work, at, number, grid, duration, prices)
        costs, own, ready = work.costs[first:end], values[first:end], work.ready[first:end]
        ways, onward_from = work.choices[place, first:end], work.onward_from[place, first:end]
        for cell in range(len(costs)):
            ways[cell] = number if costs[cell] < own[cell] else ways[cell]
            onward_from[cell] = ready[cell] if costs[cell] < own[cell] else onward_from[cell]
            own[cell] = lesser(costs[cell], own[cell])
        state.counters[0].effort += 1 + cells // _CELLS_PER_EFFORT
    weight, behind = prices.weights.deviation, float(origin - operation.planned_worked)
    if operation.kind != PLANNED:
        weight, behind = prices.weights.tie_break, float(origin)
    for cell in range(cells):
        values[cell] += weight * abs(behind + offset(cell, prices))


@routine
def _add_by_cell(
    data: ProblemData,
    work: Workspace,
    place: int,
    origins: tuple[int, int],
    links: tuple[int, int, int, int],
    prices: Prices,
) -> None:
    """`_add_limits` and `_add_onward` for a choice that was timed cell by cell.

    `origins` are its own and the next operation's, which is NEVER at the path's end.
    """
    operation, link = data.operations[work.path[place]], work.links[place]
    penalty, price = data.projects[operation.project].penalty, _BREAKING_A_LINK * prices.overlap
    rate = (prices.weights.lateness if penalty == NONE else penalty) * operation.ends_project
    for cell in range(prices.cells):
        if work.costs[cell] == np.inf:
            continue
        start, finish = origins[0] + cell * prices.spacing, work.worked_finishes[cell]
        broken = max(links[0] - start, links[1] - finish, 0) + max(
            start - links[2], finish - links[3], 0
        )
        late = finish - operation.due_worked + (work.finishes[cell] > operation.due)
        missed = finish - operation.deadline_worked + (work.finishes[cell] > operation.deadline)
        work.costs[cell] += (
            price * broken + rate * max(late, 0) + prices.weights.lateness * max(missed, 0)
        )
        if origins[1] != NEVER:
            work.ready[cell] = finish + _working_lag(data, link, work.finishes[cell])
            onward = max(cells_until(origins[1], work.ready[cell], prices), 0)
            work.costs[cell] += work.onward[onward] if onward < prices.cells else np.inf


@inlined
def _add_onward(work: Workspace, shift: int, first: int, end: int) -> None:
    middle = min(max(first, -shift), end)
    costs, least = work.costs[first:middle], work.onward[0]
    for cell in range(len(costs)):
        costs[cell] += least
    costs, onward = work.costs[middle:end], work.onward[middle + shift :]
    for cell in range(len(costs)):
        costs[cell] += onward[cell]


@inlined
def _add_resources(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    at: int,
    choice: int,
    cells: Cells,
    length: int,
    prices: Prices,
) -> None:
    """Add to `costs` for the work that would have to give up a worker or a station."""
    operation, way = data.operations[at], data.ways[way_of(data, state, at, choice)]
    if way.duration == 0:
        return
    work.progress[0].way += 1
    demands = data.members[operation.demands_from : operation.demands_to]
    crew = data.planned_crew if choice == AS_PLANNED else state.crew
    for turn in range(len(demands) + way.crew_size * (choice < 0)):
        slot = operation.crew_from + turn - len(demands)
        resource = demands[turn].resource if turn < len(demands) else crew[slot]
        if resource < data.first_cumulative:
            add_evictions(data, state, work, resource, cells, length, prices)
        else:
            add_overloads(data, state, work, demands[turn], cells, length, prices)
    if choice >= 0:
        for required in data.requirements[way.requirements_from : way.requirements_to]:
            add_shortages(work, required, length, prices)


@routine
def _link_bounds(
    data: ProblemData, state: SearchState, work: Workspace, at: int
) -> tuple[int, int, int, int]:
    """The least start and finish, and the last, that the links to work off the path allow."""
    operation, assigned, path = data.operations[at], state.assignments[at], work.progress[0].path
    first_start, first_finish, last_start, last_finish = -NEVER, -NEVER, NEVER, NEVER
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        if work.marks[link.other].on_path != path:
            other = state.assignments[link.other]
            bound = other.worked_finish if link.other_finish else other.worked_start
            bound += _working_lag(data, link, other.finish if link.other_finish else other.start)
            first_start = max(first_start, -NEVER if link.own_finish else bound)
            first_finish = max(first_finish, bound if link.own_finish else -NEVER)
    for link in data.successors[operation.successors_from : operation.successors_to]:
        if work.marks[link.other].on_path != path:
            other = state.assignments[link.other]
            bound = other.worked_finish if link.other_finish else other.worked_start
            bound -= _working_lag(
                data, link, assigned.finish if link.own_finish else assigned.start
            )
            last_start = min(last_start, NEVER if link.own_finish else bound)
            last_finish = min(last_finish, bound if link.own_finish else NEVER)
    return first_start, first_finish, last_start, last_finish


@inlined
def _add_limits(
    data: ProblemData,
    work: Workspace,
    at: int,
    span: tuple[int, int],
    links: tuple[int, int, int, int],
    prices: Prices,
) -> None:
    """Add to `costs` for running into linked operations off the path, or past a due date."""
    operation, (origin, duration), costs = data.operations[at], span, work.costs[: prices.cells]
    earliest, latest = max(links[0], links[1] - duration), min(links[2], links[3] - duration)
    price, lateness = _BREAKING_A_LINK * prices.overlap, prices.weights.lateness
    if earliest > origin:
        _add_ramp(costs, earliest - origin, -price, prices)
    if latest < origin + prices.cells * prices.spacing:
        _add_ramp(costs, latest - origin, price, prices)
    if operation.ends_project:
        penalty = data.projects[operation.project].penalty
        _add_ramp(
            costs,
            operation.due_worked - duration - origin,
            lateness if penalty == NONE else penalty,
            prices,
        )
    if operation.deadline != NEVER:
        _add_ramp(costs, operation.deadline_worked - duration - origin, lateness, prices)


@part
def _add_ramp(costs: Floats, edge: int, slope: float, prices: Prices) -> None:
    """So much for each tick after the edge or, with a negative slope, before it."""
    for cell in range(len(costs)):
        costs[cell] -= lesser(slope * (edge - offset(cell, prices)), 0.0)
