"""First countries that are sensible rather than random."""

import numpy as np

from recrew.engine.moica.decoding import PATIENT, decode, orders_by
from recrew.engine.moica.desk import Desk
from recrew.engine.shop import NONE, Ints, Shop, Solution, blank_solutions, seat_owners, stack

_WORTHS = (0, 0.15, 0.3, 0.5, 1, 1e9)
"""What time is worth to each seed, as a share of the usual cost of haste."""


def seeds(shop: Shop, desk: Desk, haste: float) -> tuple[Solution, Ints]:
    """Stacked schedules with their (cost, deviation, lateness).

    The baseline pushed later, with and without stand-ins; then ways from the cheapest to the
    fastest, both waiting for their planned starts and starting as soon as they can.
    """
    operations, ways = shop.operations, shop.ways
    owners = np.repeat(np.arange(len(operations)), operations["ways_to"] - operations["ways_from"])
    changed = np.arange(len(ways)) != operations["planned_way"][owners]
    costs = ways["least_cost"] + changed * operations["change_cost"][owners]

    def best_ways(scores: Ints) -> Ints:
        return np.lexsort((changed, costs, scores, owners)).take(operations["ways_from"])

    choices = [best_ways(costs + worth * haste * ways["duration"]) for worth in _WORTHS]
    planned = best_ways(changed)
    patient = stack([_wishes(shop, planned, wait) for wait in (True, False)])
    eager = stack([_wishes(shop, w, wait) for w in (planned, *choices) for wait in (True, False)])
    order = orders_by(shop, np.maximum(operations["base"], operations["release"])[None])
    totals = [
        decode(shop, desk, wishes, order.repeat(len(wishes.start), axis=0), impatience)
        for wishes, impatience in ((patient, PATIENT), (eager, np.inf))
    ]
    return Solution(*map(np.vstack, zip(patient, eager, strict=True))), np.vstack(totals)


def _wishes(shop: Shop, ways: Ints, wait: bool) -> Solution:
    operations, wishes = shop.operations, blank_solutions(shop)
    wishes.way[:] = ways
    wishes.start[:] = operations["base"] if wait else 0
    owners = seat_owners(shop)
    keeps = ways == operations["planned_way"]
    seated = shop.planned_crew != NONE
    keeps[owners[seated][~shop.allowed[owners[seated], shop.planned_crew[seated]]]] = False
    wishes.crew[:] = np.where(keeps[owners], shop.planned_crew, NONE)
    return wishes
