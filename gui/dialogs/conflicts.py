"""Lists where the plan as written clashes, and offers to keep that."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.engine.rescheduling.conflicts import Conflict
from recrew.gui.dialogs.listing import ListingDialog


class ConflictsDialog(ListingDialog):
    """Accepted if the user keeps the overlaps."""

    def __init__(self, parent: QWidget | None, conflicts: Sequence[Conflict], kept: bool) -> None:
        heading = tr("The plan cannot be worked as it is written")
        if kept:
            intro = tr("The overlaps are kept as planned. The Plan menu can switch that off.")
        else:
            intro = tr("Every option repairs these. If the overlaps are meant, keep them.")
        super().__init__(parent, tr("Conflicts"), heading, intro)
        self.show_rows([tr("Conflict")], [[str(each)] for each in conflicts], wide=(0,))
        if not kept:
            self.add_button(tr("Keep the overlaps as planned")).clicked.connect(self.accept)
        self.resize(660, 360)
