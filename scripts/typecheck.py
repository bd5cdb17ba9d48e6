"""Runs strict mypy on the source, and on the packages that build it.

From the root, mypy takes io/ for Python's own module, so it runs in a scratch folder that holds
the source as `recrew/`. Copies rather than links, because links need a privilege on Windows.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILDERS = "bundling", "windows"


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch, "recrew")
        for folder in ("engine", "io", "gui", "resources"):
            shutil.copytree(ROOT / folder, package / folder, ignore=shutil.ignore_patterns("__py*"))
        shutil.copy(ROOT / "main.py", package)
        for name in BUILDERS:
            shutil.copytree(ROOT / "scripts" / name, Path(scratch, name))
        targets = [part for name in sys.argv[1:] or ["recrew", *BUILDERS] for part in ("-p", name)]
        settings = ["--config-file", ROOT / "pyproject.toml", "--cache-dir", ROOT / ".mypy_cache"]
        command = [sys.executable, "-m", "mypy", *map(str, settings), *targets]
        return subprocess.run(command, cwd=scratch).returncode


if __name__ == "__main__":
    sys.exit(main())
