"""Values as cells, spelt so that they read back the same."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from fractions import Fraction

from recrew.engine.model.plan import Plan
from recrew.engine.model.units import Key, Stretch, Time
from recrew.io.calendars.shop_calendar import DAY, Calendar, Moment
from recrew.io.disruptions.notation import Record
from recrew.io.language import current_language
from recrew.io.schema import vocabulary as words
from recrew.io.values.crews import names_text
from recrew.io.values.numbers import parse_number, simplest
from recrew.io.values.text import is_blank, quoted, text_of


def figure(value: Fraction | None) -> float | None:
    if value is None:
        return None
    return value.numerator if value.denominator == 1 else value.numerator / value.denominator


def exactly(value: Fraction) -> object:
    """A number or, where its 15 digits would not give the value back, a ratio as text."""
    number = figure(value) or 0
    return (
        number
        if simplest(parse_number(number)) == value
        else f"{value.numerator}/{value.denominator}"
    )


def id_cell(text: str) -> object:
    """A whole number is written as one, so that Excel sorts it and does not flag it."""
    return (
        int(text)
        if text.isascii() and text.isdecimal() and len(text) < 12 and str(int(text)) == text
        else text
    )


@dataclass(frozen=True)
class Spelling:
    plan: Plan
    calendar: Calendar | None
    with_project: bool
    """Whether an operation is named with its project."""

    def number(self, value: Fraction | None) -> object:
        return figure(value)

    def ratio(self, value: Fraction) -> object:
        return exactly(value)

    def operation(self, key: Key) -> Record:
        text = quoted(key.id) if key.id.startswith('"') else id_cell(key.id)
        return {"target": text, "project": key.project if self.with_project else None}

    def start(self, moment: Time | None) -> object:
        if moment is None or self.calendar is None:
            return figure(moment)
        return self.calendar.as_given(moment)

    def finish(self, moment: Time | None) -> object:
        if moment is None or self.calendar is None:
            return figure(moment)
        # Before any work, “the end of the work so far” would be the evening before the plan.
        return self._unambiguous_end(
            self.calendar.as_given(moment, is_finish=bool(moment) or isinstance(moment, Moment))
        )

    def _unambiguous_end(self, wall: object) -> object:
        """An end at midnight outside any shift would be read as the end of that whole day."""
        if self.calendar and isinstance(wall, datetime) and wall.time() == time():
            eve = wall.date() - timedelta(1)
            if all(end < DAY for _, end in self.calendar.hours_on(eve)):
                return f"{eve.isoformat()} 24:00"
        return wall

    def stretches(self, stretches: Sequence[Stretch]) -> str:
        if (calendar := self.calendar) is None:
            return ""
        return ", ".join(
            "..".join(text_of(calendar.wall_at(end)) for end in each) for each in stretches
        )

    def names(self, names: Sequence[str]) -> str:
        return names_text(names, special=[name for name in names if is_blank(name)])

    def crew(self, names: Sequence[str]) -> str:
        """Where an empty cell would mean something else than nobody."""
        spellings = (words.NOBODY.title(current_language()), "(nobody)", "(none)")
        return self.names(names) or next(s for s in spellings if s not in self.plan.roster)
