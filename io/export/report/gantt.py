"""The Gantt sheet, painted in cells, so that it prints across pages with its labels repeated."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from openpyxl.formatting.rule import Rule
from openpyxl.styles import PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break

from recrew.engine.messages import tr
from recrew.engine.model.assignment import Assignment
from recrew.engine.model.plan import Operation, Project
from recrew.engine.model.units import Stretch
from recrew.io.export import cells
from recrew.io.export.cells import HEADER, NOTE, Look, SheetWriter
from recrew.io.export.layout import put_title, set_up_page, set_widths
from recrew.io.export.report.changes import estimates_legend
from recrew.io.export.report.outcome import Outcome, duration
from recrew.io.export.report.time_grid import TimeGrid, time_grid
from recrew.io.text.phrasing import crew_text, paragraph, text_width

LABELS = 4
"""Columns before the grid: ID, name, crew and duration."""
GRID_WIDTH = 80
BAR, GAP, BASELINE_BAR, MARGIN = 12, 0.75, 2.25, 1.5
"""The heights of an operation's four rows, in points."""
PAGE_WIDTH, PAGE_HEIGHT = 146, 475
"""What a page holds unshrunk, below its header: in characters, and in points."""
TOP = 4
CHANGED_SIGN, MILESTONE_SIGN, OVERTIME_SIGN, ELAPSED_SIGN = "●", "◆", "+", "·"

AS_PLANNED = Look(size=7, fill=cells.BLUE, align="center")
CREW_CHANGED = replace(AS_PLANNED, fill=cells.AMBER)
STARTED = replace(AS_PLANNED, fill="9AA5B1")
OVERTIME = replace(AS_PLANNED, fill="4A1D8A", colour=cells.PAPER, bold=True, shrink=True)
BASELINE = Look(size=2, fill=cells.INK)
BLANK = Look(size=2)
LABEL = Look(size=9, align="left", shrink=True)
BAND = Look(size=9, bold=True, colour=cells.NAVY, fill=cells.PALE_BLUE)


def write_gantt(sheet: SheetWriter, outcome: Outcome) -> None:
    painter = _Painter(sheet, outcome, _grid(outcome))
    painter.head()
    by_project: dict[str, list[tuple[Operation, Assignment]]] = defaultdict(list)
    clock = outcome.timing.start_clock
    for pair in sorted(outcome.schedule, key=lambda pair: float(clock(pair[1].start))):
        by_project[pair[0].key.project].append(pair)
    for project in outcome.schedule.plan.projects:
        if project.name in by_project:
            painter.project(project, by_project[project.name])
    painter.shade_rest()
    sheet.page.freeze_panes = f"{get_column_letter(LABELS + 1)}{TOP + 1}"
    sheet.page.print_title_rows = f"{TOP}:{TOP}"
    set_up_page(sheet, landscape=True)


def _grid(outcome: Outcome) -> TimeGrid:
    both = *outcome.schedule.assignments, *outcome.situation.baseline.assignments
    timing = outcome.timing
    starts, ends = zip(*map(timing.span, both), strict=True)
    first, last = min(starts), max(ends)
    dues = (timing.finish_clock(project.due) for project in outcome.schedule.plan.projects)
    # A far due date would squeeze the bars, so it is only named.
    last = max([last, *(due for due in dues if due - last <= (last - first) / 3)])
    return time_grid(first, last, outcome.book.calendar, timing)


def _labels(operation: Operation, assigned: Assignment) -> tuple[str, str, str]:
    return operation.key.id, operation.name, crew_text(assigned.crew, assigned.way.method)


def _widths(outcome: Outcome, grid: TimeGrid) -> list[float]:
    columns = zip(*(_labels(*pair) for pair in outcome.schedule), strict=True)
    labels = (min(max(max(map(text_width, texts)) * 0.9 + 2, 6), 28) for texts in columns)
    time = max(text_width(outcome.in_hours(tr("Time"))), 9)
    return [*labels, time, *[GRID_WIDTH / len(grid)] * len(grid)]


@cache
def _lined(look: Look, colour: str) -> Look:
    return replace(look, left=colour)


class _Painter:
    def __init__(self, sheet: SheetWriter, outcome: Outcome, grid: TimeGrid) -> None:
        self.sheet, self.outcome, self.grid = sheet, outcome, grid
        self.row = TOP + 1
        set_widths(sheet, widths := _widths(outcome, grid))
        room = PAGE_HEIGHT * max(sum(widths) / PAGE_WIDTH, 1)
        self.page_holds = room // (BAR + GAP + BASELINE_BAR + MARGIN)
        self.on_page = 3  # The title takes the room of as many operations.
        self.lines: dict[int, str] = {}
        """The colour of the upright line at a column's left edge: now, and the due date."""

    def head(self) -> None:
        sheet, grid = self.sheet, self.grid
        legend = (
            tr("Blue: crew as planned. Amber with ●: crew changed. Grey: started."),
            tr("The thin line below a bar is the plan before. Upright lines: now, and due in red."),
            estimates_legend(self.outcome),
        )
        put_title(sheet, tr("Gantt chart"), paragraph(*legend))
        has_overtime = any(each.overtime for each in self.outcome.schedule.assignments)
        more = [tr("Violet with +: overtime.")] * has_overtime
        sheet.put(3, 1, " · ".join([self.outcome.title, *more]), NOTE)
        header = replace(HEADER, size=9, wrap=False, align="left")
        names = tr("ID"), tr("Name"), tr("Crew"), self.outcome.in_hours(tr("Time"))
        for at, name in enumerate(names, 1):
            sheet.put(TOP, at, name, header)
        for at, label in enumerate(grid.labels):
            first = LABELS + 1 + at * grid.per_label
            sheet.put(TOP, first, label, replace(header, size=8, left=cells.PAPER))
            sheet.merge(TOP, first, first + grid.per_label - 1)
        sheet.heights[TOP] = 18

    def project(self, project: Project, members: list[tuple[Operation, Assignment]]) -> None:
        say, edges = self.outcome.say, self.grid.edges
        timing, now = self.outcome.timing, self.outcome.situation.now
        marks = (timing.start_clock(now), cells.NAVY), (timing.finish_clock(project.due), cells.RED)
        inside = (mark for mark in marks if edges[0] <= float(mark[0]) <= edges[-1])
        self.lines = {self.grid.edge_near(time): colour for time, colour in inside}
        text = tr(
            "{project}: ends {finish}, due {due}",
            project=project.name or tr("Project"),
            finish=say.finish(self.outcome.schedule.finishes[project.name]),
            due=say.finish(project.due),
        )
        self._turn_page(keep_together=2)
        self.sheet.put(self.row, 1, text, BAND)
        self.sheet.merge(self.row, 1, LABELS + len(self.grid))
        self.sheet.heights[self.row] = 17
        self.row += 1
        for operation, assigned in members:
            self._turn_page(keep_together=1)
            self._operation(operation, assigned)

    def _turn_page(self, keep_together: int) -> None:
        """An operation takes several rows, which a page break must not part."""
        if self.on_page + keep_together > self.page_holds:
            self.sheet.page.row_breaks.append(Break(id=self.row - 1))
            self.on_page = 0
        self.on_page += 1

    def _operation(self, operation: Operation, assigned: Assignment) -> None:
        situation, changed = self.outcome.situation, assigned.changes_crew(operation)
        look = replace(LABEL, bold=changed, above=cells.RULE)
        for at, text in enumerate(_labels(operation, assigned), 1):
            self.sheet.put(self.row, at, text, look)
        length = duration(assigned.way, replace(look, align="center"))
        self.sheet.put(self.row, LABELS, length.value, length.look)
        bar = STARTED if operation.key in situation.started else AS_PLANNED
        sign = CHANGED_SIGN if changed else "" if assigned.way.duration else MILESTONE_SIGN
        span = self.outcome.timing.span
        bar = CREW_CHANGED if changed else bar
        self._bar(span(assigned), bar, BAR, sign, self._in_rest_time(assigned))
        was_planned = operation.key in situation.plan.index and not operation.is_new
        self._bar(None, BLANK, GAP)
        before = span(situation.baseline[operation.key]) if was_planned else None
        self._bar(before, BASELINE, BASELINE_BAR)
        self._bar(None, BLANK, MARGIN)

    def _in_rest_time(self, assigned: Assignment) -> dict[int, str]:
        """The signs of the columns that it works although others rest."""
        if assigned.way.elapsed:
            columns = self.grid.columns(*self.outcome.timing.span(assigned))
            return dict.fromkeys(filter(self.grid.is_rest, columns), ELAPSED_SIGN)
        return {at: OVERTIME_SIGN for each in assigned.overtime for at in self.grid.columns(*each)}

    def _bar(
        self,
        span: Stretch | None,
        look: Look,
        height: float,
        sign: str = "",
        signs: Mapping[int, str] | None = None,
    ) -> None:
        """Paint one row of the grid."""
        filled = self.grid.columns(*span) if span else range(0)
        for column in {*filled, *self.lines}:
            text = signs.get(column) if signs else None
            own = OVERTIME if text == OVERTIME_SIGN else look if column in filled else BLANK
            own = _lined(own, self.lines[column]) if column in self.lines else own
            text = sign if sign and column == filled[0] else text
            self.sheet.put(self.row, LABELS + 1 + column, text, own)
        self.sheet.heights[self.row] = height
        self.row += 1

    def shade_rest(self) -> None:
        """One rule for all rest days, in place of a styled cell on each row of each.

        It covers the bars too, except where they have a sign.
        """
        resting = (LABELS + 1 + at for at in range(len(self.grid)) if self.grid.is_rest(at))
        letters = map(get_column_letter, resting)
        if areas := " ".join(f"{letter}{TOP + 1}:{letter}{self.row - 1}" for letter in letters):
            shade = DifferentialStyle(fill=PatternFill("solid", bgColor=cells.PALE_GREY))
            rule = Rule("expression", dxf=shade, formula=[f"LEN({areas.partition(':')[0]})=0"])
            self.sheet.page.conditional_formatting.add(areas, rule)
