from datetime import datetime
from itertools import pairwise

import pytest
from charting import MONDAY
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QLocale

from recrew.gui.charts.ticks import round_values, tiers
from recrew.gui.charts.time_scale import scale_for
from recrew.io.calendars.shop_calendar import HOUR, Calendar, Shift

SCALE = scale_for(MONDAY, 0, 4000)


def labels(ticks):
    return [tick.labels[0] for tick in ticks]


def test_a_bar_ends_before_a_rest_and_the_next_begins_after_it():
    assert SCALE.finish(4) == pytest.approx(4)
    assert SCALE.start(4) == pytest.approx(4.25)
    assert SCALE.wall_at(SCALE.finish(40)) == datetime(2026, 3, 6, 17)
    assert SCALE.wall_at(SCALE.start(40)) == datetime(2026, 3, 9, 8)


def test_work_takes_most_of_a_week_although_it_is_a_quarter_of_the_clock():
    assert 40 / (SCALE.start(40) - SCALE.start(0)) > 0.8


def test_only_the_weekend_is_a_rest_of_whole_days():
    rests = list(SCALE.rests(SCALE.start(0), SCALE.start(40)))
    assert [rest.whole_day for rest in rests] == [False] * 9 + [True]


def test_a_due_date_on_sunday_is_drawn_within_the_weekend():
    sunday = MONDAY.time_at(datetime(2026, 3, 8, 12))
    assert SCALE.finish(40) < SCALE.moment(sunday, is_finish=True) < SCALE.start(40)


@given(st.floats(-50, 4000))
def test_a_place_gives_back_its_time(time):
    assert SCALE.time_at(SCALE.start(time)) == pytest.approx(time, abs=1e-5)


def test_places_do_not_move_when_the_range_grows():
    assert scale_for(MONDAY, -900, 9000).start(123) == pytest.approx(SCALE.start(123))


def test_a_schedule_past_the_horizon_is_drawn_in_hours():
    assert scale_for(MONDAY, 0, 1e7).calendar is None


def test_a_shop_that_never_rests_has_days_of_24_hours():
    always = Calendar(datetime(2026, 3, 2), (Shift(frozenset(range(7)), (0, 24 * HOUR)),))
    scale = scale_for(always, 0, 100)
    assert scale.place_of(datetime(2026, 3, 4)) == pytest.approx(48)
    assert not list(scale.rests(0, 100))


def test_ticks_go_from_hours_to_years_as_the_view_widens():
    def at(length):
        return tiers(SCALE, 0, length, length / 100)

    assert labels(at(20).fine)[:5] == ["08:00", "09:00", "10:00", "11:00", "13:00"]
    assert labels(at(20).coarse)[0] == "Mon 2026-03-02"
    assert labels(at(150).fine)[:2] == ["Mon 2", "Tue 3"]
    assert labels(at(1000).fine)[:2] == ["03-02", "03-09"]
    assert labels(at(4000).coarse) == ["2026", "2027"]


def test_the_locale_does_not_change_the_ticks():
    before, usual = tiers(SCALE, 0, 150, 1.5), QLocale()
    QLocale.setDefault(QLocale("ar_EG"))
    try:
        assert tiers(SCALE, 0, 150, 1.5) == before
    finally:
        QLocale.setDefault(usual)


@given(st.floats(0, 3000), st.floats(0.3, 1500))
def test_ticks_are_few_and_in_order_at_any_zoom(left, length):
    fine = tiers(SCALE, left, left + length, length / 100).fine
    assert len(fine) < 130
    assert all(a.left < b.left for a, b in pairwise(fine))


def test_small_steps_keep_their_decimals():
    assert [text for _, text in round_values(0, 0.011, 0.004)] == ["0", "0.005", "0.01"]
