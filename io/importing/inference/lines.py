"""How many jobs a line, a work centre or a department takes at once, where no sheet says so."""

from collections import defaultdict
from dataclasses import replace
from itertools import accumulate

from recrew.engine.messages import Message
from recrew.engine.model.plan import Plan, Station
from recrew.engine.model.units import Time
from recrew.io.importing.cells.source import Source
from recrew.io.schema.keywords import hint_in
from recrew.io.schema.titles import field_named
from recrew.io.text.phrasing import listed


def settle_lines(plan: Plan, source: Source) -> Plan:
    """Each takes as many as the baseline shows. A machine or a bay takes one, and is left alone."""
    sheet = source["operations"]
    title = sheet.header.titles.get(sheet.columns.get("station", -1), "")
    named = field_named("operations", title)
    is_machine = hint_in(title) == "station" or (named and named[0] == "station")
    if "station" not in sheet or is_machine or source["stations"].rows or not source.is_foreign:
        return plan
    steps: dict[str, list[tuple[Time, int]]] = defaultdict(list)
    for each in plan.operations:
        finish = plan.planned_finish(each)
        for name in each.stations if finish > each.start else ():
            steps[name] += [(each.start, 1), (finish, -1)]
    peaks = {name: max(accumulate(step for _, step in sorted(x))) for name, x in steps.items()}
    pools = {each.name for each in plan.stations}
    lines = tuple(Station(x, peak) for x, peak in peaks.items() if peak > 1 and x not in pools)
    if not lines:
        return plan
    message = Message(
        "These can carry several operations at once, as the plan shows: {names}.",
        names=listed([line.name for line in lines]),
    )
    source.report.note(sheet.header_place("station"), message, major=True)
    return replace(plan, stations=plan.stations + lines)
