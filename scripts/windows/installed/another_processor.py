"""Solves a sample as if on another processor. The trial then sees that nothing was compiled."""

import contextlib
import io

import llvmlite.binding as llvm


def main() -> None:
    own = llvm.get_host_cpu_name()
    other = "core2" if own != "core2" else "k8"
    # All that numba asks about the processor.
    llvm.get_host_cpu_name = lambda: other
    llvm.get_host_cpu_features = lambda: llvm.FeatureMap(sse2=True)
    from recrew.main import main as recrew

    with contextlib.redirect_stdout(io.StringIO()):
        status = recrew(["solve", "shop.xlsx", "--delay", "Valve 11/9=35", "--seconds", "1"])
    print(f"Built on {own}, and solved as {other}.")
    raise SystemExit(status)


if __name__ == "__main__":
    main()
