from fractions import Fraction

import pytest
from sheets import PLAN, at, read

from recrew.io.findings import InputError
from recrew.io.values import typed

PLAIN = read(PLAN)
DATED = read([["ID", "Start", "Duration"], [1, at(21), 8]])


def test_a_duration_counts_in_the_plans_own_time():
    assert typed.parse_duration("2d 4h", DATED) == 20
    assert typed.parse_duration("1,5", PLAIN) == Fraction(3, 2)


def test_a_day_alone_is_its_start_or_for_a_finish_its_end():
    assert typed.parse_moment("2026-09-22", DATED) == 8
    assert typed.parse_moment("2026-09-22", DATED, is_finish=True) == 16


def test_a_date_with_no_year_is_the_one_nearest_the_plan():
    assert typed.parse_moment("9月22日 10:00", DATED).wall == at(22, 10)


def test_an_operation_is_found_by_id_or_name():
    assert typed.parse_operation(" 2 ", PLAIN.plan) == typed.parse_operation("test", PLAIN.plan)


def test_factors_and_money_are_read():
    assert (typed.parse_factor("×2"), typed.parse_money("¥55")) == (2, 55)


@pytest.mark.parametrize(
    ("parse", "why"),
    [
        (lambda: typed.parse_duration("", DATED), "Nothing is entered"),
        (lambda: typed.parse_duration("-1", DATED), "negative"),
        (lambda: typed.parse_duration("1,500", DATED), "decimals or thousands"),
        (lambda: typed.parse_duration("9999999", DATED), "horizon"),
        (lambda: typed.parse_duration("2 days", PLAIN), "plain numbers"),
        (lambda: typed.parse_moment("7/11/2026", DATED), "day or the month"),
        (lambda: typed.parse_moment("2326-01-01", DATED), "horizon"),
        (lambda: typed.parse_moment("35", DATED), "not a date"),
        (lambda: typed.parse_moment("2026-09-22", PLAIN), "not a number"),
        (lambda: typed.parse_operation("99", PLAIN.plan), "no operation"),
        (lambda: typed.parse_factor("0"), "above 0"),
        (lambda: typed.parse_money("-5"), "negative"),
    ],
)
def test_what_cannot_be_meant_is_refused_with_its_cause(parse, why):
    with pytest.raises(InputError, match=why):
        parse()
