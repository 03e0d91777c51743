"""The snow pressure of a site: 5.5, 6.2 and table B.3."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Literal, get_args

from xlsnow.core.db23.places import Place, find_place
from xlsnow.core.db23.table_b3 import table_b3
from xlsnow.core.errors import NotFoundError
from xlsnow.core.interpolation import neighbours
from xlsnow.core.limits import refusal, require_between, require_one_of, wrong_kind
from xlsnow.core.result import Clause, Formula, Result, Table
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE, YEARS_AFTER_NUMBER

CityField = Literal["name", "prefecture", "elevation", "zone"]

BASIC_PERIOD = 50
CITY_COLUMNS = ("城市名", "海拔高度(m)", "R=10", "R=50", "R=100", "分区", "所属地市")

_PERIODS = (5, 100)
_TABULATED_PERIODS = (10, BASIC_PERIOD, 100)
_TABLE_B3 = Clause(Text("6.2、表 B.3", "6.2, table B.3"))
_INTERPOLATED = Text(
    "表 B.3 只列 10、50、100 年；其他重现期按 ln R 线性内插（5～10 年沿用 10～50 年一段），"
    "这是 xlsnow 的处理，标准未作规定",
    "table B.3 lists 10, 50 and 100 years only; other periods are linear in ln R (the first segment "
    "continuing down to 5), which is xlsnow's reading and not the standard's",
)
_NEVER_TWICE = Text(
    "此系数乘在基本雪压上，不与 5.6、5.7 的 100 年雪压连乘",
    "this factor multiplies the basic pressure, never the 100-year one of 5.6 and 5.7",
)
_FIELD_NAMES = {
    "name": Text("城市名", "Name"),
    "prefecture": Text("所属地市", "Prefecture"),
    "elevation": Text("海拔高度", "Elevation"),
    "zone": Text("雪荷载准永久值系数分区", "Zone of the quasi-permanent factor"),
}


def city_s0(city: str, R: float = BASIC_PERIOD) -> Result[float]:
    """The snow pressure in kN/m² at a return period of 5 to 100 years.

    >>> city_s0("哈尔滨", 100).value
    0.6
    """
    return _pressure(find_place(city), R, "R")


def neighbor_s0(cities: Iterable[str], R: float = BASIC_PERIOD) -> Result[float]:
    """The largest pressure of several places, in kN/m², for a site that has no row (6.2).

    >>> neighbor_s0(["木兰", "通河", "方正"]).value
    1.3
    """
    places = [find_place(name, "cities") for name in ([cities] if isinstance(cities, str) else cities)]
    if not places:
        raise wrong_kind("cities", "", Text("至少应有一个地名", "must hold at least one place name"))
    steps = {place.city.name: _pressure(place, R, "R") for place in places}
    pressures = {name: step.value for name, step in steps.items()}
    largest = max(pressures, key=pressures.__getitem__)
    formula = Formula("max(" + ", ".join(f"{{{name}}}" for name in pressures) + ")", pressures)
    limit = Text("{city} 最大", "{city} is the largest", city=largest)
    return Result(
        pressure_symbol(R),
        pressures[largest],
        PRESSURE,
        Clause("6.2"),
        formula,
        limit,
        steps=tuple(steps.values()),
    )


def life_factor(city: str, years: float) -> Result[float]:
    """The pressure at a working life of 5 to 100 years over the basic pressure (5.5).

    >>> life_factor("哈尔滨", 100).value
    1.2
    """
    place = find_place(city)
    at_life, basic = _pressure(place, years, "years"), _pressure(place, BASIC_PERIOD, "years")
    formula = Formula("{sR}/{s0}", {"sR": at_life.value, "s0": basic.value})
    return Result(
        Text("调整系数", "Factor"),
        at_life.value / basic.value,
        "",
        Clause("5.5"),
        formula,
        notes=(_NEVER_TWICE,),
        steps=(replace(at_life, symbol="sR"), basic),
    )


def city_info(city: str, field: CityField) -> Result[float | str]:
    """One entry of a place's row; the elevation is in m.

    >>> city_info("讷河", "prefecture").value
    '齐齐哈尔'
    """
    place = find_place(city)
    require_one_of("field", field, get_args(CityField))
    lookup = Text("查表 B.3（{city}）", "table B.3 ({city})", city=place.city.name)
    unit = "m" if field == "elevation" else ""
    return Result(_FIELD_NAMES[field], getattr(place.city, field), unit, _TABLE_B3, lookup, notes=place.notes)


def cities(prefecture: str | None = None) -> Result[Table]:
    """Table B.3, or the rows of one prefecture.

    >>> [row[0] for row in cities("七台河").value.rows]
    ['七台河', '勃利']
    """
    chosen = table_b3()
    scope = Text("全省，雪压以 kN/m² 计", "the whole province, pressures in kN/m²")
    if prefecture is not None:
        head = find_place(prefecture, "prefecture").city
        if not head.heads_prefecture:
            heads = tuple(city.prefecture for city in chosen if city.heads_prefecture)
            allowed = Text("不是地市，应为 {all} 之一", "is no prefecture; use one of {all}", all=heads)
            raise NotFoundError(refusal("prefecture", prefecture, allowed))
        chosen = tuple(city for city in chosen if city.prefecture == head.prefecture)
        scope = Text("{name}各地，雪压以 kN/m² 计", "{name}, pressures in kN/m²", name=head.prefecture)
    rows = tuple((c.name, c.elevation, c.s10, c.s50, c.s100, c.zone, c.prefecture) for c in chosen)
    return Result(Text("雪压表", "Snow pressures"), Table(CITY_COLUMNS, rows), "", _TABLE_B3, scope)


def pressure_symbol(R: float) -> str:
    return "s0" if R == BASIC_PERIOD else f"s{R:g}"


def at_period(R: float, argument: str, tabulated: Callable[[float], Result[float]]) -> Result[float]:
    """The pressure at any R, from those at 10, 50 and 100 years. Only those that it needs are asked for."""
    require_between(argument, R, *_PERIODS, YEARS_AFTER_NUMBER)
    if R in _TABULATED_PERIODS:
        return tabulated(R)
    (r1, _), (r2, _) = neighbours([(period, 0) for period in _TABULATED_PERIODS], R)
    ends = tabulated(r1), tabulated(r2)
    s1, s2 = (end.value for end in ends)
    formula = Formula(
        "{sa} + ({sb} − {sa})×ln({R}/{Ra})/ln({Rb}/{Ra})",
        {"sa": s1, "sb": s2, "R": R, "Ra": r1, "Rb": r2},
    )
    value = s1 + (s2 - s1) * math.log(R / r1) / math.log(r2 / r1)
    return Result(pressure_symbol(R), value, PRESSURE, ends[0].clause, formula, None, (_INTERPOLATED,), ends)


def _pressure(place: Place, R: float, argument: str) -> Result[float]:
    city = place.city

    def tabulated(period: float) -> Result[float]:
        value = (city.s10, city.s50, city.s100)[_TABULATED_PERIODS.index(period)]
        lookup = Text("查表 B.3（{city}，R={R}）", "table B.3 ({city}, R={R})", city=city.name, R=period)
        return Result(pressure_symbol(period), value, PRESSURE, _TABLE_B3, lookup, notes=place.notes)

    return at_period(R, argument, tabulated)
