"""The shop works Monday to Friday from 08:00 to 17:00, less lunch. Time 0 is Monday the 21st."""

import pickle
from dataclasses import replace
from fractions import Fraction

import pytest
from sheets import at

from recrew.engine.disruptions import Absence, Breakdown, Delay, Departure, DueChange
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.plan import (
    Link,
    Lock,
    Operation,
    Plan,
    Progress,
    Project,
    Status,
    Way,
    Worker,
)
from recrew.engine.model.schedule import baseline
from recrew.engine.model.units import ZERO, Key
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar

CALENDAR = Calendar(at(21))
CLOSING, FRIDAY, SUNDAY, OPENING = map(CALENDAR.time_at, (at(25, 17), at(25, 19), at(27), at(28)))
BARE = Fraction(40)
KEY, WAY = Key("P", "1"), Way((), Fraction(8))
OPERATION = Operation(KEY, ZERO, (WAY,))
PLAN = Plan((OPERATION,), (Project("P", Fraction(80)),))

STARTS = [
    lambda time: replace(OPERATION, start=time),
    lambda time: replace(OPERATION, earliest_start=time),
    lambda time: replace(OPERATION, lock=Lock(start=time)),
    lambda time: Assignment(time, (), WAY),
    lambda time: Worker("Ann", "A", leaves=time),
    lambda time: Delay(KEY, until=time),
    lambda time: Departure("Ann", time),
    lambda time: Book(replace(PLAN, now=time), CALENDAR),
]
FINISHES = [
    lambda time: Progress(Status.DONE, ZERO, time),
    lambda time: replace(OPERATION, deadline=time),
    lambda time: replace(OPERATION, original=(ZERO, time)),
    lambda time: Operation(KEY, time, (Way((), ZERO),), links=(Link(Key("P", "0")),)),
    lambda time: Assignment(ZERO, (), WAY, time),
    lambda time: Absence("Ann", ZERO, time),
    lambda time: Breakdown("Lathe", ZERO, time),
    lambda time: DueChange("P", time),
    lambda time: baseline(replace(PLAN, projects=(Project("P", time),))),
]


def test_all_of_a_weekend_is_one_working_time():
    assert len({CLOSING, FRIDAY, SUNDAY, OPENING, BARE}) == 1


@pytest.mark.parametrize("record", STARTS + FINISHES)
def test_records_are_equal_only_if_they_agree_on_the_clock(record):
    assert record(FRIDAY) == record(CALENDAR.time_at(at(25, 19)))
    assert record(FRIDAY) != record(SUNDAY) != record(BARE)


@pytest.mark.parametrize("record", STARTS)
def test_a_bare_start_lies_after_the_rest(record):
    assert record(OPENING) == record(BARE) != record(CLOSING)


@pytest.mark.parametrize("record", FINISHES)
def test_a_bare_finish_lies_before_the_rest(record):
    assert record(CLOSING) == record(BARE) != record(OPENING)


def test_an_assignment_is_the_same_whether_or_not_it_states_its_finish():
    assert len({Assignment(ZERO, (), WAY), Assignment(ZERO, (), WAY, Fraction(8))}) == 1


def test_a_pickled_record_keeps_its_place_on_the_clock():
    copy = pickle.loads(pickle.dumps(DueChange("P", FRIDAY)))
    assert DueChange("P", FRIDAY) == copy != DueChange("P", SUNDAY)
