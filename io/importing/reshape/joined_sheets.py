"""A sheet for each line: sheets with the same titles are one plan."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations, islice, pairwise

from recrew.engine.messages import tr
from recrew.io.formats.grid import Grid, Origin, Row
from recrew.io.importing.detection.contents import ColumnContents, Content, content_of
from recrew.io.importing.detection.foreign_headers import continues_header
from recrew.io.importing.detection.headers import SEARCHED_ROWS, Header
from recrew.io.importing.detection.plan_sheet import plan_header
from recrew.io.importing.reshape.flat_list import FlatList, picked
from recrew.io.schema.sheet_titles import TITLE, title_match
from recrew.io.schema.vocabulary import SHEETS as TABLES
from recrew.io.values.text import fold, text_of

SHEETS, BLOCKS = "sheets", "blocks"


class Part:
    """One of the sheets or blocks, with its header and its first rows."""

    def __init__(self, grid: Grid, name: str = "") -> None:
        self.name = name or grid.title
        head = list(islice(grid, SEARCHED_ROWS))
        self.grid, self.header = grid, plan_header(grid, head)
        self._body = [row for row in head if row.number > self.header.row]

    def spans(self) -> list[tuple[float, float]]:
        """Each row's start and finish, as numbers that sort."""
        columns = self.header.columns
        start = columns.get("start", columns.get("finish", -1))
        times = (
            ColumnContents(self._body, at).moments for at in (start, columns.get("finish", start))
        )
        return sorted((a, b) for a, b in zip(*times, strict=True) if a and b)

    def jobs(self) -> set[tuple[str, ...]]:
        """What each row is called, whenever it is planned."""
        columns = [self.header.columns.get(name, -1) for name in ("project", "name")]
        start = self.header.columns.get("start", self.header.columns.get("finish", -1))
        dated = (row for row in self._body if content_of(row.cells.get(start)))
        return {tuple(fold(text_of(row.cells.get(at))) for at in columns) for row in dated}


def alike_sheets(grids: Sequence[Grid]) -> list[Part]:
    """The most sheets that list dated work under the same titles; none if no two do."""
    sharing: dict[tuple[str, ...], set[Grid]] = defaultdict(set)
    others = [role for role in TABLES if role != "operations"]
    grids = [g for g in grids if all(title_match(role, g.title) != TITLE for role in others)]
    if len(grids) < 2:
        return []
    for grid in grids:  # Finding a header is slow, so first see which have any row in common.
        for row in islice(grid, 15):
            words = [
                fold(c)
                for c in row.cells.values()
                if isinstance(c, str) and content_of(c) is Content.TEXT
            ]
            if len(words) > 1:
                sharing[tuple(words)].add(grid)
    likely = set().union(*(each for each in sharing.values() if len(each) > 1))
    groups: dict[tuple[str, ...], list[Part]] = defaultdict(list)
    for part in (Part(grid) for grid in grids if grid in likely):
        header = part.header
        if header.dated_rows and header.has(["id name project", "start finish"]):
            titles = (fold(header.titles.get(at, "")) for at in header.columns.values())
            groups[tuple(sorted(titles))].append(part)
    most = max(groups.values(), key=len, default=[])
    return most if len(most) > 1 else []


def are_one_plan(parts: Sequence[Part]) -> bool:
    """Whether they have other jobs for the same days, which two versions of a plan have not."""
    jobs = [part.jobs() for part in parts]
    if any(2 * len(a & b) > min(len(a), len(b)) for a, b in combinations(jobs, 2)):
        return False
    spans = sorted((each[0][0], max(b for _, b in each)) for p in parts if (each := p.spans()))
    return 2 * sum(b[0] <= a[1] for a, b in pairwise(spans)) >= len(parts) - 1


def joined(parts: Sequence[Part], whole: Grid | None = None) -> Grid:
    """All their rows under the first one's titles, with a column that names each row's part.

    `whole` is the sheet of which they are blocks, if they are.
    """
    first = parts[0].header
    titles = dict(first.titles)
    places = [_places(part.header, titles) for part in parts]
    source = max(titles, default=0) + 1
    fields = dict(parts[0].grid.shape.fields if parts[0].grid.shape else {})
    if role := "station" if whole else _role_of_titles(parts):
        fields[role] = source
    else:
        titles[source] = tr("Sheet")
    flat = FlatList(_origin(parts[0].grid, Row(first.row or 1, {}), places[0]), titles, fields)
    for part, columns in zip(parts, places, strict=True):
        for row in part.grid:
            cells = picked(row, columns)
            if cells and row.number > part.header.row and not continues_header(part.header, row):
                is_work = len(cells) > 1
                named = {source: part.name} if is_work else {}
                flat.add(row, cells | named, _origin(part.grid, row, columns))
    return flat.grid(BLOCKS, [whole]) if whole else flat.grid(SHEETS, [part.grid for part in parts])


def _places(header: Header, titles: dict[int, str]) -> dict[int, int]:
    """For each column of the joined list, this sheet's. Titles that are new are added."""
    places = {at: at for at in header.columns.values() if at not in header.titles}
    for at, title in header.titles.items():
        same = (c for c, each in titles.items() if fold(each) == fold(title) and c not in places)
        column = next(same, max([*titles, *places], default=-1) + 1)
        titles.setdefault(column, title)
        places[column] = at
    return places


def _origin(grid: Grid, row: Row, columns: dict[int, int]) -> Origin:
    inner = grid.shape.origins.get(row.number) if grid.shape else None
    if inner is None:
        return Origin(grid.title, row.number, columns)
    return inner._replace(columns={at: inner.columns.get(c, c) for at, c in columns.items()})


def _role_of_titles(parts: Sequence[Part]) -> str:
    """A sheet whose jobs run one at a time is a station. Otherwise it is an order."""
    columns = parts[0].header.columns
    is_serial = all(a[1] <= b[0] for part in parts for a, b in pairwise(part.spans()))
    needs_order = "predecessors" in columns and "project" not in columns
    if is_serial and "station" not in columns and not needs_order:
        return "station"
    return "" if "project" in columns else "project"
