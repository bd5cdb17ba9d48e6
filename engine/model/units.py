"""Exact quantities. A plan holds ratios of integers; `Problem` scales them to whole numbers."""

from fractions import Fraction
from typing import NamedTuple, TypeAlias

Time: TypeAlias = Fraction
"""Working time in the plan's own unit (hours, in a dated plan). It may be negative."""

Clock: TypeAlias = Fraction
"""Hours on the wall clock since a dated plan's origin. In other plans, the same as `Time`."""

Money: TypeAlias = Fraction

ZERO = Fraction(0)
ONE = Fraction(1)
PLAIN_STEP = Fraction(1, 3_600_000)
"""The finest time in a plan of plain numbers: it holds five decimals, thirds and sixtieths."""
SECOND = Fraction(1, 3600)
"""The finest time in a dated plan."""
MONEY_STEP = Fraction(1, 10_000)
FOREVER = Fraction(10**15)


class Stretch(NamedTuple):
    start: Clock
    until: Clock

    @property
    def length(self) -> Fraction:
        return self.until - self.start


def snap(value: Fraction | float, step: Fraction) -> Fraction:
    """The nearest multiple of `step`, which keeps a plan's common denominator small."""
    return round(Fraction(value) / step) * step


class Key(NamedTuple):
    """Names an operation. IDs may repeat from one project to the next."""

    project: str
    id: str
