"""One run: which searches a solver's name stands for, and how they share the time."""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from recrew.engine.instance.carry_over import carried_over
from recrew.engine.instance.checks.checker import Evaluation, evaluate
from recrew.engine.instance.checks.lock_checks import broken_locks, lock_faults, unkept_locks
from recrew.engine.instance.network import chain_gaps
from recrew.engine.instance.records import NONE
from recrew.engine.instance.solution import Solution, blank_solutions, stack
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError, refuse
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.decoding.decoder import decode
from recrew.engine.solvers.decoding.ordering import orders_by
from recrew.engine.solvers.decoding.propagation import ALWAYS_WAIT
from recrew.engine.solvers.decoding.state import new_state
from recrew.engine.solvers.exact.constant.stages import UnkeptLockError
from recrew.engine.solvers.exact.proving import prove
from recrew.engine.solvers.front import Front, Stage
from recrew.engine.solvers.front_builder import FrontBuilder, Observer
from recrew.engine.solvers.horizon import fitting_problem
from recrew.engine.solvers.moica.search import Moica
from recrew.engine.solvers.published_moica.algorithm import PublishedMoica
from recrew.engine.solvers.settling import Growth
from recrew.engine.solvers.stopping import Budget, Stop

_ITERATIONS_BEFORE_PROOF = 1
"""It puts options on screen at once, and gives the proof a front to prune with."""
_SHARE_FOR_PROOF = 0.85
"""If the proof takes longer, the rest of the time is better spent filling in the front."""
_CARRIED_OPERATIONS = 200_000
"""Options × operations taken from an earlier front, so that options still show at once."""


class Run:
    def __init__(
        self,
        situation: Situation,
        stop: Stop,
        seed: int,
        observer: Observer | None,
        background: bool = False,
        start_from: Front | None = None,
    ) -> None:
        self._budget, self._background, self._start_from = Budget(stop), background, start_from
        self._problem, self._first = fitting_problem(situation)
        self._data, self._archive = self._problem.data, Archive(self._problem.data)
        self._fronts = FrontBuilder(self._problem, self._archive, self._budget, observer)
        self._generator = np.random.default_rng(seed % (1 << 64))

    def solve(self, solver: str) -> Front:
        refuse(lock_faults(self._problem))
        if not len(self._data.operations):
            blank = blank_solutions(self._data)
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
            broken = broken_locks(self._data, self._archive.entries[0].solution.start)
            refuse(unkept_locks(self._problem, broken, sure=False))
        return self._fronts.front(Stage.FINISHED, proven)

    def _auto(self) -> bool:
        with self._new_moica() as moica:
            if self._gaps is not None:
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
        if self._problem.situation.needs_clock:
            message = Message(
                "The paper's algorithm has no shifts, overtime, pauses, elapsed time, skills, "
                "deadlines, new work or stations for several."
            )
            raise PlanError([Fault(message, Message("Use the solver “auto” for this plan."))])
        self._iterate(PublishedMoica(self._data, self._archive, self._generator))
        return False

    def _exact(self) -> bool:
        self._archive.offer_decoded(*self._first, "exact")  # It bounds the starts that are tried.
        if self._prove():
            return True
        with self._new_moica():  # It may have stopped early, so MOICA's seeds stand in.
            pass
        self._offer_right_shift()
        return False

    def _iterate(self, search: Moica | PublishedMoica, most: float = np.inf) -> None:
        growth = Growth()
        self._fronts.update()
        while not (self._budget.spent or search.converged) and self._budget.iterations < most:
            search.iterate()
            self._budget.iterations += 1
            self._budget.settled = growth.has_settled(self._archive)
            self._fronts.update()

    def _new_moica(self) -> Moica:
        """Its seeds are in the archive once it is made."""
        self._archive.offer_decoded(*self._first)
        if self._start_from is not None:
            self._offer_earlier(self._start_from)
        moica = Moica(self._data, self._archive, self._budget, self._generator, self._background)
        if self._data.strict_start_order:  # The right shift fills gaps, so it may beat the seeds.
            if not self._archive.lateness:
                self._fronts.update()
            self._offer_right_shift()
        return moica

    def _offer_earlier(self, front: Front) -> None:
        """Options from all along it, repaired both by waiting and by taking stand-ins."""
        earlier, data = front.cheapest.encoded[0], self._data
        if not len(earlier.data.operations):
            return
        count = min(len(front), max(_CARRIED_OPERATIONS // len(data.operations), 2))
        chosen = np.linspace(0, len(front) - 1, count).round().astype(int)
        solutions = stack([front[at].encoded[1] for at in chosen])
        carried = carried_over(earlier, solutions, self._problem)
        state = new_state(data, self._generator)
        for waiting_cost in (ALWAYS_WAIT, np.inf):
            drafts = carried.row(np.arange(count))
            totals = decode(data, state, drafts, orders_by(data, drafts.start), waiting_cost)
            self._archive.offer_decoded(drafts, totals)

    @cached_property
    def _gaps(self) -> list[int] | None:
        return chain_gaps(self._data)

    def _prove(self, share_of_time: float = 1.0) -> bool:
        if self._gaps is None:
            message = Message("The exact solver needs a plan with one operation at a time.")
            raise PlanError([Fault(message, Message("Use the solver “auto” for this plan."))])
        try:
            return prove(
                self._data, self._gaps, self._archive, partial(self._may_go_on, share_of_time)
            )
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
        """The right shift with its totals. None if it breaks a lock, which it ignores."""
        solution = self._problem.solution(if_nothing_changes(self._problem.situation))
        if solution is None:
            return None
        totals = evaluate(self._data, stack([solution]))[0]
        return (solution, totals) if totals.infeasible_at == NONE else None
