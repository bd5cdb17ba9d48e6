"""The page for a cancellation."""

from PySide6.QtWidgets import QComboBox, QRadioButton, QWidget

from recrew.engine.disruptions import Cancellation
from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets import plain
from recrew.gui.widgets.disruption_pages.base import DisruptionPage
from recrew.gui.widgets.forms.fields import OperationField
from recrew.io.book import Book


class CancellationPage(DisruptionPage[Cancellation]):
    title = Message("Cancellation")
    meaning = Message("An operation or a whole project is no longer wanted.")
    icon_name = "cancellation"
    position = 10

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now)
        self.one, self.whole = QRadioButton(tr("Operation")), QRadioButton(tr("Whole project"))
        self.operation, self.project = OperationField(book.plan), QComboBox()
        self.project.addItems([project.name for project in book.plan.projects])
        self._add_choice(self.one, self.operation)
        self._add_choice(self.whole, self.project)
        self.one.setChecked(True)
        effect = tr("Finished work stays in the plan, and running work stops now.")
        self.form.addRow(plain.label(effect, wrap=True, muted=True))

    def suggest(self, key: Key | None, worker: str | None) -> None:
        self.operation.set_value(key)
        if key:
            self.project.setCurrentText(key.project)

    def first_gap(self) -> QWidget:
        return self.operation if self.one.isChecked() else self.project

    def value(self) -> Cancellation:
        if self.one.isChecked():
            return Cancellation(self.operation.value())
        return Cancellation(project=self.project.currentText())

    def set_value(self, disruption: Cancellation) -> None:
        self.suggest(disruption.operation, None)
        if disruption.operation is None:
            self.whole.setChecked(True)
            self.project.setCurrentText(disruption.project)
