"""Follows the document: each edit drops what was found, and starts a search if one is needed."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import partial

from PySide6.QtCore import QObject, Signal

from recrew.engine.model.faults import PlanError
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.front import Front
from recrew.engine.solvers.stopping import Stop
from recrew.gui.services import slow_imports
from recrew.gui.services.tasks import Job, Task
from recrew.gui.state.document import Document
from recrew.gui.state.impact import Impact, assess_impact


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
    impact_changed = Signal()
    front_changed = Signal()
    state_changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.settings = SearchSettings()
        self.state = State.IDLE
        self.impact: Impact | None = None
        """`None` for the moment after an edit."""
        self.front: Front | None = None
        self.error: PlanError | None = None
        self._document = document
        self._stop = Stop()
        self._assessing = Task(self)
        self._assessing.succeeded.connect(self._take_impact)
        self._preparing = Task(self)
        self._preparing.succeeded.connect(self._solve)
        self._solving = Task(self, expected=(PlanError,))
        self._solving.reported.connect(self._take)
        self._solving.succeeded.connect(self._ended)
        for task in (self._assessing, self._preparing, self._solving):
            task.failed.connect(self._failed)
        document.book_changed.connect(self._reset)

    @property
    def busy(self) -> bool:
        return self.state in (State.PREPARING, State.RUNNING)

    @property
    def can_start(self) -> bool:
        return self.impact is not None and self.impact.error is None

    def start(self) -> None:
        if not self.can_start:
            return
        self._drop_results()
        if slow_imports.solver_is_ready():
            self._solve()
        else:
            self._preparing.start(lambda job: slow_imports.load_solver())
            self._enter(State.PREPARING)
        self.front_changed.emit()

    def stop(self) -> None:
        """End the search, and keep what it has found."""
        self._stop.cancel()
        if self.state is State.PREPARING:
            self._preparing.cancel()
            self._enter(State.STOPPED)

    def _reset(self) -> None:
        self._assessing.cancel()
        self._drop_results()
        self.impact = None
        if self._document.is_open:
            book = self._document.book
            self._assessing.start(lambda job: assess_impact(book))
        self._enter(State.IDLE)
        self.impact_changed.emit()
        self.front_changed.emit()

    def _drop_results(self) -> None:
        self._preparing.cancel()
        self._solving.cancel()
        self.front = self.error = None

    def _take_impact(self, impact: Impact) -> None:
        self.impact = impact
        if impact.error:
            self._failed(impact.error)
        elif impact.needs_search:
            self.start()
        self.impact_changed.emit()

    def _solve(self) -> None:
        assert self.impact is not None
        self._stop = Stop(seconds=self.settings.seconds)
        work = partial(_run_solver, self.impact.situation, self._stop, self.settings)
        self._solving.start(work, on_cancel=self._stop.cancel)
        self._enter(State.RUNNING)

    def _take(self, front: Front) -> None:
        self.front = front
        self.front_changed.emit()

    def _ended(self, front: Front) -> None:
        self.front = front
        self._enter(State.STOPPED if self._stop.cancelled else State.FINISHED)
        self.front_changed.emit()

    def _failed(self, error: Exception) -> None:
        self.error = error if isinstance(error, PlanError) else None
        self._enter(State.FAILED)

    def _enter(self, state: State) -> None:
        self.state = state
        self.state_changed.emit()


def _run_solver(situation: Situation, stop: Stop, settings: SearchSettings, job: Job) -> Front:
    from recrew.engine.solvers.solve import solve

    return solve(situation, stop, settings.seed, job.report, settings.solver, background=True)
