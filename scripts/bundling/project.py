"""What a build takes from the checkout. It needs only Python's own library."""

import compileall
import os
import shutil
import tomllib
from pathlib import Path
from py_compile import PycInvalidationMode
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = "engine", "io", "gui", "resources"


def settings() -> dict[str, Any]:
    return dict(tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"])


def version() -> str:
    return str(settings()["version"])


def sources() -> list[Path]:
    return [ROOT / "main.py", *(path for name in FOLDERS for path in (ROOT / name).rglob("*.py"))]


def program(name: str) -> str:
    return f"{name}.exe" if os.name == "nt" else name


def build_cache() -> Path:
    """Outside the checkout, so that a fresh clone builds quickly too. It may be deleted."""
    usual = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME")
    return Path(usual or Path.home() / ".cache", "Recrew", "build")


def copy_into(site: Path) -> None:
    """Lay the source out as the package `recrew`, with the record that gives its version."""
    package, record = site / "recrew", site / f"recrew-{version()}.dist-info"
    for name in FOLDERS:
        shutil.copytree(ROOT / name, package / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "main.py", package)
    (package / "__init__.py").touch()
    record.mkdir()
    (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: recrew\nVersion: {version()}\n")


def install(site: Path) -> None:
    """With bytecode that holds whatever a zip or a copy does to the files' dates."""
    copy_into(site)
    mode = PycInvalidationMode.UNCHECKED_HASH
    if not compileall.compile_dir(site / "recrew", ddir="recrew", quiet=1, invalidation_mode=mode):
        raise SystemExit("The source does not compile.")
