"""Drifts at a step, a parapet or a projection: table 2 items 8 and 9, and 8.1."""

from dataclasses import replace
from typing import Literal, get_args

from xlsnow.core.db23.coefficients import table_2
from xlsnow.core.limits import exceeds, out_of_range, require_one_of, require_positive
from xlsnow.core.result import Clause, Formula, Result, clamped
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE

UpperRoof = Literal["flat", "mono", "gable", "arch"]
DriftKind = Literal["step", "parapet", "projection"]

SNOW_UNIT_WEIGHT = 1.8

_UPPER_ROOFS = get_args(UpperRoof)
_FLAT_UPPER = Clause(Text("7.1 表 2 第 8 项 a)", "7.1, table 2, item 8 a)"))
_SLOPED_UPPER = Clause(Text("7.1 表 2 第 8 项 b)", "7.1, table 2, item 8 b)"))
_PARAPET_OR_PROJECTION = Clause(Text("7.1 表 2 第 9 项、8.1 式(3)", "7.1, table 2, item 9; 8.1, formula (3)"))
PROJECTION = Clause(Text("8.1 式(3)", "8.1, formula (3)"))
_MONO_IS_NOT_LISTED = Text(
    "表 2 第 8 项未列高跨为单坡的情况，按取值较大的 b) 计算",
    "item 8 does not list a mono-pitched upper roof; b), the larger, is used",
)


def drift_mu(
    h: float, b1: float, b2: float, s0: float | None = None, upper: UpperRoof = "flat"
) -> Result[float]:
    """μr,m below a step of height h, between an upper roof b1 wide and a lower one b2 wide, in m.

    The basic pressure s0 (kN/m²) does not cap it; it only adds the peak load to the working.

    >>> drift_mu(3, 12, 6).value
    3.0
    """
    require_positive("h", h)
    if b1 == 0:
        allowed = Text(
            "高跨宽度应大于 0；女儿墙或单片墙请用 SNOW_PARAPET_MU（第 9 项）",
            "the upper roof must have a width; for a parapet or a wall use SNOW_PARAPET_MU (item 9)",
        )
        raise out_of_range("b1", b1, allowed)
    require_positive("b1", b1)
    require_positive("b2", b2)
    require_one_of("upper", upper, _UPPER_ROOFS)
    if upper == "flat":
        clause, width, template = _FLAT_UPPER, b1 + b2, "({b1} + {b2})/(2×{h})"
    else:
        clause, width, template = _SLOPED_UPPER, 1.5 * b1 + b2, "(1.5×{b1} + {b2})/(2×{h})"
    formula = Formula(template, {"b1": b1, "b2": b2, "h": h})
    notes = (_MONO_IS_NOT_LISTED,) if upper == "mono" else ()
    result = clamped("μr,m", width / (2 * h), "", clause, formula, (2.0, 4.0), notes)
    return result if s0 is None else replace(result, notes=(*notes, *_peak_notes(result.value, h, s0)))


def _peak_notes(mu: float, h: float, s0: float) -> tuple[Text, ...]:
    require_positive("s0", s0)
    peak = mu * s0
    load = Text(
        "峰值雪荷载 {formula} = {peak} {unit}（未计其他调整系数）",
        "the peak load is {formula} = {peak} {unit}, before any other factor",
        formula=Formula("{μr,m}×{s0}", {"μr,m": mu, "s0": s0}),
        peak=peak,
        unit=PRESSURE,
    )
    depth = peak / SNOW_UNIT_WEIGHT
    if not exceeds(depth, h):
        return (load,)
    higher_than_step = Text(
        "按 γ = {gamma} kN/m³ 折合雪深 {depth} m，大于高差 {h} m；表 2 第 8 项不因此折减",
        "at γ = {gamma} kN/m³ that is {depth} m of snow, higher than the {h} m step; item 8 allows no "
        "reduction for this",
        gamma=SNOW_UNIT_WEIGHT,
        depth=depth,
        h=h,
    )
    return load, higher_than_step


def parapet_mu(h: float, s0: float, gamma: float = SNOW_UNIT_WEIGHT) -> Result[float]:
    """μr,m at a parapet, or μ2 at a projection, h m high; s0 is the 50-year pressure in kN/m².

    >>> parapet_mu(2, 0.5).value
    4.0
    """
    require_positive("h", h)
    require_positive("s0", s0)
    require_positive("gamma", gamma)
    formula = Formula("{γ}×{h}/{s0}", {"γ": gamma, "h": h, "s0": s0})
    return clamped("μr,m", gamma * h / s0, "", _PARAPET_OR_PROJECTION, formula, (1.0, 4.0))


def drift_length(h: float, kind: DriftKind = "step") -> Result[float]:
    """The length in m of the drift at something h m high. Only a parapet's has no limits.

    >>> drift_length(5).value, drift_length(5, "parapet").value
    (8.0, 10.0)
    """
    require_positive("h", h)
    require_one_of("kind", kind, get_args(DriftKind))
    if kind == "parapet":
        return Result("a", 2.0 * h, "m", table_2(9), Formula("2×{h}", {"h": h}))
    length = step_length(h, "h")
    return length if kind == "step" else replace(length, symbol="ls", clause=PROJECTION)


def step_length(h: float, symbol: str) -> Result[float]:
    """`symbol` is the height's, of which a building's step may have two."""
    return clamped("a", 2.0 * h, "m", table_2(8), Formula(f"2×{{{symbol}}}", {symbol: h}), (4.0, 8.0))
