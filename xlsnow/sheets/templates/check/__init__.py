"""check.xlsx: a row for each roof on the screen, and below them the two pages that are printed."""

from xlsnow.core.checking import AGREES, PENDING, TOLERANCE, TOO_LARGE, TOO_SMALL
from xlsnow.core.db23.synopsis import AMPLIFIED
from xlsnow.functions.reading.numbers import FACTOR, NUMBER
from xlsnow.sheets.book import RED
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import BLANK, REFUSED, only_if, sentence
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.templates.check import printout, rows
from xlsnow.sheets.templates.check.printout import PRINTED_ROWS
from xlsnow.sheets.templates.check.rows import ROWS, Grid
from xlsnow.sheets.templates.design_inputs import labelled

TITLE = "屋面雪荷载校核表"

_BASIS = "依据《建筑屋面结构雪荷载设计标准》DB23/T 4000-2026；条文号未注明出处的，均指该标准。"
_HOW_TO = (
    f"每行一个屋面，可粘贴 {ROWS} 行（请用“粘贴数值”）；结论和校核意见在各行的最右侧。"
    "按 Ctrl+P 打印的是本表下方整理好的两页。\n"
    "尺寸的含义同屋面计算书，长度以 m 计，荷载以 kN/m² 计。填了地点时 s0 等三列留空，年限留空为 50，"
    "是否类的留空为否。女儿墙填在“女儿墙顶高”，不填在 h；多跨的 l 可填 3×24 或 24+30+24。\n"
    "设计取值中，雪压填基本雪压或设计所用重现期的雪压，μ 和 sk 填全屋面各工况的最大值；不核对的留空。"
)
_SUMMARY_ROWS = 9
_WATCHED_ROWS = 6


def build() -> bytes:
    book = Template(TITLE)
    form = printout.CheckForm(book, "校核表", TITLE, _BASIS, widths=rows.WIDTHS[: printout.COLUMNS])
    form.sheet.merge_range(0, printout.COLUMNS, form.row - 1, rows.OURS, _HOW_TO, book.style("hint"))
    with form.on_screen():
        form.signature()
        grid = Grid(form.sheet.name, form.row + _SUMMARY_ROWS)
        conclusion = _summary(form, grid)
        rows.lay_out(form, grid)
        form.row += _WATCHED_ROWS
    printout.lay_out(form, grid, conclusion)
    return book.content()


def _summary(form: Form, grid: Grid) -> str:
    """Returns the address of the conclusion."""
    reasons, verdicts, blocks = grid.cells(rows.REASON), grid.verdicts, grid.cells(rows.BLOCK)
    wrong, doubtful = (
        f'INDEX({reasons},MATCH("*{mark}*",{reasons},0))' for mark in (rows.WRONG, rows.DOUBTFUL)
    )
    form.status(
        Check(f"COUNTA({grid.below(_WATCHED_ROWS)})>0", f'"最多 {ROWS} 行，现已超出。"'),
        Check(f"COUNTA({blocks})<ROWS({blocks})", '"插入的行没有公式：请删除它，或复制一个整行来插入。"'),
        Check(f'COUNTIF({verdicts},"{REFUSED}")>0', wrong),
        Check(printout.IS_NO_BATCH, f'"打印的批次应为正整数，每批 1～{PRINTED_ROWS} 行。"'),
        points=26,
    )
    count = {each: f'COUNTIF({verdicts},"{each}")' for each in (AGREES, TOO_SMALL, TOO_LARGE, PENDING)}
    counts = sentence(
        "符合 {agree} 项，偏小 {small} 项，偏大 {large} 项{pending}{amplified}",
        agree=count[AGREES],
        small=count[TOO_SMALL],
        large=count[TOO_LARGE],
        pending=f'IF({count[PENDING]}>0,{sentence("，待核 {n} 项", n=count[PENDING])},"")',
        amplified=f'IF(COUNTIF({grid.cells(rows.SYNOPSIS)},"*{AMPLIFIED}*")>0,"；未计 6.4 的放大系数 S","")',
    )
    form.advance(4)
    form.put(0, 1, "容许偏差", "heading")
    form.entry(1, 1, Input("tolerance", "容许偏差", FACTOR, TOLERANCE))
    form.put(2, 1, "结论", "heading")
    shown = only_if(form.is_complete, counts, '"有输入需要改正，暂无结论。"')
    conclusion = form.put(3, printout.COLUMNS - 3, shown, "result", font_size=12)
    needs_action = f"OR(NOT({form.is_complete}),{count[TOO_SMALL]}+{count[PENDING]}>0)"
    form.highlight(conclusion, needs_action, font_color=RED[0], bg_color=RED[1])
    column = printout.COLUMNS
    for given, span in (
        (Input("batch", "打印第几批", NUMBER, 1), 1),
        (Input("batch_rows", "每批的行数", NUMBER, PRINTED_ROWS), 3),
        (labelled("checked_by"), 3),
    ):
        form.put(column, span, given.title, "heading")
        form.entry(column + span, 2, given, text_wrap=False, shrink=True)
        column += span + 2
    form.advance(22)
    warnings = f"{printout.left_out(grid)}&IFERROR({doubtful},{BLANK})"
    form.paragraph(f"={warnings}", 24, "hint", font_color=RED[0], bold=True)
    return conclusion
