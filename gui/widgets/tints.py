"""Backgrounds for the cells of tables."""

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from recrew.gui.services.theme import colours


def problem_tint() -> QColor:
    tint = QColor(colours(QApplication.palette()).danger)
    tint.setAlpha(80)
    return tint
