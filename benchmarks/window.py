"""How quickly the window starts and answers, and how long it ever pauses during a search.

    python benchmarks/window.py PLAN.xlsx [PLAN.xlsx …] [--seconds 10] [--repeats 3]

Run it on a real display, or under `xvfb-run -a`, with the kernels already cached. Each plan's
pending disruptions are taken off and recorded again; a plan with none gets a delay.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from recrew.engine.disruptions import Delay, Disruption
from recrew.engine.messages import Message
from recrew.engine.model.plan import Plan
from recrew.gui.services import slow_imports, tasks
from recrew.gui.shell import app
from recrew.gui.shell.window import MainWindow
from recrew.gui.state.search import SearchSettings

# Runs the real entry point, and speaks once the window is painted and its event loop is idle.
LAUNCH = """
import os
from PySide6.QtCore import QTimer
from recrew.gui.shell.window import MainWindow
from recrew.main import main
def painted(window, event):
    QTimer.singleShot(0, lambda: (print("usable", flush=True), os._exit(0)))
MainWindow.paintEvent = painted
main([])
"""


class Search(NamedTuple):
    first_options: float
    longest_pause: float
    options: int


class PaintWatch(QObject):
    """Notes when a widget has first been painted while a condition holds."""

    def __init__(self, widget: QWidget, condition: Callable[[], object]) -> None:
        super().__init__()
        self.painted_at: float | None = None
        self._condition = condition
        for each in (widget, *widget.findChildren(QWidget)):
            each.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if self.painted_at is None and event.type() == QEvent.Type.Paint and self._condition():
            QTimer.singleShot(0, self, self._note)
        return False

    def _note(self) -> None:
        self.painted_at = self.painted_at or time.perf_counter()


def time_launch() -> float:
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", LAUNCH], stdout=subprocess.PIPE) as process:
        assert process.stdout and process.stdout.readline().strip() == b"usable"
        return time.perf_counter() - began


def run_until(condition: Callable[[], object]) -> list[float]:
    """The moments at which a timer of one millisecond got its turn."""
    loop, beats = QEventLoop(), [time.perf_counter()]

    def beat() -> None:
        beats.append(time.perf_counter())
        if condition():
            loop.quit()

    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(beat)
    timer.start()
    loop.exec()
    timer.stop()
    return beats


def disruptions_for(plan: Plan) -> tuple[Disruption, ...]:
    early = sorted(plan.operations, key=lambda each: each.start)[len(plan.operations) // 10]
    return plan.disruptions or (Delay(early.key, plan.planned_way(early).duration),)


def time_search(window: MainWindow, calm: Plan, disturbed: Plan) -> Search:
    session, search = window.session, window.session.search

    def at_rest() -> bool:
        return bool(session.shown) and not search.busy and not session.building

    session.document.edit(Message("benchmark"), calm)
    run_until(at_rest)
    assert window.workspace is not None
    watch = PaintWatch(window.workspace.options.plot, lambda: search.front)
    began = time.perf_counter()
    session.document.edit(Message("benchmark"), disturbed)
    beats = [began, *run_until(lambda: at_rest() and (watch.painted_at or search.error))]
    if search.front is None or watch.painted_at is None:
        raise SystemExit(f"No options: {search.error}")
    longest = max(later - earlier for earlier, later in pairwise(beats))
    return Search(watch.painted_at - began, longest, len(search.front))


def measure_plan(window: MainWindow, path: Path, repeats: int) -> str:
    window.session.document.stack.setClean()
    window.opener.open(path)
    plan = window.session.document.book.plan
    calm, disturbed = (replace(plan, disruptions=each) for each in ((), disruptions_for(plan)))
    runs = [time_search(window, calm, disturbed) for _ in range(repeats)]
    first = statistics.median(run.first_options for run in runs)
    pauses = [1000 * run.longest_pause for run in runs]
    pause = f"{statistics.median(pauses):.0f} ms | {max(pauses):.0f} ms"
    size = f"{len(plan.operations):,} | {runs[-1].options:,}"
    return f"| {path.stem} | {size} | {first:.2f} s | {pause} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("plans", nargs="*", type=Path)
    parser.add_argument("--seconds", type=float, default=SearchSettings().seconds)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        os.environ["RECREW_HOME"] = home
        launches = [time_launch() for _ in range(arguments.repeats)]
        print(f"Launch to a usable window: {statistics.median(launches):.2f} s (median)\n")
        app.create_application("en")
        window = MainWindow()
        window.session.search.settings = SearchSettings(seconds=arguments.seconds)
        app.launch(window)
        run_until(slow_imports.solver_is_ready)
        print(f"On {QApplication.platformName()}, {window.width()}×{window.height()}:\n")
        print("| Plan | Operations | Options | First options | Longest pause | In the worst run |")
        print("|---" * 6 + "|")
        for path in arguments.plans:
            print(measure_plan(window, path, arguments.repeats), flush=True)
        window.session.document.close()
        tasks.finish_all(10)


if __name__ == "__main__":
    main()
