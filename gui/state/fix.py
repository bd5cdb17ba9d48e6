"""The smallest fix as the window holds it, and the work that finds it."""

from dataclasses import dataclass, replace
from functools import cached_property

from recrew.engine.model.schedule import Schedule
from recrew.engine.rescheduling.right_shift import fix_or_unchanged
from recrew.engine.solvers.front import Front, Option, Stage
from recrew.engine.solvers.stopping import Stop
from recrew.gui.services import slow_imports
from recrew.gui.services.tasks import Job
from recrew.gui.state.impact import Impact

_LEAST_SECONDS, _OPERATIONS_A_SECOND = 0.2, 1300
"""How long the first fix is searched for: the user is waiting, but a large plan needs longer."""


@dataclass(frozen=True, eq=False)
class Fix:
    """The cheapest option that has been found under fixed wages."""

    impact: Impact
    """If the fix hands running work over, its situation has those interruptions."""
    front: Front
    hands_over: bool = False

    @cached_property
    def schedule(self) -> Schedule:
        found = self.front.cheapest.schedule
        if self.hands_over:
            return Schedule(self.impact.situation.revised, found.assignments)
        return fix_or_unchanged(self.impact.situation, found, self.impact.unchanged)

    def improved_by(self, front: Front) -> "Fix":
        """Itself, unless this front, which is under fixed wages, has a better one."""
        is_better = _rank(front.cheapest) < _rank(self.front.cheapest)
        return replace(self, front=front) if is_better else self


def _rank(option: Option) -> tuple[object, ...]:
    return option.lateness, option.cost, option.deviation


def find_fix(
    impact: Impact, stop: Stop, seed: int, may_hand_over: bool, previous: Front | None, job: Job
) -> Fix:
    """Reports each better `Fix` and, while the search is being compiled, how far that is.

    A short search comes first, then the trials of cover. Under fixed wages the search for the
    front takes over from there; otherwise this one runs on. `previous` is a front to start from.
    """
    slow_imports.import_solver()
    from recrew.engine.analysis.cover import cover_candidates, find_cover, trial_stop
    from recrew.engine.solvers.smallest_fix import FixSearch
    from recrew.engine.solvers.solve import must_compile

    def report_compile(front: Front) -> None:
        if front.stage is Stage.PREPARING:
            job.report(front.progress)

    situation = impact.situation
    search = FixSearch(situation, seed, background=True)
    search.front = previous
    # Interim fronts cost time, and the first of them are nobody's choice.
    observer = report_compile if must_compile() else None
    trial = trial_stop(stop)
    seconds = max(_LEAST_SECONDS, len(situation.revised.operations) / _OPERATIONS_A_SECOND)
    fix = Fix(impact, search.run(replace(trial, seconds=seconds), observer))
    job.report(fix)

    def report_better(front: Front) -> None:
        nonlocal fix
        if (better := fix.improved_by(front)) is not fix:
            job.report(fix := better)

    if may_hand_over and cover_candidates(situation, fix.front):
        if not fix.front.proven:  # Or a trial would win just by having had more time.
            report_better(search.run(trial))
        if cover := find_cover(situation, fix.front, stop, seed):
            search, covered = cover.search, replace(impact, situation=cover.search.situation)
            job.report(fix := Fix(covered, cover.front, hands_over=True))
    if not (situation.revised.has_fixed_wages or fix.front.proven or stop.cancelled):
        report_better(search.run(stop, report_better))
    return fix
