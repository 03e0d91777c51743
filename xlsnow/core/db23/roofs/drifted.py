"""Roofs on which snow drifts against something: items 8 and 9 of table 2, and 8.1."""

from dataclasses import replace

from xlsnow.core.db23 import borrowed
from xlsnow.core.db23.coefficients import table_2
from xlsnow.core.db23.drifts import PROJECTION, drift_length, drift_mu, parapet_mu
from xlsnow.core.db23.roofs import outlines, single_spans
from xlsnow.core.db23.roofs.cases import Case, Caveat
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.roofs.layout import Layout, Step, derived
from xlsnow.core.db23.roofs.profile import drift, flat
from xlsnow.core.db23.roofs.slopes import drift_on
from xlsnow.core.db23.roofs.surface import surface_of
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import exceeds
from xlsnow.core.result import Formula, Result
from xlsnow.core.text import Doubt, Text

AROUND_PROJECTION = 1.0  # μ1 of formula (3)
NEGLIGIBLE_HEIGHT = 0.02

_SIDES = (Text("左侧", "left"), Text("右侧", "right"))
_ONE_SECTION = Doubt(
    "这里只算了一个横剖面；山墙一端的女儿墙也有积雪堆积，请用整栋建筑计算书计算",
    "this is one section; snow drifts at the gable ends' parapets too, which needs the building sheet",
)


def step(roof: Roof) -> Layout:
    h, b1, b2 = roof.given("h"), roof.given("b1"), roof.given("b2")
    peak, length = drift_on(roof, drift_mu(h, b1, b2, upper=roof.upper or "flat")), drift_length(h)
    upper, base = _upper_roof(roof), borrowed.PLAIN
    lower, caveats = flat(b2, base), (Caveat.NUMBERS,)
    drifts = {
        "uneven1": drift(b2, peak.value, length.value, base, base),
        "uneven2": drift(b2, borrowed.BELOW_STEP, length.value, borrowed.BELOW_STEP, base),
    }
    uniform = Case("uniform", upper.uniform.profile.then(lower), peak.clause, caveats)
    spans = ((0, b1), (b1, uniform.profile.width))
    cases = (
        *derived(uniform, spans, long_spans=spans[1:]),
        *(
            Case(name, upper.uniform.profile.then(each), peak.clause, caveats)
            for name, each in drifts.items()
        ),
        *(
            Case(f"upper_{case.name}", case.profile.then(lower), case.clause, (*caveats, *case.caveats))
            for case in upper.cases[1:]
            if not case.is_half
        ),
    )
    upper_steps = (
        Step(Text("高跨的{title}", "{title} of the upper roof", title=title), result)
        for title, result in upper.steps
    )
    outline = (*outlines.moved(upper.outline, up=h), (b1, 0), (b1 + b2, 0))
    return Layout(cases, outline, (*upper_steps, *_drift_steps(peak, length)), walls=(b1,), spans=spans)


def parapet(roof: Roof) -> Layout:
    h = roof.given("h")
    return _between_parapets(roof, single_spans.plain(roof), h, (h, h))


def with_parapet(roof: Roof, bare: Layout) -> Layout:
    top, facets = roof.given("parapet"), surface_of(roof).facets
    return _between_parapets(roof, bare, top, (top - facets[0].first, top - facets[-1].last))


def at_parapet(roof: Roof, h: float, s0: float) -> tuple[Result[float], Result[float]]:
    """μr,m and a."""
    return drift_on(roof, replace(parapet_mu(h, s0), clause=table_2(9))), drift_length(h, "parapet")


def at_projection(roof: Roof, h: float, s0: float) -> tuple[Result[float], Result[float]]:
    """μ2 and ls."""
    peak = replace(parapet_mu(h, s0), symbol="μ2", clause=PROJECTION)
    return drift_on(roof, peak), drift_length(h, "projection")


def counts(height: float) -> bool:
    """Whether a difference of levels is more than a builder's tolerance."""
    return exceeds(round(height, 9), NEGLIGIBLE_HEIGHT)


def _between_parapets(roof: Roof, bare: Layout, top: float, heights: tuple[float, float]) -> Layout:
    """`heights` are those of the left and the right parapet over the roof beside them."""
    uniform, steps = bare.uniform, dict[float, tuple[Step, ...]]()
    profile = uniform.profile
    for side, h in zip(_SIDES, heights, strict=True):
        if roof.type == "parapet" or counts(h):
            peak, length = at_parapet(roof, h, roof.given("s0"))
            wedge = drift(bare.width, peak.value, length.value, uniform.profile.peak, 0)
            profile = profile.larger(wedge if side is _SIDES[0] else wedge.mirrored())
            both = _drift_steps(peak, length)
            steps[h] = both if heights[0] == heights[1] else _of_one_side(side, top, h, both)
    drifted = Case("drift", profile, table_2(9), (Caveat.SHAPE, *uniform.caveats))
    (_, left), *_, (_, right) = bare.outline
    return replace(
        bare,
        cases=(*bare.cases, drifted) if steps else bare.cases,
        outline=((0, max(top, left)), *bare.outline, (bare.width, max(top, right))),
        steps=(*bare.steps, *(step for each in steps.values() for step in each)),
        notes=(*bare.notes, _ONE_SECTION) if top else bare.notes,
    )


def _of_one_side(side: Text, top: float, h: float, steps: tuple[Step, ...]) -> tuple[Step, ...]:
    if h != top:
        formula = Formula("{zp} − {zr}", {"zp": top, "zr": top - h})
        height = Step(Text("女儿墙高出屋面", "Parapet's height"), Result("h", h, "m", table_2(9), formula))
        steps = (height, *steps)
    return tuple(Step(Text("{a}{b}", "{b}, {a}", a=side, b=title), result) for title, result in steps)


def projection(roof: Roof) -> Layout:
    h, b1, b2, clause = roof.given("h"), roof.given("b1"), roof.given("b2"), roof.kind.clause
    (peak, length), base = at_projection(roof, h, roof.given("s0")), AROUND_PROJECTION
    left, right = (drift(width, peak.value, length.value, base, base) for width in (b1, b2))
    cases = (
        *derived(Case("uniform", flat(b1 + b2, base), clause), [(0, b1 + b2)]),
        Case("drift", left.mirrored().then(right), clause, (Caveat.SHAPE,)),
    )
    return Layout(cases, ((0, 0), (b1, 0), (b1, h), (b1, 0), (b1 + b2, 0)), _drift_steps(peak, length))


def _upper_roof(roof: Roof) -> Layout:
    b1 = roof.given("b1")
    match roof.upper:
        case "mono":
            return single_spans.mono(b1, roof.given("alpha"), roof.guards, falls=True)
        case "gable":
            return single_spans.plain_gable(b1, roof.given("alpha"), roof.guards)
        case "arch":
            return single_spans.arch(b1, roof.given("f"))
        case None if roof.alpha is not None or roof.f is not None:
            raise WrongKindError(
                Text(
                    "填了 alpha 或 f，就还要用 upper 说明高跨的屋面形式：平屋面、单坡、双坡或拱形",
                    "with alpha or f, upper must say what the upper roof is: flat, mono, gable or arch",
                )
            )
    return single_spans.mono(b1, 0)


def _drift_steps(peak: Result[float], length: Result[float]) -> tuple[Step, ...]:
    return Step(Text("堆积处的分布系数", "Drift coefficient"), peak), Step(
        Text("堆积宽度", "Drift length"), length
    )
