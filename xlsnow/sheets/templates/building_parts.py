"""The sheet of building.xlsx that has a row for each roof."""

from dataclasses import replace
from typing import Any, NamedTuple

from xlsxwriter.chart import Chart
from xlsxwriter.utility import xl_range_abs

from xlsnow.core.db23.buildings.description import CONDITIONS, PART_TYPES
from xlsnow.core.db23.buildings.drawings import PLAN
from xlsnow.core.db23.roofs.description import KINDS
from xlsnow.functions.reading.buildings import PART_FIELDS
from xlsnow.saved_names import CHECK_PREFIX
from xlsnow.sheets.book import AMBER, GREEN, RED
from xlsnow.sheets.form import Check, Template
from xlsnow.sheets.formulas import BLANK, Call
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.long_tables import LongForm
from xlsnow.sheets.pages import COLUMNS, FITTED

NAME = "building"
ROWS = 30

SHEET = "屋面表"


class _Column(NamedTuple):
    """`heading` is one of the label's spellings, since the functions read it."""

    label: str
    heading: str
    pixels: int
    help: str


_SHARED = "留空则用“计算书”页所填的。"
_GROUPS = {
    "屋面": (
        _Column("name", "名称", 70, "各表和图都用这个名称；留空则为序号。"),
        _Column(
            "type",
            "屋面类别",
            96,
            "高低屋面请把高跨、低跨各填一行；雨篷选平屋面；屋顶上的机房、水箱可选凸起物。",
        ),
    ),
    "位置和大小": (
        _Column("x", "x", 38, "左前角的 x（m）。留空则紧接上一行的右边，第一行为 0。"),
        _Column("y", "y", 38, "左前角的 y（m）。留空为 0。"),
        _Column("l", "跨度", 62, "沿 x 的宽度（m）。多跨填一跨的宽度，或逐跨填 24+30+24、3×24。"),
        _Column("length", "长度", 38, "沿屋脊方向，即沿 y 的长度（m）。"),
        _Column("height", "标高", 38, "左檐的标高（m）；左高右低的填低檐，凸起物填顶面。"),
        _Column("turned", "转向", 32, "“是”：跨度沿 y，长度沿 x，“左”指 y 小的一侧。"),
    ),
    "剖面": (
        _Column("alpha", "坡度", 40, "填角度，如 5；或 1:10、5%。"),
        _Column("f", "矢高", 32, "拱的矢高（m）。"),
        _Column("spans", "跨数", 32, "多跨和锯齿形的跨数；跨度已逐跨列出时留空。"),
        _Column("ridge", "屋脊距左檐", 42, "双坡（m）。留空则居中。"),
        _Column("alpha2", "右坡坡度", 36, "双坡。留空则两檐等高。"),
        _Column("reversed", "左高右低", 34, "单坡和锯齿形：“是”为向右降低，留空为向右升高。"),
        _Column("skylight", "天窗宽度", 34, "居中的天窗（m）。"),
        _Column("gap", "挡风板距离", 42, "挡风板到天窗的距离（m）。"),
    ),
    "女儿墙": (
        _Column("parapet", "女儿墙顶高", 42, "墙顶高出所填标高多少（m）。"),
        _Column(
            "sides",
            "女儿墙位置",
            50,
            "左、右（x 小、大）、前、后（y 小、大），可填几个。"
            "留空为全部临空边和高跨的边；两屋面之间的墙须写明。",
        ),
    ),
    "与“计算书”页不同的条件": (
        _Column("dead", "恒荷载", 42, f"kN/m²。{_SHARED}"),
        _Column("live", "活荷载", 42, f"kN/m²。{_SHARED}"),
        _Column("accessible", "上人", 32, _SHARED),
        _Column("steel", "钢结构", 42, _SHARED),
        _Column("portal", "门式刚架", 34, _SHARED),
        _Column("guards", "挡雪装置", 34, _SHARED),
        _Column("cold", "低温", 32, f"室内低于 0 °C 的粗糙屋面。{_SHARED}"),
        _Column("important", "重要", 32, f"重要的大跨度结构。{_SHARED}"),
    ),
}
_COLUMNS = [column for group in _GROUPS.values() for column in group]
_EXAMPLE: tuple[dict[str, Any], ...] = (
    {"name": "厂房", "type": "多跨双坡屋面", "x": 0, "y": 0, "l": "3×24", "length": 120, "height": 9}
    | {"alpha": "5", "parapet": 1.5, "portal": "否"},
    {"name": "附房", "type": "平屋面", "x": 72, "y": 12, "l": 9, "length": 48, "height": 4.5}
    | {"parapet": 0.6, "dead": 6, "steel": "否"},
    {"name": "雨篷", "type": "平屋面", "x": 30, "y": -3, "l": 8, "length": 3, "height": 5},
)
_TYPE_NAMES = tuple(
    name
    for kind in PART_TYPES
    for name in (("多跨双坡屋面", "多跨拱形屋面") if kind == "multispan" else [KINDS[kind].title.zh])
)
_INTRODUCTION = (
    "每行一个矩形屋面，长度以 m 计，荷载以 kN/m² 计。x 向右，y 向后；x、y 是左前角的坐标。"
    "跨度沿 x（转向的沿 y），长度沿屋脊。平面上重叠之处，高的盖住低的。本页不打印，请打印“计算书”页。"
)


def add_sheet(book: Template, plan: Chart, doubted: Call) -> Check:
    """Returns the check that the table has not overrun."""
    widths = (26, *(column.pixels for column in _COLUMNS))
    form = LongForm(book, SHEET, SHEET, _INTRODUCTION, widths)
    form.sheet.set_landscape()
    verdict = form.paragraph(f'="输入检查："&{CHECK_PREFIX}1', 30, font_color=RED[0], bg_color=RED[1])
    form.highlight(verdict, f'{verdict}="输入检查：输入完整。"', font_color=GREEN[0], bg_color=GREEN[1])
    doubts = f"=IFERROR({doubted.described_by('SNOW_DOUBTS')}&{BLANK},{BLANK})"
    shown = form.paragraph(doubts, 24, "hint", bold=True, valign="top")
    form.highlight(shown, f"{shown}<>{BLANK}", font_color=AMBER[0], bg_color=AMBER[1])
    form.headings(("", 1), *((title, len(group)) for title, group in _GROUPS.items()), points=15)
    form.headings(("序号", 1), *((column.heading, 1) for column in _COLUMNS), points=26)
    top, inputs = form.row, [_input(column) for column in _COLUMNS]
    for index in range(ROWS):
        example = _EXAMPLE[index] if index < len(_EXAMPLE) else {}
        form.put(0, 1, index + 1, "cell", **FITTED)
        for at, (column, given) in enumerate(zip(_COLUMNS, inputs, strict=True), start=1):
            form.put(at, 1, example.get(column.label), "input", num_format=given.number_format, **FITTED)
        form.advance(14)
    last = form.row - 1
    for at, (column, given) in enumerate(zip(_COLUMNS, inputs, strict=True), start=1):
        book.define(given.name, form.sheet, top, at, last, at)
        rule = None if column.label == "l" else given.validation
        prompt = {"input_title": column.heading, "input_message": column.help}
        form.sheet.data_validation(top, at, last, at, (rule or {"validate": "any"}) | prompt)
    book.define(NAME, form.sheet, top - 1, 1, last, len(_COLUMNS))
    form.sheet.freeze_panes(top, 2)
    form.print_nothing()
    with form.unprinted():
        form.place(plan, 1, COLUMNS, PLAN.height, "随输入更新的平面图")
    below = f"{SHEET}!{xl_range_abs(last + 1, 1, last + ROWS, len(_COLUMNS))}"
    return Check(f"COUNTA({below})>0", f'"“{SHEET}”最多 {ROWS} 行，现已超出；更多的屋面请直接用函数计算。"')


def _input(column: _Column) -> Input:
    """The site's own inputs have the plain names."""
    label = f"part_{column.label}" if column.label in CONDITIONS else column.label
    given = Input(
        label, column.heading, PART_FIELDS[column.label].reader, is_signed=label in ("x", "y", "height")
    )
    if label in ("name", "sides"):
        return replace(given, reader=None)
    return replace(given, choices=_TYPE_NAMES) if label == "type" else given
