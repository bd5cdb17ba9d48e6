"""One page as it will print. Only that page is painted, however long the report."""

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPageLayout, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.gui.charts.painter import pen
from recrew.gui.printing.output import paper_for
from recrew.gui.printing.paper import Page
from recrew.gui.printing.report import Report
from recrew.gui.services.theme import LIGHT, colours


class PagePreview(QWidget):
    def __init__(self, report: Report, layout: QPageLayout) -> None:
        super().__init__()
        self.paper = paper_for(layout)
        self._report, self._layout = report, layout
        self._pages: list[Page] = []
        self._at = 0
        self.setMinimumSize(420, 300)
        self.setAccessibleName(tr("Print preview"))

    def show_page(self, pages: list[Page], at: int) -> None:
        self._pages, self._at = pages, at
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        whole, printable = self._layout.fullRect(), self._layout.paintRect()
        room = QSizeF(self.size()) - QSizeF(2, 2)
        sheet = QRectF()
        sheet.setSize(whole.size().scaled(room, Qt.AspectRatioMode.KeepAspectRatio))
        sheet.moveCenter(QRectF(self.rect()).center())
        scale = sheet.width() / whole.width()
        area = QRectF(sheet.topLeft() + printable.topLeft() * scale, printable.size() * scale)
        with QPainter(self) as painter:
            painter.setPen(pen(colours(self.palette()).rule))
            painter.setBrush(LIGHT.paper)
            painter.drawRect(sheet)
            if self._pages:
                self.paper.draw(painter, area, self._report, self._pages, self._at)
