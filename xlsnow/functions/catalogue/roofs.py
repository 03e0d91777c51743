"""Whole roofs: table 2, 7.2 and the load chain."""

from dataclasses import replace
from typing import Any

from xlsnow.core.canvas import DRAWING_COLUMNS
from xlsnow.core.db23.conditions import CONDITION_COLUMNS, conditions
from xlsnow.core.db23.design import STEP_COLUMNS, DesignInputs, DesignItem, design
from xlsnow.core.db23.roofs import purlins, values
from xlsnow.core.db23.roofs.cases import Member
from xlsnow.core.db23.roofs.description import MEANINGS, Roof, roof_needs, roof_unused
from xlsnow.core.db23.roofs.diagram import roof_diagram
from xlsnow.core.db23.roofs.sketch import roof_sketch
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text
from xlsnow.functions.catalogue.loads import COMBINATION
from xlsnow.functions.definition import Argument, Function, Topic
from xlsnow.functions.reading.keywords import YES_NO, Keyword
from xlsnow.functions.reading.numbers import LENGTH, POSITION, PRESSURE
from xlsnow.functions.reading.roofs import CASE, DESIGN, FIELDS, POSITIONS, ROOF, ROOF_SHAPE, Positions
from xlsnow.functions.tables import ROWS, fitted, tabular

_ROOF = Argument("roof", ROOF, Text("屋面的类别和尺寸", "the roof's type and dimensions"))
_SHAPE = Argument("roof", ROOF_SHAPE, Text("屋面，尺寸可以不全", "the roof; dimensions may be missing"))
_CASE = Argument(
    "case", CASE, Text("工况，省略时取各工况的最大值", "the case, or else the largest of all"), None
)
_CS = Argument("cs", PRESSURE, Text("已乘各调整系数的雪压", "the pressure with all its factors"))
_POSITIONS = Text("各檩条距左端的水平距离", "each purlin's distance from the left edge, on plan")
_MEMBER = Keyword[Member](
    {
        "purlin": ("檩条", "屋面板", "屋面板和檩条"),
        "main": ("主体结构", "屋面主体结构", "屋架"),
        "frame": ("框架", "柱", "框架和柱"),
    }
)
_ITEM = Keyword(
    {
        "s0": ("基本雪压",),
        "R": ("重现期",),
        "s": ("设计采用的雪压", "雪压"),
        "c": ("综合调整系数", "调整系数"),
        "cs": ("调整后的雪压",),
        "sensitive": ("是否敏感", "敏感", "雪荷载敏感结构"),
        "amplify": ("雪荷载放大系数", "放大系数"),
        "mu_max": ("各工况的最大系数", "最大分布系数"),
        "sk_uniform": ("均布雪荷载标准值",),
        "sk_max": ("最大雪荷载标准值",),
        "sd_max": ("最大雪荷载设计值",),
        "eave": ("屋檐悬挂雪冰荷载", "悬挂雪冰荷载"),
        **COMBINATION.spellings,
        "combinations": ("组合表",),
        "steps": ("计算过程",),
        "sk_steps": ("标准值的计算过程",),
        "sk_sliding": ("无挡雪装置时的最大标准值",),
        "steepest": ("最陡的坡度",),
        "drift_length": ("堆积宽度",),
    },
    summary=Text(
        "如 s0、R、s、cs、mu_max、sk_max、sd_max、eave、basic，全部写法见函数参考",
        "such as s0, R, s, cs, mu_max, sk_max, sd_max, eave or basic; the reference lists all",
    ),
)
_LABEL = Keyword(
    {label: FIELDS[label].spellings for label in MEANINGS},
    summary=Text("如 l、alpha、h", "such as l, alpha or h"),
)
_DIAGRAM_CS = Text("调整后的雪压；填了就画荷载，不画 μ", "the adjusted pressure, to draw the loads and not μ")
_STEP = '"type=高低屋面;h=3;b1=12;b2=9"'


def _given(positions: Positions) -> list[float]:
    return [x for row in positions for x in row if x is not None]


def _line_loads(roof: Roof, cs: float, positions: Positions, case: str | None) -> Result[Any]:
    """The loads stand where their positions stood."""
    result: Result[Any] = purlins.roof_line_loads(roof, cs, _given(positions), case)
    loads = iter(result.value)
    grid = tuple(tuple("" if x is None else next(loads) for x in row) for row in positions)
    return replace(result, value=grid[0][0] if len(grid) == len(grid[0]) == 1 else grid)


def _purlins(
    roof: Roof, cs: float, spacing: float | None, positions: Positions | None, rows: float | None, brief: bool
) -> Result[Table]:
    result = purlins.roof_purlins(roof, cs, spacing, _given(positions) if positions else None)
    if brief or (rows is not None and len(result.value.rows) >= rows):
        result = replace(result, value=purlins.condensed(result.value))
    return fitted(result, rows)


def _design(inputs: DesignInputs, item: DesignItem | None, rows: float | None) -> Result[Any]:
    result = design(inputs, item)
    return fitted(result, rows) if isinstance(result.value, Table) else result


TOPIC = Topic(
    Text("整个屋面", "Whole roofs"),
    (
        Function(
            "SNOW_DESIGN",
            _design,
            Text(
                "从场地到雪荷载设计值的整个计算：逐步的表格，或其中的一项",
                "The whole calculation from site to design load: a table of steps, or one item",
            ),
            (
                Argument("inputs", DESIGN, Text("屋面、场地和荷载", "the roof, its site and its loads")),
                Argument("item", _ITEM, Text("只取这一项", "the one item wanted"), None),
                ROWS,
            ),
            example='"city=哈尔滨;dead=0.3;type=双坡;l=24;alpha=1:10"',
            columns=STEP_COLUMNS,
        ),
        Function(
            "SNOW_CONDITIONS",
            tabular(conditions),
            Text("计算所用到的输入，每项一行；用不到的不列", "The inputs that a design uses, a row for each"),
            (
                Argument("inputs", DESIGN, Text("屋面、场地和荷载", "the roof, its site and its loads")),
                Argument(
                    "characteristic",
                    YES_NO,
                    Text("只列标准值用到的，不列荷载组合的", "only those of the characteristic load"),
                    False,
                ),
                ROWS,
            ),
            example='"city=哈尔滨;dead=0.3;type=双坡;l=24;alpha=1:10"',
            columns=CONDITION_COLUMNS,
        ),
        Function(
            "SNOW_ROOF_CASES",
            tabular(values.roof_cases),
            Text(
                "屋面的全部积雪分布工况，逐段列出，表 2、7.2",
                "Every load case of a roof, a row for each segment, table 2 and 7.2",
            ),
            (_ROOF, Argument("member", _MEMBER, Text("构件的种类", "the kind of member"), "main"), ROWS),
            example=f'{_STEP},"檩条"',
            columns=values.SEGMENT_COLUMNS,
        ),
        Function(
            "SNOW_ROOF_SUMMARY",
            tabular(values.roof_summary),
            Text("屋面的全部积雪分布工况，每个一行", "Every load case of a roof, a row for each"),
            (_ROOF, ROWS),
            example='"type=单坡;l=9;alpha=30"',
            columns=values.SUMMARY_COLUMNS,
        ),
        Function(
            "SNOW_ROOF_MU",
            values.roof_mu,
            Text(
                "屋面上某点的积雪分布系数 μ；突变处取较大的一侧",
                "μ at a point of a roof; at a jump, the larger",
            ),
            (
                _ROOF,
                Argument("x", POSITION, Text("距左端的水平距离", "the distance from the left edge, on plan")),
                _CASE,
                Argument(
                    "y",
                    POSITION,
                    Text("球形屋面上距 x 轴的距离", "on a dome, the distance off the x axis"),
                    0,
                ),
            ),
            example=f'{_STEP},15,"不均匀分布1"',
        ),
        Function(
            "SNOW_ROOF_TOTAL",
            values.roof_total,
            Text("沿屋面全宽的 ∫μdx（m）", "The integral ∫μdx over the whole roof (m)"),
            (_ROOF, _CASE),
            example=_STEP,
        ),
        Function(
            "SNOW_ROOF_LINE_LOADS",
            _line_loads,
            Text(
                "各檩条上的雪荷载（kN/m）；省略工况时各取最不利的（不含半跨），7.2",
                "The snow load on each purlin (kN/m); with no case, each one's worst but for half spans, 7.2",
            ),
            (_ROOF, _CS, Argument("positions", POSITIONS, _POSITIONS), _CASE),
            example=f"{_STEP},0.6,{{0;6;12;12;15;21}}",
        ),
        Function(
            "SNOW_ROOF_PURLINS",
            _purlins,
            Text(
                "檩条荷载表：按间距或所填的位置，列出负担范围、控制工况和线荷载，7.2",
                "A table of purlins, at a spacing or at given positions: strip, worst case and load, 7.2",
            ),
            (
                _ROOF,
                _CS,
                Argument(
                    "spacing", LENGTH, Text("水平间距；有 positions 时不用", "the spacing on plan"), None
                ),
                Argument("positions", POSITIONS, _POSITIONS, None),
                ROWS,
                Argument(
                    "brief",
                    YES_NO,
                    Text("荷载相同的相邻檩条总是合为一行", "equal neighbours always share a row"),
                    False,
                ),
            ),
            example=f"{_STEP},0.6,4.5",
            columns=purlins.PURLIN_COLUMNS,
        ),
        Function(
            "SNOW_ROOF_NEEDS",
            roof_needs,
            Text(
                "这类屋面是否用到某个尺寸：必填、二选一、可选或不用",
                "Whether a type reads a label: 必填 (must), 二选一 (one of two), 可选 (may) or 不用 (no)",
            ),
            (_SHAPE, Argument("label", _LABEL, Text("尺寸的名称", "the dimension's label"))),
            example='"type=拱形","f"',
        ),
        Function(
            "SNOW_ROOF_UNUSED",
            roof_unused,
            Text(
                "填了而这类屋面用不到的尺寸；没有时为空文本",
                "The dimensions that are given and that the type does not use; empty text if none is",
            ),
            (_SHAPE,),
            example='"type=双坡;l=24;alpha=5;h=1.5"',
        ),
        Function(
            "SNOW_ROOF_SKETCH",
            roof_sketch,
            Text(
                "尺寸示意图的坐标，供计算书的散点图使用", "Points of a sketch of the dimensions, for a chart"
            ),
            (_SHAPE,),
            example='"type=拱形"',
            columns=DRAWING_COLUMNS,
        ),
        Function(
            "SNOW_ROOF_DIAGRAM",
            roof_diagram,
            Text("积雪分布图的坐标，供计算书的散点图使用", "Points of a diagram of every case, for a chart"),
            (_ROOF, replace(_CS, meaning=_DIAGRAM_CS, default=None)),
            example=_STEP,
            columns=DRAWING_COLUMNS,
        ),
    ),
)
