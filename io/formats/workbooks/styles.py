"""What a cell's style says about its value and its row."""

from dataclasses import dataclass

from recrew.io.formats.grid import Row
from recrew.io.formats.number_formats import Conversion


@dataclass(slots=True)
class Style:
    convert: Conversion | None = None
    indent: int = 0
    bold: bool = False

    def mark(self, row: Row) -> None:
        """For a row that has text in this style."""
        row.indent = max(row.indent, self.indent)
        row.bold |= self.bold


PLAIN = Style()
