"""A tinted strip that says one thing, with an icon so that colour is not the only signal."""

from collections.abc import Callable
from enum import Enum, auto

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from recrew.gui.services.icons import icon
from recrew.gui.services.theme import blend, colours
from recrew.gui.widgets import plain

_ICON = 16
_PADDING = 9


class Tone(Enum):
    INFO = auto()
    WARNING = auto()
    PROBLEM = auto()


class Notice(QWidget):
    """Hidden while it has nothing to say."""

    def __init__(self) -> None:
        super().__init__()
        self._tone = Tone.INFO
        self.label = plain.label(wrap=True)
        self.label.setMinimumHeight(self.fontMetrics().height() + 6)
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(2 * _PADDING + _ICON, 3, 4, 3)
        self._row.setSpacing(6)
        self._row.addWidget(self.label, stretch=1)
        self.hide()

    @property
    def text(self) -> str:
        return "" if self.isHidden() else self.label.text()

    def say(self, text: str, tone: Tone = Tone.INFO) -> None:
        self._tone = tone
        self.label.setText(text)
        self.setVisible(bool(text))
        self.update()

    def add_button(self, text: str, act: Callable[[], object]) -> QToolButton:
        button = QToolButton()
        button.setText(text)
        button.clicked.connect(lambda: act())
        self._row.addWidget(button)
        return button

    def keep_room(self) -> None:
        """Take up a line also while hidden, so that nothing jumps."""
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)

    def paintEvent(self, event: QPaintEvent) -> None:
        look = colours(self.palette())
        colour = {Tone.INFO: look.accent, Tone.WARNING: look.warning, Tone.PROBLEM: look.danger}
        tint = look.changed if self._tone is Tone.WARNING else colour[self._tone]
        share = 0.3 if self._tone is Tone.WARNING else 0.1
        mark = QRectF(_PADDING, (self.height() - _ICON) / 2, _ICON, _ICON)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(blend(look.paper, tint, 3 * share))
            painter.setBrush(blend(look.paper, tint, share))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            if self._tone is Tone.INFO:
                _draw_information_mark(painter, mark, colour[self._tone])
            else:
                size = QSize(_ICON, _ICON)
                painter.drawPixmap(mark.toRect(), icon("warning").pixmap(size))


def _draw_information_mark(painter: QPainter, box: QRectF, colour: QColor) -> None:
    painter.setPen(QPen(colour, 1.5, c=Qt.PenCapStyle.RoundCap))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(box.adjusted(1, 1, -1, -1))
    painter.translate(box.center())
    painter.drawLine(0, 0, 0, 4)
    painter.drawPoint(0, -3)
