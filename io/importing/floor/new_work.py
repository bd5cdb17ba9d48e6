"""Tells new work, such as a rush order, from rows whose start was merely left to be worked out."""

from collections import Counter
from collections.abc import Sequence

from recrew.io.importing.rows.draft import DraftOperation


def added_rows(drafts: Sequence[DraftOperation]) -> list[DraftOperation]:
    """Those with no start, in a plan that gives starts as a rule, or in a project that has none."""
    rows = Counter(draft.key.project for draft in drafts)
    dated = Counter(draft.key.project for draft in drafts if draft.start is not None)
    usual = {name for name in dated if dated[name] > 1 and 2 * dated[name] >= rows[name]}
    whole = {name for name in dated if dated[name] == rows[name]}
    if not usual and not whole:
        return []
    needed = {link.predecessor for d in drafts if d.start is not None for link in d.links}
    return [
        draft
        for draft in drafts
        if draft.start is None
        and draft.key not in needed
        and (draft.key.project in usual or not dated[draft.key.project])
    ]
