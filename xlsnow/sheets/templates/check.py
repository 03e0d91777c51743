"""check.xlsx: a row for each roof, with the designer's values beside ours."""

from collections.abc import Mapping
from typing import Any

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xlsnow.core.checking import TOLERANCE
from xlsnow.functions.reading.numbers import FACTOR, PRESSURE
from xlsnow.sheets.book import AMBER, GREEN, RED
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import BLANK, REFUSED, UNLOADED, Call, only_if, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import FITTED
from xlsnow.sheets.templates.design_inputs import city_list, labelled

TITLE = "屋面雪荷载校核表"
ROWS, PRINTED_ROWS = 200, 25

_EMPTY = '""'
_PENDING = "待核"
_WRONG, _DOUBTFUL = "行有误：", "行请核对："
# Each input's label, heading and width in pixels.
_ROOF = (
    ("city", "地点", 58),
    ("s0", "s0", 30),
    ("s10", "s10", 30),
    ("s100", "s100", 32),
    ("dead", "恒荷载", 40),
    ("life", "年限", 30),
    ("steel", "钢结构", 40),
    ("mountain", "山区", 30),
    ("exposure", "环境", 40),
    ("cold", "低温", 30),
    ("type", "屋面类别", 84),
    ("l", "l", 30),
    ("alpha", "α", 36),
    ("f", "f", 28),
    ("skylight", "天窗", 30),
    ("gap", "挡风板", 38),
    ("spans", "跨数", 30),
    ("h", "h", 28),
    ("b1", "b1", 28),
    ("b2", "b2", 28),
    ("upper", "高跨", 42),
    ("ridge", "屋脊", 30),
    ("alpha2", "α2", 30),
    ("reversed", "反向", 30),
    ("parapet", "女儿墙", 38),
    ("guards", "挡雪", 30),
    ("portal", "门刚", 30),
    ("accessible", "上人", 30),
    ("important", "重要", 30),
)
_COMPARED = (("s0", "s0", PRESSURE), ("mu_max", "μ", FACTOR), ("sk_max", "sk", PRESSURE))
_CLAIMED = 1 + len(_ROOF)
_OURS, _VERDICTS, _REASON = (_CLAIMED + block * len(_COMPARED) for block in (1, 2, 3))
_BLOCK, _UNUSED = _REASON + 1, _REASON + 2
_WIDTHS = (46, *(width for _, _, width in _ROOF), *[38] * 6, *[40] * 3)
_EXAMPLES: tuple[Mapping[str, Any], ...] = (
    {
        "name": "1 号库",
        "city": "哈尔滨",
        "dead": 0.35,
        "steel": "是",
        "type": "单跨双坡屋面",
        "l": 24,
        "alpha": "1:10",
    }
    | {"claimed_s0": 0.5, "claimed_mu": 1.25, "claimed_sk": 0.75},
    {"name": "2 号厂房", "city": "佳木斯", "dead": 0.3, "type": "高低屋面", "h": 3, "b1": 24, "b2": 12}
    | {"claimed_s0": 1.05, "claimed_mu": 4, "claimed_sk": 5},
    {"name": "办公楼", "city": "大庆", "dead": 5, "type": "屋面凸起物", "h": 0.9, "b1": 6, "b2": 9}
    | {"claimed_s0": 0.9, "claimed_mu": 2, "claimed_sk": 1.8},
)
_INTRODUCTION = (
    f"依据 DB23/T 4000-2026。每行一个屋面，可粘贴 {ROWS} 行（请用“粘贴数值”）。"
    "尺寸的含义同屋面计算书，长度以 m 计，荷载以 kN/m² 计；"
    "填了地点时 s0 等三列留空，年限留空为 50，是否类的留空为否。μ 和 sk 是全屋面各工况的最大值。"
)


def build() -> bytes:
    book = Template(TITLE)
    form = Form(book, "校核表", TITLE, _INTRODUCTION, widths=_WIDTHS)
    form.sheet.set_landscape()
    form.sheet.set_column_pixels(_REASON, _REASON, 700)
    form.sheet.set_column_pixels(_BLOCK, _UNUSED, 100, None, {"hidden": True})
    form.signature()
    top = form.row + 9
    _summary(form, top)
    columns = _headings(form)
    assert form.row == top
    for index in range(ROWS):
        _roof(form, columns, _EXAMPLES[index] if index < len(_EXAMPLES) else {})
    last = top + ROWS - 1
    for column, given in enumerate(columns):
        book.define(given.name, form.sheet, top, column, last, column)
        if given.validation:
            form.sheet.data_validation(top, column, last, column, given.validation)
    first = xl_rowcol_to_cell(top, _VERDICTS)
    colours = {"符合": GREEN, "偏小": RED, "偏大": AMBER, _PENDING: AMBER, REFUSED: RED}
    for verdict, (text, fill) in colours.items():
        form.highlight(
            (top, _VERDICTS, last, _REASON - 1), f'{first}="{verdict}"', font_color=text, bg_color=fill
        )
    form.sheet.freeze_panes(top, 1)
    form.row = top + PRINTED_ROWS
    return book.content()


def _summary(form: Form, top: int) -> None:
    def cells(left: int, right: int, skipped: int = 0, rows: int = ROWS) -> str:
        return str(xl_range(top + skipped, left, top + rows - 1, right))

    reasons, verdicts = cells(_REASON, _REASON), cells(_VERDICTS, _REASON - 1)
    blocks = cells(_BLOCK, _BLOCK)
    wrong, doubtful = (f'INDEX({reasons},MATCH("*{mark}*",{reasons},0))' for mark in (_WRONG, _DOUBTFUL))
    form.status(
        Check(f"COUNTA({cells(0, _OURS - 1, ROWS, 2 * ROWS)})>0", f'"最多 {ROWS} 行，现已超出。"'),
        Check(f"COUNTA({blocks})<ROWS({blocks})", '"插入的行没有公式：请删除它，或复制一个整行来插入。"'),
        Check(f'COUNTIF({verdicts},"{REFUSED}")>0', wrong),
        points=26,
    )
    pending = f'COUNTIF({verdicts},"{_PENDING}")'
    counts = sentence(
        "符合 {agree} 项，偏小 {small} 项，偏大 {large} 项{pending}",
        pending=f'IF({pending}>0,{sentence("；{n} 项待核：填了用不到的尺寸", n=pending)},"")',
        agree=f'COUNTIF({verdicts},"符合")',
        small=f'COUNTIF({verdicts},"偏小")',
        large=f'COUNTIF({verdicts},"偏大")',
    )
    form.advance(4)
    form.put(0, 2, "容许偏差", "heading")
    form.entry(2, 2, Input("tolerance", "容许偏差", FACTOR, TOLERANCE))
    form.put(4, 2, "结论", "heading")
    conclusion = form.put(
        6,
        _REASON - 6,
        only_if(form.is_complete, counts, '"有输入需要改正，暂无结论。"'),
        "result",
        font_size=12,
    )
    form.highlight(
        conclusion,
        f'OR(NOT({form.is_complete}),COUNTIF({verdicts},"偏小")+{pending}>0)',
        font_color=RED[0],
        bg_color=RED[1],
    )
    form.advance(22)
    unprinted = (
        f'"第 {PRINTED_ROWS} 个以后的屋面已计入结论，但不在打印区域内：请选中全部行，再设置打印区域。"'
    )
    beyond = only_if(f'IFERROR(COUNTIF({cells(_BLOCK, _BLOCK, PRINTED_ROWS)},"?*"),0)>0', unprinted, _EMPTY)
    form.paragraph(f'{beyond}&IFERROR({doubtful},"")', 24, "hint", font_color=RED[0], bold=True)


def _headings(form: Form) -> list[Input]:
    form.headings(
        ("", 1),
        ("场地和结构", 10),
        ("屋面", len(_ROOF) - 10),
        ("设计取值", 3),
        ("xlsnow", 3),
        ("结论", 3),
        points=15,
    )
    symbols = [symbol for _, symbol, _ in _COMPARED]
    form.put(_REASON, 1, "不能计算的原因，或需要核对的事项（不打印）", "heading")
    form.headings(
        *((heading, 1) for heading in ("编号", *(each[1] for each in _ROOF), *symbols * 3)), points=15
    )
    form.sheet.repeat_rows(form.row - 2, form.row - 1)
    form.advance(2)
    cities = city_list(form.book)
    return [
        Input("name", "编号"),
        *(labelled(label, choices=cities if label == "city" else ()) for label, _, _ in _ROOF),
        *(
            Input(f"claimed_{item.removesuffix('_max')}", symbol, reader)
            for item, symbol, reader in _COMPARED
        ),
    ]


def _is_filled(text: str) -> str:
    """Pasted rows bring spaces and empty texts, which are nothing, and errors, which are something."""
    return f'IFERROR(TRIM({text})<>"",TRUE)'


def _roof(form: Form, columns: list[Input], example: Mapping[str, Any]) -> None:
    def cell(column: int) -> str:
        return str(xl_rowcol_to_cell(form.row, column))

    for column, given in enumerate(columns):
        form.put(column, 1, example.get(given.label), "input", num_format=given.number_format, **FITTED)
    is_used = _is_filled(cell(_BLOCK))
    entries = "&".join(f'";{label}="&{cell(column)}' for column, (label, _, _) in enumerate(_ROOF, start=1))
    form.put(
        _BLOCK,
        1,
        only_if(_is_filled("&".join(map(cell, range(1, _OURS)))), entries, _EMPTY),
        "hint",
        text_wrap=False,
    )
    unused = f'IFERROR(SNOW_ROOF_UNUSED({cell(_BLOCK)}),"")'
    form.put(_UNUSED, 1, only_if(is_used, unused, _EMPTY), "hint", text_wrap=False)
    design, reasons = Call("SNOW_DESIGN", cell(_BLOCK)), []
    for index, (item, _, _) in enumerate(_COMPARED):
        claimed, ours, verdict = (cell(block + index) for block in (_CLAIMED, _OURS, _VERDICTS))
        comparison = Call("SNOW_CHECK", f"{claimed},{ours},in_tolerance")
        form.put(
            _OURS + index,
            1,
            only_if(is_used, design.plus(f'"{item}"').value, _EMPTY),
            "cell",
            num_format="0.000",
            **FITTED,
        )
        # A dimension that was passed over may be the very one that raises the load.
        judged = f'IF({cell(_UNUSED)}="",{comparison},IF({comparison}="偏小","偏小","{_PENDING}"))'
        is_claimed = f'OR({_is_filled(claimed)},{ours}="{REFUSED}")'
        form.put(
            _VERDICTS + index,
            1,
            only_if(is_claimed, f'IFERROR({judged},"{REFUSED}")', f"IF({is_used},{BLANK},{_EMPTY})"),
            "cell",
            **FITTED,
        )
        reasons.append((verdict, comparison))
    doubts = design.described_by("SNOW_DOUBTS")
    reason = f'IF({doubts}="",{BLANK},"第 "&ROW()&" {_DOUBTFUL}"&{doubts})'
    for failed, call in reversed([(cell(_OURS), design), *reasons]):
        why = f'IFERROR({call.described_by("SNOW_NOTES")},"{UNLOADED}")'
        reason = f'IF({failed}="{REFUSED}","第 "&ROW()&" {_WRONG}"&{why},{reason})'
    form.put(_REASON, 1, only_if(is_used, reason, _EMPTY), "hint", text_wrap=False)
    form.sheet.set_row(form.row, 13)
    form.row += 1
