"""Line icons, drawn at the size asked for and in the palette's colour of the moment."""

from functools import cache
from importlib.resources import files

from PySide6.QtCore import QByteArray, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer

from recrew.gui.services.theme import colours


@cache
def icon(name: str) -> QIcon:
    """The icon of `resources/icons/NAME.svg`."""
    drawing = files("recrew.resources").joinpath("icons", f"{name}.svg").read_bytes()
    return QIcon(_Engine(drawing))


class _Engine(QIconEngine):
    def __init__(self, drawing: bytes) -> None:
        super().__init__()
        self._drawing = drawing
        self._pixmaps: dict[tuple[int, int, bytes], QPixmap] = {}

    def clone(self) -> QIconEngine:
        return _Engine(self._drawing)

    def availableSizes(
        self, mode: QIcon.Mode = QIcon.Mode.Normal, state: QIcon.State = QIcon.State.Off
    ) -> list[QSize]:
        return [QSize(side, side) for side in (16, 32, 48, 128)]

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        size = rect.size() * painter.device().devicePixelRatioF()
        painter.drawPixmap(rect, self.pixmap(size, mode, state))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        drawing = _coloured(self._drawing, mode)
        key = size.width(), size.height(), drawing
        if key not in self._pixmaps:
            self._pixmaps[key] = _render(drawing, size)
        return self._pixmaps[key]


def _coloured(drawing: bytes, mode: QIcon.Mode) -> bytes:
    """`currentColor` stands for the colour of text, and `warningColor` for amber."""
    palette = QGuiApplication.palette()
    colour, warning = palette.color(QPalette.ColorRole.ButtonText), colours(palette).warning
    if mode == QIcon.Mode.Disabled:
        colour = warning = palette.color(
            QPalette.ColorGroup.Disabled, QPalette.ColorRole.ButtonText
        )
    elif mode == QIcon.Mode.Selected:
        colour = warning = palette.color(QPalette.ColorRole.HighlightedText)
    coloured = drawing.replace(b"currentColor", colour.name().encode())
    return coloured.replace(b"warningColor", warning.name().encode())


def _render(drawing: bytes, size: QSize) -> QPixmap:
    pixmap = QPixmap(size)
    if not pixmap.isNull():
        pixmap.fill(Qt.GlobalColor.transparent)
        renderer = QSvgRenderer(QByteArray(drawing))
        renderer.setAspectRatioMode(Qt.AspectRatioMode.KeepAspectRatio)
        with QPainter(pixmap) as painter:
            renderer.render(painter, QRectF(pixmap.rect()))
    return pixmap
