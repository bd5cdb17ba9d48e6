"""Makes the pictures of the README and the guides, by working the real window in each language.

    xvfb-run -a -s "-screen 0 1366x768x24" python scripts/screenshots.py [FOLDER]

On a desktop, `xvfb-run` is not needed. The user's own settings are left alone.
"""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtGui import QFont, QImage
from PySide6.QtWidgets import QDialog, QWidget

from recrew.gui.services import tasks
from recrew.gui.services.theme import apply_theme
from recrew.gui.shell.app import create_application
from recrew.io.language import LANGUAGES
from recrew.io.samples import sample_path

ROOT = Path(__file__).resolve().parent.parent
sys.path.append(str(ROOT / "tests" / "support"))

from driver import Driver, type_into  # noqa: E402

DELAYS = {"en": "35 h", "zh_CN": "35 小时"}
_COMPARE_TAB = 3


def pause(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def in_few_colours(image: QImage) -> QImage:
    """Its 256 commonest, which makes the file a third of the size."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    commonest = colours[np.argsort(-counts, kind="stable")[:256]]
    return image.convertToFormat(QImage.Format.Format_Indexed8, commonest.tolist())


class Waiter:
    """All that the driver needs of pytest-qt."""

    def waitUntil(self, condition: Callable[[], bool], timeout: int) -> None:
        deadline = time.monotonic() + timeout / 1000
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError("the window did not get there")
            pause(10)


class Photographer:
    def __init__(self, folder: Path, language: str) -> None:
        self._folder, self._language = folder, language
        self.user = Driver(Waiter())
        self.user.window.resize(1366, 768)

    def take_all(self) -> None:
        user = self.user
        user.open(sample_path("valve"))
        user.do(user.commands.record, self._record_delay)
        user.settle()
        self._take("window", user.window)
        user.views.charts.tabs.setCurrentIndex(_COMPARE_TAB)
        self._take("compare", user.views.charts)
        user.session.select_operation(user.plan.operations[10].key)
        user.do(user.commands.lock, self._lock_crew)
        user.do(user.commands.print, self._show_summary)
        user.quit()

    def _record_delay(self, dialog: QDialog) -> None:
        dialog.page.operation.set_value(self.user.plan.operations[8].key)
        type_into(dialog.page.amount, DELAYS[self._language])
        self.user.wait(dialog.notice.isVisible)
        self._take("disruption", dialog)
        dialog.accept()

    def _lock_crew(self, dialog: QDialog) -> None:
        dialog.locks_crew.setChecked(True)
        self._take("lock", dialog)
        dialog.reject()

    def _show_summary(self, dialog: QDialog) -> None:
        self._take("print", dialog)
        dialog.reject()

    def _take(self, name: str, widget: QWidget) -> None:
        pause(500)
        image = in_few_colours(widget.grab().toImage())
        path = self._folder / f"{name}-{self._language}.png"
        if not image.save(str(path), "PNG", 0):
            sys.exit(f"{path} was not written")


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["RECREW_HOME"] = home
        for language in LANGUAGES:
            app = create_application(language)
            apply_theme(app, "light")
            font = app.font()
            font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)  # No colour fringes.
            app.setFont(font)
            Photographer(folder, language).take_all()
        tasks.finish_all(10)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "docs" / "images")
