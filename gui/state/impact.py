"""Where a plan stands before any search. Worked out on a worker thread after every edit."""

from dataclasses import dataclass, replace

from recrew.engine.analysis.estimates import worth_estimating
from recrew.engine.messages import tr
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Plan
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import ZERO, Money
from recrew.engine.rescheduling.conflicts import Conflict, baseline_conflicts, conflicts
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.io.book import Book
from recrew.io.text.phrasing import Phrasing


@dataclass(frozen=True, eq=False)
class Impact:
    book: Book
    situation: Situation
    unchanged: Schedule
    """What happens if nothing changes."""
    broken_locks: tuple[Conflict, ...]
    """Those that `unchanged` does not honour."""
    conflicts: tuple[Conflict, ...]
    """In the plan as written."""
    baseline_cost: Money
    needs_search: bool
    worth_estimating: bool
    error: PlanError | None = None
    """Why the disruptions cannot be taken in. The rest then describes the plan without them."""

    @property
    def phrasing(self) -> Phrasing:
        return Phrasing.of(self.book)


def situation_of(plan: Plan) -> tuple[Situation, PlanError | None]:
    """If the disruptions cannot be taken in: the situation without them, and why."""
    try:
        return situate(plan), None
    except PlanError as refusal:
        return situate(replace(plan, disruptions=())), refusal


def assess_impact(book: Book, situated: tuple[Situation, PlanError | None] | None = None) -> Impact:
    plan, (situation, error) = book.plan, situated or situation_of(book.plan)
    unchanged = if_nothing_changes(situation)
    broken_locks = tuple(conflicts(situation, unchanged))
    accepted_lateness = plan.history[-1].lateness if plan.history else ZERO
    pushed = any(
        assignment.start != operation.start and operation.key not in situation.started
        for operation, assignment in unchanged
    )
    disturbed = bool(plan.disruptions or broken_locks or pushed)
    return Impact(
        book,
        situation,
        unchanged,
        broken_locks,
        tuple(baseline_conflicts(situation)),
        situation.baseline.cost,
        disturbed or unchanged.lateness > accepted_lateness,
        worth_estimating(plan),
        error,
    )


def verdict(phrasing: Phrasing, unchanged: Schedule) -> str:
    """How late the plan ends if nothing changes."""
    late = [overrun for overrun in unchanged.overruns.values() if overrun]
    if not late and (missed := len(unchanged.missed_deadlines)):
        if missed == 1:
            return tr("1 deadline is missed if nothing changes")
        return tr("{count} deadlines are missed if nothing changes", count=missed)
    if not late:
        return tr("On time if nothing changes")
    time = phrasing.delay(max(late))
    if len(unchanged.overruns) == 1:
        return tr("{time} late if nothing changes", time=time)
    if len(late) == 1:
        return tr("1 project is {time} late if nothing changes", time=time)
    return tr(
        "{count} projects are up to {time} late if nothing changes", count=len(late), time=time
    )
