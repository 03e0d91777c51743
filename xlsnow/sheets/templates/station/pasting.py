"""The sheet on which a record is pasted: two columns, or a bureau's whole table."""

from collections.abc import Callable

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from xlsnow.sheets import records
from xlsnow.sheets.form import Check, Form, Template
from xlsnow.sheets.formulas import Call
from xlsnow.sheets.inputs import Input

MOST_ROWS = 40_000

# Rows and columns. A host passes every cell of a range, so a table is read from the smallest that holds it.
_AREAS = {"table_1": (200, 400), "table_2": (3000, 80), "table_3": (MOST_ROWS, 8)}
_WATCHED = (MOST_ROWS + 1000, 420)
_FORM = "layout"  # 0 for two columns, or the area's number. Short, since an array formula has 255 characters
_CALLS = (
    Call("SNOW_ANNUAL_MAX", "in_dates,in_values,in_coverage"),
    *(Call("SNOW_TABLE_MAX", f"{area},in_coverage,in_unit") for area in _AREAS),
)
_HOW_TO_PASTE = (
    "先清空原有的数据，再从 A4 起粘贴。缺测留空或写 -，微量写 T。本页不打印。\n"
    "可以是两列：日期（或月份、年份）和数值。\n"
    "也可以是气象部门的整张表（年×月、日×月、年份横排、分栏等），连同标题和表头，不限于黄色的两列。"
)


class _WhicheverFits(Call):
    """The call that suits what is pasted. Its `arguments` come after that call's own."""

    def __str__(self) -> str:
        return self._chosen(str)

    def plus(self, more: object) -> Call:
        return _WhicheverFits(self.function, f"{self.arguments},{more}")

    def described_by(self, function: str) -> str:
        return self._chosen(lambda call: call.described_by(function))

    def _chosen(self, written: Callable[[Call], str]) -> str:
        *others, formula = (written(Call(name, arguments + self.arguments)) for name, arguments in _CALLS)
        for number, other in reversed([*enumerate(others)]):
            formula = f"IF({_FORM}={number},{other},{formula})"
        return formula


WINTERS: Call = _WhicheverFits("")


def paste_sheet(book: Template) -> list[Check]:
    """Returns the checks that all of it is read."""
    data = Form(book, "数据", "观测记录", _HOW_TO_PASTE)
    top = data.row + 1
    years = range(records.KOLOMNA_FIRST_YEAR, records.KOLOMNA_FIRST_YEAR + len(records.KOLOMNA))
    fits_its_rows = data.paste_area(
        (Input("dates", "日期或年份"), years, MOST_ROWS),
        (Input("values", "雪压或雪深"), records.KOLOMNA_CELLS, MOST_ROWS),
        printed=len(years),
    )
    data.print_nothing()

    def filled(rows: int, columns: int, left: int = 0) -> str:
        cells = xl_range_abs(top, left, top + rows - 1, columns - 1)
        return f"COUNTA({quote_sheetname(data.sheet.name)}!{cells})"

    form = str(len(_CALLS))
    for number, (name, (rows, columns)) in reversed([*enumerate(_AREAS.items(), start=1)]):
        book.define(name, data.sheet, top, 0, top + rows - 1, columns - 1)
        form = f"IF(COUNTA({name})={filled(*_WATCHED)},{number},{form})"
    book.name_formula(_FORM, book.backstage.column([f"=IF({filled(*_WATCHED, 2)}=0,0,{form})"]).cell(0))
    sizes = "、".join(f"{rows} 行 {columns} 列" for rows, columns in _AREAS.values())
    too_large = f'"“数据”页的表太大：应不超过 {sizes}中的一种。更大的表请用“导入台站数据”。"'
    readable = Check.of(WINTERS, is_table=True)
    as_a_table = f'IF({_FORM}=0,"","“数据”页的 C 列以后也有内容，按整张表读取。")'
    return [
        fits_its_rows,
        Check(f"{_FORM}={len(_CALLS)}", too_large),
        Check(readable.fails, f"{as_a_table}&{readable.reason}"),
    ]
