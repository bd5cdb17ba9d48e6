"""All that the window knows, apart from its views: they can be rebuilt around it."""

from enum import Enum, auto

from PySide6.QtCore import QObject, QTimer, Signal

from recrew.engine.messages import tr
from recrew.engine.model.units import Key
from recrew.engine.solvers.front import Option
from recrew.gui.services.tasks import Task
from recrew.gui.state.document import Document, ManualSchedule
from recrew.gui.state.search import Search, State
from recrew.gui.state.selection import Selection
from recrew.gui.state.shown_schedule import ShownSchedule, Source, describe_schedule
from recrew.io.text.sentences import option_name

# While a search moves Balanced about, the card and the charts change no faster than people read.
_FOLLOW_EVERY_MS = 700
# The first option usually comes sooner than this, and then no stand-in need be drawn before it.
_STAND_IN_AFTER_MS = 300


class Hint(Enum):
    """A notice that the user can hide for as long as the plan is open."""

    CONFLICTS = auto()
    ASSUMPTIONS = auto()
    ESTIMATE = auto()
    SAMPLE = auto()


class Session(QObject):
    shown_changed = Signal()
    operation_selected = Signal()
    announced = Signal(str)
    """News for the status bar."""
    refused = Signal(str)
    """Why a manual edit cannot work."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document(self)
        self.search = Search(self.document, self)
        self.selection = Selection(self.document, self.search, self)
        self.shown: ShownSchedule | None = None
        """What the card and the charts show. `None` for the moment after an edit."""
        self.operation: Key | None = None
        self.dismissed: set[Hint] = set()
        self._asked_for: tuple[object, Source, bool] | None = None
        self._building = Task(self)
        self._building.succeeded.connect(self._show)
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._update_shown)
        self.selection.changed.connect(self._update_shown)
        self.search.impact_changed.connect(self._update_shown)
        self.document.opened.connect(self._reset)

    @property
    def can_export(self) -> bool:
        """Whether the schedule on show works, and is not a stand-in until the first option."""
        shown = self.shown
        if shown is None or shown.conflicts or shown.impact.error:
            return False
        options_are_near = self.search.busy and self.search.compiled is None
        return shown.source is not None or self.selection.on_unchanged or not options_are_near

    @property
    def building(self) -> bool:
        """Whether a newer schedule is being put into words."""
        return self._building.running

    def select_operation(self, key: Key | None) -> None:
        if key != self.operation:
            self.operation = key
            self.operation_selected.emit()

    def hold(self) -> ShownSchedule:
        """What the user means by "this one". The search no longer moves it."""
        assert self.shown is not None
        if self.selection.following and isinstance(self.shown.source, Option):
            self.selection.pick(self.shown.source)
        if not self.selection.following and self.shown.source is not self.selection.source:
            self._building.cancel()
            self._show(describe_schedule(self.shown.impact, self.selection.source, self._proven))
        return self.shown

    def name_of(self, source: Source) -> str:
        front, impact = self.search.front, self.search.impact
        if isinstance(source, ManualSchedule):
            return tr("Your version")
        if source is None:
            disturbed = impact is not None and impact.needs_search
            return tr("If nothing changes") if disturbed else tr("Current plan")
        selection, on_card = self.selection, self.shown and self.shown.source
        if selection.following and source is on_card and source is not selection.option:
            # The card is a step behind the search.
            return tr("Nearest to your pick") if selection.former_pick else tr("Balanced so far")
        return (
            option_name(front, source) if front and source in front.options else tr("Your choice")
        )

    def retranslate(self) -> None:
        self.document.retranslate()
        self._asked_for = None
        self._update_shown()

    @property
    def _proven(self) -> bool:
        return self.search.front is not None and self.search.front.proven

    def _reset(self) -> None:
        self.dismissed.clear()
        self.select_operation(None)

    def _update_shown(self) -> None:
        impact, source, proven = self.search.impact, self.selection.source, self._proven
        if self._is_stale():
            self._show(None)
        if impact is None:
            self._building.cancel()
            self._asked_for = None
        elif (impact, source, proven) != self._asked_for and not self._should_wait():
            self._asked_for = impact, source, proven
            self._building.start(lambda job: describe_schedule(impact, source, proven))

    def _is_stale(self) -> bool:
        if self.shown is None:
            return False
        dropped = isinstance(self.shown.source, Option) and self.selection.option is None
        return dropped or self.shown.impact is not self.search.impact

    def _should_wait(self) -> bool:
        if self.selection.source is None:
            stands_in = self.search.state is State.RUNNING and not self.selection.on_unchanged
            return stands_in and self._pause.isActive()
        following_one = self._asked_for is not None and isinstance(self._asked_for[1], Option)
        moving = self.search.busy and self.selection.following and self.selection.option is not None
        return following_one and moving and (self._building.running or self._pause.isActive())

    def _show(self, shown: ShownSchedule | None) -> None:
        self.shown = shown
        if shown and self.operation not in shown.schedule.plan.index:
            self.select_operation(None)
        self._pause.start(_FOLLOW_EVERY_MS if shown else _STAND_IN_AFTER_MS)
        self.shown_changed.emit()
