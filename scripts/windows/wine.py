"""Runs Windows programs in a Wine prefix, on a screen of their own."""

import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Self

# Debian's `wine` on the PATH wants the 32-bit half too.
_LOADER, _SERVER = "/usr/lib/wine/wine64", "/usr/lib/wine/wineserver64"
_FOREIGN = "PYTHON", "NUMBA_", "QT_", "RECREW_", "WINE", "LANG", "LC_"
_SETTINGS = {
    "LC_ALL": "C.UTF-8",
    "WINEDEBUG": "-all",
    # No offer to download Mono or Gecko, no entries in the builder's own menus, and no debugger,
    # whose dialog would turn a crash into a hang.
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
    "PYTHONIOENCODING": "utf-8",
}

Command = Sequence[str | Path]
"""A `Path` is one of this machine, and is translated."""


def windows_path(path: Path) -> str:
    return "Z:" + str(path.absolute()).replace("/", "\\")


class Wine:
    """Within a `with` block. The prefix is made if need be; its programs end with the block."""

    def __init__(self, prefix: Path) -> None:
        self.prefix = prefix
        kept = {name: value for name, value in os.environ.items() if not name.startswith(_FOREIGN)}
        self.settings = {**kept, **_SETTINGS, "WINEPREFIX": str(prefix)}
        # Wine would otherwise ask the builder's print service for its printers.
        self.settings["CUPS_SERVER"] = str(prefix / "no-printers")

    def __enter__(self) -> Self:
        self._screen = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"],
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
        )
        assert self._screen.stdout
        self.settings["DISPLAY"] = f":{self._screen.stdout.readline().strip()}"
        self.prefix.mkdir(parents=True, exist_ok=True)
        subprocess.run([_SERVER, "--persistent"], env=self.settings)
        # This starts Wine's services, which would otherwise hold the first program's pipe open.
        quiet = subprocess.DEVNULL
        setting_up = [_LOADER, "winecfg", "-v", "win10"]
        subprocess.run(setting_up, env=self.settings, stdin=quiet, stdout=quiet, stderr=quiet)
        return self

    def __exit__(self, *_: object) -> None:
        for request in "--kill", "--wait":  # They reach this prefix only.
            subprocess.run([_SERVER, request], env=self.settings)
        self._screen.terminate()
        self._screen.communicate()

    def start(
        self, command: Command, folder: Path | None = None, settings: Mapping[str, str] = {}
    ) -> subprocess.Popen[str]:
        """Into a pipe, since Python under Wine does not start if its output is a Linux file."""
        return subprocess.Popen(
            [
                _LOADER,
                *(windows_path(each) if isinstance(each, Path) else each for each in command),
            ],
            cwd=folder or self.prefix,
            env={**self.settings, **settings},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )

    def output(
        self, command: Command, folder: Path | None = None, settings: Mapping[str, str] = {}
    ) -> str:
        """What the program prints. Its failure, or ten minutes without an end, stops the build."""
        process = self.start(command, folder, settings)
        text, _ = process.communicate(timeout=600)
        if process.returncode:
            sys.exit(f"{text}\n{_failure(command, process.returncode)}")
        return text

    def show(
        self, command: Command, folder: Path | None = None, settings: Mapping[str, str] = {}
    ) -> None:
        """Like `output`, for a long job: it is printed as it comes."""
        with self.start(command, folder, settings) as process:
            for line in process.stdout or ():
                print(line, end="", flush=True)
        if process.returncode:
            sys.exit(_failure(command, process.returncode))


def _failure(command: Command, status: int) -> str:
    return f"Under Wine, this ended with status {status}: {' '.join(map(str, command))}"
