"""Decides which sheet holds which table: by the user's word, by its title, or by its columns."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from recrew.engine.messages import Message
from recrew.io.book import FOREIGN
from recrew.io.formats.grid import Grid, Row
from recrew.io.importing.answers import SheetUse
from recrew.io.importing.detection.columns.by_titles import with_contents
from recrew.io.importing.detection.columns.confirmation import confirmed
from recrew.io.importing.detection.companions import belongs, side_table
from recrew.io.importing.detection.contents import Content, content_of
from recrew.io.importing.detection.day_rows import days_across
from recrew.io.importing.detection.foreign_headers import roster_header
from recrew.io.importing.detection.headers import (
    SEARCHED_ROWS,
    Found,
    Header,
    find_header,
    header_at,
)
from recrew.io.importing.detection.plan_sheet import (
    Candidate,
    not_read,
    plan_header,
    plan_sheet,
    which_sheet,
)
from recrew.io.importing.report import ImportReport, Place
from recrew.io.language import current_language
from recrew.io.schema.fields import FIELDS, REQUIRED, TELLING
from recrew.io.schema.sheet_titles import SYNONYM, TITLE, UNRELATED, title_match
from recrew.io.schema.vocabulary import SHEETS


class Layout:
    """`found` has each role's table. `version` is the workbook's format version."""

    def __init__(self, grids: Sequence[Grid], report: ImportReport, version: int = FOREIGN) -> None:
        self.found: dict[str, Found] = {}
        self._report = report
        self._version, self._own_format = version, version != FOREIGN
        self._heads = {grid: list(islice(grid, SEARCHED_ROWS)) for grid in grids}
        self._headers: dict[tuple[str, Grid], Header] = {}
        self._free = [grid for grid in grids if self._heads[grid]]

    def assign(self, roles: Iterable[str], main: str) -> None:
        """Find these roles' tables, of which `main` is the one that the file must have."""
        roles = [role for role in roles if SHEETS[role].since <= self._version]
        roles = [role for role in roles if role != "history" or self._own_format]
        self._take_as_told(roles)
        if len(self._free) == 1 and main not in self.found and self._fits(main, self._free[0]):
            self._take(main, self._free[0])
        if main == "operations" and main not in self.found and not self._own_format:
            self._take_dated_plan(roles)
        for closeness in (TITLE, SYNONYM):
            for role in roles:
                self._take_best(
                    role, [g for g in self._free if self._is_titled(role, g, closeness)]
                )
        for role in sorted(roles, key=lambda role: role == main):
            self._take_by_columns(role, main)
        if main not in self.found:
            self._take_best(main, [grid for grid in self._free if self._is_bare(main, grid)])
        if main == "operations" and main in self.found and not self._own_format:
            self._review_companions()
        for role, each in self.found.items() if len(self._heads) > 1 else ():
            if title_match(role, each.grid.title) > SYNONYM and not each.header.told:
                message = Message(
                    "By its columns, this sheet was read as “{table}”.", table=_name(role)
                )
                self._report.note(Place(each.grid.title), message)
        for role in roles:
            self._complain(role, needed=role == main)

    def header(self, role: str, grid: Grid) -> Header:
        if (role, grid) not in self._headers:
            head = self._heads[grid]
            by_contents: dict[str, Callable[[Sequence[Row]], Header]] = {
                "operations": partial(plan_header, grid),
                "workers": roster_header,
            }
            weigh = None if self._own_format or grid.converted else by_contents.get(role)
            self._headers[role, grid] = (
                weigh(head) if weigh else find_header(role, head, self._version)
            )
        return self._headers[role, grid]

    def _take_dated_plan(self, roles: Sequence[str]) -> None:
        """Before the other tables, since a plan may be titled “Project” or “Calendar”."""
        role = "operations"
        if reshaped := [grid for grid in self._free if grid.shape and grid.shape.fields]:
            heads = (Candidate(g, self.header(role, g), self._heads[g], False) for g in reshaped)
            self._take(role, plan_sheet(list(heads), self._report))
            return
        if any(self._is_titled(role, grid, TITLE) for grid in self._free):
            return
        named = [g for g in self._free if self._is_titled(role, g, SYNONYM)]
        dated = [g for g in self._free if self._tells(role, g) and self.header(role, g).dated_rows]
        others = [r for r in roles if r != role]
        plain = [
            g
            for g in dated
            if not any(self._is_titled(r, g, c) for r in others for c in (TITLE, SYNONYM))
        ]
        if not plain and (named or any(self._tells(role, g) for g in self._free if g not in dated)):
            return
        undated = [g for g in named if g not in dated]
        if (
            undated
            and "durations" in roles
            and any(
                self._is_titled("durations", g, c) for g in self._free for c in (TITLE, SYNONYM)
            )
        ):
            return
        grids = [*(plain or dated), *undated]
        candidates = [
            Candidate(
                g, self.header(role, g), self._heads[g], title_match(role, g.title) < UNRELATED
            )
            for g in grids
        ]
        if candidates:
            self._take(role, plan_sheet(candidates, self._report))

    def _review_companions(self) -> None:
        main = self.found["operations"]
        for role, each in list(self.found.items()):
            told = told_use(self._report, each.grid, alone=False)
            titled = each.titled and SHEETS[role].since == 1
            sure = each is main or told or (titled and (main.titled or role != "projects"))
            another_plan = role == "durations" and self.header("operations", each.grid).dated_rows
            if not sure and (
                another_plan
                or not belongs(
                    role, each.header, self._heads[each.grid], main.header, self._heads[main.grid]
                )
            ):
                del self.found[role]
        for grid in self._free if not (main.header.dated_rows or main.titled) else ():
            if not grid.hidden and self.header("operations", grid).has(["due", "crew station"]):
                self._report.note(Place(main.grid.title), not_read(grid), major=True)
        sides = {
            side[0]: Found(g, side[1])
            for g in self._free
            if (side := side_table(g.title, self._heads[g]))
        }
        our_layout = main.titled and len(self.found) > 1
        header = confirmed(
            main.header, main.grid.title, self._report, our_layout or "durations" in self.found
        )
        self.found["operations"] = replace(main, header=header, side_tables=sides)

    def _take_as_told(self, roles: Sequence[str]) -> None:
        for grid in list(self._free):
            use = told_use(self._report, grid, len(self._heads) == 1)
            if use is None:
                continue
            self._free.remove(grid)
            if use.role in roles and use.role not in self.found:
                self.found[use.role] = Found(grid, self._told_header(grid, use))

    def _told_header(self, grid: Grid, use: SheetUse) -> Header:
        if use.header_row is None:
            header = self.header(use.role, grid)
        else:
            head = [row for row in islice(grid, use.header_row) if row.number <= use.header_row]
            header = header_at(use.role, head, use.header_row)
            if use.role == "operations" and use.columns is None:
                header = with_contents(
                    header, [row for row in self._heads[grid] if row.number > header.row]
                )
        if use.columns is None:
            return header
        columns = {name: at for name, at in use.columns.items() if name in FIELDS[use.role]}
        detected = self.header(use.role, grid)
        if "finish" in columns and columns["finish"] == detected.aids.get("times"):
            del columns["finish"]  # It is read from those times of day, with the start.
        rivals = {
            name: [at for at in (first, *header.rivals.get(name, ())) if at not in columns.values()]
            for name, first in header.columns.items()
        }
        aids = {
            name: at
            for name, at in detected.aids.items()
            if at not in columns.values() and detected.row == header.row
        }
        return Header(header.row, header.titles, columns, rivals, told=True, aids=aids)

    def _fits(self, role: str, grid: Grid) -> bool:
        return not self.header(role, grid).lacking_for(role)

    def _is_bare(self, role: str, grid: Grid) -> bool:
        return self._fits(role, grid) and len(self.header(role, grid).columns) > (
            role == "operations"
        )

    def _is_titled(self, role: str, grid: Grid, closeness: int) -> bool:
        if title_match(role, grid.title) != closeness or not self._fits(role, grid):
            return False
        if role not in ("operations", "workers") and self._has_days_across(grid):
            return False
        if closeness == TITLE or role not in TELLING or role in ("calendar", "settings"):
            return True
        matrix = role == "durations" and self.header(role, grid).crew_columns()
        return bool(matrix) or self.header(role, grid).has(TELLING[role])

    def _has_days_across(self, grid: Grid) -> bool:
        return any(days_across(row) for row in self._heads[grid][:15])

    def _take_by_columns(self, role: str, main: str) -> None:
        if role in self.found:
            return
        grids = [grid for grid in self._free if self._tells(role, grid)]
        if role != main and main not in self.found:
            # A list of operations also has names and grades of a kind, crews and durations.
            grids = [grid for grid in grids if self._prefers(role, main, grid)]
        self._take_best(role, grids)

    def _tells(self, role: str, grid: Grid) -> bool:
        header, titled = self.header(role, grid), title_match(role, grid.title) < UNRELATED
        if SHEETS[role].since > 1 or ((grid.hidden or self._own_format) and not titled):
            return False
        if role == "operations" and header.guessed.keys() & {"start", "finish", "duration"}:
            return False
        if (
            role == "durations"
            and header.has(REQUIRED[role][:1])
            and len(header.crew_columns()) > 1
        ):
            return True
        if role not in TELLING or (role == "calendar" and titled):
            return titled and self._fits(role, grid) and not self._has_days_across(grid)
        return header.has(TELLING[role]) and (
            titled or role in ("operations", "calendar") or _mostly_known(header)
        )

    def _prefers(self, role: str, main: str, grid: Grid) -> bool:
        if not self._tells(main, grid):
            return True
        others = [each for each in self._free if each is not grid and self._tells(main, each)]
        mine, theirs = self.header(role, grid), self.header(main, grid)
        return bool(others) and len(mine.columns) >= len(theirs.columns)

    def _take_best(self, role: str, grids: list[Grid]) -> bool:
        if role in self.found or not grids:
            return False

        def merit(grid: Grid) -> tuple[bool, int, int]:
            return (
                not grid.hidden,
                -title_match(role, grid.title),
                len(self.header(role, grid).columns),
            )

        best = [grid for grid in grids if merit(grid) == max(map(merit, grids))]
        title = best[0].title
        if len(best) > 1:
            title = self._report.settle(which_sheet(role, best), Place(title))
        self._take(role, next(grid for grid in best if grid.title == title))
        return True

    def _take(self, role: str, grid: Grid) -> None:
        self.found[role] = Found(
            grid, self.header(role, grid), title_match(role, grid.title) == TITLE
        )
        self._free.remove(grid)

    def _complain(self, role: str, needed: bool) -> None:
        """A sheet that is named for a table but lacks its columns must not be passed over."""
        if found := self.found.get(role):
            self._name_lacking(role, found.grid, found.header)
            return
        for grid in self._free:
            closeness, header = title_match(role, grid.title), self.header(role, grid)
            ours = any(each.titled for each in self.found.values())
            meant = closeness == TITLE or (
                closeness == SYNONYM and (needed or (ours and len(header.columns) > 1))
            )
            if SHEETS[role].since > 1:  # People keep a log or a register under such a title.
                meant = closeness == TITLE and "days" in header.columns and len(header.columns) > 1
            is_list = len(self._heads[grid]) > 1 and not self._has_days_across(grid)
            if meant and is_list and self._name_lacking(role, grid, header):
                return
        if needed:
            grids = sorted(self._free, key=lambda grid: -len(self.header(role, grid).columns))
            self._report.unrecognised = True
            if role == "operations" and grids and not self._has_times(grids[0]):
                self._report.problem(
                    Place(grids[0].title),
                    Message("No dates or durations were found, so there is no plan to move."),
                    Message(
                        "Add a Start, a Finish or a Duration. If the columns are days or weeks, "
                        "point at them."
                    ),
                )
                return
            self._report.problem(
                Place(grids[0].title if grids else ""),
                Message("No “{table}” table was found.", table=_name(role)),
                Message(
                    "Give it a header row with titles such as {titles}, or point at its columns.",
                    titles=", ".join(_title(role, g.split()[0]) for g in TELLING[role]),
                ),
            )

    def _has_times(self, grid: Grid) -> bool:
        """Or might have: with no title that is known, any number could be a duration."""
        header = self.header("operations", grid)
        cells = (cell for row in self._heads[grid] for cell in row.cells.values())
        return not header.columns or any(content_of(cell) is Content.DATE for cell in cells)

    def _name_lacking(self, role: str, grid: Grid, header: Header) -> bool:
        for name in (lacking := header.lacking_for(role)):
            self._report.unrecognised = True
            self._report.problem(
                Place(
                    grid.title,
                    header.row or self._heads[grid][0].number,
                    min(header.titles, default=0),
                ),
                Message("No column “{column}” was found.", column=_title(role, name)),
                Message("Give the column that title, or point at it."),
            )
        return bool(lacking)


def told_use(report: ImportReport, grid: Grid, alone: bool) -> SheetUse | None:
    told = report.answers.sheets
    from_roster = grid.title.startswith("[")
    return told.get(grid.title) or (told.get("") if alone and not from_roster else None)


def _mostly_known(header: Header) -> bool:
    return 2 * len(header.columns) >= len(header.titles) or len(header.columns) > 2


def _name(role: str) -> str:
    return SHEETS[role].title(current_language())


def _title(role: str, name: str) -> str:
    return FIELDS[role][name].title(current_language())
