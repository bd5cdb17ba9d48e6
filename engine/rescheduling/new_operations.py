"""Adds an operation of which only a name, a duration and the people are known."""

from dataclasses import dataclass, replace

from recrew.engine.model.plan import Link, Operation, Plan, Project, Way, Worker, makeup_of
from recrew.engine.model.units import Key, Time
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import situate


@dataclass(frozen=True)
class NewOperation:
    name: str
    duration: Time
    crew: tuple[Worker, ...]
    """Those who are not on the roster join it."""

    def placed(self, key: Key, start: Time, after: Key | None = None) -> Operation:
        way = Way(makeup_of(worker.grade for worker in self.crew), self.duration)
        names, links = tuple(worker.name for worker in self.crew), (Link(after),) if after else ()
        return Operation(key, start, (way,), names, name=self.name, links=links)


def new_plan(project: Project, start: Time, first: NewOperation, time_step: Time) -> Plan:
    operation = first.placed(Key(project.name, "1"), start)
    return Plan((operation,), (project,), first.crew, time_step=time_step)


def add_operation(plan: Plan, project: str, new: NewOperation, after: Key | None) -> Plan:
    """It comes last in the list, and starts when `after` has ended and its people are free."""
    situation = situate(plan)
    expected, names = if_nothing_changes(situation), {worker.name for worker in new.crew}
    start = situation.now if after is None else max(situation.now, expected[after].finish)
    busy = [(each.start, each.finish) for each in expected.assignments if names & set(each.crew)]
    busy += [(each.start, each.until) for name in names for each in situation.away.get(name, ())]
    # The baseline too, or the plan as written would have a conflict.
    planned = situation.baseline.assignments
    busy += [(each.start, each.finish) for each in planned if names & set(each.crew)]
    for since, until in sorted(busy):
        if since < start + new.duration and start < until:
            start = until
    operation = new.placed(Key(project, _next_id(situation.revised)), start, after)
    joining = (worker for worker in new.crew if worker.name not in plan.roster)
    return replace(
        plan, operations=(*plan.operations, operation), workers=(*plan.workers, *joining)
    )


def _next_id(plan: Plan) -> str:
    numbers = (int(each.key.id) for each in plan.operations if each.key.id.isdecimal())
    return str(max(numbers, default=0) + 1)
