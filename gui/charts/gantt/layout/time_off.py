"""What keeps work off a row: absences, breakdowns, departures, and a worker's own off hours."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from recrew.engine.messages import tr
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.plan import Worker
from recrew.engine.model.resources import Downtime, Unavailability
from recrew.gui.charts.clock_scale import ClockScale
from recrew.gui.charts.gantt.layout.chart_model import ChartModel
from recrew.gui.charts.gantt.layout.period_text import period_text
from recrew.gui.charts.gantt.layout.scene import Band, Span

_NEVER = 1e9


class TimeOff:
    def __init__(self, model: ChartModel) -> None:
        self._model, self._plan = model, model.situation.revised
        self._off_shift: dict[Timetable, list[Span]] = {}

    def of_worker(self, worker: Worker) -> list[Band]:
        heading = tr("{name} is away", name=worker.name)
        absences = self._absences[worker.name]
        bands = [self._band(each, tr("Away"), heading) for each in absences]
        if worker.leaves is not None:
            when = self._model.phrasing.start(worker.leaves)
            tip = tr("{name} is gone from {time}", name=worker.name, time=when)
            bands.append(Band(self._model.scale.moment(worker.leaves), _NEVER, tr("Gone"), tip))
        return bands

    def of_station(self, name: str) -> list[Band]:
        heading = tr("{name} is out of use", name=name)
        return [self._band(each, tr("Out of use"), heading) for each in self._breakdowns[name]]

    def off_shift(self, worker: Worker) -> Sequence[Span]:
        """The shop's hours that are not the worker's own."""
        timing, scale = self._model.timing, self._model.scale
        if not (timing.hours and isinstance(scale, ClockScale)):
            return ()
        own = timing.hours.of(worker).regular
        if own not in self._off_shift:
            self._off_shift[own] = scale.spans_of(timing.hours.shop - own)
        return self._off_shift[own]

    @cached_property
    def _breakdowns(self) -> dict[str, list[Downtime]]:
        by_station = defaultdict(list)
        for each in self._plan.breakdowns:
            by_station[each.station].append(each)
        return by_station

    @cached_property
    def _absences(self) -> dict[str, list[Unavailability]]:
        """On the wall clock, one in the evening counts too: it rules out overtime."""
        timing, by_worker = self._model.timing, defaultdict(list)
        for each in self._plan.absences:
            if timing.start_clock(each.start) < timing.finish_clock(each.until):
                by_worker[each.worker].append(each)
        return by_worker

    def _band(self, off: Unavailability | Downtime, label: str, heading: str) -> Band:
        period = period_text(self._model.phrasing, off.start, off.until)
        tip = f"{heading}\n{period}\n{off.note}".strip()
        return Band(*self._model.span(off.start, off.until), label, tip)
