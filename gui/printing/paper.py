"""A page, and the heading and footing that every page has. Lengths are in 96ths of an inch."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QFont, QGuiApplication, QPainter

from recrew.engine.messages import tr
from recrew.gui.charts.painter import ChartPainter, Face, Faces, horizontal_line, pen
from recrew.gui.printing.report import Report
from recrew.gui.services.theme import LIGHT, with_chinese
from recrew.io.text.phrasing import listed

_LEAST_SIZE = QSizeF(1000, 680)
"""Smaller or upright paper gets the same layout, shrunk."""
_EM = 12
_HEAD, _FOOT = 34, 22


class Page(NamedTuple):
    title: str
    draw: Callable[[ChartPainter], None]


class Paper:
    def __init__(self, printable: QSizeF) -> None:
        font = with_chinese(QGuiApplication.font())
        # Hinted widths hold at one size only, and a page is scaled to its device.
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        self.faces = Faces(font, _EM)
        self.heading = Face(font, _EM + 2, bold=True)
        self.title = Face(font, _EM + 8, bold=True)
        self.size = printable * max(
            1, _LEAST_SIZE.width() / printable.width(), _LEAST_SIZE.height() / printable.height()
        )
        self.body = QRectF(
            0, _HEAD, int(self.size.width()), int(self.size.height()) - _HEAD - _FOOT
        )

    def draw(
        self, qt_painter: QPainter, area: QRectF, report: Report, pages: list[Page], at: int
    ) -> None:
        """Paint page `at` into the printable area of any device, always dark on light."""
        qt_painter.save()
        qt_painter.translate(area.topLeft())
        scale = area.width() / self.size.width()
        qt_painter.scale(scale, scale)
        painter = ChartPainter(qt_painter, LIGHT, self.faces)
        self._draw_head(painter, report, pages[at].title)
        self._draw_foot(painter, report, tr("Page {at} of {count}", at=at + 1, count=len(pages)))
        pages[at].draw(painter)
        qt_painter.restore()

    def _draw_head(self, painter: ChartPainter, report: Report, title: str) -> None:
        face, right = self.faces.body, self.body.right()
        end = painter.write(title, 0, 10, self.heading, painter.look.text)
        projects = listed([each.name for each in report.schedule.plan.projects if each.name])
        about = face.elide(
            " · ".join(filter(None, (projects, report.schedule_name))), right - end - 24
        )
        painter.write(about, right - face.width(about), 10, face, painter.look.muted)
        painter.lines([horizontal_line(25, 0, right)], pen(painter.look.text))

    def _draw_foot(self, painter: ChartPainter, report: Report, number: str) -> None:
        face, middle = self.faces.small, self.size.height() - 8
        now = tr("Now: {time}", time=report.say.start(report.situation.now))
        parts = "Recrew", *(source.name for source in report.book.sources[:1]), now
        left = self.body.right() - face.width(number)
        painter.write(face.elide(" · ".join(parts), left - 24), 0, middle, face, painter.look.muted)
        painter.write(number, left, middle, face, painter.look.muted)
