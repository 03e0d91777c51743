"""Loads: chapters 5, 6 and 8, and Appendix A."""

from xlsnow.core.db23 import assessment, combinations, loads, local_effects
from xlsnow.core.db23.site import BASIC_PERIOD
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text
from xlsnow.functions.catalogue.coefficients import BASIC_PRESSURE, ROOF_SLOPE
from xlsnow.functions.definition import Argument, Function, Topic
from xlsnow.functions.reading.keywords import YES_NO, Keyword
from xlsnow.functions.reading.numbers import (
    EXACT_SLOPE,
    FACTOR,
    LENGTH,
    LOAD_OR_NONE,
    PRESSURE,
    UNIT_WEIGHT,
    YEARS,
)
from xlsnow.functions.reading.roofs import EXPOSURE
from xlsnow.functions.tables import ROWS, fitted

_DEAD = Argument("dead", PRESSURE, Text("屋面恒荷载标准值，含结构自重", "the dead load with the structure"))
_SITE_PRESSURE = Argument(
    "s0", PRESSURE, Text("基本雪压，山区应乘 1.2", "the basic pressure, times 1.2 in mountains")
)
_UNIFORM_LOAD = Text("均匀分布的雪荷载标准值", "the uniform snow load")
_LIFE = Argument("life", YEARS, Text("设计工作年限", "the working life"), BASIC_PERIOD)
_ZONE = Argument(
    "zone",
    Keyword(
        {
            "I": ("I区", "1", "1区", "一区"),
            "II": ("II区", "2", "2区", "二区"),
            "III": ("III区", "3", "3区", "三区"),
        }
    ),
    Text("准永久值系数分区", "the zone of the quasi-permanent factor"),
    "I",
)
_PSI_KIND = Keyword(
    {
        "c": ("组合值", "组合值系数", "组合", "ψc"),
        "f": ("频遇值", "频遇值系数", "频遇", "ψf"),
        "q": ("准永久值", "准永久值系数", "准永久", "ψq"),
    }
)
COMBINATION = Keyword(
    {
        "basic": ("基本组合", "基本"),
        "characteristic": ("标准组合", "标准"),
        "frequent": ("频遇组合", "频遇"),
        "quasi": ("准永久组合", "准永久"),
    }
)


def _combine(
    dead: float,
    sk: float,
    field: combinations.CombinationKind | None,
    live: float,
    clearing: bool,
    amplify: float,
    gamma0: float,
    life: float,
    rows: float | None,
    accessible: bool,
) -> Result[float | Table]:
    cases = combinations.combine(
        dead,
        sk,
        live=live,
        clearing=clearing,
        amplify=amplify,
        gamma0=gamma0,
        life=life,
        accessible=accessible,
    )
    return cases.governing(field) if field else fitted(cases.table(), rows)


TOPIC = Topic(
    Text("荷载", "Loads"),
    (
        Function(
            "SNOW_SK",
            loads.sk,
            Text(
                "雪荷载标准值 sk（kN/m²），5.4，含 6.3、7.3、5.8 的调整",
                "The characteristic snow load sk (kN/m²), 5.4 with 6.3, 7.3 and 5.8",
            ),
            (
                Argument("mu", FACTOR, Text("屋面积雪分布系数", "the distribution coefficient")),
                Argument(
                    "s", PRESSURE, Text("设计所用重现期的雪压", "the pressure at the design's return period")
                ),
                Argument(
                    "mountain",
                    YES_NO,
                    Text("山区且无实测资料", "a mountain site without measurements"),
                    False,
                ),
                Argument("exposure", EXPOSURE, Text("周边环境", "the surroundings"), "normal"),
                Argument(
                    "cold",
                    YES_NO,
                    Text("室温低于 0 °C 的粗糙屋面", "a rough roof over a room below 0 °C"),
                    False,
                ),
                Argument(
                    "cold_factor",
                    FACTOR,
                    Text("低温粗糙屋面的系数，1.0～1.1", "the cold roof's factor, 1.0 to 1.1"),
                    loads.COLD_FACTOR,
                ),
            ),
            example='1.25,0.5,"是"',
        ),
        Function(
            "SNOW_IS_SENSITIVE",
            loads.is_sensitive,
            Text("是否为雪荷载敏感结构，3.9", "Whether the roof is sensitive to snow, 3.9"),
            (Argument("sk", PRESSURE, _UNIFORM_LOAD), _DEAD),
            example="0.5,1",
        ),
        Function(
            "SNOW_RETURN_PERIOD",
            loads.return_period,
            Text("雪压应取的重现期（年），5.5～5.7", "The return period to design for (years), 5.5 to 5.7"),
            (
                _LIFE,
                Argument("steel", YES_NO, Text("钢结构屋面", "a steel roof"), False),
                Argument("sensitive", YES_NO, Text("雪荷载敏感结构", "a roof sensitive to snow"), False),
            ),
            example='50,"是"',
        ),
        Function(
            "SNOW_LOAD_RATIO",
            loads.load_ratio,
            Text("雪荷载与恒荷载效应比 Rs/g，6.4", "The ratio Rs/g of snow to dead load, 6.4"),
            (_SITE_PRESSURE, _DEAD),
            example="0.5,0.6",
        ),
        Function(
            "SNOW_AMPLIFY",
            loads.amplify,
            Text(
                "重要大跨度结构的雪荷载放大系数 S，6.4 表 1",
                "The factor S of an important long-span structure, 6.4 table 1",
            ),
            (_SITE_PRESSURE, _DEAD),
            example="0.5,0.6",
        ),
        Function(
            "SNOW_PSI",
            combinations.psi,
            Text(
                "雪荷载的组合值、频遇值或准永久值系数，5.2",
                "Snow's combination, frequent or quasi-permanent factor, 5.2",
            ),
            (Argument("kind", _PSI_KIND, Text("系数的种类", "which factor")), _ZONE),
            example='"准永久值"',
        ),
        Function(
            "SNOW_COMBINE",
            _combine,
            Text(
                "荷载组合表，或某种组合的控制值（kN/m²），5.1～5.3",
                "The table of combinations, or the governing value of one kind (kN/m²), 5.1 to 5.3",
            ),
            (
                _DEAD,
                Argument("sk", PRESSURE, Text("雪荷载标准值", "the characteristic snow load")),
                Argument("field", COMBINATION, Text("只取这种组合", "the one kind wanted"), None),
                Argument(
                    "live",
                    LOAD_OR_NONE,
                    Text(
                        "屋面活荷载；上人屋面省略时为 2",
                        "the roof's live load, by default 2 if it is accessible",
                    ),
                    combinations.ROOF_LIVE_LOAD,
                ),
                Argument("clearing", YES_NO, Text("屋面有清雪要求", "the roof is cleared of snow"), False),
                Argument("amplify", FACTOR, Text("雪荷载放大系数 S", "the factor S of 6.4"), 1),
                Argument("gamma0", FACTOR, Text("结构重要性系数 γ0", "the importance factor γ0"), 1),
                _LIFE,
                ROWS,
                Argument("accessible", YES_NO, Text("上人屋面", "an accessible roof"), False),
            ),
            example='0.3,0.6,"基本组合"',
            columns=combinations.COMBINATION_COLUMNS,
        ),
        Function(
            "SNOW_EAVE_REQUIRED",
            local_effects.eave_required,
            Text(
                "是否应考虑屋檐的悬挂雪冰荷载，8.2",
                "Whether the load of snow hanging at an eave applies, 8.2",
            ),
            (BASIC_PRESSURE, _ZONE),
            example='0.45,"II"',
        ),
        Function(
            "SNOW_EAVE_LOAD",
            local_effects.eave_load,
            Text("屋檐的悬挂雪冰荷载 Se（kN/m），8.2", "The load Se of snow hanging at an eave (kN/m), 8.2"),
            (
                Argument("sk1", PRESSURE, _UNIFORM_LOAD),
                Argument(
                    "k",
                    FACTOR,
                    Text("积雪不规则形状系数", "the factor for the snow's irregular shape"),
                    local_effects.EAVE_SHAPE_FACTOR,
                ),
                Argument(
                    "gamma_i",
                    UNIT_WEIGHT,
                    Text("悬挂雪冰的重度", "the unit weight of the hanging snow and ice"),
                    local_effects.ICE_UNIT_WEIGHT,
                ),
            ),
            example="0.6",
        ),
        Function(
            "SNOW_GUARD_FORCE",
            local_effects.guard_force,
            Text("挡雪装置上的侧向力 Fs（kN/m），8.3", "The force Fs on a snow guard (kN/m), 8.3"),
            (
                Argument(
                    "sk2", PRESSURE, Text("最不利分布的雪荷载标准值", "the snow load of the worst case")
                ),
                Argument(
                    "b",
                    LENGTH,
                    Text("到屋脊或上一挡雪装置的水平宽度", "the width on plan to the ridge or next guard"),
                ),
                Argument("alpha", EXACT_SLOPE, ROOF_SLOPE),
                Argument("impact", YES_NO, Text("考虑冲击作用", "allow for impact"), False),
                Argument(
                    "sk_sliding",
                    PRESSURE,
                    Text(
                        "按坡度折减后的 sk2，只用于在计算过程中列出 8.3 的字面结果",
                        "sk2 as reduced for the slope, only to show the force by the letter of 8.3",
                    ),
                    None,
                    zero_is_value=True,
                ),
            ),
            example="0.8,6,30",
        ),
        Function(
            "SNOW_ASSESSED",
            assessment.assessed,
            Text(
                "专项评估后应取的雪荷载（kN/m²），A.3",
                "The load to use after a special assessment (kN/m²), A.3",
            ),
            (
                Argument("code_value", PRESSURE, Text("按本标准的计算值", "the value by the standard")),
                Argument("first", PRESSURE, Text("专项评估的结果", "the assessment's result")),
                Argument(
                    "second", PRESSURE, Text("独立对比评估的结果", "an independent second result"), None
                ),
            ),
            example="1,0.6,0.65",
        ),
    ),
)
