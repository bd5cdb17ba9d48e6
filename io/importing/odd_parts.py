"""Offers to read someone else's file without the few cells, rows or sheets that cannot be read."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from recrew.engine.messages import Message
from recrew.io.book import Book
from recrew.io.findings import Choice, Doubt, InputError
from recrew.io.importing.answers import THIS_FILE_ONLY
from recrew.io.importing.detection.headers import Found
from recrew.io.importing.report import ImportReport, Place

KEY = f"{THIS_FILE_ONLY}odd-parts"
_ESSENTIAL = "id", "name", "start", "finish", "duration", "project"
_MOST_ROWS = 0.3
"""With more rows spoilt than this share, it is the reading that is wrong."""
_MOST_ROUNDS = 4


class _OddParts(NamedTuple):
    sheets: set[str]
    rows: set[Place]
    cells: set[Place]


def read_around_odd_parts(
    tables: dict[str, Found], report: ImportReport, read: Callable[[], Book]
) -> Book:
    """`read` makes a book of `tables`, which lose the sheets that are left out."""
    unread, before = {role: each.copy() for role, each in tables.items()}, report.copy()
    for _ in range(_MOST_ROUNDS):  # Leaving parts out may bring further problems to light.
        try:
            return read()
        except InputError as error:
            odd, problems = _odd_parts(tables, report), report.problems()
            if odd is None:
                raise
            first = min(problems)
            report.settle(_leave_out(odd, problems[first].message), first)
            if report.answers.values.get(KEY) != "leave-out":
                raise InputError(
                    error.problems, report.error().questions, error.unrecognised
                ) from None
        unread = {role: each for role, each in unread.items() if each.grid.title not in odd.sheets}
        tables.clear()
        tables.update({role: each.copy() for role, each in unread.items()})
        for place, problem in problems.items():
            before.leave_out(
                place,
                problem.message,
                whole_sheet=place.sheet in odd.sheets,
                whole_row=place._replace(column=0) in odd.rows,
            )
        report.return_to(before)
    return read()


def _odd_parts(tables: Mapping[str, Found], report: ImportReport) -> _OddParts | None:
    main = tables.get("operations")
    if main is None or not report.problems() or main.grid.converted:
        return None
    essential = {main.header.columns.get(name) for name in _ESSENTIAL}
    odd = _OddParts(set(), set(), set())
    for place in report.problems():
        if place.sheet != main.grid.title:
            odd.sheets.add(place.sheet)
        elif place.row <= main.header.row or "durations" in tables:
            return None
        elif place.column in essential:
            odd.rows.add(place._replace(column=0))
        else:
            odd.cells.add(place)
    # Without one of these, a plan that is laid out as ours would be another plan.
    if "" in odd.sheets or any(
        each.titled and each.grid.title in odd.sheets and main.titled for each in tables.values()
    ):
        return None
    height = sum(row.number > main.header.row for row in main.grid)
    return odd if len(odd.rows) <= _MOST_ROWS * height else None


def _leave_out(odd: _OddParts, first: Message) -> Doubt:
    return Doubt(
        KEY,
        Message("{problem} Read the plan without what cannot be read?", problem=first),
        Message("Choose that, or mend the file."),
        (
            Choice(
                "leave-out",
                Message(
                    "Leave it out. Rows: {rows}. Single cells: {cells}. Sheets: {sheets}.",
                    rows=len(odd.rows),
                    cells=len(odd.cells),
                    sheets=len(odd.sheets),
                ),
            ),
        ),
    )
