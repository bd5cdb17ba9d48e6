"""Puts the columns that were guessed from their contents to the user."""

from dataclasses import replace
from typing import NamedTuple

from recrew.engine.messages import Message
from recrew.io.findings import Choice, Doubt
from recrew.io.formats.grid import column_letters, column_number
from recrew.io.importing.detection.headers import Header
from recrew.io.importing.report import ImportReport, Place
from recrew.io.language import current_language
from recrew.io.schema.fields import OPERATIONS
from recrew.io.text.phrasing import commas
from recrew.io.values.text import shown

_TIMES = {"start", "finish", "duration"}
_LIKELIER = "crew", "station", "project", "predecessors", "due"


class _Offer(NamedTuple):
    """A question that names the unread columns which might hold one of `fields`."""

    key: str
    fields: tuple[str, ...]
    question: Message


_OFFERS = (
    _Offer(
        "resource",
        ("crew", "station"),
        Message("Which column names the machine, line or gang that does the work?"),
    ),
    _Offer("due", ("deadline",), Message("Which column says when the work is due?")),
)


def confirmed(header: Header, sheet: str, report: ImportReport, our_layout: bool) -> Header:
    """The header without the guesses that the user turns down, and with the columns they add.

    In a workbook that is laid out as ours, a further column is the user's own until they say so.
    """
    columns = dict(header.columns)
    if header.guessed.keys() & _TIMES:
        place = Place(sheet, header.row, min(header.guessed.values()))
        answer = report.settle(_all_together(header), place)
        for name in header.guessed:
            if answer == "no" or (answer == "times" and name not in _TIMES):
                del columns[name]
    else:
        for name, at in header.guessed.items():
            ask = report.offer if our_layout else report.settle
            del columns[name]
            answer = ask(_one(header, name, at, our_layout), Place(sheet, header.row, at))
            if answer != "own":
                columns.setdefault(answer, at)
    for offer in () if our_layout else _OFFERS:
        columns |= _offered(offer, header, sheet, report)
    return replace(header, columns=columns)


def _offered(offer: _Offer, header: Header, sheet: str, report: ImportReport) -> dict[str, int]:
    """The field and the column that the user chooses among the unread ones, if any."""
    fields = {at: name for at, name in header.offered.items() if name in offer.fields}
    if not fields:
        return {}
    choices = (
        Choice(
            column_letters(at),
            Message("“{title}”, as “{column}”", title=_title(header, at), column=_field(name)),
        )
        for at, name in fields.items()
    )
    remedy, none = Message("If one of them does, choose it."), Message("None of them")
    doubt = Doubt(offer.key, offer.question, remedy, (Choice("none", none), *choices))
    place = Place(sheet, header.row, next(iter(fields)))
    if (answer := report.offer(doubt, place)) != "none":
        return {fields[column_number(answer)]: column_number(answer)}
    if header.columns.keys().isdisjoint(offer.fields) and offer.key not in report.answers.values:
        message = Message(
            "{question} None was read, but it might be one of these: {titles}.",
            question=offer.question,
            titles=commas(_title(header, at) for at in fields),
        )
        report.note(place, message, remedy, major=True)
    return {}


def _title(header: Header, at: int) -> str:
    return shown(header.titles.get(at)) or column_letters(at)


def _field(name: str) -> str:
    return OPERATIONS[name].title(current_language())


def _all_together(header: Header) -> Doubt:
    pairs = (f"{_title(header, at)} → {_field(name)}" for name, at in header.guessed.items())
    choices = [Choice("yes", Message("Yes, read them so"))]
    if header.guessed.keys() - _TIMES:
        choices.append(Choice("times", Message("Only the times are right")))
    return Doubt(
        "columns",
        Message(
            "These columns were known by their contents: {columns}. Is that right?",
            columns=", ".join(pairs),
        ),
        Message("Confirm it, or point at the right columns."),
        (*choices, Choice("no", Message("No"))),
    )


def _one(header: Header, name: str, at: int, likely_own: bool) -> Doubt:
    meanings = dict.fromkeys((name, *_LIKELIER, *OPERATIONS))
    fields = [
        Choice(each, Message("Read it as “{column}”", column=_field(each)))
        for each in meanings
        if each == name or each not in header.columns
    ]
    own = Choice("own", Message("It plays no part in the plan"))
    return Doubt(
        f"column:{name}",
        Message(
            "The column “{title}” looks like “{column}”. What does it hold?",
            title=_title(header, at),
            column=_field(name),
        ),
        Message("Choose one, or give the column a plainer title."),
        (own, *fields) if likely_own else (fields[0], own, *fields[1:]),
    )
