"""The progress table's view: one click sets a status, and one click edits a value."""

from functools import partial

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QRect, Qt
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QHeaderView,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionButton,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from recrew.engine.messages import tr
from recrew.gui.dialogs.progress.model import STATUSES, Column, ProgressModel
from recrew.gui.widgets.forms.fields import MomentField
from recrew.gui.widgets.text_table import Index

_PADDING = 12


class ProgressTable(QTableView):
    def __init__(self, rows: ProgressModel) -> None:
        super().__init__(wordWrap=False)
        self.rows = rows
        self.setModel(rows)
        self.setItemDelegate(_Delegate(self))
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(self.EditTrigger.AnyKeyPressed | self.EditTrigger.EditKeyPressed)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 12)
        self.horizontalHeader().setHighlightSections(False)
        self._size_columns()
        self.clicked.connect(self._activate)

    def finish_typing(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.currentIndex().isValid():
            self._activate(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def _size_columns(self) -> None:
        header, width = self.horizontalHeader(), self.fontMetrics().horizontalAdvance
        moment = width(f"{tr('Wed')} 00-00 00:00")
        amount = width("00%, " + tr("{time} left", time=tr("{hours} h", hours="00.00")))
        contents = {Column.AMOUNT: amount, Column.START: moment, Column.FINISH: moment}
        for column in Column:
            self.setColumnWidth(
                column, max(contents.get(column, 0), header.sectionSizeHint(column)) + _PADDING
            )
        header.setSectionResizeMode(Column.OPERATION, QHeaderView.ResizeMode.Stretch)

    def _activate(self, index: QModelIndex) -> None:
        if index.column() in STATUSES:
            self.rows.toggle(index.row(), STATUSES[index.column()])
            if index.column() != Column.RUNNING or not self.rows.data(
                index, Qt.ItemDataRole.UserRole
            ):
                return
            # Typing then goes where it is wanted, and an overdue operation asks for it.
            index = index.siblingAtColumn(Column.AMOUNT)
            self.setCurrentIndex(index)
            if not self.rows.lacks_amount(index.row()):
                return
        if index.column() >= Column.AMOUNT and self.indexWidget(index) is None:
            self.edit(index)


class _Delegate(QStyledItemDelegate):
    def __init__(self, table: ProgressTable) -> None:
        super().__init__(table)
        self._table, self._rows = table, table.rows

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if index.column() in STATUSES:
            style, button, state = self._table.style(), QStyleOptionButton(), QStyle.StateFlag
            side = style.pixelMetric(QStyle.PixelMetric.PM_ExclusiveIndicatorWidth) + 2
            box = QRect(0, 0, side, side)
            box.moveCenter(option.rect.center())
            chosen = index.data(Qt.ItemDataRole.UserRole)
            button.rect, button.palette = box, option.palette
            button.state = state.State_Enabled | (state.State_On if chosen else state.State_Off)
            style.drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorRadioButton, button, painter)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        value, book = self._rows.data(index, Qt.ItemDataRole.EditRole), self._rows.entries.book
        if index.column() == Column.AMOUNT:
            hint = tr("40% or 3 h") if book.calendar else tr("40% or 3")
            line = QLineEdit(value, parent, placeholderText=hint)
            line.selectAll()
            return line
        field = MomentField(book, value, is_finish=index.column() == Column.FINISH)
        field.setParent(parent)
        field.setAutoFillBackground(True)
        # Only a change is committed: a look at a planned time must not make it an actual one.
        field.changed.connect(partial(self._commit_time, field, index.row(), index.column()))
        return field

    def updateEditorGeometry(
        self, editor: QWidget, option: QStyleOptionViewItem, index: Index
    ) -> None:
        """A date's editor is wider than its cell, and grows to the left."""
        box = QRect(option.rect)
        if isinstance(editor, MomentField):
            box.setLeft(min(box.left(), box.right() - editor.sizeHint().width()))
        editor.setGeometry(box)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The editor was made with its value. Setting it again would undo the typing."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit):
            model.setData(index, editor.text())

    def _commit_time(self, field: MomentField, row: int, column: int) -> None:
        if (time := field.time) is not None:
            self._rows.setData(self._rows.index(row, column), time)
