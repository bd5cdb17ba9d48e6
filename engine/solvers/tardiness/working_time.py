"""The problem as the activity-list GA sees it: in working time, with constant durations.

It is exact if everyone keeps the shop's hours. Otherwise it is an estimate, which is enough to find
an order: the decoder then times that order truly.
"""

import numpy as np

from recrew.engine.instance.problem_data import ProblemData
from recrew.engine.instance.timeline import OFF, SHOP, worked_at


def in_working_time(data: ProblemData) -> ProblemData:
    """Work is taken to use all the overtime on offer, and elapsed time to pass evenly."""
    timeline = data.timeline
    if timeline.is_flat:
        return data
    operations = data.operations.copy()
    ways = data.ways.copy()
    unavailable = data.unavailable.copy()
    for records, name in (
        (operations, "earliest_start"),
        (operations, "earliest_finish"),
        (unavailable, "start"),
        (unavailable, "end"),
    ):
        records[name] = worked_at(timeline, records[name])
    shop_hours = int(timeline.hours[SHOP, -1])
    people = data.members["calendar"][data.members["rate"] > 0].tolist() or [SHOP]
    at_work = np.diff(timeline.segments["start"]) @ (timeline.presence[:-1] != OFF)
    per_tick = shop_hours / timeline.horizon
    per_work = shop_hours / max(np.median(at_work[people]), 1)
    factors = np.where(ways["elapsed"], per_tick, np.where(ways["unstaffed"], 1, per_work))
    ways["duration"] = np.ceil(ways["duration"] * factors)
    predecessors, successors = data.predecessors.copy(), data.successors.copy()
    for links in predecessors, successors:
        links["lag"] = np.where(links["on_clock"], np.rint(links["lag"] * per_tick), links["lag"])
    return data._replace(
        operations=operations,
        ways=ways,
        unavailable=unavailable,
        predecessors=predecessors,
        successors=successors,
    )
