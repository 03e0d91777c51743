"""Each part's inputs, its pressure, its own cases and its largest loads."""

from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile

from xlsnow.core.db23.buildings.accumulations import parapet_on
from xlsnow.core.db23.buildings.listings import placed_in_words, shared_and_own
from xlsnow.core.db23.buildings.model import Building
from xlsnow.core.db23.buildings.placing import Placed
from xlsnow.core.db23.roofs.layout import Step
from xlsnow.core.text import Text
from xlsnow.reports.book import Block, Heading, Paragraph, Schedule
from xlsnow.reports.contents import cases, common
from xlsnow.reports.contents.common import Workings
from xlsnow.reports.wording import Prose, joined, words

_MOST_NAMES_IN_A_HEADING = 6


def conditions(building: Building) -> Iterator[Block]:
    shared, own = shared_and_own(building)
    rows = [
        (roof.name, joined("；", [(placed_in_words(roof),), *((Prose(a), "：", b) for a, b in its)]))
        for roof, its in own.items()
    ]
    yield common.conditions_table(shared)
    yield Schedule(
        ("名称", "尺寸和条件"), rows, "各屋面（左、右为 x 较小、较大的一侧，前、后为 y 较小、较大的一侧）"
    )


def has_eave(building: Building, roof: Placed) -> bool:
    edges = (each for each in building.bare.stretches if each.roof is roof)
    return any((not each.beyond or each.steps_down) and parapet_on(each) is None for each in edges)


def pressures(building: Building, workings: Workings) -> Iterator[Block]:
    def steps(roof: Placed) -> list[Step]:
        chain = building.chains[roof]
        early = chain.steps[: chain.positions["sk_uniform"] + 1]
        eave = [chain.steps[chain.positions["eave"]]] if has_eave(building, roof) else []
        return [*(step for step in early if step.result is not chain.result("mu_max")), *eave]

    for sharing, its in _each_once(building.roofs, steps):
        yield from _headed(sharing)
        yield from (workings.step(*step) for step in its)


def uneven_cases(building: Building) -> Iterator[Block]:
    """Those that a part has by its own shape, wherever it stands."""
    own = {
        roof: [case for case in layout.cases if not case.is_half] for roof, layout in building.layouts.items()
    }

    def loading(roof: Placed) -> object:
        shapes = tuple((case.name, tuple(case.profile.segments)) for case in own[roof])
        return shapes, building.cs(roof), roof.axis

    alike = common.grouped((roof for roof in own if len(own[roof]) > 1), loading)
    if alike:
        yield Heading("各屋面自身的不均匀分布")
    for sharing in alike.values():
        layout, cs = building.layouts[sharing[0]], building.cs(sharing[0])
        told = "sk = μ·cs，cs = {cs} kN/m²；左端为 {axis} 较小的一端。半跨分布为每跨一半上的均匀分布。"
        yield from _headed(sharing)
        yield Paragraph(words(told, cs=cs, axis=Prose("xy"[sharing[0].axis])))
        yield from cases.of_roof(own[sharing[0]], layout.outline, cs)


def largest_loads(building: Building, workings: Workings) -> Iterator[Block]:
    def steps(roof: Placed) -> list[Step]:
        chain = building.chains[roof]
        at, basic = chain.positions, chain.combinations.governing("basic")
        amplification = chain.steps[at["sk_max"] + 1 : at["amplify"] + 1]
        loads = [chain.steps[at[item]] for item in ("mu_max", "sk_max", "sd_max")]
        return [*amplification, *loads, Step(Text("", ""), basic)]

    for sharing, its in _each_once(building.roofs, steps):
        yield from _headed(sharing)
        yield from (workings.step(*step) for step in (its[:-1] if sharing else its))
        yield from workings.combination(its[-1].result) if sharing else ()


def _each_once(
    roofs: Sequence[Placed], steps_of: Callable[[Placed], list[Step]]
) -> Iterator[tuple[Sequence[Placed], Sequence[Step]]]:
    """First, with no parts named, the steps with which all begin. Parts with one working then share it."""
    alike = common.grouped(roofs, lambda roof: tuple(steps_of(roof)))
    places = zip(*(steps[:-1] for steps in alike), strict=False)
    opening = (
        [first for first, *_ in takewhile(lambda each: len(set(each)) == 1, places)] if len(alike) > 1 else []
    )
    yield (), opening
    yield from ((sharing, steps[len(opening) :]) for steps, sharing in alike.items())


def _headed(roofs: Sequence[Placed]) -> Iterator[Block]:
    names = "、".join(roof.name for roof in roofs)
    if len(roofs) > _MOST_NAMES_IN_A_HEADING:
        yield Heading(f"{roofs[0].name}等 {len(roofs)} 个屋面", 2)
        yield Paragraph(words("适用于：{names}。", names=names))
    elif roofs:
        yield Heading(names, 2)
