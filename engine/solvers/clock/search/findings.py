"""The new points that one local search has found. They join the shared archive afterwards, so that
searches on different threads never share anything."""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined, routine
from recrew.engine.instance.clock.data import ClockData, ClockSolution, SolutionRows, blank_rows
from recrew.engine.instance.records import NONE, Ints
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.clock.decoding.state import CURRENT, ClockState, Totals, store

_ROOM = 96
"""Solutions that one search can hold. Kernels cannot allocate, so any more are dropped."""
_COST, _DEVIATION, _TIE_BREAK = range(3)
_LATENESS, _KNOWN, _FOUND = range(3)


class Findings(NamedTuple):
    summary: Ints
    """The lateness of every point; how many known ones have it; how many rows have been used."""
    known: Ints
    """The shared archive's (cost, deviation, tie-break), by rising cost."""
    points: Ints
    """The same for each of `rows`. The deviation is NONE where the row is free again."""
    rows: SolutionRows

    @property
    def lateness(self) -> int:
        return int(self.summary[_LATENESS])


def new_findings(data: ClockData) -> Findings:
    empty = np.zeros((0, 3), np.int64)
    return Findings(
        np.zeros(3, np.int64), empty, np.zeros((_ROOM, 3), np.int64), blank_rows(data, _ROOM)
    )


def known_points(archive: Archive) -> Ints:
    ties = np.array([entry.tie_break for entry in archive.entries], np.int64)
    return np.column_stack((archive.points, ties))


def begin(findings: Findings, known: Ints, lateness: int) -> Findings:
    findings.summary[:] = lateness, len(known), 0
    return findings._replace(known=known)


def merge(findings: Findings, archive: Archive) -> int:
    """Offer the new points to the shared archive, and say how many it took."""
    used = np.flatnonzero(findings.points[: findings.summary[_FOUND], _DEVIATION] != NONE)
    points = findings.points[used]

    def solution_at(at: int) -> ClockSolution:
        return ClockSolution.of(findings.rows, int(used[at]))

    return archive.offer(points[:, :2], findings.lateness, solution_at, "moica", points[:, 2])


@inlined
def least_lateness(findings: Findings) -> int:
    lateness: int = findings.summary[_LATENESS]
    return lateness


@inlined
def _beats(points: Ints, at: int, totals: Totals) -> bool:
    cost, deviation = points[at, _COST], points[at, _DEVIATION]
    if cost == totals.cost and deviation == totals.deviation:
        return bool(points[at, _TIE_BREAK] <= totals.tie_break)
    return bool(cost <= totals.cost and 0 <= deviation <= totals.deviation)


@routine
def note(state: ClockState, findings: Findings) -> None:
    """Keep the state's schedule if it is new, in place of all that it beats."""
    totals, summary = state.totals[CURRENT], findings.summary
    known, points = findings.known, findings.points
    if totals.lateness > summary[_LATENESS]:
        return
    if totals.lateness < summary[_LATENESS]:
        summary[_LATENESS], summary[_KNOWN], summary[_FOUND] = totals.lateness, 0, 0
    low, high = 0, summary[_KNOWN]
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if known[middle, _COST] <= totals.cost else (low, middle)
    if low and _beats(known, low - 1, totals):
        return
    free = summary[_FOUND]
    for at in range(summary[_FOUND]):
        if _beats(points, at, totals):
            return
        if points[at, _COST] >= totals.cost and points[at, _DEVIATION] >= totals.deviation:
            points[at, _DEVIATION] = NONE
        free = at if points[at, _DEVIATION] == NONE else free
    if free < len(points):
        summary[_FOUND] = max(summary[_FOUND], free + 1)
        points[free, _COST], points[free, _DEVIATION] = totals.cost, totals.deviation
        points[free, _TIE_BREAK] = totals.tie_break
        store(state, findings.rows, free)
