"""The user's cells as an update left them. What differs from them later is the user's edit."""

import base64
import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from datetime import date, datetime, timedelta
from typing import Any, Self

from recrew.engine.model.units import Key
from recrew.io.book import OperationCells
from recrew.io.findings import InputError
from recrew.io.formats.grid import Broken, Cell, From1904, Grid, Measured, Row
from recrew.io.formats.limits import MAX_UNPACKED_BYTES
from recrew.io.importing.answers import Answers

_UNSAVED = Broken()
_ROW_FLAGS = [each.name for each in fields(Row) if isinstance(each.default, int)]


@dataclass(frozen=True)
class Snapshot:
    grids: list[Grid]
    """Only the sheets that play a part in the plan."""
    roster_grids: list[Grid]
    other_titles: list[str]
    """The rest of the user's sheets."""
    answers: Answers
    operation_cells: OperationCells

    def to_text(self) -> str:
        cells = self.operation_cells
        content = {
            "grids": [_stored_grid(grid) for grid in self.grids],
            "roster_grids": [_stored_grid(grid) for grid in self.roster_grids],
            "other_titles": self.other_titles,
            "answers": self.answers.to_json(),
            "table": [cells.sheet, cells.header_row, dict(cells.columns), dict(cells.time_columns)],
            "rows": list(cells.rows.items()),
            "duration_unit": cells.duration_unit,
            "summaries": list(cells.summaries.items()),
        }
        return base64.b64encode(zlib.compress(json.dumps(content).encode())).decode()

    @classmethod
    def from_text(cls, text: str) -> Self | None:
        """`None` if the text is damaged."""
        try:
            packed = base64.b64decode(text)
            content = json.loads(zlib.decompressobj().decompress(packed, MAX_UNPACKED_BYTES))
            sheet, header_row, columns, time_columns = content["table"]
            rows = {Key(*key): row for key, row in content["rows"]}
            phases = {row: tuple(Key(*key) for key in keys) for row, keys in content["summaries"]}
            unit = content["duration_unit"]
            return cls(
                [_grid(**each) for each in content["grids"]],
                [_grid(**each) for each in content["roster_grids"]],
                content["other_titles"],
                Answers.from_json(content["answers"]),
                OperationCells(sheet, header_row, columns, time_columns, rows, unit, phases),
            )
        except (InputError, ValueError, LookupError, TypeError, OverflowError, zlib.error):
            return None


def same_cells(first: Sequence[Grid], second: Sequence[Grid]) -> bool:
    def cells(grids: Sequence[Grid]) -> object:
        return {grid.title: [(row.number, row.cells) for row in grid] for grid in grids}

    return cells(first) == cells(second)


def with_saved_results(grids: Sequence[Grid], earlier: Sequence[Grid]) -> list[Grid]:
    """Formulas whose results were not saved take those that they had before."""
    by_title = {grid.title: grid for grid in earlier}
    return [
        _filled(grid, by_title[grid.title]) if grid.title in by_title else grid for grid in grids
    ]


def _filled(grid: Grid, earlier: Grid) -> Grid:
    before = {row.number: row.cells for row in earlier}

    def filled(row: Row) -> Row:
        old = before.get(row.number, {})
        cells = {at: old.get(at, c) if c == _UNSAVED else c for at, c in row.cells.items()}
        return replace(row, cells=cells)

    copy = Grid(grid.title, map(filled, grid), grid.size)
    copy.hidden = grid.hidden
    return copy


def _stored_grid(grid: Grid) -> dict[str, object]:
    rows = [
        [
            row.number,
            [(at, _stored_cell(cell)) for at, cell in row.cells.items()],
            list((row.spans or {}).items()),
            {name: getattr(row, name) for name in _ROW_FLAGS if getattr(row, name)},
        ]
        for row in grid
    ]
    return {"title": grid.title, "hidden": grid.hidden, "rows": rows}


def _grid(title: str, hidden: bool, rows: list[Any]) -> Grid:
    made = [
        Row(
            number,
            {at: _cell(stored) for at, stored in cells},
            spans={at: (height, width) for at, (height, width) in spans} or None,
            **flags,
        )
        for number, cells, spans, flags in rows
    ]
    grid = Grid(title, made, sum(len(row.cells) for row in made))
    grid.hidden = hidden
    return grid


def _stored_cell(cell: Cell) -> object:
    match cell:
        case datetime():
            return ["moment", cell.isoformat()]
        case date():
            return ["day", cell.isoformat()]
        case timedelta():
            return ["time", cell.total_seconds()]
        case Measured():
            return ["measured", cell.number, cell.unit]
        case From1904():
            return ["from 1904", cell]
        case Broken():
            return ["error", cell.text]
    return cell


def _cell(stored: object) -> Cell:
    match stored:
        case ["moment", str(text)]:
            return datetime.fromisoformat(text)
        case ["day", str(text)]:
            return date.fromisoformat(text)
        case ["time", float(seconds)]:
            return timedelta(seconds=seconds)
        case ["measured", int(number) | float(number), str(unit)]:
            return Measured(number, unit)
        case ["from 1904", float(number)]:
            return From1904(number)
        case ["error", str(text)]:
            return Broken(text)
        case str() | int() | float():
            return stored
    raise ValueError(stored)
