"""Assigns the columns of someone else's table of operations, by titles and contents together.

A title claims a field outright (a synonym) or hints at it (a keyword). The contents must bear
either out. What no title explains is guessed from contents alone, for the user to confirm.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations

from recrew.io.formats.grid import Row
from recrew.io.importing.detection import lookalikes
from recrew.io.importing.detection.contents import LENGTHS, MOMENTS, ColumnContents, Content
from recrew.io.importing.detection.headers import Header
from recrew.io.schema.keywords import hint_in
from recrew.io.values.durations import unit_named
from recrew.io.values.text import normal

_MOST_COLUMNS = 80
_AIDS = ("successors", "link_type", "lag", "unit", "times", "active")
_WORDS = Content.TEXT, Content.NUMBER, Content.PERIOD, Content.LENGTH, Content.FLAG
_BORNE_OUT_BY = {
    **dict.fromkeys(("start", "finish", "due", "actual_start", "actual_finish"), MOMENTS),
    "earliest_start": MOMENTS,
    "duration": LENGTHS,
    "remaining": LENGTHS,
    "percent": (Content.PERCENT, Content.NUMBER),
    "lag": LENGTHS,
    "level": (Content.NUMBER,),
    "crew": _WORDS[:-1],
}
_NUMBERED_LABEL = re.compile(r"(task|activity|step|item|任务|工序|步骤) ?[\d.]+")


def with_contents(header: Header, body: Sequence[Row]) -> Header:
    """`header`, which has the synonyms' claims, as the rows under it correct and complete it."""
    return _Assignment(header, body).header


class _Assignment:
    def __init__(self, titled: Header, body: Sequence[Row]) -> None:
        filled = sorted({at for row in body for at in row.cells} | {*titled.columns.values()})
        claimed = {at for each in titled.rivals.values() for at in each} | {
            *titled.columns.values()
        }
        self._contents = {
            at: ColumnContents(body, at) for at in {*filled[:_MOST_COLUMNS], *claimed}
        }
        self._hints = {at: hint_in(titled.titles.get(at, "")) for at in self._contents}
        self._titled = titled
        self.header = replace(titled, columns={}, rivals={}, aids={}, guessed={})
        self._assign_by_titles()
        self._reconcile_times()
        self._find_orders()
        self._guess_times()
        if self.header.has(["start finish duration due"]):
            self._guess_name()
            self._guess_the_rest()
        start = self._of("start") or self._of("finish")
        self.header.dated_rows = start.count(*MOMENTS) if start else 0

    def _of(self, name: str) -> ColumnContents | None:
        return self._contents.get(self.header.columns.get(name, -1))

    def _free(self) -> list[ColumnContents]:
        header = self.header
        taken = {*header.columns.values(), *header.aids.values(), *header.guessed.values()}
        return [each for at, each in sorted(self._contents.items()) if at not in taken and each]

    def _assign_by_titles(self) -> None:
        claims: dict[str, list[int]] = defaultdict(list)
        for name, first in self._titled.columns.items():
            columns = [first, *self._titled.rivals.get(name, ())]
            claims[name] = [at for at in columns if not self._contradicts(name, self._contents[at])]
        taken = {at for columns in claims.values() for at in columns}
        for column in self._free():
            if column.at not in taken and (hint := self._hinted(column)):
                claims[hint].append(column.at)
        for name, columns in claims.items():
            if columns and name in _AIDS:
                self.header.aids[name] = columns[0]
            elif columns:
                first, *self.header.rivals[name] = self._best_first(name, columns)
                self.header.columns[name] = first
        for name, at in self._titled.columns.items():
            # A spoilt column that nothing replaces is to be mended, not passed over.
            needed = name in ("start", "duration") and not self.header.has(["start duration"])
            if needed and at not in self.header.columns.values():
                self.header.columns[name] = at

    def _contradicts(self, name: str, column: ColumnContents) -> bool:
        kinds = _BORNE_OUT_BY.get(name)
        if kinds is None or len(column) < 2:
            return False
        return 3 * column.count(*kinds, Content.ERROR) < len(column) and not _has_odd_dates(
            name, column
        )

    def _hinted(self, column: ColumnContents) -> str | None:
        hint = self._hints[column.at]
        if hint is not None and _has_odd_dates(hint, column):
            return hint
        if hint != "" and column.mostly(Content.TIME_RANGE):
            return "times"
        if hint in ("when", "duration", None) and column.mostly(Content.DATE_RANGE, Content.PERIOD):
            return "start" if hint or column.mostly(Content.DATE_RANGE) else None
        if hint == "when":
            return "duration" if column.mostly(Content.LENGTH) else None
        if hint in ("crew", "name"):
            brief = hint == "name" or 2 * sum(len(text) > 40 for text in column.texts) < len(column)
            return hint if column.mostly(Content.TEXT) and brief else None
        if hint == "id":
            return hint if 2 * column.distinct > len(column) else None
        if hint == "project":
            return (
                hint if column.distinct < len(column) or column.own_count < self._height else None
            )
        if hint == "unit":
            return hint if 2 * sum(map(bool, map(unit_named, column.texts))) > len(column) else None
        if hint in ("label", "", None):
            return None
        assert hint is not None
        return hint if column.mostly(*_BORNE_OUT_BY.get(hint, _WORDS)) else None

    @property
    def _height(self) -> int:
        return max(map(len, self._contents.values())) // 2

    def _best_first(self, name: str, columns: list[int]) -> list[int]:
        """In the order of their titles, unless the contents speak clearly for a later one."""
        contents = [self._contents[at] for at in columns]
        fullest = max(each.own_count for each in contents)

        def demerit(column: ColumnContents) -> tuple[bool, ...]:
            labels = sum(bool(_NUMBERED_LABEL.fullmatch(normal(text))) for text in column.texts)
            return (
                not column,
                name in ("start", "finish") and not column.holds_dates,
                name == "name" and 2 * labels > len(column),
                name in ("name", "start", "finish") and 2 * column.own_count <= fullest,
            )

        return [each.at for each in sorted(contents, key=demerit)]

    def _reconcile_times(self) -> None:
        columns, start, finish = self.header.columns, self._of("start"), self._of("finish")
        if (
            start
            and start.holds_dates
            and finish
            and finish.mostly(Content.NUMBER)
            and not finish.holds_dates
        ):
            del columns["finish"]
        if "due" in columns and "finish" not in columns and not self._of("duration"):
            due = self._of("due")
            if (
                due
                and (due.distinct > 1 or len(due) == 1)
                and (start or due.distinct > len(due) / 2)
            ):
                columns["finish"] = columns.pop("due")

    def _find_orders(self) -> None:
        """“Job” and “Job no.” name an operation in one shop, and a whole order in another."""
        columns, rivals = self.header.columns, self.header.rivals
        for name in ("id", "name") if "project" not in columns else ():
            for at in (columns[name], *rivals.get(name, ())) if name in columns else ():
                column = self._contents[at]
                if self._hints[at] == "project" and 0 < column.distinct <= len(column) / 2:
                    others = [each for each in (columns.pop(name), *rivals[name]) if each != at]
                    columns["project"], rivals[name] = at, others[1:]
                    if others:
                        columns[name] = others[0]
                    return

    def _guess(self, name: str, column: ColumnContents) -> None:
        self.header.columns[name] = self.header.guessed[name] = column.at

    def _guess_times(self) -> None:
        dated = [
            column
            for column in self._free()
            if column.mostly(Content.DATE, Content.DATE_RANGE)
            and self._hints[column.at] in (None, "when")
            and len(column) >= self._height
        ]
        start, finish = self._of("start"), self._of("finish")
        if start and (
            finish or self._of("duration") or "times" in self.header.aids or _holds_both_ends(start)
        ):
            return
        pairs = permutations([*filter(None, (start, finish)), *dated[:6]], 2)
        for first, last in pairs:
            if (start or first) is first and (finish or last) is last and _in_order(first, last):
                for name, column in (("start", first), ("finish", last)):
                    if column in dated:
                        self._guess(name, column)
                return
        if not start and not finish and dated:
            self._guess("start", start := dated[0])
        if not self._of("duration") and not (start and (finish or _holds_both_ends(start))):
            self._guess_duration(start)

    def _guess_duration(self, start: ColumnContents | None) -> None:
        free = [each for each in self._free() if self._hints[each.at] in (None, "when")]
        worded = [each for each in free if each.mostly(Content.LENGTH)]
        numbers = [each for each in free if each.mostly(Content.NUMBER) and not _counts_rows(each)]
        if worded:
            self._guess("duration", worded[0])
        elif not start and numbers and (self._of("predecessors") or self._hints[numbers[0].at]):
            self._guess("duration", numbers[0])
        elif start and numbers and self.header.row:
            self._guess(
                "duration", max(numbers, key=lambda each: lookalikes.fit_as_durations(each, start))
            )

    def _guess_name(self) -> None:
        """Names change nothing in the plan, so this guess needs no confirmation."""
        named = self._of("name")
        if named and 2 * named.own_count > self._height:
            return
        timed = self._of("start") or self._of("finish") or self._of("duration")
        rows = [at for at, cell in enumerate(timed.by_row) if cell is not None] if timed else []

        def variety(column: ColumnContents) -> int:
            cells = (column.by_row[at] for at in rows)
            return len({cell for cell in cells if isinstance(cell, str) and len(cell) < 120})

        texts = [
            each
            for each in self._free()
            if each.mostly(Content.TEXT)
            and self._hints[each.at] in (None, "label", "name")
            and not lookalikes.looks_like_links(each, self._keys(), self._of("start"))
        ]
        if self.header.has(["id"]):  # Beside IDs, a column of codes is a drawing or a part.
            texts = [each for each in texts if not lookalikes.holds_codes(each)]
        best = max(texts, key=variety, default=None)
        if best and variety(best) > (variety(named) if named else 0):
            self.header.columns["name"] = best.at
        elif not self.header.has(["id name wbs"]):
            others = (self.header.columns.get(name) for name in ("project", "station", "crew"))
            if (other := next((at for at in others if at is not None), None)) is not None:
                self.header.columns["name"] = other

    def _keys(self) -> list[ColumnContents]:
        """The columns by which a link may name a row."""
        return [column for name in ("id", "wbs", "name") if (column := self._of(name))]

    def _guess_the_rest(self) -> None:
        for name, column in self._lookalikes():
            if name not in self.header.columns and column.at not in self.header.guessed.values():
                self._guess(name, column)

    def _lookalikes(self) -> Iterator[tuple[str, ColumnContents]]:
        start = self._of("start")
        unexplained = [each for each in self._free() if self._hints[each.at] is None]
        if "id" not in self.header.columns and "wbs" not in self.header.columns:
            first = min(self._contents)
            if counter := next((c for c in unexplained if c.at == first and _counts_rows(c)), None):
                self.header.columns["id"] = counter.at
                unexplained.remove(counter)
        keys = self._keys()
        for column in unexplained:
            if "successors" not in self.header.aids and lookalikes.looks_like_links(
                column, keys, start
            ):
                yield "predecessors", column
            elif lookalikes.looks_like_orders(column, start):
                yield "project", column
            elif column.at in self.header.titles and lookalikes.looks_like_people(column):
                yield "crew", column


def _has_odd_dates(name: str, column: ColumnContents) -> bool:
    """Dates in a spelling that cannot be read are to be mended, not passed over."""
    odd = sum(bool(re.search(r"\d\D+\d", text)) and len(text) < 30 for text in column.texts)
    return name in ("start", "finish") and column.mostly(Content.TEXT) and 2 * odd > len(column)


def _holds_both_ends(column: ColumnContents) -> bool:
    return bool(column.count(Content.DATE_RANGE)) or column.mostly(Content.PERIOD)


def _in_order(first: ColumnContents, last: ColumnContents) -> bool:
    pairs = [(a, b) for a, b in zip(first.moments, last.moments, strict=True) if a and b]
    return bool(pairs) and sum(a <= b for a, b in pairs) >= 0.9 * len(pairs)


def _counts_rows(column: ColumnContents) -> bool:
    numbers = [moment for moment in column.moments if moment is not None]
    rising = numbers == sorted(set(numbers)) and len(numbers) > 2
    return (
        rising and column.mostly(Content.NUMBER) and numbers[-1] - numbers[0] < 1.5 * len(numbers)
    )
