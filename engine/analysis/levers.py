"""Whether a plan has any way to win time back, and what a new one would win."""

from dataclasses import dataclass

from recrew.engine.model.plan import Plan
from recrew.engine.model.units import ZERO, Money, Time
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.engine.solvers.stopping import Stop

SHORT_SEARCH_SECONDS = 1.0


@dataclass(frozen=True)
class Gain:
    """The best that a short search finds with a lever, against the best without it."""

    time_won: Time
    lateness: Time
    """The time late that is left, over all due dates and deadlines."""
    extra_cost: Money
    options: int
    deviation_won: Time


def has_no_lever(situation: Situation) -> bool:
    """Whether no open work has a choice of durations, and nobody may work overtime."""
    return not situation.offers_overtime and all(
        len({way.duration for way in operation.ways}) == 1
        for operation in situation.revised.operations
        if operation.key not in situation.started
    )


def gain(situation: Situation, changed_plan: Plan, stop: Stop | None = None) -> Gain:
    """`changed_plan` is the situation's plan with overtime, or with estimates.

    It compares the cheapest of the least late options or, if no time is won, the steadiest.
    """
    stop = stop or Stop(SHORT_SEARCH_SECONDS)
    before, after = _outcomes(situation, stop), _outcomes(situate(changed_plan), stop)
    old, new = min(before), min(after)
    if new.time_late >= old.time_late:
        old, new = before[-1], after[-1]
    return Gain(
        max(old.time_late - new.time_late, ZERO),
        new.time_late,
        new.cost - old.cost,
        len(after),
        max(old.deviation - new.deviation, ZERO),
    )


@dataclass(frozen=True, order=True)
class _Outcome:
    time_late: Time
    cost: Money
    deviation: Time


def _outcomes(situation: Situation, stop: Stop) -> list[_Outcome]:
    # The window asks `has_no_lever` before numba has loaded.
    from recrew.engine.solvers.solve import solve

    soft = [each.name for each in situation.revised.projects if each.late_penalty is not None]
    return [
        _Outcome(sum((x.schedule.overruns[name] for name in soft), x.lateness), x.cost, x.deviation)
        for x in solve(situation, stop)
    ]
