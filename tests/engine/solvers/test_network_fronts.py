"""The quality of a network's front, by iterations, so that no clock has a say."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from brute_force import brute_force_network, points_of
from random_floors import ORIGIN
from tiny import ROSTER, key, operation, plan

from recrew.engine import Delay, Stop, situate, solve
from recrew.engine.model.plan import Station, Worker
from recrew.engine.model.resources import Downtime, Unavailability
from recrew.engine.solvers.settling import far_corner, hypervolume
from recrew.io.calendars.calendar_hours import shop_hours
from recrew.io.calendars.shop_calendar import HOUR, Calendar, OvertimeOffer, Shift

FAR = Fraction(900)


def products(seed, count, length, workers=ROSTER):
    """Chains side by side, each planned for one worker. The first is delayed."""
    dice, operations, ends = Random(seed), [], []
    for product, worker in zip("PQRSTU"[:count], workers, strict=False):
        clock = 0
        for step in range(length):
            alone = dice.randint(3, 5)
            ways = {"1A": alone, "2A": alone - dice.randint(1, 2), "1B": alone - 1}
            after, cost = [step - 1] * bool(step), Fraction(dice.randint(0, 2))
            operations.append(
                operation(
                    step,
                    clock,
                    worker.name,
                    ways,
                    after,
                    product,
                    change_cost=cost,
                    station=product,
                )
            )
            clock += ways[f"1{worker.grade}"]
        ends.append(clock)
    return plan(operations, max(ends) + 1, Delay(key(0), Fraction(3)), workers=workers)


def dated(shop, *offers):
    """In a shop that works from 8:00 to 16:00 on weekdays."""
    days = (Shift(frozenset(range(5)), (8 * HOUR, 16 * HOUR), ""),)
    hours = shop_hours(Calendar(ORIGIN, days, overtime=offers), shop.workers)
    return replace(shop, hours=hours)


def evenings(shop, pay):
    return dated(shop, OvertimeOffer(frozenset(range(5)), (17 * HOUR, 19 * HOUR), Fraction(pay)))


def with_each(shop, **fields):
    return replace(shop, operations=tuple(replace(each, **fields) for each in shop.operations))


def everyone_welds(shop):
    workers = tuple(replace(each, skills=("weld",)) for each in shop.workers)
    return with_each(replace(shop, workers=workers), skills=(("weld", 1),))


IDLE_RULES = {
    "a far deadline": lambda shop: with_each(shop, deadline=FAR),
    "a skill that all hold": everyone_welds,
    "a station for two": lambda shop: replace(shop, stations=(Station("P", 2),)),
    "a far breakdown": lambda shop: replace(shop, breakdowns=(Downtime("P", FAR, FAR + 1),)),
    "a far absence": lambda shop: replace(shop, absences=(Unavailability("a1", FAR, FAR + 1),)),
    "a far departure": lambda shop: replace(
        shop, workers=(replace(shop.workers[0], leaves=FAR), *shop.workers[1:])
    ),
}


@pytest.mark.parametrize("seed", range(4))
def test_the_front_of_a_tiny_network_is_that_of_brute_force(seed):
    situation = situate(products(seed, 2, 2))
    front = points_of(solve(situation, Stop(iterations=3)))
    assert len(front) > 1
    assert front == brute_force_network(situation, until=10)


@pytest.mark.parametrize("on_clock", [False, True])
@pytest.mark.parametrize("rule", IDLE_RULES)
def test_a_rule_that_cannot_bind_leaves_the_front_as_it_is(rule, on_clock):
    shop = products(1, 2, 3)
    ruled = IDLE_RULES[rule](dated(shop) if on_clock else shop)
    plain, front = (points_of(solve(each, Stop(iterations=4))) for each in (shop, ruled))
    assert len(plain) > 2
    assert front == plain


def test_overtime_on_offer_makes_a_shops_front_no_worse():
    workers = (*(Worker(f"a{n}", "A") for n in range(5)), Worker("b1", "B", Fraction(2)))
    shop = products(0, 5, 8, workers)
    plain, offered = (solve(each, Stop(iterations=8)) for each in (shop, evenings(shop, 3)))
    corner = far_corner(plain.points)
    assert offered.lateness == plain.lateness == 0
    assert hypervolume(offered.points, corner) >= 0.99 * hypervolume(plain.points, corner)
