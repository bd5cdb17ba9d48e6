"""Finds the days or weeks that head a sheet's columns, and works out their dates."""

import re
from calendar import monthrange
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import accumulate, pairwise
from statistics import median_low, mode
from typing import TypeAlias

from recrew.engine.messages import Message
from recrew.io.findings import Choice, Doubt
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.answers import THIS_FILE_ONLY
from recrew.io.importing.detection.day_rows import day_in
from recrew.io.importing.report import ImportReport, Place
from recrew.io.importing.reshape.worded_days import (
    DAY,
    MONTH,
    WEEK,
    WEEK_WORD,
    WEEKDAYS,
    YEAR,
    month_in,
    worded,
)
from recrew.io.schema.keywords import hint_in, is_total
from recrew.io.values.dates import bare_number, readings
from recrew.io.values.text import normal, text_of

When: TypeAlias = date | int
"""A date or, on a sheet that only counts its days, the number of days gone by."""
Label: TypeAlias = date | tuple[int, int]
"""A date or, where the year is not shown, (month or 0, day)."""

_FEWEST_DATES, _FEWEST_NUMBERS = 5, 7
_LEAP_YEAR = 2000
_LEADING_DAY = re.compile(r"\d\d?/\d\d?(/\d{2,4})?(?![\d/])|\d\d?月\d\d?日?|\d\d?\.\d\d\.(\d{4})?")
"""A week's first day, or a day with a remark after it."""
_COUNTED = "counted"


@dataclass(frozen=True)
class DayRow:
    """A row whose cells name days at even steps."""

    row: Row
    labels: dict[int, Label]
    unit: str = ""
    """What the labels count, where words say so and they are not plain dates or day numbers."""


def day_row(row: Row, within: range | None = None) -> DayRow | None:
    """`within` are columns that the user pointed at. Any two of the days stand for them all."""
    cells = {at: cell for at, cell in row.cells.items() if at > 0}
    if len(cells) < (2 if within else _FEWEST_DATES):
        return None
    for order in ("mdy", "dmy"):
        labels = {at: day for at, cell in cells.items() if (day := _label(cell, order))}
        run = _longest_run(_alike(labels), within)
        between = (
            (cells.get(at) for at in range(min(run), max(run)) if at not in run) if run else ()
        )
        if any(isinstance(cell, float) for cell in between) and not within:
            return None  # Sizes, such as 15, 15.5, 16.
        bare = all(isinstance(day, tuple) and not day[0] for day in run.values())
        if len(run) >= (2 if within else _FEWEST_NUMBERS if bare else _FEWEST_DATES):
            steps = [_step(a, b) for a, b in pairwise(run.values())]
            usual = median_low(steps)
            even = sum(step == usual or min(step, usual) > 27 for step in steps)
            if within or even >= 0.7 * len(steps):
                before = (normal(text_of(c)) for at, c in row.cells.items() if at < min(run))
                are_weeks = bare and any(re.match(rf"({WEEK_WORD}|周次?)\b", x) for x in before)
                return DayRow(row, run, WEEK if are_weeks else "")
    return None


def worded_row(row: Row, within: range | None = None) -> DayRow | None:
    """Days, weeks or months in words. Two months are enough if each heads several columns."""
    titles = {at: worded(c) for at, c in row.cells.items() if at > 0 and isinstance(c, str)}
    found = {at: each for at, each in titles.items() if each}
    if len(found) < 2:
        return None
    unit = mode(each.unit for each in found.values())
    labels = {at: each.label for at, each in found.items() if each.unit == unit}
    if unit == WEEKDAYS:  # A second week goes on counting.
        days = [label[1] for label in labels.values() if isinstance(label, tuple)]
        counted = accumulate(((b - a) % 7 for a, b in pairwise(days)), initial=days[0])
        labels = {at: (0, number) for at, number in zip(labels, counted, strict=True)}
    # A month's total may stand before its first week.
    labels = dict(sorted((at, label) for label, at in {x: at for at, x in labels.items()}.items()))
    run = _longest_run(labels, within)
    is_wide = unit == MONTH and all(b - a > 3 for a, b in pairwise(run))
    return DayRow(row, run, unit) if len(run) >= (2 if within or is_wide else 4) else None


def counted_days(row: Row, within: range) -> DayRow | None:
    """For columns that the user says are days, under titles that are no dates, such as `W1`."""
    if 2 * sum(at in row.cells for at in within) <= len(within) or len(within) < 2:
        return None
    return DayRow(row, {at: (0, number) for number, at in enumerate(within, 1)}, DAY)


def _label(cell: Cell, order: str) -> Label | None:
    number = None if isinstance(cell, date) else bare_number(cell)
    if number is not None and 0 < number < 2000 and not number % 1:
        return 0, int(number)
    if number is not None and not readings(cell):
        return None
    leading = _LEADING_DAY.match(cell) if isinstance(cell, str) else None
    return day_in(cell, order) or (day_in(leading[0], order) if leading else None)


def _alike(labels: dict[int, Label]) -> dict[int, Label]:
    """Where most days are written without their year, all of them are taken so."""
    if 2 * sum(isinstance(x, tuple) and x[0] > 0 for x in labels.values()) <= len(labels):
        return labels
    return {at: (x.month, x.day) if isinstance(x, date) else x for at, x in labels.items()}


def _step(first: Label, second: Label) -> int:
    """The days from one label to the next; 0 if they are not written alike."""
    if isinstance(first, date) or isinstance(second, date):
        return (second - first).days if isinstance(first, date) and isinstance(second, date) else 0
    if first[0] and second[0]:
        days = (date(_LEAP_YEAR, *second) - date(_LEAP_YEAR, *first)).days % 366
        return 1 if (first, second) == ((2, 28), (3, 1)) else days
    if second[1] < first[1] <= 31 and first[1] > 21 and second[1] < 8:
        return max(1, second[1] + 30 - first[1]) if second[1] > 1 else 1
    return second[1] - first[1]


def _longest_run(labels: dict[int, Label], within: range | None) -> dict[int, Label]:
    runs: list[dict[int, Label]] = [{}]
    for at, label in labels.items():
        last = next(reversed(runs[-1].values()), None)
        if label == last and isinstance(label, date):
            continue  # Each of a day's shifts may have its date.
        if last and not 0 < _step(last, label) <= 31:
            runs.append({})
        runs[-1][at] = label
    meant = (run for run in runs if not within or sum(at in within for at in run) > 1)
    return max(meant, key=len, default={})


def columns_of(days: DayRow) -> range:
    """Also those under a day that is merged across its shifts, or a week across its days."""
    columns = list(days.labels)
    width = median_low(b - a for a, b in pairwise(columns))
    return range(columns[0], columns[-1] + (days.row.spans or {}).get(columns[-1], (1, width))[1])


def periods(
    days: DayRow, above: Sequence[Row], sheet: str, report: ImportReport
) -> dict[int, tuple[When, When]]:
    """By column, the start and the finish of work that fills it. `above` may name the month."""
    columns, dates = columns_of(days), _dates(days, above, sheet, report)
    numbers = [label[1] for label in days.labels.values() if isinstance(label, tuple)]
    points = {at: day.toordinal() for at, day in dates.items()} or dict(
        zip(days.labels, numbers, strict=True)
    )
    step = median_low([b - a for a, b in pairwise(points.values())] or [1])
    found: dict[int, tuple[When, When]] = {}
    edges = [*points.items(), (columns.stop, max(points.values()) + step)]
    for (left, point), (right, following) in pairwise(edges):
        length = following - point if step > 1 else 1
        # Counted days are written at the end of their stretch: 5, 10, 15.
        first = point if dates else point - (step if numbers[0] == step else min(numbers[0], 1))
        if step > 27 and dates and right == columns.stop:
            length = min(length, monthrange(dates[left].year, dates[left].month)[1])
        own = [at for at in range(left, right) if not is_aside(days, at)]
        # The columns under a week are its days, and those under a month share it.
        shared = (
            5 if length == 7 and len(own) == 5 else 6 if length == 7 == len(own) + 1 else length
        )
        parts = len(own) if 3 < len(own) <= shared else 1
        for place, at in enumerate(own):
            part = place if parts > 1 else 0
            start = first + shared * part // parts
            size = first + shared * (part + 1) // parts - start
            if not dates:
                found[at] = start, start + size
                continue
            day = date.fromordinal(start)
            is_working_week = size == 7 == length and day.weekday() == 0
            found[at] = day, day + timedelta(4 if is_working_week else size - 1)
    return found


def is_aside(days: DayRow, at: int) -> bool:
    """Whether a column between two days has a title of its own, such as “Total” or “Hours”."""
    title = days.row.cells.get(at)
    if at in days.labels or not isinstance(title, str):
        return False
    return bool(days.unit) or is_total(title) or hint_in(title) in ("duration", "crew", "heads")


def _dates(days: DayRow, above: Sequence[Row], sheet: str, report: ImportReport) -> dict[int, date]:
    """Empty if the days are only counted."""
    labels = {at: label for at, label in days.labels.items() if isinstance(label, tuple)}
    if not labels:
        return {at: label for at, label in days.labels.items() if isinstance(label, date)}
    left, place = min(labels), Place(sheet, days.row.number, min(labels))
    if days.unit == DAY or (days.unit != WEEK and max(day for _, day in labels.values()) > 31):
        return {}
    # The nearest row speaks first, and in it the cell that stands over the first day.
    cells = [
        cell
        for row in (days.row, *reversed(above))
        for at, cell in sorted(row.cells.items(), key=lambda c: (c[0] > left, abs(c[0] - left)))
        if row is not days.row or at < left or (at == left and labels[left][0])
    ]
    texts = [normal(text_of(cell)) for cell in (*cells, sheet)]
    month = labels[left][0] or next(filter(None, map(month_in, texts)), 0)
    year = next((int(found[0]) for text in texts if (found := YEAR.search(text))), 0)
    if days.unit == WEEKDAYS:
        given = (c for c in cells if isinstance(c, date) or bare_number(c) is None)
        if not (named := next((x for c in given if isinstance(x := day_in(c, "dmy"), date)), None)):
            return {}
        return {at: named + timedelta(n - 1 - named.weekday()) for at, (_, n) in labels.items()}
    if days.unit == WEEK:
        if labels[left][1] < 2 and not any(re.search(r"\b[ck]w", x) for x in texts):
            return {}  # Weeks of the project, not of the year.
        year = year or int(report.settle(_with_answer(_which_year(), r"20\d\d", report), place))
        monday = date.fromisocalendar(year, 1, 1)
        return {at: monday + timedelta(weeks=week - 1) for at, (_, week) in labels.items()}
    if not month:
        numbers = [day for _, day in labels.values()]
        doubt = _which_month(may_count=numbers == sorted(numbers))
        answer = report.settle(_with_answer(doubt, r"20\d\d-(0[1-9]|1[0-2])", report), place)
        if answer == _COUNTED:
            return {}
        year, month = map(int, answer.split("-"))
    year = year or int(report.settle(_with_answer(_which_year(), r"20\d\d", report), place))
    dates, previous = {}, 0
    for at, (own_month, day) in labels.items():
        following = own_month or (month % 12 + 1 if day < previous else month)
        year, month, previous = year + (following < month), following, day
        if (dated := date(year, month, 1) + timedelta(day - 1)).month == month:
            dates[at] = dated
    return dates


def _number(text: object) -> Choice:
    return Choice(str(text), Message("{number}", number=text))


def _with_answer(doubt: Doubt, form: str, report: ImportReport) -> Doubt:
    """The question, with an answer that is not among its choices but is well formed."""
    answer = report.answers.values.get(doubt.key, "")
    if not re.fullmatch(form, answer) or any(each.value == answer for each in doubt.choices):
        return doubt
    return Doubt(doubt.key, doubt.message, doubt.remedy, (*doubt.choices, _number(answer)))


def _which_month(may_count: bool) -> Doubt:
    first = date.today().replace(day=15)
    months = [_number(f"{first + timedelta(30.4 * step):%Y-%m}") for step in (*range(10), -1, -2)]
    counted = Choice(_COUNTED, Message("None: the days are counted from the start"))
    return Doubt(
        f"{THIS_FILE_ONLY}first-month",
        Message("Which month do these days begin in?"),
        Message("Choose one, or write the month above the days."),
        (*[counted] * may_count, *months),
    )


def _which_year() -> Doubt:
    return Doubt(
        f"{THIS_FILE_ONLY}year",
        Message("Which year do these days begin in?"),
        Message("Choose one, or add the year."),
        tuple(_number(date.today().year + step) for step in (0, 1, -1, -2)),
    )
