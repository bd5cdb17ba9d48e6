"""The baseline and a few options on one time axis, with durations in the bars."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.engine.model.schedule import Schedule
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.charts.gantt.layout.rows import Arranger
from recrew.gui.charts.gantt.layout.scene import Scene
from recrew.gui.charts.gantt.selecting import SelectingChart
from recrew.io.book import Book


class CompareChart(SelectingChart):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._named: tuple[tuple[str, Schedule], ...] = ()
        self.setAccessibleName(tr("Comparison of options with the baseline"))

    def show_schedules(
        self, book: Book, situation: Situation, named: Sequence[tuple[str, Schedule]]
    ) -> None:
        """The baseline always comes first, and need not be among `named`."""
        self._named = tuple(named)
        self._feed(book, situation)

    def _arrange(self, arranger: Arranger) -> Scene:
        return arranger.comparison(self._named)
