"""Every window test has settings and folders of its own, and fails if it leaks.

Give each top-level widget to `qtbot.addWidget`, or give it a parent.
"""

import gc
import threading
from datetime import datetime

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings
from PySide6.QtWidgets import QApplication

from recrew.gui.services import clock, tasks

# Long enough for a first compile of the kernels, which cannot be interrupted.
PATIENCE_SECONDS = 180


@pytest.fixture(autouse=True)
def own_settings(qapp, tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("RECREW_HOME", str(folder))
    qapp.setOrganizationName("Recrew")
    qapp.setApplicationName("Recrew")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    return folder


@pytest.fixture(autouse=True)
def set_clock(monkeypatch):
    """No test depends on the real date. Until it is set, the clock lies before every plan."""

    def set_clock(wall):
        monkeypatch.setattr(clock, "wall_time", lambda: wall)

    set_clock(datetime(1990, 1, 1))
    return set_clock


@pytest.fixture(autouse=True)
def no_leaks(qapp):
    tasks.prepare()
    threads, widgets = set(threading.enumerate()), set(_windows())
    yield
    _delete_closed_widgets()
    abandoned = [job for job in tasks._dispatcher().jobs if not job.cancelled]
    assert tasks.finish_all(PATIENCE_SECONDS), "a cancelled task does not end"
    assert not abandoned, "a task outlived its owner"
    assert not _own_threads() - threads, "a thread was left running"
    if set(_windows()) - widgets:
        gc.collect()
        _delete_closed_widgets()
    assert not set(_windows()) - widgets, "a widget was left behind"


def _delete_closed_widgets():
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _own_threads():
    return {each for each in threading.enumerate() if not isinstance(each, threading._DummyThread)}


def _windows():
    """Those of ours or on screen: Qt and pyqtgraph keep hidden helpers of their own."""
    return [
        widget
        for widget in QApplication.topLevelWidgets()
        if type(widget).__module__.startswith("recrew.")
        or (widget.isVisible() and not widget.inherits("QTipLabel"))
    ]
