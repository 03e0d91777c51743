"""The self-check: known answers for each kind of argument and result, under one verdict.

It is saved unanswered, and each check hangs on NOW(), so that no host can show a stored 通过.
"""

from datetime import date, time
from typing import NamedTuple

from xlsxwriter.worksheet import Worksheet

from xlsnow.saved_names import UNANSWERED
from xlsnow.sheets.book import RED, Book, text_points

TITLE = "自检"
PASSED, FAILED = "通过", "未通过"

_WIDTHS = (175, 335, 90, 90, 50)
_CLOCK = "$B$5"
_FIRST_CHECK_ROW = 7
_DATA = "数据"


class _Check(NamedTuple):
    what: str
    formula: str
    expected: float | str
    is_array: bool = False


# Expected values are read from tables 2, B.1 and B.3, or worked out from them.
_CHECKS = (
    _Check("数值", "SNOW_MU_SLOPE(30)", 0.85),
    _Check("中文文本", 'SNOW_CITY_S0("哈尔滨",100)', 0.6),
    _Check("带单位的全角文本", 'SNOW_DRIFT_LENGTH("３０００mm")', 6),
    _Check("逻辑值", "SNOW_SK(1,0.5,TRUE)", 0.6),
    _Check("省略末尾的参数", 'SNOW_CITY_S0("哈尔滨")', 0.5),
    _Check("跳过中间的参数", 'SNOW_DRIFT_MU(4,12,6,,"双坡")', 3),
    _Check("可省略的参数为空白", 'SNOW_CITY_S0("哈尔滨",数据!B4)', 0.5),
    _Check("日期格式的单元格", "SNOW_CHECK(数据!B5,36896,0)", "符合"),
    _Check("时刻格式的单元格", "SNOW_CHECK(数据!B6,0.25,0)", "符合"),
    _Check("货币格式的单元格", "SNOW_CHECK(数据!B7,0.123456,0)", "符合"),
    _Check("一列区域", "SUM(SNOW_MU_SLOPE(数据!B8:B9))", 1.25),
    _Check("数组常量", 'INDEX(SNOW_CITY_S0("哈尔滨",{50,100}),1,2)', 0.6),
    _Check("整列，带表头", "ROUND(SNOW_GUMBEL_XR(数据!D:D)-SNOW_GUMBEL_XR(数据!D4:D13),9)", 0),
    _Check("嵌套", 'SNOW_SK(SNOW_MU_SLOPE(30),SNOW_CITY_S0("哈尔滨"))', 0.425),
    _Check("结果为文本", 'SNOW_CITY_INFO("通河","地市")', "哈尔滨"),
    _Check("结果为逻辑值", 'IF(SNOW_IS_SENSITIVE(0.5,1),"是","否")', "是"),
    _Check("结果为一行", "INDEX(SNOW_GUMBEL_C(10),1,2)", 0.4952),
    _Check("结果为表格", 'INDEX(SNOW_CITIES("七台河"),3,1)', "勃利"),
    _Check("数组公式", "MAX(SNOW_MU_SLOPE(数据!B8:B9+5))", 0.7, is_array=True),
    _Check("计算过程中的符号", 'MID(SNOW_EXPLAIN("MU_SLOPE",30),1,9)', "μr = 0.85"),
    _Check("长文本", 'IF(LEN(SNOW_EXPLAIN("S0",数据!D4:D13))>255,"完整","截断")', "完整"),
    _Check("错误 #VALUE!：必填的参数为空", "ERROR.TYPE(SNOW_MU_SLOPE(数据!B4))", 3),
    _Check("错误 #NUM!：超出范围", "ERROR.TYPE(SNOW_MU_SLOPE(120))", 6),
    _Check("错误 #N/A：查不到", 'ERROR.TYPE(SNOW_CITY_S0("长春"))', 7),
    _Check("传入的错误原样返回", "ERROR.TYPE(SNOW_MU_SLOPE(1/0))", 2),
    _Check("数组中的错误", "ERROR.TYPE(INDEX(SNOW_MU_SLOPE(数据!B9:B10),2,1))", 6),
    _Check("出错的一项不连累其他项", "INDEX(SNOW_MU_SLOPE(数据!B9:B10),1,1)", 0.4),
)


def build() -> bytes:
    book = Book(f"xlsnow {TITLE}", recalculates_on_opening=True)
    sheet, _ = book.page(
        TITLE,
        "xlsnow 自检",
        "每次打开时重算下列各项，全部与已知答案相符才显示“通过”。有“启用编辑”按钮时请先单击它。\n"
        "显示“未通过”时，请不要用这台电脑上的结果：在 Excel 中单击“雪荷载 > 诊断”，或运行 xlsnow doctor。",
        _WIDTHS,
    )
    _verdict(book, sheet)
    headings = ["检查项", "公式", "应得", "实得", "结论"]
    sheet.write_row(_FIRST_CHECK_ROW - 1, 0, headings, book.style("heading"))
    for row, check in enumerate(_CHECKS, start=_FIRST_CHECK_ROW):
        _check(book, sheet, row, check)
    _data(book)
    return book.content()


def _verdict(book: Book, sheet: Worksheet) -> None:
    marks = f"E{_FIRST_CHECK_ROW + 1}:E{_FIRST_CHECK_ROW + len(_CHECKS)}"
    failed = book.style("result", font_size=54, font_color="white", bg_color="#C00000")
    sheet.merge_range("A3:E3", "", failed)
    verdict = f'=IF(COUNTIF({marks},"√")={len(_CHECKS)},"{PASSED}","{FAILED}")'
    sheet.write_formula("A3", verdict, failed, FAILED)
    sheet.set_row(2, 90)
    sheet.set_row(3, 8)
    for cells, value, colours in (
        ("A3:E3", f'$A$3="{PASSED}"', book.highlight("white", "#2E7D32")),
        (marks, f'E{_FIRST_CHECK_ROW + 1}<>"√"', book.highlight(*RED)),
    ):
        sheet.conditional_format(cells, {"type": "formula", "criteria": f"={value}", "format": colours})
    sheet.write_string("A5", "检查时间（应为现在）", book.style("label"))
    sheet.write_formula(_CLOCK, "=NOW()", book.style("cell", num_format="yyyy-mm-dd hh:mm"), UNANSWERED)
    sheet.write_string("C5", "xlsnow 版本", book.style("cell"))
    sheet.merge_range("D5:E5", "", book.style("cell"))
    sheet.write_formula("D5", _live("SNOW_VERSION()"), book.style("cell"), UNANSWERED)
    sheet.set_row(5, 8)


def _live(formula: str, on_error: str = "出错") -> str:
    return f'=IFERROR(IF({_CLOCK}>0,{formula}),"{on_error}")'


def _check(book: Book, sheet: Worksheet, row: int, check: _Check) -> None:
    cell, expected, found = book.style("cell"), f"C{row + 1}", f"D{row + 1}"
    sheet.write_string(row, 0, check.what, book.style("label"))
    sheet.write_string(row, 1, check.formula, book.style("formula", valign="vcenter"))
    sheet.set_row(row, text_points(check.formula, _WIDTHS[1]))
    sheet.write(row, 2, check.expected, cell)
    if check.is_array:
        sheet.write_array_formula(row, 3, row, 3, _live(check.formula), cell, UNANSWERED)
    else:
        sheet.write_formula(row, 3, _live(check.formula), cell, UNANSWERED)
    agrees = (
        f"{found}={expected}" if isinstance(check.expected, str) else f"ABS({found}-{expected})<0.000000001"
    )
    sheet.write_formula(row, 4, _live(f'IF({agrees},"√","×")', "×"), cell, "×")


def _data(book: Book) -> None:
    sheet, _ = book.page(_DATA, "自检用的数据", "请勿修改。", (150, 130, 30, 150))
    sheet.write_row("A3", ["种类", "单元格"], book.style("heading"))
    cells = (
        ("空白", None, "General"),
        ("日期", date(2001, 1, 5), "yyyy-mm-dd"),
        ("时刻", time(6), "h:mm"),
        ("货币", 0.123456, "¥#,##0.00"),
        ("坡度", 30, "General"),
        ("坡度", 45, "General"),
        ("超出范围的坡度", 120, "General"),
    )
    for row, (kind, value, number_format) in enumerate(cells, start=3):
        sheet.write_string(row, 0, kind, book.style("label"))
        sheet.write(row, 1, value, book.style("cell", num_format=number_format))
    sheet.write_string("D3", "年最大值", book.style("heading"))
    sheet.write_column("D4", range(40, 140, 10), book.style("cell"))
