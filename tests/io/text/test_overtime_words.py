from dataclasses import replace
from fractions import Fraction as F

from dated_plans import EVENINGS, PEOPLE, at, book, job, stretch, wall

from recrew.engine.model.schedule import baseline
from recrew.engine.rescheduling.situation import situate
from recrew.io.text.overtime import (
    describe_overtime,
    overtime_lines,
    overtime_sentences,
    overtime_totals,
)
from recrew.io.text.sentences import describe_lateness, describe_timing

LIMITED = tuple(replace(worker, overtime_limit=F(36)) for worker in PEOPLE)


def working(start, hours, *evenings):
    overtime = tuple(stretch(f"{day} 18:00", f"{day} 21:00") for day in evenings)
    operations = [job(1, start, hours, "a1 a2", overtime=overtime)]
    plan = book(operations, calendar=EVENINGS, currency="¥", workers=LIMITED)
    return plan, baseline(plan.plan)


def test_an_evening_is_told_with_its_people_and_their_wages():
    plan, schedule = working("Mon 08:00", 20, "Tue")
    assert overtime_sentences(plan, schedule) == ["a1 and a2 stay Tuesday 18:00-21:00: ¥360"]
    (line,) = overtime_lines(plan, schedule, "a2")
    assert line[2:] == (wall("Tue 18:00"), wall("Tue 21:00"), 3, F(3, 2), 180)


def test_many_evenings_are_summed_up_and_a_far_one_has_its_date():
    plan, schedule = working("Mon 08:00", 80, "Mon", "Tue", "Tue+1")
    assert describe_overtime(plan, schedule) == "Overtime for a1 and a2, 18 h in all: ¥1,080."
    assert "Tuesday 9 March 18:00" in overtime_sentences(plan, schedule)[2]


def test_totals_are_by_calendar_month_against_the_limit():
    plan, schedule = working("Tue+4 08:00", 40, "Tue+4", "Wed+4", "Thu+4")
    totals = [total.text for total in overtime_totals(plan, schedule, "a1")]
    assert totals == ["6 of 36 h in 2027-03", "3 of 36 h in 2027-04"]


def test_a_missed_deadline_is_named():
    plan = book([job(1, "Mon 08:00", 8, deadline=at("Mon 15:00"))])
    situation = situate(plan.plan)
    assert describe_timing(plan, situation.baseline) == "Operation 1 is 2 h late"
    assert describe_lateness(plan, situation, situation.baseline, True).endswith("deadline by 2 h.")
