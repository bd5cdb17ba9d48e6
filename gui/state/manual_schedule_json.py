"""A manual schedule as plain values, for the recovery copy: a workbook has no place for it."""

from fractions import Fraction
from typing import TypeAlias

from recrew.engine.model.plan import Plan
from recrew.engine.model.schedule import Assignment, Schedule
from recrew.engine.model.units import Key
from recrew.engine.rescheduling.conflicts import conflicts
from recrew.engine.rescheduling.situation import situate
from recrew.gui.state.document import ManualSchedule

Row: TypeAlias = tuple[str, str, str, tuple[str, ...], str]
"""Project, ID, shift from the planned start, crew and method."""


def rows_of(manual_schedule: ManualSchedule) -> list[Row]:
    return [
        (*operation.key, str(each.start - operation.start), each.crew, each.way.method)
        for operation, each in manual_schedule.schedule
    ]


def manual_schedule_from(plan: Plan, rows: list[Row]) -> ManualSchedule | None:
    """`None` unless the rows make a schedule of this plan that works."""
    try:
        situation = situate(plan)
        revised, assignments = situation.revised, {}
        for project, id, shift, crew, method in rows:
            operation = revised.operation(Key(project, id))
            if way := operation.way(revised.makeup(crew), method):
                start = operation.start + Fraction(shift)
                assignments[operation.key] = Assignment(start, tuple(crew), way)
        schedule = Schedule(revised, tuple(assignments[op.key] for op in revised.operations))
    except (KeyError, ValueError):
        return None
    return None if conflicts(situation, schedule) else ManualSchedule(schedule)
