"""Plans just large enough to call every kernel."""

from dataclasses import replace
from fractions import Fraction

from recrew.engine.disruptions import Delay
from recrew.engine.model.plan import Link, Operation, Plan, Project, Way, Worker
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.situation import Situation, situate

_KEYS = [Key("toy", str(number)) for number in range(3)]


def toy_chain(*, with_deadline: bool = False) -> Situation:
    """It has a trade-off. A deadline sends it to the exact method for calendars."""
    first, *others = _operations()
    first = replace(first, deadline=Fraction(40)) if with_deadline else first
    linked = (replace(each, links=(Link(key),)) for each, key in zip(others, _KEYS, strict=False))
    return _delayed((first, *linked), 40)


def toy_network() -> Situation:
    """It must be late."""
    return _delayed(_operations(), 9)


def _operations() -> tuple[Operation, ...]:
    one = (("A", 1),)
    ways = tuple(Way(one, Fraction(9 - n), "x" * n, Fraction(n * n * 2)) for n in range(4))
    return tuple(Operation(key, Fraction(9 * n), ways, ("a",)) for n, key in enumerate(_KEYS))


def _delayed(operations: tuple[Operation, ...], due: int) -> Situation:
    project, delay = Project("toy", Fraction(due)), Delay(_KEYS[0], Fraction(5))
    return situate(Plan(operations, (project,), (Worker("a", "A"),), (delay,)))
