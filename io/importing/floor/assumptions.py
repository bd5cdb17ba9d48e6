"""Reads what a plan's estimated durations rest on, from its settings."""

from recrew.engine.messages import Message
from recrew.engine.model.assumptions import Assumptions
from recrew.io.findings import BadValue
from recrew.io.formats.grid import Cell
from recrew.io.importing.cells.settings import Settings
from recrew.io.values.numbers import parse_number
from recrew.io.values.text import shown, text_of

_NUMBERS = "smallest_crew", "largest_crew", "returns"


def read_assumptions(settings: Settings) -> Assumptions | None:
    sheets = [settings[name] for name in (*_NUMBERS, "efficiency") if settings[name].rows]
    if not sheets:
        return None
    usual, listed = Assumptions({}), settings["efficiency"]
    smallest, largest, returns = (
        next((settings[name].read(row, "value", parse_number) for row in settings[name].rows), None)
        or getattr(usual, name)
        for name in _NUMBERS
    )
    efficiency = dict(
        filter(None, (listed.read(row, "value", _parse_efficiency) for row in listed.rows))
    )
    try:
        keep_grades = settings.flag("keep_grades", default=usual.keep_grades)
        return Assumptions(efficiency, int(smallest), int(largest), float(returns), keep_grades)
    except ValueError:
        sheets[0].report.problem(
            sheets[0].place(sheets[0].rows[0], "value"),
            Message("The assumptions of the estimates do not fit together."),
            Message("Correct these rows, or delete them."),
        )
        return None


def _parse_efficiency(cell: Cell) -> tuple[str, float]:
    grade, _, number = text_of(cell).rpartition(":")
    if not grade:
        message = Message("“{text}” is not a grade with its efficiency.", text=shown(cell))
        raise BadValue(message, Message("Write it as in A: 1.2."))
    return grade, float(parse_number(number.strip()))
