"""Keeps the import assistant's answers for the next file of the same shape. Any thread may ask."""

import hashlib
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSettings

from recrew.io.findings import InputError
from recrew.io.importing.answers import THIS_FILE_ONLY, Answers
from recrew.io.importing.attempt import shape_of

_GROUP = "answers"


def recall(path: Path) -> Answers | None:
    settings = QSettings()
    settings.beginGroup(_GROUP)
    if not settings.childGroups():
        return None
    try:
        shape = shape_of(path)
        if not settings.contains(f"{shape}/json"):
            return None
        answers = Answers.from_json(str(settings.value(f"{shape}/json")))
        if settings.value(f"{shape}/digest") == _digest(path):
            return answers
    except (InputError, OSError):
        return None  # Reading the file will say what is wrong with it.
    lasting = {k: v for k, v in answers.values.items() if not k.startswith(THIS_FILE_ONLY)}
    return replace(answers, values=lasting)


def remember(path: Path, answers: Answers) -> None:
    try:
        shape, digest = shape_of(path), _digest(path)
    except (InputError, OSError):
        return  # The file has gone or changed since it was read, so its shape is unknown.
    settings = QSettings()
    settings.setValue(f"{_GROUP}/{shape}/json", answers.to_json())
    settings.setValue(f"{_GROUP}/{shape}/digest", digest)


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
