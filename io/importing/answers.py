"""What the user has said about a file: which table is where, and the answers to questions."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Self

from recrew.engine.messages import Message
from recrew.io.findings import Finding, InputError

THIS_FILE_ONLY = "this-file:"
"""Starts the key of an answer, such as a year, that must not carry over to a similar file."""
EDIT = f"{THIS_FILE_ONLY}edit:"
"""Starts the key of an answer about an edit, whose name follows. It holds for one merge."""
TAKE, REFUSE = "take", "refuse"
LIKELIEST = f"{EDIT}likeliest"
"""With this key among the answers, a merge stops for no doubt: the edits are yet to be shown."""
IN_HOURS = {"duration-unit": "hour"}
"""The answer for tables that Recrew has just written, whose unit is thus not to be inferred."""
SHAPE, JOIN, ROSTER_SHAPE = "shape", "join-sheets", "roster-shape"
"""The keys of the answers on how sheets are laid out."""
SEQUENCE = "sequence"
"""The key of the answer on what runs in sequence."""
LIST = "list"
"""The answer for a sheet that is read as it stands."""
_ROW_LISTS = ("left_out", "taken_in")


@dataclass(frozen=True)
class SheetUse:
    """What a sheet holds. With no role, it is the user's own and is not read."""

    role: str = ""
    header_row: int | None = None
    """From 1, or 0 if the table has no header; `None` to have it found."""
    columns: Mapping[str, int] | None = None
    """Each field's column, from 0; `None` to have them found."""


@dataclass(frozen=True)
class Answers:
    values: Mapping[str, str] = field(default_factory=dict)
    """`Question.key` to `Choice.value`."""
    sheets: Mapping[str, SheetUse] = field(default_factory=dict)
    """By sheet title. The empty title stands for a file's only sheet, whatever it is called."""
    left_out: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """By sheet title, likewise: the rows, from 1, that are no part of the plan."""
    taken_in: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """The rows that are operations, although they look like headings, phases or totals."""

    @property
    def shape(self) -> str:
        """The layout that the plan was made of: `days`, `stages` or `sheets`, say; or none."""
        kind = self.values.get(SHAPE, LIST).partition(":")[0]
        return "sheets" if self.values.get(JOIN, "no") != "no" else "" if kind == LIST else kind

    def to_json(self) -> str:
        sheets = {title: asdict(use) for title, use in self.sheets.items()}
        rows = {name: dict(getattr(self, name)) for name in _ROW_LISTS if getattr(self, name)}
        content = {"values": dict(self.values), "sheets": sheets, **rows}
        return json.dumps(content, ensure_ascii=False, indent=2)

    @classmethod
    def from_json(cls, text: str) -> Self:
        """Raises `InputError` if the text is not what `to_json` writes."""
        try:
            content = json.loads(text.lstrip("\ufeff"))
            if set(content) - {"values", "sheets", *_ROW_LISTS}:
                raise ValueError
            values = {key: str(value) for key, value in content.get("values", {}).items()}
            sheets = {title: _use(**use) for title, use in content.get("sheets", {}).items()}
            left_out, taken_in = (_rows(content.get(name, {})) for name in _ROW_LISTS)
        except (ValueError, TypeError, AttributeError, RecursionError):
            message = Message("The saved answers cannot be read.")
            remedy = Message(
                "They must be JSON with “values” and “sheets”; see the workbook guide."
            )
            raise InputError([Finding(message, remedy)]) from None
        return cls(values, sheets, left_out, taken_in)


def _rows(by_sheet: Mapping[str, list[int]]) -> dict[str, tuple[int, ...]]:
    if not all(isinstance(row, int) and row > 0 for rows in by_sheet.values() for row in rows):
        raise ValueError
    return {title: tuple(rows) for title, rows in by_sheet.items()}


def _use(
    role: str = "", header_row: int | None = None, columns: Mapping[str, int] | None = None
) -> SheetUse:
    numbers = [header_row or 0, *(columns or {}).values()]
    if not isinstance(role, str) or not all(isinstance(n, int) and n >= 0 for n in numbers):
        raise ValueError
    return SheetUse(role, header_row, columns)
