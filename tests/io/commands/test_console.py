"""Redirected output on Windows, where Python would use the system's legacy code page."""

import os
import sys

import pytest

from recrew.io.commands import console

TEXT = "“李伟” ¥360"


@pytest.fixture
def print_to(monkeypatch):
    def print_to(target, code_page=0):
        with open(target, "w", encoding="cp1252") as stream, monkeypatch.context() as patch:  # noqa: PTH123
            patch.setattr(sys, "platform", "win32")
            patch.setattr(sys, "stdout", stream)
            patch.setattr(sys, "stderr", None)
            patch.setattr(console, "_console_code_page", lambda: code_page)
            console.prepare_streams()
            console.show(TEXT)

    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    return print_to


def test_a_file_gets_utf_8_and_loses_nothing(print_to, tmp_path):
    print_to(tmp_path / "said.txt", 437)
    assert (tmp_path / "said.txt").read_text("utf-8") == TEXT + "\n"


@pytest.mark.parametrize(
    ("code_page", "encoding", "expected"),
    [
        (936, "gbk", "“李伟” ￥360"),
        (437, "cp437", '"\\u674e\\u4f1f" ¥360'),
        (65001, "utf-8", TEXT),
        (0, "cp1252", "“\\u674e\\u4f1f” ¥360"),
    ],
)
def test_a_pipe_gets_the_code_page_that_its_reader_expects(print_to, code_page, encoding, expected):
    reading, writing = os.pipe()
    print_to(writing, code_page)
    with os.fdopen(reading, encoding=encoding) as pipe:
        assert pipe.read() == expected + "\n"


def test_the_users_own_choice_of_encoding_wins(print_to, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "gb18030")
    print_to(tmp_path / "said.txt")
    assert (tmp_path / "said.txt").read_text("gb18030") == TEXT + "\n"
