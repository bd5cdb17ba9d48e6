"""Arguments and dispatch: the window, or a command that needs no display and no Qt."""

import os
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path


def main(arguments: Sequence[str] | None = None) -> int:
    """Run Recrew, and return its exit status."""
    from recrew.io.commands import arguments as command_line
    from recrew.io.commands import console

    options = command_line.parse(sys.argv[1:] if arguments is None else arguments)
    if options.command:
        return console.run_command(options)
    if options.version:
        from importlib.metadata import version

        console.show(f"Recrew {version('recrew')}")
        return 0
    if _lacks_a_display():
        return console.refuse_window()
    from recrew.gui.shell.app import run

    return run(options.plan, options.roster, options.language)


def _lacks_a_display() -> bool:
    """Qt would abort, with advice to reinstall the program."""
    settings = "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"
    return sys.platform == "linux" and not any(map(os.environ.get, settings))


def _rerun_in_own_environment() -> int:
    """`python main.py` works with any Python, by passing on to the one that set-up prepared."""
    environment = Path(__file__).resolve().parent / ".venv"
    python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists() or Path(sys.prefix).resolve() == environment.resolve():
        sys.exit("Recrew is not set up yet. Run scripts/run.sh (on Windows, scripts\\run.bat).")
    command = [str(python), __file__, *sys.argv[1:]]
    if os.name != "nt":
        os.execv(python, command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main() if find_spec("recrew") else _rerun_in_own_environment())
