"""Runs a command, and prints safely: on any console's encoding, and into a pipe that closes."""

import codecs
import ctypes
import errno
import os
import shlex
import stat
import sys
import unicodedata
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import TextIO

from recrew.engine.messages import Message, tr
from recrew.engine.model.faults import PlanError
from recrew.io.atomic import SaveError
from recrew.io.calendars.shop_calendar import HorizonError
from recrew.io.findings import InputError, Question
from recrew.io.text.phrasing import text_width

BAD_INPUT = 2
INTERRUPTED = 130

_STAND_INS = {"“": '"', "”": '"', "−": "-", "–": "-", "→": ">", "×": "x", "¥": "￥Y", "·": "|"}
"""For our own signs, what to try in turn where the console lacks them."""


def run_command(options: Namespace) -> int:
    try:
        return int(import_module(f"recrew.io.commands.{options.command}").run(options))
    except InputError as error:
        tell(*map(str, error.problems), *map(_question_text, error.questions))
        if error.unrecognised:
            tell(tr("To point out sheets and columns, open the file in the window."))
    except (PlanError, SaveError) as error:
        tell(str(error))
    except HorizonError:
        tell(tr("The plan would run for more than 60 years. Check its durations and disruptions."))
    except KeyboardInterrupt:
        return INTERRUPTED
    return BAD_INPUT


def refuse_window() -> int:
    tell(tr("There is no display for the window. “recrew --help” lists what works without one."))
    return BAD_INPUT


def _question_text(question: Question) -> str:
    flags = [shlex.quote(f"{question.key}={choice.value}") for choice in question.choices]
    if os.name == "nt":
        flags = [flag.replace("'", '"') for flag in flags]
    labels = [str(choice.label) for choice in question.choices]
    rows = [["  --answer " + flag, label] for flag, label in zip(flags, labels, strict=True)]
    return "\n".join([str(question.finding), *table(rows)])


def prepare_streams() -> None:
    """Let no character be fatal. A program with no console has no streams at all."""
    for stream in sys.stdout, sys.stderr:
        if hasattr(stream, "reconfigure"):
            encoding = _windows_encoding(stream) if sys.platform == "win32" else None
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _windows_encoding(stream: TextIO) -> str | None:
    """Redirected output would get the system's legacy code page, which may lack Chinese or ¥.

    A file gets UTF-8. A pipe gets the console's code page, as `more` and PowerShell expect.
    """
    with suppress(OSError, LookupError):
        if chosen := os.environ.get("PYTHONIOENCODING", "").partition(":")[0]:
            return codecs.lookup(chosen).name  # A packaged Python does not read it by itself.
        mode = os.fstat(stream.fileno()).st_mode
        if stat.S_ISREG(mode):
            return "utf-8"
        if stat.S_ISFIFO(mode) and (page := _console_code_page()):
            return codecs.lookup(f"cp{page}").name
    return None


def _console_code_page() -> int:
    """0 if there is no console."""
    if sys.platform == "win32":
        return int(ctypes.windll.kernel32.GetConsoleOutputCP())
    return 0


def show(*lines: str) -> None:
    """Print results."""
    _print(sys.stdout, lines)


def tell(*lines: str) -> None:
    """Print notes and problems, apart from the results."""
    _print(sys.stderr, lines)


def _print(stream: TextIO | None, lines: Sequence[str]) -> None:
    if stream is not None:
        with until_closed(stream):
            for line in lines:
                stream.write(_printable(line, stream.encoding or "utf-8") + "\n")


@contextmanager
def until_closed(stream: TextIO) -> Iterator[None]:
    """A reader such as `head` may leave early. The rest then goes nowhere, and that is no error."""
    try:
        yield
        stream.flush()
    except OSError as error:
        # Python flushes again on exit, which would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows raises the second.
            message = Message("The output was not written: {reason}.", reason=error.strerror)
            raise SaveError(message) from error


def _printable(text: str, encoding: str) -> str:
    def fitted(sign: str) -> str:
        if unicodedata.category(sign) == "Cc" and sign != "\n":
            return repr(sign)[1:-1]  # Else a name could steer the terminal.
        tries = sign + _STAND_INS.get(sign, "")
        return next((each for each in tries if each.encode(encoding, "ignore")), sign)

    return "".join(map(fitted, text))


def table(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    """Rows in aligned columns; those in `right` are set flush right."""
    rows = [[cell.replace("\n", " ") for cell in row] for row in rows]
    widths = [max(map(text_width, column)) for column in zip(*rows, strict=True)]

    def padded(at: int, cell: str) -> str:
        space = " " * (widths[at] - text_width(cell))
        return space + cell if at in right else cell + space

    return ["  ".join(padded(*each) for each in enumerate(row)).rstrip() for row in rows]
