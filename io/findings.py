"""What reading a workbook has to tell or to ask, each with its place."""

from collections.abc import Iterable
from dataclasses import dataclass

from recrew.engine.words import Message


@dataclass(frozen=True)
class Finding:
    """A problem, or something that was assumed."""

    message: Message
    remedy: Message | None = None
    sheet: str = ""
    cell: str = ""

    @property
    def place(self) -> str:
        return "!".join(part for part in (self.sheet, self.cell) if part)

    def __str__(self) -> str:
        text = f"{self.message} {self.remedy}" if self.remedy else str(self.message)
        return f"{self.place}: {text}" if self.place else text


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
