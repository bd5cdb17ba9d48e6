"""What an editable install would hide: a package or a resource that no wheel would carry."""

import re
import tomllib
from pathlib import Path

import recrew.io

ROOT = Path(__file__).parents[1]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]


def test_pyproject_lists_every_package():
    sources = (
        p for top in ("engine", "io", "gui", "resources") for p in (ROOT / top).rglob("*.py")
    )
    found = {".".join(("recrew", *path.parent.relative_to(ROOT).parts)) for path in sources}
    assert set(SETTINGS["packages"]) == found | {"recrew"}


def test_pyproject_ships_every_resource():
    folder = ROOT / "resources"
    patterns = SETTINGS["package-data"]["recrew.resources"]
    shipped = {path for pattern in patterns for path in folder.glob(pattern)}
    files = {p for p in folder.rglob("*") if p.is_file() and p.suffix not in (".py", ".pyc")}
    assert files - shipped == set()


def test_every_public_name_of_io_loads_and_is_in_the_manual():
    manual = (ROOT / "docs" / "command-line.md").read_text("utf-8")
    for name in recrew.io.__all__:
        assert getattr(recrew.io, name).__name__ == name
        assert f"`{name}" in manual


def test_the_manuals_python_example_runs(tmp_path, monkeypatch, capsys):
    manual = (ROOT / "docs" / "command-line.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], {})
    assert "On time" in capsys.readouterr().out
    assert len(recrew.io.read_book(tmp_path / "rescheduled.xlsx").plan.history) == 1
