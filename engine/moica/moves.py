"""The small changes that local search tries, each at one place in the order of starts."""

from typing import NamedTuple

from recrew.engine.compiled import inlined
from recrew.engine.moica.chance import below, uniform
from recrew.engine.moica.desk import ANY_CREW, OTHER_CREW, PLANNED_CREW, SAME_CREW, Desk
from recrew.engine.shop import NEVER, NONE, Floats, Shop


class Move(NamedTuple):
    last: int
    """The last place that it touches."""
    taken_from: int
    put_at: int
    """The two places between which an operation was carried; equal if none was."""


@inlined
def propose(shop: Shop, desk: Desk, place: int, reach: int, tune: Floats) -> Move:
    """Set the wishes of a random move. `reach` is how many places ahead work runs alongside."""
    stream, count = desk.stream, len(desk.order)
    other = min(place + 1 + below(stream, reach), count - 1)
    move, kind = Move(place, place, place), uniform(stream)
    if kind < tune[0] and _carry_matters(shop, desk, place, other):
        forwards = uniform(stream) < 0.7
        move = Move(other, other, place) if forwards else Move(other, place, other)
        carry(desk, move.taken_from, move.put_at)
        at = desk.order[move.put_at]
        desk.jobs[at].wished_crew = ANY_CREW if desk.jobs[at].changed else SAME_CREW
        if uniform(stream) < tune[1]:
            _wish_way(shop, desk, at)
        if forwards and uniform(stream) < tune[2]:
            desk.jobs[at].wished_start = desk.jobs[desk.order[place + 1]].start
        return move
    at, kind = desk.order[place], uniform(stream)
    if kind < tune[3]:
        _wish_start(shop, desk, at)
        return move
    _wish_way(shop, desk, at)
    if uniform(stream) < tune[4]:
        _wish_start(shop, desk, at)
    if uniform(stream) < tune[5]:
        other = _partner(shop, desk, place, other, tune)
        _wish_way(shop, desk, desk.order[other])
        if uniform(stream) < tune[4]:
            desk.jobs[desk.order[other]].wished_start = desk.jobs[at].start
        return Move(other, place, place)
    return move


@inlined
def carry(desk: Desk, taken_from: int, put_at: int) -> None:
    """Carry one operation to another place in the order."""
    order, at, step = desk.order, desk.order[taken_from], 1 if put_at > taken_from else -1
    for place in range(taken_from, put_at, step):
        order[place] = order[place + step]
        desk.jobs[order[place]].place = place
    order[put_at], desk.jobs[at].place = at, put_at


@inlined
def forget_wishes(desk: Desk, first: int, last: int) -> None:
    for at in desk.order[first : last + 1]:
        job = desk.jobs[at]
        job.wished_way, job.wished_crew, job.wished_start = NONE, SAME_CREW, NEVER


@inlined
def _carry_matters(shop: Shop, desk: Desk, place: int, other: int) -> bool:
    """Whether the later operation could go first: none of its predecessors is in between."""
    operation, free = shop.operations[desk.order[other]], other > place
    for link in shop.links_into[operation.into_from : operation.into_to]:
        free &= not place <= desk.jobs[link.other].place < other
    return free


@inlined
def _partner(shop: Shop, desk: Desk, place: int, nearby: int, tune: Floats) -> int:
    """The place of a second operation to change: one nearby, or one further down the chain."""
    at, partner = desk.order[place], nearby
    while uniform(desk.stream) < tune[6]:
        operation = shop.operations[at]
        if operation.out_from == operation.out_to:
            break
        link = operation.out_from + below(desk.stream, operation.out_to - operation.out_from)
        at = shop.links_out[link].other
        partner = max(desk.jobs[at].place, place)
    return partner


@inlined
def _wish_way(shop: Shop, desk: Desk, at: int) -> None:
    operation, job, stream = shop.operations[at], desk.jobs[at], desk.stream
    way = operation.ways_from + below(stream, operation.ways_to - operation.ways_from)
    may_return = job.changed and operation.planned_way != NONE
    for member in shop.planned_crew[operation.crew_from : operation.crew_to]:
        may_return &= not operation.restricted or member == NONE or shop.allowed[at, member]
    if may_return and uniform(stream) < (0.7 if way == operation.planned_way else 0.1):
        job.wished_way, job.wished_crew = operation.planned_way, PLANNED_CREW
    else:
        job.wished_way = way
        job.wished_crew = OTHER_CREW if way == job.way and uniform(stream) < 0.5 else ANY_CREW


@inlined
def _wish_start(shop: Shop, desk: Desk, at: int) -> None:
    """As early as can be, at the baseline, or a step from where it is."""
    operation, job, kind = shop.operations[at], desk.jobs[at], uniform(desk.stream)
    duration = shop.ways[job.way if job.wished_way == NONE else job.wished_way].duration
    base = operation.base - shop.mirrored * duration
    step = 1 + int(max(duration, abs(job.start - base)) * uniform(desk.stream) ** 3)
    if kind < 0.2:
        job.wished_start = job.start - 2 * duration - step
    elif kind < 0.35:
        job.wished_start = job.finish - duration if job.finish != job.start + duration else base
    elif kind < 0.5:
        job.wished_start = base
    elif kind < 0.6 and shop.mirrored and desk.overruns[operation.project]:
        job.wished_start = job.start + desk.overruns[operation.project]
    else:
        job.wished_start = job.start + (step if kind < 0.85 else -step)
