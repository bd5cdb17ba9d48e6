"""The schedule on show, with its words. Built on a worker thread: big plans take a while."""

from dataclasses import dataclass
from typing import TypeAlias

from recrew.engine.analysis.changes import Change, changes
from recrew.engine.analysis.overtime import OvertimeWorked, overtime_worked
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Money
from recrew.engine.rescheduling.conflicts import Conflict
from recrew.engine.rescheduling.situation import Situation
from recrew.engine.solvers.front import Option
from recrew.gui.state.document import ManualSchedule
from recrew.gui.state.impact import Impact
from recrew.io.text import sentences

Source: TypeAlias = Option | ManualSchedule | None
"""An option, the user's own version, or neither: what happens if nothing changes."""


@dataclass(frozen=True, eq=False)
class ShownSchedule:
    impact: Impact
    source: Source
    schedule: Schedule
    conflicts: tuple[Conflict, ...]
    extra_cost: Money
    changes: tuple[Change, ...]
    headline: str
    description: str
    lateness: str
    """The plain statement that an option is late, or that a deadline is missed; or empty."""
    overtime: tuple[OvertimeWorked, ...]
    """What is not yet over."""


def describe_schedule(impact: Impact, source: Source, proven: bool) -> ShownSchedule:
    book, situation = impact.book, impact.situation
    schedule = source.schedule if source else impact.unchanged
    lateness = sentences.describe_missed_deadlines(impact.phrasing, schedule)
    if isinstance(source, Option):
        lateness = sentences.describe_lateness(book, situation, schedule, proven)
    # Cached here for the views.
    _ = schedule.deviation, schedule.crews_changed, schedule.missed_deadlines
    return ShownSchedule(
        impact,
        source,
        schedule,
        () if source else impact.broken_locks,
        schedule.cost - impact.baseline_cost,
        tuple(changes(situation, schedule)),
        sentences.headline(book, situation, schedule),
        sentences.describe_option(book, situation, schedule),
        lateness,
        tuple(overtime_ahead(situation, schedule)),
    )


def overtime_ahead(situation: Situation, schedule: Schedule) -> list[OvertimeWorked]:
    now = situation.timing.start_clock(situation.now)
    return [each for each in overtime_worked(schedule) if each.stretch.until > now]
