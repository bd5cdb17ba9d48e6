"""The one way in to every solver."""

from recrew.engine.model.plan import Plan
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.engine.solvers.front import Front
from recrew.engine.solvers.front_builder import Observer
from recrew.engine.solvers.run import Run
from recrew.engine.solvers.startup.first_front import show_while_compiling
from recrew.engine.solvers.stopping import Stop
from recrew.engine.solvers.warming import is_warm, must_compile, warm_up

__all__ = ["SOLVERS", "is_warm", "must_compile", "solve", "warm_up"]

SOLVERS = ("auto", "moica", "moica-paper", "exact")


def solve(
    plan: Plan | Situation,
    stop: Stop | None = None,
    seed: int = 0,
    observer: Observer | None = None,
    solver: str = "auto",
    *,
    background: bool = False,
    start_from: Front | None = None,
) -> Front:
    """The front of reschedules for a plan's pending disruptions. It is never empty.

    `stop` defaults to 10 seconds, which do not include compiling the kernels. `observer` is
    called on this thread with each interim front. The same seed and `Stop(iterations=…)` give
    the same front on any number of cores. In the `background`, the search gives way to other
    threads and programs. Raises `PlanError` if locks cannot hold, if an operation can have no
    crew, or if the plan is not of the solver's kind.

    `start_from` is a front from before the plan was edited. Its options are repaired, and MOICA
    goes on from them. While the kernels compile, the observer is shown the right shift.
    """
    if solver not in SOLVERS:
        raise ValueError(f"solver must be one of {', '.join(SOLVERS)}, not {solver!r}")
    situation = situate(plan) if isinstance(plan, Plan) else plan
    stop = stop or Stop(seconds=10)
    if observer and must_compile():
        cancelled = show_while_compiling(situation, stop, observer, warm_up)
        if cancelled is not None:
            return cancelled
    warm_up()
    return Run(situation, stop, seed, observer, background, start_from).solve(solver)
