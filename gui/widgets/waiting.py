"""Runs slow work off the window's thread while the caller waits and the window stays alive."""

from collections.abc import Callable
from typing import TypeVar, cast

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.gui.services.tasks import Cancelled, Job, Task
from recrew.gui.widgets import plain

T = TypeVar("T")

_QUIET_MS = 300
"""Work that ends sooner than this shows no dialog."""


def wait_for(
    parent: QWidget, text: str, work: Callable[[Job], T], *, cancellable: bool = False
) -> T:
    """Returns what `work` returns and raises what it raises, or `Cancelled`.

    `work` may report the share that is done, from 0 to 1.
    """
    dialog = WaitingDialog(parent, text, cancellable)
    try:
        return cast(T, dialog.wait_for(work))
    finally:
        dialog.deleteLater()


class WaitingDialog(QDialog):
    def __init__(self, parent: QWidget, text: str, cancellable: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Recrew")
        self.setMinimumWidth(380)
        self._cancellable = cancellable
        self._value: object = None
        self._error: Exception | None = Cancelled()
        self._quiet = QEventLoop(self)
        self._task = Task(self, expected=(Exception,))
        self._task.reported.connect(self._show_share)
        self._task.succeeded.connect(self._succeeded)
        self._task.failed.connect(self._ended)
        self.bar = QProgressBar(maximum=0, textVisible=False)
        layout = QVBoxLayout(self)
        layout.addWidget(plain.label(text, wrap=True))
        layout.addWidget(self.bar)
        if cancellable:
            buttons = QDialogButtonBox()
            buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
            buttons.rejected.connect(self.reject)
            layout.addWidget(buttons)

    def wait_for(self, work: Callable[[Job], object]) -> object:
        self._task.start(work)
        QTimer.singleShot(_QUIET_MS, self._quiet, self._quiet.quit)
        self._quiet.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        if self._task.running:
            self.exec()
        self._task.cancel()
        if self._error:
            raise self._error
        return self._value

    def reject(self) -> None:
        if self._cancellable:
            super().reject()

    def _show_share(self, share: float) -> None:
        self.bar.setMaximum(100)
        self.bar.setValue(round(100 * share))

    def _succeeded(self, value: object) -> None:
        self._value = value
        self._ended(None)

    def _ended(self, error: Exception | None) -> None:
        self._error = error
        self._quiet.quit()
        self.accept()
