"""Turns an archive into a `Front`, and tells the observer as the search goes."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from recrew.engine.instance.checks.checker import Evaluation, evaluate
from recrew.engine.instance.problem import Problem
from recrew.engine.instance.records import NONE
from recrew.engine.instance.solution import Solution, stack
from recrew.engine.solvers.archive import Archive, ArchivedSolution, undominated
from recrew.engine.solvers.crew_stability import keep_planned_people
from recrew.engine.solvers.front import Front, Option, Stage
from recrew.engine.solvers.stopping import Budget

Observer: TypeAlias = Callable[[Front], None]

_PAUSE = 0.1
"""Seconds between updates, at least: nobody can follow more."""
_SEARCH_PER_UPDATE = 10
"""The search runs this many times as long as the last update took, so updates never dominate."""


class InfeasibleOptionError(RuntimeError):
    """A solver produced a schedule that breaks a rule: a fault in Recrew, not in the plan."""


class FrontBuilder:
    def __init__(
        self,
        problem: Problem,
        archive: Archive,
        budget: Budget,
        observer: Observer | None,
    ) -> None:
        self._problem, self._archive = problem, archive
        self._budget, self._observer = budget, observer
        self._checked: dict[ArchivedSolution, tuple[int, int, Option]] = {}
        self._next_update = 0.0
        self._stage = Stage.SEARCHING

    @property
    def keeps_locks(self) -> bool:
        return self._archive.lateness < self._problem.data.lock_weight

    def update(self, stage: Stage = Stage.SEARCHING) -> None:
        """Show the observer the front so far, unless it has only just seen one."""
        began = self._budget.seconds
        stage = Stage.IMPROVING if self._budget.extended else stage
        due = began >= self._next_update or stage is not self._stage
        if self._observer and self.keeps_locks and due:
            self._observer(self.front(stage))
            took = self._budget.seconds - began
            self._next_update = began + max(_PAUSE, _SEARCH_PER_UPDATE * took)
            self._stage = stage

    def front(self, stage: Stage, proven: bool = False) -> Front:
        entries, budget = self._archive.entries, self._budget
        self._check([entry for entry in entries if entry not in self._checked])
        self._checked = {entry: self._checked[entry] for entry in entries}
        checked = list(self._checked.values())
        # Bringing planned people back can save a change cost, and so beat a neighbour.
        kept = undominated(np.array([each[:2] for each in checked])).tolist()
        front = Front(
            self._problem.situation,
            tuple(checked[at][2] for at in kept),
            proven,
            budget.seconds,
            budget.iterations,
            stage,
            1.0 if stage is Stage.FINISHED else budget.share_used,
            proven or budget.settled,
        )
        _ = front.balanced  # Worked out here, so that a window's thread need not.
        return front

    def _check(self, entries: list[ArchivedSolution]) -> None:
        if not entries:
            return
        data, rows = self._problem.data, stack([entry.solution for entry in entries])
        keep_planned_people(data, rows)
        for at, totals in enumerate(evaluate(data, rows)):
            if totals.infeasible_at != NONE or totals.lateness != self._archive.lateness:
                raise InfeasibleOptionError(f"{entries[at].found_by}: {totals}")
            option = self._option(totals, entries[at].found_by, rows.row(at))
            self._checked[entries[at]] = totals.cost, totals.deviation, option

    def _option(self, totals: Evaluation, found_by: str, solution: Solution) -> Option:
        problem = self._problem
        open_finish = problem.moment(int(totals.finish)) if len(solution.start) else None
        ends = (end for end in (open_finish, problem.started_finish) if end is not None)
        return Option(
            problem.cost(int(totals.cost)),
            problem.deviation(int(totals.deviation)),
            problem.lateness(int(totals.lateness)),
            int(totals.crews_changed),
            int(totals.starts_moved) + problem.started_moves,
            max(ends, key=problem.situation.timing.finish_clock),
            found_by,
            problem,
            solution,
            problem.cost(int(totals.cost - totals.change_costs)),
        )
