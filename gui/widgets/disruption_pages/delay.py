"""The page for a delay."""

from itertools import pairwise

from PySide6.QtWidgets import QRadioButton

from recrew.engine.disruptions import Delay
from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets.disruption_pages.base import OperationPage
from recrew.gui.widgets.forms.fields import DurationField, MomentField
from recrew.io.book import Book


class DelayPage(OperationPage[Delay]):
    title = Message("Delay")
    meaning = Message("An operation cannot start on time, say for lack of a part.")
    icon_name = "delay"
    position = 1
    amount: DurationField

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now, tr("Operation"))
        self.by, self.to = QRadioButton(tr("Delayed by")), QRadioButton(tr("Not before"))
        self.amount, self.until = DurationField(book), MomentField(book, book.plan.start)
        self._add_choice(self.by, self.amount)
        self._add_choice(self.to, self.until)
        self.by.setChecked(True)
        for first, second in pairwise((self.operation, self.amount, self.by, self.to, self.until)):
            self.setTabOrder(first, second)

    def value(self) -> Delay:
        if self.by.isChecked():
            return Delay(self.operation.value(), amount=self.amount.value())
        return Delay(self.operation.value(), until=self.until.value())

    def set_value(self, disruption: Delay) -> None:
        self.operation.set_value(disruption.operation)
        if disruption.until is not None:
            self.to.setChecked(True)
            self.until.set_value(disruption.until)
        elif disruption.amount is not None:
            self.amount.set_value(disruption.amount)

    def _suggest_for(self, key: Key) -> None:
        if self.by.isChecked():
            self.until.set_value(self.book.plan.operation(key).start)
