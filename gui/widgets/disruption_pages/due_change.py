"""The page for a new due date."""

from PySide6.QtWidgets import QComboBox, QWidget

from recrew.engine.disruptions import DueChange
from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key, Time
from recrew.gui.widgets.disruption_pages.base import DisruptionPage
from recrew.gui.widgets.forms.fields import MomentField
from recrew.io.book import Book


class DueChangePage(DisruptionPage[DueChange]):
    title = Message("New due date")
    meaning = Message("A project is wanted sooner or later.")
    icon_name = "due-change"
    position = 7

    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now)
        self.project = QComboBox()
        self.project.addItems([project.name for project in book.plan.projects])
        self.due = MomentField(book, book.plan.projects[0].due, is_finish=True)
        self._add(tr("Project"), self.project)
        self._add(tr("Now due"), self.due)
        self.project.currentIndexChanged.connect(self._suggest_for)

    def suggest(self, key: Key | None, worker: str | None) -> None:
        if key:
            self.project.setCurrentText(key.project)

    def first_gap(self) -> QWidget:
        return self.due

    def value(self) -> DueChange:
        return DueChange(self.project.currentText(), self.due.value())

    def set_value(self, disruption: DueChange) -> None:
        self.project.setCurrentText(disruption.project)
        self.due.set_value(disruption.due)

    def _suggest_for(self, at: int) -> None:
        self.due.set_value(self.book.plan.projects[at].due)
