"""Seeded random plans with all of the floor's rules mixed, on a grid of hours."""

from dataclasses import replace
from datetime import datetime, timedelta
from fractions import Fraction
from random import Random

from random_plans import random_operation, situated, with_shares

from recrew.engine.model.plan import (
    Link,
    LinkKind,
    Lock,
    NoOvertime,
    Plan,
    Project,
    Station,
    Worker,
)
from recrew.engine.model.resources import Downtime, Unavailability
from recrew.engine.model.units import Key, Stretch
from recrew.io.calendars.calendar_hours import shop_hours
from recrew.io.calendars.shop_calendar import HOUR, Calendar, OvertimeOffer, Shift

ORIGIN = datetime(2027, 3, 30, 8)
"""A Tuesday, two days before a month ends."""
_WEEKDAYS = frozenset(range(5))
CALENDAR = Calendar(
    ORIGIN,
    (
        Shift(_WEEKDAYS, (8 * HOUR, 12 * HOUR), "early"),
        Shift(_WEEKDAYS, (11 * HOUR, 14 * HOUR), "late"),
    ),
    overtime=(
        OvertimeOffer(_WEEKDAYS, (12 * HOUR, 14 * HOUR), Fraction(3, 2), "early"),
        OvertimeOffer(_WEEKDAYS, (15 * HOUR, 17 * HOUR), Fraction(2)),
        OvertimeOffer(frozenset([5]), (9 * HOUR, 12 * HOUR), Fraction(3, 2)),
    ),
)


def random_floor_chain(seed, length=3, *, limits=True):
    """Small enough for brute force."""
    dice = Random(seed)
    return situated(lambda: _plan(dice, "AAB", length, limits, is_chain=True))


def random_floor_network(seed, size=12):
    """Its baseline is careless, so it may double-book people and break links."""
    dice = Random(seed)
    return situated(lambda: _plan(dice, "AAAABB", size, True, is_chain=False))


def at(hours):
    return CALENDAR.time_at(ORIGIN + timedelta(hours=hours))


def _plan(dice, grades, count, limits, is_chain):
    workers = tuple(_worker(dice, number, grade, limits) for number, grade in enumerate(grades))
    operations, worked = [], 0
    for number in range(count):
        start = CALENDAR.time_at(CALENDAR.start_at(worked))
        key = Key(dice.choice("PPPQ"), str(number))
        operation = replace(
            random_operation(dice, key, 0, workers, range(5 if is_chain else 9)), start=start
        )
        links = _next_in_line(dice, operations) if is_chain else _any_links(dice, operations)
        operations.append(_with_rules(dice, replace(operation, links=links), workers))
        worked += int(operation.ways[0].duration) + dice.choice([0, 1]) if is_chain else 2
    end = int(at_clock(worked))
    penalties = [None, None, None, Fraction(1), Fraction(4)]
    plan = Plan(
        tuple(operations),
        tuple(Project(x, at(end + dice.randint(-6, 30)), dice.choice(penalties)) for x in "PQ"),
        workers,
        absences=tuple(Unavailability(x.name, *_away(dice, end)) for x in dice.sample(workers, 2)),
        now=at(dice.choice([0, 0, 1, 2, 6])),
        allow_early_start=dice.random() < 0.7,
        time_step=Fraction(1),
        stations=(Station("S"), Station("T", 2)),
        breakdowns=(Downtime(dice.choice("ST"), *_away(dice, end)),),
        pause_limit=Fraction(3),
        no_overtime=(NoOvertime(dice.choice(["", "w0"]), Stretch(Fraction(24), Fraction(40))),),
        hours=shop_hours(CALENDAR, workers),
    )
    return with_shares(dice, plan) if dice.random() < 0.25 else plan


def at_clock(worked):
    return CALENDAR.clock_at(CALENDAR.finish_at(worked))


def _worker(dice, number, grade, limits):
    return Worker(
        f"w{number}",
        grade,
        dice.choice([Fraction(1), Fraction(1), Fraction(3, 2), Fraction(2)]),
        shift=dice.choice(["", "", "early", "late"]),
        skills=tuple(skill for skill in ("weld", "test") if dice.random() < 0.5),
        overtime_limit=dice.choice([None, None, Fraction(0), Fraction(3) if limits else None]),
    )


def _away(dice, end):
    start = dice.randint(3, max(end, 4))
    return at(start), at(start + dice.choice([1, 2, 24, 30]))


def _next_in_line(dice, earlier):
    lag, elapsed = dice.choice([(0, False)] * 3 + [(1, False), (5, True), (20, True)])
    return tuple(Link(x.key, lag=Fraction(lag), elapsed=elapsed) for x in earlier[-1:])


def _any_links(dice, earlier):
    kinds, lags = [LinkKind.FS] * 4 + list(LinkKind), [0, 0, 0, 3, -2, -9]
    return tuple(
        Link(before.key, dice.choice(kinds), Fraction(dice.choice(lags)), dice.random() < 0.3)
        for before in dice.sample(earlier, min(len(earlier), dice.randint(0, 2)))
    )


def _with_rules(dice, operation, workers):
    clock = int(operation.start.clock)
    held = [skill for x in workers if x.name in operation.crew for skill in x.skills]
    ways = tuple(replace(way, elapsed=dice.random() < 0.12) for way in operation.ways)
    locks = [Lock(operation.crew, operation.method), Lock(barred=(dice.choice(workers).name,))]
    station, *more = dice.choice([[""], [""], ["S"], ["T"], ["T", "S"]])
    return replace(
        operation,
        ways=ways,
        station=station,
        more_stations=tuple(more),
        skills=tuple((x, held.count(x)) for x in sorted(set(held)) if dice.random() < 0.4),
        deadline=at(clock + dice.randint(4, 50)) if dice.random() < 0.15 else None,
        earliest_start=at(clock + dice.randint(1, 26)) if dice.random() < 0.3 else None,
        is_new=clock > 6 and dice.random() < 0.1,
        lock=dice.choice([*locks, Lock(start=at(clock + 24)), *[Lock()] * 30]),
    )
