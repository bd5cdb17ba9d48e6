"""The page for rework."""

from recrew.engine.disruptions import Rework
from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Time
from recrew.gui.widgets.disruption_pages.base import OperationPage
from recrew.gui.widgets.forms.fields import DurationField
from recrew.io.book import Book


class ReworkPage(OperationPage[Rework]):
    title = Message("Rework")
    meaning = Message("An operation keeps its crew and takes longer.")
    icon_name = "rework"
    position = 2
    amount: DurationField

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now, tr("Operation"))
        self.amount = DurationField(book)
        self._add(tr("Extra time"), self.amount)

    def value(self) -> Rework:
        return Rework(self.operation.value(), self.amount.value())

    def set_value(self, disruption: Rework) -> None:
        self.operation.set_value(disruption.operation)
        self.amount.set_value(disruption.amount)
