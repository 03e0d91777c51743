"""assessment.xlsx: the report of a special assessment, with the four parts of A.4."""

from typing import NamedTuple

from xlsnow.functions.reading.numbers import PRESSURE
from xlsnow.sheets.book import RULE
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import BLANK, Call, figure, only_if
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import COLUMNS, LEFT, NUMBER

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
_VALUES = {"code_value": "本标准计算值", "first": "评估结果", "second": "独立对比结果"}
_PROSE_POINTS = 58


class _Place(NamedTuple):
    """One row of results. `is_used` is an expression."""

    name: Input
    values: tuple[Input, ...]
    is_used: str
    number: int

    @property
    def call(self) -> Call:
        return Call("SNOW_ASSESSED", ",".join(given.name for given in self.values))


def build() -> bytes:
    book = Template(TITLE)
    form = Form(book, "评估报告", TITLE, "依据《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026 附录 A。")
    places = [_place(number, example) for number, example in enumerate(_PLACES, start=1)]
    with form.on_screen():
        form.signature()
        _inputs(form, places)
        form.status(
            *(
                Check(f'TRIM({each.name})=""', f'"请填写{each.title}（A.4）。"')
                for each in (_METHOD, _SCOPE, _ADVICE)
            ),
            *map(_fits_its_box, (_DETAILS, _SCOPE, _ADVICE)),
            *(check for each in places for check in _checks(each)),
            doubted=[each.call for each in places],
            points=20,
        )
    _report(form, places)
    return book.content()


def _inputs(form: Form, places: list[_Place]) -> None:
    form.band("评估方法")
    form.inputs(_METHOD)
    _prose(form, _DETAILS)
    form.band("评估内容")
    _prose(form, _SCOPE)
    form.band("评估结果（雪荷载标准值，kN/m²；本标准计算值可取自屋面计算书）")
    form.headings(("部位", 4), *((title, 2) for title in (*_VALUES.values(), "采用值")))
    for place in places:
        form.entry(0, 4, place.name)
        for index, given in enumerate(place.values):
            form.entry(4 + 2 * index, 2, given)
        form.put(10, 2, only_if(place.is_used, place.call.value), "result", num_format="0.000")
        form.advance()
    form.band("设计建议")
    _prose(form, _ADVICE)


def _report(form: Form, places: list[_Place]) -> None:
    def told(given: Input) -> None:
        form.paragraph(f"={given.name}&{BLANK}", _PROSE_POINTS, "prose", indent=1, align="left")

    form.band("评估方法")
    form.paragraph(f'="采用"&{_METHOD.name}&"（A.1）。"', 16, "prose", indent=1, align="left")
    told(_DETAILS)
    form.band("评估内容")
    told(_SCOPE)
    form.band("评估结果（雪荷载标准值，kN/m²）")
    titles = ("本标准\n计算值", "评估\n结果", "独立对比\n结果", "采用值")
    form.headings(("部位", 2), *((title, 1) for title in titles), ("计算过程（A.3）", 6), points=26)
    for place in places:
        _result(form, place)
    form.band("设计建议")
    told(_ADVICE)
    adopted = (
        f'IF({each.is_used},"{"；" * (each.number > 1)}"&{each.name.name}&" "&{figure(each.call)},"")'
        for each in places
    )
    form.conclusion("&".join(['"按 A.3，雪荷载标准值采用（kN/m²）："', *adopted, '"。"']), 50)


def _result(form: Form, place: _Place) -> None:
    def shown(given: Input) -> str:
        return only_if(place.is_used, f'IF({given.name}="","—",{given.name})')

    name = form.put(0, 2, shown(place.name), "row")
    for column, given in enumerate(place.values, start=2):
        form.put(column, 1, shown(given), "row", **NUMBER)
    form.put(5, 1, only_if(place.is_used, place.call.value), "row", bold=True, **NUMBER)
    working = place.call.working.removeprefix("=")
    for label, title in _VALUES.items():
        working = f'SUBSTITUTE({working},"{label}","{title}")'
    form.put(6, 6, only_if(place.is_used, working), "row", **LEFT)
    form.highlight((form.row, 0, form.row, COLUMNS - 1), f"{name}<>{BLANK}", bottom=1, bottom_color=RULE)
    form.advance(64)


def _prose(form: Form, given: Input) -> None:
    form.entry(0, COLUMNS, given, align="left", valign="top", indent=1)
    form.advance(_PROSE_POINTS)


def _fits_its_box(given: Input) -> Check:
    breaks = f'LEN({given.name})-LEN(SUBSTITUTE({given.name},CHAR(10),""))'
    return Check(
        f"LEN({given.name})+{_LETTERS_A_LINE}*({breaks})>{_LETTERS_A_LINE * _LINES}",
        f'"{given.title}太长，印不全；请精简到 {_LINES} 行以内，其余另附页。"',
    )


def _place(number: int, example: tuple[float | str | None, ...]) -> _Place:
    suffix = "" if number == 1 else str(number)
    name = Input(f"place{suffix}", "部位", example=example[0])
    values = tuple(
        Input(f"{label}{suffix}", title, PRESSURE, value)
        for (label, title), value in zip(_VALUES.items(), example[1:], strict=True)
    )
    is_used = f"COUNTA({','.join(given.name for given in (name, *values))})>0" if suffix else "TRUE"
    return _Place(name, values, is_used, number)


def _checks(place: _Place) -> tuple[Check, ...]:
    fails, reason = Check.of(place.call, when=place.is_used)
    which = f"第 {place.number} 个部位："
    return (
        Check(fails, f'"{which}"&{reason}'),
        Check(f'AND({place.is_used},TRIM({place.name.name})="")', f'"{which}请填写名称。"'),
        Check(f'{place.values[0].name}&""="0"', f'"{which}本标准计算值不应为 0，否则 A.3 的下限不起作用。"'),
    )
