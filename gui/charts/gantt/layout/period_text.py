"""A period in words, for tooltips."""

from recrew.engine.messages import tr
from recrew.engine.model.hours.instant import known_clock
from recrew.engine.model.units import Time
from recrew.io.text.phrasing import Phrasing


def period_text(phrasing: Phrasing, start: Time, finish: Time, length: str = "") -> str:
    """Without a `length`, it tells the working time between the two."""
    first, last = phrasing.start(start), phrasing.finish(finish)
    if start == finish and not length:
        is_moment = first == last or known_clock(finish) is None
        return first if is_moment else tr("{start} to {finish}", start=first, finish=last)
    length = length or phrasing.duration(finish - start)
    return tr("{start} to {finish} ({duration})", start=first, finish=last, duration=length)
