"""Splits a running operation that loses a worker."""

from dataclasses import replace
from fractions import Fraction

from recrew.engine.model.plan import Link, Status, Way
from recrew.engine.model.revision import Revision
from recrew.engine.model.units import MONEY_STEP, Key, Time, snap


def split(revision: Revision, key: Key, moment: Time) -> Key:
    """End the operation at `moment`, and add the rest as an operation whose key is returned."""
    whole, way, step = revision.operations[key], revision.planned_way(key), revision.time_step
    remaining = revision.finish(key) - moment
    share = remaining / way.duration
    rest = replace(
        whole,
        key=revision.new_key(key),
        start=moment,
        earliest_start=moment,
        ways=tuple(_part(w, share, step) for w in whole.ways if w.method == whole.method),
        links=(Link(key), *(link for link in whole.links if link.kind.to_finish)),
        progress=None,
        lock=replace(whole.lock, crew=None, method="", start=None),
        original=None,
        continues=key.id,
    )
    done = replace(
        way,
        duration=way.duration - remaining,
        extra_cost=way.extra_cost - _part(way, share, step).extra_cost,
    )
    _hand_over_finish(revision, key, rest.key)
    links = tuple(link for link in whole.links if not link.kind.to_finish)
    # Still marked as started, the first part would be stretched to every later now.
    progress = whole.progress
    if progress and moment <= revision.now:
        progress = replace(progress, status=Status.DONE)
    revision.operations[key] = replace(whole, ways=(done,), links=links, progress=progress)
    revision.add(rest, after=key)
    return rest.key


def _part(way: Way, share: Fraction, step: Time) -> Way:
    return replace(
        way,
        duration=snap(way.duration * share, step),
        extra_cost=snap(way.extra_cost * share, MONEY_STEP),
    )


def _hand_over_finish(revision: Revision, old: Key, new: Key) -> None:
    for key, operation in revision.operations.items():
        if any(link.predecessor == old for link in operation.links):
            links = tuple(
                replace(link, predecessor=new)
                if link.predecessor == old and link.kind.from_finish
                else link
                for link in operation.links
            )
            revision.operations[key] = replace(operation, links=links)
