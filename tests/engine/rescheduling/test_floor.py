"""Shifts, pauses, cures and overtime. The shop works 08:00-12:00 and 13:00-17:00 unless said."""

from dataclasses import replace
from fractions import Fraction as F
from functools import partial

import pytest
from dated_plans import EVENINGS, PEOPLE, TWO_SHIFTS, at, book, job, stretch, times
from tiny import key

from recrew.engine.analysis.causes import Reason, cause_of_move
from recrew.engine.disruptions import Absence, Breakdown, Delay, Rework
from recrew.engine.model.plan import Link, LinkKind, NoOvertime, Progress, Station, Status
from recrew.engine.rescheduling.accepting import accept
from recrew.engine.rescheduling.conflicts import baseline_conflicts, conflicts
from recrew.engine.rescheduling.manual_edits import edit_manually
from recrew.engine.rescheduling.nearest_start import nearest_start
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate

MONDAY_EVENING = stretch("Mon 18:00", "Mon 21:00")
ON_SHIFTS = tuple(
    replace(w, shift=s) for w, s in zip(PEOPLE, ("Early", "Late", "Late"), strict=True)
)
shift_job = partial(job, calendar=TWO_SHIFTS)


def shifted(book):
    situation = situate(book.plan)
    schedule = if_nothing_changes(situation)
    assert conflicts(situation, schedule) == []
    return situation, schedule


def away(start, until, name="a1"):
    return Absence(name, at(start), at(until))


def test_a_dated_plan_without_floor_rules_does_not_need_the_clock():
    long_absence = away("Tue 08:00", "Wed 17:00")
    assert not situate(book([job(1, "Mon 08:00", 32)], long_absence).plan).needs_clock


def test_running_work_pauses_for_a_short_absence_and_is_paid_the_same():
    plan = book([job(1, "Mon 08:00", 16)], away("Mon 10:00", "Mon 11:00"))
    situation, schedule = shifted(plan)
    assert situation.needs_clock
    assert times(plan, schedule, 1) == "Mon 08:00 - Wed 09:00"
    assert (len(schedule.assignments), schedule.cost) == (1, 16 * 40)


def test_an_expected_finish_moves_by_a_pause_that_is_pending():
    progress = Progress(Status.STARTED, at("Mon 08:00"), at("Tue 17:00"))
    operations = [job(1, "Mon 08:00", 16, progress=progress)]
    plan = book(operations, away("Tue 10:00", "Tue 12:00"), now=at("Tue 08:00"))
    assert times(plan, shifted(plan)[1], 1) == "Mon 08:00 - Wed 10:00"


@pytest.mark.parametrize(
    "stop", [away("Mon 10:00", "Mon 12:00"), Breakdown("Bay", at("Mon 10:00"), at("Mon 12:00"))]
)
def test_past_the_pause_limit_running_work_is_split(stop):
    plan = book([job(1, "Mon 08:00", 8, station="Bay")], stop, pause_limit=F(1))
    schedule = shifted(plan)[1]
    assert times(plan, schedule, 1) == "Mon 08:00 - Mon 10:00"
    assert times(plan, schedule, "1b") == "Mon 13:00 - Tue 10:00"


def test_a_cure_keeps_its_clock_hours_and_is_named_as_the_cause():
    cure = job(2, "Thu 17:00", 72, "", elapsed=True, after=[1])
    operations = [job(1, "Thu 08:00", 8), cure, job(3, "Mon+1 08:00", 4, after=[2])]
    plan = book(operations, Delay(key(1), F(16)))
    situation, schedule = shifted(plan)
    assert times(plan, schedule, 2) == "Mon+1 17:00 - Thu+1 17:00"
    assert times(plan, schedule, 3) == "Fri+1 08:00 - Fri+1 12:00"
    assert cause_of_move(situation, schedule, key(3)).reason is Reason.CURE


def test_an_elapsed_lag_passes_over_a_weekend_and_a_working_one_does_not():
    for elapsed, start in (True, "Mon+1 08:00"), (False, "Wed+1 08:00"):
        second = job(2, "Mon+1 08:00", 1, after=[Link(key(1), lag=F(16), elapsed=elapsed)])
        plan = book([job(1, "Fri 08:00", 8), second])
        assert times(plan, shifted(plan)[1], 2).startswith(start)


def test_a_finish_held_into_the_night_falls_on_the_next_morning():
    cure = job(1, "Mon 08:00", 14, "", elapsed=True)
    plan = book([cure, job(2, "Mon 08:00", 4, after=[Link(key(1), LinkKind.FF)])])
    assert times(plan, shifted(plan)[1], 2) == "Mon 14:00 - Tue 09:00"


def test_people_work_their_own_shift_and_a_move_says_so():
    operations = [shift_job(1, "Mon 08:00", 6), shift_job(2, "Mon 14:00", 8, "a2", after=[1])]
    plan = book(operations, Delay(key(1), F(2)), calendar=TWO_SHIFTS, workers=ON_SHIFTS)
    situation, schedule = shifted(plan)
    assert times(plan, schedule, 1) == "Mon 10:00 - Tue 08:00"
    assert times(plan, schedule, 2) == "Tue 14:00 - Tue 22:00"
    cause = cause_of_move(situation, schedule, key(2))
    assert (cause.other, cause.then_shift, cause.unforced) == (key(1), True, 0)


def test_a_crew_that_never_meets_is_a_conflict_and_gets_a_stand_in():
    plan = book([shift_job(1, "Mon 14:00", 4, "a1 b1")], calendar=TWO_SHIFTS, workers=ON_SHIFTS)
    situation, schedule = shifted(plan)
    assert "never at work together" in str(baseline_conflicts(situation)[0])
    assert schedule[key(1)].crew == ("a2", "b1")


def test_work_recorded_into_another_shift_is_paid():
    done = Progress(Status.DONE, at("Mon 08:00", TWO_SHIFTS), at("Mon 16:00", TWO_SHIFTS))
    operations = [shift_job(1, "Mon 08:00", 6, progress=done)]
    assert shifted(book(operations, calendar=TWO_SHIFTS, workers=ON_SHIFTS))[1].cost == 8 * 40


def test_a_station_takes_as_many_as_its_capacity_and_every_station_counts():
    def bake(id, crew):
        return job(id, "Mon 08:00", 4, crew, station=f"Bay {id}", more_stations=("Oven",))

    plan = book([bake(1, "a1"), bake(2, "a2"), bake(3, "b1")], stations=(Station("Oven", 2),))
    situation, schedule = shifted(plan)
    assert [assigned.start for assigned in schedule.assignments] == [0, 0, 4]
    assert "Oven has too much at once" in str(baseline_conflicts(situation)[0])


def test_a_missing_skill_is_a_conflict():
    workers = replace(PEOPLE[0], skills=("welding",)), *PEOPLE[1:]
    weld = job(1, "Mon 08:00", 4, "a1 a2", skills=(("welding", 2),))
    (conflict,) = baseline_conflicts(situate(book([weld], workers=workers).plan))
    assert "short of “welding”" in str(conflict)


def with_evening(*disruptions, overtime=(MONDAY_EVENING,), **fields):
    plan = book([job(1, "Mon 08:00", 12, "a1 a2")], *disruptions, calendar=EVENINGS, **fields)
    situation = situate(plan.plan)
    edit = edit_manually(situation, if_nothing_changes(situation), key(1), overtime=overtime)
    return plan, situation, edit


def test_accepted_overtime_stays_in_the_baseline_and_its_cost():
    plan, situation, edit = with_evening()
    assert times(plan, edit.schedule, 1) == "Mon 08:00 - Tue 09:00"
    assert edit.schedule.cost == 2 * 40 * (9 + 3 * F(3, 2))
    again = situate(accept(situation, edit.schedule))
    assert again.baseline.cost == edit.schedule.cost
    assert if_nothing_changes(again).assignments == edit.schedule.assignments


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"overtime": [stretch("Mon 18:00", "Mon 19:00")]}, "only a part"),
        ({"overtime": [stretch("Mon 17:00", "Mon 21:00")]}, "may not work"),
        ({"no_overtime": (NoOvertime("a2"),)}, "may not work"),
        ({"no_overtime": (NoOvertime(during=MONDAY_EVENING),)}, "may not work"),
        ({"workers": tuple(replace(w, overtime_limit=F(2)) for w in PEOPLE)}, "than the limit"),
    ],
)
def test_overtime_against_the_rules_is_refused(fields, said):
    assert said in str(with_evening(**fields)[2].conflicts[0])


def test_whoever_is_away_all_day_is_not_offered_that_evening():
    situation = with_evening(away("Tue 08:00", "Tue 17:00"))[1]
    (offer,) = situation.timing.availability.offers("a1")
    assert offer.hours.between(*stretch("Mon 08:00", "Wed 08:00")) == [MONDAY_EVENING]


def test_running_work_keeps_past_overtime_and_loses_what_is_ruled_out():
    overtime = MONDAY_EVENING, stretch("Tue 18:00", "Tue 21:00")
    operations = [job(1, "Mon 08:00", 24, overtime=overtime)]
    plan = book(operations, calendar=EVENINGS, now=at("Tue 10:00"), no_overtime=(NoOvertime("a1"),))
    situation, schedule = shifted(plan)
    assert situation.started[key(1)].overtime == (MONDAY_EVENING,)
    assert times(plan, schedule, 1) == "Mon 08:00 - Wed 14:00"


def test_if_nothing_changes_adds_no_overtime():
    operations = [job(1, "Mon 08:00", 9, overtime=(stretch("Mon 18:00", "Mon 19:00"),))]
    plan = book(operations, Rework(key(1), F(1)), calendar=EVENINGS, now=at("Mon 10:00"))
    assert times(plan, shifted(plan)[1], 1) == "Mon 08:00 - Tue 10:00"


def test_ending_in_overtime_after_the_due_time_is_late_and_so_is_a_deadline():
    operation = job(1, "Mon 08:00", 11, overtime=(MONDAY_EVENING,), deadline=at("Mon 16:00"))
    schedule = shifted(book([operation], calendar=EVENINGS, due="Mon 17:00"))[1]
    assert (schedule.overruns["P"], schedule.missed_deadlines[key(1)]) == (3, 4)
    assert schedule.lateness == 7


def test_a_start_outside_the_crews_shift_is_refused_and_the_nearest_is_found():
    plan = book([shift_job(1, "Mon 08:00", 4)], calendar=TWO_SHIFTS, workers=ON_SHIFTS)
    situation, schedule = shifted(plan)
    evening = at("Mon 20:00", TWO_SHIFTS)
    (conflict,) = edit_manually(situation, schedule, key(1), evening).conflicts
    assert "not at work" in str(conflict)
    assert times(plan, nearest_start(situation, schedule, key(1), evening), 1)[:9] == "Tue 06:00"


def test_a_finish_recorded_past_the_planned_overtime_pays_that_overtime_once():
    done = Progress(Status.DONE, at("Mon 08:00"), at("Mon 22:00"), off_hours=F(5))
    work = replace(job(1, "Mon 08:00", 11), overtime=(MONDAY_EVENING,), progress=done)
    plan = book([work], calendar=EVENINGS, now=at("Tue 08:00"))
    # Eight hours, five more from 17:00, and half as much again for the three of overtime.
    assert if_nothing_changes(situate(plan.plan)).cost == (8 + 5 + F(3, 2)) * 40
