"""Which roof covers which, and the buildings that cannot be calculated as they were entered."""

from collections.abc import Iterator, Sequence

from xlsnow.core.db23.buildings.accumulations import would_form_valley
from xlsnow.core.db23.buildings.geometry import HAIR, Box, Index, snapped
from xlsnow.core.db23.buildings.placing import Placed, named
from xlsnow.core.db23.buildings.plan import Plan, Stretch
from xlsnow.core.db23.roofs.drifted import counts
from xlsnow.core.errors import OutOfRangeError
from xlsnow.core.text import Text

_WIDEST_JOINT, _WIDEST_GUTTER = 1, 2


def covering(roofs: Sequence[Placed]) -> dict[Placed, list[Placed]]:
    """For each roof, those that cover some of it."""
    index, covers = Index(roofs), {roof: list[Placed]() for roof in roofs}
    for roof in roofs:
        for other in index.overlapping(roof.box):
            if other.row > roof.row:
                lower, higher = _in_order_of_level(roof, other)
                covers[lower].append(higher)
    for roof, above in covers.items():
        _require_seen(roof, above)
        if roof.is_projection:
            _require_borne(roof, [each.box for each in index.overlapping(roof.box) if not each.is_projection])
    return covers


def require_whole_roofs(plan: Plan) -> None:
    """Of the plan without its projections."""
    for near, far, gap in _facing([each for each in plan.stretches if not each.beyond], _WIDEST_JOINT):
        raise _fault(
            "{a}与{b}之间有 {gap} m 宽的缝（{where}）。雪会越过这样的缝堆积：变形缝两侧的屋面请按相接填写",
            "there is a gap of {gap} m between {a} and {b} ({where}). Snow drifts across a movement joint, "
            "so enter the parts as touching",
            near.roof,
            far.roof,
            gap=gap,
            where=str(near.edge),
        )
    level = [each for each in plan.stretches if each.is_level]
    for edge, roof, beyond, *_ in level:
        sides = [(roof, edge), (beyond, edge.turned)]
        if beyond and all(it and it.roof.type == "mono" and it.slope_at(its)[1] < 0 for it, its in sides):
            raise _fault(
                "{a}与{b}在高边等高相接，实为一个双坡屋面。分成两个单坡会漏掉不均匀分布：请合为一行，类别选双坡",
                "{a} and {b} meet level at their high edges. As two monos they would lose their uneven "
                "cases: enter one gable",
                roof,
                beyond,
            )
    for left, right, gutter in gutters(level):
        raise _fault(
            "{gutter}是{a}与{b}之间的天沟。单列一行会漏掉天沟的积雪：请删去它，把两侧屋面按相接填写",
            "{gutter} is a gutter between {a} and {b}, which would lose their valley: leave it out, and "
            "enter those two as touching",
            left,
            right,
            gutter=named(gutter),
        )


def gutters(joints: Sequence[Stretch]) -> Iterator[tuple[Placed, Placed, Placed]]:
    """Two roofs that would form a valley at those joints, and the narrow flat part between them."""
    eaves = [each for each in joints if each.roof.rises_from(each.edge)]
    for near, far, _ in _facing(eaves, _WIDEST_GUTTER):
        gutter = near.beyond
        is_gutter = gutter and far.beyond and gutter.roof.type == far.beyond.roof.type == "flat"
        if gutter and is_gutter and would_form_valley((near.roof, near.edge), (far.roof, far.edge)):
            yield near.roof, far.roof, gutter


def _fault(zh: str, en: str, *roofs: Placed, **values: object) -> OutOfRangeError:
    rows = (Text("{a}（第 {row} 行）", "{a} (row {row})", a=named(each), row=each.row) for each in roofs)
    return OutOfRangeError(Text(zh, en, **dict(zip("ab", rows, strict=False)), **values))


def _in_order_of_level(a: Placed, b: Placed) -> tuple[Placed, Placed]:
    least, greatest = heights_over(a, b, a.box.within(b.box), a.box.within(b.box))
    if counts(greatest) and counts(-least):
        raise _fault(
            "{a}与{b}在重叠处相互穿过。表 2 没有屋面相贯的情况，应按 5.10 专项评估；若并不相贯，"
            "请核对位置和标高，使两者只在边上相接",
            "{a} and {b} cross where they overlap. Table 2 has no case for roofs that run into each other "
            "(5.10); if they do not, check their places and levels, and enter them as touching",
            a,
            b,
        )
    if not (counts(greatest) or counts(-least)) or _share_a_slope(a, b):
        raise _fault(
            "{a}与{b}在重叠处等高。同一片屋面只填一次：请改动位置或尺寸，使两者只在边上相接",
            "{a} and {b} coincide where they overlap. Enter each piece of roof once, and the two as touching",
            a,
            b,
        )
    return (b, a) if counts(greatest) else (a, b)


def _share_a_slope(a: Placed, b: Placed) -> bool:
    start, end = a.box.within(b.box).on(a.axis)
    return a.axis == b.axis and any(
        (ours.alpha, ours.gradient > 0) == (theirs.alpha, theirs.gradient > 0)
        and not any(counts(abs(height)) for height in a.surface.extremes_above(b.surface, *both))
        for ours in a.surface.between(start, end)
        for theirs in b.surface.between(max(start, ours.start), min(end, ours.end))
        for both in [(max(start, ours.start, theirs.start), min(end, ours.end, theirs.end))]
    )


def heights_over(a: Placed, b: Placed, on_a: Box, on_b: Box) -> tuple[float, float]:
    """The least and the greatest height of a rectangle of one roof over a rectangle of another."""
    if a.axis == b.axis and on_a.on(a.axis) == on_b.on(b.axis):
        return a.surface.extremes_above(b.surface, *on_a.on(a.axis))
    (a_low, a_high), (b_low, b_high) = (
        a.surface.extremes(*on_a.on(a.axis)),
        b.surface.extremes(*on_b.on(b.axis)),
    )
    return a_low - b_high, a_high - b_low


def _require_seen(roof: Placed, above: Sequence[Placed]) -> None:
    if above and not any(roof.box.less([each.box for each in above])):
        raise _fault(
            "{a}被{above}完全盖住，请核对位置和标高。内院、天井不要填在整块屋面之内：请把四周的屋面分开填写",
            "{a} is wholly covered by {above}; check its place and level. For a courtyard, enter the roofs "
            "around it as parts of their own",
            roof,
            above=tuple(map(named, above)),
        )


def _require_borne(projection: Placed, roofs: Sequence[Box]) -> None:
    if any(projection.box.less(roofs)):
        raise _fault(
            "凸起物{a}没有完全落在其他屋面上。请核对 x、y 和尺寸；伸出屋面或落地的部分请按平屋面填写",
            "the projection {a} does not stand wholly on other parts. Check its x, y and size, or enter it "
            "as a flat part",
            projection,
        )


def _facing(stretches: Sequence[Stretch], nearer_than: float) -> Iterator[tuple[Stretch, Stretch, float]]:
    """Pairs that look at each other across some space, with its width."""
    if not (looking_back := [each for each in stretches if each.edge.direction < 0]):
        return
    index = Index(looking_back)
    for near in (each for each in stretches if each.edge.direction > 0):
        ahead = index.overlapping(near.edge.swept(nearer_than - HAIR))
        for far in sorted(ahead, key=lambda far: far.edge.at):
            if far.edge.axis == near.edge.axis and far.edge.at > near.edge.at:
                yield near, far, snapped(far.edge.at - near.edge.at)
