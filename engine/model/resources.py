"""Workers and stations as what they are to a schedule: renewable resources."""

from typing import NamedTuple

from recrew.engine.model.plan import Operation


class Resource(NamedTuple):
    is_station: bool
    name: str


def resources_of(operation: Operation, crew: tuple[str, ...]) -> list[Resource]:
    """Who and what an operation keeps busy."""
    station = [Resource(True, operation.station)] if operation.station else []
    return [*(Resource(False, name) for name in crew), *station]
