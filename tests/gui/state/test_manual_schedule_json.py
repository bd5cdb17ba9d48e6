import json
from dataclasses import replace
from datetime import datetime

import tiny

from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import SECOND, Stretch
from recrew.engine.rescheduling.situation import situate
from recrew.gui.state.document import ManualSchedule
from recrew.gui.state.manual_schedule_json import manual_schedule_from, rows_of
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.default_overtime import with_default_overtime

MONDAY = Book(tiny.chain(length=1, time_step=SECOND), Calendar(datetime(2027, 3, 1, 8)))


def test_work_that_starts_in_overtime_comes_back_so():
    plan = with_default_overtime(MONDAY).plan
    revised, evening = situate(plan).revised, Stretch(10, 12)
    (operation,), timing = revised.operations, revised.timing
    made = timing.assign(operation, timing.instant(10), ("a1",), operation.ways[0], [evening])
    stored = json.dumps(rows_of(ManualSchedule(Schedule(revised, (made,)))))
    (back,) = manual_schedule_from(plan, json.loads(stored)).schedule.assignments
    assert back.overtime == (evening,)
    assert timing.span(back) == (10, 33)  # Monday 18:00 until Tuesday 17:00.


def test_the_rows_of_the_first_release_are_in_working_time():
    plan = replace(with_default_overtime(MONDAY).plan, now=0)
    schedule = manual_schedule_from(plan, [["P", "1", "9", ["a1", "a2"], ""]]).schedule
    assert [(each.start, each.finish) for each in schedule.assignments] == [(9, 15)]
