"""What the formulas of a workbook come to once some of its cells have new values."""

import math
from collections.abc import Callable, Mapping
from enum import Flag, auto
from functools import cache, partial, reduce
from operator import or_

from recrew.io.export.xlsx_patch.arguments import Argument, Block, number, single
from recrew.io.export.xlsx_patch.functions import functions
from recrew.io.export.xlsx_patch.references import Address, Area, Sheets
from recrew.io.export.xlsx_patch.worksheet import Value
from recrew.io.formats.formula import Call, Incalculable, Node, Reference, nodes, parse

_VOLATILE = {"TODAY", "NOW", "RAND", "RANDBETWEEN", "OFFSET", "INDIRECT"}
_HALF_A_SECOND = 0.5 / 86_400


class Inputs(Flag):
    """What has become of the cells that a formula reads, directly or through others."""

    SAME = 0
    CHANGED = auto()
    UNFORESEEABLE = auto()
    """It reads the clock, or cells that cannot be told from its text."""


def same(first: Value, second: Value) -> bool:
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=0, abs_tol=_HALF_A_SECOND)
    return (first, second) in ((None, ""), ("", None)) or first == second


class Recalculation:
    def __init__(self, sheets: Sheets, fixed: Mapping[Address, Value]) -> None:
        """The `fixed` cells have these values, whatever their formulas say."""
        self._sheets, self._fixed, self._untried = sheets, fixed, sheets.untried
        self._functions = functions(sheets.package.day_zero)
        self._inputs: dict[Address, Inputs] = {}
        self._tree = cache(lambda cell: parse(sheets[cell.sheet].formula(cell.at)))
        self._area_inputs = cache(self._inputs_through)
        self._new_value = cache(self._value_now)
        self._old_block = cache(partial(self._block, self._saved))
        self._new_block = cache(partial(self._block, self._new_value))

    def inputs(self, cell: Address) -> Inputs:
        """Of a cell with a formula."""
        if cell not in self._inputs:
            self._inputs[cell] = Inputs.SAME  # For a range that holds the formula itself.
            try:
                found = (self._inputs_of(node, cell) for node in nodes(self._tree(cell)))
                own = Inputs.CHANGED if self._is_uncalculated(cell) else Inputs.SAME
                self._inputs[cell] = reduce(or_, found, own)
            except (Incalculable, RecursionError):
                self._inputs[cell] = Inputs.UNFORESEEABLE
        return self._inputs[cell]

    def reads(self, cell: Address, other: Address) -> bool:
        """Whether the formula names that very cell."""
        formula = self._sheets[cell.sheet].formula(cell.at)
        return bool(formula) and other in self._cells_named(formula, cell)

    def would_loop(self, cell: Address, formula: str) -> bool:
        """Whether the formula, put into the cell, would name a cell whose formula names it."""
        return any(self.reads(other, cell) for other in self._cells_named(formula, cell))

    def _cells_named(self, formula: str, home: Address) -> list[Address]:
        try:
            texts = [node.text for node in nodes(parse(formula)) if isinstance(node, Reference)]
            areas = [self._sheets.area(text, home) for text in texts]
        except Incalculable:
            return []
        return [Address(area.sheet, area.first) for area in areas if area.first == area.last]

    def result(self, cell: Address) -> Value:
        """What the cell's formula gives now; `None` if that cannot be known here."""
        saved = None if cell in self._untried else self._saved(cell)
        if Inputs.CHANGED not in self.inputs(cell) and saved is not None:
            return saved
        try:
            tree = self._tree(cell)
            old = saved if saved is None else single(self._evaluate(tree, cell, self._old_block))
            new = single(self._evaluate(tree, cell, self._new_block))
        except (Incalculable, RecursionError):
            return None
        # Our arithmetic is trusted only where it gives what the spreadsheet gave before.
        if not same(saved, old) and not (saved == 0 and old is None):
            return None
        return 0.0 if new is None else new

    def _saved(self, cell: Address) -> Value:
        return self._sheets[cell.sheet].value(cell.at)

    def _is_uncalculated(self, cell: Address) -> bool:
        return cell in self._untried or self._sheets[cell.sheet].lacks_result(cell.at)

    def _has_formula(self, cell: Address) -> bool:
        stored = self._sheets[cell.sheet].cells.get(cell.at)
        return bool(stored and stored.formula)

    def _inputs_of(self, node: Node, home: Address) -> Inputs:
        if not isinstance(node, Reference):
            is_volatile = isinstance(node, Call) and node.name in _VOLATILE
            return Inputs.UNFORESEEABLE if is_volatile else Inputs.SAME
        try:
            return self._area_inputs(self._sheets.area(node.text, home))
        except Incalculable:
            return Inputs.UNFORESEEABLE

    def _inputs_through(self, area: Area) -> Inputs:
        found = Inputs.SAME
        for cell in self._cells(area):
            if cell in self._fixed:
                found |= (
                    Inputs.SAME if same(self._fixed[cell], self._saved(cell)) else Inputs.CHANGED
                )
            elif self._has_formula(cell):
                found |= self.inputs(cell)
        return found

    def _cells(self, area: Area) -> list[Address]:
        filled = [area.first] if area.first == area.last else self._sheets.filled(area)
        return [Address(area.sheet, at) for at in filled]

    def _value_now(self, cell: Address) -> Value:
        if cell in self._fixed:
            return self._fixed[cell]
        if not self._has_formula(cell):
            return self._saved(cell)
        if (value := self.result(cell)) is None:
            raise Incalculable
        return value

    def _block(self, value_of: Callable[[Address], Value], area: Area) -> Block:
        (top, left), (bottom, right) = area.first, area.last
        values = {(c.at[0] - top, c.at[1] - left): value_of(c) for c in self._cells(area)}
        return Block(values, bottom - top + 1, right - left + 1)

    def _row(self, call: Call, home: Address) -> int:
        match call.arguments:
            case ():
                return home.at[0]
            case (Reference(text),):
                return self._sheets.area(text, home).first[0]
        raise Incalculable

    def _evaluate(self, node: Node, home: Address, block: Callable[[Area], Block]) -> Argument:
        if isinstance(node, Reference):
            return block(self._sheets.area(node.text, home))
        if not isinstance(node, Call):
            return node
        evaluate = partial(self._evaluate, home=home, block=block)
        try:
            if node.name == "IF":
                test, *branches = (*node.arguments, False)
                return evaluate(branches[0 if number(evaluate(test)) else 1])
            if node.name == "IFERROR":
                return evaluate(node.arguments[0])
            if node.name == "ROW":
                return float(self._row(node, home))
            value = self._functions[node.name](*map(evaluate, node.arguments))
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            raise Incalculable from None  # An unknown function, or arguments that do not suit it.
        return float(value) if type(value) is int else value
