"""The sheet on snow districts. Its example is Kolomna."""

from xlsxwriter.chart import Chart

from xlsnow.core.extremes.models import POINT_COLUMNS
from xlsnow.core.research.districts import DISTRICT_LOADS
from xlsnow.core.research.sources import FOR_COMPARISON
from xlsnow.functions.reading.numbers import FACTOR, NUMBER, YEARS
from xlsnow.sheets import charts, records
from xlsnow.sheets.form import Check, Form
from xlsnow.sheets.formulas import Call, figure, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.templates.research.printed import Beside, beside_the_paper

SHEET, TITLE = "雪区统计", "对比：雪区的极值 I 型统计参数"
SOURCE = "来源：Инженерный вестник Дона（顿河工程通报）2015 年第 4 期，第 3398 号论文。"

_FROM_MOMENTS = Call("SNOW_GUMBEL_MOMENTS", "in_mean,in_sd,in_R")
_FROM_RECORD = Call("SNOW_GUMBEL_XR", 'in_maxima,in_R,"moments"')
_BY_STANDARD = Call("SNOW_S0", "in_maxima,in_R")
_RISK = Call("SNOW_RISK", "in_R,in_years")
_CHARTED_PERIODS = (1.1, 1.25, 1.5, 2, 3, 5, 10, 25, 50, 100, 200)


def _statistic(field: str) -> Call:
    return Call("SNOW_DISTRICT_STATS", f'in_district,"{field}",in_cov')


def lay_out(form: Form, fits_its_rows: Check) -> None:
    form.band("输入（荷载均以 kg/m² 计，数值与毫米水当量相同）")
    form.inputs(
        Input("mean", "年最大值的均值", NUMBER, 96.44, "台站的逐年记录在“数据”页 A 列"),
        Input("sd", "年最大值的标准差", NUMBER, 40.22),
        Input("R", "重现期", YEARS, 25),
        Input(
            "district", "雪区", NUMBER, "III", "或直接填设计值；两者都是 25 年一遇值", tuple(DISTRICT_LOADS)
        ),
        Input("cov", "雪区的变异系数", FACTOR, 0.4),
        Input("years", "使用的年数", YEARS, 50),
    )
    calls = (_FROM_MOMENTS, _BY_STANDARD, _statistic("u"), _RISK)
    form.status(fits_its_rows, *map(Check.of, calls), points=20)
    beside_the_paper(
        form,
        ("mean", "sd", "R", "district", "cov"),
        f"SUM(in_maxima)={sum(filter(None, records.KOLOMNA))}",
        Beside(
            "记录的均值",
            96.44,
            "INDEX(SNOW_FIT(in_maxima),3,2)",
            "原文表 2 的 41 个数得不出它所给的均值和标准差",
        ),
        Beside("R 年一遇值，由所填的矩", 178.66, _FROM_MOMENTS, "原文的中间值经过舍入"),
        Beside("R 年一遇值，由记录的矩", 178.66, _FROM_RECORD, "同第一行"),
        Beside("雪区的均值", 99, _statistic("mean")),
        Beside("雪区的标准差", 39.6, _statistic("sd")),
        Beside("雪区的 a", 0.032, _statistic("a"), number_format="0.0000"),
        Beside("雪区的 u", 80.96, _statistic("u"), "原文由舍入后的 a 求 u"),
        Beside("雪区的 β", 2.044, _statistic("beta"), number_format="0.000"),
    )
    form.figure(_chart(form), 165, "台站的记录，与只凭雪区得到的分布")
    form.paragraph(_statistic("u").working_without(FOR_COMPARISON), 104, font_size=8)
    conclusion = sentence(
        "{R} 年一遇值：由所填的矩为 {typed}；“数据”页的记录按矩法为 {paper}，按附录 B 为 {standard}。"
        "{years} 年内至少超越一次的概率为 {risk}。",
        R="in_R",
        typed=figure(_FROM_MOMENTS, 1),
        paper=figure(_FROM_RECORD, 1),
        standard=figure(_BY_STANDARD, 1),
        years="in_years",
        risk=figure(_RISK, 2),
    )
    form.conclusion(conclusion, 32)


def _chart(form: Form) -> Chart:
    book = form.book
    chart = charts.plot(book, "重现期（年）", "kg/m²", log_base=10, min=1, max=200)
    observed = form.array(Call("SNOW_PLOT_POINTS", "in_maxima"), 202, len(POINT_COLUMNS))
    charts.trace(book, chart, "观测值", observed, (0, 1), dots=True)
    periods = book.backstage.column(_CHARTED_PERIODS)
    for name, moments in (
        ("由所填的矩", "in_mean,in_sd"),
        ("只凭雪区", f"{_statistic('mean')},{_statistic('sd')}"),
    ):
        calls = (
            f"=IFERROR(SNOW_GUMBEL_MOMENTS({moments},{periods.cell(row)}),0)" for row in range(periods.height)
        )
        charts.curve(chart, name, periods, book.backstage.column(list(calls)))
    return chart
