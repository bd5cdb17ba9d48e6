"""Fails if a library that Recrew needs on Windows is not pinned. Windows' Python runs it."""

import sys
from collections.abc import Iterable, Iterator
from importlib import metadata

from packaging.requirements import Requirement

from windows import pins


def unmet(requirements: Iterable[str], pinned: dict[str, str]) -> list[str]:
    """Those that hold on Windows, and have no pin within their range."""
    return [
        str(requirement)
        for requirement in _on_windows(requirements)
        if (version := pinned.get(pins.name_of(requirement.name))) is None
        or version not in requirement.specifier
    ]


def _on_windows(requirements: Iterable[str]) -> Iterator[Requirement]:
    windows = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt", "extra": ""}
    for requirement in map(Requirement, requirements):
        if requirement.marker is None or requirement.marker.evaluate(windows):
            yield requirement


def main() -> None:
    indirect = [each for library in metadata.distributions() for each in library.requires or ()]
    if missing := unmet([*pins.wanted(), *indirect], pins.pinned()):
        advice = "What only Windows needs must first be named in scripts/windows/pins.py."
        sys.exit(f"Not pinned: {', '.join(missing)}. {pins.REMEDY} {advice}")


if __name__ == "__main__":
    main()
