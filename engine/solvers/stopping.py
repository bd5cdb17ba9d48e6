"""When a search ends."""

import threading
import time
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Stop:
    """A search ends at the first of its limits, or when any thread calls `cancel`.

    With neither limit, a search that cannot prove its front runs until it is cancelled.
    With `settle_within`, it goes on past `seconds` until its front has settled, but for no more
    than so many seconds in all.
    """

    seconds: float | None = None
    iterations: int | None = None
    _cancelled: threading.Event = field(default_factory=threading.Event, repr=False, compare=False)
    settle_within: float | None = field(default=None, kw_only=True)

    def cancel(self) -> None:
        self._cancelled.set()

    @property
    def cancelled(self) -> bool:
        return self._cancelled.is_set()


class Budget:
    """One run's account against a `Stop`."""

    def __init__(self, stop: Stop) -> None:
        self.stop = stop
        self.iterations = 0
        self.settled = False
        """Whether the front has all but stopped growing."""
        self._began = time.perf_counter()

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._began

    @property
    def extended(self) -> bool:
        """Whether it has used its seconds, and only goes on until the front has settled."""
        usual = self.stop.seconds
        return usual is not None and usual <= self.seconds < (self.stop.settle_within or 0)

    def has_time(self, share: float = 1.0) -> bool:
        """Whether it is neither cancelled nor past this share of its seconds."""
        limit = self.stop.seconds
        if self.stop.settle_within is not None:
            limit = max(limit or 0, 0 if self.settled else self.stop.settle_within)
        return not self.stop.cancelled and (limit is None or self.seconds < share * limit)

    @property
    def spent(self) -> bool:
        limit = self.stop.iterations
        return not self.has_time() or (limit is not None and self.iterations >= limit)

    @property
    def share_used(self) -> float:
        """From 0 to 1: how near the nearest limit is."""
        used = (self.seconds, self.stop.seconds), (self.iterations, self.stop.iterations)
        return min(1.0, max((done / limit for done, limit in used if limit), default=0.0))
