"""The book of roof.xlsx."""

from collections.abc import Iterator
from dataclasses import replace

from xlsnow.core.db23.conditions import Condition
from xlsnow.core.db23.design import Chain
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.roofs.laying_out import lay_out
from xlsnow.core.db23.roofs.purlins import Placing, condensed
from xlsnow.core.figures import fixed
from xlsnow.core.result import Result, Table, line
from xlsnow.core.text import Text
from xlsnow.core.units import LINE_LOAD
from xlsnow.functions.reading.roofs import DESIGN
from xlsnow.reports.book import Block, Book, Heading, Numbered, Paragraph, Schedule
from xlsnow.reports.contents import cases, common
from xlsnow.reports.contents.common import Workings
from xlsnow.reports.contents.saved import Saved, result_of
from xlsnow.reports.wording import Words, words

TITLE = "屋面雪荷载计算书"
NAMES = {"inputs", "in_spacing"}

_MOST_SPANS_SHOWN = 4
_PURLIN_COLUMNS = {
    "序号": None,
    "x(m)": None,
    "负担范围(m)": None,
    "控制工况": None,
    "∫μdx(m)": 3,
    "q(kN/m)": 3,
}


def book_of(saved: Saved) -> Book:
    block, told, workings = saved.read("inputs"), list[Text](), Workings()
    inputs = DESIGN.read("inputs", block, told)
    chain = Chain(inputs)
    roof, cs = replace(inputs.roof, s0=chain.value("s0")), chain.value("cs")
    purlins = saved.result("ROOF_PURLINS")
    placing = next(note for note in purlins.notes if isinstance(note, Placing))
    notes = [*result_of("DESIGN", block, "basic").notes, *(note for note in purlins.notes if note != placing)]
    combinations = chain.combinations
    steps = [step for step in chain.steps if roof.has_eaves or step.result is not chain.result("eave")]
    used = [Condition(*map(str, row)) for row in result_of("CONDITIONS", block).value.rows]
    conclusions = list(_conclusions(chain, roof, purlins.value))
    blocks = [
        *common.basis(*common.LOAD_CODES),
        Heading("计算条件"),
        common.conditions_table(used),
        *common.readings(told),
        Heading("雪荷载计算"),
        *(workings.step(*step) for step in steps),
        *_cases(roof, cs),
        *_purlins(purlins, placing, workings),
        Heading("最大雪荷载处的荷载组合"),
        *(each for kind in combinations.cases for each in workings.combination(combinations.governing(kind))),
        *common.closing(notes, conclusions, _for_drawings(chain, roof), told),
    ]
    return Book(
        TITLE, saved.signature, blocks, [_peaks(roof, cs), Numbered(conclusions), *common.doubts(notes)]
    )


def _cases(roof: Roof, cs: float) -> Iterator[Block]:
    yield Heading("各工况的雪荷载标准值")
    yield Paragraph(words("各点的雪荷载标准值 sk = μ·cs，作用在水平投影面上，其中 cs = {cs} kN/m²。", cs=cs))
    spans = int(roof.given("spans")) if roof.need("spans") == "必填" else 1
    if spans > _MOST_SPANS_SHOWN:
        told = "屋面共 {all} 跨。中间各跨的分布相同，下面的图和表按 {n} 跨示出。"
        yield Paragraph(words(told, all=spans, n=_MOST_SPANS_SHOWN))
    layout = lay_out(replace(roof, spans=_MOST_SPANS_SHOWN) if spans > _MOST_SPANS_SHOWN else roof)
    yield from cases.of_roof(layout.cases, layout.outline, cs)


def _purlins(purlins: Result[Table], placing: Text, workings: Workings) -> Iterator[Block]:
    yield Heading("檩条的雪荷载标准值")
    told = "{placing}。{how}，取除半跨以外的最不利工况。最大的一根在 {area}。"
    heaviest = max((step for step in purlins.steps if step.unit == LINE_LOAD), key=lambda step: step.value)
    yield Paragraph(words(told, placing=placing, how=purlins.formula, area=line(heaviest.steps[0])))
    yield workings.step("最大的线荷载", heaviest)
    yield common.schedule(condensed(purlins.value), _PURLIN_COLUMNS)._replace(caption="各根檩条的线荷载")


def _peaks(roof: Roof, cs: float) -> Schedule:
    rows = [
        (case.title.zh, fixed(case.profile.peak, 3), fixed(case.profile.peak * cs, 3))
        for case in lay_out(roof).cases
    ]
    return Schedule((roof.title.zh, "最大 μ", "最大 sk(kN/m²)"), rows)


def _conclusions(chain: Chain, roof: Roof, purlins: Table) -> Iterator[Words]:
    yield words(
        "本屋面{verb}雪荷载敏感结构，取 {R} 年重现期的雪压 {s} kN/m²；调整后的雪压 cs = {cs} kN/m²。",
        verb="属于" if chain.value("sensitive") else "不属于",
        **{item: chain.value(item) for item in ("R", "s", "cs")},
    )
    yield words(
        "均匀分布的雪荷载标准值为 {sk_uniform} kN/m²；各工况中最大为 {sk_max} kN/m²，"
        "其设计值为 {sd_max} kN/m²，该处的基本组合为 {basic} kN/m²。",
        basic=chain.combinations.governing("basic").value,
        **{item: chain.value(item) for item in ("sk_uniform", "sk_max", "sd_max")},
    )
    heaviest = max(float(row[-1]) for row in purlins.rows)
    yield words("檩条的雪荷载标准值最大为 {q} kN/m。屋面主体结构应按全部工况分别验算。", q=heaviest)
    if roof.has_eaves:
        yield words("屋檐的悬挂雪冰荷载标准值为 {eave} kN/m。", eave=chain.value("eave"))


def pressures(chain: Chain) -> Words:
    """The start of a paragraph for the drawings."""
    told = "本工程的屋面雪荷载按{code} 取值。基本雪压 {s0} kN/m²（50 年重现期）"
    told += "，设计采用 {R} 年重现期的雪压 {s} kN/m²" * (chain.value("s") != chain.value("s0"))
    told += "，另乘调整系数 {c}" * (chain.value("c") != 1)
    values = {item: chain.value(item) for item in ("s0", "R", "s", "c")}
    return words(f"{told}。", code=common.OUR_STANDARD, **values)


def _for_drawings(chain: Chain, roof: Roof) -> Words:
    told = "屋面均匀分布的雪荷载标准值为 {sk_uniform} kN/m²"
    told += "，不均匀分布时最大为 {sk_max} kN/m²" * (chain.value("sk_max") > chain.value("sk_uniform"))
    told += "；屋檐的悬挂雪冰荷载为 {eave} kN/m" * roof.has_eaves
    told += "；雪荷载设计值另乘放大系数 {amplify}" * (chain.value("amplify") != 1)
    told += "。本屋面为雪荷载敏感结构，宜采取融雪或除雪措施" * bool(chain.value("sensitive"))
    values = {item: chain.value(item) for item in ("sk_uniform", "sk_max", "eave", "amplify")}
    return *pressures(chain), *words(f"{told}。", **values)
