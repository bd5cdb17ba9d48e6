"""What a right-click on a Gantt chart offers for the selected operation, or for a worker."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from recrew.engine.disruptions import Absence, Delay, DueChange, ExtraWork, ProcessChange, Rework
from recrew.engine.messages import tr
from recrew.gui.dialogs.disruptions.pages import kind_names
from recrew.gui.shell.actions import Actions
from recrew.gui.state.session import Session
from recrew.gui.widgets import plain
from recrew.gui.widgets.fields import operation_title


def bar_menu(parent: QWidget, session: Session, commands: Actions, worker: str | None) -> QMenu:
    menu, record = QMenu(parent), commands.editor.record
    plan, key = session.document.book.plan, session.operation
    crew = session.proposal.schedule[key].crew if key and session.proposal else ()
    # Extra work, and the rest of a split operation, join the plan only once they are accepted.
    in_plan = key is not None and key in plan.index
    if key and in_plan:
        menu.addAction(plain.caption(operation_title(plan, key))).setEnabled(False)
        for kind in (Delay, Rework, ProcessChange, ExtraWork, DueChange):
            menu.addAction(f"{kind_names()[kind][0]}…", partial(record, kind))
    else:
        menu.addAction(commands.record)
    for name in [worker] if worker in plan.roster else crew:
        text = plain.caption(tr("{name} is away…", name=name))
        menu.addAction(text, partial(record, Absence, name))
    menu.addSeparator()
    if in_plan:
        menu.addActions([commands.progress, commands.lock])
    if key:
        menu.addAction(commands.by_hand)
    menu.addSeparator()
    menu.addAction(commands.gantt_picture)
    return menu
