"""roof.xlsx: one roof of any type, from its site to the load on each purlin."""

from xlsnow.core.db23.combinations import COMBINATION_COLUMNS
from xlsnow.core.db23.design import STEP_COLUMNS
from xlsnow.core.db23.roofs.load_diagram import LOAD_DIAGRAM
from xlsnow.core.db23.roofs.purlins import PURLIN_COLUMNS
from xlsnow.core.db23.roofs.sketch import SKETCH
from xlsnow.core.db23.roofs.values import SUMMARY_COLUMNS
from xlsnow.functions.reading.numbers import LENGTH
from xlsnow.sheets import charts
from xlsnow.sheets.backstage import Block
from xlsnow.sheets.book import AMBER
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import Call, figure, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.long_tables import CLOSE_POINTS, LongForm
from xlsnow.sheets.pages import COLUMNS, FITTED, LEFT, NUMBER, SMALL, Column
from xlsnow.sheets.templates.design_inputs import (
    conditions,
    labelled,
    loads_and_use,
    site_and_structure,
    step_table,
)

TITLE = "屋面雪荷载计算书"

_INPUTS = "inputs"
_DESIGN = Call("SNOW_DESIGN", _INPUTS)
_PURLINS = Call("SNOW_ROOF_PURLINS", f'{_INPUTS},SNOW_DESIGN({_INPUTS},"cs"),in_spacing,in_positions')
_S = _DESIGN.plus('"amplify"')
_NOT_AMPLIFIED = (
    f'IFERROR(IF({_S}=1,"",{sentence("未乘放大系数 S = {S}，求设计值时应乘上（6.4）。", S=_S)}),"")'
)
_FACTORS = (
    "γG、γQ 为分项系数，γL 为活荷载的工作年限调整系数；ψc、ψf、ψq 为组合值、频遇值、准永久值系数，"
    "其后的 s 指雪荷载，q 指活荷载。"
)
# Those that the example does not use are filled too, so that most types work as soon as they are chosen.
_DIMENSIONS = (
    labelled("l", 24),
    labelled("alpha", "1:10"),
    labelled("f"),
    labelled("skylight", 6),
    labelled("gap", 3),
    labelled("spans", 3),
    labelled("h", 3),
    labelled("b1", 24),
    labelled("b2", 12),
    labelled("upper", "双坡"),
    *map(labelled, ("ridge", "alpha2", "reversed", "parapet")),
)
_POSITION_ROWS, _DOUBT_POINTS, _MOST_CONDITIONS = 3, 60, 24
_MOST_STEPS, _MOST_CASES, _PURLINS_A_FOLD, _MOST_COMBINATIONS = 31, 11, 39, 8


def build() -> bytes:
    book = Template(TITLE)
    form = LongForm(book, "计算书", TITLE, "依据《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026。")
    with form.on_screen():
        form.signature()
        _inputs(form)
        _purlin_inputs(form)
        checks = (Check.of(_item("sd_max")), Check.of(_PURLINS, is_table=True))
        form.status(*checks, doubted=[_DESIGN, _PURLINS])
        form.resize_last_row(_DOUBT_POINTS)
    conditions(form, Call("SNOW_CONDITIONS", f"{_INPUTS},0"), _MOST_CONDITIONS)
    _main_results(form)
    source = form.array(_item("steps"), _MOST_STEPS + 1, len(STEP_COLUMNS))
    _conclusion(form, source)
    form.notes(_item("basic"), 250)
    form.new_page()
    step_table(form, source, 23.8)
    form.new_page()
    _cases(form)
    form.new_page()
    _combinations(form)
    _purlins(form)
    return book.content()


def _item(name: str) -> Call:
    return _DESIGN.plus(f'"{name}"')


def _inputs(form: Form) -> None:
    top = form.row
    site_and_structure(form)
    loads_and_use(form)
    form.band("屋面（先选类别；灰色的尺寸用不到）")
    form.input_cells(labelled("type", "高低屋面"))
    form.put(7, 5, "双坡填坡度，拱形填矢高；多跨的跨度可填 24+30+24", "hint", text_wrap=False, shrink=True)
    form.advance(CLOSE_POINTS)
    sketch = charts.drawing(form.book, Call("SNOW_ROOF_SKETCH", _INPUTS), SKETCH)
    form.place(sketch, 8, 4, CLOSE_POINTS * len(_DIMENSIONS), "各尺寸的含义")
    for dimension in _DIMENSIONS:
        form.input_cells(dimension)
        need = form.put(7, 1, f'=IFERROR(SNOW_ROOF_NEEDS({_INPUTS},"{dimension.label}"),"—")', "cell")
        row = (form.row, 0, form.row, 7)
        form.highlight(row, f'{need}="不用"', font_color="#B0B0B0", bg_color="#F4F4F4")
        form.highlight(
            need, f'OR({need}="必填",{need}="二选一")', bold=True, font_color=AMBER[0], bg_color=AMBER[1]
        )
        form.advance(CLOSE_POINTS)
    form.block(_INPUTS, top)


def _main_results(form: Form) -> None:
    form.band("主要结果")
    results = (
        ("基本雪压 s0", "s0", '0.00 "kN/m²"'),
        ("重现期 R", "R", '0 "年"'),
        ("调整后的雪压 cs", "cs", '0.000 "kN/m²"'),
        ("最大分布系数", "mu_max", "0.000"),
        ("最大标准值", "sk_max", '0.000 "kN/m²"'),
        ("最大设计值", "sd_max", '0.000 "kN/m²"'),
    )
    form.headings(*((title, 2) for title, _, _ in results))
    for index, (_, item, number_format) in enumerate(results):
        form.put(2 * index, 2, form.once_complete(_item(item)), "result", num_format=number_format)
    form.advance(22)


def _cases(form: Form) -> None:
    diagram, summary = (
        Call("SNOW_ROOF_DIAGRAM", f"{_INPUTS},{_item('cs')}"),
        Call("SNOW_ROOF_SUMMARY", _INPUTS),
    )
    form.band("各工况的雪荷载标准值和积雪分布系数 μ（表 2、7.2）")
    form.paragraph(f'="图中线上为 μ·cs（kN/m²），线下为各段的长度（m）。"&{_NOT_AMPLIFIED}', 13, "hint")
    chart = charts.Strokes(form.book, diagram, LOAD_DIAGRAM).chart()
    form.figure(chart, LOAD_DIAGRAM.height, "各工况的雪荷载，画在屋面轮廓之上")
    tiny = {"font_size": 7}
    columns = [Column(1, 1, tiny), Column(1, 2, tiny), Column(7, 3, LEFT | tiny), Column(1, 4, NUMBER)]
    columns += [Column(1, 5, NUMBER), Column(1, 6, tiny)]
    form.table(form.array(summary, _MOST_CASES + 1, len(SUMMARY_COLUMNS)), columns, 31)


def _purlin_inputs(form: Form) -> None:
    form.band("檩条")
    form.inputs(Input("spacing", "檩条的水平间距", LENGTH, 1.5, "下面填了位置时不用"))
    form.paragraph("或逐根填写距左端的水平距离（m）；墙上的位置填两次，依次为墙左、墙右的檩条：", 15, "hint")
    top = form.row
    for _ in range(_POSITION_ROWS):
        for column in range(COLUMNS):
            form.put(column, 1, None, "input")
        form.advance(15)
    positions = Input("positions", "檩条位置", LENGTH)
    form.book.define(positions.name, form.sheet, top, 0, form.row - 1, COLUMNS - 1)
    form.sheet.data_validation(top, 0, form.row - 1, COLUMNS - 1, positions.validation)


def _purlins(form: Form) -> None:
    form.band("檩条的雪荷载标准值（7.2）")
    spaced = sentence("檩条自每片屋面的左端起按水平间距 {x} m 布置，右端再加一根。", x="in_spacing")
    doubts = f'IFERROR({_PURLINS.described_by("SNOW_DOUBTS")},"")'
    how = "q = cs·∫μdx，积分到与相邻檩条的中点，取除半跨以外的最不利工况。"
    form.paragraph(f'="{how}"&{_NOT_AMPLIFIED}&IF(COUNTA(in_positions)>0,{doubts},{spaced})', 36, "hint")
    columns = [Column(1, 1, FITTED | {"num_format": "0.00"}), Column(1, 2, FITTED), Column(2, 3, FITTED)]
    columns += [Column(1, 4, NUMBER | SMALL), Column(1, 5, NUMBER | {"bold": True})]
    rows = 2 * _PURLINS_A_FOLD + 1
    source = form.book.backstage.array(_PURLINS.plus(f"{rows},1"), rows, len(PURLIN_COLUMNS))
    form.table(source, columns, 12.5, folds=2, is_tall=True)
    form.overflow(source, "请在空白处用函数列出全表，另页打印。")


def _combinations(form: Form) -> None:
    combinations = _item("combinations")
    form.band("最大雪荷载处的荷载组合（5.1～5.3）")
    included = sentence("基本组合中的雪荷载已乘放大系数 S = {S}（6.4），其余组合不乘。", S=_S)
    form.paragraph(f'="{_FACTORS}"&IFERROR(IF({_S}=1,"",{included}),"")', 24, "hint")
    columns = [
        Column(1, 0, FITTED),
        Column(2, 1, FITTED),
        Column(7, 2, FITTED | {"align": "left"}),
        Column(1, 3, NUMBER),
        Column(1, 4, SMALL),
    ]
    form.table(
        form.array(combinations, _MOST_COMBINATIONS + 1, len(COMBINATION_COLUMNS)), columns, 14, is_tall=True
    )


def _conclusion(form: Form, steps: Block) -> None:
    amplified = sentence("设计值和基本组合已含放大系数 S = {S}（6.4），标准值未含。", S=_S)
    eave = sentence("4. 屋檐的悬挂雪冰荷载为 {load} kN/m。\n", load=figure(_item("eave")))
    sentences = sentence(
        "1. 本屋面{sensitive}雪荷载敏感结构，取 {R} 年重现期的雪压；调整后的雪压 cs = {cs} kN/m²。\n"
        "2. 各点的雪荷载标准值为 cs·μ，最大 {sk_max} kN/m²，设计值 {sd_max} kN/m²；"
        "该处的基本组合为 {basic} kN/m²。{amplified}\n"
        "3. 檩条的雪荷载标准值最大为 {purlin} kN/m。主体结构应按第 3 页的全部工况分别验算。\n"
        "{eave}（由 xlsnow {version} 计算）",
        sensitive=f'IF({_item("sensitive")},"属于","不属于")',
        R=_item("R"),
        purlin=figure(f"MAX(INDEX({_PURLINS},0,{len(PURLIN_COLUMNS)}))"),
        version=Call("SNOW_VERSION"),
        **{item: figure(_item(item)) for item in ("cs", "sk_max", "sd_max", "basic")},
        amplified=f'IF({_S}=1,"",{amplified})',
        eave=f'IF(COUNTIF({steps.column(1)},"Se")>0,{eave},"")',
    )
    form.conclusion(sentences, 112)
