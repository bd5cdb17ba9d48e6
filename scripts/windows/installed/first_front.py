"""Starts the window on delayed.xlsx, and prints the time at which its first options are shown."""

import os
import time

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from recrew.gui.shell.window import MainWindow
from recrew.main import main


def report() -> None:
    print(time.time(), flush=True)
    os._exit(0)


def show_and_watch(window: MainWindow) -> None:
    def look() -> None:
        if window.session.search.front:
            QTimer.singleShot(0, report)  # After the painting that is due.

    timer = QTimer(window, interval=10)
    timer.timeout.connect(look)
    timer.start()
    window.setVisible(True)


if __name__ == "__main__":
    QApplication.setDesktopSettingsAware(False)  # Qt would ask for a class that Wine 8 lacks.
    MainWindow.show = show_and_watch  # type: ignore[method-assign, assignment]
    main(["delayed.xlsx"])
