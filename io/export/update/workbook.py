"""Writes a copy of the user's own workbook that shows the new plan, and reopens as it."""

import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from recrew.engine.messages import Message, tr
from recrew.engine.model.schedule import Schedule
from recrew.engine.rescheduling.accepting import accept
from recrew.engine.rescheduling.situation import Situation
from recrew.io.atomic import SaveError, check_writable, explaining_failure, write_atomically
from recrew.io.book import Book, OperationCells
from recrew.io.export.report.outcome import Outcome
from recrew.io.export.update import SUFFIXES
from recrew.io.export.update.added_sheet import AddedSheetWriter
from recrew.io.export.update.own_cells import OwnCells
from recrew.io.export.xlsx_patch.new_sheet import NewSheet
from recrew.io.export.xlsx_patch.package import Package
from recrew.io.export.xlsx_patch.patching import patch
from recrew.io.export.xlsx_patch.references import Sheets
from recrew.io.export.xlsx_patch.styles import Styles
from recrew.io.findings import InputError
from recrew.io.formats.grid import Grid, address
from recrew.io.importing.answers import Answers
from recrew.io.importing.detection.day_rows import days_across
from recrew.io.importing.detection.headers import SEARCHED_ROWS
from recrew.io.importing.reader import open_files, read_book, survey
from recrew.io.importing.report import ImportReport
from recrew.io.importing.updated.added_sheet import split_off_added_sheet
from recrew.io.importing.updated.snapshot import Snapshot, with_saved_results
from recrew.io.text.phrasing import listed

_TITLE = "Recrew"
_CELLS_NAMED = 12


@dataclass(frozen=True)
class Update:
    """What the user must know about their cells, which are named as in `Plan!D7`."""

    sheet: str
    """The title of the added sheet."""
    formulas: Mapping[str, str]
    """Those that gave way to values, by cell."""
    stuck: Sequence[str]
    dropped: Sequence[int]
    """The rows whose operations the plan no longer has."""
    has_starts: bool
    has_overtime: bool = False

    def remarks(self) -> list[str]:
        stuck = tr(
            "These cells are shared with other rows, so they still show the old plan: {cells}.",
            cells=listed(self.stuck, _CELLS_NAMED),
        )
        formulas = tr(
            "The formulas in these cells had to give way to values: {cells}.",
            cells=listed(list(self.formulas), _CELLS_NAMED),
        )
        dropped = tr(
            "These rows stay in your sheet, but are no longer in the plan: {rows}.",
            rows=listed(list(map(str, self.dropped)), _CELLS_NAMED),
        )
        no_starts = tr("Your sheet has no column of starts, so they are only on the added sheet.")
        said = (stuck, self.stuck), (dropped, self.dropped), (formulas, self.formulas)
        overtime = tr("The overtime is listed on the added sheet, not in your own columns.")
        lacking = [no_starts] * (not self.has_starts) + [overtime] * self.has_overtime
        return lacking + [text for text, places in said if places]


def update_workbook(
    path: Path | str,
    book: Book,
    situation: Situation | None = None,
    schedule: Schedule | None = None,
    choice: str = "",
    note: str = "",
) -> Update:
    """Write the book's own file to `path`, with `schedule` as its plan or else the plan as it is.

    `path` may be that file itself. Raises `SaveError`.
    """
    path = Path(path)
    check_update(path, book)
    outcome = None
    if situation is not None and schedule is not None:
        outcome = Outcome(book, situation, schedule, None, choice, note)
        book = replace(book, plan=accept(situation, schedule, choice, note))
    with explaining_failure(path), _explaining_unreadable(book.sources[0]):
        content, update = _updated(book, outcome)
    write_atomically(path, content)
    return update


def check_update(path: Path, book: Book) -> None:
    """Raise `SaveError` if it is plain beforehand that no update can be written there."""
    source = book.sources[0] if book.sources else Path()
    if source.suffix.lower() not in SUFFIXES:
        raise SaveError(_not_a_workbook(source))
    if path.suffix.lower() != source.suffix.lower():
        message = Message(
            "“{name}” must have a name that ends in {suffix}, like the plan's own file.",
            name=path.name or path,
            suffix=source.suffix.lower(),
        )
        raise SaveError(message)
    if source.is_file() and not zipfile.is_zipfile(source):
        raise SaveError(_not_a_workbook(source))
    check_writable(path)


def _not_a_workbook(source: Path) -> Message:
    return Message(
        "“{name}” is not an .xlsx or .xlsm workbook, so it cannot be updated. Save it as one in "
        "your spreadsheet, or export the plan.",
        name=source.name,
    )


@contextmanager
def _explaining_unreadable(source: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        message = Message("“{name}” can no longer be read. {text}", name=source.name, text=error)
        raise SaveError(message) from error
    except (KeyError, ValueError, zipfile.BadZipFile, zlib.error) as error:
        raise SaveError(_not_a_workbook(source)) from error


def _updated(book: Book, outcome: Outcome | None) -> tuple[bytes, Update]:
    source, *roster = book.sources
    answers = Answers.from_json(book.answers) if book.answers else Answers()
    before = read_book(source, next(iter(roster), None), answers)
    table, package = before.operation_cells, Package(source.read_bytes())
    assert table is not None
    sheets, styles = Sheets(package), Styles(package)
    cells = OwnCells(sheets, styles, table, before, book)
    replaced = patch(sheets, table.sheet, cells.wanted)
    snapshot, title = _snapshot(package, before, table)
    title = title or _free_title(package)
    update = Update(
        title,
        {f"{table.sheet}!{address(*at)}": formula for at, formula in replaced.items()},
        [f"{table.sheet}!{address(*at)}" for at in sorted(cells.stuck)],
        cells.dropped,
        has_starts="start" in table.columns,
        has_overtime=any(operation.overtime for operation in book.plan.operations),
    )
    writer = AddedSheetWriter(NewSheet(package, styles), before, book, outcome)
    writer.write(title, update.remarks(), update.formulas, snapshot)
    return package.to_bytes(), update


def _free_title(package: Package) -> str:
    taken = {title.casefold() for title in package.sheets()}
    titles = (f"{_TITLE} ({number})" if number > 1 else _TITLE for number in count(1))
    return next(title for title in titles if title.casefold() not in taken)


def _snapshot(package: Package, before: Book, table: OperationCells) -> tuple[Snapshot, str | None]:
    """The patched sheets as the reader will see them, and the title of an earlier added sheet."""
    answers = Answers.from_json(before.answers)
    report = ImportReport(answers)
    old, roster_grids = open_files(before.sources, report)
    old, added = split_off_added_sheet(old)
    if added and (earlier := Snapshot.from_text(added.snapshot)):
        old, roster_grids = (
            with_saved_results(old, earlier.grids),
            roster_grids or earlier.roster_grids,
        )
    with TemporaryDirectory() as folder:
        patched = Path(folder, before.sources[0].name)
        patched.write_bytes(package.to_bytes())
        grids, _ = split_off_added_sheet(open_files([patched], report)[0])
    tables = {found.grid.title for found in survey(old, roster_grids, report).found.values()}

    def plays_a_part(grid: Grid) -> bool:
        is_by_day = any(map(days_across, islice(grid, SEARCHED_ROWS)))
        return grid.title in {*tables, table.sheet} or is_by_day

    others = [grid.title for grid in grids if not plays_a_part(grid)]
    kept = with_saved_results([grid for grid in grids if grid.title not in others], old)
    return Snapshot(kept, roster_grids, others, answers, table), added.title if added else None
