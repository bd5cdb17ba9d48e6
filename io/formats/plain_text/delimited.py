"""Reads CSV with commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from recrew.engine.messages import Message
from recrew.io.formats import limits
from recrew.io.formats.grid import Broken, Cell, Grid, Row

_DELIMITERS = "\t;,|"
_ERRORS = frozenset(["#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"])
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(\r\n|\r|\n)', re.IGNORECASE)


def read_delimited(name: str, title: str, text: str) -> Grid:
    if "\0" in text:
        raise limits.not_text(name, title, text.count("\n", 0, text.index("\0")) + 1)
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _regularity(text[:100_000], each))
    size = text.count("\n") + text.count(delimiter) - 2 * text.count(2 * delimiter)
    grid = Grid(title, _rows(title, text, delimiter), max(size, 1))
    grid.decimal_comma_likely = delimiter == ";"
    return grid


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)


def _regularity(text: str, delimiter: str) -> tuple[int, int]:
    """How many lines this delimiter cuts into the same number of fields, and into how many."""
    try:
        records = list(islice(_records(_tightened(text, delimiter), delimiter), 200))
    except csv.Error:
        return 0, 0
    widths = Counter(len(record) for record in records if len(record) > 1)
    if not widths:
        return 0, 0
    width, lines = max(widths.items(), key=lambda pair: (pair[1], pair[0]))
    return lines + widths.total(), width


def _tightened(text: str, delimiter: str) -> str:
    """Without the spaces that some put before an opening quote. Other spaces may be an indent."""
    mark = re.escape(delimiter)
    pattern = rf'("(?:[^"]|"")*+")|(?<={mark}) +(?=")'
    return re.sub(pattern, lambda m: m[1] or "", text) if f'{delimiter} "' in text else text


def _rows(title: str, text: str, delimiter: str) -> Iterator[Row]:
    # An unclosed quote would swallow the rest of the file, and this last line with it.
    records = _records(_tightened(text, delimiter) + "\n\0", delimiter)
    number = 0
    try:
        for number, record in enumerate(records, 1):
            if record == ["\0"]:
                return
            if record and record[-1].endswith("\0"):
                number -= 1
                break
            cells = {at: text_cell(field) for at, field in enumerate(record) if field.strip()}
            yield Row(number, cells, fields=len(record))
    except csv.Error:
        pass
    raise limits.refusal(
        Message("A quotation mark in this row is never closed; the file may be truncated."),
        Message("Close or remove the quotation mark."),
        title,
        f"A{number + 1}",
    )


def text_cell(field: str) -> Cell:
    if field in _ERRORS:
        return Broken(field)
    # `="007"` is how programs keep Excel from dropping the zeros.
    return field[2:-1] if field.startswith('="') and field.endswith('"') and field[3:] else field
