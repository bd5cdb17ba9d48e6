"""The sheet that an update adds. Marks in its hidden first column say what its rows hold."""

from collections.abc import Sequence
from dataclasses import dataclass

from recrew.io.formats.grid import Grid, Row
from recrew.io.values.text import text_of

SHEET_MARK = "recrew:update"
"""In the first row, so that the sheet is known whatever it is called."""
TABLE_MARK = "recrew:table"
"""Beside the title of one of the plan's tables, which follows."""
SNAPSHOT_MARK = "recrew:snapshot"
"""Beside a piece of the `Snapshot`."""


@dataclass(frozen=True)
class AddedSheet:
    title: str
    tables: list[Grid]
    """The whole plan, as in a workbook of Recrew's own. Cells keep their addresses."""
    snapshot: str


def split_off_added_sheet(grids: Sequence[Grid]) -> tuple[list[Grid], AddedSheet | None]:
    """The user's own sheets, and ours. Of several copies of ours, the last counts."""
    marked = [grid for grid in grids if _is_marked(grid)]
    own = [grid for grid in grids if grid not in marked]
    return own, _parsed(marked[-1]) if marked else None


def _is_marked(grid: Grid) -> bool:
    first = next(iter(grid), None)
    return first is not None and first.cells.get(0) == SHEET_MARK


def _parsed(grid: Grid) -> AddedSheet:
    tables: dict[str, list[Row]] = {}
    rows, pieces = list[Row](), []
    for row in grid:
        mark, beside = row.cells.get(0), text_of(row.cells.get(1))
        if mark == SNAPSHOT_MARK:
            pieces.append(beside)
        elif mark == TABLE_MARK:
            rows = tables[beside] = []
        else:
            rows.append(Row(row.number, row.cells))
    grids = [
        Grid(title, rows, sum(len(row.cells) for row in rows)) for title, rows in tables.items()
    ]
    return AddedSheet(grid.title, grids, "".join(pieces))
