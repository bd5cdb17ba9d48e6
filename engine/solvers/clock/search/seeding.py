"""Constructive heuristics for the first countries: the baseline pushed later, and ways from the
cheapest to the fastest; each with no overtime, with its cheapest windows, and with all of them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from recrew.engine.instance.clock.data import (
    EVERY_WINDOW,
    ON_SHIFT,
    PLANNED,
    ClockData,
    ClockSolution,
    SolutionRows,
    blank_rows,
    stack_rows,
)
from recrew.engine.instance.clock.problem import ClockProblem
from recrew.engine.instance.records import NEVER, NONE, Flags, Ints
from recrew.engine.solvers.front import Front

_TIME_VALUES = (0, 0.5, 1e9)
"""As shares of the usual crash cost: from the cheapest ways to the fastest."""
_SHARES_CATCHING_UP = (0.02, 0.05, 0.1, 0.2, 0.4, 0.99)
"""Each about twice the last, since how much overtime is needed varies that widely."""
_CARRIED_OPERATIONS = 2000
"""Options × operations taken from an earlier front, so that options still show at once."""


class Seed(NamedTuple):
    draft: SolutionRows
    stand_ins: bool
    dearest: int
    """The dearest presence that is worked as overtime; NONE for any."""


def _baseline(data: ClockData) -> Seed:
    operations = data.operations
    planned = operations["planned_way"]
    ways = np.where(planned == NONE, operations["standby_way"], planned)
    return Seed(_draft(data, ways, operations["planned_overtime"], wait=True), False, NONE)


def seeds(data: ClockData, crash_cost: float) -> Iterator[Seed]:
    """The first is the baseline pushed later."""
    baseline = _baseline(data)
    crashed = [_best_ways(data, value * crash_cost) for value in _TIME_VALUES]
    pays = _pays(data)
    overtimes = [(0, NONE), *((EVERY_WINDOW, pay) for pay in sorted({*pays[:1], *pays[-1:]}))]
    ways = np.unique([baseline.draft.way[0], *crashed], axis=0)
    yield baseline
    for own in ways:
        for overtime, dearest in overtimes:
            for wait in (True, False):
                draft = _draft(data, own, np.full(len(own), overtime), wait=wait)
                yield Seed(draft, True, dearest)


def catching_up(data: ClockData, pushed: Ints) -> Iterator[Seed]:
    """The planned ways, with overtime on the first or on the last of those that start late.

    The first win back most deviation. The last meet a due date with the least overtime.
    """
    operations, baseline = data.operations, _baseline(data)
    late = np.flatnonzero(pushed > operations["planned_start"])
    late = late[np.argsort(pushed[late], kind="stable")]
    for pay in _pays(data)[:1] if len(late) else ():
        for share in _SHARES_CATCHING_UP:
            count = 1 + int(share * len(late))
            for chosen in late[:count], late[-count:]:
                overtime = operations["planned_overtime"].copy()
                overtime[chosen] = EVERY_WINDOW
                yield Seed(_draft(data, baseline.draft.way[0], overtime, wait=True), False, pay)


def carried_over(problem: ClockProblem, earlier: Front) -> Iterator[Seed]:
    """Options from all along the front of a plan before an edit, as far as they are still offered.

    Each is repaired both by waiting and by taking stand-ins.
    """
    data = problem.data
    count = min(len(earlier), max(_CARRIED_OPERATIONS // len(data.operations), 2))
    is_free = _is_free(data)
    for number in np.linspace(0, len(earlier) - 1, count).round().astype(int):
        schedule, draft = earlier[number].schedule, _baseline(data).draft
        for at, each in enumerate(problem.open_operations.all):
            key = each.operation.key
            if key in schedule.plan.index and problem.enter(draft, at, schedule[key]):
                draft.finish[0, at] = draft.finish[0, at] if is_free[at] else NONE
        for stand_ins in False, True:
            yield Seed(stack_rows([ClockSolution.of(draft, 0)]), stand_ins, NONE)


def _is_free(data: ClockData) -> Flags:
    """By operation: whether it has a planned start to wait for, and is not locked to another."""
    operations = data.operations
    is_free: Flags = (operations["kind"] == PLANNED) & (operations["locked_worked"] == NEVER)
    return is_free


def _pays(data: ClockData) -> list[int]:
    """The presences of overtime, cheapest first."""
    return list(np.unique(data.timeline.presence[data.timeline.presence > ON_SHIFT]).tolist())


def _best_ways(data: ClockData, time_value: float) -> Ints:
    """For each operation, the way of least cost + value × duration, as in crashing a project."""
    operations, ways = data.operations, data.ways
    owners = np.repeat(np.arange(len(operations)), operations["ways_to"] - operations["ways_from"])
    changed = np.arange(len(ways)) != operations["planned_way"][owners]
    costs = ways["least_cost"] + changed * operations["change_cost"][owners]
    scores = costs + time_value * ways["duration"]
    return np.lexsort((changed, costs, scores, owners)).take(operations["ways_from"])


def _draft(data: ClockData, ways: Ints, overtime: Ints, *, wait: bool) -> SolutionRows:
    """With the planned crew wherever the way is the planned one."""
    operations, draft = data.operations, blank_rows(data, 1)
    is_free = _is_free(data)
    starts = np.maximum(operations["planned_start"], operations["earliest_start"])
    draft.start[0] = np.where(is_free, starts, operations["earliest_start"])
    draft.finish[0] = np.where(is_free & wait, starts, NONE)
    draft.way[0], draft.overtime[0] = ways, overtime
    draft.crew[0] = np.where((ways == operations["planned_way"])[:, None], data.planned_crew, NONE)
    return draft
