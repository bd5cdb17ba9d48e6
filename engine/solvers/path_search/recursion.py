"""The best starts and ways for a path of operations, by dynamic programming from its end.

    value(operation, start) = weight × deviation + the least over its ways of
                              cost + evictions + the next operation's least value from the finish on

Each operation's cells are centred on its present start, so the present schedule is among the
answers however far apart they are. Operations off the path are held still, and work that would have
to give way is priced.
"""

import numpy as np

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import LinkRecord, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Floats
from recrew.engine.solvers.decoding.availability import is_allowed
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.path_search.pricing import (
    add_evictions,
    add_overloads,
    add_shortages,
    cells_until,
    lesser,
    measure_free_time,
    offset,
)
from recrew.engine.solvers.path_search.workspace import AS_PLANNED, Prices, Workspace
from recrew.engine.solvers.random_numbers import uniform

_CELLS_PER_EFFORT = 12
_BREAKING_A_LINK = 6.0
"""In prices of an overlap."""


@part
def solve_path(
    data: ProblemData, state: SearchState, work: Workspace, length: int, prices: Prices
) -> bool:
    """Set each operation's requested start and way, if the path fits at all."""
    for place in range(length - 1, -1, -1):
        _fill_values(data, state, work, place, length, prices)
        least = np.inf
        for cell in range(prices.cells - 1, -1, -1):
            work.onward[cell] = least = lesser(least, work.values[place, cell])
        if least == np.inf:
            return False
    ready = -NEVER
    for place in range(length):
        assigned, values = state.assignments[work.path[place]], work.values[place]
        origin = _origin(state, work.path[place], prices)
        best = max(cells_until(origin, ready, prices), 0)
        for cell in range(best + 1, prices.cells):
            best = cell if values[cell] < values[best] else best
        assigned.requested_start = origin + best * prices.spacing
        assigned.requested_way = work.choices[place, best]
        way = way_of(data, work.path[place], assigned.requested_way)
        ready = assigned.requested_start + data.ways[way].duration + work.lags[place]
    return True


@inlined
def way_of(data: ProblemData, at: int, choice: int) -> int:
    return data.operations[at].planned_way if choice == AS_PLANNED else choice


@inlined
def linked_time(state: SearchState, link: LinkRecord) -> int:
    other = state.assignments[link.other]
    return other.finish if link.other_finish else other.start


@inlined
def _origin(state: SearchState, at: int, prices: Prices) -> int:
    return state.assignments[at].start - prices.cells // 2 * prices.spacing


@inlined
def _fill_values(
    data: ProblemData, state: SearchState, work: Workspace, place: int, length: int, prices: Prices
) -> None:
    at, cells = work.path[place], prices.cells
    operation, origin = data.operations[at], _origin(state, at, prices)
    values, choices = work.values[place], work.choices[place]
    for cell in range(cells):
        values[cell] = np.inf
    measure_free_time(data, state, work, at, origin, prices)
    latest = max(operation.locked_start, state.assignments[at].start)
    for turn in range(operation.ways_from - _may_keep(data, at), operation.ways_to):
        choice = turn if turn >= operation.ways_from else AS_PLANNED
        duration, shift = data.ways[way_of(data, at, choice)].duration, 0
        earliest = max(operation.earliest_start, operation.earliest_finish - duration)
        if place + 1 < length:  # From a cell, the next operation can start so many cells on.
            ready = origin + duration + work.lags[place]
            shift = cells_until(_origin(state, work.path[place + 1], prices), ready, prices)
        first = max(cells_until(origin, earliest, prices), 0)
        end = min(cells_until(origin, latest + 1, prices), cells, cells - shift)
        if first < end:
            _price_way(data, state, work, at, choice, prices)
            if place + 1 < length:
                _add_onward(work, shift, first, end)
            costs, own, ways = work.costs[first:end], values[first:end], choices[first:end]
            for cell in range(len(costs)):
                ways[cell] = choice if costs[cell] < own[cell] else ways[cell]
                own[cell] = lesser(costs[cell], own[cell])
            state.counters[0].effort += 1 + cells // _CELLS_PER_EFFORT
    behind = float(origin - operation.planned_start)
    for cell in range(cells):
        values[cell] += prices.weights.deviation * abs(behind + offset(cell, prices))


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
def _price_way(
    data: ProblemData, state: SearchState, work: Workspace, at: int, choice: int, prices: Prices
) -> None:
    """Fill `costs` with all but deviation and the rest of the path."""
    operation, way = data.operations[at], data.ways[way_of(data, at, choice)]
    costs, span = work.costs[: prices.cells], (_origin(state, at, prices), way.duration)
    cost, named = way.least_cost + operation.change_cost, 0
    if choice == AS_PLANNED:
        cost, named = way.fixed_cost, way.crew_size
        for worker in data.planned_crew[operation.crew_from : operation.crew_from + named]:
            cost += way.duration * data.resources[worker].rate
    noisy = cost + prices.noise * uniform(state.stream)
    for cell in range(len(costs)):
        costs[cell] = noisy
    _add_links(data, state, work, at, span, prices)
    if way.duration == 0:
        return
    work.progress[0].way += 1
    demands = data.demands[operation.demands_from : operation.demands_to]
    for turn in range(len(demands) + named):
        slot = operation.crew_from + turn - len(demands)
        resource = demands[turn].resource if turn < len(demands) else data.planned_crew[slot]
        if resource < data.first_cumulative:
            add_evictions(data, state, work, resource, span, prices)
        else:
            add_overloads(data, state, work, demands[turn], span, prices)
    if choice != AS_PLANNED:
        for required in data.requirements[way.requirements_from : way.requirements_to]:
            add_shortages(work, required, way.duration, prices)


@inlined
def _add_links(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    at: int,
    span: tuple[int, int],
    prices: Prices,
) -> None:
    """Add to `costs` for running into linked operations off the path, or past the due date."""
    operation, (origin, duration), costs = data.operations[at], span, work.costs[: prices.cells]
    earliest, latest, price = -NEVER, NEVER, _BREAKING_A_LINK * prices.overlap
    for link in data.predecessors[operation.predecessors_from : operation.predecessors_to]:
        if work.marks[link.other].on_path != work.progress[0].path:
            bound = linked_time(state, link) + link.lag - link.own_finish * duration
            earliest = max(earliest, bound)
    for link in data.successors[operation.successors_from : operation.successors_to]:
        if work.marks[link.other].on_path != work.progress[0].path:
            latest = min(latest, linked_time(state, link) - link.lag - link.own_finish * duration)
    if earliest > origin:
        _add_ramp(costs, earliest - origin, -price, prices)
    if latest < NEVER:
        _add_ramp(costs, latest - origin, price, prices)
    if operation.ends_project:
        project = data.projects[operation.project]
        rate = prices.weights.lateness if project.penalty == NONE else project.penalty
        _add_ramp(costs, project.due - duration - origin, rate, prices)


@part
def _add_ramp(costs: Floats, edge: int, slope: float, prices: Prices) -> None:
    """So much for each tick after the edge or, with a negative slope, before it."""
    for cell in range(len(costs)):
        costs[cell] -= lesser(slope * (edge - offset(cell, prices)), 0.0)


@inlined
def _may_keep(data: ProblemData, at: int) -> bool:
    """Whether the planned way and people are allowed."""
    operation = data.operations[at]
    if operation.planned_way == NONE:
        return False
    allowed = True
    for member in range(data.ways[operation.planned_way].crew_size):
        worker = data.planned_crew[operation.crew_from + member]
        allowed &= worker != NONE and is_allowed(data, at, worker)
    return allowed
