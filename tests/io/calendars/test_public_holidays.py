from datetime import date

from recrew.io.calendars.public_holidays import holiday_countries, public_days


def test_china_has_holidays_and_make_up_days():
    working = {each.special.day: each.special.working for each in public_days("CN", [2024])}
    assert (working[date(2024, 10, 1)], working[date(2024, 10, 12)]) == (False, True)
    assert {day.year for day in working} == {2024}


def test_a_region_adds_its_own():
    assert "BY" in holiday_countries()["DE"]
    bavaria, germany = (public_days("DE", [2024], region) for region in ("BY", ""))
    assert "Epiphany" in {each.name for each in set(bavaria) - set(germany)}
