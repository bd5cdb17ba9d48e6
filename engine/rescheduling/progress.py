"""Which operations have started, and which of them an absence interrupts."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from recrew.engine.model.plan import Operation, Status
from recrew.engine.model.precedence import link_order
from recrew.engine.model.resources import Resource, resources_of
from recrew.engine.model.schedule import Assignment
from recrew.engine.model.units import Key, Time

if TYPE_CHECKING:
    from recrew.engine.rescheduling.revision import Revision


def settle_started(revision: "Revision") -> dict[Key, Assignment]:
    """The started operations. One that loses a worker is split, and only its first part counts."""
    started = {}
    for key, interrupted in list(_Past(revision).replay()):
        if interrupted is not None:
            revision.split(key, interrupted)
        crew = revision.operations[key].crew
        started[key] = Assignment(revision.begins(key), crew, revision.planned_way(key))
    return started


def has_started(revision: "Revision", key: Key) -> bool:
    return any(started == key for started, _ in _Past(revision).replay())


class _Past:
    """Replays the baseline up to now, to see what could have begun as planned."""

    def __init__(self, revision: "Revision") -> None:
        self.revision = revision
        self.times: dict[Key, tuple[Time, Time]] = {}
        """Start and finish: as they were if started, else the earliest still possible."""
        self.busy: dict[Resource, list[tuple[Time, Time]]] = defaultdict(list)
        self.away: dict[str, list[tuple[Time, Time]]] = defaultdict(list)
        for absence in revision.absences:
            if absence.start < absence.until:
                self.away[absence.worker].append((absence.start, absence.until))

    def replay(self) -> Iterator[tuple[Key, Time | None]]:
        """Each started operation, with the moment at which it is interrupted, if it is."""
        operations = list(self.revision.operations.values())
        for operation in operations:
            if operation.progress and operation.progress.status is not Status.NOT_STARTED:
                yield self._begin(operation)
        for at in link_order(operations):
            operation = operations[at]
            if operation.key in self.times:
                continue
            if not operation.progress and self._could_begin(operation):
                yield self._begin(operation)
            else:
                start = max(operation.start, self.revision.now)
                duration = self.revision.planned_way(operation.key).duration
                self.times[operation.key] = start, start + duration

    def _could_begin(self, operation: Operation) -> bool:
        start = operation.start
        if start >= self.revision.now:
            return False
        if operation.earliest_start is not None and start < operation.earliest_start:
            return False
        duration = self.revision.planned_way(operation.key).duration
        if any(
            start < link.earliest_start(*self.times[link.predecessor], duration)
            for link in operation.links
        ):
            return False
        if not duration:
            return True
        if any(a <= start < b for name in operation.crew for a, b in self.away[name]):
            return False
        finish = start + duration
        spans = (
            span
            for resource in resources_of(operation, operation.crew)
            for span in self.busy[resource]
        )
        return not any(start < b and a < finish for a, b in spans)

    def _begin(self, operation: Operation) -> tuple[Key, Time | None]:
        key = operation.key
        start, finish = self.revision.begins(key), self.revision.ends(key)
        interrupted = self._interruption(operation, start, finish)
        if start < finish:
            for resource in resources_of(operation, operation.crew):
                self.busy[resource].append((start, finish if interrupted is None else interrupted))
        if interrupted is not None:
            finish += max(self.revision.now, interrupted) - interrupted
        self.times[key] = start, finish
        return key, interrupted

    def _interruption(self, operation: Operation, start: Time, finish: Time) -> Time | None:
        # What was recorded stands, so only the time still to come can be interrupted.
        progress = operation.progress
        if progress and progress.status is Status.DONE:
            return None
        recorded = progress is not None and progress.finish is not None
        known_until = max(start, self.revision.now) if recorded else start
        moments = (
            max(away, known_until)
            for name in operation.crew
            for away, back in self.away[name]
            if known_until < back
        )
        return min((moment for moment in moments if moment < finish), default=None)
