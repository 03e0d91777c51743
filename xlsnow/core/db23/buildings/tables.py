"""A building's accumulations and its parts, as tables."""

from collections.abc import Iterable

from xlsnow.core.db23.buildings.accumulations import KIND_TITLES, Accumulation
from xlsnow.core.db23.buildings.description import Conditions, Part
from xlsnow.core.db23.buildings.model import CLAUSE, Building, analyse
from xlsnow.core.db23.buildings.placing import Placed, named
from xlsnow.core.db23.buildings.values import titled
from xlsnow.core.db23.design import ChainItem
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text, show

DRIFT_COLUMNS = (
    "序号",
    "类别",
    "所在屋面",
    "起因",
    "起始线(m)",
    "h(m)",
    "b1(m)",
    "b2(m)",
    "μ",
    "宽度(m)",
    "峰值(kN/m²)",
    "末端(kN/m²)",
    "堆积2(kN/m²)",
    "S",
    "依据",
)
PART_COLUMNS = (
    "名称",
    "屋面类别",
    "范围(m)",
    "s0(kN/m²)",
    "是否敏感",
    "R(年)",
    "c",
    "cs(kN/m²)",
    "S",
    "均布(kN/m²)",
    "最大标准值(kN/m²)",
    "最大设计值(kN/m²)",
    "基本组合(kN/m²)",
)

_NONE = "—"
_CHAIN_ITEMS: tuple[ChainItem, ...] = ("R", "c", "cs", "amplify", "sk_uniform", "sk_max", "sd_max")


def building_drifts(building: Iterable[Part], site: Conditions) -> Result[Table]:
    """A row for each accumulation, with the working of each as a step.

    >>> from xlsnow import Roof
    >>> parts = [Part(Roof("flat", 12), length=30, height=8), Part(Roof("flat", 9), length=30, height=5)]
    >>> building_drifts(parts, Conditions("哈尔滨", dead=5)).value.rows[0][4:11]
    ('x = 12，y = 0～30', 3.0, 12.0, 9.0, 3.5, 6.0, 1.75)
    """
    model = analyse(building, site)
    numbered = list(enumerate(model.accumulations, start=1))
    rows = tuple(_drift_row(model, number, each) for number, each in numbered)
    steps = tuple(
        titled(Text("堆积 {n}：{a}", "accumulation {n}: {a}", n=number, a=each.description), model.peak(each))
        for number, each in numbered
    )
    how = Text(
        "逐条交线查找高低跨、凸起物、女儿墙和天沟", "every edge searched for steps, parapets and valleys"
    )
    return Result(
        Text("积雪堆积", "Accumulations"),
        Table(DRIFT_COLUMNS, rows),
        "",
        CLAUSE,
        how,
        None,
        model.notes,
        steps,
    )


def building_parts(building: Iterable[Part], site: Conditions) -> Result[Table]:
    """A row for each part: its R, cs and S, and its largest loads.

    >>> from xlsnow import Roof
    >>> hall = [Part(Roof("flat", 12), length=30, height=8)]
    >>> building_parts(hall, Conditions("哈尔滨", dead=0.3)).value.rows[0][4:9]
    ('是', 100.0, 1.0, 0.6, 1.0)
    """
    model = analyse(building, site)
    table = Table(PART_COLUMNS, tuple(_part_row(model, roof) for roof in model.roofs))
    steps = tuple(titled(named(roof), chain.up_to("sd_max")) for roof, chain in model.chains.items())
    how = Text("各屋面分别自场地起逐步计算", "each part step by step from the site")
    combining = (note for chain in model.chains.values() for note in chain.combinations.remarks)
    notes = (*model.notes, *dict.fromkeys(combining))
    return Result(Text("各屋面的雪压", "The parts' pressures"), table, "", CLAUSE, how, None, notes, steps)


def _drift_row(model: Building, number: int, each: Accumulation) -> tuple[float | str, ...]:
    cs = model.cs(each.roof)
    return (
        number,
        KIND_TITLES[each.kind].zh,
        each.roof.name,
        each.cause.render("zh"),
        str(each.edge),
        *(_NONE if size is None else size for size in (each.h, each.b1, each.b2)),
        each.mu.value,
        each.length.value,
        each.mu.value * cs,
        each.base * cs,
        _NONE if each.level is None else each.level * cs,
        model.amplification(each.roof),
        show(each.mu.clause.place, "zh"),
    )


def _part_row(model: Building, roof: Placed) -> tuple[float | str, ...]:
    chain, box = model.chains[roof], roof.box
    return (
        roof.name,
        roof.title.zh,
        f"x = {box.x1:.10g}～{box.x2:.10g}，y = {box.y1:.10g}～{box.y2:.10g}",
        roof.s0,
        show(chain.result("sensitive").value, "zh"),
        *map(chain.value, _CHAIN_ITEMS),
        chain.combinations.governing("basic").value,
    )
