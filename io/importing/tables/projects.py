"""Reads the projects, with their due dates and penalties."""

from collections.abc import Sequence

from recrew.engine.messages import Message
from recrew.engine.model.plan import Project
from recrew.engine.model.units import ZERO, Time
from recrew.io.importing.cells.amounts import Amounts
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.rows.draft import DraftOperation
from recrew.io.importing.rows.operations import OperationsTable


def read_projects(
    source: Source, listing: OperationsTable, timeline: Timeline, amounts: Amounts
) -> tuple[Project, ...]:
    sheet, operations = source["projects"], source["operations"]
    members: dict[str, list[DraftOperation]] = {}
    for draft in listing.work:
        members.setdefault(draft.key.project, []).append(draft)
    projects: dict[str, Project] = {}
    for row in sheet.rows:
        name = sheet.text(row, "project") or (next(iter(members)) if len(members) == 1 else "")
        if not name:
            sheet.refuse_empty(row, "project")
        elif name in projects:
            message = Message("“{name}” is listed twice.", name=name)
            source.report.problem(
                sheet.place(row, "project"), message, Message("Keep one of the rows.")
            )
        else:
            due = timeline.moment(sheet, row, "due", is_finish=True)
            due = (
                _implied_due(operations, name, members.get(name, ()), timeline)
                if due is None
                else due
            )
            projects[name] = Project(
                name, due, amounts.rate(sheet, row, "late_penalty", timeline.scale)
            )
            if projects[name].late_penalty == 0 and not source.own_format:
                message = Message(
                    "With a penalty of 0, “{name}” may be late at no cost.", name=name
                )
                source.report.note(
                    sheet.place(row, "late_penalty"),
                    message,
                    Message("Clear the cell to make the due date a hard limit."),
                )
    idle = [name for name in projects if name not in members]
    for name, drafts in members.items():
        if name not in projects:
            if idle:
                source.report.problem(
                    operations.place(drafts[0].row, "project"),
                    Message("There is no project “{name}”.", name=name),
                    Message(
                        "Add it to the projects, or correct it: “{other}” has no operations.",
                        other=idle[0],
                    ),
                )
            projects[name] = Project(name, _implied_due(operations, name, drafts, timeline))
    return tuple(projects.values())


def _implied_due(
    sheet: SourceTable, name: str, drafts: Sequence[DraftOperation], timeline: Timeline
) -> Time:
    """From a Due column beside the operations, or else the baseline's finish."""
    given = [timeline.moment(sheet, draft.row, "due", is_finish=True) for draft in drafts]
    if dues := [due for due in given if due is not None]:
        if len(set(dues)) > 1:
            message = Message(
                "“{name}” is due at the latest of its operations' due dates.", name=name
            )
            sheet.report.note(sheet.header_place("due"), message)
        return max(dues)
    message = Message(
        "“{name}” has no due date, so it is due when the plan has it finish.", name=name
    )
    sheet.report.note(sheet.header_place(), message)
    finishes = [(d.start or ZERO) + d.duration if d.finish is None else d.finish for d in drafts]
    deadlines = (timeline.moment(sheet, d.row, "deadline", is_finish=True) for d in drafts)
    return max([*finishes, *filter(None, deadlines)], default=ZERO)
