"""The ways in which a cell may give a start, a finish, or both."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from enum import Enum, auto
from fractions import Fraction
from itertools import product

from recrew.io.export.update.facts import RowFacts, When
from recrew.io.export.update.notations.column import CellNotation
from recrew.io.export.update.notations.date_text import DateText, date_texts
from recrew.io.export.xlsx_patch.worksheet import Value, number_text, serial
from recrew.io.values.date_ranges import is_week

_SEPARATOR = re.compile(r"\s*(?:[-–—~～至到]+|\bto\b|\.\.)\s*")
_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")
_COMPACT = 1e7
"""A number above this is a date such as 20260302."""


class Edge(Enum):
    """Which moment a cell names."""

    START = auto()
    LAST_DAY = auto()
    """The last day of work or, in plain numbers, its last period."""
    FINISH = auto()
    DAY_AFTER = auto()
    NEXT_START = auto()

    def of(self, facts: RowFacts) -> When:
        finish = facts.finish
        if self is Edge.START or not facts.duration:
            return facts.start
        if self is Edge.NEXT_START:
            return facts.resumes
        if self is Edge.FINISH:
            return finish
        if isinstance(finish, Fraction):
            return finish - (self is Edge.LAST_DAY)
        last = finish - timedelta(days=finish.time() == time())
        return last + timedelta(days=self is Edge.DAY_AFTER)


STARTS = (Edge.START,)
FINISHES = Edge.FINISH, Edge.LAST_DAY, Edge.DAY_AFTER, Edge.NEXT_START


@dataclass(frozen=True)
class _Serial:
    edge: Edge
    day_zero: int
    day: bool
    clock: bool

    def write(self, facts: RowFacts) -> Value:
        moment = self.edge.of(facts)
        if not isinstance(moment, datetime):
            return None
        day, clock = divmod(serial(moment, self.day_zero), 1)
        return day * self.day + round(clock * 86_400) / 86_400 * self.clock


@dataclass(frozen=True)
class _Text:
    edge: Edge
    style: DateText
    as_number: bool = False

    def write(self, facts: RowFacts) -> Value:
        moment = self.edge.of(facts)
        if not isinstance(moment, datetime):
            return None
        text = self.style.write(moment)
        return float(text) if self.as_number else text


@dataclass(frozen=True)
class _Plain:
    edge: Edge
    around: tuple[str, str] | None = None
    """The text before and after the number, if the cell is text."""

    def write(self, facts: RowFacts) -> Value:
        moment = self.edge.of(facts)
        if not isinstance(moment, Fraction):
            return None
        number = round(float(moment), 9)
        return number_text(number).join(self.around) if self.around else number


@dataclass(frozen=True)
class _Range:
    first: CellNotation
    separator: str
    last: CellNotation

    def write(self, facts: RowFacts) -> Value:
        ends = [self.first, self.last]
        texts = [end for end in ends if isinstance(end, _Text)]
        months = {str(end.edge.of(facts))[:7] for end in texts}
        dated = [end.style for end in texts if end.style.has_month]
        if len(months) > 1 and len(dated) == 1:  # `3-5 March` cannot reach into April.
            ends = [_Text(end.edge, dated[0]) for end in texts]
        return self.separator.join(str(end.write(facts)) for end in ends)


@dataclass(frozen=True)
class _OneDay:
    """A single date in a column of ranges."""

    day: CellNotation

    def write(self, facts: RowFacts) -> Value:
        first, last = facts.start, Edge.LAST_DAY.of(facts)
        return self.day.write(facts) if str(first)[:10] == str(last)[:10] else None


@dataclass(frozen=True)
class TimeNotations:
    day_zero: int | None
    """`None` for a plan of plain numbers."""

    def moments(self, edges: Sequence[Edge], sample: Value) -> Iterator[CellNotation]:
        if self.day_zero is None:
            found = _NUMBER.search(sample) if isinstance(sample, str) else None
            around = found and (found.string[: found.start()], found.string[found.end() :])
            yield from (_Plain(edge, around or None) for edge in edges)
        elif isinstance(sample, str):
            yield from (_Text(*pair) for pair in product(edges, date_texts(sample)))
        elif sample and sample > _COMPACT:
            yield from (_Text(edge, DateText("{y}{m:02}{d:02}"), True) for edge in edges)
        else:
            has_time = bool(sample and sample % 1)
            days = sorted(edges, key=lambda edge: edge is Edge.FINISH and not has_time)
            for clock, edge in product((has_time, not has_time), days):
                yield _Serial(edge, self.day_zero, day=not sample or sample >= 1, clock=clock)

    def clocks(self, edge: Edge, sample: Value) -> Iterator[CellNotation]:
        """For a column of times of day."""
        if isinstance(sample, str):
            yield from (_Text(edge, style) for style in date_texts(sample))
        elif self.day_zero is not None:
            yield _Serial(edge, self.day_zero, day=False, clock=True)

    def ranges(self, sample: Value) -> Iterator[CellNotation]:
        if isinstance(sample, str) and is_week(sample):  # That in which the work starts.
            yield from self.moments(STARTS, sample)
            return
        yield from map(_OneDay, self.moments(STARTS, sample))
        for found in _SEPARATOR.finditer(sample) if isinstance(sample, str) else ():
            first, last = found.string[: found.start()], found.string[found.end() :]
            ends = product(self.moments(STARTS, first), self.moments(FINISHES[:2], last))
            yield from (_Range(start, found[0], finish) for start, finish in ends)
