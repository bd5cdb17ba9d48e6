"""`recrew check`: what was read, and every problem found."""

from argparse import Namespace
from collections import Counter

from recrew.engine.instance.checks.lock_checks import lock_faults
from recrew.engine.instance.problem import Problem
from recrew.engine.messages import tr
from recrew.engine.model.faults import refuse
from recrew.engine.rescheduling.conflicts import baseline_conflicts, conflicts
from recrew.engine.rescheduling.right_shift import if_nothing_changes
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.io.book import Book
from recrew.io.calendars.shop_calendar import HOUR, OvertimeOffer
from recrew.io.commands.console import show, table, tell
from recrew.io.commands.inputs import load
from recrew.io.commands.listing import inferred_now_note, situation_lines
from recrew.io.text.phrasing import Phrasing, commas, number, weekday_name
from recrew.io.text.reading_summary import reading_summary

_ITERATIONS = 8


def run(options: Namespace) -> int:
    book = load(options, lambda *lines: show(*lines, ""))
    situation = situate(book.plan)
    tell(*filter(None, [inferred_now_note(book, situation)]))
    show(reading_summary(book), "")
    show(*_counts(book, situation), "", *_projects(book, situation), "")
    show(*situation_lines(book, situation), "")
    refuse(lock_faults(Problem(situation)))
    _try_a_repair(situation)
    if found := baseline_conflicts(situation):
        show(tr("The plan as written has conflicts, which “recrew solve” repairs:"))
        show(*(f"  {conflict}" for conflict in found))
        show(tr("To keep its overlaps as planned, add --answer overlaps=keep."))
    else:
        show(tr("No problems found."))
    return 0


def _try_a_repair(situation: Situation) -> None:
    """Raises what `solve` would. Only a search shows whether what waiting leaves can be mended."""
    if conflicts(situation, if_nothing_changes(situation)):
        from recrew.engine import Stop, solve  # It loads numba.

        solve(situation, Stop(iterations=_ITERATIONS))


def _counts(book: Book, situation: Situation) -> list[str]:
    plan, say = book.plan, Phrasing.of(book)
    facts = {
        tr("Operations"): len(plan.operations),
        tr("Durations"): sum(len(operation.ways) for operation in plan.operations),
        tr("Workers"): len(plan.workers),
        tr("Stations"): len(plan.station_capacities),
        tr("Known absences"): len(plan.absences),
        **_floor_counts(book),
        tr("Earlier reschedules"): len(plan.history),
        tr("Times"): tr("dates and working hours") if book.calendar else tr("plain numbers"),
        tr("Start"): say.start(plan.start),
        tr("Planned cost"): say.money(situation.baseline.spending),
    }
    return table([[name, str(fact)] for name, fact in facts.items() if fact])


def _floor_counts(book: Book) -> dict[str, object]:
    plan, calendar = book.plan, book.calendar
    workers, operations = plan.workers, plan.operations
    shifts = Counter(worker.shift for worker in workers if worker.shift)
    offers = calendar.overtime if calendar else ()
    return {
        tr("Known breakdowns"): len(plan.breakdowns),
        tr("Workers by shift"): commas(f"{name} {count}" for name, count in shifts.items()),
        tr("Days on the roster"): len(calendar.roster) if calendar else 0,
        tr("Overtime on offer"): commas(map(_offer_text, offers)),
        tr("Overtime limits"): sum(worker.overtime_limit is not None for worker in workers),
        tr("Skills needed"): commas(sorted({name for op in operations for name, _ in op.skills})),
        tr("Station capacities"): commas(
            f"{each.name} ×{each.capacity}" for each in plan.stations if each.capacity != 1
        ),
        tr("Elapsed durations"): sum(any(way.elapsed for way in op.ways) for op in operations),
        tr("Elapsed lags"): sum(link.elapsed for op in operations for link in op.links),
        tr("Deadlines"): sum(operation.deadline is not None for operation in operations),
    }


def _offer_text(offer: OvertimeOffer) -> str:
    """`Mon–Fri 18:00–21:00 ×1.5`."""
    days = sorted(offer.days)
    is_run = len(days) > 2 and days[-1] - days[0] == len(days) - 1
    names = map(weekday_name, (days[0], days[-1]) if is_run else days)
    hours = "–".join(f"{each // HOUR % 24:02}:{each // 60 % 60:02}" for each in offer.hours)
    parts = offer.shift, ("–" if is_run else "/").join(names), hours, f"×{number(offer.pay)}"
    return " ".join(filter(None, parts))


def _projects(book: Book, situation: Situation) -> list[str]:
    say, finishes = Phrasing.of(book), situation.baseline.finishes
    rows = [
        [
            project.name,
            say.finish(finishes[project.name]) if project.name in finishes else "",
            say.finish(project.due),
            "" if project.late_penalty is None else say.money(project.late_penalty),
        ]
        for project in book.plan.projects
    ]
    return table([[tr("Project"), tr("Planned finish"), tr("Due"), tr("Late penalty")], *rows])
