from dataclasses import replace
from datetime import datetime
from fractions import Fraction as F

import pytest
from by_hand_schedules import scheduled
from tiny import chain, edit, key, operation, plan, way

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.plan import Progress, Status, Wages
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.text.disruptions import describe_disruption
from recrew.io.text.moves import describe_move
from recrew.io.text.phrasing import Phrasing
from recrew.io.text.sentences import (
    describe_lateness,
    describe_option,
    headline,
)

MONDAY = Calendar(datetime(2027, 3, 1, 8))
DELAY = Delay(key(1), F(4))
CATCH_UP = {2: (14, "a1 a2"), 3: (20, "a1")}


def about(plan, edits=None):
    return Book(plan, MONDAY), *scheduled(plan, edits)


@pytest.mark.parametrize(
    ("disruption", "text"),
    [
        (DELAY, "Operation 1 delayed by 4 h"),
        (Delay(key(1), until=F(8)), "Operation 1 delayed until Tue 2027-03-02 08:00"),
        (Rework(key(2), F(3, 2)), "Operation 2 needs 1.5 h of rework"),
        (ProcessChange(key(3), F(2)), "Operation 3 takes 2 times as long"),
        (ExtraWork(key(3), F(2)), "2 h of extra work after Operation 3"),
        (DueChange("P", F(40)), "P now due Fri 2027-03-05 17:00"),
        (Absence("a1", F(0), F(8)), "a1 away from Mon 2027-03-01 08:00 until Mon 2027-03-01 17:00"),
    ],
)
def test_each_disruption_reads_as_a_line(disruption, text):
    assert describe_disruption(Book(chain(), MONDAY), disruption) == text


def test_the_headline_gives_timing_and_extra_cost():
    assert headline(*about(chain(DELAY, currency="¥"), CATCH_UP)) == "On time, +¥3 cost"
    assert headline(*about(chain(DELAY))) == "4 h late, no extra cost"


def test_an_option_is_told_as_orders_to_the_crew():
    assert describe_option(*about(chain(DELAY), CATCH_UP)) == (
        "a2 joins “Operation 2”, from Tue 2 Mar. 2 jobs start later. No overtime. "
        "P ships Thu 4 Mar."
    )


def test_cover_and_a_larger_crew_are_told_apart():
    assert describe_option(*about(chain(), {1: (0, "a2"), 3: (20, "a1 a2")})).startswith(
        "a2 covers for a1 on “Operation 1”, from Mon 1 Mar. a2 joins “Operation 3”, from Wed 3 Mar."
    )


def test_a_change_of_method_is_named():
    outside = plan([operation(1, 0, ways=[way("1A", 10), way("", 9, "outside", 7)])], 10)
    text = describe_option(*about(outside, {1: (0, "")}))
    assert text.startswith("“outside” is used for “Operation 1”")


def test_work_that_is_brought_forward_is_named():
    gap = plan([operation(1, 0), operation(2, 20, name="Paint")], 40)
    assert "Bring forward “2 · Paint”." in describe_option(*about(gap, {2: (10, "a1")}))


def test_a_hundred_changes_still_make_a_short_text():
    ways, crews = {"1A": 10, "2A": 6, "1B": 8}, ("a2", "a1 a2", "b1")
    long = plan([operation(n, 10 * n, ways=ways) for n in range(100)], 1000)
    text = describe_option(*about(long, {n: (10 * n, crews[n % 3]) for n in range(100)}))
    assert "33 more crews change." in text and len(text) < 240


def test_under_fixed_wages_nothing_is_said_to_be_saved():
    ways = way("", 10, "outside", 70), way("1A", 10)
    outside = plan([operation(1, 0, "", ways, method="outside")], 10, wages=Wages.FIXED)
    assert headline(*about(outside, {1: (0, "a1")})) == "On time, no extra cost"


@pytest.mark.parametrize(
    ("hours", "text"), [(F(53, 60), "53 min"), (F(3, 2), "1.5 h"), (F(9, 4), "2 h 15 min")]
)
def test_a_short_delay_is_told_in_minutes(hours, text):
    assert Phrasing(MONDAY).delay(hours) == text


def test_estimates_are_marked_only_when_the_schedule_uses_one():
    ways = way("1A", 10), replace(way("2A", 6), estimated=True)
    guessed = edit(chain(DELAY), 2, ways=ways)
    assert headline(*about(guessed, CATCH_UP)).endswith("(estimated)")
    assert describe_option(*about(guessed, CATCH_UP)).endswith("durations are estimates.")
    assert "estimate" not in headline(*about(guessed)) + describe_option(*about(guessed))


def test_only_a_proof_claims_the_earliest_possible_finish():
    assert describe_lateness(*about(chain(DELAY)), proven=True) == (
        "The due date cannot be met. "
        "The earliest possible finish is Fri 2027-03-05 10:00 (4 h late)."
    )
    assert "possible" not in describe_lateness(*about(chain(DELAY)), proven=False)
    assert describe_lateness(*about(chain()), proven=True) == ""


def test_lateness_that_is_paid_for_is_not_called_impossible():
    text = describe_lateness(*about(chain(DELAY, penalty=F(5))), proven=True)
    assert text == "P finishes 4 h late (Fri 2027-03-05 10:00), for a penalty of 20."


def test_many_late_projects_are_counted_rather_than_listed():
    shop = plan([operation(1, 10 * n, project=f"V{n}") for n in range(9)], 10)
    assert headline(*about(shop)) == "V8 is 10 workdays late, and 7 more, no extra cost"
    assert describe_lateness(*about(shop), proven=False).endswith("6 more projects are late.")


def test_the_part_of_a_move_that_nothing_forces_is_not_blamed_on_the_predecessor():
    assert describe_move(*about(chain(DELAY), {2: (20, "a1")}), key(2)) == (
        "Operation 2 starts 10 h later: "
        "it waits for Operation 1, though nothing forces the last 6 h."
    )


def test_a_move_is_told_with_its_cause():
    assert [describe_move(*about(chain(DELAY), CATCH_UP), key(n)) for n in (1, 2, 3)] == [
        "Operation 1 starts 4 h later: it cannot start until Mon 2027-03-01 13:00.",
        "Operation 2 starts 4 h later: it waits for Operation 1.",
        "Operation 3 starts as planned.",
    ]
    split = about(chain(Absence("a1", F(5), F(7))))
    assert (
        describe_move(*split, key("1b"))
        == "Operation 1b (rest) is what remains of Operation 1, which was interrupted."
    )


def test_a_delayed_start_is_explained_by_the_note():
    noted = chain(Delay(key(1), F(4), note="seals not delivered"))
    assert describe_move(*about(noted), key(1)).endswith("13:00 (seals not delivered).")


def test_an_overrun_is_named_as_the_cause():
    slow = edit(chain(), 1, progress=Progress(Status.DONE, F(0), F(13)))
    assert describe_move(*about(slow), key(2)).endswith("Operation 1, which ran 3 h over.")


def test_a_plan_with_no_crews_says_nothing_of_them():
    crewless = plan([operation(1, 0, "", {"": 10})], 20)
    assert "crew" not in describe_option(*about(crewless, {1: (4, "")}))
    assert "Every crew stays" in describe_option(*about(chain(), {3: (24, "a1")}))
