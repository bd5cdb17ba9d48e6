"""The slow imports. They run on worker threads, one at a time: parallel imports can tangle."""

import threading

_importing = threading.Lock()
_warming = threading.Lock()
_solver_ready = threading.Event()


def load_libraries() -> None:
    """The libraries that reading and showing a plan need: openpyxl and pyqtgraph."""
    with _importing:
        import pyqtgraph  # noqa: F401

        import recrew.io.export.workbooks
        import recrew.io.importing.reader  # noqa: F401


def load_solver() -> None:
    """Returns once the search can start: in a second or, on the very first start, a minute."""
    with _warming:
        if solver_is_ready():
            return
        load_libraries()
        from recrew.engine.solvers.solve import warm_up

        warm_up()
        _solver_ready.set()


def solver_is_ready() -> bool:
    return _solver_ready.is_set()
