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
from recrew.engine.instance.records import NEVER, NONE
from recrew.engine.solvers.decoding.calendars import (
    first_reaching,
    worked_by,
)
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.path_search.choices import (
    choice_of,
    draw_shift,
    keeps_shop_hours,
    time_cells,
    way_of,
)
from recrew.engine.solvers.path_search.limits import (
    add_limits,
    add_limits_by_cell,
    link_bounds,
    working_lag,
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
from recrew.engine.solvers.random_numbers import uniform

_CELLS_PER_EFFORT = 12
_OTHER_SHIFT = 0.3
"""The chance that an operation's new crews come from another shift than its present one."""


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


@inlined
def _origin(state: SearchState, at: int, prices: Prices) -> int:
    return state.assignments[at].worked_start - prices.cells // 2 * prices.spacing


@inlined
def _fill_values(
    data: ProblemData, state: SearchState, work: Workspace, place: int, length: int, prices: Prices
) -> None:
    at, cells = work.path[place], prices.cells
    operation = data.operations[at]
    assigned = state.assignments[at]
    origin = _origin(state, at, prices)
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
    bounds = link_bounds(data, state, work, at)
    link = work.links[place]
    goes_on = place + 1 < length
    onward_origin = _origin(state, work.path[place + goes_on], prices)
    has_even_lag = data.timeline.is_flat or not (goes_on and link.on_clock and link.lag)
    named = AS_PLANNED if data.timeline.is_flat else OTHER_OVERTIME
    for turn in range(named, operation.ways_to - operation.ways_from):
        number = turn if turn < 0 else operation.ways_from + turn
        choice = choice_of(data, state, work, at, number)
        if choice.way == NONE:
            continue
        duration = data.ways[choice.way].duration
        is_even = has_even_lag and keeps_shop_hours(data, choice)
        # From a cell, the next operation can start so many cells on.
        shift = cells_until(onward_origin, origin + duration + link.lag, prices)
        shift *= goes_on and is_even
        earliest = max(released[0], released[1] - duration * is_even)
        first = max(cells_until(origin, earliest, prices), 0)
        end = min(cells_until(origin, latest + 1, prices), cells, cells - shift)
        if first >= end:
            continue
        noisy = choice.cost + prices.noise * uniform(state.stream)
        for cell in range(cells):
            work.costs[cell] = noisy
            work.ready[cell] = origin + duration + link.lag + cell * prices.spacing
        if is_even:
            add_limits(data, work, at, (origin, duration), bounds, prices)
            if goes_on:
                _add_onward(work, shift, first, end)
        else:
            duration = time_cells(data, state, work, at, number, choice, grid, prices)
            add_limits_by_cell(data, work, at, origin, bounds, prices)
            if goes_on:
                _add_onward_by_cell(data, work, link, onward_origin, prices)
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


@inlined
def _add_onward(work: Workspace, shift: int, first: int, end: int) -> None:
    """Add to `costs` the least that the rest of the path costs, from so many cells on."""
    middle = min(max(first, -shift), end)
    costs, least = work.costs[first:middle], work.onward[0]
    for cell in range(len(costs)):
        costs[cell] += least
    costs, onward = work.costs[middle:end], work.onward[middle + shift :]
    for cell in range(len(costs)):
        costs[cell] += onward[cell]


@routine
def _add_onward_by_cell(
    data: ProblemData, work: Workspace, link: LinkRecord, origin: int, prices: Prices
) -> None:
    """The same for a choice that was timed cell by cell. `origin` is the next operation's."""
    for cell in range(prices.cells):
        work.ready[cell] = work.worked_finishes[cell] + working_lag(data, link, work.finishes[cell])
        onward = max(cells_until(origin, work.ready[cell], prices), 0)
        work.costs[cell] += work.onward[onward] if onward < prices.cells else np.inf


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
