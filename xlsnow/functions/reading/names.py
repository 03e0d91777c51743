"""Names. Those that are looked up are passed on as they are, and refused there if they are not text."""

import re

from xlsnow.cells import Cell, Grid, cells_in, is_blank
from xlsnow.core.db23.places import is_place
from xlsnow.core.limits import wrong_kind
from xlsnow.core.text import Text
from xlsnow.functions.reading.base import CellReader, Filled, RangeReader
from xlsnow.functions.reading.typed_text import folded


class _Name(CellReader):
    def read(self, name: str, cell: Filled, notes: list[Text]) -> Filled:
        return cell


class _Place(_Name):
    @property
    def accepts(self) -> Text:
        return Text("可填地名、完整地址或拼音", "a name, a full address or pinyin")


class _Person(CellReader):
    _NOBODY = re.compile(r"[\W\d]*|[是否无]|没有.*|.*核对|yes|no|none|true|false|n/?a")

    def read(self, name: str, cell: Filled, notes: list[Text]) -> str:
        """An answer such as 否 must not pass for somebody who has checked."""
        if not isinstance(cell, str) or self._NOBODY.fullmatch(folded(cell)):
            raise wrong_kind(name, cell, self.accepts)
        return " ".join(cell.split())

    @property
    def accepts(self) -> Text:
        return Text("应填姓名；没有人核对过则留空", "a person's name, or blank if nobody has checked")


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
PERSON = _Person()
PLACE = _Place()
PLACES = _Places()
