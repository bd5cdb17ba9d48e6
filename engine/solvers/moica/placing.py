"""Places operations one after another, for as long as a change keeps rippling on.

Each operation starts as soon as its links, crew and station allow, but no earlier than it wants
to: its baseline start, or where it stands if that is earlier. Only the stretch that a change
reaches is visited, so the cost of trying a move does not grow with the plan.
"""

from typing import NamedTuple

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import NEVER, NONE, ProblemData, Record
from recrew.engine.solvers.moica.crews import any_crew_start, crew_start, pick_crew
from recrew.engine.solvers.moica.desk import (
    ANY_CREW,
    PLANNED_CREW,
    SAME_CREW,
    Desk,
    Prices,
    energy,
    price_job,
    tally,
    tally_project,
)

ABANDONED = -1


class Trial(NamedTuple):
    first: int
    last: int
    """The places in `order` that must be visited, both included."""
    ceiling: float
    """The energy above which the trial is abandoned, once no gain is in sight."""
    impatience: float
    """What a tick of waiting for its own crew costs an operation. Below zero, it always waits."""
    crew_unit: float


@part
def ripple(shop: ProblemData, desk: Desk, prices: Prices, trial: Trial) -> tuple[int, int]:
    """Grant the jobs' wishes and let the rest follow.

    Returns the place reached, or ABANDONED, and how many records `take_back` would undo.
    """
    desk.meter[0].evaluations += 1
    for holder in range(len(desk.free)):
        desk.free[holder] = desk.free_before[holder]
    place, last, horizon, hope, undone = trial.first, trial.last, -NEVER, -NEVER, 0
    while place < len(desk.order):
        at = desk.order[place]
        operation, job = shop.operations[at], desk.jobs[at]
        if place > last and job.start > horizon:
            break
        hopeless = place > trial.last and job.start > hope
        if hopeless and energy(prices, desk.totals[0]) > trial.ceiling:
            return ABANDONED, undone
        desk.meter[0].effort += 1
        way, start, source = _choose(shop, desk, at, trial)
        finish = start + shop.ways[way].duration
        if start > operation.limit or finish > operation.limit_end:
            return ABANDONED, undone
        if start != job.start or way != job.way or source != SAME_CREW:
            before = desk.undo[undone]
            undone += 1
            _apply(shop, desk, at, before, (way, start, source))
            reach = _reach_of_links(shop, desk, at, before)
            if reach == ABANDONED:
                return ABANDONED, undone
            last, horizon = max(last, reach), max(horizon, finish, before.finish)
            if finish < before.finish or (source != SAME_CREW and place <= trial.last):
                hope = max(hope, before.finish)
        occupy(shop, desk, at, desk.free)
        place += 1
    return place, undone


@inlined
def occupy(shop: ProblemData, desk: Desk, at: int, free: Record) -> None:
    operation, job = shop.operations[at], desk.jobs[at]
    if job.finish > job.start:
        for seat in range(operation.crew_from, operation.crew_from + shop.ways[job.way].size):
            free[desk.crew[seat]] = job.finish
        if operation.station != NONE:
            free[operation.station] = job.finish


@inlined
def take_back(shop: ProblemData, desk: Desk, count: int) -> None:
    for before in desk.undo[:count]:
        operation, job = shop.operations[before.operation], desk.jobs[before.operation]
        job.start, job.finish, job.way = before.start, before.finish, before.way
        job.cost, job.changed = before.cost, before.changed
        for seat in range(operation.crew_from, operation.crew_to if before.crew_saved else 0):
            desk.crew[seat] = desk.undo_crew[seat]
        if operation.ends_project:
            tally_project(shop, desk, operation.project)
    desk.totals[0] = desk.totals[1]


@inlined
def _choose(shop: ProblemData, desk: Desk, at: int, trial: Trial) -> tuple[int, int, int]:
    """The way, the start, and whether the crew is the same, the planned one or `picked`."""
    operation, job = shop.operations[at], desk.jobs[at]
    number = job.way if job.wished_way == NONE else job.wished_way
    way, source = shop.ways[number], job.wished_crew
    ready, start = _ready(shop, desk, at, way.duration), NEVER
    if source < ANY_CREW:
        crew = shop.planned_crew if source == PLANNED_CREW else desk.crew
        start = crew_start(shop, desk, operation, way, crew, ready)
        toll = 0 if job.changed else operation.change_cost
        keeps = source == PLANNED_CREW or start <= max(ready, job.start) or trial.impatience < 0
        if keeps or (start - ready) * trial.impatience < toll:
            return number, start, source
    sooner = any_crew_start(shop, desk, at, way, ready)
    if sooner >= start:
        return number, start, SAME_CREW
    pick_crew(shop, desk, at, way, sooner, trial.crew_unit)
    return number, sooner, ANY_CREW


@inlined
def _ready(shop: ProblemData, desk: Desk, at: int, duration: int) -> int:
    operation, job = shop.operations[at], desk.jobs[at]
    wanted = job.wished_start
    if wanted == NEVER:
        # Deviation is measured at the real start, which in the mirror is the finish.
        if shop.mirrored:
            wanted = min(job.finish, operation.base) - duration
        else:
            wanted = min(job.start, operation.base)
        wanted = max(wanted, min(job.start, operation.drift_floor))
    ready = max(wanted, operation.release, operation.release_end - duration)
    for link in shop.links_into[operation.into_from : operation.into_to]:
        other = desk.jobs[link.other]
        bound = (other.finish if link.other_end else other.start) + link.lag
        ready = max(ready, bound - link.own_end * duration)
    return ready  # type: ignore[no-any-return]


@inlined
def _apply(
    shop: ProblemData, desk: Desk, at: int, before: Record, choice: tuple[int, int, int]
) -> None:
    operation, job, (way, start, source) = shop.operations[at], desk.jobs[at], choice
    before.operation, before.start, before.finish = at, job.start, job.finish
    before.way, before.cost, before.changed = job.way, job.cost, job.changed
    before.crew_saved = source != SAME_CREW
    tally(shop, desk, at, -1)
    job.way, job.start, job.finish = way, start, start + shop.ways[way].duration
    if source != SAME_CREW:
        for seat in range(operation.crew_from, operation.crew_to):
            desk.undo_crew[seat], member = desk.crew[seat], seat - operation.crew_from
            desk.crew[seat] = NONE
            if member < shop.ways[way].size:
                planned = source == PLANNED_CREW
                desk.crew[seat] = shop.planned_crew[seat] if planned else desk.picked[member]
        price_job(shop, desk, at)
    tally(shop, desk, at, 1)
    if operation.ends_project:
        tally_project(shop, desk, operation.project)


@inlined
def _reach_of_links(shop: ProblemData, desk: Desk, at: int, before: Record) -> int:
    """The last place of a successor that is pushed or let go; ABANDONED if it is behind us."""
    operation, job, reach = shop.operations[at], desk.jobs[at], 0
    for link in shop.links_out[operation.out_from : operation.out_to]:
        other = desk.jobs[link.other]
        latest = (other.finish if link.other_end else other.start) - link.lag
        now, was = (job.finish, before.finish) if link.own_end else (job.start, before.start)
        if now > latest and other.place < job.place:
            return ABANDONED
        if now > latest or was == latest:
            reach = max(reach, other.place)
    return reach
