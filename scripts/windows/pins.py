"""The exact files that the Windows build uses, each with its hash, in pins.txt."""

import hashlib
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from bundling import project

FILE = Path(__file__).with_name("pins.txt")
REMEDY = "Run scripts/windows.sh --refresh-pins."
FOR_WINDOWS = "--platform", "win_amd64", "--python-version", "3.11", "--only-binary", ":all:"

_HELD_BACK = [
    "numpy==2.1.3",  # 2.4 calls crealf, which Wine 8 lacks.
    "PySide6-Essentials==6.8.3",  # A long-term release; 6.12 needs icuuc.dll, which Wine 8 lacks.
]
_WINDOWS_ONLY = ["colorama", "pefile", "pywin32-ctypes"]
"""What our libraries need on Windows alone. pip would miss them: it judges markers for Linux."""
_TEST_TOOLS = {"pytest", "pytest-qt", "hypothesis", "xlwt"}
"""Of the `test` extra, what the suite imports. The rest are static checks, or need Java."""


def wanted() -> list[str]:
    """The requirements in pyproject.toml of the product, its bundling and its tests."""
    settings = project.settings()
    extras = settings["optional-dependencies"]
    tools = [each for each in extras["test"] if name_of(each) in _TEST_TOOLS]
    return [*settings["dependencies"], *extras["bundle"], *tools]


def name_of(requirement: str) -> str:
    return re.sub(r"[_.]", "-", re.split(r"[^\w.-]", requirement)[0]).lower()


def pinned() -> dict[str, str]:
    """Each name's version."""
    return dict(re.findall(r"^([\w-]+)==(\S+) --hash=sha256:\w{64}$", FILE.read_text(), re.M))


def refresh(cache: Path) -> None:
    """Pin the newest versions that pyproject.toml and Wine allow."""
    with tempfile.TemporaryDirectory() as scratch:
        pip(
            cache,
            "download",
            "--dest",
            scratch,
            *FOR_WINDOWS,
            *wanted(),
            *_HELD_BACK,
            *_WINDOWS_ONLY,
        )
        lines = sorted(map(_pin, Path(scratch).glob("*.whl")))
    FILE.write_text("\n".join(["# Written by scripts/windows.sh --refresh-pins.", *lines, ""]))
    print(f"Pinned {len(lines)} libraries in {FILE}.")


def _pin(wheel: Path) -> str:
    name, version = wheel.name.split("-")[:2]
    digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
    return f"{name_of(name)}=={version} --hash=sha256:{digest}"


def pip(cache: Path, *arguments: str | Path) -> None:
    """From an environment of its own, since Debian's Python comes without pip."""
    program = cache / "pip" / "bin" / "pip"
    if not program.exists():
        subprocess.run([sys.executable, "-m", "venv", "--clear", cache / "pip"], check=True)
    if subprocess.call([program, "--quiet", "--disable-pip-version-check", *arguments]):
        sys.exit("pip failed; its reason is above.")
