import errno
import os
import subprocess
import sys

import pytest

from recrew.io.atomic import SaveError, write_atomically

posix_only = pytest.mark.skipif(os.name == "nt", reason="Windows has its own way")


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


def test_on_windows_the_lock_itself_decides_and_not_a_stale_marker(target, monkeypatch):
    def held(*_):
        raise PermissionError

    target.with_name("~$plan.xlsx").touch()
    monkeypatch.setattr(sys, "platform", "win32")
    write_atomically(target, b"new")
    monkeypatch.setattr(type(target), "open", held)
    with pytest.raises(SaveError, match="open in Excel or another program") as caught:
        write_atomically(target, b"newer")
    assert caught.value.locked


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
