"""Hands out the schedule on show: as a workbook, on paper, as a PDF or as a picture."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QObject
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.gui.controllers.saving import Saver
from recrew.gui.state.session import Session
from recrew.gui.widgets.form import run_dialog
from recrew.io.atomic import write_atomically

if TYPE_CHECKING:
    from recrew.gui.printing import Report


class Exporter(QObject):
    def __init__(self, window: QWidget, session: Session, saver: Saver) -> None:
        super().__init__(window)
        self._window, self._session, self._saver = window, session, saver

    def export(self) -> None:
        from recrew.io.export.workbooks import export_option

        held = self._report()
        parts = held.book, held.situation, held.schedule, held.front, held.schedule_name
        self._saver.write_file(
            tr("Export “{choice}”", choice=held.schedule_name),
            self._file_name(".xlsx"),
            # The saver has asked before it hands over a source's path.
            lambda path: export_option(path, *parts, replace_source=True),
        )

    def print(self) -> None:
        """The dialog also saves a PDF."""
        from recrew.gui.printing.dialog import PrintDialog

        run_dialog(PrintDialog(self._report(), self._window))

    def save_picture(self, image: QImage) -> None:
        buffer = QBuffer()
        image.save(buffer, "PNG")  # type: ignore[call-overload]
        data = bytes(buffer.data().data())
        title, name = tr("Save the chart as a picture"), self._file_name(".png")
        self._saver.write_file(title, name, lambda path: write_atomically(path, data))

    def _report(self) -> "Report":
        from recrew.gui.printing import Report

        held = self._session.hold()
        front, name = self._session.search.front, self._session.name_of(held.source)
        return Report(held.outlook.book, held.outlook.situation, held.schedule, front, name)

    def _file_name(self, suffix: str) -> str:
        origin = self._session.document.origin
        assert origin is not None
        return tr("{name} (rescheduled)", name=origin.path.stem) + suffix
