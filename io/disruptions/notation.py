"""What each kind of disruption must say about its row, its flags and its sentence.

The readers and writers lie in higher layers, so a notation knows them by these protocols only.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, Protocol, TypeAlias, TypeVar

from recrew.engine.disruptions import Disruption
from recrew.engine.model.plan import Plan
from recrew.engine.model.units import Key, Time
from recrew.io.schema.vocabulary import Term

D = TypeVar("D", bound=Disruption)
Record: TypeAlias = dict[str, object]


class RowReader(Protocol):
    """One row. A cell that is wrong, or empty though required, is reported and gives `None`."""

    def text(self, field: str) -> str: ...
    def filled(self, field: str) -> bool: ...
    def operation(self) -> Key | None: ...
    def project(self) -> str | None: ...
    def workers(self) -> tuple[str, ...]: ...
    def crew(self, usual: Key) -> tuple[str, ...]: ...
    def amount(self, *, required: bool = True) -> Time | None: ...
    def factor(self) -> Fraction | None: ...
    def until(self, *, is_finish: bool = False, required: bool = True) -> Time | None: ...
    def period(self) -> tuple[Time, Time] | None: ...


class RowWriter(Protocol):
    """Values as cells that read back the same."""

    def operation(self, key: Key) -> Record: ...
    def names(self, names: Sequence[str]) -> str: ...
    def crew(self, names: Sequence[str]) -> str: ...
    def number(self, value: Fraction | None) -> object: ...
    def ratio(self, value: Fraction) -> object: ...
    def start(self, moment: Time | None) -> object: ...
    def finish(self, moment: Time | None) -> object: ...


class FlagReader(Protocol):
    """The parts of a flag's value. Each method raises `InputError`."""

    @property
    def plan(self) -> Plan: ...
    def halves(self, text: str, sign: str = "=") -> tuple[str, str]: ...
    def on_operation(self, text: str) -> tuple[Key, str]: ...
    def duration(self, text: str) -> Time: ...
    def factor(self, text: str) -> Fraction: ...
    def moment(self, text: str, *, is_finish: bool = False) -> Time: ...


class Wording(Protocol):
    def start(self, time: Time) -> str: ...
    def finish(self, time: Time) -> str: ...
    def duration(self, time: Time) -> str: ...
    def delay(self, time: Time) -> str: ...
    def factor(self, factor: Fraction) -> str: ...


@dataclass(frozen=True)
class Flag:
    name: str
    form: str
    meaning: str
    read: Callable[[str, FlagReader], Disruption]


class Notation(ABC, Generic[D]):
    @property
    @abstractmethod
    def term(self) -> Term:
        """What the Type column calls it."""

    @abstractmethod
    def read(self, row: RowReader) -> list[D]:
        """What a row records: none if it is wrong, and several if it names several workers."""

    @abstractmethod
    def write(self, disruption: D, cells: RowWriter) -> Record:
        """Its fields, but for the type and the note."""

    @abstractmethod
    def flags(self) -> list[Flag]:
        """How the command line adds one."""

    @abstractmethod
    def describe(self, disruption: D, plan: Plan, say: Wording) -> str:
        """A line for a list, with no full stop."""
