"""`recrew solve`: search, print the options, and export one."""

import signal
import sys
import threading
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from shlex import quote

from recrew.engine.messages import tr
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.front import Front, Stage
from recrew.engine.solvers.stopping import Stop
from recrew.io.book import Book
from recrew.io.commands import listing
from recrew.io.commands.console import show, tell, until_closed
from recrew.io.commands.inputs import load
from recrew.io.commands.outputs import check_outputs, with_new_edits, write_outputs
from recrew.io.commands.picking import pick
from recrew.io.export.front_json import write_json
from recrew.io.text.sentences import describe_lateness

DEFAULT_SECONDS = 10.0
PERCENT_STEP = 20
PATIENCE_SECONDS = 4.0


def run(options: Namespace) -> int:
    book = load(options)
    check_outputs(book, options)
    unlimited = options.seconds is None and options.iterations is None
    stop = Stop(DEFAULT_SECONDS if unlimited else options.seconds, options.iterations)
    front = _search(book, options, stop)
    while True:
        with _stopped_by_ctrl_c(stop):
            picked = pick(front, options.pick, stop, options.seed)
        if (edited := with_new_edits(book, options)) is None:
            break
        stop = Stop(stop.seconds, stop.iterations)
        book, front = edited, _search(edited, options, stop)
    if stop.cancelled:
        tell(tr("Stopped early. These are the options found so far."))
    if options.json:
        _print_json(book, front)
    else:
        show(*listing.situation_lines(book, front.situation), "", *listing.front_lines(book, front))
        show("", *listing.option_lines(book, front, picked, in_full=bool(options.pick)))
        _suggest_cover(front, stop, options.seed)
    write_outputs(book, front, picked, options)
    return 0


def _search(book: Book, options: Namespace, stop: Stop) -> Front:
    situation = situate(book.plan)
    tell(*filter(None, [listing.inferred_now_note(book, situation)]))
    from recrew.engine.solvers import solve

    # Interim fronts cost time, so they are asked for only to follow a compile.
    observer = _PreparationNews() if solve.must_compile() else None
    if observer is None:
        with _explaining_a_wait():
            solve.warm_up()
    with _stopped_by_ctrl_c(stop):
        return solve.solve(situation, stop, options.seed, observer, options.solver)


def _suggest_cover(front: Front, stop: Stop, seed: int) -> None:
    """The options stay those of the plan as given, so that a program gets what it asked for."""
    from recrew.engine.analysis.cover import find_cover

    plan = front.situation.revised
    if plan.has_fixed_wages and (cover := find_cover(front.situation, front, stop, seed)):
        flags = " ".join(f"--interrupt {quote(plan.label(key))}" for key in cover.interrupted)
        text = tr(
            "Handing over or putting down running work would do better. Add {flags}", flags=flags
        )
        show("", text)


class _PreparationNews:
    """Tells of the first start's compile in steps, so that a log stays short."""

    def __init__(self) -> None:
        self._told: int | None = None

    def __call__(self, front: Front) -> None:
        if front.stage is not Stage.PREPARING:
            return
        percent = int(100 * front.progress) // PERCENT_STEP * PERCENT_STEP
        if self._told is None or percent > self._told:
            self._told = percent
            tell(tr("Preparing the search, on the first start only: {percent}%", percent=percent))


@contextmanager
def _explaining_a_wait() -> Iterator[None]:
    text = tr("Preparing the search. The first time, this can take a minute.")
    timer = threading.Timer(PATIENCE_SECONDS, tell, [text])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()


@contextmanager
def _stopped_by_ctrl_c(stop: Stop) -> Iterator[None]:
    """The first Ctrl-C ends the search and keeps what it found; a second ends the program."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def cancel(*_: object) -> None:
        stop.cancel()
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    previous = signal.signal(signal.SIGINT, cancel)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def _print_json(book: Book, front: Front) -> None:
    if front.lateness:
        tell(describe_lateness(book, front.situation, front.cheapest.schedule, front.proven))
    if sys.stdout is not None:
        with until_closed(sys.stdout):
            write_json(sys.stdout, book, front)
