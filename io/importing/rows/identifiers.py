"""Gives each row of the Operations table its ID, where IDs are missing, repeated or oddly typed."""

import re
from collections.abc import Sequence
from itertools import count

from recrew.engine.messages import Message
from recrew.engine.model.units import Key
from recrew.io.formats.grid import Row
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.rows.row_kinds import CODE
from recrew.io.schema.titles import field_named
from recrew.io.values.text import fold, normal, text_of

_COUNTERS = ("序号", "no", "#", "seq", "sn", "项次", "number", "nr")


def look_for_ids(sheet: SourceTable, has_durations_sheet: bool) -> None:
    """“Operation” may head the IDs, beside a column that merely counts the rows."""
    columns = sheet.columns
    named = [columns["name"], *sheet.header.rivals.get("name", ())] if "name" in sheet else []
    counter = fold(sheet.column_title("id")) in _COUNTERS and has_durations_sheet
    codes = next(
        (at for at in named if at != columns.get("project") and _holds_codes(sheet, at)), None
    )
    if codes is not None and ("id" not in sheet or (counter and len(named) > 1)):
        columns["id"] = codes
        del columns["name"]
        named.remove(codes)
        if named:
            columns["name"] = named[0]
    if "id" not in sheet and "wbs" in sheet:
        columns["id"] = columns.pop("wbs")


def _holds_codes(sheet: SourceTable, column: int) -> bool:
    title = sheet.header.titles.get(column, "")
    texts = [text_of(row.cells[column]) for row in sheet.rows if column in row.cells]
    coded = sum(bool(CODE.fullmatch(text)) and " " not in text for text in texts)
    is_name = re.search("name|名", fold(title))
    # Several projects may use the same IDs; otherwise codes that repeat are kinds of work.
    apart = "project" in sheet or len(set(texts)) > 0.9 * len(texts)
    return (
        apart
        and field_named("durations", title) is not None
        and not is_name
        and coded > 0.8 * len(texts)
    )


def written_ids(sheet: SourceTable, rows: Sequence[Row]) -> list[str]:
    """Without the marks of how they were typed or exported: `１２` and `12.0` are 12."""
    left_out = sheet.report.left_out[sheet.title]
    texts = [
        text_of(sheet.cell(row, "id")) if row.number in left_out else sheet.text(row, "id")
        for row in rows
    ]
    texts = [normal(t) if not t.isascii() and normal(t).isdecimal() else t for t in texts]
    floats = all(re.fullmatch(r"\d+(\.0)?|\D*", text) for text in texts)
    if floats and not sheet.written_by_recrew:
        return [text.removesuffix(".0") if text[:1].isdigit() else text for text in texts]
    return texts


def distinct(
    sheet: SourceTable, drafts: Sequence[DraftOperation], loose: bool
) -> list[DraftOperation]:
    """In someone else's table, which is `loose`, an ID matters only where a link names it."""
    first: dict[Key, DraftOperation] = {}
    written = {draft.key for draft in drafts}
    for draft in drafts:
        earlier = first.get(draft.key)
        if loose and earlier and draft.key.id and _is_further_row(sheet, earlier, draft):
            earlier.more_rows += [draft.row, *draft.more_rows]
            continue
        if loose and (earlier or not draft.key.id) and (draft.name or not earlier):
            _renumber(sheet, draft, earlier, written)
        elif earlier and draft.key.id:
            refuse_repeat(sheet, draft, earlier)
        first.setdefault(draft.key, draft)
    return [draft for key, draft in first.items() if key.id]


def _is_further_row(sheet: SourceTable, first: DraftOperation, draft: DraftOperation) -> bool:
    """An export may repeat an operation for each of its links, or each of its people."""

    def agrees(name: str) -> bool:
        return sheet.cell(draft.row, name) in (None, sheet.cell(first.row, name))

    same = all(map(agrees, ("name", "start", "finish", "duration")))
    return same and not all(map(agrees, ("predecessors", "crew")))


def _renumber(
    sheet: SourceTable, draft: DraftOperation, earlier: DraftOperation | None, taken: set[Key]
) -> None:
    project, written = draft.key
    stem = written or f"R{draft.row.number}"
    numbers = count(len(earlier.namesakes) + 2 if earlier else 1)
    keys = (Key(project, f"{stem}-{number}" if number > 1 else stem) for number in numbers)
    draft.key = next(key for key in keys if key not in taken)
    taken.add(draft.key)
    if earlier:
        earlier.namesakes.append(draft)
    message = Message("This row has no ID of its own, so it is called {id}.", id=draft.key.id)
    sheet.report.note(sheet.place(draft.row, "id"), message)


def refuse_repeat(sheet: SourceTable, draft: DraftOperation, earlier: DraftOperation) -> None:
    sheet.report.problem(
        sheet.place(draft.row, "id"),
        Message(
            "The ID “{id}” is also in {cell}.",
            id=earlier.key.id,
            cell=sheet.place(earlier.row, "id").cell,
        ),
        Message("Give each operation of a project its own ID. Enter one such as 1.10 as text."),
    )
