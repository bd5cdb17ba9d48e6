"""One stage of the labelling algorithm. A label is a partial schedule's cost and deviation.

The stage is swept in order of time. Labels that become ready are merged into those that are
waiting, and the dominated ones drop out. A label starts when it becomes ready and at each later
candidate start, in every mode, for as long as its bounds let it reach a search zone.
"""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation.decorators import inlined, kernel
from recrew.engine.instance.records import NEVER, Int16, Int32, Ints, Record, Records
from recrew.engine.solvers.exact.constant.bounds import Bounds, cell_of
from recrew.engine.solvers.exact.constant.stages import ModeRecord, StageRecord
from recrew.engine.solvers.exact.constant.zones import TESTS, Zone

DONE, PAUSED, FULL = range(3)
_WORK_BETWEEN_PAUSES = 2_000_000
"""In labels handled. At a pause, Python looks at the clock and updates the observer."""
_STARTING = 2
"""The row of `waiting` for the labels that are about to start."""


class Label(Record):
    cost: int
    deviation: int
    parent: Int32
    """Its step at the stage before."""
    first_zone: Int16
    last_zone: Int16
    """The range of the zones that it could still reach, both included."""


class Batch(Record):
    """Labels that took the same mode at the same start, by rising cost."""

    ready: int
    """When the next stage can start."""
    start: int
    mode: int
    labels_from: int
    labels_to: int


class Step(Record, aligned=False):
    """A label's choice at one stage, kept to trace its schedule back. Packed, as there are many."""

    start: int
    parent: Int32
    """Its step at the stage before."""
    mode: Int16


class Cursor(Record):
    """How far a sweep has got, so that it can pause."""

    batch: int
    """The next to become ready."""
    candidate: int
    """The next of the candidate starts."""
    waiting: int
    """How many labels are waiting."""
    side: int
    """The row of `waiting` that holds them."""
    steps: int
    """How many have been written; likewise the next two."""
    batches: int
    labels: int


class StageSweep(NamedTuple):
    stage: Records[StageRecord]
    """This stage and the next."""
    modes: Records[ModeRecord]
    candidate_starts: Ints
    labels: Records[Label]
    batches: Records[Batch]
    """By ready time."""
    new_labels: Records[Label]
    new_batches: Records[Batch]
    steps: Records[Step]
    """Receives the last step of each label that goes on."""
    waiting: tuple[Records[Label], Records[Label], Records[Label]]
    """The undominated labels that are ready by now, a spare to merge into, and `_STARTING`."""
    cursor: Records[Cursor]
    """One record."""


@kernel
def sweep_stage(sweep: StageSweep, bounds: Bounds, zones: Records[Zone]) -> int:
    """Returns DONE; or PAUSED, and a further call goes on; or FULL, if an array has no room."""
    cursor, batches, candidates, work = sweep.cursor[0], sweep.batches, sweep.candidate_starts, 0
    while cursor.batch < len(batches) or cursor.candidate < len(candidates):
        arrival = batches[cursor.batch].ready if cursor.batch < len(batches) else NEVER
        candidate = candidates[cursor.candidate] if cursor.candidate < len(candidates) else NEVER
        time = min(arrival, candidate)
        cursor.candidate += candidate == time
        newcomers = cursor.steps
        while cursor.batch < len(batches) and batches[cursor.batch].ready == time:
            if not _merge_batch(sweep, cursor.batch):
                return FULL
            cursor.batch += 1
        first_parent = 0 if candidate == time else newcomers
        starting = _select_starting(sweep, bounds, zones, time, first_parent)
        for mode in range(len(sweep.modes) if starting else 0):
            if not _extend(sweep, bounds, zones, (time, mode), starting):
                return FULL
        work += cursor.waiting + starting * len(sweep.modes) + 1
        if work > _WORK_BETWEEN_PAUSES:
            return PAUSED
    return DONE


@inlined
def _merge_batch(sweep: StageSweep, number: int) -> bool:
    """Merge a batch into the waiting labels, dropping the dominated. False if there is no room."""
    cursor, batch = sweep.cursor[0], sweep.batches[number]
    waiting, merged = sweep.waiting[cursor.side], sweep.waiting[1 - cursor.side]
    old, new, count, lowest = 0, batch.labels_from, 0, NEVER
    old_end, new_end = cursor.waiting, batch.labels_to
    if old_end + new_end - new > len(merged) or cursor.steps + new_end - new > len(sweep.steps):
        return False
    while old < old_end or new < new_end:
        if new == new_end or (old < old_end and not _precedes(sweep.labels[new], waiting[old])):
            if waiting[old].deviation < lowest:
                merged[count], lowest = waiting[old], waiting[old].deviation
                count += 1
            old += 1
        else:
            label = sweep.labels[new]
            if label.deviation < lowest:
                merged[count], lowest = label, label.deviation
                step = sweep.steps[cursor.steps]
                step.start, step.parent, step.mode = batch.start, label.parent, batch.mode
                merged[count].parent = cursor.steps
                cursor.steps += 1
                count += 1
            new += 1
    cursor.waiting, cursor.side = count, 1 - cursor.side
    return True


@inlined
def _precedes(one: Label, other: Label) -> bool:
    tied = one.cost == other.cost
    return bool(one.cost < other.cost or (tied and one.deviation < other.deviation))


@inlined
def _select_starting(
    sweep: StageSweep, bounds: Bounds, zones: Records[Zone], time: int, first_parent: int
) -> int:
    """List the labels that start now, from `first_parent` on. Drop those that reach no zone."""
    cursor, stage = sweep.cursor[0], sweep.stage[0]
    waiting, starting, kept, count = sweep.waiting[cursor.side], sweep.waiting[_STARTING], 0, 0
    cell = cell_of(stage, time, bounds.shift)
    for label in waiting[: cursor.waiting]:
        if _narrow(label, bounds, zones, cell):
            waiting[kept] = label
            kept += 1
            if label.parent >= first_parent:
                starting[count] = label
                count += 1
    cursor.waiting = kept
    return count


@inlined
def _extend(
    sweep: StageSweep, bounds: Bounds, zones: Records[Zone], choice: tuple[int, int], count: int
) -> bool:
    """Add a batch of the starting labels, at this start and mode. False if there is no room."""
    (start, number), cursor = choice, sweep.cursor[0]
    stage, following, mode = sweep.stage[0], sweep.stage[1], sweep.modes[number]
    if not mode.first <= start <= mode.last:
        return True
    if cursor.labels + count > len(sweep.new_labels) or cursor.batches == len(sweep.new_batches):
        return False
    ready = max(start + mode.duration + stage.gap, following.earliest)
    cost = mode.cost + stage.penalty * max(start + mode.duration - stage.due, 0)
    deviation = abs(start - stage.planned_start)
    cell, end = cell_of(following, ready, bounds.shift), cursor.labels
    for label in sweep.waiting[_STARTING][:count]:
        sweep.new_labels[end] = label
        longer = sweep.new_labels[end]
        longer.cost += cost
        longer.deviation += deviation
        end += _narrow(longer, bounds, zones, cell)
    if end > cursor.labels:
        batch = sweep.new_batches[cursor.batches]
        batch.ready, batch.start, batch.mode = ready, start, number
        batch.labels_from, batch.labels_to = cursor.labels, end
        cursor.batches, cursor.labels = cursor.batches + 1, end
    return True


@inlined
def _narrow(label: Label, bounds: Bounds, zones: Records[Zone], cell: int) -> bool:
    """Shrink the label's range of zones from both ends; false once none is left."""
    first, last = int(np.int64(label.first_zone)), int(np.int64(label.last_zone))
    while first <= last and not _may_reach(label, bounds, zones[first], cell):
        first += 1
    while first < last and not _may_reach(label, bounds, zones[last], cell):
        last -= 1
    label.first_zone, label.last_zone = first, last
    return bool(first <= last)


@inlined
def _may_reach(label: Label, bounds: Bounds, zone: Zone, cell: int) -> bool:
    for test in range(TESTS):
        row = zone.weighting[test]
        so_far = bounds.weights[row, 0] * label.cost + bounds.weights[row, 1] * label.deviation
        if so_far + bounds.table[row, cell] > zone.limit[test]:
            return False
    return True
