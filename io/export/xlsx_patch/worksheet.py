"""One worksheet's cells as they stand in its XML, and that XML with some of them changed."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import TypeAlias

from openpyxl.formula.translate import Translator

from recrew.io.export.xlsx_patch import markup
from recrew.io.export.xlsx_patch.markup import attributes_of, element, elements
from recrew.io.export.xlsx_patch.package import Package, text_in
from recrew.io.formats.grid import address, column_number

Value: TypeAlias = float | str | bool | None
"""A date is its serial number, as in the file."""
Position: TypeAlias = tuple[int, int]
"""The row, from 1, and the column, from 0."""

_ROW, _CELL, _FORMULA, _VALUE = map(element, ("row", "c", "f", "v"))
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d+)")


def position_of(text: str) -> Position:
    found = _ADDRESS.fullmatch(text)
    if found is None:
        raise ValueError(text)
    return int(found[2]), column_number(found[1].upper())


def corners(text: str) -> tuple[Position, Position]:
    first, _, last = text.partition(":")
    return position_of(first), position_of(last or first)


def serial(moment: date, day_zero: int) -> float:
    seconds = 0
    if isinstance(moment, datetime):
        seconds = moment.hour * 3600 + moment.minute * 60 + moment.second
    return moment.toordinal() - day_zero + seconds / 86_400


def number_text(number: float) -> str:
    return repr(float(number)).removesuffix(".0")


@dataclass(frozen=True, slots=True)
class StoredCell:
    found: re.Match[str]
    style: str
    value: Value
    """Of a formula, its saved result; `None` if that is missing or an error."""
    formula: re.Match[str] | None


class Worksheet:
    def __init__(self, package: Package, part: str) -> None:
        self._package, self._part, self._xml = package, part, package[part]
        self.cells: dict[Position, StoredCell] = {}
        self._rows: dict[int, re.Match[str]] = {}
        self._masters: dict[str, Position] = {}
        """By its number, the cell that spells out a shared formula."""
        self._arrays: list[tuple[Position, Position]] = []
        self._translators: dict[Position, Translator] = {}
        self._new: dict[Position, str] = {}
        row = 0
        for found in _ROW.finditer(self._xml):
            row = int(attributes_of(found).get("r", row + 1))
            self._rows[row] = found
            self._read_row(row, found)

    def value(self, at: Position) -> Value:
        return self.cells[at].value if at in self.cells else None

    def formula(self, at: Position) -> str:
        """With its `=`; empty if the cell has none."""
        found = self.cells[at].formula if at in self.cells else None
        if found is None or found["body"]:
            return "=" + html.unescape(found["body"]) if found else ""
        master = self._masters.get(attributes_of(found).get("si", ""))
        if master is None:
            return ""
        if master not in self._translators:
            self._translators[master] = Translator(self.formula(master), address(*master))
        return str(self._translators[master].translate_formula(address(*at)))

    def formula_cells(self) -> Iterator[Position]:
        return (at for at, cell in self.cells.items() if cell.formula)

    def is_in_array(self, at: Position) -> bool:
        """Whether one formula fills this cell and others, so that it cannot change alone."""
        return any(a[0] <= at[0] <= b[0] and a[1] <= at[1] <= b[1] for a, b in self._arrays)

    def shown_at(self, at: Position) -> Position:
        """The cell whose value shows there: itself, unless it is merged into one above."""
        return self._merged_into.get(at, at)

    def set_value(self, at: Position, value: Value, style: str = "") -> None:
        """In place of whatever is there, a formula too. `style` replaces the cell's own."""
        old = self.cells.get(at)
        if old and old.formula and old.formula["body"]:
            self._spell_out(attributes_of(old.formula).get("si"))
        prefix = self._rows[at[0]]["prefix"]
        is_text = isinstance(value, str)
        attributes = markup.with_attributes(
            old.found["attributes"] if old else "",
            r=address(*at),
            t="inlineStr" if is_text else _kind(value),
            cm=None,
            vm=None,
            **({"s": style} if style else {}),
        )
        body = markup.inline_text(str(value)) if is_text else _stored(value)
        self._new[at] = markup.tagged(prefix, "c", attributes, markup.prefixed(body, prefix))

    def set_result(self, at: Position, value: Value) -> None:
        """A formula's saved result. With `None`, whatever opens the file must work it out."""
        cell = self.cells[at]
        assert cell.formula is not None
        prefix = cell.found["prefix"]
        formula = _FORMULA.search(self._new.get(at, "")) or cell.formula
        attributes = markup.with_attributes(cell.found["attributes"], t=_kind(value))
        body = formula[0] + markup.prefixed(_stored(value), prefix)
        self._new[at] = markup.tagged(prefix, "c", attributes, body)

    def save(self) -> None:
        pieces, done = [], 0
        for at in sorted(self._new):
            start, end = self.cells[at].found.span() if at in self.cells else self._gap_for(at)
            pieces += [self._xml[done:start], self._new[at]]
            done = end
        if pieces:
            self._package[self._part] = "".join(pieces) + self._xml[done:]

    def _read_row(self, row: int, within: re.Match[str]) -> None:
        column = -1
        for found in _CELL.finditer(self._xml, *within.span()):
            attributes, body = attributes_of(found), found["body"] or ""
            column = position_of(attributes["r"])[1] if "r" in attributes else column + 1
            formula = _FORMULA.search(body)
            value = self._read_value(attributes.get("t", "n"), body) if body else None
            self.cells[row, column] = StoredCell(found, attributes.get("s", "0"), value, formula)
            if formula and "ref" in (about := attributes_of(formula)):
                first, last = corners(about["ref"])
                if about.get("t") == "shared" and formula["body"]:
                    self._masters[about["si"]] = row, column
                elif about.get("t") != "shared" and first != last:
                    self._arrays.append((first, last))

    def _read_value(self, kind: str, body: str) -> Value:
        if kind == "inlineStr":
            return text_in(body)
        found = _VALUE.search(body)
        text = (found["body"] or "") if found else ""
        if kind == "str":
            return markup.decoded(text)
        if not text.strip() or kind == "e":
            return None
        if kind == "s":
            return self._package.shared_strings[int(text)]
        if kind == "b":
            return text in ("1", "true")
        try:
            if kind == "d":
                return serial(datetime.fromisoformat(text), self._package.day_zero)
            return float(text)
        except ValueError:
            return text

    @cached_property
    def _merged_into(self) -> dict[Position, Position]:
        merges = (corners(merge["ref"]) for merge, _ in elements("mergeCell", self._xml))
        end = max(self._rows, default=0)
        return {
            (row, first[1]): first
            for first, last in merges
            for row in range(first[0] + 1, min(last[0], end) + 1)
        }

    def _spell_out(self, shared: str | None) -> None:
        """The cells that share a formula each need their own once its first cell loses it."""
        for at in self.formula_cells() if shared else ():
            cell = self.cells[at]
            assert cell.formula is not None
            if attributes_of(cell.formula).get("si") == shared:
                text = html.escape(self.formula(at)[1:], quote=False)
                xml = self._new.get(at, cell.found[0])
                if old := _FORMULA.search(xml):
                    own = markup.tagged(old["prefix"], "f", body=text)
                    self._new[at] = markup.spliced(xml, old, own)

    def _gap_for(self, at: Position) -> tuple[int, int]:
        row, column = at
        before = (self.cells.get((row, each)) for each in reversed(range(column)))
        cell = next(filter(None, before), None)
        place = cell.found.end() if cell else self._rows[row].start("body")
        return place, place


def _kind(value: Value) -> str | None:
    return "str" if isinstance(value, str) else "b" if isinstance(value, bool) else None


def _stored(value: Value) -> str:
    if value is None:
        return ""
    return f"<v>{markup.encoded(value) if isinstance(value, str) else number_text(value)}</v>"
