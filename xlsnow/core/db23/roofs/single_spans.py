"""Roofs of one span with nothing on them: items 1, 2, 3, 10 and 11 of table 2."""

import math
from dataclasses import replace
from itertools import pairwise

from xlsnow.core.db23 import borrowed
from xlsnow.core.db23.coefficients import (
    mu_arch,
    mu_arch_max,
    mu_dome,
    mu_dome_max,
    mu_slope,
    require_slope,
    table_2,
)
from xlsnow.core.db23.roofs import outlines
from xlsnow.core.db23.roofs.cases import Case, Caveat
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.roofs.layout import LONGEST_ORDINARY_SPAN, Layout, Step, derived
from xlsnow.core.db23.roofs.profile import Profile, Segment, flat, level
from xlsnow.core.db23.roofs.slopes import plane_mu
from xlsnow.core.db23.roofs.surface import gable_slopes
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import exceeds, out_of_range
from xlsnow.core.result import Formula, Result, clamped
from xlsnow.core.text import Text

COEFFICIENT = Text("积雪分布系数", "Coefficient")
PEAK_COEFFICIENT = Text("最大积雪分布系数", "Peak coefficient")
_LEFT_SLOPE = Text("左坡的分布系数", "Left slope's coefficient")
_RIGHT_SLOPE = Text("右坡的分布系数", "Right slope's coefficient")

# Item 2: the factors on μr of the left and the right slope.
_GABLE_CASES = {"uneven1": (0.75, 1.25), "uneven2": (0.5, 1.25)}
_WINDWARD_SHARE = 0.5
_LEAST_RUN = 1e-5
_FULL_SNOW_SLOPE, _NO_SNOW_SLOPE = 25, 60
_TAKEN_AS_FLAT = Text(
    "未给出 alpha 或 f，按平屋面计算；有屋脊的屋面应填写 alpha（0 也可以），才有不均匀分布的工况",
    "with no alpha or f the roof is flat; one with a ridge needs alpha (0 will do) for its uneven cases",
)


def mono(l: float, alpha: float, guards: bool = False, falls: bool = False) -> Layout:
    mu, outline = plane_mu(alpha, guards), outlines.sloped(l, alpha)
    cases = tuple(derived(Case("uniform", flat(l, mu.value), table_2(1)), [(0, l)]))
    return Layout(cases, outlines.mirrored(outline, l) if falls else outline, (Step(COEFFICIENT, mu),))


def gable(roof: Roof) -> Layout:
    l, clause = roof.given("l"), table_2(2)
    _require_gable(roof)
    ridge, *alphas = gable_slopes(roof)
    left, right = (plane_mu(alpha, roof.guards) for alpha in alphas)
    uniform = Case("uniform", Profile([level(0.0, ridge, left.value), level(ridge, l, right.value)]), clause)
    cases = list(derived(uniform, [(0, l)]))
    for name, factors in _GABLE_CASES.items():
        for suffix, (first, second) in (("", factors), ("_mirror", factors[::-1])):
            profile = uniform.profile.scaled([(ridge, first), (l, second)])
            cases.append(Case(name + suffix, profile, clause, (Caveat.SHAPE,)))
    steps = [Step(COEFFICIENT, left)]
    if alphas[0] != alphas[1]:
        steps = [Step(_LEFT_SLOPE, left), *_right_slope(roof, ridge, alphas[1]), Step(_RIGHT_SLOPE, right)]
    top = outlines.rise(ridge, alphas[0])
    eave = 0 if roof.alpha2 is None else top - outlines.rise(l - ridge, roof.alpha2)
    return Layout(tuple(cases), ((0, 0), (ridge, top), (l, eave)), tuple(steps))


def plain_gable(l: float, alpha: float, guards: bool) -> Layout:
    return gable(Roof("gable", l, alpha, guards=guards))


def arch(l: float, f: float) -> Layout:
    mu = replace(mu_arch(f, l), notes=(borrowed.FIGURES_LOST, Caveat.LOCAL_SLOPE.note))
    peak, snowy, clause = mu_arch_max(f, l), _snowy_width(f, l, 3), table_2(3)
    low, high = _WINDWARD_SHARE * peak.value, peak.value
    uniform = Case("uniform", _within(l, snowy.value, [(mu.value, mu.value)]), clause, (Caveat.NUMBERS,))
    by_slope = Case("uniform_slope", _by_local_slope(l, f), clause, (Caveat.LOCAL_SLOPE,))
    triangles = _within(l, snowy.value, [(0, low), (low, 0), (0, high), (high, 0)])
    cases = (
        *derived(uniform, [(0, l)]),
        *derived(by_slope, [(0, l)]),
        *Case("uneven1", triangles, clause, (Caveat.SHAPE,)).and_mirrored(),
    )
    return Layout(cases, outlines.arched(l, f), _arc_steps(mu, peak, snowy))


def dome(l: float, f: float) -> Layout:
    mu, peak, snowy, clause = mu_dome(f, l), mu_dome_max(f, l), _snowy_width(f, l, 10), table_2(10)
    low, high = _WINDWARD_SHARE * peak.value, peak.value
    uniform = Case("uniform", _within(l, snowy.value, [(mu.value, mu.value)]), clause, (Caveat.DOME_PLAN,))
    sectors = _within(l, snowy.value, [(low, low), (high, high)])
    cases = (*derived(uniform, [(0, l)]), *Case("uneven1", sectors, clause, uniform.caveats).and_mirrored())
    return Layout(cases, outlines.arched(l, f), _arc_steps(mu, peak, snowy), snowy_diameter=snowy.value)


def plain(roof: Roof) -> Layout:
    """What lies between parapets or spans a long way: a gable given alpha, an arch given f, or else flat."""
    l = roof.given("l")
    refuse_both_pitches(roof)
    if roof.f is not None:
        return arch(l, roof.f)
    if roof.alpha is not None:
        return plain_gable(l, roof.alpha, roof.guards)
    return replace(mono(l, 0), notes=(_TAKEN_AS_FLAT,))


def long(roof: Roof) -> Layout:
    if not exceeds(roof.given("l"), LONGEST_ORDINARY_SPAN):
        allowed = Text(
            "大跨屋面的跨度应大于 {x} m；请改填跨度，或改选其他屋面类别",
            "a long-span roof spans more than {x} m; change the span or the type",
            x=LONGEST_ORDINARY_SPAN,
        )
        raise out_of_range("l", roof.l, allowed)
    return plain(roof)


def refuse_both_pitches(roof: Roof) -> None:
    if roof.alpha is not None and roof.f is not None:
        raise WrongKindError(
            Text(
                "alpha（坡度）和 f（矢高）只能填一个：双坡填 alpha，拱形填 f，请清空另一个",
                "give alpha for a gable or f for an arch, not both",
            )
        )


def _require_gable(roof: Roof) -> None:
    l = roof.given("l")
    require_slope("alpha", roof.given("alpha"))
    require_slope("alpha2", roof.alpha2 or 0)
    if roof.ridge is not None and not _LEAST_RUN <= roof.ridge <= l - _LEAST_RUN:
        allowed = Text(
            "屋脊应在两檐之间，即大于 0 且小于 {l} m；只有一个坡请选单坡",
            "the ridge must lie between the eaves, above 0 and below {l} m; one slope is a mono",
            l=l,
        )
        raise out_of_range("ridge", roof.ridge, allowed)


def _right_slope(roof: Roof, ridge: float, alpha2: float) -> list[Step]:
    if roof.alpha2 is not None:
        return []
    how = Text(
        "两檐等高，tanα2 = {ridge}×tan{alpha}°/{run}",
        "the eaves are level, so tanα2 = {ridge}×tan{alpha}°/{run}",
        ridge=ridge,
        alpha=roof.alpha,
        run=roof.given("l") - ridge,
    )
    return [Step(Text("右坡坡度", "Right slope"), Result("α2", alpha2, "°", table_2(2), how))]


def _arc_steps(mu: Result[float], peak: Result[float], snowy: Result[float]) -> tuple[Step, ...]:
    return Step(COEFFICIENT, mu), Step(PEAK_COEFFICIENT, peak), Step(Text("有效宽度", "Snowy width"), snowy)


def _snowy_width(f: float, l: float, item: int) -> Result[float]:
    """Where the arc never gets as steep as 60°, its circle does so beyond the eaves."""
    between = 2 * outlines.arc_radius(f, l) * math.sin(math.radians(_NO_SNOW_SLOPE))
    formula = Formula(f"({{l}}²/4 + {{f}}²)/{{f}}×sin({_NO_SNOW_SLOPE}°)", {"l": l, "f": f})
    if exceeds(l, between):
        bare = Text("坡度大于 60° 处无雪", "no snow where the slope exceeds 60°")
        return Result("le", between, "m", table_2(item), formula, bare)
    return clamped("le", between, "m", table_2(item), formula, (None, l))


def _within(l: float, snowy: float, ends: list[tuple[float, float]]) -> Profile:
    """Equal segments with these end values over the middle `snowy` of the span, and no snow outside."""
    cuts = [l / 2 + snowy * (index / len(ends) - 0.5) for index in range(len(ends) + 1)]
    middle = (Segment(*cut, *mu) for cut, mu in zip(pairwise(cuts), ends, strict=True))
    return Profile([level(0, cuts[0], 0), *middle, level(cuts[-1], l, 0)])


def _by_local_slope(l: float, f: float) -> Profile:
    """A chord for each degree keeps within 0.0001 of the curve."""
    radius, edge = outlines.arc_radius(f, l), min(math.degrees(2 * math.atan(2 * f / l)), 90)
    slopes = (slope for slope in range(_NO_SNOW_SLOPE, _FULL_SNOW_SLOPE - 1, -1) if exceeds(edge, slope))
    points = [
        (0.0, mu_slope(edge).value),
        *((l / 2 - radius * math.sin(math.radians(slope)), mu_slope(slope).value) for slope in slopes),
        (l / 2, mu_slope(0).value),
    ]
    left = Profile(Segment(x1, x2, mu1, mu2, mu1 != mu2) for (x1, mu1), (x2, mu2) in pairwise(points))
    return left.then(left.mirrored())
