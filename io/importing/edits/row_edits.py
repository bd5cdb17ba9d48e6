"""Edits of a row's crew, progress, due date and its other cells."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from recrew.engine.disruptions import (
    Cancellation,
    Delay,
    Disruption,
    DueChange,
    ProcessChange,
    Rework,
)
from recrew.engine.messages import Message
from recrew.engine.model.hours.instant import same_field
from recrew.engine.model.plan import Operation, Progress, Status
from recrew.engine.model.units import Time
from recrew.io.formats.grid import Measured, as_cell
from recrew.io.importing.edits.following import PROGRESS, cell_text
from recrew.io.importing.edits.review import Review
from recrew.io.importing.edits.row_pairs import RowPair
from recrew.io.importing.edits.time_edits import edit_note
from recrew.io.importing.edits.version import RowRecord, Version
from recrew.io.importing.edits.working_copy import WorkingCopy
from recrew.io.importing.report import Place
from recrew.io.text.phrasing import crew_text
from recrew.io.values.text import shown

_ATTRIBUTES = {
    "station": ("station", "more_stations"),
    "skills": ("skills",),
    "change_cost": ("change_cost",),
    "earliest_start": ("earliest_start",),
    "deadline": ("deadline",),
    "overtime": ("overtime",),
    "new": ("is_new",),
    "exempt": ("exempt_from_estimates",),
    "continues": ("continues",),
    "original_start": ("original",),
    "original_finish": ("original",),
    **dict.fromkeys(("locked_crew", "locked_method", "locked_start", "barred"), ("lock",)),
}
"""For each column that is taken as it stands, the operation's attributes that it gives."""
_RANKS = {None: 0, Status.NOT_STARTED: 0, Status.STARTED: 1, Status.DONE: 2}


def staffed(
    work: WorkingCopy, theirs: Version, record: RowRecord, now: Sequence[str]
) -> tuple[str, ...]:
    """The row's crew, whose newcomers join the roster. A head count keeps those on it `now`."""
    draft, roster = record.crew, theirs.tables.roster
    for name in draft.crew:
        if name not in work.workers and not roster.given:
            work.enrol(roster.workers[name], is_graded=False)
    crew = list(draft.crew)
    for grade, heads in () if crew else draft.makeup or ():
        names = [x for x in dict.fromkeys((*now, *work.workers)) if x in work.workers]
        crew += (able := [x for x in names if work.workers[x].grade == grade][:heads])
        for number in range(len(able) + 1, heads + 1):
            if roster.given:
                message = Message(
                    "This crew needs {count} of grade “{grade}”, but the roster has {have}.",
                    count=heads,
                    grade=grade,
                    have=len(able),
                )
                remedy = Message("Add workers, or change the crew.")
                theirs.report.problem(record.place("crew"), message, remedy)
                break
            crew.append(name := f"{grade}-{number:02}")
            work.enrol(roster.workers.get(name) or roster.workers[roster.add(name, grade)], True)
    return tuple(crew)


def change_due(
    work: WorkingCopy,
    review: Review,
    name: str,
    place: Place,
    project: str,
    old: Time | None,
    due: Time,
) -> None:
    """`old` is the due date that the sheet showed before."""
    pending = [x for x in work.disruptions if isinstance(x, DueChange) and x.project == project]
    ours, say = pending[-1].due if pending else work.projects[project].due, work.say
    if say.finish(due) == say.finish(work.projects[project].due if review.by_user else ours):
        return
    what = Message(
        "{project} is due {new}, not {old}.",
        project=work.plan.order_name(project),
        new=_due_text(work, due),
        old=_due_text(work, ours),
    )
    is_ours = old is not None and not same_field("due", old, ours)
    ours_too = Message("In Recrew its due date has changed too.") if is_ours else None
    if review.by_user:
        work.projects[project] = replace(work.projects[project], due=due)
    elif review.takes(name, place, what, project, ours_too):
        work.withdraw(pending)
        work.disruptions.append(DueChange(project, due, edit_note()))


def _due_text(work: WorkingCopy, due: Time) -> str:
    """Just the day, if it is due at the end of that."""
    wall = work.calendar and work.calendar.as_given(due, is_finish=True)
    with_time = bool(wall and work.calendar and wall != work.calendar.end_of_day(wall.date()))
    return work.say.day(due, is_finish=True, with_time=with_time)


class RowEdits:
    def __init__(self, work: WorkingCopy, base: Version, theirs: Version, review: Review) -> None:
        self._work, self._base, self._theirs, self._review = work, base, theirs, review

    def take_cells(self, pair: RowPair) -> None:
        """All but the times, the progress and the links."""
        if "name" in pair.changed:
            self._take_name(pair)
        if pair.changed & {"crew", "method"}:
            self._take_crew(pair)
        for field in sorted(pair.changed & _ATTRIBUTES.keys()):
            self._take_attributes(pair, field)
        if "own" in pair.changed:
            self._take_own_columns(pair)

    def take_dues(self, pairs: Sequence[RowPair]) -> None:
        """An order's date may stand on each of its rows; a row's own date is one among several."""
        rows = defaultdict(list)
        for pair in pairs:
            rows[pair.key.project].append(pair)
        for project in dict.fromkeys(p.key.project for p in pairs if "due" in p.changed):
            old = {p.base.due for p in rows[project] if p.base and p.base.due is not None}
            edited = [p.theirs for p in rows[project] if "due" in p.changed]
            counting = [p.theirs for p in rows[project]] if len(old) > 1 else edited
            if new := [record.due for record in counting if record.due is not None]:
                place, was = edited[0].place("due"), max(old, default=None)
                if was is None or self._work.say.finish(was) != self._work.say.finish(max(new)):
                    change_due(self._work, self._review, place.cell, place, project, was, max(new))

    def take_progress(self, pair: RowPair) -> None:
        work, fields = self._work, [name for name in PROGRESS if name in pair.changed]
        if not fields:
            return
        keys, total = work.part_keys(pair.key), work.work(pair.key) + work.rework(pair.key)
        ours, new = work.operations[keys[-1]].progress, self._new_progress(pair, total)
        old = pair.base.progress(total) if pair.base else None
        cancels = pair.theirs.is_cancelled
        is_same = cancels == bool(pair.base and pair.base.is_cancelled)
        if new is None and pair.theirs.has("status") and not cancels:
            message = Message(
                "The status “{text}” does not say whether work has begun, so the plan decides.",
                text=shown(self._theirs.sheet.cell(pair.theirs.row, "status") or ""),
            )
            self._review.report.note(pair.theirs.place("status"), message, major=True)
            return
        if is_same and new in (old, ours) and not self._review.by_user:
            return
        status = new and new.status
        undone = {
            Status.STARTED: (Delay,),
            Status.DONE: (Delay, Rework, ProcessChange, Cancellation),
        }.get(status or Status.NOT_STARTED)
        overtaken = [x for key in keys for x in work.pending(key, *undone)] if undone else []
        if not self._takes(pair, fields[0], self._our_progress(ours, old, new, overtaken)):
            return
        if new and new.remaining is not None and "remaining" not in fields:
            # The percentage is of all the work, rework included.
            overtaken += [x for key in keys for x in work.pending(key, Rework)]
        if (more := total - work.work(pair.key)) and any(isinstance(x, Rework) for x in overtaken):
            work.set_duration(keys[-1], work.way(keys[-1]).duration + more)
        work.withdraw([*overtaken, *(work.pending(keys[-1], Cancellation) if not is_same else ())])
        self._record(pair, new)
        if cancels and not is_same:
            work.disruptions.append(Cancellation(keys[-1], note=edit_note()))

    def _new_progress(self, pair: RowPair, total: Time) -> Progress | None:
        """A new status or percentage wins over the cells that were left."""
        whole = pair.theirs.progress(total)
        if self._review.by_user or not pair.changed & {"status", "percent"}:
            return whole
        alone = pair.theirs.progress(total, set(PROGRESS) - pair.changed)
        if alone is None or whole is None:
            return whole
        if alone.status is whole.status and "percent" not in pair.changed:
            return whole
        start = None if alone.status is Status.NOT_STARTED else whole.start
        finish = whole.finish if alone.status is whole.status is Status.DONE else alone.finish
        return replace(alone, start=start, finish=finish)

    @staticmethod
    def _our_progress(
        ours: Progress | None,
        old: Progress | None,
        new: Progress | None,
        overtaken: Sequence[Disruption],
    ) -> Message | None:
        rank, was, will_be = (_RANKS[each.status if each else None] for each in (ours, old, new))
        if rank != was and will_be < rank:
            return Message("In Recrew it is recorded as further on.")
        if any(isinstance(each, Cancellation) for each in overtaken):
            return Message("In Recrew it is cancelled.")
        return None

    def _record(self, pair: RowPair, new: Progress | None) -> None:
        work, (first, *rest) = self._work, self._work.parts(pair.key)
        last = rest[-1] if rest else first
        if new and new.status is not Status.NOT_STARTED and (ours := last.progress):
            # The sheet may have no columns for the actual times that were recorded in Recrew.
            if new.start is None and "actual_start" not in pair.changed:
                new = replace(new, start=ours.start)
            is_kept = (
                ours.status is new.status is Status.DONE and "actual_finish" not in pair.changed
            )
            if new.finish is None and is_kept:
                new = replace(new, finish=ours.finish)
        if rest and new and new.status is not Status.NOT_STARTED:
            new = replace(new, start=last.progress.start if last.progress else None)
            left = new.remaining if new.remaining is not None else work.way(last.key).duration
            is_waiting = new.finish is None and left >= work.way(last.key).duration
            if new.status is Status.STARTED and is_waiting and not last.recorded_as_begun:
                return  # It is the part that is done that has begun.
        work.change(last.key, progress=new)

    def _take_name(self, pair: RowPair) -> None:
        work, new = self._work, pair.theirs.draft.name
        ours, place = work.operations[pair.key].name, pair.theirs.place("name")
        if new == ours:
            return
        what = Message("{job} is now called “{name}”.", job=work.plan.title(pair.key), name=new)
        is_ours = pair.base and pair.base.draft.name != ours and not self._review.shows_plan
        ours_too = Message("In Recrew it was renamed too.") if is_ours else None
        if self._review.takes(place.cell, place, what, pair.key.project, ours_too):
            for key in work.part_keys(pair.key):
                work.change(key, name=new)

    def _take_crew(self, pair: RowPair) -> None:
        work, new, old = self._work, pair.theirs.crew, pair.base and pair.base.crew
        operation = work.parts(pair.key)[-1]
        method = new.method if "method" in pair.changed else operation.method
        is_left = "crew" not in pair.changed or (
            old
            and (set(old.crew), old.makeup, old.shares) == (set(new.crew), new.makeup, new.shares)
        )
        if new.spoilt:
            return
        workers = dict(work.workers)
        crew = (
            operation.crew if is_left else staffed(work, self._theirs, pair.theirs, operation.crew)
        )
        shares = operation.shares if is_left else new.shares
        if (set(crew), set(shares), method) == (
            set(operation.crew),
            set(operation.shares),
            operation.method,
        ):
            return
        what = Message(
            "{job} goes to {new}, in place of {old}.",
            job=work.plan.title(pair.key),
            new=crew_text(crew, method),
            old=crew_text(operation.crew, operation.method),
        )
        ours_too, lock = None, operation.lock
        is_ours = (
            set(old.crew or operation.crew) != set(operation.crew) if old else work.plan.history
        )
        if not self._review.by_user and (lock.crew is not None or set(lock.barred) & set(crew)):
            ours_too = Message("In Recrew its crew is locked.")
            barred = tuple(name for name in lock.barred if name not in crew)
            locked = None if lock.crew is None else crew
            lock = replace(lock, crew=locked, method=lock.method and method, barred=barred)
        elif is_ours and not self._review.shows_plan:
            ours_too = Message("In Recrew it has another crew too.")
        place = pair.theirs.place(*sorted(pair.changed & {"crew", "method"}))
        if not self._review.takes(place.cell, place, what, pair.key.project, ours_too):
            work.workers = workers
            return
        way, overtime = work.way(operation.key), operation.overtime * self._review.by_user
        work.change(
            operation.key, crew=crew, shares=shares, method=method, lock=lock, overtime=overtime
        )
        if "durations" not in self._theirs.source or "duration" in self._theirs.sheet:
            work.give_way(operation.key, way)

    def _take_attributes(self, pair: RowPair, field: str) -> None:
        work, names = self._work, _ATTRIBUTES[field]
        last = work.parts(pair.key)[-1]
        old, new = pair.base and pair.base.operation, pair.theirs.operation

        def agree(one: Operation, other: Operation) -> bool:
            return all(same_field(x, getattr(one, x), getattr(other, x)) for x in names)

        if (agree(new, last) or (old and agree(new, old))) and not self._review.by_user:
            return
        is_ours = old and not agree(old, last) and not self._review.shows_plan
        if self._takes(pair, field, Message("In Recrew it has changed too.") if is_ours else None):
            work.change(last.key, **{name: getattr(new, name) for name in names})

    def _take_own_columns(self, pair: RowPair) -> None:
        """They play no part in the plan, so they are taken without a word."""
        old = dict(self._base.tables.own_columns.of(pair.base.row)) if pair.base else {}
        new = dict(self._theirs.tables.own_columns.of(pair.theirs.row))
        titles = [x for x in old | new if _text(old.get(x)) != _text(new.get(x))]
        for operation in self._work.parts(pair.key) if titles else ():
            values = dict(operation.extras) | {title: new.get(title) for title in titles}
            extras = tuple((title, value) for title, value in values.items() if value is not None)
            self._work.change(operation.key, extras=extras)

    def _takes(self, pair: RowPair, field: str, ours_too: Message | None) -> bool:
        sheet, place = self._theirs.sheet, pair.theirs.place(field)
        cell = sheet.cell(pair.theirs.row, field)
        job, column = self._work.plan.title(pair.key), sheet.column_title(field)
        text = (
            f"{cell.number:.0%}"
            if isinstance(cell, Measured) and cell.unit == "%"
            else cell_text(cell)
        )
        if text:
            what = Message(
                "{job}: {column} is now “{text}”.", job=job, column=column, text=shown(text)
            )
        else:
            what = Message("{job}: {column} was cleared.", job=job, column=column)
        return self._review.takes(place.cell, place, what, pair.key.project, ours_too)


def _text(value: object) -> str | None:
    return cell_text(as_cell(value))
