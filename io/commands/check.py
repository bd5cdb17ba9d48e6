"""`recrew check`: what was read, and every problem found."""

from argparse import Namespace

from recrew.engine.instance.lock_checks import plain_lock_faults
from recrew.engine.instance.problem import Problem
from recrew.engine.messages import tr
from recrew.engine.model.faults import refuse
from recrew.engine.rescheduling.conflicts import baseline_conflicts
from recrew.engine.rescheduling.situation import Situation, situate
from recrew.io.book import Book
from recrew.io.commands.console import show, table
from recrew.io.commands.inputs import load
from recrew.io.commands.listing import situation_lines
from recrew.io.text.phrasing import Phrasing
from recrew.io.text.reading_summary import reading_summary


def run(options: Namespace) -> int:
    book = load(options)
    situation = situate(book.plan)
    show(reading_summary(book), "")
    show(*_counts(book, situation), "", *_projects(book, situation), "")
    show(*situation_lines(book, situation), "")
    refuse(plain_lock_faults(Problem(situation)))
    if found := baseline_conflicts(situation):
        show(tr("The plan as written has conflicts, which “recrew solve” repairs:"))
        show(*(f"  {conflict}" for conflict in found))
        show(tr("To keep its overlaps as planned, add --answer overlaps=keep."))
    else:
        show(tr("No problems found."))
    return 0


def _counts(book: Book, situation: Situation) -> list[str]:
    plan, say = book.plan, Phrasing.of(book)
    facts = {
        tr("Operations"): len(plan.operations),
        tr("Durations"): sum(len(operation.ways) for operation in plan.operations),
        tr("Workers"): len(plan.workers),
        tr("Stations"): len({operation.station for operation in plan.operations} - {""}),
        tr("Known absences"): len(plan.absences),
        tr("Earlier reschedules"): len(plan.history),
        tr("Times"): tr("dates and working hours") if book.calendar else tr("plain numbers"),
        tr("Start"): say.start(plan.start),
        tr("Planned cost"): say.money(situation.baseline.cost),
    }
    return table([[name, str(fact)] for name, fact in facts.items() if fact])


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
