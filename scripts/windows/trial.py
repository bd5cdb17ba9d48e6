"""Installs, uses, upgrades and uninstalls Recrew in a new Wine prefix, as a user would."""

import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from bundling import project
from bundling.trial import refuse_compiled_kernels, solve_samples
from windows import packing
from windows.wine import Command, Wine, windows_path

_SCRIPTS = Path(__file__).with_name("installed")
_FOLDER = "程序 文件", "Recrew"
_ENTRY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Recrew"
_LAUNCHES = 3
_PATIENCE_SECONDS = 120


def run(target: Path, runner: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch, Wine(Path(scratch)) as wine:
        trial = Trial(wine, target, runner)
        for step, outcome in (
            (trial.install, "Installed under a path with Chinese and a space"),
            (trial.solve, "The command line works, also with its output in a file"),
            (trial.change_processor, "Another processor loads the same kernels"),
            (trial.work_the_window, f"A delay was recorded and exported; see {trial.pictures}"),
            (trial.start_the_program, "Recrew.exe opens a plan, and is not upgraded meanwhile"),
            (trial.time_launch, "Nothing has been compiled"),
            (trial.upgrade, "An upgrade removes old libraries, and keeps settings and plans"),
            (trial.uninstall, "Uninstalling leaves only settings and plans"),
            (trial.unzip, "The portable zip works"),
        ):
            step()
            refuse_compiled_kernels(wine.prefix / "drive_c" / "users")
            print(f"{outcome}.", flush=True)
    print("The trial has passed.", flush=True)


def _require(condition: object, fault: str) -> None:
    if not condition:
        sys.exit(f"The trial has failed: {fault}.")


def _wait_until(condition: Callable[[], object], fault: str) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not condition():
        _require(time.monotonic() < deadline, fault)
        time.sleep(1)


class Trial:
    def __init__(self, wine: Wine, target: Path, runner: Path) -> None:
        self._wine, self._target, self._runner = wine, target, runner
        self._folder = wine.prefix.joinpath("drive_c", *_FOLDER)
        self._users = wine.prefix / "drive_c" / "users"
        self._plans = self._users / "Public" / "生产 计划"
        self._plans.mkdir(parents=True)
        self.pictures = target / "screenshots"

    def install(self) -> None:
        self._wine.output(self._setup())
        _require(self._shortcuts(), "the Start menu has no entry")
        _require(project.version() in self._listed(), "Windows' list of programs has no entry")
        _require((self._folder / "licences" / "Qt").is_dir(), "the licences are missing")

    def solve(self) -> None:
        program = self._folder / "recrew-cli.exe"
        solve_samples(lambda words, at: self._wine.output([program, *words], at), self._plans)
        line = "recrew-cli.exe sample 阀门.xlsx --language zh_CN 2> said.txt"
        settings = {"WINEPATH": windows_path(self._folder), "PYTHONIOENCODING": ""}
        self._wine.output(["cmd", "/c", line], self._plans, settings)
        _require("阀门" in (self._plans / "said.txt").read_text("utf-8"), "Chinese was garbled")

    def change_processor(self) -> None:
        print(self._run_script("another_processor.py"), end="")

    def work_the_window(self) -> None:
        self.pictures.mkdir(exist_ok=True)
        self._run_script("window.py", project.ROOT / "tests" / "support", self.pictures)

    def start_the_program(self) -> None:
        """Off screen, since only a script can keep Qt from the desktop settings that Wine lacks."""
        command: Command = [self._folder / "Recrew.exe", "shop.xlsx"]
        # Wine passes a variable on to Qt only with this prefix.
        with self._wine.start(
            command, self._plans, {"WINEQT_QPA_PLATFORM": "offscreen"}
        ) as program:
            try:
                _wait_until(
                    lambda: any(b"shop.xlsx" in file.read_bytes() for file in self._settings()),
                    "Recrew.exe did not open the plan",
                )
                with self._wine.start(self._setup()) as setup:
                    _require(setup.wait(_PATIENCE_SECONDS), "a running program was upgraded")
                _require(program.poll() is None, "Recrew.exe ended by itself")
            finally:
                program.kill()

    def time_launch(self) -> None:
        seconds = []
        for _ in range(_LAUNCHES):
            began = time.time()
            seconds.append(float(self._run_script("first_front.py").split()[-1]) - began)
        print(f"Launch to first front: {statistics.median(seconds):.1f} s (median of {_LAUNCHES}).")

    def upgrade(self) -> None:
        outdated = self._folder / "_internal" / "outdated.dll"
        outdated.touch()
        shutil.copy(self._plans / "valve.xlsx", self._folder)
        before = self._users_files()
        self._wine.output([packing.installer_in(self._target), "/S"])  # It must find the folder.
        _require(not outdated.exists(), "the upgrade left an old library")
        _require(self._users_files() == before, "the upgrade changed the user's files")
        version = self._wine.output([self._folder / "recrew-cli.exe", "--version"])
        _require(project.version() in version, "the upgraded program does not start")

    def uninstall(self) -> None:
        before = self._users_files()
        self._wine.output([self._folder / "Uninstall.exe", "/S"])
        # It hands over to a copy of itself, and returns.
        _wait_until(lambda: not self._listed(), "Windows still lists the program")
        left = [path.name for path in self._folder.iterdir()]
        _require(left == ["valve.xlsx"], f"the folder holds {left}")
        _require(not self._shortcuts(), "the Start menu keeps its entry")
        _require(self._users_files() == before, "uninstalling changed the user's files")

    def unzip(self) -> None:
        shutil.unpack_archive(packing.zip_in(self._target), self._plans)
        program = self._plans / "Recrew" / "recrew-cli.exe"
        self._wine.output([program, "solve", "valve.xlsx", "--delay", "9=35"], self._plans)
        shutil.rmtree(program.parent)

    def _setup(self) -> Command:
        # The installer takes the rest of its command line as the folder, and only without quotes.
        folder = "\\".join(["/D=C:", *_FOLDER])
        return [packing.installer_in(self._target), "/S", *folder.split(" ")]

    def _run_script(self, name: str, *arguments: Path) -> str:
        runner = Path(shutil.copy(self._runner, self._folder))
        try:
            return self._wine.output([runner, _SCRIPTS / name, *arguments], self._plans)
        finally:
            runner.unlink()

    def _listed(self) -> str:
        """The program's entry in Windows' list of programs."""
        query = self._wine.start(["reg", "query", _ENTRY])
        text, _ = query.communicate()
        return "" if query.returncode else text

    def _shortcuts(self) -> list[Path]:
        return list(self._users.glob("*/AppData/**/Start Menu/Programs/Recrew.lnk"))

    def _settings(self) -> list[Path]:
        return list(self._users.glob("*/AppData/Roaming/Recrew/*.ini"))

    def _users_files(self) -> dict[Path, bytes]:
        _require(self._settings(), "the window has kept no settings")
        plans = *self._plans.glob("*.xlsx"), *self._folder.glob("*.xlsx")
        return {path: path.read_bytes() for path in (*self._settings(), *plans)}
