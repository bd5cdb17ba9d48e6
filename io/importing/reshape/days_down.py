"""Days down the rows and people or machines across, turned so that each of those has a row."""

from dataclasses import replace
from datetime import date
from itertools import islice, pairwise
from typing import NamedTuple

from recrew.io.formats.grid import Grid, Origin, Row, Shape
from recrew.io.importing.detection.contents import ColumnContents, Content, content_of, moments
from recrew.io.importing.detection.day_rows import day_in, says_away
from recrew.io.importing.detection.headers import SEARCHED_ROWS
from recrew.io.importing.report import ImportReport
from recrew.io.importing.reshape.day_axis import DayRow, Label
from recrew.io.importing.reshape.days_across import DayGrid
from recrew.io.language import current_language
from recrew.io.schema.fields import FIELDS
from recrew.io.schema.keywords import hint_in, is_total, names_one_machine
from recrew.io.schema.titles import field_named
from recrew.io.values.text import text_of

DAYS_DOWN, DOWN = "days-down", "down"
"""The kinds of layout: of a roster, and of a plan."""
_FEWEST_DAYS = 5


class _Days(NamedTuple):
    """The rows that begin with a day, and the titles of the columns beside those days."""

    header: Row
    rows: list[Row]
    titles: dict[int, str]


def turned_roster(grid: Grid) -> Grid | None:
    """`None` unless the first column runs through the days, and someone is away on one."""
    if (days := _days_down(grid, is_told=False)) is None:
        return None
    people = {at: title for at, title in days.titles.items() if not _is_title(title)}
    is_away = any(says_away(row.cells.get(at, "")) for row in days.rows for at in people)
    if not is_away or len(people) < 2 or 2 * len(people) < len(days.titles):
        return None
    return _turned(grid, days, people, FIELDS["workers"]["name"].title(current_language()))


def turned_plan(grid: Grid, within: range | None, report: ImportReport) -> Grid | None:
    """The jobs that the cells name or, if they hold marks or quantities, a job for each column.

    `within` are the columns that the user points at. Otherwise their titles must name machines.
    """
    if (days := _days_down(grid, is_told=bool(within))) is None:
        return None
    names = {
        at: title
        for at, title in days.titles.items()
        if (at in within and not is_total(title) if within else names_one_machine(title))
    }
    if not names or (not within and (len(names) < 2 or 2 * len(names) < len(days.titles))):
        return None
    turned = _turned(grid, days, names, FIELDS["operations"]["station"].title(current_language()))
    top = next(iter(turned))
    times = enumerate(moments(list(top.cells.values())[1:]), 1)
    labels: dict[int, Label] = {
        at: day
        if isinstance(day := day_in(top.cells[at], "dmy"), tuple)
        else date.fromordinal(int(time))
        for at, time in times
        if time
    }
    board = DayGrid(turned, DayRow(top, labels))
    flat = board.as_jobs(report) if board.has_names else board.as_rows(report)
    assert flat.shape and turned.shape
    outer = turned.shape.origins
    origins = {
        number: outer[each.row]._replace(
            columns={at: outer[1].columns[column] for at, column in each.columns.items()}
        )
        for number, each in flat.shape.origins.items()
    }
    flat.shape = replace(flat.shape, kind=DOWN, origins=origins)
    return flat


def _days_down(grid: Grid, is_told: bool) -> _Days | None:
    head = list(islice(grid, SEARCHED_ROWS))
    top = next((at for at, row in enumerate(head[:15]) if _begins_with_day(row)), 0)
    if not top:
        return None
    header, column = head[top - 1], min(head[top].cells)
    times = [time for time in ColumnContents(head[top:], column).moments if time]
    steps = [b - a for a, b in pairwise(times)]
    if not steps or min(steps) < 1:
        return None
    if not is_told and (len(times) < _FEWEST_DAYS or steps.count(1) < 0.7 * len(steps)):
        return None
    rows = [row for row in grid if row.number > header.number and _begins_with_day(row)]
    return _Days(header, rows, {at: text_of(c) for at, c in header.cells.items() if at > column})


def _turned(grid: Grid, days: _Days, names: dict[int, str], title: str) -> Grid:
    column = min(days.rows[0].cells)
    cells = [row.cells[min(row.cells)] for row in days.rows]
    rows = [Row(1, dict(enumerate((title, *cells))))]
    for at, name in names.items():
        marks = {day: row.cells[at] for day, row in enumerate(days.rows, 1) if at in row.cells}
        rows.append(Row(len(rows) + 1, {0: name, **marks}))
    numbers = dict(enumerate(row.number for row in (days.header, *days.rows)))
    origins = {
        number: Origin(grid.title, at, numbers, is_turned=True)
        for number, at in enumerate((column, *names), 1)
    }
    turned = grid.with_rows(rows)
    turned.shape = Shape(DAYS_DOWN, [grid], 1, {}, origins)
    return turned


def _begins_with_day(row: Row) -> bool:
    return content_of(row.cells[min(row.cells)]) is Content.DATE


def _is_title(text: str) -> bool:
    roles = "operations", "calendar", "absences", "roster_days"
    return hint_in(text) is not None or any(field_named(role, text) for role in roles)
