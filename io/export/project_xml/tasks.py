"""The operations as tasks, each held where the schedule has it, with their assignments."""

from collections.abc import Mapping
from datetime import datetime
from xml.etree.ElementTree import Element

from recrew.engine.messages import tr
from recrew.engine.model.plan import Operation
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import ONE, ZERO, Key, Time
from recrew.engine.rescheduling.situation import Situation
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.export.project_xml.elements import IN_ELAPSED_HOURS, IN_HOURS, add, fill, length
from recrew.io.formats.planners.msproject import LAG_UNITS_AN_HOUR, LINK_TYPES
from recrew.io.values.crews import names_text

FIELD_IDS = {"ID": 188743731, "Project": 188743734, "Station": 188743737}
"""Project's numbers for Text1, Text2 and Text3."""
_LINK_TYPE = {kind: number for number, kind in LINK_TYPES.items()}
_FIXED_DURATION = 1
_AS_SOON_AS_POSSIBLE, _MUST_START_ON, _START_NO_EARLIER_THAN = 0, 2, 4
_CENTS = 100
_NOBODY = -65535
"""The resource of a task that has none."""


class Tasks:
    """With several projects, each is a summary task above its operations."""

    def __init__(
        self,
        situation: Situation,
        schedule: Schedule,
        calendar: Calendar,
        task_calendars: Mapping[Key, int],
    ) -> None:
        self._timing, self._task_calendars = situation.timing, task_calendars
        self._situation, self._schedule, self._calendar = situation, schedule, calendar
        self._projects: dict[str, list[Operation]] = {}
        for operation in schedule.plan.operations:
            self._projects.setdefault(operation.key.project, []).append(operation)
        self._is_outline = len(self._projects) > 1
        self._dues = {project.name: project.due for project in schedule.plan.projects}
        rows = [
            row
            for name, members in self._projects.items()
            for row in [name] * self._is_outline + [member.key for member in members]
        ]
        self._uids = {row: uid for uid, row in enumerate(rows, 1)}

    def times(self, operation: Operation) -> tuple[datetime, datetime]:
        assigned = self._schedule[operation.key]
        if not assigned.way.duration:
            moment = self._calendar.milestone(operation, assigned.start).wall
            return moment, moment
        timing, wall = self._timing, self._calendar.wall_on
        start, finish = timing.span(assigned)
        return wall(timing, start), wall(timing, finish, is_finish=True)

    def add_tasks(self, parent: Element) -> None:
        for name, members in self._projects.items():
            if self._is_outline:
                self._add_summary(parent, name, members)
            for operation in members:
                self._add_task(parent, operation)

    def add_assignments(self, parent: Element, resources: dict[str, int]) -> None:
        for operation, assigned in self._schedule:
            (start, finish), worked = self.times(operation), self._worked(operation)
            members = [(resources[name], operation.share(name)) for name in assigned.crew]
            # Project works a task's progress out from its assignments.
            for resource, share in members or [(_NOBODY, ONE)]:
                add(
                    parent,
                    "Assignment",
                    UID=len(parent) + 1,
                    TaskUID=self._uids[operation.key],
                    ResourceUID=resource,
                    ActualFinish=finish if self._is_done(operation) else None,
                    ActualStart=start if operation.key in self._situation.started else None,
                    ActualWork=length(worked * share),
                    Finish=finish,
                    RemainingWork=length((assigned.way.duration - worked) * share),
                    Start=start,
                    Units=share,
                    Work=length(assigned.way.duration * share),
                )

    def _add_summary(self, parent: Element, name: str, members: list[Operation]) -> None:
        starts, finishes = zip(*map(self.times, members), strict=True)
        first = min(self._schedule[member.key].start for member in members)
        task = add(parent, "Task", UID=self._uids[name], ID=self._uids[name], Name=name)
        fill(task, Manual=False, OutlineLevel=1, Start=min(starts), Finish=max(finishes))
        fill(task, Duration=length(self._schedule.finishes[name] - first), DurationFormat=IN_HOURS)
        fill(task, Summary=True)
        add(task, "ExtendedAttribute", FieldID=FIELD_IDS["Project"], Value=name)

    def _add_task(self, parent: Element, operation: Operation) -> None:
        assigned, uid = self._schedule[operation.key], self._uids[operation.key]
        (start, finish), duration = self.times(operation), assigned.way.duration
        # Project would move a task that overlaps what it waits for, unless it is placed by hand.
        is_manual = operation.key not in self._situation.started and self._breaks_a_link(operation)
        task = add(parent, "Task", UID=uid, ID=uid, Name=operation.name or operation.key.id)
        fill(task, Active=True, Manual=is_manual, Type=_FIXED_DURATION, IsNull=False)
        fill(task, OutlineLevel=1 + self._is_outline, Start=start, Finish=finish)
        fill(task, Duration=length(duration))
        if is_manual:
            fill(task, ManualStart=start, ManualFinish=finish, ManualDuration=length(duration))
        fill(
            task,
            DurationFormat=_format(assigned.way.elapsed),
            EffortDriven=False,
            Estimated=assigned.way.estimated,
        )
        fill(
            task, Milestone=not duration, Summary=False, FixedCost=assigned.way.extra_cost * _CENTS
        )
        self._add_progress(task, operation)
        self._add_constraints(task, operation)
        if operation.key in self._task_calendars:
            fill(task, IgnoreResourceCalendar=True)
        fill(task, Notes=dict(operation.extras).get(tr("Task notes")))
        for link in operation.links:
            element = add(task, "PredecessorLink", PredecessorUID=self._uids[link.predecessor])
            lag = round(link.lag * LAG_UNITS_AN_HOUR)
            fill(element, Type=_LINK_TYPE[link.kind], LinkLag=lag, LagFormat=_format(link.elapsed))
        own = {
            "ID": operation.key.id,
            "Project": operation.key.project,
            "Station": names_text(operation.stations),
        }
        for column, value in own.items():
            if value:
                add(task, "ExtendedAttribute", FieldID=FIELD_IDS[column], Value=value)

    def _add_progress(self, task: Element, operation: Operation) -> None:
        (start, finish), worked = self.times(operation), self._worked(operation)
        duration, is_done = self._schedule[operation.key].way.duration, self._is_done(operation)
        fill(
            task,
            PercentComplete=100 if is_done else min(round(100 * worked / (duration or 1)), 99),
            ActualStart=start if operation.key in self._situation.started else None,
            ActualFinish=finish if is_done else None,
            ActualDuration=length(worked),
            RemainingDuration=length(duration - worked),
        )

    def _add_constraints(self, task: Element, operation: Operation) -> None:
        """Without one, Project would start it as soon as its links allow, whoever is busy."""
        calendar = self._task_calendars.get(operation.key, -1)
        if operation.key in self._situation.started:
            fill(task, ConstraintType=_AS_SOON_AS_POSSIBLE, CalendarUID=calendar)
        else:
            kind = _START_NO_EARLIER_THAN if operation.lock.start is None else _MUST_START_ON
            fill(
                task,
                ConstraintType=kind,
                CalendarUID=calendar,
                ConstraintDate=self.times(operation)[0],
            )
        project, own = operation.key.project, dict(operation.extras).get(tr("Task deadline"))
        ends = self._schedule[operation.key].finish, self._schedule.finishes[project]
        limits = [] if operation.deadline is None else [operation.deadline]
        if len(set(map(self._timing.finish_clock, ends))) == 1:
            limits.append(self._dues[project])
        if limits:
            fill(
                task, Deadline=min(self._calendar.as_given(each, is_finish=True) for each in limits)
            )
        elif isinstance(own, datetime):
            fill(task, Deadline=own)

    def _worked(self, operation: Operation) -> Time:
        assigned = self._schedule[operation.key]
        if operation.key not in self._situation.started:
            return ZERO
        left = self._timing.remaining(operation, assigned, self._situation.now)
        return assigned.way.duration - left

    def _is_done(self, operation: Operation) -> bool:
        timing, finish = self._timing, self._schedule[operation.key].finish
        is_over = timing.finish_clock(finish) <= timing.start_clock(self._situation.now)
        return is_over and operation.key in self._situation.started

    def _breaks_a_link(self, operation: Operation) -> bool:
        own, holds = self._schedule[operation.key], self._timing.link_holds
        return not all(holds(x, self._schedule[x.predecessor], own) for x in operation.links)


def _format(elapsed: bool) -> int:
    return IN_ELAPSED_HOURS if elapsed else IN_HOURS
