"""The one way in to every solver."""

from recrew.engine.instance.lock_checks import plain_lock_faults
from recrew.engine.instance.problem import Problem
from recrew.engine.model.faults import Fault
from recrew.engine.model.plan import Plan
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.engine.solvers.front import Front
from recrew.engine.solvers.front_builder import Observer
from recrew.engine.solvers.run import Run
from recrew.engine.solvers.stopping import Stop
from recrew.engine.solvers.warming import is_warm, warm_up, warm_up_all

__all__ = ["SOLVERS", "is_warm", "lock_faults", "solve", "warm_up", "warm_up_all"]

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
    threads and programs. Raises `PlanError` if locks cannot hold, or if the solver is
    `exact` and the plan is not serial.
    """
    if solver not in SOLVERS:
        raise ValueError(f"solver must be one of {', '.join(SOLVERS)}, not {solver!r}")
    situation = situate(plan) if isinstance(plan, Plan) else plan
    warm_up(situation)
    return Run(situation, stop or Stop(seconds=10), seed, observer, background).solve(solver)


def lock_faults(situation: Situation) -> list[Fault]:
    """The locks that are seen not to hold without a search."""
    return list(plain_lock_faults(Problem(situation)))
