"""What one task adds to the front. It starts from a copy, so that tasks never share anything."""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import (
    NONE,
    Ints,
    ProblemData,
    Records,
    Solution,
    blank_solutions,
    record,
)
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.moica.desk import Desk, store

POINT = record("cost deviation row")
"""`row` is where the solution is kept, or NONE for a point that the archive has already."""
LEDGER = record("points spare_rows lateness")
_ROWS = 192


class Finds(NamedTuple):
    ledger: Records
    points: Records
    """By rising cost."""
    spare_rows: Ints
    rows: Solution


def new_finds(shop: ProblemData, archive: Archive) -> Finds:
    points = np.zeros(archive.capacity + _ROWS + 1, POINT)
    return Finds(np.zeros(1, LEDGER), points, np.arange(_ROWS), blank_solutions(shop, _ROWS))


def reset(finds: Finds, points: Ints, lateness: int) -> None:
    known = finds.points[: len(points)]
    known["cost"], known["deviation"], known["row"] = points[:, 0], points[:, 1], NONE
    finds.spare_rows[:] = np.arange(_ROWS)
    finds.ledger[0] = len(points), _ROWS, lateness


def hand_in(finds: Finds, archive: Archive) -> int:
    """Offer the new points to the archive, and say how many it took."""
    count, _, lateness = finds.ledger[0].tolist()
    new = finds.points[:count][finds.points["row"][:count] != NONE]
    points = np.column_stack((new["cost"], new["deviation"]))
    return archive.offer(points, lateness, lambda at: finds.rows.row(new["row"][at]), "moica")


@inlined
def is_new(finds: Finds, desk: Desk) -> bool:
    ledger, totals = finds.ledger[0], desk.totals[0]
    if totals.lateness != ledger.lateness:
        return bool(totals.lateness < ledger.lateness)
    cheaper = _count_up_to(finds, totals.cost)
    return cheaper == 0 or bool(finds.points[cheaper - 1].deviation > totals.deviation)


@inlined
def _count_up_to(finds: Finds, cost: int) -> int:
    low, high = 0, finds.ledger[0].points
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if finds.points[middle].cost <= cost else (low, middle)
    return low


@part
def note(shop: ProblemData, desk: Desk, finds: Finds) -> None:
    """Keep the desk's schedule, which must be new, in place of all that it beats."""
    ledger, totals, points = finds.ledger[0], desk.totals[0], finds.points
    less_late = totals.lateness < ledger.lateness
    first = last = 0 if less_late else _count_up_to(finds, totals.cost - 1)
    while last < ledger.points and (less_late or points[last].deviation >= totals.deviation):
        if points[last].row != NONE:
            finds.spare_rows[ledger.spare_rows] = points[last].row
            ledger.spare_rows += 1
        last += 1
    if ledger.spare_rows == 0:
        return
    if first == last:
        for at in range(ledger.points, first, -1):
            points[at] = points[at - 1]
    for at in range(last, ledger.points if last > first + 1 else 0):
        points[at - (last - first) + 1] = points[at]
    ledger.points += 1 - (last - first)
    ledger.spare_rows, ledger.lateness = ledger.spare_rows - 1, totals.lateness
    points[first].cost, points[first].deviation = totals.cost, totals.deviation
    points[first].row = finds.spare_rows[ledger.spare_rows]
    store(shop, desk, finds.rows, points[first].row)
