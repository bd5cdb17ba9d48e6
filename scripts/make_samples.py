"""Writes the made-up sample plans to resources/samples, in each language.

Every name and figure is invented. None is from the paper or from a real shop.
"""

import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from sample_parts.booking import Floor
from sample_parts.valve_shop import (
    ABOUT,
    AFTER_SHRINK_FIT,
    CALENDAR,
    CRANE,
    DAY_SHIFT,
    DRYING_BAY,
    GRADES,
    HOLDERS,
    LATE_SHIFT,
    LIFTS,
    NEEDS,
    PEOPLE,
    RATES,
    SPEEDS,
    STATIONS,
    STEPS,
    WITNESSED,
    Step,
)

from recrew.engine.model.plan import Link, Operation, Plan, Project, Station, Way, Worker, makeup_of
from recrew.engine.model.units import SECOND, Key, snap
from recrew.io.book import Book, Table
from recrew.io.calendars.shop_calendar import HOUR, Calendar, OvertimeOffer, Shift
from recrew.io.export.workbooks import save_book
from recrew.io.language import LANGUAGES, use_language
from recrew.io.samples import FOLDER, sample_path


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
        """Three valves on two shifts, each step as early as links, people and stations allow."""
        names = [self._say(("Valve {}", "{}号主汽阀")).format(n) for n in (11, 12, 13)]
        people, calendar = self._shop_people(), self._shop_calendar()
        floor = Floor(people, calendar)
        todo = [
            self._shop_step(name, valve, number)
            for valve, name in enumerate(names)
            for number in range(1, len(STEPS) + 1)
        ]
        todo += [self._drying(name) for name in names]
        operations = []
        while todo:
            todo.remove(operation := min(todo, key=floor.ready))
            operations.append(floor.place(operation, self._crews(operation, floor.longest_idle())))
        operations.sort(key=lambda each: (each.key.project, int(each.key.id)))
        test = operations[WITNESSED - 1]
        operations[WITNESSED - 1] = replace(test, deadline=floor.day_after(test.key, 3))
        projects = [
            Project(name, floor.day_after(Key(name, str(len(STEPS) + 1)), 0)) for name in names
        ]
        projects[2] = replace(projects[2], late_penalty=Fraction(150))
        book = self._book(operations, projects, people)
        plan = replace(book.plan, stations=(Station(self._say(DRYING_BAY), 2),))
        return replace(book, plan=plan, calendar=calendar)

    def _say(self, words: tuple[str, str]) -> str:
        return words[self.language]

    def _shop_calendar(self) -> Calendar:
        day, late, week = self._say(DAY_SHIFT), self._say(LATE_SHIFT), frozenset(range(5))
        hours = (day, 8, 12), (day, 13, 17), (late, 13, 17), (late, 18, 22)
        shifts = tuple(Shift(week, (a * HOUR, b * HOUR), name) for name, a, b in hours)
        overtime = (
            OvertimeOffer(week, (18 * HOUR, 21 * HOUR), Fraction(3, 2), day),
            OvertimeOffer(frozenset([5]), (8 * HOUR, 12 * HOUR), Fraction(2)),
        )
        return replace(CALENDAR, shifts=shifts, overtime=overtime)

    def _shop_people(self) -> list[Worker]:
        return [
            replace(
                worker,
                shift=self._say(DAY_SHIFT if at < 6 else LATE_SHIFT),
                skills=tuple(self._say(skill) for skill, who in HOLDERS.items() if at in who),
                overtime_limit=Fraction(0 if at == 7 else 36),
            )
            for at, worker in enumerate(self._people(10))
        ]

    def _shop_step(self, name: str, valve: int, number: int) -> Operation:
        step = STEPS[number - 1]
        operation = self._operation(Key(name, str(number)), step, Fraction(0), (), step.after)
        links = operation.links
        if number == AFTER_SHRINK_FIT:
            links = tuple(replace(link, lag=Fraction(12), elapsed=True) for link in links)
        return replace(
            operation,
            links=links,
            station=self._say(STATIONS[step.place][valve]),
            more_stations=(self._say(CRANE),) * (number in LIFTS),
            skills=tuple((self._say(skill), 1) for skill, at in NEEDS.items() if number in at),
            earliest_start=Fraction(60 * valve) if valve and not step.after else None,
        )

    def _drying(self, name: str) -> Operation:
        return Operation(
            Key(name, str(len(STEPS) + 1)),
            Fraction(0),
            (Way((), Fraction(36), elapsed=True),),
            name=self._say(("Let the paint cure", "油漆固化")),
            links=(Link(Key(name, str(len(STEPS)))),),
            station=self._say(DRYING_BAY),
        )

    def _crews(self, operation: Operation, in_turn: list[Worker]) -> list[tuple[str, ...]]:
        """One from each shift, led by those who hold the skills."""
        if int(operation.key.id) > len(STEPS):
            return [()]
        step, asked = STEPS[int(operation.key.id) - 1], dict(operation.skills)
        able = sorted(in_turn, key=lambda worker: asked.keys().isdisjoint(worker.skills))
        shifts = map(self._say, (DAY_SHIFT, LATE_SHIFT))
        return [self._crew(step, [w for w in able if w.shift == shift]) for shift in shifts]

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
