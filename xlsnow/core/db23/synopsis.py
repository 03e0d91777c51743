"""A design's inputs in one line, for a list of roofs."""

from xlsnow.core.db23.conditions import (
    AS_USED,
    TITLE,
    Condition,
    condition,
    of_dimensions,
    of_site,
    of_structure,
)
from xlsnow.core.db23.design import DesignInputs, design
from xlsnow.core.figures import figures, with_point
from xlsnow.core.result import Clause, Result

AMPLIFIED = "设计值另乘"

_GO_WITHOUT_SAYING = ("否", "一般", "50 年")


def synopsis(inputs: DesignInputs) -> Result[str]:
    """Those that are used and are not the usual ones, in Chinese as a table's texts are.

    >>> from xlsnow import Roof, Site
    >>> synopsis(DesignInputs(Roof("gable", l=24, alpha=10), Site("哈尔滨"), dead=0.3, steel=True)).value
    '单跨双坡屋面，l = 24 m，α = 10°，哈尔滨，SG = 0.3 kN/m²，钢结构屋面'
    """
    R, S = design(inputs, "R").value, design(inputs, "amplify").value
    used = (
        *of_dimensions(inputs.roof),
        *of_site(inputs, R),
        *of_structure(inputs),
        condition("上人屋面", inputs.accessible),
        condition(f"{AMPLIFIED} S = {with_point(figures(S))}（6.4）", S != 1),
    )
    phrases = (_phrase(each) for each in used if each.value not in _GO_WITHOUT_SAYING)
    return Result(TITLE, "，".join([inputs.roof.title.zh, *phrases]), "", Clause(""), AS_USED)


def _phrase(given: Condition) -> str:
    title, value = given
    if value.startswith("是"):
        return title + value.removeprefix("是")
    if title == "建设地点":
        return value
    _, has_symbol, symbol = title.rpartition(" ")
    return f"{symbol} = {value}" if has_symbol else f"{title} {value}"
