"""What can go wrong, as plain records. `situation.py` works out their effects."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from recrew.engine.model.units import Key, Time


@dataclass(frozen=True)
class Rework:
    """The operation keeps its crew and takes `amount` longer."""

    operation: Key
    amount: Time
    note: str = ""


@dataclass(frozen=True)
class ProcessChange:
    """Every way's duration is multiplied by `factor`; of a running operation, what remains."""

    operation: Key
    factor: Fraction
    note: str = ""


@dataclass(frozen=True)
class Delay:
    """The operation cannot start before `until` or, without it, its planned start + `amount`."""

    operation: Key
    amount: Time | None = None
    until: Time | None = None
    note: str = ""


@dataclass(frozen=True)
class Absence:
    """A worker is away from `start` until `until`."""

    worker: str
    start: Time
    until: Time
    note: str = ""


@dataclass(frozen=True)
class DueChange:
    """A project's due date moves to `due`."""

    project: str
    due: Time
    note: str = ""


@dataclass(frozen=True)
class ExtraWork:
    """A new operation after `operation`, such as rework found once that one had ended.

    It takes `amount` with a crew of the same make-up as `crew`. Whatever follows `operation`
    and has not begun waits for it.
    """

    operation: Key
    amount: Time
    crew: tuple[str, ...] = ()
    name: str = ""
    note: str = ""


Disruption: TypeAlias = Rework | ProcessChange | Delay | Absence | DueChange | ExtraWork
