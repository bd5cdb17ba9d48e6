"""Tells the rows that are work from headings, checklists, sums and further tables."""

import re
from collections.abc import Callable, Iterator

from recrew.engine.messages import Message
from recrew.io.formats.grid import Cell, Row
from recrew.io.importing.cells.table import SourceTable
from recrew.io.importing.detection.contents import LENGTHS, MOMENTS, Content, content_of
from recrew.io.importing.detection.foreign_headers import continues_header
from recrew.io.importing.detection.side_rows import ONLY_PLANNED, side_rows
from recrew.io.importing.report import Place
from recrew.io.schema.keywords import hint_in
from recrew.io.schema.titles import field_named
from recrew.io.schema.vocabulary import NO
from recrew.io.values.dates import readings
from recrew.io.values.text import fold, text_of

CODE = re.compile(r"[A-Za-z]{0,4}[-_ ]?\d[\w.-]*", re.ASCII)
_SUBSTANCE = ("start", "finish", "duration", "crew", "predecessors", "method", "station")
_TIMES = ("start", "finish", "duration")
_CHART_HELPERS = ("today", "todayline", "todaysdate", "currentdate", "今日", "今天", "当前日期")


class RowKinds:
    """`loose` is for someone else's table, where each operation must show its own times.

    `drawn` is for one that was made of a grid of days.
    """

    def __init__(
        self, sheet: SourceTable, has_durations: Callable[[Row], bool], loose: bool, drawn: bool
    ) -> None:
        self._sheet, self._has_durations = sheet, has_durations
        self._loose = loose and any(sheet.cells(name) for name in _TIMES)
        starts = sheet.cells("start") or sheet.cells("finish")
        self._dated = 2 * sum(_is_date(cell) for cell in starts[:300]) > len(starts[:300])
        self._has_starts = bool(starts)
        self._side_rows = side_rows(sheet.rows, drawn) if self._loose else set()
        if self._side_rows and drawn:
            sheet.report.note(Place(sheet.title, min(self._side_rows)), ONLY_PLANNED, major=True)
        self.more_rows: dict[int, list[Row]] = {}
        """By the number of an operation's row, the further rows that add people or links to it."""
        self.untimed: set[int] = set()
        """The rows that are no work, but may head an outline or be named in links."""

    def rows(self) -> list[Row]:
        sheet, rows = self._sheet, list[Row]()
        if self._loose:
            sheet.rows = list(self._first_table())
        for row in sheet.entries(self._is_operation):
            if sheet.is_taken_in(row):
                rows.append(row)
            elif row.number in self._side_rows:
                why = Message("This row has actual times or other figures, and not the plan.")
                sheet.pass_over(row, why)
            elif fold(text_of(sheet.aid(row, "active"))) in NO.words:
                sheet.pass_over(row, Message("This task is marked as not active."))
            elif rows and self._continues(rows[-1], row):
                self.more_rows.setdefault(rows[-1].number, []).append(row)
            elif self._loose and self._lacks_times(row, rows):
                self.untimed.add(row.number)
                rows.append(row)
            elif not self._is_heading(row):
                rows.append(row)
            elif len(row.cells) > 1 or not CODE.fullmatch(sheet.gist(row)):
                message = Message(
                    "This row was taken for a heading: “{text}”.", text=sheet.gist(row)
                )
                sheet.pass_over(row, message)
        return rows

    def _first_table(self) -> Iterator[Row]:
        sheet, previous, other_table = self._sheet, self._sheet.header.row, False
        seen_work = False
        for row in sheet.rows:
            apart, previous = row.number > previous + 1, row.number
            if sheet.is_taken_in(row):
                yield row
            elif continues_header(sheet.header, row):
                continue
            elif (titles := self._titles_in(row)) and (
                apart or not seen_work or self._are_ours(titles)
            ):
                other_table = seen_work and not self._are_ours(titles)
                if other_table:
                    message = Message(
                        "Another table begins here, and was left out: “{text}”.",
                        text=sheet.gist(row),
                    )
                    sheet.report.note(sheet.place(row), message, major=True)
                sheet.report.left_out[sheet.title][row.number] = Message("This row has titles.")
            elif other_table:
                sheet.report.left_out[sheet.title][row.number] = Message(
                    "This row is in another table."
                )
            else:
                seen_work = seen_work or any(self._valid(row, name) for name in _TIMES)
                yield row

    def _titles_in(self, row: Row) -> dict[str, str]:
        """By field, if the row has words in all the columns that should have times."""
        sheet = self._sheet
        titles = {name: sheet.cell(row, name) for name in _TIMES if sheet.filled(row, name)}
        kinds = {content_of(cell) for cell in titles.values()}
        if not kinds or kinds - {Content.TEXT, Content.FLAG} or len(row.cells) < 2:
            return {}
        if any(content_of(cell) is Content.NUMBER for cell in list(row.cells.values())[:3]):
            return {}
        if (
            len(titles) < 2
            and sum(name in sheet for name in _TIMES) < 2
            and not self._are_ours({k: text_of(v) for k, v in titles.items()})
        ):
            return {}
        return {name: text_of(cell) for name, cell in titles.items()}

    @staticmethod
    def _are_ours(titles: dict[str, str]) -> bool:
        """Whether they name the same fields as the header, so that the same table goes on."""
        claims = (
            (field_named("operations", title) or [hint_in(title)])[0] for title in titles.values()
        )
        return list(claims) == list(titles)

    def _valid(self, row: Row, name: str) -> bool:
        cell = self._sheet.cell(row, name)
        if name == "duration":
            return content_of(cell) in LENGTHS
        return _is_date(cell) if self._dated else content_of(cell) in MOMENTS

    def _lacks_times(self, row: Row, above: list[Row]) -> bool:
        sheet = self._sheet
        filled = [name for name in _TIMES if sheet.filled(row, name)]
        valid = [name for name in filled if self._valid(row, name)]
        nameless = not (sheet.filled(row, "name") or sheet.filled(row, "id"))
        if fold(text_of(sheet.cell(row, "name"))) in _CHART_HELPERS:
            return True
        if not filled:
            # With no dates at all, a numbered row that lacks its duration is a slip, not a heading.
            return self._has_starts or not sheet.filled(row, "id")
        if not valid:
            details = any(sheet.filled(row, name) for name in ("id", "crew", "predecessors"))
            errors = all(content_of(sheet.cell(row, name)) is Content.ERROR for name in filled)
            words = not errors and not any(
                re.search(r"\d", text_of(sheet.cell(row, name))) for name in filled
            )
            if words and self._dated and len(filled) > 1:
                return True  # A template's placeholders.
            return not details and (
                errors
                or (len(filled) == 1 and self._dated and not self._is_near_date(row, filled[0]))
            )
        unused = not (sheet.filled(row, "crew") or "predecessors" in sheet)
        if above and unused and len(filled) > 1 and all(sheet.cell(row, x) == 0 for x in filled):
            return True  # A template's spare row.
        if nameless and ("name" in sheet or "id" in sheet):
            return (
                not above
                or row.number > above[-1].number + 1
                or above[-1].number in self.untimed
                or len(valid) < 2
            )
        # A template's formula shows a duration also where no dates have been entered.
        dates_expected = self._has_starts and "finish" in sheet and "predecessors" not in sheet
        return filled == ["duration"] and dates_expected

    def _is_near_date(self, row: Row, name: str) -> bool:
        """Such as `31/02/2027`, which is a date to mend."""
        return bool(re.search(r"\d[-/.月]\d+[-/.日]", text_of(self._sheet.cell(row, name))))

    def _is_operation(self, row: Row) -> bool:
        """For a row that looks like a total: an operation may be called “End” or “Sum”."""
        sheet = self._sheet
        identified = bool(CODE.fullmatch(text_of(sheet.cell(row, "id"))))
        if identified and sum(sheet.filled(row, name) for name in _SUBSTANCE) > 1:
            return True
        if sheet.filled(row, "start") and (sheet.filled(row, "crew") or sheet.written_by_recrew):
            return True
        if sheet.says_total(row) and not self._has_durations(row):
            return False
        if self._valid(row, "start") and sum(self._valid(row, name) for name in _TIMES) > 1:
            return True
        return sheet.filled(row, "predecessors") or (identified and self._has_durations(row))

    def _continues(self, first: Row, row: Row) -> bool:
        """Whether a row, under a merged ID or with none, adds nothing but people."""
        columns = self._sheet.columns
        own = [at for name, at in columns.items() if name != "crew" and at in row.cells]
        if columns.get("id", columns.get("name")) in row.inherited:
            times = (
                [columns.get(name) for name in ("start", "finish")]
                if self._loose and columns.get("name") in row.inherited
                else own
            )
            return all(row.cells[at] == first.cells.get(at) for at in own if at in times)
        follows = row.number == (self.more_rows.get(first.number) or [first])[-1].number + 1
        return self._loose and follows and not own and self._sheet.filled(row, "crew")

    def _is_heading(self, row: Row) -> bool:
        """A row with no work in it and no ID, or one that was numbered ahead and never filled."""
        sheet = self._sheet
        if any(sheet.filled(row, name) for name in _SUBSTANCE) or self._has_durations(row):
            return False
        if "id" not in sheet:
            return "predecessors" not in sheet and len(row.cells) == 1
        return not (sheet.filled(row, "id") and sheet.filled(row, "name"))


def _is_date(cell: Cell | None) -> bool:
    kind = content_of(cell)
    return kind is Content.DATE or (kind is Content.NUMBER and bool(readings(cell or 0)))
