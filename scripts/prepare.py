"""Sets Recrew up in .venv, then opens it, tests it or builds it for others.

    prepare.py run [ARGUMENTS]          the arguments go to `recrew`
    prepare.py test [--with-libreoffice] [ARGUMENTS]    the arguments go to pytest
    prepare.py bundle [FOLDER]
    prepare.py windows [FOLDER] [--help]    on Debian, the Windows installer

It needs nothing but Python. What is already in place is left alone, so it then works offline.
"""

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = TOOLS / ("python.exe" if os.name == "nt" else "python")

QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
"""Without these Qt does not load, even with no screen."""
SCREEN_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
PRINTER_LIBRARIES = {"libcups.so.2": "libcups2"}
FONTS = ["fontconfig", "fonts-dejavu-core", "fonts-noto-cjk"]
WINDOWS_TOOLS = {
    "/usr/lib/wine/wine64": "wine64",
    "wine": "wine",
    "makensis": "nsis",
    "Xvfb": "xvfb",
}


def lacking(libraries):
    """The Debian packages of those libraries that do not load."""
    missing = []
    for library, package in libraries.items() if sys.platform == "linux" else ():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(package)
    return missing


def lacking_fonts():
    if sys.platform != "linux":
        return []
    command = ["fc-list", ":lang=zh-cn"]
    return [] if shutil.which("fc-list") and subprocess.check_output(command).strip() else FONTS


def install_packages(packages):
    """Install them with apt, or else print the command that does."""
    if not packages:
        return
    names = " ".join(packages)
    if not shutil.which("apt-get"):
        print(f"Install what your system has for these Debian packages: {names}", flush=True)
        return
    script = f"apt-get update && apt-get install -y --no-install-recommends {names}"
    print(f"Installing system packages: {names}", flush=True)
    if not _run_as_root(f"export DEBIAN_FRONTEND=noninteractive; {script}"):
        print(f"They could not be installed. Run this:\n\n    sudo sh -c '{script}'\n", flush=True)


def _run_as_root(script):
    if os.geteuid() == 0:
        prefix = []
    elif shutil.which("sudo"):
        prefix = ["sudo"] if sys.stdin.isatty() else ["sudo", "--non-interactive"]
    else:
        return False
    return subprocess.call([*prefix, "sh", "-c", script]) == 0


def install_recrew(extra):
    """Into .venv, unless this pyproject.toml has been installed there from this folder."""
    stamp = ENVIRONMENT / f"installed-{extra or 'base'}"
    state = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == state:
        return
    print(f"Setting up {ENVIRONMENT}; the first time takes a few minutes.", flush=True)
    is_whole = PYTHON.exists() and shutil.which("pip", path=TOOLS)
    if not is_whole and subprocess.call([sys.executable, "-m", "venv", "--clear", ENVIRONMENT]):
        sys.exit(f"{ENVIRONMENT} could not be made.")
    target = f".[{extra}]" if extra else "."
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "-e", target], cwd=ROOT):
        sys.exit("pip could not install Recrew's libraries. Check the network, then try again.")
    for done in stamp, ENVIRONMENT / "installed-base":  # Every extra brings the base with it.
        done.write_text(state)


def provide_venv():
    if not find_spec("ensurepip"):  # Debian keeps it in a package apart.
        install_packages([f"python3.{sys.version_info.minor}-venv"])
        if subprocess.call([sys.executable, "-c", "import ensurepip"], stderr=subprocess.DEVNULL):
            sys.exit("This Python cannot make an environment until that is installed.")


def set_up(extra, needed, also=()):
    if not PYTHON.exists():
        provide_venv()
    wanted = lacking(QT_LIBRARIES | SCREEN_LIBRARIES | PRINTER_LIBRARIES) + lacking_fonts()
    with ThreadPoolExecutor() as pool:
        pip = pool.submit(install_recrew, extra)
        install_packages([*wanted, *also])
        pip.result()
    if missing := lacking(needed):
        sys.exit(f"Qt needs {', '.join(missing)}. Install them as shown above, then try again.")


def run(arguments):
    set_up("", QT_LIBRARIES | SCREEN_LIBRARIES)
    command = [str(PYTHON), str(ROOT / "main.py"), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # So that Ctrl-C reaches Recrew alone.
    return subprocess.call(command)


def test(arguments):
    """The static checks run beside pytest. Every check runs, even after one has failed."""
    wants_office = "--with-libreoffice" in arguments and not shutil.which("soffice")
    wants_java = os.name != "nt" and not shutil.which("java")  # For MPXJ.
    also = ["libreoffice-calc"] * wants_office + ["default-jre-headless"] * wants_java
    set_up("test", QT_LIBRARIES, also)
    if os.name == "nt":  # With no screen, Qt finds no fonts by itself there.
        os.environ.setdefault("QT_QPA_FONTDIR", os.path.expandvars(r"%WINDIR%\Fonts"))
    checks = {
        "ruff check": [PYTHON, "-m", "ruff", "check"],
        "ruff format": [PYTHON, "-m", "ruff", "format", "--check"],
        "mypy": [PYTHON, "scripts/typecheck.py"],
        "import-linter": [TOOLS / "lint-imports"],
    }
    rest = [argument for argument in arguments if argument != "--with-libreoffice"]
    with ThreadPoolExecutor(1) as pool:
        results = pool.map(_quietly, checks.values())
        codes = {"pytest": subprocess.call([TOOLS / "pytest", "-q", "-ra", *rest], cwd=ROOT)}
        for name, result in zip(checks, results, strict=True):
            codes[name] = result.returncode
            if result.returncode:
                sys.stdout.buffer.write(result.stdout + result.stderr)
    for name, code in codes.items():
        print(f"{name}: {'FAILED' if code else 'passed'}")
    return int(any(codes.values()))


def _quietly(command):
    return subprocess.run(command, cwd=ROOT, capture_output=True)


def bundle(arguments):
    needs_binutils = sys.platform == "linux" and not shutil.which("objdump")
    set_up("bundle", QT_LIBRARIES | SCREEN_LIBRARIES, ["binutils"] if needs_binutils else [])
    return _run_package(PYTHON, "bundling", arguments)


def windows(arguments):
    """It needs no .venv: Recrew and its libraries run only under Wine."""

    def lacking_tools():
        return [package for tool, package in WINDOWS_TOOLS.items() if not shutil.which(tool)]

    provide_venv()
    install_packages(lacking_tools() + lacking_fonts())
    if missing := lacking_tools():
        sys.exit(f"The Windows build needs Debian's {', '.join(missing)}.")
    return _run_package(sys.executable, "windows", arguments)


def _run_package(python, name, arguments):
    settings = {**os.environ, "PYTHONPATH": str(ROOT / "scripts")}
    return subprocess.call([python, "-P", "-m", name, *arguments], env=settings)


def main(arguments):
    if sys.version_info < (3, 11):  # noqa: UP036 (this runs before pip can say so)
        sys.exit(f"Recrew needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    commands = {"run": run, "test": test, "bundle": bundle, "windows": windows}
    if not arguments or arguments[0] not in commands:
        sys.exit(__doc__)
    return commands[arguments[0]](arguments[1:])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
