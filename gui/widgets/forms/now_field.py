"""A field that shows now, says where that comes from, and lets the user change it."""

from PySide6.QtCore import QSignalBlocker

from recrew.engine.messages import tr
from recrew.engine.model.units import Time
from recrew.gui.services import clock
from recrew.gui.widgets import plain
from recrew.gui.widgets.forms.fields import MomentField
from recrew.io.book import Book


class NowField(MomentField):
    def __init__(self, book: Book, now: Time) -> None:
        super().__init__(book, now)
        self.edited = False
        """Whether the user has changed it."""
        self.source = plain.label(muted=True)
        self.row.addWidget(self.source, stretch=1)
        if book.calendar and book.calendar.as_given(now) == clock.wall_time():
            self.source.setText(tr("by the computer’s clock"))
        self.changed.connect(self._note_edit)

    def suggest(self, now: Time, source: str) -> None:
        """Unless the user has said otherwise."""
        if not self.edited:
            with QSignalBlocker(self):
                self.set_value(now)
            self.source.setText(source)

    def _note_edit(self) -> None:
        self.edited = True
        self.source.clear()
