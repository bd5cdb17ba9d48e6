"""Feeds the plot of the options from the session."""

from PySide6.QtWidgets import QVBoxLayout

from recrew.engine.solvers.front import Option
from recrew.gui.charts.plots.front_plot import FrontPlot
from recrew.gui.state.session import Session
from recrew.gui.widgets.panel_parts import LazyView


class OptionsPlot(LazyView):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._shown: tuple[object, ...] = ()
        self.plot = FrontPlot()
        self.plot.picked.connect(session.choice.pick)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.plot)
        session.choice.changed.connect(self.refresh)

    def redraw(self) -> None:
        search, selection = self._session.search, self._session.choice
        if search.outlook is None:
            return
        if (search.front, selection.limits) != self._shown:
            self._shown = search.front, selection.limits
            mask = selection.within_limits if search.front else None
            self.plot.show_front(search.front, search.outlook.phrasing, mask)
        self.plot.select(selection.source if isinstance(selection.source, Option) else None)
        self.plot.mark_compared(selection.compared)
        if draft := self._session.document.draft:
            self.plot.show_own_point(draft.schedule.cost, draft.schedule.deviation)
        else:
            self.plot.clear_own_point()
