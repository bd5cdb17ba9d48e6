"""The panels around an open plan. Importing this imports pyqtgraph, which is slow."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.gui.panels.actions import PanelActions
from recrew.gui.panels.card import Card
from recrew.gui.panels.charts.panel import ChartsPanel
from recrew.gui.panels.disruptions import DisruptionsPanel
from recrew.gui.panels.options.panel import OptionsPanel
from recrew.gui.panels.summary import Summary
from recrew.gui.state.session import Session
from recrew.gui.widgets.panel_parts import Tabs

_ROOMY_WIDTH, _ROOMY_HEIGHT = 95, 44
"""In font sizes, the least room in which three panels side by side, and two rows, can be read."""
_OPTIONS, _CHARTS = 0, 1


class Workspace(QWidget):
    """In a narrow window the disruptions go above the options. In a low one, the charts get a
    page of their own."""

    def __init__(self, session: Session, actions: PanelActions) -> None:
        super().__init__()
        self._exporter = actions.exporter
        self.pages = Tabs(tr("Options"), tr("Charts and Today"))
        self.pages.hide()
        self.summary = Summary(session, actions, self.pages)
        self.disruptions = DisruptionsPanel(session, actions)
        self.options = OptionsPanel(session, actions)
        self.card = Card(session, actions)
        self.charts = ChartsPanel(session, actions)
        self._left = _split(Qt.Orientation.Horizontal, self.disruptions, self.options)
        self._upper = _split(Qt.Orientation.Horizontal, self._left, self.card)
        rows = _split(Qt.Orientation.Vertical, self._upper, self.charts)
        _share(rows, 51, 49)
        self._set_narrow(False)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 0)
        layout.setSpacing(6)
        layout.addWidget(self.summary)
        layout.addWidget(rows, stretch=1)
        self.setFocusProxy(self.charts.by_operation.chart)
        self.pages.currentChanged.connect(self._show_page)
        actions.conflicts_shown.connect(self._turn_to_charts)
        session.document.opened.connect(self._turn_to_options)
        session.refused.connect(self._turn_to_options)  # The card says why.
        actions.gantt_picture.triggered.connect(self._save_gantt)
        actions.options_picture.triggered.connect(self._save_options)

    def minimumSizeHint(self) -> QSize:
        """That of the most compact layout, or the window could never shrink into it."""
        return QSize(68, 27) * self.fontInfo().pixelSize()

    def resizeEvent(self, event: QResizeEvent) -> None:
        em = self.fontInfo().pixelSize()
        narrow = self.width() < _ROOMY_WIDTH * em
        if narrow != (self._left.orientation() == Qt.Orientation.Vertical):
            self._set_narrow(narrow)
        self.pages.setVisible(narrow or self.height() < _ROOMY_HEIGHT * em)
        self.summary.set_low(not self.pages.isHidden())
        self._show_page()

    def _set_narrow(self, narrow: bool) -> None:
        self._left.setOrientation(Qt.Orientation.Vertical if narrow else Qt.Orientation.Horizontal)
        self.disruptions.set_low(narrow)
        _share(self._left, *((20, 80) if narrow else (32, 68)))
        _share(self._upper, *((46, 54) if narrow else (52, 48)))

    def _show_page(self) -> None:
        both, page = self.pages.isHidden(), self.pages.currentIndex()
        self._upper.setVisible(both or page == _OPTIONS)
        self.charts.setVisible(both or page == _CHARTS)

    def _turn_to_charts(self) -> None:
        self.pages.setCurrentIndex(_CHARTS)

    def _turn_to_options(self) -> None:
        self.pages.setCurrentIndex(_OPTIONS)

    def _save_gantt(self) -> None:
        self._turn_to_charts()
        self._exporter.save_picture(self.charts.picture())

    def _save_options(self) -> None:
        self._turn_to_options()
        self.options.tabs.setCurrentIndex(0)
        self._exporter.save_picture(self.options.plot.plot.to_image())


def _split(orientation: Qt.Orientation, *widgets: QWidget) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=6)
    for widget in widgets:
        splitter.addWidget(widget)
    return splitter


def _share(splitter: QSplitter, *percentages: int) -> None:
    splitter.setSizes([100 * share for share in percentages])
