"""A calculation book, before it takes any format."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlsnow.reports.drawings.drawing import Drawing
from xlsnow.reports.wording import Words

Entry = Words | str


class Heading(NamedTuple):
    text: str
    level: int = 1


class Paragraph(NamedTuple):
    content: Words


class Numbered(NamedTuple):
    items: Sequence[Words]


class Working(NamedTuple):
    """One step. `where` defines the symbols that it is the first to use."""

    title: Words
    line: Words
    clause: str = ""
    where: Words = ()


class Schedule(NamedTuple):
    """A table. In its first `merged` columns, an entry like the one above it is not repeated."""

    heading: Sequence[Entry]
    rows: Sequence[Sequence[Entry]]
    caption: str = ""
    merged: int = 0


class Figure(NamedTuple):
    drawing: Drawing
    caption: str


Block = Heading | Paragraph | Numbered | Working | Schedule | Figure


class Signature(NamedTuple):
    project: str = ""
    part: str = ""
    designer: str = ""
    checker: str = ""
    approver: str = ""
    date: str = ""


@dataclass(frozen=True)
class Book:
    """`summary` is what one screen shows of it. `plan` is a building's load plan."""

    title: str
    signature: Signature
    blocks: Sequence[Block]
    summary: Sequence[Paragraph | Numbered | Schedule]
    plan: Drawing | None = None
