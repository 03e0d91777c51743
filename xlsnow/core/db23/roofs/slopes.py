"""What a slope does with its snow: how much it keeps, and whether it fills a valley."""

import math
from dataclasses import replace

from xlsnow.core.db23 import borrowed
from xlsnow.core.db23.coefficients import mu_arch, mu_slope
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.limits import exceeds
from xlsnow.core.result import Clause, Result
from xlsnow.core.text import Doubt, Text

# Up to these, no snow slides (item 1) and a valley has no uneven case (item 7).
GENTLE_SLOPE, _SHALLOW_RISE = 25, 0.1
_GENTLE_RISE = math.tan(math.radians(GENTLE_SLOPE / 2)) / 2  # f/l of an arch that is so steep at its eaves
_GENTLE_PORTAL_SLOPE = math.degrees(math.atan(1 / 20))

_HELD_BY_GUARDS = Text(
    "有挡雪装置时积雪不能滑落，各坡面的 μr 不按坡度折减；这是 xlsnow 按 GB 55001-2021 4.5.4 所作的处理",
    "behind guards snow cannot slide off, so no plane slope has its μr reduced; this is xlsnow's reading "
    "of GB 55001-2021 4.5.4",
)
_ARCH_READING = Text(
    "第 3 项的 μr 有两种读法，此处取 l/(8f)", "item 3's μr has two readings; l/(8f) is used here"
)
_PORTAL_VALLEY = Text(
    "门式刚架按 GB 51022，坡度大于 1/20 即计天沟的不均匀分布；此限值系转引，请与该规范核对",
    "under GB 51022 a portal frame's valley counts from a slope above 1/20; we have that second-hand, so "
    "check it against that code",
)
_PORTAL_DRIFT = Text(
    "GB 51022 4.3.3 对门式刚架的积雪堆积另有规定，此处未验算",
    "GB 51022 4.3.3 has its own rule for drifts on a portal frame, which is not checked here",
)
_GUARDS_ON_ARCH = Doubt(
    "挡雪装置只对平面坡取消了折减；曲面的 μr 仍按表 2 取值，被挡住的积雪未计入",
    "guards undo the reduction on plane slopes only; a curved roof keeps table 2's μr, and the snow that "
    "they hold back is not counted",
)
_MAY_BE_PORTAL = Doubt(
    "钢结构多跨屋面的坡度在 1/20～25° 之间，表 2 不计天沟积雪，而 GB 51022 可能要求更大的荷载："
    "请填写是否为门式刚架",
    "between 1/20 and 25° table 2 puts no more snow in a steel roof's valley, but GB 51022 may ask for "
    "more: state `portal`",
)


def arch_doubts(roof: Roof) -> tuple[Doubt, ...]:
    is_steep = roof.is_arched and exceeds(roof.given("f") / _arch_span(roof), _GENTLE_RISE)
    return (_GUARDS_ON_ARCH,) if roof.guards and is_steep else ()


def _arch_span(roof: Roof) -> float:
    return roof.given("b1") if roof.type == "step" else roof.span_widths[0]


def plane_mu(alpha: float, guards: bool) -> Result[float]:
    free = mu_slope(alpha)
    if not (guards and exceeds(alpha, GENTLE_SLOPE)):
        return free
    how = Text("α = {alpha}°，有挡雪装置，不折减", "α = {alpha}°, with guards, so unreduced", alpha=alpha)
    return Result(
        "μr", mu_slope(0).value, "", Clause("4.5.4", "GB 55001-2021"), how, notes=(_HELD_BY_GUARDS,)
    )


def valley_side_mu(roof: Roof, alpha: float) -> Result[float]:
    """μr of a slope of that roof beside a valley. An arch has no use for `alpha`."""
    if roof.is_arched:
        mu = mu_arch(roof.given("f"), roof.span_widths[0])
        return replace(mu, notes=(borrowed.FIGURES_LOST, _ARCH_READING))
    mu = plane_mu(alpha, roof.guards)
    return replace(mu, notes=(_PORTAL_VALLEY,)) if roof.portal and _is_for_portals_only(alpha) else mu


def fills_valley(roof: Roof, alpha: float) -> bool:
    if roof.is_arched:
        return exceeds(roof.given("f") / roof.span_widths[0], _SHALLOW_RISE)
    return exceeds(alpha, _GENTLE_PORTAL_SLOPE if roof.portal else GENTLE_SLOPE)


def portal_doubts(roof: Roof, alpha: float, steel: bool) -> tuple[Doubt, ...]:
    """For a slope beside a valley."""
    is_open = steel and roof.portal is None and not roof.is_arched and _is_for_portals_only(alpha)
    return (_MAY_BE_PORTAL,) if is_open else ()


def drift_on(roof: Roof, peak: Result[float]) -> Result[float]:
    """A drift's μ, with what must be said of it on that roof."""
    return replace(peak, notes=(*peak.notes, _PORTAL_DRIFT)) if roof.portal else peak


def _is_for_portals_only(alpha: float) -> bool:
    return exceeds(alpha, _GENTLE_PORTAL_SLOPE) and not exceeds(alpha, GENTLE_SLOPE)
