from datetime import datetime
from fractions import Fraction as F

import pytest

from recrew.engine.model.hours.timing import Timing
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.export.report.time_grid import MOST_COLUMNS, time_grid

MONDAY = Calendar(datetime(2027, 3, 1, 8))


@pytest.mark.parametrize("calendar", [None, MONDAY])
@pytest.mark.parametrize("length", [0, F(1, 4), 7, 45, 400, 5000, 60_000])
def test_any_span_fits_the_grid(length, calendar):
    grid = time_grid(F(-3), length - F(3), calendar, Timing({}, {}))
    assert grid.edges[0] <= -3 <= length - 3 <= grid.edges[-1]
    assert len(grid) == len(grid.labels) * grid.per_label <= MOST_COLUMNS


def test_days_are_labelled_by_monday_and_weekends_rest():
    grid = time_grid(F(0), F(400), MONDAY, Timing({}, {}))
    assert grid.labels[:2] == ["03-01", "03-08"]
    assert [grid.is_rest(day) for day in range(8)] == [False] * 5 + [True, True, False]
    assert grid.columns(F(32), F(40)) == range(4, 5)  # Friday, and not the weekend after it.
    assert grid.columns(F(40), F(41)) == range(7, 8)
