import pytest
from sheets import OPERATIONS, PLAN, WORKERS, at, on, places, read, refusal, told, ways

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.plan import Lock, Progress, Status
from recrew.engine.model.units import Key

EVENTS = ["Type", "Target", "Amount", "From", "Until"]
ONE, TWO = Key("Project", "1"), Key("Project", "2")


def with_columns(titles, first, second=(), **sheets):
    rows = [[*row, *more] for row, more in zip(OPERATIONS, (titles, first, second), strict=True)]
    return PLAN | {"Operations": rows} | sheets


@pytest.mark.parametrize(
    ("row", "disruption"),
    [
        (["Rework", 1, "2"], Rework(ONE, 2)),
        (["工藝變更", "工序2", "2倍"], ProcessChange(TWO, 2)),
        (["延迟 (delay)", "Test", 3], Delay(TWO, 3)),
        (["delay", 2, None, None, 15], Delay(TWO, None, 15)),
        (["请假", "ann", None, 2, 6], Absence("Ann", 2, 6)),
        (["absence", "Ann", 4, 2], Absence("Ann", 2, 6)),
        (["Due_Change", None, None, None, 12], DueChange("Project", 12)),
        (["extra work", 1, 5], ExtraWork(ONE, 5, ("Ann",))),
    ],
)
def test_each_disruption_is_read_as_people_type_it(row, disruption):
    assert read(PLAN | {"Disruptions": [EVENTS, row]}).plan.disruptions == (disruption,)


def test_an_absence_by_days_includes_its_last():
    sheets = {
        "Operations": [["ID", "Start", "Duration", "Crew"], [1, at(21), 8, "Ann"]],
        "Disruptions": [
            EVENTS,
            ["absence", "Ann", None, on(22), on(23)],
            ["sick", "Ann", None, on(25)],
        ],
    }
    assert read(sheets).plan.disruptions == (Absence("Ann", 8, 24), Absence("Ann", 32, 40))


@pytest.mark.parametrize(
    ("until", "other_until", "end"),
    [(at(23, 0), at(25, 11), 16), (at(22, 0), at(25, 11), 16), (at(23, 0), at(28, 0), 24)],
    ids=["among times", "on the day it begins", "among dates"],
)
def test_an_end_at_midnight_is_meant_only_among_other_times(until, other_until, end):
    events = [
        ["absence", "Ann", None, at(22, 0), until],
        ["sick", "Ann", None, on(25), other_until],
    ]
    operations = [["ID", "Start", "Duration", "Crew"], [1, at(21), 8, "Ann"]]
    book = read({"Operations": operations, "Disruptions": [EVENTS, *events]})
    absence = book.plan.disruptions[0]
    assert (absence.worker, absence.start, absence.until) == ("Ann", 8, end)
    assert ("00:00" in str(told(book))) == (end == 16 and until.day == 23)


def test_all_problems_are_listed_together_each_with_its_cell_and_remedy():
    operations = [
        ["ID", "Start", "Crew", "Predecessors", "Change cost"],
        [1, "soon", "Ann", 2, -1],
        [2, 10, "Ann, Dee", "1, 9"],
        [3, 14, "Cy", 4],
        [4, 20, "Bob", 3],
    ]
    events = [EVENTS, ["flood", 1], ["delay", 99, 1], ["absence", "Ann", None, 5, 2], ["rework", 1]]
    durations = [*PLAN["Durations"], [3, "1A", 1], [4, "1A", "x y"], [1, "2A", 7]]
    error = refusal(
        PLAN | {"Operations": operations, "Durations": durations, "Disruptions": events}
    )
    assert set(places(error)) == {
        *(f"Operations!{cell}" for cell in ("B2", "E2", "C3", "D3", "C4", "D4")),
        *(f"Durations!{cell}" for cell in ("C6", "C7")),
        *(f"Disruptions!{cell}" for cell in ("A2", "B3", "E4", "C5")),
    }
    assert all(problem.remedy for problem in error.problems)


def test_a_cycle_is_refused_naming_its_operations():
    assert "1 → 2 → 1" in str(refusal(with_columns(["Predecessors"], [2], [1])))


def test_a_disruption_that_contradicts_progress_is_refused_at_its_cell():
    sheets = with_columns(["Status"], ["done"], Disruptions=[EVENTS, ["delay", 1, 5]])
    assert places(refusal(sheets)) == ["Disruptions!B2"]


@pytest.mark.parametrize(
    ("titles", "cells", "progress"),
    [
        (["状态"], ["进行中"], Progress(Status.STARTED)),
        (["Status"], ["Not Started"], Progress(Status.NOT_STARTED)),
        (["Actual start", "Actual finish"], [1, 12], Progress(Status.DONE, 1, 12)),
        (["Actual start", "Remaining"], [1, 7], Progress(Status.STARTED, 1, remaining=7)),
        (["% Complete"], ["100%"], Progress(Status.DONE)),
        (["% Complete"], [0], Progress(Status.NOT_STARTED)),
    ],
)
def test_progress_is_read_as_people_type_it(titles, cells, progress):
    book = read(with_columns(titles, cells, Settings=[["Now", 5]]))
    assert book.plan.operations[0].progress == progress


def test_a_status_that_is_not_about_progress_is_the_users_own():
    first = read(with_columns(["Status"], ["Approved"])).plan.operations[0]
    assert (first.progress, first.extras) == (None, (("Status", "Approved"),))


def test_yes_locks_what_is_planned():
    book = read(
        with_columns(["Locked crew", "Locked start", "Keep off"], ["no"], ["yes", "是", "Bob"])
    )
    assert [each.lock for each in book.plan.operations] == [
        Lock(),
        Lock(("Ann", "Cy"), "", 10, ("Bob",)),
    ]


def test_settings_are_read_and_an_unknown_one_is_told():
    settings = [["设置", "值"], ["允许提前开工", "否"], ["Currency", "€"], ["Colour", "red"]]
    book = read(PLAN | {"設定": settings})
    assert (book.plan.allow_early_start, book.plan.currency) == (False, "€")
    assert "設定!A4: “Colour” is not a setting" in told(book)


def test_with_no_due_date_it_is_the_baselines_finish():
    assert read(PLAN).plan.projects[0].due == 14


def test_ids_may_repeat_across_projects_and_share_durations():
    operations = [
        ["Project", "ID", "Crew", "Predecessors"],
        ["P", 1, "Ann"],
        ["Q", 1, "Bob"],
        [None, 2, "Bob", "1, P/1"],
    ]
    durations = [["Operation", "Crew", "Duration"], [1, "1A", 10], [2, "1A", 3]]
    sheets = {"Operations": operations, "Workers": WORKERS, "Durations": durations}
    book = read(sheets)
    assert [link.predecessor for link in book.plan.operations[2].links] == [("Q", "1"), ("P", "1")]
    assert ways(book) == [{"1A": 10}, {"1A": 10}, {"1A": 3}]
    assert "could mean several" in str(refusal(sheets | {"Disruptions": [EVENTS, ["delay", 1, 5]]}))


def test_a_misspelt_project_is_a_problem():
    projects = [["Project", "Due"], ["Valve 1", 20]]
    assert places(refusal(with_columns(["Project"], ["Vlave 1"], Projects=projects))) == [
        "Operations!E2"
    ]


@pytest.mark.parametrize(("year", "is_told"), [(2026, False), (2027, True)])
def test_an_actual_time_in_another_year_is_pointed_out(year, is_told):
    header = ["ID", "Start", "Duration", "Crew", "Actual finish"]
    book = read([header, [1, at(21), 8, "Ann", at(22, 17).replace(year=year)]])
    assert ("Check its year" in told(book)) == is_told
