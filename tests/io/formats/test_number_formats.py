from datetime import date, timedelta

import pytest
from sheets import at, on

from recrew.io.findings import BadValue
from recrew.io.formats.grid import Measured
from recrew.io.formats.number_formats import EPOCH_1900, conversion, conversion_shown, dated_cell
from recrew.io.importing.answers import Answers
from recrew.io.importing.report import ImportReport
from recrew.io.values.numbers import parse_factor, parse_price


def cell(code, number):
    convert = conversion(170, code, EPOCH_1900)
    return convert(number) if convert else number


@pytest.mark.parametrize(
    ("code", "number", "shown"),
    [
        ('0.0"万元"', 1.5, "1.5万元"),
        ('"¥"0.0"万"', 1.5, "¥1.5万"),
        ('0"千元"', 15, "15千元"),
        ('0" k€"', 15, "15 k€"),
        ('0!.0,"万元"', 15_000, "1.5万元"),
        ('0"."0000"万"', 15_000, "1.5000万"),
        ('#,##0,"k"', 15_000, "15k"),
        ('#,##0.00" 元"', 15_000, "15,000.00 元"),
    ],
)
def test_money_is_the_amount_that_its_cell_shows(code, number, shown):
    convert = conversion_shown(number, shown)
    assert parse_price(cell(code, number)).amount == 15_000
    assert parse_price(convert(number) if convert else number).amount == 15_000


@pytest.mark.parametrize(
    "text", ["42,00 ₽/h", "42 zł", "kr. 42,-", "₫42", "42 SEK/h", "42円", "₨ 42"]
)
def test_any_currency_may_stand_beside_a_number(text):
    assert parse_price(text).amount == 42


@pytest.mark.parametrize(
    ("code", "number", "factor"), [("0%", -0.25, 0.75), ("0%", 1.5, 1.5), ("+0%;-0%", 0.5, 1.5)]
)
def test_a_percentage_that_reads_one_way_is_a_factor(code, number, factor):
    assert parse_factor(cell(code, number)) == factor


def test_a_percentage_that_may_have_lost_its_plus_sign_is_asked_about():
    half, unanswered = cell("0%", 0.5), ImportReport(Answers())
    assert parse_factor(half, listener=unanswered) == 1.5
    assert [question.key for question in unanswered.asked()] == ["percent:50%"]
    assert parse_factor(half, listener=ImportReport(Answers({"percent:50%": "of"}))) == 0.5
    with pytest.raises(BadValue, match="longer or shorter"):
        parse_factor(half)


def test_a_percent_sign_that_is_only_text_does_not_scale():
    assert (cell('0"%"', 50), cell("0.0%", 0.5)) == ("50%", Measured(0.5, "%"))


def test_a_date_before_1900_is_a_date():
    assert cell("yyyy-mm-dd", -363) == date(1899, 1, 1)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2026-09-21T07:59:59.9999996Z", at(21)),
        ("2026-09-21", on(21)),
        ("13:29:59.99999", timedelta(hours=13.5)),
        ("1899-12-31T08:00:00.000", timedelta(hours=8)),
        ("1900-01-01T12:00:00.000", timedelta(hours=36)),
        ("PT36H", timedelta(hours=36)),
        ("soon", "soon"),
    ],
)
def test_iso_dates_are_read_to_the_nearest_second(text, value):
    assert dated_cell(text, None) == value
