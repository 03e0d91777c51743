"""local.xlsx: the local effects of chapter 8."""

from xlsnow.core.db23.drifts import SNOW_UNIT_WEIGHT
from xlsnow.core.db23.local_effects import EAVE_SHAPE_FACTOR, ICE_UNIT_WEIGHT
from xlsnow.functions.reading.keywords import YES_NO
from xlsnow.functions.reading.numbers import FACTOR, HEIGHT, LENGTH, PRESSURE, UNIT_WEIGHT
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import REFUSED, Call, figure, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.long_tables import LongForm
from xlsnow.sheets.templates.design_inputs import conditions, labelled, site_and_structure, steps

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
_GUARD = Call("SNOW_GUARD_FORCE", f'{_SK2},in_b,{_SLOPE},in_impact,IF(in_sk2="",{_SLIDING},in_sk2)')
_UNUSED = Call("SNOW_ROOF_UNUSED", _DESIGN.arguments)
_HAS_PARAPET = 'AND(in_parapet&""<>"",in_parapet&""<>"0")'
_NEEDS = {label: f'SNOW_ROOF_NEEDS(inputs,"{label}")' for label in ("f", "skylight", "spans", "h")}
_IS_PLAIN = f'IF({"&".join(_NEEDS.values())}="{"不用" * len(_NEEDS)}",1,0)'
_YES, _NO = ("是", "yes", "true", "1"), ("否", "no", "false", "0")


def _is_none_of(label: str, *words: str) -> str:
    listed = ",".join(f'"{word}"' for word in words)
    return f'ISNA(MATCH(LOWER(in_{label}&""),{{{listed}}},0))'


_HAS_PROJECTION, _HAS_GUARD = (_is_none_of(label, *_NO) for label in ("projection", "guard"))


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
            Check.of(_CS),
            Check.of(_MU2, when=_HAS_PROJECTION),
            Check.of(_EAVE),
            Check.of(_GUARD, when=_HAS_GUARD),
            doubted=[_DESIGN, _MU2, _EAVE, _GUARD],
        )
    conditions(form, Call("SNOW_CONDITIONS", "inputs,1"), 20)
    form.new_page()
    steps(form, _DESIGN.plus('"sk_steps"'), 26, 22.5)
    form.band("附注")
    form.paragraph(_DESIGN.notes, 130)
    form.new_page()
    _results(form)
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
        Input("sk1", "均匀分布的雪荷载标准值", PRESSURE, None, "留空则取第 2 页的 sk1"),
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
            "留空则取第 2 页的 sk,max，其中不含凸起物处的堆积",
        ),
        Input("b", "水平宽度", LENGTH, 9, "从挡雪装置到屋脊，或到上一道挡雪装置"),
        Input("impact", "考虑冲击作用", YES_NO, "否", "冲击取 kdyn = 3.0，静力取 1.0"),
    )


def _results(form: Form) -> None:
    form.band("屋面凸起物（8.1）")
    form.result("凸起物处的分布系数 μ2", _MU2, "", 76, _HAS_PROJECTION)
    form.result("堆积宽度 ls", _LENGTH, "m", 66, _HAS_PROJECTION)
    form.result("凸起物处的雪荷载标准值（s 取 cs）", _AT_PROJECTION, "kN/m²", 54, _HAS_PROJECTION)
    form.band("屋檐（8.2）")
    form.put(0, 2, "是否应考虑", "cell")
    form.put(2, 2, f'=IFERROR(IF({_EAVE_APPLIES},"是","否"),"{REFUSED}")', "result")
    form.put(4, 8, _EAVE_APPLIES.working, "working", font_size=8)
    form.advance(54)
    form.result("悬挂雪冰荷载 Se", _EAVE, "kN/m", 66)
    form.band("挡雪装置（8.3）")
    form.result("侧向力 Fs", _GUARD, "kN/m", 130, _HAS_GUARD)
    projection = sentence(
        "凸起物两侧的雪荷载标准值为 {peak} kN/m²，在 {length} m 内线性减至 {base} kN/m²（μ1 = 1.0）。"
        "所据标准文本缺图 1，线性的形状取自 GB 50009-2012。",
        peak=figure(_AT_PROJECTION),
        length=figure(_LENGTH, 2),
        base=figure(_CS),
    )
    guard = sentence("挡雪装置上的侧向力为 {force} kN/m。", force=figure(_GUARD))
    sentences = sentence(
        "1. {projection}\n2. {where}屋檐的悬挂雪冰荷载为 {eave} kN/m。\n3. {guard}\n"
        "以上均为标准值。（由 xlsnow {version} 计算）",
        projection=f'IF({_HAS_PROJECTION},{projection},"屋面没有凸起物。")',
        where=f'IF({_HAS_PARAPET},"女儿墙处没有悬挂雪冰；不设女儿墙的","")',
        eave=figure(_EAVE),
        guard=f'IF({_HAS_GUARD},{guard},"屋面没有挡雪装置。")',
        version=Call("SNOW_VERSION"),
    )
    form.conclusion(sentences, 100)
