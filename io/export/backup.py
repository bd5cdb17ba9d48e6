"""Keeps a copy of a file that Recrew did not write, before writing over it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import Enum, auto
from itertools import count
from pathlib import Path

from recrew.io.atomic import check_writable, explaining_failure, write_atomically
from recrew.io.findings import InputError
from recrew.io.formats.opening import open_grids
from recrew.io.importing.answers import Answers
from recrew.io.importing.cells.settings import own_settings
from recrew.io.importing.report import ImportReport
from recrew.io.importing.updated.added_sheet import split_off_added_sheet


class Author(Enum):
    RECREW = auto()
    BOTH = auto()
    """The user's own workbook, which Recrew has updated."""
    USER = auto()


def author_of(path: Path) -> Author:
    report = ImportReport(Answers())
    try:
        grids, added = split_off_added_sheet(open_grids(path, report))
        if added:
            return Author.BOTH
        return Author.USER if own_settings(grids, report) is None else Author.RECREW
    except InputError:
        return Author.USER


@contextmanager
def keeping_backup(path: Path, writing: Author | None = Author.RECREW) -> Iterator[Path | None]:
    """Around the writing of `path`: gives the backup, unless the file is of the kind written.

    With no kind, any file is kept. No earlier backup is replaced. Raises `SaveError`.
    """
    check_writable(path)
    if not path.exists() or (writing and author_of(path) is writing):
        yield None
        return
    names = (f"{path.stem} (backup{f' {number}' * (number > 1)})" for number in count(1))
    with explaining_failure(path):
        backup = next(each for each in map(path.with_stem, names) if not each.exists())
        write_atomically(backup, path.read_bytes())
    try:
        yield backup
    except Exception:
        with suppress(OSError):  # The file itself is untouched.
            backup.unlink()
        raise
