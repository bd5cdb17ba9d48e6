"""How long the charts take to be fed and to paint a frame.

    python benchmarks/charts.py [--frames 60]

The Gantt charts get a made-up dated plan of 3,000 operations, and the plot 2,700 options. Each is
timed on an idle machine, and again beside a Python thread that holds the interpreter whenever it
can, which is worse than a search. It paints off screen unless QT_QPA_PLATFORM says otherwise.
"""

import argparse
import gc
import os
import random
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from fractions import Fraction
from statistics import median

from PySide6.QtWidgets import QApplication

from recrew.engine.disruptions import Delay
from recrew.engine.model.plan import Link, Operation, Plan, Project, Way, Worker
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.engine.solvers.front import Front, Stage
from recrew.engine.solvers.solve import solve, warm_up
from recrew.engine.solvers.stopping import Stop
from recrew.gui.charts.gantt.chart import GanttChart
from recrew.gui.charts.gantt.compare import CompareChart
from recrew.gui.charts.gantt.scrolling import ScrollingChart
from recrew.gui.charts.plots.front_plot import FrontPlot
from recrew.gui.services import tasks
from recrew.gui.services.theme import apply_theme
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.text.phrasing import Phrasing

OPTIONS = 2700


def made_up_plan(projects: int, length: int) -> Plan:
    """Chains side by side, each with two workers and a station, and each delayed early on."""
    draw, operations, workers = random.Random(0), [], []
    names = [f"Valve {at + 1}" for at in range(projects)]
    for name in names:
        crew, start = (f"{name} fitter", f"{name} mate"), Fraction(0)
        workers += [Worker(each, "A", Fraction(1)) for each in crew]
        for at in range(length):
            way = Way((("A", 2),), Fraction(draw.randint(4, 48), 4))
            links = (Link(Key(name, str(at))),) if at else ()
            fields = {"name": f"工序 {at + 1}", "links": links, "station": f"{name} bay"}
            operations.append(Operation(Key(name, str(at + 1)), start, (way,), crew, **fields))
            start += way.duration
    delays = tuple(Delay(Key(name, "3"), Fraction(6)) for name in names)
    due = tuple(Project(name, Fraction(8 * length)) for name in names)
    return Plan(tuple(operations), due, tuple(workers), delays)


@contextmanager
def rival(present: bool) -> Iterator[None]:
    done = threading.Event()

    def hog() -> None:
        while present and not done.is_set():
            pass

    thread = threading.Thread(target=hog)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def report(name: str, step: Callable[[int], object], frames: int) -> None:
    """Times a step together with the painting that it causes."""
    cells = []
    for contended in (False, True):
        times = []
        with rival(contended):
            for at in range(frames):
                began = time.perf_counter()
                step(at)
                QApplication.processEvents()
                times.append(1000 * (time.perf_counter() - began))
        cells += [f"{median(times):.1f}", f"{max(times):.1f}"]
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


def time_chart(
    name: str,
    chart: ScrollingChart,
    feed: Callable[[Situation, Schedule], None],
    plan: Plan,
    frames: int,
) -> None:
    cases = [(each, if_nothing_changes(each)) for each in (situate(plan), situate(plan))]
    chart.resize(1340, 300)
    chart.show()
    for case in cases:
        feed(*case)
        QApplication.processEvents()
    few, down, across = max(frames // 6, 2), chart.verticalScrollBar(), chart.horizontalScrollBar()
    report(f"{name}: new disruption", lambda at: feed(*cases[at % 2]), few)
    report(f"{name}: another option", lambda at: feed(*cases[1]), few)
    report(f"{name}: scroll", lambda at: down.setValue((at + 1) * down.maximum() // frames), frames)
    for _ in range(5):
        chart.zoom_in()
    report(f"{name}: pan, zoomed in", lambda at: across.setValue(40 * at), frames)
    chart.close()


def time_gantt_charts(frames: int) -> None:
    plan = made_up_plan(30, 100)
    book = Book(plan, Calendar(datetime(2026, 3, 2, 8)))
    # Each feed gets a copy of its schedule, so that no chart can answer from what it has kept.
    for by in ("operation", "worker", "station"):
        chart = GanttChart(by)

        def feed(situation: Situation, schedule: Schedule, chart: GanttChart = chart) -> None:
            chart.show_schedule(book, situation, replace(schedule))

        time_chart(f"By {by}", chart, feed, plan, frames)
    compare = CompareChart()

    def feed_three(situation: Situation, schedule: Schedule) -> None:
        copy = replace(schedule)
        compare.show_schedules(book, situation, [("A", schedule), ("B", schedule), ("C", copy)])

    time_chart("Compare", compare, feed_three, plan, frames)


def time_front_plot(frames: int) -> None:
    situation = situate(made_up_plan(1, 5))
    first = solve(situation, Stop(iterations=1)).cheapest
    options = tuple(
        replace(first, cost=first.cost + Fraction(at**2, 1000), deviation=Fraction(OPTIONS - at))
        for at in range(OPTIONS)
    )
    plot = FrontPlot()
    plot.resize(480, 280)
    plot.show()

    def update(at: int) -> None:
        front = Front(situation, options[at:], stage=Stage.SEARCHING)
        plot.show_front(front, Phrasing())
        plot.select(front.balanced)

    update(0)
    QApplication.processEvents()
    report("Front plot: live update", update, frames)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--frames", type=int, default=60)
    frames = parser.parse_args().frames
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    apply_theme(QApplication([]), "light")
    tasks.prepare()
    print("| Milliseconds | Median | Worst | Median, contended | Worst, contended |")
    print("|---|---|---|---|---|")
    warm_up()
    gc.freeze()  # As the window does, once the libraries are loaded.
    time_front_plot(frames)
    time_gantt_charts(frames)


if __name__ == "__main__":
    main()
