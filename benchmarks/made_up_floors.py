"""Made-up dated plans with the floor's rules, generated from seeds."""

from dataclasses import replace
from datetime import datetime
from fractions import Fraction
from random import Random

from recrew.engine.disruptions import Absence, Breakdown, Delay
from recrew.engine.model.operation import Resource, resources_of
from recrew.engine.model.plan import (
    Link,
    Operation,
    Plan,
    Project,
    Station,
    Way,
    Worker,
    makeup_of,
)
from recrew.engine.model.units import SECOND, ZERO, Key
from recrew.engine.rescheduling.situation import situate
from recrew.io import Book
from recrew.io.calendars.calendar_hours import shop_hours
from recrew.io.calendars.shop_calendar import HOUR, Calendar, OvertimeOffer, Shift

_MONDAY, _WEEKDAYS = datetime(2027, 3, 1), frozenset(range(5))
_SATURDAY = OvertimeOffer(frozenset([5]), (8 * HOUR, 16 * HOUR), Fraction(2))
ONE_SHIFT = Calendar(
    _MONDAY.replace(hour=8),
    overtime=(OvertimeOffer(_WEEKDAYS, (18 * HOUR, 21 * HOUR), Fraction(3, 2)), _SATURDAY),
)
TWO_SHIFTS = Calendar(
    _MONDAY.replace(hour=6),
    (
        Shift(_WEEKDAYS, (6 * HOUR, 14 * HOUR), "Early"),
        Shift(_WEEKDAYS, (14 * HOUR, 22 * HOUR), "Late"),
    ),
    overtime=(
        OvertimeOffer(_WEEKDAYS, (14 * HOUR, 16 * HOUR), Fraction(3, 2), "Early"),
        OvertimeOffer(_WEEKDAYS, (12 * HOUR, 14 * HOUR), Fraction(3, 2), "Late"),
        _SATURDAY,
    ),
)


def dated_twin(plan: Plan) -> Plan:
    """The same plan in hours of a five-day week, with Saturday mornings on offer as overtime."""
    mornings = OvertimeOffer(frozenset([5]), (8 * HOUR, 12 * HOUR), Fraction(3, 2))
    calendar = Calendar(_MONDAY.replace(hour=8), overtime=(mornings,))
    return replace(plan, hours=shop_hours(calendar, plan.workers))


def off_the_hour(plan: Plan) -> Plan:
    """With now seven minutes before the moment that its disruptions touch."""
    situation = situate(plan)
    return replace(plan, now=situation.timing.instant(situation.now_clock - Fraction(7, 60)))


def floor_shop(
    valves: int,
    seed: int = 0,
    *,
    length: int = 14,
    calendar: Calendar = TWO_SHIFTS,
    one_way: bool = False,
    step: Fraction = Fraction(1),
) -> Book:
    """Valves of `length` operations in a row, which share workers, a crane and an oven for two.

    Pending are a delay, a short and a long absence, and a breakdown. With several valves, overtime
    is limited to 24 hours a month. Durations are multiples of `step` hours.
    """
    dice, workers = Random(seed), _roster(valves, calendar)
    projects = [Project(f"Valve {number + 1}", ZERO) for number in range(valves)]
    drafts = [
        _operation(dice, Key(project.name, str(number)), workers, one_way, step)
        for number in range(1, length + 1)
        for project in projects
    ]
    hours, stations = shop_hours(calendar, workers), (Station("Crane"), Station("Oven", 2))
    plan = Plan(tuple(drafts), tuple(projects), workers, stations=stations, hours=hours)
    plan = _scheduled(replace(plan, time_step=SECOND))
    ends = {each.key.project: plan.planned_finish(each) for each in plan.operations}
    dues = [Project(name, end + dice.randint(16, 32)) for name, end in ends.items()]
    late = plan.operations[2 * valves]
    days = [Fraction(int(late.start) + dice.randint(24, 96)) for _ in range(3)]
    disruptions = (
        Delay(late.key, Fraction(dice.randint(16, 24))),
        Absence(workers[0].name, days[0], days[0] + 2),
        Absence(workers[1].name, days[1], days[1] + 32),
        Breakdown("Crane", days[2], days[2] + 12),
    )
    return Book(replace(plan, projects=tuple(dues), disruptions=disruptions), calendar)


def _roster(valves: int, calendar: Calendar) -> tuple[Worker, ...]:
    """On each shift, every third worker is a senior, and every other one welds."""
    shifts = sorted({shift.name for shift in calendar.shifts})
    heads = max(3, -(-3 * valves // len(shifts)))
    return tuple(
        Worker(
            f"W{number:02}{shift[:1]}",
            "AB"[number % 3 == 2],
            Fraction(50 if number % 3 == 2 else 40),
            shift=shift,
            skills=("welding",) * (number % 2 == 0),
            overtime_limit=Fraction(24) if valves > 1 else None,
        )
        for number in range(heads)
        for shift in shifts
    )


def _operation(
    dice: Random, key: Key, workers: tuple[Worker, ...], one_way: bool, step: Fraction
) -> Operation:
    before = Key(key.project, str(int(key.id) - 1))
    lag = Fraction(dice.choice([0] * 7 + [12]))
    links = (Link(before, lag=lag, elapsed=bool(lag)),) if key.id != "1" else ()
    if dice.random() < 0.1:
        cure = Way((), Fraction(dice.choice([24, 48])), elapsed=True)
        return Operation(key, ZERO, (cure,), links=links, station="Oven")
    work, shift = dice.uniform(12, 36), dice.choice(workers).shift
    crew = dice.sample([x for x in workers if x.shift == shift], dice.randint(1, 2))
    planned = makeup_of(worker.grade for worker in crew)
    makeups = [planned] if one_way else sorted({planned, *map(makeup_of, ["A", "AA", "AB", "AAB"])})
    speeds = (sum(count * (1.25 if grade == "B" else 1) for grade, count in x) for x in makeups)
    durations = (round(work / speed**0.7 / step) * step for speed in speeds)
    welds = any(worker.skills for worker in crew) and dice.random() < 0.4
    return Operation(
        key,
        ZERO,
        tuple(map(Way, makeups, durations)),
        tuple(worker.name for worker in crew),
        change_cost=Fraction(20 * dice.randint(2, 6)),
        links=links,
        station=dice.choice(["Crane", *[""] * 9]),
        skills=(("welding", 1),) * welds,
    )


def _scheduled(plan: Plan) -> Plan:
    """Each operation in turn, as soon as its predecessor and its resources allow."""
    timing, operations = plan.timing, []
    ends: dict[Key | Resource, Fraction] = {}
    for each in plan.operations:
        resources = resources_of(each, each.crew)
        bounds = [ends[link.predecessor] + link.lag for link in each.links]
        ready = max([ZERO, *bounds, *(ends.get(resource, ZERO) for resource in resources)])
        assigned = timing.assign(each, timing.instant(ready), each.crew, plan.planned_way(each))
        assert assigned
        ends |= dict.fromkeys([each.key, *resources], timing.span(assigned).until)
        operations.append(replace(each, start=assigned.start))
    return replace(plan, operations=tuple(operations))
