"""Turns the open operations into a `ProblemData`."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from recrew.engine.instance.crews import choose_standbys
from recrew.engine.instance.encoding.grid import Grid
from recrew.engine.instance.encoding.open_operations import OpenOperation, OpenOperations
from recrew.engine.instance.encoding.resources import ResourceEncoder
from recrew.engine.instance.problem_data import (
    NEW,
    PLANNED,
    RUNNING,
    LinkRecord,
    Member,
    OperationRecord,
    ProblemData,
    ProjectRecord,
    Requirement,
    SkillNeed,
    WayRecord,
)
from recrew.engine.instance.records import NEVER, NONE, Flags, Ints, Records, concatenate
from recrew.engine.instance.timeline import Timeline, first_ticks
from recrew.engine.messages import Message
from recrew.engine.model.faults import Fault, PlanError, refuse
from recrew.engine.model.plan import LinkKind, Makeup
from recrew.engine.model.units import ZERO, Time

Row = tuple[int, ...]


class _EncodedMakeup(NamedTuple):
    least_rates: int
    crew_size: int
    requirements_from: int
    requirements_to: int


class Encoder:
    def __init__(self, operations: OpenOperations, grid: Grid) -> None:
        self._open, self._plan, self._grid = operations, operations.plan, grid
        self.resources = ResourceEncoder(operations, grid)
        self._numbers = {each.operation.key: at for at, each in enumerate(operations.all)}
        self._projects = {project.name: at for at, project in enumerate(self._plan.projects)}
        self._requirements: list[Row] = []
        self._makeups: dict[Makeup, _EncodedMakeup] = {}
        self._skills: dict[str, int] = {}

    def encode(self) -> ProblemData:
        """Raises `PlanError` if no crew has an operation's skills, or sums could overflow."""
        try:
            data = _with_lock_weight(self._build())
        except OverflowError:
            message = Message("The plan's times or costs are too large, or have too many decimals.")
            raise PlanError([Fault(message, Message("Round them, or use larger units."))]) from None
        refuse(self._unskilled(self._open.all[at]) for at in choose_standbys(data))
        return data

    def _build(self) -> ProblemData:
        if self._grid.horizon >= NEVER:
            raise OverflowError
        every, calendars = self._open.all, self.resources.calendars
        timeline, members = calendars.encode(), self.resources.choosable_members()
        operations, workers = self._operations(timeline), len(self.resources.workers)
        ways = WayRecord.array(
            concatenate(operations, "ways", (list(self._ways(x)) for x in every))
        )
        firsts = operations["ways_from"].tolist()
        operations["planned_way"] = list(map(self._planned_way, every, firsts))
        crews = np.array(concatenate(operations, "crew", map(self._planned_crew, every)), np.int16)
        demands = concatenate(operations, "demands", map(self.resources.demands, every))
        operations["demands_from"] += len(members)
        operations["demands_to"] += len(members)
        skills = concatenate(operations, "skills", map(self._skill_needs, every))
        allowed, all_members = self._allowed(), Member.array(members + demands)
        operations["restricted"] = ~allowed.all(axis=1)
        data = ProblemData(
            timeline,
            operations,
            ways,
            Requirement.array(self._requirements),
            SkillNeed.array(skills),
            all_members,
            *self.resources.records(),
            *self._links(operations),
            *self._project_records(operations, timeline),
            planned_crew=crews,
            standby_crew=crews.copy(),
            allowed=allowed,
            holds=self._holds(),
            shifts=calendars.shifts,
            in_shift=calendars.in_shift(timeline, all_members["calendar"][:workers]),
            allowances=self.resources.allowances(),
            has_limits=bool(all_members["weight"].any()),
            worker_count=workers,
            first_cumulative=self.resources.first_cumulative,
            strict_start_order=False,
            tie_unit=1 + int(ways["duration"].sum()) // max(len(ways), 1),
            lock_weight=0,
        )
        has_cumulative = data.first_cumulative < len(data.resources)
        return data._replace(strict_start_order=has_cumulative or _has_overtaking(data))

    def _operations(self, timeline: Timeline) -> Records[OperationRecord]:
        every, grid, started = self._open.all, self._grid, self._open.started
        records, own = OperationRecord.zeros(len(every)), [each.operation for each in every]
        records["kind"] = [NEW if x.is_new else PLANNED for x in own]
        records["kind"][: len(started.running)] = RUNNING
        for at, key in enumerate(started.running):
            records[at].double_booked = started.is_double_booked(key, grid.until)
        records["planned_start"] = [grid.tick(self._open.timing.start_clock(x.start)) for x in own]
        records["planned_worked"] = [grid.worked(x.start) for x in own]
        unmoved = first_ticks(timeline, records["planned_worked"])
        records["planned_from"] = np.minimum(unmoved, records["planned_start"])
        records["earliest_start"] = [grid.tick(each.earliest_start) for each in every]
        records["earliest_finish"] = [grid.tick(each.earliest_finish) for each in every]
        records["latest_start"] = np.where(records["kind"] == RUNNING, 0, grid.horizon)
        records["latest_finish"], records["drift_limit"] = grid.horizon, -NEVER
        locks = [NEVER if x.lock.start is None else grid.worked(x.lock.start) for x in own]
        records["locked_worked"] = np.where(records["kind"] == RUNNING, NEVER, locks)
        change_costs = [grid.money(self._plan.change_cost_of(x)) for x in own]
        records["change_cost"] = np.where(records["kind"] == PLANNED, change_costs, 0)
        records["project"] = [self._projects[x.key.project] for x in own]
        limits = np.array([self._limits(each) for each in every], np.int64).reshape(-1, 4).T
        records["due"], records["due_worked"], records["deadline"] = limits[:3]
        records["deadline_worked"] = limits[3]
        return records

    def _limits(self, each: OpenOperation) -> Row:
        """Its due date and its deadline, each as a tick and as a worked value."""
        key, started = each.operation.key, self._open.started
        so_far = started.running_late(key) if key in started.running else (ZERO, ZERO)
        due, worked = self._limit(self._plan.projects[self._projects[key.project]].due, so_far[0])
        worked += self._grid.ticks(started.time_late[key.project])
        return due, worked, *self._limit(each.operation.deadline, so_far[1])

    def _limit(self, time: Time | None, late_by_now: Time) -> tuple[int, int]:
        if time is None:
            return NEVER, NEVER
        worked = -self._grid.ticks(late_by_now) if late_by_now else self._grid.worked(time)
        return self._grid.tick(self._open.timing.finish_clock(time)), worked

    def _ways(self, each: OpenOperation) -> Iterator[Row]:
        grid = self._grid
        fixed_rate = grid.money(each.fixed_rate * grid.time_unit) if each.fixed_rate else 0
        for way, vacancies in zip(each.ways, each.vacancies, strict=True):
            least_rates, *crew = self._makeup(vacancies)
            duration, extra = grid.ticks(way.duration), grid.money(way.extra_cost)
            elapsed = way.elapsed and grid.on_clock is not None
            paid = 0 if elapsed else duration
            fixed = extra + paid * fixed_rate
            yield duration, elapsed, extra, fixed, fixed + paid * least_rates, not way.makeup, *crew

    def _makeup(self, makeup: Makeup) -> _EncodedMakeup:
        """Ways of the same make-up share one slice of the requirements."""
        if makeup not in self._makeups:
            grades = [worker.grade for worker in self.resources.workers]
            first, rates = len(self._requirements), 0
            for grade, count in makeup:
                cheapest = grades.index(grade)
                self._requirements.append((count, cheapest, cheapest + grades.count(grade)))
                rates += sum(self.resources.rates[cheapest : cheapest + count])
            size = sum(count for _, count in makeup)
            self._makeups[makeup] = _EncodedMakeup(rates, size, first, len(self._requirements))
        return self._makeups[makeup]

    def _planned_way(self, each: OpenOperation, first: int) -> int:
        if each.operation.key in self._open.started.running:
            return first
        if set(each.fixed_crew) != self._open.cumulative_workers.intersection(each.operation.crew):
            return NONE
        planned = self._plan.planned_way(each.operation)
        return next((first + at for at, way in enumerate(each.ways) if way is planned), NONE)

    def _planned_crew(self, each: OpenOperation) -> list[int]:
        if each.operation.key in self._open.started.running:
            return []
        numbers = self.resources.worker_numbers
        crew = sorted(numbers[name] for name in each.operation.crew if name in numbers)
        slots = max(self._makeup(vacancies).crew_size for vacancies in each.vacancies)
        return crew + [NONE] * (slots - len(crew))

    def _skill_needs(self, each: OpenOperation) -> list[Row]:
        needs: list[Row] = []
        for skill, count in self._open.skills(each.operation):
            count -= sum(skill in self._plan.roster[name].skills for name in each.fixed_crew)
            needs += [(self._skills.setdefault(skill, len(self._skills)), count)] * (count > 0)
        return needs

    def _holds(self) -> Flags:
        workers = self.resources.workers
        holds = [[skill in worker.skills for skill in self._skills] for worker in workers]
        return np.array(holds, np.bool_).reshape(len(workers), len(self._skills))

    def _allowed(self) -> Flags:
        allowed = np.ones((len(self._open.all), len(self.resources.workers)), np.bool_)
        for at, each in enumerate(self._open.all):
            if each.kept_off:
                allowed[at, [self.resources.worker_numbers[name] for name in each.kept_off]] = False
        return allowed

    def _links(
        self, operations: Records[OperationRecord]
    ) -> tuple[Records[LinkRecord], Records[LinkRecord]]:
        predecessors: list[list[Row]] = [[] for _ in self._open.all]
        successors: list[list[Row]] = [[] for _ in self._open.all]
        for at, each in enumerate(self._open.all):
            for link in each.links:
                before = self._numbers[link.predecessor]
                ends = link.kind
                ticks = self._grid.ticks(link.lag)
                lag = ticks, link.elapsed or not ticks or not self._grid.on_clock
                predecessors[at].append((before, ends.from_finish, ends.to_finish, *lag))
                successors[before].append((at, ends.to_finish, ends.from_finish, *lag))
        return (
            LinkRecord.array(concatenate(operations, "predecessors", predecessors)),
            LinkRecord.array(concatenate(operations, "successors", successors)),
        )

    def _project_records(
        self, operations: Records[OperationRecord], timeline: Timeline
    ) -> tuple[Records[ProjectRecord], Ints]:
        outlasted = {
            link.predecessor
            for each in self._open.all
            for link in each.links
            if link.kind in (LinkKind.FS, LinkKind.FF)
            and link.lag.numerator >= 0
            and link.predecessor.project == each.operation.key.project
        }
        operations["ends_project"] = [key not in outlasted for key in self._numbers]
        ends: list[list[int]] = [[] for _ in self._projects]
        for (key, at), each in zip(self._numbers.items(), self._open.all, strict=True):
            if timeline.has_overtime or key not in outlasted or any(x.elapsed for x in each.ways):
                ends[self._projects[key.project]].append(at)
        projects, grid = ProjectRecord.zeros(len(ends)), self._grid
        projects["penalty"] = [
            NONE if each.late_penalty is None else grid.money(each.late_penalty * grid.time_unit)
            for each in self._plan.projects
        ]
        return projects, np.array(concatenate(projects, "ends", ends), np.int64)

    def _unskilled(self, each: OpenOperation) -> Fault:
        key, skills = each.operation.key, ", ".join(skill for skill, _ in each.operation.skills)
        message = Message(
            "No crew for {job} has its skills: {skills}.",
            job=self._plan.title(key),
            skills=skills,
        )
        remedy = Message("Give a worker the skill, or take it off the operation.")
        return Fault(message, remedy, key, "skills")


def _has_overtaking(data: ProblemData) -> bool:
    """Whether the baseline starts an operation before a predecessor, as its link may allow."""
    operations = data.operations
    links = data.predecessors
    planned = data.operations["planned_start"]
    counts = operations["predecessors_to"] - operations["predecessors_from"]
    own, other = np.repeat(np.arange(len(operations)), counts), links["other"]
    may_overtake = (links["own_finish"] == 1) | (links["lag"] < 0)
    return bool((may_overtake & (planned[own] < planned[other])).any())


def _with_lock_weight(data: ProblemData) -> ProblemData:
    """Raises `OverflowError` if an objective could reach NEVER."""
    operations, timeline = data.operations, data.timeline
    given = [operations[name] for name in ("planned_worked", "due_worked", "deadline_worked")]
    span = timeline.horizon - int(np.concatenate(given).min(initial=0))
    locks = int((operations["locked_worked"] < NEVER).sum())
    limits = len(data.projects) + int((operations["deadline"] < NEVER).sum())
    lock_weight = span * (limits + locks) + 1
    pay = max(int(timeline.presence.max()), timeline.pay_unit)
    rates = pay * sum(data.members["rate"].tolist()) + sum(
        data.projects["penalty"].clip(0).tolist()
    )
    fixed = sum(data.ways["extra_cost"].tolist()) + sum(operations["change_cost"].tolist())
    if max(span * len(operations), lock_weight * (locks + 1), span * rates + fixed) >= NEVER:
        raise OverflowError
    return data._replace(lock_weight=lock_weight)
