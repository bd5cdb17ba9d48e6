"""Whether a duration, taken in some unit, fills the time that the plan's dates leave for it."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from recrew.engine.model.units import Time
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.values.dates import Stamp
from recrew.io.values.durations import Scale, Span, elapsed_hours

SAMPLE = 300
_ONE_DAY_SHORT = 0.9
"""A duration of finish minus start fits, but counts for less than one that fits exactly."""
_LAST_MINUTE = 86_340


class DatedDuration(NamedTuple):
    """A written duration, from its row's start to its finish or else to the next row's start."""

    span: Span
    start: Stamp
    end: Stamp
    to_finish: bool

    @property
    def whole_days(self) -> bool:
        return self.end.seconds is None

    def worked(self, calendar: Calendar) -> Time:
        edge = calendar.end_of_day if self.to_finish else calendar.start_of_day
        start = (
            calendar.start_of_day(self.start.day) if self.start.seconds is None else self.start.wall
        )
        end = edge(self.end.day) if self.whole_days else self.end.wall
        return calendar.time_at(end) - calendar.time_at(start)


def written_stamp(
    timeline: Timeline, sheet: SourceTable, draft: DraftOperation, name: str
) -> Stamp | None:
    """A finish at 23:59 means the whole day, and says nothing of the shop's hours."""
    stamp = timeline.stamp(sheet, draft.row, name, is_finish=name == "finish")
    if stamp and name == "finish" and (stamp.seconds or 0) >= _LAST_MINUTE:
        return Stamp(stamp.day)
    return stamp


def stretches(
    timeline: Timeline,
    sheet: SourceTable,
    drafts: Sequence[DraftOperation],
    span_of: Callable[[DraftOperation], Span | None],
) -> Iterator[DatedDuration]:
    to_finish, sample = bool(sheet.cells("finish")), drafts[:SAMPLE]
    for draft, other in zip(sample, sample, strict=True) if to_finish else pairwise(sample):
        span, start = span_of(draft), written_stamp(timeline, sheet, draft, "start")
        end = written_stamp(timeline, sheet, other, "finish" if to_finish else "start")
        if span and span[0][0] and elapsed_hours(span) is None and start and end:
            in_order = start.day <= end.day if to_finish else start.wall < end.wall
            if in_order:
                yield DatedDuration(span, start, end, to_finish)


def fit(sample: Sequence[DatedDuration], unit: str, calendar: Calendar) -> float:
    """From 0 to 1, how well the durations fit, with `unit` for those that name none."""
    scale = Scale.of(calendar)
    fits = [_fit(each, unit, calendar, scale) for each in sample]
    # A column is counted one way throughout, so the rarer way is weaker evidence.
    rarer, usual = sorted((fits.count(1), _ONE_DAY_SHORT * fits.count(_ONE_DAY_SHORT)))
    return (usual + rarer / 2) / len(sample) if sample else 0


def _fit(stretch: DatedDuration, unit: str, calendar: Calendar, scale: Scale) -> float:
    amount, named = stretch.span[0]
    if (named or unit) == "calendar day":
        days = (stretch.end.day - stretch.start.day).days + stretch.to_finish
        return 1 if amount == days else _ONE_DAY_SHORT * (stretch.to_finish and amount == days - 1)
    length, worked, day = scale.time(stretch.span, unit), stretch.worked(calendar), scale.day
    if not stretch.whole_days:
        return abs(length - worked) <= Fraction(1, 60)
    rounded = math.ceil(length / day) * day
    if not stretch.to_finish and not named and unit == "minute":
        return length == worked
    return (
        1 if rounded == worked else _ONE_DAY_SHORT * (stretch.to_finish and length + day == worked)
    )
