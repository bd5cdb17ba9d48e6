"""The Chinese catalogue against the source. `python scripts/translations.py` mends most faults."""

import ast
import re
import runpy
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QTranslator

script = SimpleNamespace(**runpy.run_path(Path(__file__).parents[2] / "scripts/translations.py"))
CHINESE = script.translations(script.CATALOGUE)
FIELD = re.compile(r"\{[^{}]*\}|[{}]|%(?:\(\w+\))?[sr]\b")


def fields(template):
    return sorted(FIELD.findall(template))


@pytest.fixture(scope="module")
def calls():
    """The place of each `tr(…)` and `Message(…)`, and its first argument."""
    files = [file for source in script.SOURCES for file in [source, *source.rglob("*.py")]]
    return [
        (f"{file.relative_to(script.ROOT)}:{node.lineno}", node.args[0])
        for file in filter(Path.is_file, files)
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "Message")
    ]


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    catalogue = shutil.copy(script.CATALOGUE, tmp_path_factory.mktemp("catalogue"))
    script.extract(catalogue)
    return script.translations(catalogue)


def test_every_template_is_a_literal(calls):
    assert len(calls) > 1000
    assert [place for place, first in calls if not isinstance(first, ast.Constant)] == []


def test_lupdate_finds_every_template(calls, extracted):
    """It does not look inside an f-string, for one."""
    literals = [(place, first.value) for place, first in calls if isinstance(first, ast.Constant)]
    assert [place for place, template in literals if template not in extracted] == []


def test_every_template_has_a_finished_translation(extracted):
    assert [template for template in extracted if not CHINESE.get(template)] == []


def test_no_translation_has_outlived_its_template(extracted):
    assert [template for template in CHINESE if template not in extracted] == []


def test_a_translation_has_the_fields_of_its_template():
    finished = {template: text for template, text in CHINESE.items() if text}
    assert [each for each, text in finished.items() if fields(each) != fields(text)] == []


def test_the_compiled_catalogue_says_what_the_written_one_says():
    compiled = QTranslator()
    assert compiled.load(str(script.CATALOGUE.with_suffix(".qm")))
    assert [each for each, text in CHINESE.items() if compiled.translate("", each) != text] == []


def test_a_given_translation_is_filled_in_and_a_new_template_is_unfinished(tmp_path):
    catalogue = tmp_path / "recrew_zh_CN.ts"
    script.extract(catalogue)
    script.fill_in(catalogue, {"Stop": "停 & <下>"})
    found = script.translations(catalogue)
    assert (found["Stop"], found["Save"]) == ("停 & <下>", "")
    with pytest.raises(SystemExit, match="no such template"):
        script.fill_in(catalogue, {"Stopp": "停"})
