"""The open plan. Every edit is an undo command that swaps one frozen step for another."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from recrew.engine.messages import Message
from recrew.engine.model.plan import Plan
from recrew.engine.model.schedule import Schedule
from recrew.gui.state.now import at_clock, clock_time
from recrew.io.book import Book
from recrew.io.samples import is_sample


@dataclass(frozen=True, eq=False)
class ManualSchedule:
    """A schedule that the user edited manually. It has passed the feasibility check."""

    schedule: Schedule


@dataclass(frozen=True, eq=False)
class Step:
    book: Book
    manual_schedule: ManualSchedule | None = None
    now_is_fixed: bool = False
    """The user has set now, so the clock leaves it alone."""


@dataclass(frozen=True)
class Origin:
    """Where the plan came from, or was last saved."""

    path: Path
    written_at: int | None = None
    """The file's modification time, when it was opened or last saved."""


def modified_at(path: Path) -> int | None:
    try:
        return path.stat().st_mtime_ns
    except OSError:
        return None


class Document(QObject):
    opened = Signal()
    """Another plan has taken this one's place, or none has. `book_changed` follows."""
    book_changed = Signal()
    manual_schedule_changed = Signal()
    file_state_changed = Signal()
    """The file's name, or whether there is unsaved work."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.origin: Origin | None = None
        self._step: Step | None = None
        self.stack = QUndoStack(self)
        self.stack.cleanChanged.connect(self.file_state_changed)

    @property
    def is_open(self) -> bool:
        return self._step is not None

    @property
    def book(self) -> Book:
        assert self._step is not None, "no plan is open"
        return self._step.book

    @property
    def manual_schedule(self) -> ManualSchedule | None:
        return self._step.manual_schedule if self._step else None

    @property
    def clock_applies(self) -> bool:
        """A sample's dates are made up, so the clock has no say in it."""
        is_real = self.origin is not None and not is_sample(self.origin.path)
        return is_real and clock_time(self.book) is not None

    @property
    def current_book(self) -> Book:
        """What an edit that depends on now starts from: time has passed since the last one."""
        fixed = self._step is not None and self._step.now_is_fixed
        return at_clock(self.book) if self.clock_applies and not fixed else self.book

    @property
    def unsaved(self) -> bool:
        return not self.stack.isClean()

    def open(self, book: Book, origin: Origin, *, unsaved: bool = False) -> None:
        """Unsaved work is taken up where it was left; otherwise now moves up to the clock."""
        if not unsaved and not is_sample(origin.path):
            book = _with_new_work(at_clock(book))
        self._reset(Step(book), origin)
        if unsaved:
            self.stack.resetClean()

    def close(self) -> None:
        self._reset(None, None)

    def edit(self, what: Message, edited: Book | Plan, fixes_now: bool | None = None) -> None:
        """`what` completes "Undo …". An edit that changes nothing leaves no step."""
        book = replace(self.book, plan=edited) if isinstance(edited, Plan) else edited
        book = _with_new_work(book) if fixes_now else book
        assert self._step is not None
        fixed = self._step.now_is_fixed if fixes_now is None else fixes_now
        has_seen_more = (book.snapshot, book.received) != (self.book.snapshot, self.book.received)
        if has_seen_more or book != self.book:
            self._push(what, Step(book, now_is_fixed=fixed))
        else:
            self._step = replace(self._step, now_is_fixed=fixed)

    def set_manual_schedule(
        self, what: Message, manual_schedule: ManualSchedule | None, plan: Plan | None = None
    ) -> None:
        """`plan` is the one that it is a schedule of, which may interrupt more running work."""
        assert self._step is not None
        is_other = plan is not None and plan.disruptions != self.book.plan.disruptions
        book = replace(self.book, plan=plan) if plan and is_other else self.book
        self._push(what, replace(self._step, book=book, manual_schedule=manual_schedule))

    def mark_saved(self, origin: Origin) -> None:
        self.origin = origin
        self.stack.setClean()
        self.file_state_changed.emit()

    def amend(self, change: Callable[[Book], Book]) -> None:
        """Changes what every undo step knows of its file, which is no edit of the plan."""
        # By identity, since steps that share a book must go on sharing it.
        books: dict[int, tuple[Book, Book]] = {}

        def amended(step: Step) -> Step:
            if id(step.book) not in books:
                books[id(step.book)] = step.book, change(step.book)
            return replace(step, book=books[id(step.book)][1])

        assert self._step is not None
        self._step = amended(self._step)
        for command in self._commands():
            command.before, command.after = amended(command.before), amended(command.after)
        self.file_state_changed.emit()

    def retranslate(self) -> None:
        for command in self._commands():
            command.setText(str(command.what))

    def _commands(self) -> list["_Edit"]:
        commands = map(self.stack.command, range(self.stack.count()))
        return [each for each in commands if isinstance(each, _Edit)]

    def _reset(self, step: Step | None, origin: Origin | None) -> None:
        self._step, self.origin = step, origin
        self.stack.clear()
        self.opened.emit()
        self.book_changed.emit()
        self.file_state_changed.emit()

    def _push(self, what: Message, step: Step) -> None:
        assert self._step is not None
        self.stack.push(_Edit(self, what, self._step, step))

    def _go_to(self, step: Step) -> None:
        same_book = step.book is self.book
        self._step = step
        (self.manual_schedule_changed if same_book else self.book_changed).emit()


def _with_new_work(book: Book) -> Book:
    """Once now is known, the rows that were given no start lie ahead."""
    now = book.plan.now
    return book.with_now(now) if book.unscheduled and now is not None else book


class _Edit(QUndoCommand):
    def __init__(self, document: Document, what: Message, before: Step, after: Step) -> None:
        super().__init__(str(what))
        self.what = what
        self._document, self.before, self.after = document, before, after

    def redo(self) -> None:
        self._document._go_to(self.after)

    def undo(self) -> None:
        self._document._go_to(self.before)
