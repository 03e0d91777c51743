"""The book of building.xlsx, and its load plan."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, groupby, takewhile
from typing import NamedTuple, cast

from xlsnow.core.db23.buildings.accumulations import DRIFT_CASES, KIND_TITLES, Accumulation, parapet_on
from xlsnow.core.db23.buildings.frames import Along, frame_between
from xlsnow.core.db23.buildings.listings import placed_in_words, shared_and_own
from xlsnow.core.db23.buildings.model import Building, analyse
from xlsnow.core.db23.buildings.placing import Placed
from xlsnow.core.db23.design import ChainItem
from xlsnow.core.db23.roofs.cases import CASE_TITLES
from xlsnow.core.db23.roofs.layout import Step
from xlsnow.core.db23.roofs.profile import Segment
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.figures import figures, fixed
from xlsnow.core.result import Result, Table, line, statement
from xlsnow.core.text import Text
from xlsnow.functions.catalogue import find_function
from xlsnow.functions.reading.base import CellReader
from xlsnow.functions.reading.buildings import BUILDING, SITE
from xlsnow.functions.reading.numbers import POSITION
from xlsnow.reports.book import Block, Book, Figure, Heading, Numbered, Paragraph, Schedule, Working
from xlsnow.reports.contents import common
from xlsnow.reports.contents.common import Workings, heading
from xlsnow.reports.contents.roof import diagrams, ends, extent, loaded
from xlsnow.reports.contents.saved import Saved, result_of
from xlsnow.reports.drawings.drawing import Drawing
from xlsnow.reports.drawings.loads import Loading
from xlsnow.reports.drawings.plan import page_plan, sheet_plan, tag
from xlsnow.reports.wording import Prose, Words, joined, plain, words, wrapped

TITLE = "整栋建筑雪荷载计算书"
NAMES = {"building", "site"}

ALONG = cast(CellReader, find_function("BUILDING_FRAME").arguments[4].reader)
_Group = dict[int, Accumulation]  # by their numbers

_LOAD_COLUMNS = ("μ", "宽度(m)", "峰值(kN/m²)", "末端(kN/m²)", "堆积2(kN/m²)")
_PART_COLUMNS = {"名称": None, "R(年)": None, "cs(kN/m²)": 3, "均布(kN/m²)": 3, "最大标准值(kN/m²)": 3}
_DESIGN_COLUMNS = {"S": 2, "最大设计值(kN/m²)": 3, "基本组合(kN/m²)": 3}
_PURLIN_COLUMNS = {
    "序号": None,
    "位置(m)": None,
    "中部q(kN/m)": 3,
    "中部的工况": None,
    "最大q(kN/m)": 3,
    "最大处(m)": None,
    "最大处的工况": None,
    "起端q(kN/m)": 3,
    "末端q(kN/m)": 3,
}


def book_of(saved: Saved) -> Book:
    given, told, workings = (saved.read("building"), saved.read("site")), list[Text](), Workings()
    building = analyse(BUILDING.read("building", given[0], told), SITE.read("site", given[1], told))
    totals, groups = result_of("BUILDING_PARTS", *given), _groups(building)
    frames = list(_frames_asked(saved))
    purlins = [result_of("BUILDING_PURLINS", *each) for each in saved.calls("BUILDING_PURLINS")]
    notes = [
        note for result in (totals, *(each.result for each in frames), *purlins) for note in result.notes
    ]
    is_amplified = any(building.amplification(roof) != 1 for roof in building.roofs)
    loads = common.schedule(totals.value, _PART_COLUMNS | {"S": 2} if is_amplified else _PART_COLUMNS)
    drifts = [_drift_table(building, groups)] if groups else []
    conclusions = list(_conclusions(building))
    blocks = [
        *common.basis(*common.LOAD_CODES),
        *_conditions(building),
        *common.readings(told),
        Heading("雪荷载平面图"),
        Figure(page_plan(building), f"雪荷载平面图。{_legend(building)}，尺寸以 m 计"),
        *drifts,
        Heading("各屋面的雪压和均布雪荷载"),
        *_pressures(building, workings),
        *([Heading("积雪堆积")] if groups else []),
        *(block for group in groups for block in _drift(building, group, workings)),
        Heading("各屋面的最大雪荷载"),
        *_largest_loads(building, workings),
        common.schedule(totals.value, _PART_COLUMNS | _DESIGN_COLUMNS)._replace(caption="各屋面的雪荷载汇总"),
        *([Heading("框架的雪荷载标准值")] if frames else []),
        *(block for each in frames for block in _frame(building, each)),
        *(block for each in purlins for block in _purlins(each)),
        *common.closing(notes, conclusions, _for_drawings(building), told),
    ]
    summary: list[Schedule | Numbered] = [
        loads,
        *([_drift_summary(building, groups)] if groups else []),
        Numbered(conclusions),
    ]
    return Book(
        TITLE, saved.signature, blocks, [*summary, *common.doubts(notes)], _sheet(building, saved, notes)
    )


def _conditions(building: Building) -> Iterator[Block]:
    shared, own = shared_and_own(building)
    rows = [
        (
            roof.name,
            joined("；", [(placed_in_words(roof),), *((Prose(title), "：", value) for title, value in its)]),
        )
        for roof, its in own.items()
    ]
    yield from (Heading("计算条件"), common.conditions_table(shared))
    yield Schedule(("名称", "尺寸和条件"), rows, "各屋面（左、右为 x 较小、较大的一侧，前、后为 y）")


def _legend(building: Building) -> str:
    shaded = "，阴影为堆积范围，标注为编号和峰值→末端值" if building.accumulations else ""
    return f"荷载为标准值（kN/m²）{shaded}"


def _has_eave(building: Building, roof: Placed) -> bool:
    edges = (each for each in building.bare.stretches if each.roof is roof)
    return any((not each.beyond or each.steps_down) and parapet_on(each) is None for each in edges)


def _pressures(building: Building, workings: Workings) -> Iterator[Block]:
    def steps(roof: Placed) -> list[Step]:
        chain = building.chains[roof]
        early = chain.steps[: chain.positions["sk_uniform"] + 1]
        eave = [chain.steps[chain.positions["eave"]]] if _has_eave(building, roof) else []
        return [*(step for step in early if step.result is not chain.result("mu_max")), *eave]

    return _each_once(building.roofs, steps, workings)


def _largest_loads(building: Building, workings: Workings) -> Iterator[Block]:
    def steps(roof: Placed) -> list[Step]:
        chain, basic = building.chains[roof], building.chains[roof].combinations.governing("basic")
        late = chain.steps[chain.positions["sk_max"] : chain.positions["sd_max"] + 1]
        factors = [Step(Text("", ""), each) for each in basic.steps if each.clause != basic.clause]
        cases = (each for each in basic.steps if each.clause == basic.clause)
        governing = Step(Text("基本组合的最大值", ""), max(cases, key=lambda case: case.value))
        return [chain.steps[chain.positions["mu_max"]], *late, *factors, governing]

    return _each_once(building.roofs, steps, workings)


def _each_once(
    roofs: Sequence[Placed], steps_of: Callable[[Placed], list[Step]], workings: Workings
) -> Iterator[Block]:
    """Parts with the same working share it, and a step that an earlier part had only gives its value."""
    alike: dict[tuple[Step, ...], list[Placed]] = {}
    for roof in roofs:
        alike.setdefault(tuple(steps_of(roof)), []).append(roof)
    seen: set[tuple[Text, Text]] = set()
    for steps, sharing in alike.items():
        yield Heading("、".join(roof.name for roof in sharing), 2)
        for is_seen, run in groupby(steps, key=lambda step: (step.title, line(step.result)) in seen):
            if is_seen:
                values = joined("，", (words(statement(step.result)) for step in run))
                yield Working(words("同前"), values)
            else:
                yield from (workings.step(*step) for step in run)
        seen.update((step.title, line(step.result)) for step in steps)


def _groups(building: Building) -> list[_Group]:
    """Those on one roof that have the same working."""
    groups: dict[object, _Group] = {}
    for number, each in enumerate(building.accumulations, start=1):
        key = (each.roof, each.kind, each.base, *map(line, each.steps))
        groups.setdefault(key, {})[number] = each
    return list(groups.values())


def _first(group: _Group) -> Accumulation:
    return next(iter(group.values()))


def _loads(building: Building, each: Accumulation) -> list[str]:
    """Its μ and length, then its loads: at the peak, at the far end, and in the second case."""
    loads = (
        None if mu is None else mu * building.cs(each.roof) for mu in (each.mu.value, each.base, each.level)
    )
    return [
        fixed(each.mu.value, 3),
        fixed(each.length.value, 2),
        *("—" if s is None else fixed(s, 3) for s in loads),
    ]


def _drift_table(building: Building, groups: Sequence[_Group]) -> Schedule:
    rows = [
        (
            _first(group).roof.name,
            KIND_TITLES[_first(group).kind].zh,
            "\n".join(map(tag, group)),
            "\n".join(str(each.edge) for each in group.values()),
            *_loads(building, _first(group)),
        )
        for group in groups
    ]
    columns = ("所在屋面", "类别", "编号", "起始线(m)", *_LOAD_COLUMNS)
    return Schedule(list(map(heading, columns)), rows, "积雪堆积一览", merged=2)


def _drift_summary(building: Building, groups: Sequence[_Group]) -> Schedule:
    rows = [
        (
            "、".join(map(tag, group)),
            _first(group).roof.name,
            KIND_TITLES[_first(group).kind].zh,
            *_loads(building, _first(group))[:4],
        )
        for group in groups
    ]
    return Schedule(("堆积", "所在屋面", "类别", *_LOAD_COLUMNS[:4]), rows)


def _drift(building: Building, group: _Group, workings: Workings) -> Iterator[Block]:
    each, cs = _first(group), building.cs(_first(group).roof)
    yield Heading(f"{'、'.join(map(tag, group))}　{each.roof.name}上的{KIND_TITLES[each.kind].zh}堆积", 2)
    places = joined("；", (words("{a}：{b}", a=tag(n), b=one.description) for n, one in group.items()))
    yield Paragraph(words("{places}。", places=places))
    titles = {each.mu.symbol: "堆积处的分布系数", each.length.symbol: "堆积宽度"}
    yield from (workings.step(titles.get(step.symbol, ""), step) for step in each.steps)
    yield workings.step("峰值", building.peak(each))
    told = "工况“{first}”：自起始线的 {peak} kN/m² 起，在 {a} m 内线性变至 {base}×{cs} = {end} kN/m²。"
    told += "工况“{second}”：在 {a} m 内均为 {level}×{cs} = {even} kN/m²。" * (each.level is not None)
    first, second = (CASE_TITLES[case] for case in DRIFT_CASES)
    mus = {"base": each.base, "level": each.level}
    loads = {"peak": each.mu.value * cs, "end": each.base * cs, "even": (each.level or 0) * cs}
    yield Paragraph(words(told, first=first, second=second, a=each.length.value, cs=cs, **mus, **loads))


class _Asked(NamedTuple):
    name: str
    strip: tuple[float, float, Along]
    result: Result[Table]


def _frames_asked(saved: Saved) -> Iterator[_Asked]:
    for n in takewhile(lambda n: f"in_from{n}" in saved.names, count(1)):
        if saved.text(f"from{n}"):
            along: Along = saved.value(f"along{n}", ALONG) or "x"
            strip = saved.value(f"from{n}", POSITION), saved.value(f"to{n}", POSITION), along
            result = result_of("BUILDING_FRAME", saved.read("building"), saved.read("site"), *strip)
            yield _Asked(saved.text(f"frame{n}") or f"框架 {n}", strip, result)


def _frame(building: Building, asked: _Asked) -> Iterator[Block]:
    frame = frame_between(building, *asked.strip)
    segments = {
        CASE_TITLES[case]: [Segment(*each[:4]) for each in loads] for case, loads in frame.loads.items()
    }
    yield Heading(asked.name, 2)
    yield Paragraph(words("{how}。", how=asked.result.formula))
    yield from diagrams(
        [Loading(*each) for each in segments.items()], frame.outline, "框架上各工况的雪荷载标准值（kN/m）"
    )
    is_amplified = any(each.amplify != 1 for each in frame.loads["uniform"])
    alike: dict[tuple[tuple[str, ...], ...], list[str]] = {}
    for case, loads in frame.loads.items():
        factors = {Segment(*each[:4]): [fixed(each.amplify, 2)] * is_amplified for each in loads}
        rows = tuple((extent(s), ends(s), *factors[s]) for s in loaded(list(factors)))
        alike.setdefault(rows, []).append(CASE_TITLES[case])
    titles = ("工况", f"{'xy'[frame.axis]}(m)", "q(kN/m)", *["S"] * is_amplified)
    table = [("、".join(cases), *row) for rows, cases in alike.items() for row in rows]
    yield Schedule(list(map(heading, titles)), table, "各工况的线荷载（未列出的区段无雪）", merged=1)


def _purlins(result: Result[Table]) -> Iterator[Block]:
    yield Heading("檩条的雪荷载标准值")
    yield Paragraph(words("{how}（7.2）。", how=result.formula))
    yield common.schedule(result.value, _PURLIN_COLUMNS)


def _spread(values: Iterable[float]) -> str:
    ordered = sorted(values)
    return "～".join(dict.fromkeys(map(figures, (ordered[0], ordered[-1]))))


def _of_all(building: Building, item: ChainItem) -> str:
    return _spread(chain.value(item) for chain in building.chains.values())


def _conclusions(building: Building) -> Iterator[Words]:
    yield words(
        "基本雪压 {s0} kN/m²，取 {R} 年重现期的雪压；各屋面均匀分布的雪荷载标准值为 {sk_uniform} kN/m²。",
        **{item: _of_all(building, item) for item in ("s0", "R", "sk_uniform")},
    )
    roof, chain = max(building.chains.items(), key=lambda each: each[1].value("sk_max"))
    kinds = Counter(KIND_TITLES[each.kind].zh for each in building.accumulations)
    found = "、".join(f"{kind} {n} 处" for kind, n in kinds.items())
    yield words(
        "{found}。雪荷载标准值最大为 {sk} kN/m²，在“{name}”上，其设计值为 {sd} kN/m²。",
        found=f"积雪堆积有{found}" if found else "屋面上没有积雪堆积",
        sk=chain.value("sk_max"),
        name=roof.name,
        sd=chain.value("sd_max"),
    )
    if eaves := [chain.value("eave") for roof, chain in building.chains.items() if _has_eave(building, roof)]:
        yield words("无女儿墙的屋檐，悬挂雪冰荷载标准值为 {Se} kN/m。", Se=_spread(eaves))


def _for_drawings(building: Building) -> Words:
    def named(item: ChainItem, ordinary: float) -> str:
        return "、".join(
            roof.name for roof, chain in building.chains.items() if chain.value(item) != ordinary
        )

    told = "本工程的屋面雪荷载按{code} 取值。基本雪压 {s0} kN/m²（50 年重现期）"
    told += "，设计采用 {R} 年重现期的雪压 {s} kN/m²" * bool(named("R", BASIC_PERIOD))
    told += "，另乘调整系数 {c}" * bool(named("c", 1))
    told += "。屋面均匀分布的雪荷载标准值为 {sk_uniform} kN/m²"
    told += "；{kinds}处考虑积雪堆积，其范围和数值见雪荷载平面图" * bool(building.accumulations)
    told += "。{amplified}的雪荷载设计值另乘放大系数 {S}" * bool(named("amplify", 1))
    told += "。{sensitive}为雪荷载敏感结构，宜采取融雪或除雪措施" * bool(named("sensitive", False))
    return words(
        f"{told}。",
        code=common.OUR_STANDARD,
        kinds="、".join(dict.fromkeys(KIND_TITLES[each.kind].zh for each in building.accumulations)),
        amplified=named("amplify", 1),
        S=_spread({building.amplification(roof) for roof in building.roofs} - {1} or {1}),
        sensitive=named("sensitive", False),
        **{item: _of_all(building, item) for item in ("s0", "R", "s", "c", "sk_uniform")},
    )


def _sheet(building: Building, saved: Saved, notes: Sequence[Text]) -> Drawing:
    table = [
        ("编号", "所在屋面", "类别", *_LOAD_COLUMNS),
        *(
            (tag(number), each.roof.name, KIND_TITLES[each.kind].zh, *_loads(building, each))
            for number, each in enumerate(building.accumulations, start=1)
        ),
    ]
    told = [f"{_legend(building)}；尺寸以 mm 计。", plain(_for_drawings(building))]
    told += ["堆积与均布雪荷载、堆积与堆积重叠处取大值，不相加。"] * bool(building.accumulations)
    told += [
        "其他不均匀分布和半跨分布的工况见计算书。",
        *(plain(each) for doubted in common.doubts(notes) for each in doubted.items),
    ]
    lines = [
        each for number, text in enumerate(told, start=1) for each in wrapped(f"{number}. {text}", 110, "   ")
    ]
    return sheet_plan(building, f"{saved.signature.project} 雪荷载平面图".strip(), table, ["说明：", *lines])
