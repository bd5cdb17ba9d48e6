"""Gets the kernels ready before a search's clock starts."""

import threading

from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.clock.warming import exercise_clock_kernels
from recrew.engine.solvers.run import Run
from recrew.engine.solvers.startup.precompiling import precompile, share_compiled
from recrew.engine.solvers.startup.toy_plans import toy_chain, toy_network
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


def must_compile(situation: Situation) -> bool:
    """Whether `warm_up` would take long."""
    return not is_warm(situation) and share_compiled(situation.needs_clock) < 1


def _exercise_kernels() -> None:
    precompile()
    for solver in ("auto", "moica-paper", "exact"):
        Run(toy_chain(), Stop(iterations=4), 0, None).solve(solver)
    Run(toy_network(), Stop(iterations=4), 0, None).solve("auto")
