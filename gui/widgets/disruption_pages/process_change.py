"""The page for a process change."""

from PySide6.QtWidgets import QLineEdit

from recrew.engine.disruptions import ProcessChange
from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Time
from recrew.gui.widgets.disruption_pages.base import OperationPage
from recrew.gui.widgets.forms.fields import refusal
from recrew.io.book import Book
from recrew.io.text.phrasing import number
from recrew.io.values.typed import parse_factor


class ProcessChangePage(OperationPage[ProcessChange]):
    title = Message("Process change")
    meaning = Message("An operation takes more or less time, whoever does it.")
    icon_name = "process-change"
    position = 3

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now, tr("Operation"))
        self.amount = QLineEdit(placeholderText=tr("2 for twice as long, 0.5 for half"))
        self._add(tr("Times as long"), self.amount)

    def value(self) -> ProcessChange:
        key = self.operation.value()
        if not self.amount.text().strip():
            raise refusal(Message("Say how many times as long it takes."))
        return ProcessChange(key, parse_factor(self.amount.text()))

    def set_value(self, disruption: ProcessChange) -> None:
        self.operation.set_value(disruption.operation)
        self.amount.setText(number(disruption.factor, 9).replace(",", ""))
