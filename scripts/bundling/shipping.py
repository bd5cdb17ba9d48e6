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

    from recrew.engine import kernel_cache
    from recrew.engine.solvers.solve import warm_up

    print("Compiling the kernels, unless an earlier build has.", flush=True)
    import_everything()
    warm_up()
    version = kernel_cache.version_name(cpu_target.target_context.codegen())
    shipped = kernel_cache.SHIPPED / version
    shutil.copytree(kernel_cache.user_folder() / version, shipped)
    kernels = [each for each in gc.get_objects() if type(each) is kernel_cache.KernelCache]
    if missing := [each.name for each in kernels if not any(shipped.glob(f"{each.name}-*"))]:
        sys.exit(f"warm_up() does not compile {', '.join(missing)}, so the user's PC would.")


if __name__ == "__main__":
    main()
