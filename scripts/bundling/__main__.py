"""Builds FOLDER/Recrew, which needs no Python, and solves the samples from it."""

import argparse
import shutil
import subprocess
import tempfile
from pathlib import Path

from bundling import project, trial
from bundling.freezing import frozen_libraries

HERE = Path(__file__).parent


def build(target: Path, cache: Path) -> Path:
    frozen, folder = frozen_libraries(cache), target / "Recrew"
    if (folder / "_internal").is_dir():
        shutil.rmtree(folder)
    shutil.copytree(frozen, folder, symlinks=True)
    project.install(folder / "_internal")
    runner = folder / project.program("run-script")
    subprocess.run([runner, HERE / "shipping.py", cache], check=True)
    shutil.move(runner, cache / runner.name)
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=project.ROOT / "dist")
    parser.add_argument("--cache", type=Path, default=project.build_cache() / "bundle")
    parser.add_argument("--no-trial", action="store_true")
    options = parser.parse_args()
    folder = build(options.folder.resolve(), options.cache.resolve())
    if not options.no_trial:
        for name in "recrew-cli", "Recrew":
            with tempfile.TemporaryDirectory() as scratch:
                trial.solve_samples(trial.natively(folder / project.program(name)), Path(scratch))
    size = sum(path.lstat().st_size for path in folder.rglob("*")) / 1e6
    print(f"Built {folder} ({size:.0f} MB).")


if __name__ == "__main__":
    main()
