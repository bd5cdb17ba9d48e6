"""What it costs an operation on a path to run into a link off the path, or past a due date."""

from typing import NamedTuple

from recrew.engine.compilation.decorators import inlined, part, routine
from recrew.engine.instance.problem_data import LinkRecord, OperationRecord, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Floats
from recrew.engine.solvers.decoding.calendars import worked_by
from recrew.engine.solvers.decoding.state import SearchState
from recrew.engine.solvers.path_search.pricing import lesser, offset
from recrew.engine.solvers.path_search.workspace import Prices, Workspace

_BREAKING_A_LINK = 6.0
"""In prices of an overlap."""


class LinkBounds(NamedTuple):
    """What the links to work off the path allow, as worked values."""

    first_start: int
    first_finish: int
    last_start: int
    last_finish: int


@inlined
def working_lag(data: ProblemData, link: LinkRecord, tick: int) -> int:
    """A link's lag in working ticks, if its earlier end lies at this tick."""
    if link.lag == 0 or not link.on_clock:
        return link.lag
    return worked_by(data.timeline, tick + link.lag) - worked_by(data.timeline, tick)


@routine
def link_bounds(data: ProblemData, state: SearchState, work: Workspace, at: int) -> LinkBounds:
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
    return LinkBounds(first_start, first_finish, last_start, last_finish)


@inlined
def add_limits(
    data: ProblemData,
    work: Workspace,
    at: int,
    span: tuple[int, int],
    links: LinkBounds,
    prices: Prices,
) -> None:
    """Add to `costs` for a choice of even length. `span` is the first start and that length."""
    operation, (origin, duration), costs = data.operations[at], span, work.costs[: prices.cells]
    earliest = max(links.first_start, links.first_finish - duration)
    latest = min(links.last_start, links.last_finish - duration)
    price, first_finish = _BREAKING_A_LINK * prices.overlap, origin + duration
    if earliest > origin:
        _add_ramp(costs, earliest - origin, -price, prices)
    if latest < origin + prices.cells * prices.spacing:
        _add_ramp(costs, latest - origin, price, prices)
    if operation.ends_project:
        rate = _late_rate(data, operation, prices)
        _add_ramp(costs, operation.due_worked - first_finish, rate, prices)
    if operation.deadline != NEVER:
        _add_ramp(costs, operation.deadline_worked - first_finish, prices.weights.lateness, prices)


@routine
def add_limits_by_cell(
    data: ProblemData, work: Workspace, at: int, origin: int, links: LinkBounds, prices: Prices
) -> None:
    """The same for a choice that was timed cell by cell."""
    operation, price = data.operations[at], _BREAKING_A_LINK * prices.overlap
    rate = _late_rate(data, operation, prices) * operation.ends_project
    for cell in range(prices.cells):
        start, finish = origin + cell * prices.spacing, work.worked_finishes[cell]
        too_soon = max(links.first_start - start, links.first_finish - finish, 0)
        too_late = max(start - links.last_start, finish - links.last_finish, 0)
        late = finish - operation.due_worked + (work.finishes[cell] > operation.due)
        missed = finish - operation.deadline_worked + (work.finishes[cell] > operation.deadline)
        work.costs[cell] += price * (too_soon + too_late) + rate * max(late, 0)
        work.costs[cell] += prices.weights.lateness * max(missed, 0)


@inlined
def _late_rate(data: ProblemData, operation: OperationRecord, prices: Prices) -> float:
    penalty = data.projects[operation.project].penalty
    return prices.weights.lateness if penalty == NONE else penalty


@part
def _add_ramp(costs: Floats, edge: int, slope: float, prices: Prices) -> None:
    """So much for each tick after the edge or, with a negative slope, before it."""
    for cell in range(len(costs)):
        costs[cell] -= lesser(slope * (edge - offset(cell, prices)), 0.0)
