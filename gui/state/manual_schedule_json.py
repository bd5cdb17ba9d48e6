"""A manual schedule as plain values, for the recovery copy: a workbook has no place for it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from recrew.engine.model.assignment import Assignment
from recrew.engine.model.plan import Operation, Plan
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key, Stretch
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.gui.state.document import ManualSchedule


class Row(NamedTuple):
    """Its times count from the planned start, since the copy may open with another origin."""

    project: str
    id: str
    shift: str
    crew: Sequence[str]
    method: str
    clock_shift: str | None = None
    """On the clock, where `shift` is in working time. Older copies lack it."""
    overtime: Sequence[Sequence[str]] = ()


def rows_of(manual_schedule: ManualSchedule) -> list[Row]:
    schedule, rows = manual_schedule.schedule, []
    clock = schedule.plan.timing.start_clock
    for operation, each in schedule:
        planned = clock(operation.start)
        shift, clock_shift = str(each.start - operation.start), str(clock(each.start) - planned)
        overtime = [[str(edge - planned) for edge in stretch] for stretch in each.overtime]
        rows.append(Row(*operation.key, shift, each.crew, each.way.method, clock_shift, overtime))
    return rows


def manual_schedule_from(plan: Plan, rows: list[Row]) -> ManualSchedule | None:
    """`None` unless the rows make a schedule of this plan that works."""
    try:
        situation = situate(plan)
        by_key = {Key(*row[:2]): Row(*row) for row in rows}
        operations = situation.revised.operations
        assignments = tuple(_assignment(situation, op, by_key[op.key]) for op in operations)
    except (KeyError, TypeError, ValueError):
        return None
    schedule = Schedule(situation.revised, assignments)
    return None if conflicts(situation, schedule) else ManualSchedule(schedule)


def _assignment(situation: Situation, operation: Operation, row: Row) -> Assignment:
    timing, started = situation.timing, situation.started.get(operation.key)
    planned = timing.start_clock(operation.start)
    overtime = tuple(Stretch(*(planned + Fraction(x) for x in each)) for each in row.overtime)
    if started and started.overtime == overtime:
        return started
    if row.clock_shift is None:
        start = operation.start + Fraction(row.shift)
    else:
        start = timing.instant(planned + Fraction(row.clock_shift))
    way = operation.way(situation.revised.makeup(row.crew), row.method)
    assignment = way and timing.assign(operation, start, tuple(row.crew), way, overtime)
    if not assignment:
        raise ValueError("the plan has no such way")
    return assignment
