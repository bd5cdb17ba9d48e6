from dataclasses import replace
from fractions import Fraction

import pytest
from sheets import PLAN, at, befores, lengths, on, places, question, read, refusal, starts, told

from recrew.io.calendars.shop_calendar import DEFAULT_SHIFTS

HEADER = ["ID", "Start", "Duration"]
SPANS = ["ID", "Start", "Finish", "Duration"]
ONE_DAY = {"Operations": [HEADER, [1, at(21), 8]]}
NIGHTS = [["Days", "From", "To"], ["Mon-Fri", "22:00", "06:00"]]


def due(cell, **sheets):
    book = read(ONE_DAY | {"Projects": [["Project", "Due"], ["P", cell]]} | sheets)
    return book.plan.projects[0].due.wall


def test_without_shifts_the_usual_week_is_assumed_and_told():
    book = read([HEADER, [1, at(25, 13), 4], [2, at(28, 9), 1]])
    assert (book.calendar.origin, starts(book)) == (at(25, 13), [0, 5])
    assert "Monday to Friday, 08:00-12:00 and 13:00-17:00" in told(book)


def test_a_finish_gives_the_working_time_between():
    rows = [["ID", "Start", "Finish"], [1, at(21, 11, 30), at(21, 13, 15)], [2, on(25), on(28)]]
    assert lengths(read(rows)) == [Fraction(3, 4), 16]


@pytest.mark.parametrize("cell", [on(25), at(25, 0), "2026-09-25", 46290])
def test_a_due_date_with_no_time_is_the_end_of_that_working_day(cell):
    assert due(cell) == at(25, 17)


def test_on_nights_a_day_ends_next_morning_but_midnight_is_midnight():
    assert (due(on(25), Shifts=NIGHTS), due(at(25, 0), Shifts=NIGHTS)) == (at(26, 6), at(25, 0))


def test_bare_serials_are_dates_and_a_whole_one_among_times_is_midnight():
    rows = [HEADER, [1, 46286 + 22 / 24, 2], [2, 46287, 1]]
    book = read({"Operations": rows, "Shifts": NIGHTS})
    assert (book.calendar.origin, starts(book)) == (at(21, 22), [0, 2])


def test_a_plan_in_minutes_that_passes_the_serials_stays_plain():
    book = read([HEADER, *([n, 5000 * n + 40_000 * (n > 0), 5] for n in range(6))])
    assert (book.calendar, starts(book)[1]) == (None, 45_000)


def test_a_lone_ambiguous_date_is_asked_about():
    rows = [HEADER, [1, "7/11/2026", "1h"]]
    asked = question(rows)
    assert asked.finding.place == "Sheet1!B2"
    assert read(rows, {asked.key: "mdy"}).calendar.origin.date() == on(11, 7)
    assert read(rows, {asked.key: "dmy"}).calendar.origin.date() == on(7, 11)


def test_the_file_outweighs_a_remembered_order_and_settles_other_columns():
    rows = [HEADER, [1, "05/10/2026 08:00", 1], [2, "13/10/2026 08:00", 1]]
    sheets = {"Operations": rows, "Projects": [["Project", "Due"], ["P", "02/11/2026"]]}
    book = read(sheets, {"date-order": "mdy"})
    assert book.calendar.origin == at(5, month=10)
    assert book.plan.projects[0].due.wall == at(2, 17, month=11)


def test_a_date_against_its_columns_order_is_a_problem():
    days = ["21/09/2026", "22/09/2026", "09/23/2026"]
    assert places(refusal([HEADER, *([d, d, "1h"] for d in days)])) == ["Sheet1!B4"]


def test_dates_that_excel_swapped_are_asked_about():
    rows = [HEADER, [1, "30/09/2026 08:00", 8], [2, at(10, month=1), 8]]
    assert starts(read(rows, {question(rows).key: "yes"})) == [0, 8]


def test_a_missing_year_is_asked_and_runs_on_over_new_year():
    rows = [HEADER, [1, "12月31日", "1天"], [2, "1月4日", "1天"]]
    book = read(rows, {question(rows).key: "2026"})
    assert [start.wall.year for start in starts(book)] == [2026, 2027]


def test_date_and_time_may_have_a_column_each():
    rows = [["ID", "Start time", "Start date", "Duration"], [1, "14:30", on(21), 1]]
    assert read(rows).calendar.origin == at(21, 14, 30)


def test_dates_and_plain_numbers_do_not_mix():
    assert places(refusal([HEADER, [1, at(21), 1], [2, at(22), 1], [3, 16, 1]])) == ["Sheet1!B4"]
    error = refusal(PLAN | {"Projects": [["Project", "Due"], ["P", at(25)]]})
    assert "Projects!B2: “2026-09-25 08:00” is a date, but" in str(error)


@pytest.mark.parametrize(
    "rows",
    [
        [SPANS, [1, on(21), on(23), 3], [2, on(24), on(28), 3]],
        [SPANS, [1, on(21), on(24), 3], [2, on(24), on(29), 3]],
        [SPANS, [1, at(21), at(23, 17), 3], [2, at(24), at(28, 17), 3]],
        [HEADER, [1, on(21), 3], [2, on(24), 3]],
        [["ID", "Start", "工期(天)"], [1, on(21), 3], [2, on(30), 3]],
    ],
)
def test_bare_numbers_that_fit_the_dates_as_days_are_days(rows):
    book = read(rows)
    assert lengths(book) == [24, 24]
    assert "does not agree" not in told(book)


def test_bare_numbers_that_fit_as_hours_or_minutes_are_those():
    assert lengths(read([SPANS, [1, on(21), on(21), 3], [2, on(22), on(23), 12]])) == [3, 12]
    assert lengths(read([SPANS, [1, at(21), at(21, 9, 30), 90]])) == [1.5]


def test_days_that_run_through_weekends_mean_that_weekends_are_worked():
    book = read([SPANS, [1, on(25), on(28), 4], [2, on(29), on(5, 10), 7]])
    assert (starts(book), lengths(book)) == ([0, 32], [32, 56])
    assert "Every day" in told(book)


def test_bare_numbers_that_fit_no_way_are_asked_about():
    rows = [SPANS, [1, on(21), on(30), 2]]
    assert lengths(read(rows, {question(rows).key: "day"})) == [16]


def test_where_durations_are_days_a_bare_delay_is_asked_about():
    sheets = {
        "Operations": [SPANS, [1, on(21), on(23), 3]],
        "Disruptions": [["Type", "Target", "Amount"], ["delay", 1, 2]],
    }
    assert read(sheets, {question(sheets).key: "day"}).plan.disruptions[0].amount == 16


def test_work_on_a_saturday_means_that_saturdays_are_worked():
    rows = [["ID", "Start", "Finish"], [1, on(25), on(25)], [2, on(26), on(26)]]
    assert (lengths(read(rows)), read(rows).calendar.hours_per_week) == ([8, 8], 48)
    assert read(rows, {"working-week": "daily"}).calendar.hours_per_week == 56


@pytest.mark.parametrize(("answer", "hours"), [("shortest", 80), ("middle", 100), ("longest", 120)])
def test_a_range_is_asked_about(answer, hours):
    rows = [HEADER, [1, on(21), "2～3周"]]
    assert lengths(read(rows, {question(rows).key: answer})) == [hours]


def test_a_plain_plan_counts_in_the_unit_that_fits_its_starts():
    assert lengths(read([HEADER, [1, 0, "3 days"], [2, 3, "1 day"]])) == [3, 1]
    assert lengths(read([HEADER, [1, 0, "90 min"], [2, 1.5, "30 min"]])) == [1.5, 0.5]


def test_with_no_starts_operations_go_as_early_as_links_people_and_stations_allow():
    rows = [
        ["ID", "Duration", "Crew", "Station", "Predecessors"],
        [1, 5, "Ann", None, None],
        [2, 3, "Ann", "Bay", None],
        [3, 6, "Bob", "bay", "-"],
        [4, 1, "Cy", "-", "1SS+2"],
    ]
    book = read(rows)
    assert starts(book) == [0, 5, 8, 2]
    assert "laid out as early as they can go" in told(book)


def test_starts_with_no_time_follow_one_another_within_their_day():
    assert starts(read([HEADER, [1, on(21), "3h"], [2, on(21), "2h"], [3, on(22), "1h"]])) == [
        0,
        3,
        8,
    ]


def test_a_dated_plan_with_no_start_needs_one_and_never_takes_today():
    sheets = {
        "Operations": [["ID", "Duration"], [1, 8]],
        "Projects": [["Project", "Due"], ["P", on(25)]],
    }
    assert "nothing says when it starts" in str(refusal(sheets))
    assert read(sheets | {"Settings": [["Start", on(21)]]}).calendar.origin == at(21)


def test_with_no_predecessors_column_each_project_is_a_chain_by_start():
    rows = [
        ["ID", "Project", "Start", "Duration"],
        [1, "P", 5, 1],
        [2, "P", 0, 5],
        [3, "Q", 2, 1],
        [4, "P", 5, 0],
    ]
    assert befores(read(rows)) == [["4"], [], [], ["2"]]


def test_a_break_is_cut_out_of_its_shift():
    shifts = [["Shift", "Days", "From", "To"], ["Day", "Mon-Fri", 8, 17], ["Lunch", None, 12, 13]]
    read_shifts = read(ONE_DAY | {"Shifts": shifts}).calendar.shifts
    assert read_shifts == tuple(replace(each, name="Day") for each in DEFAULT_SHIFTS)


def test_holidays_and_make_up_days_are_read_in_each_spelling():
    days = [
        ["日期", "是否上班", "开始", "结束"],
        ["2026-09-22~2026-09-24", "放假"],
        [on(26), "调休上班"],
        [on(27), "yes", "9:00", "11:00"],
    ]
    # Monday, Friday and Saturday have 8 hours each, and Sunday 2.
    assert read(ONE_DAY | {"日历": days}).calendar.time_at(at(28)) == 26


def test_a_start_in_rest_time_is_told():
    sheets = {"Operations": [HEADER, [1, at(21, 22), 1], [2, at(22, 9), 1]], "Shifts": NIGHTS}
    assert "Operations!B3: This start is outside" in told(read(sheets))


def test_a_lone_missing_start_is_put_before_what_follows_it():
    rows = [[*HEADER, "Crew"], [1, None, 5, "Ann"], [2, 5, 4, "Ann"], [3, None, 1, "Ann"]]
    assert starts(read(rows)) == [0, 5, 9]


def test_a_break_may_have_columns_of_its_own():
    shifts = [["Days", "From", "To", "Break start", "Break end"], ["Mon-Fri", 8, 17, 12, 13]]
    assert read(ONE_DAY | {"Shifts": shifts}).calendar.shifts == DEFAULT_SHIFTS


def test_stated_days_that_run_through_weekends_mean_so_too():
    book = read(
        [SPANS, [1, on(21), on(22), "2天"], [2, on(23), on(27), "5天"], [3, on(28), on(28), "1天"]]
    )
    assert (starts(book), lengths(book)) == ([0, 16, 56], [16, 40, 8])


def test_one_date_may_serve_a_from_and_a_to():
    book = read([["Task", "Date", "From", "To"], ["Fit", on(22), "10:30", "14:00"]])
    assert (book.calendar.origin, lengths(book)) == (at(22, 10, 30), [2.5])
