"""The book that a command works on: the files, with what the flags add."""

from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from recrew.engine.analysis.estimates import default_assumptions, estimate_ways, worth_estimating
from recrew.engine.disruptions import (
    Absence,
    Delay,
    Disruption,
    DueChange,
    ExtraWork,
    ProcessChange,
    Rework,
)
from recrew.engine.messages import Message, tr
from recrew.engine.model.faults import PlanError
from recrew.engine.model.plan import Plan
from recrew.engine.model.units import Key
from recrew.io.book import Book
from recrew.io.commands.console import tell
from recrew.io.findings import Finding, InputError
from recrew.io.importing.answers import Answers
from recrew.io.importing.reader import read_book
from recrew.io.text.phrasing import commas, number, paragraph
from recrew.io.values.typed import parse_duration, parse_factor, parse_moment, parse_operation


def load(options: Namespace) -> Book:
    """Read the plan, tell what was assumed, and add the flags. Raises `InputError`."""
    book = read_book(options.plan, options.roster, _answers(options))
    tell(*(tr("Note: {text}", text=note) for note in book.notes))
    book = _with_flags(book, options)
    if options.estimate:
        return replace(book, plan=_estimated(book.plan))
    if worth_estimating(book.plan):
        tell(tr("Note: most operations have one duration only. --estimate adds other crews."))
    return book


def _answers(options: Namespace) -> Answers:
    answers = _read_answers(options.answers) if options.answers else Answers()
    values = dict(answers.values)
    for text in options.answer:
        key, sign, value = text.rpartition("=")
        if not sign:
            raise InputError([replace(_misshapen("KEY=VALUE"), sheet=f"--answer {text}")])
        values[key] = value
    return replace(answers, values=values)


def _read_answers(path: Path) -> Answers:
    try:
        return Answers.from_json(path.read_text(encoding="utf-8-sig"))
    except (OSError, UnicodeError):
        message = Message("“{name}” cannot be read.", name=path.name)
        remedy = Message("Check its name, and that it is saved as UTF-8.")
        raise InputError([Finding(message, remedy, "--answers")]) from None


def _estimated(plan: Plan) -> Plan:
    assumed = default_assumptions(plan)
    speeds = (f"{grade} {number(speed)}" for grade, speed in assumed.efficiency.items())
    tell(
        paragraph(
            tr("Note: other crews' durations are estimates."),
            tr("Speed by grade: {speeds}.", speeds=commas(speeds)),
            tr("Crews of up to {count}.", count=assumed.largest_crew),
            tr("Each further person adds {share} of what the last did.", share=assumed.returns),
        )
    )
    return estimate_ways(plan, assumed)


def _with_flags(book: Book, options: Namespace) -> Book:
    """Each flag is tried by itself, so that all the wrong ones are named together."""
    given = [(name, text) for name in _READERS for text in getattr(options, name)]
    given += [] if options.now is None else [("now", options.now)]
    problems = []
    for name, text in given:
        place = f"--{name.replace('_', '-')} {text}"
        try:
            book = replace(book, plan=_with_flag(book, name, text))
        except InputError as error:
            problems += [replace(problem, sheet=place, cell="") for problem in error.problems]
        except PlanError as error:
            problems += [Finding(fault.message, fault.remedy, place) for fault in error.faults]
    if problems:
        raise InputError(problems)
    return book


def _with_flag(book: Book, name: str, text: str) -> Plan:
    if name == "now":
        return replace(book.plan, now=parse_moment(text, book))
    return replace(book.plan, disruptions=(*book.plan.disruptions, _READERS[name](text, book)))


def _misshapen(form: str) -> Finding:
    return Finding(Message("A part is missing."), Message("Write it as {form}.", form=form))


def _halves(text: str, sign: str, form: str) -> tuple[str, str]:
    first, _, second = (part.strip() for part in text.rpartition(sign))
    if not (first and second):
        raise InputError([_misshapen(form)])
    return first, second


def _on_operation(text: str, book: Book, form: str = "ID=TIME") -> tuple[Key, str]:
    target, value = _halves(text, "=", form)
    return parse_operation(target, book.plan), value


def _delay(text: str, book: Book) -> Disruption:
    key, amount = _on_operation(text, book)
    return Delay(key, parse_duration(amount, book))


def _delay_until(text: str, book: Book) -> Disruption:
    key, until = _on_operation(text, book, "ID=WHEN")
    return Delay(key, until=parse_moment(until, book))


def _rework(text: str, book: Book) -> Disruption:
    key, amount = _on_operation(text, book)
    return Rework(key, parse_duration(amount, book))


def _process_change(text: str, book: Book) -> Disruption:
    key, factor = _on_operation(text, book, "ID=FACTOR")
    return ProcessChange(key, parse_factor(factor))


def _extra_work(text: str, book: Book) -> Disruption:
    key, amount = _on_operation(text, book)
    crew = book.plan.operation(key).crew
    return ExtraWork(key, parse_duration(amount, book), crew, tr("Extra work"))


def _absence(text: str, book: Book) -> Disruption:
    name, span = _halves(text, "=", "NAME=FROM..UNTIL")
    start, until = _halves(span, "..", "NAME=FROM..UNTIL")
    return Absence(name, parse_moment(start, book), parse_moment(until, book, is_finish=True))


def _due_change(text: str, book: Book) -> Disruption:
    if "=" not in text and len(book.plan.projects) == 1:
        project, due = book.plan.projects[0].name, text
    else:
        project, due = _halves(text, "=", "PROJECT=WHEN")
    return DueChange(project, parse_moment(due, book, is_finish=True))


_READERS: dict[str, Callable[[str, Book], Disruption]] = {
    "delay": _delay,
    "delay_until": _delay_until,
    "rework": _rework,
    "process_change": _process_change,
    "extra_work": _extra_work,
    "absence": _absence,
    "due_change": _due_change,
}
