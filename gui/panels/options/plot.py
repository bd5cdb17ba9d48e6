"""Feeds the plot of the options from the session."""

from PySide6.QtWidgets import QVBoxLayout

from recrew.engine.solvers.front import Option
from recrew.gui.charts.plots.front_plot import FrontPlot
from recrew.gui.state.session import Session
from recrew.gui.widgets.panel_parts import LazyView
from recrew.io.text.phrasing import Phrasing


class OptionsPlot(LazyView):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: tuple[object, ...] = ()
        self.plot = FrontPlot()
        self.plot.picked.connect(session.selection.pick)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.plot)
        session.selection.changed.connect(self.refresh)

    def redraw(self) -> None:
        search, selection = self._session.search, self._session.selection
        if not self._session.document.is_open or not (search.impact or search.front):
            return
        if (search.front, selection.limits) != self._shown:
            self._shown = search.front, selection.limits
            mask = selection.within_limits if search.front else None
            self.plot.show_front(search.front, Phrasing.of(self._session.document.book), mask)
        self.plot.select(selection.source if isinstance(selection.source, Option) else None)
        self.plot.mark_compared(selection.compared)
        if manual_schedule := self._session.document.manual_schedule:
            self.plot.show_own_point(
                manual_schedule.schedule.cost, manual_schedule.schedule.deviation
            )
        else:
            self.plot.clear_own_point()
