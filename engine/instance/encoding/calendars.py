"""Turns the hours of workers and stations into a `Timeline`."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recrew.engine.instance.encoding.grid import Grid
from recrew.engine.instance.encoding.open_operations import OpenOperations
from recrew.engine.instance.records import NONE, Flags, Floats, Ints
from recrew.engine.instance.timeline import APART, OFF, ON_SHIFT, SHOP, Segment, Timeline
from recrew.engine.model.hours.availability import TimeOff
from recrew.engine.model.hours.shop_hours import Offer
from recrew.engine.model.hours.timetable import Timetable
from recrew.engine.model.operation import Resource

_BUCKETS_PER_SEGMENT = 8
"""Enough that a tick's bucket nearly always names its segment."""


class _Calendar(NamedTuple):
    regular: Timetable | None
    """None for always."""
    offers: tuple[Offer, ...] = ()
    pauses: tuple[TimeOff, ...] = ()
    """Longer time off is not here: work may not span it, so it changes no finish."""


class CalendarEncoder:
    def __init__(
        self, operations: OpenOperations, grid: Grid, resources: Sequence[Resource]
    ) -> None:
        self._open, self._grid = operations, grid
        self._calendars = {_Calendar(grid.on_clock.hours.shop if grid.on_clock else None): SHOP}
        self.numbers = {x: self._number(self._calendar(x)) for x in resources}
        """Each resource's calendar."""
        workers = (self._calendar(Resource(False, each.name)) for each in operations.workers)
        shifts = [self._number(_Calendar(x)) for x in dict.fromkeys(x.regular for x in workers)]
        self.shifts = np.array(shifts if len(shifts) == 1 else [SHOP, *shifts], np.int64)
        has_limits = any(worker.overtime_limit for worker in operations.plan.workers)
        hours = grid.on_clock.hours if grid.on_clock and has_limits else None
        self.months = hours.months_between(grid.now, grid.until) if hours else []
        """When each begins, after now's. They matter only to monthly limits."""

    def encode(self) -> Timeline:
        grid = self._grid
        months = np.array([grid.tick(clock) for clock in self.months], np.int64)
        layers = [list(self._layers(calendar)) for calendar in self._calendars]
        edges = [own for calendar in layers for own, _ in calendar]
        starts = np.unique(np.concatenate([[0, grid.horizon], months, *edges]))
        presence = np.full((len(starts), len(layers)), OFF, np.int32)
        for number, calendar in enumerate(layers):
            for own, value in calendar:
                presence[np.searchsorted(own, starts, "right") % 2 == 1, number] = value
        hours = np.zeros((len(layers), len(starts) + 1), np.int64)
        hours[:, 1:] = np.cumsum((presence.T == ON_SHIFT) * np.diff(starts, append=starts[-1]), 1)
        segments = Segment.zeros(len(starts))
        segments["start"], segments["worked"] = starts, hours[SHOP, :-1]
        segments["shop_open"] = presence[:, SHOP] == ON_SHIFT
        segments["month"] = np.searchsorted(months, starts, "right")
        shift = (grid.horizon // (_BUCKETS_PER_SEGMENT * len(starts))).bit_length()
        ticks, step = np.arange((grid.horizon >> shift) + 1) << shift, grid.ticks(grid.step)
        return Timeline(
            segments=segments,
            presence=presence,
            hours=hours,
            common=_common(hours),
            buckets=np.searchsorted(starts, ticks, "right") - 1,
            bucket_shift=shift,
            horizon=grid.horizon,
            grid_step=step,
            grid_offset=grid.ticks(-grid.now % grid.step) % step,
            shift_wait=max(_usual_wait(hours, int(each)) for each in self.shifts),
            pay_unit=grid.pay_unit,
            shift_pay=grid.shift_pay,
            is_flat=not grid.on_clock,
            has_overtime=bool((presence > ON_SHIFT).any()),
        )

    def in_shift(self, timeline: Timeline, calendars: Ints) -> Flags:
        """By shift and worker, given the workers' calendars: whether they work most of it."""
        shared = _shared_hours(timeline.hours)[self.shifts][:, calendars]
        within: Flags = np.ascontiguousarray(2 * shared > timeline.hours[self.shifts, -1:])
        within[0] = True
        return within

    def _number(self, calendar: _Calendar) -> int:
        return self._calendars.setdefault(calendar, len(self._calendars))

    def _calendar(self, resource: Resource) -> _Calendar:
        listed = self._open.timing.time_off.get(resource, ())
        pauses = tuple(off for off in listed if off.pauses and off.until > self._grid.now)
        if resource.is_station or not self._grid.on_clock:
            return _Calendar(None, (), pauses)
        availability, name = self._grid.on_clock.availability, resource.name
        return _Calendar(availability.own_hours(name), availability.offers(name), pauses)

    def _layers(self, calendar: _Calendar) -> Iterator[tuple[Ints, int]]:
        """Edges, with the presence between them. A later layer covers an earlier one."""
        grid, regular = self._grid, calendar.regular
        for offer in calendar.offers:
            yield grid.edges(offer.hours), 1 + int(offer.pay * grid.pay_unit)
        yield np.array([0, grid.horizon]) if regular is None else grid.edges(regular), ON_SHIFT
        for off in calendar.pauses:
            yield np.clip([grid.tick(off.start), grid.tick(off.until)], 0, grid.horizon), OFF


def _shared_hours(hours: Ints) -> Floats:
    """By two calendars: the ticks in which both are on shift."""
    lengths = np.diff(hours).astype(float)
    shared: Floats = lengths @ (lengths > 0).T
    return shared


def _common(hours: Ints) -> NDArray[np.int16]:
    shared, numbers = _shared_hours(hours), np.arange(len(hours))
    within = shared == shared.diagonal()[:, None]
    conditions = [shared == 0, within, within.T]
    return np.select(conditions, [APART, numbers[:, None], numbers], NONE).astype(np.int16, "C")


def _usual_wait(hours: Ints, calendar: int) -> int:
    """The median of the shop's working time between one of a calendar's shifts and its next."""
    on_shift = np.flatnonzero(np.diff(hours[calendar]))
    waits = hours[SHOP, on_shift[1:]] - hours[SHOP, on_shift[:-1] + 1]
    return int(np.median(waits[waits > 0])) if waits.any() else 0
