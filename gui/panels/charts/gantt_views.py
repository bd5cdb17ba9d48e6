"""Feeds the Gantt charts from the session. A chart that cannot be seen is left alone."""

from dataclasses import dataclass
from enum import IntEnum
from functools import partial
from typing import Any, Literal

from PySide6.QtWidgets import QVBoxLayout

from recrew.engine.messages import tr
from recrew.engine.model.units import Key
from recrew.engine.solvers.front import Option
from recrew.gui.charts.gantt.chart import GanttChart
from recrew.gui.charts.gantt.compare import CompareChart
from recrew.gui.services.tasks import Task
from recrew.gui.state.document import ManualSchedule
from recrew.gui.state.selection import MOST_COMPARED
from recrew.gui.state.session import Session
from recrew.gui.state.shown_schedule import ShownSchedule
from recrew.gui.widgets.panel_parts import ElidedLabel, LazyView
from recrew.io.text.phrasing import Phrasing


class WhichSchedule(IntEnum):
    CHOSEN = 0
    UNCHANGED = 1
    AS_WRITTEN = 2


@dataclass
class ChartSettings:
    """Shared by all the charts."""

    subject: WhichSchedule = WhichSchedule.CHOSEN
    project: str | None = None
    original: bool = False


def select_if_kept(session: Session, key: Key | None) -> None:
    """The baseline still has bars for cancelled work, with which nothing can be done."""
    is_gone = session.shown is not None and key not in session.shown.schedule.plan.index
    session.select_operation(None if is_gone else key)


class ChartView(LazyView):
    chart: GanttChart | CompareChart

    def __init__(self, session: Session, settings: ChartSettings) -> None:
        super().__init__()
        self._session, self._settings = session, settings
        self._shown: object = None
        self._project: str | None = None
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.chart)
        self.chart.selected.connect(partial(select_if_kept, session))
        session.shown_changed.connect(self.refresh)
        session.operation_selected.connect(self._mark_selected)
        session.document.opened.connect(self._clear)

    def redraw(self) -> None:
        # In the moment after an edit the last picture stays, rather than a flash of nothing.
        if shown := self._session.shown:
            self._feed(shown)
            if self._settings.project != self._project:
                self._project = self._settings.project
                self.chart.set_project(self._project)

    def _feed(self, shown: ShownSchedule) -> None:
        raise NotImplementedError

    def _clear(self) -> None:
        self._shown = None
        self.chart.clear()

    def _mark_selected(self) -> None:
        self.chart.select(self._session.operation)


class GanttView(ChartView):
    chart: GanttChart

    def __init__(
        self,
        session: Session,
        settings: ChartSettings,
        by: Literal["operation", "worker", "station"],
    ) -> None:
        self.chart = GanttChart(by)
        super().__init__(session, settings)
        self._original = False

    def _feed(self, shown: ShownSchedule) -> None:
        impact = shown.impact
        schedule, conflicts = {
            WhichSchedule.CHOSEN: (shown.schedule, shown.conflicts),
            WhichSchedule.UNCHANGED: (impact.unchanged, impact.broken_locks),
            WhichSchedule.AS_WRITTEN: (impact.situation.baseline, impact.conflicts),
        }[self._settings.subject]
        if schedule is not self._shown:
            self._shown = schedule
            self.chart.show_schedule(impact.book, impact.situation, schedule, conflicts)
        if self._settings.original != self._original:
            self._original = self._settings.original
            self.chart.set_show_original(self._original)


class CompareView(ChartView):
    """Shows the ticked options or, until one is ticked, the three that have names."""

    chart: CompareChart

    def __init__(self, session: Session, settings: ChartSettings) -> None:
        self.chart = CompareChart()
        super().__init__(session, settings)
        self.costs = ElidedLabel()
        """Names every option compared, also when its rows are scrolled out of view."""
        self._decoding = Task(self)
        self._decoding.succeeded.connect(self._show_decoded)
        self._compared: tuple[Option, ...] = ()
        session.selection.changed.connect(self._follow_selection)
        session.search.impact_changed.connect(self._decoding.cancel)

    def _follow_selection(self) -> None:
        """A running search moves the named options: those wait for the card's slower pace."""
        compared = self._session.selection.compared
        if compared != self._compared or not self._session.search.busy:
            self._compared = compared
            self.refresh()

    def _feed(self, shown: ShownSchedule) -> None:
        impact, sources = shown.impact, self._sources(shown)
        names = [self._session.name_of(source) for source in sources]
        if impact is not self._session.search.impact or (impact, sources, names) == self._shown:
            return
        self._shown = impact, sources, names

        def decode(job: object) -> tuple[object, ...]:
            named = [(name, each.schedule) for name, each in zip(names, sources, strict=True)]
            if not named and impact.needs_search:
                named = [(tr("If nothing changes"), impact.unchanged)]
            _ = [each.cost for _, each in named]  # Cached here for the window's thread.
            return impact.book, impact.situation, named

        self._decoding.start(decode)

    def _sources(self, shown: ShownSchedule) -> list[Option | ManualSchedule]:
        front, ticked = self._session.search.front, self._session.selection.compared
        named = (front.cheapest, front.balanced, front.steadiest) if front else ()
        sources: list[Option | ManualSchedule] = list(dict.fromkeys(ticked or named))
        if shown.source and shown.source not in sources and not self._session.selection.following:
            if len(sources) < MOST_COMPARED:
                sources.append(shown.source)
            elif not ticked:
                sources[1] = shown.source
        return sources

    def _show_decoded(self, decoded: tuple[Any, ...]) -> None:
        book, situation, named = decoded
        self.chart.show_schedules(book, situation, named)
        money, planned = Phrasing.of(book).money, situation.baseline.cost
        costs = (f"{name} {money(each.cost - planned, signed=True)}" for name, each in named)
        self.costs.say(" · ".join(costs))
