"""The small changes that local search tries, each at one place in the order of starts."""

from typing import NamedTuple

from recrew.engine.compilation import inlined
from recrew.engine.instance.problem_data import NEVER, NONE, ProblemData
from recrew.engine.solvers.moica.chance import below, small, uniform
from recrew.engine.solvers.moica.desk import (
    ANY_CREW,
    OTHER_CREW,
    PLANNED_CREW,
    SAME_CREW,
    Desk,
    Prices,
)
from recrew.engine.solvers.moica.pressure import estimate, longer_by, price_of_ending_later

# How often each kind of move is drawn.
_REORDER, _SHIFT, _PAIR = 0.35, 0.08, 0.4
# How a change of ways is varied: drag followers along, skip the estimate, move a start as well.
_DRAG, _BOLD, _SHIFT_TOO = 0.85, 0.07, 0.05
_DRAWS = 6


class Move(NamedTuple):
    last: int
    """The last place that it touches."""
    taken_from: int
    put_at: int
    """The two places between which an operation was carried; equal if none was."""


@inlined
def propose(shop: ProblemData, desk: Desk, prices: Prices, place: int, leeway: float) -> Move:
    """Set the wishes of a random move. Its `last` is NONE if nothing promising came up.

    `leeway` is how much worse the schedule may get and still be accepted.
    """
    stream = desk.stream
    nearby = min(place + 1 + below(stream, 3 * _reach(desk, place) // 2), len(desk.order) - 1)
    if uniform(stream) < _REORDER and _may_go_first(shop, desk, place, nearby):
        return _reorder(shop, desk, place, nearby)
    if uniform(stream) < _SHIFT:
        _wish_start(shop, desk, desk.order[place])
        return Move(place, place, place)
    last = _partner(shop, desk, place, nearby) if uniform(stream) < _PAIR else place
    return Move(
        last if _change_ways(shop, desk, prices, (place, last), leeway) else NONE, place, place
    )


@inlined
def _change_ways(
    shop: ProblemData, desk: Desk, prices: Prices, places: tuple[int, int], leeway: float
) -> bool:
    """Draw ways for one operation or two until their estimate is within the leeway."""
    at, partner, stream = desk.order[places[0]], desk.order[places[1]], desk.stream
    rigid, bold = at != partner and uniform(stream) < _DRAG, uniform(stream) < _BOLD
    for _ in range(_DRAWS):
        way, partner_way = _other_way(shop, desk, at), _other_way(shop, desk, partner)
        push, pull = estimate(shop, desk, prices, at, way)
        longer = in_all = longer_by(shop, desk, at, way)
        if at != partner:
            also_push, also_pull = estimate(shop, desk, prices, partner, partner_way)
            push, pull = push + also_push, pull + also_pull
            in_all += longer_by(shop, desk, partner, partner_way)
        dragging = rigid and longer < 0
        harm = price_of_ending_later(shop, desk, prices, desk.pressure[at].end, in_all)
        if bold or harm + (push if dragging else max(push, pull)) <= leeway:
            _drag_followers(desk, places[0], places[1] if dragging else places[0], -longer)
            _wish_way(shop, desk, partner, partner_way)
            _wish_way(shop, desk, at, way)
            if uniform(stream) < _SHIFT_TOO:
                _wish_start(shop, desk, at)
            if at != partner and uniform(stream) < _SHIFT_TOO:
                desk.jobs[partner].wished_start = desk.jobs[at].start
            return True
    return False


@inlined
def _reorder(shop: ProblemData, desk: Desk, place: int, other: int) -> Move:
    """Bring a later operation to the front, or send this one behind it."""
    forwards = uniform(desk.stream) < 0.7
    move = Move(other, other, place) if forwards else Move(other, place, other)
    carry(desk, move.taken_from, move.put_at)
    at = desk.order[move.put_at]
    desk.jobs[at].wished_crew = ANY_CREW if desk.jobs[at].changed else SAME_CREW
    if uniform(desk.stream) < 0.4:
        _wish_way(shop, desk, at, _other_way(shop, desk, at))
    if forwards and uniform(desk.stream) < 0.3:
        desk.jobs[at].wished_start = desk.jobs[desk.order[place + 1]].start
    return move


@inlined
def _drag_followers(desk: Desk, place: int, last: int, ticks: int) -> None:
    """What an operation holds up starts so much earlier, even ahead of its baseline."""
    for at in desk.order[place + 1 : last + 1]:
        holder = desk.pressure[at].held_by
        if holder == desk.order[place] or (
            holder != NONE and desk.jobs[holder].wished_start != NEVER
        ):
            desk.jobs[at].wished_start = desk.jobs[at].start - ticks


@inlined
def _reach(desk: Desk, place: int) -> int:
    """How many of the next operations start before this one ends, and one more."""
    finish, ahead = desk.jobs[desk.order[place]].finish, place + 1
    while ahead < len(desk.order) and desk.jobs[desk.order[ahead]].start <= finish:
        ahead += 1
    return ahead - place


@inlined
def _other_way(shop: ProblemData, desk: Desk, at: int) -> int:
    """Any way, with a leaning to the planned one. The present one only if its crew could differ."""
    operation, job = shop.operations[at], desk.jobs[at]
    if job.changed and operation.planned_way != NONE and uniform(desk.stream) < 0.1:
        return operation.planned_way  # type: ignore[no-any-return]
    count = operation.ways_to - operation.ways_from
    skip = shop.ways[job.way].size == 0 and count > 1
    way = operation.ways_from + below(desk.stream, count - skip)
    return way + (skip and way >= job.way)  # type: ignore[no-any-return]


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
def _may_go_first(shop: ProblemData, desk: Desk, place: int, other: int) -> bool:
    """Whether the later operation could go first: none of its predecessors is in between."""
    operation, free = shop.operations[desk.order[other]], other > place
    for link in shop.links_into[operation.into_from : operation.into_to]:
        free &= not place <= desk.jobs[link.other].place < other
    return free


@inlined
def _partner(shop: ProblemData, desk: Desk, place: int, nearby: int) -> int:
    """The place of a second operation to change: one nearby, or one further down the chain."""
    at, partner = desk.order[place], nearby
    onward = 0.6 if uniform(desk.stream) < 0.6 else 0.93
    while uniform(desk.stream) < onward:
        operation = shop.operations[at]
        if operation.out_from == operation.out_to:
            break
        link = operation.out_from + below(desk.stream, operation.out_to - operation.out_from)
        at = shop.links_out[link].other
        partner = max(desk.jobs[at].place, place)
    return partner


@inlined
def _wish_way(shop: ProblemData, desk: Desk, at: int, way: int) -> None:
    operation, job, stream = shop.operations[at], desk.jobs[at], desk.stream
    may_return = job.changed and way == operation.planned_way
    for member in shop.planned_crew[operation.crew_from : operation.crew_to]:
        may_return &= not operation.restricted or member == NONE or shop.allowed[at, member]
    if may_return and uniform(stream) < 0.85:
        job.wished_way, job.wished_crew = way, PLANNED_CREW
    else:
        job.wished_way = way
        job.wished_crew = OTHER_CREW if way == job.way and uniform(stream) < 0.5 else ANY_CREW


@inlined
def _wish_start(shop: ProblemData, desk: Desk, at: int) -> None:
    """As early as can be, at the baseline, or a step from where it is."""
    operation, job, kind = shop.operations[at], desk.jobs[at], uniform(desk.stream)
    duration = shop.ways[job.way if job.wished_way == NONE else job.wished_way].duration
    base = operation.base - shop.mirrored * duration
    step = 1 + int(max(duration, abs(job.start - base)) * small(desk.stream))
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
