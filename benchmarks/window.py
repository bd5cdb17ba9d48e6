"""How quickly the window starts and answers, and how long it ever pauses during a search.

    python benchmarks/window.py [PLAN.xlsx …] [--shops 125] [--floors 12 100] [--repeats 3]

Run it on a real display, or under `xvfb-run -a`, with the kernels already cached. `--shops` and
`--floors` add made-up shops of so many valves, the latter with shifts and overtime. Each plan's
pending disruptions are taken off and recorded again; a plan with none gets a delay. Every search
starts from nothing, and is stopped after `--seconds`. Wages are fixed unless `--hourly` is given.
`--cpu` counts processor time, which a busy machine disturbs less: that of all threads for a wait,
and the window's own for a pause.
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

from made_up import valve_shop
from made_up_floors import floor_shop
from PySide6.QtCore import QEvent, QEventLoop, QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from recrew.engine.disruptions import Delay, Disruption
from recrew.engine.messages import Message
from recrew.engine.model.plan import Plan, Wages
from recrew.engine.model.schedule import Schedule
from recrew.engine.solvers.front import Stage
from recrew.engine.solvers.solve import warm_up
from recrew.gui.services import slow_imports, tasks
from recrew.gui.shell import app
from recrew.gui.shell.window import MainWindow
from recrew.gui.state.fix import Fix
from recrew.gui.state.search import SearchSettings
from recrew.io import Book, save_book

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
    fix: float
    first_fix: str
    last_fix: str


class Clocks(NamedTuple):
    waiting: Callable[[], float] = time.perf_counter
    pausing: Callable[[], float] = time.perf_counter


class PaintWatch(QObject):
    """Notes when a widget has first been painted while a condition holds."""

    def __init__(self, widget: QWidget, condition: Callable[[], object], clocks: Clocks) -> None:
        super().__init__()
        self._clock = clocks.waiting
        self.painted_at: float | None = None
        self._condition = condition
        for each in (widget, *widget.findChildren(QWidget)):
            each.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if self.painted_at is None and event.type() == QEvent.Type.Paint and self._condition():
            QTimer.singleShot(0, self, self._note)
        return False

    def _note(self) -> None:
        self.painted_at = self.painted_at or self._clock()


def time_launch() -> float:
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", LAUNCH], stdout=subprocess.PIPE) as process:
        assert process.stdout and process.stdout.readline().strip() == b"usable"
        return time.perf_counter() - began


def run_until(
    condition: Callable[[], object], clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """The moments at which a timer of one millisecond got its turn."""
    loop, beats = QEventLoop(), [clock()]

    def beat() -> None:
        beats.append(clock())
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


def time_search(window: MainWindow, calm: Book, disturbed: Plan, clocks: Clocks) -> Search:
    session, search = window.session, window.session.search

    def at_rest() -> bool:
        if search.front and search.front.stage is Stage.IMPROVING:
            search.stop()
        return bool(session.shown) and not search.busy and not session.building

    assert session.document.origin is not None
    session.document.open(calm, session.document.origin, unsaved=True)  # Forgets the last front.
    session.document.stack.setClean()  # So that no recovery copy of it is being written.
    run_until(at_rest)
    assert window.workspace is not None
    fixes: list[Schedule] = []

    def shows_fix() -> bool:
        shown = session.shown
        if shown and (isinstance(shown.source, Fix) or shown.impact.needs_no_change):
            fixes.append(shown.schedule)
        return bool(fixes)

    plot = PaintWatch(window.workspace.front, lambda: search.front, clocks)
    card = PaintWatch(window.workspace.options, shows_fix, clocks)
    began, paused = clocks.waiting(), clocks.pausing()
    # The copy is validated, as after any edit.
    session.document.edit(Message("benchmark"), replace(disturbed))
    beats = run_until(lambda: at_rest() and (card.painted_at or search.error), clocks.pausing)
    if card.painted_at is None or session.shown is None:
        raise SystemExit(f"No fix: {search.error}")
    longest = max(later - earlier for earlier, later in pairwise([paused, *beats]))
    first_options = (plot.painted_at or card.painted_at) - began
    outcomes = map(outcome_of, (fixes[0], session.shown.schedule))
    return Search(
        first_options, longest, len(search.front or ()), card.painted_at - began, *outcomes
    )


def outcome_of(fix: Schedule) -> str:
    return f"{fix.crews_changed}, {float(fix.lateness):g} late, {float(fix.spending):,.0f}"


def measure_plan(window: MainWindow, path: Path, repeats: int, clocks: Clocks, wages: Wages) -> str:
    window.session.document.stack.setClean()
    window.opener.open(path)
    book = window.session.document.book
    plan = replace(book.plan, wages=wages)
    calm = replace(book, plan=replace(plan, disruptions=()))
    disturbed = replace(plan, disruptions=disruptions_for(plan))
    warm_up()
    runs = [time_search(window, calm, disturbed, clocks) for _ in range(repeats)]
    first = statistics.median(run.first_options for run in runs)
    fix = statistics.median(run.fix for run in runs)
    pauses = [1000 * run.longest_pause for run in runs]
    pause = f"{statistics.median(pauses):.0f} ms | {max(pauses):.0f} ms"
    size = f"{len(plan.operations):,} | {runs[-1].options:,}"
    fixes = f"{runs[-1].first_fix} | {runs[-1].last_fix}"
    return f"| {path.stem} | {size} | {fix:.2f} s | {first:.2f} s | {pause} | {fixes} |"


def made_up_files(folder: Path, shops: list[int], floors: list[int]) -> list[Path]:
    books = {f"{valves} valves": Book(valve_shop(valves)) for valves in shops}
    books |= {f"{valves} valves in shifts": floor_shop(valves) for valves in floors}
    for name, book in books.items():
        save_book(folder / f"{name}.xlsx", book)
    return [folder / f"{name}.xlsx" for name in books]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("plans", nargs="*", type=Path)
    parser.add_argument("--shops", nargs="*", type=int, default=[])
    parser.add_argument("--floors", nargs="*", type=int, default=[])
    parser.add_argument("--seconds", type=float, default=SearchSettings().seconds)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--cpu", action="store_true")
    parser.add_argument("--hourly", action="store_true")
    arguments = parser.parse_args()
    wages = Wages.HOURLY if arguments.hourly else Wages.FIXED
    clocks = Clocks(time.process_time, time.thread_time) if arguments.cpu else Clocks()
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
        times = "Smallest fix | Front | Longest pause | In the worst run | First fix | Last fix"
        print(f"| Plan | Operations | Options | {times} |")
        print("|---" * 9 + "|")
        for path in [
            *arguments.plans,
            *made_up_files(Path(home), arguments.shops, arguments.floors),
        ]:
            print(measure_plan(window, path, arguments.repeats, clocks, wages), flush=True)
        window.session.document.close()
        tasks.finish_all(10)


if __name__ == "__main__":
    main()
