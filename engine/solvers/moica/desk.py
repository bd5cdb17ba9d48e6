"""The working copy of one schedule, with the scratch space that changing it needs."""

from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import (
    NONE,
    Floats,
    Ints,
    ProblemData,
    Record,
    Records,
    Solution,
    record,
)
from recrew.engine.solvers.moica.chance import new_stream

JOB = record("start finish way cost changed place wished_way wished_crew wished_start")
"""An operation as scheduled. `place` is its place in `order`. A move sets the wishes."""
UNDO = record("operation start finish way cost changed crew_saved")
TOTALS = record("cost deviation lateness")
PAGE = record("first end bookmark")
"""A worker's slice of `diary`, and where it was last read."""
METER = record("effort evaluations halt")
"""This run's work, in units of about one operation placed; the schedules tried so far, whole or in
part; and a flag by which Python ends a run."""
PRESSURE = np.dtype(
    [("held_by", np.int64), ("end", np.int64), ("push", np.float64), ("pull", np.float64)],
    align=True,
)
"""`end` is the last operation of a project that this one holds up, or NONE."""

SAME_CREW, PLANNED_CREW, ANY_CREW, OTHER_CREW = range(4)
"""Values of `wished_crew`."""


class Prices(NamedTuple):
    """What a tick of each costs, in the one sum that an empire minimises."""

    deviation: float
    lateness: float


class Desk(NamedTuple):
    jobs: Records
    crew: Ints
    order: Ints
    """The operations by start."""
    totals: Records
    """Those of the schedule, and those before the move being tried."""
    overruns: Ints
    free: Ints
    """When each holder is free of the operations placed so far."""
    free_before: Ints
    """The same, for the operations before the one being moved."""
    undo: Records
    undo_crew: Ints
    picked: Ints
    candidates: Ints
    dislike: Floats
    pages: Records
    diary: Ints
    pressure: Records
    meter: Records
    stream: Ints


def new_desk(shop: ProblemData, generator: np.random.Generator) -> Desk:
    count, seats, holders = len(shop.operations), len(shop.planned_crew), len(shop.holders)
    return Desk(
        jobs=np.zeros(count, JOB),
        crew=np.zeros(seats, np.int16),
        order=np.zeros(count, np.int64),
        totals=np.zeros(2, TOTALS),
        overruns=np.zeros(len(shop.projects), np.int64),
        free=np.zeros(holders, np.int64),
        free_before=np.zeros(holders, np.int64),
        undo=np.zeros(count, UNDO),
        undo_crew=np.zeros(seats, np.int16),
        picked=np.zeros(shop.workers, np.int16),
        candidates=np.zeros(shop.workers, np.int64),
        dislike=np.zeros(shop.workers),
        pages=np.zeros(shop.workers, PAGE),
        diary=np.zeros(seats, np.int64),
        pressure=np.zeros(count, PRESSURE),
        meter=np.zeros(1, METER),
        stream=new_stream(generator),
    )


@inlined
def energy(prices: Prices, totals: Record) -> float:
    weighted = totals.cost + prices.deviation * totals.deviation
    return float(weighted + prices.lateness * totals.lateness)


@inlined
def real_start(shop: ProblemData, job: Record) -> int:
    return -job.finish if shop.mirrored else job.start  # type: ignore[no-any-return]


@inlined
def price_job(shop: ProblemData, desk: Desk, at: int) -> None:
    """Set a job's cost, and whether its crew is changed, from its way and crew."""
    operation, job = shop.operations[at], desk.jobs[at]
    way, rates, changed = shop.ways[job.way], 0, job.way != operation.planned_way
    for seat in range(operation.crew_from, operation.crew_from + way.size):
        rates += shop.holders[desk.crew[seat]].rate
        changed |= desk.crew[seat] != shop.planned_crew[seat]
    job.changed = changed
    job.cost = way.duration * rates + way.extra_cost + changed * operation.change_cost


@inlined
def tally(shop: ProblemData, desk: Desk, at: int, sign: int) -> None:
    """Add a job to the totals, or take it out."""
    operation, job, totals = shop.operations[at], desk.jobs[at], desk.totals[0]
    start = real_start(shop, job)
    totals.cost += sign * job.cost
    totals.deviation += sign * abs(start + (operation.base if shop.mirrored else -operation.base))
    if start > operation.lock:
        totals.lateness += sign * (shop.lock_weight + start - operation.lock)


@inlined
def tally_project(shop: ProblemData, desk: Desk, number: int) -> None:
    project, overrun = shop.projects[number], 0
    for at in shop.project_ends[project.ends_from : project.ends_to]:
        finish = -desk.jobs[at].start if shop.mirrored else desk.jobs[at].finish
        overrun = max(overrun, finish - project.due)
    if project.penalty == NONE:
        desk.totals[0].lateness += overrun - desk.overruns[number]
    else:
        desk.totals[0].cost += (overrun - desk.overruns[number]) * project.penalty
    desk.overruns[number] = overrun


@inlined
def store(shop: ProblemData, desk: Desk, rows: Solution, row: int) -> None:
    for at in range(len(desk.jobs)):
        rows.start[row, at] = real_start(shop, desk.jobs[at])
        rows.way[row, at] = desk.jobs[at].way
    for seat in range(len(desk.crew)):
        rows.crew[row, seat] = desk.crew[seat]


@part
def turn_round(desk: Desk) -> None:
    """Make the desk one of the mirrored shop, or of the real one again."""
    for job in desk.jobs:
        job.start, job.finish = -job.finish, -job.start
    count = len(desk.order)
    for place in range(count // 2):
        other = count - 1 - place
        desk.order[place], desk.order[other] = desk.order[other], desk.order[place]


@inlined
def sort_order(desk: Desk, first: int, last: int) -> None:
    """Restore the order by start from `first` on, given that all from `last` on is in order."""
    order, jobs = desk.order, desk.jobs
    for place in range(first, len(order)):
        at, hole = order[place], place
        while hole > first and jobs[order[hole - 1]].start > jobs[at].start:
            order[hole] = order[hole - 1]
            jobs[order[hole]].place = hole
            hole -= 1
        order[hole], jobs[at].place = at, hole
        if place >= last and hole == place:
            break
