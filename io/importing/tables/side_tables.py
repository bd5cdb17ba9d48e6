"""Links and assignments that a planner's export lists on sheets of their own, a row for each."""

from collections.abc import Iterator

from recrew.engine.messages import Message
from recrew.io.importing.cells.source import Source
from recrew.io.importing.report import Place
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.rows.operations import OperationsTable
from recrew.io.values.dates import bare_number
from recrew.io.values.text import text_of


def side_rows(
    source: Source, table: OperationsTable, kind: str
) -> Iterator[tuple[DraftOperation, dict[str, str], Place]]:
    """Each row's operation, and its texts by field."""
    found = source.found["operations"].side_tables.get(kind)
    if found is None:
        return
    title, columns = found.grid.title, found.header.columns
    message = Message("This sheet was read together with the operations.")
    source.report.note(Place(title), message)
    for row in found.grid:
        texts = {name: text_of(row.cells.get(at)) for name, at in columns.items()}
        if row.number <= found.header.row or not texts["operation"]:
            continue
        place = Place(title, row.number, columns["operation"])
        if len(keys := table.directory.matches(texts["operation"])) == 1:
            yield table.by_key[keys[0]], texts, place
        else:
            message = Message("This row names no single operation, so it was not read.")
            source.report.note(place, message, major=True)


def read_assignments(source: Source, table: OperationsTable) -> None:
    if source["operations"].cells("crew"):
        return
    for draft, texts, _ in side_rows(source, table, "assignments"):
        written = texts.get("share", "")
        share = bare_number(written.rstrip("% ")) or 0
        percent = share if written.endswith("%") or share > 10 else 100 * share
        draft.assigned.append(texts["crew"] + (f"[{percent:g}%]" if percent else ""))
