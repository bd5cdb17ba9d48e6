"""Where a bar pauses. It is worked out only for bars that are drawn wide enough to show it."""

from recrew.engine.analysis.work_periods import advancing, without
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.hours.timing import Timing
from recrew.engine.model.plan import Operation
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key, Stretch

_LONGEST_BREAK = 2
"""The shop's own rests of up to so many hours, such as lunch, are not worth showing."""


class Pauses:
    def __init__(self, timing: Timing, shop: Timetable, baseline: Schedule) -> None:
        self._timing, self._shop, self._baseline = timing, shop, baseline
        self._known: dict[Key, list[tuple[Assignment, list[Stretch]]]] = {}

    def of(self, operation: Operation, assigned: Assignment) -> list[Stretch]:
        known = self._known.setdefault(operation.key, [])
        found = next((pauses for each, pauses in known if each is assigned), None)
        if found is None:
            found = self._find(operation, assigned)
            known[:] = [*known[-4:], (assigned, found)]
        return found

    def in_shop_hours(self, operation: Operation, assigned: Assignment) -> list[Stretch]:
        """Those while the shop is at work: for the crew's own hours, an absence or a breakdown."""
        return [part for x in self.of(operation, assigned) for part in self._shop.between(*x)]

    def _find(self, operation: Operation, assigned: Assignment) -> list[Stretch]:
        span, shop = self._timing.span(assigned), self._shop
        # The baseline knows nothing of the pending absences and breakdowns.
        key, baseline = operation.key, self._baseline
        is_planned = key in baseline.plan.index and baseline[key] is assigned
        timing = baseline.plan.timing if is_planned else self._timing
        worked = advancing(timing, operation, assigned) if timing.hours else shop.between(*span)
        gaps = without([span], worked)
        return [gap for gap in gaps if gap.length > _LONGEST_BREAK or shop.hours_in(*gap)]
