"""What estimated durations rest on."""

from collections.abc import Mapping
from dataclasses import dataclass

from recrew.engine.model.operation import Makeup


@dataclass(frozen=True)
class Assumptions:
    """A crew's speed is e₁ + r·e₂ + r²·e₃ + …: its efficiencies, best first, with r = `returns`."""

    efficiency: Mapping[str, float]
    """Each grade's speed, relative to the others. A grade left out has 1."""
    smallest_crew: int = 1
    largest_crew: int = 4
    """The size of an operation's known crew is always allowed, whatever these two limits."""
    returns: float = 0.7
    """Each further person adds this share of what the one before added; 1 is no loss."""
    keep_grades: bool = True
    """Whether a crew keeps at least one of each grade that the known crew has."""

    def __post_init__(self) -> None:
        if not 1 <= self.smallest_crew <= self.largest_crew:
            raise ValueError("crew sizes must satisfy 1 <= smallest_crew <= largest_crew")
        if not 0 < self.returns <= 1 or min(self.efficiency.values(), default=1) <= 0:
            raise ValueError("returns must lie in (0, 1], and every efficiency above 0")

    def speed(self, makeup: Makeup) -> float:
        grades = (grade for grade, count in makeup for _ in range(count))
        people = sorted((self.efficiency.get(grade, 1) for grade in grades), reverse=True)
        return sum(efficiency * self.returns**at for at, efficiency in enumerate(people))
