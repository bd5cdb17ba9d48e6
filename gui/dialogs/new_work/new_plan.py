"""Starts a plan from nothing: a project, its dates and its first operation."""

from datetime import timedelta

from PySide6.QtWidgets import QLineEdit, QWidget

from recrew.engine.messages import Message, tr
from recrew.engine.model.plan import Project
from recrew.engine.model.units import SECOND, ZERO
from recrew.engine.rescheduling.new_operations import NewOperation, new_plan
from recrew.gui.dialogs.new_work.fields import NewOperationFields
from recrew.gui.services import clock
from recrew.gui.widgets import plain
from recrew.gui.widgets.forms.fields import MomentField, refusal
from recrew.gui.widgets.forms.form import FormDialog
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar

_SUGGESTED_DAYS = 10
"""Working days from the start to the due date."""


class NewPlanDialog(FormDialog):
    """Once accepted, `book` is the new plan."""

    def __init__(self, parent: QWidget | None) -> None:
        intro = tr(
            "Work is from Monday to Friday, 08:00-12:00 and 13:00-17:00, "
            "until you change that under Plan, Shifts."
        )
        super().__init__(parent, tr("New plan"), tr("Create"), intro)
        self.book = _blank_book()
        calendar = self.book.calendar
        assert calendar is not None
        self.project = QLineEdit(placeholderText=tr("The order or product"))
        self.start = MomentField(self.book, ZERO)
        self.due = MomentField(self.book, _SUGGESTED_DAYS * calendar.hours_per_day, is_finish=True)
        self.form.add_field(tr("Project"), self.project)
        self.form.add_field(tr("Start"), self.start)
        self.form.add_field(tr("Due"), self.due)
        self.form.addRow(plain.label(tr("The first operation"), bold=True))
        self.fields = NewOperationFields(self.form, self.book, {})
        self.offer_another(tr("Create, and enter the next operation"))

    def submit(self) -> None:
        suggested = self.book.calendar
        assert suggested is not None
        start, due = self.start.value(), self.due.value()
        if not (name := self.project.text().strip()):
            raise refusal(Message("Give the project a name."))
        if due <= start:
            raise refusal(Message("It is due before it starts."), Message("Check both."))
        calendar = Calendar(suggested.start_at(start))
        project = Project(name, calendar.time_at(suggested.as_given(due, is_finish=True)))
        self.book = Book(new_plan(project, ZERO, self.fields.value(), SECOND), calendar)


def _blank_book() -> Book:
    """What the fields need to read times. It starts on the next working day."""
    midnight = clock.wall_time().replace(hour=0, minute=0) + timedelta(1)
    calendar = Calendar(Calendar(midnight).start_at(ZERO))
    return Book(new_plan(Project("", ZERO), ZERO, NewOperation("", ZERO, ()), SECOND), calendar)
