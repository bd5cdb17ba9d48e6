"""First countries that are sensible rather than random."""

import numpy as np

from recrew.engine.instance.problem_data import (
    NONE,
    Floats,
    Ints,
    ProblemData,
    Solution,
    blank_solutions,
    seat_owners,
    stack,
)
from recrew.engine.solvers.moica.decoding import PATIENT, decode, orders_by
from recrew.engine.solvers.moica.desk import Desk, Prices

_WORTHS = (0, 0.15, 0.3, 0.5, 1, 1e9)
"""What time is worth to each seed, as a share of the usual cost of haste."""
_BISECTIONS = 14


def seeds(shop: ProblemData, desk: Desk, haste: float) -> tuple[Solution, Ints]:
    """Stacked schedules with their (cost, deviation, lateness).

    The baseline pushed later, with and without stand-ins; then ways from the cheapest to the
    fastest, both waiting for their planned starts and starting as soon as they can.
    """
    operations, ways = shop.operations, _Ways(shop)
    choices = [ways.worth_it(np.full(len(operations), worth * haste)) for worth in _WORTHS]
    planned = ways.least(ways.changed)
    patient = stack([_wishes(shop, planned, wait) for wait in (True, False)])
    eager = stack([_wishes(shop, w, wait) for w in (planned, *choices) for wait in (True, False)])
    order = orders_by(shop, np.maximum(operations["base"], operations["release"])[None])
    totals = [
        decode(shop, desk, wishes, order.repeat(len(wishes.start), axis=0), impatience)
        for wishes, impatience in ((patient, PATIENT), (eager, np.inf))
    ]
    return Solution(*map(np.vstack, zip(patient, eager, strict=True))), np.vstack(totals)


def tapered_seed(shop: ProblemData, desk: Desk, prices: Prices, least_worth: float) -> Solution:
    """A seed for a chain that hurries most at its beginning, and just meets the due date.

    Time saved at an operation is saved for all that follow, so its worth falls by the price of
    deviation from each to the next. Local search is slow to find that, as it must trade ways
    between the two ends of the chain. The worth at the first operation is found by bisection.
    """
    ways, order = _Ways(shop), orders_by(shop, shop.operations["base"][None])
    fall = prices.deviation * np.argsort(order[0])
    low, high, tried = 0.0, fall.max() + 10 * prices.lateness, []
    for _ in range(_BISECTIONS):
        first = (low + high) / 2
        seed = stack([_wishes(shop, ways.worth_it(np.maximum(first - fall, least_worth)), False)])
        cost, deviation, lateness = decode(shop, desk, seed, order, np.inf)[0]
        tried.append(((lateness, cost + prices.deviation * deviation), seed))
        low, high = (first, high) if desk.overruns.any() else (low, first)
    return min(tried, key=lambda each: each[0])[1].row(0)


class _Ways:
    """Chooses a way for every operation at once."""

    def __init__(self, shop: ProblemData) -> None:
        operations, ways = shop.operations, shop.ways
        self._firsts, self._durations = operations["ways_from"], ways["duration"]
        self._owners = np.repeat(np.arange(len(operations)), operations["ways_to"] - self._firsts)
        self.changed = np.arange(len(ways)) != operations["planned_way"][self._owners]
        self._costs = ways["least_cost"] + self.changed * operations["change_cost"][self._owners]

    def least(self, scores: Floats) -> Ints:
        return np.lexsort((self.changed, self._costs, scores, self._owners)).take(self._firsts)

    def worth_it(self, worths: Floats) -> Ints:
        """The cheapest, if a tick of each operation is worth so much."""
        return self.least(self._costs + worths[self._owners] * self._durations)


def _wishes(shop: ProblemData, ways: Ints, wait: bool) -> Solution:
    operations, wishes = shop.operations, blank_solutions(shop)
    wishes.way[:] = ways
    wishes.start[:] = operations["base"] if wait else 0
    owners = seat_owners(shop)
    keeps = ways == operations["planned_way"]
    seated = shop.planned_crew != NONE
    keeps[owners[seated][~shop.allowed[owners[seated], shop.planned_crew[seated]]]] = False
    wishes.crew[:] = np.where(keeps[owners], shop.planned_crew, NONE)
    return wishes
