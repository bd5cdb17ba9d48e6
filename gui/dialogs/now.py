"""Sets the moment before which nothing can change."""

from dataclasses import replace
from datetime import datetime

from PySide6.QtWidgets import QHBoxLayout, QPushButton, QRadioButton, QWidget

from recrew.engine.messages import tr
from recrew.engine.model.plan import Plan
from recrew.engine.rescheduling.situation import default_now
from recrew.gui.widgets.fields import MomentField
from recrew.gui.widgets.form import PlanDialog
from recrew.io.book import Book


class NowDialog(PlanDialog):
    def __init__(self, parent: QWidget | None, book: Book) -> None:
        intro = tr("Work that was planned to start before now counts as started, and stays put.")
        super().__init__(parent, book, tr("Set now"), tr("Set"), intro)
        plan = book.plan
        self.given = QRadioButton(tr("Now is"))
        self.given.setChecked(True)
        self.automatic = QRadioButton(tr("Take the earliest moment that the disruptions touch"))
        self.now = MomentField(book, default_now(plan) if plan.now is None else plan.now)
        self.given.toggled.connect(self.now.setEnabled)
        row = QHBoxLayout()
        row.addWidget(self.now, stretch=1)
        if book.calendar:
            clock = QPushButton(tr("Use the clock"), autoDefault=False)
            clock.clicked.connect(self._use_clock)
            row.addWidget(clock)
        self.form.addRow(self.given, row)
        self.form.addRow(self.automatic)
        self.now.setFocus()

    def edited(self) -> Plan:
        return replace(self.book.plan, now=self.now.value() if self.given.isChecked() else None)

    def _use_clock(self) -> None:
        self.given.setChecked(True)
        self.now.set_wall(datetime.now())
