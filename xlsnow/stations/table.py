"""A table of text cells, whatever kind of file it came from."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from xlsnow.core.text import Text
from xlsnow.functions.reading.records.lines import Line, Row, located
from xlsnow.stations.options import Question, StationError

Cells = NDArray[np.object_]
Mask = NDArray[np.bool_]
Progress = Callable[[float], None]

ROWS_IN_A_BLOCK = 20_000


@dataclass(frozen=True, slots=True)
class Header:
    """The columns' names, the rows above them and the first rows below. The body starts at row `end`."""

    names: Row
    above: Sequence[Row]
    sample: Sequence[Row]
    end: int

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.sample if column < len(row) and row[column]]

    def label(self, column: int) -> str:
        return self.names[column] or str(column + 1)


@dataclass(frozen=True, slots=True)
class Block:
    """Some rows of the columns asked for. A `misaligned` row's cells may not lie under their names."""

    lines: NDArray[np.int64]
    cells: dict[int, Cells]
    misaligned: Mask

    def only(self, rows: Mask) -> "Block":
        cells = {column: cells[rows] for column, cells in self.cells.items()}
        return Block(self.lines[rows], cells, self.misaligned[rows])


@dataclass(frozen=True, slots=True)
class Table:
    """`station` is the sheet's name, where that is how the user chose the station.

    `column` is the one to read unless the user names another.
    """

    header: Header
    blocks: Callable[[Sequence[int], Progress], Iterator[Block]]
    station: str | None = None
    column: str | None = None
    notes: tuple[Text, ...] = ()


def in_blocks(rows: Iterable[Line], columns: Sequence[int]) -> Iterator[Block]:
    """Gather rows, each of a line number and the cells of `columns`."""
    remaining = iter(rows)
    while batch := list(islice(remaining, ROWS_IN_A_BLOCK)):
        cells = np.array([row for _, row in batch], dtype=object)
        lines = np.array([line for line, _ in batch], dtype=np.int64)
        yield Block(lines, dict(zip(columns, cells.T, strict=True)), np.zeros(len(batch), dtype=bool))


def each(read: Callable[[str], object], cells: Cells, dtype: type) -> NDArray[Any]:
    """`read` of every cell, called once for each distinct text."""
    codes, distinct = pd.factorize(cells)
    results: NDArray[Any] = np.array([read(cell.strip()) for cell in distinct], dtype=dtype)[codes]
    return results


def mostly(facts: Sequence[bool]) -> bool:
    return 2 * sum(facts) > len(facts)


def at_line(line: int, problem: Text, question: Question | None = None) -> StationError:
    return StationError(located(line, problem), question)
