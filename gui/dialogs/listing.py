"""A dialog that lists rows of text, which can be copied out."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QResizeEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from recrew.engine.messages import tr
from recrew.gui.widgets import plain
from recrew.gui.widgets.text_table import TextTable

_MOST_ROWS_FITTED = 300


class ListingDialog(QDialog):
    def __init__(self, parent: QWidget | None, title: str, heading: str, intro: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.resize(820, 420)
        self.table = TextTable()
        self.table.setWordWrap(True)
        self.table.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.buttons = QDialogButtonBox()
        close = self.buttons.addButton(tr("Close"), QDialogButtonBox.ButtonRole.RejectRole)
        self.buttons.rejected.connect(self.reject)
        copy = self.buttons.addButton(tr("Copy the list"), QDialogButtonBox.ButtonRole.ResetRole)
        copy.clicked.connect(self._copy)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(18, 16, 18, 14)
        layout.setSpacing(10)
        layout.addWidget(plain.label(heading, wrap=True, bold=True, scale=1.15))
        layout.addWidget(plain.label(intro, wrap=True, muted=True))
        layout.addWidget(self.table, stretch=1)
        layout.addWidget(self.buttons)
        close.setDefault(True)
        close.setFocus()
        self.rows: Sequence[Sequence[str]] = ()

    def show_rows(
        self, header: Sequence[str], rows: Sequence[Sequence[str]], wide: Sequence[int]
    ) -> None:
        """The `wide` columns share the room that the others leave, and wrap."""
        self.rows = rows
        self.table.show_rows(header, len(rows), rows.__getitem__)
        columns = self.table.horizontalHeader()
        for at in range(len(header)):
            if at in wide:
                columns.setSectionResizeMode(at, QHeaderView.ResizeMode.Stretch)
            self.table.setColumnHidden(at, bool(rows) and not any(row[at] for row in rows))
        columns.sectionResized.connect(self._fit_rows)

    def add_button(self, text: str) -> QPushButton:
        return self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_rows()

    def _fit_rows(self) -> None:
        for row in range(min(len(self.rows), _MOST_ROWS_FITTED)):
            self.table.setRowHeight(row, self.table.sizeHintForRow(row) + 10)

    def _copy(self) -> None:
        lines = ("\t".join(" ".join(cell.split()) for cell in row) for row in self.rows)
        QGuiApplication.clipboard().setText("\n".join(lines))
