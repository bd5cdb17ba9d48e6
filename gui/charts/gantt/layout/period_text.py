"""A period in words, for tooltips."""

from recrew.engine.messages import tr
from recrew.engine.model.units import Stretch, Time
from recrew.io.shop_calendar import Calendar
from recrew.io.text.phrasing import Phrasing, weekday_name


def period_text(phrasing: Phrasing, start: Time, finish: Time, length: str = "") -> str:
    """Without a `length`, it tells the working time between the two."""
    first, last = phrasing.start(start), phrasing.finish(finish)
    if start == finish and not length:
        return first
    length = length or phrasing.duration(finish - start)
    return tr("{start} to {finish} ({duration})", start=first, finish=last, duration=length)


def stretch_text(calendar: Calendar, stretch: Stretch) -> str:
    """`Tue 03-16 18:00–21:00`, for a stretch within a day."""
    start, until = map(calendar.wall_at, stretch)
    day = tr("{weekday} {date}", weekday=weekday_name(start.weekday()), date=f"{start:%m-%d}")
    return (
        f"{day} {start:%H:%M}–{until:%m-%d %H:%M}"
        if stretch.length >= 24
        else f"{day} {start:%H:%M}–{until:%H:%M}"
    )
