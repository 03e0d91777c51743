"""From a coefficient and a pressure to a load: 3.9, 5.4 to 5.8, 6.3, 6.4 and 7.3."""

import math
from dataclasses import replace
from typing import Literal

from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.limits import (
    exceeds,
    require_at_least,
    require_between,
    require_flags,
    require_one_of,
    require_positive,
)
from xlsnow.core.result import Clause, Formula, Result, product
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE, YEARS

Exposure = Literal["sheltered", "normal", "open"]

COLD_FACTOR = 1.1

MOUNTAIN = Result(
    "c1", 1.2, "", Clause("6.3"), Text("山区，无实测资料", "a mountain site with no measurements")
)
_EXPOSURES = {
    "sheltered": Result(
        "c2", 1.1, "", Clause("7.3"), Text("屋面风速低于积雪跃移临界风速", "too little wind to move the snow")
    ),
    "normal": None,
    "open": Result("c2", 0.9, "", Clause("7.3"), Text("屋面周边无遮挡", "nothing shelters the roof")),
}
_COLD_ROOF = Text("室内温度低于 0 °C 的粗糙屋面", "a rough roof over a room below 0 °C")
_COLD_FACTOR_UNUSED = Text("cold 为否，未乘 cold_factor", "cold is false, so cold_factor is not applied")
CHARACTERISTIC = Clause(Text("5.4 式(1)", "5.4, formula (1)"))

_RAISED_PERIOD = 100
_SENSITIVE_SHARE = 0.4

# Table 1: the upper end of each band of Rs/g, and its S.
_AMPLIFICATION = ((0.25, 1.0), (0.5, 1.2), (1.0, 1.4), (1.5, 1.5), (2.5, 1.6), (math.inf, 1.7))
_ONLY_IMPORTANT_STRUCTURES = Text(
    "S 只用于重要和特别重要的大跨度结构，乘在雪荷载设计值上",
    "S applies to important long-span structures only, and multiplies the design snow load",
)


def sk(
    mu: float,
    s: float,
    mountain: bool = False,
    exposure: Exposure = "normal",
    cold: bool = False,
    cold_factor: float = COLD_FACTOR,
) -> Result[float]:
    """The characteristic snow load in kN/m², s being the pressure at the design's return period.

    >>> sk(1.25, 0.5).value
    0.625
    """
    require_at_least("mu", mu, 0)
    require_at_least("s", s, 0)
    factors = adjustments(mountain, exposure, cold, cold_factor)
    terms = {**{str(factor.symbol): factor.value for factor in factors}, "μr": mu, "s": s}
    notes = () if cold or cold_factor == COLD_FACTOR else (_COLD_FACTOR_UNUSED,)
    return replace(product("sk", terms, PRESSURE, CHARACTERISTIC), notes=notes, steps=factors)


def adjustments(
    mountain: bool, exposure: Exposure, cold: bool, cold_factor: float
) -> tuple[Result[float], ...]:
    """Those of 6.3, 7.3 and 5.8 that apply."""
    require_flags(mountain=mountain, cold=cold)
    require_one_of("exposure", exposure, _EXPOSURES)
    require_between("cold_factor", cold_factor, 1.0, 1.1)
    candidates = (
        MOUNTAIN if mountain else None,
        _EXPOSURES[exposure],
        Result("c3", cold_factor, "", Clause("5.8"), _COLD_ROOF) if cold else None,
    )
    return tuple(factor for factor in candidates if factor)


def is_sensitive(sk: float, dead: float) -> Result[bool]:
    """Whether the uniform snow load exceeds 40% of the self-weight, both in kN/m² (3.9).

    >>> is_sensitive(0.5, 1).value
    True
    """
    require_at_least("sk", sk, 0)
    require_positive("dead", dead)
    threshold = _SENSITIVE_SHARE * dead
    sensitive = exceeds(sk, threshold)
    comparison = Text(
        "sk = {sk} {sign} {formula} = {threshold}，{verb}雪荷载敏感结构",
        "sk = {sk} {sign} {formula} = {threshold}, so it {verb} sensitive to snow",
        verb=Text("属于", "is") if sensitive else Text("不属于", "is not"),
        sk=sk,
        sign=">" if sensitive else "≤",
        formula=Formula(f"{_SENSITIVE_SHARE}×{{SG}}", {"SG": dead}),
        threshold=threshold,
    )
    return Result(Text("雪荷载敏感结构", "Sensitive to snow"), sensitive, "", Clause("3.9"), comparison)


def return_period(life: float = BASIC_PERIOD, steel: bool = False, sensitive: bool = False) -> Result[float]:
    """The working life in years; at least 100 for a steel or sensitive roof (5.5 to 5.7).

    >>> return_period(25, steel=True).value
    100
    """
    require_positive("life", life)
    require_flags(steel=steel, sensitive=sensitive)
    if not (steel or sensitive):
        return Result("R", life, YEARS, Clause("5.5"), Text("取设计工作年限", "the design working life"))
    clause, roof = ("5.7", Text("雪荷载敏感结构", "a sensitive roof"))
    if not sensitive:
        clause, roof = ("5.6", Text("钢结构屋面", "a steel roof"))
    how = Text(
        "设计工作年限为 {T} 年，{roof}不低于 {R} 年",
        "the working life is {T} years, and {roof} takes at least {R}",
        T=life,
        roof=roof,
        R=_RAISED_PERIOD,
    )
    return Result(
        "R", max(life, _RAISED_PERIOD), YEARS, Clause(Text(f"5.5、{clause}", f"5.5, {clause}")), how
    )


def load_ratio(s0: float, dead: float) -> Result[float]:
    """Rs/g from the basic pressure and the dead load, both in kN/m² (6.4).

    >>> round(load_ratio(0.5, 0.6).value, 4)
    0.9615
    """
    require_positive("s0", s0)
    require_positive("dead", dead)
    formula = Formula("1.5×{s0}/(1.3×{SG})", {"s0": s0, "SG": dead})
    return Result("Rs/g", 1.5 * s0 / (1.3 * dead), "", Clause(Text("6.4 式(2)", "6.4, formula (2)")), formula)


def amplify(s0: float, dead: float) -> Result[float]:
    """The factor S of table 1, from the basic pressure and the dead load, both in kN/m².

    >>> amplify(0.65, 1.5).value
    1.2
    """
    ratio = load_ratio(s0, dead)
    index = sum(exceeds(ratio.value, top) for top, _ in _AMPLIFICATION)
    top, factor = _AMPLIFICATION[index]
    above = f"{_AMPLIFICATION[index - 1][0]} < " if index else ""
    band = f"{above}Rs/g" + (f" ≤ {top}" if math.isfinite(top) else "")
    return Result(
        "S",
        factor,
        "",
        Clause(Text("6.4 表 1", "6.4, table 1")),
        Text("查表 1", "from table 1") if index else Text("无须放大", "no amplification"),
        Text(band, band),
        (_ONLY_IMPORTANT_STRUCTURES,),
        (ratio,),
    )
