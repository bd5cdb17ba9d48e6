"""The options, on a plot or in a table; or why there are none yet."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QStackedWidget, QToolButton, QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.gui.panels.actions import PanelActions
from recrew.gui.panels.options.advanced import AdvancedPanel
from recrew.gui.panels.options.limits import LimitsBar
from recrew.gui.panels.options.plot import OptionsPlot
from recrew.gui.panels.options.table import OptionsTable
from recrew.gui.state.search import State
from recrew.gui.state.selection import Limits
from recrew.gui.state.session import Session
from recrew.gui.widgets import plain
from recrew.gui.widgets.notice import Notice, Tone
from recrew.gui.widgets.panel_parts import PanelFrame, Tabs, placeholder, row
from recrew.io.text.sentences import pick_hints, pick_names

_MOST_FAULTS = 3


class OptionsPanel(PanelFrame):
    def __init__(self, session: Session, actions: PanelActions) -> None:
        super().__init__()
        self._session = session
        self.plot, self.table = OptionsPlot(session), OptionsTable(session)
        self.advanced, self.no_options = AdvancedPanel(session), NoOptionsPage(session, actions)
        self.advanced.in_table.toggled.connect(self.table.show_solver)
        self.limits = LimitsBar(session)
        self.tabs = Tabs(tr("Options"), tr("Table"), tr("Advanced"))
        self._pages = QStackedWidget()
        for page in (self.plot, self.table, self.advanced, self.no_options):
            self._pages.addWidget(page)
        hints = pick_hints()
        self.named = {name: _toggle(text, hints[name]) for name, text in pick_names().items()}
        self.with_limits = _toggle(
            tr("Limits"), tr("Leave out options that cost or change too much")
        )
        self.with_limits.setChecked(session.selection.limits != Limits())
        self.with_limits.clicked.connect(self._toggle_limits)
        for name, button in self.named.items():
            button.clicked.connect(partial(self._pick, name))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 6)
        layout.setSpacing(4)
        layout.addLayout(row(self.tabs, None, self.with_limits))
        layout.addWidget(self._pages, stretch=1)
        layout.addWidget(self.limits)
        layout.addLayout(row(*self.named.values(), None, spacing=3))
        self.tabs.currentChanged.connect(self._refresh)
        session.selection.changed.connect(self._refresh)
        self._refresh()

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


def _toggle(text: str, meaning: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(meaning)
    button.setCheckable(True)
    return button


class NoOptionsPage(QWidget):
    """Says why there are no options, and offers the next step."""

    def __init__(self, session: Session, actions: PanelActions) -> None:
        super().__init__()
        self._search = session.search
        self.text, self.problem = placeholder(), Notice()
        self.record = QPushButton(actions.record.icon(), actions.record.text())
        self.search = QPushButton()
        self.undo = QPushButton(actions.undo.icon(), tr("Undo the last change"))
        self._stack = session.document.stack
        self.record.clicked.connect(actions.record.trigger)
        self.search.clicked.connect(session.search.start)
        self.undo.clicked.connect(self._stack.undo)
        layout = QVBoxLayout(self)
        layout.setSpacing(12)
        layout.addStretch()
        layout.addWidget(self.text)
        layout.addWidget(self.problem)
        layout.addLayout(row(None, self.record, self.search, self.undo, None))
        layout.addStretch()
        layout.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        session.search.state_changed.connect(self._refresh)
        session.search.impact_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        search = self._search
        calm = search.state is State.IDLE and search.impact is not None
        faults = search.error.faults if search.error else ()
        self.text.setText(self._reason())
        self.problem.say("\n".join(map(str, faults[:_MOST_FAULTS])), Tone.PROBLEM)
        self.problem.setToolTip(plain.tooltip(str(search.error or "")))
        self.record.setVisible(calm)
        self.search.setText(tr("Look for savings") if calm else tr("Search again"))
        self.search.setVisible(search.can_start and not search.busy and not faults)
        self.undo.setVisible(bool(faults) and self._stack.canUndo())

    def _reason(self) -> str:
        if self._search.impact is None:
            return ""
        return {
            State.IDLE: tr("The plan holds. When something goes wrong, the options appear here."),
            State.PREPARING: tr(
                "Preparing the search… The very first start takes up to a minute; "
                "later ones take a moment."
            ),
            State.RUNNING: tr("Searching…"),
            State.STOPPED: tr("Stopped before any option was found."),
            State.FAILED: tr("The search could not run."),
        }.get(self._search.state, "")
