"""Points a fault that the engine finds in a plan at the cell that it came from."""

from recrew.engine.model.faults import Fault
from recrew.engine.model.units import Key
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.events.recorded import Events
from recrew.io.importing.report import Place
from recrew.io.importing.rows.operations import OperationsTable

_CELLS_OF = {
    "links": ("predecessors",),
    "ways": ("duration", "id"),
    "lock": ("locked_crew", "barred"),
    "progress": ("actual_finish", "expected_finish", "remaining", "actual_start"),
    "name": ("id",),
    "operation": ("target",),
    "worker": ("target", "worker"),
    "factor": ("amount",),
    "station": ("target", "station"),
}
"""The columns that an attribute of the engine's may have come from."""


def place_of(fault: Fault, sheet: SourceTable, table: OperationsTable, events: Events) -> Place:
    """`sheet` is that of the operations."""
    names = _CELLS_OF.get(fault.field, (fault.field,))
    if isinstance(fault.subject, Key) and fault.subject in table.by_key:
        row = table.by_key[fault.subject].row
    elif id(fault.subject) in events.origins:
        sheet, row = events.origins[id(fault.subject)]
    else:
        return sheet.header_place()
    return sheet.place(row, *[name for name in names if sheet.filled(row, name)], *names)
