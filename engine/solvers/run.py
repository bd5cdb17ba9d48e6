"""One run: which searches a solver's name stands for, and how they share the time."""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from recrew.engine.instance.checker import Evaluation, evaluate
from recrew.engine.instance.lock_checks import broken_locks, plain_lock_faults, unkept_locks
from recrew.engine.instance.network import chain_gaps
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NONE
from recrew.engine.instance.solution import Solution, blank_solutions, stack
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError, refuse
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.exact.proving import prove
from recrew.engine.solvers.exact.stages import UnkeptLockError
from recrew.engine.solvers.front import Front, Stage
from recrew.engine.solvers.front_builder import FrontBuilder, Observer
from recrew.engine.solvers.moica.search import Moica
from recrew.engine.solvers.published_moica.algorithm import PublishedMoica
from recrew.engine.solvers.stopping import Budget, Stop

_ITERATIONS_BEFORE_PROOF = 2
"""They put options on screen at once, and give the proof a front to prune with."""
_SHARE_FOR_PROOF = 0.85
"""If the proof takes longer, the rest of the time is better spent filling in the front."""


class Run:
    def __init__(
        self,
        situation: Situation,
        stop: Stop,
        seed: int,
        observer: Observer | None,
        background: bool = False,
    ) -> None:
        self._background = background
        self._budget = Budget(stop)
        self._problem = Problem(situation)
        self._data = self._problem.data
        self._archive = Archive(self._data)
        self._fronts = FrontBuilder(self._problem, self._archive, self._budget, observer)
        self._generator = np.random.default_rng(seed % (1 << 64))

    def solve(self, solver: str) -> Front:
        refuse(plain_lock_faults(self._problem))
        if not len(self._data.operations):
            nothing = np.zeros((1, 2), np.int64)
            self._archive.offer(nothing, 0, lambda _: blank_solutions(self._data), "exact")
            return self._fronts.front(Stage.FINISHED, proven=True)
        solvers: dict[str, Callable[[], bool]] = {
            "auto": self._auto,
            "moica": self._moica,
            "moica-paper": self._published_moica,
            "exact": self._exact,
        }
        proven = solvers[solver]()
        if not self._fronts.keeps_locks:
            broken = broken_locks(self._data, self._archive.entries[0].solution.start)
            refuse(unkept_locks(self._problem, broken, sure=False))
        return self._fronts.front(Stage.FINISHED, proven)

    def _auto(self) -> bool:
        with self._new_moica() as moica:
            if chain_gaps(self._data) is not None:
                self._iterate(moica, _ITERATIONS_BEFORE_PROOF)
                if self._prove(_SHARE_FOR_PROOF):
                    return True
            self._iterate(moica)
        self._offer_right_shift()
        return False

    def _moica(self) -> bool:
        with self._new_moica() as moica:
            self._iterate(moica)
        self._offer_right_shift()
        return False

    def _published_moica(self) -> bool:
        self._iterate(PublishedMoica(self._data, self._archive, self._generator))
        return False

    def _exact(self) -> bool:
        if self._prove():
            return True
        if not self._archive.entries:  # Stopped before its first schedule: MOICA's seeds stand in.
            with self._new_moica():
                pass
        self._offer_right_shift()
        return False

    def _new_moica(self) -> Moica:
        if self._data.strict_start_order:  # It fills gaps, so here it can be far ahead of seeds.
            self._offer_right_shift()
        return Moica(self._data, self._archive, self._budget, self._generator, self._background)

    def _iterate(self, search: Moica | PublishedMoica, most: float = np.inf) -> None:
        self._fronts.update()
        while not (self._budget.spent or search.converged) and self._budget.iterations < most:
            search.iterate()
            self._budget.iterations += 1
            self._fronts.update()

    def _prove(self, share_of_time: float = 1.0) -> bool:
        gaps = chain_gaps(self._data)
        if gaps is None:
            message = Message("The exact solver needs a plan with one operation at a time.")
            raise PlanError([Fault(message, Message("Use the solver “auto” for this plan."))])
        try:
            return prove(self._data, gaps, self._archive, partial(self._may_go_on, share_of_time))
        except UnkeptLockError as error:
            raise PlanError(unkept_locks(self._problem, [error.operation], sure=True)) from None

    def _may_go_on(self, share_of_time: float) -> bool:
        self._fronts.update(Stage.PROVING)
        return self._budget.has_time(share_of_time)

    def _offer_right_shift(self) -> None:
        """So that no front is worse than changing nothing.

        On most plans it comes last, since its exact fractions would hold up the first options.
        """
        if self._right_shift is not None:
            solution, totals = self._right_shift
            point = np.array([(totals.cost, totals.deviation)])
            self._archive.offer(point, int(totals.lateness), lambda _: solution, "moica")

    @cached_property
    def _right_shift(self) -> tuple[Solution, Evaluation] | None:
        """None if it breaks a lock, as it does not look at them."""
        solution = self._problem.solution(if_nothing_changes(self._problem.situation))
        if solution is None:
            return None
        (totals,) = evaluate(self._data, stack([solution]))
        return (solution, totals) if totals.infeasible_at == NONE else None
