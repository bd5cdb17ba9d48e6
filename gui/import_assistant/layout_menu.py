"""The menu in which the user says how a sheet is laid out: days, stages, or several sheets."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from recrew.engine.messages import tr
from recrew.gui.widgets import plain
from recrew.io.formats.grid import column_letters
from recrew.io.importing.answers import JOIN, LIST, SHAPE
from recrew.io.importing.attempt import SheetPreview
from recrew.io.importing.reshape.choosing import pointing
from recrew.io.importing.reshape.days_across import DAYS, JOBS
from recrew.io.importing.reshape.days_down import DOWN
from recrew.io.importing.reshape.joined_sheets import BLOCKS
from recrew.io.importing.reshape.stages import STAGES


class LayoutMenu(QMenu):
    answered = Signal(str, str)
    """A question's key, and the answer."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._sheets = QMenu(tr("These sheets are one plan"), self)

    def offer(self, sheet: SheetPreview, columns: range, every: Sequence[SheetPreview]) -> None:
        """`columns` are those that are selected in `sheet`."""
        self.clear()
        if sheet.shape and not sheet.from_roster:
            key, value = (JOIN, "no") if len(sheet.titles) > 1 else (SHAPE, LIST)
            self.addAction(tr("Read the sheet as it stands"), partial(self._answer, key, value))
        elif not sheet.from_roster:
            self._offer_columns(sheet, columns)
        titles = [title for each in every if not each.from_roster for title in each.titles]
        if len(titles) > 1 and not sheet.from_roster:
            self.addSeparator()
            self._offer_sheets(sheet, titles)

    def _offer_columns(self, sheet: SheetPreview, columns: range) -> None:
        if len(columns) > 1:
            first, last = column_letters(columns[0]), column_letters(columns[-1])
            hint = tr("Columns {first} to {last}", first=first, last=last)
        else:
            hint = tr("First drag across the cells that you mean")
        self.addAction(hint).setEnabled(False)
        for kind, text in (
            (DAYS, tr("These columns are days")),
            (JOBS, tr("These columns are days, and name the jobs")),
            (STAGES, tr("These columns are stages")),
            (DOWN, tr("These columns are machines, and the days run down")),
        ):
            answer = pointing(kind, sheet.key, columns)
            self.addAction(text, partial(self._answer, SHAPE, answer)).setEnabled(len(columns) > 1)
        self.addSeparator()
        self.addAction(tr("The headings are machines"), partial(self._answer, SHAPE, BLOCKS))

    def _offer_sheets(self, sheet: SheetPreview, titles: Sequence[str]) -> None:
        menu = self._sheets
        menu.clear()
        self.addMenu(menu)
        menu.addAction(tr("All of them"), partial(self._answer, JOIN, "/".join(titles)))
        menu.addSeparator()
        for title in titles:
            toggled = [each for each in titles if (each in sheet.titles) != (each == title)]
            answer = "/".join(toggled) if len(toggled) > 1 else "no"
            action = menu.addAction(plain.caption(title), partial(self._answer, JOIN, answer))
            action.setCheckable(True)
            action.setChecked(title in sheet.titles)
            action.setEnabled(bool(toggled))

    def _answer(self, key: str, value: str) -> None:
        self.answered.emit(key, value)
