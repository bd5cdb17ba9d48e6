"""Working times that know their place on the clock, and records that are compared by it.

Two times are equal if they are the same working time, as all of a weekend is. Two records are
equal only if their times also lie at the same places on the clock.
"""

from dataclasses import fields
from fractions import Fraction
from functools import cache
from typing import Any, Self

from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.units import Clock, Time

_FINISHES = frozenset({"finish", "until", "due", "deadline"})


class Instant(Fraction):
    """A working time with its clock time. Arithmetic gives a plain `Fraction`."""

    __slots__ = ("clock", "shop")
    clock: Clock
    shop: Timetable
    """The hours in which it counts working time."""

    @classmethod
    def on_clock(cls, time: Time, clock: Clock, shop: Timetable) -> Self:
        instant = cls(time)
        instant.clock, instant.shop = clock, shop
        return instant

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.numerator, self.denominator), self.__getstate__()


def known_clock(time: object) -> Clock | None:
    """The clock time of an instant; `None` for a bare working time."""
    return time.clock if isinstance(time, Instant) else None


def same_time(one: object, other: object, *, is_finish: bool = False) -> bool:
    """Whether two values are equal and, if they are times, at the same place on the clock.

    A bare working time at a rest lies at the rest's end if it is a start, or else at its beginning.
    """
    return one is other or (one == other and _same_clock(one, other, is_finish))


def same_field(name: str, one: object, other: object) -> bool:
    """`same_time` for two values of a record's field, whose name says whether it is a finish."""
    return same_time(one, other, is_finish=name in _FINISHES)


def _same_clock(one: object, other: Any, is_finish: bool) -> bool:
    if type(one) is tuple and len(one) == 2:  # A start and a finish.
        return all(map(_same_clock, one, other, (False, True)))
    return _unusual_clock(one, is_finish) == _unusual_clock(other, is_finish)


def _unusual_clock(time: object, is_finish: bool) -> Clock | None:
    """The clock time of an instant, unless its bare working time would lie there too."""
    if not isinstance(time, Instant):
        return None
    # A finish before any work would lie on the evening before the plan.
    usual = time.shop.when_worked(time, after_rest=not (is_finish and time))
    return None if time.clock == usual else time.clock


class TimedRecord:
    """The base of a frozen dataclass that holds times. Its fields are compared by `same_time`."""

    def __init_subclass__(cls) -> None:
        # `dataclass` would replace an inherited `__eq__`, but leaves one that the class has itself.
        if "__eq__" not in vars(cls):
            cls.__eq__ = TimedRecord._equals  # type: ignore[method-assign, assignment]

    def _is_finish(self, name: str) -> bool:
        return name in _FINISHES

    def _equals(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented  # type: ignore[no-any-return]
        kind: type = type(self)
        for name in _compared(kind):
            mine, theirs = getattr(self, name), getattr(other, name)
            if mine is not theirs and not same_time(mine, theirs, is_finish=self._is_finish(name)):
                return False
        return True


@cache
def _compared(kind: type) -> tuple[str, ...]:
    """The attributes that equality reads: each field, or the property that it is `read_as`."""
    compared = (each for each in fields(kind) if each.compare)
    return tuple(each.metadata.get("read_as", each.name) for each in compared)
