"""Rows of text, each with the number by which a message names it."""

from collections.abc import Sequence
from typing import NamedTuple

from xlsnow.core.errors import WrongKindError
from xlsnow.core.text import Text

Row = Sequence[str]
Line = tuple[int, Row]

# Where sheets are read as one table, a line's number also tells its sheet.
LINES_TO_A_SHEET = 10_000_000
# How a comment begins, unlike a spreadsheet's #N/A, #DIV/0! or ####.
COMMENT_MARK = r"#(?!N/A|[A-Z/0]+[!?]|#+(?:[,;\t]|$))"

MISALIGNED = Text(
    "单元格个数与表头不符，无法确定哪个是积雪；请补齐空缺，含逗号或空格的内容加引号，或另存为 .xlsx",
    "its cells do not match the header's in number, so the snow cannot be told; fill the gaps, "
    "quote what holds a comma or a space, or save it as .xlsx",
)


class Page(NamedTuple):
    """A sheet, a range or a text file. Where only spaces part the cells, an empty one leaves no trace."""

    lines: Sequence[Line]
    name: str = ""
    is_spaced: bool = False


def cell_text(cell: object) -> str:
    """As it would stand in a CSV. A fourth decimal shows that 1.250 is not 1250."""
    if isinstance(cell, float):
        text = f"{cell:.15g}"
        return f"{text}0" if text[-4:-3] == "." else text
    return "" if cell is None else str(cell).strip()


def where(line: int) -> Text:
    sheet, row = divmod(int(line), LINES_TO_A_SHEET)
    if sheet:
        return Text("第 {sheet} 个工作表第 {row} 行", "sheet {sheet}, line {row}", sheet=sheet, row=row)
    return Text("第 {row} 行", "line {row}", row=row)


def located(line: int, problem: Text) -> Text:
    return Text("{at}：{problem}", "{at}: {problem}", at=where(line), problem=problem)


def refused(line: int, problem: Text) -> WrongKindError:
    return WrongKindError(located(line, problem))
