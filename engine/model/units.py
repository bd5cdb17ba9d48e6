"""Exact quantities. A plan holds ratios of integers; `Problem` scales them to whole numbers."""

from fractions import Fraction
from typing import Any, NamedTuple, Self, TypeAlias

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


class Instant(Fraction):
    """A working time that knows where it lies on the clock.

    All of a night is one working time, so instants are told apart by `clock`, never by `==` or
    `<`. Arithmetic gives a plain `Fraction`.
    """

    __slots__ = ("clock",)
    clock: Clock

    @classmethod
    def on_clock(cls, time: Time, clock: Clock) -> Self:
        instant = cls(time)
        instant.clock = clock
        return instant

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.numerator, self.denominator), self.__getstate__()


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
