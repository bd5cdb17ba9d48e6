import gc
import sys
import threading

import pytest
from PySide6.QtCore import QObject
from shiboken6 import delete

from recrew.gui.services import tasks
from recrew.gui.services.tasks import Task


def test_work_runs_on_another_thread_and_its_result_arrives_on_ours(qtbot):
    task, arrived_on = Task(), []
    task.succeeded.connect(lambda _: arrived_on.append(threading.current_thread()))
    with qtbot.waitSignal(task.succeeded) as result:
        task.start(lambda job: threading.current_thread())
    assert result.args[0] is not threading.main_thread()
    assert arrived_on == [threading.main_thread()]
    assert not task.running


def test_a_superseded_run_is_cancelled_and_says_nothing(qtbot):
    task, heard, release = Task(), [], threading.Event()
    task.succeeded.connect(heard.append)
    task.reported.connect(heard.append)
    task.start(lambda job: (release.wait(), job.report("stale")), on_cancel=release.set)
    with qtbot.waitSignal(task.succeeded):
        task.start(lambda job: "fresh")
    assert tasks.finish_all(5)
    assert heard == ["fresh"]


def test_a_busy_window_gets_only_the_latest_report(qtbot):
    task, heard, sent = Task(), [], threading.Event()
    task.reported.connect(heard.append)
    with qtbot.waitSignal(task.succeeded):
        task.start(lambda job: ([job.report(n) for n in range(100)], sent.set()))
        sent.wait()
    assert heard == [99]


def test_only_unexpected_errors_reach_the_error_hook(qtbot, monkeypatch):
    hooked = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, *_: hooked.append(kind))
    task = Task(expected=(ValueError,))
    for work in (lambda job: int("x"), lambda job: 1 / 0):
        with qtbot.waitSignal(task.failed):
            task.start(work)
    assert hooked == [ZeroDivisionError]


def test_deleting_the_owner_cancels_its_task():
    owner, release = QObject(), threading.Event()
    Task(owner).start(lambda job: release.wait(5), on_cancel=release.set)
    delete(owner)
    assert release.is_set()


def test_garbage_is_never_collected_on_a_worker_thread(qtbot):
    task = Task()
    with qtbot.waitSignal(task.succeeded) as result:
        task.start(lambda job: gc.isenabled())
    assert result.args == [False]
    qtbot.waitUntil(gc.isenabled)


def test_finishing_does_not_wait_for_work_that_cannot_be_interrupted():
    task, release = Task(), threading.Event()
    task.start(lambda job: release.wait(5))
    assert not tasks.finish_all(0.01)
    release.set()


@pytest.mark.parametrize(("platform", "milliseconds"), [("win32", 1), ("linux", 0)])
def test_windows_gets_a_switch_interval_that_it_does_not_round_to_nothing(
    monkeypatch, platform, milliseconds
):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        tasks.prepare()
    assert round(sys.getswitchinterval() * 1e6) // 1000 == milliseconds
