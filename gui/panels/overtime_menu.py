"""Menu entries that rule out the overtime of a day, or of a person."""

from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from functools import partial

from PySide6.QtWidgets import QMenu

from recrew.engine.analysis.overtime import OvertimeWorked
from recrew.engine.messages import tr
from recrew.engine.model.plan import NoOvertime
from recrew.engine.model.units import Stretch
from recrew.gui.panels.actions import PlanEditor
from recrew.gui.services.icons import icon
from recrew.gui.widgets import plain
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.calendars.working_periods import midnight
from recrew.io.text.stretches import day_text

_MOST_LISTED = 8


def add_rule_outs(
    menu: QMenu, editor: PlanEditor, calendar: Calendar, worked: Sequence[OvertimeWorked]
) -> None:
    days = {
        tr("No overtime on {day}", day=day_text(day)): NoOvertime(during=during)
        for day, during in _days(calendar, (each.stretch for each in worked)).items()
    }
    names = (name for each in worked for name in each.workers)
    people = {tr("No overtime for {name}", name=name): NoOvertime(name) for name in names}
    for rules, others in (days, tr("Other days")), (people, tr("Other people")):
        menu.addSeparator()
        target = menu
        for at, (text, rule) in enumerate(rules.items()):
            if at == _MOST_LISTED:
                target = menu.addMenu(others)
            rule_out = partial(editor.rule_out_overtime, rule)
            target.addAction(icon("no-overtime"), plain.caption(text), rule_out)


def _days(calendar: Calendar, stretches: Iterable[Stretch]) -> dict[date, Stretch]:
    """Each is ruled out whole, and on into the night where the overtime passes midnight."""
    days: dict[date, Stretch] = {}
    for start, until in stretches:
        day = calendar.wall_at(start).date()
        whole = (calendar.clock_at(midnight(each)) for each in (day, day + timedelta(days=1)))
        first, last = days.get(day) or whole
        days[day] = Stretch(first, max(last, until))
    return days
