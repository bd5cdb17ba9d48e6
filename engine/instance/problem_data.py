"""The open part of a plan as flat integer arrays, which is all that the kernels see.

Time 0 is now. Operations are numbered so that predecessors come first. Workers are numbered by
grade and then by rate; they and the stations that follow them are the *holders*. A pair of
`…_from` and `…_to` fields is a slice of another array.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Records: TypeAlias = NDArray[Any]
Record: TypeAlias = Any
Ints: TypeAlias = NDArray[Any]
Floats: TypeAlias = NDArray[Any]

NEVER = 1 << 61
NONE = -1


def record(names: str) -> np.dtype[Any]:
    """A record type whose fields are all 64-bit integers."""
    return np.dtype([(name, np.int64) for name in names.split()], align=True)


OPERATION = record(
    "base release release_end limit limit_end drift_floor lock change_cost project station "
    "planned_way ways_from ways_to crew_from crew_to into_from into_to out_from out_to "
    "ends_project restricted"
)
"""`release` and `limit` bound the start; `release_end` and `limit_end` bound the finish.
`lock` is a locked start or NEVER. `restricted` says that `allowed` keeps someone off."""
WAY = record("duration extra_cost least_cost size needs_from needs_to")
NEED = record("count workers_from workers_to")
HOLDER = record("rate blocks_from blocks_to")
BLOCK = record("start end")
"""Time that a holder is away, or in an operation that has started. Earliest first."""
LINK = record("other other_end own_end lag")
"""An `…_end` is 1 where the link holds that operation's finish, 0 where it holds its start."""
PROJECT = record("due penalty ends_from ends_to")
"""The penalty is NONE where the due date is hard."""


class ProblemData(NamedTuple):
    operations: Records
    ways: Records
    needs: Records
    holders: Records
    blocks: Records
    links_into: Records
    links_out: Records
    projects: Records
    project_ends: Ints
    """The operations that may be the last of their project."""
    planned_crew: Ints
    allowed: NDArray[np.bool_]
    """By operation and worker."""
    workers: int
    lock_weight: int
    """What a broken start lock adds to lateness: more than any overrun could."""
    mirrored: int = 0


class Solution(NamedTuple):
    """A start, a way and a crew for each open operation; or, stacked, a row of each per solution.

    A crew fills its operation's slice of `crew` in rising order, and NONE pads the rest.
    """

    start: Ints
    way: Ints
    crew: Ints

    def row(self, at: Any) -> "Solution":
        """A copy of one row, or of several, of stacked solutions."""
        return Solution(self.start[at].copy(), self.way[at].copy(), self.crew[at].copy())


def blank_solutions(shop: ProblemData, *rows: int) -> Solution:
    count, slots = len(shop.operations), len(shop.planned_crew)
    return Solution(
        np.zeros((*rows, count), np.int64),
        np.zeros((*rows, count), np.int32),
        np.full((*rows, slots), NONE, np.int16),
    )


def seat_owners(shop: ProblemData) -> Ints:
    """The operation to which each place in a solution's `crew` belongs."""
    seats = shop.operations["crew_to"] - shop.operations["crew_from"]
    return np.repeat(np.arange(len(seats)), seats)


def stack(solutions: list[Solution]) -> Solution:
    return Solution(*(np.array(arrays) for arrays in zip(*solutions, strict=True)))


def mirror(shop: ProblemData) -> ProblemData:
    """The same shop with time running backwards, so that one kernel can push work either way.

    A start becomes minus the finish. `drift_floor` keeps an early operation from drifting back
    to its baseline across a due date.
    """
    before, operations = shop.operations, shop.operations.copy()
    operations["base"] = -before["base"]
    operations["release"], operations["release_end"] = -NEVER, -before["lock"]
    operations["limit"], operations["limit_end"] = -before["release_end"], -before["release"]
    due = shop.projects["due"][before["project"]]
    operations["drift_floor"] = np.where(before["ends_project"], -due, -NEVER)
    for end in ("from", "to"):
        operations[f"into_{end}"] = before[f"out_{end}"]
        operations[f"out_{end}"] = before[f"into_{end}"]
    blocks = shop.blocks[::-1].copy()
    blocks["start"], blocks["end"] = -shop.blocks["end"][::-1], -shop.blocks["start"][::-1]
    holders = shop.holders.copy()
    holders["blocks_from"] = len(blocks) - shop.holders["blocks_to"]
    holders["blocks_to"] = len(blocks) - shop.holders["blocks_from"]
    return shop._replace(
        operations=operations,
        holders=holders,
        blocks=blocks,
        links_into=_flipped(shop.links_out),
        links_out=_flipped(shop.links_into),
        mirrored=1,
    )


def _flipped(links: Records) -> Records:
    flipped = links.copy()
    flipped["other_end"], flipped["own_end"] = 1 - links["other_end"], 1 - links["own_end"]
    return flipped
