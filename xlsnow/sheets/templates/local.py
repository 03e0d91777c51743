"""local.xlsx: the local effects of chapter 8."""

from typing import NamedTuple

from xlsnow.core.db23.design import STEP_COLUMNS
from xlsnow.core.db23.drifts import SNOW_UNIT_WEIGHT
from xlsnow.core.db23.local_effects import EAVE_SHAPE_FACTOR, ICE_UNIT_WEIGHT
from xlsnow.functions.reading.keywords import YES_NO
from xlsnow.functions.reading.numbers import FACTOR, HEIGHT, LENGTH, PRESSURE, UNIT_WEIGHT
from xlsnow.sheets.book import RULE
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import BLANK, REFUSED, Call, figure, only_if, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.long_tables import LongForm, LongTable
from xlsnow.sheets.pages import COLUMNS, LEFT, NUMBER
from xlsnow.sheets.templates.design_inputs import (
    STEP_TABLE,
    conditions,
    figures_note,
    labelled,
    site_and_structure,
)

TITLE = "局部雪荷载计算书"

_DESIGN = Call("SNOW_DESIGN", "inputs")
_S0, _CS = (_DESIGN.plus(f'"{item}"') for item in ("s0", "cs"))
_SK1, _SK2 = (
    f'IF(in_{label}="",{_DESIGN.plus(item)},in_{label})'
    for label, item in (("sk1", '"sk_uniform"'), ("sk2", '"sk_max"'))
)
_MU2 = Call("SNOW_PARAPET_MU", f"in_h,{_S0},in_gamma")
_LENGTH = Call("SNOW_DRIFT_LENGTH", 'in_h,"凸起物"')
_AT_PROJECTION = Call("SNOW_SK", f"{_MU2},{_CS}")
_EAVE_APPLIES = Call("SNOW_EAVE_REQUIRED", str(_S0))
_EAVE = Call("SNOW_EAVE_LOAD", f"{_SK1},in_k,in_gamma_i")
_STEEPEST, _SLIDING = (_DESIGN.plus(f'"{item}"') for item in ("steepest", "sk_sliding"))
_SLOPE = f'IF(in_ridge&in_alpha2="",in_alpha,{_STEEPEST})'
_GUARD = Call("SNOW_GUARD_FORCE", f'{_SK2},in_b,{_SLOPE},in_impact,IF(in_sk2="",{_SLIDING},"")')
_UNUSED = Call("SNOW_ROOF_UNUSED", _DESIGN.arguments)
_HAS_EAVES = 'OR(TRIM(in_parapet&"")="",in_parapet&""="0")'
_NEEDS = {label: f'SNOW_ROOF_NEEDS(inputs,"{label}")' for label in ("f", "skylight", "spans", "h")}
_IS_PLAIN = f'IF({"&".join(_NEEDS.values())}="{"不用" * len(_NEEDS)}",1,0)'
_IS_FLAT = 'SNOW_ROOF_NEEDS(inputs,"alpha")="不用"'
_YES, _NO = ("是", "yes", "true", "1"), ("否", "no", "false", "0")


def _is_none_of(label: str, *words: str) -> str:
    listed = ",".join(f'"{word}"' for word in words)
    return f'ISNA(MATCH(LOWER(in_{label}&""),{{{listed}}},0))'


_HAS_PROJECTION, _HAS_GUARD = (_is_none_of(label, *_NO) for label in ("projection", "guard"))


class _Effect(NamedTuple):
    """`when` is an expression. One with no `unit` at all is a question."""

    title: str
    call: Call
    unit: str | None
    when: str

    @property
    def value(self) -> str:
        shown = f'IF({self.call},"是","否")' if self.unit is None else self.call
        return only_if(self.when, f'IFERROR({shown},"{REFUSED}")')


_EFFECTS = (
    _Effect("凸起物处的分布系数 μ2", _MU2, "", _HAS_PROJECTION),
    _Effect("凸起物处的堆积宽度 ls", _LENGTH, "m", _HAS_PROJECTION),
    _Effect("凸起物处的雪荷载标准值 sk", _AT_PROJECTION, "kN/m²", _HAS_PROJECTION),
    _Effect("屋檐是否应考虑悬挂雪冰", _EAVE_APPLIES, None, _HAS_EAVES),
    _Effect("屋檐的悬挂雪冰荷载 Se", _EAVE, "kN/m", _HAS_EAVES),
    _Effect("挡雪装置上的侧向力 Fs", _GUARD, "kN/m", _HAS_GUARD),
)
# The functions serve other clauses too, and call an input by its English label.
_IN_THESE_TERMS = {"μr,m": "μ2", "μr·s": "μ2·cs", "7.1 表 2 第 9 项、": "", "alpha": "坡度"}
_EFFECT_POINTS = (94, 60, 94, 94, 60, 94)  # the guard, whose working is long, is never second or fifth
_MOST_CONDITIONS, _PRINTED_STEPS, _MOST_STEPS = 18, 20, 32


def build() -> bytes:
    book = Template(TITLE)
    form = LongForm(book, "计算书", TITLE, "依据《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026 第 8 章。")
    with form.on_screen():
        form.signature()
        _inputs(form)
        form.status(
            Check(f"IFERROR({_IS_PLAIN},0)=0", '"屋面类别应为单跨单坡屋面、单跨双坡屋面或平屋面。"'),
            Check(f'{_UNUSED}<>""', sentence("这类屋面用不到{labels}，请清空。", labels=_UNUSED)),
            *(
                Check(_is_none_of(label, *_YES, *_NO), f'"{label} 应填“是”或“否”。"')
                for label in ("projection", "guard")
            ),
            Check(f"AND({_IS_FLAT},{_HAS_GUARD})", '"平屋面的积雪不会滑动：“有挡雪装置”请填“否”。"'),
            Check.of(_CS),
            Check.of(_MU2, when=_HAS_PROJECTION),
            Check.of(_EAVE_APPLIES),
            Check.of(_EAVE),
            Check.of(_GUARD, when=_HAS_GUARD),
            doubted=[_DESIGN, _MU2, _EAVE, _GUARD],
        )
    conditions(form, Call("SNOW_CONDITIONS", "inputs,1"), _MOST_CONDITIONS)
    source = form.array(_DESIGN.plus('"sk_steps"'), _MOST_STEPS + 1, len(STEP_COLUMNS))
    steps = LongTable("屋面的雪荷载", source, STEP_TABLE, 22.5, _PRINTED_STEPS)
    form.band(steps.title)
    form.begin(steps, BLANK, points=12)
    form.new_page()
    _results(form)
    form.notes(_DESIGN, 104)
    _conclusion(form)
    form.continue_unprinted([steps])
    return book.content()


def _inputs(form: Form) -> None:
    top = form.row
    site_and_structure(form)
    form.band("屋面")
    form.inputs(
        labelled(
            "type",
            "单跨双坡屋面",
            "其他类别请用屋面计算书算出 sk1、sk2，填在下面",
            ("单跨单坡屋面", "单跨双坡屋面", "平屋面"),
        ),
        labelled("l", 18),
        labelled("alpha", "1:3", "填角度，或 1:10、5%"),
        labelled("ridge", None, "双坡；留空则居中"),
        labelled("alpha2", None, "双坡；留空则两檐等高。挡雪装置按较陡的坡计算"),
        labelled("reversed", None, "单坡；向右降低时填“是”"),
        labelled("parapet", None, "高出左檐多少，左高右低时为高出低檐；没有则留空"),
        labelled("checked_by", None, "已对照正式文本的附图核对积雪分布时，填核对人的姓名"),
        labelled("guards", "是", "有挡雪装置时积雪不能滑落，μr 不按坡度折减"),
    )
    form.book.name_formula("in_guard", f"{form.sheet.name}!$E${form.row}")  # what scripts set in 0.1.0
    form.block(_DESIGN.arguments, top)
    form.band("屋面凸起物（8.1）")
    form.inputs(
        Input("projection", "有凸起物", YES_NO, "是"),
        Input("h", "凸起物的高度", HEIGHT, 0.9),
        Input("gamma", "积雪重度", UNIT_WEIGHT, SNOW_UNIT_WEIGHT, f"宜取 {SNOW_UNIT_WEIGHT}"),
    )
    form.band("屋檐（8.2）")
    form.inputs(
        Input("sk1", "均匀分布的雪荷载标准值", PRESSURE, None, "留空则取计算过程中的 sk1"),
        Input("k", "积雪不规则形状系数", FACTOR, EAVE_SHAPE_FACTOR, f"宜取 {EAVE_SHAPE_FACTOR}"),
        Input("gamma_i", "悬挂雪冰的重度", UNIT_WEIGHT, ICE_UNIT_WEIGHT, f"宜取 {ICE_UNIT_WEIGHT}"),
    )
    form.band("挡雪装置（8.3）")
    form.inputs(
        Input(
            "sk2",
            "最不利分布的雪荷载标准值",
            PRESSURE,
            None,
            "留空则取 sk,max，其中不含凸起物处的堆积",
        ),
        Input("b", "水平宽度", LENGTH, 9, "从挡雪装置到屋脊，或到上一道挡雪装置"),
        Input("impact", "考虑冲击作用", YES_NO, "否", "冲击取 kdyn = 3.0，静力取 1.0"),
    )


def _results(form: Form) -> None:
    """Those that apply, closed up."""
    form.band("局部效应")
    form.paragraph(form.once_complete(_local_conditions()), 28, "prose", font_size=8, valign="vcenter")
    backstage = form.book.backstage
    applies = backstage.column([f"=IF({each.when},1,0)" for each in _EFFECTS])
    places = backstage.column([f"=SUM({applies.column(last=row)})" for row in range(len(_EFFECTS))])
    titles = backstage.column([each.title for each in _EFFECTS])
    values = backstage.column([each.value for each in _EFFECTS])
    units = backstage.column([each.unit or BLANK.strip('"') for each in _EFFECTS])
    workings = backstage.column([only_if(each.when, each.call.working) for each in _EFFECTS])
    for slot, points in enumerate(_EFFECT_POINTS, start=1):
        title, value, unit, working = (
            f"IFERROR(INDEX({each.column()},MATCH({slot},{places.column()},0)),{BLANK})"
            for each in (titles, values, units, workings)
        )
        for general, here in _IN_THESE_TERMS.items():
            working = f'SUBSTITUTE({working},"{general}","{here}")'
        first = form.put(0, 3, f"={title}", "label", border=0)
        form.put(3, 1, f"={value}", "row", bold=True, **NUMBER)
        form.put(4, 1, f"={unit}", "row", **LEFT)
        form.put(5, 7, f"={working}", "row", **LEFT)
        form.highlight((form.row, 0, form.row, COLUMNS - 1), f"{first}<>{BLANK}", top=1, top_color=RULE)
        form.advance(points)


def _local_conditions() -> str:
    """Where the numbers in the workings come from."""
    sk1, sk2 = (
        f'IF(in_{label}="","{label} {source}","{label} 由设计人给定")'
        for label, source in (("sk1", "见上页"), ("sk2", "取上页的 sk,max"))
    )
    notes = _DESIGN.described_by("SNOW_NOTES")  # which tell of the lost figures only if the roof needs them
    guard = sentence("挡雪装置：b 为它到屋脊或上一道挡雪装置的水平宽度，{sk2}。", sk2=sk2)
    return "&".join(
        (
            f'IF({_HAS_PROJECTION},"凸起物：h 为它的高度，堆积呈线性。","屋面没有凸起物。")',
            f'IF({_HAS_EAVES},{sentence("屋檐：{sk1}。", sk1=sk1)},"")',
            f'IF({_HAS_GUARD},{guard},"屋面没有挡雪装置。")',
            f'IF(AND({_HAS_PROJECTION},SUBSTITUTE({notes},"7.2.1","")={notes}),{figures_note()},"")',
        )
    )


def _conclusion(form: Form) -> None:
    falls = sentence(
        "，在 {length} m 内线性减至 {base} kN/m²（μ1 = 1.0）", length=figure(_LENGTH, 2), base=figure(_CS)
    )
    projection = sentence(
        "凸起物两侧的雪荷载标准值为 {peak} kN/m²{falls}。\n",
        peak=figure(_AT_PROJECTION),
        falls=f'IF({_MU2}>1,{falls},"，与屋面其余部分相同")',
    )
    findings = (
        (_HAS_PROJECTION, projection),
        (_HAS_EAVES, sentence("屋檐的悬挂雪冰荷载标准值为 {load} kN/m。\n", load=figure(_EAVE))),
        (_HAS_GUARD, sentence("挡雪装置上的侧向力标准值为 {force} kN/m。\n", force=figure(_GUARD))),
        (f"NOT(OR({_HAS_PROJECTION},{_HAS_EAVES},{_HAS_GUARD}))", '"本屋面没有第 8 章的局部效应。"'),
    )
    version = sentence("（由 xlsnow {version} 计算）", version=Call("SNOW_VERSION"))
    form.conclusion("&".join([*(f'IF({when},{said},"")' for when, said in findings), version]), 84)
