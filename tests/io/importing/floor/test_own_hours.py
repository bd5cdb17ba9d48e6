import pytest
from sheets import at, lengths, on, places, read, refusal, told

from recrew.io.editing import editable_tables, try_tables

TASKS = [["ID", "Name", "Start", "Duration", "Crew"], [1, "Fit", at(21), "4 h", "Ann"]]
DAY = [["Days", "From", "To", "Break from", "Break to"], ["Mon-Fri", 8, 17, 12, 13]]
TWO = [["Shift", "Days", "From", "To"], ["早班", "Mon-Fri", 6, 14], ["Night", "Mon-Fri", 22, 6]]
PEOPLE = [["Name", "Grade"], ["Ann", "A"], ["Bob", "A"]]


def hours(book, name, day):
    """The worker's hours that begin on a day of September, as hours after its midnight."""
    zero = book.calendar.clock_at(at(day, 0))
    own = book.plan.hours.of(book.plan.roster[name]).regular
    found = own.between(zero - 12, zero + 36)
    return [(a - zero, b - zero) for a, b in found if 0 <= a - zero < 24]


def reopened(book):
    return try_tables(editable_tables(book).values(), book, {}).book


@pytest.mark.parametrize(
    ("titles", "cells", "monday", "friday"),
    [
        (["Hours"], ["08:00-12:00"], [(8, 12)], [(8, 12)]),
        (["Shift"], ["Mon-Thu 9-5; Fri 6:00-10:00"], [(9, 12), (13, 17)], [(6, 10)]),
        (["Availability"], ["Part time, mornings"], [(8, 12)], [(8, 12)]),
        (["Working days"], ["Mon-Wed"], [(8, 12), (13, 17)], []),
        (["星期", "上班时间", "下班时间"], ["周一至周三", "13:00", "19:00"], [(13, 19)], []),
        (
            ["Mon", "Tue", "Wed", "Thu", "Fri"],
            [6, "yes", "off", None, "14-18"],
            [(8, 12), (13, 15)],
            [(14, 18)],
        ),
    ],
)
def test_own_hours_on_the_roster_change_nobody_elses(titles, cells, monday, friday):
    workers = [["Name", "Grade", *titles], ["Ann", "A"], ["Bob", "A", *cells]]
    book = read({"Operations": TASKS, "Workers": workers, "Shifts": DAY})
    assert (hours(book, "Bob", 21), hours(book, "Bob", 25)) == (monday, friday)
    assert hours(book, "Ann", 21) == hours(book, "Ann", 25) == [(8, 12), (13, 17)]
    assert reopened(book) == book


@pytest.mark.parametrize(
    ("title", "cell"), [("Hours", 40), ("Start", on(1)), ("Days", 5), ("Shift", "Blue")]
)
def test_a_column_that_gives_no_hours_stays_the_users_own(title, cell):
    book = read({"Operations": TASKS, "Workers": [["Name", "Grade", title], ["Ann", "A", cell]]})
    assert (book.plan.workers[0].shift, book.plan.workers[0].extras) == ("", ((title, cell),))
    assert ("Nothing gives the hours" in told(book)) == (title == "Shift")
    assert reopened(book) == book


def test_a_shift_that_the_shop_lacks_is_a_problem():
    workers = [["Name", "Grade", "Shift"], ["Ann", "A", "early"], ["Bob", "A", "Twilight"]]
    assert places(refusal({"Operations": TASKS, "Workers": workers, "Shifts": TWO})) == [
        "Workers!C3"
    ]


def test_dates_mean_the_hours_of_the_crew():
    tasks = [
        ["ID", "Start", "Finish", "Duration", "Crew", "Predecessors"],
        [1, on(21), on(22), None, "Bob", None],
        [2, None, None, "12 h", "Ann", 1],
        [3, None, None, "2 h", "Bob", 2],
    ]
    workers = [["Name", "Grade", "Shift"], ["Ann", "A", "早"], ["Bob", "A", "N"]]
    book = read({"Operations": tasks, "Workers": workers, "Shifts": TWO})
    assert lengths(book) == [16, 12, 2]
    walls = [book.calendar.as_given(each.start) for each in book.plan.operations]
    assert walls == [at(21, 22), at(23, 6), at(24, 22)]


def monthly(*rows):
    return [["September 2026"], ["Name", *range(21, 31)], *rows]


def test_a_monthly_rosters_codes_are_the_days_hours():
    rota = monthly(["Ann", "早", "早", "夜", "休", "病假"], ["Bob", "E", "N", "N"])
    book = read({"Operations": TASKS, "Workers": PEOPLE, "Shifts": TWO, "Rota": rota})
    assert [hours(book, "Ann", day) for day in (22, 23, 24, 28)] == [
        [(6, 14)],
        [(22, 30)],
        [],
        [(6, 14)],
    ]
    assert [hours(book, "Bob", day) for day in (21, 22, 24)] == [[(6, 14)], [(22, 30)], [(22, 30)]]
    assert [each.note for each in book.plan.absences] == ["病假"]
    assert reopened(book) == book


def test_codes_may_be_times_or_be_explained_on_the_sheet():
    rota = monthly(["Ann", "P", "7:00-11:00", "07:58-17:03"], ["Key: P = 14:00-20:00"])
    book = read({"Operations": TASKS, "Workers": PEOPLE, "Shifts": DAY, "Rota": rota})
    assert [hours(book, "Ann", day) for day in (21, 22)] == [[(14, 20)], [(7, 11)]]
    assert hours(book, "Bob", 21) == [(8, 12), (13, 17)]


def test_codes_with_no_hours_are_named_and_not_guessed():
    book = read({"Operations": TASKS, "Workers": PEOPLE, "Rota": monthly(["Ann", "早", "夜"])})
    assert book.calendar.roster == ()
    assert "Nothing gives the hours of shifts such as “早”" in told(book)


def test_a_day_of_work_or_of_wages_is_as_long_as_the_shift():
    tasks = [["ID", "Start", "Duration", "Crew"], [1, on(21), "2 d", "Ann"]]
    workers = [["Name", "Grade", "Rate", "Shift"], ["Ann", "A", "400/day", "早班"]]
    book = read({"Operations": tasks, "Workers": workers, "Shifts": TWO})
    assert (lengths(book), book.plan.workers[0].rate) == ([16], 50)


def test_a_make_up_is_filled_from_one_shift_with_the_skills():
    tasks = [["ID", "Start", "Duration", "Crew", "Skills"], [1, at(21, 22), "8 h", "2A", "weld"]]
    workers = [
        ["Name", "Grade", "Shift", "Skills"],
        ["Ann", "A", "早班", "weld"],
        *([name, "A", "Night"] for name in ("Bob", "Cy")),
        ["Dee", "A", "Night", "weld"],
    ]
    book = read({"Operations": tasks, "Workers": workers, "Shifts": TWO})
    assert book.plan.operations[0].crew == ("Dee", "Bob")
