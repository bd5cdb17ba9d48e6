from fractions import Fraction as F
from random import Random

import pytest

from recrew.engine.model.hours.timetable import HOUR, Timetable, edges_of

HOURS = range(-400, 600)


def made_up(dice):
    """A timetable, and the same as a set of whole hours."""
    week = {hour for hour in range(168) if dice.random() < 0.4} if dice.random() < 0.8 else set()
    first = dice.randint(-200, 200)
    last = first + dice.randint(0, 200)
    odd = {hour for hour in range(first, last) if dice.random() < 0.5}
    edges = (edges_of((h * HOUR, (h + 1) * HOUR) for h in hours) for hours in (week, odd))
    table = Timetable(next(edges), first * HOUR, last * HOUR, next(edges))
    return table, odd | {h for h in HOURS if h % 168 in week and not first <= h < last}


def hours_of(table):
    return {
        h for a, b in table.between(F(HOURS.start), F(HOURS.stop)) for h in range(int(a), int(b))
    }


@pytest.mark.parametrize("seed", range(12))
def test_it_behaves_as_a_set_of_hours(seed):
    dice = Random(seed)
    (one, ones), (other, others) = made_up(dice), made_up(dice)
    assert hours_of(one & other) == ones & others
    assert hours_of(one | other) == ones | others
    assert hours_of(one - other) == ones - others
    for hour in dice.sample(sorted(ones), min(len(ones), 60)):
        worked = one.worked(F(hour))
        assert worked == sum(0 <= h < hour for h in ones) - sum(hour <= h < 0 for h in ones)
        assert one.when_worked(worked, after_rest=True) == hour
        assert one.when_worked(worked + 1, after_rest=False) == hour + 1


def test_one_that_ends_cannot_give_more_than_it_has():
    evening = Timetable.of([(F(10), F(13))])
    assert evening.when_worked(F(3), after_rest=False) == 13
    assert evening.when_worked(F(4), after_rest=False) is None
