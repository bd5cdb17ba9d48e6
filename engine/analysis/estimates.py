"""Durations for other crews, estimated from the one duration that an operation has."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, islice
from statistics import fmean

from recrew.engine.messages import tr
from recrew.engine.model.assumptions import Assumptions
from recrew.engine.model.plan import Makeup, Operation, Plan, Way, makeup_of
from recrew.engine.model.resources import cumulative_workers
from recrew.engine.model.units import MONEY_STEP, ZERO, Time, snap

MOST_WAYS = 16
"""Estimates per operation. With many grades, the crews nearest to the known one are taken."""
MOST_EFFICIENT = 2
QUARTER_HOUR = Fraction(1, 4)
MOST_MOVES = 2
"""An estimated crew adds at most this many people to the known one, and drops at most as many."""


def default_assumptions(plan: Plan) -> Assumptions:
    """The saved assumptions, or else that a grade is as much faster as it is better paid."""
    rates = {
        grade: fmean(worker.rate for worker in plan.workers if worker.grade == grade)
        for grade in dict.fromkeys(worker.grade for worker in plan.workers)
    }
    least = min((rate for rate in rates.values() if rate), default=1)
    efficiency = {
        grade: round(min(max(rate / least, 1), MOST_EFFICIENT), 2) for grade, rate in rates.items()
    }
    if kept := plan.assumptions:
        return replace(kept, efficiency=efficiency | dict(kept.efficiency))
    largest = max(len(operation.crew) for operation in plan.operations)
    return Assumptions(efficiency, largest_crew=max(min(largest + 1, len(plan.workers)), 1))


def worth_estimating(plan: Plan) -> bool:
    """Whether most crewed operations have a single duration, and there is anyone else to send."""
    crewed = [operation for operation in plan.operations if operation.crew]
    single = sum(len(op.ways) == 1 and _known_way(op) is not None for op in crewed)
    return 2 * single > len(crewed) and any(map(_Estimator(plan, Assumptions({})).ways, crewed))


def has_estimates(plan: Plan) -> bool:
    return any(way.estimated for operation in plan.operations for way in operation.ways)


def estimate_ways(plan: Plan, assumptions: Assumptions) -> Plan:
    """Add estimated ways to each operation that has one known way, in place of earlier ones.

    They add only people of the operation's own trades or skills.
    """
    estimator = _Estimator(plan, assumptions)
    known = (_without_estimates(plan, operation) for operation in plan.operations)
    operations = tuple(replace(each, ways=(*each.ways, *estimator.ways(each))) for each in known)
    return _with_operations(plan, operations, assumptions)


def drop_estimates(plan: Plan) -> Plan:
    """Remove the estimated ways, except those that the baseline or a lock uses."""
    operations = tuple(_without_estimates(plan, each) for each in plan.operations)
    return _with_operations(plan, operations, plan.assumptions)


def _with_operations(
    plan: Plan, operations: tuple[Operation, ...], assumptions: Assumptions | None
) -> Plan:
    has_any = any(way.estimated for operation in operations for way in operation.ways)
    return replace(plan, operations=operations, assumptions=assumptions if has_any else None)


class _Estimator:
    def __init__(self, plan: Plan, assumptions: Assumptions) -> None:
        self._plan, self._assumptions = plan, assumptions
        self._cumulative = cumulative_workers(plan)
        self._movable = [
            each
            for each in plan.workers
            if each.name not in self._cumulative and each.leaves is None
        ]
        self._alternatives = cache(self._crews)

    def ways(self, operation: Operation) -> list[Way]:
        if (known := _known_way(operation)) is None:
            return []
        staying = self._plan.makeup(name for name in operation.crew if name in self._cumulative)
        skills = frozenset(skill for skill, _ in operation.skills)
        ways = []
        for crew, factor in self._alternatives(known.makeup, staying, skills):
            duration = _scaled(known.duration, factor, self._plan)
            # Rounding must not make a faster crew the slower one, nor the reverse.
            is_sound = (duration < known.duration) == (factor < 1)
            if is_sound and operation.way(crew, known.method) is None:
                ways.append(Way(crew, duration, known.method, known.extra_cost, True))
        return ways + list(self._more_hands(operation, known))

    def _gang_size(self, operation: Operation) -> Fraction:
        """How many of a pool it takes, or its head count if that leaves nobody else to send."""
        if len(operation.crew) == 1:
            return operation.share(operation.crew[0])
        grades = {self._plan.roster[name].grade for name in operation.crew}
        pool = [each for each in self._plan.workers if each.grade in grades]
        takes_all = len(grades) == 1 and len(pool) == len(operation.crew)
        return Fraction(len(pool)) if takes_all and all(x.is_unnamed for x in pool) else ZERO

    def _more_hands(self, operation: Operation, known: Way) -> Iterator[Way]:
        """The ways in which a gang takes on people from outside its pool, at its own rate."""
        if (heads := self._gang_size(operation)) < 2:
            return
        gang = self._plan.roster[operation.crew[0]]
        # A gang divides its work, so each hand that it has counts in full.
        added = float(heads)
        for more in range(1, MOST_MOVES + 1):
            added += self._assumptions.returns**more
            duration = _scaled(known.duration, float(heads) / added, self._plan)
            hands = tr("{count} more in the gang", count=more)
            method = f"{known.method} {hands}".strip()
            if duration < known.duration and operation.way(known.makeup, method) is None:
                cost = snap(known.extra_cost + more * gang.rate * duration, MONEY_STEP)
                yield Way(known.makeup, duration, method, cost, True)

    def _crews(
        self, known: Makeup, staying: Makeup, skills: frozenset[str]
    ) -> list[tuple[Makeup, float]]:
        """`staying` are the operation's cumulative workers, who are in each of its crews."""
        # A way names grades, not people, so another grade counts only if all of it is skilled.
        unskilled = {each.grade for each in self._movable if skills.isdisjoint(each.skills)}
        barred, fixed, speed = (
            unskilled - dict(known).keys(),
            Counter(dict(staying)),
            self._assumptions.speed,
        )
        staff = Counter(each.grade for each in self._movable if each.grade not in barred)
        near = _crews_near(known, staff + fixed, self._assumptions) if staff else ()
        crews = islice((crew for crew in near if fixed <= Counter(dict(crew))), MOST_WAYS)
        return [(crew, speed(known) / speed(crew)) for crew in crews]


def _without_estimates(plan: Plan, operation: Operation) -> Operation:
    in_use = {(plan.makeup(operation.crew), operation.method)}
    if operation.lock.crew is not None:
        in_use.add((plan.makeup(operation.lock.crew), operation.lock.method))
    ways = (w for w in operation.ways if not w.estimated or (w.makeup, w.method) in in_use)
    return replace(operation, ways=tuple(ways))


def _known_way(operation: Operation) -> Way | None:
    """Its only given way with a crew. Where there are several, the user has listed what can be."""
    given = [way for way in operation.ways if way.makeup and not way.estimated]
    if len(given) != 1 or operation.exempt_from_estimates or given[0].elapsed:
        return None
    return given[0] if given[0].duration else None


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
    """Rounded to about two digits, since an estimate knows no more; at most to a quarter hour."""
    step = Fraction(10) ** math.floor(math.log10(duration / 2) - 1)
    least = QUARTER_HOUR if plan.hours else plan.time_step
    if plan.hours:
        step = max(step, least)
    return max(snap(snap(duration * factor, step), least), least)
