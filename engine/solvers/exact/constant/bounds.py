"""Weighted-sum completion bounds: the least that the rest of the plan adds, by stage and time.

For weights (a, b), a backward recursion gives, with f the value and t the ready time,

    f(stage, t) = min over modes and starts s ≥ t of
                  a × cost + b × |s − planned start| + f(next stage, s + duration + gap).

The weights are chosen by dichotomic search (Aneja and Nair, 1979): each is normal to the segment
between two points found so far, the segment with the largest rectangle first.
"""

import heapq
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recrew.engine.compilation.decorators import inlined, kernel
from recrew.engine.instance.records import Floats, Ints, Records
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.exact.constant.stages import ModeRecord, StagedProblem, StageRecord

_MOST_WEIGHTS = 40
"""Each costs a whole recursion, and tightens the bounds less than the one before."""
_FEWEST_WEIGHTS = 12
"""Cells are made coarser until this many fit, since few weightings bound a curved front badly."""
_CELL_BYTES = 4
_ROUND_DOWN = 1 - 2e-7
"""Keeps a bound a bound when it is stored in 32 bits."""


class Bounds(NamedTuple):
    table: NDArray[np.float32]
    """By weighting and cell. A cell is a stage and 2**shift ticks of ready time."""
    shift: int
    weights: Floats
    """A row of (cost's weight, deviation's weight) for each row of the table."""


@inlined
def cell_of(stage: StageRecord, ready: int, shift: int) -> int:
    return stage.cells_from + (max(ready - stage.earliest, 0) >> shift)


def build_bounds(
    staged: StagedProblem, archive: Archive, memory: int, go_on: Callable[[], bool]
) -> Bounds:
    """Each weighting's best schedule joins the archive on the way."""
    shift, cells = _lay_out_cells(staged.stages, memory // (_CELL_BYTES * _FEWEST_WEIGHTS))
    most = max(2, min(_MOST_WEIGHTS, memory // (_CELL_BYTES * cells)))
    table, weights = np.empty((most, cells), np.float32), np.zeros((most, 2))
    rolling = np.empty((2, int((staged.stages["cells_to"] - staged.stages["cells_from"]).max())))
    starts, modes = np.zeros((2, 1, len(staged.crews)), np.int64)
    count = 0

    def best_for(cost_weight: float, deviation_weight: float) -> tuple[int, int]:
        nonlocal count
        weights[count] = np.array([cost_weight, deviation_weight]) / (
            cost_weight + deviation_weight
        )
        one = Bounds(table[count : count + 1], shift, weights[count : count + 1])
        count += 1
        _fill_table(staged.stages, staged.modes, one, rolling)
        point = _follow_table(staged.stages, staged.modes, one, starts[0], modes[0])
        solutions = staged.solutions(starts, modes)
        archive.offer(np.array([point]), staged.lateness, solutions.row, "exact")
        return point

    segments = [_segment(best_for(1, 0), best_for(0, 1))]
    while segments and count < most and go_on():
        area, left, right = heapq.heappop(segments)
        if area < 0:
            middle = best_for(left[1] - right[1], right[0] - left[0])
            if middle not in (left, right):
                heapq.heappush(segments, _segment(left, middle))
                heapq.heappush(segments, _segment(middle, right))
    return Bounds(table[:count], shift, weights[:count])


def _segment(
    left: tuple[int, int], right: tuple[int, int]
) -> tuple[int, tuple[int, int], tuple[int, int]]:
    """A heap entry, with its area negated so that the largest comes first."""
    return -max(right[0] - left[0], 0) * max(left[1] - right[1], 0), left, right


def _lay_out_cells(stages: Records[StageRecord], most: int) -> tuple[int, int]:
    """The finest cells that fit. Coarse ones weaken the bounds but keep them true."""
    spans, shift = stages["latest"] - stages["earliest"], 0
    while ((spans >> shift) + 1).sum() > max(most, len(stages)):
        shift += 1
    stages["cells_to"] = np.cumsum((spans >> shift) + 1)
    stages["cells_from"] = stages["cells_to"] - (spans >> shift) - 1
    return shift, int(stages["cells_to"][-1])


@kernel
def _fill_table(
    stages: Records[StageRecord], modes: Records[ModeRecord], bounds: Bounds, rolling: Floats
) -> None:
    """The backward recursion for one weighting."""
    table, shift = bounds.table[0], bounds.shift
    table[stages[-1].cells_from] = rolling[(len(stages) - 1) % 2, 0] = 0.0
    for at in range(len(stages) - 2, -1, -1):
        stage, values, onward = stages[at], rolling[at % 2], rolling[1 - at % 2]
        count = stage.cells_to - stage.cells_from
        for cell in range(count):
            values[cell] = np.inf
        for mode in modes[stage.modes_from : stage.modes_to]:
            _lower_by_mode(stage, stages[at + 1], mode, bounds, (values, onward))
        best = np.inf
        for cell in range(count - 1, -1, -1):
            left = stage.earliest + (cell << shift)
            distance = max(
                left - stage.planned_start, stage.planned_start - (left + (1 << shift) - 1), 0
            )
            values[cell] = best = min(best, values[cell] + bounds.weights[0, 1] * distance)
            table[stage.cells_from + cell] = best * _ROUND_DOWN


@inlined
def _lower_by_mode(
    stage: StageRecord,
    following: StageRecord,
    mode: ModeRecord,
    bounds: Bounds,
    rows: tuple[Floats, Floats],
) -> None:
    """Lower this stage's values to what the mode and the next stage's values come to."""
    (values, onward), shift, weight = rows, bounds.shift, bounds.weights[0, 0]
    finish = stage.earliest + mode.duration
    ahead = (finish + stage.gap - following.earliest) >> shift
    cost, penalty, overrun = mode.cost, stage.penalty, finish - stage.due
    first, last = (mode.first - stage.earliest) >> shift, (mode.last - stage.earliest) >> shift
    for cell in range(first, last + 1):
        penalty_paid = penalty * max(overrun + (cell << shift), 0)
        values[cell] = min(
            values[cell], weight * (cost + penalty_paid) + onward[max(cell + ahead, 0)]
        )


@kernel
def _follow_table(
    stages: Records[StageRecord],
    modes: Records[ModeRecord],
    bounds: Bounds,
    starts: Ints,
    chosen: Ints,
) -> tuple[int, int]:
    """Follow one weighting's table forwards to its best schedule; returns (cost, deviation)."""
    ready = cost = deviation = 0
    for at in range(len(starts)):
        stage, best, best_cost = stages[at], np.inf, 0
        for number in range(stage.modes_from, stage.modes_to):
            mode = modes[number]
            start = max(ready, mode.first)
            last = min(mode.last, max(start, stage.planned_start))
            while start <= last:
                finish = start + mode.duration
                own = mode.cost + stage.penalty * max(finish - stage.due, 0)
                value = bounds.weights[0, 0] * own + bounds.weights[0, 1] * abs(
                    start - stage.planned_start
                )
                value += bounds.table[0, cell_of(stages[at + 1], finish + stage.gap, bounds.shift)]
                if value < best:
                    best, best_cost = value, own
                    starts[at], chosen[at] = start, number - stage.modes_from
                start = min(start + (1 << bounds.shift), max(last, start + 1))
        ready = starts[at] + modes[stage.modes_from + chosen[at]].duration + stage.gap
        cost, deviation = cost + best_cost, deviation + abs(starts[at] - stage.planned_start)
    return cost, deviation
