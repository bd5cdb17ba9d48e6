"""Bi-objective dynamic programming with bounds: the whole front of a serial plan, with a proof.

It is a labelling algorithm, as for multi-objective shortest paths (Martins, 1984). Labels go
forward stage by stage. One is dropped when another is no later, no dearer and no further off the
baseline, or when the weighted-sum bounds show that it cannot end in a new point. The better the
known front, the fewer survive, so shallow passes improve it before the full one.
"""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.records import Ints, Record, Records
from recrew.engine.solvers.archive import Archive, undominated
from recrew.engine.solvers.exact.constant.bounds import Bounds, build_bounds
from recrew.engine.solvers.exact.constant.labels import (
    DONE,
    PAUSED,
    Batch,
    Cursor,
    Label,
    StageSweep,
    Step,
    sweep_stage,
)
from recrew.engine.solvers.exact.constant.stages import (
    StagedProblem,
    build_stages,
    find_candidate_starts,
)
from recrew.engine.solvers.exact.constant.zones import Zone, open_zones

R = TypeVar("R", bound=Record)

MEMORY = 700_000_000
"""About the most bytes that a proof takes, which an office PC can spare."""
# Each array's limit, as a share. They sum to more than 1, since few fill up in the same run. Steps
# get the most, because those of every stage are kept to the end.
_FOR_BOUNDS, _FOR_CANDIDATES, _FOR_SOLUTIONS, _FOR_STEPS = 0.25, 0.1, 0.25, 0.4
_FOR_LABELS, _FOR_BATCHES, _FOR_WAITING = 0.1, 0.05, 0.01
_BYTES_PER_OPERATION, _BYTES_PER_SLOT = 40, 6
"""Of one new solution, with the copies that are made as it is traced back and archived."""
_DEPTHS = (0.02, 0.1, 0.35, 1.0)
"""How much of each zone a pass searches. The last searches all of it, and so is the proof."""
_MOST_OPTIONS = 20_000
"""A proven front cannot be thinned, and every option is checked and shown."""


def prove(
    data: ProblemData,
    gaps: list[int],
    archive: Archive,
    go_on: Callable[[], bool],
    memory: int = MEMORY,
) -> bool:
    """Add to the archive, and say whether it is now the whole front.

    It gives up when `go_on` says so, or rather than exceed its memory.
    """
    staged = build_stages(data, gaps, go_on)
    if staged is None:
        return False
    bounds = build_bounds(staged, archive, int(memory * _FOR_BOUNDS), go_on)
    candidate_starts = find_candidate_starts(staged, int(memory * _FOR_CANDIDATES), go_on)
    if candidate_starts is None:
        return False
    search = _LabelSearch(staged, bounds, candidate_starts, memory, go_on)
    for depth in _DEPTHS:
        zones = open_zones(archive.points, bounds, depth)
        if not len(zones):
            break
        if not search.add_new_points(zones, archive):
            return False
    return True


def _reserve(kind: type[R], size: float) -> Records[R]:
    """Pages that are never written cost nothing, so small plans do not pay for the room."""
    return kind.empty(int(size) // kind.dtype.itemsize)


class _LabelSearch:
    def __init__(
        self,
        staged: StagedProblem,
        bounds: Bounds,
        candidate_starts: list[Ints],
        memory: int,
        go_on: Callable[[], bool],
    ) -> None:
        self._staged, self._bounds, self._go_on = staged, bounds, go_on
        self._candidate_starts = candidate_starts
        size = _BYTES_PER_OPERATION * len(staged.crews)
        size += _BYTES_PER_SLOT * len(staged.data.planned_crew)
        self._most_new = int(memory * _FOR_SOLUTIONS) // size
        self._labels = [_reserve(Label, memory * _FOR_LABELS) for _ in range(2)]
        self._batches = _reserve(Batch, memory * _FOR_BATCHES)
        self._steps = _reserve(Step, memory * _FOR_STEPS)
        one, other, starting = (_reserve(Label, memory * _FOR_WAITING) for _ in range(3))
        self._waiting = one, other, starting

    def add_new_points(self, zones: Records[Zone], archive: Archive) -> bool:
        """One pass over the stages. False if it had to be given up."""
        self._labels[0][0] = 0, 0, 0, 0, len(zones) - 1
        batches = Batch.array([(self._staged.stages[0].earliest, 0, 0, 0, 1)])
        stage_steps, used = [], 0
        for at in range(len(self._staged.crews)):
            sweep = self._sweep(at, batches, used)
            while (state := sweep_stage(sweep, self._bounds, zones)) == PAUSED and self._go_on():
                pass
            if state != DONE or not self._go_on():
                return False
            cursor = sweep.cursor[0]
            stage_steps.append(sweep.steps[: cursor.steps])
            used += int(cursor.steps)
            batches = self._batches[: cursor.batches]
            batches = batches[np.argsort(batches["ready"], kind="stable")]
            if not len(batches):
                return True
        return self._archive_labels(
            sweep.new_labels[: cursor.labels], batches, stage_steps, archive
        )

    def _sweep(self, at: int, batches: Records[Batch], used: int) -> StageSweep:
        stage = self._staged.stages[at]
        return StageSweep(
            stage=self._staged.stages[at : at + 2],
            modes=self._staged.modes[stage.modes_from : stage.modes_to],
            candidate_starts=self._candidate_starts[at],
            labels=self._labels[at % 2],
            batches=batches,
            new_labels=self._labels[1 - at % 2],
            new_batches=self._batches,
            steps=self._steps[used:],
            waiting=self._waiting,
            cursor=Cursor.zeros(1),
        )

    def _archive_labels(
        self,
        labels: Records[Label],
        batches: Records[Batch],
        stage_steps: list[Records[Step]],
        archive: Archive,
    ) -> bool:
        """Trace the undominated last labels back to schedules. False if they are too many."""
        points = np.column_stack((labels["cost"], labels["deviation"]))
        best = undominated(points)
        if len(best) + len(archive.points) > _MOST_OPTIONS or len(best) > self._most_new:
            return False
        last_steps = batches[np.searchsorted(batches["labels_to"], best, side="right")]
        starts, modes = np.zeros((2, len(best), len(stage_steps)), np.int64)
        starts[:, -1], modes[:, -1] = last_steps["start"], last_steps["mode"]
        parent = labels["parent"][best]
        for at in range(len(stage_steps) - 1, 0, -1):
            steps = stage_steps[at][parent]
            starts[:, at - 1], modes[:, at - 1] = steps["start"], steps["mode"]
            parent = steps["parent"]
        solutions = self._staged.solutions(starts, modes)
        archive.offer(points[best], self._staged.lateness, solutions.row, "exact")
        return True
