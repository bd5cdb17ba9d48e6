"""A header whose columns are being assigned, with the evidence for each."""

from collections.abc import Mapping

from recrew.io.importing.detection.contents import ColumnContents
from recrew.io.importing.detection.headers import Header
from recrew.io.schema.keywords import hint_in


class ColumnAssignment:
    def __init__(self, header: Header, contents: Mapping[int, ColumnContents]) -> None:
        self.header, self.contents = header, contents
        self.hints = {at: hint_in(header.titles.get(at, "")) for at in contents}

    def of(self, name: str) -> ColumnContents | None:
        return self.contents.get(self.header.columns.get(name, -1))

    def free(self) -> list[ColumnContents]:
        header = self.header
        taken = {*header.columns.values(), *header.aids.values(), *header.guessed.values()}
        return [each for at, each in sorted(self.contents.items()) if at not in taken and each]

    @property
    def half_full(self) -> int:
        """Half as many cells as the fullest column has."""
        return max(map(len, self.contents.values()), default=0) // 2
