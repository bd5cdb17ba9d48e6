"""A table that behaves as Excel's does: copy, cut, paste, clear, insert and delete rows."""

import csv
import io
from collections.abc import Callable

from PySide6.QtCore import QItemSelectionModel, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QTableView, QWidget

from recrew.engine.messages import tr
from recrew.gui.table_editor.model import RowsModel, typed_value, value_text
from recrew.gui.widgets import plain
from recrew.io.schema.titles import field_named, unit_in

_NARROWEST, _WIDEST = 90, 260
_Keys = QKeySequence.StandardKey


class SheetView(QTableView):
    def __init__(self, table: RowsModel) -> None:
        super().__init__(wordWrap=False)
        self.setAlternatingRowColors(True)
        self.table = table
        self.setModel(table)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.verticalHeader().setMinimumWidth(32)
        self.horizontalHeader().setResizeContentsPrecision(40)
        self.horizontalHeader().setHighlightSections(False)
        self._offer(tr("Cut"), _Keys.Cut, self.cut)
        self._offer(tr("Copy"), _Keys.Copy, self.copy)
        self._offer(tr("Paste"), _Keys.Paste, self.paste)
        self._offer(tr("Clear"), _Keys.Delete, self.clear_cells)
        self._offer(tr("Insert row"), "Ctrl++", self.insert_row)
        self._offer(tr("Delete rows"), "Ctrl+-", self.delete_rows)
        for column in range(table.columnCount()):
            wanted = max(
                self.sizeHintForColumn(column), self.horizontalHeader().sectionSizeHint(column)
            )
            if _holds_moments(table.fields, column):
                wanted = max(wanted, self.fontMetrics().horizontalAdvance("0000-00-00 00:00"))
            self.setColumnWidth(column, min(max(wanted + 16, _NARROWEST), _WIDEST))
        self.setCurrentIndex(table.index(0, 0))

    def finish_typing(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # As in a spreadsheet, Enter moves down; it must not close the dialog around the table.
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self.state() is not QTableView.State.EditingState:
            self._move_down()

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint is QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self._move_down()

    def copy(self) -> None:
        rows, columns = self._selected()
        text = io.StringIO()
        lines = ([value_text(self.table.value(row, at)) for at in columns] for row in rows)
        csv.writer(text, csv.excel_tab, lineterminator="\n").writerows(lines)
        QApplication.clipboard().setText(text.getvalue())

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def clear_cells(self) -> None:
        self.table.write(dict.fromkeys(self._cells()))

    def paste(self) -> None:
        """From the selection's corner. One value fills it; a header row says where columns go."""
        lines = _clipboard_lines()
        rows, columns = self._selected()
        if not lines or not rows:
            return
        if len(lines) == 1 and len(lines[0]) == 1:
            self.table.write(dict.fromkeys(self._cells(), typed_value(lines[0][0])))
            return
        targets = self._columns_named(lines[0])
        if targets:
            del lines[0]
        else:
            targets = dict(enumerate(range(columns[0], self.table.columnCount())))
        if any(
            text.strip() and at not in targets for line in lines for at, text in enumerate(line)
        ):
            plain.inform(
                self,
                tr("Some of the copied columns have no place in this table, and were left out."),
            )
        self.table.write(
            {
                (row, targets[at]): typed_value(text)
                for row, line in enumerate(lines, rows[0])
                for at, text in enumerate(line)
                if at in targets
            }
        )

    def insert_row(self) -> None:
        at, rows = max(self.currentIndex().row(), 0), self.table.rows
        self.table.change([*rows[:at], self.table.blank_row(), *rows[at:]])

    def delete_rows(self) -> None:
        doomed = set(self._selected()[0])
        self.table.change([row for at, row in enumerate(self.table.rows) if at not in doomed])
        self.go_to(min(min(doomed, default=0), len(self.table.rows)), 0)

    def go_to(self, row: int, column: int) -> None:
        index = self.table.index(row, column)
        self.selectionModel().setCurrentIndex(
            index, QItemSelectionModel.SelectionFlag.ClearAndSelect
        )
        self.setFocus()

    def _move_down(self) -> None:
        at = self.currentIndex()
        self.go_to(min(at.row() + 1, len(self.table.rows)), max(at.column(), 0))

    def _offer(self, text: str, keys: _Keys | str, act: Callable[[], None]) -> None:
        action = QAction(text, self)
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(act)
        self.addAction(action)

    def _cells(self) -> list[tuple[int, int]]:
        """Without the spare last row, unless that is all. Asking for each index would be slow."""
        selection, last = self.selectionModel().selection(), len(self.table.rows)
        return [
            (row, column)
            for block in map(selection.at, range(selection.count()))
            for row in range(
                block.top(), block.bottom() + (block.bottom() < last or block.top() == last)
            )
            for column in range(block.left(), block.right() + 1)
        ]

    def _selected(self) -> tuple[list[int], list[int]]:
        cells = self._cells()
        return sorted({row for row, _ in cells}), sorted({column for _, column in cells})

    def _columns_named(self, line: list[str]) -> dict[int, int]:
        """If the line is a header, the column of this table for each of its titles."""
        table, targets = self.table, {}
        for at, title in enumerate(line):
            claim = field_named(table.role, title)
            if title.strip() in table.header:
                targets[at] = table.header.index(title.strip())
            elif claim and claim[0] in table.fields and unit_in(title) in ("", "hour"):
                targets.setdefault(at, table.fields.index(claim[0]))
        distinct = len(set(targets.values())) == len(targets)
        return targets if distinct and 2 * len(targets) > len(line) else {}


def _holds_moments(fields: tuple[str, ...], column: int) -> bool:
    """Such a column needs room for a date and a time also while it is empty."""
    moments = ("from", "until") if "until" in fields else ("deadline", "earliest_start")
    return fields[column] in moments


def _clipboard_lines() -> list[list[str]]:
    text = QApplication.clipboard().text()
    try:
        return list(csv.reader(io.StringIO(text, newline=""), csv.excel_tab, strict=True))
    except csv.Error:
        # Excel quotes only cells with line breaks, so a lone quotation mark is just text.
        return [line.split("\t") for line in text.splitlines()]
