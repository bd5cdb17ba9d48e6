"""A calendar as rows of cell values by field: its shifts, special days and overtime."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from recrew.engine.model.plan import NoOvertime
from recrew.io.calendars.shop_calendar import Calendar, Hours, OvertimeOffer
from recrew.io.disruptions.notation import Record
from recrew.io.language import current_language
from recrew.io.records.spelling import Spelling, exactly
from recrew.io.schema import vocabulary as words
from recrew.io.values.times import weekdays_text


def calendar_records(
    calendar: Calendar, ruled_out: Iterable[NoOvertime], cells: Spelling
) -> dict[str, list[Record]]:
    language = current_language()
    return {
        "shifts": [
            {"days": weekdays_text(each.days, language), **_hours(each.hours), "name": each.name}
            for each in calendar.shifts
        ],
        "calendar": list(_special_days(calendar, language)),
        "overtime": [_offer(each, language) for each in calendar.overtime],
        "roster_days": [
            {
                "worker": cells.names([each.worker]),
                "date": each.day,
                "shift": words.DAY_OFF.title(language) if each.shift is None else each.shift,
            }
            for each in calendar.roster
        ],
        "no_overtime": [_ruled_out(each, calendar, cells) for each in ruled_out],
    }


def _special_days(calendar: Calendar, language: str) -> Iterator[Record]:
    for day in calendar.special_days:
        working = words.OVERTIME if day.overtime else words.YES if day.working else words.NO
        for hours in (day.hours if day.working else ()) or (None,):
            yield {
                "date": day.day,
                "working": working.title(language),
                **(_hours(hours) if hours else {}),
            }


def _offer(offer: OvertimeOffer, language: str) -> Record:
    days = weekdays_text(offer.days, language), words.HOLIDAYS.title(language) * offer.on_holidays
    return {
        "days": ", ".join(filter(None, days)),
        **_hours(offer.hours),
        "pay": exactly(offer.pay),
        "shift": offer.shift,
    }


def _ruled_out(rule: NoOvertime, calendar: Calendar, cells: Spelling) -> Record:
    who = cells.names([rule.worker]) if rule.worker else words.EVERYONE.title(current_language())
    times = zip(("from", "until"), map(calendar.wall_at, rule.during or ()), strict=False)
    return {"worker": who, **dict(times)}


def _hours(hours: Hours) -> Record:
    start, end = (timedelta(seconds=seconds) for seconds in hours)
    clock = (datetime.min + start).time() if not start.days else start
    return {"from": clock, "to": (datetime.min + end).time()}
