"""Edits of the tables beside the operations: roster, durations, projects, time off and settings."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

from recrew.engine.disruptions import Disruption
from recrew.engine.messages import Message
from recrew.engine.model.hours.instant import same_field
from recrew.engine.model.plan import Way
from recrew.engine.model.resources import Downtime, Unavailability
from recrew.engine.model.units import ZERO
from recrew.io.calendars.shop_calendar import Calendar
from recrew.io.formats.grid import Row
from recrew.io.importing.edits.corrections import correct, same_subject
from recrew.io.importing.edits.following import cell_text, same_cells
from recrew.io.importing.edits.review import Review
from recrew.io.importing.edits.row_edits import change_due
from recrew.io.importing.edits.row_pairs import RowPair
from recrew.io.importing.edits.version import Version
from recrew.io.importing.edits.working_copy import WorkingCopy
from recrew.io.importing.report import Place
from recrew.io.renaming import Renaming
from recrew.io.values.text import shown

T = TypeVar("T")

HOURS = "shifts", "calendar", "overtime", "roster_days", "workers", "other"
"""The roles of the sheets from which the calendar and the workers are read."""


def merged_items(
    base: Sequence[T], ours: Sequence[T], theirs: Sequence[T], known_by: Callable[[T], Hashable]
) -> tuple[T, ...]:
    """Ours, less what they removed and with what they added."""
    before, now = set(map(known_by, base)), set(map(known_by, theirs))
    if before == set(map(known_by, ours)):
        return tuple(theirs)
    kept = {known_by(x): x for x in ours if known_by(x) in now or known_by(x) not in before}
    return (*kept.values(), *(x for x in theirs if known_by(x) not in before | kept.keys()))


def merged_calendar(base: Calendar, ours: Calendar, theirs: Calendar) -> Calendar:
    """Holidays, overtime and rostered days merge one by one. The shifts are one week."""
    lists: dict[str, Any] = {
        name: merged_items(
            getattr(base, name), getattr(ours, name), getattr(theirs, name), lambda x: x
        )
        for name in ("special_days", "overtime", "roster")
    }
    return replace(ours, shifts=(ours if base.shifts == theirs.shifts else theirs).shifts, **lists)


class TableEdits:
    def __init__(
        self, work: WorkingCopy, base: Version, theirs: Version, review: Review, renaming: Renaming
    ) -> None:
        self._work, self._base, self._theirs, self._review = work, base, theirs, review
        self._renaming = renaming
        self._counts = Counter[str]()

    def has_changed(self, *roles: str) -> bool:
        return not same_cells(self._base.grids_of(roles), self._theirs.grids_of(roles))

    def take_workers(self) -> None:
        if not self.has_changed(*HOURS):
            return
        work, old, new = self._work, self._base.tables.roster, self._theirs.tables.roster
        before = {self._renaming.worker(name): old.workers[name] for name in old.rows}
        for name, row in new.rows.items():
            worker, ours = new.workers[name], work.workers.get(name)
            if ours is None:
                if name not in before and self._takes("workers", row, _added(name)):
                    work.enrol(worker, new.graded)
            elif values := self._new_values(before.get(name, ours), worker):
                is_ours = name in before and any(
                    getattr(before[name], x) != getattr(ours, x) != values[x]
                    for x in values.keys() & {"rate", "shift", "skills", "capacity"}
                )
                if self._takes("workers", row, _changed(name), is_ours):
                    work.workers[name] = replace(ours, **values)
        for name in before:
            is_gone = name not in new.rows and name in work.workers and new.given
            if is_gone and self._takes("workers", None, _deleted(name)):
                del work.workers[name]

    def take_ways(self, pairs: Sequence[RowPair]) -> None:
        """A duration changes by as much as its cell did, so that rework stays in it."""
        work = self._work
        has_matrix = bool(self._theirs.sheet.header.crew_columns())
        if not (self.has_changed("durations") or (has_matrix and any(p.changed for p in pairs))):
            return
        self._theirs.read_durations(self._base)
        for pair in pairs:
            old, new = (
                {_way_key(x): x for x in version.listed_ways(record.draft)} if record else {}
                for version, record in ((self._base, pair.base), (self._theirs, pair.theirs))
            )
            last = work.parts(pair.key)[-1]
            ways = {_way_key(way): way for way in last.ways}
            if old == new or pair.base is None or new.items() <= ways.items() <= new.items():
                continue
            for key, way in new.items():
                if key not in ways or key not in old:
                    ways[key] = way
                elif way != old[key]:
                    duration = ways[key].duration + way.duration - old[key].duration
                    ways[key] = replace(way, duration=max(duration, ZERO))
            what = Message("The durations of {job} were changed.", job=work.plan.title(pair.key))
            if self._takes("durations", None, what, project=pair.key.project):
                kept = (way for key, way in ways.items() if key in new or key not in old)
                work.change(last.key, ways=tuple(kept))

    def take_projects(self, names: Callable[[str], str]) -> None:
        """`names` gives the plan's name of a project that a sheet lists."""
        if not self.has_changed("projects"):
            return
        work, sheet = self._work, self._theirs.source["projects"]
        before = {names(each.name): each for each in self._base.tables.projects()}
        for row, project in zip(sheet.rows, self._theirs.tables.projects(), strict=False):
            name = names(project.name)
            if (ours := work.projects.get(name)) is None:
                if name not in before and self._takes("projects", row, _added(name)):
                    work.projects[name] = replace(project, name=name)
                continue
            old, place = before.get(name, ours), sheet.place(row, "due")
            if work.say.finish(project.due) != work.say.finish(old.due):
                edit = f"{place.sheet}!{place.cell}"
                change_due(work, self._review, edit, place, name, old.due, project.due)
            penalty = project.late_penalty
            if penalty != old.late_penalty and self._takes("projects", row, _changed(name)):
                work.projects[name] = replace(work.projects[name], late_penalty=penalty)
        listed = {names(each.name) for each in self._theirs.tables.projects()}
        for name in before.keys() - listed - {key.project for key in work.operations}:
            work.projects.pop(name, None)

    def take_stations(self) -> None:
        if not self.has_changed("stations"):
            return
        old, new = (
            {each.name: each for each in version.tables.stations.listed}
            for version in (self._base, self._theirs)
        )
        for name, station in new.items():
            what = _changed(name) if name in old else _added(name)
            if station != old.get(name) and self._takes("stations", None, what):
                self._work.stations[name] = station
        for name in old:
            if name not in new and self._takes("stations", None, _deleted(name)):
                self._work.stations.pop(name, None)

    def take_time_off(self) -> None:
        work, versions = self._work, (self._base, self._theirs)
        if self.has_changed("absences", "other"):
            self._take_list("absences", "absences", *(x.tables.absences() for x in versions))
        if self.has_changed("downtime"):
            self._take_list(
                "breakdowns", "downtime", *(x.tables.events.downtime() for x in versions)
            )
        if self.has_changed("no_overtime"):
            self._take_list(
                "no_overtime", "no_overtime", *(x.tables.no_overtime() for x in versions)
            )
        if gone := work.plan.roster.keys() - work.workers.keys():
            for name in "absences", "no_overtime":
                work.fields[name] = tuple(x for x in work.field(name) if x.worker not in gone)
            work.withdraw([x for x in work.disruptions if getattr(x, "worker", None) in gone])

    def take_settings(self) -> None:
        if self.has_changed("settings"):
            old, new = (each.tables.settings() for each in (self._base, self._theirs))
            values = {x: value for x, value in new.items() if not same_field(x, value, old[x])}
            if values and self._takes("settings", None, Message("The settings were changed.")):
                self._work.fields |= values

    def take_disruptions(self) -> None:
        """A row that was dealt with is history, so a correction of it counts by the difference."""
        if not self.has_changed("disruptions"):
            return
        work = self._work
        old, new = self._listed(self._base), self._listed(self._theirs)
        removed = [each for each, _ in old if all(each != other for other, _ in new)]
        for each, row in new:
            if any(each == other for other, _ in old) or each in work.disruptions:
                continue
            earlier = next((x for x in removed if same_subject(x, each)), None)
            if earlier:
                removed.remove(earlier)
            target = getattr(each, "operation", None)
            if target and target not in work.operations:
                continue
            what = (_changed if earlier else _added)(_gist(row))
            if not self._takes("disruptions", row, what, project=target.project if target else ""):
                continue
            if earlier and earlier in work.disruptions:
                work.disruptions[work.disruptions.index(earlier)] = each
            elif not (earlier and correct(work, earlier, each)):
                work.disruptions.append(each)
        for each, row in old:
            is_pending = each in removed and each in work.disruptions
            if is_pending and self._takes("disruptions", None, _deleted(_gist(row))):
                work.withdraw([each])

    def _listed(self, version: Version) -> list[tuple[Disruption, Row]]:
        events, names = version.tables.events, self._renaming
        renaming = Renaming(version.keys, names.projects, names.workers)
        return [(renaming.record(x), events.origins[id(x)][1]) for x in events.pending(())]

    def _take_list(self, field: str, role: str, base: Sequence[Any], theirs: Sequence[Any]) -> None:
        work, known_by = self._work, self._known_by
        base = [self._renaming.record(each) for each in base]
        before, now = set(map(known_by, base)), set(map(known_by, theirs))
        removed = [each for each in base if known_by(each) not in now]
        taken = []
        for each in theirs:
            if known_by(each) in before:
                taken.append(each)
                continue
            what = Message("New time off: {text}.", text=self._time_off(each))
            earlier = [x for x in removed if _who(x) == _who(each)][:1]
            for old in earlier:
                removed.remove(old)
                text = self._time_off(old).removeprefix(f"{_who(old)}, ")
                what = Message("Time off: {new}, not {old}.", new=self._time_off(each), old=text)
            taken += [each] if self._takes(role, None, what) else earlier
        for each in removed:
            what = Message("No longer time off: {text}.", text=self._time_off(each))
            taken += [] if self._takes(role, None, what) else [each]
        work.fields[field] = merged_items(base, work.field(field), taken, known_by)

    def _known_by(self, record: object) -> Hashable:
        """Time off is told apart by the wall clock, since a weekend takes no working time."""
        is_period = isinstance(record, Unavailability | Downtime)
        return (self._time_off(record), getattr(record, "note", "")) if is_period else record

    def _time_off(self, record: Any) -> str:
        who, say = _who(record), self._work.say
        if not isinstance(record, Unavailability | Downtime):
            return who
        return f"{who}, {say.start(record.start)} – {say.finish(record.until)}"

    def _new_values(self, old: Any, new: Any) -> dict[str, Any]:
        values = {each.name: getattr(new, each.name) for each in fields(new) if each.name != "name"}
        return {
            x: value for x, value in values.items() if not same_field(x, value, getattr(old, x))
        }

    def _takes(
        self, role: str, row: Row | None, what: Message, is_ours: bool = False, project: str = ""
    ) -> bool:
        grids = self._theirs.grids_of([role]) or self._theirs.other_grids
        title = grids[0].title if grids else ""
        place = Place(title, row.number, min(row.cells)) if row else Place(title)
        self._counts[role] += 1
        is_ours &= not self._review.shows_plan
        ours = Message("In Recrew it has changed too.") if is_ours else None
        return self._review.takes(f"{role}-{self._counts[role]}", place, what, project, ours)


def _who(record: object) -> str:
    return str(getattr(record, "worker", "") or getattr(record, "station", ""))


def _way_key(way: Way) -> Hashable:
    return way.makeup, way.method


def _gist(row: Row) -> str:
    return (
        "“" + " ".join(shown(cell_text(cell) or "") for cell in list(row.cells.values())[:5]) + "”"
    )


def _added(name: str) -> Message:
    return Message("{job} was added.", job=name)


def _changed(name: str) -> Message:
    return Message("{job} was changed.", job=name)


def _deleted(name: str) -> Message:
    return Message("{job} was deleted.", job=name)
