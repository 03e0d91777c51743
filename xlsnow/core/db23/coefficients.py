"""The distribution coefficients of table 2 for slopes, arches and domes."""

import math
from functools import cache

from xlsnow.core.db23 import borrowed
from xlsnow.core.interpolation import linear
from xlsnow.core.limits import exceeds, out_of_range, require_at_least, require_between, require_positive
from xlsnow.core.result import Clause, Formula, Result, clamped
from xlsnow.core.text import Text

_MU_BY_SLOPE = ((25, 1.0), (30, 0.85), (35, 0.7), (40, 0.55), (45, 0.4), (50, 0.25), (55, 0.1), (60, 0.0))
(_GENTLE, _MOST_MU), (_STEEP, _LEAST_MU) = _MU_BY_SLOPE[0], _MU_BY_SLOPE[-1]
_GENTLE_COLUMN, _STEEP_COLUMN = (Text(each, each) for each in (f"α ≤ {_GENTLE}°", f"α ≥ {_STEEP}°"))

_SLOPE = Clause(Text("第 4 章（坡度 α）", "chapter 4 (the slope α)"))
_ARCH_HAS_TWO_READINGS = Text(
    "表 2 第 3 项的备注又称 μr 按第 1 项采用，故拱形屋面还应按各点的坡度验算均匀分布",
    "item 3's remark also says to take μr from item 1, so check the uniform case at the local slope too",
)
_DOME_MISPRINT = Text(
    "表 2 第 10 项印作 μr = 1/(8f)，量纲不符，按 l/(8f) 计算",
    "the standard prints μr = 1/(8f), which has a unit; l/(8f) is used",
)


@cache
def table_2(item: int) -> Clause:
    return Clause(Text("7.1 表 2 第 {item} 项", "7.1, table 2, item {item}", item=item))


def require_slope(name: str, degrees: float) -> None:
    require_between(name, degrees, 0, 90, "°")


def angle(slope: float) -> Result[float]:
    """A slope of 0 to 90 degrees, checked."""
    require_slope("slope", slope)
    return Result("α", slope, "°", _SLOPE, Text("屋面相对于水平面的坡度", "the slope to the horizontal"))


def angle_of(rise: float, run: float) -> Result[float]:
    """The slope rise:run, in degrees.

    >>> angle_of(1, 1).value
    45.0
    """
    require_at_least("rise", rise, 0)
    require_positive("run", run)
    formula = Formula(f"arctan({rise:.12g}/{run:.12g})", {})
    return Result("α", math.degrees(math.atan2(rise, run)), "°", _SLOPE, formula)


def mu_slope(alpha: float) -> Result[float]:
    """μr of a slope of 0 to 90 degrees (table 2 item 1).

    >>> mu_slope(30).value
    0.85
    """
    require_slope("alpha", alpha)
    if exceeds(alpha, _GENTLE) and exceeds(_STEEP, alpha):
        value, formula = linear(_MU_BY_SLOPE, alpha, "α")
        is_printed = (alpha, value) in _MU_BY_SLOPE
        return Result("μr", value, "", table_2(1), _looked_up(alpha) if is_printed else formula)
    if exceeds(alpha, _GENTLE):
        return Result("μr", _LEAST_MU, "", table_2(1), _looked_up(alpha), _STEEP_COLUMN)
    return Result("μr", _MOST_MU, "", table_2(1), _looked_up(alpha), _GENTLE_COLUMN)


def _looked_up(alpha: float) -> Text:
    return Text("α = {alpha}°，查表 2", "α = {alpha}°, from table 2", alpha=alpha)


def mu_arch(f: float, l: float) -> Result[float]:
    """μr of an arch of rise f and span l, in m (table 2 item 3).

    >>> mu_arch(6, 30).value
    0.625
    """
    _require_arc(f, l)
    divisor = borrowed.ARCH_SPAN_DIVISOR
    formula = Formula(f"{{l}}/({divisor}×{{f}})", {"l": l, "f": f})
    notes = (borrowed.FIGURES_LOST, _ARCH_HAS_TWO_READINGS)
    return clamped("μr", l / (divisor * f), "", table_2(3), formula, borrowed.ARCH_MU_BOUNDS, notes)


def mu_arch_max(f: float, l: float) -> Result[float]:
    """μr,m of an arch of rise f and span l, in m (table 2 item 3).

    >>> mu_arch_max(3, 30).value
    1.2
    """
    _require_arc(f, l)
    formula = Formula("0.2 + 10×{f}/{l}", {"f": f, "l": l})
    return clamped("μr,m", 0.2 + 10 * f / l, "", table_2(3), formula, (None, 2.0))


def mu_dome(f: float, l: float) -> Result[float]:
    """μr of a dome of rise f and span l, in m (table 2 item 10).

    >>> mu_dome(15, 30).value
    0.4
    """
    _require_arc(f, l)
    formula = Formula("{l}/(8×{f})", {"l": l, "f": f})
    return clamped("μr", l / (8 * f), "", table_2(10), formula, (0.4, 1.0), (_DOME_MISPRINT,))


def mu_dome_max(f: float, l: float) -> Result[float]:
    """μr,m of a dome of rise f and span l, in m (table 2 item 10).

    >>> mu_dome_max(15, 30).value
    1.025
    """
    _require_arc(f, l)
    formula = Formula("0.9 + 1/(16×{f}/{l})", {"f": f, "l": l})
    return clamped("μr,m", 0.9 + 1 / (16 * f / l), "", table_2(10), formula, (1.0, 1.5))


def _require_arc(f: float, l: float) -> None:
    require_positive("f", f)
    require_positive("l", l)
    if exceeds(f, l / 2):
        allowed = Text(
            "矢高不应大于跨度的一半 l/2 = {half} m；更高的屋面应按 5.10 进行专项评估",
            "the rise must not exceed half the span, l/2 = {half} m; a higher roof needs the special "
            "assessment of 5.10",
            half=l / 2,
        )
        raise out_of_range("f", f, allowed)
