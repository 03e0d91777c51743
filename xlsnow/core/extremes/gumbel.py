"""The extreme-value type I model: B.5 and formula (B.8)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, get_args

from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.extremes.maxima import DEVIATION, checked_maxima, mean_and_deviation, require_return_period
from xlsnow.core.extremes.table_b1 import CoefficientMethod, departure, gumbel_c
from xlsnow.core.limits import require_one_of
from xlsnow.core.result import Clause, Formula, Result
from xlsnow.core.text import Text

GumbelMethod = Literal[CoefficientMethod, "mle"]

_QUANTILE = Clause(Text("B.7 式(B.8)", "B.7, formula (B.8)"))
_NEGATIVE = Text(
    "重现期太短，极值 I 型给出负值，没有物理意义",
    "at so short a return period the Gumbel model gives a negative value, which has no physical meaning",
)


@dataclass(frozen=True, slots=True)
class Gumbel:
    alpha: float
    u: float
    steps: tuple[Result[Any], ...] = ()

    @property
    def summary(self) -> Text:
        return Text("极值 I 型 α = {a}，u = {u}", "Gumbel with α = {a}, u = {u}", a=self.alpha, u=self.u)

    def at(self, R: float) -> float:
        return self.u + reduced_variate(R) / self.alpha

    def formula(self, R: float) -> Formula:
        return Formula("{u} − ln(ln({R}/({R} − 1)))/{α}", {"u": self.u, "R": R, "α": self.alpha})

    def exceedance(self, x: float) -> float:
        return -math.expm1(-math.exp(min(self.alpha * (self.u - x), 700)))


def reduced_variate(R: float) -> float:
    return -math.log(-math.log1p(-1 / R))


def gumbel_xr(
    sample: Iterable[float], R: float = BASIC_PERIOD, method: GumbelMethod = "table"
) -> Result[float]:
    """The R-year value of at least 10 annual maxima, in their own unit.

    `mle` is maximum likelihood; `gumbel_c` describes the other methods.

    >>> round(gumbel_xr([12, 18, 9, 25, 14, 31, 11, 16, 20, 13]).value, 1)
    41.4
    """
    maxima = checked_maxima(sample)
    require_return_period(R)
    require_one_of("method", method, get_args(GumbelMethod))
    model = _by_likelihood(maxima.values) if method == "mle" else fit_gumbel(maxima.values, method)
    value, symbol = model.at(R), Text("xR（极值 I 型）", "xR (Gumbel)")
    notes = (*maxima.notes, _NEGATIVE) if value < 0 else maxima.notes
    return Result(symbol, value, "", _QUANTILE, model.formula(R), None, notes, model.steps)


def fit_gumbel(values: tuple[float, ...], method: CoefficientMethod = "table") -> Gumbel:
    mean, deviation = mean_and_deviation(values)
    coefficients = gumbel_c(len(values), method)
    c1, c2 = coefficients.value
    alpha = c1 / deviation
    u = mean - c2 / alpha
    count = Text("{n} 个年最大值的均值", "the mean of {n} annual maxima", n=len(values))
    steps = (
        Result("xm", mean, "", Clause("B.5"), count),
        Result("σ1", deviation, "", Clause("B.5"), DEVIATION),
        *(coefficients.steps or [coefficients]),
        Result(
            "α",
            alpha,
            "",
            Clause(Text("式(B.4)", "formula (B.4)")),
            Formula("{C1}/{σ1}", {"C1": c1, "σ1": deviation}),
            notes=coefficients.notes,
        ),
        Result(
            "u",
            u,
            "",
            Clause(Text("式(B.5)", "formula (B.5)")),
            Formula("{xm} − {C2}/{α}", {"xm": mean, "C2": c2, "α": alpha}),
        ),
    )
    return Gumbel(alpha, u, steps)


def _by_likelihood(values: tuple[float, ...]) -> Gumbel:
    from scipy.stats import gumbel_r  # slow to import, and only this method needs it

    # Standardised, so that the solver sees the same problem in any unit.
    mean, deviation = mean_and_deviation(values)
    location, scale = gumbel_r.fit([(value - mean) / deviation for value in values])
    alpha, u = 1 / (deviation * float(scale)), mean + deviation * float(location)
    how = Text("样本 n = {n}，极大似然估计", "n = {n}, by maximum likelihood", n=len(values))
    clause = Clause(Text("B.4 式(B.2)", "B.4, formula (B.2)"))
    step = Result(Text("α、u", "α, u"), (alpha, u), "", clause, how, notes=(departure("mle"),))
    return Gumbel(alpha, u, (step,))
