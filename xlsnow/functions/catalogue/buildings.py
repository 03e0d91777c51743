"""Whole buildings: every step, parapet and valley, in both directions."""

from xlsnow.core.canvas import DRAWING_COLUMNS
from xlsnow.core.db23.buildings import drawings, frames, listings, purlins, tables, values
from xlsnow.core.db23.buildings.description import Conditions, Part
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text
from xlsnow.functions.definition import Argument, Function, Topic
from xlsnow.functions.reading.buildings import BUILDING, PART_NAME, SITE
from xlsnow.functions.reading.keywords import YES_NO, Keyword
from xlsnow.functions.reading.numbers import LENGTH, POSITION
from xlsnow.functions.reading.roofs import CASE
from xlsnow.functions.tables import ROWS, fitted, tabular

_WHOLE = (
    Argument("building", BUILDING, Text("建筑的各个屋面", "the building's parts")),
    Argument(
        "site",
        SITE,
        Text("各屋面共用的地点、荷载等条件", "the place, loads and all else that the parts share"),
    ),
)
_CASE = Argument(
    "case", CASE, Text("工况，省略时取各工况的最大值", "the case, or else the largest of all"), None
)
_STRIP = (
    Argument("from", POSITION, Text("负担条带一侧的坐标", "where the strip that it carries starts")),
    Argument("to", POSITION, Text("负担条带另一侧的坐标", "where that strip ends")),
    Argument(
        "along",
        Keyword[frames.Along]({"x": ("沿 x", "x向"), "y": ("沿 y", "y向")}),
        Text(
            "框架的方向；沿 x 时条带为 y 的范围", "the way the frame runs; along x, the strip is a range of y"
        ),
        "x",
    ),
)
_BRIEF = Argument(
    "brief",
    YES_NO,
    Text(
        "略去没有荷载的区段，合并荷载相同的邻段，与前面相同的工况只占一行",
        "leave out unloaded stretches, join equal ones, and give a repeated case one row",
    ),
    False,
)
_PARTS = "名称=主楼;type=平屋面;l=12;长度=30;标高=8|名称=附房;type=平屋面;l=9;长度=30;标高=5"
_EXAMPLE = f'"{_PARTS}","city=哈尔滨;dead=5"'


def _coordinate(name: str, zh: str, en: str) -> Argument:
    return Argument(name, POSITION, Text(zh, en))


def _frame(
    building: tuple[Part, ...],
    site: Conditions,
    start: float,
    end: float,
    along: frames.Along,
    rows: float | None,
    brief: bool,
) -> Result[Table]:
    return fitted(frames.building_frame(building, site, start, end, along, brief), rows)


TOPIC = Topic(
    Text("整栋建筑", "Whole buildings"),
    (
        Function(
            "SNOW_BUILDING_LOAD",
            values.building_load,
            Text(
                "建筑上某点的雪荷载标准值（kN/m²）；突变处取较大的一侧",
                "The characteristic snow load at a point of a building (kN/m²); at a jump, the larger",
            ),
            (
                *_WHOLE,
                _coordinate("x", "点的 x 坐标", "the point's x"),
                _coordinate("y", "点的 y 坐标", "its y"),
                _CASE,
            ),
            example=f"{_EXAMPLE},15,10",
        ),
        Function(
            "SNOW_BUILDING_FORCE",
            values.building_force,
            Text(
                "一个矩形范围内雪荷载标准值的合力（kN），如节点或构件的负担面积",
                "The characteristic force on a rectangle (kN), such as a node's or a member's share",
            ),
            (
                *_WHOLE,
                _coordinate("x1", "矩形左边的 x 坐标", "the x of its left side"),
                _coordinate("x2", "右边的 x 坐标", "the x of its right side"),
                _coordinate("y1", "前边的 y 坐标", "the y of its front"),
                _coordinate("y2", "后边的 y 坐标", "the y of its back"),
                _CASE,
            ),
            example=f"{_EXAMPLE},12,18,6,12",
        ),
        Function(
            "SNOW_BUILDING_DRIFTS",
            tabular(tables.building_drifts),
            Text(
                "建筑上的全部积雪堆积，每处一行：高低跨、凸起物、女儿墙和天沟",
                "Every accumulation on a building, a row for each: steps, projections, parapets and valleys",
            ),
            (*_WHOLE, ROWS),
            example=_EXAMPLE,
            columns=tables.DRIFT_COLUMNS,
        ),
        Function(
            "SNOW_BUILDING_PARTS",
            tabular(tables.building_parts),
            Text(
                "各屋面的重现期、调整后的雪压 cs、放大系数 S 和最大荷载",
                "Each part's return period, adjusted pressure cs, factor S and largest loads",
            ),
            (*_WHOLE, ROWS),
            example=_EXAMPLE,
            columns=tables.PART_COLUMNS,
        ),
        Function(
            "SNOW_BUILDING_FRAME",
            _frame,
            Text(
                "一榀框架上各工况的雪荷载标准值，逐段列为梯形荷载（kN/m）；S 另列，未乘入",
                "Each case on a frame, as trapezoids (kN/m); S is listed beside them, not multiplied in",
            ),
            (*_WHOLE, *_STRIP, ROWS, _BRIEF),
            example=f"{_EXAMPLE},6,12",
            columns=frames.FRAME_COLUMNS,
        ),
        Function(
            "SNOW_BUILDING_PURLINS",
            tabular(purlins.building_purlins),
            Text(
                "一个屋面的檩条荷载（kN/m）：长度中部的、最大的及其位置、两端的，7.2",
                "One part's purlins (kN/m): at mid-length, the largest and where it is, and at the ends, 7.2",
            ),
            (
                *_WHOLE,
                Argument("part", PART_NAME, Text("屋面的名称", "the part's name")),
                Argument("spacing", LENGTH, Text("檩条的水平间距", "the purlins' spacing on plan")),
                ROWS,
            ),
            example=f'{_EXAMPLE},"附房",1.5',
            columns=purlins.PURLIN_COLUMNS,
        ),
        Function(
            "SNOW_BUILDING_CONDITIONS",
            tabular(listings.building_conditions),
            Text(
                "计算所用到的输入：各屋面共同的条件，以及每个屋面的位置、尺寸和条件",
                "The inputs that are used: those that the parts share, and each part's own",
            ),
            (*_WHOLE, ROWS),
            example=_EXAMPLE,
            columns=listings.CONDITION_COLUMNS,
        ),
        Function(
            "SNOW_BUILDING_WORKINGS",
            tabular(listings.building_workings),
            Text(
                "各屋面的雪压和各处堆积的算式，每步一行；相同的只列一次",
                "The working of each part's pressure and each accumulation; equal ones are given once",
            ),
            (*_WHOLE, ROWS),
            example=_EXAMPLE,
            columns=listings.WORKING_COLUMNS,
        ),
        Function(
            "SNOW_BUILDING_PLAN",
            drawings.building_plan,
            Text(
                "平面图的坐标，供计算书的散点图使用", "Points of the plan with its accumulations, for a chart"
            ),
            _WHOLE,
            example=_EXAMPLE,
            columns=DRAWING_COLUMNS,
        ),
        Function(
            "SNOW_BUILDING_SECTION",
            drawings.building_section,
            Text(
                "框架荷载图的坐标，供计算书的散点图使用",
                "Points of a diagram of each case on a frame, for a chart",
            ),
            (*_WHOLE, *_STRIP),
            example=f"{_EXAMPLE},6,12",
            columns=DRAWING_COLUMNS,
        ),
    ),
)
