"""The records of one stage of a chain: its modes, and its arcs as they are being listed."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recrew.engine.instance.problem_data import Member
from recrew.engine.instance.records import Record, Records


class Mode(Record):
    """A way with a named crew."""

    way: int
    team_from: int
    team_to: int
    fixed_cost: int
    """The way's extra cost, and the change cost if it is due."""
    least_wages: int
    """For a tick, at any time."""
    changes: int


class Arc(Record):
    start: int
    finish: int
    ready: int
    """When the next stage can start."""
    mode: int
    overtime: int
    cost: int
    deviation: int
    lateness: int
    tie_break: int


class Choice(Record):
    """Of the windows so far."""

    left: int
    cost: int
    past_due: int
    """What it has run after the due date with the shop closed; likewise the next."""
    past_deadline: int
    overtime: int
    windows: int
    """How many it works."""


class Cursor(Record):
    start: int
    """The next to be tried."""
    last_start: int
    last_finish: int
    arcs: int
    effort: int
    failed: int
    """1 if an array was too small, or an operation met too many windows."""
    cut_off: int
    """1 if a choice that was still of interest ran into the horizon."""


class StageArcs(NamedTuple):
    at: int
    ends_project: bool
    """Only a project's last operation pays for its time late. The check finds any later one."""
    modes: Records[Mode]
    crews: NDArray[np.int16]
    """By mode."""
    teams: Records[Member]
    choices: Records[Choice]
    arcs: Records[Arc]
    cursor: Records[Cursor]
