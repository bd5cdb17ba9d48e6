"""The plan: validated once and frozen. A variant is a copy, made with `dataclasses.replace`."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

from recrew.engine.disruptions import Absence, Disruption
from recrew.engine.model.faults import refuse
from recrew.engine.model.units import ONE, PLAIN_STEP, ZERO, Key, Money, Time

Makeup: TypeAlias = tuple[tuple[str, int], ...]
"""(grade, head count) pairs, sorted by grade. Empty for a way that needs nobody."""

Extras: TypeAlias = tuple[tuple[str, object], ...]
"""The user's own columns as (header, value), carried along unread."""


def makeup_of(grades: Iterable[str]) -> Makeup:
    """The make-up of a crew with these grades, one per person."""
    return tuple(sorted(Counter(grades).items()))


def makeup_text(makeup: Makeup) -> str:
    """`2A1B` for grades of one Latin letter, else `2普工+1高工` or `2×Level 3+1×Level 5`."""
    if all(len(grade) == 1 and grade.isascii() and grade.isalpha() for grade, _ in makeup):
        return "".join(f"{count}{grade}" for grade, count in makeup)
    sign = "" if all(grade.isalpha() and not grade.isascii() for grade, _ in makeup) else "×"
    return "+".join(f"{count}{sign}{grade}" for grade, count in makeup)


@dataclass(frozen=True)
class Worker:
    name: str
    grade: str
    rate: Money = ZERO
    extras: Extras = ()
    capacity: Fraction = ONE
    """How much it can carry at once: above 1 for a pool, or for the owner of several tasks."""


@dataclass(frozen=True)
class Way:
    """One way to do an operation. Make-up and method tell it from the operation's others."""

    makeup: Makeup
    duration: Time
    method: str = ""
    extra_cost: Money = ZERO
    estimated: bool = False


class LinkKind(StrEnum):
    """Which end of the predecessor (first letter) holds which end of the successor (second)."""

    FS = "FS"
    SS = "SS"
    FF = "FF"
    SF = "SF"

    @property
    def from_finish(self) -> bool:
        return self.value[0] == "F"

    @property
    def to_finish(self) -> bool:
        return self.value[1] == "F"


@dataclass(frozen=True)
class Link:
    predecessor: Key
    kind: LinkKind = LinkKind.FS
    lag: Time = ZERO

    def earliest_start(self, their_start: Time, their_finish: Time, own_duration: Time) -> Time:
        """When the successor may start, given the predecessor's times."""
        bound = (their_finish if self.kind.from_finish else their_start) + self.lag
        return bound - own_duration if self.kind.to_finish else bound


class Status(StrEnum):
    NOT_STARTED = "not started"
    STARTED = "started"
    DONE = "done"


@dataclass(frozen=True)
class Progress:
    """What the supervisor recorded. A time left out is as planned."""

    status: Status
    start: Time | None = None
    finish: Time | None = None
    """The actual finish if done; if started, the expected one: now + the work remaining."""


@dataclass(frozen=True)
class Lock:
    """What the search must not choose freely for an operation."""

    crew: tuple[str, ...] | None = None
    method: str = ""
    """The method that goes with a locked crew."""
    start: Time | None = None
    barred: tuple[str, ...] = ()
    """Workers to keep off the operation."""


@dataclass(frozen=True)
class Operation:
    """A piece of work with its baseline: `start`, `crew` and `method` name one of `ways`."""

    key: Key
    start: Time
    ways: tuple[Way, ...]
    crew: tuple[str, ...] = ()
    method: str = ""
    name: str = ""
    change_cost: Money = ZERO
    earliest_start: Time | None = None
    links: tuple[Link, ...] = ()
    station: str = ""
    progress: Progress | None = None
    lock: Lock = Lock()
    original: tuple[Time, Time] | None = None
    """Start and finish in the very first baseline, once a reschedule has been accepted."""
    continues: str = ""
    """The ID of the interrupted operation of which this is the rest."""
    extras: Extras = ()
    shares: tuple[tuple[str, Fraction], ...] = ()
    """Those of the crew of whom it takes, and pays, other than one whole: `Li[50%]`."""

    def share(self, name: str) -> Fraction:
        return next((share for member, share in self.shares if member == name), ONE)

    def way(self, makeup: Makeup, method: str) -> Way | None:
        return next((w for w in self.ways if w.makeup == makeup and w.method == method), None)


@dataclass(frozen=True)
class Project:
    name: str
    due: Time
    late_penalty: Money | None = None
    """Per unit of time late. Without one the due date is hard."""


@dataclass(frozen=True)
class Decision:
    """One accepted reschedule."""

    now: Time
    disruptions: tuple[Disruption, ...]
    choice: str
    cost: Money
    extra_cost: Money
    deviation: Time
    lateness: Time = ZERO
    note: str = ""


@dataclass(frozen=True)
class Plan:
    """A baseline with its roster, its pending disruptions and its history.

    Raises `PlanError`, listing every fault, if the parts do not fit together. A baseline that
    double-books someone or breaks a link is valid: a search repairs it.
    """

    operations: tuple[Operation, ...]
    projects: tuple[Project, ...]
    workers: tuple[Worker, ...] = ()
    disruptions: tuple[Disruption, ...] = ()
    absences: tuple[Absence, ...] = ()
    """Absences that the baseline already allows for. Unlike pending ones, they do not set now."""
    now: Time | None = None
    allow_early_start: bool = True
    currency: str = ""
    history: tuple[Decision, ...] = ()
    time_step: Time = PLAIN_STEP
    """Times that the engine derives are rounded to this."""
    keep_overlaps: bool = False
    """Whether the baseline's own double bookings and broken links stand, unrepaired."""

    def __post_init__(self) -> None:
        from recrew.engine.model.validation import faults_in  # It needs this module's types.

        refuse(faults_in(self))

    @cached_property
    def index(self) -> Mapping[Key, int]:
        """Each operation's place in `operations`."""
        return {operation.key: at for at, operation in enumerate(self.operations)}

    @cached_property
    def roster(self) -> Mapping[str, Worker]:
        return {worker.name: worker for worker in self.workers}

    @cached_property
    def start(self) -> Time:
        return min(operation.start for operation in self.operations)

    @cached_property
    def _id_counts(self) -> Counter[str]:
        return Counter(operation.key.id for operation in self.operations)

    def operation(self, key: Key) -> Operation:
        return self.operations[self.index[key]]

    def label(self, key: Key) -> str:
        """The ID, after its project (`Valve 2/9`) where another project has the same ID."""
        return f"{key.project}/{key.id}" if self._id_counts[key.id] > 1 else key.id

    def makeup(self, crew: Iterable[str]) -> Makeup:
        return makeup_of(self.roster[name].grade for name in crew)

    def planned_way(self, operation: Operation) -> Way:
        way = operation.way(self.makeup(operation.crew), operation.method)
        assert way is not None, "validation guarantees a planned way"
        return way

    def with_operation(self, operation: Operation) -> "Plan":
        """A copy in which this operation replaces the one with the same key."""
        operations = list(self.operations)
        operations[self.index[operation.key]] = operation
        return replace(self, operations=tuple(operations))
