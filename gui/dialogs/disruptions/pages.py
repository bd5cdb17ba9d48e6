"""The fields of each kind of disruption."""

from dataclasses import replace
from datetime import timedelta
from itertools import pairwise
from typing import Any, ClassVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QRadioButton, QWidget

from recrew.engine.disruptions import (
    Absence,
    Delay,
    Disruption,
    DueChange,
    ExtraWork,
    ProcessChange,
    Rework,
)
from recrew.engine.messages import Message, tr
from recrew.engine.model.units import Key, Time
from recrew.engine.rescheduling.situation import default_now
from recrew.gui.widgets import plain
from recrew.gui.widgets.crew_field import WorkersField
from recrew.gui.widgets.fields import (
    DurationField,
    MomentField,
    OperationField,
    planned_text,
    refusal,
)
from recrew.gui.widgets.form import form_layout
from recrew.io.book import Book
from recrew.io.text.phrasing import number
from recrew.io.values.typed import parse_factor


def kind_names() -> dict[type[Disruption], tuple[str, str]]:
    """Each kind's name, and what it means."""
    return {
        Delay: (tr("Delay"), tr("An operation cannot start on time, say for lack of a part.")),
        Rework: (tr("Rework"), tr("An operation keeps its crew and takes longer.")),
        ProcessChange: (
            tr("Process change"),
            tr("An operation takes more or less time, whoever does it."),
        ),
        Absence: (tr("Absence"), tr("A worker is away for a while.")),
        DueChange: (tr("New due date"), tr("A project is wanted sooner or later.")),
        ExtraWork: (
            tr("Extra work"),
            tr("A new operation, such as a repair found after one had ended."),
        ),
    }


class DisruptionPage(QWidget):
    kind: ClassVar[type[Disruption]]
    changed = Signal()

    def __init__(self, book: Book) -> None:
        super().__init__()
        self.book = book
        self.form = form_layout(self)

    def value(self) -> Disruption:
        raise NotImplementedError

    def set_value(self, disruption: Any) -> None:
        raise NotImplementedError

    def _add(self, label: str | QWidget, field: QWidget) -> None:
        self.form.addRow(label, field)
        if isinstance(field, QLineEdit):
            field.textChanged.connect(self.changed)
        elif isinstance(field, QComboBox):
            field.currentTextChanged.connect(self.changed)
        elif isinstance(field, MomentField | WorkersField):
            field.changed.connect(self.changed)


class OperationPage(DisruptionPage):
    amount: QLineEdit

    def __init__(self, book: Book, label: str) -> None:
        super().__init__(book)
        self.operation = OperationField(book.plan)
        self._planned = plain.label(muted=True)
        self._add(label, self.operation)
        self.form.addRow("", self._planned)
        self.operation.currentTextChanged.connect(self._follow_operation)

    def _follow_operation(self) -> None:
        key = self.operation.key
        self._planned.setText(planned_text(self.book, key) if key else "")
        if key:
            self._suggest_for(key)

    def _suggest_for(self, key: Key) -> None:
        """Fill in what follows from the operation."""


class DelayPage(OperationPage):
    kind = Delay
    amount: DurationField

    def __init__(self, book: Book) -> None:
        super().__init__(book, tr("Operation"))
        self.by, self.to = QRadioButton(tr("Delayed by")), QRadioButton(tr("Not before"))
        self.amount, self.until = DurationField(book), MomentField(book, book.plan.start)
        self._add(self.by, self.amount)
        self._add(self.to, self.until)
        self.by.toggled.connect(self._switch)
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

    def _switch(self, by_amount: bool) -> None:
        self.amount.setEnabled(by_amount)
        self.until.setEnabled(not by_amount)
        self.changed.emit()

    def _suggest_for(self, key: Key) -> None:
        if self.by.isChecked():
            self.until.set_value(self.book.plan.operation(key).start)


class ReworkPage(OperationPage):
    kind = Rework
    amount: DurationField

    def __init__(self, book: Book) -> None:
        super().__init__(book, tr("Operation"))
        self.amount = DurationField(book)
        self._add(tr("Extra time"), self.amount)

    def value(self) -> Rework:
        return Rework(self.operation.value(), self.amount.value())

    def set_value(self, disruption: Rework) -> None:
        self.operation.set_value(disruption.operation)
        self.amount.set_value(disruption.amount)


class ProcessChangePage(OperationPage):
    kind = ProcessChange

    def __init__(self, book: Book) -> None:
        super().__init__(book, tr("Operation"))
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


class ExtraWorkPage(OperationPage):
    kind = ExtraWork
    amount: DurationField

    def __init__(self, book: Book) -> None:
        super().__init__(book, tr("After operation"))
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


class AbsencePage(DisruptionPage):
    kind = Absence

    def __init__(self, book: Book) -> None:
        super().__init__(book)
        plan = book.plan
        self.worker = QComboBox(placeholderText=tr("Choose a worker"))
        self.worker.addItems([worker.name for worker in plan.workers])
        self.start = MomentField(book, plan.start)
        self.until = MomentField(book, plan.start, is_finish=True)
        self.suggest_from(default_now(plan) if plan.now is None else plan.now)
        self._add(tr("Worker"), self.worker)
        self._add(tr("Away from"), self.start)
        self._add(tr("Until"), self.until)

    def suggest_from(self, start: Time) -> None:
        """Until the end of that working day."""
        self.start.set_value(start)
        self.until.set_value(start)
        if calendar := self.book.calendar:
            wall = calendar.start_at(start)
            ends = (calendar.end_of_day(wall.date() + timedelta(days)) for days in (-1, 0, 1))
            self.until.set_wall(next(end for end in ends if end > wall))

    def value(self) -> Absence:
        if self.worker.currentIndex() < 0:
            raise refusal(Message("Choose a worker."))
        start, until = self.start.value(), self.until.value()
        if start == until:
            raise refusal(Message("The absence covers no working time."), Message("Check its end."))
        return Absence(self.worker.currentText(), start, until)

    def set_value(self, disruption: Absence) -> None:
        self.worker.setCurrentText(disruption.worker)
        self.start.set_value(disruption.start)
        self.until.set_value(disruption.until)


class DueChangePage(DisruptionPage):
    kind = DueChange

    def __init__(self, book: Book) -> None:
        super().__init__(book)
        self.project = QComboBox()
        self.project.addItems([project.name for project in book.plan.projects])
        self.due = MomentField(book, book.plan.projects[0].due, is_finish=True)
        self._add(tr("Project"), self.project)
        self._add(tr("Now due"), self.due)
        self.project.currentIndexChanged.connect(self._suggest_for)

    def value(self) -> DueChange:
        return DueChange(self.project.currentText(), self.due.value())

    def set_value(self, disruption: DueChange) -> None:
        self.project.setCurrentText(disruption.project)
        self.due.set_value(disruption.due)

    def _suggest_for(self, at: int) -> None:
        self.due.set_value(self.book.plan.projects[at].due)


PAGES = DelayPage, ReworkPage, ProcessChangePage, AbsencePage, DueChangePage, ExtraWorkPage
