"""Sends the keyboard where the user clicked, so that typing never lands in the previous field."""

from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QLineEdit, QWidget


def link_label(label: QWidget, field: QWidget) -> None:
    """A click on the label focuses the field. A radio button or check box may be the label."""
    if isinstance(label, QAbstractButton):
        label.clicked.connect(lambda checked: _focus(field) if checked else None)
        field.installEventFilter(_SwitchOnClick(label))
    else:
        label.installEventFilter(_FocusOnClick(field))


def pass_clicks_through(popup: QWidget) -> None:
    """A click beside a list of completions closes it and still counts. Qt would swallow it."""
    popup.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay)  # Or it counts twice on Windows.
    popup.installEventFilter(_PassThrough(popup))


def _focus(field: QWidget) -> None:
    # As by Tab, which selects the text, so that typing replaces it.
    field.setFocus(Qt.FocusReason.TabFocusReason)
    if isinstance(field, QLineEdit):
        field.selectAll()


class _FocusOnClick(QObject):
    def __init__(self, field: QWidget) -> None:
        super().__init__(field)
        self._field = field

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress:
            _focus(self._field)
        return False


class _SwitchOnClick(QObject):
    """For a field that is disabled until its button is checked."""

    def __init__(self, button: QAbstractButton) -> None:
        super().__init__(button)
        self._button = button

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress and not self._button.isChecked():
            self._button.click()
            return True
        return False


class _PassThrough(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.MouseButtonPress:
            return False
        assert isinstance(event, QMouseEvent) and isinstance(watched, QWidget)
        place = event.globalPosition().toPoint()
        if watched.geometry().contains(place):
            return False
        watched.hide()
        if target := QApplication.widgetAt(place):
            _click(target, event)
        return True


def _click(target: QWidget, press: QMouseEvent) -> None:
    place, button = press.globalPosition(), press.button()
    if target.focusPolicy() & Qt.FocusPolicy.ClickFocus:
        target.setFocus(Qt.FocusReason.MouseFocusReason)
    elif (parent := target.parentWidget()) and parent.focusPolicy() & Qt.FocusPolicy.ClickFocus:
        parent.setFocus(Qt.FocusReason.MouseFocusReason)  # The viewport of a list.
    for kind, held in (
        (QEvent.Type.MouseButtonPress, button),
        (QEvent.Type.MouseButtonRelease, Qt.MouseButton.NoButton),
    ):
        local = QPointF(target.mapFromGlobal(place))
        QApplication.postEvent(
            target, QMouseEvent(kind, local, place, button, held, press.modifiers())
        )
