"""The one way in to every solver."""

import threading
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from recrew.engine.disruptions import Delay
from recrew.engine.instance.lock_checks import broken_in, plain_lock_faults, unkept_locks
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.problem_data import blank_solutions
from recrew.engine.instance.serial import chain_gaps
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError, refuse
from recrew.engine.model.plan import Link, Operation, Plan, Project, Way, Worker
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.exact.proving import prove
from recrew.engine.solvers.exact.stages import UnkeptLockError
from recrew.engine.solvers.front import Front, Stage
from recrew.engine.solvers.front_builder import FrontBuilder, Observer
from recrew.engine.solvers.moica.paper import PaperMoica
from recrew.engine.solvers.moica.search import Moica
from recrew.engine.solvers.stopping import Budget, Stop

SOLVERS = ("auto", "moica", "moica-paper", "exact")

_ITERATIONS_BEFORE_PROOF = 2
_SHARE_FOR_PROOF = 0.85
"""If the proof takes longer, the rest of the time is better spent filling in the front."""
_warm = threading.Event()
_warming = threading.Lock()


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
    warm_up()
    run = _Run(situation, stop or Stop(seconds=10), seed, observer, background)
    return run.with_solver(solver)


def is_warm() -> bool:
    return _warm.is_set()


def warm_up() -> None:
    """Load the kernels, or compile them if this is the very first start."""
    with _warming:
        if not _warm.is_set():
            _exercise_kernels()
            _warm.set()


class _Run:
    def __init__(
        self,
        situation: Situation,
        stop: Stop,
        seed: int,
        observer: Observer | None,
        background: bool = False,
    ) -> None:
        self.background = background
        self.budget = Budget(stop)
        self.problem = Problem(situation)
        self.shop = self.problem.shop
        self.archive = Archive(self.shop)
        self.publisher = FrontBuilder(self.problem, self.archive, self.budget, observer)
        self.generator = np.random.default_rng(seed % (1 << 64))

    def with_solver(self, solver: str) -> Front:
        refuse(plain_lock_faults(self.problem))
        if not len(self.shop.operations):
            nothing = np.zeros((1, 2), np.int64)
            self.archive.offer(nothing, 0, lambda _: blank_solutions(self.shop), "exact")
            return self.publisher.front(Stage.FINISHED, proven=True)
        solvers: dict[str, Callable[[], bool]] = {
            "auto": self._auto,
            "moica": self._moica,
            "moica-paper": self._paper,
            "exact": self._exact_alone,
        }
        proven = solvers[solver]()
        if not self.publisher.keeps_locks:
            broken = broken_in(self.shop, self.archive.entries[0].solution.start)
            refuse(unkept_locks(self.problem, broken, sure=False))
        return self.publisher.front(Stage.FINISHED, proven)

    def _auto(self) -> bool:
        with Moica(self.shop, self.archive, self.budget, self.generator, self.background) as moica:
            if chain_gaps(self.shop) is not None:
                self._iterate(moica, _ITERATIONS_BEFORE_PROOF)
                if self._exact(_SHARE_FOR_PROOF):
                    return True
            self._iterate(moica)
        return False

    def _moica(self) -> bool:
        with Moica(self.shop, self.archive, self.budget, self.generator, self.background) as moica:
            self._iterate(moica)
        return False

    def _paper(self) -> bool:
        self._iterate(PaperMoica(self.shop, self.archive, self.generator))
        return False

    def _iterate(self, search: Moica | PaperMoica, most: float = np.inf) -> None:
        self.publisher.update()
        while not (self.budget.spent or search.converged) and self.budget.iterations < most:
            search.iterate()
            self.budget.iterations += 1
            self.publisher.update()

    def _exact_alone(self) -> bool:
        proven = self._exact()
        if not self.archive.entries:  # Stopped before its first schedule: MOICA's seeds stand in.
            with Moica(self.shop, self.archive, self.budget, self.generator):
                pass
        return proven

    def _exact(self, share_of_time: float = 1.0) -> bool:
        gaps = chain_gaps(self.shop)
        if gaps is None:
            message = Message("The exact solver needs a plan with one operation at a time.")
            raise PlanError([Fault(message, Message("Use the solver “auto” for this plan."))])
        try:
            return prove(self.shop, gaps, self.archive, partial(self._may_go_on, share_of_time))
        except UnkeptLockError as error:
            raise PlanError(unkept_locks(self.problem, [error.place], sure=True)) from None

    def _may_go_on(self, share_of_time: float) -> bool:
        self.publisher.update(Stage.PROVING)
        return self.budget.has_time(share_of_time)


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
            _Run(situate(plan), Stop(iterations=4), 0, None).with_solver(solver)
