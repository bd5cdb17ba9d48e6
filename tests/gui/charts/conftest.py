import pytest
from charting import overhear

from recrew.gui.services.theme import LIGHT, palette_of


@pytest.fixture
def written(monkeypatch):
    return overhear(monkeypatch)


@pytest.fixture
def show(qtbot):
    def show(widget, width=1000, height=300):
        qtbot.addWidget(widget)
        widget.setPalette(palette_of(LIGHT))
        widget.resize(width, height)
        widget.show()
        qtbot.waitExposed(widget)
        return widget

    return show
