"""The rows of the sheets that say when the shop and each of its people work."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import TypeAlias

from recrew.engine.model.hours.timetable import ALWAYS, Timetable
from recrew.engine.model.units import FOREVER, ORIGIN
from recrew.io.calendars.shop_calendar import DAY, Hours
from recrew.io.calendars.working_periods import midnight
from recrew.io.formats.planners.foreign import ForeignPlan, Resource
from recrew.io.formats.planners.task_rows import exact
from recrew.io.formats.planners.working_time import WorkingTime

Cells: TypeAlias = dict[str, object]
_WEEKDAYS = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"
_HOLIDAYS = "Holidays"
_RULED_OUT_FOR = 3 * 366 * 24
"""Hours after the last planned overtime."""


def hours_tables(hours: WorkingTime, plan: ForeignPlan) -> dict[str, list[Cells]]:
    """By sheet title."""
    shop, crews, resources = hours.shop, hours.crews, plan.resources
    return {
        "Shifts": [
            {"Days": ", ".join(_WEEKDAYS[day] for day in sorted(shift.days))}
            | _from_and_to(shift.hours)
            | {"Shift": shift.name}
            for shift in shop.shifts
        ],
        "Calendar": list(_special_days(hours)),
        "Shifts by day": [
            {"Worker": each.worker, "Date": each.day, "Shift": each.shift or "off"}
            for each in shop.roster
        ],
        "Absences": [
            _period(each, *period) for each in resources for period in crews.absences.get(each, ())
        ],
        "Downtime": [
            {"Station": name, "From": exact(shop.wall_at(start)), "Until": exact(shop.wall_at(end))}
            for name, calendar in plan.stations.items()
            for start, end in (ALWAYS - crews.timetable(calendar)).between(ORIGIN, FOREVER)
        ],
        "Overtime": list(_overtime(hours)),
        "No overtime": list(_no_overtime(hours, resources)) if crews.overtime else [],
    }


def _special_days(hours: WorkingTime) -> Iterator[Cells]:
    for special in hours.shop.special_days:
        working = "overtime" if special.overtime else "yes" if special.working else "no"
        cells: Cells = {"Date": special.day, "Working": working}
        yield from [cells | _from_and_to(each) for each in special.hours] or [cells]


def _overtime(hours: WorkingTime) -> Iterator[Cells]:
    """Planned overtime must be on offer. An offer is weekly, so the rest is ruled out."""
    shop, days = hours.shop, defaultdict[Hours, set[str]](set)
    special = {each.day: each.working for each in hours.crews.shop.special_days}
    for stretch in (each for planned in hours.crews.overtime.values() for each in planned):
        start, end = map(shop.wall_at, stretch)
        while start < end:
            day, zero = start.date(), midnight(start.date())
            first, last = (round((each - zero).total_seconds()) for each in (start, end))
            # A make-up day has the offers of some usual working day.
            like = {True: _WEEKDAYS, False: [_HOLIDAYS], None: [_WEEKDAYS[day.weekday()]]}
            days[first, min(last, DAY)].update(like[special.get(day)])
            start = zero + timedelta(1)
    for period, names in sorted(days.items()):
        listed = ", ".join(each for each in (*_WEEKDAYS, _HOLIDAYS) if each in names)
        yield {"Days": listed} | _from_and_to(period) | {"Pay": 1}


def _no_overtime(hours: WorkingTime, resources: Iterable[Resource]) -> Iterator[Cells]:
    crews = hours.crews
    for each in resources:
        planned = [x for task in crews.tasks_of.get(each, ()) for x in crews.overtime.get(task, ())]
        if not planned:
            yield {"Worker": each.name}
            continue
        last = max(stretch.until for stretch in planned) + _RULED_OUT_FOR
        for gap in (ALWAYS - Timetable.of(planned)).between(ORIGIN, last):
            yield _period(each, *map(hours.shop.wall_at, gap))


def _period(resource: Resource, start: datetime, end: datetime) -> Cells:
    return {"Worker": resource.name, "From": exact(start), "Until": exact(end)}


def _from_and_to(hours: Hours) -> Cells:
    return {"From": timedelta(seconds=hours[0]), "To": timedelta(seconds=hours[1])}
