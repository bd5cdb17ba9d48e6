"""What Recrew remembers from one start to the next, and where."""

import json
import os
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from recrew.io.language import LANGUAGES

Theme: TypeAlias = Literal["system", "light", "dark"]

THEMES: tuple[Theme, ...] = ("system", "light", "dark")
SYSTEM_LANGUAGE = "system"
_HOME_VARIABLE = "RECREW_HOME"
_RECENT_LIMIT = 6


class Recent(NamedTuple):
    plan: Path
    roster: Path | None = None


def locate() -> None:
    """Keep settings in a file: under `RECREW_HOME` if that is set, else where the system likes."""
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    if home := os.environ.get(_HOME_VARIABLE):
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)


def data_folder() -> Path:
    """Where the log and unsaved work are kept. It may not exist yet."""
    usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation)
    return Path(os.environ.get(_HOME_VARIABLE) or usual)


def theme() -> Theme:
    return next((each for each in THEMES if each == _text("theme")), "system")


def set_theme(name: Theme) -> None:
    QSettings().setValue("theme", name)


def language() -> str:
    return code if (code := _text("language")) in LANGUAGES else SYSTEM_LANGUAGE


def set_language(code: str) -> None:
    QSettings().setValue("language", code)


def geometry() -> QByteArray:
    saved = QSettings().value("geometry")
    return saved if isinstance(saved, QByteArray) else QByteArray()


def set_geometry(saved: QByteArray) -> None:
    QSettings().setValue("geometry", saved)


def last_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    known = (Path(each) for each in (_text("folder"), documents) if each)
    # Path.is_dir() raises on a share that denies access.
    return next(filter(os.path.isdir, known), Path.home())


def set_last_folder(folder: Path) -> None:
    QSettings().setValue("folder", str(folder))


def recent_files() -> list[Recent]:
    """The latest first."""
    try:
        return [Recent(*map(Path, paths)) for paths in json.loads(_text("recent"))]
    except (ValueError, TypeError):
        return []


def add_recent(plan: Path, roster: Path | None = None) -> None:
    _set_recent([Recent(plan, roster), *(each for each in recent_files() if each.plan != plan)])


def forget_recent(plan: Path) -> None:
    _set_recent([each for each in recent_files() if each.plan != plan])


def _set_recent(files: list[Recent]) -> None:
    rows = [[str(path) for path in each if path] for each in files[:_RECENT_LIMIT]]
    QSettings().setValue("recent", json.dumps(rows))


def _text(name: str) -> str:
    return str(QSettings().value(name, ""))
