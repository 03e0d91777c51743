"""Grudev's bounded tail: lines through pairs of the largest winters, carried on to a probability of 1."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

from xlsnow.core.extremes.maxima import ADVISED_WINTERS, require_annual
from xlsnow.core.limits import out_of_range, require_at_least, require_between, require_whole
from xlsnow.core.research.sources import FOR_COMPARISON, TAIL
from xlsnow.core.result import Formula, Result, Table
from xlsnow.core.text import Text

TAIL_POINTS, MOST_TAIL_POINTS = 4, 10
MEASURING_ERROR = 0.05
TAIL_POINT_COLUMNS = ("P", "观测值", "外推直线")

_NO_PERIOD = Text(
    "此法假定雪荷载有上界，结果没有重现期，随记录的长短而变；与样本同单位",
    "the method takes snow load to be bounded: its result has no return period, changes with the record's "
    "length, and is in the sample's unit",
)


@dataclass(frozen=True, slots=True)
class _Tail:
    """`ranked` runs from the largest. `ends` is where the line through each pair of ranks reaches P = 1."""

    ranked: list[float]
    ends: dict[tuple[int, int], float]

    @property
    def highest(self) -> tuple[int, int]:
        return max(self.ends, key=self.ends.__getitem__)

    @property
    def notes(self) -> tuple[Text, ...]:
        short = Text(
            "只有 {n} 年；原文针对 25～100 年的记录",
            "only {n} winters; the paper has 25 to 100",
            n=len(self.ranked),
        )
        return (FOR_COMPARISON, _NO_PERIOD, *[short] * (len(self.ranked) < ADVISED_WINTERS))


def tail_s0(sample: Iterable[float], K: float = TAIL_POINTS) -> Result[float]:
    """The normative value, from the K + 1 largest winters.

    >>> tail_s0([740, 750, 770, 800, 810]).value
    845.0
    """
    tail = _tail(sample, K)
    i, j = tail.highest
    values = {"i": i, "j": j, "si": tail.ranked[i], "sj": tail.ranked[j]}
    formula = Formula("(({j} + 0.5)×{si} − ({i} + 0.5)×{sj})/({j} − {i})", values)
    limit = Text(
        "{n} 条直线中，过第 {a}、{b} 大两点的最高",
        "of {n} lines, that through ranks {a} and {b}",
        n=len(tail.ends),
        a=i + 1,
        b=j + 1,
    )
    return Result("s0", tail.ends[i, j], "", TAIL, formula, limit, tail.notes)


def tail_table(sample: Iterable[float], K: float = TAIL_POINTS) -> Result[Table]:
    """sij for every pair, laid out as in the paper's table 2.

    >>> tail_table([770, 800, 810], 2).value.rows
    (('N', 815.0, 820.0), ('N-1', '', 845.0))
    """
    tail = _tail(sample, K)
    names = ["N", *(f"N-{rank}" for rank in range(1, int(K) + 1))]
    rows = tuple(
        (names[i], *(tail.ends.get((i, j), "") for j in range(1, len(names)))) for i in range(int(K))
    )
    how = Text("过两点的直线与 P = 1 的交点，式(2)", "where each pair's line reaches P = 1, formula (2)")
    return Result("sij", Table(("i \\ j", *names[1:]), rows), "", TAIL, how, notes=tail.notes)


def tail_design(
    sample: Iterable[float], K: float = TAIL_POINTS, error: float = MEASURING_ERROR
) -> Result[float]:
    """The design value, allowing for a relative error of measurement.

    >>> round(tail_design([740, 750, 770, 800, 810]).value, 1)
    929.5
    """
    normative = tail_s0(sample, K)
    require_between("error", error, 0, 0.5)
    factor = Result("γf", 1 + 2 * error, "", TAIL, Formula("1 + 2×{Δ}", {"Δ": error}))
    formula = Formula("{γf}×{s0}", {"γf": factor.value, "s0": normative.value})
    return Result("sp", factor.value * normative.value, "", TAIL, formula, steps=(normative, factor))


def tail_points(sample: Iterable[float], K: float = TAIL_POINTS) -> Result[Table]:
    """The largest winters at their probabilities, and the line that governs, for a chart.

    >>> tail_points([1, 2, 4, 5], 1).value.rows[-2:]
    ((0.875, 5, 5.0), (1, '', 5.5))
    """
    tail = _tail(sample, K)
    (i, j), n = tail.highest, len(tail.ranked)
    end, slope = tail.ends[i, j], (tail.ranked[i] - tail.ranked[j]) / (j - i)
    ranks = reversed(range(min(n, MOST_TAIL_POINTS + 1)))
    rows = [(1 - (rank + 0.5) / n, tail.ranked[rank], end - slope * (rank + 0.5)) for rank in ranks]
    how = Text("第 i 小的值，P = (i − 1/2)/N，式(1)", "the i-th smallest is at P = (i − 1/2)/N, formula (1)")
    return Result(
        Text("尾部", "Tail"),
        Table(TAIL_POINT_COLUMNS, (*rows, (1, "", end))),
        "",
        TAIL,
        how,
        notes=tail.notes,
    )


def _tail(sample: Iterable[float], K: float) -> _Tail:
    values = list(sample)
    for value in values:
        require_at_least("sample", value, 0)
    require_annual(values)
    require_whole("K", K, 1, MOST_TAIL_POINTS)
    if len(values) <= K:
        raise out_of_range(
            "K",
            K,
            Text("样本只有 {n} 个数，至少要 K + 1 个", "{n} winters are fewer than K + 1", n=len(values)),
        )
    s = sorted(values, reverse=True)
    pairs = combinations(range(int(K) + 1), 2)
    return _Tail(s, {(i, j): ((j + 0.5) * s[i] - (i + 0.5) * s[j]) / (j - i) for i, j in pairs})
