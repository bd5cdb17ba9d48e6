"""What the window offers while no plan is open."""

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QAction, QFont, QFontMetrics, QIcon, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QFrame,
    QGridLayout,
    QLabel,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from recrew.engine.messages import tr
from recrew.gui.panels.actions import PanelActions
from recrew.gui.services import preferences
from recrew.gui.services.icons import icon
from recrew.gui.services.theme import blend, colours
from recrew.gui.widgets import plain
from recrew.gui.widgets.panel_parts import LazyView, row


class Tile(QAbstractButton):
    """A large button: an icon, a title and a line of explanation."""

    def __init__(self, picture: QIcon, title: str, detail: str, *, compact: bool = False) -> None:
        super().__init__()
        self._title, self._detail, self._compact = title, detail, compact
        self.setIcon(picture)
        self.setAccessibleName(title)
        self.setAccessibleDescription(detail)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedHeight(self.sizeHint().height())

    def sizeHint(self) -> QSize:
        line = self.fontMetrics().height()
        if self._compact:
            return QSize(line * 16, line * 2 + 16)
        width = self.fontMetrics().horizontalAdvance(self._detail) + 100
        return QSize(max(width, line * 22), line * 2 + 40)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, lit = colours(self.palette()), self.underMouse() or self.hasFocus()
        side, margin = (20, 12) if self._compact else (30, 20)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if lit or not self._compact:
                painter.setPen(look.accent if lit else blend(look.rule, look.window, 0.2))
                painter.setBrush(look.selection if self.underMouse() else look.paper)
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8)
            self.icon().paint(painter, QRect(margin, (self.height() - side) // 2, side, side))
            self._write(painter, left=2 * margin + side - 2)

    def _write(self, painter: QPainter, left: int) -> None:
        look, width, middle = colours(self.palette()), self.width() - left - 10, self.height() // 2
        strong = QFont(self.font())
        strong.setBold(not self._compact)
        strong.setPointSizeF(strong.pointSizeF() * (1 if self._compact else 1.15))
        lines = (
            (self._title, strong, look.text, middle - 4),
            (self._detail, self.font(), look.muted, middle + self.fontMetrics().ascent() + 2),
        )
        for text, font, colour, baseline in lines:
            painter.setFont(font)
            painter.setPen(colour)
            elided = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideMiddle, width)
            painter.drawText(left, baseline, elided)


class WelcomePage(LazyView):
    def __init__(self, actions: PanelActions) -> None:
        super().__init__()
        self._opener = actions.opener
        self._recent_title = plain.label(tr("Recent plans"), bold=True)
        self._recent = QGridLayout()
        self._recent.setHorizontalSpacing(14)
        column = QVBoxLayout()
        column.setSpacing(0)
        column.addStretch(2)
        column.addLayout(row(_logo(), _title(), None, spacing=16))
        column.addSpacing(28)
        column.addLayout(self._offers(actions))
        column.addSpacing(26)
        column.addWidget(self._recent_title)
        column.addSpacing(6)
        column.addLayout(self._recent)
        column.addStretch(3)
        self.setLayout(row(_centred_and_scrolling(column)))
        actions.opener.recent_changed.connect(self.refresh)
        actions.saver.recent_changed.connect(self.refresh)

    def redraw(self) -> None:
        while item := self._recent.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        files = preferences.recent_files()
        self._recent_title.setVisible(bool(files))
        for at, recent in enumerate(files):
            tile = Tile(icon("clock"), recent.plan.name, str(recent.plan.parent), compact=True)
            tile.clicked.connect(lambda _=False, recent=recent: self._opener.open(*recent))
            self._recent.addWidget(tile, *divmod(at, 2))
            tile.show()
        for column in (0, 1):
            self._recent.setColumnStretch(column, 1)

    def _offers(self, actions: PanelActions) -> QGridLayout:
        offers: list[tuple[QAction, str, str]] = [
            (actions.open, "open", tr("Choose a workbook, or drop one on this window")),
            (actions.sample, "record", tr("One made-up turbine valve, 24 operations")),
            (actions.new, "add", tr("Type in operations, durations and people here")),
            (actions.shop_sample, "record", tr("A made-up shop where projects share workers")),
            (actions.template, "export", tr("A workbook to fill in with your own plan")),
        ]
        grid, tiles = QGridLayout(), []
        grid.setSpacing(14)
        for at, (action, picture, detail) in enumerate(offers):
            tile = Tile(icon(picture), action.text().rstrip("…"), detail)
            tiles.append(tile)
            tile.clicked.connect(action.trigger)
            grid.addWidget(tile, *divmod(at, 2))
        for column in (0, 1):
            grid.setColumnMinimumWidth(column, max(tile.sizeHint().width() for tile in tiles))
        return grid


def _centred_and_scrolling(column: QVBoxLayout) -> QScrollArea:
    """With recent plans, the page is higher than a small screen."""
    page, centred = QWidget(), row(None, None)
    centred.insertLayout(1, column)
    page.setLayout(centred)
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(page)
    return area


def _logo() -> QLabel:
    logo = QLabel()
    logo.setPixmap(icon("app").pixmap(QSize(64, 64)))
    return logo


def _title() -> QWidget:
    title = QWidget()
    lines = QVBoxLayout(title)
    lines.setContentsMargins(0, 0, 0, 0)
    lines.setSpacing(0)
    lines.addWidget(plain.label("Recrew", bold=True, scale=2.4))
    motto = tr("Say what went wrong, compare the ways out, and hand out the new plan.")
    lines.addWidget(plain.label(motto, muted=True, scale=1.15))
    return title
