"""The higher of the two models (B.4)."""

from collections.abc import Iterable
from dataclasses import replace

from xlsnow.core.db23.drifts import SNOW_UNIT_WEIGHT
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.db23.table_b3 import table_b3
from xlsnow.core.extremes.gumbel import gumbel_xr
from xlsnow.core.extremes.lognormal import lognormal_xr
from xlsnow.core.extremes.pressure import SnowUnit, to_pressure
from xlsnow.core.result import Clause, Formula, Result
from xlsnow.core.text import Doubt, Text

_SHORTEST_TABULATED = 10
_FAR_OUTSIDE = 1.3
_OWN_UNIT = Text("未给出 unit，结果与样本同单位", "no unit was given, so the result is in the sample's own")


def s0(
    sample: Iterable[float],
    R: float = BASIC_PERIOD,
    unit: SnowUnit | None = None,
    gamma: float = SNOW_UNIT_WEIGHT,
) -> Result[float]:
    """The higher of the Gumbel and lognormal values: in kN/m² given the sample's unit, else in that unit.

    >>> round(s0([12, 18, 9, 25, 14, 31, 11, 16, 20, 13], unit="cm").value, 2)
    0.75
    """
    values = tuple(sample)
    gumbel, lognormal = gumbel_xr(values, R), lognormal_xr(values, R)
    model = Text("极值 I 型", "Gumbel") if gumbel.value >= lognormal.value else Text("对数正态", "lognormal")
    higher = Result(
        "xR",
        max(gumbel.value, lognormal.value),
        "",
        Clause("B.4"),
        Formula("max({xG}, {xL})", {"xG": gumbel.value, "xL": lognormal.value}),
        model,
        steps=(
            replace(gumbel, symbol=Text("xG（极值 I 型）", "xG (Gumbel)")),
            replace(lognormal, symbol=Text("xL（对数正态）", "xL (lognormal)")),
        ),
    )
    if unit is None:
        return replace(higher, notes=(*higher.notes, _OWN_UNIT))
    pressure = to_pressure(higher.value, unit, gamma)
    how = Text("{R} 年重现期的雪压", "the pressure at R = {R} years", R=R)
    symbol = "s0" if R == BASIC_PERIOD else "sR"
    steps, notes = (replace(higher, limit=None), pressure), _against_table_b3(pressure.value, R)
    return Result(symbol, pressure.value, pressure.unit, higher.clause, how, model, notes, steps)


def _against_table_b3(pressure: float, R: float) -> tuple[Text, ...]:
    """A wrong unit, or a missing-value code fitted as snow, shows here."""
    lowest = min(city.s50 if R >= BASIC_PERIOD else city.s10 for city in table_b3())
    highest = max(city.s50 if R <= BASIC_PERIOD else city.s100 for city in table_b3())
    if R < _SHORTEST_TABULATED or lowest / _FAR_OUTSIDE <= pressure <= highest * _FAR_OUTSIDE:
        return ()
    note = Doubt(
        "结果远在表 B.3 的范围（{a}～{b} kN/m²）之外；请核对单位和缺测代码",
        "the result lies far outside table B.3 ({a} to {b} kN/m²); check the unit and the codes for gaps",
        a=lowest,
        b=highest,
    )
    return (note,)
