"""Gets the kernels ready before a search's clock starts."""

import threading

from recrew.engine.solvers.run import Run
from recrew.engine.solvers.startup.precompiling import precompile, share_compiled
from recrew.engine.solvers.startup.toy_plans import toy_chain, toy_network
from recrew.engine.solvers.stopping import Stop

_warm, _warming = threading.Event(), threading.Lock()


def is_warm() -> bool:
    return _warm.is_set()


def warm_up() -> None:
    """Load the kernels, or compile them if this is the very first start."""
    with _warming:
        if not _warm.is_set():
            precompile()
            for solver in ("auto", "moica-paper", "exact"):
                Run(toy_chain(), Stop(iterations=4), 0, None).solve(solver)
            Run(toy_chain(with_deadline=True), Stop(iterations=1), 0, None).solve("exact")
            Run(toy_network(), Stop(iterations=4), 0, None).solve("auto")
            _warm.set()


def must_compile() -> bool:
    """Whether `warm_up` would take long."""
    return not is_warm() and share_compiled() < 1
