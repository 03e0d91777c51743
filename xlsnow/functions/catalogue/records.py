"""Station records: Appendix B."""

from dataclasses import replace

from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.extremes import homogeneity, interval, models, winters
from xlsnow.core.extremes.governing import s0
from xlsnow.core.extremes.gumbel import gumbel_xr
from xlsnow.core.extremes.lognormal import lognormal_xr
from xlsnow.core.extremes.pressure import SnowUnit, is_depth, to_pressure
from xlsnow.core.extremes.table_b1 import gumbel_c
from xlsnow.core.extremes.winters import When
from xlsnow.core.limits import wrong_kind
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text
from xlsnow.functions.catalogue.coefficients import SNOW_WEIGHT
from xlsnow.functions.definition import Argument, Function, Topic
from xlsnow.functions.reading.keywords import Keyword
from xlsnow.functions.reading.numbers import FACTOR, NUMBER, YEARS
from xlsnow.functions.reading.observations import OBSERVATION, SAMPLE, SNOW_UNIT, Observation
from xlsnow.functions.reading.pasted import PASTED_TABLE, table_max
from xlsnow.functions.reading.series import DATES, VALUES, as_meant, paired
from xlsnow.functions.tables import ROWS, tabular

MAXIMA = Argument("sample", SAMPLE, Text("年最大雪压或雪深，至少 10 年", "at least 10 annual maxima"))
PERIOD = Argument("R", YEARS, Text("重现期，大于 1", "the return period, above 1"), BASIC_PERIOD)
DAILY_VALUES = Argument("values", VALUES, Text("雪压或雪深", "the pressures or depths"))
_COVERAGE = Argument(
    "coverage",
    FACTOR,
    Text("12～3 月中至少应有观测的日数比例", "the least share of December to March to be observed"),
    winters.COVERAGE,
    zero_is_value=True,
)
_COEFFICIENT_METHODS = {
    "table": ("查表",),
    "printed": ("印刷值", "原表"),
    "exact": ("精确值", "精确", "定义"),
    "moments": ("矩法",),
}
EXAMPLE_SAMPLE = "{12,18,9,25,14,31,11,16,20,13}"


def _to_pressure(value: Observation, unit: SnowUnit, gamma: float) -> Result[float]:
    """A value typed with its own unit, "300mm", keeps it, if that measures the same thing as `unit`."""
    own_unit = value.unit or unit
    if is_depth(own_unit) != is_depth(unit):
        allowed = Text("单位与 unit = {unit} 不符", "its unit contradicts unit = {unit}", unit=unit)
        raise wrong_kind("value", f"{value.value:g} {own_unit}", allowed)
    return to_pressure(value.value, own_unit, gamma)


def _annual_max(dates: list[When | None], values: list[float | None], coverage: float) -> Result[Table]:
    notes: list[Text] = []
    whens, amounts = paired(dates, values)
    result = winters.annual_max(as_meant(whens, notes), amounts, coverage)
    return replace(result, notes=(*notes, *result.notes))


TOPIC = Topic(
    Text("台站记录（附录 B）", "Station records (Appendix B)"),
    (
        Function(
            "SNOW_TO_PRESSURE",
            _to_pressure,
            Text(
                "把雪深、水当量或雪重换算为雪压（kN/m²），B.2",
                "A depth, water equivalent or weight of snow as a pressure (kN/m²), B.2",
            ),
            (
                Argument("value", OBSERVATION, Text("观测值", "the observation")),
                Argument("unit", SNOW_UNIT, Text("观测值的单位", "its unit")),
                SNOW_WEIGHT,
            ),
            example='30,"cm"',
        ),
        Function(
            "SNOW_ANNUAL_MAX",
            tabular(_annual_max),
            Text(
                "由逐日记录或月最大值求各冬季的最大值，并说明取舍，B.3",
                "Each winter's maximum from daily or monthly values, and why it is kept or dropped, B.3",
            ),
            (
                Argument(
                    "dates",
                    DATES,
                    Text(
                        "日期或月份，顺序不限；已是年最大值时填年份",
                        "the dates or months in any order, or the years of annual maxima",
                    ),
                ),
                DAILY_VALUES,
                _COVERAGE,
                ROWS,
            ),
            example='{"2001-1-5";"2001-2-1";"2001-12-9"},{12;30;8},0',
            columns=winters.WINTER_COLUMNS,
        ),
        Function(
            "SNOW_TABLE_MAX",
            tabular(table_max),
            Text(
                "由气象部门的整张表求各冬季的最大值，并说明取舍，B.3",
                "Each winter's maximum from a bureau's whole table, and why it is kept or dropped, B.3",
            ),
            (
                Argument("table", PASTED_TABLE, Text("连同标题和表头的整张表", "the table with its heading")),
                _COVERAGE,
                Argument(
                    "unit",
                    SNOW_UNIT,
                    Text("核对用的单位，与表中注明的不符时拒绝", "a unit that the table must not contradict"),
                    None,
                ),
                ROWS,
            ),
            example='{"最大雪深","12月","1月","2月","3月";"2000-2001",9,12,30,4;"2001-2002",8,15,11,0}',
            columns=winters.WINTER_COLUMNS,
        ),
        Function(
            "SNOW_GUMBEL_XR",
            gumbel_xr,
            Text(
                "极值 I 型分布的 R 年一遇值（与样本同单位），式(B.8)",
                "The R-year value by the Gumbel model (in the sample's unit), formula (B.8)",
            ),
            (
                MAXIMA,
                PERIOD,
                Argument(
                    "method",
                    Keyword({**_COEFFICIENT_METHODS, "mle": ("极大似然", "极大似然法", "最大似然")}),
                    Text("参数估计的方法", "how to fit"),
                    "table",
                ),
            ),
            example=f"{EXAMPLE_SAMPLE},50",
        ),
        Function(
            "SNOW_LOGNORMAL_XR",
            lognormal_xr,
            Text(
                "对数正态分布的 R 年一遇值（与样本同单位），式(B.9)",
                "The R-year value by the lognormal model (in the sample's unit), formula (B.9)",
            ),
            (MAXIMA, PERIOD),
            example=f"{EXAMPLE_SAMPLE},50",
        ),
        Function(
            "SNOW_S0",
            s0,
            Text(
                "两种分布的高值，B.4；给出 unit 时为 kN/m²，否则与样本同单位",
                "The higher of the two models, B.4; in kN/m² if unit is given, else in the sample's unit",
            ),
            (
                MAXIMA,
                PERIOD,
                Argument("unit", SNOW_UNIT, Text("样本的单位", "the sample's unit"), None),
                SNOW_WEIGHT,
            ),
            example=f'{EXAMPLE_SAMPLE},50,"cm"',
        ),
        Function(
            "SNOW_GUMBEL_C",
            gumbel_c,
            Text("系数 C1 和 C2（一行两格），表 B.1", "The coefficients C1 and C2, as a row, table B.1"),
            (
                Argument("n", NUMBER, Text("样本的年数，不少于 10", "the number of winters, at least 10")),
                Argument(
                    "method", Keyword(_COEFFICIENT_METHODS), Text("取值的方法", "which values"), "table"
                ),
            ),
            example="15",
        ),
        Function(
            "SNOW_FIT",
            tabular(models.fit),
            Text(
                "两种分布的参数、R 年一遇值、拟合优度和控制者，B.4～B.7",
                "Both models' parameters, R-year values and goodness of fit, and which governs, B.4 to B.7",
            ),
            (MAXIMA, PERIOD, ROWS),
            example=EXAMPLE_SAMPLE,
            columns=models.FIT_COLUMNS,
        ),
        Function(
            "SNOW_XR_INTERVAL",
            interval.xr_interval,
            Text(
                "SNOW_S0 的置信区间（一行两格，与样本同单位），每次重算都相同",
                "Bootstrap bounds of SNOW_S0, as a row in the sample's unit; the same every time",
            ),
            (
                MAXIMA,
                PERIOD,
                Argument(
                    "level", FACTOR, Text("置信水平，0.5～0.99", "the level, 0.5 to 0.99"), interval.LEVEL
                ),
            ),
            example=EXAMPLE_SAMPLE,
        ),
        Function(
            "SNOW_EVENT_PERIOD",
            models.event_period,
            Text(
                "某次积雪的重现期（年），即 SNOW_S0 等于 s 时的 R",
                "The return period (years) at which SNOW_S0 is s",
            ),
            (
                MAXIMA,
                Argument("s", NUMBER, Text("雪压或雪深，与样本同单位", "the event, in the sample's unit")),
            ),
            example=f"{EXAMPLE_SAMPLE},35",
        ),
        Function(
            "SNOW_HOMOGENEITY",
            homogeneity.homogeneity,
            Text(
                "均一性：Mann-Kendall 趋势检验和 Pettitt 突变检验，B.3",
                "Mann-Kendall's test for a trend and Pettitt's for a break, B.3",
            ),
            (MAXIMA,),
            example=EXAMPLE_SAMPLE,
            columns=homogeneity.HOMOGENEITY_COLUMNS,
        ),
        Function(
            "SNOW_PLOT_POINTS",
            tabular(models.plot_points),
            Text(
                "重现期图的观测点和两条拟合曲线", "The points and both fitted curves of a return-period chart"
            ),
            (MAXIMA, ROWS),
            example=EXAMPLE_SAMPLE,
            columns=models.POINT_COLUMNS,
        ),
    ),
)
