"""Keeps users' text as text. Qt reads `<b>` in a label as markup, and `&` in a menu as a key."""

import html
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPalette
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from recrew.engine.messages import tr


def label(
    text: str = "",
    *,
    wrap: bool = False,
    bold: bool = False,
    scale: float = 1.0,
    muted: bool = False,
) -> QLabel:
    """A label that shows exactly its text, now and after `setText`."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if bold or scale != 1.0:
        font = made.font()
        font.setBold(bold)
        font.setPointSizeF(font.pointSizeF() * scale)
        made.setFont(font)
    if muted:
        made.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return made


def tooltip(text: str) -> str:
    """What to give `setToolTip` so that it shows `text`, line breaks included."""
    return f'<p style="white-space:pre-wrap">{html.escape(text)}</p>' if text else ""


def caption(text: str) -> str:
    """For a menu entry, button, check box or tab: one line, and `&` stays `&`."""
    return " ".join(text.split()).replace("&", "&&")


def message_box(
    parent: QWidget | None,
    text: str,
    more: str = "",
    icon: QMessageBox.Icon = QMessageBox.Icon.Information,
) -> QMessageBox:
    box = QMessageBox(parent)
    box.setWindowTitle("Recrew")
    box.setIcon(icon)
    box.setTextFormat(Qt.TextFormat.PlainText)
    # Informative text ignores the text format on some platforms, so there is only one text.
    box.setText(f"{text}\n\n{more}" if more else text)
    return box


def notice_box(parent: QWidget | None, text: str, more: str, icon: QMessageBox.Icon) -> QMessageBox:
    """With an OK button that, like all of ours, has no picture."""
    box = message_box(parent, text, more, icon)
    box.addButton(QMessageBox.StandardButton.Ok).setIcon(QIcon())
    return box


def inform(parent: QWidget | None, text: str, more: str = "") -> None:
    _run(notice_box(parent, text, more, QMessageBox.Icon.Information))


def warn(parent: QWidget | None, text: str, more: str = "") -> None:
    _run(notice_box(parent, text, more, QMessageBox.Icon.Warning))


def choose(parent: QWidget | None, text: str, choices: Sequence[str], more: str = "") -> int | None:
    """The place of the chosen answer, or `None` for Cancel. The first is the default."""
    box = message_box(parent, text, more, QMessageBox.Icon.Question)
    buttons = [box.addButton(caption(each), QMessageBox.ButtonRole.AcceptRole) for each in choices]
    box.setEscapeButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.setDefaultButton(buttons[0])
    _run(box)
    return next((at for at, each in enumerate(buttons) if each is box.clickedButton()), None)


def _run(box: QMessageBox) -> None:
    box.exec()
    box.deleteLater()
