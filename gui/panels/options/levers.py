"""In the place of a plot with nothing to choose from: overtime and estimates, one click each."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QScrollArea, QToolButton, QWidget

from recrew.engine.messages import tr
from recrew.engine.solvers.front import Front
from recrew.gui.panels.actions import PlanEditor
from recrew.gui.state.levers import ESTIMATES, LEVERS, LONGER_DAYS, OVERTIME, Levers
from recrew.gui.widgets import plain
from recrew.gui.widgets.panel_parts import ElidedLabel, row
from recrew.io.default_overtime import EVENING_HOURS, describe_default_overtime
from recrew.io.text.phrasing import paragraph


def dead_end_text(front: Front) -> str:
    return tr("No option is on time.") if front.lateness else tr("There is only one option.")


class LeversPage(QScrollArea):
    def __init__(self, levers: Levers, editor: PlanEditor) -> None:
        super().__init__(widgetResizable=True)
        self._levers = levers
        self.heading, self.to_plot = ElidedLabel(bold=True), QToolButton()
        self.buttons = {lever: QPushButton(str(lever.title)) for lever in LEVERS}
        self.gains = {lever: plain.label(wrap=True) for lever in LEVERS}
        self._terms = plain.label(wrap=True, muted=True)
        for lever, button in self.buttons.items():
            button.clicked.connect(partial(editor.use_lever, lever))
        self._lay_out()

    @property
    def is_worked_out(self) -> bool:
        return len(self._levers.gains) == len(self._levers.offered)

    def show_offers(self, front: Front) -> None:
        offered, gains = self._levers.offered, self._levers.gains
        self.heading.say(dead_end_text(front))
        self.to_plot.setText(tr("Show the {count} late ones", count=len(front)))
        self.to_plot.setVisible(len(front) > 1)
        for lever in LEVERS:
            self.buttons[lever].setVisible(lever in offered)
            self.gains[lever].setVisible(lever in offered)
            self.gains[lever].setText(gains.get(lever, tr("Working out what it would win…")))
        terms = {
            OVERTIME: describe_default_overtime(),
            ESTIMATES: tr("What larger crews would take is estimated, and marked as such."),
            LONGER_DAYS: tr(
                "Longer days also help work that names no people: the whole shop stays {hours} "
                "hours longer, and no extra pay is counted.",
                hours=EVENING_HOURS,
            ),
        }
        meant = (text for lever, text in terms.items() if lever in offered)
        self._terms.setText(paragraph(*meant, tr("The Plan menu can change that later.")))

    def _lay_out(self) -> None:
        page = QWidget()
        grid = QGridLayout(page)
        grid.setContentsMargins(4, 2, 4, 0)
        grid.setHorizontalSpacing(10)
        grid.addLayout(row(self.heading, None, self.to_plot), 0, 0, 1, 2)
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
