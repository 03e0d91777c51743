"""A building's inputs and its working, a line to a row, for a calculation sheet."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Any

from xlsnow.core.db23 import conditions
from xlsnow.core.db23.buildings.accumulations import Accumulation
from xlsnow.core.db23.buildings.description import SIDE_NAMES, Conditions, Part
from xlsnow.core.db23.buildings.geometry import AXIS_NAMES
from xlsnow.core.db23.buildings.model import CLAUSE, Building, analyse
from xlsnow.core.db23.buildings.placing import Placed, named
from xlsnow.core.db23.conditions import Condition, condition
from xlsnow.core.result import Result, Table, cite, line, statement
from xlsnow.core.text import Text

CONDITION_COLUMNS = ("对象", "尺寸和条件")
WORKING_COLUMNS = ("对象", "算式", "依据")
MEASURED = {
    "h": "沿交线的最小高差",
    "hmax": "最大高差（有女儿墙时算到墙顶）",
    "b1": "高跨一侧到屋面边缘的最大距离",
    "b2": "低跨一侧的这一距离",
}

Lines = tuple[tuple[str, str], ...]  # each with its clause

_MOST_IN_A_LINE = 4


def building_conditions(building: Iterable[Part], site: Conditions) -> Result[Table]:
    """The inputs that are used: those that all parts share, and then each part's own.

    >>> from xlsnow import Roof
    >>> hall = [Part(Roof("flat", 12), length=30, height=8, name="库房")]
    >>> building_conditions(hall, Conditions("哈尔滨", dead=5)).value.rows[-1]
    ('库房', '平屋面；x = 0～12 m，y = 0～30 m；标高：8 m')
    """
    model = analyse(building, site)
    shared, own = shared_and_own(model)
    rows = list(_headed("共同条件", _lines(shared)))
    for roof, its in own.items():
        rows += _headed(roof.name, [(placed_in_words(roof),), *_lines(its)])
    table = Table(CONDITION_COLUMNS, tuple(rows))
    return Result(conditions.TITLE, table, "", CLAUSE, conditions.AS_USED, notes=model.notes)


def shared_and_own(model: Building) -> tuple[list[Condition], dict[Placed, list[Condition]]]:
    used = {roof: _used_by(model, roof) for roof in model.roofs}
    shared = [each for each in used[model.roofs[0]] if all(each in others for others in used.values())]
    return shared, {
        roof: [*_dimensions(roof), *(each for each in its if each not in shared)]
        for roof, its in used.items()
    }


def building_workings(building: Iterable[Part], site: Conditions) -> Result[Table]:
    """The working of each part's pressure and of each accumulation. Equal ones are given once.

    >>> from xlsnow import Roof
    >>> hall = [Part(Roof("flat", 12, parapet=1), length=30, height=8)]
    >>> [row[0] for row in building_workings(hall, Conditions("哈尔滨", dead=5)).value.rows if row[0]]
    ['“1”的雪压', '堆积 [1～4]']
    """
    model = analyse(building, site)
    coefficients, pressures, drifts = defaultdict(list), defaultdict(list), defaultdict(list)
    for roof, chain in model.chains.items():
        if roof.roof.type != "flat" and (steps := model.layouts[roof].results):
            coefficients[_in_words(steps)].append(named(roof).render("zh"))
        pressures[_in_words(chain.pressure_steps)].append(named(roof).render("zh"))
    for number, each in enumerate(model.accumulations, start=1):
        drifts[_of_accumulation(model, each)].append(number)
    rows = (
        *(row for lines, names in coefficients.items() for row in _of_parts(names, "的系数", lines)),
        *(row for lines, names in pressures.items() for row in _of_parts(names, "的雪压", lines)),
        *(row for lines, numbers in drifts.items() for row in _headed(f"堆积 [{_runs(numbers)}]", lines)),
    )
    how = Text("相同的计算只列一次", "equal workings are given once")
    title = Text("计算过程", "Workings")
    return Result(title, Table(WORKING_COLUMNS, rows), "", CLAUSE, how, notes=model.notes)


def _headed(title: str, lines: Iterable[tuple[str, ...]]) -> Iterator[tuple[str, ...]]:
    return (("" if index else title, *each) for index, each in enumerate(lines))


def _of_parts(names: Sequence[str], what: str, lines: Lines) -> Iterator[tuple[str, ...]]:
    """The first part heads the working, and the others follow it."""
    yield from _headed(names[0] + what, lines)
    for start in range(1, len(names), 2 * _MOST_IN_A_LINE):
        yield "", f"{''.join(names[start : start + 2 * _MOST_IN_A_LINE])}与{names[0]}相同", ""


def _of_accumulation(model: Building, each: Accumulation) -> Lines:
    """What was measured at a step shares one line."""
    steps, symbols = (*each.steps, model.peak(each)), MEASURED if each.kind == "step" else {}
    measured = [step for step in steps if step.symbol in symbols]
    worked = _in_words(step for step in steps if step.symbol not in symbols)
    sizes = "，".join(statement(step).render("zh") for step in measured)
    return ((sizes, cite(measured[0], CLAUSE).render("zh")), *worked) if measured else worked


def _runs(numbers: Sequence[int]) -> str:
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), key=lambda each: each[1] - each[0]))
    return "、".join(f"{run[0]}～{run[-1]}" if run[2:] else "、".join(map(str, run)) for run in runs)


def _in_words(steps: Iterable[Result[Any]]) -> Lines:
    return tuple(map(_line, steps))


@lru_cache(maxsize=4096)
def _line(step: Result[Any]) -> tuple[str, str]:
    return line(step).render("zh"), cite(step, CLAUSE).render("zh")


def _used_by(model: Building, roof: Placed) -> list[Condition]:
    inputs, R = roof.inputs, model.chains[roof].value("R")
    return [
        *conditions.of_site(inputs, R),
        *conditions.of_structure(inputs),
        *conditions.of_combining(inputs),
    ]


def placed_in_words(roof: Placed) -> str:
    box, shape = roof.box, roof.roof
    level = "顶面标高" if roof.is_projection else "标高"
    if shape.type != "flat":
        level = "低檐标高" if shape.need("reversed") != "不用" else "檐口标高"
        level = f"{'前' if roof.axis else '左'}檐标高" if shape.type == "gable" else level
    phrases = [
        roof.title.zh,
        f"x = {box.x1:.10g}～{box.x2:.10g} m，y = {box.y1:.10g}～{box.y2:.10g} m",
        "：".join(condition(level, float(roof.part.height), "m")),
        *([f"跨度沿 {AXIS_NAMES[roof.axis]}"] if roof.axis or shape.type != "flat" else []),
    ]
    return "；".join(phrases)


def _dimensions(roof: Placed) -> Iterator[Condition]:
    """The plan already gives a flat part's width."""
    part = roof.part
    if roof.roof.type != "flat":
        yield from conditions.of_dimensions(roof.roof)
    if roof.parapet_top is not None:
        sides = (
            "、".join(SIDE_NAMES[side] for side in part.sides) + "侧" if part.sides else "临空边和高跨的边"
        )
        yield Condition("女儿墙顶标高", f"{condition('', float(roof.parapet_top), 'm').value}（{sides}）")


def _lines(listed: Sequence[Condition]) -> Iterator[tuple[str]]:
    for start in range(0, len(listed), _MOST_IN_A_LINE):
        yield ("；".join(map("：".join, listed[start : start + _MOST_IN_A_LINE])),)
