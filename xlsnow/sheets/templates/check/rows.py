"""The rows of check.xlsx: each roof's inputs, the designer's values, ours, and what follows."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xlsnow.core.checking import AGREES, PENDING, TOO_LARGE, TOO_SMALL
from xlsnow.functions.reading.base import Reader
from xlsnow.functions.reading.numbers import FACTOR, LENGTH, PRESSURE
from xlsnow.sheets.book import AMBER, GREEN, RED
from xlsnow.sheets.form import Form
from xlsnow.sheets.formulas import BLANK, REFUSED, UNLOADED, Call, only_if
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import FITTED, LEFT, SMALL
from xlsnow.sheets.templates.design_inputs import city_list, labelled


class Compared(NamedTuple):
    """`quantity` is what SNOW_REVIEW calls it, and `item` what SNOW_DESIGN does."""

    quantity: str
    item: str
    title: str
    reader: Reader
    number_format: str


ROWS = 200
WRONG, DOUBTFUL = "行有误：", "行请核对："
COMPARED = (
    Compared("s0", "s0", "雪压 s0", PRESSURE, "0.00#"),
    Compared("mu", "mu_max", "分布系数 μ", FACTOR, "0.00#"),
    Compared("sk", "sk_max", "标准值 sk", PRESSURE, "0.00#"),
    Compared("length", "drift_length", "堆积宽度 a", LENGTH, '0.00;;"—"'),
)

# Each input's label, heading and width in pixels. The printed pages stand on the columns of the first lot.
_SITE = (
    ("city", "地点", 56),
    ("s0", "s0", 44),
    ("s10", "s10", 44),
    ("s100", "s100", 44),
    ("dead", "恒荷载", 44),
    ("life", "年限", 44),
    ("steel", "钢结构", 44),
    ("mountain", "山区", 44),
    ("exposure", "环境", 44),
    ("cold", "低温", 44),
    ("portal", "门式\n刚架", 44),
    ("accessible", "上人", 44),
    ("important", "重要\n大跨", 44),
)
_SHAPE = (
    ("type", "屋面类别", 100),
    ("l", "l", 56),
    ("alpha", "α", 36),
    ("f", "f", 30),
    ("skylight", "天窗\n宽度", 34),
    ("gap", "挡风板\n距离", 44),
    ("spans", "跨数", 34),
    ("h", "h", 30),
    ("b1", "b1", 30),
    ("b2", "b2", 30),
    ("upper", "高跨\n形式", 42),
    ("ridge", "屋脊距\n左檐", 44),
    ("alpha2", "右坡\n坡度", 36),
    ("reversed", "左高\n右低", 34),
    ("parapet", "女儿墙\n顶高", 44),
    ("guards", "挡雪\n装置", 34),
)
_ROOF = (*_SITE, *_SHAPE)

CLAIMED = 1 + len(_ROOF)
PERIOD = CLAIMED + len(COMPARED)
PRESSURE_AT_PERIOD, OURS = PERIOD + 1, PERIOD + 2
VERDICTS = OURS + len(COMPARED)
COMMENT = VERDICTS + len(COMPARED)
BLOCK, NAME, SYNOPSIS, _FINDINGS, _DOUBTS, REASON = range(COMMENT + 1, COMMENT + 7)  # hidden
WIDTHS = (160, *(width for _, _, width in _ROOF), *[54] * (COMMENT - CLAIMED), 1000)

_EMPTY = '""'
_ROW_POINTS = 26
_EXAMPLES: tuple[Mapping[str, Any], ...] = (
    {"name": "1 号库", "city": "哈尔滨", "dead": 0.35, "steel": "是"}
    | {"type": "单跨双坡屋面", "l": 24, "alpha": "1:10"}
    | {"claimed_s0": 0.5, "claimed_mu": 1.25, "claimed_sk": 0.75},
    {"name": "2 号厂房", "city": "佳木斯", "dead": 0.3, "type": "高低屋面", "h": 3, "b1": 24, "b2": 12}
    | {"claimed_s0": 1.05, "claimed_mu": 4, "claimed_sk": 5, "claimed_length": 6},
    {"name": "办公楼", "city": "大庆", "dead": 5, "type": "屋面凸起物", "h": 0.9, "b1": 6, "b2": 9}
    | {"claimed_s0": 0.9, "claimed_mu": 2, "claimed_sk": 1.8},
)


class Grid(NamedTuple):
    """Where the roofs' rows are."""

    sheet: str
    top: int

    def cells(self, left: int, right: int | None = None) -> str:
        return f"{self.sheet}!{xl_range_abs(self.top, left, self.top + ROWS - 1, right or left)}"

    @property
    def verdicts(self) -> str:
        return self.cells(VERDICTS, COMMENT - 1)

    def below(self, rows: int) -> str:
        return str(xl_range_abs(self.top + ROWS, 0, self.top + ROWS + rows - 1, PERIOD - 1))


def lay_out(form: Form, grid: Grid) -> None:
    for column, width in enumerate(WIDTHS):
        form.sheet.set_column_pixels(column, column, width)
    form.sheet.set_column_pixels(BLOCK, REASON, 100, None, {"hidden": True})
    columns = _headings(form)
    assert form.row == grid.top
    for index in range(ROWS):
        _roof(form, columns, _EXAMPLES[index] if index < len(_EXAMPLES) else {})
    last = form.row - 1
    for column, given in enumerate(columns):
        form.book.define(given.name, form.sheet, grid.top, column, last, column)
        if given.validation:
            form.sheet.data_validation(grid.top, column, last, column, given.validation)
    colour_verdicts(form, (grid.top, VERDICTS, last, COMMENT - 1))
    form.sheet.freeze_panes(grid.top, 1)


def colour_verdicts(form: Form, cells: tuple[int, int, int, int]) -> None:
    first = xl_rowcol_to_cell(*cells[:2])
    colours = {AGREES: GREEN, TOO_SMALL: RED, TOO_LARGE: AMBER, PENDING: AMBER, REFUSED: RED}
    for verdict, (text, fill) in colours.items():
        form.highlight(cells, f'{first}="{verdict}"', font_color=text, bg_color=fill)


def is_filled(text: str) -> str:
    """Pasted rows bring spaces and empty texts, which are nothing, and errors, which are something."""
    return f'IFERROR(TRIM({text})<>"",TRUE)'


def _headings(form: Form) -> list[Input]:
    titles = [each.title for each in COMPARED]
    groups = (("场地和结构", len(_SITE)), ("屋面", len(_SHAPE)), ("设计取值", len(titles)))
    form.headings(
        ("", 1), *groups, ("标准要求", VERDICTS - PERIOD), ("结论", len(titles)), ("", 1), points=15
    )
    inputs = ("屋面名称", *(heading for _, heading, _ in _ROOF), *titles)
    results = ("重现期 R", "R 年的雪压", "基本雪压 s0", *titles[1:], *titles, "校核意见")
    form.headings(*((heading, 1) for heading in (*inputs, *results)), points=_ROW_POINTS)
    form.advance(2)
    cities = city_list(form.book)
    return [
        Input("name", inputs[0]),
        *(labelled(label, choices=cities if label == "city" else ()) for label, _, _ in _ROOF),
        *(Input(f"claimed_{each.quantity}", each.title, each.reader) for each in COMPARED),
    ]


def _roof(form: Form, columns: list[Input], example: Mapping[str, Any]) -> None:
    def cell(column: int) -> str:
        return str(xl_rowcol_to_cell(form.row, column))

    def calculate(column: int, formula: str, **style: object) -> None:
        form.put(column, 1, only_if(is_filled(cell(BLOCK)), formula, _EMPTY), "cell", **FITTED | style)

    for column, given in enumerate(columns):
        style = FITTED if column else SMALL
        form.put(column, 1, example.get(given.label), "input", num_format=given.number_format, **style)
    entries = "&".join(f'";{label}="&{cell(column)}' for column, (label, _, _) in enumerate(_ROOF, start=1))
    entries += '&";checked_by="&SUBSTITUTE(SUBSTITUTE(in_checked_by,";","、"),"；","、")'
    has_entries = is_filled("&".join(map(cell, range(1, PERIOD))))
    form.put(BLOCK, 1, only_if(has_entries, entries, _EMPTY), "cell", **FITTED)
    design = Call("SNOW_DESIGN", cell(BLOCK))
    calculate(PERIOD, design.plus('"R"').value)
    calculate(PRESSURE_AT_PERIOD, design.plus('"s"').value, num_format=COMPARED[0].number_format)
    failures = [(cell(OURS), design)]
    for index, each in enumerate(COMPARED):
        claimed, ours = cell(CLAIMED + index), cell(OURS + index)
        review = Call("SNOW_REVIEW", f'{cell(BLOCK)},"{each.quantity}",{claimed},in_tolerance')
        calculate(OURS + index, design.plus(f'"{each.item}"').value, num_format=each.number_format)
        calculate(VERDICTS + index, only_if(f'OR({is_filled(claimed)},{ours}="{REFUSED}")', review.value))
        failures.append((cell(VERDICTS + index), review))
    claims = ",".join(map(cell, range(CLAIMED, PERIOD)))
    comment = Call("SNOW_REVIEW_COMMENT", f"{cell(BLOCK)},{claims},in_tolerance")
    # Each of these three ends in BLANK, so that none is stored as empty text.
    for column, text in (
        (SYNOPSIS, Call("SNOW_SYNOPSIS", cell(BLOCK))),
        (_FINDINGS, comment),
        (_DOUBTS, f'SUBSTITUTE({comment.described_by("SNOW_DOUBTS")},CHAR(10),"；")'),
    ):
        calculate(column, f"IFERROR({text}&{BLANK},{BLANK})")
    name, findings, doubts, reason = map(cell, (NAME, _FINDINGS, _DOUBTS, REASON))
    calculate(REASON, _reason(failures, doubts))
    unnamed = '"第 "&ROW()&" 行"'
    calculate(NAME, f'IFERROR(IF(TRIM({cell(0)})="",{unnamed},{cell(0)}&""),{unnamed})')
    said = f'IF({findings}={BLANK},"",{findings})&IF({doubts}={BLANK},"","请核对："&{doubts}&"。")'
    is_wrong = f'COUNTIF({cell(VERDICTS)}:{cell(COMMENT - 1)},"{REFUSED}")>0'
    comments = f'IF({findings}&{doubts}={BLANK}&{BLANK},{BLANK},{name}&"，"&SUBSTITUTE({said},{BLANK},""))'
    calculate(COMMENT, f"IF({is_wrong},{reason},{comments})", **LEFT, text_wrap=True, shrink=False)
    form.advance(_ROW_POINTS)


def _reason(failures: list[tuple[str, Call]], doubts: str) -> str:
    """For the top of the sheet: why the first of these cells is refused, or else the row's doubts."""
    reason = f'IF({doubts}={BLANK},{BLANK},"第 "&ROW()&" {DOUBTFUL}"&{doubts})'
    for cell, call in reversed(failures):
        why = f'IFERROR({call.described_by("SNOW_NOTES")},"{UNLOADED}")'
        reason = f'IF({cell}="{REFUSED}","第 "&ROW()&" {WRONG}"&{why},{reason})'
    return reason
