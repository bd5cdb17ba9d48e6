"""One move of the path search: an ejection chain (Glover, 1996).

A path is lifted out, solved and put back. Each operation that it evicts takes other workers where
it stands if it can, or else has a shorter path through it solved in turn. The price of evicting
rises at each step, so that the chain comes to an end.
"""

import numpy as np

from recrew.engine.compilation.decorators import inlined
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.solvers.decoding.objectives import undo_move, weighted_objective
from recrew.engine.solvers.decoding.state import BEFORE_MOVE, CURRENT, SearchState
from recrew.engine.solvers.path_search.choices import draw_shift
from recrew.engine.solvers.path_search.placement import choose_crew, evict_linked, lift, place
from recrew.engine.solvers.path_search.recursion import solve_path
from recrew.engine.solvers.path_search.timelines import book, release
from recrew.engine.solvers.path_search.workspace import LONGEST_PATH, MOST_CELLS, Prices, Workspace
from recrew.engine.solvers.random_numbers import below, uniform

_MOST_PATHS, _MOST_RESTAFFED = 8, 8
"""In one move. Longer chains are seldom accepted."""
_FIRST_REACH, _LATER_REACH = 12, 6
"""About the most links that a path follows each way. A repair needs less room than a new idea."""
_LEAST_AHEAD = 0.3
"""As a share of the reach. An evicted operation mostly moves later, and what follows with it."""
_LATER_CELLS = MOST_CELLS // 2
_OVERLAP_RISE, _EVICTION_RISE = 3.0, 2.0
_HOPE = 2.5
"""In mean change costs: what the paths still to be solved may yet save."""


@inlined
def try_move(
    data: ProblemData,
    state: SearchState,
    work: Workspace,
    at: int,
    prices: Prices,
    threshold: float,
) -> bool:
    """Whether it ends in a feasible schedule. It gives up once the threshold is out of reach."""
    progress, paths, restaffed = work.progress[0], 0, 0
    progress.move, progress.logged = progress.move + 1, 0
    state.totals[BEFORE_MOVE] = state.totals[CURRENT]
    hopeless = threshold + _HOPE * prices.change_cost
    while True:
        if paths and restaffed < _MOST_RESTAFFED and _restaff(data, state, work, at, prices):
            restaffed += 1
        else:
            length = _trace(data, state, work, at, _LATER_REACH if paths else _FIRST_REACH)
            if paths == _MOST_PATHS or not _solve_and_place(data, state, work, length, prices):
                return False
            paths, prices = paths + 1, _raised(prices)
        while work.timelines.booked[at]:
            if progress.evicted == 0:
                return True
            progress.evicted -= 1
            at = work.evicted[progress.evicted]
            work.marks[at].waiting = 0
        if weighted_objective(prices.weights, state.totals[CURRENT]) > hopeless:
            return False


@inlined
def take_back(data: ProblemData, state: SearchState, work: Workspace) -> None:
    progress = work.progress[0]
    for before in state.undo[: progress.logged]:
        release(data, state, work.timelines, before.operation)
        work.marks[before.operation].waiting = 0
    undo_move(data, state, progress.logged)
    for before in state.undo[: progress.logged]:
        book(data, state, work.timelines, before.operation)
    progress.evicted = 0


@inlined
def _raised(prices: Prices) -> Prices:
    overlap, eviction = _OVERLAP_RISE * prices.overlap, _EVICTION_RISE * prices.eviction
    weights, change_cost = prices.weights, prices.change_cost
    return Prices(weights, overlap, eviction, change_cost, 0.0, _LATER_CELLS, prices.spacing)


@inlined
def _restaff(
    data: ProblemData, state: SearchState, work: Workspace, at: int, prices: Prices
) -> bool:
    """Give other workers to an operation that has only lost a stand-in, if that harms little."""
    assigned = state.assignments[at]
    if (
        not assigned.changes
        or assigned.overtime
        or work.marks[at].must_move == work.progress[0].move
    ):
        return False
    work.marks[at].shift = draw_shift(data, state, at, 0.0)
    state.requests[at].start, state.requests[at].way = assigned.worked_start, assigned.way
    harmless = choose_crew(data, state, work, at, prices) < prices.eviction * prices.change_cost
    if not (harmless and place(data, state, work, at)):
        return False
    evict_linked(data, state, work, at)  # The others may keep other hours.
    return True


@inlined
def _trace(data: ProblemData, state: SearchState, work: Workspace, at: int, reach: int) -> int:
    """Lay a random path of finish-to-start links through an operation, and return its length."""
    path, laid, length = work.path, work.links, 1
    path[0] = at
    for forwards in range(2):
        links = data.successors if forwards else data.predecessors
        steps = int(reach * (uniform(state.stream) + _LEAST_AHEAD * forwards))
        for _ in range(min(steps, LONGEST_PATH - length)):
            operation = data.operations[path[length - 1]]
            first = operation.successors_from if forwards else operation.predecessors_from
            last = operation.successors_to if forwards else operation.predecessors_to
            if first == last:
                break
            link = links[first + below(state.stream, last - first)]
            if link.own_finish != forwards or link.other_finish == forwards:
                break
            path[length], laid[length - forwards] = link.other, link
            length += 1
        for one in range(0 if forwards else length // 2):  # So far it runs backwards.
            other = length - 1 - one
            path[one], path[other] = path[other], path[one]
            laid[-1] = laid[one]
            laid[one] = laid[other]
            laid[other] = laid[-1]
    return length


@inlined
def _solve_and_place(
    data: ProblemData, state: SearchState, work: Workspace, length: int, prices: Prices
) -> bool:
    path = work.path[:length]
    work.progress[0].path += 1
    for at in path:
        work.marks[at].on_path = work.progress[0].path
        lift(data, state, work, at)
    if not solve_path(data, state, work, length, prices):
        return False
    for at in path:
        if choose_crew(data, state, work, at, prices) == np.inf or not place(data, state, work, at):
            return False
    for at in path:
        evict_linked(data, state, work, at)
    return True
