"""What the user may settle about a file, and the refusal that asks for it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from xlsnow.core.errors import BilingualError
from xlsnow.core.extremes.pressure import SnowUnit
from xlsnow.core.extremes.winters import COVERAGE
from xlsnow.core.text import Text

Option = Literal["column", "unit", "station", "date_order", "missing", "zero", "coverage"]

MOST_ANSWERS = 100


@dataclass(frozen=True, slots=True)
class Answer:
    """A value of None leaves the option out. `label` is fit to stand alone in a list."""

    option: Option
    value: str | float | None
    label: Text

    @classmethod
    def named(cls, option: Option, value: str, name: str) -> "Answer":
        return cls(option, value, Text("{name}", "{name}", name=name))


@dataclass(frozen=True, slots=True)
class Question:
    text: Text
    answers: tuple[Answer, ...]


@dataclass(frozen=True, slots=True)
class Options:
    """`missing` and `zero` are the file's own codes for a gap and for no snow."""

    column: str | None = None
    unit: SnowUnit | None = None
    station: str | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    missing: tuple[str, ...] = ()
    zero: tuple[str, ...] = ()
    coverage: float = COVERAGE

    def answered(self, answer: Answer) -> "Options":
        before = getattr(self, answer.option)
        value: Any = (*before, answer.value) if isinstance(before, tuple) else answer.value
        return replace(self, **{answer.option: value})


class StationError(BilingualError):
    """The file cannot be read, or can be read in more than one way. Nothing in it names a command's flag."""

    def __init__(self, message: Text, question: Question | None = None) -> None:
        super().__init__(message)
        self.question = question


def asking(text: Text, answers: Iterable[Answer]) -> Question | None:
    """With nothing to pick from, there is no question."""
    listed = tuple(answers)[:MOST_ANSWERS]
    return Question(text, listed) if listed else None
