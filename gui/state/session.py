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
from recrew.gui.state.shown_schedule import ShownSchedule, Source, propose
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
    proposal_changed = Signal()
    operation_selected = Signal()
    announced = Signal(str)
    """News for the status bar."""
    refused = Signal(str)
    """Why a change by hand cannot work."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document(self)
        self.search = Search(self.document, self)
        self.choice = Selection(self.document, self.search, self)
        self.proposal: ShownSchedule | None = None
        """What the card and the charts show. `None` for the moment after an edit."""
        self.operation: Key | None = None
        self.dismissed: set[Hint] = set()
        self._asked_for: tuple[object, Source, bool] | None = None
        self._proposing = Task(self)
        self._proposing.succeeded.connect(self._show)
        self._pause = QTimer(self, singleShot=True)
        self._pause.timeout.connect(self._catch_up)
        self.choice.changed.connect(self._catch_up)
        self.search.outlook_changed.connect(self._catch_up)
        self.document.opened.connect(self._begin_afresh)

    @property
    def can_hand_out(self) -> bool:
        """Whether the schedule on show works, and is not a stand-in until the first option."""
        shown = self.proposal
        if shown is None or shown.conflicts or shown.outlook.error:
            return False
        return shown.source is not None or not self.search.busy

    @property
    def catching_up(self) -> bool:
        """Whether a newer proposal is being put into words."""
        return self._proposing.running

    def select_operation(self, key: Key | None) -> None:
        if key != self.operation:
            self.operation = key
            self.operation_selected.emit()

    def hold(self) -> ShownSchedule:
        """What the user means by "this one". The search no longer moves it."""
        assert self.proposal is not None
        if self.choice.following and isinstance(self.proposal.source, Option):
            self.choice.pick(self.proposal.source)
        if not self.choice.following and self.proposal.source is not self.choice.source:
            self._proposing.cancel()
            self._show(propose(self.proposal.outlook, self.choice.source, self._proven))
        return self.proposal

    def name_of(self, source: Source) -> str:
        front, outlook = self.search.front, self.search.outlook
        if isinstance(source, ManualSchedule):
            return tr("Your version")
        if source is None:
            disturbed = outlook is not None and outlook.needs_search
            return tr("If nothing changes") if disturbed else tr("Current plan")
        choice, on_card = self.choice, self.proposal and self.proposal.source
        if choice.following and source is on_card and source is not choice.option:
            return tr("Balanced so far")  # The card is a step behind the search.
        return (
            option_name(front, source) if front and source in front.options else tr("Your choice")
        )

    def retranslate(self) -> None:
        self.document.retranslate()
        self._asked_for = None
        self._catch_up()

    @property
    def _proven(self) -> bool:
        return self.search.front is not None and self.search.front.proven

    def _begin_afresh(self) -> None:
        self.dismissed.clear()
        self.select_operation(None)

    def _catch_up(self) -> None:
        outlook, source, proven = self.search.outlook, self.choice.source, self._proven
        if self._is_stale():
            self._show(None)
        if outlook is None:
            self._proposing.cancel()
            self._asked_for = None
        elif (outlook, source, proven) != self._asked_for and not self._should_wait():
            self._asked_for = outlook, source, proven
            self._proposing.start(lambda job: propose(outlook, source, proven))

    def _is_stale(self) -> bool:
        if self.proposal is None:
            return False
        dropped = isinstance(self.proposal.source, Option) and self.search.front is None
        return dropped or self.proposal.outlook is not self.search.outlook

    def _should_wait(self) -> bool:
        if self.choice.source is None:
            return self.search.state is State.RUNNING and self._pause.isActive()
        following_one = self._asked_for is not None and isinstance(self._asked_for[1], Option)
        moving = self.search.busy and self.choice.following and self.choice.option is not None
        return following_one and moving and (self._proposing.running or self._pause.isActive())

    def _show(self, proposal: ShownSchedule | None) -> None:
        self.proposal = proposal
        if proposal and self.operation not in proposal.schedule.plan.index:
            self.select_operation(None)
        self._pause.start(_FOLLOW_EVERY_MS if proposal else _STAND_IN_AFTER_MS)
        self.proposal_changed.emit()
