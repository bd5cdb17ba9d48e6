"""The reversed problem, as in forward-backward scheduling.

With time negated and every link turned round, scheduling as early as possible is scheduling the
real problem as late as possible. So one kernel can push work in either direction.
"""

import numpy as np

from recrew.engine.instance.problem_data import LinkRecord, OperationRecord, ProblemData
from recrew.engine.instance.records import NEVER, Records


def reverse_time(data: ProblemData) -> ProblemData:
    """An operation's start becomes minus its finish, and its finish minus its start.

    The timeline, the planned times, the locks and the due dates stay in real time.
    """
    intervals, unavailable = data.unavailable[::-1], data.unavailable[::-1].copy()
    unavailable["start"], unavailable["end"] = -intervals["end"], -intervals["start"]
    resources = data.resources.copy()
    resources["unavailable_from"] = len(unavailable) - data.resources["unavailable_to"]
    resources["unavailable_to"] = len(unavailable) - data.resources["unavailable_from"]
    return data._replace(
        operations=_reversed_operations(data),
        resources=resources,
        unavailable=unavailable,
        predecessors=_reversed_links(data.successors),
        successors=_reversed_links(data.predecessors),
        time_reversed=1,
    )


def _reversed_operations(data: ProblemData) -> Records[OperationRecord]:
    real, operations = data.operations, data.operations.copy()
    is_pinned = (real["locked_worked"] != NEVER) | (real["latest_start"] == 0)
    operations["earliest_start"] = -real["latest_finish"]
    operations["earliest_finish"] = -np.where(
        is_pinned, real["earliest_start"], real["latest_start"]
    )
    operations["latest_start"] = -real["earliest_finish"]
    operations["latest_finish"] = -real["earliest_start"]
    due = np.where(real["ends_project"], real["due"], NEVER)
    operations["drift_limit"] = -np.minimum(due, real["deadline"])
    for end in ("from", "to"):
        operations[f"predecessors_{end}"] = real[f"successors_{end}"]
        operations[f"successors_{end}"] = real[f"predecessors_{end}"]
    return operations


def _reversed_links(real: Records[LinkRecord]) -> Records[LinkRecord]:
    links = real.copy()
    links["other_finish"], links["own_finish"] = 1 - real["other_finish"], 1 - real["own_finish"]
    return links
