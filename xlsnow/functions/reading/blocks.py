"""A block: labels with their values, as a two-column range or as text such as "type=step;h=3"."""

import difflib
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from xlsnow.cells import Cell, Grid, cells_in, is_blank
from xlsnow.core.db23.borrowed import checked_by
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import wrong_kind
from xlsnow.core.text import Text, quote, retitled
from xlsnow.functions.reading.base import CellReader, Filled, RangeReader, is_filled
from xlsnow.functions.reading.keywords import Keyword
from xlsnow.functions.reading.names import PERSON
from xlsnow.functions.reading.typed_text import folded, half_width

CHECKER = "checked_by"  # changes no number, only a note, so every block reads it

_FORMS = Text(
    '两列的区域（名称、数值），或 "名称=数值;名称=数值" 形式的文本',
    'a two-column range of labels and values, or text such as "label=value;label=value"',
)


class Field(NamedTuple):
    """`spellings` are the label's Chinese name and then any others."""

    reader: CellReader
    spellings: tuple[str, ...]


class Entries:
    """A block's values by their English labels. Only those that are asked for are read."""

    def __init__(self, fields: Mapping[str, Field], cells: Mapping[str, Filled], notes: list[Text]) -> None:
        self._fields, self._cells, self.notes = fields, cells, notes

    def __contains__(self, label: str) -> bool:
        return label in self._cells

    def as_typed(self, label: str) -> Filled | None:
        return self._cells.get(label)

    def get(self, label: str, reader: CellReader | None = None) -> Any:  # noqa: ANN401
        if label not in self:
            return None
        field, notes = self._fields[label], list[Text]()
        value = (reader or field.reader).read(label, self._cells[label], notes)
        self.notes += [retitled(note, label, Text(field.spellings[0], label)) for note in notes]
        return value

    def required(self, label: str) -> Any:  # noqa: ANN401
        if label not in self:
            meaning = self._fields[label].spellings[0]
            raise WrongKindError(
                Text("还需要填写 {label}（{zh}）", "{label} is needed", label=label, zh=meaning)
            )
        return self.get(label)

    def given(self, *labels: str) -> dict[str, Any]:
        return {label: self.get(label) for label in labels if label in self}


class Block(RangeReader):
    """Only a blank is absent here: 0 is a value."""

    def __init__(self, fields: Mapping[str, Field]) -> None:
        self.fields = fields
        self.labels = Keyword({label: field.spellings for label, field in fields.items()})

    @property
    def accepts(self) -> Text:
        return _FORMS

    def entries(self, name: str, grid: Grid, notes: list[Text]) -> Entries:
        return self.entries_of(name, pairs(name, grid), notes)

    def entries_of(self, name: str, labelled: Iterable[tuple[Cell, Cell]], notes: list[Text]) -> Entries:
        cells: dict[str, Filled] = {}
        for typed, value in labelled:
            label = self.label(name, typed, value)
            if not is_filled(value):
                continue
            if label in cells:
                raise wrong_kind(name, typed, Text("{label} 填了两次", "{label} is given twice", label=label))
            cells[label] = value
        if CHECKER in cells:
            notes.append(checked_by(PERSON.read(CHECKER, cells[CHECKER], notes)))
        return Entries(self.fields, cells, notes)

    def label(self, name: str, typed: Cell, value: Cell) -> str:
        if is_blank(typed):
            raise wrong_kind(name, value, Text("这个值左边没有名称", "this value has no label"))
        if typed in self.fields:
            return str(typed)
        if isinstance(typed, str) and (label := self.labels.find(typed)):
            return label
        known = [each for label, field in self.fields.items() for each in (label, *field.spellings)]
        similar = tuple(difflib.get_close_matches(folded(str(typed)), known)) or tuple(self.fields)
        allowed = Text(
            "不认识这个名称；是否指 {near}", "is no known label; did you mean {near}?", near=similar
        )
        raise wrong_kind(name, typed, allowed)


def is_text(grid: Grid) -> bool:
    return len(grid[0]) == 1


def pairs(name: str, grid: Grid) -> Iterator[tuple[Cell, Cell]]:
    if len(grid[0]) == 2:
        yield from ((label, value) for label, value in grid if not (is_blank(label) and is_blank(value)))
        return
    if len(grid[0]) > 2:
        raise WrongKindError(
            Text(
                "{name} 有 {n} 列，应为{forms}",
                "{name} has {n} columns; give {forms}",
                name=name,
                n=len(grid[0]),
                forms=_FORMS,
            )
        )
    for cell in cells_in(grid):
        text = "" if cell is None else half_width(cell if isinstance(cell, str) else quote(cell))
        for entry in filter(str.strip, re.split("[;\n]", text)):
            label, equals, value = entry.partition("=")
            if not equals:
                raise wrong_kind(name, entry, Text("应为{forms}", "must be {forms}", forms=_FORMS))
            yield label.strip(), value.strip()
