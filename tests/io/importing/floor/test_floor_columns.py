from fractions import Fraction

import pytest
from sheets import at, on, places, read, refusal

from recrew.engine.disruptions import Cancellation
from recrew.io.calendars.shop_calendar import HOUR, OvertimeOffer

PEOPLE = [["Name", "Grade"], ["Ann", "A"], ["Bob", "A"]]


def tasks(title, first, second, start=None):
    return [
        ["ID", "Start", "Duration", "Crew", "Predecessors", title],
        [1, at(21), "8 h", "Ann", None, first],
        [2, start or at(22), "8 h", "Bob", None, second],
    ]


@pytest.mark.parametrize(
    ("written", "hours"),
    [("36 eh", 36), ("2 edays", 48), ("2 calendar days", 48), ("3个自然日", 72)],
)
def test_elapsed_time_is_kept_in_hours_on_the_clock(written, hours):
    rows = [
        ["ID", "Start", "Duration", "Predecessors"],
        [1, at(25), written],
        [2, None, "1 h", f"1FS+{written}"],
    ]
    book = read(rows)
    cure, after = book.plan.operations
    assert (cure.ways[0].duration, cure.ways[0].elapsed) == (hours, True)
    assert (after.links[0].lag, after.links[0].elapsed) == (hours, True)
    assert after.start == book.calendar.time_at(book.calendar.wall_at(2 * hours))


def test_a_deadline_is_the_rows_own_or_its_projects_or_its_finish():
    own = read(tasks("Deadline", None, on(24)))
    assert [each.deadline for each in own.plan.operations] == [None, 32]
    shared = read(tasks("Deadline", on(24), on(24))).plan
    assert ([each.deadline for each in shared.operations], shared.projects[0].due) == (
        [None] * 2,
        32,
    )
    ends = read(
        [["Task", "Start", "Deadline"], ["Fit", on(21), on(22)], ["Test", on(23), on(25)]]
    ).plan
    assert [(each.ways[0].duration, each.deadline) for each in ends.operations] == [
        (16, None),
        (24, None),
    ]


def test_a_comma_parts_stations_unless_the_dates_say_that_it_is_one():
    apart = read(tasks("Station", "Bay 1, Crane", "Bay 2, Crane"))
    assert apart.plan.operations[1].stations == ("Bay 2", "Crane")
    at_once = read(tasks("Station", "Hall 1, north", "Hall 1, south", start=at(21)))
    assert at_once.plan.operations[1].stations == ("Hall 1, south",)


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "Workers": [
                ["Name", "Grade", "Skills"],
                ["Ann", "A", "Welding; rigging"],
                ["Bob", "A", "rigging"],
            ]
        },
        {
            "Workers": [
                ["Name", "Grade", "welding", "rigging"],
                ["Ann", "A", "x", "x"],
                ["Bob", "A", None, 3],
            ]
        },
        {
            "Matrix": [
                ["Skills matrix"],
                ["Who", "Welding", "Rigging"],
                ["Ann", "✓", "✓"],
                ["Bob", "×", "✓"],
            ]
        },
        {"Matrix": [[None, "Ann", "Bob"], ["welding", 2, 0], ["rigging", "yes", "yes"]]},
        {
            "Tickets": [
                ["Name", "Skill"],
                ["Ann", "welding"],
                ["Ann", "rigging"],
                ["Bob", "rigging"],
            ]
        },
    ],
)
def test_skills_come_from_a_list_or_a_matrix(sheets):
    plan = read(
        {"Operations": tasks("Skills", "welding", "2×rigging"), "Workers": PEOPLE} | sheets
    ).plan
    assert [[skill.lower() for skill in each.skills] for each in plan.workers] == [
        ["welding", "rigging"],
        ["rigging"],
    ]
    assert plan.missing_skills(plan.operations[0], ["Ann"]) == []
    assert plan.operations[1].skills == (("rigging", 2),)


def test_skills_that_no_roster_answers_are_a_remark_and_a_lone_skill_is_a_grade():
    assert read(tasks("Skills", "Java", None)).plan.operations[0].extras == (("Skills", "Java"),)
    workers = [["姓名", "技能"], ["Ann", "钳工"], ["Bob", "焊工"]]
    plan = read({"Operations": tasks("Note", None, None), "Workers": workers}).plan
    assert [(each.grade, each.skills) for each in plan.workers] == [("钳工", ()), ("焊工", ())]


def test_overtime_is_read_but_a_log_of_it_is_the_users_own():
    plan = {"Operations": tasks("Note", None, None), "Workers": PEOPLE}
    offers = [["Days", "From", "To", "Pay"], ["Sat, holidays", 8, 12, "150%"]]
    saturday = OvertimeOffer(
        frozenset([5]), (8 * HOUR, 12 * HOUR), Fraction(3, 2), on_holidays=True
    )
    assert read(plan | {"Overtime": offers}).calendar.overtime == (saturday,)
    assert places(refusal(plan | {"Overtime": [offers[0], ["Sat", 8, 12, 75]]})) == ["Overtime!D2"]
    book = read(plan | {"Overtime": [["Name", "Date", "From", "To"], ["Ann", on(1), 18, 20]]})
    assert (book.calendar.overtime, book.other_sheets[0].title) == ((), "Overtime")


def test_a_cancelled_status_is_a_pending_cancellation():
    plan = read(tasks("Status", None, "已取消")).plan
    assert plan.disruptions == (Cancellation(plan.operations[1].key),)


def test_a_project_with_no_starts_is_new_work_once_now_is_given():
    rows = [
        ["ID", "Project", "Start", "Duration", "Crew"],
        [1, "Old", at(21), "8 h", "Ann"],
        [2, "Rush", None, "8 h", "Bob"],
    ]
    unknown = read(rows)
    assert not unknown.plan.operations[1].is_new
    given = read({"Operations": rows, "Settings": [["Now", at(23)]]})
    for book in given, unknown.with_now(given.plan.now):
        assert [(each.start, each.is_new) for each in book.plan.operations] == [
            (0, False),
            (16, True),
        ]
