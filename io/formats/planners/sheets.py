"""Lays a planning program's plan out as Recrew's own sheets, and names what they cannot hold."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from typing import TypeAlias

from recrew.engine.messages import Message
from recrew.io.findings import Listener
from recrew.io.formats.grid import Grid, grid_of
from recrew.io.formats.planners.foreign import ForeignPlan, Resource, Task, tell_apart
from recrew.io.formats.planners.task_rows import (
    TaskRows,
    deadline,
    elapsed_length,
    keeps_deadline,
    share,
)
from recrew.io.formats.planners.working_time import TOLERANCE, WorkingTime

Cells: TypeAlias = dict[str, object]
_WEEKDAYS = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"
_ALWAYS_SHOWN = "ID", "Name", "Predecessors"
_FIRST_COLUMNS = "ID", "Name", "Start", "Finish", "Duration", "Crew", "Predecessors"
_MOST_NAMED = 5


def as_sheets(plan: ForeignPlan, listener: Listener) -> list[Grid]:
    return _Sheets(plan, listener).grids()


class _Sheets:
    def __init__(self, plan: ForeignPlan, listener: Listener) -> None:
        self._plan, self._listener = plan, listener
        self._projects: dict[str, list[Task]] = defaultdict(list)
        for task in plan.tasks:
            self._projects[task.project].append(task)
        self._rename_twins()
        self._hours = WorkingTime(plan)
        self._tasks_of: dict[Resource, list[Task]] = defaultdict(list)
        for task in plan.work:
            for resource in task.units:
                self._tasks_of[resource].append(task)

    def grids(self) -> list[Grid]:
        rows = TaskRows(self._plan, self._hours, dues := self._dues())
        tables: dict[str, list[Cells]] = {
            "Operations": [dict.fromkeys(_FIRST_COLUMNS) | rows.cells(t) for t in self._plan.tasks],
            "Workers": self._workers(),
            "Projects": [{"Project": name, "Due": due} for name, due in dues.items()],
            "Shifts": list(self._shifts()),
            "Calendar": list(self._special_days()),
            "Absences": [row for each in self._plan.resources for row in self._absences(each)],
            "Settings": self._settings(),
        }
        self._tell_times()
        self._tell_omissions(rows.cut_links, dues)
        return [
            _grid(title, rows) for title, rows in tables.items() if rows or title == "Operations"
        ]

    def _rename_twins(self) -> None:
        for tasks in self._projects.values():
            ids = tell_apart([task.id for task in tasks])
            twins = [new for task, new in zip(tasks, ids, strict=True) if task.id != new]
            self._tell(
                Message("IDs that repeat were numbered: {names}.", names=_some(twins)), twins
            )
            for task, new in zip(tasks, ids, strict=True):
                task.id = new
        names = tell_apart([" ".join(each.name.split()) for each in self._plan.resources])
        for resource, name in zip(self._plan.resources, names, strict=True):
            resource.name = name

    def _workers(self) -> list[Cells]:
        resources, grades = self._plan.resources, self._grades()
        has_rates = any(each.rate for each in resources)
        return [
            {
                "Name": each.name,
                "Grade": grades.get(each, each.name),
                "Rate": max(each.rate, 0) if has_rates else None,
                "Count": max(
                    map(share, (each.units, *(t.units[each] for t in self._tasks_of[each])))
                ),
            }
            for each in resources
        ]

    def _grades(self) -> dict[Resource, str]:
        """A group may be just a department. It is taken for a trade if all in it are paid alike."""
        groups: dict[str, list[Resource]] = defaultdict(list)
        for resource in self._plan.resources:
            groups[resource.group].append(resource)
        trades = [
            name
            for name, members in groups.items()
            if name
            and len(members) > 1
            and {(m.rate, m.units) for m in members} == {(members[0].rate, 1)}
        ]
        message = Message(
            "People within these groups may stand in for each other: {names}.", names=_some(trades)
        )
        self._tell(message, trades, major=True)
        return {member: name for name in trades for member in groups[name]}

    def _dues(self) -> dict[str, datetime | None]:
        """The project's own, or its last task's. One that the plan already misses would move it."""
        dues: dict[str, datetime | None] = {}
        for name, tasks in self._projects.items():
            end = max((task.finish for task in tasks if task.finish), default=datetime.min)
            given = [self._plan.dues.get(name), *(deadline(t) for t in tasks if t.finish == end)]
            due = dues[name] = min(filter(None, given), default=None)
            if due and due.date() == end.date() and due.time() == time():
                dues[name] = end
            elif due and due < end:
                dues[name] = None
                message = Message(
                    "“{name}” is already planned to end after its deadline of {date}, so its "
                    "planned finish is taken as due.",
                    name=name,
                    date=due.date().isoformat(),
                )
                self._listener.assume(message, major=True)
        return dues if any(dues.values()) else {}

    def _shifts(self) -> Iterator[Cells]:
        for shift in self._hours.shop.shifts:
            days = ", ".join(_WEEKDAYS[day] for day in sorted(shift.days))
            yield {"Days": days} | _from_and_to(shift.hours)

    def _special_days(self) -> Iterator[Cells]:
        for special in self._hours.shop.special_days:
            cells: Cells = {"Date": special.day, "Working": "yes" if special.working else "no"}
            yield from [cells | _from_and_to(hours) for hours in special.hours] or [cells]

    def _absences(self, resource: Resource) -> Iterator[Cells]:
        """The hours off in its own calendar, but for those that one of its tasks already spans."""
        tasks = self._tasks_of[resource]
        for start, end in self._time_off(resource):
            if not any(t.start and t.finish and t.start < end and start < t.finish for t in tasks):
                yield {"Worker": resource.name, "From": _exact(start), "Until": _exact(end)}

    def _time_off(self, resource: Resource) -> Iterator[tuple[datetime, datetime]]:
        own, shop = resource.calendar, self._hours.chosen
        for day, hours in sorted(own.exceptions.items()) if own else ():
            if (usual := shop.hours_on(day)) and day >= self._hours.shop.origin.date():
                edges = [usual[0][0], *(edge for period in hours for edge in period), usual[-1][1]]
                for first, last in zip(edges[::2], edges[1::2], strict=True):
                    if self._hours.between(_on(day, first), _on(day, last)) > 0:
                        yield _on(day, first), _on(day, last)

    def _settings(self) -> list[Cells]:
        plan = self._plan
        values = {
            "Start": None if any(task.start for task in plan.work) else plan.start,
            "Now": plan.status_date,
            "Currency": plan.currency if any(each.rate for each in plan.resources) else None,
            # These programs let people be overbooked, and tasks be placed against their links.
            "Keep overlaps": "yes",
        }
        return [{"Setting": name, "Value": value} for name, value in values.items() if value]

    def _tell_times(self) -> None:
        hours, work = self._hours, self._plan.work
        changed = [
            task.id
            for task in work
            if task.duration is not None
            and not (task.started or elapsed_length(task))
            and abs((hours.length(task) or 0) - task.duration) > TOLERANCE
        ]
        message = Message(
            "Tasks with a calendar of their own or a split keep their start and "
            "finish, and count the working hours between them: {names}.",
            names=_some(changed),
        )
        self._tell(message, changed, major=True)
        days = [day.isoformat() for day in sorted(hours.opened)]
        message = Message(
            "Hours were added for tasks that start or end outside the usual ones, on: {names}.",
            names=_some(days),
        )
        self._tell(message, days, major=True)
        others = [
            r.name for r in self._tasks_of if r.calendar and r.calendar.week != hours.chosen.week
        ]
        message = Message(
            "These have working weeks of their own, but are planned in the shop's: {names}.",
            names=_some(others),
        )
        self._tell(message, others, major=True)

    def _tell_omissions(self, cut_links: list[Task], dues: dict[str, datetime | None]) -> None:
        plan = self._plan
        for kind, names in plan.left_out:
            message = Message("Left out as {kind}: {names}.", kind=kind, names=_some(names))
            self._tell(message, names, major=True)
        ids = [task.id for task in cut_links]
        message = Message(
            "These lost a link to a task that is not in the plan: {names}.", names=_some(ids)
        )
        self._tell(message, ids, major=True)
        ids = [
            t.id
            for t in plan.tasks
            if deadline(t) not in (None, dues.get(t.project)) and not (t.done or keeps_deadline(t))
        ]
        message = Message(
            "Deadlines of summary tasks, and those missed already, bind no new plan: {names}.",
            names=_some(ids),
        )
        self._tell(message, ids, major=True)
        if plan.unread:
            kinds = _Listed(plan.unread)
            self._listener.assume(
                Message("The file also has these, which play no part: {names}.", names=kinds)
            )

    def _tell(self, message: Message, cases: list[str], *, major: bool = False) -> None:
        if cases:
            self._listener.assume(message, major=major)


class _Listed(list[Message]):
    """Translated when it is shown, like the message that it is part of."""

    def __str__(self) -> str:
        return ", ".join(map(str, self))


def _some(names: list[str]) -> Message | str:
    shown = ", ".join(name[:40] for name in names[:_MOST_NAMED])
    more = len(names) - _MOST_NAMED
    return Message("{names} and {count} more", names=shown, count=more) if more > 0 else shown


def _on(day: date, seconds: int) -> datetime:
    return datetime.combine(day, time()) + timedelta(seconds=seconds)


def _exact(moment: datetime) -> datetime | str:
    """Midnight alone would be taken for a whole day."""
    return f"{moment.date() - timedelta(1)} 24:00" if moment.time() == time() else moment


def _from_and_to(hours: tuple[int, int]) -> Cells:
    return {"From": timedelta(seconds=hours[0]), "To": timedelta(seconds=hours[1])}


def _grid(title: str, rows: Iterable[Cells]) -> Grid:
    """With only the columns that hold something."""
    rows = list(rows)
    filled = {name for row in rows for name, value in row.items() if value not in (None, "")}
    filled |= {*_ALWAYS_SHOWN} if title == "Operations" else set()
    header = [
        name for name in dict.fromkeys(name for row in rows for name in row) if name in filled
    ]
    header = header or list(_FIRST_COLUMNS)
    grid = grid_of(title, [header, *([row.get(name) for name in header] for row in rows)])
    grid.converted = True
    return grid
