"""A design's inputs in one line, for a list of roofs."""

from collections.abc import Iterator

from xlsnow.core.db23.design import DesignInputs, design
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.figures import figures, with_point
from xlsnow.core.result import Clause, Result
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE

AMPLIFIED = "设计值另乘"

_DIMENSIONS = {
    "l": "l = {} m",
    "spans": "{} 跨",
    "h": "h = {} m",
    "b1": "b1 = {} m",
    "b2": "b2 = {} m",
    "alpha": "α = {}°",
    "alpha2": "右坡 {}°",
    "ridge": "屋脊距左檐 {} m",
    "f": "f = {} m",
    "skylight": "天窗宽 {} m",
    "gap": "挡风板距天窗 {} m",
    "parapet": "女儿墙顶高 {} m",
}
_UPPER_ROOFS = {"flat": "平屋面", "mono": "单坡", "gable": "双坡", "arch": "拱形"}


def synopsis(inputs: DesignInputs) -> Result[str]:
    """Those that the roof uses, in Chinese as a table's texts are.

    >>> from xlsnow import Site
    >>> synopsis(DesignInputs(Roof("gable", l=24, alpha=10), Site("哈尔滨"), dead=0.3, steel=True)).value
    '哈尔滨，单跨双坡屋面，l = 24 m，α = 10°，SG = 0.3 kN/m²，钢结构'
    """
    phrases = (*_of_site(inputs), *_of_roof(inputs.roof), *_of_structure(inputs))
    how = Text("计算所用到的输入", "the inputs that are used")
    return Result(Text("计算条件", "Conditions"), "，".join(phrases), "", Clause(""), how)


def _of_site(inputs: DesignInputs) -> Iterator[str]:
    site, R = inputs.site, design(inputs, "R").value
    typed = {"s10": site.s10 if R < BASIC_PERIOD else None, "s0": site.s0}
    typed["s100"] = site.s100 if R > BASIC_PERIOD else None
    yield from [site.city] if site.city else []
    yield from (f"给定 {symbol} = {figures(s)} {PRESSURE}" for symbol, s in typed.items() if s is not None)


def _of_roof(roof: Roof) -> Iterator[str]:
    yield roof.title.zh
    if roof.type == "step":
        yield f"高跨为{_UPPER_ROOFS[roof.upper or 'flat']}"
    if widths := roof.listed_widths:
        is_even = len(set(widths)) == 1
        spans = f"{len(widths)}×{figures(widths[0])}" if is_even else " + ".join(map(figures, widths))
        yield f"l = {spans} m"
    for label, phrase in _DIMENSIONS.items():
        if getattr(roof, label) is not None and roof.need(label) != "不用":
            yield phrase.format(figures(roof.given(label)))


def _of_structure(inputs: DesignInputs) -> Iterator[str]:
    roof, S = inputs.roof, design(inputs, "amplify").value
    features = {
        "左高右低": roof.reversed and roof.need("reversed") != "不用",
        "有挡雪装置": roof.guards,
        f"SG = {figures(inputs.dead)} {PRESSURE}": True,
        f"工作年限 {figures(inputs.life)} 年": inputs.life != BASIC_PERIOD,
        "钢结构": inputs.steel,
        "门式刚架": roof.portal,
        "山区": inputs.mountain,
        "避风": inputs.exposure == "sheltered",
        "周边无遮挡": inputs.exposure == "open",
        "低温粗糙屋面": inputs.cold,
        "上人屋面": inputs.accessible,
        f"重要的大跨度结构，{AMPLIFIED} S = {with_point(figures(S))}（6.4）": S != 1,
    }
    return (phrase for phrase, applies in features.items() if applies)
