"""In the place of the plot while the smallest fix is late: ways to win time, one click each."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QScrollArea, QWidget

from recrew.engine.messages import tr
from recrew.gui.panels.actions import PlanEditor
from recrew.gui.state.levers import (
    ANY_ORDER,
    ANYONE,
    BOTH,
    ESTIMATES,
    LEVERS,
    LONGER_DAYS,
    OVERTIME,
    Lever,
    Levers,
)
from recrew.gui.widgets import plain
from recrew.io.default_overtime import EVENING_HOURS, describe_default_overtime
from recrew.io.text.phrasing import paragraph


class LeversPage(QScrollArea):
    def __init__(self, levers: Levers, editor: PlanEditor) -> None:
        super().__init__(widgetResizable=True)
        self._levers = levers
        self.buttons = {lever: QPushButton(str(lever.title)) for lever in LEVERS}
        self.gains = {lever: plain.label(wrap=True) for lever in LEVERS}
        self._terms = plain.label(wrap=True, muted=True)
        for lever, button in self.buttons.items():
            button.clicked.connect(partial(editor.use_lever, lever))
            button.setToolTip(plain.tooltip(_terms()[lever]))
        self._lay_out()

    def show_offers(self) -> None:
        offered, gains = self._levers.offered, self._levers.gains
        for lever in LEVERS:
            self.buttons[lever].setVisible(lever in offered)
            self.gains[lever].setVisible(lever in offered)
            self.gains[lever].setText(gains.get(lever, tr("Working out what it would win…")))
        meant = (_terms()[lever] for lever in offered if lever is not BOTH)
        self._terms.setText(paragraph(*meant, tr("The Plan menu can change that later.")))

    def _lay_out(self) -> None:
        page = QWidget()
        grid = QGridLayout(page)
        grid.setContentsMargins(4, 2, 4, 0)
        grid.setHorizontalSpacing(10)
        grid.setVerticalSpacing(3)
        grid.addWidget(plain.label(tr("Win time back"), bold=True), 0, 0, 1, 2)
        grid.setRowMinimumHeight(0, self.fontMetrics().height() + 4)
        for at, lever in enumerate(LEVERS, 1):
            grid.addWidget(self.buttons[lever], at, 0)
            grid.addWidget(self.gains[lever], at, 1)
        grid.addWidget(self._terms, len(LEVERS) + 1, 0, 1, 2)
        grid.setRowStretch(len(LEVERS) + 2, 1)
        grid.setColumnStretch(1, 1)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(page)
        page.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)


def _terms() -> dict[Lever, str]:
    """What each offer assumes."""
    estimates = tr("What larger crews would take is estimated, and marked as such.")
    return {
        OVERTIME: describe_default_overtime(),
        ESTIMATES: estimates,
        BOTH: paragraph(describe_default_overtime(), estimates),
        LONGER_DAYS: tr(
            "Longer days also help work that names no people: the whole shop stays {hours} "
            "hours longer, and no extra pay is counted.",
            hours=EVENING_HOURS,
        ),
        ANYONE: tr("People would then stand in on kinds of job that the plan never gives them."),
        ANY_ORDER: tr("A station would then take its jobs in any order, not only as planned."),
    }
