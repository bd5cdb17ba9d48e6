"""Runs functions on worker threads, and hands what they produce to the window's thread.

    task = Task(self, expected=(PlanError,))
    task.succeeded.connect(self.show_result)
    task.start(lambda job: solve(situation, stop, observer=job.report), on_cancel=stop.cancel)

The function must not touch widgets. Threads are Python's, since a live `QThread` aborts at exit.
"""

import gc
import sys
import threading
import time
from collections.abc import Callable
from functools import cache, partial

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer, Signal

_COLLECT_EVERY_MS = 250
_AT_REST_AFTER_MS = 1000
_HEAD_START_SECONDS = 0.1


class Cancelled(Exception):
    """Raised by `Job.check`, to leave work that nobody waits for."""


class Job:
    """One run of a function, as its worker thread sees it."""

    def __init__(
        self, task: "Task", work: Callable[["Job"], object], on_cancel: Callable[[], None] | None
    ) -> None:
        self.cancelled = False
        self._task = task
        self._work: Callable[[Job], object] | None = work
        self._on_cancel = on_cancel
        self._latest: list[object] = []
        self._lock = threading.Lock()
        self._has_reported = False
        self._outcome: tuple[object, Exception | None] = None, None
        self._thread = threading.Thread(target=self._run, name="recrew-task", daemon=True)

    def report(self, value: object) -> None:
        """Send an interim value. If the window is behind, it gets only the latest."""
        with self._lock:
            waiting, self._latest = bool(self._latest), [value]
        if not waiting:
            _dispatcher().posted.emit(self._deliver_report)
        if not self._has_reported:  # The first has the most to lay out.
            self._has_reported = True
            _let_the_window_draw()

    def check(self) -> None:
        if self.cancelled:
            raise Cancelled

    def cancel(self) -> None:
        self.cancelled = True
        if self._on_cancel:
            self._on_cancel()

    def _run(self) -> None:
        assert self._work is not None
        _let_the_window_draw()
        try:
            self._outcome = self._work(self), None
        except Exception as error:
            self._outcome = None, error
        _dispatcher().posted.emit(self._deliver_outcome)

    def _deliver_report(self) -> None:
        with self._lock:
            latest, self._latest = self._latest, []
        if latest and not self.cancelled:
            self._task.reported.emit(latest[0])

    def _deliver_outcome(self) -> None:
        # Whatever the function held, perhaps a widget, is let go here and not on its thread.
        self._thread.join()
        _dispatcher().release(self)
        (result, error), self._outcome, self._work = self._outcome, (None, None), None
        if not self.cancelled:
            self._task._finish(result, error)


def _let_the_window_draw() -> None:
    """Sharing the interpreter with the window while it draws would only lengthen its pause."""
    drawn = threading.Event()
    # A timer of no length has its turn after the painting that is due.
    call_on_window_thread(lambda: QTimer.singleShot(0, drawn.set))
    drawn.wait(_HEAD_START_SECONDS)


class Task(QObject):
    """Runs one function at a time. Starting another cancels the last, whose signals never come.

    An error that is not `expected` also goes to `sys.excepthook`. Deleting the task cancels it.
    """

    reported = Signal(object)
    succeeded = Signal(object)
    failed = Signal(object)

    def __init__(
        self, parent: QObject | None = None, expected: tuple[type[Exception], ...] = ()
    ) -> None:
        super().__init__(parent)
        self._expected = expected
        self._current: list[Job] = []
        self.destroyed.connect(partial(_cancel_all, self._current))

    @property
    def running(self) -> bool:
        return bool(self._current)

    def start(
        self, work: Callable[[Job], object], on_cancel: Callable[[], None] | None = None
    ) -> None:
        self.cancel()
        job = Job(self, work, on_cancel)
        self._current.append(job)
        _dispatcher().hold(job)
        job._thread.start()

    def cancel(self) -> None:
        """Returns at once; the thread ends when its function next looks."""
        _cancel_all(self._current)

    def _finish(self, result: object, error: Exception | None) -> None:
        self._current.clear()
        if error is None:
            self.succeeded.emit(result)
            return
        self.failed.emit(error)
        if not isinstance(error, self._expected):
            sys.excepthook(type(error), error, error.__traceback__)


def _cancel_all(jobs: list[Job], *_: object) -> None:
    while jobs:
        jobs.pop().cancel()


class _Dispatcher(QObject):
    """Keeps jobs alive and, while any runs, collects garbage on the window's thread only.

    A collection that began on a worker thread would destroy Qt objects there.
    """

    posted = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.jobs: set[Job] = set()
        self._was_collecting = True
        self._collector = QTimer(self, interval=_COLLECT_EVERY_MS)
        self._collector.timeout.connect(self._collect_young)
        # One task's end is often the next one's start: no moment for a full collection.
        self._resting = QTimer(self, singleShot=True, interval=_AT_REST_AFTER_MS)
        self._resting.timeout.connect(self._collect_as_usual)
        self.posted.connect(self._call, Qt.ConnectionType.QueuedConnection)

    def hold(self, job: Job) -> None:
        self._resting.stop()
        if not self._collector.isActive():
            self._was_collecting = gc.isenabled()
            gc.disable()
            self._collector.start()
        self.jobs.add(job)

    def release(self, job: Job) -> None:
        self.jobs.discard(job)
        if not self.jobs:
            self._resting.start()

    def _collect_as_usual(self) -> None:
        self._collector.stop()
        if self._was_collecting:
            gc.enable()

    def _collect_young(self) -> None:
        # A full collection would be a visible pause, and can wait until the work is over.
        gc.collect(1)

    def _call(self, function: Callable[[], None]) -> None:
        function()


@cache
def _dispatcher() -> _Dispatcher:
    return _Dispatcher()


def call_on_window_thread(function: Callable[[], None]) -> None:
    """From any thread, once `prepare` or a task has run on the window's."""
    _dispatcher().posted.emit(function)


def prepare() -> None:
    """Make the calling thread the one to which results are handed."""
    _dispatcher()
    # Each call into Qt may hand the interpreter to a worker thread for a whole interval. Windows
    # waits in whole milliseconds and rounds down, so with less a waiting thread would spin.
    sys.setswitchinterval(0.001 if sys.platform == "win32" else 0.0002)


def finish_all(seconds: float) -> bool:
    """Cancel every job and wait for it. False if one outlasts the wait, as a compile may."""
    dispatcher, deadline = _dispatcher(), time.monotonic() + seconds
    jobs = list(dispatcher.jobs)
    for job in jobs:
        job.cancel()
    for job in jobs:
        job._thread.join(max(0.0, deadline - time.monotonic()))
    QCoreApplication.sendPostedEvents(dispatcher, QEvent.Type.MetaCall)
    return not any(job._thread.is_alive() for job in jobs)
