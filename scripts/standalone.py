"""Builds the stand-alone folder with PyInstaller, then solves the sample from it.

standalone.py [FOLDER]      makes FOLDER/Recrew; FOLDER is dist unless given
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SUFFIX = ".exe" if os.name == "nt" else ""


def stage(scratch: Path) -> None:
    """Lay the source out as a plain package: PyInstaller cannot follow `package-dir`."""
    package = scratch / "recrew"
    for folder in ("engine", "io", "gui", "resources"):
        shutil.copytree(ROOT / folder, package / folder, ignore=shutil.ignore_patterns("__pyc*"))
    shutil.copy(ROOT / "main.py", package)
    (package / "__init__.py").touch()
    (scratch / "start.py").write_text("from recrew.main import main\nraise SystemExit(main())\n")
    shutil.copy(ROOT / "scripts" / "standalone.spec", scratch)


def draw_icon(path: Path) -> None:
    """Windows wants the program's icon as an .ico file."""
    from PySide6.QtGui import QImageReader

    reader = QImageReader(str(ROOT / "resources" / "icons" / "app.svg"))
    reader.setScaledSize(reader.size() * (256 / reader.size().width()))
    if not reader.read().save(str(path)):
        sys.exit(f"The icon could not be drawn: {reader.errorString()}")


def build(target: Path) -> Path:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        stage(scratch)
        draw_icon(scratch / "app.ico")
        flags = ["--noconfirm", "--log-level", "WARN", "--distpath", target]
        command = [sys.executable, "-m", "PyInstaller", *flags, "standalone.spec"]
        subprocess.run(command, cwd=scratch, check=True)
    return target / "Recrew"


def try_out(folder: Path) -> None:
    """Solve both samples with each program. The second must find every kernel in the cache."""
    caches = []
    for program in "recrew-cli", "Recrew":
        solve_samples(folder / f"{program}{SUFFIX}")
        caches.append({path: path.stat().st_mtime_ns for path in folder.rglob("*.nb[ci]")})
    if not caches[0] or caches[1] != caches[0]:
        sys.exit("The compiled kernels were not kept: a second start compiled them again.")


def solve_samples(program: Path) -> None:
    settings = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    for name, operation in ("valve", "9"), ("shop", "Valve 11/9"):
        commands = (
            ["sample", "plan.xlsx", "--name", name, "--language", "en"],
            [
                "solve",
                "plan.xlsx",
                "--delay",
                f"{operation}=35",
                "--seconds",
                "2",
                "--out",
                "new.xlsx",
            ],
            ["check", "new.xlsx"],
        )
        with tempfile.TemporaryDirectory() as scratch:
            for command in commands:
                subprocess.check_output([program, *command], cwd=scratch, env=settings)
        print(f"{program.name} has solved and exported the {name} sample.", flush=True)


def main(target: Path = ROOT / "dist") -> None:
    folder = build(target.resolve())
    try_out(folder)
    size = sum(path.lstat().st_size for path in folder.rglob("*")) / 1e6
    print(f"Built {folder} ({size:.0f} MB). Copy it whole, and start Recrew{SUFFIX} in it.")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:2]))
