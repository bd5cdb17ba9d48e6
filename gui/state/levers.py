"""What could win a late plan its time back, and what each would win."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from recrew.engine.analysis.estimates import default_assumptions, estimate_ways, has_estimates
from recrew.engine.analysis.levers import SHORT_SEARCH_SECONDS, Gain, gain
from recrew.engine.messages import Message, tr
from recrew.engine.model.faults import PlanError
from recrew.engine.solvers.stopping import Stop
from recrew.gui.services.tasks import Job, Task
from recrew.gui.state.fix import Fix
from recrew.gui.state.impact import Impact
from recrew.gui.state.search import Search
from recrew.io.book import Book
from recrew.io.default_overtime import can_offer_overtime, with_default_overtime
from recrew.io.text.levers import describe_gain
from recrew.io.text.phrasing import listed, paragraph
from recrew.io.text.stretches import day_text

# A search's first fix may be late, and a better one follow at once.
_PATIENCE_MS = 1500
_DAYS_NAMED = 3


class Lever(NamedTuple):
    title: Message
    what: Message
    """Completes "Undo …"."""
    apply: Callable[[Book], Book]


def _with_estimates(book: Book) -> Book:
    plan = book.plan
    return replace(book, plan=estimate_ways(plan, default_assumptions(plan)))


def _with_anyone_standing_in(book: Book) -> Book:
    return replace(book, plan=replace(book.plan, stand_ins_by_experience=False))


def _with_any_order(book: Book) -> Book:
    """Without the links that only keep each station's jobs in their planned order."""
    plan, cells = book.plan, book.operation_cells
    if not cells or not cells.sequence or "project" in cells.columns:
        return book
    stations = {each.key: each.stations for each in plan.operations if each.key in cells.rows}
    linked = [(x.key, link.predecessor) for x in plan.operations for link in x.links]
    queued = {(a, b) for a, b in linked if a in stations and b in stations}
    if not queued or not all(stations[a] and stations[a] == stations[b] for a, b in queued):
        return book
    operations = tuple(
        replace(x, links=tuple(y for y in x.links if (x.key, y.predecessor) not in queued))
        for x in plan.operations
    )
    return replace(book, plan=replace(plan, operations=operations))


def _with_both(book: Book) -> Book:
    return with_default_overtime(_with_estimates(book))


def _with_longer_days(book: Book) -> Book:
    from recrew.io.longer_days import with_longer_days  # It needs the reader, which loads slowly.

    return with_longer_days(book)


OVERTIME = Lever(Message("Allow overtime"), Message("allowing overtime"), with_default_overtime)
ESTIMATES = Lever(Message("Try larger crews"), Message("estimating durations"), _with_estimates)
BOTH = Lever(Message("Do both"), Message("allowing overtime and larger crews"), _with_both)
LONGER_DAYS = Lever(Message("Work longer days"), Message("working longer days"), _with_longer_days)
ANYONE = Lever(
    Message("Let anyone stand in"), Message("letting anyone stand in"), _with_anyone_standing_in
)
ANY_ORDER = Lever(
    Message("Let jobs change places"), Message("letting jobs change places"), _with_any_order
)
LEVERS = OVERTIME, ESTIMATES, BOTH, LONGER_DAYS, ANYONE, ANY_ORDER


class Levers(QObject):
    """Follows the search, and has offers while the smallest fix is late."""

    changed = Signal()

    def __init__(self, search: Search, parent: QObject) -> None:
        super().__init__(parent)
        self.offered: tuple[Lever, ...] = ()
        self.gains: dict[Lever, str] = {}
        """In words, for those that have been worked out."""
        self._search = search
        self._trying = Task(self)
        self._trying.reported.connect(self._take)
        self._trying.succeeded.connect(self._take)
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._offer)
        self._tried_on: Impact | None = None
        search.found.connect(self._follow)

    def retranslate(self) -> None:
        self._withdraw()
        self._follow()

    def _follow(self) -> None:
        fix = self._search.fix
        if self.offered and (fix is None or fix.impact is not self._tried_on):
            self._withdraw()
        if fix is None or not fix.front.lateness:
            self._withdraw()
        elif not self._search.busy:
            self._offer()
        elif not self._patience.isActive():
            self._patience.start()

    def _withdraw(self) -> None:
        self._patience.stop()
        self._trying.cancel()
        if self.offered:
            self.offered, self.gains = (), {}
            self.changed.emit()

    def _offer(self) -> None:
        fix = self._search.fix
        if fix and not self.offered and (unused := _unused(fix.impact)):
            self.offered, self._tried_on = unused, fix.impact
            # The first search with overtime has to be compiled, which nothing else should wait for.
            in_turn = sorted(unused, key=lambda lever: lever in (OVERTIME, BOTH))
            stops = {lever: Stop(seconds=SHORT_SEARCH_SECONDS) for lever in in_turn}
            self._trying.start(partial(_try_each, fix, stops), partial(_cancel, stops))
            self.changed.emit()

    def _take(self, gains: dict[Lever, str]) -> None:
        self.gains = gains
        self.changed.emit()


def _unused(impact: Impact) -> tuple[Lever, ...]:
    overtime = can_offer_overtime(impact.book) and any(x.crew for _, x in impact.unchanged)
    estimates = impact.worth_estimating and not has_estimates(impact.book.plan)
    # Overtime is worked by people. Where none are named, only the shop's own hours can grow.
    started, unchanged = impact.situation.started, impact.unchanged
    crews = [x.crew for op, x in unchanged if x.way.duration and op.key not in started]
    longer_days = not all(crews) and impact.book.calendar is not None and unchanged.is_late
    anyone = impact.book.plan.stand_ins_by_experience
    any_order = _with_any_order(impact.book) is not impact.book
    possible = overtime, estimates, overtime and estimates, longer_days, anyone, any_order
    return tuple(lever for lever, is_possible in zip(LEVERS, possible, strict=True) if is_possible)


def _try_each(fix: Fix, stops: dict[Lever, Stop], job: Job) -> dict[Lever, str]:
    gains: dict[Lever, str] = {}
    before = replace(fix.impact.book, plan=fix.impact.situation.plan)
    for lever, stop in stops.items():
        if job.cancelled:
            break
        try:
            book = lever.apply(before)
            won = gain(fix.schedule, book.plan, stop)
            is_days = lever is LONGER_DAYS
            gains[lever] = (
                _describe_days(before, book, won) if is_days else describe_gain(book, won)
            )
        except PlanError as refusal:
            gains[lever] = str(refusal)
        job.report(dict(gains))
    return gains


def _describe_days(before: Book, after: Book, won: Gain) -> str:
    assert before.calendar and after.calendar
    added = set(after.calendar.special_days) - set(before.calendar.special_days)
    days = [day_text(day) for day in sorted(each.day for each in added)]
    is_free = won.time_won and not won.lateness and won.extra_cost <= 0
    outcome = tr("On time again.") if is_free else describe_gain(after, won)
    return (
        paragraph(outcome, tr("Longer days: {days}.", days=listed(days, _DAYS_NAMED)))
        if days
        else outcome
    )


def _cancel(stops: dict[Lever, Stop]) -> None:
    for stop in stops.values():
        stop.cancel()
