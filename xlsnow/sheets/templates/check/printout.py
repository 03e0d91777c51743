"""The pages of check.xlsx that are printed: the comments on one batch of rows, and the table of them."""

from xlsxwriter.utility import xl_rowcol_to_cell

from xlsnow.sheets.backstage import Block
from xlsnow.sheets.book import RED, RULE
from xlsnow.sheets.form import Form
from xlsnow.sheets.formulas import BLANK, figure, only_if, sentence
from xlsnow.sheets.pages import FITTED, LEFT
from xlsnow.sheets.templates.check import rows
from xlsnow.sheets.templates.check.rows import COMPARED, ROWS, Grid
from xlsnow.sheets.templates.design_inputs import figures_note

PRINTED_ROWS = 25
COLUMNS = 2 + 3 * len(COMPARED)
IS_NO_BATCH = (
    "IFERROR(OR(in_batch<1,in_batch<>ROUND(in_batch,0),"
    f"in_batch_rows<1,in_batch_rows>{PRINTED_ROWS},in_batch_rows<>ROUND(in_batch_rows,0)),TRUE)"
)

_HOW_TO_READ = (
    "“应取”的雪压为基本雪压，设计取 R 年重现期雪压的也判为符合；μ 和 sk 为全屋面各工况的最大值；"
    "各屋面的第二行是计算条件。"
)
_BEFORE = "(in_batch-1)*in_batch_rows"
_COMMENT_POINTS, _COMMENT_LINES, _LETTERS_A_LINE = 568, 42, 76
_LINE_POINTS = 13.5


class CheckForm(Form):
    """It stands on the first columns of the roofs' rows, of which the very first is wide."""

    def _column_at(self, twelfths: int) -> int:
        return (0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, COLUMNS)[twelfths]

    def put_down(self, span: int, rows: int, formula: str, style: str, **changes: object) -> None:
        """At the left edge, in a cell that is several rows high."""
        self.sheet.merge_range(
            self.row, 0, self.row + rows - 1, span - 1, "", self.book.style(style, **changes)
        )
        self.put(0, 1, formula, style, **changes)


def left_out(grid: Grid) -> str:
    """An expression for the warning that some roofs are in another batch."""
    used = f'COUNTIF({grid.cells(rows.BLOCK)},"*city*")'
    warning = sentence(
        "共 {n} 个屋面，都已计入结论；本次只打印第 {batch} 批的 {printed} 个，其余请改“打印第几批”后再打印。",
        n=used,
        batch="in_batch",
        printed="printed_roofs",
    )
    return f'IF({used}>printed_roofs,{warning},"")'


def lay_out(form: CheckForm, grid: Grid, conclusion: str) -> None:
    places = form.book.backstage.column([_place(grid, slot) for slot in range(1, PRINTED_ROWS + 1)])
    printed = form.book.backstage.column([f"=COUNT({places.column()})"])
    form.book.name_formula("printed_roofs", printed.cell(0))
    form.band("结论")
    verdict = f'{conclusion}&IF({form.is_complete},"。",input_check_1)'
    form.paragraph(f"={verdict}", 32, bold=True, font_size=10, valign="vcenter")
    form.paragraph(f"={left_out(grid)}&{BLANK}", 15, "hint", font_color=RED[0], bold=True)
    _comments(form, grid, places)
    form.paragraph(f'="注："&{figures_note()}', 26, "hint")
    form.new_page()
    _table(form, grid, places)


def _place(grid: Grid, slot: int) -> str:
    """Which of the rows is printed there, counting from 1; or BLANK."""
    index = f"{_BEFORE}+{slot}"
    is_used = rows.is_filled(f"INDEX({grid.cells(rows.BLOCK)},{index})")
    is_in_batch = f"AND({slot}<=in_batch_rows,{index}<=MIN({ROWS},ROWS({grid.cells(rows.BLOCK)})))"
    return only_if(f"NOT({IS_NO_BATCH})", f"IF({is_in_batch},IF({is_used},{index},{BLANK}),{BLANK})")


def _fetched(grid: Grid, column: int, place: str, otherwise: str = BLANK) -> str:
    cell = f"INDEX({grid.cells(column)},{place})"
    return f'IF(ISNUMBER({place}),IFERROR(IF({cell}="",{otherwise},{cell}),{otherwise}),{BLANK})'


def _comments(form: CheckForm, grid: Grid, places: Block) -> None:
    backstage, slots = form.book.backstage, range(PRINTED_ROWS)
    comments = backstage.column([f"={_fetched(grid, rows.COMMENT, places.cell(slot))}" for slot in slots])
    is_said = [f"{comments.cell(slot)}<>{BLANK}" for slot in slots]
    counted = backstage.column([f"=IF({each},1,0)" for each in is_said])
    listed = "&".join(
        f'IF({is_said[slot]},"（"&SUM({counted.column(last=slot)})&"）"&{comments.cell(slot)}&CHAR(10),"")'
        for slot in slots
    )
    form.band("校核意见")
    count, top = f"SUM({counted.column()})", form.row
    text = xl_rowcol_to_cell(top + 1, 0, row_abs=True, col_abs=True)
    is_too_long = f"LEN({text})/{_LETTERS_A_LINE}+{count}/2>{_COMMENT_LINES}"
    too_long = '"意见较多，本页印不全：请把“每批的行数”改小，分批打印。"'
    form.paragraph(only_if(is_too_long, too_long), 13, "hint", font_color=RED[0], bold=True)
    form.put_down(COLUMNS, 2, f'=IF({count}=0,"无。",{listed})', "prose")
    for _ in range(2):  # a row is at most 409 points high
        form.advance(_COMMENT_POINTS / 2)


def _table(form: CheckForm, grid: Grid, places: Block) -> None:
    tolerance = figure("100*in_tolerance", 1)
    form.band(f'=IFERROR({sentence("校核结果（容许偏差 {percent}%）", percent=tolerance)},"校核结果")')
    form.paragraph(_HOW_TO_READ, 14, "hint")
    titles = (f"{each.title}（{each.reader.unit}）".removesuffix("（）") for each in COMPARED)
    form.headings(("屋面", 1), ("重现期 R", 1), *((title, 3) for title in titles), points=15)
    thirds = [(heading, 1) for heading in ("设计取", "应取", "结论")]
    form.headings(("名称", 1), ("（年）", 1), *thirds * len(COMPARED), points=15)
    top = form.row
    for slot in range(PRINTED_ROWS):
        _roof(form, grid, places.cell(slot))
    rows.colour_verdicts(form, (top, 2, form.row - 1, COLUMNS - 1))


def _roof(form: CheckForm, grid: Grid, place: str) -> None:
    """Its values on one line, and its inputs on the next."""
    top = form.row
    name = _fetched(grid, rows.NAME, place)
    form.put_down(1, 2, f"={name}", "row", **LEFT, bold=True)
    form.put(1, 1, f"={_fetched(grid, rows.PERIOD, place)}", "row", **FITTED)
    for index, each in enumerate(COMPARED):
        for third, first in enumerate((rows.CLAIMED, rows.OURS, rows.VERDICTS)):
            shown = _fetched(grid, first + index, place, '"—"')
            form.put(2 + 3 * index + third, 1, f"={shown}", "row", **FITTED, num_format=each.number_format)
    form.advance(_LINE_POINTS)
    conditions = f"={_fetched(grid, rows.SYNOPSIS, place)}"
    form.put(1, COLUMNS - 1, conditions, "hint", text_wrap=False, shrink=True, font_size=7)
    form.advance(_LINE_POINTS)
    is_used = f"{xl_rowcol_to_cell(top, 1, row_abs=True, col_abs=True)}<>{BLANK}"
    for cells in ((top, 0, top + 1, 0), (top + 1, 1, top + 1, COLUMNS - 1)):
        form.highlight(cells, is_used, bottom=1, bottom_color=RULE)
