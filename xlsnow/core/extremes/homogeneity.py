"""Whether a record is all of a piece (B.3): a test for a trend, and one for a break."""

import math
from bisect import bisect_left, bisect_right, insort
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate

from xlsnow.core.extremes.maxima import checked_record
from xlsnow.core.result import Clause, Formula, Result, Table, clamped
from xlsnow.core.text import Doubt, Text

HOMOGENEITY_COLUMNS = ("检验", "统计量", "p 值", "结论")

_SIGNIFICANT = 0.05
_B3 = Clause("B.3")
_OUR_CHOICE = Text(
    "B.3 未规定检验方法；这两种检验和 5% 的显著性水平是 xlsnow 的选择，检验按样本的先后顺序进行",
    "B.3 names no test; these two, at the 5% level, are xlsnow's choice, and follow the sample's order",
)
_NEEDS_CORRECTING = Doubt(
    "记录可能不均一：应查明是否迁站或改变了观测方法，并按 B.3 结合周边台站订正",
    "the record may not be homogeneous: look for a move or a change of method, and correct it as B.3 asks",
)


def homogeneity(sample: Iterable[float]) -> Result[Table]:
    """Both tests, with two-sided p-values. The sample is in order of time.

    >>> [row[3] for row in homogeneity(range(1, 21)).value.rows]
    ['有上升趋势', '第 10 个值之后有突变']
    """
    maxima = checked_record(sample)
    z, trend = _mann_kendall(maxima.values)
    k, position, jump = _pettitt(maxima.values)
    has_trend, has_break = trend.value < _SIGNIFICANT, jump.value < _SIGNIFICANT
    direction = "有上升趋势" if z > 0 else "有下降趋势"
    rows = (
        ("Mann-Kendall 趋势 Z", z, trend.value, direction if has_trend else "未见显著趋势"),
        ("Pettitt 突变 K", k, jump.value, f"第 {position} 个值之后有突变" if has_break else "未见显著突变"),
    )
    notes = (_OUR_CHOICE, *[_NEEDS_CORRECTING] * (has_trend or has_break))
    how = Text("p < 0.05 为显著", "significant where p < 0.05")
    title = Text("均一性检验", "Homogeneity")
    return Result(title, Table(HOMOGENEITY_COLUMNS, rows), "", _B3, how, None, notes, (trend, jump))


def _lead(value: float, ordered: Sequence[float]) -> int:
    """How many are below the value, less how many are above."""
    return bisect_left(ordered, value) - (len(ordered) - bisect_right(ordered, value))


def _mann_kendall(values: Sequence[float]) -> tuple[float, Result[float]]:
    earlier: list[float] = []
    score = 0
    for value in values:
        score += _lead(value, earlier)
        insort(earlier, value)
    whole, *ties = (t * (t - 1) * (2 * t + 5) / 18 for t in (len(values), *Counter(values).values()))
    variance = whole - sum(ties)
    z = math.copysign(max(abs(score) - 1, 0), score) / math.sqrt(variance)
    how = Text(
        "Mann-Kendall：S = {s}，方差 {v}（已计并列），Z = {z}（已作连续性修正）",
        "Mann-Kendall: S = {s}, its variance {v} allowing for ties, Z = {z} with the continuity correction",
        s=score,
        v=variance,
        z=z,
    )
    return z, Result("p", math.erfc(abs(z) / math.sqrt(2)), "", _B3, how)


def _pettitt(values: Sequence[float]) -> tuple[int, int, Result[float]]:
    ordered, n = sorted(values), len(values)
    sums = [abs(total) for total in accumulate(_lead(value, ordered) for value in values)]
    k = max(sums)
    formula = Formula("2×exp(−6×{K}²/({n}²×({n} + 1)))", {"K": k, "n": n})
    chance = 2 * math.exp(-6 * k**2 / (n**3 + n**2))
    return k, sums.index(k) + 1, clamped("p", chance, "", _B3, formula, (None, 1))
