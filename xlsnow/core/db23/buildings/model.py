"""A building worked out once: its plan, its accumulations, its cases, and each part's load chain."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from xlsnow.core.db23 import borrowed
from xlsnow.core.db23.buildings import doubts, faults
from xlsnow.core.db23.buildings.accumulations import (
    DRIFT_CASES,
    Accumulation,
    find,
    has_own_valleys,
    holds_its_snow,
)
from xlsnow.core.db23.buildings.description import Conditions, Part
from xlsnow.core.db23.buildings.geometry import Box
from xlsnow.core.db23.buildings.placing import Placed, blaming, named, place
from xlsnow.core.db23.buildings.plan import Plan, Tile
from xlsnow.core.db23.design import Chain
from xlsnow.core.db23.loads import CHARACTERISTIC
from xlsnow.core.db23.roofs.cases import CASE_TITLES, Case, Caveat
from xlsnow.core.db23.roofs.layout import Layout, Step, derived
from xlsnow.core.db23.roofs.profile import Profile, Segment, flat
from xlsnow.core.errors import NotFoundError
from xlsnow.core.limits import refusal, require_one_of
from xlsnow.core.result import Clause, Result, product
from xlsnow.core.text import Doubt, Text
from xlsnow.core.units import PRESSURE

CLAUSE = Clause(Text("7.1 表 2、8.1", "7.1, table 2; 8.1"))

# The case of a multi-span roof that each drift case holds.
_OWN_VALLEYS = dict(zip(DRIFT_CASES, ("uneven2", "uneven1"), strict=True))
_OUR_READING = Text(
    "表 2 每项只画一个剖面，各项在整栋建筑上怎样组合是 xlsnow 的理解：堆积垂直于交线，沿交线等值，"
    "遇到 1 m 及以上的高差或屋面边缘即截断；与均匀分布或彼此重叠时取大值，不相加",
    "table 2 draws one section at a time, and how its items combine on a building is xlsnow's reading: a "
    "drift lies square to its edge, is the same all along it, and is cut off at a step of 1 m or a free "
    "edge; where drifts overlap each other or the uniform snow, the largest counts",
)


class Patch(NamedTuple):
    """The share of one tile that an accumulation lies on, in one case."""

    box: Box
    mu: Segment
    accumulation: Accumulation

    @property
    def axis(self) -> int:
        return self.accumulation.edge.axis

    @property
    def peak(self) -> float:
        return max(map(self.mu.at, self.box.on(self.axis)))


class Building:
    """`plan` is what is seen from above, and `bare` the same without projections."""

    def __init__(self, parts: tuple[Part, ...], site: Conditions) -> None:
        self.roofs = place(parts, site)
        covers = faults.covering(self.roofs)
        self.plan = self.bare = Plan.of(covers)
        if any(roof.is_projection for roof in self.roofs):
            self.bare = Plan.of(
                {roof: _bare(above) for roof, above in covers.items() if not roof.is_projection}
            )
        faults.require_whole_roofs(self.bare)
        holding = {stretch.roof for stretch in self.bare.stretches if holds_its_snow(stretch)}
        self.layouts = {roof: _holding(roof.alone) if roof in holding else roof.alone for roof in self.roofs}
        self.accumulations = find(self.bare, self.plan, self.layouts)
        self.patches = {case: self._patches(case) for case in DRIFT_CASES}
        names = {case.name for layout in self.layouts.values() for case in layout.cases}
        self.cases = tuple(name for name in CASE_TITLES if name in names or self.patches.get(name))
        self._profiles: dict[tuple[Placed, str], Profile] = {}
        self.chains: dict[Placed, Chain] = {}
        drifted = self._largest_drifts()
        for roof in self.roofs:
            with blaming(roof.part, roof.row, site):
                self.chains[roof] = Chain(roof.inputs, self.layouts[roof], drifted.get(roof))
        self.notes = self._notes(doubts.of_plan(self.bare, self.plan, covers, self.accumulations))

    def cs(self, roof: Placed) -> float:
        return self.chains[roof].value("cs")

    def amplification(self, roof: Placed) -> float:
        return self.chains[roof].value("amplify")

    def peak(self, accumulation: Accumulation) -> Result[float]:
        """The load at its edge, with its whole working."""
        mu, cs = accumulation.mu, self.cs(accumulation.roof)
        load = product("sk", {str(mu.symbol): mu.value, "cs": cs}, PRESSURE, CHARACTERISTIC)
        return replace(load, steps=accumulation.steps)

    def profile(self, roof: Placed, case: str) -> Profile:
        """μ across a roof, from its left edge, before any patch is laid on it."""
        if (roof, case) not in self._profiles:
            own = {each.name: each.profile for each in self.layouts[roof].cases}
            profile = own.get(case) or own.get(case.removesuffix("_slope")) or own["uniform"]
            if case in DRIFT_CASES and has_own_valleys(roof):
                profile = profile.larger(own[_OWN_VALLEYS[case]])
            self._profiles[roof, case] = profile
        return self._profiles[roof, case]

    def patches_on(self, tile: Tile, case: str) -> list[Patch]:
        return self.patches.get(case, {}).get(tile.whole or tile, [])

    def chosen(self, case: str | None) -> tuple[str, ...]:
        """The case of that name; or, with none, all."""
        if case is None:
            return self.cases
        require_one_of("case", case, CASE_TITLES)
        if case not in self.cases:
            allowed = Text(
                "这栋建筑没有此工况，只有 {all}", "this building has only the cases {all}", all=self.cases
            )
            raise NotFoundError(refusal("case", case, allowed))
        return (case,)

    def _patches(self, case: str) -> dict[Tile, list[Patch]]:
        patches = defaultdict(list)
        for each in self.accumulations:
            if (mu := each.segment(case)) and not each.is_own:
                for box in each.boxes:
                    for tile in self.plan.index.overlapping(box):
                        patches[tile].append(Patch(box.within(tile.box), mu, each))
        return dict(patches)

    def _largest_drifts(self) -> dict[Placed, Result[float]]:
        largest: dict[Placed, Result[float]] = {}
        for by_tile in self.patches.values():
            for tile, patches in by_tile.items():
                top = max(patches, key=lambda patch: patch.peak)
                if tile.roof not in largest or top.peak > largest[tile.roof].value:
                    cause = top.accumulation
                    largest[tile.roof] = Result("μ", top.peak, "", cause.mu.clause, cause.description)
        return largest

    def _notes(self, of_plan: Iterable[doubts.Doubted]) -> tuple[Text, ...]:
        of_parts = [(doubt, (roof,)) for roof, chain in self.chains.items() for doubt in chain.doubts]
        steps = [step.result for chain in self.chains.values() for step in chain.steps]
        steps += [each.mu for each in self.accumulations]
        remarks = (note for step in steps for note in step.notes if not isinstance(note, Doubt))
        return (
            *doubts.gathered([*of_plan, *of_parts]),
            *self._lone(),
            _OUR_READING,
            *dict.fromkeys(remarks),
            *self._amplified(),
        )

    def _lone(self) -> tuple[Text, ...]:
        """A slip in x or y leaves a part standing by itself, with no step."""
        joined = {stretch.roof for stretch in self.plan.stretches if stretch.beyond}
        lone = tuple(named(roof) for roof in self.roofs if roof not in joined)
        note = Text("{parts}不挨着其他屋面，按独立的屋面计算", "{parts}: next to no other part", parts=lone)
        return (note,) if lone and self.roofs[1:] else ()

    def _amplified(self) -> tuple[Text, ...]:
        factors = tuple(
            Text("{a} S = {S}", "{a} S = {S}", a=named(roof), S=self.amplification(roof))
            for roof in self.roofs
            if self.amplification(roof) != 1
        )
        note = Text(
            "所列荷载为标准值，未乘放大系数；求设计值时还应乘 S（6.4）：{factors}",
            "the loads are characteristic and not amplified; design values take S as well (6.4): {factors}",
            factors=factors,
        )
        return (note,) if factors else ()


def analyse(parts: Iterable[Part], site: Conditions) -> Building:
    return _analysed(tuple(parts), site)


_analysed = lru_cache(maxsize=16)(Building)


def case_title(name: str) -> Text:
    return Text(CASE_TITLES[name], name)


def _bare(roofs: Iterable[Placed]) -> list[Placed]:
    return [roof for roof in roofs if not roof.is_projection]


def _holding(alone: Layout) -> Layout:
    """The layout of a roof that cannot shed its snow."""
    held = flat(alone.width, borrowed.PLAIN)
    if alone.uniform.profile.segments == held.segments:
        return alone
    clause = Clause(Text("7.1 表 2 第 7、8 项", "7.1, table 2, items 7 and 8"))
    how = Text("檐口紧靠高跨或天沟，积雪不能滑落", "its eave is at a step or a valley, so no snow slides off")
    cases = {
        case.name: case for case in derived(Case("uniform", held, clause, (Caveat.NUMBERS,)), alone.spans)
    }
    step = Step(Text("均匀分布的系数", "Uniform coefficient"), Result("μ", borrowed.PLAIN, "", clause, how))
    return replace(
        alone, cases=tuple(cases.get(case.name, case) for case in alone.cases), steps=(*alone.steps, step)
    )
