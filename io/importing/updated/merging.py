"""A three-way merge of plans, table by table: the user's edits laid over the plan that was chosen.

`base` is what the user's sheets said just after the update, and `edited` is what they say now.
Where the two differ, `edited` wins; elsewhere `chosen` stands. Tables hold wall-clock dates, so
the three plans need not share a calendar.
"""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import TypeAlias

from recrew.engine.model.schedule import baseline
from recrew.io.book import Book, Table
from recrew.io.formats.grid import Grid, grid_of
from recrew.io.language import current_language
from recrew.io.records.plan_tables import plan_tables
from recrew.io.schema.fields import FIELDS

Column: TypeAlias = tuple[str, int]
"""A title, and how many columns before it have the same."""
TableRow: TypeAlias = dict[Column, object]
TableRows: TypeAlias = dict[Hashable, TableRow]

_IDENTIFYING = {
    "operations": ("id", "project"),
    "workers": ("name",),
    "durations": ("operation", "project", "crew", "method"),
    "projects": ("project",),
    "stations": ("station",),
    "roster_days": ("worker", "date"),
    "settings": ("setting",),
}
"""A row of any other table is known by all that it holds, but for its note."""


def merge(chosen: Book, base: Book | None, edited: Book) -> list[Grid]:
    """The merged plan, as the sheets of a workbook of Recrew's own."""
    ours, before, theirs = _Tables(chosen), _Tables(base), _Tables(edited)
    titles = ours.titles | theirs.titles
    merged = {role: _merged(ours[role], before[role], theirs[role]) for role in titles}
    if before["shifts"] != theirs["shifts"]:
        merged["shifts"] = theirs["shifts"]
    if _has_no_roster(edited):  # Someone whose name has left the sheet may be in the history.
        merged["workers"] = ours["workers"] | merged["workers"]
    if base and _is_due_assumed(base) and _is_due_assumed(edited):
        for key in merged["projects"].keys() & ours["projects"].keys():
            merged["projects"][key] |= _only(ours["projects"][key], "projects", "due")
    _Operations(merged, ours, before, theirs).reconcile(chosen)
    return [
        _grid(titles[role], rows_by_key.values())
        for role, rows_by_key in merged.items()
        if rows_by_key
    ]


class _Tables:
    def __init__(self, book: Book | None) -> None:
        tables = plan_tables(replace(book, other_sheets=())) if book else []
        self.titles = {table.role: table.title for table in tables}
        self._keyed_rows = {table.role: _keyed_rows(table) for table in tables}

    def __getitem__(self, role: str) -> TableRows:
        return self._keyed_rows.get(role, {})


def _column(role: str, field: str) -> Column:
    return FIELDS[role][field].title(current_language()), 0


def _only(cells: TableRow, role: str, *names: str) -> TableRow:
    columns = (_column(role, name) for name in names)
    return {column: cells.get(column) for column in columns}


def _keyed_rows(table: Table) -> TableRows:
    role, header = table.role, table.header
    columns = [(title, header[:at].count(title)) for at, title in enumerate(header)]
    note = _column(role, "note") if "note" in FIELDS[role] else None
    rows_by_key: TableRows = {}
    seen: Counter[Hashable] = Counter()
    for row in table.rows:
        cells: TableRow = dict(zip(columns, row, strict=True))
        key: Hashable
        if role == "projects" and len(table.rows) == 1:
            key = ()  # The name that the only project is given depends on the language.
        elif role in _IDENTIFYING:
            key = tuple(_only(cells, role, *_IDENTIFYING[role]).values())
        else:
            key = frozenset(
                pair for pair in cells.items() if pair[1] is not None and pair[0] != note
            )
        seen[key] += 1
        rows_by_key[key, seen[key]] = cells
    return rows_by_key


def _merged(ours: TableRows, before: TableRows, theirs: TableRows) -> TableRows:
    kept = [key for key in ours if key in theirs or key not in before]
    added = [key for key in theirs if key not in before and key not in ours]
    merged: TableRows = {}
    for key in kept + added:
        old, new = before.get(key, {}), theirs.get(key, {})
        edits = {each: new.get(each) for each in old | new if old.get(each) != new.get(each)}
        merged[key] = ours.get(key, new) | edits
    return merged


def _has_no_roster(book: Book) -> bool:
    crews = {name for operation in book.plan.operations for name in operation.crew}
    return crews >= book.plan.roster.keys()


def _is_due_assumed(book: Book) -> bool:
    finishes = baseline(book.plan).finishes
    return all(project.due == finishes.get(project.name) for project in book.plan.projects)


class _Operations:
    """An operation's times, its crew and its rows in Durations cannot be merged one by one."""

    def __init__(
        self, merged: dict[str, TableRows], ours: _Tables, before: _Tables, theirs: _Tables
    ) -> None:
        self._merged, self._ours, self._before, self._theirs = merged, ours, before, theirs
        self._operations = merged["operations"]

    def reconcile(self, chosen: Book) -> None:
        retimed = {key for key in self._operations if self._edited(key, "start", "duration")}
        for key in self._operations:
            if key in retimed:
                self._take_times(key)
            elif self._edited(key, "crew", "method"):
                self._keep_duration(key)
        self._drop_leftovers(chosen, retimed)
        for cells in self._operations.values():
            for derived in _only(cells, "operations", "finish", "duration"):
                cells.pop(derived, None)

    def _edited(self, key: Hashable, *names: str) -> bool:
        old, new = (each["operations"].get(key, {}) for each in (self._before, self._theirs))
        return bool(new) and _only(old, "operations", *names) != _only(new, "operations", *names)

    def _ways(self, rows_by_key: TableRows, operation: TableRow) -> TableRows:
        id_, project = _only(operation, "operations", "id", "project").values()
        whose, where = _column("durations", "operation"), _column("durations", "project")
        return {
            key: way
            for key, way in rows_by_key.items()
            if way[whose] == id_ and way.get(where) in (None, project)
        }

    def _take_times(self, key: Hashable) -> None:
        """The row now stands as it is written, whatever hour of the day had been chosen."""
        theirs = self._theirs["operations"][key]
        self._operations[key] |= _only(theirs, "operations", "start", "crew", "method", "overtime")
        ways = self._ways(self._theirs["durations"], theirs)
        planned, length = (
            theirs[_column("operations", "duration")],
            _column("durations", "duration"),
        )
        self._merged["durations"] |= {k: way for k, way in ways.items() if way[length] == planned}

    def _keep_duration(self, key: Hashable) -> None:
        """Other people in the same cells take as long as the chosen ones did."""
        theirs, length = self._theirs["operations"][key], _column("durations", "duration")
        own = _column("operations", "duration")
        for way_key, way in self._ways(self._theirs["durations"], theirs).items():
            if way_key not in self._before["durations"] and way[length] == theirs[own]:
                self._merged["durations"][way_key] = way | {length: self._operations[key][own]}
            self._merged["durations"].setdefault(way_key, way)

    def _drop_leftovers(self, chosen: Book, retimed: set[Hashable]) -> None:
        """A row that the user deleted or retimed takes with it the rest of its split operation."""
        keys = dict(zip(chosen.plan.index, self._ours["operations"], strict=True))
        gone = {key for key in keys if keys[key] not in self._operations}
        for operation in chosen.plan.operations:
            whole = operation.key._replace(id=operation.continues)
            if whole in gone or keys.get(whole) in retimed:
                gone.add(operation.key)
        for operation in chosen.plan.operations:
            key = keys[operation.key]
            if operation.key in gone:
                self._operations.pop(key, None)
                for way in self._ways(self._merged["durations"], self._ours["operations"][key]):
                    del self._merged["durations"][way]
            elif any(link.predecessor in gone for link in operation.links):
                theirs = self._theirs["operations"].get(key, {})
                self._operations[key] |= _only(theirs, "operations", "predecessors")


def _grid(title: str, rows_by_key: Iterable[TableRow]) -> Grid:
    rows = list(rows_by_key)
    columns = list(dict.fromkeys(column for cells in rows for column in cells))
    header = [title for title, _ in columns]
    return grid_of(title, [header, *([cells.get(each) for each in columns] for cells in rows)])
