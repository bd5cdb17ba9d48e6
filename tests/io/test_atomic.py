import ctypes
import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from recrew.io import atomic
from recrew.io.atomic import SaveError, write_atomically

posix_only = pytest.mark.skipif(os.name == "nt", reason="Windows has real locks, and no modes")


@pytest.fixture
def target(tmp_path):
    path = tmp_path / "plan.xlsx"
    path.write_bytes(b"old")
    return path


def test_saving_replaces_the_file_and_leaves_nothing_else(target):
    write_atomically(target, b"new")
    assert target.read_bytes() == b"new"
    assert list(target.parent.iterdir()) == [target]


def test_a_full_disk_is_named_and_leaves_the_old_file_whole(target, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(SaveError, match="disk is full"):
        write_atomically(target, b"new")
    assert target.read_bytes() == b"old"
    assert list(target.parent.iterdir()) == [target]


def test_dying_midway_leaves_the_old_file_whole(target):
    script = (
        "import os, sys; from recrew.io.atomic import write_atomically\n"
        "os.fsync = lambda _: os._exit(9)\n"
        "write_atomically(sys.argv[1], b'new')"
    )
    assert subprocess.call([sys.executable, "-c", script, target], cwd=target.parent) == 9
    assert target.read_bytes() == b"old"


@pytest.mark.parametrize(
    ("marker", "program"),
    [
        pytest.param("~$plan.xlsx", "Excel", marks=posix_only),
        (".~lock.plan.xlsx#", "LibreOffice"),
    ],
)
def test_a_file_that_is_open_elsewhere_is_named_as_such(target, marker, program):
    target.with_name(marker).touch()
    with pytest.raises(SaveError, match=f"“plan.xlsx” is open in {program}") as caught:
        write_atomically(target, b"new")
    assert caught.value.locked
    assert target.read_bytes() == b"old"


ACCESS_DENIED, SHARING_VIOLATION = 5, 32


def failing(code, times, then=lambda *_: None):
    """A call that Windows refuses so many times."""
    error = PermissionError(errno.EACCES, "refused")
    error.winerror = code
    errors = [error] * times

    def call(*arguments):
        if errors:
            raise errors.pop()
        return then(*arguments)

    return call


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(atomic, "_PAUSES", (0, 0, 0))
    monkeypatch.setattr(atomic, "_open_for_writing", lambda _: None)


def test_on_windows_the_lock_itself_decides_and_not_a_stale_marker(target, windows, monkeypatch):
    target.with_name("~$plan.xlsx").touch()
    write_atomically(target, b"new")
    monkeypatch.setattr(atomic, "_open_for_writing", failing(SHARING_VIOLATION, 99))
    with pytest.raises(SaveError, match="open in Excel or another program") as caught:
        write_atomically(target, b"newer")
    assert caught.value.locked


def test_a_file_without_write_permission_is_not_called_open(target, windows, monkeypatch):
    monkeypatch.setattr(atomic, "_open_for_writing", failing(ACCESS_DENIED, 1))
    with pytest.raises(SaveError, match="You may not change “plan") as caught:
        write_atomically(target, b"new")
    assert not caught.value.locked


def test_a_virus_scanners_brief_hold_is_waited_out(target, windows, monkeypatch):
    monkeypatch.setattr(atomic, "_open_for_writing", failing(SHARING_VIOLATION, 3))
    monkeypatch.setattr(Path, "replace", failing(ACCESS_DENIED, 3, Path.replace))
    write_atomically(target, b"new")
    assert target.read_bytes() == b"new"


def test_a_lasting_hold_is_named_and_leaves_the_old_file_alone(target, windows, monkeypatch):
    monkeypatch.setattr(Path, "replace", failing(ACCESS_DENIED, 99))
    with pytest.raises(SaveError, match="is in use, or you may not replace it"):
        write_atomically(target, b"new")
    assert [path.read_bytes() for path in target.parent.iterdir()] == [b"old"]


@pytest.mark.skipif(os.name != "nt", reason="only Windows locks a file that is open")
def test_a_file_held_as_excel_holds_it_is_named_as_open(tmp_path):
    target = tmp_path / "计划.xlsx"
    target.write_bytes(b"old")
    write_atomically(target, b"new")
    system, read_and_write, others_may_read, existing = ctypes.windll.kernel32, 3, 1, 3
    held = system.CreateFileW(str(target), read_and_write, others_may_read, None, existing, 0, None)
    with pytest.raises(SaveError, match="open in Excel or another program"):
        write_atomically(target, b"newer")
    system.CloseHandle(held)
    assert target.read_bytes() == b"new"


def test_a_read_only_file_is_not_replaced_behind_its_back(target):
    target.chmod(0o444)
    with pytest.raises(SaveError, match="read-only") as caught:
        write_atomically(target, b"new")
    assert not caught.value.locked


def test_a_missing_folder_and_a_folder_as_target_are_named(tmp_path):
    with pytest.raises(SaveError, match="There is no folder"):
        write_atomically(tmp_path / "gone" / "plan.xlsx", b"new")
    with pytest.raises(SaveError, match="is a folder"):
        write_atomically(tmp_path, b"new")


@posix_only
def test_a_link_stays_a_link_and_the_mode_stays(target):
    target.chmod(0o640)
    link = target.with_name("link.xlsx")
    link.symlink_to(target)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (b"new", 0o640)
