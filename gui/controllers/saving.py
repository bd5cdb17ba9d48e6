"""Writes workbooks. The user's own file is never replaced unasked, and a sample never."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from recrew.engine.messages import tr
from recrew.gui.services import preferences, slow_imports
from recrew.gui.services.tasks import Job
from recrew.gui.state.document import Origin
from recrew.gui.state.session import Session
from recrew.gui.widgets import file_dialogs, plain
from recrew.gui.widgets.waiting import wait_for
from recrew.io.atomic import SaveError, same_file
from recrew.io.samples import is_sample


class Saver(QObject):
    recent_changed = Signal()

    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session, self._document = window, session, session.document

    def may_discard(self) -> bool:
        """Ask about unsaved work, if there is any. False if the user would rather stay."""
        if not self._document.unsaved:
            return True
        answer = plain.choose(
            self._window,
            tr("Save the changes to “{name}”?", name=self._origin.path.name),
            [tr("Save"), tr("Don’t save")],
            self._draft_warning(),
        )
        return answer == 1 or (answer == 0 and self.save())

    def save(self) -> bool:
        path = self._origin.path
        if is_sample(path) or path.suffix.lower() != ".xlsx" or not path.is_absolute():
            return self.save_as()
        if path.exists() and _modified_at(path) != self._origin.written_at:
            if self._origin.written_at is None:
                question = tr("Write over “{name}”, or save a copy?", name=path.name)
            else:
                question = tr("“{name}” has changed since you last saved it.", name=path.name)
            choices = [tr("Save a copy…"), tr("Write over it")]
            answer = plain.choose(self._window, question, choices, _what_a_rewrite_keeps())
            if answer != 1:
                return answer == 0 and self.save_as()
        return self._save(path)

    def save_as(self) -> bool:
        return self._save(None)

    def save_template(self) -> None:
        def write(path: Path) -> None:
            slow_imports.load_views()
            from recrew.io.export.workbooks import write_template

            write_template(path)

        if path := self.write_file(tr("Save a template"), tr("Recrew template") + ".xlsx", write):
            plain.inform(
                self._window,
                tr("The template is saved as “{name}”.", name=path.name),
                tr("Fill it in with Excel, WPS or LibreOffice, and then open it here."),
            )

    def write_file(
        self, title: str, name: str, write: Callable[[Path], object], path: Path | None = None
    ) -> Path | None:
        """Ask where, unless `path` says, and write on a worker thread. A failure asks again."""
        while path := path or self._ask_where(title, name):
            try:
                self._write(path, write)
            except SaveError as error:
                answer = plain.choose(self._window, str(error), [tr("Save as…"), tr("Try again")])
                if answer is None:
                    return None
                path = path if answer == 1 else None
            else:
                self._session.announced.emit(tr("Saved {path}", path=path))
                return path
        return None

    @property
    def _origin(self) -> Origin:
        assert self._document.origin is not None
        return self._document.origin

    def _save(self, path: Path | None) -> bool:
        from recrew.io.export.workbooks import save_book

        book, name = self._document.book, tr("{name} (copy)", name=self._origin.path.stem) + ".xlsx"
        path = self.write_file(tr("Save the plan"), name, lambda to: save_book(to, book), path)
        if path is None:
            return False
        self._document.mark_saved(Origin(path, _modified_at(path)))
        preferences.add_recent(path)
        self.recent_changed.emit()
        if warning := self._draft_warning():
            self._session.announced.emit(warning)
        return True

    def _write(self, path: Path, write: Callable[[Path], object]) -> None:
        def work(job: Job) -> None:
            write(path)

        wait_for(self._window, tr("Saving “{name}”…", name=path.name), work)

    def _ask_where(self, title: str, name: str) -> Path | None:
        while path := file_dialogs.ask_where_to_save(self._window, title, name):
            if is_sample(path):
                preferences.set_last_folder(Path.home())
                plain.warn(self._window, tr("The samples stay as they are. Choose another folder."))
            elif not self._is_source(path) or self._may_replace_source(path):
                return path
        return None

    def _is_source(self, path: Path) -> bool:
        sources = self._document.book.sources if self._document.is_open else ()
        return any(same_file(path, source) for source in sources)

    def _may_replace_source(self, path: Path) -> bool:
        question = tr("This plan was read from “{name}”.", name=path.name)
        choices = [tr("Choose another name…"), tr("Write over it")]
        return plain.choose(self._window, question, choices, _what_a_rewrite_keeps()) == 1

    def _draft_warning(self) -> str:
        if self._document.draft is None:
            return ""
        return tr("The version that you made by hand is kept only if you accept or export it.")


def _what_a_rewrite_keeps() -> str:
    return tr(
        "Recrew writes the workbook afresh. It keeps the plan, your own columns and the values on "
        "your other sheets. It does not keep formulas, formatting, pictures or macros."
    )


def _modified_at(path: Path) -> int | None:
    try:
        return path.stat().st_mtime_ns
    except OSError:
        return None
