"""The lognormal model: B.6 and formula (B.9)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import NormalDist

from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.errors import OutOfRangeError
from xlsnow.core.extremes.maxima import (
    DEVIATION,
    FEWEST_WINTERS,
    checked_maxima,
    has_spread,
    mean_and_deviation,
    require_return_period,
)
from xlsnow.core.limits import exceeds
from xlsnow.core.result import Clause, Formula, Result
from xlsnow.core.text import Text

_SYMBOL = Text("xR（对数正态）", "xR (lognormal)")
_QUANTILE = Clause(Text("B.7 式(B.9)", "B.7, formula (B.9)"))


@dataclass(frozen=True, slots=True)
class Lognormal:
    """Fitted to the `count` winters that had snow, which are `share` of all."""

    u: float
    alpha: float
    count: int
    share: float

    @property
    def summary(self) -> Text:
        return Text("对数正态 u = {u}，α = {a}", "lognormal with u = {u}, α = {a}", u=self.u, a=self.alpha)

    def has_snow_at(self, R: float) -> bool:
        return exceeds(R * self.share, 1)

    def z(self, R: float) -> float:
        # The upper tail keeps its digits at long return periods, where 1 − 1/R loses them.
        return -NormalDist().inv_cdf(1 / (R * self.share))

    def at(self, R: float) -> float:
        return math.exp(self.u + self.alpha * self.z(R)) if self.has_snow_at(R) else 0.0

    def exceedance(self, x: float) -> float:
        return self.share * math.erfc((math.log(x) - self.u) / (self.alpha * math.sqrt(2))) / 2


def fit_lognormal(values: Sequence[float]) -> Lognormal:
    snowy = [value for value in values if value > 0]
    if not has_spread(snowy):
        raise OutOfRangeError(
            Text(
                "sample 中大于 0 的值只有 {x}：对数正态分布至少需要两个不同的正值",
                "the only value above 0 in sample is {x}: the lognormal needs two different ones",
                x=snowy[0],
            )
        )
    u, alpha = mean_and_deviation([math.log(value) for value in snowy])
    return Lognormal(u, alpha, len(snowy), len(snowy) / len(values))


def lognormal_xr(sample: Iterable[float], R: float = BASIC_PERIOD) -> Result[float]:
    """The R-year value of at least 10 annual maxima, in their own unit.

    Snowless winters have no logarithm: the others are fitted, and read at a probability that allows for them.

    >>> round(lognormal_xr([12, 18, 9, 25, 14, 31, 11, 16, 20, 13]).value, 1)
    34.6
    """
    maxima = checked_maxima(sample)
    require_return_period(R)
    model = fit_lognormal(maxima.values)
    few = Text(
        "有雪的只有 {n} 年，对数正态的结果不可靠",
        "only {n} winters had snow, so the lognormal value is unreliable",
        n=model.count,
    )
    notes = (*maxima.notes, few) if model.count < FEWEST_WINTERS else maxima.notes
    if not model.has_snow_at(R):
        limit = Text("无雪年份的比例不小于 (R − 1)/R", "the snowless share is at least (R − 1)/R")
        return Result(_SYMBOL, 0.0, "", _QUANTILE, Text("取无雪", "a snowless winter"), limit, notes)
    probability = Formula("Φ⁻¹(({R} − 1)/{R})", {"R": R})
    if model.share < 1:
        probability = Formula("Φ⁻¹((({R} − 1)/{R} − {p0})/(1 − {p0}))", {"R": R, "p0": 1 - model.share})
    mean = Text("{n} 个 ln x 的均值", "the mean of {n} values of ln x", n=model.count)
    steps = (
        Result("u", model.u, "", Clause(Text("式(B.6)", "formula (B.6)")), mean),
        Result("α", model.alpha, "", Clause(Text("式(B.7)", "formula (B.7)")), DEVIATION),
        Result("z", model.z(R), "", _QUANTILE, probability),
    )
    formula = Formula("exp({u} + {α}×{z})", {"u": model.u, "α": model.alpha, "z": model.z(R)})
    return Result(_SYMBOL, model.at(R), "", _QUANTILE, formula, None, notes, steps)
