"""Table B.1: the coefficients C1 and C2 that correct a Gumbel fit for the length of its sample."""

import math
import statistics
from functools import lru_cache
from typing import Literal, get_args

from xlsnow.core.extremes.maxima import FEWEST_WINTERS
from xlsnow.core.interpolation import linear, neighbours
from xlsnow.core.limits import require_one_of, require_whole
from xlsnow.core.result import Clause, Formula, Result
from xlsnow.core.text import Text

CoefficientMethod = Literal["table", "printed", "exact", "moments"]

_PRINTED = {
    10: (0.94970, 0.49520),
    15: (1.02057, 0.5182),
    20: (1.06283, 0.52355),
    25: (1.09145, 0.53086),
    30: (1.11238, 0.53622),
    35: (1.12847, 0.54034),
    40: (1.14132, 0.54362),
    45: (1.15185, 0.54630),
    50: (1.16066, 0.54853),
    60: (1.17465, 0.55208),
    70: (1.18536, 0.55477),
    80: (1.19385, 0.55688),
    90: (1.20649, 0.55860),
    100: (1.20649, 0.56002),
    250: (1.24292, 0.56878),
    500: (1.2588, 0.57240),
    1000: (1.26851, 0.57450),
}
_AT_INFINITY = (1.28255, 0.57722)
_CORRECTED = _PRINTED | {15: (1.02057, 0.5128), 90: (1.20073, 0.55860)}
_LAST_ROW = max(_PRINTED)
_LONGEST_SAMPLE = 2**20  # a whole column

_TABLE_B1 = Clause(Text("B.5 表 B.1", "B.5, table B.1"))
_SYMBOLS = ("C1", "C2")
_BOTH = Text("C1、C2", "C1, C2")


def gumbel_c(n: int, method: CoefficientMethod = "table") -> Result[tuple[float, float]]:
    """C1 and C2 for a sample of n ≥ 10 winters.

    `table` corrects two misprints of table B.1 and `printed` keeps them; `exact` uses the coefficients'
    definition, and `moments` the row n = ∞.

    >>> gumbel_c(15).value
    (1.02057, 0.5128)
    """
    require_whole("n", n, FEWEST_WINTERS, _LONGEST_SAMPLE)
    require_one_of("method", method, get_args(CoefficientMethod))
    n = int(n)
    if method == "exact":
        definition = Text(
            "n = {n}，取 −ln(−ln(i/(n+1)))（i = 1…n）的总体标准差和均值",
            "n = {n}: the population deviation and the mean of −ln(−ln(i/(n+1))), i = 1…n",
            n=n,
        )
        return Result(_BOTH, _by_definition(n), "", _TABLE_B1, definition, notes=(departure(method),))
    if method == "moments":
        row = Text("查表 B.1（n=∞）", "table B.1 at n = ∞")
        return Result(_BOTH, _AT_INFINITY, "", _TABLE_B1, row, notes=(departure(method),))
    table = _CORRECTED if method == "table" else _PRINTED
    if n in table:
        row = Text("查表 B.1（n={n}）", "table B.1 at n = {n}", n=n)
        return Result(_BOTH, table[n], "", _TABLE_B1, row, notes=_misprint_notes([n], method))
    c1, c2 = (_interpolated(table, n, column) for column in (0, 1))
    rows_used = [int(row) for row, _ in neighbours([(row, 0) for row in table], n)]
    how = Text("n = {n}，线性内插", "n = {n}, interpolated", n=n)
    notes = _misprint_notes(rows_used, method)
    return Result(_BOTH, (c1.value, c2.value), "", _TABLE_B1, how, notes=notes, steps=(c1, c2))


def departure(method: str) -> Text:
    return Text(
        "方法 {method} 供对比，不是 B.5 按样本数查表 B.1 的做法",
        "method {method} is for comparison; B.5 reads table B.1 at the sample's size",
        method=method,
    )


def _interpolated(table: dict[int, tuple[float, float]], n: int, column: int) -> Result[float]:
    if n < _LAST_ROW:
        value, formula = linear([(row, pair[column]) for row, pair in table.items()], n, "n")
    else:
        last, limit = table[_LAST_ROW][column], _AT_INFINITY[column]
        value = limit + (last - limit) * _LAST_ROW / n
        template = f"{{C∞}} + ({{Ca}} − {{C∞}})×{_LAST_ROW}/{{n}}"
        formula = Formula(template, {"C∞": limit, "Ca": last, "n": n})
    return Result(_SYMBOLS[column], value, "", _TABLE_B1, formula)


@lru_cache(maxsize=64)
def _by_definition(n: int) -> tuple[float, float]:
    reduced = [-math.log(-math.log(i / (n + 1))) for i in range(1, n + 1)]
    return statistics.pstdev(reduced), statistics.fmean(reduced)


def _misprint_notes(rows: list[int], method: CoefficientMethod) -> tuple[Text, ...]:
    return tuple(
        Text(
            "表 B.1 中 n = {n} 的 {symbol} 印作 {printed}，按定义应为 {right}；{choice}",
            "table B.1 prints {symbol} at n = {n} as {printed}, but by definition it is {right}; {choice}",
            n=n,
            symbol=symbol,
            printed=str(printed),
            right=str(right),
            choice=Text("此处已更正", "corrected here")
            if method == "table"
            else Text("此处照印刷值，雪压偏小", "the misprint is kept here, and lowers the load"),
        )
        for n in rows
        for symbol, printed, right in zip(_SYMBOLS, _PRINTED[n], _CORRECTED[n], strict=True)
        if printed != right
    )
