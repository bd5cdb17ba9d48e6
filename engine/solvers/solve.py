"""The one way in to every solver."""

from recrew.engine.model.plan import Plan
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.engine.solvers.clock.run import ClockRun
from recrew.engine.solvers.front import Front
from recrew.engine.solvers.front_builder import Observer
from recrew.engine.solvers.run import Run
from recrew.engine.solvers.stopping import Stop
from recrew.engine.solvers.warming import is_warm, warm_up, warm_up_all

__all__ = ["SOLVERS", "is_warm", "solve", "warm_up", "warm_up_all"]

SOLVERS = ("auto", "moica", "moica-paper", "exact")


def solve(
    plan: Plan | Situation,
    stop: Stop | None = None,
    seed: int = 0,
    observer: Observer | None = None,
    solver: str = "auto",
    *,
    background: bool = False,
) -> Front:
    """The front of reschedules for a plan's pending disruptions. It is never empty.

    `stop` defaults to 10 seconds, which do not include compiling the kernels. `observer` is
    called on this thread with each interim front. The same seed and `Stop(iterations=…)` give
    the same front on any number of cores. In the `background`, the search gives way to other
    threads and programs. Raises `PlanError` if locks cannot hold, if an operation can have no
    crew, or if the plan is not of the solver's kind.
    """
    if solver not in SOLVERS:
        raise ValueError(f"solver must be one of {', '.join(SOLVERS)}, not {solver!r}")
    situation = situate(plan) if isinstance(plan, Plan) else plan
    warm_up(situation)
    run = ClockRun if situation.needs_clock else Run
    return run(situation, stop or Stop(seconds=10), seed, observer, background).solve(solver)
