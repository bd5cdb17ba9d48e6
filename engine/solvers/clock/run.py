"""One run on a plan that needs the wall clock."""

from collections.abc import Callable, Iterable

import numpy as np

from recrew.engine.instance.checks.checker import Evaluation
from recrew.engine.instance.checks.faults import clock_lock_faults
from recrew.engine.instance.clock.checker import evaluate
from recrew.engine.instance.clock.data import ClockSolution, stack_rows
from recrew.engine.instance.clock.network import is_chain, worked_at
from recrew.engine.instance.clock.problem import ClockProblem
from recrew.engine.instance.solution import Solution
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.base_run import BaseRun, Search
from recrew.engine.solvers.clock.decoding.state import new_state
from recrew.engine.solvers.clock.exact.proving import prove
from recrew.engine.solvers.clock.horizon import fitting_problem
from recrew.engine.solvers.clock.search.findings import merge
from recrew.engine.solvers.clock.search.moica import ClockMoica
from recrew.engine.solvers.clock.search.seeding import carried_over
from recrew.engine.solvers.clock.search.tidying import tidy
from recrew.engine.solvers.front import Front
from recrew.engine.solvers.front_builder import Observer
from recrew.engine.solvers.stopping import Budget, Stop


class ClockRun(BaseRun[ClockProblem]):
    def __init__(
        self,
        situation: Situation,
        stop: Stop,
        seed: int,
        observer: Observer | None,
        background: bool = False,
        start_from: Front | None = None,
    ) -> None:
        budget = Budget(stop)
        problem, first = fitting_problem(situation)
        super().__init__(problem, budget, seed, observer, background)
        self._data, self._start_from = problem.data, start_from
        self._tidying = new_state(self._data, np.random.default_rng(0))
        merge(first, self._archive)

    def _plain_lock_faults(self) -> Iterable[Fault]:
        return clock_lock_faults(self._problem)

    def _broken_locks(self, solution: Solution) -> list[int]:
        late = worked_at(self._data, solution.start) > self._data.operations["locked_worked"]
        return np.flatnonzero(late).tolist()

    def _is_chain(self) -> bool:
        return is_chain(self._data)

    def _new_moica(self) -> ClockMoica:
        earlier = carried_over(self._problem, self._start_from) if self._start_from else ()
        return ClockMoica(
            self._data, self._archive, self._budget, self._generator, self._background, earlier
        )

    def _new_published_moica(self) -> Search:
        message = Message(
            "The paper's algorithm has no shifts, overtime, pauses, elapsed time, skills, "
            "deadlines, new work or stations for several."
        )
        raise PlanError([Fault(message, Message("Use the solver “auto” for this plan."))])

    def _complete_chain(self, go_on: Callable[[], bool]) -> bool:
        return prove(self._data, self._archive, go_on)

    def _evaluate(self, solution: Solution) -> Evaluation:
        return evaluate(self._data, stack_rows([solution]))[0]

    def _finished(self, solutions: list[Solution]) -> list[tuple[Solution, Evaluation]]:
        tidied = [self._tidied(each) for each in solutions]
        return list(zip(tidied, evaluate(self._data, stack_rows(tidied)), strict=True))

    def _tidied(self, solution: Solution) -> Solution:
        rows = stack_rows([solution])
        self._tidying.stream[0] = 1  # So that the result does not depend on the updates before.
        tidy(self._data, self._tidying, rows)
        return ClockSolution.of(rows, 0)
