"""What each of the user's cells must show for the new plan."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from recrew.io.book import Book, OperationCells
from recrew.io.export.update.crew_cells import CrewColumn
from recrew.io.export.update.duration_notations import duration_notations
from recrew.io.export.update.facts import RowFacts, before_and_after, phase_facts
from recrew.io.export.update.notation import Candidates, ColumnNotation
from recrew.io.export.update.time_notations import FINISHES, STARTS, Edge, TimeNotations
from recrew.io.export.xlsx_patch.patching import Wanted
from recrew.io.export.xlsx_patch.recalculation import same
from recrew.io.export.xlsx_patch.references import Sheets
from recrew.io.export.xlsx_patch.styles import Styles
from recrew.io.export.xlsx_patch.worksheet import Position, Value
from recrew.io.values.durations import Scale


class OwnCells:
    """`stuck` are the cells that cannot change: merged with other rows', or in an array."""

    def __init__(
        self, sheets: Sheets, styles: Styles, table: OperationCells, before: Book, after: Book
    ) -> None:
        self._sheet, self._styles, self._table = sheets[table.sheet], styles, table
        self._plan, self._scale = after.plan, Scale.of(after.calendar)
        self._times = TimeNotations(sheets.package.day_zero if after.calendar else None)
        facts = before_and_after(before, after, table.rows)
        self._rows = {table.rows[key]: pair for key, pair in facts.items()}
        self.dropped = [row for key, row in table.rows.items() if key not in facts]
        """The rows of operations that the plan no longer has."""
        self._phases: dict[int, tuple[RowFacts, RowFacts]] = {}
        for row, members in table.summaries.items():
            if parts := [facts[key] for key in members if key in facts]:
                was, will_be = zip(*parts, strict=True)
                self._phases[row] = phase_facts(was), phase_facts(will_be)
        self.wanted: dict[Position, Wanted] = {}
        self.stuck: list[Position] = []
        self._settle([*self._times_and_durations(), *self._crews(), *self._methods()])

    def _settle(self, values: list[tuple[Position, Value]]) -> None:
        by_cell: dict[Position, list[Value]] = defaultdict(list)
        for at, value in values:
            by_cell[self._sheet.shown_at(at)].append(value)
        for at, (value, *others) in by_cell.items():
            old = self._sheet.value(at)
            if all(same(value, each) for each in others) and not self._sheet.is_in_array(at):
                if value is not None or old is not None:
                    self.wanted[at] = Wanted(value, self._style(at, value), self._follows(at))
            elif not all(same(old, each) for each in (value, *others)):
                self.stuck.append(at)

    def _columns(self) -> Iterator[tuple[int, Candidates]]:
        columns, clocks, times = self._table.columns, self._table.time_columns, self._times
        start, finish = columns.get("start"), columns.get("finish")
        if start is not None:
            is_range = start == finish and "finish" not in clocks
            yield start, times.ranges if is_range else partial(times.moments, STARTS)
        if finish is not None and finish != start:
            yield finish, partial(times.moments, FINISHES)
        for name, edge in ("start", Edge.START), ("finish", Edge.FINISH):
            if name in clocks:
                yield clocks[name], partial(times.clocks, edge)
        if "duration" in columns:
            unit = self._table.duration_unit
            yield columns["duration"], partial(duration_notations, self._scale, unit)

    def _samples(self, column: int) -> list[tuple[Value, RowFacts]]:
        return [(self._shown((row, column)), old) for row, (old, _) in self._rows.items()]

    def _shown(self, at: Position) -> Value:
        return self._sheet.value(self._sheet.shown_at(at))

    def _times_and_durations(self) -> Iterator[tuple[Position, Value]]:
        for column, candidates in self._columns():
            notation = ColumnNotation(candidates, self._samples(column))
            for row, (old, new) in self._rows.items():
                value = self._shown((row, column))
                yield (row, column), value if old == new else notation.rewrite(value, old, new)
            for row, (old, new) in self._phases.items():
                # A phase's formulas follow by themselves, and dates of its own are not ours.
                value, has_formula = (
                    self._sheet.value((row, column)),
                    self._sheet.formula((row, column)),
                )
                if old != new and not has_formula and notation.explains(value, old):
                    yield (row, column), notation.rewrite(value, old, new)

    def _crews(self) -> Iterator[tuple[Position, Value]]:
        column = self._table.columns.get("crew")
        if column is None:
            return
        crews = CrewColumn(self._plan, self._samples(column))
        for row, (old, new) in self._rows.items():
            cells = list(dict.fromkeys(self._sheet.shown_at((r, column)) for r in self._block(row)))
            values = crews.rewrite([self._sheet.value(at) for at in cells], old, new)
            yield from zip(cells, values, strict=True)

    def _block(self, row: int) -> Iterator[int]:
        """An operation's row, and those under its merged ID that only add people."""
        columns = self._table.columns
        lead = columns.get("id", columns.get("name", 0))
        yield row
        below = row + 1
        while below not in self._rows and self._sheet.shown_at((below, lead)) == (row, lead):
            if self._shown((below, columns["crew"])) is not None:
                yield below
            below += 1

    def _methods(self) -> Iterator[tuple[Position, Value]]:
        column = self._table.columns.get("method")
        for row, (old, new) in self._rows.items():
            if column is not None and old.method != new.method:
                yield (row, column), new.method or None

    def _style(self, at: Position, value: Value) -> str:
        """A date in a cell that has held none is formatted like the others in its column."""
        cells = self._sheet.cells
        if not isinstance(value, float) or isinstance(self._sheet.value(at), float):
            return ""
        if at in cells and not self._styles.is_general(self._sheet.cells[at].style):
            return ""
        column = ((row, at[1]) for row in self._rows)
        filled = (each for each in column if isinstance(self._sheet.value(each), float))
        style = next((self._sheet.cells[each].style for each in filled), "")
        return "" if at in cells and style and self._styles.is_general(style) else style

    def _follows(self, at: Position) -> tuple[Position, ...]:
        """A duration that is worked out from the row's dates counts days in the user's own way."""
        columns = self._table.columns
        if at[1] != columns.get("duration") or "finish" not in columns:
            return ()
        return ((at[0], columns["finish"]),)
