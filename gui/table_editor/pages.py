"""A page of the table editor: a line on what the table is for, the table, and its shortcuts."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from recrew.engine.messages import tr
from recrew.gui.table_editor.model import RowsModel
from recrew.gui.table_editor.view import SheetView
from recrew.gui.widgets import plain

ROLES = ("workers", "durations", "projects", "shifts", "calendar", "absences", "operations")


def _purpose(role: str) -> str:
    return {
        "workers": tr(
            "Who can work, with grade and rate. A count above 1 makes a pool, such as 3 welders. "
            "Type over a name to change it everywhere."
        ),
        "durations": tr(
            "How long each operation takes with each crew, such as 2A1B: two of grade A and one "
            "of grade B."
        ),
        "projects": tr(
            "A due date is a hard limit, unless the project has a penalty for each hour late."
        ),
        "shifts": tr(
            "The usual working hours. A shift may pass midnight; a break is the gap between two."
        ),
        "calendar": tr(
            "Holidays, extra working days and overtime. “yes” with hours replaces that day’s "
            "usual hours; “overtime” adds to them."
        ),
        "absences": tr(
            "Time off that is known in advance. Record a sudden absence as a disruption."
        ),
        "operations": tr("The plan as it stands. Predecessors are written as 3, 5 or 4SS+2h."),
    }[role]


class TablePage(QWidget):
    def __init__(self, table: RowsModel) -> None:
        super().__init__()
        self.view = SheetView(table)
        self._layout = QVBoxLayout(self)
        self._layout.addWidget(plain.label(_purpose(table.role), wrap=True))
        self._layout.addWidget(self.view, 1)
        self.setFocusProxy(self.view)

    def confirm(self) -> bool:
        """Ask what the edits leave open. False if the user would rather go on editing."""
        return True
