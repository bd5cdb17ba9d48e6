"""The plan: validated once and frozen. A variant is a copy, made with `dataclasses.replace`."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from recrew.engine.model.assumptions import Assumptions
from recrew.engine.model.disruption import Disruption
from recrew.engine.model.faults import Fault, refuse
from recrew.engine.model.floor_validation import downtime_faults, floor_faults
from recrew.engine.model.hours.instant import TimedRecord
from recrew.engine.model.hours.plan_timing import Away, TimingRules
from recrew.engine.model.hours.shop_hours import NoOvertime, ShopHours
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.network import Network
from recrew.engine.model.operation import (
    Extras,
    Link,
    LinkKind,
    Lock,
    Makeup,
    Operation,
    Progress,
    Project,
    Resource,
    Station,
    Status,
    Way,
    Worker,
    makeup_of,
    makeup_text,
)
from recrew.engine.model.resources import Downtime, Unavailability
from recrew.engine.model.units import ONE, PLAIN_STEP, ZERO, Key, Money, Time
from recrew.engine.model.validation import amount_faults, network_faults, unavailability_faults

__all__ = [
    "Decision",
    "Extras",
    "Link",
    "LinkKind",
    "Lock",
    "Makeup",
    "NoOvertime",
    "Operation",
    "Overrun",
    "Plan",
    "Progress",
    "Project",
    "Station",
    "Status",
    "Wages",
    "Way",
    "Worker",
    "makeup_of",
    "makeup_text",
]


class Wages(StrEnum):
    HOURLY = "hourly"
    """People are paid for the hours that they spend on operations, as in the paper."""
    FIXED = "fixed"
    """People are paid for their shifts anyway, so only hours outside those cost anything."""


@dataclass(frozen=True)
class Overrun:
    """Recorded progress has an operation take `amount` longer than planned."""

    operation: Key
    amount: Time


@dataclass(frozen=True)
class Decision(TimedRecord):
    """One accepted reschedule."""

    now: Time
    disruptions: tuple[Disruption, ...]
    choice: str
    cost: Money
    extra_cost: Money
    """Against the plan before it. Under fixed wages this and `cost` are cash."""
    deviation: Time
    lateness: Time = ZERO
    note: str = ""
    operation_overruns: tuple[Overrun, ...] = ()


@dataclass(frozen=True)
class Plan(Network, TimedRecord):
    """A baseline with its roster, its pending disruptions and its history.

    Raises `PlanError`, listing every fault, if the parts do not fit together. A baseline that
    double-books someone or breaks a link is valid: a search repairs it.
    """

    disruptions: tuple[Disruption, ...] = ()
    absences: tuple[Unavailability, ...] = ()
    """Absences that the baseline already allows for. Unlike pending ones, they do not set now."""
    now: Time | None = None
    allow_early_start: bool = True
    currency: str = ""
    history: tuple[Decision, ...] = ()
    time_step: Time = PLAIN_STEP
    """Times that the engine derives are rounded to this."""
    keep_overlaps: bool = False
    """Whether the baseline's own double bookings and broken links stand, unrepaired."""
    breakdowns: tuple[Downtime, ...] = ()
    """Those that the baseline already allows for."""
    pause_limit: Time | None = None
    """The longest absence or breakdown for which work pauses; 8 working hours unless set."""
    no_overtime: tuple[NoOvertime, ...] = ()
    assumptions: Assumptions | None = field(default=None, hash=False)
    """Those behind its estimated durations."""
    hours: ShopHours | None = field(default=None, compare=False, repr=False)
    """The calendars of a dated plan. They follow from its book's calendar."""
    wages: Wages | None = None
    """`None` until the user has chosen, and they then count as hourly."""
    change_cost: Money | None = None
    """For operations that have none of their own."""
    stand_ins_by_experience: bool = False
    """Whether people stand in only on kinds of job that they have in the plan, or as a skill."""

    def __post_init__(self) -> None:
        refuse(self._faults())

    def _faults(self) -> Iterator[Fault]:
        yield from network_faults(self)
        yield from floor_faults(self)
        yield from amount_faults(self.change_cost, self)
        for disruption in self.disruptions:
            yield from disruption.faults(self)
        for absence in self.absences:
            yield from unavailability_faults(self, absence)
        for breakdown in self.breakdowns:
            yield from downtime_faults(self, breakdown)

    @cached_property
    def timing(self) -> Timing:
        return self.timing_with(self.roster, ())

    def timing_with(
        self,
        roster: Mapping[str, Worker],
        more: Iterable[Unavailability | Downtime],
        *,
        on_clock: bool = False,
    ) -> Timing:
        """The timing once the roster has changed, and there are more absences and breakdowns."""
        away = [_away(each) for each in (*self.absences, *self.breakdowns, *more)]
        rules = TimingRules(self.hours, self.pause_limit, self.no_overtime)
        on_clock = (
            on_clock
            or self.has_floor_rules
            or any(worker.leaves is not None for worker in roster.values())
            or any(each[0].is_station or rules.pauses_work(roster, each) for each in away)
        )
        return rules.timing(roster, away, on_clock)

    @cached_property
    def has_floor_rules(self) -> bool:
        """Whether it uses anything of the floor, other than time off."""
        return (
            any(station.capacity != 1 for station in self.stations)
            or any(map(self._has_own_hours, self.workers))
            or any(operation.has_floor_rules for operation in self.operations)
        )

    def _has_own_hours(self, worker: Worker) -> bool:
        if self.hours is None:
            return False
        own = self.hours.of(worker)
        return own.regular != self.hours.shop or bool(own.offers and worker.overtime_limit != 0)

    @property
    def has_fixed_wages(self) -> bool:
        return self.wages is Wages.FIXED

    @cached_property
    def usual_change_cost(self) -> Money:
        """The change cost of an operation that has none of its own."""
        if self.change_cost is not None:
            return self.change_cost
        if not (self.has_fixed_wages and self.workers):
            return ZERO
        return ONE * sum(worker.rate for worker in self.workers) / len(self.workers)

    def change_cost_of(self, operation: Operation) -> Money:
        return operation.change_cost or self.usual_change_cost

    def shift_rate(self, name: str) -> Money:
        """What a unit of a worker's time within their own shifts adds to the cost."""
        return ZERO if self.has_fixed_wages else self.roster[name].rate

    @cached_property
    def cost_is_work(self) -> bool:
        """Whether nothing has a price, so that cost counts the time that people work."""
        return (
            all(worker.rate == 1 for worker in self.workers)
            and not any(project.late_penalty for project in self.projects)
            and not (self.change_cost or any(each.change_cost for each in self.operations))
            and not any(way.extra_cost for each in self.operations for way in each.ways)
        )

    def with_operation(self, operation: Operation) -> "Plan":
        """A copy in which this operation replaces the one with the same key."""
        operations = list(self.operations)
        operations[self.index[operation.key]] = operation
        return replace(self, operations=tuple(operations))


def _away(off: Unavailability | Downtime) -> Away:
    resource = (
        Resource(True, off.station) if isinstance(off, Downtime) else Resource(False, off.worker)
    )
    return resource, off.start, off.until
