"""A book's contents as rows of cell values by field, spelt so that they read back the same."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import groupby

from recrew.engine.disruptions import Disruption
from recrew.engine.model.plan import Makeup, Operation, Status
from recrew.engine.model.resources import Unavailability
from recrew.engine.model.units import Time
from recrew.io.book import FORMAT_VERSION, Book
from recrew.io.disruptions import notation_of
from recrew.io.disruptions.notation import Record
from recrew.io.language import current_language
from recrew.io.records.spelling import Spelling, exactly, figure, id_cell
from recrew.io.schema import vocabulary as words
from recrew.io.shop_calendar import Hours
from recrew.io.values.crews import Grades, names_text
from recrew.io.values.references import Directory, links_text

_DAYS = {"en": "Mon Tue Wed Thu Fri Sat Sun", "zh": "周一 周二 周三 周四 周五 周六 周日"}


class Records:
    def __init__(self, book: Book) -> None:
        self._book, self._plan, self._calendar = book, book.plan, book.calendar
        self._language = current_language()
        self._directory = Directory({each.key: each.name for each in self._plan.operations})
        self._grades = Grades(worker.grade for worker in self._plan.workers)
        self._makeups: dict[Makeup, str] = {}
        ids_repeat = len({key.id for key in self._plan.index}) < len(self._plan.index)
        self._cells = Spelling(book.plan, book.calendar, with_project=ids_repeat)

    def by_role(self) -> dict[str, list[Record]]:
        plan = self._plan
        records: dict[str, list[Record]] = {
            "operations": [self._operation(each) for each in plan.operations],
            "workers": [
                {
                    "name": w.name,
                    "grade": w.grade,
                    "rate": figure(w.rate),
                    "count": None if w.capacity == 1 else exactly(w.capacity),
                }
                for w in plan.workers
            ],
            "durations": [way for each in plan.operations for way in self._ways(each)],
            "projects": [
                {
                    "project": p.name,
                    "due": self._cells.finish(p.due),
                    "late_penalty": figure(p.late_penalty),
                }
                for p in plan.projects
            ],
            "disruptions": [self._disruption(each, self._cells) for each in plan.disruptions],
        }
        if self._calendar:
            records["shifts"] = [
                {"days": self._days(s.days), **_hours(s.hours)} for s in self._calendar.shifts
            ]
            records["calendar"] = [
                {
                    "date": day.day,
                    "working": words.OVERTIME.title(self._language)
                    if day.overtime
                    else self._yes_no(day.working),
                    **(_hours(hours) if hours else {}),
                }
                for day in self._calendar.special_days
                for hours in (day.hours if day.working else ()) or (None,)
            ]
        return records | {
            "absences": [self._absence(each) for each in plan.absences],
            "history": list(self._history()),
            "settings": list(self._settings()),
        }

    def _operation(self, operation: Operation) -> Record:
        key, duration = operation.key, self._plan.planned_way(operation).duration
        times = operation.start, operation.start + duration
        start, finish = self._calendar.dated(operation, *times) if self._calendar else times
        return {
            "id": id_cell(key.id),
            "name": operation.name,
            "project": key.project if len(self._plan.projects) > 1 else None,
            "start": self._cells.start(start),
            "finish": self._cells.finish(finish),
            "duration": figure(duration),
            "crew": names_text(operation.crew, shares=dict(operation.shares)),
            "method": operation.method,
            "station": operation.station,
            "predecessors": links_text(operation.links, key.project, self._directory, self._lag),
            "change_cost": figure(operation.change_cost),
            "earliest_start": self._cells.start(operation.earliest_start),
            "continues": id_cell(operation.continues),
            **self._progress_and_locks(operation),
        }

    def _progress_and_locks(self, operation: Operation) -> Record:
        lock, progress = operation.lock, operation.progress
        record: Record = {
            "locked_crew": None if lock.crew is None else self._cells.crew(lock.crew),
            "locked_method": lock.method,
            "locked_start": self._cells.start(lock.start),
            "barred": self._cells.names(lock.barred),
        }
        if progress:
            finish = "expected_finish" if progress.status is Status.STARTED else "actual_finish"
            record["status"] = words.STATUSES[progress.status].title(self._language)
            record |= {
                "actual_start": self._cells.start(progress.start),
                finish: self._cells.finish(progress.finish),
                "remaining": figure(progress.remaining),
            }
        if operation.original:
            record["original_start"] = self._cells.start(operation.original[0])
            record["original_finish"] = self._cells.finish(operation.original[1])
        return record

    def _ways(self, operation: Operation) -> Iterator[Record]:
        target = self._cells.operation(operation.key)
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

    def _disruption(self, disruption: Disruption, cells: Spelling) -> Record:
        notation = notation_of(disruption)
        kind = notation.term.title(self._language)
        return notation.write(disruption, cells) | {"type": kind, "note": disruption.note}

    def _absence(self, absence: Unavailability) -> Record:
        times = {
            "from": self._cells.start(absence.start),
            "until": self._cells.finish(absence.until),
        }
        return {"worker": self._cells.names([absence.worker]), **times, "note": absence.note}

    def _history(self) -> Iterator[Record]:
        cells, overrun = (
            replace(self._cells, with_project=True),
            words.OVERRUN.title(self._language),
        )
        for number, decision in enumerate(self._plan.history, 1):
            causes = [self._disruption(each, cells) for each in decision.disruptions]
            causes += [
                cells.operation(each.operation) | {"type": overrun, "amount": figure(each.amount)}
                for each in decision.operation_overruns
            ]
            first, *more = causes or [{}]
            yield first | {
                "decision": number,
                "now": self._cells.start(decision.now),
                "choice": decision.choice,
                "cost": exactly(decision.cost),
                "extra_cost": exactly(decision.extra_cost),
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
            ("now", self._cells.start(plan.now)),
            ("currency", plan.currency),
            *([] if self._calendar else [("times", words.NUMBERS.title(self._language))]),
            *(("own_sheet", table.title) for table in self._book.other_sheets),
            ("version", FORMAT_VERSION),
        ]
        for name, value in settings:
            yield {"setting": words.SETTINGS[name].title(self._language), "value": value}

    def _lag(self, lag: Time) -> str:
        return f"{float(lag):.9f}".rstrip("0").rstrip(".") + "h" * (self._calendar is not None)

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


def _hours(hours: Hours) -> Record:
    start, end = (timedelta(seconds=seconds) for seconds in hours)
    clock = (datetime.min + start).time() if not start.days else start
    return {"from": clock, "to": (datetime.min + end).time()}
