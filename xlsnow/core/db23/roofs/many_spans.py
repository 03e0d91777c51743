"""Roofs of several spans side by side: items 6 and 7 of table 2."""

from itertools import accumulate, pairwise

from xlsnow.core.db23 import borrowed
from xlsnow.core.db23.roofs import outlines
from xlsnow.core.db23.roofs.cases import Case, Caveat
from xlsnow.core.db23.roofs.description import MOST_SPANS, Roof
from xlsnow.core.db23.roofs.layout import Layout, Span, Step, derived
from xlsnow.core.db23.roofs.profile import Profile, Segment, flat
from xlsnow.core.db23.roofs.single_spans import COEFFICIENT, refuse_both_pitches
from xlsnow.core.db23.roofs.slopes import fills_valley, plane_mu, valley_side_mu
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import out_of_range, require_whole, wrong_kind
from xlsnow.core.text import Text

_UNIFORM_ONLY = Text(
    "多跨屋面的 α ≤ 25° 或 f/l ≤ 0.1，按表 2 第 7 项的备注，不计跨间天沟处的不均匀分布",
    "α ≤ 25° or f/l ≤ 0.1, so by item 7's remark there is no uneven case",
)


def sawtooth(roof: Roof) -> Layout:
    l, alpha, spans = roof.given("l"), roof.given("alpha"), _spans(roof)
    mu = plane_mu(alpha, roof.guards)
    teeth = {
        "uneven1": [(borrowed.VALLEY, borrowed.VALLEY), (borrowed.TOOTH_TOP, borrowed.TOOTH_TOP)],
        "uneven2": [(borrowed.VALLEY_PEAK, mu.value), (mu.value, mu.value)],
    }
    tooth = (*outlines.sloped(l, alpha), (l, 0))
    if roof.reversed:
        teeth = {name: [(b, a) for a, b in reversed(halves)] for name, halves in teeth.items()}
        tooth = outlines.mirrored(tooth, l)
    return Layout(
        _cases(roof, spans, {name: halves * len(spans) for name, halves in teeth.items()}),
        tuple(point for start, _ in spans for point in outlines.moved(tooth, start)),
        (Step(COEFFICIENT, mu),),
        walls=tuple(start for start, _ in spans[1:]),
        spans=spans,
    )


def multispan(roof: Roof) -> Layout:
    spans = _spans(roof)
    _require_one_pitch(roof, len(spans))
    alpha = roof.alpha or 0
    mu = valley_side_mu(roof, alpha)
    outline = tuple(
        point
        for (start, _), l in zip(spans, roof.span_widths, strict=True)
        for point in outlines.moved(
            outlines.arched(l, roof.f) if roof.f else outlines.ridged(l, alpha), start
        )
    )
    if not fills_valley(roof, alpha):
        return Layout(_cases(roof, spans, {}), outline, notes=(_UNIFORM_ONLY,), spans=spans)
    outer = (mu.value, mu.value)
    valleys = {
        "uneven1": [(borrowed.VALLEY, borrowed.VALLEY)] * 2,
        "uneven2": [(mu.value, borrowed.VALLEY_PEAK), (borrowed.VALLEY_PEAK, mu.value)],
    }
    uneven = {name: [outer, *valley * (len(spans) - 1), outer] for name, valley in valleys.items()}
    return Layout(_cases(roof, spans, uneven), outline, (Step(COEFFICIENT, mu),), spans=spans)


def _require_one_pitch(roof: Roof, count: int) -> None:
    if count == 1:
        allowed = Text(
            "至少为 2；单跨请选双坡（gable）或拱形（arch）",
            "must be at least 2; one span is a gable or an arch",
        )
        raise out_of_range("spans", count, allowed)
    refuse_both_pitches(roof)
    if roof.alpha is None and roof.f is None:
        raise WrongKindError(
            Text(
                "多跨屋面还需要填写 alpha（双坡的坡度）或 f（拱的矢高）",
                "a multi-span roof also needs alpha for gables, or f for arches",
            )
        )
    if roof.f is not None and len(set(roof.span_widths)) > 1:
        allowed = Text(
            "不等跨只适用于双坡（alpha）；不等跨的拱请在整栋建筑计算书中每跨填一行",
            "unequal spans go with alpha; enter unequal arches as a building, a row for each",
        )
        raise wrong_kind("f", roof.f, allowed)


def _spans(roof: Roof) -> tuple[Span, ...]:
    if roof.listed_widths is None:
        require_whole("spans", roof.given("spans"), 1, MOST_SPANS)
        return tuple(pairwise(index * roof.given("l") for index in range(int(roof.given("spans")) + 1)))
    count = len(roof.listed_widths)
    require_whole("spans", count, 1, MOST_SPANS)
    if roof.spans not in (None, count):
        allowed = Text(
            "与跨度中列出的 {n} 跨不符；逐跨列出时请清空跨数",
            "is at odds with the {n} spans listed in l; leave it blank",
            n=count,
        )
        raise wrong_kind("spans", roof.spans, allowed)
    return tuple(pairwise(accumulate(roof.listed_widths, initial=0.0)))


def _cases(roof: Roof, spans: tuple[Span, ...], uneven: dict[str, list[Span]]) -> tuple[Case, ...]:
    """`uneven` gives, for each case, μ at the two ends of every half span."""
    clause, caveats = roof.kind.clause, (Caveat.NUMBERS,)
    halves = [half for start, end in spans for half in pairwise((start, (start + end) / 2, end))]
    uniform = Case("uniform", flat(spans[-1][1], borrowed.PLAIN), clause, caveats)
    return (
        *derived(uniform, spans),
        *(
            Case(
                name,
                Profile(Segment(*half, *mu) for half, mu in zip(halves, ends, strict=True)),
                clause,
                caveats,
            )
            for name, ends in uneven.items()
        ),
    )
