"""What it costs others if an operation takes resources, at each of its cells.

These are estimates in working time, which only steer. A move is judged by what it really comes to.
"""

import numpy as np

from recrew.engine.compilation.decorators import inlined, part, routine
from recrew.engine.instance.problem_data import Member, ProblemData, Requirement
from recrew.engine.instance.records import NEVER, NONE, Floats
from recrew.engine.solvers.decoding.availability import Vacancy, may_join
from recrew.engine.solvers.decoding.calendars import first_reaching, worked_by
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.path_search.loads import find_overloads
from recrew.engine.solvers.path_search.timelines import first_after
from recrew.engine.solvers.path_search.workspace import Cells, Prices, Workspace

# In mean change costs, before `Prices.eviction`.
_EVICTING_A_STAND_IN = 0.15
"""Little, since any other free worker will do for an operation that has paid its change cost."""
_EVICTING_AGAIN = 3.0
"""Much, or two operations would take a worker from each other in turn."""
_MOST_FOR_A_SHORTAGE = 3.0

_WORKERS_PER_EFFORT, _RANKS_PER_EFFORT = 2, 24


@inlined
def eviction_cost(
    data: ProblemData, state: SearchState, work: Workspace, other: int, prices: Prices
) -> float:
    """The most that it is taken to cost if an operation loses a worker."""
    cost = _EVICTING_A_STAND_IN * prices.change_cost
    if work.marks[other].logged == work.progress[0].move:
        cost = _EVICTING_AGAIN * prices.change_cost
    elif not state.assignments[other].changes:
        cost += data.operations[other].change_cost
    return prices.eviction * cost


@inlined
def add_evictions(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    resource: int,
    cells: Cells,
    length: int,
    prices: Prices,
) -> None:
    """Add to `costs` for a named worker or a station.

    An operation that holds several of a way's resources is only paid for once.
    """
    intervals, span = work.timelines.intervals, (cells.origin, length)
    other = intervals[first_after(work.timelines, resource, cells.tick)]
    while other.worked_start < _last_start(cells.origin, prices) + length:
        most, price = np.inf, np.inf
        if other.operation != NONE:
            marks, price = work.marks[other.operation], prices.overlap
            if marks.priced == work.progress[0].way:
                most = 0.0
            elif resource < data.worker_count:
                most = eviction_cost(data, state, work, other.operation, prices)
            marks.priced = work.progress[0].way
        _add_overlap(
            work.costs, span, (other.worked_start, other.worked_finish), prices, price, most
        )
        other = intervals[other.following]


@routine
def add_overloads(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    demand: Member,
    cells: Cells,
    length: int,
    prices: Prices,
) -> None:
    """Add to `costs` for a cumulative resource."""
    timeline = data.timeline
    resource = data.resources[demand.resource]
    span = (cells.origin, length)
    until = first_reaching(data, _last_start(cells.origin, prices) + length, cells.tick)
    count = find_overloads(
        data, state, work.loads, work.timelines.booked, demand, (cells.tick, until)
    )
    for full in work.loads.overloads[:count]:
        worked = worked_by(timeline, full.start), worked_by(timeline, full.finish)
        _add_overlap(work.costs, span, worked, prices, prices.overlap, np.inf)
    for taken in data.unavailable[resource.unavailable_from : resource.unavailable_to]:
        if taken.amount + demand.amount > resource.capacity:
            worked = worked_by(timeline, taken.start), worked_by(timeline, taken.end)
            _add_overlap(work.costs, span, worked, prices, np.inf, np.inf)


@part
def _add_overlap(
    costs: Floats,
    span: tuple[int, int],
    taken: tuple[int, int],
    prices: Prices,
    price: float,
    most: float,
) -> None:
    """A price for each tick by which what has `taken` that time would have to move."""
    (origin, duration), spacing = span, prices.spacing
    first = max((taken[0] - duration - origin) // spacing + 1, 0)
    costs = costs[first : max(min(cells_until(origin, taken[1], prices), prices.cells), 0)]
    start = origin + first * spacing
    ahead, behind = float(start + duration - taken[0]), float(taken[1] - start)
    for cell in range(len(costs)):
        later = offset(cell, prices)
        costs[cell] += lesser(most, price * lesser(ahead + later, behind - later))


@inlined
def add_shortages(work: Workspace, required: Requirement, duration: int, prices: Prices) -> None:
    """Add to `costs` for so many of a grade, whoever they are."""
    costs = work.costs[: prices.cells]
    most = _MOST_FOR_A_SHORTAGE * prices.eviction * prices.change_cost
    price = prices.overlap
    for row in range(required.workers_from, required.workers_from + required.count):
        free_for = work.free_for[row]
        for cell in range(len(costs)):
            short = duration - free_for[cell]
            costs[cell] += lesser(most, price * short) if short > 0 else 0.0


@part
def measure_free_time(
    data: ProblemData, state: SearchState, work: Workspace, at: int, cells: Cells, prices: Prices
) -> None:
    """Fill `free_for`, for every grade that one of an operation's ways needs."""
    operation, needed = data.operations[at], work.needed
    for measuring in range(2):
        for way in data.ways[operation.ways_from : operation.ways_to]:
            for required in data.requirements[way.requirements_from : way.requirements_to]:
                grade = required.workers_from
                if not measuring:
                    needed[grade] = max(needed[grade], required.count)
                elif needed[grade]:
                    _list_gaps(data, work, at, required, cells, prices)
                    _rank_gaps(work, grade, cells.origin, prices)
                    state.counters[0].effort += (required.workers_to - grade) // _WORKERS_PER_EFFORT
                    state.counters[0].effort += needed[grade] * prices.cells // _RANKS_PER_EFFORT
                    needed[grade] = 0


@inlined
def _list_gaps(
    data: ProblemData, work: Workspace, at: int, required: Requirement, cells: Cells, prices: Prices
) -> None:
    intervals, origin = work.timelines.intervals, cells.origin
    last = _last_start(origin, prices)
    for cell in range(prices.cells):
        work.first_gap[cell] = NONE
    for worker in range(required.workers_from, required.workers_to):
        number = first_after(work.timelines, worker, cells.tick)
        opens = origin if may_join(data, Vacancy(at, work.marks[at].shift), worker) else NEVER
        while opens <= last:
            if opens < intervals[number].worked_start:
                cell = int(np.ceil((opens - origin) / prices.spacing))
                work.next_gap[number], work.first_gap[cell] = work.first_gap[cell], number
            opens, number = intervals[number].worked_finish, intervals[number].following


@inlined
def _rank_gaps(work: Workspace, grade: int, origin: int, prices: Prices) -> None:
    """Of the gaps that have opened by each cell, keep those that end last."""
    ends = work.gap_ends[: work.needed[grade]]
    for rank in range(len(ends)):
        ends[rank] = origin
    for cell in range(prices.cells):
        number, start = work.first_gap[cell], origin + cell * prices.spacing
        while number != NONE:
            end = work.timelines.intervals[number].worked_start
            for rank in range(len(ends)):
                ends[rank], end = max(ends[rank], end), min(ends[rank], end)
            number = work.next_gap[number]
        for rank in range(len(ends)):
            work.free_for[grade + rank, cell] = max(ends[rank] - start, 0)


@inlined
def _last_start(origin: int, prices: Prices) -> int:
    return origin + (prices.cells - 1) * prices.spacing


@inlined
def cells_until(origin: int, time: int, prices: Prices) -> int:
    """How many cells from the origin lie before a time; negative if the time is earlier."""
    return -((origin - time) // prices.spacing)


@inlined
def offset(cell: int, prices: Prices) -> float:
    """In ticks from the first cell. Only 32 bits convert with vector instructions everywhere."""
    return float(np.int32(cell)) * prices.spacing


@inlined
def lesser(one: float, other: float) -> float:
    """Unlike `min`, this compiles to vector instructions."""
    return one if one < other else other
