"""How far a plan may reach. A slip of the finger must not ask for centuries of calendar."""

from recrew.engine.messages import Message
from recrew.engine.model.units import Time
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell
from recrew.io.values.numbers import too_large
from recrew.io.values.text import shown

MAX_YEARS = 25
MAX_PLAIN_TIME = 10**8
FAR_WEEKS = 40
"""A date so far from its neighbours probably has the wrong year."""


def beyond_horizon(cell: Cell) -> BadValue:
    message = Message(
        "“{text}” takes the plan beyond its horizon of {years} years.",
        text=shown(cell),
        years=MAX_YEARS,
    )
    return BadValue(message, Message("Check the year, or the number and its unit."))


def longest_time(calendar: Calendar | None) -> int:
    return MAX_PLAIN_TIME if calendar is None else int(calendar.hours_per_week * 52 * MAX_YEARS)


def within_horizon(time: Time, calendar: Calendar | None, cell: Cell) -> Time:
    if abs(time) <= longest_time(calendar):
        return time
    raise beyond_horizon(cell) if calendar else too_large(cell)
