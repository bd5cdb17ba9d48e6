"""The threads on which kernels run."""

import contextlib
import ctypes
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

_NICENESS = 10
"""What the `nice` command adds by default."""
_BELOW_NORMAL = -1
"""Windows' THREAD_PRIORITY_BELOW_NORMAL."""


def kernel_threads(most: int, background: bool) -> ThreadPoolExecutor:
    """One to a core. In the background they give way, so that a window never waits for a core."""
    count = min(most, os.cpu_count() or 1)
    return ThreadPoolExecutor(count, "moica", _give_way if background else None)


def _give_way() -> None:
    if sys.platform == "win32":
        system = ctypes.windll.kernel32
        system.SetThreadPriority(ctypes.c_void_p(system.GetCurrentThread()), _BELOW_NORMAL)
    elif sys.platform == "linux":  # Elsewhere, niceness belongs to the whole process.
        with contextlib.suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), _NICENESS)
