"""In each language: opens the valve in the window, records a delay, and exports an option.

window.py SUPPORT PICTURES      the folder of the tests' driver, and one for screenshots
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication

from recrew.gui.services import tasks
from recrew.gui.shell.app import create_application
from recrew.io import read_book, save_book
from recrew.io.language import LANGUAGES


def pause(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


class Waiter:
    """All that the driver needs of pytest-qt."""

    def waitUntil(self, condition: Callable[[], bool], timeout: int) -> None:
        deadline = time.monotonic() + timeout / 1000
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError("the window did not get there")
            pause(10)


def work(language: str, pictures: Path) -> None:
    from driver import Driver, name_file

    create_application(language)
    user, export = Driver(Waiter()), Path(f"重排 {language}.xlsx").absolute()
    user.open(Path("valve.xlsx").absolute())
    user.record(operation="9", amount="35")
    user.settle()
    save_book(Path("delayed.xlsx"), user.document.book)
    pause(500)
    assert user.window.grab().save(str(pictures / f"window-{language}.png"))
    user.do(user.actions.export, name_file(export))
    user.wait(export.exists)
    assert len(user.search.front) > 1
    assert read_book(export).plan.history
    user.quit()


def main(support: str, pictures: str) -> None:
    sys.path.append(support)
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)  # To type a name.
    QApplication.setDesktopSettingsAware(False)  # Qt would ask for a class that Wine 8 lacks.
    for language in LANGUAGES:
        work(language, Path(pictures))
    QSettings().sync()
    tasks.finish_all(10)


if __name__ == "__main__":
    main(*sys.argv[1:])
