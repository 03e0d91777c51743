"""Excel's own functions, where the engine needs help with them.

Given an array where it expects one value, the engine takes the first element or fails, and IFERROR hides
the failure. So functions of single values are applied an element at a time, and others are guarded.
"""

import math
from functools import cache

import formualizer as fz

from xlsnow.cells import NAME, Cell, CellError, Value, as_grid, unwrapped
from xlsnow.hosts.headless.values import cell_from_engine, element, to_engine
from xlsnow.xlsx.addresses import Position

# The engine steps past an exact multiple: its CEILING(0.56, 0.01) is 0.57.
TO_MULTIPLES = frozenset(
    {"CEILING", "CEILING.MATH", "CEILING.PRECISE", "FLOOR", "FLOOR.MATH", "FLOOR.PRECISE"}
)

_SINGLE_VALUED = """
    ABS ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH COMBIN COS COSH COT DEGREES EVEN EXP FACT GAMMA GAMMALN INT LN
    LOG LOG10 MOD MROUND ODD POWER QUOTIENT RADIANS ROUND ROUNDDOWN ROUNDUP SIGN SIN SINH SQRT TAN TANH TRUNC
    LOGINV LOGNORM.DIST LOGNORM.INV NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST
    NORMSINV STANDARDIZE T.INV T.INV.2T
    ASC CHAR CLEAN CODE CONCATENATE DOLLAR EXACT FIND FINDB FIXED LEFT LEFTB LEN LENB LOWER MID MIDB
    NUMBERVALUE PROPER REPLACE REPT RIGHT RIGHTB SEARCH SUBSTITUTE TEXT TRIM UNICHAR UNICODE UPPER VALUE
    DATE DATEDIF DATEVALUE DAY DAYS EDATE EOMONTH HOUR MINUTE MONTH SECOND TIME TIMEVALUE WEEKDAY YEAR
    ERROR.TYPE IFS ISBLANK ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT NOT SWITCH
"""
ELEMENTWISE = TO_MULTIPLES.union(_SINGLE_VALUED.split())

# Of functions that take ranges too, the arguments (from 0) that must be single values.
SINGLE_ARGUMENTS: dict[str, range | tuple[int, ...]] = {
    **dict.fromkeys(
        ["CHOOSE", "INDIRECT", "LOOKUP", "MATCH", "N", "RANK", "RANK.EQ", "T", "XLOOKUP", "XMATCH"], (0,)
    ),
    **dict.fromkeys(["AVERAGEIF", "COUNTIF", "SUMIF", "LARGE", "SMALL", "QUARTILE", "QUARTILE.INC"], (1,)),
    **dict.fromkeys(["PERCENTILE", "PERCENTILE.EXC", "PERCENTILE.INC"], (1,)),
    **dict.fromkeys(["HLOOKUP", "VLOOKUP"], (0, 2)),
    **dict.fromkeys(["INDEX", "OFFSET"], (1, 2)),
    **dict.fromkeys(["AVERAGEIFS", "MAXIFS", "MINIFS", "SUMIFS"], range(2, 255, 2)),
    "COUNTIFS": range(1, 255, 2),
}

_SHEET = "scratch"


@cache
def engine_has(name: str) -> bool:
    """The engine publishes no list of its functions, but answers #NAME? to those it lacks."""
    scratch = fz.Workbook()
    scratch.set_temporal_egress("serial")
    answer = apply_each(scratch, name, [])
    return not (isinstance(answer, CellError) and answer.code in (NAME, "#ERROR!"))


def apply_each(scratch: fz.Workbook, name: str, arguments: list[Value]) -> Value:
    """A built-in function on each element of its arguments, worked out in a workbook of no other use."""
    grids = [as_grid(argument) for argument in arguments]
    height = max((len(grid) for grid in grids), default=1)
    width = max((len(grid[0]) for grid in grids), default=1)
    inputs = [Position(row, 2) for row in range(1, len(grids) + 1)]
    scratch.sheet(_SHEET).set_formula(1, 1, f"={name}({','.join(map(str, inputs))})")

    def apply(cells: list[Cell]) -> Cell:
        if name in TO_MULTIPLES and _is_multiple(*cells):
            return cells[0]
        for position, cell in zip(inputs, cells, strict=True):
            scratch.set_value(_SHEET, *position, to_engine(cell))
        result = cell_from_engine(scratch.evaluate_cell(_SHEET, 1, 1))
        if isinstance(result, CellError):  # with the message that the cell has dropped
            return next((c for c in cells if isinstance(c, CellError) and c.code == result.code), result)
        return result

    return unwrapped(
        [[apply([element(g, r, c) for g in grids]) for c in range(width)] for r in range(height)]
    )


def _is_multiple(number: Cell = None, step: Cell = None, *_: Cell) -> bool:
    if not (isinstance(number, float) and isinstance(step, float) and step > 0):
        return False
    return abs(math.remainder(number, step)) <= 1e-14 * abs(number)
