"""A plan with everything else that its workbook holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from recrew.engine.model.plan import Plan
from recrew.io.findings import Finding
from recrew.io.shop_calendar import Calendar

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Table:
    """A sheet as plain values: text, numbers, dates, times or `None`."""

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[object, ...], ...]
    role: str = ""
    """What it holds, whatever the language: `operations`, `workers`, `durations` and so on."""


@dataclass(frozen=True)
class Book:
    plan: Plan
    calendar: Calendar | None = None
    """`None` if the plan's times are plain numbers."""
    notes: tuple[Finding, ...] = field(default=(), compare=False)
    """Everything that reading assumed."""
    sources: tuple[Path, ...] = field(default=(), compare=False)
    """The files that it was read from: the plan, then the roster if that is separate."""
    other_sheets: tuple[Table, ...] = ()
    """The values of the user's own sheets, so that saving keeps them. They have no header."""
    own_columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict, compare=False)
    """By role, the headers of the user's own columns in their order, empty columns included."""
