import pytest
from sheets import at, befores, crews, lengths, on, question, read, refusal, starts, told

from recrew.engine.rescheduling.conflicts import baseline_conflicts
from recrew.engine.rescheduling.situation import situate


def stations(book):
    return [operation.station for operation in book.plan.operations]


def orders(title, values, days=((1, 2), (3, 4), (3, 4), (7, 8))):
    rows = zip(days, values, strict=True)
    body = [[f"SO-{n // 2}", f"Job {n}", on(a), on(b), x] for n, ((a, b), x) in enumerate(rows)]
    return [["Order", "Task", "Start", "Finish", title], *body]


@pytest.mark.parametrize(
    "title", ["LineID", "machineno", "Prod Line", "Department", "MÁQUINA", "Станок", "产线", "호기"]
)
def test_a_line_is_a_station_although_the_orders_give_the_sequence(title):
    assert stations(read(orders(title, ["K1", "K2", "K1", "K2"]))) == ["K1", "K2", "K1", "K2"]


@pytest.mark.parametrize(
    ("title", "values"), [("Line", [1, 2, 1, 2]), ("Machine hours", [8, 8, 4, 4])]
)
def test_an_orders_line_numbers_and_a_machines_hours_are_no_stations(title, values):
    assert stations(read(orders(title, values))) == [""] * 4


@pytest.mark.parametrize(("title", "capacity", "conflicts"), [("Line", 2, 0), ("Machine", 1, 1)])
def test_a_line_takes_as_much_at_once_as_the_plan_shows(title, capacity, conflicts):
    plan = read(orders(title, ["K1"] * 4)).plan
    assert plan.station_capacities == {"K1": capacity}
    assert len(baseline_conflicts(situate(plan))) == conflicts


def test_an_unknown_column_that_repeats_is_named_and_can_be_chosen():
    rows = orders("Kone", ["k1", "k2", "k1", "k2"])
    assert any(note.major and "one of these: Kone" in str(note) for note in read(rows).notes)
    assert stations(read(rows, {"resource": "E"})) == ["k1", "k2", "k1", "k2"]


def test_names_that_take_one_job_at_a_time_are_proposed_as_stations():
    rows = [[f"Job {n}", on(1 + n // 4), on(1 + n // 4), f"k{n % 4}"] for n in range(40)]
    asked = question([["Task", "Start", "Finish", "Kone"], *rows])
    assert (asked.key, asked.choices[0].value) == ("column:station", "station")


def test_names_that_are_mostly_booked_twice_are_no_crew_until_the_user_says_so():
    rows = [[f"Job {n}", on(n), on(n + 6), ("Export", "Home")[n % 2]] for n in range(1, 9)]
    rows.insert(0, ["Task", "Start", "Finish", "Markt"])
    assert crews(read(rows))[0] == ()
    assert crews(read(rows, {"resource": "D"}))[0] == ("Home",)


def test_later_dates_under_an_unknown_title_are_offered_as_due_dates():
    rows = orders("Toimitus", [on(9), on(10), on(11), on(14)])
    assert "when the work is due? None was read" in told(read(rows))
    assert all(each.deadline for each in read(rows, {"due": "E"}).plan.operations)


def test_a_day_of_production_ends_neither_at_the_due_date_nor_after_a_diameter():
    rows = [[f"Pipe {n}", on(n), on(n + 14), 40 + n % 2] for n in range(1, 5)]
    book = read([["Part", "Production date", "duedate", "Ø"], *rows], {"length": "day"})
    assert lengths(book) == [8] * 4
    assert all(each.deadline for each in book.plan.operations)


def test_a_list_with_no_times_is_told_so():
    error = refusal([["Machine", "Quantity"], ["Press 1", 40], ["Press 2", 60]])
    assert "No dates or durations" in str(error.problems[0])


@pytest.mark.parametrize("title", ["Customer due date", "客户交期", "Dispatch from factory"])
def test_the_customers_date_is_a_due_date(title):
    book = read(orders(title, [on(9), on(10), on(11), on(14)]))
    assert all(each.deadline for each in book.plan.operations)


def test_a_choice_of_bays_that_nothing_else_needs_stays_open():
    plan = read(orders("Station", ["Bay 1 or Bay 2", "Bay 2 or Bay 1", "Bay 1 or 2", "Oven"])).plan
    assert plan.station_capacities == {"Bay 1 or Bay 2": 2, "Oven": 1}
    assert not baseline_conflicts(situate(plan))


def test_a_weekly_limit_is_shared_among_the_days_with_overtime():
    sheets = {
        "Operations": [["ID", "Start", "Duration", "Crew"], [1, on(21), 8, "Ann"]],
        "Workers": [["Name", "Grade", "Overtime limit (a week)"], ["Ann", "A", 10]],
        "Overtime": [["Days", "From", "To"], ["Mon-Thu", "18:00", "21:00"]],
    }
    (ann,) = read(sheets).plan.workers
    assert (ann.overtime_limit, ann.daily_overtime_limit) == (None, 2.5)


def test_jobs_of_one_machine_and_one_day_take_turns():
    rows = [["Date", "Machine", "Task"], *([on(21), m, "Fill"] for m in ("M1", "M1", "M2"))]
    assert question(rows).choices[0].value == "share"
    book = read(rows, {"length": "share"})
    assert (starts(book), lengths(book)) == ([0, 4, 0], [4, 4, 8])


def test_a_start_with_a_time_of_day_may_last_until_the_next():
    rows = [["Task", "Start"], ["Rig", at(21, 8)], ["Lift", at(21, 9)], ["Land", at(21, 11)]]
    assert question(rows).choices[0].value == "next"
    assert lengths(read(rows, {"length": "next"})) == [1, 2, 1]


def test_a_week_says_when_and_not_how_long():
    book = read([["Week", "Task"], [1, "Cut"], [3, "Weld"]], {"columns": "yes"})
    assert (starts(book), lengths(book), book.plain_unit) == ([1, 3], [1, 1], "week")
    book = read([["Plan week", "Task"], ["2026-W39", "Cut"], ["2026-W40", "Weld"]])
    assert (book.calendar.as_given(0).date(), lengths(book)) == (on(21), [40, 40])


def test_the_column_that_links_name_is_the_id():
    rows = [["wo_id", "Task", "Days", "Predecessors"], ["WO-7", "Drain", 1]]
    assert befores(read([*rows, ["WO-9", "Open", 2, "WO-7"]])) == [[], ["WO-7"]]


def test_a_list_of_holidays_is_not_the_plan():
    holidays = [["Date", "Name"], [on(1), "New year"], [on(2), "Spring"]]
    book = read({"Holidays 2026 (plant)": holidays, "B": [["Task", "Days"], ["Cut", 2]]})
    assert [each.name for each in book.plan.operations] == ["Cut"]


def test_dates_a_week_apart_are_weeks_that_a_machines_jobs_share():
    rows = [["Date", "Machine", "Task"], *([on(day), "M1", "Fill"] for day in (7, 7, 14, 21))]
    assert question(rows).choices[0].value == "week"
    book = read(rows, {"length": "week"})
    assert (starts(book), lengths(book)) == ([0, 20, 40, 80], [20, 20, 40, 40])


def test_values_that_name_machines_are_proposed_as_stations():
    asked = question(orders("Kone", ["Press 1", "Press 2"] * 2))
    assert (asked.key, asked.choices[0].value) == ("column:station", "station")


def test_orders_with_due_dates_are_not_passed_over_for_standard_times_in_silence():
    wanted = [["製令", "人員", "客戶入庫日"], ["M-1", "文山", on(21)], ["M-2", "萬鈞", on(21)]]
    book = read({"甲": wanted, "乙": [["工序名稱", "工時"], ["備料", 8], ["組裝", 32]]})
    assert any(note.major and "“甲” was not" in str(note) for note in book.notes)
