"""station.xlsx: from a station's record to the basic snow pressure, by Appendix B."""

from xlsnow.core.db23.drifts import SNOW_UNIT_WEIGHT
from xlsnow.core.extremes.homogeneity import HOMOGENEITY_COLUMNS
from xlsnow.core.extremes.interval import LEVEL
from xlsnow.core.extremes.maxima import FEWEST_WINTERS
from xlsnow.core.extremes.models import FIT_COLUMNS, POINT_COLUMNS
from xlsnow.core.extremes.winters import COVERAGE, WINTER_COLUMNS
from xlsnow.functions.reading.numbers import FACTOR, UNIT_WEIGHT, YEARS
from xlsnow.functions.reading.observations import SNOW_UNIT
from xlsnow.sheets import charts, records
from xlsnow.sheets.backstage import Block
from xlsnow.sheets.book import RED
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import BLANK, Call, figure, only_if, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import FITTED, NUMBER, Column
from xlsnow.sheets.templates.design_inputs import city_list, labelled
from xlsnow.sheets.templates.station.neighbours import neighbours_sheet
from xlsnow.sheets.templates.station.pasting import MOST_ROWS, WINTERS, paste_sheet
from xlsnow.sheets.templates.station.workings import Working, working_of

__all__ = ["MOST_ROWS", "MOST_WINTERS", "TITLE", "build"]

TITLE = "基本雪压统计计算书"
MOST_WINTERS = 200

_PRINTED_WINTERS = 100
_SAMPLE = "sample"
_HOMOGENEITY = Call("SNOW_HOMOGENEITY", _SAMPLE)
_HAS_CITY = 'in_city<>""'
_TOO_FEW = f"可用的冬季只有 {{n}} 个，B.3 规定不应少于 {FEWEST_WINTERS} 年。各冬季的取舍见第 3 页。"


def build() -> bytes:
    book = Template(TITLE)
    form = Form(book, "计算书", TITLE, "依据《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026 附录 B。")
    is_read = paste_sheet(book)
    winters = form.array(WINTERS, MOST_WINTERS + 2, len(WINTER_COLUMNS))
    book.name_formula(_SAMPLE, winters.column(WINTER_COLUMNS.index("采用值"), first=1))
    calls = (WINTERS, _pressure("in_R"), _HOMOGENEITY)
    with form.on_screen():
        _inputs(form)
        form.status(
            *is_read,
            Check(f'{winters.cell(MOST_WINTERS + 1)}<>""', f'"本计算书最多统计 {MOST_WINTERS} 个冬季。"'),
            Check(f"COUNT({_SAMPLE})<{FEWEST_WINTERS}", sentence(_TOO_FEW, n=f"COUNT({_SAMPLE})")),
            Check.of(_converted(0)),
            Check.of(_pressure("in_R")),
            Check.of(_interval(100), is_table=True),
            Check.of(Call("SNOW_CITY_S0", "in_city"), when=_HAS_CITY),
            doubted=calls,
        )
    of_winters, of_pressure, of_homogeneity = workings = [working_of(book, call) for call in calls]
    _record(form)
    _results(form)
    typed = 'IF(in_doubts="","","注："&in_doubts&CHAR(10))'
    form.notes("&".join([typed, *(each.notes for each in workings)]), 195)
    form.new_page()
    _fits(form, of_pressure, of_homogeneity)
    form.new_page()
    _winters(form, winters, of_winters)
    neighbours_sheet(book)
    return book.content()


def _pressure(R: object) -> Call:
    return Call("SNOW_S0", f"{_SAMPLE},{R},in_unit,in_gamma")


def _interval(R: object) -> Call:
    return Call("SNOW_XR_INTERVAL", f"{_SAMPLE},{R},in_level")


def _converted(expression: object) -> Call:
    return Call("SNOW_TO_PRESSURE", f"{expression},in_unit,in_gamma")


def _inputs(form: Form) -> None:
    form.signature()
    form.band("观测记录（数据粘贴在“数据”页；没有记录时用“邻近台站”页）")
    form.put(0, 1, "来源", "heading")
    form.entry(1, 11, Input("source", "来源", example=records.KOLOMNA_SOURCE), align="left", font_size=8)
    form.advance(36)
    form.put(0, 1, "存疑之处", "heading")
    form.entry(1, 11, Input("doubts", "存疑之处"), align="left", font_size=8, font_color=RED[0])
    form.advance(26)
    form.inputs(
        Input("unit", "数值的单位", SNOW_UNIT, "毫米水当量", "米、厘米、毫米、英寸指雪深。换了数据务必重选"),
        Input("gamma", "积雪重度", UNIT_WEIGHT, SNOW_UNIT_WEIGHT, "只用于雪深（B.2）"),
        Input("coverage", "12～3 月应有观测的比例", FACTOR, COVERAGE, "只用于逐日、逐月的记录"),
        Input("R", "重现期", YEARS, 50, "基本雪压取 50 年"),
        Input("level", "置信水平", FACTOR, LEVEL, "0.5～0.99"),
        labelled("city", "哈尔滨", "用来对比的表 B.3 地点，可留空", city_list(form.book)),
    )


def _record(form: Form) -> None:
    """The unit weight is printed only if the result depends on it."""
    weights = (Call("SNOW_TO_PRESSURE", f"1,in_unit,{gamma}") for gamma in (1, 2))
    gamma = f"IF(N(in_gamma)=0,{SNOW_UNIT_WEIGHT},in_gamma)"
    of_depths = sentence(
        "数值为雪深，单位{unit}，按积雪重度 {gamma} kN/m³ 换算（B.2）。", unit="in_unit", gamma=gamma
    )
    of_weights = sentence("数值的单位为{unit}。", unit="in_unit")
    source = 'IF(in_source="","",in_source&CHAR(10))'
    form.band("观测记录")
    units = f"IF({'='.join(map(str, weights))},{of_weights},{of_depths})"
    form.paragraph(form.once_complete(f"{source}&{units}"), 52, font_size=8, border=0)


def _results(form: Form) -> None:
    form.band("雪压（kN/m²），取两种分布的高值（B.4）")
    headings = (
        ("重现期", 1),
        ("极值 I 型", 2),
        ("对数正态", 2),
        ("采用值", 2),
        ('=IF(N(in_level)=0,"",ROUND(100*in_level,1)&"% ")&"置信区间"', 3),
        (only_if(_HAS_CITY, '"表 B.3（"&in_city&"）"'), 2),
    )
    form.headings(*headings)
    for R in (10, 50, 100):
        bounds = (figure(_converted(f"INDEX({_interval(R)},1,{index})")) for index in (1, 2))
        cells = (
            _converted(Call("SNOW_GUMBEL_XR", f"{_SAMPLE},{R}")),
            _converted(Call("SNOW_LOGNORMAL_XR", f"{_SAMPLE},{R}")),
            _pressure(R),
            '&"～"&'.join(bounds),
            f"IF({_HAS_CITY},SNOW_CITY_S0(in_city,{R}),{BLANK})",
        )
        form.put(0, 1, f"{R} 年", "cell")
        column = 1
        for (heading, span), cell in zip(headings[1:], cells, strict=True):
            form.put(
                column,
                span,
                form.once_complete(cell),
                "result" if heading == "采用值" else "cell",
                num_format="0.000",
            )
            column += span
        form.advance()
    form.advance(4)
    points = form.array(Call("SNOW_PLOT_POINTS", _SAMPLE), MOST_WINTERS + 2, len(POINT_COLUMNS))
    chart = charts.plot(form.book, "重现期（年）", "雪压或雪深（记录的单位）", log_base=10, min=1, max=200)
    for index, name in enumerate(POINT_COLUMNS[1:], start=1):
        charts.trace(form.book, chart, name, points, (0, index), dots=index == 1)
    form.figure(chart, 216, "观测值和两种分布的重现期曲线")
    gumbel, lognormal = (Call(f"SNOW_{model}_XR", f"{_SAMPLE},in_R") for model in ("GUMBEL", "LOGNORMAL"))
    sentences = sentence(
        "由 {n} 个冬季统计，{R} 年重现期的雪压为 {pressure} kN/m²，由{model}分布控制。"
        "表 B.3 已列的地点仍应按表采用（6.2）。\n（由 xlsnow {version} 计算）",
        n=f"COUNT({_SAMPLE})",
        R="IF(N(in_R)=0,50,in_R)",
        pressure=figure(_pressure("in_R")),
        model=f'IF({gumbel}>={lognormal},"极值 I 型","对数正态")',
        version=Call("SNOW_VERSION"),
    )
    form.conclusion(sentences, 64)


def _fits(form: Form, of_pressure: Working, of_homogeneity: Working) -> None:
    form.band("计算过程（样本和分布参数用记录的单位）", _pressure("in_R"))
    form.paragraph(f"={of_pressure.steps}", 300, border=0)
    fit = Call("SNOW_FIT", f"{_SAMPLE},in_R")
    form.band("两种分布的比较", fit)
    source = form.array(fit, 20, len(FIT_COLUMNS))
    form.table(source, [Column(4, 0), _FourFigures(4, 1), _FourFigures(4, 2)], 16, rows=11)
    form.band("均一性（B.3）", _HOMOGENEITY)
    source = form.book.backstage.array(_HOMOGENEITY, 3, len(HOMOGENEITY_COLUMNS))
    form.table(source, [Column(4, 0), _FourFigures(2, 1), Column(2, 2, NUMBER), Column(4, 3)], 16)
    form.paragraph(f"={of_homogeneity.steps}", 80, font_size=8, border=0)


class _FourFigures(Column):
    def formula(self, cell: str) -> str:
        decimals = "-".join(["7", *(f"IF(ABS({cell})<{10.0**power:g},0,1)" for power in range(-3, 4))])
        return f'=IF({cell}="",{BLANK},IF(ISNUMBER({cell}),ROUND({cell},{decimals}),{cell}))'


def _winters(form: Form, winters: Block, working: Working) -> None:
    form.band("各冬季（以起始年份命名；记录的单位）")
    form.paragraph(f"={working.steps}", 32, font_size=8, border=0)
    columns = [*(Column(1, index, FITTED) for index in range(4)), Column(2, 5, FITTED)]
    form.table(winters, columns, 13.7, 2, _PRINTED_WINTERS)
    more = '"其余的冬季也已参加统计，见隐藏的工作表“表格函数”。"'
    form.paragraph(only_if(f'{winters.cell(_PRINTED_WINTERS + 1)}<>""', more), 15, "hint")
