"""Checking a calculation."""

from xlsnow.core.checking import TOLERANCE, check
from xlsnow.core.db23.review import Reviewed, review, review_comment
from xlsnow.core.db23.synopsis import synopsis
from xlsnow.core.result import Clause, Result
from xlsnow.core.text import Text
from xlsnow.functions.definition import Argument, Function, Topic
from xlsnow.functions.reading.keywords import Keyword
from xlsnow.functions.reading.names import NAME
from xlsnow.functions.reading.numbers import FACTOR, LENGTH, NUMBER, PRESSURE
from xlsnow.functions.reading.roofs import REVIEWED
from xlsnow.version import __version__

_NAME = Argument("name", NAME, Text("函数名，可不写 SNOW_", "the function's name, SNOW_ optional"))
_ITS_ARGUMENTS = Text("该函数的各个参数，顺序不变", "that function's own arguments, in order")
_TOLERANCE = Argument(
    "tolerance",
    FACTOR,
    Text("相对于计算值的容许偏差", "the tolerance, relative to the computed value"),
    TOLERANCE,
    zero_is_value=True,
)
_INPUTS = Argument("inputs", REVIEWED, Text("场地、结构和屋面，同 SNOW_DESIGN", "as for SNOW_DESIGN"))
_QUANTITY = Keyword[Reviewed](
    {
        "s0": ("雪压", "基本雪压"),
        "mu": ("分布系数", "μ"),
        "sk": ("标准值", "雪荷载标准值"),
        "length": ("堆积宽度",),
    }
)
_CLAIMS = (
    ("s0", PRESSURE, Text("设计所取的雪压", "the pressure that the design uses")),
    ("mu", FACTOR, Text("设计所取的最大分布系数", "its largest μ")),
    ("sk", PRESSURE, Text("设计所取的最大标准值", "its largest characteristic load")),
    ("length", LENGTH, Text("设计所取的堆积宽度", "its drift's length")),
)
_SHED = '"city=哈尔滨;dead=0.3;type=平屋面;l=12;parapet=1.5"'


def _version() -> Result[str]:
    return Result(Text("版本", "Version"), __version__, "", Clause(""), Text("xlsnow 雪荷载函数", "xlsnow"))


def _named(name: str) -> Result[str]:
    """Running the function so named takes the whole catalogue: see `calling`."""
    return Result("name", name, "", Clause(""), Text("要说明的函数", "the function to explain"))


EXPLAIN = Function(
    "SNOW_EXPLAIN",
    _named,
    Text(
        "某个函数的计算过程：条文、代入数值的算式、控制条件和附注；或不能计算的原因",
        "A call's working: clause, formula with numbers, governing limit and notes; or why it fails",
    ),
    (_NAME,),
    example='"SNOW_DRIFT_MU",1,10,10',
    variadic=_ITS_ARGUMENTS,
)
NOTES = Function(
    "SNOW_NOTES",
    _named,
    Text("某个函数的附注，每条一行；或不能计算的原因", "A call's notes, a line for each; or why it fails"),
    (_NAME,),
    example='"SNOW_CITY_S0","哈尔滨",30',
    variadic=_ITS_ARGUMENTS,
)
DOUBTS = Function(
    "SNOW_DOUBTS",
    _named,
    Text(
        "附注中提醒核对输入的那些（单位可疑、数值反常等）；没有时为空文本",
        "Those of a call's notes that doubt an input, such as its unit; empty text if none does",
    ),
    (_NAME,),
    example='"SNOW_DRIFT_MU",3000,12,6',
    variadic=_ITS_ARGUMENTS,
)

VERSION = Function("SNOW_VERSION", _version, Text("xlsnow 的版本号", "The version of xlsnow"), (), example="")
REVIEW = Function(
    "SNOW_REVIEW",
    review,
    Text(
        "按本标准校核屋面的一项设计取值：符合、偏小、偏大或待核",
        "Checks one value of a roof against the standard: 符合, 偏小, 偏大 or 待核 (pending)",
    ),
    (
        _INPUTS,
        Argument("quantity", _QUANTITY, Text("校核哪一项", "which value")),
        Argument("claimed", NUMBER, Text("设计所取的值", "the value that the design uses")),
        _TOLERANCE,
    ),
    example=f'{_SHED},"雪压",0.6',
)
REVIEW_COMMENT = Function(
    "SNOW_REVIEW_COMMENT",
    review_comment,
    Text(
        "校核意见，写明条文、设计取值和应取的值；没有意见时为空文本",
        "A reviewer's comment, with the clause, the value used and that required; empty text if none",
    ),
    (_INPUTS, *(Argument(*claim, None, zero_is_value=True) for claim in _CLAIMS), _TOLERANCE),
    example=f"{_SHED},0.5,2,1.2,3",
)
SYNOPSIS = Function(
    "SNOW_SYNOPSIS",
    synopsis,
    Text("计算条件，写成一行文字", "A design's inputs, as one line of Chinese"),
    (_INPUTS,),
    example=_SHED,
)

TOPIC = Topic(
    Text("校核", "Checking"),
    (
        EXPLAIN,
        NOTES,
        DOUBTS,
        Function(
            "SNOW_CHECK",
            check,
            Text(
                "校核一个数值：符合、偏小或偏大",
                "Checks a value: 符合 (agrees), 偏小 (too small) or 偏大 (too large)",
            ),
            (
                Argument("claimed", NUMBER, Text("待校核的值", "the value to check")),
                Argument(
                    "computed", NUMBER, Text("计算值，与前者同单位", "the computed value, in the same unit")
                ),
                _TOLERANCE,
            ),
            example="0.5,0.6",
        ),
        REVIEW,
        REVIEW_COMMENT,
        SYNOPSIS,
        VERSION,
    ),
)
