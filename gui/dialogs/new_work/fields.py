"""The three things that a new operation needs: a name, a duration and people."""

from functools import partial

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton

from recrew.engine.messages import Message, tr
from recrew.engine.model.plan import Worker
from recrew.engine.model.units import ONE
from recrew.engine.rescheduling.new_operations import NewOperation
from recrew.gui.widgets import plain
from recrew.gui.widgets.forms.fields import DurationField, refusal
from recrew.gui.widgets.forms.form import FormLayout
from recrew.gui.widgets.panel_parts import ElidedLabel
from recrew.io.book import Book
from recrew.io.text.phrasing import listed
from recrew.io.values.crews import names_in, names_text
from recrew.io.values.text import Names


class NewOperationFields:
    """Adds its rows to a form."""

    def __init__(self, form: FormLayout, book: Book, roster: dict[str, Worker]) -> None:
        self._roster = roster
        self.name = QLineEdit(placeholderText=tr("Such as: regrind the seat"))
        self.duration = DurationField(book)
        self.people = QLineEdit(placeholderText=tr("Names, with commas between them"))
        self.newcomers = ElidedLabel()
        self.newcomers.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        form.add_field(tr("Operation"), self.name)
        form.add_field(tr("Takes"), self.duration)
        form.add_field(tr("People"), self.people, *([self._roster_button()] if roster else []))
        form.addRow(self.newcomers)
        self.people.textChanged.connect(self._name_newcomers)

    def value(self) -> NewOperation:
        if not (name := self.name.text().strip()):
            raise refusal(Message("Give the operation a name."))
        # With a rate of 1, as for a workbook that gives none, cost counts person-hours.
        crew = (self._roster.get(each) or Worker(each, tr("Worker"), ONE) for each in self._names())
        return NewOperation(name, self.duration.value(), tuple(crew))

    def _names(self) -> list[str]:
        known = Names(self._roster)
        return list(dict.fromkeys(map(known.unify, names_in(self.people.text(), known))))

    def _roster_button(self) -> QPushButton:
        button = QPushButton(tr("From the roster"), autoDefault=False)
        menu = QMenu(button)
        for name in self._roster:
            menu.addAction(plain.caption(name), partial(self._append, name))
        button.setMenu(menu)
        return button

    def _append(self, name: str) -> None:
        self.people.setText(names_text(list(dict.fromkeys([*self._names(), name]))))

    def _name_newcomers(self) -> None:
        new = [name for name in self._names() if name not in self._roster]
        text = tr(
            "New on the roster: {names}. Set grades and rates under Plan, Workers.",
            names=listed(new),
        )
        self.newcomers.say(text if new else "")
