"""assessment.xlsx: the report of a special assessment, with the four parts of A.4."""

from typing import NamedTuple

from xlsnow.functions.reading.numbers import PRESSURE
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import Call, figure, only_if
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import COLUMNS

TITLE = "雪荷载专项评估报告"

_METHOD = Input(
    "method",
    "评估方法",
    example="试验模拟",
    hint="A.1；应符合 GB 50009 和 JGJ/T 338（A.2）",
    choices=("实测分析", "试验模拟", "数值模拟", "试验模拟和数值模拟"),
)
_DETAILS = Input(
    "details",
    "评估方法的说明",
    example="（示例）缩尺模型的风吹雪试验；中央凹区另做独立的数值模拟，作为对比。",
)
_SCOPE = Input(
    "scope", "评估内容", example="（示例）马鞍形屋面在各风向下的积雪分布，以及下表各部位的最大雪荷载标准值。"
)
_ADVICE = Input(
    "advice", "设计建议", example="（示例）各部位按上表的采用值设计；中央凹区宜设融雪装置，并定期清雪。"
)
_LETTERS_A_LINE, _LINES = 55, 4
_PLACES: tuple[tuple[float | str | None, ...], ...] = (
    ("中央凹区", 1.2, 0.78, 0.81),
    ("两端高区", 0.6, 0.42, None),
    ("檐口", 0.75, 0.9, None),
    (None,) * 4,
    (None,) * 4,
)
_HEADINGS = (
    ("部位", 2),
    ("本标准计算值", 1),
    ("评估结果", 1),
    ("独立对比结果", 1),
    ("采用值", 1),
    ("计算过程（A.3）", 6),
)


class _Place(NamedTuple):
    """A row of results, and its `words` for the conclusion."""

    call: Call
    checks: tuple[Check, ...]
    words: str


def build() -> bytes:
    book = Template(TITLE)
    form = Form(book, "评估报告", TITLE, "依据《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026 附录 A。")
    form.signature()
    form.band("a) 评估方法")
    form.inputs(_METHOD)
    _prose(form, _DETAILS)
    form.band("b) 评估内容")
    _prose(form, _SCOPE)
    form.band("c) 评估结果（雪荷载标准值，kN/m²；本标准计算值可取自屋面计算书）")
    form.headings(*_HEADINGS, points=26)
    places = [
        _place(form, "" if index == 1 else str(index), example) for index, example in enumerate(_PLACES, 1)
    ]
    form.band("d) 设计建议")
    _prose(form, _ADVICE)
    form.status(
        *(
            Check(f'TRIM({each.name})=""', f'"请填写{each.title}（A.4）。"')
            for each in (_METHOD, _SCOPE, _ADVICE)
        ),
        *map(_fits_its_box, (_DETAILS, _SCOPE, _ADVICE)),
        *(check for each in places for check in each.checks),
        doubted=[each.call for each in places],
        points=20,
    )
    form.conclusion("&".join(['"按 A.3，雪荷载标准值采用（kN/m²）："', *(each.words for each in places)]), 42)
    return book.content()


def _prose(form: Form, given: Input) -> None:
    form.entry(0, COLUMNS, given, align="left", valign="top", indent=1)
    form.advance(58)


def _fits_its_box(given: Input) -> Check:
    breaks = f'LEN({given.name})-LEN(SUBSTITUTE({given.name},CHAR(10),""))'
    return Check(
        f"LEN({given.name})+{_LETTERS_A_LINE}*({breaks})>{_LETTERS_A_LINE * _LINES}",
        f'"{given.title}太长，印不全；请精简到 {_LINES} 行以内，其余另附页。"',
    )


def _place(form: Form, suffix: str, example: tuple[float | str | None, ...]) -> _Place:
    place = Input(f"place{suffix}", "部位", example=example[0])
    form.entry(0, 2, place)
    values = [
        Input(f"{label}{suffix}", label, PRESSURE, value)
        for label, value in zip(("code_value", "first", "second"), example[1:], strict=True)
    ]
    for column, given in enumerate(values, start=2):
        form.entry(column, 1, given)
    call = Call("SNOW_ASSESSED", ",".join(given.name for given in values))
    is_used = f"COUNTA({place.name},{call.arguments})>0" if suffix else "TRUE"
    form.put(5, 1, only_if(is_used, call.value), "result", num_format="0.000")
    form.put(6, 6, only_if(is_used, call.working), "working", font_size=8)
    form.advance(50)
    fails, reason = Check.of(call, when=is_used)
    which = f"第 {suffix or 1} 个部位："
    checks = (
        Check(fails, f'"{which}"&{reason}'),
        Check(f'AND({is_used},TRIM({place.name})="")', f'"{which}请填写名称。"'),
        Check(f'{values[0].name}&""="0"', f'"{which}本标准计算值不应为 0，否则 A.3 的下限不起作用。"'),
    )
    return _Place(call, checks, f'IF({is_used},{place.name}&" "&{figure(call)}&"；","")')
