"""Makes a feasible schedule out of any wishes: starts to aim for, ways, and perhaps crews."""

import numpy as np

from recrew.engine.compilation import FIRST, kernel, part
from recrew.engine.instance.problem_data import NEVER, NONE, Ints, ProblemData, Solution
from recrew.engine.solvers.moica.desk import (
    ANY_CREW,
    SAME_CREW,
    Desk,
    Prices,
    price_job,
    store,
    tally,
    tally_project,
)
from recrew.engine.solvers.moica.diary import write_diary
from recrew.engine.solvers.moica.placing import Trial, ripple

PATIENT = -1.0
"""The impatience with which no operation ever gives up its crew."""


def decode(
    shop: ProblemData, desk: Desk, wishes: Solution, orders: Ints, impatience: float
) -> Ints:
    """Turn stacked wishes into schedules in place; returns their (cost, deviation, lateness).

    Each row of `orders` lists the operations with predecessors first.
    """
    totals = np.zeros((len(orders), 3), np.int64)
    _decode_rows(shop, desk, wishes, orders, impatience, totals)
    return totals


def orders_by(shop: ProblemData, starts: Ints) -> Ints:
    """For each row of starts, the operations in that order as far as their links allow."""
    keys = starts.copy()
    _raise_to_predecessors(shop, keys)
    return np.argsort(keys, axis=1, kind="stable")


@kernel
def _raise_to_predecessors(shop: ProblemData, keys: Ints) -> None:
    for row in range(len(keys)):
        for at in range(len(shop.operations)):
            operation = shop.operations[at]
            for link in shop.links_into[operation.into_from : operation.into_to]:
                keys[row, at] = max(keys[row, at], keys[row, link.other])


@kernel
def _decode_rows(
    shop: ProblemData, desk: Desk, rows: Solution, orders: Ints, impatience: float, totals: Ints
) -> None:
    for row in range(len(orders)):
        load(shop, desk, rows, row, orders[row])
        everything = Trial(FIRST, len(desk.order) - 1, np.inf, impatience, crew_unit(shop))
        ripple(shop, desk, Prices(0.0, 0.0), everything)
        store(shop, desk, rows, row)
        totals[row, 0], totals[row, 1] = desk.totals[0].cost, desk.totals[0].deviation
        totals[row, 2] = desk.totals[0].lateness


@part
def crew_unit(shop: ProblemData) -> float:
    """About what one change of crew costs, and never nothing."""
    total = 0.0
    for operation in shop.operations:
        total += operation.change_cost
    return max(total / len(shop.operations), 0.01)


@part
def load(shop: ProblemData, desk: Desk, rows: Solution, row: int, order: Ints) -> None:
    """Put a row on the desk. An operation with empty seats wishes for any crew."""
    totals = desk.totals[0]
    totals.cost = totals.deviation = totals.lateness = 0
    for seat in range(len(desk.crew)):
        desk.crew[seat] = rows.crew[row, seat]
    for place in range(len(order)):
        desk.order[place] = at = order[place]
        job, way = desk.jobs[at], shop.ways[rows.way[row, at]]
        job.way, job.place, job.start = rows.way[row, at], place, rows.start[row, at]
        job.finish, job.cost, job.changed = job.start + way.duration, 0, 1
        job.wished_way, job.wished_crew, job.wished_start = NONE, ANY_CREW, NEVER
        if way.size == 0 or desk.crew[shop.operations[at].crew_from] != NONE:
            job.wished_crew = SAME_CREW
            price_job(shop, desk, at)
        tally(shop, desk, at, 1)
    for project in range(len(shop.projects)):
        desk.overruns[project] = 0
        tally_project(shop, desk, project)
    for holder in range(len(desk.free_before)):
        desk.free_before[holder] = -NEVER
    write_diary(shop, desk)
