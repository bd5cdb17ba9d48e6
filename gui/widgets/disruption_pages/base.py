"""What the pages of all kinds of disruption have in common."""

from collections.abc import Sequence
from typing import ClassVar, Generic, NamedTuple, TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QRadioButton, QWidget

from recrew.engine.disruptions import Disruption
from recrew.engine.messages import Message
from recrew.engine.model.plan import Operation
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets import plain
from recrew.gui.widgets.forms.crew_field import WorkersField
from recrew.gui.widgets.forms.fields import MomentField, OperationField, planned_text
from recrew.gui.widgets.forms.form import FormLayout
from recrew.io.book import Book

Kind = TypeVar("Kind", bound=Disruption)


class MenuEntry(NamedTuple):
    text: str
    worker: str | None = None


class DisruptionPage(QWidget, Generic[Kind]):
    title: ClassVar[Message]
    meaning: ClassVar[Message]
    icon_name: ClassVar[str]
    position: ClassVar[int]
    """In the dialog's list and in the bar menu."""
    changed = Signal()

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__()
        self.book, self.now = book, now
        self.form = FormLayout(self)

    @classmethod
    def menu_entries(cls, operation: Operation | None, workers: Sequence[str]) -> list[MenuEntry]:
        """For a right-click on the bar of an operation, or on these workers."""
        return [MenuEntry(f"{cls.title}…")] if operation else []

    def suggest(self, key: Key | None, worker: str | None) -> None:
        """Start from what the user pointed at."""
        raise NotImplementedError

    def first_gap(self) -> QWidget:
        """The field in which the user will type next."""
        raise NotImplementedError

    def value(self) -> Kind:
        raise NotImplementedError

    def set_value(self, disruption: Kind) -> None:
        raise NotImplementedError

    def _add(self, label: str | QWidget, field: QWidget) -> None:
        self.form.add_field(label, field)
        if isinstance(field, QLineEdit):
            field.textChanged.connect(self.changed)
        elif isinstance(field, QComboBox):
            field.currentTextChanged.connect(self.changed)
        elif isinstance(field, MomentField | WorkersField):
            field.changed.connect(self.changed)

    def _add_choice(self, button: QRadioButton, field: QWidget) -> None:
        """A field that counts only while its button is checked."""
        self._add(button, field)
        field.setEnabled(False)
        button.toggled.connect(field.setEnabled)
        button.toggled.connect(self.changed)


class OperationPage(DisruptionPage[Kind]):
    """For a kind that names an operation and an amount."""

    amount: QLineEdit

    def __init__(self, book: Book, now: Time, label: str) -> None:
        super().__init__(book, now)
        self.operation = OperationField(book.plan)
        self._planned = plain.label(muted=True)
        self._add(label, self.operation)
        self.form.addRow("", self._planned)
        self.operation.currentTextChanged.connect(self._follow_operation)

    def suggest(self, key: Key | None, worker: str | None) -> None:
        self.operation.set_value(key)

    def first_gap(self) -> QWidget:
        return self.amount if self.operation.key else self.operation

    def _follow_operation(self) -> None:
        key = self.operation.key
        self._planned.setText(planned_text(self.book, key) if key else "")
        if key:
            self._suggest_for(key)

    def _suggest_for(self, key: Key) -> None:
        """Fill in what follows from the operation."""
