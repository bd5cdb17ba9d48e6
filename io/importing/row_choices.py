"""The user's word on single rows: left out of the plan, or taken into it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from recrew.io.importing.answers import Answers


def with_rows(answers: Answers, sheet: str, rows: Iterable[int], *, taken_in: bool) -> Answers:
    """`sheet` is a key of `Answers.sheets`. This replaces what was said of these rows before."""
    chosen = set(rows)

    def listed(by_sheet: Mapping[str, tuple[int, ...]], add: bool) -> dict[str, tuple[int, ...]]:
        before = set(by_sheet.get(sheet, ()))
        after = {**by_sheet, sheet: tuple(sorted(before | chosen if add else before - chosen))}
        return {title: numbers for title, numbers in after.items() if numbers}

    return replace(
        answers,
        left_out=listed(answers.left_out, not taken_in),
        taken_in=listed(answers.taken_in, taken_in),
    )
