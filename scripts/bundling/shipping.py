"""Compiles the kernels into the stand-alone folder. `run-script` runs it there.

shipping.py CACHE      CACHE keeps compiled kernels from one build to the next
"""

import gc
import os
import pkgutil
import shutil
import sys
from importlib import import_module


def import_everything() -> None:
    """A library that was not frozen fails here, and not on the user's PC."""
    for module in pkgutil.walk_packages(import_module("recrew").__path__, "recrew."):
        import_module(module.name)


def main() -> None:
    os.environ.update(NUMBA_CACHE_DIR=sys.argv[1], NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES="")
    from numba.core.registry import cpu_target

    from recrew.engine.compilation import cache as kernel_cache
    from recrew.engine.solvers.solve import warm_up

    print("Compiling the kernels, unless an earlier build has.", flush=True)
    import_everything()
    warm_up()
    kernel_cache.SHIPPED.mkdir()
    for kernel in [each for each in gc.get_objects() if type(each) is kernel_cache.KernelCache]:
        prefix = kernel.prefix(cpu_target.target_context.codegen())
        if not (files := list(kernel_cache.user_folder().glob(f"{prefix}-*.nbc"))):
            sys.exit(f"The warm-up does not compile {prefix}, so the user's PC would.")
        for file in files:
            shutil.copy(file, kernel_cache.SHIPPED)


if __name__ == "__main__":
    main()
