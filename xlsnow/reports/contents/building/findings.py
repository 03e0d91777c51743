"""What a building comes to, in sentences: for the conclusion, and for the drawings."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from xlsnow.core.db23.buildings.accumulations import KIND_TITLES
from xlsnow.core.db23.buildings.model import Building
from xlsnow.core.db23.buildings.placing import Placed
from xlsnow.core.db23.design import Chain
from xlsnow.core.result import Result, Table
from xlsnow.reports.contents import common
from xlsnow.reports.contents.building.parts import has_eave
from xlsnow.reports.wording import Words, joined, words

_MOST_NAMES = 6


def conclusions(building: Building, purlins: Sequence[Result[Table]]) -> Iterator[Words]:
    yield _pressures(building)
    kinds = Counter(KIND_TITLES[each.kind].zh for each in building.accumulations)
    found = "、".join(f"{kind} {n} 处" for kind, n in kinds.items())
    characteristic, design = (
        max(building.roofs, key=lambda roof: building.chains[roof].value(item))
        for item in ("sk_max", "sd_max")
    )
    yield words(
        "{found}。雪荷载标准值最大为 {sk} kN/m²（{a}），设计值最大为 {sd} kN/m²（{b}）。",
        found=f"积雪堆积有{found}" if found else "屋面上没有积雪堆积",
        sk=building.chains[characteristic].value("sk_max"),
        a=characteristic.name,
        sd=building.chains[design].value("sd_max"),
        b=design.name,
    )
    for table in (each.value for each in purlins if each.value.rows):
        most = max(float(row[table.heading.index("最大q(kN/m)")]) for row in table.rows)
        yield words("所列檩条的雪荷载标准值最大为 {q} kN/m。", q=most)
    yield from (each for each in (_eaves(building), _amplifications(building)) if each)


def for_drawings(building: Building) -> Words:
    kinds = "、".join(dict.fromkeys(KIND_TITLES[each.kind].zh for each in building.accumulations))
    sensitive = [roof for roof, chain in building.chains.items() if chain.value("sensitive")]
    drifts = words("{kinds}处考虑积雪堆积，其范围和数值见雪荷载平面图。", kinds=kinds)
    advice = words("{roofs}为雪荷载敏感结构，宜采取融雪或除雪措施。", roofs=_named(building, sensitive))
    return (
        *words("本工程的屋面雪荷载按{code} 取值。", code=common.OUR_STANDARD),
        *_pressures(building),
        *(drifts if kinds else ()),
        *_eaves(building),
        *_amplifications(building),
        *(advice if sensitive else ()),
    )


def _pressures(building: Building) -> Words:
    basic = sorted({chain.value("s0") for chain in building.chains.values()})
    uses = _by_part(building, building.roofs, _pressure)
    return words("基本雪压为 {s0} kN/m²。{uses}", s0=tuple(basic), uses=uses)


def _pressure(chain: Chain) -> Words:
    told = "取 {R} 年重现期的雪压 {s} kN/m²" + "，另乘调整系数 {c}" * (chain.value("c") != 1)
    values = {item: chain.value(item) for item in ("R", "s", "c", "sk_uniform")}
    return words(f"{told}，均匀分布的雪荷载标准值为 {{sk_uniform}} kN/m²", **values)


def _eaves(building: Building) -> Words:
    roofs = [roof for roof in building.roofs if has_eave(building, roof)]
    return _by_part(
        building, roofs, lambda chain: words("檐口的悬挂雪冰荷载为 {Se} kN/m", Se=chain.value("eave"))
    )


def _amplifications(building: Building) -> Words:
    roofs = [roof for roof in building.roofs if building.amplification(roof) != 1]
    told = "的雪荷载设计值应乘放大系数 S = {S}"
    return _by_part(building, roofs, lambda chain: words(told, S=chain.value("amplify")))


def _by_part(building: Building, roofs: Sequence[Placed], said_of: Callable[[Chain], Words]) -> Words:
    """One sentence, in which the parts of which the same is said stand together."""
    alike = common.grouped(roofs, lambda roof: said_of(building.chains[roof]))
    clauses = joined("；", ((_named(building, sharing), *said) for said, sharing in alike.items()))
    return (*clauses, "。") if clauses else ()


def _named(building: Building, roofs: Sequence[Placed]) -> str:
    if len(roofs) == len(building.roofs) > 1:
        return "各屋面"
    names = "".join(f"“{roof.name}”" for roof in roofs[:_MOST_NAMES])
    return f"{names}等 {len(roofs)} 个屋面" if len(roofs) > _MOST_NAMES else names
