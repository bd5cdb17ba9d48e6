"""Assigns the columns of someone else's table of operations, by titles and contents together.

A title claims a field outright (a synonym) or hints at it (a keyword). The contents must bear
either out. What no title explains is guessed from contents alone, for the user to confirm.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from recrew.io.formats.grid import Row
from recrew.io.importing.detection.columns import lookalikes
from recrew.io.importing.detection.columns.assignment import ColumnAssignment
from recrew.io.importing.detection.columns.by_contents import ByContents
from recrew.io.importing.detection.contents import LENGTHS, MOMENTS, ColumnContents, Content
from recrew.io.importing.detection.headers import Header
from recrew.io.schema.keywords import (
    is_per_piece,
    is_person_time,
    names_day_of_work,
    names_item,
    names_product,
    names_shop,
)
from recrew.io.values.durations import unit_named
from recrew.io.values.text import normal

_MOST_COLUMNS = 80
_AIDS = {"successors", "link_type", "lag", "unit", "times", "active"}
_AIDS |= {"heads", "quantity", "setup", "per_piece"}
_WORDS = Content.TEXT, Content.NUMBER, Content.PERIOD, Content.LENGTH, Content.FLAG
_BORNE_OUT_BY = {
    **dict.fromkeys(("start", "finish", "due", "actual_start", "actual_finish"), MOMENTS),
    "earliest_start": MOMENTS,
    "deadline": MOMENTS,
    "duration": LENGTHS,
    "remaining": LENGTHS,
    "percent": (Content.PERCENT, Content.NUMBER),
    **dict.fromkeys(("lag", "setup", "per_piece"), LENGTHS),
    "quantity": (Content.NUMBER,),
    "level": (Content.NUMBER,),
    "crew": _WORDS[:-1],
}
_PLANNED = re.compile(r"plan|sched|expect|soll|计划|预[期计定]|予定|계획")
_ORDER = re.compile(r"order|contract|auftrag|订单|合同|工单|令号")
_NUMBERED_LABEL = re.compile(r"(task|activity|step|item|任务|工序|步骤) ?[\d.]+")


def with_contents(titled: Header, body: Sequence[Row]) -> Header:
    """`titled` has the synonyms' claims, which the rows under it correct and complete."""
    header = replace(titled, columns={}, rivals={}, aids={}, guessed={}, offered={})
    claimed = {*titled.columns.values(), *(at for each in titled.rivals.values() for at in each)}
    filled = sorted({at for row in body for at in row.cells})[:_MOST_COLUMNS]
    contents = {at: ColumnContents(body, at) for at in {*filled, *claimed}}
    _ByTitles(header, contents).assign(titled)
    ByContents(header, contents).guess()
    start = contents.get(header.columns.get("start", header.columns.get("finish", -1)))
    header.dated_rows = start.count(*MOMENTS) if start else 0
    return header


class _ByTitles(ColumnAssignment):
    def assign(self, titled: Header) -> None:
        self._take_claims(titled)
        self._stand_in_aids()
        self._stand_in_shops()
        self._reconcile_times()
        self._find_orders()

    def _take_claims(self, titled: Header) -> None:
        claims: dict[str, list[int]] = defaultdict(list)
        for name, first in titled.columns.items():
            columns = [first, *titled.rivals.get(name, ())]
            claims[name] = [at for at in columns if not self._contradicts(name, self.contents[at])]
        claims["crew"] = [at for at in claims["crew"] if not self._counts_heads(at)]
        taken = {at for columns in claims.values() for at in columns}
        for column in self.free():
            if column.at not in taken and (hint := self._hinted(column)):
                claims[hint].append(column.at)
        for name, columns in claims.items():
            if columns and name in _AIDS:
                self.header.aids[name] = columns[0]
            elif columns:
                first, *self.header.rivals[name] = self._best_first(name, columns)
                self.header.columns[name] = first
        for name, at in titled.columns.items():
            # A spoilt column that nothing replaces is to be mended, not passed over.
            needed = name in ("start", "duration") and not self.header.has(["start duration"])
            if needed and at not in self.header.columns.values():
                self.header.columns[name] = at

    def _counts_heads(self, at: int) -> bool:
        return self.hints[at] == "heads" and lookalikes.looks_like_heads(self.contents[at])

    def _stand_in_aids(self) -> None:
        """A head count is the crew where nobody is named, and a time per piece the duration."""
        columns, aids = self.header.columns, self.header.aids
        if "heads" in aids and not self.of("crew"):
            columns["crew"] = aids.pop("heads")
        if "per_piece" in aids and not (self.of("duration") or self.of("finish")):
            columns["duration"] = aids.pop("per_piece")
        aids.pop("per_piece", None)

    def _stand_in_shops(self) -> None:
        """Where no machine and nobody is named, a department is what the work waits for."""
        shops = (x for x in self.free() if names_shop(self.header.titles.get(x.at, "")))
        shop = next((each for each in shops if lookalikes.holds_few_names(each)), None)
        if shop and not (self.of("station") or self.of("crew")):
            self.header.columns["station"] = shop.at

    def _contradicts(self, name: str, column: ColumnContents) -> bool:
        kinds = _BORNE_OUT_BY.get(name)
        if (name, self.hints[column.at]) in (("duration", "setup"), ("station", "duration")):
            return True
        if kinds is None or len(column) < 2:
            return False
        return 3 * column.count(*kinds, Content.ERROR) < len(column) and not _has_odd_dates(
            name, column
        )

    def _hinted(self, column: ColumnContents) -> str | None:
        hint = self.hints[column.at]
        if hint is not None and _has_odd_dates(hint, column):
            return hint
        units = 2 * sum(map(bool, map(unit_named, column.texts))) > len(column)
        if (
            units
            and column.mostly(Content.TEXT)
            and (hint == "unit" or self.hints.get(column.at - 1) == "duration")
        ):
            return "unit"
        if hint != "" and column.mostly(Content.TIME_RANGE):
            return "times"
        if hint in ("when", "duration", None) and column.mostly(Content.DATE_RANGE, Content.PERIOD):
            return "start" if hint or column.mostly(Content.DATE_RANGE) else None
        if hint == "when":
            return "duration" if column.mostly(Content.LENGTH) else None
        if hint in ("crew", "name"):
            brief = hint == "name" or 2 * sum(len(text) > 40 for text in column.texts) < len(column)
            return hint if column.mostly(Content.TEXT) and brief else None
        if hint == "line":
            return "station" if lookalikes.looks_like_lines(column) else None
        if hint == "heads":
            return hint if lookalikes.looks_like_heads(column) else None
        if hint == "id":
            is_item = names_item(self.header.titles.get(column.at, ""))
            fewest = len(column) if is_item else len(column) // 2 + 1
            return hint if column.distinct >= fewest else None
        if hint == "station" and not lookalikes.holds_names(column):
            return None
        if hint == "project" and (column.mostly(Content.TEXT) or lookalikes.holds_names(column)):
            repeats = column.distinct < len(column) or column.own_count < self.half_full
            of_products = any(map(names_product, self.header.titles.values()))
            numbered = of_products and _ORDER.search(normal(self.header.titles.get(column.at, "")))
            return hint if repeats or (numbered and lookalikes.holds_codes(column)) else None
        if hint in ("label", "unit", "project", "", None):
            return None
        assert hint is not None
        return hint if column.mostly(*_BORNE_OUT_BY.get(hint, _WORDS)) else None

    def _best_first(self, name: str, columns: list[int]) -> list[int]:
        """In the order of their titles, unless the contents speak clearly for a later one."""
        contents = [self.contents[at] for at in columns]
        fullest = max(each.own_count for each in contents)
        # A batch or a job may be a part of the product's plan; an order or a contract never is.
        has_orders = any(_ORDER.search(normal(self.header.titles.get(at, ""))) for at in columns)

        def demerit(column: ColumnContents) -> tuple[bool, ...]:
            labels = sum(bool(_NUMBERED_LABEL.fullmatch(normal(text))) for text in column.texts)
            title = self.header.titles.get(column.at, "")
            return (
                not column,
                name == "project" and column.distinct == 1,
                name == "project" and names_product(title) and has_orders,
                name == "station" and self.hints[column.at] == "line",
                name == "duration" and (is_person_time(title) or is_per_piece(title)),
                name in ("start", "finish") and not column.holds_dates,
                name == "name" and 2 * labels > len(column),
                name in ("name", "start", "finish") and 2 * column.own_count <= fullest,
                name in ("start", "finish", "duration") and not _PLANNED.search(normal(title)),
            )

        return [each.at for each in sorted(contents, key=demerit)]

    def _reconcile_times(self) -> None:
        columns, start, finish = self.header.columns, self.of("start"), self.of("finish")
        if (
            start
            and start.holds_dates
            and finish
            and finish.mostly(Content.NUMBER)
            and not finish.holds_dates
        ):
            del columns["finish"]
        if start and names_day_of_work(self.header.titles.get(start.at, "")):
            return
        for name in ("due", "deadline"):
            due = self.of(name)
            full = due and (name == "due" or not start or 2 * len(due) > len(start))
            if (
                due
                and full
                and "finish" not in columns
                and _is_finish(due, start, self.of("duration"))
            ):
                columns["finish"] = columns.pop(name)

    def _find_orders(self) -> None:
        """“Job” and “Job no.” name an operation in one shop, and a whole order in another."""
        columns, rivals = self.header.columns, self.header.rivals
        for name in ("id", "name") if "project" not in columns else ():
            for at in (columns[name], *rivals.get(name, ())) if name in columns else ():
                column = self.contents[at]
                if self.hints[at] == "project" and 0 < column.distinct <= len(column) / 2:
                    others = [each for each in (columns.pop(name), *rivals[name]) if each != at]
                    columns["project"], rivals[name] = at, others[1:]
                    if others:
                        columns[name] = others[0]
                    return


def _is_finish(
    due: ColumnContents, start: ColumnContents | None, duration: ColumnContents | None
) -> bool:
    """A due date on each row is its finish, unless the row's duration ends well before it."""
    if due.distinct == 1 < len(due):
        return False
    if duration is None:
        return lookalikes.in_order(start, due, 0.5) if start else due.distinct > len(due) / 2
    rows = zip(start.moments, due.moments, duration.moments, strict=True) if start else ()
    fits = [(b - a) / 2 <= days <= b - a + 1 for a, b, days in rows if a and b and days is not None]
    return 2 * sum(fits) > len(fits)


def _has_odd_dates(name: str, column: ColumnContents) -> bool:
    """Dates in a spelling that cannot be read are to be mended, not passed over."""
    odd = sum(bool(re.search(r"\d\D+\d", text)) and len(text) < 30 for text in column.texts)
    return name in ("start", "finish") and column.mostly(Content.TEXT) and 2 * odd > len(column)
