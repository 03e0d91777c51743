"""The sheet on the random process. Its example is Semenivka, unless a daily record is pasted."""

from xlsnow.core.research.polyexp import DEPENDS_ON_UPPER, SWAPPED
from xlsnow.core.research.process_fitting import MODEL_LABELS
from xlsnow.core.research.process_model import LAST_DAY, MODEL_COLUMNS
from xlsnow.core.research.process_simulation import SIMULATED_COLUMNS
from xlsnow.core.research.sources import FOR_COMPARISON
from xlsnow.functions.reading.models import MODEL_FIELDS
from xlsnow.functions.reading.numbers import NUMBER
from xlsnow.sheets import charts
from xlsnow.sheets.form import Check, Form
from xlsnow.sheets.formulas import BLANK, Call, figure, only_if, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import COLUMNS, FITTED
from xlsnow.sheets.templates.research.printed import Beside, beside_the_paper

SHEET, TITLE = "随机过程", "对比：雪荷载的随机过程模型"
SOURCE = "来源：乌克兰全境雪荷载通用概率模型的论文，表 1，Семенівка（谢苗诺夫卡）站。"

# 30 October to 27 April, in Pa. V and A are swapped from the printed ones.
_SEMENIVKA = (59, 238, -174.744, -1.9629, 0.10741, -0.00042, 0.811, 1.54, 0.0219, 0.0809)
_PRINTED_COEFFICIENTS = (-1.2625, -0.9326, -0.1924, -0.1849)
_HAS_RECORD = "COUNTA(in_dates,in_values)>0"
_FIT = Call("SNOW_PROCESS_FIT", "in_dates,in_values")
_MAXIMA = Call("SNOW_PROCESS_SIMULATE", 'model,in_winters,in_seed,"max"')
_CROSSINGS = Call("SNOW_PROCESS_UPCROSSINGS", "model,in_s")
_DENSITY = Call("SNOW_PROCESS_DENSITY", "model,in_s")


def lay_out(form: Form, fits_its_rows: Check) -> None:
    used = _model(form)
    for given in (
        Input("s", "关心的荷载", NUMBER, 1500, "与趋势同单位"),
        Input("winters", "模拟的冬季数", NUMBER, 1000, "50～10000"),
        Input("seed", "随机数的种子", NUMBER, 1),
    ):
        form.input_cells(given)
        form.aside(given.hint)
        form.advance(15)
    form.status(
        fits_its_rows,
        Check.of(_FIT, is_table=True, when=_HAS_RECORD),
        Check.of(_CROSSINGS),
        Check.of(_MAXIMA, is_table=True),
        Check("N(in_winters)<50", '"winters 至少为 50，才有 50 年一遇值。"'),
    )
    curves = form.array(
        Call("SNOW_PROCESS_SIMULATE", 'model,1,in_seed,"chart"'),
        LAST_DAY + 2,
        len(SIMULATED_COLUMNS["chart"]),
    )
    peak, coefficients = f"MAX({curves.column(1)})", f"SNOW_POLYEXP_FIT({used['V']},{used['A']})"
    impossible = "非负的荷载必有 A ≥ V − 1/V，印刷的一对不满足；xlsnow 理解为印反"
    beside_the_paper(
        form,
        MODEL_LABELS,
        f"NOT({_HAS_RECORD})",
        Beside("变异系数 V", 1.54, used["V"], impossible, "0.000"),
        Beside("偏度 A", 0.811, used["A"], "同上", "0.000"),
        *(
            Beside(
                f"C{power}",
                printed,
                f"INDEX({coefficients},1,{power + 1})",
                "印刷的系数积分只有 0.45，不是 1",
                "0.0000",
            )
            for power, printed in enumerate(_PRINTED_COEFFICIENTS)
        ),
        Beside("趋势的峰值", 535.44, peak, "由原文印刷的 P0～P3 得不出它所给的峰值"),
        Beside(
            "峰值在第几天", 165, f"INDEX({curves.column(0)},MATCH({peak},{curves.column(1)},0))", "同上", "0"
        ),
    )
    chart = charts.plot(form.book, "自 9 月 1 日起的天数", "荷载")
    charts.trace(form.book, chart, "趋势（均值）", curves, (0, 1))
    charts.trace(form.book, chart, "模拟的一个冬季", curves, (0, 2))
    form.figure(chart, 205, "趋势，和模拟的一个冬季")
    form.new_page()
    said = [FOR_COMPARISON]
    for title, call in (
        ("年密度和趋势系数", _DENSITY.plus('"trend"')),
        ("每个冬季的上穿次数", _CROSSINGS),
        ("分布的 98% 分位值", Call("SNOW_POLYEXP_INV", f"0.98,{used['V']},{used['A']}")),
        ("模拟", _MAXIMA),
    ):
        form.band(title, call)
        form.paragraph(call.working_without(*said), 148, font_size=8)
        said = [FOR_COMPARISON, SWAPPED, DEPENDS_ON_UPPER]
    conclusion = sentence(
        "荷载每个冬季平均向上穿过 {s} 约 {crossings} 次。"
        "模拟的 {n} 个冬季中，50 年一遇值（98% 分位）约为 {fifty}。",
        s="in_s",
        crossings=figure(_CROSSINGS),
        n="in_winters",
        fifty=figure(f"PERCENTILE({_MAXIMA},0.98)", 1),
    )
    form.conclusion(conclusion, 32)


def _model(form: Form) -> dict[str, str]:
    """The typed values, and beside them those in use, whose addresses it returns."""
    form.aside("“数据”页 C、D 列有逐日记录时，改用拟合的模型。")
    form.advance(12)
    form.band("模型（天数自 9 月 1 日起）")
    fit = form.book.backstage.array(f'IF({_HAS_RECORD},{_FIT},"")', len(MODEL_LABELS) + 1, len(MODEL_COLUMNS))
    top, used = form.row, {}
    for row, (label, example) in enumerate(zip(MODEL_LABELS, _SEMENIVKA, strict=True), start=1):
        given = Input(
            label, MODEL_FIELDS[label].spellings[0], MODEL_FIELDS[label].reader, example, is_signed=True
        )
        form.input_cells(given)
        value = f'IF({_HAS_RECORD},{fit.cell(row, 1)},IF({given.name}="",{BLANK},{given.name}))'
        form.put(COLUMNS, 1, label, "cell")
        used[label] = form.put(COLUMNS + 1, 1, f"={value}", "cell", **FITTED)
        form.put(7, 3, only_if(_HAS_RECORD, '"不用所填的值，改用拟合值"'), "hint", align="right")
        form.put(10, 2, only_if(_HAS_RECORD, used[label]), "row", bold=True, **FITTED)
        form.advance(15)
    form.book.define("model", form.sheet, top, COLUMNS, form.row - 1, COLUMNS + 1)
    return used
