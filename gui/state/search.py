"""Follows the document: each edit drops what was found, and starts a search if one is needed."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import partial

from PySide6.QtCore import QObject, Signal

from recrew.engine.model.faults import PlanError
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.front import Front, Stage
from recrew.engine.solvers.stopping import Stop
from recrew.gui.services import slow_imports
from recrew.gui.services.tasks import Job, Task
from recrew.gui.state.document import Document
from recrew.gui.state.fix import Fix, find_fix
from recrew.gui.state.impact import Impact, assess_impact

_LONGEST_SEARCH = 12
"""While its front still improves, a search may take this many times the seconds that are set."""


class State(Enum):
    IDLE = auto()
    PREPARING = auto()
    RUNNING = auto()
    FINISHED = auto()
    STOPPED = auto()
    FAILED = auto()


@dataclass(frozen=True)
class SearchSettings:
    solver: str = "auto"
    seconds: float = 10.0
    seed: int = 0


class Search(QObject):
    """Works out the impact, then the smallest fix, then the front of the fix's situation."""

    impact_changed = Signal()
    found = Signal()
    """The fix or the front has changed."""
    state_changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.settings = SearchSettings()
        self.state = State.IDLE
        self.impact: Impact | None = None
        """`None` for the moment after an edit."""
        self.fix: Fix | None = None
        self.front: Front | None = None
        self.error: PlanError | None = None
        self.compiled: float | None = None
        """From 0 to 1, while the very first start compiles the search."""
        self._document = document
        self._stop, self._front_stop = Stop(), Stop()
        self._previous: Front | None = None
        """The last front of this document, from which the next search starts."""
        self._assessing = Task(self)
        self._assessing.succeeded.connect(self._take_impact)
        self._fixing = Task(self, expected=(PlanError,))
        self._fixing.reported.connect(self._take_fix)
        self._fixing.succeeded.connect(self._take_fix)
        self._solving = Task(self, expected=(PlanError,))
        self._solving.reported.connect(self._take_front)
        self._solving.succeeded.connect(self._take_front)
        for task in (self._assessing, self._fixing, self._solving):
            task.failed.connect(self._failed)
        document.opened.connect(self._forget)
        document.book_changed.connect(self._reset)

    @property
    def busy(self) -> bool:
        return self.state in (State.PREPARING, State.RUNNING)

    @property
    def can_start(self) -> bool:
        return self.impact is not None and self.impact.error is None

    def start(self) -> None:
        if (impact := self.impact) is None or impact.error:
            return
        self._drop()
        self._stop = stop = Stop(self.settings.seconds)
        # A version made by hand could not be compared with options that split other work.
        may_hand_over = self._document.manual_schedule is None
        previous = self._previous if impact.book.plan.has_fixed_wages else None
        work = partial(find_fix, impact, stop, self.settings.seed, may_hand_over, previous)
        self._fixing.start(work, on_cancel=stop.cancel)
        is_ready = slow_imports.solver_is_ready()
        self._enter(State.RUNNING if is_ready else State.PREPARING)
        self.found.emit()

    def stop(self) -> None:
        """End the search, and keep what it has found."""
        self._stop.cancel()
        self._front_stop.cancel()
        if self.state is State.PREPARING:  # A compile cannot be interrupted, so do not wait.
            self._fixing.cancel()
            self._solving.cancel()
            self._enter(State.STOPPED)

    def _forget(self) -> None:
        self._previous = None

    def _drop(self) -> None:
        self._fixing.cancel()
        self._solving.cancel()
        self.fix = self.front = self.error = None

    def _reset(self) -> None:
        self._assessing.cancel()
        self._drop()
        self.impact = None
        if self._document.is_open:
            book = self._document.book
            self._assessing.start(lambda job: assess_impact(book))
        self._enter(State.IDLE)
        self.impact_changed.emit()
        self.found.emit()

    def _take_impact(self, impact: Impact) -> None:
        self.impact = impact
        if impact.error:
            self._failed(impact.error)
        elif impact.needs_search:
            self.start()
        self.impact_changed.emit()

    def _take_fix(self, fix: Fix | float) -> None:
        if not isinstance(fix, Fix):
            self._enter(State.PREPARING, fix)
            return
        before = self.fix
        if before is None or before.impact is not fix.impact:
            self.fix = fix
            self._solve(fix)
        else:
            self.fix = before.improved_by(fix.front)
        self._tell_found()

    def _solve(self, fix: Fix) -> None:
        situation, seconds = fix.impact.situation, self.settings.seconds
        self.front = None
        self._front_stop = stop = Stop(seconds, settle_within=_LONGEST_SEARCH * seconds)
        if self._stop.cancelled:
            stop.cancel()
        start_from = fix.front if situation.revised.has_fixed_wages else self._previous
        work = partial(_run_solver, situation, stop, self.settings, start_from)
        self._solving.start(work, on_cancel=stop.cancel)

    def _take_front(self, front: Front) -> None:
        if front.stage is Stage.PREPARING:  # Another solver than the fix's is being compiled.
            self._enter(State.PREPARING, front.progress)
            return
        self.front = self._previous = front
        if self.fix and front.situation.revised.has_fixed_wages:
            self.fix = self.fix.improved_by(front)
        self._tell_found()

    def _tell_found(self) -> None:
        ended = State.STOPPED if self._stop.cancelled else State.FINISHED
        state = State.RUNNING if self._fixing.running or self._solving.running else ended
        if state is not self.state:
            self._enter(state)
        self.found.emit()

    def _failed(self, error: Exception) -> None:
        self._drop()
        self.error = error if isinstance(error, PlanError) else None
        self._enter(State.FAILED)
        self.found.emit()

    def _enter(self, state: State, compiled: float | None = None) -> None:
        self.state, self.compiled = state, compiled
        self.state_changed.emit()


def _run_solver(
    situation: Situation, stop: Stop, settings: SearchSettings, previous: Front | None, job: Job
) -> Front:
    from recrew.engine.solvers.solve import solve

    arguments = situation, stop, settings.seed, job.report, settings.solver
    return solve(*arguments, background=True, start_from=previous)
