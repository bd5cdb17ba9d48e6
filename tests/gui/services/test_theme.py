from importlib.resources import files

import pytest
from charting import count, pixels
from PySide6.QtGui import QFont, QFontDatabase, QIcon
from PySide6.QtWidgets import QCheckBox

from recrew.gui.services.icons import icon
from recrew.gui.services.theme import DARK, LIGHT, apply_theme, colours, with_chinese

ICONS = sorted(each.name[:-4] for each in files("recrew.resources").joinpath("icons").iterdir())


@pytest.fixture
def app(qapp):
    yield qapp
    apply_theme(qapp, "light")


def contrast(first, second):
    """As the Web Content Accessibility Guidelines define it."""

    def luminance(colour):
        parts = (
            c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour.getRgbF()
        )
        return sum(
            weight * part for weight, part in zip((0.2126, 0.7152, 0.0722), parts, strict=False)
        )

    low, high = sorted((luminance(first), luminance(second)))
    return (high + 0.05) / (low + 0.05)


def test_charts_get_the_colours_of_the_theme_in_use(app):
    apply_theme(app, "dark")
    assert colours(app.palette()) is DARK
    apply_theme(app, "light")
    assert colours(app.palette()) is LIGHT


@pytest.mark.parametrize("look", [LIGHT, DARK], ids=["light", "dark"])
def test_text_is_readable_on_everything_that_it_is_drawn_on(look):
    bars = look.planned, look.moved, look.changed, look.done, look.running, look.overtime
    for fill in (*bars, look.selection):
        assert contrast(look.text, fill) >= 4.5
    for ink in (look.muted, look.accent, look.good, look.warning, look.danger):
        assert min(contrast(ink, look.paper), contrast(ink, look.window)) >= 4.5


def test_the_font_falls_back_on_simplified_chinese_rather_than_japanese(monkeypatch):
    monkeypatch.setattr(QFontDatabase, "families", lambda: ["Noto Sans CJK JP", "Noto Sans CJK SC"])
    assert with_chinese(QFont("Arial")).families() == ["Arial", "Noto Sans CJK SC"]


def test_an_alias_does_not_hand_english_text_to_the_chinese_font(monkeypatch):
    monkeypatch.setattr(QFontDatabase, "families", lambda: ["Noto Sans", "Noto Sans CJK SC"])
    assert with_chinese(QFont("Sans Serif")).families() == ["Noto Sans", "Noto Sans CJK SC"]


def test_an_empty_check_box_has_an_outline_in_the_dark(app, qtbot):
    apply_theme(app, "dark")
    box = QCheckBox()
    qtbot.addWidget(box)
    assert count(box.grab().toImage(), DARK.baseline) > 30


@pytest.mark.parametrize("name", ICONS)
def test_every_icon_draws_something(name):
    image = icon(name).pixmap(32, 32).toImage()
    inked = sum(image.pixelColor(x, y).alpha() > 128 for x in range(32) for y in range(32))
    assert 40 < inked < 32 * 32


def test_an_icon_follows_a_change_of_theme_and_fades_when_disabled(app):
    stop = icon("stop")
    apply_theme(app, "light")
    assert count(stop.pixmap(24, 24).toImage(), LIGHT.text) > 100
    apply_theme(app, "dark")
    assert count(stop.pixmap(24, 24).toImage(), DARK.text) > 100
    assert pixels(stop.pixmap(24, 24, QIcon.Mode.Disabled).toImage())[12, 12].max() < 160
