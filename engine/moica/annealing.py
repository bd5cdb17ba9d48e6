"""Local search: simulated annealing in sweeps along time, forwards and then backwards.

A forward sweep makes room by pushing later work later, and pulls late work back. A backward sweep
is the same code on the mirrored shop: it makes room by starting earlier work earlier.
"""

import math
from typing import NamedTuple

import numpy as np

from recrew.engine.compiled import inlined, kernel, part
from recrew.engine.moica.chance import uniform
from recrew.engine.moica.decoding import PATIENT, crew_unit, load
from recrew.engine.moica.desk import Desk, Prices, energy, sort_order, store, turn_round
from recrew.engine.moica.finds import Finds, is_new, note
from recrew.engine.moica.moves import Move, carry, forget_wishes, propose
from recrew.engine.moica.placing import ABANDONED, Trial, occupy, ripple, take_back
from recrew.engine.shop import NEVER, Floats, Ints, Shop, Solution


class Course(NamedTuple):
    """One run of annealing."""

    prices: Prices
    hot: float
    cold: float
    moves: int
    window: tuple[int, int]
    """Only operations that start within these times are moved; others just follow."""
    tune: Floats


class Outcome(NamedTuple):
    """The totals of the best schedule met. Less lateness, down to the archive's, comes first."""

    cost: int
    deviation: int
    lateness: int


@kernel
def anneal(
    shops: tuple[Shop, Shop],
    desk: Desk,
    finds: Finds,
    country: Solution,
    order: Ints,
    course: Course,
) -> tuple[int, int, int]:
    """Improve the first row of `country`, which may be mere wishes; returns its totals.

    Its second row receives the schedule on which the run ended.
    """
    prices, unit, side = course.prices, crew_unit(shops[0]), np.int64(0)
    load(shops[0], desk, country, side, order)
    best, best_rank, done = (NEVER, NEVER, NEVER), (NEVER, np.inf), 0
    impatience = 3 * prices.deviation / prices.cost
    while True:
        shop = shops[side]
        _settle(shop, desk, prices, impatience if done == 0 else PATIENT, unit)
        heat = course.hot * (course.cold / course.hot) ** (done / max(course.moves, 1))
        for place in range(len(desk.order)):
            job = desk.jobs[desk.order[place]]
            within = course.window[0] <= (-job.finish if side else job.start) <= course.window[1]
            for _ in range(int(course.tune[7]) if within and done < course.moves else 0):
                _try_move(shop, desk, finds, (prices, heat, unit), place, course.tune)
                done += 1
            totals = desk.totals[0]
            rank = max(totals.lateness, finds.ledger[0].lateness), energy(course.prices, totals)
            if rank < best_rank:
                best, best_rank = (totals.cost, totals.deviation, totals.lateness), rank
                store(shop, desk, country, np.int64(0))
                if is_new(finds, desk):
                    note(shop, desk, finds)
            occupy(shop, desk, desk.order[place], desk.free_before)
        done += 1
        if done >= course.moves:
            store(shop, desk, country, np.int64(1))
            return best
        prices = _reprice_lateness(
            prices, course, desk.totals[0].lateness > finds.ledger[0].lateness
        )
        if side or uniform(desk.stream) < course.tune[8]:
            turn_round(desk)
            side = 1 - side
        sort_order(desk, np.int64(0), len(desk.order))


@inlined
def _reprice_lateness(prices: Prices, course: Course, late: bool) -> Prices:
    """Lateness is priced so that the search keeps crossing the due date and coming back."""
    price = prices.lateness * (course.tune[9] if late else course.tune[10])
    usual = course.prices.lateness
    return Prices(prices.cost, prices.deviation, min(max(price, usual / 30), usual * 1000))


@part
def _settle(shop: Shop, desk: Desk, prices: Prices, impatience: float, unit: float) -> None:
    """Place every operation once, and get ready for a sweep."""
    for holder in range(len(desk.free_before)):
        desk.free_before[holder] = -NEVER
    desk.totals[1], last = desk.totals[0], len(desk.order) - 1
    first = np.int64(0)
    reached, undone = ripple(shop, desk, prices, Trial(first, last, np.inf, impatience, unit))
    if reached == ABANDONED:
        take_back(shop, desk, undone)
    forget_wishes(desk, first, last)
    sort_order(desk, first, last + 1)


@inlined
def _try_move(
    shop: Shop,
    desk: Desk,
    finds: Finds,
    terms: tuple[Prices, float, float],
    place: int,
    tune: Floats,
) -> None:
    prices, heat, unit = terms
    desk.totals[1] = desk.totals[0]
    ceiling = energy(prices, desk.totals[0]) - heat * math.log(1.0 - uniform(desk.stream))
    move = propose(shop, desk, place, _reach(desk, place, tune), tune)
    impatience = tune[12] * uniform(desk.stream) ** 2 * prices.deviation / prices.cost
    impatience = np.inf if uniform(desk.stream) < tune[13] else impatience
    reached, undone = ripple(shop, desk, prices, Trial(place, move.last, ceiling, impatience, unit))
    forget_wishes(desk, place, move.last)
    if reached != ABANDONED and undone and is_new(finds, desk):
        note(shop, desk, finds)
    if reached != ABANDONED and energy(prices, desk.totals[0]) <= ceiling:
        sort_order(desk, place, reached)
    else:
        _withdraw(shop, desk, move, undone)


@inlined
def _withdraw(shop: Shop, desk: Desk, move: Move, undone: int) -> None:
    take_back(shop, desk, undone)
    carry(desk, move.put_at, move.taken_from)


@inlined
def _reach(desk: Desk, place: int, tune: Floats) -> int:
    """How many of the next operations start before this one ends, and a few more."""
    finish, ahead = desk.jobs[desk.order[place]].finish, place + 1
    while ahead < len(desk.order) and desk.jobs[desk.order[ahead]].start <= finish:
        ahead += 1
    return int((ahead - place) * tune[11])
