"""Keeping the rows of one station."""

import numpy as np
import pandas as pd

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.typed_text import folded
from xlsnow.stations.record import StationError
from xlsnow.stations.table import Block, Mask, each

_MOST_LISTED = 10


class StationFilter:
    """The first of `columns` tells stations apart; `wanted` may be found in any of them."""

    def __init__(self, columns: tuple[int, ...], wanted: str | None) -> None:
        self._wanted = wanted
        self._last = dict.fromkeys(columns, "")
        self._seen: dict[str, None] = {}
        self._kept: dict[str, None] = {}

    def keeps(self, block: Block) -> Mask:
        kept = np.full(len(block.lines), self._wanted is None)
        columns = []
        for column, last in self._last.items():
            # A merged cell, or a name written once, holds for the rows below it.
            cells = np.concatenate((np.array([last], dtype=object), each(str, block.cells[column], object)))
            cells = cells[np.maximum.accumulate(np.where(cells != "", np.arange(len(cells)), 0))]
            self._last[column] = cells[-1]
            columns.append(cells[1:])
            kept |= each(self._is_wanted, cells[1:], bool)
        if columns:
            for found, cells in ((self._seen, columns[0]), (self._kept, columns[0][kept])):
                found.update(dict.fromkeys(filter(None, pd.unique(cells)[:_MOST_LISTED])))
        return kept

    def station(self) -> str | None:
        """The one station whose rows were kept, if the file names it."""
        if len(self._kept) > 1:
            raise StationError(
                Text(
                    "文件含多个台站，如 {all}；请用 --station 指定一个",
                    "the file holds several stations, such as {all}; choose one with --station",
                    all=_listed(self._kept),
                )
            )
        if self._wanted is not None and not self._kept:
            has = Text("现有 {all}", "it has {all}", all=_listed(self._seen))
            raise StationError(
                Text(
                    "文件中没有 --station 所指的台站 {name}；{has}",
                    "the station {name} of --station is not in the file; {has}",
                    name=quote(self._wanted),
                    has=has
                    if self._seen
                    else Text("它没有台站列，请去掉该选项", "it names none, so leave it out"),
                )
            )
        return next(iter(self._kept), None)

    def _is_wanted(self, cell: str) -> bool:
        return self._wanted is not None and _key(cell) == _key(self._wanted)


def _key(station: str) -> str:
    return folded(station).removeprefix("ghcnd:")


def _listed(stations: dict[str, None]) -> tuple[str, ...]:
    return tuple(map(quote, list(stations)[:_MOST_LISTED]))
