"""The options, on a plot or in a table; or why there are none yet."""

from functools import partial

from PySide6.QtWidgets import QStackedWidget, QToolButton, QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.engine.solvers.front import Front
from recrew.gui.panels.actions import PanelActions
from recrew.gui.panels.options.advanced import AdvancedPanel
from recrew.gui.panels.options.levers import LeversPage, dead_end_text
from recrew.gui.panels.options.limits import LimitsBar
from recrew.gui.panels.options.no_options import NoOptionsPage
from recrew.gui.panels.options.plot import OptionsPlot
from recrew.gui.panels.options.table import OptionsTable
from recrew.gui.state.levers import Levers
from recrew.gui.state.selection import Limits
from recrew.gui.state.session import Session
from recrew.gui.widgets.notice import Notice
from recrew.gui.widgets.panel_parts import PanelFrame, Tabs, row
from recrew.io.text.sentences import pick_hints, pick_names


class OptionsPanel(PanelFrame):
    def __init__(self, session: Session, actions: PanelActions) -> None:
        super().__init__()
        self._session = session
        self.plot, self.table = OptionsPlot(session), OptionsTable(session)
        self.advanced, self.no_options = AdvancedPanel(session), NoOptionsPage(session, actions)
        self.advanced.in_table.toggled.connect(self.table.show_solver)
        self.limits = LimitsBar(session)
        self._make_levers(actions)
        self.tabs = Tabs(tr("Options"), tr("Table"), tr("Advanced"))
        self._pages = QStackedWidget()
        for page in (self.plot, self.table, self.advanced, self.no_options, self.levers):
            self._pages.addWidget(page)
        hints = pick_hints()
        self.named = {name: _toggle(text, hints[name]) for name, text in pick_names().items()}
        self.unchanged = _toggle(
            tr("If nothing changes"), tr("The same crews in the same order, even if that is late")
        )
        self.unchanged.clicked.connect(session.selection.pick_unchanged)
        self.with_limits = _toggle(
            tr("Limits"), tr("Leave out options that cost or change too much")
        )
        self.with_limits.setChecked(session.selection.limits != Limits())
        self.with_limits.clicked.connect(self._toggle_limits)
        for name, button in self.named.items():
            button.clicked.connect(partial(self._pick, name))
        self._lay_out()
        self.tabs.currentChanged.connect(self._refresh)
        session.selection.changed.connect(self._refresh)
        self._refresh()

    def _make_levers(self, actions: PanelActions) -> None:
        self._levers = Levers(self._session.search, self)
        self._levers.changed.connect(self._refresh)
        self._wants_plot = False
        self.levers, self.dead_end = LeversPage(self._levers, actions.editor), Notice()
        self.levers.to_plot.clicked.connect(self._uncover_plot)
        self.dead_end.add_button(tr("Win time back"), partial(self.show_plot, False))
        actions.options_picture.triggered.connect(self._uncover_plot)

    def _uncover_plot(self) -> None:
        self.show_plot(True)

    def show_plot(self, wanted: bool) -> None:
        """Rather than the offers that take its place."""
        self._wants_plot = wanted
        self.tabs.setCurrentIndex(0)
        self._refresh()

    def _lay_out(self) -> None:
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 6)
        layout.setSpacing(4)
        layout.addLayout(row(self.tabs, None, self.unchanged, self.with_limits, spacing=3))
        layout.addWidget(self.dead_end)
        layout.addWidget(self._pages, stretch=1)
        layout.addWidget(self.limits)
        layout.addLayout(row(*self.named.values(), None, spacing=3))

    def _pick(self, name: str) -> None:
        if front := self._session.search.front:
            self._session.selection.pick(getattr(front, name))

    def _toggle_limits(self, shown: bool) -> None:
        """No limit holds unseen."""
        if not shown:
            self.limits.clear()
        self._refresh()

    def _refresh(self) -> None:
        front, source = self._session.search.front, self._session.selection.source
        page = self._pages.widget(self.tabs.currentIndex())
        assert page is not None
        page = self._with_levers(page, front)
        # In this order the plot keeps its size; a resize of pyqtgraph's axes is slow.
        if front is None:
            self._pages.setCurrentWidget(page if page is self.advanced else self.no_options)
        self.limits.setVisible(
            front is not None and page is not self.advanced and self.with_limits.isChecked()
        )
        self.with_limits.setEnabled(front is not None)
        if front is not None:
            self._pages.setCurrentWidget(page)
        for name, button in self.named.items():
            button.setEnabled(front is not None)
            button.setChecked(front is not None and getattr(front, name) is source)
        impact = self._session.search.impact
        self.unchanged.setEnabled(impact is not None and impact.needs_search and not impact.error)
        self.unchanged.setChecked(self._session.selection.on_unchanged)

    def _with_levers(self, page: QWidget, front: Front | None) -> QWidget:
        """The page to show. Where there are offers, they take the place of the plot."""
        if front is None or not self._levers.offered:
            self._wants_plot = False
            self.dead_end.hide()
            return page
        self.levers.show_offers(front)
        on_plot = page is self.plot
        self.dead_end.say(dead_end_text(front) if on_plot and self._wants_plot else "")
        return self.levers if on_plot and not self._wants_plot else page


def _toggle(text: str, meaning: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(meaning)
    button.setCheckable(True)
    return button
