"""What may have been entered wrongly, or lies outside table 2, although it can be calculated."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from xlsnow.core.db23.buildings.accumulations import Accumulation, is_valley, parapet_on, step_mu
from xlsnow.core.db23.buildings.faults import gutters, heights_over
from xlsnow.core.db23.buildings.geometry import AXES, HAIR, Box, Index, Interval, shared, snapped
from xlsnow.core.db23.buildings.placing import Placed, named
from xlsnow.core.db23.buildings.plan import Plan, Stretch
from xlsnow.core.db23.drifts import parapet_mu
from xlsnow.core.db23.roofs.drifted import counts
from xlsnow.core.db23.roofs.slopes import GENTLE_SLOPE, portal_doubts
from xlsnow.core.limits import exceeds
from xlsnow.core.text import Doubt, Text

_SLIGHT_STEP, _NEARBY, _NARROW = 0.3, 6, 10

_SLIGHT = Doubt(
    f"高差不足 {_SLIGHT_STEP} m，仍按高低跨计了堆积；若实为等高，请改正标高",
    f"the step is under {_SLIGHT_STEP} m, and has a full drift; if the roofs are level, enter them so",
)
_DETACHED = Doubt(
    f"前者较高，与后者相距不超过 {_NEARBY} m 而不相接；表 2 未列这种情况，吹落到后者的雪未计入",
    f"the first is higher and within {_NEARBY} m, but does not touch; table 2 has no case for the snow that "
    "blows across",
)
_SLIDING = Doubt(
    f"前者的坡度大于 {GENTLE_SLOPE}°，檐口与后者等高相接；表 2 未列这种情况，滑落到后者的雪未计入",
    f"the first's slope above {GENTLE_SLOPE}° ends level with the second; table 2 has no case for the snow "
    "that slides there",
)
_TEETH = Doubt(
    "两个同向的单坡低檐等高，按高低跨（第 8 项）计算，未计锯齿形屋面（第 6 项）的不均匀分布；"
    "若是锯齿形，请合为一行",
    "two mono parts slope alike from one level, and are taken as a step (item 8) without item 6's uneven "
    "cases; if they are a sawtooth, enter one",
)
_SUNKEN_GUTTER = Doubt(
    "两者之间的窄屋面按高低跨（第 8 项）计算，未计天沟（第 7 项）直到屋脊的积雪；"
    "若它是天沟，请删去，把两者按相接填写",
    "the narrow part between them is taken as a step (item 8), without item 7's snow up to the ridges; if it "
    "is a gutter, leave it out and enter the two as touching",
)
_MORE_AS_PROJECTION = Doubt(
    f"宽度不足 {_NARROW} m，按平屋面（第 8 项）计算；若按凸起物（8.1），旁边的堆积更大，请核对类别",
    f"under {_NARROW} m wide and taken as flat (item 8); as a projection (8.1) its drift would be larger",
)
_MORE_AS_FLAT = Doubt(
    "按凸起物（8.1）计算；若按平屋面（第 8 项），旁边的堆积更大，请核对类别",
    "taken as a projection (8.1); as a flat part (item 8) its drift would be larger",
)
_LEFT_OFF = Doubt(
    "两者等高相接，前者的女儿墙未计在交线上；若那里有墙，请在“女儿墙位置”中写明",
    "the first's parapet is left off their level joint; if a wall stands there, name it in `sides`",
)
_OPEN = Doubt(
    "周边环境填了“无遮挡”，荷载乘 0.9（7.3）；而这栋建筑有挡风积雪之处，请核对是否适用",
    "exposure is open, which takes 0.9 (7.3), yet the building has drifts; check that it applies",
)

Doubted = tuple[Text, tuple[Placed, ...]]


def of_plan(
    bare: Plan, whole: Plan, covers: Mapping[Placed, Sequence[Placed]], found: Sequence[Accumulation]
) -> Iterator[Doubted]:
    for stretch in bare.stretches:
        if stretch.beyond:
            yield from (
                (doubt, (stretch.roof, stretch.beyond)) for doubt in _at_joint(stretch, stretch.beyond)
            )
    low = [stretch for stretch in bare.stretches if stretch.is_low]
    yield from ((_SUNKEN_GUTTER, (near, far)) for near, far, _ in gutters(low))
    yield from ((_DETACHED, pair) for pair in _detached([roof for roof in covers if not roof.is_projection]))
    for stretch in whole.stretches:
        roof, lower = stretch.roof, stretch.beyond
        if not (lower and stretch.steps_down):
            continue
        is_narrow = roof.roof.type == "flat" and min(map(roof.box.size, AXES)) < _NARROW
        if roof.is_projection or (is_narrow and roof in covers[lower]):
            as_flat, as_projection = (
                step_mu(bare, stretch)[0].value,
                parapet_mu(stretch.greatest, lower.s0).value,
            )
            if roof.is_projection and exceeds(as_flat, as_projection):
                yield _MORE_AS_FLAT, (roof,)
            if not roof.is_projection and exceeds(as_projection, as_flat):
                yield _MORE_AS_PROJECTION, (roof,)
    if any(not each.is_own for each in found):
        yield from ((_OPEN, (roof,)) for roof in covers if roof.inputs.exposure == "open")


def gathered(doubted: Iterable[Doubted]) -> tuple[Doubt, ...]:
    """Each doubt once, after all the parts or pairs of parts that it is about."""
    about: dict[Text, dict[tuple[Placed, ...], None]] = defaultdict(dict)
    for doubt, roofs in doubted:
        about[doubt][roofs] = None
    return tuple(
        Doubt("{parts}：{doubt}", "{parts}: {doubt}", parts=tuple(map(_named, groups)), doubt=doubt)
        for doubt, groups in about.items()
    )


def _named(roofs: tuple[Placed, ...]) -> Text:
    return (
        Text("{a}与{b}", "{a} and {b}", a=named(roofs[0]), b=named(roofs[1]))
        if roofs[1:]
        else named(roofs[0])
    )


def _at_joint(stretch: Stretch, beyond: Placed) -> Iterator[Doubt]:
    roof, edge = stretch.roof, stretch.edge
    if stretch.steps_down and stretch.greatest < _SLIGHT_STEP:
        yield _SLIGHT
    if roof.rises_from(edge):
        alpha = roof.slope_at(edge)[0].alpha
        if not beyond.rises_from(edge.turned):
            yield from [_SLIDING] if stretch.is_level and exceeds(alpha, GENTLE_SLOPE) else []
        elif stretch.is_low and not is_valley(stretch):
            yield from portal_doubts(roof.roof, alpha, roof.inputs.steel)
    if _are_teeth(stretch, beyond):
        yield _TEETH
    top = roof.parapet_top
    is_left_off = stretch.is_level and not roof.part.sides and roof.owns(edge) and parapet_on(stretch) is None
    if top is not None and is_left_off and counts(top - roof.lowest_at(edge)):
        yield _LEFT_OFF


def _are_teeth(stretch: Stretch, lower: Placed) -> bool:
    upper, edge = stretch.roof, stretch.edge
    are_monos = {upper.roof.type, lower.roof.type} <= {"mono", "sawtooth"}
    is_face = stretch.steps_down and upper.slope_at(edge)[1] < 0 and lower.rises_from(edge.turned)
    return are_monos and is_face and not counts(abs(upper.part.height - lower.part.height))


def _detached(roofs: Sequence[Placed]) -> Iterator[tuple[Placed, Placed]]:
    index = Index(roofs)
    for roof in roofs:
        for other in index.overlapping(roof.box.grown(_NEARBY + HAIR)):
            ours, theirs = (_nearest(a.box, b.box) for a, b in ((roof, other), (other, roof)))
            distance = snapped(math.hypot(ours.x1 - theirs.x1, ours.y1 - theirs.y1))
            is_apart = distance > 0 or not any(map(ours.size, AXES))  # a corner is no joint
            if is_apart and distance <= _NEARBY and counts(heights_over(roof, other, ours, theirs)[1]):
                yield roof, other


def _nearest(box: Box, other: Box) -> Box:
    """The side or the corner of a box that is nearest to another."""

    def on(axis: int) -> Interval:
        start, end = box.on(axis)
        nearest = end if other.on(axis)[0] >= end else start
        return shared((start, end), other.on(axis)) or (nearest, nearest)

    return Box(*on(0), *on(1))
