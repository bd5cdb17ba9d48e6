"""Estimates what a longer or shorter operation does downstream, so hopeless moves are not tried.

Every operation that is held up is charged to the one that holds it. An operation's pressure is
what one tick more, or less, of it is worth along that tree. Deviation is convex in a shift, so on
a chain the estimate never overstates a move's harm.
"""

from recrew.engine.compilation import inlined, part
from recrew.engine.instance.problem_data import NEVER, NONE, ProblemData
from recrew.engine.solvers.moica.desk import Desk, Prices


@part
def gauge_pressure(shop: ProblemData, desk: Desk) -> None:
    """`push` and `pull` count the deviation that a tick more adds, and a tick less saves."""
    for holder in range(len(desk.free)):
        desk.free[holder] = NONE  # Borrowed: it holds each holder's latest operation here.
    for at in desk.order:
        own = desk.pressure[at]
        own.held_by, own.push, own.pull = _held_up_by(shop, desk, at), 0.0, 0.0
        own.end = at if shop.operations[at].ends_project and not shop.mirrored else NONE
    for at in desk.order[::-1]:
        job, own = desk.jobs[at], desk.pressure[at]
        behind = (job.finish if shop.mirrored else job.start) - shop.operations[at].base
        push, pull = own.push + (1 if behind >= 0 else -1), own.pull + 1 if behind > 0 else 0.0
        if shop.mirrored:  # This finish is the real start, so it counts for the operation itself.
            own.push, own.pull = push, pull
        if own.held_by != NONE:
            above = desk.pressure[own.held_by]
            above.push += push
            above.pull += pull
            if above.end == NONE or _overrun(shop, desk, own.end) > _overrun(shop, desk, above.end):
                above.end = own.end


@inlined
def estimate(
    shop: ProblemData, desk: Desk, prices: Prices, at: int, number: int
) -> tuple[float, float]:
    """Two lower estimates, by push and by pull, of what this way adds in cost and deviation."""
    operation, way, pressure = shop.operations[at], shop.ways[number], desk.pressure[at]
    change = (number != operation.planned_way) * operation.change_cost
    dearer = way.least_cost + change - desk.jobs[at].cost
    shift = prices.deviation * longer_by(shop, desk, at, number)
    return dearer + pressure.push * shift, dearer + pressure.pull * shift


@inlined
def longer_by(shop: ProblemData, desk: Desk, at: int, way: int) -> int:
    return shop.ways[way].duration - (desk.jobs[at].finish - desk.jobs[at].start)  # type: ignore[no-any-return]


@inlined
def price_of_ending_later(
    shop: ProblemData, desk: Desk, prices: Prices, end: int, ticks: int
) -> float:
    if end == NONE:
        return 0.0
    overrun, penalty = (
        _overrun(shop, desk, end),
        shop.projects[shop.operations[end].project].penalty,
    )
    rate = prices.lateness if penalty == NONE else penalty
    return float(rate * (max(overrun + ticks, 0) - max(overrun, 0)))


@inlined
def _overrun(shop: ProblemData, desk: Desk, end: int) -> int:
    if end == NONE:
        return -NEVER
    return desk.jobs[end].finish - shop.projects[shop.operations[end].project].due  # type: ignore[no-any-return]


@inlined
def _held_up_by(shop: ProblemData, desk: Desk, at: int) -> int:
    operation, job, found = shop.operations[at], desk.jobs[at], NONE
    for seat in range(shop.ways[job.way].size + (operation.station != NONE)):
        holder = operation.station
        if seat < shop.ways[job.way].size:
            holder = desk.crew[operation.crew_from + seat]
        before, desk.free[holder] = desk.free[holder], at
        found = before if before != NONE and desk.jobs[before].finish == job.start else found
    for link in shop.links_into[operation.into_from : operation.into_to]:
        tight = desk.jobs[link.other].finish + link.lag == job.start
        found = link.other if tight and link.other_end and not link.own_end else found
    return found
