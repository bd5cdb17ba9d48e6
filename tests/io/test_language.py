import pytest

from recrew.engine.messages import Message, tr
from recrew.io import language
from recrew.io.text.phrasing import listed, paragraph

CATALOGUE = """<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN"><context><name></name>
<message><source>{n} &amp; more</source><translation>{n} 等</translation></message>
<message><source>Draft</source><translation type="unfinished">草稿</translation></message>
<message><source>{first}, {second}</source><translation>{first}、{second}</translation></message>
<message><source>{some} and {last}</source><translation>{some}和{last}</translation></message>
<message><source>{first} {second}</source><translation>{first}{second}</translation></message>
</context></TS>"""


@pytest.fixture
def chinese(tmp_path, monkeypatch):
    (tmp_path / "recrew_zh_CN.ts").write_text(CATALOGUE, encoding="utf-8")
    monkeypatch.setattr(language, "CATALOGUES", tmp_path)
    language.use_language("zh_CN")
    yield
    language.use_language("en")


def test_a_kept_message_follows_the_language(chinese):
    message = Message("{n} & more", n=3)
    assert (language.current_language(), str(message)) == ("zh_CN", "3 等")
    language.use_language("en")
    assert str(message) == "3 & more"


def test_unfinished_and_missing_translations_stay_english(chinese):
    assert (tr("Draft"), tr("Unknown")) == ("Draft", "Unknown")


def test_lists_and_sentences_take_the_languages_punctuation(chinese):
    assert listed(["甲", "乙", "丙"]) == "甲、乙和丙"
    assert paragraph("好。", "", "行。") == "好。行。"


def test_an_unknown_language_is_refused():
    with pytest.raises(ValueError, match="zh_CN"):
        language.use_language("fr")


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ({"LANG": "zh_TW.UTF-8"}, "zh_CN"),
        ({"LANG": "de_DE.UTF-8"}, "en"),
        ({"LANG": "zh_CN.UTF-8", "LC_ALL": "C"}, "en"),
    ],
)
def test_the_system_language_comes_from_the_locale(settings, code, monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, settings.get(name, ""))
    assert language.system_language() == code
