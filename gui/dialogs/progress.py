"""Marks an operation as started or done, with its actual times."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QWidget

from recrew.engine.messages import Message, tr
from recrew.engine.model.plan import Plan, Progress, Status
from recrew.engine.model.units import ZERO, Key
from recrew.engine.rescheduling.situation import default_now
from recrew.gui.widgets import plain
from recrew.gui.widgets.fields import (
    DurationField,
    MomentField,
    OperationField,
    planned_text,
    refusal,
)
from recrew.gui.widgets.form import PlanDialog
from recrew.io.book import Book

STATUSES = None, Status.NOT_STARTED, Status.STARTED, Status.DONE


class ProgressDialog(PlanDialog):
    def __init__(self, parent: QWidget | None, book: Book, key: Key | None) -> None:
        intro = tr("Record only what differs from the plan. The rest is taken to be on course.")
        super().__init__(parent, book, tr("Record progress"), tr("Record"), intro)
        plan = book.plan
        self._now = default_now(plan) if plan.now is None else plan.now
        self.operation = OperationField(plan, key)
        self._planned = plain.label(muted=True)
        self.status = QComboBox()
        self.status.addItems([tr("As planned"), tr("Not started"), tr("Started"), tr("Done")])
        self.start, self.now = MomentField(book, self._now), MomentField(book, self._now)
        self.finish = MomentField(book, self._now, is_finish=True)
        self.remaining = DurationField(book)
        self.form.addRow(tr("Operation"), self.operation)
        self.form.addRow("", self._planned)
        self.form.addRow(tr("Status"), self.status)
        self.form.addRow(tr("Started at"), self.start)
        self.form.addRow(tr("Finished at"), self.finish)
        self.form.addRow(tr("Now is"), self.now)
        self.form.addRow(tr("Work remaining"), self.remaining)
        self.operation.currentTextChanged.connect(self._load)
        self.status.currentIndexChanged.connect(self._show_what_applies)
        self.set_status(Status.STARTED)
        self._load()

    def set_status(self, status: Status | None) -> None:
        self.status.setCurrentIndex(STATUSES.index(status))

    def edited(self) -> Plan:
        plan, status = self.book.plan, STATUSES[self.status.currentIndex()]
        operation, now = plan.operation(self.operation.value()), plan.now
        progress = Progress(status) if status else None
        if status is Status.DONE:
            progress = Progress(status, self.start.value(), self.finish.value())
            now = None if now is None else max(now, self.finish.value())
        elif status is Status.STARTED:
            now = self.now.value()
            if now < self.start.value():
                raise refusal(Message("It cannot have started after now."), Message("Check both."))
            progress = Progress(status, self.start.value(), now + self.remaining.value())
        elif status is Status.NOT_STARTED:
            now = self.now.value()
        return replace(plan.with_operation(replace(operation, progress=progress)), now=now)

    def _load(self) -> None:
        key, plan = self.operation.key, self.book.plan
        self._planned.setText(planned_text(self.book, key) if key else "")
        if key is None:
            return
        operation = plan.operation(key)
        known = operation.progress or Progress(Status.STARTED)
        start = operation.start if known.start is None else known.start
        planned_finish = start + plan.planned_way(operation).duration
        finish = planned_finish if known.finish is None else known.finish
        now = max(self._now, start)
        self.start.set_value(start)
        self.finish.set_value(finish)
        self.now.set_value(now)
        self.remaining.set_value(max(ZERO, finish - now))
        self.set_status(known.status if operation.progress or finish > now else Status.DONE)

    def _show_what_applies(self) -> None:
        status = STATUSES[self.status.currentIndex()]
        self.form.setRowVisible(self.start, status in (Status.STARTED, Status.DONE))
        self.form.setRowVisible(self.finish, status is Status.DONE)
        self.form.setRowVisible(self.now, status in (Status.STARTED, Status.NOT_STARTED))
        self.form.setRowVisible(self.remaining, status is Status.STARTED)
