"""Times and money as people read them: the same in the window, on paper and on the command line."""

from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from recrew.engine.units import Money, Time
from recrew.engine.words import tr
from recrew.io.book import Book
from recrew.io.clock import Calendar


def number(value: Fraction | float, places: int = 2) -> str:
    """`1,234.5`: grouped, with no trailing zeros, whatever the machine's locale."""
    text = f"{float(value):,.{places}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def weekday_name(day: int) -> str:
    return (tr("Mon"), tr("Tue"), tr("Wed"), tr("Thu"), tr("Fri"), tr("Sat"), tr("Sun"))[day]


def date_text(wall: datetime) -> str:
    return tr(
        "{weekday} {date} {time}",
        weekday=weekday_name(wall.weekday()),
        date=wall.date().isoformat(),
        time=f"{wall.hour:02}:{wall.minute:02}",
    )


@dataclass(frozen=True)
class Phrasing:
    calendar: Calendar | None = None
    currency: str = ""

    @classmethod
    def of(cls, book: Book) -> "Phrasing":
        return cls(book.calendar, book.plan.currency)

    def start(self, time: Time) -> str:
        """A moment at which something begins."""
        return date_text(self.calendar.as_given(time)) if self.calendar else number(time)

    def finish(self, time: Time) -> str:
        """A moment at which something ends or is due."""
        if self.calendar is None:
            return number(time)
        return date_text(self.calendar.as_given(time, is_finish=True))

    def duration(self, time: Time | float) -> str:
        return tr("{hours} h", hours=number(time)) if self.calendar else number(time)

    def money(self, amount: Money | float, *, signed: bool = False) -> str:
        sign = "−" if amount < 0 else "+" * signed
        figure = number(abs(amount))
        if self.currency.isalpha():
            return f"{sign}{figure} {self.currency}"
        return f"{sign}{self.currency}{figure}"
