"""One column of snow: gathered block by block, and judged only if it is the one chosen."""

from collections import Counter
from functools import partial

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.text import Doubt, Text, quote
from xlsnow.stations.record import StationError
from xlsnow.stations.snow.amounts import Status, amount
from xlsnow.stations.snow.flags import find_flags, flags_beside, own_codes
from xlsnow.stations.snow.stated_units import Stated, later_unit
from xlsnow.stations.table import Block, Header, Mask, at_line, each

_DROPPED = {
    Status.MISSING: Text("缺测", "missing"),
    Status.WRONG: Text("质量标志为错误或可疑", "flagged as wrong or suspect"),
}
_NOT_A_NUMBER = Text(
    "不是数值；请只写数字，缺测留空，微量写 T",
    "is not a number; write the number alone, leave a gap blank, and write T for a trace",
)
_UNKNOWN_CODE = Text(
    "是负数或像是缺测代码，但不是已知的代码；若是缺测，请留空或改为 -9999",
    "is negative or looks like a code, but not one that we know; if it is a gap, blank it or write -9999",
)
_EITHER_MARK = Text(
    "中的符号可能是小数点，也可能是千位分隔符；请去掉千位分隔符，小数则写成 1.2500 的形式",
    "may have a decimal mark or a thousands separator; remove separators, or write a decimal as 1.2500",
)


class Series:
    def __init__(self, header: Header, column: int) -> None:
        self.column, self.name = column, header.label(column)
        self.later_units: dict[Stated, int] = {}
        self._header = header
        self._read = partial(amount, own_codes=own_codes(header, column))
        self._flags = find_flags(header, column)
        self._unknown_flags = [] if self._flags else [header.names[at] for at in flags_beside(header, column)]
        self._values: list[NDArray[np.float64]] = []
        self._statuses: list[NDArray[np.int8]] = []
        self._counts: Counter[int] = Counter()
        self._first: dict[int, tuple[int, str]] = {}

    @property
    def columns(self) -> tuple[int, ...]:
        return (self.column, self._flags.column) if self._flags else (self.column,)

    @property
    def filled(self) -> int:
        return sum(count for status, count in self._counts.items() if status < Status.MISSING)

    @property
    def dropped(self) -> list[tuple[Text, int]]:
        return [(reason, self._counts[status]) for status, reason in _DROPPED.items()]

    def add(self, block: Block) -> None:
        cells = block.cells[self.column]
        read = each(self._read, cells, float)
        statuses = read[:, 0].astype(np.int8)
        if self._flags:
            verdicts = each(self._flags.verdict, block.cells[self._flags.column], np.int8)
            rejected = np.isin(verdicts, list(_DROPPED)) & (statuses != Status.MISSING)
            statuses[rejected] = verdicts[rejected]
            self._counts[Status.SUSPECT] += int(
                ((verdicts == Status.SUSPECT) & (statuses < Status.MISSING)).sum()
            )
        for status, first, count in zip(
            *np.unique(statuses, return_index=True, return_counts=True), strict=True
        ):
            self._first.setdefault(int(status), (int(block.lines[first]), cells[first]))
            self._counts[int(status)] += int(count)
        self._values.append(read[:, 1].copy())
        self._statuses.append(statuses)

    def add_remarks(self, block: Block) -> None:
        """Keep each unit that lines other than data state, with its first line."""
        for index, line in enumerate(block.lines):
            row = {column: cells[index].strip() for column, cells in sorted(block.cells.items())}
            if stated := later_unit(self._header, self.column, row):
                self.later_units.setdefault(stated, int(line))

    def amounts(self) -> NDArray[np.float64]:
        """Every row's value, unjudged, and NaN where there is none."""
        is_read = np.concatenate(self._statuses) < Status.UNREADABLE
        return np.where(is_read, np.concatenate(self._values), np.nan)

    def judged(self, notes: list[Text]) -> tuple[NDArray[np.float64], Mask]:
        """Every row's value, and whether it is usable."""
        for status, problem in self._refused().items():
            if status in self._first:
                raise self._refusal(*self._first[status], problem)
        values, statuses = np.concatenate(self._values), np.concatenate(self._statuses)
        usable = statuses < Status.MISSING
        largest = values[usable].max(initial=0)
        notes += self._notes(float(values[statuses == Status.WRONG].max(initial=0)), float(largest))
        return values, usable

    def _refused(self) -> dict[Status, Text]:
        """1,250 and 1.250 are decimals only where the column's other numbers show that."""
        refused = {Status.UNREADABLE: _NOT_A_NUMBER, Status.CODE: _UNKNOWN_CODE}
        commas, points = self._counts[Status.DECIMAL_COMMA], self._counts[Status.DECIMAL_POINT]
        if points or not commas:
            refused[Status.EITHER_COMMA] = _EITHER_MARK
        if commas or (self._counts[Status.NUMBER] and not points):
            refused[Status.EITHER_POINT] = _EITHER_MARK
        return refused

    def _refusal(self, line: int, cell: object, problem: Text) -> StationError:
        values = {"name": quote(self.name), "cell": quote(cell), "problem": problem}
        return at_line(
            line, Text("{name} 列的 {cell} {problem}", "{cell} in column {name} {problem}", **values)
        )

    def _notes(self, largest_flagged: float, largest: float) -> list[Text]:
        notes = []
        if count := self._counts[Status.TRACE]:
            notes.append(Text("{n} 个微量按 0 计", "traces read as 0: {n}", n=count))
        if count := self._counts[Status.SUSPECT]:
            notes.append(
                Doubt("{n} 个值的质控码为 1（可疑），已保留", "kept though flagged 1 (suspect): {n}", n=count)
            )
        if largest_flagged > largest:
            notes.append(
                Doubt(
                    "因质量标志剔除的值最大为 {value}，高于所有保留值",
                    "the values dropped for their flags reach {value}, above any that is kept",
                    value=largest_flagged,
                )
            )
        if names := tuple(map(quote, self._unknown_flags)):
            notes.append(
                Doubt("不认识标志列 {all}，未据此剔除", "unknown flags, not applied: {all}", all=names)
            )
        return notes
