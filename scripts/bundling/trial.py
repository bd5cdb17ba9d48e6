"""Solves both samples with a built program, which must compile nothing."""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

Program = Callable[[list[str], Path], object]
"""Runs with these arguments in this folder, and raises if it fails."""

_DELAYS = {"valve": "9=35", "shop": "Valve 11/9=35"}


def natively(path: Path) -> Program:
    def run(arguments: list[str], folder: Path) -> object:
        settings = {**os.environ, "NUMBA_CACHE_DIR": str(folder)}
        return subprocess.check_output([path, *arguments], cwd=folder, env=settings)

    return run


def solve_samples(run: Program, folder: Path) -> None:
    for name, delay in _DELAYS.items():
        plan, export = f"{name}.xlsx", f"{name} 重排.xlsx"
        run(["sample", plan, "--name", name, "--language", "en"], folder)
        run(["solve", plan, "--delay", delay, "--seconds", "2", "--out", export], folder)
        run(["check", export], folder)
        refuse_compiled_kernels(folder)
        print(f"The {name} sample was solved and exported, and nothing was compiled.", flush=True)


def refuse_compiled_kernels(cache: Path) -> None:
    if compiled := sorted(path.name for path in cache.rglob("*.nbc")):
        sys.exit(f"These kernels were compiled instead of loaded: {', '.join(compiled)}")
