import os
import tempfile
import time
from pathlib import Path

import pytest
from numba.core import config

from recrew.engine.compilation import cache as kernel_cache
from recrew.engine.compilation.decorators import kernel

DAY = 24 * 3600


def double(number):
    return 2 * number


def is_loaded(argument=4):
    """Start afresh, as a new process does, and tell whether the code came from the cache."""
    compiled = kernel(double)
    assert compiled(argument) == 2 * argument
    return bool(compiled.stats.cache_hits)


@pytest.fixture(autouse=True)
def folder(monkeypatch, tmp_path):
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path / "缓存 1"))
    return kernel_cache.user_folder()


def test_a_kernel_is_cached_and_a_damaged_cache_is_replaced(folder):
    assert (is_loaded(), is_loaded()) == (False, True)
    for file in folder.rglob("*.nbc"):
        file.write_bytes(b"torn")
    assert (is_loaded(), is_loaded()) == (False, True)


def test_each_signature_has_its_own_code():
    assert [is_loaded(number) for number in (4, 0.25, 4, 0.25)] == [False, False, True, True]


def test_a_kernel_runs_where_no_cache_can_be_written(folder):
    folder.parent.mkdir(parents=True)
    folder.write_text("a file in the folder's place")
    assert (is_loaded(), is_loaded()) == (False, False)


def test_no_folder_is_probed_with_tempfile(monkeypatch):
    monkeypatch.setattr(tempfile, "_get_candidate_names", lambda: pytest.fail("probed"))
    monkeypatch.setattr(tempfile, "TemporaryFile", lambda **_: pytest.fail("probed"))
    assert (is_loaded(), is_loaded()) == (False, True)


def test_a_failed_write_after_a_change_leaves_nothing_stale(monkeypatch, folder):
    def refuse(*_):
        raise PermissionError

    is_loaded()
    before = set(folder.rglob("*.*"))
    monkeypatch.setattr(kernel_cache, "_sources_digest", lambda _: "changed")
    monkeypatch.setattr(Path, "replace", refuse)
    assert (is_loaded(), is_loaded()) == (False, False)
    assert set(folder.rglob("*.*")) == before


def test_versions_live_side_by_side_until_one_is_unused_for_weeks(monkeypatch, folder):
    def start(version):
        monkeypatch.setattr(kernel_cache, "_sources_digest", lambda _: version)
        return is_loaded()

    assert [start(version) for version in "abab"] == [False, False, True, True]
    for file in folder.iterdir():
        os.utime(file, (time.time() - 40 * DAY,) * 2)
    assert [start(version) for version in "acab"] == [True, False, True, False]


def test_shipped_kernels_are_loaded_and_nothing_is_written(monkeypatch, folder, tmp_path):
    is_loaded()
    monkeypatch.setattr(kernel_cache, "SHIPPED", folder.rename(tmp_path / "shipped"))
    assert is_loaded()
    assert not folder.exists()


def test_a_kernel_depends_on_what_its_module_imports_and_on_nothing_else(monkeypatch, tmp_path):
    sources = {
        "solvers/top.py": "from recrew.engine.solvers import middle\nimport numpy",
        "solvers/middle.py": "def late():\n    from recrew.engine.instance.data import Record",
        "instance/data.py": "import recrew.engine.solvers.top, recrew.engine.solvers.moves",
        "solvers/moves/__init__.py": "",
        "solvers/other.py": "from recrew.engine.solvers import top",
    }
    for name, text in sources.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(kernel_cache, "_ENGINE", tmp_path)
    found = kernel_cache.kernel_sources(tmp_path / "solvers/top.py")
    assert found == {tmp_path / name for name in sources if name != "solvers/other.py"}
