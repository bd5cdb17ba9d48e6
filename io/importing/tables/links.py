"""Reads the Predecessors column or, without one, chains each project in order of start."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from recrew.engine.messages import Message
from recrew.engine.model.plan import Link
from recrew.engine.model.units import ZERO, Time, snap
from recrew.io.formats.grid import Cell
from recrew.io.importing.cells.amounts import Amounts
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.tables.draft import DraftOperation
from recrew.io.importing.tables.operations import OperationsTable
from recrew.io.values.durations import unit_word
from recrew.io.values.references import WrittenLink, parse_links
from recrew.io.values.text import text_of

_MOST_LINKS = 500_000


def chain(sheet: SourceTable, drafts: Sequence[DraftOperation]) -> None:
    projects: dict[str, list[tuple[Time, bool, int, DraftOperation]]] = defaultdict(list)
    for at, draft in enumerate(drafts):
        members = projects[draft.key.project]
        start = draft.start if draft.start is not None else members[-1][0] if members else ZERO
        # A milestone comes before the work that starts at the same moment.
        instant = draft.start is not None and draft.latest_start is None and not draft.duration
        members.append((start, not instant, at, draft))
    for members in projects.values():
        for (*_, first), (*_, second) in pairwise(sorted(members)):
            second.links = (Link(first.key),)
    if len(drafts) > len(projects):
        message = Message(
            "There is no Predecessors column, so each project's operations follow one another in "
            "order of start."
        )
        sheet.report.note(sheet.header_place(), message)


class Links:
    def __init__(
        self,
        sheet: SourceTable,
        listing: OperationsTable,
        timeline: Timeline,
        amounts: Amounts,
        unit: str,
    ) -> None:
        """`unit` is that of a lag with none."""
        self._sheet, self._listing, self._timeline = sheet, listing, timeline
        self._amounts, self._unit = amounts, unit
        self._summaries = set(listing.summaries)

    def read(self) -> None:
        links: dict[DraftOperation, dict[Link, None]] = {draft: {} for draft in self._listing.work}
        count = 0
        for draft in (*self._listing.work, *self._listing.summaries):
            for written in self._written(draft):
                for held, link in self._between_work(draft, written):
                    links.get(held, {})[link] = None
                    if (count := count + 1) > _MOST_LINKS:
                        message = Message(
                            "The plan has more than {limit} links.", limit=f"{_MOST_LINKS:,}"
                        )
                        remedy = Message(
                            "Link summary rows through a milestone, or split the plan."
                        )
                        raise self._sheet.report.error(
                            [self._sheet.place(draft.row, "predecessors").finding(message, remedy)]
                        )
        for draft, found in links.items():
            draft.links = tuple(found)

    def _written(self, draft: DraftOperation) -> list[WrittenLink]:
        sheet, cell = self._sheet, self._sheet.cell(draft.row, "predecessors")
        if cell is None or not sheet.filled(draft.row, "predecessors"):
            return []
        if text_of(cell) == "0" and not self._listing.directory.matches("0"):
            return []
        place = sheet.place(draft.row, "predecessors")
        return sheet.attempt(place, cell, partial(self._parse, draft.key.project)) or []

    def _parse(self, project: str, cell: Cell) -> list[WrittenLink]:
        return parse_links(text_of(cell), project, self._listing.directory, self._amounts.mark)

    def _between_work(
        self, draft: DraftOperation, written: WrittenLink
    ) -> Iterator[tuple[DraftOperation, Link]]:
        """A link to or from a summary row holds for the work under it."""
        before = self._listing.by_key[written.predecessor]
        lag = self._lag(draft, written, before)
        if draft not in self._summaries and before not in self._summaries:
            yield draft, Link(before.key, written.kind, lag)
            return
        message = Message("Links to and from summary rows were passed on to the work under them.")
        self._sheet.report.note_once(self._sheet.place(draft.row, "predecessors"), message)
        firsts = before.parts if before in self._summaries else [before]
        seconds = draft.parts if draft in self._summaries else [draft]
        if not written.kind.from_finish:
            firsts = sorted(firsts, key=lambda each: each.start or ZERO)[:1]
        if written.kind.to_finish:
            seconds = sorted(seconds, key=lambda each: (each.start or ZERO) + each.duration)[-1:]
        inside = set(firsts) & set(seconds)
        for second in seconds:
            for first in firsts if not inside else ():
                yield second, Link(first.key, written.kind, lag)

    def _lag(self, draft: DraftOperation, written: WrittenLink, before: DraftOperation) -> Time:
        if not written.lag:
            return (
                snap(written.share * before.duration, self._timeline.scale.step)
                if written.share
                else ZERO
            )
        place = self._sheet.place(draft.row, "predecessors")
        if self._unit not in ("", "hour") and not written.lag[0][1]:
            self._sheet.report.note_once(
                place, Message("Lags with no unit were read as {unit}.", unit=unit_word(self._unit))
            )
        return self._timeline.length(written.lag, self._unit, place)
