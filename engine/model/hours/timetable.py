"""A set of times on the clock that never ends: a weekly pattern, with a span of exceptions."""

import operator
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TypeAlias

from recrew.engine.model.units import Clock, Stretch

HOUR = 3600
DAY = 24 * HOUR
WEEK = 7 * DAY

Edges: TypeAlias = tuple[int, ...]
"""Rising seconds at which a set of times begins and ends by turns."""


def edges_of(spans: Iterable[tuple[int, int]]) -> Edges:
    """Spans that touch or overlap are merged."""
    edges: list[int] = []
    for start, end in sorted(spans):
        if start < end and edges and start <= edges[-1]:
            edges[-1] = max(edges[-1], end)
        elif start < end:
            edges += start, end
    return tuple(edges)


def clipped(edges: Edges, start: int, end: int) -> Edges:
    if start >= end:
        return ()
    first, last = bisect_right(edges, start), bisect_left(edges, end)
    return (start,) * (first % 2) + edges[first:last] + (end,) * (last % 2)


@dataclass(frozen=True)
class Timetable:
    """Its fields are in seconds on the clock; a `Clock` or a `Fraction` is in hours."""

    week: Edges = ()
    """The pattern of the week from clock 0, which repeats in both directions."""
    first: int = 0
    last: int = 0
    exceptions: Edges = ()
    """What holds from `first` to `last` in place of the pattern."""

    @staticmethod
    def of(stretches: Iterable[tuple[Clock, Clock]]) -> "Timetable":
        edges = edges_of((_seconds(start), _seconds(until)) for start, until in stretches)
        return Timetable((), edges[0], edges[-1], edges) if edges else Timetable()

    def __bool__(self) -> bool:
        return bool(self.week or self.exceptions)

    def __and__(self, other: "Timetable") -> "Timetable":
        return self if self is other else self._combined(other, operator.and_)

    def __or__(self, other: "Timetable") -> "Timetable":
        return self._combined(other, operator.or_) if other else self

    def __sub__(self, other: "Timetable") -> "Timetable":
        return self._combined(other, operator.gt) if other else self

    @property
    def weekly_hours(self) -> Fraction:
        return Fraction(self._week.total, HOUR)

    def between(self, start: Clock, until: Clock) -> list[Stretch]:
        """Its unbroken stretches, cut to a range."""
        hours = [Clock(edge, HOUR) for edge in self.edges(_seconds(start), _seconds(until))]
        return list(map(Stretch, hours[::2], hours[1::2]))

    def edges(self, start: int, end: int) -> Edges:
        """`between`, in whole seconds."""
        parts = (
            self._pattern(start, min(end, self.first)),
            clipped(self.exceptions, start, end),
            self._pattern(max(start, self.last), end),
        )
        return edges_of(span for part in parts for span in spans_of(part))

    def worked(self, clock: Clock) -> Fraction:
        """Its hours from clock 0; negative before that."""
        return Fraction(self.seconds_worked(_seconds(clock)), HOUR)

    def seconds_worked(self, second: int) -> int:
        return self._count(second) - self._zero

    def hours_in(self, start: Clock, until: Clock) -> Fraction:
        return Fraction(max(self._count(_seconds(until)) - self._count(_seconds(start)), 0), HOUR)

    def when_worked(self, worked: Fraction, *, after_rest: bool) -> Clock | None:
        """The inverse of `worked`, on one side of a rest. `None` if it has too few hours."""
        second = self.second_when(_seconds(worked), after_rest=after_rest)
        return None if second is None else Clock(second, HOUR)

    def second_when(self, worked: int, *, after_rest: bool) -> int | None:
        count, inside = worked + self._zero, self._exceptions.total
        is_before = count < 0 if after_rest else count <= 0
        is_after = count >= inside if after_rest else count > inside
        if not (is_before or is_after):
            return self._exceptions.when(count, after_rest)
        if not self.week:
            return None
        count += self._weekly(self.first) if is_before else self._weekly(self.last) - inside
        weeks = (count - (not after_rest)) // self._week.total
        within = self._week.when(count - weeks * self._week.total, after_rest)
        return weeks * WEEK + within

    def first_hours_of_each_day(self, hours: Fraction, midnight: int) -> "Timetable":
        """`midnight` is any day's first second. A night counts for the day that it began on."""
        most = _seconds(hours)
        weekly = _first_of_each_day(self._pattern(-WEEK, 2 * WEEK), most, midnight)
        week = clipped(weekly, 0, WEEK)
        if self.first >= self.last:
            return Timetable(week)
        first, last = self.first - 2 * DAY, self.last + 2 * DAY
        around = _first_of_each_day(self.edges(first - WEEK, last + WEEK), most, midnight)
        return Timetable(week, first, last, clipped(around, first, last))

    def _count(self, second: int) -> int:
        """Its seconds from `first`."""
        if second < self.first:
            return self._weekly(second) - self._weekly(self.first)
        if second <= self.last:
            return self._exceptions.by(second)
        return self._exceptions.total + self._weekly(second) - self._weekly(self.last)

    def _weekly(self, second: int) -> int:
        weeks, within = divmod(second, WEEK)
        return weeks * self._week.total + self._week.by(within)

    def _pattern(self, start: int, end: int) -> Edges:
        weeks = range(start // WEEK * WEEK, end, WEEK) if self.week and start < end else ()
        spans = ((week + a, week + b) for week in weeks for a, b in spans_of(self.week))
        return clipped(edges_of(spans), start, end)

    def _combined(self, other: "Timetable", keep: Callable[[bool, bool], bool]) -> "Timetable":
        bounds = [x for t in (self, other) if t.first < t.last for x in (t.first, t.last)]
        first, last = min(bounds, default=0), max(bounds, default=0)
        exceptions = _merged(self.edges(first, last), other.edges(first, last), keep)
        return Timetable(_merged(self.week, other.week, keep), first, last, exceptions)

    @cached_property
    def _zero(self) -> int:
        return self._count(0)

    @cached_property
    def _week(self) -> "_RunningTotal":
        return _RunningTotal(self.week)

    @cached_property
    def _exceptions(self) -> "_RunningTotal":
        return _RunningTotal(self.exceptions)


ALWAYS = Timetable((0, WEEK))


class _RunningTotal:
    def __init__(self, edges: Edges) -> None:
        self._starts, self._ends = edges[::2], edges[1::2]
        self._before = list(accumulate((b - a for a, b in spans_of(edges)), initial=0))
        self.total = self._before[-1]

    def by(self, second: int) -> int:
        at = bisect_right(self._starts, second) - 1
        return 0 if at < 0 else self._before[at] + min(second, self._ends[at]) - self._starts[at]

    def when(self, count: int, after_rest: bool) -> int:
        at = (bisect_right if after_rest else bisect_left)(self._before, count) - 1
        return self._starts[at] + count - self._before[at]


def spans_of(edges: Edges) -> Iterable[tuple[int, int]]:
    return zip(edges[::2], edges[1::2], strict=True)


def _first_of_each_day(edges: Edges, most: int, midnight: int) -> Edges:
    used: Counter[int] = Counter()
    kept = []
    for start, end in spans_of(edges):
        # What goes on for more than a day is no one night, and begins afresh at each midnight.
        cuts = range(start - (start - midnight) % DAY + DAY, end, DAY) if end - start > DAY else ()
        for first, last in pairwise([start, *cuts, end]):
            day = (first - midnight) // DAY
            length = min(last - first, most - used[day])
            used[day] += length
            kept.append((first, first + length))
    return edges_of(kept)


def _merged(one: Edges, other: Edges, keep: Callable[[bool, bool], bool]) -> Edges:
    edges: list[int] = []
    in_one = in_other = False
    ones, others = set(one), set(other)
    for edge in sorted(ones | others):
        in_one ^= edge in ones
        in_other ^= edge in others
        if keep(in_one, in_other) != len(edges) % 2:
            edges.append(edge)
    return tuple(edges)


def _seconds(hours: Clock | Fraction) -> int:
    return (2 * HOUR * hours.numerator + hours.denominator) // (2 * hours.denominator)
