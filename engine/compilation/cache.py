"""Where compiled kernels are kept, so that each is compiled once.

numba's own cache does not serve. It probes the program's folder with `tempfile`, which on Windows
retries almost for ever if the folder is read-only; it watches only a kernel's own file; and it
writes its index before the code, so a failed write leaves it pointing at stale code. Here a file's
name says all that its code depends on, so there is no index, and nothing can go stale.
"""

import ast
import contextlib
import hashlib
import inspect
import os
import pickle
import sys
import time
import uuid
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import config
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.registry import cpu_target
from numba.core.serialize import dumps

_ENGINE = Path(__file__).parent.parent
_KERNEL_PACKAGES = "recrew.engine.instance", "recrew.engine.solvers"
_UNUSED_SECONDS = 30 * 24 * 3600

SHIPPED = _ENGINE / "compiled"
"""A packaged program's kernels. It is only read."""

if SHIPPED.is_dir():
    # They are compiled for what all processors of this kind share, and not for the builder's.
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")
    config.reload_config()


class KernelCache(NullCache):  # type: ignore[misc]
    """One kernel's code, a file for each signature. It is never a cause of failure."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function, self.module = function, function.__module__

    def is_stored(self) -> bool:
        pattern = f"{self.prefix(cpu_target.target_context.codegen())}-*.nbc"
        with contextlib.suppress(OSError):
            return any(any(folder.glob(pattern)) for folder in (SHIPPED, user_folder()))
        return False

    def load_overload(self, signature: object, context: Any) -> object:
        context.refresh()
        for folder in SHIPPED, user_folder():
            # A damaged file fails in many ways; compiling afresh mends them all.
            with contextlib.suppress(Exception):
                file = folder / self._file_name(signature, context.codegen())
                compiled = CompileResult._rebuild(context, *pickle.loads(file.read_bytes()))
                if folder != SHIPPED:
                    _mark_as_used(file)
                return compiled
        return None

    def save_overload(self, signature: object, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # Addresses that hold in this process only.
            return
        with contextlib.suppress(OSError):
            file = user_folder() / self._file_name(signature, compiled.codegen)
            _write_whole(file, dumps(compiled._reduce()))
            _prune(user_folder())

    def prefix(self, codegen: Any) -> str:
        """How its files' names start, for these sources and versions and this processor."""
        function = self._function
        sources = _sources_digest(Path(inspect.getfile(function)))
        versions = numba.__version__, sys.version_info[:2], codegen.magic_tuple()
        return f"{function.__name__}-{_digest(function.__qualname__, sources, versions)}"

    def _file_name(self, signature: object, codegen: Any) -> str:
        return f"{self.prefix(codegen)}-{_digest(signature)}.nbc"


def user_folder() -> Path:
    """Holds every version of the kernels, whichever copy of Recrew compiled it."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home() raises if there is none.
    if sys.platform == "win32":
        usual = os.environ.get("LOCALAPPDATA") or home / "AppData" / "Local"
    elif sys.platform == "darwin":
        usual = home / "Library" / "Caches"
    else:
        usual = os.environ.get("XDG_CACHE_HOME") or home / ".cache"
    return Path(config.CACHE_DIR or usual, "Recrew", "kernels")


def can_store() -> bool:
    try:
        _write_whole(user_folder() / "writable", b"")
    except OSError:
        return False
    return True


def kernel_sources(module: Path) -> set[Path]:
    """A module's file, and those of the kernels' packages that it imports, directly or not."""
    found, waiting = {module}, [module]
    while waiting:
        new = _imported_by(waiting.pop()) - found
        found |= new
        waiting += new
    return found


@cache
def _imported_by(module: Path) -> set[Path]:
    """The engine's imports are all absolute."""
    names = []
    for node in ast.walk(ast.parse(module.read_bytes())):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names += [str(node.module), *(f"{node.module}.{alias.name}" for alias in node.names)]
    inside = (name.split(".")[2:] for name in names if name.startswith(_KERNEL_PACKAGES))
    places = [_ENGINE.joinpath(*parts) for parts in inside]
    files = (file for each in places for file in (each.with_suffix(".py"), each / "__init__.py"))
    return {file for file in files if file.is_file()}


@cache
def _sources_digest(module: Path) -> str:
    files = {*kernel_sources(module), *(_ENGINE / "compilation").glob("*.py")}
    return _digest(*sorted(file.read_bytes() for file in files))


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]  # Windows limits a path's length.


def _write_whole(file: Path, content: bytes) -> None:
    """Other processes may read or write the same file meanwhile."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f"{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def _mark_as_used(file: Path) -> None:
    with contextlib.suppress(OSError):
        os.utime(file)


def _prune(folder: Path) -> None:
    for file in folder.iterdir():
        if time.time() - file.stat().st_mtime > _UNUSED_SECONDS:
            file.unlink()
