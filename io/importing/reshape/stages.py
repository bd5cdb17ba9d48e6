"""Stages side by side: each order's row has the times of all its stages."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from recrew.io.formats.grid import Broken, Grid, Origin, Row
from recrew.io.importing.detection.columns.lookalikes import holds_time_stamps, in_order
from recrew.io.importing.detection.contents import LENGTHS, ColumnContents, Content, content_of
from recrew.io.importing.detection.headers import SEARCHED_ROWS
from recrew.io.importing.reshape.flat_list import FlatList, picked
from recrew.io.schema.keywords import hint_in
from recrew.io.schema.titles import field_named
from recrew.io.values.text import text_of

STAGES = "stages"
_TOP_ROWS = 15
_FEWEST_DAYS = 3
_TIMES = "start", "finish", "duration"
_OF_A_STAGE = (*_TIMES, "crew", "station", "actual_start", "actual_finish")
_NOT_OF_A_STAGE = "id", "wbs", "predecessors", "status", "percent", "remaining", "level"
_WORDS = re.compile(
    r"(?:计划|实际|预计)|(?:开始|结束|完成|开工|完工)(?:日期|时间)?|工时|工期|[^\s_/()-]+?(?=[\s_/()-]|$|计划|实际|开始|结束|完成|开工|完工|工时|工期)"
)
_VERSION = re.compile(
    r"(?i)plan(ned)?|sched\w*|act(ual)?|base\w*|bl\d*|early|earliest|late|latest|forecast|target"
    r"|revised|original|new|current|project|计划|实际|预计|最早|最晚|最迟|基线|项目"
)


@dataclass(frozen=True)
class StageTable:
    grid: Grid
    header_row: int
    titles: dict[int, str]
    stages: dict[str, dict[str, int]]
    """By a stage's name, the columns of its fields."""
    is_guess: bool = False
    """Whether nothing but the order of their dates says that the columns are stages."""

    def as_rows(self) -> Grid:
        """An operation for each stage that has a time. Each row of the sheet is an order."""
        body = [row for row in self.grid if row.number > self.header_row]
        staged = {at for columns in self.stages.values() for at in columns.values()}
        kept = dict(enumerate(at for at in sorted(self.titles) if at not in staged))
        used = [name for name in _OF_A_STAGE if any(name in each for each in self.stages.values())]
        own = {name: at for at, name in enumerate(dict.fromkeys(["name", *used]), len(kept))}
        fields: dict[str, int | None] = dict.fromkeys((*_NOT_OF_A_STAGE, *_TIMES))
        fields |= {"project": self._order_column(kept, body), **own}
        titles = {at: self.titles[source] for at, source in kept.items()}
        sources = {
            stage: kept
            | {own[name]: at for name, at in columns.items()}
            | {own["name"]: min(columns.values())}
            for stage, columns in self.stages.items()
        }
        if "duration" in own:  # Its title may give the unit.
            at = next(each["duration"] for each in self.stages.values() if "duration" in each)
            titles[own["duration"]] = self.titles[at]
        header = Origin(self.grid.title, self.header_row, next(iter(sources.values())))
        flat = FlatList(header, titles, fields)
        for row in body:
            for stage, columns in self.stages.items():
                # “Done” or “no” in place of its time says that a stage is not to be planned.
                times = (row.cells.get(columns.get(name, -1)) for name in _TIMES)
                if any(isinstance(x, Broken) or re.search(r"\d", text_of(x)) for x in times):
                    cells = picked(row, sources[stage]) | {own["name"]: stage}
                    flat.add(row, cells, Origin(self.grid.title, row.number, sources[stage]))
        return flat.grid(STAGES, [self.grid])

    def _order_column(self, kept: dict[int, int], body: Sequence[Row]) -> int | None:
        """The column that best tells the rows apart, and of those the one titled as an order."""

        def merit(at: int) -> tuple[bool, bool, bool]:
            column, title = ColumnContents(body[:SEARCHED_ROWS], kept[at]), self.titles[kept[at]]
            is_order = "project" in (hint_in(title), (field_named("operations", title) or [""])[0])
            is_apart = column.distinct > 0.9 * len(column) and not column.holds_dates
            return is_apart, is_order, column.mostly(Content.TEXT)

        return max(kept, key=merit, default=None)


def find_stages(grid: Grid, within: range | None = None) -> StageTable | None:
    """Unless the user points `within` columns, stages must have starts and follow each other."""
    head, guess = list(islice(grid, SEARCHED_ROWS)), None
    for at, row in enumerate(head[:_TOP_ROWS]):
        body = head[at + 1 :]
        # A second row of titles, or a heading, may stand before the first order.
        if not any(_has_times(each, within) for each in body[:3]) or _has_times(row, within):
            continue
        groups = _groups(head[at - 1], row) if at else {}
        titles = {column: text_of(cell) for column, cell in row.cells.items()}
        columns = [column for column in titles if within is None or column in within]
        # What stands over several stages is a department, and not the name of one.
        for over in (groups, {}):
            stages = _stages({c: (over.get(c, ""), titles[c]) for c in columns}, body, bool(within))
            if len(stages) > 1 and (within or _follow_each_other(stages, body)):
                return StageTable(grid, row.number, groups | titles, stages)
        if not within and len(stages := _days_in_turn(titles, body)) >= _FEWEST_DAYS:
            guess = StageTable(grid, row.number, groups | titles, stages, is_guess=True)
    return guess


def _days_in_turn(titles: dict[int, str], body: Sequence[Row]) -> dict[str, dict[str, int]]:
    """Columns of dates that follow each other, under titles that say nothing of their times."""
    columns = [ColumnContents(body, at) for at in islice(titles, 80)]
    fullest = max(map(len, columns))
    chain: list[ColumnContents] = []
    for each in reversed(columns):
        is_open = hint_in(titles[each.at]) in (None, "when", "name", "label", "station", "line")
        is_dated = each.mostly(Content.DATE) and not holds_time_stamps(each)
        is_full = is_open and is_dated and 3 * len(each) > fullest
        if is_full and (not chain or in_order(each, chain[0], 0.8)):
            chain.insert(0, each)
    return {titles[each.at]: {"start": each.at, "finish": each.at} for each in chain}


def _has_times(row: Row, within: range | None) -> bool:
    if within:
        kinds = {content_of(row.cells.get(at)) for at in within}
        return not kinds.isdisjoint((Content.DATE, *LENGTHS))
    return sum(content_of(cell) is Content.DATE for cell in islice(row.cells.values(), 80)) > 1


def _groups(above: Row, row: Row) -> dict[int, str]:
    """What stands over each column. A name holds until the next, as in a file with no merges."""
    names = {at: text_of(cell) for at, cell in above.cells.items()}
    groups, current = dict[int, str](), ""
    for at in range(max(row.cells) + 1) if len(names) > 1 else ():
        if at in names or not above.spans:
            current = names.get(at, current)
            width = (above.spans or {}).get(at, (1, 1))[1]
            groups |= dict.fromkeys(range(at, at + min(width, 100)), current)
    return {at: name for at, name in groups.items() if name}


def _stages(
    titles: dict[int, tuple[str, str]], body: Sequence[Row], is_told: bool
) -> dict[str, dict[str, int]]:
    stages: dict[str, dict[str, int]] = {}
    for at, (group, title) in titles.items():
        words = [word for word in _WORDS.findall(title) if not _names_field(word)]
        name = " ".join(word for word in words if not _VERSION.fullmatch(word))
        if group and group != title and not _VERSION.fullmatch(group):
            name = group
        field = hint_in(title)
        if (
            is_told
            and field not in _OF_A_STAGE
            and "实际" not in title
            and "actual" not in title.lower()
        ):
            column = ColumnContents(body, at)
            dated = column.holds_dates or column.count(Content.DATE, Content.DATE_RANGE) > 2
            field = "start" if dated else "duration" if column.mostly(*LENGTHS) else ""
            name = name or title
        if name and field in _OF_A_STAGE:
            stages.setdefault(name, {}).setdefault(field, at)
    timed = {name: each for name, each in stages.items() if not each.keys().isdisjoint(_TIMES)}
    # Where the days stand apart from the starts, their titles may differ a little.
    lone = [[x for x in timed.values() if x.keys() == {name}] for name in ("start", "duration")]
    if len(lone[0]) == len(lone[1]):
        for stage, length in zip(*lone, strict=True):
            stage["duration"] = length.pop("duration")
        timed = {name: each for name, each in timed.items() if each}
    if not is_told:
        return {n: each for n, each in timed.items() if "start" in each and len(each) > 1}
    for each in timed.values():
        # A stage with one date takes that day.
        if "duration" not in each:
            each.setdefault("finish", each.setdefault("start", each.get("finish", 0)))
    return timed


def _names_field(word: str) -> bool:
    return hint_in(word) in (*_OF_A_STAGE, "when")


def _follow_each_other(stages: dict[str, dict[str, int]], body: Sequence[Row]) -> bool:
    """Two versions of the same dates, such as a baseline and a forecast, overlap instead."""
    follows: list[bool] = []
    for first, second in pairwise(stages.values()):
        columns = first["start"], first.get("finish", first["start"]), second["start"]
        times = zip(*(ColumnContents(body, at).moments for at in columns), strict=True)
        # Of many stages, some run side by side.
        follows += [
            a <= c if len(stages) > 3 else a < c and b <= c for a, b, c in times if a and b and c
        ]
    return 2 * sum(follows) > len(follows)
