"""Days and stretches of the wall clock, short enough for a table or a menu."""

from datetime import date

from recrew.engine.messages import tr
from recrew.engine.model.units import Stretch
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.text.phrasing import weekday_name


def day_text(day: date) -> str:
    return tr("{weekday} {date}", weekday=weekday_name(day.weekday()), date=f"{day:%m-%d}")


def stretch_text(calendar: Calendar, stretch: Stretch) -> str:
    """`Tue 03-16 18:00–21:00`."""
    start, until = map(calendar.wall_at, stretch)
    last_day = f"{day_text(until)} " if stretch.length >= 24 else ""
    return f"{day_text(start)} {start:%H:%M}–{last_day}{until:%H:%M}"
