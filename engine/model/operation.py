"""An operation and what it refers to: workers, ways, links, progress, locks and projects."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from recrew.engine.model.hours.instant import TimedRecord
from recrew.engine.model.units import ONE, ZERO, Key, Money, Stretch, Time

Makeup: TypeAlias = tuple[tuple[str, int], ...]
"""(grade, head count) pairs, sorted by grade. Empty for a way that needs nobody."""

Extras: TypeAlias = tuple[tuple[str, object], ...]
"""The user's own columns as (header, value), carried along unread."""


def makeup_of(grades: Iterable[str]) -> Makeup:
    """The make-up of a crew with these grades, one per person."""
    return _counted(tuple(grades))


@lru_cache(maxsize=4096)
def _counted(grades: tuple[str, ...]) -> Makeup:
    return tuple(sorted(Counter(grades).items()))


def makeup_text(makeup: Makeup) -> str:
    """`2A1B` for grades of one Latin letter, else `2普工+1高工` or `2×Level 3+1×Level 5`."""
    if all(len(grade) == 1 and grade.isascii() and grade.isalpha() for grade, _ in makeup):
        return "".join(f"{count}{grade}" for grade, count in makeup)
    sign = "" if all(grade.isalpha() and not grade.isascii() for grade, _ in makeup) else "×"
    return "+".join(f"{count}{sign}{grade}" for grade, count in makeup)


@dataclass(frozen=True)
class Worker(TimedRecord):
    name: str
    grade: str
    rate: Money = ZERO
    extras: Extras = ()
    capacity: Fraction = ONE
    """How much it can carry at once: above 1 for a pool, or for the owner of several tasks."""
    shift: str = ""
    """With none, they work all the shop's hours."""
    skills: tuple[str, ...] = ()
    overtime_limit: Fraction | None = None
    """Hours in a calendar month; 0 means never."""
    leaves: Time | None = None
    """From then on they are gone for good."""
    daily_overtime_limit: Fraction | None = None
    """Their overtime ends after so many hours on any day."""

    @property
    def is_unnamed(self) -> bool:
        """Whether it is only a number in its grade, as `Fitter-03` is in a head count."""
        grade, _, number = self.name.rpartition("-")
        return grade == self.grade and number.isdigit()

    @property
    def overtime_allowed(self) -> Fraction | None:
        """The overtime hours allowed in a month. A pool has the limit for each of its people."""
        limit = self.overtime_limit
        return None if limit is None else limit * max(self.capacity, ONE)


@dataclass(frozen=True)
class Station:
    name: str
    capacity: int = 1
    """How many operations it takes at once."""
    held: bool = False
    """Whether a project keeps it from its first operation there to its last, as a bay."""


@dataclass(frozen=True)
class Way:
    """One way to do an operation. Make-up and method tell it from the operation's others."""

    makeup: Makeup
    duration: Time
    method: str = ""
    extra_cost: Money = ZERO
    estimated: bool = False
    elapsed: bool = False
    """Whether the duration runs on the clock, day and night."""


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
    elapsed: bool = False
    """Whether the lag runs on the clock, day and night."""

    def earliest_start(self, their_start: Time, their_finish: Time, own_duration: Time) -> Time:
        """When the successor may start, given the predecessor's times."""
        bound = (their_finish if self.kind.from_finish else their_start) + self.lag
        return bound - own_duration if self.kind.to_finish else bound

    def then(self, second: "Link") -> list["Link"]:
        """What this link and the next in a row imply. One into a finish does not hold the start."""
        if self.kind.to_finish and not second.kind.from_finish:
            return []
        kind = LinkKind(self.kind.value[0] + second.kind.value[1])
        if self.elapsed != second.elapsed and self.lag and second.lag:
            # Working hours and elapsed ones cannot be added, so each holds by itself.
            return [Link(self.predecessor, kind, each.lag, each.elapsed) for each in (self, second)]
        elapsed = self.elapsed if self.lag else second.elapsed
        return [Link(self.predecessor, kind, self.lag + second.lag, elapsed)]


class Status(StrEnum):
    NOT_STARTED = "not started"
    STARTED = "started"
    DONE = "done"


@dataclass(frozen=True)
class Progress(TimedRecord):
    """An operation's recorded status and times. `started_work/actuals.py` supplies the rest."""

    status: Status
    start: Time | None = None
    finish: Time | None = None
    """The actual finish if done; the expected one if started."""
    remaining: Time | None = None
    """For started work with no expected finish: how much is left, whenever now is."""
    off_hours: Time = field(default=ZERO, compare=False)
    """Time worked outside working hours, which is paid but takes no working time."""


@dataclass(frozen=True)
class Lock(TimedRecord):
    """What the search must not choose freely for an operation."""

    crew: tuple[str, ...] | None = None
    method: str = ""
    """The method that goes with a locked crew."""
    start: Time | None = None
    barred: tuple[str, ...] = ()
    """Workers to keep off the operation."""


@dataclass(frozen=True)
class Previous(TimedRecord):
    """An operation's place in the plan before the last accepted reschedule changed it."""

    start: Time
    crew: tuple[str, ...] = ()
    method: str = ""
    duration: Time | None = None
    """`None` if that reschedule added the operation."""


@dataclass(frozen=True)
class Operation(TimedRecord):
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
    more_stations: tuple[str, ...] = ()
    """Those after `station`, which is the first. Read `stations`."""
    skills: tuple[tuple[str, int], ...] = ()
    """Each skill, with how many of the crew must hold it."""
    deadline: Time | None = None
    overtime: tuple[Stretch, ...] = ()
    """What the baseline works outside its crew's common hours, earliest first."""
    is_new: bool = False
    """New work has no baseline: its start and crew are only a suggestion."""
    exempt_from_estimates: bool = False
    previous: Previous | None = None

    @property
    def continued_key(self) -> Key:
        """The key of the operation that it `continues`. Its ID is empty if there is none."""
        return self.key._replace(id=self.continues)

    @property
    def stations(self) -> tuple[str, ...]:
        return (self.station, *self.more_stations) if self.station else self.more_stations

    @property
    def has_floor_rules(self) -> bool:
        return (
            bool(self.more_stations or self.skills or self.overtime or self.is_new)
            or self.deadline is not None
            or any(way.elapsed for way in self.ways)
            or any(link.elapsed and link.lag for link in self.links)
        )

    @property
    def recorded_status(self) -> Status | None:
        return self.progress.status if self.progress else None

    @property
    def recorded_as_begun(self) -> bool:
        return self.recorded_status in (Status.STARTED, Status.DONE)

    def share(self, name: str) -> Fraction:
        if not self.shares:
            return ONE
        return next((share for member, share in self.shares if member == name), ONE)

    def way(self, makeup: Makeup, method: str) -> Way | None:
        return next((w for w in self.ways if w.makeup == makeup and w.method == method), None)

    def _is_finish(self, name: str) -> bool:
        if name == "start":  # A milestone falls when the work before it ends.
            return bool(self.links) and not any(way.duration for way in self.ways)
        return super()._is_finish(name)


@dataclass(frozen=True)
class Project(TimedRecord):
    name: str
    due: Time
    late_penalty: Money | None = None
    """Per unit of time late. Without one the due date is hard."""


class Resource(NamedTuple):
    is_station: bool
    name: str


def resources_of(operation: Operation, crew: tuple[str, ...]) -> list[Resource]:
    """Who and what an operation keeps busy."""
    workers = [Resource(False, name) for name in crew]
    return workers + [Resource(True, name) for name in operation.stations]
