"""Whatever is assumed agrees with the baseline's own dates."""

from fractions import Fraction

import pytest
from sheets import at, befores, crews, lengths, on, question, read, starts, told

from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate

DATES = ["Task", "Start", "Finish"]
CREWED = [*DATES, "Crew"]


def moved(book):
    return if_nothing_changes(situate(book.plan)).starts_moved


def walls(book):
    calendar = book.calendar
    pairs = zip(starts(book), lengths(book), strict=True)
    return [
        [calendar.start_at(start), calendar.finish_at(start + length)] for start, length in pairs
    ]


def test_work_follows_what_ends_by_its_start_and_nothing_beside_it():
    days = [(21, 23), (21, 21), (22, 24), (24, 25), (28, 28)]
    book = read([DATES, *([f"Job {n}", on(a), on(b)] for n, (a, b) in enumerate(days))])
    assert (befores(book), moved(book)) == ([[], [], ["2"], ["1", "2"], ["3", "4"]], 0)


@pytest.mark.parametrize(
    "times",
    [
        [[at(21, 1), at(21, 15)], [at(21, 15), at(22, 23)], [at(26, 3), at(27, 4)]],
        [[at(21, 9), at(22, 18)], [at(23, 9), at(23, 12, 30)], [at(23, 12, 30), at(24, 18)]],
        [[at(25), at(26, 17)], [at(27), at(27, 17)]],
    ],
)
def test_the_assumed_hours_hold_every_planned_time(times):
    assert walls(read([DATES, *([f"Job {n}", *pair] for n, pair in enumerate(times))])) == times


def test_one_saturday_among_many_weekdays_is_a_make_up_day():
    days = [1, 2, 3, 4, 7, 8, 9, 10, 11, 12, 14, 15, 16, 17, 18, 21, 22, 23, 24, 25, 28, 29, 30]
    rows = [
        [f"Job {n}-{k}", on(day), on(day)]
        for n, day in enumerate(days)
        for k in range(1 + (day != 12))
    ]
    book = read([DATES, *rows])
    assert book.calendar.hours_per_week == 40
    assert ([each.day for each in book.calendar.special_days], set(lengths(book))) == (
        [on(12)],
        {8},
    )


def test_finish_minus_start_keeps_the_finishes():
    rows = [
        [*DATES, "Duration"],
        ["A", on(1), on(3), 2],
        ["B", on(4), on(10), 6],
        ["C", on(11), on(11), 0],
    ]
    assert [finish for _, finish in walls(read(rows))] == [at(3, 17), at(10, 17), at(11, 17)]


def test_effort_is_not_time_taken():
    rows = [[*DATES, "Hours"], ["A", on(21), on(25), 10], ["B", on(28), on(30), 60]]
    book = read(rows)
    assert lengths(book) == [40, 24]
    assert any(note.major and "dates were kept" in str(note) for note in book.notes)


def test_bare_durations_that_no_date_explains_are_asked_about():
    rows = [["Task", "Start", "Duration"], ["A", on(1), 30], ["B", on(2), 50], ["C", on(3), 20]]
    assert lengths(read(rows, {question(rows).key: "day"})) == [240, 400, 160]


def test_a_holiday_moves_the_work_that_was_planned_on_it():
    rows = [DATES, ["A", at(21), at(21, 17)], ["B", at(22), at(22, 17)], ["C", at(23), at(23, 17)]]
    book = read({"Operations": rows, "Calendar": [["Date", "Working"], [on(22), "no"]]})
    assert (lengths(book), befores(book), moved(book)) == ([8, 8, 8], [[], ["1"], ["2"]], 1)


def test_a_row_with_one_date_among_others_is_a_milestone():
    rows = [DATES, ["A", on(21), on(22)], ["B", on(23), on(23)], ["Ready", None, on(23)]]
    assert lengths(read(rows)) == [16, 8, 0]


def test_a_list_of_dates_alone_is_asked_about():
    rows = [DATES[:2], ["A", on(21)], ["B", on(23)]]
    assert lengths(read(rows, {question(rows).key: "day"})) == [8, 8]


def test_a_handover_within_a_day_moves_nothing():
    rows = [[*DATES, "Predecessors"], ["A", on(21), on(23)], ["B", on(23), on(25), 1]]
    book = read(rows)
    assert (befores(book), moved(book)) == ([[], ["1"]], 0)


def test_links_refer_to_the_numbering_that_agrees_with_the_dates():
    rows = [["Unique ID", *DATES, "Predecessors"]]
    rows += [
        [uid, f"Job {n}", on(20 + n), on(20 + n), n - 1 or None]
        for n, uid in enumerate([3, 1, 2], 1)
    ]
    assert befores(read(rows)) == [[], ["3"], ["1"]]
    assert "counted from the first" in told(read(rows))


def test_successors_are_links_too():
    book = read([["ID", "Duration", "Successors"], [1, 2, "2, 3"], [2, 1], [3, 1]])
    assert befores(book) == [[], ["1"], ["1"]]


def test_an_owner_carries_as_much_as_the_baseline_shows():
    book = read([CREWED, ["A", on(21), on(25), "Ann"], ["B", on(22), on(23), "Ann, Bob"]])
    assert ([each.capacity for each in book.plan.workers], moved(book)) == ([2, 1], 0)
    assert len({each.grade for each in book.plan.workers}) == 2


@pytest.mark.parametrize(
    ("title", "answers", "grades"),
    [("Crew", {}, 1), ("Owner", {}, 2), ("Owner", {"stand-ins": "yes"}, 1)],
)
def test_owners_do_not_stand_in_for_each_other(title, answers, grades):
    book = read(
        [[*DATES, title], ["A", on(21), on(21), "Ann"], ["B", on(22), on(22), "Bob"]], answers
    )
    assert len({each.grade for each in book.plan.workers}) == grades


def test_pools_and_shares_are_no_double_bookings():
    rows = [CREWED, *([name, on(21), on(21), "Rigger, Ann[50%], Grease[2 kg]"] for name in "AB")]
    roster = [["Name", "Max Units", "Rate"], ["Rigger", "200%", 10], ["Ann", 1, 20]]
    book = read({"Tasks": rows, "Resources": roster})
    assert (crews(book)[0], book.plan.operations[0].share("Ann")) == (
        ("Rigger", "Ann"),
        Fraction(1, 2),
    )
    assert (moved(book), situate(book.plan).baseline.cost) == (0, 2 * 8 * (10 + 10))


def test_a_pool_is_laid_out_side_by_side_where_there_are_no_starts():
    rows = [["Task", "Duration", "Crew", "Predecessors"], *([name, 2, "Rigger"] for name in "ABC")]
    assert starts(read({"Tasks": rows, "Workers": [["Name", "Count"], ["Rigger", 2]]})) == [0, 0, 2]


def test_a_double_booking_on_the_roster_is_told_and_may_be_kept():
    sheets = {
        "Tasks": [CREWED, ["A", on(21), on(22), "Ann"], ["B", on(22), on(23), "Ann"]],
        "Workers": [["Name", "Grade"], ["Ann", "A"]],
    }
    assert (moved(read(sheets)), moved(read(sheets, {"overlaps": "keep"}))) == (1, 0)
    assert "conflicts of its own" in told(read(sheets))


def test_names_made_of_names_stay_whole_and_the_whole_team_is_no_name():
    cells = ["Lee", "Kim, Park", "Kim Lee", "All team members"]
    book = read([CREWED, *([c, on(21 + n), on(21 + n), c] for n, c in enumerate(cells))])
    assert crews(book)[2:] == [("Kim Lee",), ("Lee", "Kim", "Park", "Kim Lee")]
