"""Bi-objective dynamic programming on the wall clock: the whole front of a chain, with a proof.

It is a labelling algorithm, as for multi-objective shortest paths (Martins, 1984), on the graph of
stages and starts. It solves a relaxation: monthly limits are left out, and only a project's last
operation counts for its time late. Each of its schedules then goes through the check. The front is
proven only if the known schedules reach every point of the relaxed one.
"""

from collections.abc import Callable

import numpy as np

from recrew.engine.instance.checks.checker import evaluate
from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import NEVER, NONE, Ints, Records
from recrew.engine.instance.solution import Solution, blank_solutions
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.exact.calendars.graph import ChainGraph, GivenUpError
from recrew.engine.solvers.exact.calendars.labels import (
    Label,
    LabelCursor,
    LabelSweep,
    sweep_labels,
)

_MOST_LABELS = 12_000_000
"""About 400 MB. Pages that are never written cost nothing, so small plans do not pay for it."""
_MOST_WAITING = 200_000
_MOST_OPTIONS = 20_000
"""A proven front cannot be thinned, and every option is checked and shown."""
_LABELS_BETWEEN_PAUSES = 3_000_000
"""At a pause, Python looks at the clock and updates the observer."""


def prove(data: ProblemData, archive: Archive, go_on: Callable[[], bool]) -> bool:
    """Add to the archive, and say whether it is now the whole front.

    It gives up when `go_on` says so, or rather than exceed its memory.
    """
    try:
        graph = ChainGraph(data, archive, go_on)
        labels = _label(graph, archive, go_on)
    except GivenUpError:
        return False
    last = np.arange(graph.end[0].labels_from, graph.end[0].labels_to)
    if len(last) > _MOST_OPTIONS:
        return False
    _offer(data, _trace(data, graph, labels, last), labels["tie_break"][last], archive)
    cheaper = np.searchsorted(archive.points[:, 0], labels["cost"][last], "right")
    reached = np.append(NEVER, archive.points[:, 1])[cheaper] <= labels["deviation"][last]
    return graph.is_whole and archive.lateness == graph.lateness and bool(reached.all())


def _label(graph: ChainGraph, archive: Archive, go_on: Callable[[], bool]) -> Records[Label]:
    labels = Label.empty(_MOST_LABELS)
    waiting = (Label.empty(_MOST_WAITING), Label.empty(_MOST_WAITING))
    known = archive.points[: len(archive.points) * (archive.lateness == graph.lateness)].copy()
    first = graph.stages[0].nodes
    labels[0], first["labels_to"] = (0, 0, 0, NONE, NONE), first["lateness"] == graph.lateness
    cursor = LabelCursor.array([(0, 1, 0, 0)])
    following = [*(stage.nodes for stage in graph.stages[1:]), graph.end]
    for stage, targets in zip(graph.stages, following, strict=True):
        cursor["node"] = cursor["waiting"] = 0
        sweep = LabelSweep(
            stage.arcs, stage.origins, stage.nodes, targets, labels, waiting, known, cursor
        )
        while cursor[0].node < len(targets):
            if not (sweep_labels(sweep, _LABELS_BETWEEN_PAUSES) and go_on()):
                raise GivenUpError
    return labels


def _trace(data: ProblemData, graph: ChainGraph, labels: Records[Label], last: Ints) -> Solution:
    rows = blank_solutions(data, len(last))
    for at, stage in reversed(list(enumerate(graph.stages))):
        arcs = stage.arcs[labels["arc"][last]]
        rows.start[:, at], rows.finish[:, at] = arcs["start"], arcs["finish"]
        rows.overtime[:, at], rows.way[:, at] = arcs["overtime"], stage.modes["way"][arcs["mode"]]
        slots = slice(data.operations[at].crew_from, data.operations[at].crew_to)
        rows.crew[:, slots], last = stage.crews[arcs["mode"]], labels["parent"][last]
    return rows


def _offer(data: ProblemData, rows: Solution, tie_breaks: Ints, archive: Archive) -> None:
    """Those that keep the monthly limits, at their true cost and lateness."""
    totals = evaluate(data, rows)
    feasible = totals["infeasible_at"] == NONE
    if feasible.any():
        lateness = int(totals["lateness"][feasible].min())
        best = np.flatnonzero(feasible & (totals["lateness"] == lateness))
        points = np.column_stack((totals["cost"][best], totals["deviation"][best]))
        archive.offer(points, lateness, lambda at: rows.row(best[at]), "exact", tie_breaks[best])
