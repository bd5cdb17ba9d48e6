"""The best starts and ways for a path of operations, by dynamic programming from its end.

    value(operation, start) = weight × deviation + the least over its ways of
                              cost + evictions + the next operation's least value from the finish on

Each operation's cells are centred on its present start, so the present schedule is among the
answers however far apart they are. Operations off the path are held still, and work that would have
to give way is priced. All is in the shop's working time. A choice that does not keep the shop's hours
is taken to be as long as it would be from the present start.
"""

import numpy as np

from recrew.engine.compilation import inlined, part, routine
from recrew.engine.instance.problem_data import PLANNED, RUNNING, LinkRecord, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Floats
from recrew.engine.instance.timeline import SHOP
from recrew.engine.solvers.decoding.calendars import (
    first_reaching,
    span_in_shifts,
    worked_by,
)
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.decoding.timing import staff_trial
from recrew.engine.solvers.local_search.overtime_moves import change_of_overtime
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
    AS_IT_IS,
    AS_PLANNED,
    OTHER_OVERTIME,
    Cells,
    Prices,
    Workspace,
)
from recrew.engine.solvers.random_numbers import uniform

_CELLS_PER_EFFORT = 12
_BREAKING_A_LINK = 6.0
"""In prices of an overlap."""


@part
def solve_path(
    data: ProblemData, state: SearchState, work: Workspace, length: int, prices: Prices
) -> bool:
    """Set each operation's requested way, and its start as a worked value, if the path fits at all."""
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
        ready = request.start + work.lengths[place, best] + work.lags[place]
    return True


@inlined
def way_of(data: ProblemData, state: SearchState, at: int, choice: int) -> int:
    if choice == AS_PLANNED:
        return data.operations[at].planned_way
    return choice if choice >= 0 else state.assignments[at].way


@inlined
def working_lag(data: ProblemData, link: LinkRecord, tick: int) -> int:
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
    measure_free_time(data, state, work, at, grid, prices)
    latest = 0 if operation.kind == RUNNING else max(operation.locked_worked, assigned.worked_start)
    released = (
        worked_by(data.timeline, operation.earliest_start),
        worked_by(data.timeline, operation.earliest_finish),
    )
    bounds = _link_bounds(data, state, work, at)
    for turn in range(
        OTHER_OVERTIME if not data.timeline.is_flat else AS_PLANNED,
        operation.ways_to - operation.ways_from,
    ):
        choice, shift = turn if turn < 0 else operation.ways_from + turn, 0
        duration, cost = _measure(data, state, work, at, choice)
        if place + 1 < length:  # From a cell, the next operation can start so many cells on.
            ready = origin + duration + work.lags[place]
            shift = cells_until(_origin(state, work.path[place + 1], prices), ready, prices)
        first = max(cells_until(origin, max(released[0], released[1] - duration), prices), 0)
        end = min(cells_until(origin, latest + 1, prices), cells, cells - shift)
        if first < end and cost != NEVER:
            noisy = cost + prices.noise * uniform(state.stream)
            for cell in range(cells):
                work.costs[cell] = noisy
            _add_limits(data, work, at, (origin, duration), bounds, prices)
            _add_resources(data, state, work, at, choice, grid, duration, prices)
            if place + 1 < length:
                _add_onward(work, shift, first, end)
            costs, own = work.costs[first:end], values[first:end]
            ways, lengths = work.choices[place, first:end], work.lengths[place, first:end]
            for cell in range(len(costs)):
                ways[cell] = choice if costs[cell] < own[cell] else ways[cell]
                lengths[cell] = duration if costs[cell] < own[cell] else lengths[cell]
                own[cell] = lesser(costs[cell], own[cell])
            state.counters[0].effort += 1 + cells // _CELLS_PER_EFFORT
    weight, behind = prices.weights.deviation, float(origin - operation.planned_worked)
    if operation.kind != PLANNED:
        weight, behind = prices.weights.tie_break, float(origin)
    for cell in range(cells):
        values[cell] += weight * abs(behind + offset(cell, prices))


@inlined
def _measure(
    data: ProblemData, state: SearchState, work: Workspace, at: int, choice: int
) -> tuple[int, int]:
    """A choice's length in working ticks, and its cost; that is NEVER if it is not on offer."""
    operation, assigned = data.operations[at], state.assignments[at]
    if choice < AS_PLANNED:
        return _measure_present(data, state, work, at, choice)
    if choice == AS_PLANNED and not operation.may_keep:
        return 0, NEVER
    way, calendar = data.ways[way_of(data, state, at, choice)], assigned.calendar
    cost = way.least_cost + operation.change_cost
    if choice == AS_PLANNED:
        staff_trial(data, state, at, operation.planned_way, data.planned_crew)
        calendar, cost = (
            state.trial[0].calendar,
            way.fixed_cost + way.duration * state.trial[0].rates,
        )
    if way.elapsed:
        return worked_by(data.timeline, assigned.start + way.duration) - assigned.worked_start, cost
    if calendar <= SHOP or not way.duration:
        return way.duration, cost
    times = span_in_shifts(data, calendar, way.duration, assigned.start, assigned.start)
    return times[3] - assigned.worked_start, cost


@routine
def _measure_present(
    data: ProblemData, state: SearchState, work: Workspace, at: int, choice: int
) -> tuple[int, int]:
    """The present way and people. They are a choice only if no other gives the same."""
    assigned = state.assignments[at]
    length = assigned.worked_finish - assigned.worked_start
    if choice == AS_IT_IS:
        is_usual = not assigned.overtime and (assigned.calendar == SHOP or not assigned.changes)
        return length, NEVER if is_usual else assigned.cost
    if not data.timeline.has_overtime:
        return length, NEVER
    change = change_of_overtime(data, state, at)
    work.marks[at].overtime = change.overtime
    return length + change.longer, NEVER if change.way == NONE else assigned.cost + change.dearer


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
            bound += working_lag(data, link, other.finish if link.other_finish else other.start)
            first_start = max(first_start, -NEVER if link.own_finish else bound)
            first_finish = max(first_finish, bound if link.own_finish else -NEVER)
    for link in data.successors[operation.successors_from : operation.successors_to]:
        if work.marks[link.other].on_path != path:
            other = state.assignments[link.other]
            bound = other.worked_finish if link.other_finish else other.worked_start
            bound -= working_lag(data, link, assigned.finish if link.own_finish else assigned.start)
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
