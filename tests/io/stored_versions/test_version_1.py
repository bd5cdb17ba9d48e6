"""The workbooks here are made-up plans as format 1 saved them. Never make them again."""

from datetime import date, datetime
from fractions import Fraction as F
from pathlib import Path

import pytest
from tiny import ROSTER, key, way

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.plan import Link, LinkKind, Lock, Progress, Project, Status
from recrew.io import read_book, save_book, use_language
from recrew.io.calendars.shop_calendar import DEFAULT_SHIFTS, Calendar, SpecialDay
from recrew.io.default_overtime import with_default_overtime


@pytest.fixture(scope="module", params=["en", "zh_CN"])
def book(request):
    return read_book(Path(__file__).with_name(f"version-1-{request.param}.xlsx"))


def test_its_operations_open_whole(book):
    first, rest, second, other = book.plan.operations
    assert [(each.key, each.start, each.crew) for each in book.plan.operations] == [
        (key(1), 0, ("a1",)),
        (key("1b"), 6, ("a1",)),
        (key(2), 12, ("a1",)),
        (key(1, "Q"), 4, ("b1",)),
    ]
    assert (first.name, first.station, first.extras) == ("Clean", "Bay", (("Drawing", "D-7"),))
    assert (first.progress, first.original) == (Progress(Status.DONE, 0, 4), (0, 10))
    assert (rest.continues, rest.earliest_start, rest.ways[1].duration) == ("1", 4, F(18, 5))
    assert (second.change_cost, second.lock) == (3, Lock(("b1",), "press", 20, ("a2",)))
    assert second.ways[:2] == (way("1A", 10), way("1B", 7, "press", 5))
    assert second.ways[2].estimated
    assert (second.links, other.links) == ((Link(rest.key),), (Link(key(1), LinkKind.SS, 4),))


def test_its_disruptions_and_history_open_whole(book):
    assert book.plan.disruptions == (
        Delay(key(2), 1),
        Rework(key("1b"), 2),
        ProcessChange(key(2), F(3, 2)),
        DueChange("Q", 30),
        ExtraWork(key(2), 3, ("a2",), "Polish"),
        Absence("a2", 30, 32),
    )
    (decision,) = book.plan.history
    assert decision.disruptions == book.plan.absences == (Absence("a1", 4, 6, "clinic"),)
    assert (decision.now, decision.choice, decision.note) == (4, "Steadiest", "agreed")
    assert (decision.cost, decision.extra_cost, decision.deviation) == (36, 0, 4)


def test_its_shop_and_settings_open_whole(book):
    plan = book.plan
    assert plan.workers == ROSTER
    assert plan.projects == (Project("P", 40), Project("Q", 40, F(5, 2)))
    assert (plan.now, plan.allow_early_start, plan.currency) == (5, False, "¥")
    saturday = SpecialDay(date(2027, 3, 6), True, ((9 * 3600, 12 * 3600),))
    special = SpecialDay(date(2027, 3, 3), False), saturday
    assert book.calendar == Calendar(datetime(2027, 3, 1, 8), DEFAULT_SHIFTS, special)
    assert [(sheet.title, sheet.rows) for sheet in book.other_sheets] == [("Mine", (("kept", 1),))]


@pytest.mark.parametrize("language", ["en", "zh_CN"])
def test_titles_that_came_later_stay_the_users_own_also_once_saved_again(
    language, tmp_path, request
):
    old = read_book(Path(__file__).with_name("version-1-own-titles.xlsx"))
    operation, worker = old.plan.operations[0], old.plan.workers[0]
    assert operation.extras == (("Skills", "welding"), ("Deadline", datetime(2027, 3, 1, 9)))
    assert (operation.stations, operation.skills, operation.deadline) == (
        ("Hall 1, north",),
        (),
        None,
    )
    assert worker.extras == (("Shift", "Blue"), ("Count", 3), ("Skills", "forklift"))
    assert [sheet.title for sheet in old.other_sheets] == ["Overtime", "Stations"]
    assert not (old.plan.has_floor_rules or old.plan.stations or worker.capacity != 1)
    request.addfinalizer(lambda: use_language("en"))
    use_language(language)
    for book in old, with_default_overtime(old):
        save_book(tmp_path / "saved.xlsx", book)
        assert read_book(tmp_path / "saved.xlsx") == book
