"""The sizes past which a workbook is refused, each before the work that it would swamp."""

import re
from collections.abc import Iterable
from itertools import accumulate

from xlsnow.core.text import Text
from xlsnow.xlsx.errors import WorkbookError

MOST_UNPACKED_MEGABYTES = 300
MOST_CELLS = 5_000_000
MOST_FORMULAS = 500_000
MOST_ARRAY_CELLS = 2**21
DEEPEST_NESTING = 64  # as in Excel

_QUOTED = re.compile(r""""[^"]*"|'[^']*'""")
_PREFIX = re.compile(rb"<(\w+:|)sheetData")


def _require_within(size: float, limit: int, what: Text) -> None:
    if size > limit:
        raise WorkbookError(
            Text(
                "{what}超过上限 {limit}；请拆分或简化",
                "{what} is over the limit of {limit}; split or simplify it",
                what=what,
                limit=limit,
            )
        )


def require_small_unpacked(size: int) -> None:
    _require_within(
        size / 1e6, MOST_UNPACKED_MEGABYTES, Text("解压后的大小（MB）", "its size when unpacked, in MB,")
    )


def require_few_cells(sheets: Iterable[bytes]) -> None:
    cells = formulas = 0
    for xml in sheets:
        prefix = found[1] if (found := _PREFIX.search(xml)) else b""
        cells += sum(xml.count(b"<%bc%b" % (prefix, after)) for after in (b" ", b">", b"/"))
        formulas += sum(xml.count(b"<%bf%b" % (prefix, after)) for after in (b" ", b">"))
    _require_within(cells, MOST_CELLS, Text("单元格数", "the number of cells"))
    _require_within(formulas, MOST_FORMULAS, Text("公式数", "the number of formulas"))


def require_few_array_cells(count: int) -> None:
    _require_within(
        count,
        MOST_ARRAY_CELLS,
        Text("一个工作表中数组公式的单元格数", "a sheet's number of cells in array formulas"),
    )


def nesting_of(formula: str) -> int:
    steps = (1 if bracket == "(" else -1 for bracket in re.findall("[()]", _QUOTED.sub("", formula)))
    return max(accumulate(steps), default=0)


def require_shallow(formula: str, sheet: str, cell: object) -> None:
    if formula.count("(") > DEEPEST_NESTING:
        what = Text("{sheet}!{cell} 中括号的层数", "the nesting in {sheet}!{cell}", sheet=sheet, cell=cell)
        _require_within(nesting_of(formula), DEEPEST_NESTING, what)
