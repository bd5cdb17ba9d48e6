"""The least that tells projects apart, where their operations share IDs and rows."""

import string
from itertools import takewhile

from recrew.gui.charts.gantt.layout.scene import Bar


def short_names(bars: list[Bar]) -> dict[str, str]:
    """`2` for `Valve 2` among other valves, and `11` for `11号主汽阀`. None if no ID repeats."""
    if len({bar.operation.key.id for bar in bars}) == len(bars):
        return {}
    projects = list({bar.operation.key.project for bar in bars})
    head, tail = _shared_start(projects), _shared_start([name[::-1] for name in projects])
    return {name: name[head : len(name) - tail] or name for name in projects}


def _shared_start(names: list[str]) -> int:
    """The length of what they all begin with, without cutting a number or a Latin word."""
    same = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    return len("".join(letters[0] for letters in same).rstrip(string.digits + string.ascii_letters))
