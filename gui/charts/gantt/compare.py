"""The baseline and a few options on one time axis, with durations in the bars."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.engine.model.schedule import Schedule
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.charts.gantt.layout.scene import Scene
from recrew.gui.charts.gantt.layout.scene_builder import SceneBuilder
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
        self._set_source(book, situation)

    def _build_scene(self, builder: SceneBuilder) -> Scene:
        return builder.comparison(self._named)
