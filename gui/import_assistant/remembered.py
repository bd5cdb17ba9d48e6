"""Remembers accepted files, and their answers for files of the same shape. Any thread may ask."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QSettings

from recrew.io.findings import InputError
from recrew.io.importing.answers import THIS_FILE_ONLY, Answers
from recrew.io.importing.attempt import shape_of

_BY_SHAPE, _BY_CONTENT = "answers", "accepted"
_MOST_FILES = 200


def accepted(sources: Sequence[Path]) -> Answers | None:
    """The answers with which the user accepted the plan and its roster, just as they are now."""
    try:
        text = QSettings().value(f"{_BY_CONTENT}/{_contents(sources)}")
        return Answers.from_json(str(text)) if text else None
    except (InputError, OSError):
        return None  # Reading the file will say what is wrong with it.


def recall(path: Path) -> Answers | None:
    """What was said of this file or, as far as that carries over, of one like it."""
    if (answers := accepted([path])) is not None:
        return answers
    settings = QSettings()
    settings.beginGroup(_BY_SHAPE)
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
        return None
    lasting = {k: v for k, v in answers.values.items() if not k.startswith(THIS_FILE_ONLY)}
    return Answers(lasting, answers.sheets)


def remember(sources: Sequence[Path], answers: Answers) -> None:
    try:
        shape, digest, contents = shape_of(sources[0]), _digest(sources[0]), _contents(sources)
    except (InputError, OSError):
        return  # The file has gone or changed since it was read, so its shape is unknown.
    settings = QSettings()
    settings.setValue(f"{_BY_SHAPE}/{shape}/json", answers.to_json())
    settings.setValue(f"{_BY_SHAPE}/{shape}/digest", digest)
    settings.beginGroup(_BY_CONTENT)
    files = [each for each in str(settings.value("order", "")).split() if each != contents]
    files.append(contents)
    for oldest in files[:-_MOST_FILES]:
        settings.remove(oldest)
    settings.setValue("order", " ".join(files[-_MOST_FILES:]))
    settings.setValue(contents, answers.to_json())


def _contents(sources: Sequence[Path]) -> str:
    return "-".join(_digest(path)[:32] for path in sources)


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
