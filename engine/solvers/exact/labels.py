"""Carries the partial schedules that may still matter (the labels) across one stage."""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined, kernel
from recrew.engine.instance.problem_data import NEVER, Ints, Record, Records, record
from recrew.engine.solvers.exact.bounds import Bounds, cell_of
from recrew.engine.solvers.exact.zones import TESTS

LABEL = np.dtype(
    [
        ("cost", np.int64),
        ("deviation", np.int64),
        ("trail", np.int32),
        ("first_zone", np.int16),
        ("last_zone", np.int16),
    ],
    align=True,
)
"""`trail` finds its step at the stage before. The zones bracket those it could still reach."""
BATCH = record("ready start mode labels_from labels_to")
"""Labels that took the same mode at the same start, by rising cost."""
STEP = np.dtype([("start", np.int64), ("trail", np.int32), ("mode", np.int16)])
CURSOR = record("batch wait held side steps batches labels")

DONE, PAUSED, FULL = range(3)
_WORK_BETWEEN_PAUSES = 2_000_000


class Crossing(NamedTuple):
    stage: Records
    """This stage and the next."""
    modes: Records
    waits: Ints
    labels: Records
    batches: Records
    """By ready time."""
    new_labels: Records
    new_batches: Records
    steps: Records
    """Receives the last step of each label that goes on."""
    held: Records
    """Three rows: the unbeaten labels that are ready by now, a spare, and those about to start."""
    cursor: Records


@kernel
def cross(crossing: Crossing, bounds: Bounds, zones: Records) -> int:
    """Sweep the stage in time order. Returns PAUSED now and then; a further call goes on."""
    cursor, batches, waits, work = crossing.cursor[0], crossing.batches, crossing.waits, 0
    while cursor.batch < len(batches) or cursor.wait < len(waits):
        arrival = batches[cursor.batch].ready if cursor.batch < len(batches) else NEVER
        wait = waits[cursor.wait] if cursor.wait < len(waits) else NEVER
        time = min(arrival, wait)
        cursor.wait += wait == time
        newcomers = cursor.steps
        while cursor.batch < len(batches) and batches[cursor.batch].ready == time:
            if not _admit(crossing, cursor.batch):
                return FULL
            cursor.batch += 1
        starting = _call_up(crossing, bounds, zones, time, 0 if wait == time else newcomers)
        for mode in range(len(crossing.modes) if starting else 0):
            if not _extend(crossing, bounds, zones, (time, mode), starting):
                return FULL
        work += cursor.held + starting * len(crossing.modes) + 1
        if work > _WORK_BETWEEN_PAUSES:
            return PAUSED
    return DONE


@inlined
def _admit(crossing: Crossing, number: int) -> bool:
    """Merge a batch into the held labels, dropping the beaten."""
    cursor, batch = crossing.cursor[0], crossing.batches[number]
    held, merged = crossing.held[cursor.side], crossing.held[1 - cursor.side]
    old, new, count, lowest = 0, batch.labels_from, 0, NEVER
    old_end, new_end = cursor.held, batch.labels_to
    if old_end + new_end - new > len(merged) or cursor.steps + new_end - new > len(crossing.steps):
        return False
    while old < old_end or new < new_end:
        if new == new_end or (old < old_end and not _precedes(crossing.labels[new], held[old])):
            if held[old].deviation < lowest:
                merged[count], lowest = held[old], held[old].deviation
                count += 1
            old += 1
        else:
            label = crossing.labels[new]
            if label.deviation < lowest:
                merged[count], lowest = label, label.deviation
                step = crossing.steps[cursor.steps]
                step.start, step.trail, step.mode = batch.start, label.trail, batch.mode
                merged[count].trail = cursor.steps
                cursor.steps += 1
                count += 1
            new += 1
    cursor.held, cursor.side = count, 1 - cursor.side
    return True


@inlined
def _precedes(one: Record, other: Record) -> bool:
    tied = one.cost == other.cost
    return bool(one.cost < other.cost or (tied and one.deviation < other.deviation))


@inlined
def _call_up(
    crossing: Crossing, bounds: Bounds, zones: Records, time: int, first_trail: int
) -> int:
    """List the labels that start now, and let go of those that have waited past all promise."""
    cursor, stage = crossing.cursor[0], crossing.stage[0]
    held, starting, kept, count = crossing.held[cursor.side], crossing.held[2], 0, 0
    cell = cell_of(stage, time, bounds.shift)
    for label in held[: cursor.held]:
        if _narrow(label, bounds, zones, cell):
            held[kept] = label
            kept += 1
            if label.trail >= first_trail:
                starting[count] = label
                count += 1
    cursor.held = kept
    return count


@inlined
def _extend(
    crossing: Crossing, bounds: Bounds, zones: Records, choice: tuple[int, int], count: int
) -> bool:
    (start, number), cursor = choice, crossing.cursor[0]
    stage, following, mode = crossing.stage[0], crossing.stage[1], crossing.modes[number]
    if not mode.first <= start <= mode.last:
        return True
    if cursor.labels + count > len(crossing.new_labels) or cursor.batches == len(
        crossing.new_batches
    ):
        return False
    ready = max(start + mode.duration + stage.gap, following.earliest)
    cost = mode.cost + stage.penalty * max(start + mode.duration - stage.due, 0)
    deviation, cell, end = (
        abs(start - stage.base),
        cell_of(following, ready, bounds.shift),
        cursor.labels,
    )
    for label in crossing.held[2][:count]:
        crossing.new_labels[end] = label
        longer = crossing.new_labels[end]
        longer.cost += cost
        longer.deviation += deviation
        end += _narrow(longer, bounds, zones, cell)
    if end > cursor.labels:
        batch = crossing.new_batches[cursor.batches]
        batch.ready, batch.start, batch.mode = ready, start, number
        batch.labels_from, batch.labels_to = cursor.labels, end
        cursor.batches, cursor.labels = cursor.batches + 1, end
    return True


@inlined
def _narrow(label: Record, bounds: Bounds, zones: Records, cell: int) -> bool:
    """Shrink the label's range of zones from both ends; false once none is left."""
    first, last = np.int64(label.first_zone), np.int64(label.last_zone)
    while first <= last and not _may_reach(label, bounds, zones[first], cell):
        first += 1
    while first < last and not _may_reach(label, bounds, zones[last], cell):
        last -= 1
    label.first_zone, label.last_zone = first, last
    return bool(first <= last)


@inlined
def _may_reach(label: Record, bounds: Bounds, zone: Record, cell: int) -> bool:
    for test in range(TESTS):
        row = zone.weighting[test]
        so_far = bounds.weights[row, 0] * label.cost + bounds.weights[row, 1] * label.deviation
        if so_far + bounds.table[row, cell] > zone.limit[test]:
            return False
    return True
