"""When a crew can start, and whom to pick for one."""

from recrew.engine.compiled import inlined
from recrew.engine.moica.chance import uniform
from recrew.engine.moica.desk import OTHER_CREW, Desk
from recrew.engine.shop import NEVER, NONE, Ints, Record, Shop


@inlined
def free_from(shop: Shop, desk: Desk, number: int, start: int, duration: int) -> int:
    """The earliest time, from `start` on, at which a holder is free for so long."""
    start, holder = max(start, desk.free[number]), shop.holders[number]
    for at in range(holder.blocks_from, holder.blocks_to):
        if start + duration <= shop.blocks[at].start:
            break
        start = max(start, shop.blocks[at].end)
    return start


@inlined
def crew_start(
    shop: Shop, desk: Desk, operation: Record, way: Record, crew: Ints, ready: int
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
def any_crew_start(shop: Shop, desk: Desk, at: int, way: Record, ready: int) -> int:
    """The earliest time at which the station and enough people of each grade are free."""
    operation, start, settled = shop.operations[at], ready, way.duration == 0
    while not settled:
        if operation.station != NONE:
            start = free_from(shop, desk, operation.station, start, way.duration)
        settled = True
        for need in shop.needs[way.needs_from : way.needs_to]:
            missing, next_free = need.count, NEVER
            desk.meter[0].effort += 1 + (need.workers_to - need.workers_from) // 8
            for worker in range(need.workers_from, need.workers_to):
                if not operation.restricted or shop.allowed[at, worker]:
                    free = free_from(shop, desk, worker, start, way.duration)
                    missing -= free == start
                    next_free = next_free if free == start else min(next_free, free)
                    if missing == 0:
                        break
            if missing:
                start, settled = next_free, False
                break
    return start


@inlined
def pick_crew(shop: Shop, desk: Desk, at: int, way: Record, start: int, unit: float) -> None:
    """Fill `picked` with free people: the cheap ones, whom the next operations miss least.

    `unit` is about what one change of crew costs.
    """
    operation, job, seat = shop.operations[at], desk.jobs[at], 0
    desk.meter[0].effort += 2 + shop.workers * (2 + way.size) // 24
    _note_demand(shop, desk, job.place, start + way.duration, unit)
    leaning = 0.05 * unit * (uniform(desk.stream) if job.wished_crew != OTHER_CREW else -40.0)
    for member in desk.crew[operation.crew_from : operation.crew_to]:
        if member != NONE:
            desk.demand[member] -= leaning * uniform(desk.stream)
    for need in shop.needs[way.needs_from : way.needs_to]:
        for worker in range(need.workers_from, need.workers_to):
            free = way.duration == 0 or free_from(shop, desk, worker, start, way.duration) == start
            desk.dislike[worker] = float(NEVER) * 4.0
            if free and (not operation.restricted or shop.allowed[at, worker]):
                wage = shop.holders[worker].rate - shop.holders[need.workers_from].rate
                noise = 0.02 * unit * uniform(desk.stream)
                desk.dislike[worker] = wage * way.duration + desk.demand[worker] + noise
        for _ in range(need.count):
            _take_best(desk, need, seat)
            seat += 1


@inlined
def _note_demand(shop: Shop, desk: Desk, place: int, finish: int, unit: float) -> None:
    """How much the operations that start before `finish` would miss each worker."""
    for worker in range(shop.workers):
        desk.demand[worker] = 0.0
    for at in desk.order[place + 1 :]:
        operation, job = shop.operations[at], desk.jobs[at]
        if job.start >= finish:
            break
        missed = 0.1 * unit if job.changed else unit + operation.change_cost
        missed = 20.0 * unit if operation.restricted else missed
        for member in desk.crew[operation.crew_from : operation.crew_to]:
            if member != NONE:
                desk.demand[member] += missed


@inlined
def _take_best(desk: Desk, need: Record, seat: int) -> None:
    best = need.workers_from
    for worker in range(need.workers_from + 1, need.workers_to):
        best = worker if desk.dislike[worker] < desk.dislike[best] else best
    desk.dislike[best] = float(NEVER) * 4.0
    while seat > 0 and desk.picked[seat - 1] > best:
        desk.picked[seat] = desk.picked[seat - 1]
        seat -= 1
    desk.picked[seat] = best
