"""How long each row says that its operation takes, where its dates and its duration both speak."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import pairwise
from operator import itemgetter
from statistics import median_low

from recrew.engine.messages import Message
from recrew.engine.model.units import ZERO, Time
from recrew.io.calendars.shop_calendar import Moment
from recrew.io.findings import Choice, Doubt
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.floor.crew_hours import CrewHours
from recrew.io.importing.inference.units import Units
from recrew.io.importing.rows.draft import DraftOperation

ROUNDING = Time(1, 59)
"""People round a finish to the minute, and a duration to two decimals."""
_SHARE_STEP = Time(1, 4)
_LENGTHS = {
    "next": Message("Until the next one starts"),
    "week": Message("That week, shared with the station's other jobs"),
    "share": Message("That day, shared with the station's other jobs"),
    "day": Message("That one day"),
    "none": Message("No time: they are milestones"),
}


class RowTimes:
    def __init__(
        self, sheet: SourceTable, timeline: Timeline, units: Units, hours: CrewHours
    ) -> None:
        self._hours = hours
        self._sheet, self._report, self._timeline, self._units = (
            sheet,
            sheet.report,
            timeline,
            units,
        )
        self._all_a_day_short = False
        """Whether durations are finish minus start, so that 0 is a day's work and no milestone."""
        self._by_the_hour = False
        """Whether a planning program handed work over in the middle of days, and hid the times."""

    def lengths(
        self, drafts: Sequence[DraftOperation]
    ) -> Iterator[tuple[Time | None, Time | None]]:
        """Each row's own duration, unless its dates are to give that, and its finish."""
        finishes = self._finishes(drafts)
        owns = [self.own_duration(draft) for draft in drafts]
        same_day = self._units.dates_decide and self._hands_over_within_days(drafts, finishes)
        short = [
            finish - draft.start - own == self._timeline.scale.day
            for draft, own, finish in zip(drafts, owns, finishes, strict=True)
            if own and finish is not None and draft.start is not None and self._units.dates_decide
        ]
        self._all_a_day_short = 2 * sum(short) > len(short)
        self._by_the_hour = "predecessors" in self._sheet and not all(short)
        usual = self._lone_lengths(drafts)
        for draft, own, finish in zip(drafts, owns, finishes, strict=True):
            if draft.start is not None and finish is not None and not (draft.ways or draft.elapsed):
                own = self._between_dates(draft, own, finish, same_day)
            elif own is None and not draft.ways and self._has_one_date(draft):
                own = usual.get(draft)
            yield own, finish

    def own_duration(self, draft: DraftOperation) -> Time | None:
        """What the row's Duration cell says."""
        if draft.span is None:
            return None
        place, calendar = self._sheet.place(draft.row, "duration"), self._timeline.calendar
        if (hours := self._timeline.elapsed(draft.span, place)) is not None:
            return hours
        length = self._timeline.length(
            draft.span, self._units.own, place, self._hours.shift_of(draft)
        )
        (amount, unit), *more = draft.span
        # A whole column in calendar days says how far apart the dates are, not that work goes on.
        by_dates = (unit or self._units.own) == "calendar day" and not more
        if by_dates and length and calendar and isinstance(draft.start, Moment):
            return calendar.time_at(draft.start.wall + timedelta(float(amount))) - draft.start
        return length

    def _finishes(self, drafts: Sequence[DraftOperation]) -> list[Time | None]:
        sheet, timeline = self._sheet, self._timeline
        finishes = [timeline.moment(sheet, d.row, "finish", is_finish=True) for d in drafts]
        pairs = [
            (d.start, f)
            for d, f in zip(drafts, finishes, strict=True)
            if d.start is not None and f is not None
        ]
        if (
            timeline.calendar
            or sheet.cells("duration")
            or any(d.ways for d in drafts)
            or len(pairs) < 3
        ):
            return finishes
        starts = {start for start, _ in pairs}
        after, upon = (
            sum(f + step in starts for s, f in pairs if step or f > s) for step in (1, 0)
        )
        if after <= upon or min(starts) < 1 or any(f.denominator > 1 for _, f in pairs):
            return finishes
        message = Message("Starts and finishes were read as periods, the last one included.")
        self._report.note(sheet.header_place("finish"), message, major=True)
        return [None if finish is None else finish + 1 for finish in finishes]

    def _hands_over_within_days(
        self, drafts: Sequence[DraftOperation], finishes: Sequence[Time | None]
    ) -> bool:
        """Whether work mostly starts on the very day that other work ends."""
        starts = {draft.start for draft in drafts if draft.span and draft.span[0][0]}
        day = self._timeline.scale.day
        longer = [
            f
            for d, f in zip(drafts, finishes, strict=True)
            if f is not None and d.start is not None and f - d.start > day
        ]
        same_day = sum(f - day in starts for f in longer)
        return 2 * same_day >= len(longer) and same_day > sum(f in starts for f in longer)

    def _between_dates(
        self, draft: DraftOperation, own: Time | None, finish: Time, same_day: bool
    ) -> Time | None:
        assert draft.start is not None
        between = self._hours.work_between(draft, draft.start, finish)
        day = self._timeline.scale_of(self._hours.shift_of(draft)).day
        stamp = self._timeline.calendar and self._timeline.stamp(
            self._sheet, draft.row, "finish", is_finish=True
        )
        whole_days = bool(stamp and stamp.seconds is None)
        draft.latest_finish = finish if whole_days else None
        planned = between + self._before_holidays(draft, finish) - (finish - draft.start)
        if own is None or own == planned != between:
            draft.overhang = planned - between
            return planned if draft.overhang else None
        if not self._units.dates_decide or between < 0:
            draft.overhang = max(own - between, ZERO) if between >= 0 else ZERO
            return own
        if whole_days and between - day == own and (same_day or not (own or self._all_a_day_short)):
            if own and self._by_the_hour:
                draft.start += 1  # So that it still ends on its day of finish.
            elif own:
                message = Message(
                    "Work was taken to end early on its day of finish, where the next begins."
                )
                self._report.note_once(self._sheet.place(draft.row, "finish"), message, major=True)
            return own
        if (between - day < own <= between) if whole_days else abs(between - own) <= ROUNDING:
            return own
        message = Message(
            "Where a duration does not agree with its row's dates, the dates were kept."
        )
        self._report.note_once(self._sheet.place(draft.row, "duration"), message, major=True)
        return None

    def _before_holidays(self, draft: DraftOperation, finish: Time) -> Time:
        """A holiday moves the work that was planned on it; it does not do away with it."""
        assert draft.start is not None
        calendar = self._timeline.calendar
        if (
            calendar
            and calendar.special_days
            and not self._timeline.dates_skip_holidays
            and isinstance(draft.start, Moment)
            and isinstance(finish, Moment)
        ):
            return calendar.planned_work(draft.start.wall, finish.wall)
        return finish - draft.start

    def _has_one_date(self, draft: DraftOperation) -> bool:
        filled = [self._sheet.filled(draft.row, name) for name in ("start", "finish", "duration")]
        return filled[0] != filled[1] and not filled[2] and not self._sheet.written_by_recrew

    def _lone_lengths(self, drafts: Sequence[DraftOperation]) -> dict[DraftOperation, Time]:
        """What the rows with just one date take: nothing if they are milestones among work."""
        lone = [d for d in drafts if self._has_one_date(d) and not d.ways]
        if not lone or any(d.ways for d in drafts) or not self._timeline.calendar:
            return {}
        place = self._sheet.place(lone[0].row, "start", "finish")
        if 2 * len(lone) <= len(drafts) and "finish" in self._sheet:
            self._report.note(
                place,
                Message(
                    "Rows with one date and no duration were read as milestones: {count}.",
                    count=len(lone),
                ),
                major=True,
            )
            return dict.fromkeys(lone, ZERO)
        week = self._timeline.calendar.hours_per_week
        days = {d.start.wall.toordinal() for d in lone if isinstance(d.start, Moment)}
        is_weekly = len(days) > 2 and len({day % 7 for day in days}) == 1
        ways = {
            "next": self._until_the_next(lone),
            "week": self._shares(lone, week) if is_weekly else {},
            "share": self._shares(lone, self._timeline.scale.day),
            "day": dict.fromkeys(lone, self._timeline.scale.day),
            "none": dict.fromkeys(lone, ZERO),
        }
        doubt = Doubt(
            "length",
            Message("This row has one date and no duration. How long do such rows take?"),
            Message("Choose one, or add a Duration or a Finish."),
            tuple(Choice(name, _LENGTHS[name]) for name, lengths in ways.items() if lengths),
        )
        answer = self._report.settle(doubt, place)
        for draft in lone if answer == "week" else ():
            draft.latest_start = None if draft.start is None else draft.start + week
        return ways[answer]

    def _until_the_next(self, lone: Sequence[DraftOperation]) -> dict[DraftOperation, Time]:
        """Where starts have times of day. The last job of a station takes the usual time."""
        queues: dict[str, list[tuple[Time, DraftOperation]]] = defaultdict(list)
        for draft in lone:
            if draft.start is None or draft.latest_start is not None:
                return {}
            queues[self._sheet.label(draft.row, "station")].append((draft.start, draft))
        ordered = (sorted(queue, key=itemgetter(0)) for queue in queues.values())
        gaps = {a[1]: Time(b[0] - a[0]) for queue in ordered for a, b in pairwise(queue)}
        if 2 * sum(map(bool, gaps.values())) < len(lone):
            return {}
        return dict.fromkeys(lone, median_low(gaps.values())) | gaps

    def _shares(self, lone: Sequence[DraftOperation], period: Time) -> dict[DraftOperation, Time]:
        """Where a station has several jobs under one date, they take equal turns in its period."""
        days = {d: (self._sheet.label(d.row, "station"), d.start) for d in lone}
        jobs = Counter(each for each in days.values() if each[0] and each[1] is not None)
        steps = period // _SHARE_STEP
        if not 1 < max(jobs.values(), default=0) <= steps:
            return {}
        return {d: steps // (jobs[day] or 1) * _SHARE_STEP for d, day in days.items()}
