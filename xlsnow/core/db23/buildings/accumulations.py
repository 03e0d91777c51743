"""Where snow gathers on a building: at steps, projections and parapets, and in valleys."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from xlsnow.core.db23 import borrowed
from xlsnow.core.db23.buildings.description import SIDE_NAMES, SIDES
from xlsnow.core.db23.buildings.geometry import Box, Edge, snapped
from xlsnow.core.db23.buildings.placing import Placed, named
from xlsnow.core.db23.buildings.plan import Plan, Stretch
from xlsnow.core.db23.coefficients import table_2
from xlsnow.core.db23.drifts import PROJECTION, UpperRoof, drift_mu, step_length
from xlsnow.core.db23.roofs.cases import Caveat
from xlsnow.core.db23.roofs.drifted import AROUND_PROJECTION, at_parapet, at_projection, counts
from xlsnow.core.db23.roofs.layout import Layout
from xlsnow.core.db23.roofs.profile import Segment
from xlsnow.core.db23.roofs.slopes import drift_on, fills_valley, valley_side_mu
from xlsnow.core.limits import exceeds
from xlsnow.core.result import Clause, Formula, Result
from xlsnow.core.text import Text

AccumulationKind = Literal["step", "projection", "parapet", "valley"]
Eave = tuple[Placed, Edge]

KIND_TITLES: dict[AccumulationKind, Text] = {
    "step": Text("高低跨", "step"),
    "projection": Text("凸起物", "projection"),
    "parapet": Text("女儿墙", "parapet"),
    "valley": Text("天沟", "valley"),
}
DRIFT_CASES = ("drift1", "drift2")

_HIGHEST_MU = 4.0


@dataclass(frozen=True, eq=False)
class Accumulation:
    """It starts on `roof` at `edge`, which looks the way that it runs, and lies on `boxes`.

    In drift1 it falls from `mu` to `base` over `length`; in drift2 it is `level`, if it is there at all.
    `is_own` marks a valley within a multi-span roof, whose snow that roof's own cases already hold.
    """

    kind: AccumulationKind
    roof: Placed
    edge: Edge
    cause: Text
    mu: Result[float]
    length: Result[float]
    base: float
    level: float | None
    boxes: tuple[Box, ...] = ()
    h: float | None = None
    b1: float | None = None
    b2: float | None = None
    is_own: bool = False

    @cached_property
    def steps(self) -> tuple[Result[float], ...]:
        """Its working, in order and with none nested."""
        each = (step for result in (self.mu, self.length) for step in (*result.steps, result))
        return tuple(dict.fromkeys(replace(step, steps=()) if step.steps else step for step in each))

    @property
    def description(self) -> Text:
        return Text("{cause}（{edge}）", "{cause} ({edge})", cause=self.cause, edge=str(self.edge))

    @cached_property
    def reach(self) -> float:
        """How far it runs before it ends or is cut off."""
        ends = (end for box in self.boxes for end in box.on(self.edge.axis))
        return snapped(max((abs(end - self.edge.at) for end in ends), default=0))

    @property
    def is_cut(self) -> bool:
        return exceeds(snapped(self.length.value), self.reach)

    @property
    def far_mu(self) -> float:
        """In drift1, at the end of its reach."""
        return self.mu.value + (self.base - self.mu.value) * min(self.reach / self.length.value, 1)

    def segment(self, case: str) -> Segment | None:
        """Its μ, in plan coordinates along the axis of its edge."""
        near, far = (self.mu.value, self.base) if case == DRIFT_CASES[0] else (self.level, self.level)
        if near is None or far is None:
            return None
        start, end = self.edge.swept(self.length.value).on(self.edge.axis)
        return Segment(start, end, near, far) if self.edge.direction > 0 else Segment(start, end, far, near)


def find(bare: Plan, whole: Plan, layouts: Mapping[Placed, Layout]) -> tuple[Accumulation, ...]:
    """`bare` is the plan as if there were no projections."""
    found = [
        *(_at_step(bare, each, each.beyond) for each in bare.stretches if each.beyond and each.steps_down),
        *(
            _at_projection(each, each.beyond)
            for each in whole.stretches
            if each.beyond and each.roof.is_projection and each.steps_down
        ),
        *_joined([drift for each in bare.stretches for drift in _at_parapet(each, layouts)]),
        *(
            _in_valley(each.roof, each.edge, _between(each.roof, each.beyond))
            for each in bare.stretches
            if each.beyond and is_valley(each)
        ),
    ]
    laid = [replace(each, boxes=bare.band(each.edge, each.length.value)) for each in found]
    laid += [valley for roof in layouts for valley in _own_valleys(roof, whole)]
    kinds = list(KIND_TITLES)
    return tuple(sorted(laid, key=lambda each: (each.roof.row, kinds.index(each.kind), each.edge)))


def holds_its_snow(stretch: Stretch) -> bool:
    """Whether the roof ends at an eave from which nothing can slide off."""
    edge, roof, beyond, *_ = stretch
    if beyond is None or not stretch.steps_up:
        return is_valley(stretch)
    # Where the higher roof overhangs the eave, the slope ends at its wall all the same.
    eave, (start, end) = roof.box.side(edge.axis, edge.direction), beyond.box.on(edge.axis)
    return (
        start <= eave.at <= end and roof.rises_from(eave) and roof.slope_at(eave)[0] == roof.slope_at(edge)[0]
    )


def is_valley(stretch: Stretch) -> bool:
    edge, roof, beyond, *_ = stretch
    return beyond is not None and stretch.is_low and would_form_valley((roof, edge), (beyond, edge.turned))


def would_form_valley(*eaves: Eave) -> bool:
    return all(roof.rises_from(edge) for roof, edge in eaves) and any(
        fills_valley(roof.roof, roof.slope_at(edge)[0].alpha) for roof, edge in eaves
    )


def parapet_on(stretch: Stretch) -> float | None:
    """The level of the top of the roof's parapet, if it stands on that stretch."""
    roof, edge = stretch.roof, stretch.edge
    stands = roof.names_side(edge) if roof.part.sides else not stretch.beyond or stretch.steps_down
    return roof.parapet_top if stands and roof.owns(edge) else None


def step_mu(plan: Plan, stretch: Stretch) -> tuple[Result[float], float, float]:
    """μr,m below a stretch, with its b1 and b2."""
    (b1, is_flat), (b2, _) = plan.reach(stretch.edge.turned), plan.reach(stretch.edge)
    upper: UpperRoof = "flat" if is_flat else "mono" if stretch.roof.roof.type == "mono" else "gable"
    mu = drift_mu(stretch.least if stretch.least > 0 else 1, b1, b2, upper=upper)
    if stretch.least <= 0:
        how = Text("最小高差不大于 0，取上限", "the least height is 0 or less, so the upper limit")
        mu = Result(mu.symbol, _HIGHEST_MU, "", mu.clause, how)
    return mu, b1, b2


def _measured(symbol: str, value: float, clause: Clause, how: Text | Formula) -> Result[float]:
    return Result(symbol, value, "m", clause, how)


def _at_step(plan: Plan, stretch: Stretch, lower: Placed) -> Accumulation:
    edge, clause, greatest = stretch.edge, table_2(8), stretch.greatest
    how = Text("沿交线的最大高差", "the greatest height along the joint")
    top = parapet_on(stretch)
    if top is not None and (to_top := round(top - lower.lowest_at(edge.turned), 9)) > greatest:
        greatest, how = (
            to_top,
            Text("沿交线到高跨女儿墙顶的最大高差", "the greatest height, to the parapet's top"),
        )
    mu, b1, b2 = step_mu(plan, stretch)
    inputs = (
        _measured("h", stretch.least, clause, Text("沿交线的最小高差", "the least height along the joint")),
        _measured(
            "b1", b1, clause, Text("高跨一侧到屋面边缘的最大距离", "to the farthest free edge, upper side")
        ),
        _measured(
            "b2", b2, clause, Text("低跨一侧到屋面边缘的最大距离", "to the farthest free edge, lower side")
        ),
    )
    height = inputs[0] if greatest == stretch.least else _measured("hmax", greatest, clause, how)
    length = replace(step_length(greatest, str(height.symbol)), steps=(height,))
    return Accumulation(
        "step",
        lower,
        edge,
        Text("{upper}高于{lower}", "{upper} above {lower}", upper=named(stretch.roof), lower=named(lower)),
        _worked(drift_on(stretch.roof.roof, drift_on(lower.roof, mu)), Caveat.NUMBERS, *inputs),
        length,
        borrowed.PLAIN,
        borrowed.BELOW_STEP,
        h=stretch.least,
        b1=b1,
        b2=b2,
    )


def _at_projection(stretch: Stretch, lower: Placed) -> Accumulation:
    h = stretch.greatest
    mu, length = at_projection(lower.roof, h, lower.s0)
    height = _measured("h", h, PROJECTION, Text("高出屋面的最大高度", "its greatest height over the roof"))
    cause = Text("{a}的{side}", "the {side} of {a}", a=named(stretch.roof), side=_side(stretch.edge))
    mu = _worked(mu, Caveat.SHAPE, height)
    return Accumulation("projection", lower, stretch.edge, cause, mu, length, AROUND_PROJECTION, None, h=h)


def _at_parapet(stretch: Stretch, layouts: Mapping[Placed, Layout]) -> Iterator[Accumulation]:
    edge, owner, beyond, *_ = stretch
    if (top := parapet_on(stretch)) is None:
        return
    sides = [(owner, edge.turned, owner.lowest_at(owner.box.side(edge.axis, edge.direction)))]
    if beyond and owner.part.sides and not stretch.steps_down:
        sides.append((beyond, edge, beyond.lowest_at(edge.turned)))
    cause = Text("{a}{side}的女儿墙", "the parapet at the {side} of {a}", a=named(owner), side=_side(edge))
    for roof, start, lowest in sides:
        if counts(h := round(top - lowest, 9)):
            formula = Formula("{zp} − {zr}", {"zp": top, "zr": lowest})
            mu, length = at_parapet(roof.roof, h, roof.s0)
            mu = _worked(drift_on(owner.roof, mu), Caveat.SHAPE, _measured("h", h, table_2(9), formula))
            yield Accumulation(
                "parapet", roof, start, cause, mu, length, layouts[roof].uniform.profile.peak, None, h=h
            )


def _joined(drifts: list[Accumulation]) -> Iterator[Accumulation]:
    """A parapet's drift is the same on each stretch of a side, so neighbours are one."""
    ending: dict[object, Accumulation] = {}
    for drift in sorted(drifts, key=lambda each: each.edge):
        edge = drift.edge
        same = (drift.roof, drift.cause, drift.h, edge.axis, edge.at, edge.direction)
        before = ending.pop((same, edge.start), None)
        ending[same, edge.end] = (
            replace(drift, edge=edge._replace(start=before.edge.start)) if before else drift
        )
    yield from ending.values()


def _in_valley(roof: Placed, eave: Edge, cause: Text) -> Accumulation:
    facet, clause = roof.slope_at(eave)[0], table_2(7)
    slope = valley_side_mu(roof.roof, facet.alpha)
    how = Text("天沟处，向高点线性减至该坡的 μr", "in the valley, falling to that slope's μr at the top")
    peak = _worked(Result("μ", borrowed.VALLEY_PEAK, "", clause, how), Caveat.NUMBERS, slope)
    run = Text("天沟到最近的屋脊或高点", "from the valley to the nearest high point")
    length = _measured("a", snapped(facet.end - facet.start), clause, run)
    return Accumulation("valley", roof, eave.turned, cause, peak, length, slope.value, borrowed.VALLEY)


def _own_valleys(roof: Placed, whole: Plan) -> Iterator[Accumulation]:
    if not has_own_valleys(roof):
        return
    for number, facet in enumerate(roof.surface.facets[1:-1]):
        direction, first = (1, -1)[number % 2], number // 2 + 1
        at = snapped(facet.end if direction > 0 else facet.start)
        eave = Edge(roof.axis, at, *roof.box.on(1 - roof.axis), direction)
        cause = Text("{a}第 {m}、{n} 跨之间", "spans {m} and {n} of {a}", a=named(roof), m=first, n=first + 1)
        valley = _in_valley(roof, eave, cause)
        box = Box(*map(snapped, valley.edge.swept(valley.length.value)))
        if boxes := [each.box.within(box) for each in whole.index.overlapping(box) if each.roof is roof]:
            yield replace(valley, boxes=tuple(boxes), is_own=True)


def has_own_valleys(roof: Placed) -> bool:
    return roof.roof.type == "multispan" and fills_valley(roof.roof, roof.roof.alpha or 0)


def _worked(mu: Result[float], caveat: Caveat, *steps: Result[float]) -> Result[float]:
    return replace(mu, notes=(*mu.notes, caveat.note), steps=steps)


def _between(*roofs: Placed) -> Text:
    a, b = map(named, sorted(roofs, key=lambda roof: roof.row))
    return Text("{a}与{b}之间", "between {a} and {b}", a=a, b=b)


def _side(edge: Edge) -> Text:
    side = SIDES[edge.axis, edge.direction]
    return Text(f"{SIDE_NAMES[side]}侧", side)
