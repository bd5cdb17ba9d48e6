"""What reading a workbook has to tell or to ask, each with its place."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from recrew.engine.messages import Message, tr


@dataclass(frozen=True)
class Finding:
    """A problem, or something that was assumed."""

    message: Message
    remedy: Message | None = None
    sheet: str = ""
    cell: str = ""
    major: bool = False
    """Of an assumption: that the plan would be another if it were wrong. These are told first."""

    @property
    def place(self) -> str:
        return "!".join(part for part in (self.sheet, self.cell) if part)

    def __str__(self) -> str:
        text = str(self.message)
        if self.remedy:
            text = tr("{first} {second}", first=text, second=self.remedy)
        return tr("{name}: {text}", name=self.place, text=text) if self.place else text


@dataclass(frozen=True)
class Choice:
    value: str
    label: Message


@dataclass(frozen=True)
class Question:
    """Something that the file leaves open. The answer goes back under `key`."""

    key: str
    finding: Finding
    choices: tuple[Choice, ...]


@dataclass(frozen=True)
class Doubt:
    """A question that does not know its place yet. The likeliest choice comes first."""

    key: str
    message: Message
    remedy: Message
    choices: tuple[Choice, ...]


class Listener(Protocol):
    """Hears what a parser assumes or doubts, and knows which cell is being read."""

    def assume(self, message: Message, *, major: bool = False) -> None: ...

    def settle(self, doubt: Doubt) -> str:
        """The value of the choice to go on with."""


class BadValue(ValueError):
    """A value cannot be read. Whoever catches this knows its place."""

    def __init__(self, message: Message, remedy: Message) -> None:
        self.message = message
        self.remedy = remedy
        super().__init__()

    def __str__(self) -> str:
        return f"{self.message} {self.remedy}"


class InputError(ValueError):
    """A file cannot be read as it is. It carries every problem and every open question."""

    def __init__(
        self,
        problems: Iterable[Finding] = (),
        questions: Iterable[Question] = (),
        unrecognised: bool = False,
    ) -> None:
        self.problems = tuple(problems)
        self.questions = tuple(questions)
        self.unrecognised = unrecognised
        """Whether a sheet or column is missing, which pointing at it may mend."""
        super().__init__()

    def __str__(self) -> str:
        findings = *self.problems, *(question.finding for question in self.questions)
        return "\n".join(map(str, findings))
