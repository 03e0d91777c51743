"""Words in Chinese and English, put together only when somebody reads them."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal, Protocol, runtime_checkable

from xlsnow.core.figures import figures

Language = Literal["zh", "en"]

_LONGEST_QUOTATION = 40
_LIMIT_FIGURES = 7


_spoken: ContextVar[Language | None] = ContextVar("language", default=None)


def current_language() -> Language:
    return _spoken.get() or ("en" if os.environ.get("XLSNOW_LANG", "").lower().startswith("en") else "zh")


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """For a while, whatever XLSNOW_LANG says."""
    before = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(before)


@dataclass(frozen=True, slots=True, init=False, repr=False)
class Text:
    """A sentence in both languages, with the values of its `{fields}`.

    >>> Text("取 {x}", "take {x}", x=2 / 3).render("en")
    'take 0.6667'
    """

    zh: str
    en: str
    values: tuple[tuple[str, object], ...]

    def __init__(self, zh: str, en: str, /, **values: object) -> None:
        object.__setattr__(self, "zh", zh)
        object.__setattr__(self, "en", en)
        object.__setattr__(self, "values", tuple(values.items()))

    def render(self, language: Language) -> str:
        template = self.zh if language == "zh" else self.en
        if not self.values:
            return template
        return template.format_map({name: show(value, language) for name, value in self.values})

    def __str__(self) -> str:
        return self.render(current_language())

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"


class Doubt(Text):
    """A note that an input may be mistaken. Calculation sheets show these beside their inputs."""

    __slots__ = ()

    @classmethod
    def of(cls, text: Text) -> "Doubt":
        return cls(text.zh, text.en, **dict(text.values))


def _with(text: Text, **values: object) -> Text:
    return type(text)(text.zh, text.en, **dict(text.values) | values)


def in_full(text: Text) -> Text:
    """With the figures that a limit needs, where a refused value may lie just beyond it."""
    return _with(text, **{name: figures(x, _LIMIT_FIGURES) for name, x in text.values if type(x) is float})


def retitled(note: Text, name: str, title: Text | str) -> Text:
    """A note about an input, calling it what a printed page does and not by its English label."""
    return _with(note, name=title) if ("name", name) in note.values else note


@runtime_checkable
class Worded(Protocol):
    def render(self, language: Language) -> str: ...


def show(value: object, language: Language) -> str:
    """A value as the working prints it: numbers to four figures, tuples as lists."""
    match value:
        case Text():
            return value.render(language)
        case str():
            return value
        case bool():
            return (Text("是", "yes") if value else Text("否", "no")).render(language)
        case float():
            return figures(value)
        case tuple():
            return ("、" if language == "zh" else ", ").join(show(item, language) for item in value)
        case Worded():
            return value.render(language)
        case _:
            return str(value)


def quote(value: object) -> str:
    """What the user gave, for a message. Numbers keep all their digits: 1.1000001 must not read as 1.1."""
    match value:
        case bool():
            return str(value).upper()
        case float():
            return f"{value:.15g}"
        case str():
            line = " ".join(value.split())
            return f'"{line}"' if len(line) <= _LONGEST_QUOTATION else f'"{line[:_LONGEST_QUOTATION]}…"'
        case _:
            return str(value)
