"""The inputs that a design used, in the standard's terms. What it passed over is not listed."""

from collections.abc import Iterator
from typing import NamedTuple

from xlsnow.core.db23.design import DesignInputs, design
from xlsnow.core.db23.roofs.description import DIMENSIONS, MEANINGS, Roof
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.limits import require_flags
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text, show
from xlsnow.core.units import PRESSURE

CONDITION_COLUMNS = ("项目", "取值")
TITLE, AS_USED = Text("计算条件", "Conditions"), Text("计算所用到的输入", "the inputs that are used")

_PRESSURES = {"s10": "10 年雪压 s10", "s0": "基本雪压 s0", "s100": "100 年雪压 s100"}
_EXPOSURES = {"sheltered": "避风", "normal": "一般", "open": "无遮挡"}
_UPPER_ROOFS = {"flat": "平屋面", "mono": "单坡", "gable": "双坡", "arch": "拱形"}
_TITLES = {"l": "跨度 l", "alpha": "坡度 α", "alpha2": "右坡坡度 α2", "f": "矢高 f"}
_TITLES_BY_TYPE = {
    "step": {
        "h": "高差 h",
        "b1": "高跨宽度 b1",
        "b2": "低跨宽度 b2",
        "alpha": "高跨坡度 α",
        "f": "高跨矢高 f",
    },
    "parapet": {"h": "女儿墙高度 h"},
    "projection": {"h": "凸起物高度 h", "b1": "左侧屋面宽度 b1", "b2": "右侧屋面宽度 b2"},
}
_UNITS = {"alpha": "°", "alpha2": "°", "spans": "", "upper": "", "reversed": ""}


class Condition(NamedTuple):
    """In Chinese, as a table's texts are. The value has its unit."""

    title: str
    value: str


def condition(title: str, value: object, unit: str = "") -> Condition:
    return Condition(title, show(value, "zh") + (unit if unit in ("", "°") else f" {unit}"))


def conditions(inputs: DesignInputs, characteristic: bool = False) -> Result[Table]:
    """A row for each input that is used. With `characteristic`, not those that only combinations use.

    >>> from xlsnow import Site
    >>> conditions(DesignInputs(Roof("gable", l=24, alpha=10, h=3), Site("哈尔滨"), dead=0.3)).value.rows[-2:]
    (('跨度 l', '24 m'), ('坡度 α', '10°'))
    """
    require_flags(characteristic=characteristic)
    used = (
        *of_site(inputs, design(inputs, "R").value),
        *of_structure(inputs),
        *(() if characteristic else of_combining(inputs)),
        *of_roof(inputs.roof),
    )
    table = Table(CONDITION_COLUMNS, tuple(map(tuple, used)))
    return Result(TITLE, table, "", inputs.roof.kind.clause, AS_USED)


def of_site(inputs: DesignInputs, R: float) -> Iterator[Condition]:
    """`R` tells which of the typed pressures were read."""
    site = inputs.site
    if site.city:
        yield condition("建设地点", site.city)
    is_read = {"s10": R < BASIC_PERIOD, "s0": True, "s100": R > BASIC_PERIOD}
    for label, title in _PRESSURES.items():
        if is_read[label] and getattr(site, label) is not None:
            yield condition(f"{title}（给定）", getattr(site, label), PRESSURE)
    yield condition("山区", inputs.mountain)
    yield condition("周边环境", _EXPOSURES[inputs.exposure])


def of_structure(inputs: DesignInputs) -> Iterator[Condition]:
    yield condition("设计工作年限", inputs.life, "年")
    yield condition("恒荷载标准值 SG", inputs.dead, PRESSURE)
    yield condition("钢结构屋面", inputs.steel)
    yield condition(
        "低温粗糙屋面", f"是，调整系数 {show(inputs.cold_factor, 'zh')}" if inputs.cold else False
    )
    if inputs.roof.portal is not None and (inputs.roof.portal or inputs.steel):
        yield condition("门式刚架", inputs.roof.portal)
    if inputs.roof.guards and inputs.roof.type != "flat":
        yield condition("有挡雪装置", True)


def of_combining(inputs: DesignInputs) -> Iterator[Condition]:
    yield condition("重要的大跨度结构", bool(inputs.important))
    yield condition("结构重要性系数 γ0", inputs.gamma0)
    if not inputs.live:
        yield condition("屋面活荷载", "不计")
        return
    yield condition(f"{'' if inputs.accessible else '不'}上人屋面活荷载 qk", inputs.live, PRESSURE)
    if not inputs.accessible:
        yield condition("有清雪要求", inputs.clearing)


def of_dimensions(roof: Roof) -> Iterator[Condition]:
    titles = _TITLES | _TITLES_BY_TYPE.get(roof.type, {})
    if widths := [show(float(width), "zh") for width in roof.listed_widths or ()]:
        spans = f"{len(widths)}×{widths[0]}" if len(set(widths)) == 1 else " + ".join(widths)
        yield condition("各跨跨度", spans, "m")
    for label in DIMENSIONS:
        value = getattr(roof, label)
        if value is not None and value is not False and roof.need(label) != "不用":
            shown = _UPPER_ROOFS[value] if label == "upper" else value
            yield condition(titles.get(label, MEANINGS[label].zh), shown, _UNITS.get(label, "m"))


def of_roof(roof: Roof) -> Iterator[Condition]:
    yield condition("屋面类别", roof.title)
    yield from of_dimensions(roof)
