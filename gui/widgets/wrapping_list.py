"""A list of icons and sentences that wrap, and are never cut short."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtWidgets import QFrame, QListWidget, QStyledItemDelegate, QStyleOptionViewItem

from recrew.gui.widgets.text_table import Index

_ICON = 16
_MARGINS = 16


class WrappingList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setIconSize(QSize(_ICON, _ICON))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setItemDelegate(_Measurer(self))


class _Measurer(QStyledItemDelegate):
    """Qt measures an entry at a greater width than it draws it at, and so loses its last word."""

    def __init__(self, entries: QListWidget) -> None:
        super().__init__(entries)
        self._viewport = entries.viewport()

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        room = QRect(0, 0, self._viewport.width() - _ICON - _MARGINS, 0)
        metrics = self._viewport.fontMetrics()
        text = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, index.data())
        return QSize(self._viewport.width(), max(text.height(), _ICON) + 10)
