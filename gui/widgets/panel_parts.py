"""Small pieces that the panels share."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QAction, QPainter, QPaintEvent, QPalette, QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QTabBar, QToolButton, QWidget

from recrew.gui.services.theme import blend, colours
from recrew.gui.widgets import plain


class PanelFrame(QWidget):
    """A rounded sheet of paper for a panel to stand on."""

    def paintEvent(self, event: QPaintEvent) -> None:
        look = colours(self.palette())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(blend(look.rule, look.window, 0.35))
            painter.setBrush(look.paper)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)


class LazyView(QWidget):
    """Redraws only while it can be seen, and catches up when it is next shown."""

    _outdated = True

    def refresh(self) -> None:
        self._outdated = not self.isVisible()
        if not self._outdated:
            self.redraw()

    def redraw(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._outdated:
            self.refresh()


class Tabs(QTabBar):
    """Flat tabs, with a line under the current one."""

    def __init__(self, *titles: str) -> None:
        super().__init__(drawBase=False, expanding=False, usesScrollButtons=False)
        for title in titles:
            self.addTab(title)

    def offer(self, index: int, offered: bool) -> None:
        # Qt forgets that it has to lay the tabs out when told what is already so.
        if offered != self.isTabVisible(index):
            self.setTabVisible(index, offered)
            self.updateGeometry()  # Or the bar keeps its width, and a tab falls off its end.

    def tabSizeHint(self, index: int) -> QSize:
        metrics = self.fontMetrics()
        return QSize(metrics.horizontalAdvance(self.tabText(index)) + 22, metrics.height() + 12)

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index)

    def paintEvent(self, event: QPaintEvent) -> None:
        look = colours(self.palette())
        with QPainter(self) as painter:
            for at in filter(self.isTabVisible, range(self.count())):
                box, current = self.tabRect(at), at == self.currentIndex()
                if current and self.hasFocus():
                    painter.fillRect(box, look.selection)
                if current:
                    painter.fillRect(box.adjusted(6, box.height() - 2, -6, 0), look.accent)
                painter.setPen(look.accent if current else look.text)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, self.tabText(at))


class ElidedLabel(QLabel):
    """One line of plain text that gives way when room is short."""

    def __init__(self, *, bold: bool = False, scale: float = 1.0) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setFont(plain.label(bold=bold, scale=scale).font())

    def say(self, text: str) -> None:
        self.setText(" ".join(text.split()))
        self.setToolTip(plain.tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(self.foregroundRole()))
            painter.drawText(self.rect(), self.alignment(), text)


def placeholder() -> QLabel:
    """What stands in for a view that has nothing to show."""
    label = plain.label(wrap=True, muted=True)
    label.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return label


def tool_button(action: QAction, *, with_text: bool = False) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(action)
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def arrow_button(arrow: Qt.ArrowType, name: str) -> QToolButton:
    button = QToolButton(arrowType=arrow)
    button.setToolTip(name)
    button.setAccessibleName(name)
    button.setAutoRepeat(True)
    return button


def rule() -> QFrame:
    line = QFrame(frameShape=QFrame.Shape.HLine)
    line.setForegroundRole(QPalette.ColorRole.Mid)
    line.setFixedHeight(1)
    return line


def row(*widgets: QWidget | None, spacing: int = 6) -> QHBoxLayout:
    """`None` stands for a stretch."""
    layout = QHBoxLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for widget in widgets:
        if widget is None:
            layout.addStretch(1)
        else:
            layout.addWidget(widget)
    return layout
