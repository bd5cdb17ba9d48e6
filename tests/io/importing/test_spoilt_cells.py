from contextlib import suppress
from datetime import date, datetime, time, timedelta
from random import Random

from random_books import IDS, NAMES, random_book
from rereading import read_tables
from sheets import read

from recrew.io.findings import InputError
from recrew.io.records.plan_tables import plan_tables

ODD = [
    *(None, None, None, True, -1, 0, 1e300, 10**9, 46286.5, 1e-9, "²", "1/0", "٣", "1,234", '"'),
    *("2～3周", "7/11/2026", "9月21日", "24:00", "99:99", "3 edays", "50%", "1FS+9999999d", "2A1B"),
    *(date(1, 1, 1), date(9999, 12, 31), datetime(2045, 1, 1), time(0), timedelta(days=-1), "休"),
    *IDS,
    *NAMES,
]


def spoilt_sheets(seed):
    dice, tables = Random(seed), plan_tables(random_book(seed % 50))
    sheets = {each.title: [list(row) for row in (each.header, *each.rows)] for each in tables}
    if dice.random() < 0.6:
        del sheets["Settings"]
    for _ in range(dice.randint(1, 4)):
        rows = sheets[dice.choice(["Operations", *sheets])]
        column, value = dice.randrange(len(rows[0])), dice.choice(ODD)
        for row in dice.choice([[dice.choice(rows)], [dice.choice(rows)], rows[1:]]):
            row[column] = value
    if dice.random() < 0.3:
        del sheets[dice.choice(list(sheets))]
    return sheets


def test_any_cells_give_a_refusal_or_a_plan_that_can_be_saved_and_opened():
    opened = 0
    for seed in range(150):
        book = None
        with suppress(InputError):
            book = read(spoilt_sheets(seed))
        if book:
            opened += 1
            assert read_tables(plan_tables(book), book).plan.index == book.plan.index, seed
    assert opened > 10
