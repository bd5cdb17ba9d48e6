"""Runs the test suite under Wine, on the pinned libraries and the kernels that are shipped."""

import shutil
import tempfile
from pathlib import Path

from bundling import project
from windows.wine import Wine, windows_path

_FONTS = "truetype/dejavu/DejaVuSans*.ttf", "opentype/noto/NotoSansCJK-*.ttc"


def run(python: Path, cache: Path, arguments: list[str]) -> None:
    with tempfile.TemporaryDirectory() as name, Wine(cache / "prefix") as wine:
        scratch = Path(name)
        project.copy_into(scratch / "site")
        settings = {
            "PYTHONPATH": windows_path(scratch / "site"),
            "NUMBA_CACHE_DIR": windows_path(cache),
            "NUMBA_CPU_NAME": "generic",
            "WINEQT_QPA_FONTDIR": windows_path(_gather_fonts(scratch / "fonts")),
            "PYTHONIOENCODING": "",  # The tests meet the code page that a user's pipe has.
        }
        wine.show([python, "-m", "pytest", "-q", "-ra", *arguments], project.ROOT, settings)


def _gather_fonts(folder: Path) -> Path:
    """With no screen, Qt for Windows knows only the fonts of one folder."""
    folder.mkdir()
    for pattern in _FONTS:
        for font in Path("/usr/share/fonts").glob(pattern):
            shutil.copy(font, folder)
    return folder
