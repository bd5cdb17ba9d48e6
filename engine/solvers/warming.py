"""Gets the kernels ready before a search's clock starts."""

import threading
from dataclasses import replace
from fractions import Fraction

from recrew.engine.disruptions import Delay
from recrew.engine.model.plan import Link, Operation, Plan, Project, Way, Worker
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.engine.solvers.clock.warming import exercise_clock_kernels
from recrew.engine.solvers.run import Run
from recrew.engine.solvers.stopping import Stop

_warm = threading.Event(), threading.Event()
"""Without and with the wall clock. Each has its own lock, so neither waits for the other."""
_warming = threading.Lock(), threading.Lock()


def is_warm(situation: Situation | None = None) -> bool:
    return _warm[bool(situation and situation.needs_clock)].is_set()


def warm_up_all() -> None:
    """Every kernel, for a packaged program to ship."""
    _warm_up(on_clock=False)
    _warm_up(on_clock=True)


def warm_up(situation: Situation | None = None) -> None:
    """Load the kernels that it needs, or compile them if this is the very first start."""
    _warm_up(on_clock=bool(situation and situation.needs_clock))


def _warm_up(*, on_clock: bool) -> None:
    with _warming[on_clock]:
        if not _warm[on_clock].is_set():
            (exercise_clock_kernels if on_clock else _exercise_kernels)()
            _warm[on_clock].set()


def _exercise_kernels() -> None:
    """Solve a toy chain that has a trade-off, and a toy network that must be late."""
    keys = [Key("toy", str(number)) for number in range(3)]
    one = (("A", 1),)
    ways = tuple(Way(one, Fraction(9 - n), "x" * n, Fraction(n * n * 2)) for n in range(4))
    network = [Operation(key, Fraction(9 * n), ways, ("a",)) for n, key in enumerate(keys)]
    chain = network[:1] + [
        replace(o, links=(Link(k),)) for o, k in zip(network[1:], keys, strict=False)
    ]
    for operations, due in ((chain, 40), (network, 9)):
        project, delay = Project("toy", Fraction(due)), Delay(keys[0], Fraction(5))
        plan = Plan(tuple(operations), (project,), (Worker("a", "A"),), (delay,))
        for solver in ("auto", "moica-paper", "exact")[: 3 if operations is chain else 1]:
            Run(situate(plan), Stop(iterations=4), 0, None).solve(solver)
