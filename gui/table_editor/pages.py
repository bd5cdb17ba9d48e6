"""A page of the table editor: a line on what the table is for, the table, and its shortcuts."""

from datetime import date, timedelta

from PySide6.QtCore import QDate
from PySide6.QtWidgets import QDateEdit, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.engine.rescheduling.situation import default_now
from recrew.gui.table_editor.model import RowsModel, value_text
from recrew.gui.table_editor.view import SheetView
from recrew.gui.widgets import plain
from recrew.gui.widgets.fields import drop_a_calendar
from recrew.io.book import Book
from recrew.io.language import current_language
from recrew.io.schema.vocabulary import NO, YES

ROLES = ("workers", "durations", "projects", "shifts", "calendar", "absences", "operations")
_SATURDAY = 5


def _purpose(role: str) -> str:
    return {
        "workers": tr(
            "Who can work, with grade and rate. Type over a name to change it everywhere."
        ),
        "durations": tr(
            "How long each operation takes with each crew, such as 2A1B: two of grade A and one "
            "of grade B."
        ),
        "projects": tr(
            "A due date is a hard limit, unless the project has a penalty for each hour late."
        ),
        "shifts": tr(
            "The usual working hours. A shift may pass midnight; a break is the gap between two."
        ),
        "calendar": tr(
            "Holidays, and extra working days with the usual shifts or with hours of their own."
        ),
        "absences": tr(
            "Time off that is known in advance. Record a sudden absence as a disruption."
        ),
        "operations": tr("The plan as it stands. Predecessors are written as 3, 5 or 4SS+2h."),
    }[role]


class TablePage(QWidget):
    def __init__(self, table: RowsModel) -> None:
        super().__init__()
        self.view = SheetView(table)
        self._layout = QVBoxLayout(self)
        self._layout.addWidget(plain.label(_purpose(table.role), wrap=True))
        self._layout.addWidget(self.view, 1)
        self.setFocusProxy(self.view)


class CalendarPage(TablePage):
    """Offers the coming Saturday, since working it is the commonest change."""

    def __init__(self, table: RowsModel, book: Book) -> None:
        super().__init__(table)
        saturday = _coming_saturday(book)
        self.day = QDateEdit(QDate(saturday.year, saturday.month, saturday.day))
        drop_a_calendar(self.day)
        self.day.setDisplayFormat("yyyy-MM-dd")
        self.day.setAccessibleName(tr("Date"))
        self.work = QPushButton(tr("Work this day"), autoDefault=False)
        self.rest = QPushButton(tr("Make it a holiday"), autoDefault=False)
        self.work.clicked.connect(self._work)
        self.rest.clicked.connect(self._rest)
        row = QHBoxLayout()
        for widget in (self.day, self.work, self.rest):
            row.addWidget(widget)
        row.addStretch()
        self._layout.insertLayout(1, row)

    def _work(self) -> None:
        self._set_day(YES.title(current_language()))

    def _rest(self) -> None:
        self._set_day(NO.title(current_language()))

    def _set_day(self, working: str) -> None:
        table, chosen = self.view.table, self.day.date()
        day, at = date(chosen.year(), chosen.month(), chosen.day()), table.fields.index("date")
        values = {"date": day, "working": working}
        others = [row for row in table.rows if value_text(row[at]) != day.isoformat()]
        table.change([*others, tuple(values.get(name) for name in table.fields)])
        self.view.go_to(len(others), at)


def _coming_saturday(book: Book) -> date:
    assert book.calendar is not None
    plan = book.plan
    today = book.calendar.start_at(default_now(plan) if plan.now is None else plan.now).date()
    return today + timedelta((_SATURDAY - today.weekday()) % 7)
