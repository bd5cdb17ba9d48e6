"""The open part of a plan as flat integer arrays, which is all that the kernels see.

Time is counted in ticks on the clock from now; `timeline.py` says what a *worked* value is. Running
operations are numbered first, and predecessors before successors. A pair of `…_from` and `…_to`
fields is a slice of another array.

Resources are numbered in three runs: the workers among whom crews are chosen, by grade and then by
rate; the stations that take one operation at a time; and the cumulative resources. The last two
are not chosen: each operation has fixed demands on them.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from recrew.engine.instance.records import Flags, Ints, Record, Records
from recrew.engine.instance.timeline import Timeline

CrewSlots: TypeAlias = NDArray[np.int16]
"""Workers' numbers. A crew fills its operation's slice in rising order, and NONE pads the rest."""

PLANNED, NEW, RUNNING = range(3)
"""Kinds of operation. A running one starts at tick 0, and its duration is what remains."""


class OperationRecord(Record):
    kind: int
    planned_start: int
    planned_worked: int
    """From which deviation is measured."""
    planned_from: int
    """The first tick with no deviation: the evening before, if it is planned for a morning."""
    earliest_start: int
    earliest_finish: int
    """Set by links from started work to this operation's finish."""
    latest_start: int
    latest_finish: int
    drift_limit: int
    """In reversed time, its due date: it does not drift back to its baseline across that."""
    locked_worked: int
    """NEVER if the start is not locked."""
    due: int
    """Its project's."""
    due_worked: int
    """With the time late added that the project's started work has fixed already."""
    deadline: int
    """NEVER if it has none."""
    deadline_worked: int
    change_cost: int
    """Paid once if the way or the crew is not the planned one."""
    project: int
    ends_project: int
    """1 if no other operation of its project must end after it."""
    restricted: int
    """1 if `allowed` keeps someone off it."""
    double_booked: int
    """1 if it is running, and other started work may have its resources too. That stands."""
    planned_way: int
    """NONE if a lock rules the plan's own choice out."""
    may_keep: int
    """1 if its planned way and people are allowed, and have its skills."""
    ways_from: int
    ways_to: int
    crew_from: int
    """Its crew slots: as many as its largest way needs."""
    crew_to: int
    demands_from: int
    """Its slice of `members`: its fixed crew and its stations."""
    demands_to: int
    skills_from: int
    skills_to: int
    predecessors_from: int
    predecessors_to: int
    successors_from: int
    successors_to: int
    planned_overtime: int
    standby_way: int
    """With `standby_crew`: a choice that is known to be able to do the work."""


class WayRecord(Record):
    duration: int
    elapsed: int
    extra_cost: int
    fixed_cost: int
    """What it costs whoever is chosen, with no overtime: with its fixed crew's wages."""
    least_cost: int
    """With the cheapest workers of each grade, and no change cost."""
    unstaffed: int
    """1 if it has no crew at all, and so follows the shop's hours."""
    crew_size: int
    """How many workers are chosen for it."""
    requirements_from: int
    requirements_to: int


class Requirement(Record):
    """So many workers of one grade."""

    count: int
    workers_from: int
    """The grade's slice of `resources`."""
    workers_to: int


class SkillNeed(Record):
    """So many holders among the chosen workers: the fixed crew's are taken off already."""

    skill: int
    count: int


class Member(Record):
    """A worker's or station's part in an operation, from its start to its finish."""

    resource: int
    calendar: int
    amount: int
    """Of the resource's capacity."""
    rate: int
    """Wages for a tick, for each `pay_unit`."""
    weight: int
    """What a tick of overtime takes of its monthly allowance; 0 if it has no limit."""


class ResourceRecord(Record):
    rate: int
    """A chosen worker's wages for a tick of their own shifts."""
    capacity: int
    """1, or for a cumulative resource a count of units in which its demands are whole."""
    unavailable_from: int
    unavailable_to: int


class UnavailableInterval(Record):
    """Time that started work takes, or time off that work may not span.

    A resource's are disjoint, earliest first.
    """

    start: int
    end: int
    amount: int
    """How much of the capacity is taken."""


class LinkRecord(Record):
    """A link as one of its two operations sees it."""

    other: int
    """The operation at its other end."""
    other_finish: int
    """1 if it is tied to the other's finish, 0 if to its start."""
    own_finish: int
    """1 if it is tied to this one's finish, 0 if to its start."""
    lag: int
    on_clock: int
    """1 if the lag is in ticks, 0 if in the shop's working ticks."""


class ProjectRecord(Record):
    penalty: int
    """For each tick late; NONE where the due date is hard."""
    ends_from: int
    """Its slice of `project_ends`."""
    ends_to: int


class ProblemData(NamedTuple):
    timeline: Timeline
    operations: Records[OperationRecord]
    ways: Records[WayRecord]
    requirements: Records[Requirement]
    skills: Records[SkillNeed]
    members: Records[Member]
    """First each worker who can be chosen; then the shop, which stands for the crew of an unstaffed
    way; then the operations' demands."""
    resources: Records[ResourceRecord]
    unavailable: Records[UnavailableInterval]
    predecessors: Records[LinkRecord]
    successors: Records[LinkRecord]
    projects: Records[ProjectRecord]
    project_ends: Ints
    """The operations that may be the latest of their project: its last ones, and any that can run
    while the shop is closed."""
    planned_crew: CrewSlots
    standby_crew: CrewSlots
    allowed: Flags
    """By operation and worker."""
    holds: Flags
    """By worker and skill."""
    shifts: Ints
    """The calendars of the shifts within which crews are sought. The first stands for any shift."""
    in_shift: Flags
    """By shift and worker: whether they work most of its hours."""
    allowances: Ints
    """By resource and month: the overtime that is left, in members' weights; NEVER if a worker
    who can be chosen has no limit."""
    has_limits: bool
    """Whether any member has a weight."""
    worker_count: int
    """How many of the resources are workers to choose from."""
    first_cumulative: int
    """The resources from this number on are cumulative."""
    strict_start_order: bool
    """Whether placing work out of its order of start would move it needlessly: a resource is
    cumulative, or the baseline starts an operation before a predecessor, as its link allows."""
    tie_unit: int
    """One change, in a tie-break. New work that waits for so many ticks counts as much."""
    lock_weight: int
    """What a broken start lock adds to lateness: more than any overrun could."""
    time_reversed: int = 0
    """1 in the copy that `reverse_time` makes."""
