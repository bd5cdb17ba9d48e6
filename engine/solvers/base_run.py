"""Which searches a solver's name stands for, and how they share the time."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from functools import cached_property, partial
from typing import Generic, Protocol, TypeVar

import numpy as np

from recrew.engine.instance.base_problem import BaseProblem
from recrew.engine.instance.checks.checker import Evaluation
from recrew.engine.instance.checks.lock_checks import unkept_locks
from recrew.engine.instance.records import NONE
from recrew.engine.instance.solution import Solution
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError, refuse
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.front import Front, Stage
from recrew.engine.solvers.front_builder import FrontBuilder, Observer
from recrew.engine.solvers.settling import Growth
from recrew.engine.solvers.stopping import Budget

P = TypeVar("P", bound=BaseProblem)

_ITERATIONS_BEFORE_PROOF = 2
"""They put options on screen at once, and give the proof a front to prune with."""
_SHARE_FOR_PROOF = 0.85
"""If the proof takes longer, the rest of the time is better spent filling in the front."""


class Search(Protocol):
    @property
    def converged(self) -> bool: ...
    def iterate(self) -> None: ...


class BaseRun(ABC, Generic[P]):
    """One run. A subclass supplies the searches and the check for its kind of problem."""

    def __init__(
        self, problem: P, budget: Budget, seed: int, observer: Observer | None, background: bool
    ) -> None:
        self._problem, self._budget, self._background = problem, budget, background
        self._archive = Archive(problem.blank_solution())
        self._fronts = FrontBuilder(problem, self._archive, budget, observer, self._finished)
        self._generator = np.random.default_rng(seed % (1 << 64))

    def solve(self, solver: str) -> Front:
        refuse(self._plain_lock_faults())
        blank = self._problem.blank_solution()
        if not len(blank.start):
            self._archive.offer(np.zeros((1, 2), np.int64), 0, lambda _: blank, "exact")
            return self._fronts.front(Stage.FINISHED, proven=True)
        solvers: dict[str, Callable[[], bool]] = {
            "auto": self._auto,
            "moica": self._moica,
            "moica-paper": self._published_moica,
            "exact": self._exact,
        }
        proven = solvers[solver]()
        if not self._fronts.keeps_locks:
            broken = self._broken_locks(self._archive.entries[0].solution)
            refuse(unkept_locks(self._problem, broken, sure=False))
        return self._fronts.front(Stage.FINISHED, proven)

    @abstractmethod
    def _plain_lock_faults(self) -> Iterable[Fault]: ...

    @abstractmethod
    def _broken_locks(self, solution: Solution) -> list[int]: ...

    @abstractmethod
    def _is_chain(self) -> bool: ...

    @abstractmethod
    def _new_moica(self) -> AbstractContextManager[Search]:
        """Its seeds are in the archive once it is made."""

    @abstractmethod
    def _new_published_moica(self) -> Search: ...

    @abstractmethod
    def _complete_chain(self, go_on: Callable[[], bool]) -> bool:
        """Run the exact solver, and say whether the archive is now the whole front."""

    @abstractmethod
    def _evaluate(self, solution: Solution) -> Evaluation: ...

    @abstractmethod
    def _finished(self, solutions: list[Solution]) -> list[tuple[Solution, Evaluation]]:
        """Each with planned people brought back, and what the check makes of that."""

    def _auto(self) -> bool:
        with self._new_moica() as moica:
            if self._is_chain():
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
        self._iterate(self._new_published_moica())
        return False

    def _exact(self) -> bool:
        if self._prove():
            return True
        if not self._archive.entries:  # Stopped before its first schedule: MOICA's seeds stand in.
            with self._new_moica():
                pass
        self._offer_right_shift()
        return False

    def _iterate(self, search: Search, most: float = np.inf) -> None:
        growth = Growth()
        self._fronts.update()
        while not (self._budget.spent or search.converged) and self._budget.iterations < most:
            search.iterate()
            self._budget.iterations += 1
            self._budget.settled = growth.has_settled(self._archive)
            self._fronts.update()

    def _prove(self, share_of_time: float = 1.0) -> bool:
        if not self._is_chain():
            message = Message("The exact solver needs a plan with one operation at a time.")
            raise PlanError([Fault(message, Message("Use the solver “auto” for this plan."))])
        return self._complete_chain(partial(self._may_go_on, share_of_time))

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
        totals = self._evaluate(solution)
        return (solution, totals) if totals.infeasible_at == NONE else None
