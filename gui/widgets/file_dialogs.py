"""Asks which file to open or write, starting in the folder that was used last."""

import os
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QToolButton, QWidget

from recrew.engine.messages import tr
from recrew.gui.services import preferences
from recrew.gui.widgets import plain
from recrew.io.formats.opening import SUFFIXES

_ARROWS = {
    "backButton": Qt.ArrowType.LeftArrow,
    "forwardButton": Qt.ArrowType.RightArrow,
    "toParentButton": Qt.ArrowType.UpArrow,
}
"""Where the system has no file dialog, Qt's has black arrows, which the dark theme hides."""


def ask_which_to_open(parent: QWidget, title: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(preferences.last_folder()))
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    patterns = " ".join(f"*{suffix}" for suffix in SUFFIXES)
    dialog.setNameFilters([tr("Workbooks") + f" ({patterns})", tr("All files") + " (*)"])
    return _run(dialog)


def ask_where_to_save(parent: QWidget, title: str, name: str) -> Path | None:
    """The answer has the suffix of the suggested `name`. Replacing a file is asked about."""
    suffix = Path(name).suffix
    kinds = {
        ".xlsx": tr("Excel workbook"),
        ".pdf": tr("PDF document"),
        ".png": tr("PNG picture"),
        ".xlsm": tr("Excel workbook"),
        ".xml": tr("Microsoft Project XML"),
    }
    dialog = QFileDialog(parent, title, str(preferences.last_folder()))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilter(f"{kinds[suffix]} (*{suffix})")
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(name)
    path = _run(dialog)
    if path is None or path.suffix.lower() == suffix:
        return path
    path = path.with_name(path.name + suffix)
    question = tr("“{name}” already exists.", name=path.name)
    # Unlike Path.exists, this does not raise on a share that denies access.
    exists = os.path.exists(path)  # noqa: PTH110
    if exists and plain.choose(parent, question, [tr("Replace it")]) is None:
        return None
    return path


def _run(dialog: QFileDialog) -> Path | None:
    # Qt's own Chinese catalogue lacks these two.
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of type:"))
    for name, arrow in _ARROWS.items():
        if button := dialog.findChild(QToolButton, name):
            button.setArrowType(arrow)
    dialog.resize(860, 500)
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path:
        preferences.set_last_folder(path.parent)
    return path
