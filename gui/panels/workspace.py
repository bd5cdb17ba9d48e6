"""The panels around an open plan. Importing this imports pyqtgraph, which is slow."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from recrew.gui.panels.card import Card
from recrew.gui.panels.charts.panel import ChartsPanel
from recrew.gui.panels.disruptions import DisruptionsPanel
from recrew.gui.panels.options.panel import OptionsPanel
from recrew.gui.panels.summary import Summary
from recrew.gui.panels.actions import PanelActions
from recrew.gui.state.session import Session


class Workspace(QWidget):
    def __init__(self, session: Session, commands: PanelActions) -> None:
        super().__init__()
        self._exporter = commands.publisher
        self.summary = Summary(session, commands)
        self.disruptions = DisruptionsPanel(session, commands)
        self.options = OptionsPanel(session, commands)
        self.card = Card(session, commands)
        self.charts = ChartsPanel(session, commands)
        shares: dict[QWidget, int] = {self.disruptions: 17, self.options: 35, self.card: 48}
        upper = _split(Qt.Orientation.Horizontal, shares)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 0)
        layout.setSpacing(6)
        layout.addWidget(self.summary)
        layout.addWidget(_split(Qt.Orientation.Vertical, {upper: 49, self.charts: 51}), stretch=1)
        self.setFocusProxy(self.charts.by_operation.chart)
        commands.gantt_picture.triggered.connect(self._save_gantt)
        commands.options_picture.triggered.connect(self._save_options)

    def _save_gantt(self) -> None:
        self._exporter.save_picture(self.charts.current.chart.to_image())

    def _save_options(self) -> None:
        self.options.tabs.setCurrentIndex(0)
        self._exporter.save_picture(self.options.plot.plot.to_image())


def _split(orientation: Qt.Orientation, shares: dict[QWidget, int]) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=6)
    for widget in shares:
        splitter.addWidget(widget)
    splitter.setSizes([100 * share for share in shares.values()])
    return splitter
