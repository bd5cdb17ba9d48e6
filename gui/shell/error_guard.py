"""An unexpected error, on any thread, is logged and told calmly. The work stays open."""

import logging
import sys
import threading
import traceback
from collections.abc import Callable
from functools import partial
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType
from typing import Self

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from recrew.engine.messages import tr
from recrew.gui.services import preferences
from recrew.gui.services.tasks import call_on_window_thread
from recrew.gui.widgets import plain

log = logging.getLogger("recrew")


def log_path() -> Path:
    return preferences.data_folder() / "recrew.log"


class ErrorGuard:
    """Takes over Python's error hooks for the length of a `with` block."""

    def __init__(self, window: QWidget, keep_work: Callable[[], None]) -> None:
        self._window = window
        self._keep_work = keep_work
        self._handler = _open_log()
        self._hooks = sys.excepthook, threading.excepthook
        self._told: set[str] = set()
        self._telling = False

    def __enter__(self) -> Self:
        log.addHandler(self._handler)
        sys.excepthook, threading.excepthook = self._caught, self._caught_on_thread
        return self

    def __exit__(self, *_: object) -> None:
        sys.excepthook, threading.excepthook = self._hooks
        log.removeHandler(self._handler)
        self._handler.close()

    def _caught_on_thread(self, args: threading.ExceptHookArgs) -> None:
        if args.exc_value is not None:
            self._caught(args.exc_type, args.exc_value, args.exc_traceback)

    def _caught(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        if issubclass(kind, KeyboardInterrupt):
            call_on_window_thread(self._close_window)
            return
        details = "".join(traceback.format_exception(kind, error, trace))
        log.error("Unexpected error\n%s", details)
        call_on_window_thread(partial(self._tell, details))

    def _close_window(self) -> None:
        self._window.close()

    def _tell(self, details: str) -> None:
        # An error in painting comes back each time that the dialog uncovers the window.
        if self._telling or (details in self._told and "paint" in details):
            return
        self._told.add(details)
        self._telling = True
        box = plain.notice_box(
            self._window,
            tr("Something went wrong in Recrew. Your plan is still open, and you can save it."),
            self._where_logged(),
            QMessageBox.Icon.Warning,
        )
        box.setDetailedText(details)
        box.setEscapeButton(QMessageBox.StandardButton.Ok)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.finished.connect(self._dismissed)
        box.open()
        self._keep_work()

    def _dismissed(self) -> None:
        self._telling = False

    def _where_logged(self) -> str:
        if isinstance(self._handler, logging.NullHandler):
            return ""
        return tr("The details are in {path}", path=log_path())


def _open_log() -> logging.Handler:
    try:
        log_path().parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), maxBytes=1 << 20, backupCount=1, encoding="utf-8")
    except OSError:
        return logging.NullHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    return handler
