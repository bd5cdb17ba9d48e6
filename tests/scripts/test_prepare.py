"""The set-up script, with every outside program replaced by a recorder."""

import importlib.util
import os
import subprocess
import sys
from pathlib import Path

import pytest

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="apt is Debian's")


@pytest.fixture
def prepare(monkeypatch):
    path = Path(__file__).parents[2] / "scripts" / "prepare.py"
    spec = importlib.util.spec_from_file_location("prepare", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.calls = []
    monkeypatch.setattr(subprocess, "call", lambda command, **_: module.calls.append(command) or 0)
    return module


@linux_only
def test_only_libraries_that_do_not_load_are_wanted(prepare):
    assert prepare.lacking({"libc.so.6": "libc6", "libnone.so.0": "libnone0"}) == ["libnone0"]


@linux_only
def test_without_the_right_to_install_the_exact_command_is_printed(prepare, monkeypatch, capsys):
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    monkeypatch.setattr(prepare.shutil, "which", lambda name: name == "apt-get")
    prepare.install_packages(["libegl1", "fonts-noto-cjk"])
    assert prepare.calls == []
    assert (
        "sudo sh -c 'apt-get update && "
        "apt-get install -y --no-install-recommends libegl1 fonts-noto-cjk'"
    ) in capsys.readouterr().out


@linux_only
def test_with_the_right_the_packages_are_installed(prepare, monkeypatch, capsys):
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    monkeypatch.setattr(prepare.shutil, "which", lambda name: name == "apt-get")
    prepare.install_packages(["libegl1"])
    assert prepare.calls[0][-1].endswith("--no-install-recommends libegl1")
    assert "sudo" not in capsys.readouterr().out


def test_pip_runs_again_only_once_pyproject_has_changed(prepare, monkeypatch, tmp_path):
    monkeypatch.setattr(prepare.shutil, "which", lambda *_, **__: "pip")
    prepare.ROOT = prepare.ENVIRONMENT = prepare.PYTHON = tmp_path
    for content, runs in ("a", 1), ("a", 1), ("b", 2):
        (tmp_path / "pyproject.toml").write_text(content)
        prepare.install_recrew("test")
        assert len(prepare.calls) == runs


@pytest.mark.parametrize(("failing", "status"), [("scripts/typecheck.py", 1), ("nothing", 0)])
def test_one_failed_check_fails_the_test_command(prepare, failing, status):
    prepare.set_up = lambda *_: None
    prepare._quietly = lambda line: subprocess.CompletedProcess(line, failing in line, b"", b"")
    assert prepare.main(["test"]) == status
