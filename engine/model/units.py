"""Exact quantities. A plan holds ratios of integers; `Problem` scales them to whole numbers."""

from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, overload

Time: TypeAlias = Fraction
"""Working time in the plan's own unit (hours, in a dated plan). It may be negative."""

if TYPE_CHECKING:

    class Clock:
        """Hours on the wall clock since a dated plan's origin. In other plans, the working time.

        It is a `Fraction` at run time. To mypy it is a point on another axis than `Time`: only a
        `Timing` or a calendar turns one into the other.
        """

        numerator: int
        denominator: int

        def __init__(self, hours: "Clock | Fraction | float", per: int = 1, /) -> None: ...
        def __add__(self, length: Fraction | int, /) -> "Clock": ...
        @overload
        def __sub__(self, earlier: "Clock", /) -> Fraction: ...
        @overload
        def __sub__(self, length: Fraction | int, /) -> "Clock": ...
        def __sub__(self, other: Any, /) -> Any: ...
        def __mod__(self, length: Fraction | int, /) -> Fraction: ...
        def __neg__(self) -> "Clock": ...
        def __mul__(self, parts_of_an_hour: int, /) -> Fraction: ...
        def __lt__(self, other: "Clock", /) -> bool: ...
        def __le__(self, other: "Clock", /) -> bool: ...
        def __gt__(self, other: "Clock", /) -> bool: ...
        def __ge__(self, other: "Clock", /) -> bool: ...
        def __float__(self) -> float: ...
        def as_integer_ratio(self) -> tuple[int, int]: ...

else:
    Clock = Fraction

Money: TypeAlias = Fraction

ZERO = Fraction(0)
ONE = Fraction(1)
PLAIN_STEP = Fraction(1, 3_600_000)
"""The finest time in a plan of plain numbers: it holds five decimals, thirds and sixtieths."""
SECOND = Fraction(1, 3600)
"""The finest time in a dated plan."""
MONEY_STEP = Fraction(1, 10_000)
ORIGIN = Clock(0)
FOREVER = Clock(10**15)


class Stretch(NamedTuple):
    """A period on the clock."""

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
