"""Seeded random plans with every kind of disruption, link and lock."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from random import Random

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import (
    Link,
    LinkKind,
    Lock,
    Operation,
    Plan,
    Progress,
    Project,
    Status,
    Way,
    Worker,
    makeup_of,
)
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.situation import situate


def random_chain(seed, length=4, longest=5, *, locks=True, shared=False):
    """A serial plan in whole time units, small enough for brute force by default.

    Only its first operation may have recorded progress, as work out of order breaks the chain.
    """
    dice = Random(seed)

    def make():
        plan = _chain(dice, length, longest)
        return _disturbed(
            dice, with_shares(dice, plan) if shared else plan, locks, plan.operations[:1]
        )

    return situated(make)


def random_network(seed, size=14, *, locks=True):
    """Its baseline is careless, so it may double-book people and break links."""
    dice = Random(seed)
    return situated(lambda: _disturbed(dice, _network(dice, size), locks))


def random_shared_network(seed, size=14, *, locks=True):
    """The same with pools and shares, and at times with its overlaps kept."""
    dice = Random(seed)

    def make():
        plan = replace(with_shares(dice, _network(dice, size)), keep_overlaps=dice.random() < 0.3)
        return _disturbed(dice, plan, locks)

    return situated(make)


def situated(make):
    while True:
        try:
            return situate(make())
        except PlanError:  # Such as a delay of something recorded as started.
            continue


def with_shares(dice, plan):
    """Make about half of the workers cumulative."""
    capacities = [Fraction(1), Fraction(1), Fraction(4, 5), Fraction(2), Fraction(3)]
    shares = [Fraction(7, 100), Fraction(1, 3), Fraction(1, 2), Fraction(3, 4), Fraction(2)]
    shared = {w.name: dice.choice(capacities) for w in plan.workers if dice.random() < 0.5}
    workers = tuple(replace(w, capacity=shared.get(w.name, w.capacity)) for w in plan.workers)
    operations = tuple(
        replace(o, shares=tuple((name, dice.choice(shares)) for name in o.crew if name in shared))
        for o in plan.operations
    )
    return replace(plan, workers=workers, operations=operations)


def _roster(dice, grades):
    rates = [Fraction(1), Fraction(1), Fraction(3, 2), Fraction(2)]
    return tuple(Worker(f"w{n}", grade, dice.choice(rates)) for n, grade in enumerate(grades))


def random_operation(dice, key, start, workers, durations):
    crews = [crew for size in range(4) for crew in combinations(workers, size)]
    chosen = [(dice.choice(crews), dice.choice(["", "", "x"])) for _ in range(dice.randint(1, 4))]
    ways = {}
    for crew, method in chosen:
        makeup, extra = makeup_of(w.grade for w in crew), Fraction(dice.choice([0, 0, 3, 8]))
        ways.setdefault(
            (makeup, method), Way(makeup, Fraction(dice.choice(durations)), method, extra)
        )
    crew, method = chosen[0]
    operation = Operation(
        key, Fraction(start), tuple(ways.values()), tuple(w.name for w in crew), method
    )
    return replace(operation, change_cost=Fraction(dice.randint(0, 3)))


def _chain(dice, length, longest):
    workers, operations, clock = _roster(dice, "AAB"), [], 0
    for number in range(length):
        key = Key(dice.choice("PPPQ"), str(number))
        lag = Fraction(dice.choice([0, 0, 0, 1]))
        links = (Link(operations[-1].key, lag=lag),) if operations else ()
        start = clock + lag + dice.choice([0, 0, 2])
        operation = random_operation(dice, key, start, workers, range(longest + 1))
        operations.append(replace(operation, links=links, station=dice.choice(["", "S"])))
        clock = start + operation.ways[0].duration
    return _plan(dice, operations, workers, clock)


def _network(dice, size):
    workers, operations = _roster(dice, "AAAABB"), []
    for number in range(size):
        key = Key(dice.choice("PQ"), str(number))
        operation = random_operation(dice, key, 3 * number + dice.randint(0, 6), workers, range(9))
        links = tuple(
            Link(before.key, dice.choice([LinkKind.FS] * 4 + list(LinkKind)), Fraction(lag))
            for before in dice.sample(operations, min(number, dice.randint(0, 2)))
            for lag in [dice.choice([0, 0, 0, 3, -2, -9])]
        )
        operations.append(replace(operation, links=links, station=dice.choice(["", "", "S", "T"])))
    dice.shuffle(operations)
    return _plan(dice, operations, workers, 3 * size + 10)


def _plan(dice, operations, workers, end):
    projects = tuple(
        Project(
            name, end + dice.randint(-3, 4), dice.choice([None, None, Fraction(1), Fraction(4)])
        )
        for name in "PQ"
    )
    early = dice.random() < 0.7
    return Plan(
        tuple(operations), projects, workers, allow_early_start=early, time_step=Fraction(1)
    )


def _disturbed(dice, plan, locks, recordable=None):
    """`recordable` limits the operations that may get recorded progress."""
    end = int(max(operation.start for operation in plan.operations)) + 3

    def moment():
        return Fraction(dice.randint(0, end))

    def disruption():
        operation, amount = dice.choice(plan.operations), Fraction(dice.randint(1, 5))
        start = moment()
        return dice.choice(
            [
                Rework(operation.key, amount),
                ProcessChange(operation.key, dice.choice([Fraction(2), Fraction(1, 2)])),
                Delay(operation.key, amount),
                Delay(operation.key, until=start),
                Absence(dice.choice(plan.workers).name, start, start + amount),
                Absence(dice.choice(plan.workers).name, start, start + 2 * amount),
                DueChange(operation.key.project, start + amount),
                ExtraWork(operation.key, amount, operation.crew),
            ]
        )

    operation = dice.choice(plan.operations)
    locked = [
        Lock(crew=operation.crew, method=operation.method),
        Lock(barred=(dice.choice(plan.workers).name,)),
        Lock(start=operation.start + dice.randint(0, 6)),
    ]
    steered = [replace(operation, lock=lock) if locks else operation for lock in locked]
    recorded = replace(operation, progress=Progress(dice.choice(list(Status))))
    steered.append(recorded if operation in (recordable or plan.operations) else operation)
    plan = plan.with_operation(dice.choice(steered + [operation] * 4))
    disruptions = tuple(disruption() for _ in range(dice.randint(0, 3)))
    return replace(plan, disruptions=disruptions, now=dice.choice([None, None, None, moment()]))
