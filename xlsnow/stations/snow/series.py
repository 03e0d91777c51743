"""One column of snow: gathered block by block, and judged only if it is the one chosen."""

from collections import Counter
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from xlsnow.core.extremes.pressure import SnowUnit
from xlsnow.core.text import Doubt, Text, quote
from xlsnow.functions.reading.records.units import Stated
from xlsnow.stations.options import Options, StationError
from xlsnow.stations.snow.amounts import Status, amount, code_key, keyed, typed_unit
from xlsnow.stations.snow.codes import what_it_means
from xlsnow.stations.snow.flags import find_flags, flags_beside, own_codes
from xlsnow.stations.snow.stated_units import later_unit
from xlsnow.stations.table import Block, Header, Mask, at_line, each

_UNITS: tuple[SnowUnit, ...] = get_args(SnowUnit)
_DROPPED = {
    Status.MISSING: Text("缺测", "missing"),
    Status.WRONG: Text("质量标志为错误或可疑", "flagged as wrong or suspect"),
}
_NOT_A_NUMBER = Text(
    "不是数值；请只写数字，缺测留空，微量写 T",
    "is not a number; write the number alone, leave a gap blank, and write T for a trace",
)
_UNKNOWN_WORD = Text("不是数值，也不是已知的记号", "is neither a number nor a mark that we know")
_UNKNOWN_CODE = Text(
    "是负数或像是代码，但不是已知的代码", "is negative or looks like a code, but not one that we know"
)
_NOT_SNOW = Text(
    "是负数，而该列有许多不同的负数，不像是积雪", "is one of many negative numbers, so this is no snow"
)
_MOST_NEGATIVE_CODES = 5
_AS_ZERO = {
    Status.TRACE: Text("微量", "traces"),
    Status.NOISE: Text("略小于 0 的舍入误差", "rounding errors just below zero"),
    Status.DECLARED_ZERO: Text("指定为无雪的代码", "codes declared to be no snow"),
}
_EITHER_MARK = Text(
    "中的符号可能是小数点，也可能是千位分隔符；请去掉千位分隔符，小数则写成 1.2500 的形式",
    "may have a decimal mark or a thousands separator; remove separators, or write a decimal as 1.2500",
)


class Series:
    def __init__(self, header: Header, column: int, options: Options) -> None:
        self.column, self.name = column, header.label(column)
        self.later_units: dict[Stated, int] = {}
        self._header, self._own_codes = header, own_codes(header, column)
        self._gaps, self._zeros = keyed(options.missing), keyed(options.zero)
        self._met: set[float | str] = set()
        self._negatives: set[float] = set()
        self._typed_units: dict[Stated, int] = {}
        self._has_bare_snow = False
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

    @property
    def typed_unit(self) -> Stated | None:
        """The first that is typed after a number, unless some snow has none."""
        return None if self._has_bare_snow else next(iter(self._typed_units), None)

    def _read(self, cell: str) -> tuple[Status, float, int]:
        """Last, a number for the unit typed after it, or 0."""
        key = code_key(cell)
        if key in self._gaps or key in self._zeros:
            self._met.add(key)
            return Status.MISSING if key in self._gaps else Status.DECLARED_ZERO, 0.0, 0
        status, value = amount(cell, self._own_codes)
        if status == Status.CODE and isinstance(key, float) and key < 0:
            self._negatives.add(key)
        unit = typed_unit(cell) if value else None
        return status, value, 1 + _UNITS.index(unit) if unit else 0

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
        typed = read[:, 2].astype(np.int8)
        self._has_bare_snow |= bool(read[typed == 0, 1].any())
        for row in np.flatnonzero(typed):
            unit = _UNITS[typed[row] - 1]
            self._typed_units.setdefault(Stated(unit, unit), int(block.lines[row]))
        self.later_units |= self._typed_units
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
        self._require_readable()
        values, statuses = np.concatenate(self._values), np.concatenate(self._statuses)
        usable = statuses < Status.MISSING
        largest = values[usable].max(initial=0)
        notes += self._notes(float(values[statuses == Status.WRONG].max(initial=0)), float(largest))
        return values, usable

    def _require_readable(self) -> None:
        if both := [code for key, code in self._gaps.items() if key in self._zeros]:
            raise StationError(
                Text(
                    "{code} 不能既是缺测又是无雪",
                    "{code} cannot be both a gap and no snow",
                    code=quote(both[0]),
                )
            )
        if len(self._negatives) > _MOST_NEGATIVE_CODES:
            raise self._refusal(Status.CODE, _NOT_SNOW)
        if Status.UNREADABLE in self._first:
            # 4o and 85* are snow, which no code must be offered to lose.
            is_word = not any(map(str.isdigit, self._first[Status.UNREADABLE][1]))
            raise self._refusal(
                Status.UNREADABLE, _UNKNOWN_WORD if is_word else _NOT_A_NUMBER, is_code=is_word
            )
        if Status.CODE in self._first:
            raise self._refusal(Status.CODE, _UNKNOWN_CODE, is_code=True)
        # 1,250 and 1.250 are decimals only where the column's other numbers show that.
        commas, points = self._counts[Status.DECIMAL_COMMA], self._counts[Status.DECIMAL_POINT]
        if self._counts[Status.EITHER_COMMA] and (points or not commas):
            raise self._refusal(Status.EITHER_COMMA, _EITHER_MARK)
        if self._counts[Status.EITHER_POINT] and (commas or (self._counts[Status.NUMBER] and not points)):
            raise self._refusal(Status.EITHER_POINT, _EITHER_MARK)

    def _refusal(self, status: Status, problem: Text, *, is_code: bool = False) -> StationError:
        line, cell = self._first[status]
        values = {"name": quote(self.name), "cell": quote(cell), "problem": problem}
        cause = Text("{name} 列的 {cell} {problem}", "{cell} in column {name} {problem}", **values)
        return at_line(line, cause, what_it_means(cell.strip()) if is_code else None)

    def _notes(self, largest_flagged: float, largest: float) -> list[Text]:
        notes = [
            Text("{n} 个{what}按 0 计", "{what} read as 0: {n}", n=self._counts[status], what=what)
            for status, what in _AS_ZERO.items()
            if self._counts[status]
        ]
        if unmet := tuple(
            quote(code) for key, code in (self._gaps | self._zeros).items() if key not in self._met
        ):
            notes.append(
                Doubt(
                    "指定的代码 {all} 在该列中没有出现", "declared, but not in the column: {all}", all=unmet
                )
            )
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
