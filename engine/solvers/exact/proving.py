"""Completes the front of a serial plan, and proves that it is complete.

Labels go forward stage by stage. One is dropped when another is no later, no dearer and no further
off the baseline, or when the weighted-sum bounds show that it cannot end in a new point. The
better the known front, the fewer survive, so shallow passes improve it before the full one.
"""

from collections.abc import Callable

import numpy as np

from recrew.engine.instance.problem_data import Ints, ProblemData, Records
from recrew.engine.solvers.archive import Archive, undominated
from recrew.engine.solvers.exact.bounds import Bounds, build_bounds
from recrew.engine.solvers.exact.labels import (
    BATCH,
    CURSOR,
    DONE,
    LABEL,
    PAUSED,
    STEP,
    Crossing,
    cross,
)
from recrew.engine.solvers.exact.stages import Line, build_line, starts_worth_waiting_for
from recrew.engine.solvers.exact.zones import open_zones

MEMORY = 700_000_000
"""Bytes for bounds, labels and their trails together."""
_DEPTHS = (0.02, 0.1, 0.35, 1.0)
_MOST_OPTIONS = 20_000


def prove(
    shop: ProblemData,
    gaps: list[int],
    archive: Archive,
    go_on: Callable[[], bool],
    memory: int = MEMORY,
) -> bool:
    """Add to the archive, and say whether it is now the whole front.

    It gives up when `go_on` says so, or rather than exceed its memory.
    """
    line = build_line(shop, gaps, go_on)
    if line is None:
        return False
    bounds = build_bounds(line, archive, memory // 4, go_on)
    waits = starts_worth_waiting_for(line, memory // 10, go_on)
    if waits is None:
        return False
    labeller = _Labeller(line, bounds, waits, memory, go_on)
    for depth in _DEPTHS:
        zones = open_zones(archive.points, bounds, depth)
        if not len(zones):
            break
        if not labeller.add_new_points(zones, archive):
            return False
    return True


class _Labeller:
    def __init__(
        self, line: Line, bounds: Bounds, waits: list[Ints], memory: int, go_on: Callable[[], bool]
    ) -> None:
        self._line, self._bounds, self._waits, self._go_on = line, bounds, waits, go_on
        self._most_new = memory // (4 * (40 * len(line.crews) + 6 * len(line.shop.planned_crew)))
        # Pages that are never written cost nothing, so small plans do not pay for the room.
        self._labels = np.empty((2, memory // (10 * LABEL.itemsize)), LABEL)
        self._batches = np.empty(memory // (20 * BATCH.itemsize), BATCH)
        self._steps = np.empty(memory * 2 // (5 * STEP.itemsize), STEP)
        self._held = np.empty((3, memory // (100 * LABEL.itemsize)), LABEL)

    def add_new_points(self, zones: Records, archive: Archive) -> bool:
        """One pass along the line. False if it had to be given up."""
        self._labels[0, 0] = 0, 0, 0, 0, len(zones) - 1
        batches = np.array([(self._line.stages["earliest"][0], 0, 0, 0, 1)], BATCH)
        trails, used = [], 0
        for at in range(len(self._line.crews)):
            crossing = self._crossing(at, batches, used)
            while (state := cross(crossing, self._bounds, zones)) == PAUSED and self._go_on():
                pass
            if state != DONE or not self._go_on():
                return False
            cursor = crossing.cursor[0]
            trails.append(crossing.steps[: cursor["steps"]])
            used += int(cursor["steps"])
            batches = self._batches[: cursor["batches"]]
            batches = batches[np.argsort(batches["ready"], kind="stable")]
            if not len(batches):
                return True
        return self._hand_in(crossing.new_labels[: cursor["labels"]], batches, trails, archive)

    def _crossing(self, at: int, batches: Records, used: int) -> Crossing:
        stage = self._line.stages[at]
        return Crossing(
            stage=self._line.stages[at : at + 2],
            modes=self._line.modes[stage["modes_from"] : stage["modes_to"]],
            waits=self._waits[at],
            labels=self._labels[at % 2],
            batches=batches,
            new_labels=self._labels[1 - at % 2],
            new_batches=self._batches,
            steps=self._steps[used:],
            held=self._held,
            cursor=np.zeros(1, CURSOR),
        )

    def _hand_in(
        self, labels: Records, batches: Records, trails: list[Records], archive: Archive
    ) -> bool:
        points = np.column_stack((labels["cost"], labels["deviation"]))
        best = undominated(points)
        if len(best) + len(archive.points) > _MOST_OPTIONS or len(best) > self._most_new:
            return False
        last_steps = batches[np.searchsorted(batches["labels_to"], best, side="right")]
        starts, modes = np.zeros((2, len(best), len(trails)), np.int64)
        starts[:, -1], modes[:, -1] = last_steps["start"], last_steps["mode"]
        trail = labels["trail"][best]
        for at in range(len(trails) - 1, 0, -1):
            steps = trails[at][trail]
            starts[:, at - 1], modes[:, at - 1], trail = (
                steps["start"],
                steps["mode"],
                steps["trail"],
            )
        solutions = self._line.solutions(starts, modes)
        archive.offer(points[best], self._line.lateness, solutions.row, "exact")
        return True
