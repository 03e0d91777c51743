"""Putting values into a workbook's input cells, and changing nothing else."""

import difflib
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from typing import NamedTuple

from xlsnow.cells import Cell
from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.roofs import ROOF
from xlsnow.hosts.headless.trust import is_same
from xlsnow.saved_names import INPUT_PREFIX
from xlsnow.xlsx.addresses import Area, Position
from xlsnow.xlsx.errors import WorkbookError
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.worksheet import Worksheet

# A name or address, and its value. A range takes text with commas in it, or its values row by row.
Setting = tuple[str, Cell | Sequence[Cell]]

_LONGEST_TEXT = 32_767
# Not 007, nor more digits than a cell keeps: those are somebody's numbering.
_NUMBER = re.compile(r"[-+]?((0|[1-9][0-9]{0,14})(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")


def parsed_setting(text: str) -> Setting:
    name, equals, value = text.partition("=")
    if not equals or not name.strip():
        raise _refusal(text, Text("应写作 NAME=VALUE", "must be NAME=VALUE"))
    return name.strip(), value


class Filling(NamedTuple):
    """Its stored results are out of date. `edited` are the inputs that differ, by sheet and cell."""

    content: bytes
    edited: list[tuple[str, Position]]


def filled(content: bytes, settings: Iterable[Setting]) -> bytes:
    """As if typed in with calculation off. To calculate with them, give `Recalculation` the settings."""
    return filling(Package(content), settings).content


def filling(package: Package, settings: Iterable[Setting]) -> Filling:
    values: dict[str, dict[Position, Cell]] = defaultdict(dict)
    for name, value in settings:
        sheet, area = _target(package, name)
        values[sheet] |= _spread(name, area, value)
    parts, edited = {}, []
    for name, cells in values.items():
        worksheet = Worksheet(package, name, cells, (at for at in cells if cells[at] is not None))
        if clash := min(worksheet.calculated & cells.keys(), default=None):
            raise _refusal(f"{name}!{clash}", Text("是公式，不是输入", "holds a formula, and is no input"))
        parts[worksheet.part] = worksheet.with_values(cells, constants=cells)
        edited += [(name, at) for at in cells if not is_same(worksheet.stored.get(at), cells[at], 0)]
    return Filling(package.packed(parts), edited)


def _refusal(name: str, reason: Text) -> WorkbookError:
    return WorkbookError(Text("{name} {reason}", "{name} {reason}", name=quote(name), reason=reason))


def _target(package: Package, name: str) -> tuple[str, Area]:
    defined = {key: text for (_, key), text in sorted(package.names.items(), reverse=True)}
    spellings = (name.lower(), INPUT_PREFIX + name.lower(), INPUT_PREFIX + (ROOF.labels.find(name) or ""))
    reference = next((defined[each] for each in spellings if each in defined), name if "!" in name else None)
    if reference is None:
        labels = [key.removeprefix(INPUT_PREFIX) for key in defined if key.startswith(INPUT_PREFIX)]
        near = tuple(difflib.get_close_matches(name.lower(), labels) or sorted(labels)) or ("Sheet!A1",)
        raise _refusal(
            name, Text("不是这个工作簿的输入；可以填 {near}", "is no input here; try {near}", near=near)
        )
    if found := package.located(reference):
        return found
    raise _refusal(
        name, Text("不是工作簿中的单元格或不太大的区域", "is no cell, or modest range, of this workbook")
    )


def _spread(name: str, area: Area, value: Cell | Sequence[Cell]) -> dict[Position, Cell]:
    """What a list leaves over is emptied."""
    positions = area.positions()
    if isinstance(value, str):
        cells = [
            _typed(name, part) for part in (re.split("[,;，；、]", value) if len(positions) > 1 else [value])
        ]
    else:
        cells = list(value) if isinstance(value, Sequence) else [value]
    if len(cells) > len(positions):
        reason = Text(
            "只有 {room} 格，放不下 {n} 个值",
            "has {room} cells, too few for {n}",
            room=len(positions),
            n=len(cells),
        )
        raise _refusal(name, reason)
    return dict(zip(positions, chain(cells, repeat(None)), strict=False))


def _typed(name: str, text: str) -> Cell:
    if len(text) > _LONGEST_TEXT:
        raise _refusal(name, Text("的值多于 {n} 个字", "has a value of over {n} characters", n=_LONGEST_TEXT))
    if _NUMBER.fullmatch(text.strip()) and math.isfinite(float(text)):
        return float(text)
    return text if text.strip() else None
