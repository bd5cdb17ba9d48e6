"""One run on a plan whose times all lie on one axis of working time."""

from collections.abc import Callable, Iterable

import numpy as np

from recrew.engine.instance.carry_over import carried_over
from recrew.engine.instance.checks.checker import Evaluation, evaluate
from recrew.engine.instance.checks.lock_checks import broken_locks, plain_lock_faults, unkept_locks
from recrew.engine.instance.network import chain_gaps
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.solution import Solution, stack
from recrew.engine.model.faults import Fault, PlanError
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.base_run import BaseRun
from recrew.engine.solvers.crew_stability import keep_planned_people
from recrew.engine.solvers.decoding.decoder import decode
from recrew.engine.solvers.decoding.ordering import orders_by
from recrew.engine.solvers.decoding.propagation import ALWAYS_WAIT
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.exact.proving import prove
from recrew.engine.solvers.exact.stages import UnkeptLockError
from recrew.engine.solvers.front import Front
from recrew.engine.solvers.front_builder import Observer
from recrew.engine.solvers.moica.search import Moica
from recrew.engine.solvers.published_moica.algorithm import PublishedMoica
from recrew.engine.solvers.stopping import Budget, Stop

_CARRIED_OPERATIONS = 200_000
"""Options × operations taken from an earlier front, so that options still show at once."""


class Run(BaseRun[Problem]):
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
        super().__init__(Problem(situation), budget, seed, observer, background)
        self._data, self._start_from = self._problem.data, start_from

    def _plain_lock_faults(self) -> Iterable[Fault]:
        return plain_lock_faults(self._problem)

    def _broken_locks(self, solution: Solution) -> list[int]:
        return broken_locks(self._data, solution.start)

    def _is_chain(self) -> bool:
        return chain_gaps(self._data) is not None

    def _new_moica(self) -> Moica:
        if self._data.strict_start_order:  # It fills gaps, so here it can be far ahead of seeds.
            self._offer_right_shift()
        if self._start_from is not None:
            self._offer_earlier(self._start_from)
        return Moica(self._data, self._archive, self._budget, self._generator, self._background)

    def _offer_earlier(self, front: Front) -> None:
        """Options from all along it, repaired both by waiting and by taking stand-ins."""
        earlier, data = front.cheapest.encoded[0], self._data
        if not isinstance(earlier, Problem) or not len(earlier.data.operations):
            return
        count = min(len(front), max(_CARRIED_OPERATIONS // len(data.operations), 2))
        chosen = np.linspace(0, len(front) - 1, count).round().astype(int)
        solutions = stack([front[at].encoded[1] for at in chosen])
        carried, state = (
            carried_over(earlier, solutions, self._problem),
            new_state(data, self._generator),
        )
        for waiting_cost in (ALWAYS_WAIT, np.inf):
            drafts = carried.row(np.arange(count))
            totals = decode(data, state, drafts, orders_by(data, drafts.start), waiting_cost)
            least = totals[:, 2] == totals[:, 2].min()
            kept = drafts.row(np.flatnonzero(least))
            self._archive.offer(totals[least, :2], int(totals[:, 2].min()), kept.row, "moica")

    def _new_published_moica(self) -> PublishedMoica:
        return PublishedMoica(self._data, self._archive, self._generator)

    def _complete_chain(self, go_on: Callable[[], bool]) -> bool:
        gaps = chain_gaps(self._data)
        assert gaps is not None
        try:
            return prove(self._data, gaps, self._archive, go_on)
        except UnkeptLockError as error:
            raise PlanError(unkept_locks(self._problem, [error.operation], sure=True)) from None

    def _evaluate(self, solution: Solution) -> Evaluation:
        return evaluate(self._data, stack([solution]))[0]

    def _finished(self, solutions: list[Solution]) -> list[tuple[Solution, Evaluation]]:
        rows = stack(solutions)
        keep_planned_people(self._data, rows)
        return [(rows.row(at), totals) for at, totals in enumerate(evaluate(self._data, rows))]
