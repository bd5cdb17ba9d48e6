"""The pages that have more than a table: overtime, and absences with the longest pause."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QDoubleSpinBox, QPushButton

from recrew.engine.messages import tr
from recrew.engine.model.hours.shop_hours import DEFAULT_PAUSE
from recrew.gui.table_editor.model import RowsModel
from recrew.gui.table_editor.pages import TablePage
from recrew.gui.widgets import plain
from recrew.gui.widgets.panel_parts import row
from recrew.io.book import Book
from recrew.io.default_overtime import with_default_overtime
from recrew.io.editing import editable_tables
from recrew.io.language import current_language
from recrew.io.schema.vocabulary import SETTINGS


class OvertimePage(TablePage):
    """An empty table does not show how it is filled in, so it offers a start."""

    def __init__(self, table: RowsModel, book: Book) -> None:
        super().__init__(table)
        self._table, self._book = table, book
        self.usual = QPushButton(tr("Fill in evenings and Saturday"), autoDefault=False)
        self.usual.clicked.connect(self._fill_in)
        self._layout.insertLayout(1, row(self.usual, None))
        table.dataChanged.connect(self._follow_table)
        self._follow_table()

    def _follow_table(self) -> None:
        self.usual.setVisible(not self._table.rows and bool(self._book.plan.workers))

    def _fill_in(self) -> None:
        assert self._book.calendar is not None
        without = replace(self._book, calendar=replace(self._book.calendar, overtime=()))
        usual = editable_tables(with_default_overtime(without))["overtime"]
        records = (dict(zip(usual.fields, cells, strict=True)) for cells in usual.table.rows)
        self._table.change([self._table.row_of(record) for record in records])


class AbsencesPage(TablePage):
    """The longest pause is a row of `settings`, so that it is undone and read like the rest."""

    def __init__(self, table: RowsModel, settings: RowsModel) -> None:
        super().__init__(table)
        self._settings = settings
        self._title = SETTINGS["pause_limit"].title(current_language())
        self.pause = QDoubleSpinBox(maximum=9999, decimals=2)
        self.pause.setKeyboardTracking(False)
        self.pause.setAccessibleName(self._title)
        unit = plain.label(tr("working hours"))
        effect = tr(
            "Work waits for an absence or a breakdown that is no longer than this. "
            "It cannot run across a longer one."
        )
        self._layout.addLayout(row(plain.label(self._title), self.pause, unit, None))
        self._layout.addWidget(plain.label(effect, wrap=True, muted=True))
        self.pause.valueChanged.connect(self._set_pause)
        settings.dataChanged.connect(self._show_pause)
        self._show_pause()

    def finish_typing(self) -> None:
        super().finish_typing()
        self.pause.interpretText()

    def _show_pause(self) -> None:
        given = (value for title, value in self._settings.rows if title == self._title)
        with QSignalBlocker(self.pause):
            self.pause.setValue(float(str(next(given, DEFAULT_PAUSE))))

    def _set_pause(self, hours: float) -> None:
        others = [each for each in self._settings.rows if each[0] != self._title]
        self._settings.change([*others, (self._title, hours)])
