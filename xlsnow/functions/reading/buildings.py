"""A building: a table with a heading row and a row for each part, or blocks parted by `|`; and its site."""

import re
from collections.abc import Iterator
from dataclasses import replace

from xlsnow.cells import Cell, Grid, cells_in, is_blank
from xlsnow.core.db23.buildings.description import (
    COLUMN_NAMES,
    CONDITIONS,
    PART_TYPES,
    SIDE_NAMES,
    Conditions,
    Part,
    Side,
    blaming_row,
    in_row,
    refused_label,
    require_few_enough,
)
from xlsnow.core.db23.roofs.description import DIMENSIONS, Roof
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import refusal, wrong_kind
from xlsnow.core.text import Doubt, Text, quote, retitled
from xlsnow.functions.reading.base import CellReader, Filled
from xlsnow.functions.reading.blocks import CHECKER, Block, Entries, Field, is_text, pairs
from xlsnow.functions.reading.keywords import YES_NO
from xlsnow.functions.reading.numbers import LENGTH, POSITION
from xlsnow.functions.reading.roofs import FIELDS, doubt_unused, read_dimensions
from xlsnow.functions.reading.typed_text import folded

Labelled = list[tuple[Cell, Cell]]

_UNIT = re.compile(r"(.+)[(（](.+)[)）]\s*", re.DOTALL)


class _PartName(CellReader):
    def read(self, name: str, cell: Filled, notes: list[Text]) -> str:
        return " ".join(cell.split()) if isinstance(cell, str) else quote(cell)


class _Sides(CellReader):
    _WORDS = re.compile("|".join([*SIDE_NAMES, *SIDE_NAMES.values()]))

    @property
    def accepts(self) -> Text:
        return Text("可填 左、右、前、后 中的一个或几个，如 左右", "any of left, right, front and back")

    def read(self, name: str, cell: Filled, notes: list[Text]) -> tuple[Side, ...]:
        text = folded(str(cell))
        words = self._WORDS.findall(text)
        if not words or self._WORDS.sub("", text).strip(",、+/&;和侧边"):
            raise wrong_kind(name, cell, self.accepts)
        return tuple(side for side, zh in SIDE_NAMES.items() if side in words or zh in words)


PART_NAME = _PartName()
SITE_FIELDS = {label: FIELDS[label] for label in FIELDS if label in (*CONDITIONS, CHECKER)}
PART_FIELDS = {
    "name": Field(PART_NAME, (COLUMN_NAMES["name"], "屋面名称", "编号")),
    "x": Field(POSITION, ("x 坐标",)),
    "y": Field(POSITION, ("y 坐标",)),
    "length": Field(LENGTH, (COLUMN_NAMES["length"], "纵向长度")),
    "height": Field(LENGTH, (COLUMN_NAMES["height"], "檐口标高", "檐高", "高度")),
    "turned": Field(YES_NO, (COLUMN_NAMES["turned"], "跨度沿 y")),
    "sides": Field(_Sides(), (COLUMN_NAMES["sides"], "女儿墙所在边")),
    **FIELDS,
    "h": Field(FIELDS["h"].reader, ("高差或高度", "高差")),
    "parapet": Field(FIELDS["parapet"].reader, (*FIELDS["parapet"].spellings, "女儿墙高度")),
}


class _Site(Block):
    def read(self, name: str, grid: Grid, notes: list[Text]) -> Conditions:
        labelled = list(pairs(name, grid))
        for typed, _ in labelled:
            if isinstance(typed, str) and BUILDING.labels.find(typed) not in (None, *SITE_FIELDS):
                allowed = Text("这一项应填在各屋面自己的行中", "belongs in a part's own row")
                raise wrong_kind(name, typed, allowed)
        return Conditions(**self.entries_of(name, labelled, notes).given(*CONDITIONS))


class _Building(Block):
    _last: tuple[object, tuple[Part, ...], list[Text]] | None = None

    @property
    def accepts(self) -> Text:
        return Text(
            '一个区域，首行为表头，每行一个屋面；或用 | 分开的几段 "名称=数值;名称=数值"',
            'a range with a heading row and a row for each part, or texts "label=value;…" parted by |',
        )

    def read(self, name: str, grid: Grid, notes: list[Text]) -> tuple[Part, ...]:
        """A sheet hands the same table to a dozen calls, so the last one is kept."""
        key, last = (name, grid, list(map(type, cells_in(grid)))), self._last  # TRUE equals 1
        if not last or last[0] != key:
            told: list[Text] = []
            last = self._last = (name, [*map(list, grid)], key[2]), self._parts(name, grid, told), told
        notes += last[2]
        return last[1]

    def _parts(self, name: str, grid: Grid, notes: list[Text]) -> tuple[Part, ...]:
        rows = list(_blocks(grid)) if is_text(grid) else _rows(grid)
        require_few_enough(len(rows))
        heading = [] if is_text(grid) else self._heading(name, grid)
        parts = []
        for row, cells in rows:
            remarks: list[Text] = []
            with blaming_row(row, ""):
                labelled = _under(heading, cells) if heading else pairs(name, [cells])
                entries = self.entries_of(name, labelled, remarks)
            title = entries.get("name") or ""
            with blaming_row(row, title):
                parts.append(_part(entries, row, title))
            remarks = [_under_its_heading(each) for each in remarks] if heading else remarks
            notes += [in_row(row, title, each) if isinstance(each, Doubt) else each for each in remarks]
        notes[:] = dict.fromkeys(notes)
        return tuple(parts)

    def _heading(self, name: str, grid: Grid) -> list[str | None]:
        """A heading may carry its column's own unit, in brackets."""
        labels: list[str | None] = []
        for cell in next(row for row in grid if not all(map(is_blank, row))):
            with_unit = _UNIT.fullmatch(cell) if isinstance(cell, str) else None
            label = self.labels.find(with_unit[1]) if with_unit else None
            if not (
                with_unit and label and folded(with_unit[2]) == folded(str(self.fields[label].reader.unit))
            ):
                label = None if is_blank(cell) else self.label(name, cell, None)
            labels.append(label)
        return labels


def _under_its_heading(note: Text) -> Text:
    label = refused_label(note)
    return retitled(note, label, Text(COLUMN_NAMES[label], label)) if label in COLUMN_NAMES else note


def _blocks(grid: Grid) -> Iterator[tuple[int, list[Cell]]]:
    texts = (
        cell if isinstance(cell, str) else "" if cell is None else quote(cell) for cell in cells_in(grid)
    )
    blocks = (block for text in texts for block in re.split("[|｜]", text))
    return ((row, [block]) for row, block in enumerate(blocks, start=1) if block.strip())


def _rows(grid: Grid) -> list[tuple[int, list[Cell]]]:
    """Each with its number below the heading."""
    (top, _), *filled = (each for each in enumerate(grid) if not all(map(is_blank, each[1])))
    return [(index - top, row) for index, row in filled]


def _under(heading: list[str | None], cells: list[Cell]) -> Labelled:
    for column, (label, cell) in enumerate(zip(heading, cells, strict=True), start=1):
        if label is None and not is_blank(cell):
            raise WrongKindError(
                Text(
                    "第 {n} 列填了 {x}，却没有表头",
                    "column {n} holds {x} but has no heading",
                    n=column,
                    x=quote(cell),
                )
            )
    return [(label, cell) for label, cell in zip(heading, cells, strict=True) if label and cell is not None]


def _part(entries: Entries, row: int, name: str) -> Part:
    roof = Roof(entries.required("type"))
    sides = entries.get("sides") or ()
    if roof.type == "projection":
        roof = replace(roof, l=entries.required("l"))
        for label in (each for each in (*DIMENSIONS, "sides") if each != "l" and each in entries):
            unused = Text(
                "凸起物用不到这一项，未计入；它的顶面请填在标高中",
                "a projection does not use it; `height` is its top",
            )
            entries.notes.append(Doubt.of(refusal(label, entries.as_typed(label), unused)))
        sides = ()
    elif roof.type in PART_TYPES:
        doubt_unused(entries, roof)
        roof = read_dimensions(entries, roof)
    length, height = entries.required("length"), entries.required("height")
    own = Conditions(**entries.given(*CONDITIONS))
    return Part(
        roof, length, height, name, sides=sides, own=own, row=row, **entries.given("x", "y", "turned")
    )


BUILDING = _Building(PART_FIELDS)
SITE = _Site(SITE_FIELDS)
