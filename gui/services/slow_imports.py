"""The slow imports. They run on worker threads, one at a time: parallel imports can tangle."""

import threading

_importing = threading.Lock()
_importing_solver = threading.Lock()
_solver_imported = threading.Event()


def load_libraries() -> None:
    """The libraries that reading and showing a plan need: openpyxl and pyqtgraph."""
    with _importing:
        import pyqtgraph  # noqa: F401

        import recrew.io.export.workbooks
        import recrew.io.importing.reader  # noqa: F401


def import_solver() -> None:
    """It has a lock of its own, so that opening a plan need not wait for numba."""
    with _importing_solver:
        load_libraries()
        import recrew.engine.solvers.solve  # noqa: F401

        _solver_imported.set()


def load_solver() -> None:
    """Returns once the search can start: in a second or, on the very first start, a compile."""
    import_solver()
    from recrew.engine.solvers.solve import warm_up

    warm_up()


def solver_is_ready() -> bool:
    if not _solver_imported.is_set():
        return False
    from recrew.engine.solvers.solve import is_warm

    return is_warm()
