"""The page for extra work."""

from dataclasses import replace

from PySide6.QtWidgets import QLineEdit

from recrew.engine.disruptions import ExtraWork
from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets.disruption_pages.base import OperationPage
from recrew.gui.widgets.forms.crew_field import WorkersField
from recrew.gui.widgets.forms.fields import DurationField
from recrew.io.book import Book


class ExtraWorkPage(OperationPage[ExtraWork]):
    title = Message("Extra work")
    meaning = Message("A new operation, such as a repair found after one had ended.")
    icon_name = "add"
    position = 8
    amount: DurationField

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now, tr("After operation"))
        self.amount = DurationField(book)
        self.name = QLineEdit(placeholderText=tr("Such as: regrind the seat"))
        self.crew = WorkersField(book.plan)
        self._add(tr("Takes"), self.amount)
        self._add(tr("Name"), self.name)
        self._add(tr("Crew"), self.crew)

    def value(self) -> ExtraWork:
        work = ExtraWork(self.operation.value(), self.amount.value(), self.crew.value())
        return replace(work, name=self.name.text().strip() or tr("Extra work"))

    def set_value(self, disruption: ExtraWork) -> None:
        self.operation.set_value(disruption.operation)
        self.amount.set_value(disruption.amount)
        self.name.setText(disruption.name)
        self.crew.set_value(disruption.crew)

    def _suggest_for(self, key: Key) -> None:
        self.crew.set_value(self.book.plan.operation(key).crew)
