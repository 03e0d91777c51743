"""The book of local.xlsx."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from xlsnow.core.db23 import conditions
from xlsnow.core.db23.borrowed import as_checked
from xlsnow.core.db23.conditions import Condition, condition
from xlsnow.core.db23.design import Chain
from xlsnow.core.db23.drifts import PROJECTION
from xlsnow.core.db23.roofs.cases import Caveat
from xlsnow.core.db23.roofs.profile import drift
from xlsnow.core.result import Result, product
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE, UNIT_WEIGHT
from xlsnow.functions.reading.keywords import YES_NO
from xlsnow.functions.reading.roofs import DESIGN
from xlsnow.reports.book import Block, Book, Heading, Numbered
from xlsnow.reports.contents import common
from xlsnow.reports.contents.cases import diagrams
from xlsnow.reports.contents.common import Workings
from xlsnow.reports.contents.roof import pressures
from xlsnow.reports.contents.saved import Saved, operands, result_of
from xlsnow.reports.drawings.loads import Loading
from xlsnow.reports.wording import Words, words

TITLE = "局部雪荷载计算书"
NAMES = {"inputs", "in_impact"}


@dataclass
class _Effect:
    """One clause of chapter 8."""

    heading: str
    conditions: list[Condition]
    steps: list[tuple[str, Result[Any]]]
    conclusion: Words
    figures: list[Block] = field(default_factory=list)


def book_of(saved: Saved) -> Book:
    block, told, workings = saved.read("inputs"), list[Text](), Workings()
    inputs = DESIGN.read("inputs", block, told)
    chain = Chain(inputs)
    effects = [
        *([_projection(saved, chain)] if saved.value("projection", YES_NO) else []),
        *([_eave(saved)] if inputs.roof.has_eaves else []),
        *([_guard(saved)] if saved.value("guard", YES_NO) else []),
    ]
    used = [
        *conditions.of_site(inputs, chain.value("R")),
        *conditions.of_structure(inputs),
        *conditions.of_roof(inputs.roof),
        *(each for effect in effects for each in effect.conditions),
    ]
    notes = [*result_of("DESIGN", block, "sk_steps").notes]
    notes += [note for effect in effects for _, result in effect.steps for note in result.notes]
    notes = list(as_checked([*told, *notes]))
    conclusions = [effect.conclusion for effect in effects] or [words("本屋面没有第 8 章的局部效应。")]
    blocks = [
        *common.basis(common.LOAD_CODES[1]),
        Heading("计算条件"),
        common.conditions_table(used),
        *common.readings(told),
        Heading("屋面的雪荷载"),
        *(workings.step(*step) for step in chain.steps[: chain.positions["sk_max"] + 1]),
        *(each for effect in effects for each in _blocks(effect, workings)),
        *common.closing(notes, conclusions, sum(conclusions, pressures(chain)), told),
    ]
    return Book(TITLE, saved.signature, blocks, [Numbered(conclusions), *common.doubts(notes)])


def _blocks(effect: _Effect, workings: Workings) -> Iterator[Block]:
    yield Heading(effect.heading)
    yield from (each for title, result in effect.steps for each in workings.whole(title, result))
    yield from effect.figures


def _projection(saved: Saved, chain: Chain) -> _Effect:
    mu = saved.result("PARAPET_MU")
    mu = replace(mu, symbol="μ2", clause=PROJECTION, notes=(*mu.notes, Caveat.SHAPE.note))
    length, cs, h = saved.result("DRIFT_LENGTH"), chain.value("cs"), operands(mu)["h"]
    peak = product("sk", {"μ2": mu.value, "cs": cs}, PRESSURE, PROJECTION)
    side = drift(length.value, peak.value, length.value, cs, cs)
    outline = [(0, 0), (side.width, 0), (side.width, h), (side.width, 0), (2 * side.width, 0)]
    both = Loading("凸起物两侧", side.mirrored().then(side).segments)
    told = "凸起物两侧的雪荷载标准值为 {peak} kN/m²" + "，在 {ls} m 内线性减至 {cs} kN/m²" * (peak.value > cs)
    return _Effect(
        "屋面凸起物",
        [condition("凸起物的高度 h", h, "m"), condition("积雪重度 γ", operands(mu)["γ"], UNIT_WEIGHT)],
        [("凸起物处的分布系数", mu), ("堆积宽度", length), ("凸起物处的雪荷载标准值", peak)],
        words(f"{told}。", peak=peak.value, ls=length.value, cs=cs),
        list(diagrams([both], [outline], "凸起物处的雪荷载标准值（kN/m²）")),
    )


def _eave(saved: Saved) -> _Effect:
    load = saved.result("EAVE_LOAD")
    used = [condition("均布雪荷载 sk1（给定）", operands(load)["sk1"], PRESSURE)] * bool(saved.text("sk1"))
    used += [condition("积雪不规则形状系数 k", operands(load)["k"])]
    used += [condition("悬挂雪冰的重度 γi", operands(load)["γi"], UNIT_WEIGHT)]
    return _Effect(
        "屋檐",
        used,
        [("是否应考虑", saved.result("EAVE_REQUIRED")), ("悬挂雪冰荷载", load)],
        words("屋檐的悬挂雪冰荷载标准值为 {Se} kN/m。", Se=load.value),
    )


def _guard(saved: Saved) -> _Effect:
    force = saved.result("GUARD_FORCE")
    used = [condition("最不利雪荷载 sk2（给定）", operands(force)["sk2"], PRESSURE)] * bool(saved.text("sk2"))
    used += [condition("挡雪装置负担的水平宽度 b", operands(force)["b"], "m")]
    title = "侧向力" if saved.text("sk2") else "侧向力，sk2 取各工况的最大雪荷载标准值"
    return _Effect(
        "挡雪装置", used, [(title, force)], words("挡雪装置上的侧向力标准值为 {Fs} kN/m。", Fs=force.value)
    )
