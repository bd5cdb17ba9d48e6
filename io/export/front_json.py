"""A front as JSON. Options share most of their rows, so each distinct row is encoded once."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, TextIO

from recrew.engine.instance.problem import ClockTimes
from recrew.engine.model.plan import Project
from recrew.engine.model.units import Clock
from recrew.engine.solvers.front import Front, Option, OptionRow
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import HOUR, Calendar


def write_json(stream: TextIO, book: Book, front: Front) -> None:
    """Write the front, an option a line. It is pure ASCII, so any console carries it."""
    head = json.dumps({"proven": front.proven, "seconds": round(front.seconds, 3)})
    stream.write(f'{head[:-1]}, "options": [')
    encoder = _Encoder(book, front)
    for at, option in enumerate(front):
        stream.write(("\n" if at == 0 else ",\n") + encoder.option(option))
    stream.write("\n]}\n")


def _number(value: Fraction | float) -> int | float:
    rounded = round(float(value), 9)
    return int(rounded) if rounded.is_integer() else rounded


def _given_dates(calendar: Calendar, row: OptionRow) -> tuple[str, str]:
    """For a milestone or recorded work, whose dates may lie outside working hours."""
    times = (Fraction(round(time * HOUR), HOUR) for time in (row.start, row.finish))
    start, finish = calendar.dated(row.operation, *times)
    return calendar.as_given(start).isoformat(), calendar.as_given(
        finish, is_finish=True
    ).isoformat()


class _Encoder:
    def __init__(self, book: Book, front: Front) -> None:
        self._calendar = book.calendar
        self._zero = float(book.plan.start) if book.calendar else 0.0
        self._seen: list[dict[object, str]] = [{} for _ in front.situation.revised.operations]
        self._date = cache(self._work_out_date)
        plan = front.situation.revised
        self._timing, self._projects = plan.timing, plan.projects
        self._places: dict[str, list[int]] = defaultdict(list)
        for at, operation in enumerate(plan.operations):
            self._places[operation.key.project].append(at)

    def option(self, option: Option) -> str:
        rows = option.rows()
        clocks: Sequence[ClockTimes | None] = option.clock_times() or [None for _ in rows]
        figures = {
            "cost": _number(option.cost),
            "cash": _number(option.cash),
            "deviation": _number(option.deviation),
            "lateness": _number(option.lateness),
            "crews_changed": option.crews_changed,
            "starts_moved": option.starts_moved,
            "projects": [
                self._project(option, each, rows, clocks)
                for each in self._projects
                if each.name in self._places
            ],
        }
        operations = ", ".join(self._rows(rows, clocks))
        return f'{json.dumps(figures)[:-1]}, "operations": [{operations}]}}'

    def _rows(self, rows: list[OptionRow], clocks: Sequence[ClockTimes | None]) -> Iterator[str]:
        for seen, row, clock in zip(self._seen, rows, clocks, strict=True):
            # Options share their clock times too, and a fraction is slow to hash.
            if (text := seen.get(choice := (*row[1:], id(clock)))) is None:
                text = seen[choice] = json.dumps(self._fields(row, clock))
            yield text

    def _project(
        self,
        option: Option,
        project: Project,
        rows: list[OptionRow],
        clocks: Sequence[ClockTimes | None],
    ) -> dict[str, object]:
        def finish(at: int) -> Any:
            return times.finish if (times := clocks[at]) else rows[at].finish

        last = max(self._places[project.name], key=finish)
        ending, spare = self._fields(rows[last], clocks[last]), project.due - rows[last].finish
        if (times := clocks[last]) and times.finish > self._timing.finish_clock(project.due):
            # An evening's work after the due time is late, although no working time passes.
            spare = -float(option.schedule.overruns[project.name])
        fields = {
            "project": project.name,
            "finish": ending["finish"],
            "due": _number(project.due - self._zero),
            "spare": _number(spare),
        }
        if self._calendar:
            fields["finish_at"] = ending["finish_at"]
            fields["due_at"] = self._calendar.as_given(project.due, is_finish=True).isoformat()
        return fields

    def _fields(self, row: OptionRow, clock: ClockTimes | None) -> dict[str, object]:
        fields: dict[str, object] = {
            "id": row.operation.key.id,
            "project": row.operation.key.project,
            "start": _number(row.start - self._zero),
            "finish": _number(row.finish - self._zero),
            "crew": row.crew,
            "method": row.method,
        }
        if self._calendar and clock:
            fields["start_at"], fields["finish_at"] = map(self._wall, clock[:2])
            if clock.overtime:
                fields["overtime"] = [list(map(self._wall, each)) for each in clock.overtime]
        elif self._calendar and row.finish > row.start and not row.operation.progress:
            fields["start_at"] = self._date(row.start, False)
            fields["finish_at"] = self._date(row.finish, True)
        elif self._calendar:
            fields["start_at"], fields["finish_at"] = _given_dates(self._calendar, row)
        if row.estimated:
            fields["estimated"] = True
        return fields

    def _wall(self, clock: Clock) -> str:
        assert self._calendar
        return self._calendar.wall_at(clock).isoformat()

    def _work_out_date(self, time: float, is_finish: bool) -> str:
        assert self._calendar
        wall = self._calendar.finish_at(time) if is_finish else self._calendar.start_at(time)
        return wall.isoformat()
