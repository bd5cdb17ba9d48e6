"""Freezes Python and the libraries that Recrew imports, with PyInstaller.

Recrew's own source is added afterwards as plain files. The kernels' cache reads them, and the
minutes that freezing takes are then spent again only when the imports or the libraries change.
"""

import ast
import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from bundling import licences, project

HERE = Path(__file__).parent
ICON = project.ROOT / "resources" / "icons" / "app.svg"
_RECIPE = [HERE / name for name in ("recrew.spec", "start.py", "run_script.py")]


def frozen_libraries(cache: Path) -> Path:
    """A folder with the programs and their libraries. Its icon is `cache`/app.ico."""
    modules = outside_imports(project.sources())
    folder = cache / f"frozen-{_digest(modules)}"
    if not folder.exists():
        print("Freezing Python and the libraries, which takes a few minutes.", flush=True)
        for outdated in cache.glob("frozen-*"):
            shutil.rmtree(outdated)
        cache.mkdir(parents=True, exist_ok=True)
        _draw_icon(cache / "app.ico")
        with tempfile.TemporaryDirectory(dir=cache) as scratch:
            _freeze(modules, cache / "app.ico", Path(scratch)).rename(folder)
    return folder


def outside_imports(sources: Iterable[Path]) -> list[str]:
    """The modules of this system that the sources import, also within functions."""
    names = {name for path in sources for name in _imported_names(path)}
    return sorted(name for name in names if name.split(".")[0] != "recrew" and _is_module(name))


def _imported_names(path: Path) -> Iterator[str]:
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def _is_module(name: str) -> bool:
    try:
        return find_spec(name) is not None
    except ModuleNotFoundError:
        return False


def _digest(modules: list[str]) -> str:
    libraries = sorted({f"{each.name} {each.version}" for each in metadata.distributions()})
    recipe = [path.read_bytes() for path in (*_RECIPE, ICON, Path(licences.__file__))]
    parts = sys.version, project.version(), libraries, modules, recipe
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def _draw_icon(path: Path) -> None:
    """Windows wants the program's icon as an .ico file."""
    from PySide6.QtGui import QImageReader

    reader = QImageReader(str(ICON))
    reader.setScaledSize(reader.size() * (256 / reader.size().width()))
    if not reader.read().save(str(path)):
        sys.exit(f"The icon could not be drawn: {reader.errorString()}")


def _freeze(modules: list[str], icon: Path, scratch: Path) -> Path:
    for path in *_RECIPE, icon:
        shutil.copy(path, scratch)
    inputs = {"modules": modules, "version": project.version()}
    (scratch / "inputs.json").write_text(json.dumps(inputs))
    command = [sys.executable, "-m", "PyInstaller", "--log-level", "WARN", "recrew.spec"]
    subprocess.run(command, cwd=scratch, check=True)
    folder = scratch / "dist" / "Recrew"
    licences.collect(json.loads((scratch / "frozen.json").read_text()), folder / "licences")
    return folder
