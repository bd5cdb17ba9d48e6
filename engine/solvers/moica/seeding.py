"""Constructive heuristics for the first countries.

Each gives time a value, takes for every operation the way of least cost + value × duration, as in
crashing a project, and decodes that. Overtime is another way to buy time, and in most real plans
the only one.
"""

import numpy as np

from recrew.engine.instance.problem_data import PLANNED, ProblemData
from recrew.engine.instance.records import NEVER, NONE, Flags, Floats, Ints
from recrew.engine.instance.solution import Solution, blank_solutions, slot_operations, stack
from recrew.engine.instance.timeline import EVERY_WINDOW, ON_SHIFT
from recrew.engine.solvers.decoding.decoder import decode
from recrew.engine.solvers.decoding.objectives import Weights
from recrew.engine.solvers.decoding.ordering import orders_by
from recrew.engine.solvers.decoding.propagation import ALWAYS_WAIT
from recrew.engine.solvers.decoding.state import SearchState

_TIME_VALUES = (0, 0.15, 0.3, 0.5, 1, 1e9)
"""As shares of the usual crash cost: from the cheapest ways to the fastest."""
_SHARES_CATCHING_UP = (0.02, 0.05, 0.1, 0.2, 0.4, 0.99)
"""Each about twice the last, since how much overtime is needed varies that widely."""
_BISECTIONS = 14
"""They narrow the value to a part in 16,000 of its range."""
_HIGHEST_VALUE = 10
"""In weights of lateness: the top of the bisection, at which nearly every way is the fastest."""


def pushed_baseline(data: ProblemData, state: SearchState) -> tuple[Solution, Ints]:
    """The planned choices at their planned starts or later, as one stacked schedule with totals."""
    ways = _WayChooser(data)
    draft = _draft(data, ways.least(ways.changed), data.operations["planned_overtime"], wait=True)
    return _decoded(data, state, [draft], ALWAYS_WAIT)


def seeds(data: ProblemData, state: SearchState, crash_cost: float) -> tuple[Solution, Ints]:
    """Stacked schedules with their totals, as `decode` gives them.

    The baseline pushed later, with and without stand-ins; then ways from the cheapest to the
    fastest. Each comes both waiting for its planned starts and starting as soon as it can. Some
    come again with the cheapest windows of overtime, and with all of them.
    """
    ways, as_planned = _WayChooser(data), data.operations["planned_overtime"]
    crashed = [ways.best_for(np.full(len(as_planned), x * crash_cost)) for x in _TIME_VALUES]
    planned, presence = ways.least(ways.changed), data.timeline.presence

    def drafts(choices: list[Ints], overtime: Ints | int) -> list[Solution]:
        distinct = {own.tobytes(): own for own in choices}.values()
        return [
            _draft(data, own, overtime, wait=wait) for own in distinct for wait in (True, False)
        ]

    batches = [
        _decoded(data, state, drafts([planned], as_planned), ALWAYS_WAIT),
        _decoded(data, state, drafts([planned, *crashed], 0), np.inf),
    ]
    pays, pushed = np.unique(presence[presence > ON_SHIFT]).tolist(), batches[0][0].row(0)
    for pay in sorted({*pays[:1], *pays[-1:]}):
        state.counters[0].dearest = pay
        batches.append(_decoded(data, state, drafts([planned, crashed[-1]], EVERY_WINDOW), np.inf))
        if pay == pays[0]:
            batches.append(_decoded(data, state, _catching_up(data, pushed, planned), ALWAYS_WAIT))
    state.counters[0].dearest = NEVER
    solutions, totals = zip(*batches, strict=True)
    return Solution(*map(np.concatenate, zip(*solutions, strict=True))), np.vstack(totals)


def _catching_up(data: ProblemData, pushed: Solution, ways: Ints) -> list[Solution]:
    """The planned ways, with overtime on the first or on the last of those that are held up.

    The first win back most deviation. The last meet a due date with the least overtime.
    """
    operations, drafts = data.operations, []
    late = np.flatnonzero(pushed.start > operations["planned_start"])
    late = late[np.argsort(pushed.start[late], kind="stable")]
    for share in _SHARES_CATCHING_UP:
        count = 1 + int(share * len(late))
        for chosen in late[:count], late[-count:]:
            overtime = operations["planned_overtime"].copy()
            overtime[chosen] = EVERY_WINDOW
            drafts.append(_draft(data, ways, overtime, wait=True))
    return drafts


def _decoded(
    data: ProblemData, state: SearchState, drafts: list[Solution], waiting_cost: float
) -> tuple[Solution, Ints]:
    """In the baseline's order."""
    rows = stack(drafts)
    return rows, decode(
        data, state, rows, _planned_order(data).repeat(len(drafts), axis=0), waiting_cost
    )


def _planned_order(data: ProblemData) -> Ints:
    operations = data.operations
    waits = (operations["kind"] == PLANNED) & (operations["locked_worked"] == NEVER)
    return orders_by(
        data, np.maximum(operations["planned_start"] * waits, operations["earliest_start"])[None]
    )


def tapered_seed(
    data: ProblemData, state: SearchState, weights: Weights, least_value: float
) -> Solution:
    """A seed for a chain that hurries most at its beginning, and just meets the due date.

    Time saved at an operation is saved for all that follow, so its value falls by the weight of
    deviation from each to the next. Local search is slow to find that, as it must trade ways
    between the two ends of the chain. The value at the first operation is found by bisection.
    """
    ways, order = _WayChooser(data), _planned_order(data)
    fall = weights.deviation * np.argsort(order[0])
    low, high, tried = 0.0, fall.max() + _HIGHEST_VALUE * weights.lateness, []
    for _ in range(_BISECTIONS):
        first = (low + high) / 2
        seed = stack(
            [_draft(data, ways.best_for(np.maximum(first - fall, least_value)), 0, wait=False)]
        )
        cost, deviation, lateness = decode(data, state, seed, order, np.inf)[0, :3]
        tried.append(((lateness, cost + weights.deviation * deviation), seed))
        low, high = (first, high) if state.overruns.any() else (low, first)
    return min(tried, key=lambda each: each[0])[1].row(0)


class _WayChooser:
    """Chooses a way for every operation at once."""

    def __init__(self, data: ProblemData) -> None:
        operations, ways = data.operations, data.ways
        self._firsts, self._durations = operations["ways_from"], ways["duration"]
        self._owners = np.repeat(np.arange(len(operations)), operations["ways_to"] - self._firsts)
        self.changed = np.arange(len(ways)) != operations["planned_way"][self._owners]
        self._costs = ways["least_cost"] + self.changed * operations["change_cost"][self._owners]

    def least(self, scores: Floats | Flags) -> Ints:
        """Ties go to the cheaper way, and then to the planned one."""
        return np.lexsort((self.changed, self._costs, scores, self._owners)).take(self._firsts)

    def best_for(self, time_values: Floats) -> Ints:
        """The cheapest, if a tick of each operation is worth so much."""
        return self.least(self._costs + time_values[self._owners] * self._durations)


def _draft(data: ProblemData, ways: Ints, overtime: Ints | int, *, wait: bool) -> Solution:
    """With the planned crew wherever the way is the planned one."""
    operations, draft = data.operations, blank_solutions(data)
    draft.way[:], draft.overtime[:] = ways, overtime
    draft.start[:] = operations["planned_start"] if wait else 0
    keeps = ways == operations["planned_way"]
    draft.crew[:] = np.where(keeps[slot_operations(data)], data.planned_crew, NONE)
    return draft
