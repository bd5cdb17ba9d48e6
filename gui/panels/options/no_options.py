"""In the place of the plot while there are no options."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.gui.panels.actions import PanelActions
from recrew.gui.state.search import State
from recrew.gui.state.session import Session
from recrew.gui.widgets import plain
from recrew.gui.widgets.notice import Notice, Tone
from recrew.gui.widgets.panel_parts import placeholder, row

_MOST_FAULTS = 3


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
