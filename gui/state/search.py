"""Follows the document: each edit drops what was found, and starts a search if one is needed."""

import threading
import time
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
from recrew.gui.state.impact import Impact, assess_impact, situation_of
from recrew.io.book import Book

_LONGEST_SEARCH = 12
"""While its front still improves, a search may take this many times the seconds that are set."""
_HEAD_START = 5
"""The impact waits for the first options, at most this many times as long as situating took."""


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
        """`None` for the moment after an edit. The first options may come before it."""
        self.front: Front | None = None
        self.error: PlanError | None = None
        self.compiled: float | None = None
        """From 0 to 1, while the very first start compiles the search."""
        self._document = document
        self._stop = Stop()
        self._previous: Front | None = None
        """The last front of this document, from which the next search starts."""
        self._first_options = threading.Event()
        self._assessing = Task(self)
        self._assessing.reported.connect(self._solve)
        self._assessing.succeeded.connect(self._take_impact)
        self._solving = Task(self, expected=(PlanError,))
        self._solving.reported.connect(self._take)
        self._solving.succeeded.connect(self._ended)
        for task in (self._assessing, self._solving):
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
        if self.impact is not None and self.can_start:
            self._solve(self.impact.situation)

    def stop(self) -> None:
        """End the search, and keep what it has found."""
        self._stop.cancel()
        if self.state is State.PREPARING:  # A compile cannot be interrupted, so do not wait.
            self._solving.cancel()
            self._enter(State.STOPPED)

    def _forget(self) -> None:
        self._previous = None

    def _reset(self) -> None:
        self._assessing.cancel()
        self._solving.cancel()
        self.impact = self.front = self.error = None
        if self._document.is_open:
            self._first_options = waited_for = threading.Event()
            work = partial(_assess, self._document.book, waited_for)
            self._assessing.start(work, on_cancel=waited_for.set)
        self._enter(State.IDLE)
        self.impact_changed.emit()
        self.front_changed.emit()

    def _take_impact(self, impact: Impact) -> None:
        self.impact = impact
        if impact.error:
            self._failed(impact.error)
        elif impact.needs_search and self.state is State.IDLE:
            self.start()
        self.impact_changed.emit()
        self.front_changed.emit()  # Views that need both may have had the front first.

    def _solve(self, situation: Situation) -> None:
        self.front = self.error = None
        seconds = self.settings.seconds
        self._stop = Stop(seconds, settle_within=_LONGEST_SEARCH * seconds)
        work = partial(_run_solver, situation, self._stop, self.settings, self._previous)
        self._solving.start(work, on_cancel=self._stop.cancel)
        self._enter(State.RUNNING if slow_imports.solver_is_ready(situation) else State.PREPARING)
        self.front_changed.emit()

    def _take(self, front: Front) -> None:
        if front.stage is Stage.PREPARING:  # Its option is on show already, as the impact's.
            self._enter(State.PREPARING, front.progress)
            self._first_options.set()
        else:
            self._show(front, State.RUNNING)

    def _ended(self, front: Front) -> None:
        self._show(front, State.STOPPED if self._stop.cancelled else State.FINISHED)

    def _show(self, front: Front, state: State) -> None:
        self.front = self._previous = front
        if state is not self.state:
            self._enter(state)
        self.front_changed.emit()
        self._first_options.set()

    def _failed(self, error: Exception) -> None:
        self.error = error if isinstance(error, PlanError) else None
        self._enter(State.FAILED)
        self._first_options.set()

    def _enter(self, state: State, compiled: float | None = None) -> None:
        self.state, self.compiled = state, compiled
        self.state_changed.emit()


def _assess(book: Book, first_options: threading.Event, job: Job) -> Impact:
    """A disruption always needs a search, so that starts as soon as the situation is known."""
    began = time.perf_counter()
    situation, error = situation_of(book.plan)
    if book.plan.disruptions and error is None:
        _ = situation.baseline.cost  # Cached here for the views.
        took = time.perf_counter() - began
        job.report(situation)
        first_options.wait(_HEAD_START * took)  # Threads take turns at the interpreter.
    job.check()
    return assess_impact(book, (situation, error))


def _run_solver(
    situation: Situation, stop: Stop, settings: SearchSettings, previous: Front | None, job: Job
) -> Front:
    slow_imports.import_solver()
    from recrew.engine.solvers.solve import solve

    arguments = situation, stop, settings.seed, job.report, settings.solver
    return solve(*arguments, background=True, start_from=previous)
