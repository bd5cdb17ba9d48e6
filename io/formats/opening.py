"""Opens a file by what it holds, whatever its name ends in."""

import io
import zipfile
from pathlib import Path

from recrew.engine.messages import Message
from recrew.io.findings import Listener
from recrew.io.formats import limits
from recrew.io.formats.archive import Archive
from recrew.io.formats.delimited import read_delimited
from recrew.io.formats.grid import Grid
from recrew.io.formats.ods import read_ods
from recrew.io.formats.xlsx import read_xlsx

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")
_ZIP = b"PK"
_COMPOUND = b"\xd0\xcf\x11\xe0"


def open_grids(path: Path, listener: Listener) -> list[Grid]:
    """The file's sheets. It is read whole and closed at once, so it is never left locked."""
    data = _contents(path)
    if data.startswith((_ZIP + b"\3\4", _ZIP + b"\5\6")):
        return _unpacked(path.name, data)
    if data.startswith(_COMPOUND):
        from recrew.io.formats.xls import read_xls  # xlrd is slow to import, and seldom needed.

        return read_xls(path.name, data)
    is_lines = b"\n" in data or b"\r" in data
    if path.suffix.lower() in (".xlsx", ".xlsm", ".ods") and not is_lines:
        raise limits.damaged(path.name)
    return [read_delimited(path.name, path.stem, data, listener)]


def _contents(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise limits.unknown_kind(path.name)
        if path.stat().st_size > limits.MAX_FILE_BYTES:
            raise limits.too_large(path.name, limits.MAX_FILE_BYTES)
        with path.open("rb") as file:
            data = file.read(limits.MAX_FILE_BYTES)
    except FileNotFoundError:
        message = Message("There is no file “{path}”.", path=str(path))
        raise limits.refusal(message, Message("Check its name and folder.")) from None
    except OSError as error:
        raise limits.refusal(
            Message("“{name}” cannot be opened: {reason}.", name=path.name, reason=error.strerror),
            Message("Close it in other programs, and check that you may read it."),
        ) from None
    if path.name.startswith("~$") and len(data) < 1000:
        raise limits.refusal(
            Message("“{name}” is only Excel's marker for an open workbook.", name=path.name),
            Message("Open the file of that name without “~$”."),
        )
    if not data.strip():
        message = Message("“{name}” is empty.", name=path.name)
        raise limits.refusal(message, Message("Choose the file that holds the plan."))
    return data


def _unpacked(name: str, data: bytes) -> list[Grid]:
    try:
        packed = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise limits.damaged(name) from None
    with packed:
        archive = Archive(name, packed)
        if "content.xml" in archive or "encrypted-package" in archive:
            return read_ods(archive)
        if "_rels/.rels" in archive or "xl/workbook.xml" in archive:
            return read_xlsx(archive)
    raise limits.unknown_kind(name)
