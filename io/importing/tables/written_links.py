"""Reads the links that a file spells out, and works out what their numbers refer to."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import islice
from typing import NamedTuple

from recrew.engine.messages import Message
from recrew.engine.model.plan import LinkKind
from recrew.engine.model.units import Key
from recrew.io.findings import BadValue, Choice, Doubt
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.cells.amounts import Amounts
from recrew.io.importing.cells.source import Source
from recrew.io.importing.report import Place
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.rows.identifiers import refuse_repeat
from recrew.io.importing.rows.operations import OperationsTable
from recrew.io.importing.tables.side_tables import side_rows
from recrew.io.schema.titles import unit_in
from recrew.io.values.durations import parse_span
from recrew.io.values.references import Directory, WrittenLink, parse_links
from recrew.io.values.text import SEPARATORS, fold, is_blank, shown, split, text_of

_KINDS = {
    **{kind.lower(): kind for kind in LinkKind},
    **{f"pr{kind.lower()}": kind for kind in LinkKind},
    **{
        spelling.format(first, second): LinkKind(f"{a}{b}")
        for words, spelling in (
            (("finish", "start"), "{}to{}"),
            (("finish", "start"), "{}{}"),
            (("完成", "开始"), "{}{}"),
        )
        for first, a in zip(words, "FS", strict=True)
        for second, b in zip(words, "FS", strict=True)
    },
}
_OTHER_KINDS = {
    word: kind
    for words in ("EA AA EE AE", "FC CC FF CF", "FD DD FF DF", "TI II TT IT", "ОН НН ОО НО")
    for word, kind in zip(words.split(), ("FS", "SS", "FF", "SF"), strict=True)
}
_SAMPLE = 300
_NO_LINK = "0", "start", "begin", "开始"


def _in_usual_notation(text: str) -> str:
    """From GanttProject's `4-FS=P2D`, Microsoft Project's other languages, and `4 (the frame)`."""
    text = re.sub(r" ?[(（](?![FSfs]{2})[^)）]*[)）]", "", text)
    text = re.sub(
        r"-([FS]{2})(?:[=>]P(-?)(\d+)D)?",
        lambda m: m[1] + (f"{m[2] or '+'}{m[3]}d" if m[3] else ""),
        text,
    )
    return re.sub(r"(?<=\d)[^\W\d]{2}\b", lambda m: _OTHER_KINDS.get(m[0], m[0]), text)


class Written(NamedTuple):
    before: DraftOperation
    after: DraftOperation
    link: WrittenLink
    place: Place


class _Numbering:
    """One way of calling the rows: by ID, by their count, by the sheet's row numbers or by WBS."""

    def __init__(
        self, drafts: Mapping[Key, DraftOperation], directory: Directory | None = None
    ) -> None:
        self.drafts = drafts
        self.directory = directory or Directory({key: draft.name for key, draft in drafts.items()})


class WrittenLinks:
    def __init__(self, source: Source, table: OperationsTable, amounts: Amounts) -> None:
        self._source, self._table, self._amounts = source, table, amounts
        self._sheet, self._report = source["operations"], source.report
        self._by_id = _Numbering(table.by_key, table.directory)
        aids, sides = self._sheet.header.aids, source.found["operations"].side_tables
        self._reversed = "predecessors" not in self._sheet and "successors" in aids
        self._column = (
            aids["successors"] if self._reversed else self._sheet.columns.get("predecessors")
        )
        self._numbering = self._choose_numbering() if source.is_freehand else self._by_id
        if source.is_freehand and self._mostly_unknown():
            self._column = None
        self.exist = self._column is not None or "links" in sides

    def __iter__(self) -> Iterator[Written]:
        numbering = self._numbering
        for draft, row, cell in self._cells():
            place = Place(self._sheet.title, row.number, self._column or 0)
            for link in self._links(numbering, draft, cell, place):
                other = numbering.drafts[link.predecessor]
                for twin in other.namesakes if numbering is self._by_id else ():
                    refuse_repeat(self._sheet, twin, other)
                kind, lag = (text_of(self._sheet.aid(row, name)) for name in ("link_type", "lag"))
                lag_title = self._sheet.header.titles.get(
                    self._sheet.header.aids.get("lag", -1), ""
                )
                pair = (draft, other) if self._reversed else (other, draft)
                yield Written(*pair, self._with_details(link, kind, lag, lag_title, place), place)
        if not any(self._cells()):
            yield from self._from_side_table()

    def _cells(self) -> Iterator[tuple[DraftOperation, Row, Cell]]:
        for draft in (
            (*self._table.work, *self._table.summaries) if self._column is not None else ()
        ):
            for row in (draft.row, *draft.more_rows):
                cell = row.cells.get(self._column or 0)
                if cell is not None and not is_blank(cell):
                    yield draft, row, cell

    def _from_side_table(self) -> Iterator[Written]:
        for draft, texts, place in side_rows(self._source, self._table, "links"):
            header = self._source.found["operations"].side_tables["links"].header
            lag_title = header.titles.get(header.columns.get("lag", -1), "")
            for link in self._links(self._by_id, draft, texts["predecessor"], place):
                details = texts.get("link_type", ""), texts.get("lag", ""), lag_title
                yield Written(
                    self._table.by_key[link.predecessor],
                    draft,
                    self._with_details(link, *details, place),
                    place,
                )

    def _links(
        self, numbering: _Numbering, draft: DraftOperation, cell: Cell, place: Place
    ) -> list[WrittenLink]:
        if is_blank(cell) or (
            fold(text_of(cell)) in _NO_LINK and not numbering.directory.matches(text_of(cell))
        ):
            return []
        parse = partial(self._parse, numbering, draft)
        left_out = place.row in self._report.left_out[place.sheet]
        if place not in self._report.unread_cells and not left_out:
            return self._sheet.attempt(place, cell, parse) or []
        if (whole := self._tried(numbering, draft, cell)) is not None:
            return whole if left_out else []  # Its fault was a cycle.
        return [
            link
            for item in split(text_of(cell), f"{SEPARATORS}&")
            for link in self._tried(numbering, draft, item) or ()
        ]

    def _parse(self, numbering: _Numbering, draft: DraftOperation, cell: Cell) -> list[WrittenLink]:
        text, project, directory = text_of(cell), draft.key.project, numbering.directory
        try:
            return parse_links(text, project, directory, self._amounts.mark)
        except BadValue:
            if (usual := _in_usual_notation(text)) == text:
                raise
        return parse_links(usual, project, directory, self._amounts.mark)

    def _tried(
        self, numbering: _Numbering, draft: DraftOperation, cell: Cell
    ) -> list[WrittenLink] | None:
        try:
            return self._parse(numbering, draft, cell)
        except BadValue:
            return None

    def _with_details(
        self, link: WrittenLink, kind: str, lag: str, lag_title: str, place: Place
    ) -> WrittenLink:
        """The link's kind and lag may have columns of their own."""
        if fold(kind) in _KINDS:
            link = link._replace(kind=_KINDS[fold(kind)])
        span = None if is_blank(lag) or link.lag else self._sheet.attempt(place, lag, parse_span)
        if span and span[0][0]:
            link = link._replace(
                lag=tuple((amount, unit or unit_in(lag_title)) for amount, unit in span)
            )
        return link

    def _mostly_unknown(self) -> bool:
        """Then the few cells that do name an operation do so by chance."""
        cells = list(islice(self._cells(), _SAMPLE))
        unknown = [
            cell
            for draft, _, cell in cells
            if self._tried(self._numbering, draft, cell) is None
            and fold(text_of(cell)) not in _NO_LINK
        ]
        if len(unknown) < 3 or 2 * len(unknown) <= len(cells):
            return False
        doubt = Doubt(
            "unknown-links",
            Message(
                "Most of this column names no operation here, such as “{text}”. Do without it?",
                text=shown(unknown[0]),
            ),
            Message("Choose one, or add the column that it refers to."),
            (
                Choice("dates", Message("Yes, take the order from the plan")),
                Choice("links", Message("No, read it as links")),
            ),
        )
        if (
            self._report.settle(
                doubt, Place(self._sheet.title, self._sheet.header.row, self._column or 0)
            )
            == "links"
        ):
            return False
        self._sheet.columns.pop("predecessors", None)
        return True

    def _choose_numbering(self) -> _Numbering:
        """The IDs, unless the links make clearly more sense of the dates in another numbering."""
        by_id = self._sense(self._by_id)
        if by_id > 0.9:
            return self._by_id
        others = self._other_numberings()
        sense = {name: self._sense(numbering) for name, (_, numbering) in others.items()}
        best = max(sense, key=sense.__getitem__)
        if sense[best] < max(0.8, by_id + 0.2):
            return self._by_id
        doubt = Doubt(
            "link-numbers",
            Message("What do the numbers in the links refer to?"),
            Message("Choose one."),
            (Choice(best, others[best][0]), Choice("id", Message("the IDs"))),
        )
        place = Place(self._sheet.title, self._sheet.header.row, self._column or 0)
        if self._report.offer(doubt, place) == "id":
            return self._by_id
        message = Message(
            "The links agree with the dates if they refer to {what}, and were read so.",
            what=others[best][0],
        )
        self._report.note(place, message, major=True)
        return others[best][1]

    def _other_numberings(self) -> dict[str, tuple[Message, _Numbering]]:
        rows, header = self._table.rows, self._sheet.header

        def numbered(labels: list[str]) -> _Numbering:
            pairs = zip(labels, rows, strict=True)
            return _Numbering(
                {Key(draft.key.project, label): draft for label, draft in pairs if label}
            )

        found = {
            "count": (
                Message("the rows, counted from the first"),
                numbered([str(n + 1) for n in range(len(rows))]),
            ),
            "row": (
                Message("the sheet's row numbers"),
                numbered([str(draft.row.number) for draft in rows]),
            ),
        }
        for at in (
            *header.rivals.get("id", ()),
            *([header.columns["wbs"]] if "wbs" in header.columns else ()),
        ):
            label = Message("the column “{title}”", title=header.titles.get(at, ""))
            found[f"column-{at}"] = (
                label,
                numbered([text_of(draft.row.cells.get(at)) for draft in rows]),
            )
        return found

    def _sense(self, numbering: _Numbering) -> float:
        """The share of cells whose links can be found, and lead forward in time."""
        verdicts = []
        for draft, _, cell in islice(self._cells(), _SAMPLE):
            links = self._tried(numbering, draft, cell)
            others = [(numbering.drafts[link.predecessor], link) for link in links or ()]
            verdicts.append(
                links is not None
                and all(self._is_forward(other, draft, link) for other, link in others)
            )
        return sum(verdicts) / len(verdicts) if verdicts else 1

    def _is_forward(self, other: DraftOperation, own: DraftOperation, link: WrittenLink) -> bool:
        before, after = (own, other) if self._reversed else (other, own)
        plain = link.kind is LinkKind.FS and not link.lag
        if before is after or before.start is None or after.start is None or not plain:
            return before is not after
        return before.start <= after.start
