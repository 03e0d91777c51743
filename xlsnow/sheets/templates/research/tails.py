"""The sheet on tail extrapolation. Its example is Yakutsk."""

from xlsnow.core.research.sources import FOR_COMPARISON
from xlsnow.core.research.tails import MOST_TAIL_POINTS, TAIL_POINT_COLUMNS
from xlsnow.functions.reading.numbers import FACTOR, NUMBER
from xlsnow.sheets import charts, records
from xlsnow.sheets.form import Check, Form
from xlsnow.sheets.formulas import Call, figure, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import Column
from xlsnow.sheets.templates.research.printed import Beside, beside_the_paper

SHEET, TITLE = "尾部外推", "对比：有界的尾部外推"
SOURCE = "来源：Грудев、Филиппов、Корнилов、Рыков，《雪荷载标准值与设计值的确定》。"

_TAIL = "in_sample,in_K"
_NORMATIVE, _DESIGN = Call("SNOW_TAIL_S0", _TAIL), Call("SNOW_TAIL_DESIGN", f"{_TAIL},in_error")
_BY_STANDARD = Call("SNOW_S0", "in_sample")


def lay_out(form: Form, fits_its_rows: Check) -> None:
    form.band("输入（年最大值见观测记录的 B 列；算例以 Pa 计）")
    form.inputs(
        Input("K", "取最大的 K + 1 个值", NUMBER, 4, "1～10"),
        Input("error", "观测的相对误差", FACTOR, 0.05),
    )
    form.status(fits_its_rows, Check.of(_DESIGN), Check.of(_BY_STANDARD), points=20)
    beside_the_paper(
        form,
        ("K", "error"),
        f"SUM(in_sample)={sum(map(sum, records.YAKUTSK))}",
        Beside("标准值 s0", 845, _NORMATIVE, number_format="0.0"),
        Beside("可靠性系数 γf", 1.1, f"{_DESIGN}/{_NORMATIVE}"),
        Beside("设计值", "未列", _DESIGN, number_format="0.0"),
    )
    table, size = Call("SNOW_TAIL_TABLE", _TAIL), MOST_TAIL_POINTS + 1
    form.band("各对点的 sij（原文表 2）", table)
    columns = [Column(2, 0), *(Column(1, index, decimals=2) for index in range(1, size))]
    form.table(form.array(table, size, size), columns, 13)
    points = form.array(Call("SNOW_TAIL_POINTS", _TAIL), size + 2, len(TAIL_POINT_COLUMNS))
    chart = charts.plot(form.book, "累积概率 P", "荷载", from_zero=False, max=1)
    charts.trace(form.book, chart, "观测值", points, (0, 1), dots=True)
    charts.trace(form.book, chart, "控制的直线", points, (0, 2))
    form.figure(chart, 200, "最大的几个观测值，和外推的直线")
    form.paragraph(_DESIGN.working_without(FOR_COMPARISON), 104, font_size=8)
    conclusion = sentence(
        "尾部外推的标准值为 {paper}；同一记录按 DB23/T 4000 附录 B 的 50 年一遇值为 {standard}。",
        paper=figure(_NORMATIVE, 1),
        standard=figure(_BY_STANDARD, 1),
    )
    form.conclusion(conclusion, 32)
