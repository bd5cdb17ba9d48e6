"""Where compiled kernels are kept, so that each is compiled once.

numba's own cache does not serve. It probes the program's folder with `tempfile`, which on Windows
retries almost for ever if the folder is read-only; it watches only a kernel's own file; and it
writes its index before the code, so a failed write leaves it pointing at stale code. Here a file's
name says all that its code depends on, so there is no index, and nothing can go stale.
"""

import contextlib
import hashlib
import inspect
import os
import pickle
import shutil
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
from numba.core.serialize import dumps

_ENGINE = Path(__file__).parent
_KERNEL_PACKAGES = ("instance", "solvers")
_UNUSED_SECONDS = 30 * 24 * 3600

SHIPPED = _ENGINE / "compiled"
"""A packaged program's kernels, laid out like `user_folder()`. It is only read."""

if SHIPPED.is_dir():
    # They are compiled for what all processors of this kind share, and not for the builder's.
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")
    config.reload_config()


class KernelCache(NullCache):  # type: ignore[misc]
    """One kernel's code, a file for each signature. It is never a cause of failure."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self.name = function.__name__

    def load_overload(self, signature: object, context: Any) -> object:
        context.refresh()
        for root in SHIPPED, user_folder():
            # A damaged file fails in many ways; compiling afresh mends them all.
            with contextlib.suppress(Exception):
                file = root / self._name(signature, context.codegen())
                compiled = CompileResult._rebuild(context, *pickle.loads(file.read_bytes()))
                if root != SHIPPED:
                    _mark_as_used(file.parent)
                return compiled
        return None

    def save_overload(self, signature: object, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # Addresses that hold in this process only.
            return
        with contextlib.suppress(OSError):
            file = user_folder() / self._name(signature, compiled.codegen)
            _write_whole(file, dumps(compiled._reduce()))
            _prune(user_folder())

    def _name(self, signature: object, codegen: Any) -> Path:
        source = Path(inspect.getfile(self._function)).read_bytes()
        overload = _digest(source, self._function.__qualname__, signature)
        return Path(version_name(codegen), f"{self.name}-{overload}.nbc")


def version_name(codegen: Any) -> str:
    """The folder for these sources, this numba, this Python and the processor compiled for."""
    processor = codegen.magic_tuple()
    return _digest(_sources_digest(), numba.__version__, sys.version_info[:2], processor)


def user_folder() -> Path:
    """Holds a folder for each version of the kernels, whichever copy of Recrew compiled it."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home() raises if there is none.
    if sys.platform == "win32":
        usual = os.environ.get("LOCALAPPDATA") or home / "AppData" / "Local"
    elif sys.platform == "darwin":
        usual = home / "Library" / "Caches"
    else:
        usual = os.environ.get("XDG_CACHE_HOME") or home / ".cache"
    return Path(config.CACHE_DIR or usual, "Recrew", "kernels")


def kernel_sources() -> list[Path]:
    """Every file of the packages that hold kernels or their records, and the compiler's options."""
    packages = (path for name in _KERNEL_PACKAGES for path in (_ENGINE / name).rglob("*.py"))
    return sorted([_ENGINE / "compilation.py", *packages], key=Path.as_posix)


@cache
def _sources_digest() -> str:
    return _digest(*(path.read_bytes() for path in kernel_sources()))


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


def _mark_as_used(folder: Path) -> None:
    with contextlib.suppress(OSError):
        os.utime(folder)


def _prune(root: Path) -> None:
    for folder in root.iterdir():
        if time.time() - folder.stat().st_mtime > _UNUSED_SECONDS:
            shutil.rmtree(folder, ignore_errors=True)
