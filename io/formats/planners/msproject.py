"""Reads Microsoft Project XML (MSPDI), which ProjectLibre, GanttProject and P6 write too."""

from datetime import date, datetime, timedelta

from recrew.engine.messages import Message, tr
from recrew.io.formats import limits
from recrew.io.formats.planners.foreign import Constraint, Dependency, ForeignPlan, Resource, Task
from recrew.io.formats.planners.msproject_calendars import Calendars
from recrew.io.formats.planners.records import Record, xml_record

LINK_TYPES = {"0": "FF", "1": "FS", "2": "SF", "3": "SS"}
LAG_UNITS_AN_HOUR = 600
OWN_FIELDS = {"ID": "Recrew ID", "Project": "Recrew project", "Station": "Recrew station"}
"""By column, the custom field in which Recrew's export keeps what Project has no place for."""
_CONSTRAINTS = {
    "2": Constraint.START_ON,
    "3": Constraint.FINISH_ON,
    "4": Constraint.START_AFTER,
    "5": Constraint.START_BY,
    "6": Constraint.FINISH_AFTER,
    "7": Constraint.FINISH_BY,
}
# With 32 added, a format is the same but shown as an estimate.
_ELAPSED_FORMATS, _PERCENT_FORMATS = (4, 6, 8, 10, 12, 20), (19, 20)
_YEARS_OF_CALENDAR_AHEAD = 3


def read_msproject(name: str, title: str, xml: bytes) -> ForeignPlan:
    if xml.count(b"</Task>") > 2 * limits.MAX_OPERATIONS:
        raise limits.too_many_operations()
    repeated = "Task", "Resource", "Assignment", "Calendar", "TimephasedData"
    root, found = xml_record(name, xml, repeated)
    if "Task" not in found and "schemas.microsoft.com/project" not in str(xml[:2000]):
        raise limits.unknown_kind(name)
    return _Reader(root, found, root["Title"] or title).plan()


class _Reader:
    def __init__(self, root: Record, found: dict[str, list[Record]], title: str) -> None:
        self._root, self._title = root, title
        self._tasks, self._resources, self._assignments = (
            [each for each in found.get(tag, ()) if not each.flag("IsNull")]
            for tag in ("Task", "Resource", "Assignment")
        )
        self._calendars = Calendars(found.get("Calendar", []), *self._reach())
        aliases = {each["Alias"]: each["FieldID"] for each in root.parts("ExtendedAttribute")}
        self._own_fields = {aliases[a]: column for column, a in OWN_FIELDS.items() if a in aliases}

    def plan(self) -> ForeignPlan:
        root = self._root
        inactive = [each for each in self._tasks if each["Active"] in ("0", "false")]
        external = [each for each in self._tasks if each.flag("ExternalTask")]
        skipped = {*inactive, *external, *filter(_is_whole_project, self._tasks)}
        records = [each for each in self._tasks if each not in skipped and not _is_blank(each)]
        tasks = [self._task(record, at) for at, record in enumerate(records, 1)]
        _mark_summaries(tasks)
        _link(tasks, records)
        resources = self._staff({task.uid: task for task in tasks})
        deadlines = [each.moment("Deadline") for each in self._tasks if _is_whole_project(each)]
        return ForeignPlan(
            tasks,
            resources,
            self._calendars[root["CalendarUID"] or "1"],
            root.moment("StartDate"),
            root.moment("StatusDate"),
            root["CurrencySymbol"] or root["CurrencyCode"],
            dict(zip([self._title], filter(None, deadlines), strict=False)),
            [
                (Message("inactive tasks"), [each["Name"] for each in inactive]),
                (Message("tasks of other projects"), [each["Name"] for each in external]),
            ],
            self._unread(),
        )

    def _reach(self) -> tuple[date, date]:
        moments = [each.moment(field) for each in self._tasks for field in ("Start", "Finish")]
        days = [each.date() for each in (*moments, self._root.moment("StartDate")) if each]
        first, last = min(days, default=date.today()), max(days, default=date.today())
        last = min(last, first + timedelta(366 * 30))
        return first - timedelta(31), last + timedelta(366 * _YEARS_OF_CALENDAR_AHEAD)

    def _task(self, record: Record, position: int) -> Task:
        own = {
            self._own_fields[each["FieldID"]]: each["Value"]
            for each in (record.children("ExtendedAttribute") if self._own_fields else ())
            if each["FieldID"] in self._own_fields
        }
        percent = record.number("PercentComplete")
        task = Task(
            uid=record["UID"],
            id=own.pop("ID", "") or record["ID"] or str(position),
            name=record["Name"],
            project=own.pop("Project", "") or self._title,
            level=int(record.number("OutlineLevel", record["OutlineNumber"].count(".") + 1)),
            is_summary=record.flag("Summary"),
            start=record.moment("ActualStart", "Start", "ManualStart"),
            finish=record.moment("ActualFinish", "Finish", "ManualFinish"),
            duration=record.hours("Duration"),
            elapsed=record.number("DurationFormat") % 32 in _ELAPSED_FORMATS,
            calendar=self._calendars[record["CalendarUID"]],
            constraints=_constraints(record),
            started=percent > 0 or record.moment("ActualStart") is not None,
            done=percent >= 100 or record.moment("ActualFinish") is not None,
            remaining=record.hours("RemainingDuration"),
            texts=own | {tr("Task notes"): record["Notes"]},
        )
        if task.remaining is None and task.duration:
            task.remaining = task.duration * (1 - percent / 100)
        return task

    def _staff(self, tasks: dict[str, Task]) -> list[Resource]:
        resources = {
            each["UID"]: Resource(
                each["Name"],
                each.number("MaxUnits", 1),
                each.number("StandardRate"),
                each["Group"],
                self._calendars[each["CalendarUID"]],
            )
            for each in self._resources
            if each["Name"] and _is_labour(each)
        }
        for each in self._assignments:
            task, resource = tasks.get(each["TaskUID"]), resources.get(each["ResourceUID"])
            if task and resource:
                task.units[resource] = task.units.get(resource, 0) + each.number("Units", 1)
        return list(resources.values())

    def _unread(self) -> list[Message]:
        tasks, resources = self._tasks, self._resources

        def has(records: list[Record], *fields: str) -> bool:
            return any(each.number(field) for each in records for field in fields)

        def lists(records: list[Record], tag: str, least: int = 1) -> bool:
            return any(len(each.parts(tag)) >= least for each in records)

        held = [
            (not all(map(_is_labour, resources)), Message("material and cost resources")),
            (has(tasks, "FixedCost") or has(resources, "CostPerUse"), Message("fixed costs")),
            (has(resources, "OvertimeRate"), Message("overtime rates")),
            (lists(resources, "Rate", 2), Message("rates that change with time")),
            (lists(resources, "AvailabilityPeriod", 2), Message("units that change with time")),
            (has(self._assignments, "WorkContour", "Delay"), Message("uneven work within a task")),
            (has(tasks + self._assignments, "LevelingDelay"), Message("levelling delays")),
            (
                any(each["ConstraintType"] == "1" for each in tasks),
                Message("“as late as possible”"),
            ),
            (any(each.flag("IsSubproject") for each in tasks), Message("inserted projects")),
            (lists(tasks, "Baseline"), Message("saved baselines")),
            (not self._own_fields and lists(tasks, "ExtendedAttribute"), Message("custom fields")),
        ]
        return [what for is_held, what in held if is_held]


def _is_whole_project(task: Record) -> bool:
    return task["UID"] == "0" and (task["OutlineLevel"] == "0" or task.flag("Summary"))


def _is_blank(task: Record) -> bool:
    return not task["Name"] and not task.hours("Duration") and not task.flag("Milestone")


def _is_labour(resource: Record) -> bool:
    return resource["Type"] in ("", "1") and not resource.flag("IsCostResource")


def _constraints(task: Record) -> list[tuple[Constraint, datetime]]:
    given = [
        (_CONSTRAINTS.get(task["ConstraintType"]), task.moment("ConstraintDate")),
        (Constraint.FINISH_BY, task.moment("Deadline")),
    ]
    return [(kind, moment) for kind, moment in given if kind and moment]


def _mark_summaries(tasks: list[Task]) -> None:
    """Other programs leave the flag out, and an inserted project has it with nothing below."""
    if len({task.level for task in tasks}) > 1:
        for task, below in zip(tasks, [*(task.level for task in tasks[1:]), 0], strict=True):
            task.is_summary = below > task.level or (task.is_summary and not task.duration)


def _link(tasks: list[Task], records: list[Record]) -> None:
    durations = {task.uid: task.duration or 0 for task in tasks}
    for task, record in zip(tasks, records, strict=True):
        for link in record.children("PredecessorLink"):
            uid, lag, form = (
                link["PredecessorUID"],
                link.number("LinkLag"),
                link.number("LagFormat"),
            )
            is_share = form % 32 in _PERCENT_FORMATS
            hours = lag / 100 * durations.get(uid, 0) if is_share else lag / LAG_UNITS_AN_HOUR
            kind = LINK_TYPES.get(link["Type"], "FS")
            task.links.append(Dependency(uid, kind, hours, form % 32 in _ELAPSED_FORMATS))
