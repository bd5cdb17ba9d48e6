"""The modes of a stage: each way, with each crew that could be best."""

from itertools import islice

import numpy as np

from recrew.engine.instance.crews import (
    Crew,
    distinct_crews,
    has_skills,
    planned_crew,
    team_members,
)
from recrew.engine.instance.problem_data import Member, ProblemData
from recrew.engine.instance.records import NONE, Records
from recrew.engine.instance.timeline import OFF, ON_SHIFT
from recrew.engine.solvers.exact.calendars.stages import Arc, Choice, Cursor, Mode, StageArcs

_MOST_CREWS = 2000
"""For one way. With more, a proof would not finish anyway."""
_MOST_CHOICES = 1024
"""Partial choices of windows that are followed at once."""


class StageBuilder:
    def __init__(self, data: ProblemData, most_arcs: int) -> None:
        self._data = data
        self._choices, self._arcs = Choice.zeros(_MOST_CHOICES), Arc.empty(most_arcs)
        self._least_wages: dict[bytes, int | None] = {}

    def stage(self, at: int) -> StageArcs | None:
        """None if it has too many crews."""
        data, operation = self._data, self._data.operations[at]
        modes: list[tuple[int, ...]] = []
        crews: list[list[int]] = []
        members: list[int] = []
        width = operation.crew_to - operation.crew_from
        for way in range(operation.ways_from, operation.ways_to):
            listed = list(islice(distinct_crews(data, at, way), _MOST_CREWS + 1))
            if len(listed) > _MOST_CREWS:
                return None
            for crew in (crew for crew in listed if has_skills(data, at, crew)):
                team = team_members(data, at, way, crew)
                if mode := self._mode(at, way, crew, team, len(members)):
                    modes.append(mode)
                    crews.append([*crew, *[NONE] * (width - len(crew))])
                    members += team
        # The cheapest go first, as their arcs then cut the others short.
        order = np.argsort([x[3] + x[4] * data.ways[x[0]].duration for x in modes], kind="stable")
        return StageArcs(
            at=at,
            ends_project=operation.project not in data.operations["project"][at + 1 :],
            modes=Mode.array(modes)[order],
            crews=np.array(crews, np.int16).reshape(len(crews), width)[order],
            teams=data.members[np.array(members, np.int64)],
            choices=self._choices,
            arcs=self._arcs,
            cursor=Cursor.zeros(1),
        )

    def _mode(
        self, at: int, way: int, crew: Crew, team: list[int], first: int
    ) -> tuple[int, ...] | None:
        """None if the team is never at work together."""
        data, record = self._data, self._data.ways[way]
        wages = (
            0
            if record.elapsed or not record.duration
            else self._cheapest(data.members[np.array(team)])
        )
        if wages is None:
            return None
        planned = set(planned_crew(data, at))
        changes = len(planned - set(crew)) + int(way != data.operations[at].planned_way)
        fixed_cost = record.extra_cost + bool(changes) * data.operations[at].change_cost
        return way, first, first + len(team), fixed_cost, wages, changes

    def _cheapest(self, team: Records[Member]) -> int | None:
        key, timeline = team["calendar"].tobytes() + team["rate"].tobytes(), self._data.timeline
        if key not in self._least_wages:
            presence = timeline.presence[:, team["calendar"]]
            presence = presence[(presence != OFF).all(axis=1)]
            wages = np.where(presence == ON_SHIFT, timeline.shift_pay, presence - 1) @ team["rate"]
            self._least_wages[key] = int(wages.min()) if len(wages) else None
        return self._least_wages[key]
