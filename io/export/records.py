"""A book's contents as rows of cell values by field, spelt so that they read back the same."""

from collections.abc import Iterator, Sequence
from datetime import datetime, time, timedelta
from fractions import Fraction
from itertools import groupby
from typing import TypeAlias

from recrew.engine.disruptions import (
    Absence,
    Delay,
    Disruption,
    DueChange,
    ExtraWork,
    ProcessChange,
    Rework,
    known,
)
from recrew.engine.model.plan import Makeup, Operation, Status
from recrew.engine.model.resources import Unavailability
from recrew.engine.model.units import Key, Time
from recrew.io.book import FORMAT_VERSION, Book
from recrew.io.language import current_language
from recrew.io.schema import vocabulary as words
from recrew.io.shop_calendar import DAY, Hours, Moment
from recrew.io.values.crews import Grades, names_text
from recrew.io.values.numbers import parse_number, simplest
from recrew.io.values.references import Directory, links_text
from recrew.io.values.text import is_blank, quoted

Record: TypeAlias = dict[str, object]

_DAYS = {"en": "Mon Tue Wed Thu Fri Sat Sun", "zh": "周一 周二 周三 周四 周五 周六 周日"}


def figure(value: Fraction | None) -> float | None:
    if value is None:
        return None
    return value.numerator if value.denominator == 1 else value.numerator / value.denominator


def _exactly(value: Fraction) -> object:
    """A number or, where its 15 digits would not give the value back, a ratio as text."""
    number = figure(value) or 0
    return (
        number
        if simplest(parse_number(number)) == value
        else f"{value.numerator}/{value.denominator}"
    )


class Records:
    def __init__(self, book: Book) -> None:
        self._book, self._plan, self._calendar = book, book.plan, book.calendar
        self._language = current_language()
        self._directory = Directory({each.key: each.name for each in self._plan.operations})
        self._grades = Grades(worker.grade for worker in self._plan.workers)
        self._makeups: dict[Makeup, str] = {}
        self._ids_repeat = len({key.id for key in self._plan.index}) < len(self._plan.index)

    def by_role(self) -> dict[str, list[Record]]:
        plan = self._plan
        records: dict[str, list[Record]] = {
            "operations": [self._operation(each) for each in plan.operations],
            "workers": [
                {
                    "name": w.name,
                    "grade": w.grade,
                    "rate": figure(w.rate),
                    "count": None if w.capacity == 1 else _exactly(w.capacity),
                }
                for w in plan.workers
            ],
            "durations": [way for each in plan.operations for way in self._ways(each)],
            "projects": [
                {
                    "project": p.name,
                    "due": self._finish(p.due),
                    "late_penalty": figure(p.late_penalty),
                }
                for p in plan.projects
            ],
            "disruptions": [self._disruption(each, self._ids_repeat) for each in plan.disruptions],
        }
        if self._calendar:
            records["shifts"] = [
                {"days": self._days(s.days), **_hours(s.hours)} for s in self._calendar.shifts
            ]
            records["calendar"] = [
                {
                    "date": day.day,
                    "working": self._yes_no(day.working),
                    **(_hours(hours) if hours else {}),
                }
                for day in self._calendar.special_days
                for hours in (day.hours if day.working else ()) or (None,)
            ]
        return records | {
            "absences": [self._absence(each, "worker") for each in plan.absences],
            "history": list(self._history()),
            "settings": list(self._settings()),
        }

    def _operation(self, operation: Operation) -> Record:
        key, duration = operation.key, self._plan.planned_way(operation).duration
        start = self._start(
            self._calendar.milestone(operation, operation.start)
            if self._calendar and not duration
            else operation.start
        )
        return {
            "id": _id(key.id),
            "name": operation.name,
            "project": key.project if len(self._plan.projects) > 1 else None,
            "start": start,
            "finish": self._finish(operation.start + duration)
            if duration
            else self._instant(start),
            "duration": figure(duration),
            "crew": names_text(operation.crew, shares=dict(operation.shares)),
            "method": operation.method,
            "station": operation.station,
            "predecessors": links_text(operation.links, key.project, self._directory, self._lag),
            "change_cost": figure(operation.change_cost),
            "earliest_start": self._start(operation.earliest_start),
            "continues": _id(operation.continues),
            **self._steering(operation),
        }

    def _steering(self, operation: Operation) -> Record:
        lock, progress = operation.lock, operation.progress
        record: Record = {
            "locked_crew": None if lock.crew is None else self._crew(lock.crew),
            "locked_method": lock.method,
            "locked_start": self._start(lock.start),
            "barred": self._names(lock.barred),
        }
        if progress:
            finish = "expected_finish" if progress.status is Status.STARTED else "actual_finish"
            record["status"] = words.STATUSES[progress.status].title(self._language)
            record |= {
                "actual_start": self._start(progress.start),
                finish: self._finish(progress.finish),
            }
        if operation.original:
            record["original_start"] = self._start(operation.original[0])
            record["original_finish"] = self._finish(operation.original[1])
        return record

    def _ways(self, operation: Operation) -> Iterator[Record]:
        target = self._target(operation.key, self._ids_repeat)
        for way in operation.ways:
            if way.makeup not in self._makeups:
                self._makeups[way.makeup] = self._grades.text(way.makeup)
            yield {
                "operation": target["target"],
                "project": target["project"],
                "crew": self._makeups[way.makeup],
                "method": way.method,
                "duration": figure(way.duration),
                "extra_cost": figure(way.extra_cost) or None,
                "estimated": self._yes_no(True) if way.estimated else None,
            }

    def _target(self, key: Key, with_project: bool) -> Record:
        text = quoted(key.id) if key.id.startswith('"') else _id(key.id)
        return {"target": text, "project": key.project if with_project else None}

    def _disruption(self, disruption: Disruption, with_project: bool) -> Record:
        record: Record
        match disruption := known(disruption):
            case Absence():
                kind, record = "absence", self._absence(disruption, "target")
            case DueChange(project=project, due=due):
                kind, record = "due change", {"target": project, "until": self._finish(due)}
            case ProcessChange(factor=factor):
                kind, record = "process change", {"amount": _exactly(factor)}
            case Delay(amount=amount, until=until):
                kind, record = "delay", {"amount": figure(amount), "until": self._start(until)}
            case Rework():
                kind, record = "rework", {"amount": figure(disruption.amount)}
            case ExtraWork(crew=crew, name=name):
                kind = "extra work"
                record = {
                    "amount": figure(disruption.amount),
                    "crew": self._crew(crew),
                    "name": name,
                }
        if not isinstance(disruption, Absence | DueChange):
            record |= self._target(disruption.operation, with_project)
        return record | {
            "type": words.DISRUPTIONS[kind].title(self._language),
            "note": disruption.note,
        }

    def _absence(self, absence: Unavailability, who: str) -> Record:
        times = {"from": self._start(absence.start), "until": self._finish(absence.until)}
        return {who: self._names([absence.worker]), **times, "note": absence.note}

    def _history(self) -> Iterator[Record]:
        for number, decision in enumerate(self._plan.history, 1):
            first, *more = [self._disruption(each, True) for each in decision.disruptions] or [{}]
            yield first | {
                "decision": number,
                "now": self._start(decision.now),
                "choice": decision.choice,
                "cost": _exactly(decision.cost),
                "extra_cost": _exactly(decision.extra_cost),
                "deviation": figure(decision.deviation),
                "lateness": figure(decision.lateness),
                "reason": decision.note,
            }
            yield from (record | {"decision": number} for record in more)

    def _settings(self) -> Iterator[Record]:
        plan = self._plan
        settings: list[tuple[str, object]] = [
            ("allow_early_start", self._yes_no(plan.allow_early_start)),
            *([("keep_overlaps", self._yes_no(True))] if plan.keep_overlaps else []),
            ("now", self._start(plan.now)),
            ("currency", plan.currency),
            *([] if self._calendar else [("times", words.NUMBERS.title(self._language))]),
            *(("own_sheet", table.title) for table in self._book.other_sheets),
            ("version", FORMAT_VERSION),
        ]
        for name, value in settings:
            yield {"setting": words.SETTINGS[name].title(self._language), "value": value}

    def _start(self, moment: Time | None) -> object:
        if moment is None or self._calendar is None:
            return figure(moment)
        return self._calendar.as_given(moment)

    def _finish(self, moment: Time | None) -> object:
        if moment is None or self._calendar is None:
            return figure(moment)
        # Before any work, “the end of the work so far” would be the evening before the plan.
        return self._instant(
            self._calendar.as_given(moment, is_finish=bool(moment) or isinstance(moment, Moment))
        )

    def _instant(self, wall: object) -> object:
        """An end at midnight outside any shift would be read as the end of that whole day."""
        if self._calendar and isinstance(wall, datetime) and wall.time() == time():
            eve = wall.date() - timedelta(1)
            if all(end < DAY for _, end in self._calendar.hours_on(eve)):
                return f"{eve.isoformat()} 24:00"
        return wall

    def _lag(self, lag: Time) -> str:
        return f"{float(lag):.9f}".rstrip("0").rstrip(".") + "h" * (self._calendar is not None)

    def _names(self, names: Sequence[str]) -> str:
        return names_text(names, special=[name for name in names if is_blank(name)])

    def _crew(self, names: Sequence[str]) -> str:
        """Where an empty cell would mean something else than nobody."""
        spellings = (words.NOBODY.title(self._language), "(nobody)", "(none)")
        return self._names(names) or next(s for s in spellings if s not in self._plan.roster)

    def _yes_no(self, value: bool) -> str:
        return (words.YES if value else words.NO).title(self._language)

    def _days(self, days: frozenset[int]) -> str:
        names, chinese = _DAYS[self._language[:2]].split(), self._language.startswith("zh")
        runs = [
            [day for _, day in run]
            for _, run in groupby(enumerate(sorted(days)), lambda p: p[1] - p[0])
        ]
        spans = (
            ("至" if chinese else "-").join(dict.fromkeys((names[run[0]], names[run[-1]])))
            for run in runs
        )
        return ("、" if chinese else ", ").join(spans)


def _id(text: str) -> object:
    """A whole number is written as one, so that Excel sorts it and does not flag it."""
    return (
        int(text)
        if text.isascii() and text.isdecimal() and len(text) < 12 and str(int(text)) == text
        else text
    )


def _hours(hours: Hours) -> Record:
    start, end = (timedelta(seconds=seconds) for seconds in hours)
    clock = (datetime.min + start).time() if not start.days else start
    return {"from": clock, "to": (datetime.min + end).time()}
