"""A plan as it is written, to look at only."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.engine.rescheduling.situation import situate
from recrew.gui.charts.gantt.layout.scene import Scene
from recrew.gui.charts.gantt.layout.scene_builder import SceneBuilder
from recrew.gui.charts.gantt.selecting import SelectingChart
from recrew.io.book import Book


class PlanOverview(SelectingChart):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setAccessibleName(tr("Gantt chart by operation"))

    def show_book(self, book: Book) -> None:
        """Pending disruptions are left out: they are no part of the plan as written."""
        self.clear()
        self._set_source(book, situate(replace(book.plan, disruptions=())))

    def _build_scene(self, builder: SceneBuilder) -> Scene:
        assert self._source
        return builder.gantt("operation", self._source[1].baseline)
