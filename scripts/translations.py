"""Brings the Chinese catalogue up to date with the source, through Qt's lupdate and lrelease.

With no arguments it lists what is still to be translated. Give those as pairs of arguments,
or fill them in with Qt Linguist and run it again:

    python scripts/translations.py "Save a copy…" "另存副本…"
"""

import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from xml.etree import ElementTree

import PySide6

ROOT = Path(__file__).resolve().parent.parent
SOURCES = [ROOT / name for name in ("main.py", "engine", "io", "gui")]
CATALOGUE = ROOT / "resources" / "translations" / "recrew_zh_CN.ts"
# It keeps diffs small. The Qt of the Windows build lacks it.
_SORTING = ["-sort-messages"] if PySide6.__version_info__ >= (6, 12) else []


def extract(catalogue: Path) -> None:
    """Add the source's new templates as unfinished, and drop those that it no longer has."""
    _run_qt_tool(
        "lupdate",
        *("-tr-function-alias", "tr+=Message", "-locations", "none", "-no-obsolete"),
        *(*_SORTING, "-disable-heuristic", "similartext", "-extensions", "py"),
        *("-source-language", "en", "-target-language", "zh_CN"),
        *SOURCES,
        *("-ts", catalogue),
    )


def release(catalogue: Path, compiled: Path) -> None:
    _run_qt_tool("lrelease", "-nounfinished", catalogue, "-qm", compiled)


def translations(catalogue: Path) -> dict[str, str]:
    """By English template. An unfinished one is empty."""
    return {
        template: "" if "type" in entry.attrib else entry.text or ""
        for template, entry in _entries(ElementTree.parse(catalogue).getroot()).items()
    }


def fill_in(catalogue: Path, given: Mapping[str, str]) -> None:
    root = ElementTree.parse(catalogue).getroot()
    entries = _entries(root)
    for template, text in given.items():
        if template not in entries:
            sys.exit(f"The source has no such template: {template}")
        entries[template].attrib.clear()
        entries[template].text = text
    catalogue.write_bytes(ElementTree.tostring(root, encoding="utf-8"))
    extract(catalogue)  # This restores Qt's own layout of the file.


def _entries(root: ElementTree.Element) -> dict[str, ElementTree.Element]:
    return {
        message.findtext("source", ""): entry
        for message in root.iter("message")
        for entry in message.iter("translation")
    }


def _run_qt_tool(name: str, *arguments: str | Path) -> None:
    tool = Path(PySide6.__file__).with_name(name)
    subprocess.run([tool, "-silent", *arguments], check=True)


def main(pairs: list[str]) -> int:
    if len(pairs) % 2:
        sys.exit(__doc__)
    extract(CATALOGUE)
    if pairs:
        fill_in(CATALOGUE, dict(zip(pairs[::2], pairs[1::2], strict=True)))
    release(CATALOGUE, CATALOGUE.with_suffix(".qm"))
    missing = [template for template, text in translations(CATALOGUE).items() if not text]
    for template in missing:
        print(f"Not translated: {template}")
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
