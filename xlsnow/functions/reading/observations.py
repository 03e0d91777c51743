"""What a weather station writes down: one observation, or a sample of annual maxima."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from xlsnow.cells import Cell, Grid, cells_in, is_blank
from xlsnow.core.errors import WrongKindError
from xlsnow.core.extremes.maxima import require_annual
from xlsnow.core.extremes.pressure import SnowUnit
from xlsnow.core.limits import LARGEST, SMALLEST, out_of_range, refusal, wrong_kind
from xlsnow.core.text import Doubt, Text, quote
from xlsnow.functions.reading.base import CellReader, Filled, RangeReader
from xlsnow.functions.reading.keywords import Keyword
from xlsnow.functions.reading.records.names import is_maximum, is_not_lying_snow
from xlsnow.functions.reading.typed_text import bare_number, folded, split_number

SNOW_UNIT = Keyword[SnowUnit](
    {
        "m": ("米",),
        "cm": ("厘米",),
        "mm": ("毫米",),
        "in": ("英寸", "inch"),
        "m water": ("米水当量", "米水", "m水当量", "m水"),
        "mm water": ("毫米水当量", "毫米水", "mm水当量", "mm水"),
        "in water": ("英寸水当量", "英寸水"),
        "kg/m2": ("千克/平方米",),
        "g/cm2": ("克/平方厘米",),
        "Pa": ("帕", "N/m2"),
        "kPa": ("千帕", "kN/m2"),
    }
)

MISSING_MARKS = {"-", "--", "–", "—", "——", "缺测"}
TRACE_MARKS = {"t", "微量"}
TRACE_CODES = {32700, 999990}
# Some source's gap or trace, and too like one to be fitted as snow.
UNKNOWN_CODES = {999.9, 999.99, 8888, 9998, 9999, 9999.9, 9999.99, 32767, 99999, 99999.9}
_MISSING_CODES = {32744, 32766, 999998, 999999}
_NEGATIVE_NINES = re.compile(r"-9+(\.9+)?")
LIKELY_YEARS = range(1800, 2201)
# 4o, 1,234, 85* or 约35 at the top of a column is the first value, not its heading.
_MISTYPED_NUMBER = re.compile(r"([-+<>≤≥~≈(*约]|大于|小于|大约)?[0-9][0-9.,。]*[^0-9年站号]{0,2}[0-9.]{0,2}")
_MEAN_OF_A_PERIOD = re.compile(
    "[月年]平?均|(month|annual|year)(ly)?(mean|average)|(mean|average)(month|annual)"
)


def is_missing_code(value: float | None) -> bool:
    if value is not None and value < 0:
        return bool(_NEGATIVE_NINES.fullmatch(f"{value:.15g}"))
    return value in _MISSING_CODES


def is_gap(cell: Cell) -> bool:
    return is_missing_code(bare_number(cell)) or (isinstance(cell, str) and folded(cell) in MISSING_MARKS)


def _is_trace(cell: Cell) -> bool:
    return bare_number(cell) in TRACE_CODES or (isinstance(cell, str) and folded(cell) in TRACE_MARKS)


def _with_unit(cell: Cell) -> tuple[float, SnowUnit] | None:
    parts = split_number(cell) if isinstance(cell, str) else None
    unit = SNOW_UNIT.find(parts[1]) if parts else None
    return (parts[0], unit) if parts and unit else None


@dataclass(frozen=True, slots=True)
class Observation:
    value: float
    unit: SnowUnit | None = None


class _Observation(CellReader):
    def read(self, name: str, cell: Filled, notes: list[Text]) -> Observation:
        if _is_trace(cell):
            notes.append(
                Text("{cell} 表示微量，按 0 计", "{cell} marks a trace, read as 0", cell=quote(cell))
            )
            return Observation(0.0)
        value = bare_number(cell)
        # Once converted, a code would pass for snow in any later fit.
        if is_missing_code(value):
            raise out_of_range(
                name, cell, Text("是缺测代码，不是观测值", "is a missing-value code, not snow")
            )
        if value is not None:
            return Observation(value)
        if typed := _with_unit(cell):
            return Observation(*typed)
        raise wrong_kind(name, cell, Text("应为数值", "must be a number"))


class _Sample(RangeReader):
    @property
    def accepts(self) -> Text:
        return Text(
            "一行、一列或一块区域，不含年份；空格、缺测和表头会跳过",
            "a row, column or block without the years; blanks, gaps and headings are skipped",
        )

    def read(self, name: str, grid: Grid, notes: list[Text]) -> list[float]:
        width = len(grid[0])
        numbers = {
            (index // width + 1, index % width + 1): value
            for index, value in enumerate(observations(name, grid, notes))
            if value is not None
        }
        _check_lines(name, numbers, notes)
        _check_block(name, numbers, notes)
        return list(numbers.values())


def observations(name: str, grid: Grid, notes: list[Text]) -> list[float | None]:
    """The amount of snow in each cell, row by row; None for a blank, a gap or a heading."""
    amounts: list[float | None] = []
    headings: list[str] = []
    missing, has_begun = 0, False
    for index, cell in enumerate(cells_in(grid)):
        amount = None
        if is_blank(cell):
            pass
        elif is_gap(cell):
            missing += 1
        elif not has_begun and _is_heading(cell):
            headings.append(quote(cell))
            _check_heading(name, str(cell), notes)
        else:
            amount, has_begun = amount_in(cell, partial(position, name, grid, index)), True
        amounts.append(amount)
    if headings:
        notes.append(Text("跳过表头 {all}", "skipped as headings: {all}", all=tuple(headings[:5])))
    if missing:
        notes.append(Text("跳过 {n} 个缺测", "{n} missing values skipped", n=missing))
    return amounts


def position(name: str, grid: Grid, index: int) -> Text:
    row, column = divmod(index, len(grid[0]))
    return Text(
        "{name} 第 {r} 行第 {c} 列", "{name}, row {r}, column {c}", name=name, r=row + 1, c=column + 1
    )


def _is_heading(cell: Cell) -> bool:
    return isinstance(cell, str) and not (
        bare_number(cell) is not None
        or folded(cell) in TRACE_MARKS
        or _with_unit(cell)
        or _MISTYPED_NUMBER.fullmatch(folded(cell))
    )


def _check_heading(name: str, heading: str, notes: list[Text]) -> None:
    problem = Text(
        "表头像是降雪量、降水或平均值，而不是地面积雪的最大值",
        "the heading looks like snowfall, precipitation or a mean, and no maximum of lying snow",
    )
    if _MEAN_OF_A_PERIOD.search(folded(heading)) and not is_maximum(heading):
        raise wrong_kind(name, heading, problem)
    if is_not_lying_snow(heading):
        notes.append(Doubt.of(refusal(name, heading, problem)))


def amount_in(cell: Cell, where: Callable[[], Text]) -> float:
    """Of a cell that is no gap. `where` names it, if it is refused."""
    if _is_trace(cell):
        return 0.0
    value = bare_number(cell)
    if value is not None and (value == 0 or SMALLEST <= value <= LARGEST) and value not in UNKNOWN_CODES:
        return value
    place = where()
    if value in UNKNOWN_CODES:
        allowed = Text("像是缺测代码；缺测请留空或写 -", "looks like a code; leave a gap blank or write -")
        raise out_of_range(place, cell, allowed)
    if value is None:
        allowed = Text(
            "应为不带单位的数值；缺测请留空或写 -，微量写 T",
            "must be a number without a unit; leave a gap blank or write -, and T for a trace",
        )
        raise wrong_kind(place, cell, allowed)
    allowed = Text(
        "应为 0 或 {a}～{b} 的正数；缺测请留空或写 -",
        "must be 0, or positive from {a} to {b}; leave a gap blank or write -",
        a=SMALLEST,
        b=LARGEST,
    )
    raise out_of_range(place, cell, allowed)


def _check_lines(name: str, numbers: dict[tuple[int, int], float], notes: list[Text]) -> None:
    """Look along each row and column for years or row numbers that were selected with the snow."""
    columns, rows = defaultdict(list), defaultdict(list)
    for (row, column), value in numbers.items():
        columns[column].append(value)
        rows[row].append(value)
    for zh, en, lines in (("列", "column", columns), ("行", "row", rows)):
        for index, values in lines.items():
            if len(values) < 3:
                continue
            line = Text(f"{{name}} 第 {index} {zh}", f"{en} {index} of {{name}}", name=name)
            if _are_years(values):
                raise WrongKindError(
                    Text(
                        "{line}（{first}、{second}…）是连续的年份，会被当作雪量统计；请只选雪压或雪深",
                        "{line} ({first}, {second}…) holds consecutive years, which would be fitted as snow; "
                        "select the snow alone",
                        line=line,
                        first=values[0],
                        second=values[1],
                    )
                )
            if values == list(range(1, len(values) + 1)):
                notes.append(
                    Doubt(
                        "{line}是 1、2、3…，像是序号，已当作雪量统计",
                        "{line} runs 1, 2, 3… like row numbers, and was fitted as snow",
                        line=line,
                    )
                )


def _check_block(name: str, numbers: dict[tuple[int, int], float], notes: list[Text]) -> None:
    """A year-by-month table looks just like annual maxima folded into columns."""
    rows, columns = ({place[axis] for place in numbers} for axis in (0, 1))
    if len(rows) > 1 and len(columns) > 1:
        require_annual([numbers[place] for place in sorted(numbers, key=lambda place: place[::-1])])
        notes.append(
            Doubt(
                "{name} 有 {rows} 行 {columns} 列，{n} 个数已合在一起，各按一个冬季的最大值统计；"
                "若是逐月或逐日的表，应先用 SNOW_TABLE_MAX",
                "the {n} numbers in {rows} rows and {columns} columns of {name} were pooled, each as one "
                "winter's maximum; a table of months or days needs SNOW_TABLE_MAX first",
                name=name,
                rows=len(rows),
                columns=len(columns),
                n=len(numbers),
            )
        )


def _are_years(values: list[float]) -> bool:
    """Half the steps suffice, since real records have gaps and misprints."""
    steps = sum(a.is_integer() and int(a) in LIKELY_YEARS and abs(b - a) == 1 for a, b in pairwise(values))
    return steps >= max(2, (len(values) - 1) / 2)


OBSERVATION = _Observation()
SAMPLE = _Sample()
