"""Guesses, from contents alone, the columns that no title explains."""

from collections.abc import Iterator, Sequence
from itertools import permutations
from random import Random

from recrew.io.formats.grid import Cell
from recrew.io.importing.detection.columns import lookalikes
from recrew.io.importing.detection.columns.assignment import ColumnAssignment
from recrew.io.importing.detection.contents import ColumnContents, Content
from recrew.io.schema.keywords import names_day_of_work, names_item, names_period, names_place
from recrew.io.values.text import split, text_of

_MOST_RESOURCES = 8
_FEW = 5
_MOSTLY_FREE = 0.25
"""Names that are booked twice more often than this are as likely customers, or kinds of work."""
_FITS = 0.3
"""Numbers are taken for durations if this share of them lead to the next row's start."""


class ByContents(ColumnAssignment):
    def guess(self) -> None:
        self._plan_by_actuals()
        self._guess_times()
        if self.header.has(["start finish duration due deadline"]):
            self._guess_name()
            self._guess_the_rest()
            self._find_resources()
            self._find_due_dates()

    def _guess(self, name: str, column: ColumnContents) -> None:
        self.header.columns[name] = self.header.guessed[name] = column.at

    def _plan_by_actuals(self) -> None:
        """An export of work under way may have no dates but the actual ones."""
        actual = self.of("actual_start")
        if (
            actual
            and actual.holds_dates
            and len(actual) >= self.half_full
            and not (self.of("start") or self.of("finish"))
        ):
            for name in ("start", "finish"):
                if column := self.of(f"actual_{name}"):
                    del self.header.columns[f"actual_{name}"]
                    self._guess(name, column)

    def _guess_times(self) -> None:
        dated = [
            column
            for column in self.free()
            if column.mostly(Content.DATE, Content.DATE_RANGE)
            and self.hints[column.at] in (None, "when")
            and len(column) >= self.half_full
        ]
        dated = [column for column in dated if not lookalikes.holds_time_stamps(column)] or dated
        start, finish = self.of("start"), self.of("finish")
        # A due date stands in for the finish only where nothing beside the start does.
        beside = (
            x for x in dated if start and x.at == start.at + 1 and lookalikes.in_order(start, x)
        )
        if finish and self.hints[finish.at] == "due" and any(beside):
            self.header.columns.setdefault("due", self.header.columns.pop("finish"))
            finish = None
        if start and (
            finish
            or self.of("duration")
            or "times" in self.header.aids
            or _holds_both_ends(start)
            or names_day_of_work(self.header.titles.get(start.at, ""))
        ):
            return
        pairs = permutations([*filter(None, (start, finish)), *dated[:6]], 2)
        for first, last in pairs:
            # A start and its finish stand together, with at most a time or a duration between.
            is_near = abs(last.at - first.at) <= 2 or (finish and len(dated) == 1)
            fits = (start or first) is first and (finish or last) is last
            if fits and is_near and lookalikes.in_order(first, last):
                for name, column in (("start", first), ("finish", last)):
                    if column in dated:
                        self._guess(name, column)
                return
        if self.of("duration"):  # A date that most rows share is no start of each.
            dated = [column for column in dated if 3 * column.distinct > len(column)]
        if not start and finish and dated and self.hints[finish.at] == "due":
            self.header.columns.setdefault("due", self.header.columns.pop("finish"))
            finish = None
        if not start and not finish and dated:
            self._guess("start", start := dated[0])
        if not self.of("duration") and not (start and (finish or _holds_both_ends(start))):
            self._guess_duration(start)

    def _guess_duration(self, start: ColumnContents | None) -> None:
        free = [each for each in self.free() if self.hints[each.at] in (None, "when")]
        worded = [x for x in free if x.mostly(Content.LENGTH) and lookalikes.has_units(x)]
        numbers = [each for each in free if each.mostly(Content.NUMBER) and not _counts_rows(each)]
        counted = [x for x in numbers if names_period(self.header.titles.get(x.at, ""))]
        if counted and not start and not self.of("predecessors"):
            self._guess("start", counted[0])
        elif worded:
            self._guess("duration", worded[0])
        elif not start and numbers and (self.of("predecessors") or self.hints[numbers[0].at]):
            self._guess("duration", numbers[0])
        elif start and numbers and self.header.row:
            best = max(numbers, key=lambda each: lookalikes.fit_as_durations(each, start))
            if lookalikes.fit_as_durations(best, start) >= _FITS:
                self._guess("duration", best)

    def _guess_name(self) -> None:
        """Names change nothing in the plan, so this guess needs no confirmation."""
        named = self.of("name")
        if (
            named
            and 2 * named.own_count > self.half_full
            and (named.distinct > 1 or len(named) < 5)
        ):
            return
        timed = self.of("start") or self.of("finish") or self.of("duration")
        rows = [at for at, cell in enumerate(timed.by_row) if cell is not None] if timed else []

        def variety(column: ColumnContents) -> int:
            cells = (column.by_row[at] for at in rows)
            return len({text for cell in cells if 0 < len(text := text_of(cell)) < 120})

        texts = [
            each
            for each in self.free()
            if each.mostly(Content.TEXT)
            and self.hints[each.at] in (None, "label", "name")
            and not lookalikes.looks_like_links(each, self._keys(), self.of("start"))
        ]
        if self.header.has(["id"]):  # Beside IDs, a column of codes is a drawing or a part.
            texts = [each for each in texts if not lookalikes.holds_codes(each)]
        best = max(texts, key=variety, default=None)
        if not (best and self.hints[best.at] == "name"):
            best = self._item() or best
        is_titled = best and self.hints[best.at] == "name"
        is_worded = best and not lookalikes.holds_codes(best)
        is_telling = best and is_worded and (best is self._item() or 2 * variety(best) > len(rows))
        if not named and not (is_titled or is_telling) and (order := self._order(len(rows))):
            self.header.columns["name"] = order.at
        elif best and variety(best) > (variety(named) if named else 0):
            self.header.columns["name"] = best.at
        elif not self.header.has(["id name wbs"]):
            others = (self.of(name) for name in ("project", "station", "crew"))
            numbers = [x for x in self.free() if self.hints[x.at] is None and self.header.row]
            if other := next(filter(None, (*others, *numbers)), None):
                self.header.columns["name"] = other.at

    def _item(self) -> ColumnContents | None:
        """The column that best says what is made: in words rather than by a code."""
        items = (
            each
            for each in self.free()
            if names_item(self.header.titles.get(each.at, ""))
            and (each.mostly(Content.TEXT) or lookalikes.holds_codes(each))
            and each.distinct > 1
        )
        return max(
            items,
            key=lambda x: (not lookalikes.holds_codes(x), x.mostly(Content.TEXT), x.distinct),
            default=None,
        )

    def _order(self, rows: int) -> ColumnContents | None:
        """The column of orders, if most rows have one of their own."""
        orders = (each for each in self.free() if self.hints[each.at] == "project")
        return next((x for x in (*orders, self.of("project")) if x and 2 * x.distinct > rows), None)

    def _keys(self) -> list[ColumnContents]:
        """The columns by which a link may name a row."""
        return [column for name in ("id", "wbs", "name") if (column := self.of(name))]

    def _guess_the_rest(self) -> None:
        for name, column in self._lookalikes():
            if name not in self.header.columns and column.at not in self.header.guessed.values():
                self._guess(name, column)

    def _find_resources(self) -> None:
        """A column whose values take one job at a time is guessed. The others are only offered."""
        if self.of("station"):
            return
        columns = list(filter(self._may_be_resource, self.free()))
        columns.sort(key=lambda each: not names_place(self.header.titles.get(each.at, "")))
        sure = [each for each in columns if self._takes_one_at_a_time(each)]
        if named := next(filter(lookalikes.names_machines, columns), None):
            self._guess("station", named)
            return
        if sure and not self.of("crew") and self.hints[sure[0].at] in (None, "id", "line"):
            self._guess("station", min(sure, key=lambda each: each.distinct))
            return
        for each in columns[:_MOST_RESOURCES]:
            is_crew = not self.of("crew") and lookalikes.looks_like_people(each)
            self.header.offered[each.at] = "crew" if is_crew else "station"

    def _may_be_resource(self, column: ColumnContents) -> bool:
        hint = self.hints[column.at]
        if (
            hint not in (None, "label", "id", "name", "line", "crew")
            or names_item(self.header.titles.get(column.at, ""))
            or len(column) < self.half_full
            or column.count(Content.ERROR)
            or not lookalikes.holds_few_names(column)
        ):
            return False
        # Numbers are mostly amounts. Those of machines start at 1.
        is_numbered = min(column.texts) > "0" and self._takes_one_at_a_time(column)
        return column.mostly(Content.TEXT) or hint == "line" or is_numbered

    def _find_due_dates(self) -> None:
        """Dates that lie after the work, under a title that says nothing, are offered."""
        last = self.of("finish") or self.of("start")
        if not last or self.of("due") or self.of("deadline"):
            return
        for each in self.free():
            is_dated = each.mostly(Content.DATE) and not lookalikes.holds_time_stamps(each)
            is_open = self.hints[each.at] in (None, "when") and each.at in self.header.titles
            if is_dated and is_open and lookalikes.in_order(last, each, 0.7):
                self.header.offered[each.at] = "deadline"

    def _double_bookings(self, names: Sequence[Cell | None]) -> float:
        start = self.of("start")
        return lookalikes.double_bookings(names, start, self.of("finish") or start) if start else 0

    def _takes_one_at_a_time(self, column: ColumnContents) -> bool:
        """Although work runs side by side, and unlike the same names dealt out by chance."""
        names = column.by_row
        by_chance = self._double_bookings(Random(0).sample(names, len(names)))
        project = self.of("project")
        if project and len(set(zip(names, project.by_row, strict=True))) < 2 * column.distinct:
            return False  # Then it is the orders' own work that runs in turn.
        return by_chance * len(column) >= 5 and 8 * self._double_bookings(names) < by_chance

    def _find_linked_ids(self) -> None:
        """With no ID column, the one that the links name is that."""
        links = self.of("predecessors")
        if not links or self.header.has(["id wbs"]):
            return
        named = {item for text in links.texts for item in split(text)}
        for column in self.free():
            is_key = column.mostly(Content.TEXT) and column.distinct == len(column)
            if is_key and not named.isdisjoint(column.texts) and lookalikes.holds_codes(column):
                self.header.columns["id"] = column.at
                return

    def _lookalikes(self) -> Iterator[tuple[str, ColumnContents]]:
        start = self.of("start")
        unexplained = [each for each in self.free() if self.hints[each.at] is None]
        if "id" not in self.header.columns and "wbs" not in self.header.columns:
            first = min(self.contents)
            if counter := next((c for c in unexplained if c.at == first and _counts_rows(c)), None):
                self.header.columns["id"] = counter.at
                unexplained.remove(counter)
        self._find_linked_ids()
        keys = self._keys()
        for column in unexplained:
            title = self.header.titles.get(column.at, "")
            if names_place(title) or names_item(title):
                continue  # Whether it keeps work apart is asked with what runs in sequence.
            if "successors" not in self.header.aids and lookalikes.looks_like_links(
                column, keys, start
            ):
                yield "predecessors", column
            elif len(unexplained) > _FEW:
                continue  # Among so many, one is bound to look like people or orders.
            elif "project" not in self.hints.values() and lookalikes.looks_like_orders(
                column, start
            ):
                yield "project", column
            elif (
                column.at in self.header.titles
                and lookalikes.looks_like_people(column)
                and self._double_bookings(column.by_row) <= _MOSTLY_FREE
            ):
                yield "crew", column


def _holds_both_ends(column: ColumnContents) -> bool:
    return bool(column.count(Content.DATE_RANGE)) or column.mostly(Content.PERIOD)


def _counts_rows(column: ColumnContents) -> bool:
    numbers = [moment for moment in column.moments if moment is not None]
    rising = numbers == sorted(set(numbers)) and len(numbers) > 2
    return (
        rising and column.mostly(Content.NUMBER) and numbers[-1] - numbers[0] < 1.5 * len(numbers)
    )
