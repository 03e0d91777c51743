"""The sheet on the drift at a step. Its example is the paper's second case, in Poltava."""

from xlsnow.core.research.drift_codes import COMPARISON_COLUMNS
from xlsnow.core.research.drift_weights import MISPRINT
from xlsnow.core.research.sources import FOR_COMPARISON
from xlsnow.functions.reading.numbers import FACTOR, HEIGHT, LENGTH, PRESSURE, SPEED
from xlsnow.functions.reading.numbers import NUMBER as ANY_NUMBER
from xlsnow.sheets import charts
from xlsnow.sheets.form import Check, Form
from xlsnow.sheets.formulas import Call, figure, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import NUMBER, Column
from xlsnow.sheets.templates.research.printed import Beside, beside_the_paper

SHEET, TITLE = "雪堆", "对比：高低屋面的雪堆"
SOURCE = "来源：Пічугін、Дрижирук，《建筑高差处积雪的概率模型》，表 1 的情形 2。"

_STEP = "in_h,in_b1,in_b2"
_CODES = ("DB23", "EN", "ASCE", "DBN")
_COMPARISON = Call("SNOW_DRIFT_COMPARE", f"{_STEP},in_s0")
_WEIGHT = Call("SNOW_DRIFT_WEIGHT", f"{_STEP},in_s0,in_speed,in_W")
_QUANTILE = Call("SNOW_DRIFT_WEIGHT_INV", f"in_p,{_STEP},snow,wind,in_W")
_REDUCTION = _QUANTILE.plus('"reduction"')


def _total(code: str) -> Call:
    return Call("SNOW_DRIFT_CODE", f'"{code}",{_STEP},in_s0,"total"')


def lay_out(form: Form, _: Check) -> None:
    _inputs(form)
    form.status(Check.of(_total("DB23")), Check.of(_WEIGHT), Check.of(_REDUCTION), doubted=[_WEIGHT])
    form.band("四种规范（平屋面，其他系数取 1）", _COMPARISON)
    codes = form.book.backstage.array(_COMPARISON, len(_CODES) + 1, len(COMPARISON_COLUMNS))
    form.table(codes, [Column(4, 0), *(Column(2, index, NUMBER) for index in range(1, 5))], 15)
    chart = charts.plot(form.book, "距墙的距离（m）", "kN/m²", min=0)
    for row, code in enumerate(_CODES, start=1):
        peak, base, length = (f"N({codes.cell(row, column)})" for column in (1, 2, 3))
        reach = f"MIN({length},N(in_b2))"
        at_reach = f"={peak}+({base}-{peak})*IFERROR({reach}/{length},1)"
        x, y = (["=0", f"={reach}", "=N(in_b2)"], [f"={peak}", at_reach, at_reach])
        charts.curve(chart, code, form.book.backstage.column(x), form.book.backstage.column(y))
    form.figure(chart, 215, "低跨上的雪荷载，按四种规范")
    form.new_page()
    beside_the_paper(
        form,
        ("h", "b1", "b2", "s0"),
        "TRUE",
        Beside(
            "EN 与 DBN 的合计之比",
            "0.8～1.2",
            f"{_total('EN')}/{_total('DBN')}",
            "原文的比较图已缺失，不知它计入了多宽；此处取整个低跨",
        ),
        Beside("ASCE 与 DBN 的合计之比", "明显小于 1", f"{_total('ASCE')}/{_total('DBN')}", "同上"),
        Beside(
            "无风时的 M（kN/m）",
            11.6,
            f"SNOW_DRIFT_WEIGHT({_STEP},in_s0,0,0)",
            "左值按印刷的式(4) 算出，它使无风时的雪量加倍",
        ),
    )
    form.paragraph(_COMPARISON.notes, 54, font_size=8)
    form.band("雪堆的重量")
    form.result("重量 M", _WEIGHT, "kN/m", 120, [FOR_COMPARISON])
    form.result("分位值", _QUANTILE, "kN/m", 160, [FOR_COMPARISON, MISPRINT])
    form.result("折减系数", _REDUCTION, "", 230, [FOR_COMPARISON, MISPRINT])
    conclusion = sentence(
        "低跨上的雪荷载合计：DB23/T 4000 为 {DB23}，EN 为 {EN}，ASCE 为 {ASCE}，DBN 为 {DBN} kN/m。"
        "雪和风很少同时取到各自的分位值，雪堆重量的折减系数为 {reduction}。",
        reduction=figure(_REDUCTION, 2),
        **{code: figure(_total(code), 1) for code in _CODES},
    )
    form.conclusion(conclusion, 46)


def _inputs(form: Form) -> None:
    form.band("输入")
    form.inputs(
        Input("h", "高差", HEIGHT, 2),
        Input("b1", "高跨宽度", LENGTH, 30),
        Input("b2", "低跨宽度", LENGTH, 30, "堆积比低跨宽时，合计只算到低跨边缘"),
        Input("s0", "地面雪压", PRESSURE, 1.45),
        Input("speed", "平均风速", SPEED, 6, "只计 4 m/s 以上的风。以下各数原文未给，是示例"),
        Input("W", "这些风的频率", FACTOR, 0.4),
        Input("p", "分位值的概率", FACTOR, 0.98),
    )
    for name, title, reader, (mean, V, A) in (
        ("snow", "地面雪压", PRESSURE, (0.6, 0.55, 1)),
        ("wind", "风速", SPEED, (5.5, 0.3, 0.8)),
    ):
        top = form.row
        form.inputs(
            Input(f"{name}_mean", f"{title}的均值", reader, mean),
            Input(f"{name}_V", f"{title}的变异系数", FACTOR, V),
            Input(f"{name}_A", f"{title}的偏度", ANY_NUMBER, A, is_signed=True),
        )
        form.book.define(name, form.sheet, top, 5, form.row - 1, 5)
