"""Local search: simulated annealing in sweeps along time, forwards or backwards.

A forward sweep makes room by pushing later work later, and pulls late work back. A backward sweep
is the same code on the mirrored shop: it makes room by starting earlier work earlier.
"""

import math
from typing import NamedTuple

import numpy as np

from recrew.engine.compilation import FIRST, inlined, kernel, part
from recrew.engine.instance.problem_data import NEVER, NONE, Ints, ProblemData, Solution
from recrew.engine.solvers.moica.chance import small, uniform
from recrew.engine.solvers.moica.decoding import PATIENT, crew_unit, load
from recrew.engine.solvers.moica.desk import (
    Desk,
    Prices,
    energy,
    real_start,
    sort_order,
    store,
    turn_round,
)
from recrew.engine.solvers.moica.diary import write_diary
from recrew.engine.solvers.moica.finds import Finds, is_new, note
from recrew.engine.solvers.moica.moves import carry, forget_wishes, propose
from recrew.engine.solvers.moica.placing import ABANDONED, Trial, occupy, ripple, take_back
from recrew.engine.solvers.moica.pressure import gauge_pressure

_MOVES_PER_PLACE = 4
_BACKWARD_SWEEPS = 0.25
_EFFORT_PER_MOVE = 6


class Course(NamedTuple):
    """One run of annealing."""

    prices: Prices
    hot: float
    cold: float
    effort: int
    stretch: tuple[int, int]
    """Only operations that start within these times are moved; others just follow."""


class _Terms(NamedTuple):
    prices: Prices
    heat: float
    crew_unit: float


@kernel
def anneal(
    shops: tuple[ProblemData, ProblemData],
    desk: Desk,
    finds: Finds,
    country: Solution,
    order: Ints,
    course: Course,
) -> tuple[int, int, int]:
    """Replace the one row of `country`, which may be mere wishes, by the best schedule met.

    Returns its (cost, deviation, lateness). Less lateness, down to the front's, comes first.
    """
    prices, unit, side, meter = course.prices, crew_unit(shops[0]), FIRST, desk.meter[0]
    load(shops[0], desk, country, FIRST, order)
    best, best_rank, meter.effort = (NEVER, NEVER, NEVER), (NEVER, np.inf), 0
    _settle(shops[0], desk, 3 * prices.deviation, unit)
    while True:
        shop, totals, front = shops[side], desk.totals[0], finds.ledger[0]
        gauge_pressure(shop, desk)
        write_diary(shop, desk)
        heat = course.hot * (course.cold / course.hot) ** (meter.effort / course.effort)
        for place in range(len(desk.order)):
            start = real_start(shop, desk.jobs[desk.order[place]])
            if course.stretch[0] <= start <= course.stretch[1] and not _is_over(desk, course):
                for _ in range(_MOVES_PER_PLACE):
                    _try_move(shop, desk, finds, _Terms(prices, heat, unit), place)
                prices = _reprice(prices, course.prices, totals.lateness > front.lateness)
            rank = max(totals.lateness, front.lateness), energy(course.prices, totals)
            if rank < best_rank:
                best, best_rank = (totals.cost, totals.deviation, totals.lateness), rank
                store(shop, desk, country, FIRST)
                if is_new(finds, desk):
                    note(shop, desk, finds)
            occupy(shop, desk, desk.order[place], desk.free_before)
        if _is_over(desk, course):
            return best
        if side or uniform(desk.stream) < _BACKWARD_SWEEPS:
            turn_round(desk)
            side = 1 - side
        sort_order(desk, FIRST, len(desk.order))
        _settle(shops[side], desk, PATIENT, unit)


@inlined
def _is_over(desk: Desk, course: Course) -> bool:
    return bool(desk.meter[0].halt or desk.meter[0].effort >= course.effort)


@inlined
def _reprice(prices: Prices, usual: Prices, late: bool) -> Prices:
    """Lateness is priced so that the search keeps crossing the due date and coming back."""
    price = prices.lateness * (1.001 if late else 0.9992)
    return Prices(prices.deviation, min(max(price, usual.lateness / 10), usual.lateness * 1000))


@part
def _settle(shop: ProblemData, desk: Desk, impatience: float, unit: float) -> None:
    """Place every operation once, and get ready for a sweep."""
    for holder in range(len(desk.free_before)):
        desk.free_before[holder] = -NEVER
    desk.totals[1], last = desk.totals[0], len(desk.order) - 1
    everything = Trial(FIRST, last, np.inf, impatience, unit)
    reached, undone = ripple(shop, desk, Prices(0.0, 0.0), everything)
    if reached == ABANDONED:
        take_back(shop, desk, undone)
    forget_wishes(desk, FIRST, last)
    sort_order(desk, FIRST, last + 1)


@inlined
def _try_move(shop: ProblemData, desk: Desk, finds: Finds, terms: _Terms, place: int) -> None:
    """The threshold is drawn first, so that a move can be dropped as soon as it is past it."""
    prices, stream = terms.prices, desk.stream
    desk.meter[0].effort += _EFFORT_PER_MOVE
    desk.totals[1] = desk.totals[0]
    leeway = -terms.heat * math.log(1.0 - uniform(stream))
    ceiling = energy(prices, desk.totals[0]) + leeway
    move = propose(shop, desk, prices, place, leeway + 0.3 * terms.crew_unit)
    if move.last == NONE:
        return
    impatience = np.inf if uniform(stream) < 0.1 else 10 * small(stream) * prices.deviation
    trial = Trial(place, move.last, ceiling, impatience, terms.crew_unit)
    reached, undone = ripple(shop, desk, prices, trial)
    forget_wishes(desk, place, move.last)
    if reached != ABANDONED and undone and is_new(finds, desk):
        note(shop, desk, finds)
    if reached != ABANDONED and energy(prices, desk.totals[0]) <= ceiling:
        sort_order(desk, place, reached)
    else:
        take_back(shop, desk, undone)
        carry(desk, move.put_at, move.taken_from)
