"""Sets the moment before which nothing can change."""

from dataclasses import replace

from PySide6.QtWidgets import QPushButton, QRadioButton, QWidget

from recrew.engine.messages import tr
from recrew.engine.model.plan import Plan
from recrew.engine.rescheduling.now import now_of
from recrew.gui.services import clock
from recrew.gui.widgets.forms.fields import MomentField
from recrew.gui.widgets.forms.form import PlanDialog
from recrew.io.book import Book


class NowDialog(PlanDialog):
    def __init__(self, parent: QWidget | None, book: Book, clock_applies: bool) -> None:
        intro = tr("Work that was planned to start before now counts as started, and stays put.")
        super().__init__(parent, book, tr("Set now"), tr("Set"), intro)
        plan = book.plan
        self.given = QRadioButton(tr("Now is"))
        self.given.setChecked(True)
        if clock_applies:
            self.automatic = QRadioButton(tr("Follow the computer’s clock"))
        else:
            self.automatic = QRadioButton(tr("Take the earliest moment that the disruptions touch"))
        self.now = MomentField(book, now_of(plan))
        self.given.toggled.connect(self.now.setEnabled)
        self.form.add_field(self.given, self.now)
        if book.calendar and not clock_applies:
            button = QPushButton(tr("Use the clock"), autoDefault=False)
            button.clicked.connect(self._use_clock)
            self.now.row.addWidget(button)
        self.form.addRow(self.automatic)
        self.now.setFocus()

    def edited(self) -> Plan:
        return replace(self.book.plan, now=self.now.value() if self.given.isChecked() else None)

    def _use_clock(self) -> None:
        self.given.setChecked(True)
        self.now.set_wall(clock.wall_time())
