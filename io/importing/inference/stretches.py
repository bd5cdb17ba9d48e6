"""Whether a bare duration, taken in some unit, fills the time that the plan leaves for it."""

import math
from datetime import datetime
from fractions import Fraction
from typing import NamedTuple

from recrew.engine.model.units import Time
from recrew.io.shop_calendar import Calendar


class Stretch(NamedTuple):
    """A bare duration beside the time that the plan leaves for it."""

    amount: Fraction
    start: datetime
    end: datetime
    worked: Time
    whole_days: bool
    to_finish: bool
    """Whether it ends at the row's own finish, rather than at the next row's start."""


def fits(stretch: Stretch, unit: str, calendar: Calendar, size: Time) -> bool:
    amount, day = stretch.amount, calendar.hours_per_day
    if unit == "calendar day":
        days = (stretch.end.date() - stretch.start.date()).days
        return amount == days or (stretch.to_finish and amount == days + 1)
    if not stretch.whole_days:
        return abs(amount * size - stretch.worked) <= Fraction(1, 60)
    if unit in ("hour", "minute"):
        return abs(amount * size - stretch.worked) < day or (
            not stretch.to_finish and amount * size == stretch.worked
        )
    # A finish may be the last day of work, or the day after it.
    days = math.ceil(amount * size / day)
    return stretch.worked in (days * day, (days + stretch.to_finish) * day)
