"""Snow hanging at an eave (8.2) and pushing on a guard (8.3)."""

import math
from dataclasses import replace
from typing import get_args

from xlsnow.core.db23.coefficients import mu_slope, require_slope
from xlsnow.core.db23.combinations import Zone
from xlsnow.core.limits import exceeds, require_at_least, require_flags, require_one_of, require_positive
from xlsnow.core.result import Clause, Formula, Result
from xlsnow.core.text import Text
from xlsnow.core.units import LINE_LOAD

EAVE_SHAPE_FACTOR = 0.5
ICE_UNIT_WEIGHT = 3.0

_EAVE_THRESHOLD = 0.5
_GUARD = Clause(Text("8.3 式(5)", "8.3, formula (5)"))
_STATIC = Result("kdyn", 1.0, "", _GUARD, Text("侧向静力作用", "static action"))
_IMPACT = Result("kdyn", 3.0, "", _GUARD, Text("侧向冲击作用", "impact"))
_UNREDUCED = Text(
    "有挡雪装置时积雪不能滑落，sk2 不应按坡度折减（GB 55001-2021 4.5.4）",
    "behind guards snow cannot slide off, so sk2 should not be reduced for the slope (GB 55001-2021 4.5.4)",
)


def eave_required(s0: float, zone: Zone = "I") -> Result[bool]:
    """Whether the eave load applies: a basic pressure of at least 0.5 kN/m², or zone I.

    >>> eave_required(0.45, "II").value
    False
    """
    require_positive("s0", s0)
    require_one_of("zone", zone, get_args(Zone))
    heavy = not exceeds(_EAVE_THRESHOLD, s0)
    applies = heavy or zone == "I"
    conditions = Text(
        "s0 = {s0} kN/m² {sign} {threshold} kN/m²，准永久值系数分区为 {zone} 区，{verb}考虑悬挂雪冰荷载",
        "s0 = {s0} kN/m² {sign} {threshold} kN/m² and the zone is {zone}, so the eave load {verb}",
        s0=s0,
        sign="≥" if heavy else "<",
        threshold=_EAVE_THRESHOLD,
        zone=zone,
        verb=Text("应", "applies") if applies else Text("不必", "does not apply"),
    )
    return Result(Text("应考虑悬挂雪冰荷载", "The eave load applies"), applies, "", Clause("8.2"), conditions)


def eave_load(sk1: float, k: float = EAVE_SHAPE_FACTOR, gamma_i: float = ICE_UNIT_WEIGHT) -> Result[float]:
    """Se in kN/m, from the uniform snow load in kN/m² and the unit weight of the ice in kN/m³.

    >>> eave_load(0.6).value
    0.06
    """
    require_at_least("sk1", sk1, 0)
    require_positive("k", k)
    require_positive("gamma_i", gamma_i)
    formula = Formula("{k}×{sk1}²/{γi}", {"k": k, "sk1": sk1, "γi": gamma_i})
    return Result(
        "Se", k * sk1**2 / gamma_i, LINE_LOAD, Clause(Text("8.2 式(4)", "8.2, formula (4)")), formula
    )


def guard_force(
    sk2: float, b: float, alpha: float, impact: bool = False, sk_sliding: float | None = None
) -> Result[float]:
    """Fs in kN/m, from the worst snow load in kN/m², b m of roof on plan, and its slope in degrees.

    sk2 should be that of the roof with `guards`. Given `sk_sliding`, that of the roof without them, the
    working adds the force by the letter of 8.3.

    >>> round(guard_force(0.8, 6, 30).value, 3)
    2.4
    """
    require_at_least("sk2", sk2, 0)
    require_positive("b", b)
    require_slope("alpha", alpha)
    require_flags(impact=impact)
    kdyn = _IMPACT if impact else _STATIC

    def force_of(sk: float) -> Result[float]:
        formula = Formula("{kdyn}×{sk2}×{b}×sin({α}°)", {"kdyn": kdyn.value, "sk2": sk, "b": b, "α": alpha})
        force = kdyn.value * sk * b * math.sin(math.radians(alpha))
        return Result("Fs", force, LINE_LOAD, _GUARD, formula, steps=(kdyn,))

    if sk_sliding is None:
        return replace(force_of(sk2), notes=(_UNREDUCED,) if mu_slope(alpha).value < 1 else ())
    require_at_least("sk_sliding", sk_sliding, 0)
    literal = force_of(sk_sliding)
    by_the_letter = Text(
        "若按 8.3 的字面，sk2 取按坡度折减后的值，则 Fs = {formula} = {force} kN/m；"
        "有挡雪装置时积雪不能滑落，故不折减（GB 55001-2021 4.5.4）",
        "by the letter of 8.3, with sk2 reduced for the slope, Fs = {formula} = {force} kN/m; behind guards "
        "snow cannot slide off, so it is not reduced (GB 55001-2021 4.5.4)",
        formula=literal.formula,
        force=literal.value,
    )
    return replace(force_of(sk2), notes=(by_the_letter,) if exceeds(sk2, sk_sliding) else ())
