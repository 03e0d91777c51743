"""The weight of the drift at a step, from the snow on the ground and the wind that moves it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, get_args

from xlsnow.core.errors import OutOfRangeError
from xlsnow.core.limits import (
    out_of_range,
    require_at_least,
    require_between,
    require_one_of,
    require_positive,
    wrong_kind,
)
from xlsnow.core.research.polyexp import distribution, require_probability
from xlsnow.core.research.sources import DRIFT_WEIGHT, FOR_COMPARISON
from xlsnow.core.result import Formula, Result, clamped
from xlsnow.core.text import Text
from xlsnow.core.units import LINE_LOAD, PRESSURE

WeightField = Literal["weight", "reduction"]

_BLOWN_SHARES = (0.0, 0.5)
MISPRINT = Text(
    "原文式(4) 的括号内印作 2 + …，无风时雪量会加倍；由式(1)、(2) 和 μ1 = 1 − 2m 应为 1 + …，此处取 1",
    "the paper's formula (4) has 2 + … in its bracket, which would double the snow in still air; (1) and (2) "
    "with μ1 = 1 − 2m give 1 + …, used here",
)


def drift_weight(h: float, l1: float, l2: float, s0: float, v: float, W: float) -> Result[float]:
    """M in kN/m on the 2h beside a step, at a mean wind of v m/s that blows for the share W of the winter.

    >>> round(drift_weight(3, 30, 30, 1.45, 6, 0.4).value, 4)
    24.6732
    """
    reach = _reach(h, l1, l2, W)
    require_at_least("s0", s0, 0)
    require_at_least("v", v, 0)
    formula = Formula("(0.15×{v} − 0.39)×{W}", {"v": v, "W": W})
    blown = clamped("m", _blown(v, W), "", DRIFT_WEIGHT, formula, _BLOWN_SHARES)
    formula = Formula("2×{h}×{S0}×(1 + {p}×{m})", {"h": h, "S0": s0, "p": reach.value, "m": blown.value})
    weight = 2 * h * s0 * (1 + reach.value * blown.value)
    return Result(
        "M", weight, LINE_LOAD, DRIFT_WEIGHT, formula, None, (FOR_COMPARISON, MISPRINT), (reach, blown)
    )


def drift_weight_inv(
    p: float,
    h: float,
    l1: float,
    l2: float,
    snow: Sequence[float],
    wind: Sequence[float],
    W: float,
    field: WeightField = "weight",
) -> Result[float]:
    """M's quantile, or its `reduction` from M with both at that quantile. Each of the two is (mean, V, A).

    >>> round(drift_weight_inv(0.98, 3, 30, 30, (0.6, 0.55, 1), (5.5, 0.3, 0.8), 0.4, "reduction").value, 2)
    0.69
    """
    require_probability(p)
    require_one_of("field", field, get_args(WeightField))
    reach = _reach(h, l1, l2, W)
    ground, speed = _Variable("snow", snow), _Variable("wind", wind)
    from xlsnow.core.research.numerics import products

    def gain(gamma: float) -> float:
        return 1 + reach.value * min(max(_blown(speed.at(gamma), W), _BLOWN_SHARES[0]), _BLOWN_SHARES[1])

    weight = 2 * h * ground.mean * products.quantile(p, ground.found, ground.V, speed.found, gain)
    how = Text(
        "雪与风独立，对风速积分，P(M ≤ Mp) = {p}",
        "snow and wind independent, integrated to P(M ≤ Mp) = {p}",
        p=p,
    )
    steps = (reach, ground.step, speed.step)
    quantile = Result("Mp", weight, LINE_LOAD, DRIFT_WEIGHT, how, None, (MISPRINT,), steps)
    if field == "weight":
        return quantile
    each = ground.quantile("S0", p, PRESSURE), speed.quantile("v", p, "m/s")
    at_both = drift_weight(h, l1, l2, each[0].value, each[1].value, W)
    if not at_both.value:
        raise out_of_range("p", p, Text("太小，雪的分位值为 0", "is so small that the snow's quantile is 0"))
    formula = Formula("{Mp}/{M}", {"Mp": weight, "M": at_both.value})
    at_both = replace(at_both, steps=(*each, *at_both.steps[1:]))
    return Result("ψ", weight / at_both.value, "", DRIFT_WEIGHT, formula, steps=(quantile, at_both))


class _Variable:
    def __init__(self, name: str, statistics: Sequence[float]) -> None:
        if len(statistics) != 3:
            raise wrong_kind(
                name, tuple(statistics), Text("应为三个数：均值、V、A", "must be three numbers: mean, V, A")
            )
        self.mean, self.V, A = statistics
        require_positive(name, self.mean)
        try:
            self.found, step = distribution(self.V, A)
        except OutOfRangeError as error:
            raise OutOfRangeError(
                Text("{name} 的 {why}", "{name}: {why}", name=name, why=error.message)
            ) from error
        symbol = Text("C0～C3（{a}）", "C0 to C3 ({a})", a=Text("雪" if name == "snow" else "风", name))
        self.step = replace(step, symbol=symbol, clause=DRIFT_WEIGHT)

    def at(self, gamma: float) -> float:
        return max(self.mean * (1 + self.V * gamma), 0)

    def quantile(self, symbol: str, p: float, unit: str) -> Result[float]:
        gamma = float(self.found.ppf(p))
        formula = Formula("{Xm}×(1 + {V}×{γp})", {"Xm": self.mean, "V": self.V, "γp": gamma})
        return Result(symbol, self.at(gamma), unit, DRIFT_WEIGHT, formula)


def _blown(v: float, W: float) -> float:
    return (0.15 * v - 0.39) * W


def _reach(h: float, l1: float, l2: float, W: float) -> Result[float]:
    for name, length in {"h": h, "l1": l1, "l2": l2}.items():
        require_positive(name, length)
    require_between("W", W, 0, 1)
    formula = Formula("({l1} + {l2})/(2×{h}) − 1", {"l1": l1, "l2": l2, "h": h})
    return Result("p", (l1 + l2) / (2 * h) - 1, "", DRIFT_WEIGHT, formula)
