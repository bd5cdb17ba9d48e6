"""The plan that was chosen, with whatever the user has edited in their own sheets since."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

from recrew.engine.messages import Message
from recrew.io.book import Book
from recrew.io.findings import Finding, InputError
from recrew.io.formats.grid import Grid
from recrew.io.importing.answers import Answers
from recrew.io.importing.report import ImportReport
from recrew.io.importing.row_choices import with_rows
from recrew.io.importing.tables.own_data import own_sheets
from recrew.io.importing.updated.added_sheet import AddedSheet
from recrew.io.importing.updated.following import moved_answers, new_keys, with_keys
from recrew.io.importing.updated.merging import merge
from recrew.io.importing.updated.snapshot import Snapshot, same_cells, with_saved_results

Read: TypeAlias = Callable[[list[Grid], list[Grid], ImportReport], Book]
"""Reads a plan's sheets and its roster's in the ordinary way."""

_START_AFRESH = Message("Undo the edit, or delete that sheet to have your own sheets read alone.")


def read_updated(
    added: AddedSheet, grids: list[Grid], roster_grids: list[Grid], report: ImportReport, read: Read
) -> Book:
    """`grids` are the user's own sheets. Raises `InputError`."""
    chosen = _chosen(added, read)
    snapshot = Snapshot.from_text(added.snapshot)
    if snapshot is None:
        message = Message("The sheet that Recrew added is damaged.")
        raise InputError([Finding(message, _START_AFRESH, added.title)])
    grids = with_saved_results(grids, snapshot.grids)
    roster_grids = roster_grids or snapshot.roster_grids
    others = [grid for grid in grids if grid.title in snapshot.other_titles]
    stored = moved_answers(snapshot.answers, snapshot.grids, grids)
    report.answers = _overlaid(stored, report.answers, grids)
    now = [grid for grid in grids if grid not in others] + roster_grids
    if report.answers == stored and same_cells(now, snapshot.grids + snapshot.roster_grids):
        message = Message("The plan was read as Recrew last updated it. This sheet completes it.")
        book = replace(
            chosen,
            notes=(Finding(message, None, added.title),),
            other_sheets=own_sheets(others, report),
            operation_cells=snapshot.operation_cells,
            answers=stored.to_json(),
        )
    else:
        base, guessed = _base(snapshot, others, read)
        report.answers = replace(report.answers, values={**guessed, **report.answers.values})
        book = _with_edits(added, chosen, base, read(grids, roster_grids, report), read)
    return replace(book, written_by_recrew=False, updated=True)


def _chosen(added: AddedSheet, read: Read) -> Book:
    try:
        return read(added.tables, [], ImportReport(Answers()))
    except InputError as error:
        findings = *error.problems, *(question.finding for question in error.questions)
        last = Finding(Message("The sheet that Recrew added cannot be read."), _START_AFRESH)
        raise InputError(replace(each, sheet=added.title) for each in (*findings, last)) from None


def _overlaid(stored: Answers, given: Answers, grids: Sequence[Grid]) -> Answers:
    only = grids[0].title if len(grids) == 1 else ""
    sheets = {title or only: use for title, use in given.sheets.items()}
    answers = replace(stored, values={**stored.values, **given.values})
    answers = replace(answers, sheets={**stored.sheets, **sheets})
    for taken_in, by_sheet in (False, given.left_out), (True, given.taken_in):
        for title, rows in by_sheet.items():
            answers = with_rows(answers, title or only, rows, taken_in=taken_in)
    return answers


def _base(snapshot: Snapshot, others: list[Grid], read: Read) -> tuple[Book | None, dict[str, str]]:
    """The user's sheets as the update left them, if they can be read alone.

    What the new values leave in doubt is the update's doing, so the likeliest answers are taken.
    """
    guessed: dict[str, str] = {}
    while True:
        answers = replace(snapshot.answers, values={**snapshot.answers.values, **guessed})
        try:
            grids = snapshot.grids + others
            return read(grids, snapshot.roster_grids, ImportReport(answers)), guessed
        except InputError as error:
            more = {each.key: each.choices[0].value for each in error.questions}
            if more.keys() <= guessed.keys():
                return None, guessed
            guessed |= more


def _with_edits(
    added: AddedSheet, chosen: Book, base: Book | None, edited: Book, read: Read
) -> Book:
    as_chosen = chosen.plan
    if base and (keys := new_keys(base.plan, edited.plan)):
        chosen, base = (replace(each, plan=with_keys(each.plan, keys)) for each in (chosen, base))
    try:
        book = read(merge(chosen, base, edited), [], ImportReport(Answers()))
    except InputError as error:
        message = Message("Your edits do not fit the plan on the sheet that Recrew added.")
        problems = (replace(each, sheet=added.title, cell="") for each in error.problems)
        raise InputError([Finding(message, _START_AFRESH, added.title), *problems]) from None
    message = Message("The plan was read as Recrew last updated it, with your edits since then.")
    known = {str(note.message) for note in base.notes} if base else set()
    new_notes = [note for note in edited.notes if str(note.message) not in known]
    return replace(
        book,
        notes=(Finding(message, None, added.title, major=book.plan != as_chosen), *new_notes),
        other_sheets=edited.other_sheets,
        operation_cells=edited.operation_cells,
        answers=edited.answers,
    )
