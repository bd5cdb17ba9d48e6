"""Made-up plans for the benchmarks.

python benchmarks/made_up.py VALVES FILE.xlsx     writes a shop of so many valves
"""

import itertools
import sys
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

from recrew.engine.disruptions import Absence, Delay
from recrew.engine.model.plan import Link, Operation, Plan, Project, Station, Way, Worker, makeup_of
from recrew.engine.model.resources import Unavailability
from recrew.engine.model.units import Key

PAPER_SIZES = {10: (2, 6), 30: (6, 18), 60: (12, 36)}
"""For each number of operations, the two that are disrupted."""
PAPER_MODES = (3, 6)
PAPER_DELAYS = (0.1, 0.3, 0.5)


def paper_cases() -> Iterator[tuple[str, Plan]]:
    """The paper's design: 12 combinations × 2 draws × 3 delays."""
    for (size, places), modes in itertools.product(PAPER_SIZES.items(), PAPER_MODES):
        for place, draw, share in itertools.product(places, (1, 2), PAPER_DELAYS):
            name = f"{size}-{modes}-{place}-{draw}"
            yield f"{name}-{share}", serial_case(Random(name), size, modes, place, share)


def serial_case(
    dice: Random, size: int, modes: int, place: int, share: float, grain: int = 1
) -> Plan:
    """The paper's distributions. `grain` 60 gives the same in minutes."""
    operations: list[Operation] = []
    clock, recoverable = Fraction(0), Fraction(0)
    for number in range(1, size + 1):
        mean = dice.uniform(20, 200) * grain
        durations = sorted(round(dice.uniform(0.8, 1.2) * mean) for _ in range(modes))
        costs = sorted((dice.randint(20, 100) for _ in range(modes)), reverse=True)
        ways = tuple(
            Way((), Fraction(duration), f"M{at}", Fraction(cost))
            for at, (duration, cost) in enumerate(zip(durations, costs, strict=True))
        )
        planned, links = dice.choice(ways), tuple(Link(each.key) for each in operations[-1:])
        operation = Operation(Key("Order", str(number)), clock, ways, (), planned.method)
        operations.append(replace(operation, links=links, change_cost=Fraction(dice.randint(2, 7))))
        clock += planned.duration
        recoverable += planned.duration - ways[0].duration if number >= place else 0
    delay = Delay(operations[place - 1].key, Fraction(max(1, round(share * recoverable))))
    return Plan(tuple(operations), (Project("Order", clock),), disruptions=(delay,))


def valve_shop(valves: int, seed: int = 0) -> Plan:
    """Valves of 24 operations that share 8 workers to every 3 valves, with a delay and absences."""
    dice, workers = Random(seed), _roster(max(6, valves * 8 // 3))
    free = dict.fromkeys(workers, Fraction(0))
    ready = [Fraction(dice.randint(0, 40)) for _ in range(valves)]
    chains: list[list[Operation]] = [[] for _ in range(valves)]
    while unfinished := [valve for valve in range(valves) if len(chains[valve]) < 24]:
        valve = min(unfinished, key=ready.__getitem__)
        key = Key(f"Valve {valve + 1}", str(len(chains[valve]) + 1))
        operation, ready[valve] = _booked(dice, key, ready[valve], free)
        links = tuple(Link(each.key) for each in chains[valve][-1:])
        chains[valve].append(replace(operation, links=links))
    projects = tuple(
        Project(c[0].key.project, end + 10) for c, end in zip(chains, ready, strict=True)
    )
    hit = chains[0][3]
    away = (Absence(worker.name, hit.start + 100, hit.start + 260) for worker in workers[1::16])
    disruptions = (Delay(hit.key, Fraction(60)), *away)
    return Plan(tuple(itertools.chain(*chains)), projects, workers, disruptions)


def cylinder(size: int, seed: int = 0) -> Plan:
    """One product of four sub-assemblies, each at its own station, joined every twelfth operation.

    Ten workers share the work, and an early operation is delayed.
    """
    dice, workers = Random(seed), _roster(10)
    free, ends = dict.fromkeys(workers, Fraction(0)), dict[Key, Fraction]()
    latest: dict[str, Key] = {}
    operations: list[Operation] = []
    for number in range(1, size + 1):
        key, station, joins = Key("Cylinder", str(number)), f"S{number % 4}", number % 12 == 0
        before = sorted({last for name, last in latest.items() if joins or name == station})
        ready = max((ends[each] for each in before), default=Fraction(0))
        operation, ends[key] = _booked(dice, key, ready, free)
        operations.append(replace(operation, links=tuple(map(Link, before)), station=station))
        latest |= dict.fromkeys(latest if joins else [station], key)
    project, delay = Project("Cylinder", max(ends.values())), Delay(operations[4].key, Fraction(40))
    return Plan(tuple(operations), (project,), workers, (delay,))


def overhaul(size: int, seed: int = 0) -> Plan:
    """One machine taken apart by 20 fitters with certificates and leave, in eight cramped zones.

    It is due at its start, so its lateness is its makespan.
    """
    dice = Random(seed)
    certificates = [("engines",)] * 6 + [("avionics",)] * 3 + [()] * 11
    workers = tuple(Worker(f"W{n:02}", "A", skills=own) for n, own in enumerate(certificates))
    free, ends = dict.fromkeys(workers, Fraction(0)), dict[Key, Fraction]()
    operations = []
    for number in range(size):
        skill = dice.choice(["engines"] * 3 + ["avionics"] + [""] * 12)
        by_turn = sorted(workers, key=free.__getitem__)
        first = next(each for each in by_turn if not skill or skill in each.skills)
        crew = [first, *[each for each in by_turn if each != first][: dice.choice([0, 1, 1, 2, 3])]]
        before = dice.sample(list(ends)[-100:], min(len(ends), dice.randint(0, 2)))
        start = max([*(free[each] for each in crew), *(ends[each] for each in before)])
        way = Way((("A", len(crew)),), Fraction(dice.choice([1, 1, 2, 2, 4, 4, 8, 16, 24])))
        key, names = Key("Overhaul", str(number + 1)), tuple(each.name for each in crew)
        operation = Operation(key, start, (way,), names, links=tuple(map(Link, before)))
        skills = ((skill, 1),) * bool(skill)
        operations.append(replace(operation, station=f"Zone {dice.randrange(8)}", skills=skills))
        ends[key] = start + way.duration
        free.update(dict.fromkeys(crew, ends[key]))
    leaves = ((each.name, Fraction(dice.randrange(size // 2))) for each in dice.sample(workers, 10))
    return Plan(
        tuple(operations),
        (Project("Overhaul", Fraction(0)),),
        workers,
        absences=tuple(Unavailability(name, start, start + 32) for name, start in leaves),
        now=Fraction(0),
        stations=tuple(Station(f"Zone {number}", 2) for number in range(8)),
    )


def _roster(heads: int) -> tuple[Worker, ...]:
    """Every fourth worker is a senior."""
    return tuple(
        Worker(f"W{n:03}", "AB"[n % 4 == 3], Fraction(13 if n % 4 == 3 else 10, 10))
        for n in range(heads)
    )


def _booked(
    dice: Random, key: Key, ready: Fraction, free: dict[Worker, Fraction]
) -> tuple[Operation, Fraction]:
    """A new operation for the ordinary workers who are free first, and its finish."""
    ways = _crew_ways(dice)
    planned = dice.choice([way for way in ways if [grade for grade, _ in way.makeup] == ["A"]])
    ordinary = sorted((w for w in free if w.grade == "A"), key=lambda w: max(free[w], ready))
    crew = ordinary[: planned.makeup[0][1]]
    start = max(ready, *(free[worker] for worker in crew))
    free.update(dict.fromkeys(crew, start + planned.duration))
    names, change_cost = tuple(worker.name for worker in crew), Fraction(dice.randint(2, 7))
    return Operation(key, start, ways, names, change_cost=change_cost), start + planned.duration


def valve_in_minutes(heads: int) -> Plan:
    """One valve with a delay, timed to the minute, and a roster in which every rate differs."""
    dice, clock = Random(0), Fraction(0)
    workers = tuple(
        Worker(f"W{n:03}", "AB"[n % 4 == 3], Fraction(100 + 30 * (n % 4 == 3) + n, 100))
        for n in range(heads)
    )
    operations: list[Operation] = []
    for number in range(1, 25):
        ways, links = _crew_ways(dice, 60), tuple(Link(each.key) for each in operations[-1:])
        crew = tuple(w.name for w in dice.sample([w for w in workers if w.grade == "A"], 2))
        operation = Operation(Key("Valve", str(number)), clock, ways, crew, links=links)
        operations.append(replace(operation, change_cost=Fraction(60 * dice.randint(2, 7))))
        clock += next(way.duration for way in ways if way.makeup == makeup_of("AA"))
    delay = Delay(operations[8].key, Fraction(35 * 60))
    return Plan(tuple(operations), (Project("Valve", clock),), workers, (delay,))


def _crew_ways(dice: Random, grain: int = 1) -> tuple[Way, ...]:
    work, most = dice.uniform(25, 90) * grain, dice.randint(2, 4)
    crews = ["A" * a + "B" * b for a in range(5) for b in range(3) if 1 <= a + b <= most]
    return tuple(
        Way(makeup_of(crew), Fraction(round(work / (len(crew) + 0.25 * crew.count("B")) ** 0.65)))
        for crew in crews
    )


if __name__ == "__main__":
    from recrew.io import Book, save_book

    save_book(Path(sys.argv[2]), Book(valve_shop(int(sys.argv[1]))))
