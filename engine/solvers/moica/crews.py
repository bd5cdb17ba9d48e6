"""When a crew can start, and whom to pick for one."""

from recrew.engine.compilation import inlined
from recrew.engine.instance.problem_data import NEVER, NONE, Ints, ProblemData, Record
from recrew.engine.solvers.moica.chance import below, uniform
from recrew.engine.solvers.moica.desk import OTHER_CREW, Desk
from recrew.engine.solvers.moica.diary import missed_by_others

_SPARE_CANDIDATES = 3


@inlined
def free_from(shop: ProblemData, desk: Desk, number: int, start: int, duration: int) -> int:
    """The earliest time, from `start` on, at which a holder is free for so long."""
    start, holder = max(start, desk.free[number]), shop.holders[number]
    for at in range(holder.blocks_from, holder.blocks_to):
        if start + duration <= shop.blocks[at].start:
            break
        start = max(start, shop.blocks[at].end)
    return start


@inlined
def crew_start(
    shop: ProblemData, desk: Desk, operation: Record, way: Record, crew: Ints, ready: int
) -> int:
    """The earliest time at which these very people and the station are free."""
    start, settled = ready, way.duration == 0
    while not settled:
        blocked, tried = False, start
        for seat in range(way.size + (operation.station != NONE)):
            number = crew[operation.crew_from + seat] if seat < way.size else operation.station
            start = free_from(shop, desk, number, start, way.duration)
            blocked |= shop.holders[number].blocks_from < shop.holders[number].blocks_to
        settled = not blocked or start == tried
    return start


@inlined
def any_crew_start(shop: ProblemData, desk: Desk, at: int, way: Record, ready: int) -> int:
    """The earliest time at which the station and enough people of each grade are free."""
    operation, start, settled = shop.operations[at], ready, way.duration == 0
    while not settled:
        if operation.station != NONE:
            start = free_from(shop, desk, operation.station, start, way.duration)
        settled = True
        for need in shop.needs[way.needs_from : way.needs_to]:
            desk.meter[0].effort += 1 + (need.workers_to - need.workers_from) // 32
            later = _next_chance(shop, desk, at, need, (start, way.duration))
            if later > start:
                start, settled = later, False
                break
    return start


@inlined
def _next_chance(
    shop: ProblemData, desk: Desk, at: int, need: Record, span: tuple[int, int]
) -> int:
    """The span's start if enough people are free for it; else the next time that could be."""
    (start, duration), free = span, desk.free[need.workers_from : need.workers_to]
    idle, soonest = 0, NEVER
    for number in range(len(free)):  # Kept this plain so that it compiles to vector instructions.
        idle += free[number] <= start
        soonest = min(soonest, free[number] if free[number] > start else NEVER)
    missing = need.count
    for number in range(len(free) if idle >= missing else 0):
        worker = need.workers_from + number
        if free[number] <= start and _is_allowed(shop, at, worker):
            back = free_from(shop, desk, worker, start, duration)
            missing -= back == start
            soonest = soonest if back == start else min(soonest, back)
            if missing == 0:
                return start
    return soonest


@inlined
def _is_allowed(shop: ProblemData, at: int, worker: int) -> bool:
    return bool(not shop.operations[at].restricted or shop.allowed[at, worker])


@inlined
def pick_crew(shop: ProblemData, desk: Desk, at: int, way: Record, start: int, unit: float) -> None:
    """Fill `picked` with free people: the cheap ones, whom the next operations miss least.

    `unit` is about what one change of crew costs.
    """
    seat = 0
    for need in shop.needs[way.needs_from : way.needs_to]:
        count = _shortlist(shop, desk, at, need, (start, way.duration), unit)
        desk.meter[0].effort += 2 + count
        for taken in range(need.count):
            _take_best(desk, count - taken, seat)
            seat += 1


@inlined
def _shortlist(
    shop: ProblemData, desk: Desk, at: int, need: Record, span: tuple[int, int], unit: float
) -> int:
    """List free people in `candidates`, until there are plenty whom nobody would miss.

    The cheapest come first or, if all cost alike, the list starts anywhere.
    """
    (start, duration), count, spare = span, 0, 0
    first, last, place = need.workers_from, need.workers_to, desk.jobs[at].place
    alike = shop.holders[first].rate == shop.holders[last - 1].rate
    worker = first + below(desk.stream, last - first) * alike
    for _ in range(last - first):
        idle = (duration == 0 or desk.free[worker] <= start) and _is_allowed(shop, at, worker)
        if idle and (duration == 0 or free_from(shop, desk, worker, start, duration) == start):
            missed = missed_by_others(shop, desk, worker, place, start + duration, unit)
            wages = shop.holders[worker].rate * duration
            desk.candidates[count] = worker
            desk.dislike[count] = wages + missed + unit * _whim(shop, desk, at, worker)
            count, spare = count + 1, spare + (missed == 0)
            if spare == need.count + _SPARE_CANDIDATES:
                break
        worker = worker + 1 if worker + 1 < last else first
    return count


@inlined
def _whim(shop: ProblemData, desk: Desk, at: int, worker: int) -> float:
    """A little noise, which favours present members unless the move wishes for others."""
    operation, leaning = shop.operations[at], 0.02
    for member in desk.crew[operation.crew_from : operation.crew_to]:
        if member == worker:
            leaning = 2.0 if desk.jobs[at].wished_crew == OTHER_CREW else -0.02
    return leaning * uniform(desk.stream)


@inlined
def _take_best(desk: Desk, count: int, seat: int) -> None:
    """Move the best of so many candidates into `picked`, which stays in rising order."""
    best = 0
    for number in range(1, count):
        best = number if desk.dislike[number] < desk.dislike[best] else best
    worker = desk.candidates[best]
    desk.candidates[best], desk.dislike[best] = desk.candidates[count - 1], desk.dislike[count - 1]
    while seat > 0 and desk.picked[seat - 1] > worker:
        desk.picked[seat] = desk.picked[seat - 1]
        seat -= 1
    desk.picked[seat] = worker
