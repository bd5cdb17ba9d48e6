"""Arranges the commands in menus and on the tool bar."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QMenuBar, QToolBar

from recrew.engine.messages import tr
from recrew.gui.services import preferences
from recrew.gui.shell.actions import Actions
from recrew.gui.widgets import plain
from recrew.io.language import LANGUAGES

Entries = Sequence[QAction | None]
"""`None` stands for a separator."""


class MenuBar(QMenuBar):
    language_chosen = Signal(str)
    theme_chosen = Signal(str)

    def __init__(self, commands: Actions) -> None:
        super().__init__()
        self._opener = commands.opener
        self.recent = QMenu(tr("Open recent"), self)
        self.recent.aboutToShow.connect(self._list_recent)
        _fill(self.addMenu(tr("&File")), self._file_entries(commands))
        _fill(self.addMenu(tr("&Edit")), [commands.undo, commands.redo])
        _fill(self.addMenu(tr("&Reschedule")), _reschedule_entries(commands))
        _fill(self.addMenu(tr("&Plan")), _plan_entries(commands))
        self._add_view_menu()
        _fill(self.addMenu(tr("&Help")), [commands.help, commands.about])

    def _file_entries(self, commands: Actions) -> Entries:
        return [
            commands.new,
            *(commands.open, commands.open_two, commands.assistant, self.recent.menuAction()),
            *(commands.review, None),
            *(commands.sample, commands.shop_sample, commands.template, None),
            *(commands.save, commands.save_as, None),
            *(commands.update_workbook, commands.export, commands.export_xml, None),
            *(commands.print, commands.print_today),
            *(commands.gantt_picture, commands.options_picture, None),
            *(commands.close, commands.quit),
        ]

    def _add_view_menu(self) -> None:
        view = self.addMenu(tr("&View"))
        # In both languages, so that someone who cannot read the present one finds it.
        menu = view.addMenu("Language / 语言")
        languages = {preferences.SYSTEM_LANGUAGE: tr("As the system"), **LANGUAGES}
        self.languages = _one_of(menu, languages, preferences.language(), self.language_chosen.emit)
        themes = {"system": tr("As the system"), "light": tr("Light"), "dark": tr("Dark")}
        menu = view.addMenu(tr("Colours"))
        self.themes = _one_of(menu, themes, preferences.theme(), self.theme_chosen.emit)

    def _list_recent(self) -> None:
        self.recent.clear()
        for recent in preferences.recent_files():
            text = plain.caption(str(recent.plan))
            self.recent.addAction(text, partial(self._opener.open, *recent))
        if self.recent.isEmpty():
            self.recent.addAction(tr("None yet")).setEnabled(False)


def tool_bar(commands: Actions) -> QToolBar:
    bar = QToolBar(movable=False, iconSize=QSize(20, 20))
    bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    bar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
    _fill(bar, [commands.open, commands.save, None, commands.progress, commands.record, None])
    _fill(bar, [commands.undo, commands.redo, None])
    _fill(bar, [commands.accept, commands.update_workbook, commands.export])
    _fill(bar, [commands.print, commands.print_today])
    # Everyone knows these icons, and without their words the bar fits a small screen.
    for action in (commands.open, commands.save, commands.undo, commands.redo):
        action.setPriority(QAction.Priority.LowPriority)
    return bar


def _reschedule_entries(commands: Actions) -> Entries:
    return [
        *(commands.record, commands.progress, commands.set_now, None),
        *(commands.lock, commands.by_hand, commands.early_start, None),
        *(commands.search, commands.stop, commands.due_value, None),
        commands.accept,
    ]


def _plan_entries(commands: Actions) -> Entries:
    return [
        *(commands.add_operation, None),
        *commands.tables.values(),
        *(None, commands.estimate, commands.drop_estimates),
        *(None, commands.history, commands.assumptions),
        *(commands.conflicts, commands.keep_overlaps),
    ]


def _fill(holder: QMenu | QToolBar, entries: Entries) -> None:
    for entry in entries:
        if entry is None:
            holder.addSeparator()
        else:
            holder.addAction(entry)


def _one_of(
    menu: QMenu, titles: Mapping[str, str], current: str, choose: Callable[[str], None]
) -> dict[str, QAction]:
    group, actions = QActionGroup(menu), {}
    for value, title in titles.items():
        actions[value] = action = QAction(title, group, checkable=True, checked=value == current)
        action.triggered.connect(lambda _=False, value=value: choose(value))
        menu.addAction(action)
    return actions
