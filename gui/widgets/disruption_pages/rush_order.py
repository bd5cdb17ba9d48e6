"""The page for a rush order."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QLineEdit, QRadioButton, QWidget

from recrew.engine.disruptions import RushOrder
from recrew.engine.messages import Message, tr
from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets.disruption_pages.base import DisruptionPage, MenuEntry
from recrew.gui.widgets.forms.crew_field import WorkersField
from recrew.gui.widgets.forms.fields import DurationField, MomentField, refusal
from recrew.io.book import Book


class RushOrderPage(DisruptionPage[RushOrder]):
    title = Message("Rush order")
    meaning = Message("A new order has to be fitted in, with its own due date.")
    icon_name = "rush-order"
    position = 9

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now)
        plan = book.plan
        self._pending = {x.project: x for x in plan.disruptions if isinstance(x, RushOrder)}
        self._loaded: RushOrder | None = None
        self.order = QLineEdit(placeholderText=tr("The order or product"))
        self.due = MomentField(book, max(now, *(x.due for x in plan.projects)), is_finish=True)
        self.copied, self.typed = QRadioButton(tr("A copy of")), QRadioButton(tr("One operation"))
        self.like = QComboBox()
        self.like.addItems([project.name for project in plan.projects])
        self.name = QLineEdit(placeholderText=tr("Such as: regrind the seat"))
        self.amount, self.crew = DurationField(book), WorkersField(plan, most_rows=3)
        self._add(tr("Name"), self.order)
        self._add(tr("Due"), self.due)
        self._add_choice(self.copied, self.like)
        self._add_choice(self.typed, self.name)
        self._add(tr("Takes"), self.amount)
        self._add(tr("Crew"), self.crew)
        self.typed.toggled.connect(self._show_typed)
        self.copied.setChecked(True)
        self._show_typed(False)
        self.order.textChanged.connect(self._follow_order)

    @classmethod
    def menu_entries(cls, operation: Operation | None, workers: Sequence[str]) -> list[MenuEntry]:
        return []

    def suggest(self, key: Key | None, worker: str | None) -> None:
        if key:
            self.like.setCurrentText(key.project)

    def continue_order(self, name: str) -> None:
        """Ask for the next operation of a pending order."""
        self.order.setText(name)
        self.typed.setChecked(True)
        self.name.setFocus()

    def first_gap(self) -> QWidget:
        return self.order

    def value(self) -> RushOrder:
        if not (name := self.order.text().strip()):
            raise refusal(Message("Give the order a name."))
        order = RushOrder(
            name, self.due.value(), start=self._loaded.start if self._loaded else None
        )
        if self.copied.isChecked():
            return replace(order, like=self.like.currentText())
        # A workbook's row may have both a copy and an operation after it.
        like = self._loaded.like if self._loaded and self._loaded.amount is not None else None
        amount, crew = self.amount.value(), self.crew.value()
        return replace(order, like=like, amount=amount, crew=crew, name=self.name.text().strip())

    def set_value(self, disruption: RushOrder) -> None:
        self._loaded = disruption
        self.order.setText(disruption.project)
        self.due.set_value(disruption.due)
        self.like.setCurrentText(disruption.like or "")
        if disruption.amount is not None:
            self.typed.setChecked(True)
            self.name.setText(disruption.name)
            self.amount.set_value(disruption.amount)
            self.crew.set_value(disruption.crew)

    def _show_typed(self, typed: bool) -> None:
        self.amount.setEnabled(typed)
        self.crew.setEnabled(typed)

    def _follow_order(self, name: str) -> None:
        if pending := self._pending.get(name.strip()):
            self.due.set_value(pending.due)
