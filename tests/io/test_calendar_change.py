from dataclasses import replace
from datetime import date, datetime
from fractions import Fraction as F

import dated_plans
import pytest
from dated_plans import at, job
from sheets import read
from tiny import chain, edit, key, operation, plan

from recrew.engine.model.plan import Progress, Status
from recrew.engine.model.units import SECOND
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.io.book import Book
from recrew.io.calendars.off_hours import with_off_hours
from recrew.io.calendars.shop_calendar import Calendar, SpecialDay
from recrew.io.editing import editable_tables, try_tables
from recrew.io.text.phrasing import Phrasing

CALENDAR = Calendar(datetime(2027, 3, 1, 8))


def march(day, hour=0, minute=0):
    return datetime(2027, 3, day, hour, minute)


def with_holiday(source, day):
    book = Book(replace(source, time_step=SECOND), CALENDAR)
    tables = editable_tables(book)
    days = tables["calendar"]
    rows = ((date(2027, 3, day), "no", None, None),)
    tables["calendar"] = replace(days, table=replace(days.table, rows=rows))
    return if_nothing_changes(situate(try_tables(tables.values(), book, {}).book.plan))


def test_a_holiday_does_not_shorten_what_remains():
    running = edit(chain(now=F(4)), 1, progress=Progress(Status.STARTED, F(0), F(18)))
    assert with_holiday(running, 2)[key(1)].finish == 18


def test_a_holiday_makes_no_new_overlap_where_overlaps_are_kept():
    source = plan([operation(1, 0), operation(2, 18, after=[1]), operation(3, 28)], 60)
    schedule = with_holiday(replace(source, keep_overlaps=True), 4)
    assert [(each.start, each.finish) for each in schedule.assignments][1:] == [(18, 28), (28, 38)]


@pytest.mark.parametrize(("start", "finish", "hours"), [(3, 3, 8), (2, 3, 16), (2, 4, 16)])
def test_a_holiday_on_a_planned_start_or_finish_still_counts_as_work(start, finish, hours):
    calendar = replace(CALENDAR, special_days=(SpecialDay(date(2027, 3, 3), False),))
    assert calendar.planned_work(march(start, 8), march(finish, 17)) == hours


@pytest.mark.parametrize(("word", "hours"), [("overtime", 11), ("加班", 11), ("yes", 3)])
def test_overtime_adds_to_a_day_and_yes_replaces_it(word, hours):
    book = read(
        {
            "Operations": [["ID", "Start", "Duration"], [1, march(1, 8), 4]],
            "Calendar": [["Date", "Working", "From", "To"], [march(1), word, "18:00", "21:00"]],
        }
    )
    assert book.calendar.time_at(march(2)) == hours
    assert try_tables(editable_tables(book).values(), book, {}).book == book


@pytest.mark.parametrize(
    ("start", "finish", "hours"),
    [
        (march(1, 8), march(9, 17), 0),
        (march(1, 6), march(2, 20), 5),
        (march(6, 9), march(6, 14), 5),
        (march(6, 8), march(6, 17), 8),
        (march(5, 13), march(6, 11), 3),
        (march(6), march(6, 23, 59), 8),
    ],
)
def test_recorded_work_outside_working_hours_is_counted(start, finish, hours):
    done = Progress(Status.DONE, CALENDAR.time_at(start), CALENDAR.time_at(finish))
    assert with_off_hours(CALENDAR, done).off_hours == hours


def test_work_done_on_a_saturday_keeps_its_times_and_its_cost():
    header = ["ID", "Start", "Duration", "Crew", "Actual start", "Actual finish"]
    book = read([header, [1, march(8, 8), 5, "Ann", march(6, 9), march(6, 14)]])
    schedule, say = if_nothing_changes(situate(book.plan)), Phrasing.of(book)
    (pair,) = schedule
    assert (say.start_of(*pair), say.finish_of(*pair)) == (
        "Sat 2027-03-06 09:00",
        "Sat 2027-03-06 14:00",
    )
    assert say.money(schedule.cost) == "5 person-hours"


def test_a_holiday_does_not_lengthen_a_running_cure():
    progress = Progress(Status.STARTED, at("Mon 08:00"), at("Thu 08:00"))
    cure = job(1, "Mon 08:00", 72, "", elapsed=True, progress=progress)
    source = dated_plans.book([cure], now=at("Mon 10:00")).plan
    assert with_holiday(source, 2)[key(1)].way.duration == 72
