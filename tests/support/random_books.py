"""Random books with everything in them, and names chosen to be mistaken for something else."""

from dataclasses import replace
from datetime import date, datetime, time, timedelta
from fractions import Fraction
from random import Random

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import (
    Decision,
    Link,
    LinkKind,
    Lock,
    Operation,
    Plan,
    Progress,
    Project,
    Status,
    Way,
    Worker,
    makeup_of,
)
from recrew.engine.model.units import PLAIN_STEP, SECOND, Key
from recrew.engine.rescheduling.situation import situate
from recrew.io.book import Book, Table
from recrew.io.calendars.shop_calendar import DEFAULT_SHIFTS, HOUR, Calendar, Shift, SpecialDay

IDS = [
    "1",
    "2",
    "4",
    "02",
    "1.1",
    "1.10",
    "2.0",
    "4FS",
    "4FS+2h",
    "1, 2",
    "3 5",
    "V1-1",
    "P/1",
    'a"b',
    '"1"',
    "Total",
    "-",
    "无",
    "0",
    "九",
    "#REF!",
    "=A1",
    "7;8",
    "I",
    "46286",
    "Note",
    "SS",
    "x+2h",
    "ID",
    "4-2",
    "None",
    "*",
]
NAMES = [
    "Ann",
    "ann",
    "张三",
    "Smith, John",
    "A/B",
    "ALL",
    "全员",
    "2A",
    "3",
    "nobody",
    "无人",
    "yes",
    "no",
    "Na",
    "-",
    "Total",
    'O"Neil',
    "=1+1",
    "<b>",
    "Bob[50%]",
    "Ann Lee",
    "Lee",
    "合计",
    "x\ny",
    "Name",
    "Ann and Lee",
]
GRADES = [
    "A",
    "B",
    "普工",
    "高工",
    "Level 3",
    "L3",
    "L31",
    "3",
    "A+",
    "x",
    "人",
    "1A",
    "a, b",
    "三级",
]
PROJECTS = ["P", "Valve 2", "a/b", "7", "Total", "阀门, 甲", "-", '"Q"']
TEXTS = ["", "Fit", "=1+1", "<b>&", "{x}", "bell\x07", "_x0041_", "合计", "1", "two\nlines", "#N/A"]
METHODS = ["", "", "M1", "外协", "2", "Total"]
VALUES = [5, 2.5, "007", "=A1", True, date(2026, 1, 2), datetime(2026, 1, 2, 3, 4), time(8, 30)]
OWN_TITLES = ["Drawing", "Name", "Hours", "Status", "工期", "Progress", "Station", "WBS", "2A"]
SHIFTS = [
    DEFAULT_SHIFTS,
    (Shift(frozenset(range(5)), (22 * HOUR, 30 * HOUR)),),
    (Shift(frozenset(range(7)), (0, 24 * HOUR)),),
    (Shift(frozenset({0, 2, 3, 6}), (16 * HOUR, 24 * HOUR)), Shift(frozenset({5}), (0, 4 * HOUR))),
]
SPECIAL_DAYS = (
    SpecialDay(date(2026, 10, 1), False),
    SpecialDay(date(2026, 10, 3), True),
    SpecialDay(date(2026, 10, 4), True, ((9 * HOUR, 11 * HOUR), (23 * HOUR, 25 * HOUR))),
)


def random_book(seed):
    dice = _Dice(seed)
    while True:
        try:
            book = dice.book()
            situate(book.plan)
        except PlanError:
            continue
        return book


class _Dice(Random):
    def book(self):
        self.calendar = self.a_calendar() if self.random() < 0.6 else None
        self.first = 0 if self.calendar else self.choice([0, 0, -5, 46286])
        self.workers = self.some_workers()
        self.projects = self.sample(PROJECTS, self.randint(1, 3))
        keys = [Key(p, id) for p in self.projects for id in self.sample(IDS, self.randint(1, 5))]
        self.keys = list(dict.fromkeys([*keys, Key(self.projects[-1], keys[0].id)]))
        self.titles = self.sample(OWN_TITLES, self.randint(0, 3))
        operations = [self.operation(at) for at in range(len(self.keys))]
        operations[0] = replace(operations[0], start=Fraction(self.first))
        plan = Plan(
            tuple(operations),
            tuple(Project(p, self.moment(), self.maybe(self.money)) for p in self.projects),
            self.workers,
            disruptions=self.several(self.disruption),
            absences=self.several(self.absence),
            now=self.maybe(self.moment),
            allow_early_start=self.random() < 0.5,
            currency=self.choice(["", "¥", "EUR"]),
            history=self.several(self.decision),
            time_step=SECOND if self.calendar else PLAIN_STEP,
        )
        own = Table("Team", (), (("Name", "Grade"), (), (None, "=A1", self.choice(VALUES))))
        return Book(plan, self.calendar, other_sheets=(own,) * self.randint(0, 1))

    def a_calendar(self):
        shifts, special = self.choice(SHIFTS), SPECIAL_DAYS[: self.randint(0, 3)]
        calendar = Calendar(datetime(2026, 9, 21), shifts, special)
        return replace(calendar, origin=calendar.start_at(0))

    def some_workers(self):
        grades = self.sample(GRADES, self.randint(1, 3))
        return tuple(
            Worker(name, self.choice(grades), self.money(), self.extras(["Phone", "Level"]))
            for name in self.sample(NAMES, self.randint(1, 6))
        )

    def operation(self, at):
        crew, method = self.crew(), self.choice(METHODS)
        crews = [(crew, method), *((self.crew(), self.choice(METHODS)) for _ in range(2))]
        ways = {(self.makeup(each), name): None for each, name in crews}
        return Operation(
            key=self.keys[at],
            start=self.moment(),
            ways=tuple(
                Way(makeup, self.length(), name, self.money(), self.random() < 0.2)
                for makeup, name in ways
            ),
            crew=crew,
            method=method,
            name=self.choice(TEXTS + IDS),
            change_cost=self.money(),
            earliest_start=self.maybe(self.moment),
            links=tuple(map(self.link, self.sample(self.keys[:at], self.randint(0, min(at, 3))))),
            station=self.choice(["", "Bay 1", "2"]),
            progress=self.maybe(self.progress),
            lock=self.maybe(lambda: Lock(*self.choice(crews), self.maybe(self.moment), self.crew()))
            or Lock(),
            original=self.maybe(lambda: (self.moment(), self.moment())),
            continues=self.choice(["", "", *IDS[:8]]),
            extras=self.extras(self.titles),
        )

    def link(self, key):
        lag = self.choice([0, 0, 1, -1]) * self.length()
        return Link(key, self.choice([LinkKind.FS, *LinkKind]), lag)

    def progress(self):
        start = self.maybe(self.moment)
        finish = None if start is None else self.maybe(lambda: start + self.length())
        return Progress(self.choice(list(Status)), start, finish)

    def disruption(self):
        key, note = self.choice(self.keys), self.choice(TEXTS)
        return self.choice(
            [
                Rework(key, self.length(), note),
                ProcessChange(key, Fraction(self.randint(1, 9), self.choice([1, 3, 10])), note),
                Delay(key, self.length(), None, note),
                Delay(key, None, self.moment(), note),
                DueChange(key.project, self.moment(), note),
                ExtraWork(key, self.length(), self.crew(), self.choice(TEXTS), note),
                self.absence(),
            ]
        )

    def absence(self):
        start, until = sorted((self.moment(), self.moment()))
        return Absence(self.choice(self.workers).name, start, until, self.choice(TEXTS))

    def decision(self):
        costs = (self.money() * self.length() * sign for sign in (1, -1))
        made = self.moment(), self.several(self.disruption), self.choice(TEXTS), *costs
        return Decision(*made, self.length(), self.length(), self.choice(TEXTS))

    def crew(self):
        size = self.randint(0, min(3, len(self.workers)))
        return tuple(worker.name for worker in self.sample(self.workers, size))

    def makeup(self, crew):
        return makeup_of(worker.grade for worker in self.workers if worker.name in crew)

    def extras(self, titles):
        return tuple((title, self.choice(VALUES)) for title in titles)

    def moment(self):
        if self.calendar and self.random() < 0.4:
            midnight = datetime(2026, 9, 22) + timedelta(self.randint(0, 20))
            return self.calendar.time_at(midnight + timedelta(hours=self.choice([0, 12, 17])))
        return self.first + 3 * self.length()

    def length(self):
        return Fraction(self.randint(0, 40), self.choice([1, 1, 1, 3, 8, 60, 3600]))

    def money(self):
        return Fraction(self.randint(0, 2000), self.choice([1, 10, 1000, 10_000]))

    def maybe(self, make):
        return make() if self.random() < 0.3 else None

    def several(self, make):
        return tuple(make() for _ in range(self.choice([0, 1, 3])))
