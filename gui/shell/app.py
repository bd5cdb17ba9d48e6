"""Starts the window, and ends the process promptly when it closes."""

import gc
import logging
import os
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication

from recrew.gui.services import preferences, slow_imports, tasks
from recrew.gui.services.icons import icon
from recrew.gui.services.theme import apply_theme
from recrew.gui.services.translation import switch_language
from recrew.gui.shell.error_guard import ErrorGuard
from recrew.gui.shell.window import MainWindow

_EXIT_PATIENCE_SECONDS = 1.0


def run(path: Path | None = None, roster: Path | None = None, language: str | None = None) -> int:
    """Show the window until it is closed. `language` overrides the user's setting for this run."""
    app = create_application(language)
    window = MainWindow()
    with ErrorGuard(window, window.recovery.save_now):
        launch(window, path, roster)
        code = app.exec()
    if not tasks.finish_all(_EXIT_PATIENCE_SECONDS):
        _leave_now(code)
    return code


def create_application(language: str | None = None) -> QApplication:
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(sys.argv[:1])
    app.setOrganizationName("Recrew")
    app.setApplicationName("Recrew")
    preferences.locate()
    tasks.prepare()
    apply_theme(app, preferences.theme())
    switch_language(language or preferences.language())
    app.setWindowIcon(icon("app"))
    return app


def launch(window: MainWindow, path: Path | None = None, roster: Path | None = None) -> None:
    """Show the window first; the slow libraries and the plan follow."""
    window.show()
    QTimer.singleShot(0, window, partial(_after_showing, window, path, roster))


def _after_showing(window: MainWindow, path: Path | None, roster: Path | None) -> None:
    warming = tasks.Task(window)
    # The libraries are most of what a full garbage collection would walk, for a tenth of a second.
    warming.succeeded.connect(lambda _: gc.freeze())
    warming.start(lambda job: slow_imports.load_solver())
    if not window.opener.offer_recovery() and path is not None:
        window.opener.open(path, roster)


def _leave_now(code: int) -> None:
    """A compile cannot be interrupted, and Python's own shutdown would crash beneath it."""
    QSettings().sync()
    logging.shutdown()
    os._exit(code)
