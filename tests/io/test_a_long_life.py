"""Many mornings in a row: record, solve, accept, save and reopen."""

from collections import Counter
from dataclasses import replace
from datetime import datetime
from fractions import Fraction as F
from random import Random

import pytest
import tiny

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.plan import Progress, Status, Worker
from recrew.engine.model.schedule import baseline
from recrew.engine.model.units import SECOND, Key
from recrew.engine.rescheduling.accepting import accept
from recrew.engine.rescheduling.conflicts import baseline_conflicts, conflicts
from recrew.engine.rescheduling.recording import as_planned, with_progress
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.solve import solve
from recrew.engine.solvers.stopping import Stop
from recrew.io import Book, export_option, read_book, sample_path, save_book
from recrew.io.calendars.shop_calendar import Calendar


def disrupted(plan, turn):
    project = plan.projects[0]
    operation = plan.operation(Key(project.name, str(3 + 2 * turn)))
    key, start = operation.key, operation.start
    disruption = (
        Delay(key, F(9), note="=late"),
        Rework(key, F(10, 3)),
        Absence(operation.crew[0], start + 2, start + 30),
        ProcessChange(key, F(4, 3)),
        DueChange(project.name, project.due + 8),
        ExtraWork(key, F(5), operation.crew, "Polish"),
        Delay(key, until=start + 3),
    )[turn % 7]
    if turn == 3:
        first = replace(plan.operations[0], progress=Progress(Status.DONE, F(0), F(13)))
        plan = plan.with_operation(first)
    return replace(plan, disruptions=(disruption,))


def life(path=None, by_export=False):
    book = read_book(sample_path("valve"))
    for turn in range(10):
        book = replace(book, plan=disrupted(book.plan, turn))
        if path and not by_export:
            save_book(path, book)
            book = read_book(path)
        situation = situate(book.plan)
        choice = solve(situation, Stop(iterations=2), seed=turn).balanced.schedule, f"No. {turn}"
        if by_export:
            export_option(path, book, situation, choice[0], None, choice[1], replace_source=True)
            book = read_book(path)
        else:
            book = replace(book, plan=accept(situation, *choice))
    return book


@pytest.fixture(scope="module")
def unbroken():
    return life()


@pytest.mark.parametrize("by_export", [False, True])
def test_reopening_between_disruptions_changes_nothing(unbroken, tmp_path, by_export):
    assert len(unbroken.plan.history) == 10
    assert any(operation.continues for operation in unbroken.plan.operations)
    assert life(tmp_path / "plan.xlsx", by_export) == unbroken


WORKERS = Worker("a1", "A", F(2)), Worker("a2", "A", F(2)), Worker("b1", "B", F(1))


def made_up_book(dice):
    """Either grade takes the same time, so the hours of work are known whoever does it."""
    operations = []
    for number in range(1, 15):
        hours = dice.randint(3, 9)
        after = dice.sample(range(1, number), min(number - 1, dice.randint(0, 2)))
        crew, station = dice.choice(WORKERS).name, dice.choice(["", "", "Bay"])
        ways = {"1A": hours, "1B": hours}
        operations.append(tiny.operation(number, 0, crew, ways, after, station=station))
    rough = situate(tiny.plan(operations, 90, workers=WORKERS, time_step=SECOND))
    plan = replace(accept(rough, if_nothing_changes(rough)), history=())
    return Book(plan, Calendar(datetime(2027, 3, 1, 8)))


class Mornings:
    """Records random events, and keeps its own account of the hours that they add."""

    def __init__(self, dice, plan):
        self.dice, self.now = dice, F(0)
        self.hours = hours_by_operation(situate(plan).baseline)

    def record(self, plan):
        self.now += self.dice.randint(2, 7)
        ongoing = (
            each
            for each in plan.operations
            if each.start < self.now and each.recorded_status is not Status.DONE
        )
        progress = {each.key: self.progress(plan, each) for each in ongoing}
        plan = with_progress(plan, self.now, progress)
        return replace(plan, disruptions=self.disruptions(plan))

    def progress(self, plan, operation):
        on_course, luck = as_planned(plan, operation.key, self.now), self.dice.random()
        if on_course.status is Status.STARTED and luck < 0.4:
            self.hours[origin(operation.key)] += 2
            # Less than the time to its finish, if a pause lies ahead.
            timing, planned = plan.timing, baseline(plan)[operation.key]
            ahead = timing.start_clock(self.now), timing.span(planned)[1]
            left = timing.work_between(operation, planned, *ahead)
            return Progress(Status.STARTED, on_course.start, remaining=left + 2)
        is_new = operation.progress is None and operation.start >= (plan.now or 0)
        if on_course.status is Status.STARTED and is_new and luck < 0.6:
            return Progress(Status.NOT_STARTED)
        return on_course if operation.progress or luck < 0.8 else None

    def disruptions(self, plan):
        dice, started = self.dice, situate(plan).started
        away = Absence(dice.choice(WORKERS).name, self.now, self.now + dice.randint(1, 8))
        waiting = [each for each in plan.operations if each.key not in started]
        if not waiting:
            return (away,)
        operation, amount = dice.choice(waiting), F(dice.randint(1, 5))
        key, duration = operation.key, plan.planned_way(operation).duration
        disruption, added = dice.choice(
            [
                (Rework(key, amount), amount),
                (Rework(key, amount), amount),
                (ProcessChange(key, F(2)), duration),
                (ExtraWork(key, amount, operation.crew), amount),
                (Delay(key, amount), 0),
                (DueChange("P", self.now + 70), 0),
            ]
        )
        self.hours[origin(key)] += added
        return (disruption, away) if dice.random() < 0.4 else (disruption,)


def origin(key):
    """`9b` and `9c` are part of the work on 9."""
    return key.id.rstrip("bcdefghijk")


def hours_by_operation(schedule):
    hours = Counter()
    for operation, assigned in schedule:
        hours[origin(operation.key)] += assigned.way.duration
    return hours


def worked_before(schedule, now):
    return {
        (operation.key, assigned.start, min(assigned.finish, now), assigned.crew)
        for operation, assigned in schedule
        if assigned.start < now
    }


@pytest.mark.parametrize("seed", range(4))
def test_no_work_is_lost_or_invented_and_the_past_stands(seed, tmp_path):
    dice = Random(seed)
    book = made_up_book(dice)
    mornings = Mornings(dice, book.plan)
    for turn in range(8):
        yesterday, before = mornings.now, situate(book.plan).baseline
        situation = situate(mornings.record(book.plan))
        schedule = dice.choice(solve(situation, Stop(iterations=1), seed=turn).options).schedule
        assert conflicts(situation, schedule) == []
        assert hours_by_operation(schedule) == mornings.hours
        assert worked_before(schedule, yesterday) == worked_before(before, yesterday)
        for operation, assigned in schedule:
            status = situation.status(operation.key)
            assert status is Status.DONE or assigned.finish > mornings.now
            assert status is not Status.NOT_STARTED or assigned.start >= mornings.now
        accepted = replace(book, plan=accept(situation, schedule))
        save_book(tmp_path / "plan.xlsx", accepted)
        book = read_book(tmp_path / "plan.xlsx")
        assert book == accepted
        reopened = situate(book.plan)
        assert baseline_conflicts(reopened) == []
        assert if_nothing_changes(reopened).assignments == schedule.assignments
