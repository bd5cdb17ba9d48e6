"""Builds the Windows installer and the portable zip, and tries them under Wine."""

import argparse
from pathlib import Path

from bundling import project
from windows import packing, pins, runtime, suite, trial
from windows.wine import Command, Wine, windows_path

CACHE = project.build_cache() / "windows"
_AFTERWARDS = """
To measure, on a quiet machine:
    scripts/windows.sh {folder} --only trial      prints launch to first front
    python benchmarks/baseline_processor.py      what kernels for any x86-64 cost"""


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/windows.sh", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, default=project.ROOT / "dist", help="dist, unless given")
    add("--test", nargs="...", help="then run the test suite under Wine; the rest goes to pytest")
    add("--only", choices=["build", "trial", "test"], help="do this step alone")
    add(
        "--python",
        type=Path,
        metavar="ZIP",
        help="python.org's embeddable zip, not the pinned copy",
    )
    add(
        "--refresh-pins", action="store_true", help="pin what pyproject.toml now asks for, and stop"
    )
    return parser.parse_args()


def build(python: Path, target: Path) -> None:
    folder = CACHE / "dist" / "Recrew"
    with Wine(CACHE / "prefix") as wine:
        scripts = {"PYTHONPATH": windows_path(project.ROOT / "scripts")}
        wine.show([python, "-m", "windows.requirements"], settings=scripts)
        bundling: Command = [
            python,
            "-m",
            "bundling",
            folder.parent,
            "--cache",
            CACHE,
            "--no-trial",
        ]
        wine.show(bundling, settings=scripts)
        wine.show([python, "-m", "windows.libraries", folder], settings=scripts)
    for path in packing.pack(folder, CACHE / "app.ico", target):
        print(f"Wrote {path} ({path.stat().st_size / 1e6:.0f} MB).", flush=True)


def main() -> None:
    options = parse()
    target = options.folder.resolve()
    if options.refresh_pins:
        pins.refresh(CACHE)
        return
    if options.only in (None, "build"):
        build(runtime.python(CACHE, options.python), target)
    if options.only in (None, "trial"):
        trial.run(target, CACHE / "run-script.exe")
        print(_AFTERWARDS.format(folder=options.folder), flush=True)
    if options.only == "test" or options.test is not None:
        suite.run(runtime.python(CACHE, options.python), CACHE, options.test or [])


if __name__ == "__main__":
    main()
