"""Keeping the rows of one station."""

import numpy as np
import pandas as pd

from xlsnow.core.text import Text, quote
from xlsnow.functions.reading.typed_text import folded
from xlsnow.stations.options import MOST_ANSWERS, Answer, Question, StationError, asking
from xlsnow.stations.table import Block, Mask, each

_NAMES_NONE = Question(
    Text("文件没有注明台站。它就是这个台站的吗？", "The file names no station. Is it this one's?"),
    (Answer("station", None, Text("是，读取全部记录", "yes, read all of it")),),
)


class StationFilter:
    """The first of `columns` tells stations apart; `wanted` may be found in any of them."""

    def __init__(self, columns: tuple[int, ...], wanted: str | None) -> None:
        self._wanted = wanted
        self._last = dict.fromkeys(columns, "")
        self._seen: dict[str, str] = {}
        self._kept: dict[str, str] = {}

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
            for found, rows in ((self._seen, np.arange(len(kept))), (self._kept, np.flatnonzero(kept))):
                for row in rows[~pd.Series(columns[0][rows], dtype=object).duplicated()][:MOST_ANSWERS]:
                    if columns[0][row]:
                        found.setdefault(columns[0][row], " ".join(cells[row] for cells in columns[:2]))
        return kept

    def station(self) -> str | None:
        """The one station whose rows were kept, if the file names it."""
        if len(self._kept) > 1:
            raise StationError(Text("文件含多个台站", "the file holds several stations"), _which(self._kept))
        if self._wanted is not None and not self._kept:
            cause = Text("文件中没有台站 {name}", "the file has no station {name}", name=quote(self._wanted))
            raise StationError(cause, _which(self._seen) or _NAMES_NONE)
        return next(iter(self._kept), None)

    def _is_wanted(self, cell: str) -> bool:
        return self._wanted is not None and _key(cell) == _key(self._wanted)


def _key(station: str) -> str:
    return folded(station).removeprefix("ghcnd:")


def _which(stations: dict[str, str]) -> Question | None:
    answers = (Answer.named("station", station, name) for station, name in stations.items())
    return asking(Text("用哪个台站？", "Which station?"), answers)
