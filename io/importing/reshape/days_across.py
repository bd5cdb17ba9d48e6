"""Days across the columns: a row's marks, quantities or colours say when its work is done."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from recrew.engine.messages import Message, tr
from recrew.io.formats.grid import Broken, Cell, Grid, Origin, Row
from recrew.io.importing.detection.contents import Content, content_of
from recrew.io.importing.detection.day_rows import says_away
from recrew.io.importing.detection.headers import SEARCHED_ROWS
from recrew.io.importing.detection.side_rows import ONLY_PLANNED, side_rows
from recrew.io.importing.report import ImportReport, Place
from recrew.io.importing.reshape.day_axis import (
    DayRow,
    When,
    columns_of,
    counted_days,
    day_row,
    is_aside,
    periods,
    worded_row,
)
from recrew.io.importing.reshape.flat_list import FlatList, picked
from recrew.io.importing.reshape.worded_days import MONTH, WEEK, worded
from recrew.io.schema.keywords import says_actual
from recrew.io.values.dates import bare_number
from recrew.io.values.text import is_blank, text_of

DAYS, JOBS = "days", "jobs"
_TOP_ROWS = 30
_SHADED = 0.85
"""A colour that fills this share of a column is a rest day's shading, not a bar."""
_TOTAL = re.compile(r"(?i)(\b(sub)?totals?|[合小总累]计|合計|итого|всего|합계|summe)\W*$")
_MARK = re.compile(r"\W*|.|(.)\1+", re.DOTALL)


class Bar(NamedTuple):
    """A row under the days, with the columns that it marks and the dates of all columns."""

    row: Row
    marked: list[int]
    periods: dict[int, tuple[When, When]]


def find_day_grid(grid: Grid, within: range | None = None) -> "DayGrid | None":
    """`within` are the columns that the user says are days."""
    rows = [found for row in islice(grid, _TOP_ROWS) if (found := day_row(row, within))]
    if not rows:
        rows = [found for row in islice(grid, _TOP_ROWS) if (found := worded_row(row, within))]
        # Weeks that are numbered anew under each month are dated by those months.
        rows = [each for each in rows if each.unit == MONTH] or rows
    if within and not rows:
        rows = [found for row in islice(grid, _TOP_ROWS) if (found := counted_days(row, within))][
            :1
        ]
    near = [each for each in rows if each.row.number <= rows[0].row.number + 3]

    def merit(days: DayRow) -> tuple[bool, bool, int]:
        is_dated = all(isinstance(label, date) for label in days.labels.values())
        is_fine = len(days.labels) > 0.3 * max(len(each.labels) for each in near)
        return is_fine, is_dated, len(days.labels)

    return DayGrid(grid, max(near, key=merit)) if near else None


class DayGrid:
    def __init__(self, grid: Grid, days: DayRow) -> None:
        self.grid, self.days, self.columns = grid, days, columns_of(days)
        self._day_columns = {at for at in self.columns if not is_aside(days, at)}
        head = list(islice(grid, SEARCHED_ROWS))
        end = head.index(days.row) + 1
        while end < len(head) and self._continues_header(head[end]):
            end += 1
        self._top, self._sample = head[:end], head[end:]
        self._is_counted = False

    @cached_property
    def is_marked(self) -> bool:
        """Whether rows with a label have marks, and those are no dates."""
        marked = [row for row in self._sample if self._labels(row) and self.marked(row)]
        values = [list(self._values(row).values()) for row in marked]
        dated = sum(any(content_of(c) is Content.DATE for c in each) for each in values)
        return 2 * dated < len(marked)

    @property
    def is_roster(self) -> bool:
        """Whether half the rows, or more, have days off."""
        rows = [values for row in self._sample if (values := self._values(row).values())]
        return 0 < len(rows) <= 2 * sum(any(map(says_away, each)) for each in rows)

    @cached_property
    def names_jobs(self) -> bool:
        """Whether the cells name the work, as on a board with a row for each machine."""
        rows = [{c for c in self._values(row).values() if _is_name(c)} for row in self._sample]
        filled = sum(bool(self._values(row)) for row in self._sample)
        return 2 * sum(len(names) > 1 for names in rows) >= filled and len(set().union(*rows)) > 3

    @property
    def has_names(self) -> bool:
        """Whether most of the filled cells hold words, and not marks or quantities."""
        cells = [cell for row in self._sample for cell in self._values(row).values()]
        return 2 * sum(map(_is_name, cells)) > len(cells)

    def marked(self, row: Row) -> list[int]:
        """The columns in which the row has a mark, a quantity or a bar's colour."""
        if any(_TOTAL.search(c) for c in self._labels(row).values() if isinstance(c, str)):
            return []
        values = {at: cell for at, cell in self._values(row).items() if not says_away(cell)}
        if self._has_quantities and not all(isinstance(cell, str) for cell in values.values()):
            values = {at: cell for at, cell in values.items() if not _is_name(cell)}  # Remarks.
        columns = {at + step for at in values for step in range(_width(row, at))}
        if not self._has_quantities:
            columns.update(self.coloured(row))
        return sorted(at for at in columns if at in self.columns)

    def coloured(self, row: Row) -> dict[int, str]:
        """The colours of the row's bar: not those that shade a whole column or the whole row."""
        return {at: c for at, c in self._fills(row).items() if (at, c) not in self._shading}

    def bars(self, report: ImportReport) -> Iterator[Bar]:
        """Each row under the header. Further down, the days may be headed anew."""
        dates = self._periods(self.days, self._top[:-1] or self._top, report)
        above, in_header = list[Row](), False
        for row in islice(self.grid, len(self._top), None):
            if self._may_head(row) and (days := day_row(row, self.columns)):
                dates = self._periods(days, [*self._top, *above[-2:]], report)
                in_header = True
            elif not (in_header := in_header and self._continues_header(row)):
                yield Bar(row, [at for at in self.marked(row) if at in dates], dates)
            above.append(row)

    def as_rows(self, report: ImportReport) -> Grid:
        """An operation for each row, from its first mark to its last."""
        start, finish = self.columns[0], self.columns[0] + 1
        kept = self._kept_columns(added=2)
        bars = list(self.bars(report))
        flat = self._flat_list(kept, {"start": start, "finish": finish})
        self._tell_doubts(bars, report)
        for row, marked, dates in bars:
            cells, columns = picked(row, kept), kept
            if marked and cells:
                # A formula that counts the marks may miss some, which makes no milestone.
                cells = {at: cell for at, cell in cells.items() if cell != 0}
                cells |= {start: dates[marked[0]][0], finish: dates[marked[-1]][1]}
                columns = kept | {start: marked[0], finish: marked[-1]}
            if cells:
                flat.add_in_place(row, cells, Origin(self.grid.title, row.number, columns))
        return flat.grid(DAYS, [self.grid])

    def as_jobs(self, report: ImportReport) -> Grid:
        """An operation for each run of cells that name the same job."""
        name, start, finish = range(self.columns[0], self.columns[0] + 3)
        kept, bars = self._kept_columns(added=3), list(self.bars(report))
        flat = self._flat_list(kept, {"id": None, "name": name, "start": start, "finish": finish})
        beside = side_rows([replace(x.row, cells=self._labels(x.row)) for x in bars], drawn=True)
        if beside:
            report.note(Place(self.grid.title, min(beside)), ONLY_PLANNED, major=True)
        for bar in (each for each in bars if each.row.number not in beside):
            for job, first, last in self._runs(bar):
                times = {start: bar.periods[first][0], finish: bar.periods[last][1]}
                columns = kept | {name: first, start: first, finish: last}
                origin = Origin(self.grid.title, bar.row.number, columns)
                flat.add(bar.row, {**picked(bar.row, kept), name: job, **times}, origin)
        return flat.grid(JOBS, [self.grid])

    def _periods(
        self, days: DayRow, above: Sequence[Row], report: ImportReport
    ) -> dict[int, tuple[When, When]]:
        every = periods(days, above, self.grid.title, report)
        self._is_counted = any(isinstance(first, int) for first, _ in every.values())
        return {at: period for at, period in every.items() if at not in self._of_actuals}

    def _runs(self, bar: Bar) -> list[tuple[str, int, int]]:
        """A job goes on through its colour, and over days on which no row has work."""
        runs: list[tuple[str, int, int]] = []
        for at in bar.marked:
            job = text_of(bar.row.cells.get(at))
            goes_on = runs and self._worked.isdisjoint(range(runs[-1][2] + 1, at))
            if goes_on and job in ("", runs[-1][0]):
                runs[-1] = runs[-1][0], runs[-1][1], at
            elif job:
                runs.append((job, at, at))
        return runs

    def _tell_doubts(self, bars: Sequence[Bar], report: ImportReport) -> None:
        title, head = self.grid.title, self.days.row
        others = [at for at, cell in head.cells.items() if isinstance(cell, date)]
        others = [at for at in others if at not in self.columns]
        if unread := next((at for at in others if any(at in x.row.cells for x in bars)), 0):
            message = Message(
                "This day is out of step with the others, so its cells were not read."
            )
            remedy = Message("Put the days in order.")
            report.note(Place(title, head.number, unread), message, remedy, major=True)
        if nameless := next((x for x in bars if x.marked and not self._labels(x.row)), None):
            message = Message("Rows that have marks but no name were left out.")
            place = Place(title, nameless.row.number, nameless.marked[0])
            report.note(place, message, Message("Name them, if they are work."), major=True)
        busy = Counter(at for bar in bars for at in bar.marked)
        for row, marked, dates in bars:
            own = {dates[at] for at in marked}
            between = range(marked[0], marked[-1]) if marked else ()
            if any(busy[at] and at in dates and dates[at] not in own for at in between):
                message = Message("Rows whose marks have gaps were read as one job, gaps included.")
                report.note_once(Place(title, row.number, marked[0]), message, major=True)
                return

    @cached_property
    def _of_actuals(self) -> set[int]:
        """Where each day has a column for what was planned, and one for what was done."""
        band = [row for row in self._top if row.number >= self.days.row.number - 2]
        titles = ((at, cell) for row in band for at, cell in self._values(row).items())
        columns = {at for at, cell in titles if isinstance(cell, str) and says_actual(cell)}
        return columns if 4 * len(columns) >= len(self.columns) else set()

    @cached_property
    def _worked(self) -> set[int]:
        return {at for row in islice(self.grid, len(self._top), None) for at in self.marked(row)}

    def _flat_list(self, kept: dict[int, int], fields: dict[str, int | None]) -> FlatList:
        titles = {at: self._titles[source] for at, source in kept.items() if source in self._titles}
        if self._is_counted:  # The title tells the reader what the numbers count.
            weeks = self.days.unit == WEEK
            titles[fields["start"] or 0] = tr("Start (weeks)") if weeks else tr("Start (days)")
        columns = kept | {at: self.columns[0] for at in fields.values() if at is not None}
        return FlatList(Origin(self.grid.title, self._top[-1].number, columns), titles, fields)

    def _kept_columns(self, added: int) -> dict[int, int]:
        """Those before the days keep their places. Titled ones after them follow the new ones."""
        after = sorted(at for at in self._titles if at >= self.columns.stop)
        before = {at: at for at in range(self.columns[0])}
        return before | dict(enumerate(after, self.columns[0] + added))

    @cached_property
    def _titles(self) -> dict[int, str]:
        """From the fullest row about the days, and the rows under that."""
        band = [row for row in self._top if row.number >= self.days.row.number - 3]
        texts = [
            {at: text_of(c) for at, c in self._labels(row).items() if isinstance(c, str)}
            for row in band
        ]
        fullest = max(reversed(range(len(band))), key=lambda at: len(texts[at]))
        return {at: text for each in reversed(texts[fullest:]) for at, text in each.items()}

    def _labels(self, row: Row) -> dict[int, Cell]:
        return {at: cell for at, cell in row.cells.items() if at not in self.columns}

    def _values(self, row: Row) -> dict[int, Cell]:
        return {at: c for at, c in row.cells.items() if at in self._day_columns and _is_filled(c)}

    def _continues_header(self, row: Row) -> bool:
        """A row of weekdays, shifts or day numbers under the dates."""
        cells = list(self._values(row).values())
        if len(cells) < 0.7 * len(self.days.labels):
            return False
        kinds = {text_of(cell) for cell in cells}
        is_weekdays = 4 < len(kinds) < 8 and all(isinstance(c, str) and len(c) < 4 for c in cells)
        is_unlabelled = self._labels(row).keys() <= set(row.inherited)
        is_days = len(kinds) > 4 and day_row(row) is not None
        if self.days.unit == MONTH and len(cells) > len(self.days.labels):
            are_weeks = all(worded(x) or re.fullmatch(r"\D{0,3}[1-5]|I+|I?V", x) for x in kinds)
            is_days |= are_weeks and len(kinds) > 3 and len(cells) >= len(self.columns) - 1
        is_paired = any(isinstance(c, str) and says_actual(c) for c in cells[:2])
        return is_unlabelled or is_weekdays or is_days or is_paired

    def _may_head(self, row: Row) -> bool:
        first = row.cells.get(self.columns[0])
        labels = self._labels(row)
        return isinstance(first, date) or (bool(first) and labels == self._labels(self.days.row))

    def _fills(self, row: Row) -> dict[int, str]:
        first, stop = self.columns[0], self.columns.stop
        fills = {
            at: colour
            for left, right, colour in row.fills
            for at in range(max(left, first), min(right + 1, stop))
        }
        # A heading's band, or a stripe, also runs under the labels.
        beside = {colour for left, right, colour in row.fills if left < first <= right + 1}
        counts = Counter(fills.values())
        bands = {c for c in beside if 2 * counts[c] > len(self.columns)}
        return {at: colour for at, colour in fills.items() if colour not in bands}

    @cached_property
    def _shading(self) -> set[tuple[int, str]]:
        """A colour that shades some columns also does so where bars cover much of another."""
        rows = [fills for row in self._sample if (fills := self._fills(row))]
        counts = Counter(each for fills in rows for each in fills.items())
        most = Counter(colour for _, colour in counts.elements())
        whole = Counter[str]()
        for (_, colour), count in counts.items():
            whole[colour] += count * (count >= max(_SHADED * len(rows), 3))
        shades = {colour for colour in most if 2 * whole[colour] > most[colour]}
        return {(at, colour) for at in self.columns for colour in shades}

    @cached_property
    def _has_quantities(self) -> bool:
        """Then colours only highlight cells. One number on a bar is its label."""
        rows = [self._values(row).values() for row in self._sample]
        counted = sum(sum(bare_number(cell) is not None for cell in each) > 1 for each in rows)
        return 3 * counted > sum(1 for row in self._sample if self._values(row) or row.fills)


def _is_filled(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bare_number(cell) != 0 and not is_blank(cell)
    return bool(cell) and not isinstance(cell, Broken)


def _is_name(cell: Cell) -> bool:
    return isinstance(cell, str) and bare_number(cell) is None and not _MARK.fullmatch(cell.strip())


def _width(row: Row, at: int) -> int:
    return row.spans.get(at, (1, 1))[1] if row.spans else 1
