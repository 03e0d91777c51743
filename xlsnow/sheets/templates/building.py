"""building.xlsx: a whole building, from a row for each roof to its frames and purlins."""

from collections.abc import Sequence
from typing import NamedTuple

from xlsnow.core.db23.buildings.drawings import PLAN
from xlsnow.core.db23.buildings.frames import FRAME_COLUMNS
from xlsnow.core.db23.buildings.listings import CONDITION_COLUMNS, MEASURED, WORKING_COLUMNS
from xlsnow.core.db23.buildings.purlins import PURLIN_COLUMNS
from xlsnow.core.db23.buildings.tables import DRIFT_COLUMNS, PART_COLUMNS
from xlsnow.core.db23.roofs.load_diagram import LOAD_DIAGRAM
from xlsnow.core.glossary import OUR_SYMBOLS
from xlsnow.functions.reading.numbers import LENGTH, POSITION
from xlsnow.sheets import charts
from xlsnow.sheets.backstage import Block
from xlsnow.sheets.form import INPUT_POINTS, Check, Form, Template
from xlsnow.sheets.formulas import Call, figure, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.long_tables import LongForm, LongTable
from xlsnow.sheets.pages import FITTED, NUMBER, SMALL, Column
from xlsnow.sheets.templates import building_parts
from xlsnow.sheets.templates.design_inputs import loads_and_use, site_and_structure

TITLE = "整栋建筑雪荷载计算书"

_WHOLE = f"{building_parts.NAME},site"
_CONDITIONS, _PARTS, _DRIFTS, _WORKINGS = (
    Call(f"SNOW_BUILDING_{name}", _WHOLE) for name in ("CONDITIONS", "PARTS", "DRIFTS", "WORKINGS")
)
_PURLINS = Call("SNOW_BUILDING_PURLINS", f"{_WHOLE},in_purlins,in_spacing")
_HAS_PURLINS = 'TRIM(in_purlins&"")<>""'
_EXAMPLE_FRAMES = (("中间榀", "x", 33, 39), ("端榀", "x", 0, 3), ("雨篷处纵向", "y", 31, 37))
# The rows of each table that are printed, and those that it has in all.
_CONDITION_ROWS, _DRIFT_ROWS, _WORKING_ROWS = (38, 120), (34, 180), (60, 300)
_FRAME_ROWS, _PURLIN_ROWS, _PRINTED_PARTS = (54, 140), (52, 120), 14
_ON_DIAGRAM = "图中线上为 q（kN/m），线下为各段的长度（m）；较窄的屋面画得宽些。表中未列出的区段没有雪荷载。"
_INTRODUCTION = (
    "依据《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026。荷载均为水平投影面上的标准值，注明的除外。"
)
_DOUBT_POINTS = 90
_OURS = "，".join(f"{each} 为{OUR_SYMBOLS[each].zh}" for each in ("c", "μu", "cs", "zp", "zr"))
_AT_STEP = "，".join(f"{symbol} 为{meaning}" for symbol, meaning in MEASURED.items())
_TITLE, _LINE = FITTED | {"bold": True}, FITTED | {"align": "left"}
_LOAD = NUMBER | SMALL
_STRONG = _LOAD | {"bold": True}


class _Frame(NamedTuple):
    number: int

    @property
    def arguments(self) -> str:
        return f"{_WHOLE},in_from{self.number},in_to{self.number},in_along{self.number}"

    @property
    def loads(self) -> Call:
        return Call("SNOW_BUILDING_FRAME", self.arguments)

    @property
    def is_asked(self) -> str:
        return f'TRIM(in_from{self.number}&in_to{self.number})<>""'


_FRAMES = [_Frame(number) for number in range(1, len(_EXAMPLE_FRAMES) + 1)]


def build() -> bytes:
    book = Template(TITLE)
    form = LongForm(book, "计算书", TITLE, _INTRODUCTION)
    parts = form.array(_PARTS, building_parts.ROWS + 1, len(PART_COLUMNS))
    drifts = form.array(_DRIFTS, _DRIFT_ROWS[1] + 1, len(DRIFT_COLUMNS))
    purlins = _array_if(
        book, _HAS_PURLINS, _PURLINS.plus(_PURLIN_ROWS[1] + 1), _PURLIN_ROWS[1], PURLIN_COLUMNS
    )
    frames = [
        _array_if(
            book, each.is_asked, each.loads.plus(f"{_FRAME_ROWS[1] + 1},1"), _FRAME_ROWS[1], FRAME_COLUMNS
        )
        for each in _FRAMES
    ]
    plan = charts.Strokes(book, Call("SNOW_BUILDING_PLAN", _WHOLE), PLAN)
    overrun = building_parts.add_sheet(book, plan.chart(), _PARTS)
    with form.on_screen():
        form.signature()
        form.paragraph(f"各屋面的位置和尺寸请填在“{building_parts.SHEET}”页。", 18, "prose", bold=True)
        _site(form)
        _members(form)
        form.status(
            overrun,
            _check(_PARTS, parts),
            *(
                _check(f.loads, source, f.is_asked, f"框架 {f.number}：")
                for f, source in zip(_FRAMES, frames, strict=True)
            ),
            _check(_PURLINS, purlins, _HAS_PURLINS, "檩条："),
            doubted=[_PARTS],
            points=40,
        )
        form.resize_last_row(_DOUBT_POINTS)
    _conclusion(form, parts, drifts, purlins)
    tables = [_conditions(form), _plan(form, plan, parts)]
    tables += [_accumulations(form, drifts, parts), _workings(form), _of_purlins(form, purlins)]
    tables += [_of_frame(form, *each) for each in zip(_FRAMES, frames, strict=True)]
    form.continue_unprinted(tables)
    return book.content()


def _array_if(book: Template, is_asked: str, call: Call, rows: int, columns: Sequence[str]) -> Block:
    return book.backstage.array(f'IF({is_asked},{call},"")', rows + 1, len(columns))


def _check(call: Call, source: Block, when: str = "TRUE", prefix: str = "") -> Check:
    """A table that cannot be calculated has no heading."""
    return Check(f'AND({when},{source.cell(0)}="")', f'"{prefix}"&{call.described_by("SNOW_NOTES")}')


def _site(form: Form) -> None:
    top = form.row
    site_and_structure(form, city="牡丹江")
    loads_and_use(form)
    form.block("site", top)


def _members(form: Form) -> None:
    form.band("要列出荷载的框架和檩条")
    form.headings(
        ("", 2), ("名称", 3), ("框架沿", 1), ("负担条带的起点（m）", 3), ("终点（m）", 3), points=14
    )
    for frame, (name, along, start, end) in zip(_FRAMES, _EXAMPLE_FRAMES, strict=True):
        n = frame.number
        form.put(0, 2, f"框架 {n}", "label")
        form.entry(2, 3, Input(f"frame{n}", "名称", example=name), **FITTED)
        form.entry(5, 1, Input(f"along{n}", "方向", example=along, choices=("x", "y")), **FITTED)
        form.entry(6, 3, Input(f"from{n}", "起点", POSITION, start, is_signed=True), **FITTED)
        form.entry(9, 3, Input(f"to{n}", "终点", POSITION, end, is_signed=True), **FITTED)
        form.advance(INPUT_POINTS - 3)
    form.put(0, 2, "檩条所在的屋面", "label")
    form.entry(2, 3, Input("purlins", "屋面", example="厂房", choices="=in_name"), **FITTED)
    form.put(5, 4, "檩条的水平间距（m）", "label")
    form.entry(9, 3, Input("spacing", "间距", LENGTH, 1.5), **FITTED)
    form.advance(INPUT_POINTS - 3)


def _largest(source: Block, columns: Sequence[str], heading: str) -> str:
    return f"MAX({source.column(columns.index(heading), 1)})"


def _conclusion(form: Form, parts: Block, drifts: Block, purlins: Block) -> None:
    load = "最大标准值(kN/m²)"
    where = f"MATCH({_largest(parts, PART_COLUMNS, load)},{parts.column(PART_COLUMNS.index(load), 1)},0)"
    purlin = sentence(
        "“{name}”的檩条：长度中部最大 {middle} kN/m，全长最大 {most} kN/m。",
        name="in_purlins",
        middle=figure(_largest(purlins, PURLIN_COLUMNS, "中部q(kN/m)"), 2),
        most=figure(_largest(purlins, PURLIN_COLUMNS, "最大q(kN/m)"), 2),
    )
    S = _largest(parts, PART_COLUMNS, "S")
    amplified = sentence("设计值已含放大系数 S（6.4，最大 {S}）；各表的标准值未乘 S。", S=figure(S, 2))
    is_cut = f'AND({purlins.cell(purlins.height - 1)}<>"",{purlins.cell(purlins.height - 1, 1)}="")'
    sentences = sentence(
        "1. 共 {n} 个屋面，{m} 处积雪堆积。雪荷载标准值最大 {sk} kN/m²（“{name}”），"
        "设计值最大 {sd} kN/m²。{S}\n"
        "2. 主体结构应按全部工况分别验算（7.2）。{purlin}\n（由 xlsnow {version} 计算）",
        n=f"COUNT({parts.column(PART_COLUMNS.index('S'), 1)})",
        m=f"COUNT({drifts.column(0, 1)})",
        sk=figure(_largest(parts, PART_COLUMNS, load), 2),
        name=f"INDEX({parts.column(0, 1)},{where})",
        sd=figure(_largest(parts, PART_COLUMNS, "最大设计值(kN/m²)"), 2),
        S=f'IF({S}>1,{amplified},"")',
        purlin=f'IF(AND({_HAS_PURLINS},NOT({is_cut})),{purlin},"")',
        version=Call("SNOW_VERSION"),
    )
    form.conclusion(sentences, 84)


def _conditions(form: LongForm) -> LongTable:
    source = form.array(_CONDITIONS, _CONDITION_ROWS[1] + 1, len(CONDITION_COLUMNS))
    table = LongTable(
        "计算条件",
        source,
        [Column(2, 0, _TITLE), Column(10, 1, _LINE)],
        13,
        _CONDITION_ROWS[0],
        is_grouped=True,
    )
    form.band(table.title)
    form.begin(table, '"平面上 x 向右，y 向后。重叠之处，高的屋面盖住低的。"', points=13)
    return table


def _plan(form: LongForm, plan: charts.Strokes, parts: Block) -> LongTable:
    form.new_page()
    form.band("雪荷载平面图")
    legend = (
        "坐标以 m 计。画折线的带为积雪堆积，注有 [序号] 峰值（kN/m²）/ 宽度（m）；细线为屋脊和跨间的天沟。"
    )
    form.paragraph(legend, 12, "hint")
    form.figure(plan.chart(), PLAN.height, "各屋面和积雪堆积的平面图")
    columns = [Column(2, 0, FITTED), Column(2, 1, FITTED), Column(1, 4, FITTED), Column(1, 5, FITTED)]
    columns += [Column(1, 7, _STRONG), Column(1, 8, _LOAD | {"num_format": "0.00"})]
    columns += [Column(1, shown, _LOAD) for shown in (9, 10, 11, 12)]
    table = LongTable("各屋面的雪压和最大荷载", parts, columns, 11.5, _PRINTED_PARTS)
    form.band(table.title)
    included = f'IF({_largest(parts, PART_COLUMNS, "S")}>1,"设计值和基本组合已含 S，标准值未含。","")'
    form.begin(table, f'"cs 为调整后的雪压，S 为放大系数（6.4）。"&{included}', points=13)
    return table


def _accumulations(form: LongForm, drifts: Block, parts: Block) -> LongTable:
    form.new_page()
    columns = [Column(1, 0, FITTED), Column(3, 3, FITTED), Column(2, 4, FITTED), Column(1, 2, FITTED)]
    columns += [Column(1, 8, _LOAD), Column(1, 9, _LOAD), Column(1, 10, _STRONG)]
    columns += [Column(1, 11, _LOAD), Column(1, 12, _LOAD)]
    table = LongTable("积雪堆积", drifts, columns, 12.5, _DRIFT_ROWS[0])
    how = "工况“堆积1”：自起始线的峰值，在宽度内线性减至末端的值；“堆积2”：宽度内为所列的值。"
    how += "屋面窄于堆积时，堆积在屋面边缘截断。"
    remark = f'IF({drifts.cell(1)}="","本建筑没有积雪堆积。","{how}")'
    form.band(table.title)
    form.begin(table, f"{remark}&{_amplified(parts, PART_COLUMNS)}")
    form.notes(_PARTS, 260)
    return table


def _workings(form: LongForm) -> LongTable:
    form.new_page()
    source = form.array(_WORKINGS, _WORKING_ROWS[1] + 1, len(WORKING_COLUMNS))
    columns = [Column(2, 0, _TITLE), Column(8, 1, _LINE), Column(2, 2, FITTED)]
    table = LongTable("计算过程", source, columns, 11.5, _WORKING_ROWS[0], is_grouped=True)
    form.band(table.title)
    form.begin(table, f'"式中 {_OURS}。高低跨处，{_AT_STEP}。"', points=36)
    return table


def _of_frame(form: LongForm, frame: _Frame, source: Block) -> LongTable:
    n = frame.number
    form.new_page()
    title = sentence(
        "框架 {n}：沿 {along} 向，负担 {start}～{end} m 的条带　{name}",
        n=n,
        name=f"in_frame{n}",
        along=f'IF(in_along{n}="","x",in_along{n})',
        start=f"in_from{n}",
        end=f"in_to{n}",
    )
    form.band(f'=IF({frame.is_asked},{title},"框架 {n}：未指定")')
    section = f'IF({frame.is_asked},SNOW_BUILDING_SECTION({frame.arguments}),"")'
    form.figure(
        charts.Strokes(form.book, section, LOAD_DIAGRAM).chart(),
        LOAD_DIAGRAM.height,
        "各工况的线荷载，画在剖面之上",
    )
    columns = [Column(2, 6, FITTED), *(Column(1, shown, _LOAD) for shown in (1, 2))]
    columns += [Column(1, shown, _STRONG) for shown in (3, 4)]
    table = LongTable(f"框架 {n}", source, columns, 11.3, _FRAME_ROWS[0])
    form.begin(table, f'IF({frame.is_asked},"{_ON_DIAGRAM}","")&{_amplified(source, FRAME_COLUMNS)}', folds=2)
    return table


def _of_purlins(form: LongForm, source: Block) -> LongTable:
    form.new_page()
    columns = [Column(1, 0, FITTED), Column(1, 1, FITTED), Column(1, 2, _STRONG), Column(2, 3, FITTED)]
    columns += [
        Column(1, 7, _LOAD),
        Column(1, 8, _LOAD),
        Column(1, 4, _STRONG),
        Column(2, 5, FITTED),
        Column(2, 6, FITTED),
    ]
    table = LongTable("檩条", source, columns, 13, _PURLIN_ROWS[0])
    title = sentence("“{name}”的檩条，水平间距 {spacing} m（7.2）", name="in_purlins", spacing="in_spacing")
    how = "q = ∫μ·cs，积分到与相邻檩条的中点，取除半跨以外的最不利工况。起端为坐标较小的一端。"
    form.band(f'=IF({_HAS_PURLINS},{title},"檩条：未指定")')
    form.begin(table, f'IF({_HAS_PURLINS},"{how}","")&{_amplified(source, PURLIN_COLUMNS)}')
    return table


def _amplified(source: Block, columns: Sequence[str]) -> str:
    S = _largest(source, columns, "S")
    said = sentence(
        "表中未乘放大系数 S（最大 {S}，各屋面的见第 2 页），求设计值时应乘上（6.4）。", S=figure(S, 2)
    )
    return f'IF({S}>1,{said},"")'
