"""Works out what bare durations count, by trying each unit against the plan's own dates."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from recrew.engine.messages import Message
from recrew.io.findings import Choice, Doubt
from recrew.io.importing.cells.source import Source
from recrew.io.importing.cells.timeline import Timeline
from recrew.io.importing.inference.stretches import Stretch, fits
from recrew.io.importing.report import Place
from recrew.io.importing.tables.draft import DraftOperation
from recrew.io.schema.titles import unit_in
from recrew.io.shop_calendar import DAY, DEFAULT_SHIFTS, Shift
from recrew.io.values.durations import Span, unit_word
from recrew.io.values.text import fold

_SAMPLE = 300
_WEEKS = {"mon-fri": 5, "mon-sat": 6, "daily": 7}


def planned_span(draft: DraftOperation) -> Span | None:
    way = draft.listed.get((draft.makeup or (), draft.method))
    return way.span if way else None


class Units:
    """`own` and `listed` are the units of bare numbers in Operations and in Durations."""

    def __init__(
        self, source: Source, timeline: Timeline, drafts: Sequence[DraftOperation]
    ) -> None:
        self._source, self._timeline, self._report = source, timeline, source.report
        self._sheet, self._drafts = source["operations"], drafts
        table = source["durations"]
        self.own = self._sheet.unit("duration")
        self.listed = table.unit("duration") or (
            "" if "duration" in table else _matrix_unit(source)
        )
        if timeline.calendar is None:
            self._choose_plain_unit()
            return
        own_place, listed_place = (each.header_place("duration") for each in (self._sheet, table))
        self.own = self.own or self._fit(lambda draft: draft.span, own_place)
        self.listed = self.listed or self._as_own() or self._fit(planned_span, listed_place)
        if timeline.shifts_assumed:
            self._choose_week()

    def for_amounts(self, place: Place) -> str:
        """The unit of a disruption's bare amount, which is in doubt if durations are not hours."""
        other = next((unit for unit in (self.listed, self.own) if unit not in ("", "hour")), "")
        if (other != "day" and other != "calendar day") or self._timeline.calendar is None:
            return ""
        message = Message("Durations are in days. What does this amount count?")
        return self._report.settle(_which_unit("amount-unit", message, ("day", "hour")), place)

    def _as_own(self) -> str:
        same = [
            draft.span == planned_span(draft)
            for draft in self._drafts
            if draft.span and draft.listed
        ]
        return self.own if sum(same) > len(same) / 2 else ""

    def _fit(self, span_of: Callable[[DraftOperation], Span | None], place: Place) -> str:
        calendar, stretches = self._timeline.calendar, list(self._stretches(span_of))
        assert calendar is not None
        if not stretches:
            return ""
        finishes = stretches[0].to_finish
        units = ("day", "hour") if finishes and stretches[0].whole_days else ("hour", "day")
        counts = {
            unit: sum(
                fits(each, unit, calendar, self._timeline.scale.size(unit)) for each in stretches
            )
            for unit in (*units, "calendar day", "minute", "week")
        }
        best = max(counts, key=counts.__getitem__)
        if 2 * counts[best] < len(stretches):
            by_days = all(each.whole_days for each in stretches)
            if not by_days or not (
                finishes or "工期" in fold(self._sheet.column_title("duration"))
            ):
                return ""
            message = Message(
                "The durations have no unit, and the dates do not settle it. What do they count?"
            )
            return self._report.settle(
                _which_unit("duration-unit", message, ("day", "hour")), place
            )
        if best != "hour":
            self._report.note(
                place,
                Message(
                    "The durations fit the dates as {unit}, and were read so.", unit=unit_word(best)
                ),
            )
        return best

    def _stretches(self, span_of: Callable[[DraftOperation], Span | None]) -> Iterator[Stretch]:
        sheet, timeline, calendar = self._sheet, self._timeline, self._timeline.calendar
        assert calendar is not None
        to_finish = bool(sheet.cells("finish"))
        drafts = self._drafts[:_SAMPLE]
        for draft, other in zip(drafts, drafts, strict=True) if to_finish else pairwise(drafts):
            span, name = span_of(draft), "finish" if to_finish else "start"
            if not span or span[0][1] or not span[0][0]:
                continue
            start = timeline.wall(sheet, draft.row, "start")
            end = timeline.wall(sheet, other.row, name, is_finish=to_finish)
            stamp = timeline.stamp(sheet, other.row, name, is_finish=to_finish)
            if start and end and stamp and start <= end:
                worked = calendar.time_at(end) - calendar.time_at(start)
                yield Stretch(span[0][0], start, end, worked, stamp.seconds is None, to_finish)

    def _choose_week(self) -> None:
        """With no Shifts sheet the week is Monday to Friday, unless the plan shows otherwise."""
        elapsed = "calendar day" in (self.own, self.listed) or self._days_count_weekends()
        week = "daily" if elapsed else "mon-fri"
        if week == "mon-fri" and (lost := self._lost_in_rest_time()):
            week = self._report.settle(_which_week(), self._sheet.place(lost.row, "start"))
        days = frozenset(range(_WEEKS.get(week, 7)))
        if week == "always":
            self._timeline.use_shifts((Shift(days, (0, DAY)),))
        elif week != "mon-fri":
            self._timeline.use_shifts(tuple(replace(shift, days=days) for shift in DEFAULT_SHIFTS))
        message = Message(
            "There are no shifts, so this is assumed: {week}.", week=_week_label(week)
        )
        self._report.note(
            Place(self._sheet.title),
            message,
            Message("Add or edit the shifts if the shop works otherwise."),
        )

    def _days_count_weekends(self) -> bool:
        """Whether durations that are stated in days fit the dates better with no weekends off."""

        def bare_days(draft: DraftOperation) -> Span | None:
            (amount, unit), *more = draft.span or ((Fraction(0), ""),)
            return ((amount, ""),) if (unit or self.own) == "day" and not more else None

        calendar, stretches = self._timeline.calendar, list(self._stretches(bare_days))
        assert calendar is not None
        working, elapsed = (
            sum(fits(each, unit, calendar, calendar.hours_per_day) for each in stretches)
            for unit in ("day", "calendar day")
        )
        return elapsed > max(working, 0.8 * len(stretches))

    def _lost_in_rest_time(self) -> DraftOperation | None:
        """An operation that has only a start and a finish, with no working time between them."""
        sheet, timeline = self._sheet, self._timeline
        for draft in self._drafts:
            if draft.span is None and not draft.listed and timeline.calendar:
                start = timeline.wall(sheet, draft.row, "start")
                end = timeline.wall(sheet, draft.row, "finish", is_finish=True)
                if (
                    start
                    and end
                    and start < end
                    and not any(timeline.calendar.working_periods(start, end))
                ):
                    return draft
        return None

    def _choose_plain_unit(self) -> None:
        """Plain numbers may count anything; it matters only if some durations name their unit."""
        spans = [(draft.span, self.own) for draft in self._drafts]
        spans += [
            (way.span, self.listed)
            for draft in self._drafts[:_SAMPLE]
            for way in draft.listed.values()
        ]
        named = Counter(unit or bare for span, bare in spans if span for _, unit in span)
        stated = self._sheet.unit("start")
        if not stated and not named.keys() - {""}:
            return
        usual = named.most_common(1)[0][0] if len(named.keys() - {""}) == 1 else ""
        candidates = [stated] if stated else [usual or "hour", "hour", "day", "minute", "week"]
        unit = max(candidates, key=self._plain_fits)
        self._timeline.scale = replace(self._timeline.scale, unit=unit)
        message = Message(
            "The plan's plain numbers were read as {unit}, with 8 hours to a day.",
            unit=unit_word(unit),
        )
        self._report.note(self._sheet.header_place("start"), message)

    def _plain_fits(self, unit: str) -> int:
        """How many operations end just where one starts, or at their own finish."""
        scale, sheet, drafts = (
            replace(self._timeline.scale, unit=unit),
            self._sheet,
            self._drafts[:_SAMPLE],
        )
        numbers = [
            [self._timeline.plain_number(sheet, d.row, name) for d in drafts]
            for name in ("start", "finish")
        ]
        count = 0
        for draft, start, finish, following in zip(
            drafts, *numbers, [*numbers[0][1:], None], strict=False
        ):
            listed = planned_span(draft)
            if start is not None and (span := listed or draft.span) and span[0][0]:
                end = start + scale.time(span, self.listed if listed else self.own)
                count += any(
                    other is not None and abs(end - other) < 0.01 for other in (finish, following)
                )
        return count


def _matrix_unit(source: Source) -> str:
    return next(
        filter(
            None,
            (
                unit_in(t)
                for t in source["durations"].header.titles.values()
                if "(" in t or "（" in t
            ),
        ),
        "",
    )


def _which_unit(key: str, message: Message, units: Sequence[str]) -> Doubt:
    remedy = Message("Choose one, or write the unit, as in 3 d or 3 h.")
    return Doubt(key, message, remedy, tuple(Choice(unit, unit_word(unit)) for unit in units))


def _week_label(week: str) -> Message:
    return {
        "mon-fri": Message("Monday to Friday, 08:00-12:00 and 13:00-17:00"),
        "mon-sat": Message("Monday to Saturday, 08:00-12:00 and 13:00-17:00"),
        "daily": Message("Every day, 08:00-12:00 and 13:00-17:00"),
        "always": Message("Every day, round the clock"),
    }[week]


def _which_week() -> Doubt:
    return Doubt(
        "working-week",
        Message("This operation lies outside the usual working hours. When does the shop work?"),
        Message("Choose one, or add a Shifts sheet."),
        tuple(
            Choice(week, _week_label(week)) for week in ("daily", "mon-sat", "always", "mon-fri")
        ),
    )
