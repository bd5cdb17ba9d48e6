"""The schedule on show, with its words. Built on a worker thread: big plans take a while."""

from dataclasses import dataclass
from typing import TypeAlias

from recrew.engine.conflicts import Conflict
from recrew.engine.explaining import Change, changes
from recrew.engine.front import Option
from recrew.engine.schedule import Schedule
from recrew.engine.units import Money
from recrew.gui.document import Draft
from recrew.gui.outlook import Outlook
from recrew.io import sentences

Source: TypeAlias = Option | Draft | None
"""An option, the user's own version, or neither: what happens if nothing changes."""


@dataclass(frozen=True, eq=False)
class Proposal:
    outlook: Outlook
    source: Source
    schedule: Schedule
    conflicts: tuple[Conflict, ...]
    extra_cost: Money
    changes: tuple[Change, ...]
    headline: str
    story: str
    lateness: str
    """The plain statement that an option is late; empty otherwise."""


def propose(outlook: Outlook, source: Source, proven: bool) -> Proposal:
    book, situation = outlook.book, outlook.situation
    schedule = source.schedule if source else outlook.unchanged
    lateness = ""
    if isinstance(source, Option):
        lateness = sentences.describe_lateness(book, situation, schedule, proven)
    _ = schedule.deviation, schedule.crews_changed  # Cached here for the views.
    return Proposal(
        outlook,
        source,
        schedule,
        () if source else outlook.broken_locks,
        schedule.cost - outlook.baseline_cost,
        tuple(changes(situation, schedule)),
        sentences.headline(book, situation, schedule),
        sentences.describe_option(book, situation, schedule),
        lateness,
    )
