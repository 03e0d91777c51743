"""Names, which are passed on as they are: whoever looks them up also refuses what is not text."""

import re

from xlsnow.cells import Cell, Grid, cells_in, is_blank
from xlsnow.core.db23.places import is_place
from xlsnow.core.text import Text
from xlsnow.functions.reading.base import CellReader, Filled, RangeReader


class _Name(CellReader):
    def read(self, name: str, cell: Filled, notes: list[Text]) -> Filled:
        return cell


class _Place(_Name):
    @property
    def accepts(self) -> Text:
        return Text("可填地名、完整地址或拼音", "a name, a full address or pinyin")


class _Places(RangeReader):
    @property
    def accepts(self) -> Text:
        return Text("一个区域，或用顿号、逗号分隔的文本", "a range, or text with commas between the names")

    def read(self, name: str, grid: Grid, notes: list[Text]) -> list[Cell]:
        parts = (_listed(cell) if isinstance(cell, str) else [cell] for cell in cells_in(grid))
        return [place for part in parts for place in part if not is_blank(place)]


def _listed(text: str) -> list[str]:
    """Read as one address, a list such as 大庆 林甸 would quietly give the county's value alone."""
    items = re.split(r"[、,，;；/／|\n]", text)
    return [name for item in items for name in (item.split() if all(map(is_place, item.split())) else [item])]


NAME = _Name()
PLACE = _Place()
PLACES = _Places()
