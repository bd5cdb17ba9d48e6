"""One stage of the labelling algorithm. A label is a partial schedule's cost and deviation.

The starts of the next stage are swept in order of time. The labels that each arc brings are merged
into those that are waiting, and the dominated ones drop out.
"""

from typing import NamedTuple

from recrew.engine.compilation.decorators import inlined, kernel
from recrew.engine.instance.records import NEVER, Int32, Ints, Record, Records
from recrew.engine.solvers.exact.calendars.stages import Arc


class Label(Record):
    cost: int
    deviation: int
    tie_break: int
    parent: Int32
    """Its label at the stage before."""
    arc: Int32
    """What it took there."""


class Node(Record):
    """A start of a stage."""

    lateness: int
    """The least that the rest of the chain adds from here; likewise the next two."""
    cost: int
    deviation: int
    arrivals_to: int
    """The arcs that lead here end at this number, and begin where the last node's end."""
    labels_from: int
    """Those that can start here, by rising cost."""
    labels_to: int


class LabelCursor(Record):
    node: int
    labels: int
    waiting: int
    side: int


class LabelSweep(NamedTuple):
    arcs: Records[Arc]
    """By the node to which they lead."""
    origins: Ints
    """By arc: the node from which it leaves."""
    sources: Records[Node]
    targets: Records[Node]
    labels: Records[Label]
    """Of all stages."""
    waiting: tuple[Records[Label], Records[Label]]
    """Those that are ready by now, and a spare to merge into."""
    known: Ints
    """The known front's points, by rising cost."""
    cursor: Records[LabelCursor]


@kernel
def sweep_labels(sweep: LabelSweep, effort: int) -> bool:
    """Go on until the last node, or until so many labels are handled. False if there is no room."""
    cursor, targets = sweep.cursor[0], sweep.targets
    while cursor.node < len(targets) and effort > 0:
        node, first = targets[cursor.node], 0
        if cursor.node:
            first = targets[cursor.node - 1].arrivals_to
            if node.lateness != targets[cursor.node - 1].lateness:
                cursor.waiting = 0  # To wait any longer would add lateness.
        for number in range(first, node.arrivals_to):
            if not _merge(sweep, number):
                return False
            effort -= cursor.waiting
        if cursor.labels + cursor.waiting > len(sweep.labels):
            return False
        _keep_promising(sweep, node)
        effort -= cursor.waiting + 1
        cursor.node += 1
    return True


@inlined
def _merge(sweep: LabelSweep, number: int) -> bool:
    cursor, arc, source = sweep.cursor[0], sweep.arcs[number], sweep.sources[sweep.origins[number]]
    waiting, merged = sweep.waiting[cursor.side], sweep.waiting[1 - cursor.side]
    old, new, count, lowest = 0, source.labels_from, 0, NEVER
    if cursor.waiting + source.labels_to - new >= len(merged):
        return False
    while old < cursor.waiting or new < source.labels_to:
        label = merged[count]
        if new < source.labels_to:
            parent = sweep.labels[new]
            label.cost, label.deviation = parent.cost + arc.cost, parent.deviation + arc.deviation
            label.tie_break, label.parent, label.arc = parent.tie_break + arc.tie_break, new, number
        if new == source.labels_to or (old < cursor.waiting and not _precedes(label, waiting[old])):
            merged[count], old = waiting[old], old + 1
        else:
            new += 1
        if label.deviation < lowest:
            count, lowest = count + 1, label.deviation
    cursor.waiting, cursor.side = count, 1 - cursor.side
    return True


@inlined
def _precedes(one: Label, other: Label) -> bool:
    mine = one.cost, one.deviation, one.tie_break
    return bool(mine < (other.cost, other.deviation, other.tie_break))


@inlined
def _keep_promising(sweep: LabelSweep, node: Node) -> None:
    """Drop those whose best end a known point beats, and list the others as the node's labels."""
    cursor, known, cheaper, kept = sweep.cursor[0], sweep.known, 0, 0
    waiting, node.labels_from = sweep.waiting[cursor.side], cursor.labels
    for at in range(cursor.waiting):
        cost, deviation = waiting[at].cost + node.cost, waiting[at].deviation + node.deviation
        while cheaper < len(known) and known[cheaper, 0] <= cost:
            cheaper += 1
        # A point that is known already goes on, since it may keep more of the planned people.
        if not cheaper or known[cheaper - 1, 1] >= deviation + (known[cheaper - 1, 0] < cost):
            sweep.labels[cursor.labels + kept] = waiting[kept] = waiting[at]
            kept += 1
    cursor.waiting = kept
    node.labels_to = cursor.labels = cursor.labels + kept
