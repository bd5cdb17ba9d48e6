from dataclasses import replace
from datetime import date
from fractions import Fraction as F

from dated_plans import DAY_WORK, EVENINGS, TWO_SHIFTS, book, job, stretch

from recrew.engine.model.plan import Worker
from recrew.io.calendars.calendar_hours import shop_hours
from recrew.io.calendars.shop_calendar import HOUR, RosterDay, Shift, SpecialDay
from recrew.io.default_overtime import with_default_overtime

EARLY = Worker("a1", "A", shift="Early")
WEEK = stretch("Mon 00:00", "Mon+1 00:00")


def hours(calendar, worker=EARLY):
    return shop_hours(calendar, [worker]).of(worker)


def test_a_roster_overrides_the_usual_shift_day_by_day():
    roster = RosterDay("a1", date(2027, 3, 2), "Late"), RosterDay("a1", date(2027, 3, 3), None)
    regular = hours(replace(TWO_SHIFTS, roster=roster)).regular
    assert regular.between(*stretch("Mon 00:00", "Thu 12:00")) == [
        stretch("Mon 06:00", "Mon 14:00"),
        stretch("Tue 14:00", "Tue 22:00"),
        stretch("Thu 06:00", "Thu 12:00"),
    ]


def test_a_part_timer_works_only_the_hours_named_for_them():
    mornings = Shift(frozenset(range(5)), (8 * HOUR, 12 * HOUR), "Early")
    calendar = replace(DAY_WORK, shifts=(*DAY_WORK.shifts, mornings))
    assert hours(calendar).regular.weekly_hours == 20
    assert hours(calendar, Worker("a2", "A")).regular.weekly_hours == 40


def test_a_holiday_has_no_overtime_unless_the_shop_says_so_and_a_make_up_day_has_it():
    days = SpecialDay(date(2027, 3, 2), False), SpecialDay(date(2027, 3, 6), True)
    calendar = replace(EVENINGS, special_days=days)
    (offer,) = hours(calendar).offers
    assert not offer.hours.hours_in(*stretch("Tue 00:00", "Wed 00:00"))
    assert offer.hours.hours_in(*stretch("Sat 00:00", "Sun 00:00")) == 3
    willing = replace(calendar, overtime=(replace(calendar.overtime[0], on_holidays=True),))
    assert hours(willing).offers[0].hours.hours_in(*WEEK) == 18


def test_default_overtime_follows_each_shift_even_past_midnight():
    night = Shift(frozenset(range(5)), (22 * HOUR, 30 * HOUR), "Night")
    calendar = replace(TWO_SHIFTS, shifts=(*TWO_SHIFTS.shifts, night))
    shop = book([job(1, "Mon 08:00", 1)], calendar=calendar, workers=(EARLY,))
    calendar = with_default_overtime(shop).calendar
    saturday, evenings = hours(calendar).offers
    assert (saturday.pay, saturday.hours.between(*WEEK)) == (2, [stretch("Sat 06:00", "Sat 14:00")])
    assert evenings.hours.between(*WEEK)[0] == stretch("Mon 14:00", "Mon 17:00")
    mornings = hours(calendar, replace(EARLY, shift="Night")).offers[1].hours
    assert mornings.between(*WEEK)[0] == stretch("Tue 06:00", "Tue 09:00")


def test_default_overtime_leaves_the_shops_own_and_a_workers_own_limit():
    workers = Worker("a1", "A"), Worker("a2", "A", overtime_limit=F(0))
    plain = book([job(1, "Mon 08:00", 1)], workers=workers, calendar=DAY_WORK)
    assert [w.overtime_limit for w in with_default_overtime(plain).plan.workers] == [36, 0]
    listed = replace(plain, calendar=EVENINGS)
    assert with_default_overtime(listed) is listed
