from pathlib import Path

from numba.core import caching, config

from recrew.engine.compilation import kernel


def double(number):
    return 2 * number


def test_a_kernel_runs_where_no_cache_can_be_written(monkeypatch):
    def refuse(_):
        raise PermissionError

    monkeypatch.setattr(caching._CacheLocator, "ensure_cache_path", refuse)
    assert kernel(double)(4) == 8


def test_a_kernel_is_cached_and_a_damaged_cache_is_replaced(monkeypatch, tmp_path):
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path))

    def hits():
        compiled = kernel(double)
        assert compiled(4) == 8
        return sum(compiled.stats.cache_hits.values())

    assert (hits(), hits()) == (0, 1)
    for file in Path(tmp_path).rglob("*.nb?"):
        file.write_bytes(b"torn")
    assert (hits(), hits()) == (0, 1)
