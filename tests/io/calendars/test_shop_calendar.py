import copy
import time
from datetime import datetime
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sheets import at, on

from recrew.io.calendars.shop_calendar import HOUR, Calendar, HorizonError, Shift, SpecialDay

DAYS = Calendar(at(21))
NIGHTS = Calendar(at(21, 22), (Shift(frozenset(range(5)), (22 * HOUR, 30 * HOUR)),))
HOLIDAYS = Calendar(
    at(21),
    special_days=(
        SpecialDay(on(22), False),
        SpecialDay(on(26), True),
        SpecialDay(on(27), True, ((9 * HOUR, 11 * HOUR),)),
    ),
)


def test_work_goes_on_after_the_break():
    assert DAYS.finish_at(DAYS.time_at(at(21, 11, 30)) + Fraction(3, 4)) == at(21, 13, 15)


def test_at_a_rest_work_ends_before_it_and_starts_after_it():
    assert (DAYS.finish_at(40), DAYS.start_at(40)) == (at(25, 17), at(28, 8))


def test_time_before_the_origin_is_negative():
    assert DAYS.time_at(at(18, 16)) == -1


def test_a_night_shift_belongs_to_the_day_on_which_it_starts():
    assert NIGHTS.finish_at(40) == NIGHTS.end_of_day(on(25)) == at(26, 6)
    assert NIGHTS.start_at(40) == at(28, 22)


def test_holidays_and_make_up_days_count():
    # Mon 8, Tue off, Wed to Fri 24, Sat the usual 8, Sun 2 of its own.
    assert HOLIDAYS.time_at(at(28)) == 42
    assert HOLIDAYS.start_at(8) == at(23)


def test_working_periods_are_those_that_overlap():
    periods = list(DAYS.working_periods(at(25, 14), at(28, 9)))
    assert periods == [(at(25, 13), at(25, 17)), (at(28, 8), at(28, 12))]


def test_a_moment_keeps_its_date_through_a_copy_but_not_through_arithmetic():
    sunday = DAYS.time_at(at(27, 12))
    assert DAYS.as_given(copy.deepcopy(sunday), is_finish=True) == at(27, 12)
    assert DAYS.as_given(sunday + 0, is_finish=True) == at(25, 17)


def test_the_usual_day_and_week_come_from_the_shifts():
    assert (NIGHTS.hours_per_day, NIGHTS.hours_per_week) == (8, 40)


def test_centuries_are_refused():
    with pytest.raises(HorizonError):
        Calendar(at(21)).time_at(datetime(2326, 1, 1))


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="the time zone cannot be changed here")
def test_daylight_saving_changes_nothing(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        always = Calendar(at(24, 0, month=10), (Shift(frozenset(range(7)), (0, 24 * HOUR)),))
        hours = always.time_at(at(26, 0, month=10))
    time.tzset()
    assert hours == 48


@given(st.sampled_from([DAYS, NIGHTS, HOLIDAYS]), st.integers(-(10**7), 10**7))
def test_a_time_and_its_dates_agree(calendar, seconds):
    worked = Fraction(seconds, HOUR)
    start, finish = calendar.start_at(worked), calendar.finish_at(worked)
    assert finish <= start
    assert calendar.time_at(start) == calendar.time_at(finish) == worked


def test_a_shop_that_hardly_works_still_has_dates():
    rarely = Calendar(at(21), (Shift(frozenset({0}), (8 * HOUR, 8 * HOUR + 60)),))
    assert rarely.start_at(Fraction(1, 60)) == at(28)
