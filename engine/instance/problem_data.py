"""The open part of a plan as flat integer arrays, which is all that the kernels see.

Time is counted in ticks from now. Operations are numbered so that predecessors come first. A pair
of `…_from` and `…_to` fields is a slice of another array.

Resources are numbered in three runs: the workers among whom crews are chosen, by grade and then by
rate; the stations that take one operation at a time; and the cumulative resources. The last two
are not chosen: each operation has a fixed `Demand` on them.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from recrew.engine.instance.records import Flags, Ints, Record, Records

CrewSlots: TypeAlias = NDArray[np.int16]
"""Workers' numbers. A crew fills its operation's slice in rising order, and NONE pads the rest."""


class OperationRecord(Record):
    planned_start: int
    """The baseline start, from which deviation is measured."""
    earliest_start: int
    earliest_finish: int
    """Set by links from started work to this operation's finish."""
    latest_start: int
    """NEVER, except in reversed time."""
    latest_finish: int
    """NEVER, except in reversed time."""
    drift_limit: int
    """In reversed time, its due date: it does not drift back to its baseline across that."""
    locked_start: int
    """NEVER if the start is not locked."""
    change_cost: int
    """Paid once if the way or the crew is not the planned one."""
    project: int
    planned_way: int
    """NONE if a lock rules the plan's own choice out."""
    ways_from: int
    ways_to: int
    crew_from: int
    """Its crew slots: as many as its largest way needs."""
    crew_to: int
    demands_from: int
    demands_to: int
    predecessors_from: int
    predecessors_to: int
    successors_from: int
    successors_to: int
    ends_project: int
    """1 if it may be the last of its project to finish."""
    restricted: int
    """1 if `allowed` keeps someone off it."""


class WayRecord(Record):
    duration: int
    fixed_cost: int
    """What it costs whoever is chosen: its extra cost, and its cumulative workers' wages."""
    least_cost: int
    """With the cheapest workers of each grade, and no change cost."""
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


class Demand(Record):
    """An operation's use of a station or a cumulative worker, from its start to its finish."""

    resource: int
    amount: int
    """At most the resource's capacity."""


class ResourceRecord(Record):
    rate: int
    """A chosen worker's wages for a tick."""
    capacity: int
    """1, or for a cumulative resource a count of units in which its demands are whole."""
    unavailable_from: int
    unavailable_to: int


class UnavailableInterval(Record):
    """Time taken by an absence or started work. A resource's are disjoint, earliest first."""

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


class ProjectRecord(Record):
    due: int
    penalty: int
    """For each tick late; NONE where the due date is hard."""
    ends_from: int
    """Its slice of `project_ends`."""
    ends_to: int


class ProblemData(NamedTuple):
    operations: Records[OperationRecord]
    ways: Records[WayRecord]
    requirements: Records[Requirement]
    demands: Records[Demand]
    resources: Records[ResourceRecord]
    unavailable: Records[UnavailableInterval]
    predecessors: Records[LinkRecord]
    successors: Records[LinkRecord]
    projects: Records[ProjectRecord]
    project_ends: Ints
    """The operations that may be the last of their project."""
    planned_crew: CrewSlots
    allowed: Flags
    """By operation and worker."""
    worker_count: int
    """How many of the resources are workers to choose from."""
    first_cumulative: int
    """The resources from this number on are cumulative."""
    strict_start_order: bool
    """Whether placing work out of its order of start would move it needlessly: a resource is
    cumulative, or the baseline starts an operation before a predecessor, as its link allows."""
    lock_weight: int
    """What a broken start lock adds to lateness: more than any overrun could."""
    time_reversed: int = 0
    """1 in the copy that `reverse_time` makes."""
