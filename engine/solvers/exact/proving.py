"""Chooses the exact method for a chain. That for constant durations is three times as fast."""

from collections.abc import Callable

from recrew.engine.instance.problem_data import PLANNED, ProblemData
from recrew.engine.instance.records import NEVER
from recrew.engine.solvers.archive import Archive
from recrew.engine.solvers.exact.calendars import proving as with_calendars
from recrew.engine.solvers.exact.constant import proving as with_constant_durations


def prove(data: ProblemData, gaps: list[int], archive: Archive, go_on: Callable[[], bool]) -> bool:
    """Add a chain's best schedules to the archive, and say whether it is now the whole front.

    `gaps` are from `chain_gaps`. It gives up if `go_on` says so, or rather than exceed its memory.
    Raises `UnkeptLockError` if it finds that a locked start cannot be reached.
    """
    operations, timeline = data.operations, data.timeline
    is_plain = (operations["kind"] == PLANNED) & (operations["deadline"] == NEVER)
    someone_leaves = (data.unavailable["end"] == timeline.horizon).any()
    if timeline.is_flat and is_plain.all() and not (len(data.skills) or someone_leaves):
        return with_constant_durations.prove(data, gaps, archive, go_on)
    return with_calendars.prove(data, archive, go_on)
