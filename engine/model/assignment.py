"""When, how and by whom one operation is done."""

from dataclasses import dataclass, field
from functools import cached_property

from recrew.engine.model.hours.instant import TimedRecord
from recrew.engine.model.operation import Operation, Way
from recrew.engine.model.units import Stretch, Time


@dataclass(frozen=True)
class Assignment(TimedRecord):
    """An operation's start, crew and way. `Timing.assign` works out the finish that fits them."""

    start: Time
    crew: tuple[str, ...]
    way: Way
    end: Time | None = field(default=None, hash=False, metadata={"read_as": "finish"})
    """The finish, where it need not be the start plus the duration. Read `finish`."""
    overtime: tuple[Stretch, ...] = ()
    """What it works outside its crew's common hours, earliest first."""

    @cached_property
    def finish(self) -> Time:
        return self.start + self.way.duration if self.end is None else self.end

    def changes_crew(self, operation: Operation) -> bool:
        """Whether the people or the method differ from the baseline, which new work lacks."""
        return not operation.is_new and (
            self.way.method != operation.method or set(self.crew) != set(operation.crew)
        )
