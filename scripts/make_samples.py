"""Writes the made-up sample plans to resources/samples, in each language.

Every name and figure is invented. None is from the paper or from a real shop.
"""

import sys
from dataclasses import dataclass, replace
from datetime import date, datetime
from fractions import Fraction
from pathlib import Path

from recrew.engine.model.plan import Link, Operation, Plan, Project, Way, Worker, makeup_of
from recrew.engine.model.units import SECOND, Key, snap
from recrew.io.book import Book, Table
from recrew.io.export.workbooks import save_book
from recrew.io.language import LANGUAGES, use_language
from recrew.io.samples import FOLDER, sample_path
from recrew.io.shop_calendar import Calendar, SpecialDay

CALENDAR = Calendar(
    datetime(2027, 3, 1, 8),
    special_days=(
        SpecialDay(date(2027, 4, 5), working=False),
        SpecialDay(date(2027, 5, 3), working=False),
        SpecialDay(date(2027, 5, 4), working=False),
        SpecialDay(date(2027, 5, 8), working=True),
    ),
)
RATES = {"A": 50, "B": 65}
SPEEDS = {"A": 1.0, "B": 1.25}
GRADES = {"A": ("A", "普工"), "B": ("B", "高工")}
PEOPLE = (
    ("A", "Li Wei", "李伟"),
    ("A", "Wang Fang", "王芳"),
    ("A", "Chen Jie", "陈杰"),
    ("A", "Liu Yang", "刘洋"),
    ("B", "Zhao Min", "赵敏"),
    ("B", "Sun Hao", "孙浩"),
    ("A", "Zhou Lei", "周磊"),
    ("A", "Wu Jing", "吴静"),
    ("A", "Xu Tao", "徐涛"),
    ("B", "Gao Yan", "高燕"),
)
"""The first six assemble the single valve; all ten work in the shop."""
STATIONS = {
    "stand": (("Stand 1", "1号装配台"), ("Stand 2", "2号装配台"), ("Stand 3", "3号装配台")),
    "cold": (("Cold-fit bay", "冷装工位"),) * 3,
    "bench": (("Fitting bench", "钳工台"),) * 3,
    "test": (("Test rig", "试验台"),) * 3,
    "paint": (("Paint booth", "喷漆房"),) * 3,
    "": (("", ""),) * 3,
}
"""Where each of the shop's three valves goes for that kind of work."""


@dataclass(frozen=True)
class Step:
    english: str
    chinese: str
    hours: int
    grades: str
    """The planned crew, which takes `hours`."""
    most: int
    """The most people who have room to work on it."""
    shared: float
    """The share of the work that more hands speed up."""
    change_cost: int
    place: str
    after: tuple[int, ...]
    """In the shop, where work runs side by side. The single valve takes its steps in turn."""


# fmt: off
STEPS = (
    Step("Clean and inspect the casing", "阀壳清理与检查", 14, "AA", 4, 0.9, 60, "stand", ()),
    Step("Level the casing on its stand", "阀壳上架找平", 10, "AA", 3, 0.7, 80, "stand", (1,)),
    Step("Chase the stud holes", "螺孔回丝", 12, "A", 3, 0.9, 40, "stand", (2,)),
    Step("Scrape the joint face", "中分面研刮", 26, "AB", 4, 0.8, 120, "stand", (3,)),
    Step("Fit the casing studs", "安装阀壳螺栓", 12, "AA", 4, 0.9, 50, "stand", (4,)),
    Step("Measure the seat and its bore", "测量阀座与配合孔", 8, "B", 2, 0.6, 70, "", (2,)),
    Step("Dress the seat bore", "修配阀座孔", 18, "AA", 3, 0.7, 90, "stand", (5, 6)),
    Step("Rig the seat for lifting", "阀座吊装准备", 6, "AA", 3, 0.8, 40, "", (6,)),
    Step("Liquid-nitrogen shrink fit of the seat", "阀座液氮冷装",
         16, "AB", 4, 0.6, 150, "cold", (7, 8)),
    Step("Drill and pin the seat", "阀座配钻定位销", 15, "A", 3, 0.8, 60, "stand", (9,)),
    Step("Lap the seat", "研磨阀座密封面", 28, "AB", 4, 0.8, 130, "stand", (10,)),
    Step("Fit the bonnet bushes", "装配阀盖衬套", 17, "A", 3, 0.9, 50, "bench", (6,)),
    Step("Assemble the stem and disc", "组装阀杆与阀碟", 22, "AA", 4, 0.85, 90, "bench", (12,)),
    Step("Set the pilot valve lift", "调整预启阀行程", 13, "B", 3, 0.7, 110, "bench", (13,)),
    Step("Blue-check the seat contact", "密封面红丹检查", 11, "AB", 3, 0.6, 70, "stand", (11, 14)),
    Step("Install the steam strainer", "安装蒸汽滤网", 14, "AA", 4, 0.85, 50, "stand", (15,)),
    Step("Close the bonnet", "扣装阀盖", 19, "AA", 4, 0.8, 100, "stand", (16,)),
    Step("Heat and tighten the studs", "螺栓热紧", 24, "AB", 5, 0.9, 120, "stand", (17,)),
    Step("Assemble the spring housing", "组装弹簧操纵座", 21, "A", 3, 0.9, 60, "", (12,)),
    Step("Mount and align the actuator", "安装油动机并找中",
         25, "AA", 4, 0.8, 110, "stand", (18, 19)),
    Step("Fit the leak-off and oil pipes", "安装漏汽管与油管", 23, "AA", 5, 0.95, 70, "", (18,)),
    Step("Hydrostatic test", "水压试验", 12, "AB", 3, 0.5, 140, "test", (20, 21)),
    Step("Stroke and trip test", "行程与快关试验", 14, "AB", 3, 0.6, 130, "test", (22,)),
    Step("Paint, preserve and pack", "油漆、防锈与包装", 20, "AA", 4, 0.9, 40, "paint", (23,)),
)
# fmt: on
ABOUT = (
    (
        "About",
        "This sample is made up: its names, hours and costs are no real shop's.",
        "To try Recrew, record a delay of 35 hours on operation 9: the liquid nitrogen is late.",
    ),
    (
        "关于",
        "本示例为虚构数据：姓名、工时和成本均非来自真实车间。",
        "试一试：为工序 9 记录 35 小时的延迟（液氮晚到）。",
    ),
)  # fmt: skip


class Builder:
    """Builds the samples in one language: 0 is English and 1 Chinese."""

    def __init__(self, language: int) -> None:
        self.language = language

    def valve(self) -> Book:
        """One operation at a time, the crews taking turns."""
        name, people = ("Valve 7", "7号主汽阀")[self.language], self._people(6)
        operations, start = [], Fraction(0)
        for number, step in enumerate(STEPS, 1):
            crew = self._crew(step, people[number % 2 * 2 :] + people[: number % 2 * 2])
            if number % 3 == 0:
                crew = self._crew(step, people[::-1])
            after = [number - 1] * (number > 1)
            operations.append(self._operation(Key(name, str(number)), step, start, crew, after))
            start += step.hours
        return self._book(operations, [Project(name, _end_of_day(start))], people)

    def shop(self) -> Book:
        """Three valves, each step as early as its predecessors, people and station allow."""
        names = [("Valve {}", "{}号主汽阀")[self.language].format(n) for n in (11, 12, 13)]
        people, free = self._people(10), {}
        ends: dict[Key, Fraction] = {}
        todo = [(valve, number) for valve in range(3) for number in range(1, len(STEPS) + 1)]
        operations = []

        def ready(job: tuple[int, int]) -> Fraction:
            before = (ends.get(Key(names[job[0]], str(n)), 10**6) for n in STEPS[job[1] - 1].after)
            return max(before, default=Fraction(40 * job[0]))

        while todo:
            todo.remove(job := min(todo, key=ready))
            key, step = Key(names[job[0]], str(job[1])), STEPS[job[1] - 1]
            station = STATIONS[step.place][job[0]][self.language]
            crew = self._crew(step, sorted(people, key=lambda each: free.get(each.name, 0)))
            held = [*crew, *filter(None, [station])]
            start = max([ready(job), *(free.get(holder, 0) for holder in held)])
            ends[key] = start + step.hours
            free.update(dict.fromkeys(held, ends[key]))
            operation = self._operation(key, step, start, crew, step.after)
            arrival = ready(job) if job[0] and not step.after else None
            operations.append(replace(operation, station=station, earliest_start=arrival))
        operations.sort(key=lambda each: (each.key.project, int(each.key.id)))
        projects = [Project(name, _end_of_day(ends[Key(name, "24")])) for name in names]
        projects[2] = replace(projects[2], late_penalty=Fraction(150))
        return self._book(operations, projects, people)

    def _people(self, count: int) -> list[Worker]:
        return [
            Worker(names[self.language], GRADES[grade][self.language], Fraction(RATES[grade]))
            for grade, *names in PEOPLE[:count]
        ]

    def _crew(self, step: Step, in_turn: list[Worker]) -> tuple[str, ...]:
        crew = []
        for grade, titles in GRADES.items():
            able = [worker.name for worker in in_turn if worker.grade in titles]
            crew += able[: step.grades.count(grade)]
        return tuple(crew)

    def _operation(self, key: Key, step: Step, start: Fraction, crew, after) -> Operation:
        ways = tuple(
            Way(makeup_of(GRADES[grade][self.language] for grade in grades), _hours(step, grades))
            for grades in _crews_for(step)
        )
        return Operation(
            key,
            start,
            ways,
            crew,
            name=(step.english, step.chinese)[self.language],
            change_cost=Fraction(step.change_cost),
            links=tuple(Link(Key(key.project, str(number))) for number in after),
        )

    def _book(self, operations: list, projects: list, people: list) -> Book:
        parts = tuple(operations), tuple(projects), tuple(people)
        title, *lines = ABOUT[self.language]
        about = Table(title, (), tuple((line,) for line in lines))
        return Book(Plan(*parts, currency="¥", time_step=SECOND), CALENDAR, other_sheets=(about,))


def _crews_for(step: Step) -> list[str]:
    """The planned crew and larger ones. Work that is planned for a senior always needs one."""
    crews = ("A" * a + "B" * b for a in range(5) for b in range(step.grades.count("B"), 3))
    return sorted((crew for crew in crews if len(step.grades) <= len(crew) <= step.most), key=len)


def _hours(step: Step, grades: str) -> Fraction:
    """Only the shared part of the work goes faster with a stronger crew. To the half hour."""
    strength = sum(map(SPEEDS.get, step.grades)) / sum(map(SPEEDS.get, grades))
    share = 1 - step.shared + step.shared * strength**0.9
    return snap(step.hours * share, Fraction(1, 2))


def _end_of_day(time: Fraction) -> Fraction:
    return CALENDAR.time_at(CALENDAR.end_of_day(CALENDAR.finish_at(time).date()))


def main(folder: Path = FOLDER) -> None:
    folder.mkdir(exist_ok=True)
    for at, language in enumerate(LANGUAGES):
        use_language(language)
        save_book(folder / sample_path("valve").name, Builder(at).valve())
        save_book(folder / sample_path("shop").name, Builder(at).shop())


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
