"""Durations for other crews, estimated from the one duration that an operation has."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, islice
from statistics import fmean

from recrew.engine.model.assumptions import Assumptions as Assumptions
from recrew.engine.model.plan import Makeup, Operation, Plan, Way, makeup_of
from recrew.engine.model.resources import cumulative_workers
from recrew.engine.model.units import Time, snap

MOST_WAYS = 16
"""Estimates per operation. With many grades, the crews nearest to the known one are taken."""
MOST_MOVES = 2
"""An estimated crew adds at most this many people to the known one, and drops at most as many."""


def default_assumptions(plan: Plan) -> Assumptions:
    """A first guess: a grade is as much faster as it is better paid, up to twice."""
    rates = {
        grade: fmean(worker.rate for worker in plan.workers if worker.grade == grade)
        for grade in dict.fromkeys(worker.grade for worker in plan.workers)
    }
    least = min((rate for rate in rates.values() if rate), default=1)
    efficiency = {grade: round(min(max(rate / least, 1), 2), 2) for grade, rate in rates.items()}
    largest = max(len(operation.crew) for operation in plan.operations)
    return Assumptions(efficiency, largest_crew=max(min(largest + 1, len(plan.workers)), 1))


def worth_estimating(plan: Plan) -> bool:
    """Whether most crewed operations have a single duration, and there is anyone else to send."""
    crewed = [operation for operation in plan.operations if operation.crew]
    single = sum(len(op.ways) == 1 and _known_way(op) is not None for op in crewed)
    movable = len(plan.workers) - len(cumulative_workers(plan))
    return len(plan.workers) > 1 and movable > 0 and 2 * single > len(crewed)


def has_estimates(plan: Plan) -> bool:
    return any(way.estimated for operation in plan.operations for way in operation.ways)


def estimate_ways(plan: Plan, assumptions: Assumptions) -> Plan:
    """Add estimated ways to each operation that has one known way, in place of earlier ones."""
    cumulative = cumulative_workers(plan)
    staff = Counter(worker.grade for worker in plan.workers if worker.name not in cumulative)

    @cache
    def alternatives(known: Makeup, staying: Makeup) -> list[tuple[Makeup, float]]:
        """`staying` are the operation's cumulative workers, who are in each of its crews."""
        fixed = Counter(dict(staying))
        near = _crews_near(known, staff + fixed, assumptions) if staff else ()
        crews = islice((crew for crew in near if fixed <= Counter(dict(crew))), MOST_WAYS)
        return [(crew, assumptions.speed(known) / assumptions.speed(crew)) for crew in crews]

    def with_estimates(operation: Operation) -> Operation:
        if (known := _known_way(operation)) is None:
            return operation
        staying = plan.makeup(name for name in operation.crew if name in cumulative)
        estimates = (
            Way(crew, _scaled(known.duration, factor, plan), known.method, known.extra_cost, True)
            for crew, factor in alternatives(known.makeup, staying)
            if operation.way(crew, known.method) is None
        )
        return replace(operation, ways=(*operation.ways, *estimates))

    operations = (with_estimates(_without_estimates(plan, each)) for each in plan.operations)
    return replace(plan, operations=tuple(operations))


def drop_estimates(plan: Plan) -> Plan:
    """Remove the estimated ways, except those that the baseline or a lock uses."""
    return replace(plan, operations=tuple(_without_estimates(plan, op) for op in plan.operations))


def _without_estimates(plan: Plan, operation: Operation) -> Operation:
    in_use = {(plan.makeup(operation.crew), operation.method)}
    if operation.lock.crew is not None:
        in_use.add((plan.makeup(operation.lock.crew), operation.lock.method))
    ways = (w for w in operation.ways if not w.estimated or (w.makeup, w.method) in in_use)
    return replace(operation, ways=tuple(ways))


def _known_way(operation: Operation) -> Way | None:
    """Its only given way with a crew. Where there are several, the user has listed what can be."""
    given = [way for way in operation.ways if way.makeup and not way.estimated]
    return given[0] if len(given) == 1 and given[0].duration else None


def _crews_near(known: Makeup, staff: Counter[str], assumptions: Assumptions) -> Iterator[Makeup]:
    """The allowed make-ups other than `known`, those with the fewest people changed first."""
    people = Counter(dict(known))
    size = people.total()
    smallest, largest = min(size, assumptions.smallest_crew), max(size, assumptions.largest_crew)
    grades = sorted(staff, key=lambda grade: grade not in people)
    moves = [(more, fewer) for fewer in range(MOST_MOVES + 1) for more in range(MOST_MOVES + 1)]
    for more, fewer in sorted(moves, key=sum)[1:]:
        if not smallest <= size + more - fewer <= largest:
            continue
        for dropped in map(Counter, combinations_with_replacement(people, fewer)):
            kept = people - dropped
            if not dropped <= people or (assumptions.keep_grades and len(kept) < len(people)):
                continue
            others = [grade for grade in grades if grade not in dropped]
            for added in combinations_with_replacement(others, more):
                if (crew := kept + Counter(added)) <= staff:
                    yield makeup_of(crew.elements())


def _scaled(duration: Time, factor: float, plan: Plan) -> Time:
    """Rounded to about two digits, since an estimate knows no more."""
    step = Fraction(10) ** math.floor(math.log10(duration / 2) - 1)
    return max(snap(snap(duration * factor, step), plan.time_step), plan.time_step)
