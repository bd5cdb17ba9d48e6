"""Chooses among several sheets that each hold dated tasks."""

from collections.abc import Sequence
from typing import NamedTuple

from recrew.engine.messages import Message
from recrew.io.findings import Choice, Doubt
from recrew.io.formats.grid import Grid, Row
from recrew.io.importing.detection.columns.by_titles import with_contents
from recrew.io.importing.detection.contents import ColumnContents, Content
from recrew.io.importing.detection.foreign_headers import operations_header
from recrew.io.importing.detection.headers import Header, header_at
from recrew.io.importing.report import ImportReport, Place
from recrew.io.language import current_language
from recrew.io.schema.keywords import names_holidays
from recrew.io.schema.vocabulary import SHEETS
from recrew.io.values.text import loose, text_of


class Candidate(NamedTuple):
    grid: Grid
    header: Header
    head: Sequence[Row]
    titled: bool
    """Whether the sheet's title says that it is a plan."""

    def tasks(self) -> set[tuple[str, ...]]:
        columns = [self.header.columns.get(name, -1) for name in ("name", "start")]
        rows = (
            row for row in self.head if row.number > self.header.row and columns[1] in row.cells
        )
        return {tuple(loose(text_of(row.cells.get(at))) for at in columns) for row in rows}


def plan_header(grid: Grid, head: Sequence[Row]) -> Header:
    """The header of someone else's operations, with the columns that reshaping has settled."""
    if grid.shape is None or not grid.shape.fields:
        header = operations_header(head)
        lists_holidays = names_holidays(grid.title) and not header.has(["finish duration"])
        return Header() if lists_holidays else header
    fields, body = grid.shape.fields, head[1:]
    header = with_contents(header_at("operations", head, grid.shape.header_row), body)
    for claims in header.columns, header.guessed, header.aids:
        for name, at in list(claims.items()):
            if name in fields or at in fields.values():
                del claims[name]
    header.offered = {
        at: name
        for at, name in header.offered.items()
        if name not in fields and at not in fields.values()
    }
    header.rivals = {name: each for name, each in header.rivals.items() if name not in fields}
    header.columns |= {name: at for name, at in fields.items() if at is not None}
    # Whatever its title, the label of a drawn row names its job, or else where its jobs are done.
    role, others = ("station", "station crew project") if "name" in fields else ("name", "id name")
    if "start" in fields and not header.has([others]):
        labels = [ColumnContents(body, at) for at in range(min(header.columns.values()))]
        if texts := [each for each in labels if each.mostly(Content.TEXT)]:
            header.columns[role] = max(texts, key=lambda each: each.distinct).at
            header.offered = {at: x for at, x in header.offered.items() if x == "deadline"}
    header.dated_rows = sum(header.columns.get("start", -1) in row.cells for row in body)
    return header


def plan_sheet(candidates: Sequence[Candidate], report: ImportReport) -> Grid:
    """The fullest. The user is asked if another is a plan in its own right, not a view of it."""
    most = max(each.header.dated_rows for each in candidates)

    def is_full(each: Candidate) -> bool:
        return 3 * each.header.dated_rows >= most

    def merit(each: Candidate) -> tuple[int, ...]:
        header = each.header
        complete = header.has(["start", "finish duration"])
        return (
            not each.grid.hidden,
            is_full(each),
            complete,
            each.titled,
            len(header.columns),
            header.dated_rows,
        )

    best, *others = sorted(candidates, key=merit, reverse=True)
    if not others:
        return best.grid
    tasks = best.tasks()
    rivals = [
        each
        for each in others
        if merit(each)[:3] == merit(best)[:3]
        and len(each.tasks() & tasks) < 0.8 * len(each.tasks())
    ]
    doubt = which_sheet("operations", [each.grid for each in (best, *others)])
    if any(x.titled == best.titled or x.header.dated_rows > best.header.dated_rows for x in rivals):
        title = report.settle(doubt, Place(best.grid.title))
    else:
        title = report.offer(doubt, Place(best.grid.title))
        if rivals and title == best.grid.title:
            report.note(Place(title), not_read(rivals[0].grid), major=True)
    return next(each.grid for each in candidates if each.grid.title == title)


def not_read(other: Grid) -> Message:
    return Message("This sheet was read as the plan, and “{other}” was not.", other=other.title)


def which_sheet(role: str, grids: Sequence[Grid]) -> Doubt:
    table = SHEETS[role].title(current_language())
    return Doubt(
        f"sheet:{role}",
        Message("Several sheets look like the “{table}” table. Which one is it?", table=table),
        Message("Choose one, or name it “{table}”.", table=table),
        tuple(Choice(grid.title, Message("Sheet “{name}”", name=grid.title)) for grid in grids),
    )
