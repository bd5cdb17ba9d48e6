"""Opens the dialog for each kind of edit, and puts the result on the undo stack."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from recrew.engine.analysis.estimates import drop_estimates
from recrew.engine.disruptions import KnownDisruption, RushOrder
from recrew.engine.messages import Message, tr
from recrew.engine.model.hours.instant import same_time
from recrew.engine.model.plan import Lock, NoOvertime, Wages
from recrew.engine.model.schedule import Schedule
from recrew.engine.model.units import Key, Time
from recrew.engine.rescheduling.conflicts import Conflict
from recrew.engine.rescheduling.manual_edits import edit_manually
from recrew.engine.rescheduling.nearest_start import nearest_start
from recrew.engine.rescheduling.situation import Situation
from recrew.gui.dialogs.conflicts import ConflictsDialog
from recrew.gui.dialogs.disruption import DisruptionDialog
from recrew.gui.dialogs.history import HistoryDialog
from recrew.gui.dialogs.lock import LockDialog
from recrew.gui.dialogs.manual_edit import ManualEditDialog
from recrew.gui.dialogs.now import NowDialog
from recrew.gui.dialogs.progress.dialog import ProgressDialog
from recrew.gui.state.document import ManualSchedule
from recrew.gui.state.levers import Lever
from recrew.gui.state.now import at_clock
from recrew.gui.state.session import Session
from recrew.gui.state.shown_schedule import ShownSchedule
from recrew.gui.widgets import plain
from recrew.gui.widgets.forms.form import PlanDialog, run_dialog
from recrew.gui.widgets.waiting import wait_for
from recrew.io.text.phrasing import paragraph

_MOST_REASONS = 3


class Editor(QObject):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session, self._document = window, session, session.document

    def record(self, kind: type[KnownDisruption] | None = None, worker: str | None = None) -> None:
        dialog = DisruptionDialog(self._window, self._document.current_book)
        dialog.suggest(kind, self._session.operation, worker)
        while self._edit_in(dialog, Message("recording a disruption")) and dialog.wants_another:
            order = dialog.plan.disruptions[-1]
            assert isinstance(order, RushOrder)
            dialog = DisruptionDialog(self._window, self._document.current_book)
            dialog.continue_order(order.project)

    def edit_disruption(self, at: int) -> None:
        dialog = DisruptionDialog(self._window, self._document.current_book, at)
        self._edit_in(dialog, Message("changing a disruption"))

    def remove_disruption(self, at: int) -> None:
        plan = self._document.book.plan
        others = plan.disruptions[:at] + plan.disruptions[at + 1 :]
        self._document.edit(Message("removing a disruption"), replace(plan, disruptions=others))

    def set_now(self) -> None:
        document = self._document
        dialog = NowDialog(self._window, document.current_book, document.clock_applies)
        if run_dialog(dialog):
            book, given = replace(document.book, plan=dialog.plan), dialog.given.isChecked()
            book = at_clock(book) if document.clock_applies and not given else book
            document.edit(Message("setting now"), book, fixes_now=given)

    def keep_overlaps(self, keep: bool) -> None:
        plan = replace(self._document.book.plan, keep_overlaps=keep)
        self._document.edit(Message("the choice about overlaps"), plan)

    def show_conflicts(self, conflicts: Sequence[Conflict]) -> None:
        kept = self._document.book.plan.keep_overlaps
        if run_dialog(ConflictsDialog(self._window, conflicts, kept)):
            self.keep_overlaps(True)

    def allow_early_start(self, allowed: bool) -> None:
        plan = replace(self._document.book.plan, allow_early_start=allowed)
        self._document.edit(Message("the change to early starts"), plan)

    def fix_wages(self, fixed: bool) -> None:
        plan = replace(self._document.book.plan, wages=Wages.FIXED if fixed else Wages.HOURLY)
        self._document.edit(Message("the choice of wages"), plan)

    def stand_in_by_experience(self, only: bool) -> None:
        plan = replace(self._document.book.plan, stand_ins_by_experience=only)
        self._document.edit(Message("the choice of stand-ins"), plan)

    def record_progress(self) -> None:
        dialog = ProgressDialog(self._window, self._document.current_book, self._session.operation)
        self._edit_in(dialog, Message("recording progress"))

    def remove_progress(self, key: Key) -> None:
        plan = self._document.book.plan
        edited = plan.with_operation(replace(plan.operation(key), progress=None))
        self._document.edit(Message("removing progress"), edited)

    def lock(self) -> None:
        if shown := self._session.shown:
            dialog = LockDialog(self._window, shown, self._session.operation)
            self._edit_in(dialog, Message("changing locks"))

    def remove_lock(self, key: Key) -> None:
        plan = self._document.book.plan
        edited = plan.with_operation(replace(plan.operation(key), lock=Lock()))
        self._document.edit(Message("removing locks"), edited)

    def rule_out_overtime(self, rule: NoOvertime) -> None:
        plan = self._document.book.plan
        rules = tuple(dict.fromkeys((*plan.no_overtime, rule)))
        self._document.edit(Message("ruling out overtime"), replace(plan, no_overtime=rules))

    def allow_overtime(self, rule: NoOvertime) -> None:
        plan = self._document.book.plan
        rules = tuple(each for each in plan.no_overtime if each != rule)
        self._document.edit(Message("allowing overtime again"), replace(plan, no_overtime=rules))

    def edit_manually(self) -> None:
        dialog = ManualEditDialog(self._window, self._session.hold(), self._session.operation)
        if run_dialog(dialog) and dialog.schedule is not None:
            self._keep_version(dialog.schedule, dialog.situation)
            self._session.select_operation(dialog.operation.key)

    def move_start(self, key: Key, start: Time) -> None:
        if self._session.shown is None:
            return
        held = self._session.hold()
        edit = wait_for(
            self._window,
            tr("Checking the change…"),
            lambda job: edit_manually(held.impact.situation, held.schedule, key, start),
        )
        why = paragraph(tr("That start cannot work."), *map(str, edit.conflicts[:_MOST_REASONS]))
        if schedule := edit.schedule or self._offer_nearest(held, key, start, why):
            self._keep_version(schedule, edit.interrupted or held.impact.situation)
        else:
            self._session.refused.emit(why)

    def discard_manual_schedule(self) -> None:
        self._document.set_manual_schedule(Message("discarding your version"), None)

    def show_history(self) -> None:
        run_dialog(HistoryDialog(self._window, self._document.book))

    def edit_tables(self, role: str) -> None:
        from recrew.gui.table_editor.editor import TableEditor

        editor = TableEditor(self._document.book, role, self._window)
        if run_dialog(editor):
            self._document.edit(Message("editing tables"), editor.book)

    def estimate(self) -> None:
        from recrew.gui.dialogs.estimate import EstimateDialog

        dialog = EstimateDialog(self._document.book, self._window)
        if run_dialog(dialog):
            self._document.edit(Message("estimating durations"), dialog.plan)

    def use_lever(self, lever: Lever) -> None:
        book = self._document.book
        changed = wait_for(self._window, tr("Checking the change…"), lambda job: lever.apply(book))
        self._document.edit(lever.what, changed)

    def drop_estimates(self) -> None:
        self._document.edit(Message("removing estimates"), drop_estimates(self._document.book.plan))

    def value_due_date(self) -> None:
        from recrew.gui.dialogs.time_cost import TimeCostDialog

        impact, front = self._session.search.impact, self._session.search.front
        assert impact is not None
        situation = front.situation if front else impact.situation  # It may have cover.
        dialog = TimeCostDialog(impact.book, situation, self._window, front)
        if run_dialog(dialog) and (change := dialog.due_change):
            plan = impact.book.plan
            edited = replace(plan, disruptions=(*plan.disruptions, change))
            self._document.edit(Message("moving the due date"), edited)

    def _keep_version(self, schedule: Schedule, situation: Situation) -> None:
        what = Message("the change by hand")
        self._document.set_manual_schedule(what, ManualSchedule(schedule), situation.plan)

    def _offer_nearest(
        self, held: ShownSchedule, key: Key, start: Time, why: str
    ) -> Schedule | None:
        nearest = wait_for(
            self._window,
            tr("Checking the change…"),
            lambda job: nearest_start(held.impact.situation, held.schedule, key, start),
        )
        if nearest is None:
            return None
        time = held.impact.phrasing.start(nearest[key].start)
        question = tr("The nearest free time is {time}.", time=time)
        answer = plain.choose(self._window, why, [tr("Move it there")], question)
        return None if answer is None else nearest

    def _edit_in(self, dialog: PlanDialog, what: Message) -> bool:
        if accepted := run_dialog(dialog):
            now_changed = not same_time(dialog.plan.now, dialog.book.plan.now)
            self._document.edit(what, dialog.plan, fixes_now=now_changed or None)
        return accepted
