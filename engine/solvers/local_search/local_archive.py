"""One local search's own Pareto archive.

It starts as a copy of the shared archive's points and is merged back afterwards, so that searches
on different threads never share anything.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, routine
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NONE, Ints, Record, Records
from recrew.engine.instance.solution import Solution, blank_solutions
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.decoding.state import CURRENT, SearchState, store

_ROWS = 192
"""New solutions that one search can hold. Kernels cannot allocate, so any more are dropped."""


class Point(Record):
    cost: int
    deviation: int
    tie_break: int
    row: int
    """Where its solution is kept, or NONE for a point that the shared archive has already."""


class Summary(Record):
    point_count: int
    free_row_count: int
    lateness: int
    """That of every point."""


class LocalArchive(NamedTuple):
    summary: Records[Summary]
    """One record."""
    points: Records[Point]
    """By rising cost."""
    free_rows: Ints
    """A stack of the rows that no point uses."""
    rows: Solution


def new_local_archive(data: ProblemData, shared: Archive) -> LocalArchive:
    points = Point.zeros(shared.capacity + _ROWS + 1)
    # Not initialised, so that rows which are never used take neither time nor memory.
    rows = Solution._make(np.empty((_ROWS, *x.shape), x.dtype) for x in blank_solutions(data))
    return LocalArchive(Summary.zeros(1), points, np.arange(_ROWS), rows)


def reset(local: LocalArchive, shared: Archive) -> None:
    known = local.points[: len(shared.points)]
    known["cost"], known["deviation"], known["row"] = *shared.points.T, NONE
    known["tie_break"] = shared.tie_breaks
    local.free_rows[:] = np.arange(_ROWS)
    local.summary[0] = len(known), _ROWS, shared.lateness


def merge(local: LocalArchive, shared: Archive) -> int:
    """Offer the new points to the shared archive, and say how many it took."""
    summary = local.summary[0]
    held = local.points[: summary.point_count]
    new = held[np.flatnonzero(held["row"] != NONE)]
    points, lateness = np.column_stack((new["cost"], new["deviation"])), int(summary.lateness)
    return shared.offer(
        points, lateness, lambda at: local.rows.row(new[at].row), "moica", new["tie_break"]
    )


@inlined
def is_new(archive: LocalArchive, state: SearchState) -> bool:
    """Whether no point dominates the state's schedule, or equals it with as good a tie-break."""
    summary, totals = archive.summary[0], state.totals[CURRENT]
    if totals.lateness != summary.lateness:
        return totals.lateness < summary.lateness
    cheaper = _count_up_to(archive, totals.cost)
    if cheaper == 0:
        return True
    point = archive.points[cheaper - 1]
    if point.cost == totals.cost and point.deviation == totals.deviation:
        return totals.tie_break < point.tie_break
    return point.deviation > totals.deviation


@inlined
def _count_up_to(archive: LocalArchive, cost: int) -> int:
    low, high = 0, archive.summary[0].point_count
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if archive.points[middle].cost <= cost else (low, middle)
    return low


@routine
def add_current(data: ProblemData, state: SearchState, archive: LocalArchive) -> None:
    """Keep the state's schedule, which must be new, in place of all that it dominates."""
    summary, totals, points = archive.summary[0], state.totals[CURRENT], archive.points
    less_late = totals.lateness < summary.lateness
    first = last = 0 if less_late else _count_up_to(archive, totals.cost - 1)
    while last < summary.point_count and (less_late or points[last].deviation >= totals.deviation):
        if points[last].row != NONE:
            archive.free_rows[summary.free_row_count] = points[last].row
            summary.free_row_count += 1
        last += 1
    if summary.free_row_count == 0:
        return
    if first == last:
        for at in range(summary.point_count, first, -1):
            points[at] = points[at - 1]
    for at in range(last, summary.point_count if last > first + 1 else 0):
        points[at - (last - first) + 1] = points[at]
    summary.point_count += 1 - (last - first)
    summary.free_row_count, summary.lateness = summary.free_row_count - 1, totals.lateness
    points[first].cost, points[first].deviation = totals.cost, totals.deviation
    points[first].tie_break = totals.tie_break
    points[first].row = archive.free_rows[summary.free_row_count]
    store(data, state, archive.rows, points[first].row)
