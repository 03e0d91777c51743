"""The operators and built-ins that are trusted, and the values that each is trusted with.

A function or a form belongs here only once the engine has agreed with Excel's stored values on it.
"""

import re
from collections.abc import Callable
from enum import Enum, auto

from xlsnow.cells import Cell, CellError, Value, cells_in, to_15_digits

RESIDUE = 1e-6  # a number as small as this may be what rounding has left of a zero


class Form(Enum):
    """What an operand or an argument may be. An error is passed on, and so fits them all."""

    ANY = auto()
    CELLS = auto()  # a range or an array, whatever it holds
    LINE = auto()  # a range or an array of one row or one column
    REFERENCE = auto()
    FACTORS = auto()
    NUMBERS = auto()  # a reference, or else a NUMBER
    CONDITIONS = auto()  # a reference, or else a CONDITION
    NUMBER = auto()
    NOT_ZERO = auto()
    WHOLE = auto()
    ORDINAL = auto()
    ORDINAL_OR_ZERO = auto()
    WHOLE_OR_CLEARLY_NOT = auto()
    CONDITION = auto()
    COMPARABLE = auto()
    TEXT = auto()
    PLAIN_TEXT = auto()
    SEARCHED = auto()
    KEY = auto()
    CRITERION = auto()
    EXACT_MATCH = auto()
    DECIMALS = auto()
    LINE_BREAK = auto()


OPERATORS = {
    **dict.fromkeys("+-*/^%", Form.NUMBER),
    **dict.fromkeys(["<", "<=", ">", ">="], Form.NUMBER),
    **dict.fromkeys(["=", "<>"], Form.COMPARABLE),
    "&": Form.TEXT,
}
EXPONENT = Form.NOT_ZERO
# A reference is given to the built-in as it is, whatever its cells hold.
TAKE_REFERENCES = (Form.CELLS, Form.LINE, Form.REFERENCE, Form.NUMBERS, Form.CONDITIONS)
_TAKE_ARRAYS = (*TAKE_REFERENCES, Form.FACTORS, Form.NUMBER, Form.COMPARABLE, Form.TEXT)

# The names, and the form of each argument.
_FIXED: tuple[tuple[str, *tuple[Form, ...]], ...] = (
    ("FALSE NA PI ROW COLUMN TRUE",),
    ("ABS ACOS ASIN ATAN COS DEGREES EXP LN LOG10 RADIANS SIGN SIN SQRT TAN", Form.NUMBER),
    ("INT", Form.WHOLE_OR_CLEARLY_NOT),
    ("POWER", Form.NUMBER, EXPONENT),
    ("ROUND ROUNDDOWN ROUNDUP", Form.NUMBER, Form.WHOLE),
    ("MOD", Form.WHOLE, Form.ORDINAL),
    ("NOT", Form.CONDITION),
    ("IF", Form.CONDITION, Form.ANY),
    ("IF", Form.CONDITION, Form.ANY, Form.ANY),
    ("IFERROR IFNA", Form.ANY, Form.ANY),
    ("ISBLANK ISERROR ISNA ISNUMBER ISTEXT N SINGLE", Form.ANY),
    ("LEN", Form.TEXT),
    ("LOWER TRIM UPPER", Form.PLAIN_TEXT),
    ("LEFT RIGHT", Form.TEXT, Form.ORDINAL),
    ("MID", Form.TEXT, Form.ORDINAL, Form.ORDINAL),
    ("SUBSTITUTE", Form.TEXT, Form.SEARCHED, Form.TEXT),
    ("FIND", Form.SEARCHED, Form.TEXT),
    ("TEXT", Form.NUMBER, Form.DECIMALS),
    ("CHAR", Form.LINE_BREAK),
    ("COLUMNS ROWS", Form.CELLS),
    ("INDEX", Form.LINE, Form.ORDINAL),
    ("INDEX", Form.CELLS, Form.ORDINAL_OR_ZERO, Form.ORDINAL_OR_ZERO),
    ("MATCH", Form.KEY, Form.LINE, Form.EXACT_MATCH),
    ("HLOOKUP VLOOKUP", Form.KEY, Form.CELLS, Form.ORDINAL, Form.EXACT_MATCH),
    ("COUNTIF", Form.REFERENCE, Form.CRITERION),
    ("PERCENTILE", Form.CELLS, Form.NUMBER),
)
# The last form stands for any number of arguments.
_OPEN_ENDED: tuple[tuple[str, *tuple[Form, ...]], ...] = (
    ("AVERAGE MAX MIN SUM", Form.NUMBERS),
    ("COUNT COUNTA", Form.REFERENCE),
    ("SUMPRODUCT", Form.FACTORS),
    ("AND OR", Form.CONDITIONS),
    ("CONCATENATE", Form.TEXT),
    ("CHOOSE", Form.ORDINAL, Form.ANY),
)


def forms_of(name: str, count: int) -> list[Form] | None:
    """For a call with so many arguments; None if it is not trusted."""
    for names, *forms in _FIXED:
        if name in names.split() and count == len(forms):
            return forms
    for names, *forms in _OPEN_ENDED:
        if name in names.split() and count >= len(forms):
            return forms + forms[-1:] * (count - len(forms))
    return None


def fits(form: Form, value: Value) -> bool:
    test = _TESTS.get(form)
    if not isinstance(value, list):
        return test is None or isinstance(value, CellError) or test(value)
    sides = len(value), len(value[0])
    if max(sides) > 1 and (form not in _TAKE_ARRAYS or (form is Form.LINE and min(sides) > 1)):
        return False
    # On its way back to the engine, a blank in an array becomes 0.
    is_blank_safe = form in (Form.NUMBER, Form.FACTORS)
    return all(is_blank_safe if cell is None else fits(form, cell) for cell in cells_in(value))


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) and not 0 < abs(cell if isinstance(cell, float) else 0) < RESIDUE


def _is_whole(cell: Cell) -> bool:
    return isinstance(cell, float) and cell.is_integer() and abs(cell) < 2**31


def _is_text(cell: Cell) -> bool:
    """Excel counts in UTF-16, and writes a number with 15 digits, or an exponent. TRUE is no text."""
    if isinstance(cell, float):
        return repr(cell) == "0.0" or (1e-4 <= abs(cell) < 1e11 and cell == to_15_digits(cell))
    return max(cell, default="") <= "\uffff" if isinstance(cell, str) else not isinstance(cell, bool)


def _is_plain_text(cell: Cell) -> bool:
    """With no white space but spaces, and no letter that has a case but those of ASCII."""
    odd = re.findall("[^ -~]", cell) if isinstance(cell, str) else []
    return _is_text(cell) and not any(each.isspace() or each.upper() != each.lower() for each in odd)


def _is_key(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(cell) and "~" not in cell
    return isinstance(cell, float) and cell == to_15_digits(cell)


def _is_criterion(cell: Cell) -> bool:
    """Words, with or without wildcards: nothing that could be taken for a number or a comparison."""
    return isinstance(cell, str) and bool(re.fullmatch(r"(?!true|false)[^<>=#~\d]+", cell, re.IGNORECASE))


_TESTS: dict[Form, Callable[[Cell], bool]] = {
    Form.NUMBERS: lambda cell: isinstance(cell, float) and _is_number(cell),
    Form.CONDITIONS: lambda cell: cell is not None and _is_number(cell),
    Form.FACTORS: lambda cell: cell is None or isinstance(cell, float),
    Form.NUMBER: _is_number,
    Form.NOT_ZERO: lambda cell: bool(cell) and _is_number(cell),
    Form.WHOLE: _is_whole,
    Form.ORDINAL: lambda cell: isinstance(cell, float) and _is_whole(cell) and cell >= 1,
    Form.ORDINAL_OR_ZERO: lambda cell: isinstance(cell, float) and _is_whole(cell) and cell >= 0,
    Form.WHOLE_OR_CLEARLY_NOT: lambda cell: isinstance(cell, float) and _is_number(cell - round(cell)),
    Form.CONDITION: _is_number,
    Form.COMPARABLE: lambda cell: isinstance(cell, str) or _is_number(cell),
    Form.TEXT: _is_text,
    Form.PLAIN_TEXT: _is_plain_text,
    Form.SEARCHED: lambda cell: isinstance(cell, str) and bool(cell) and _is_text(cell),
    Form.KEY: _is_key,
    Form.CRITERION: _is_criterion,
    Form.EXACT_MATCH: lambda cell: cell == 0,
    Form.DECIMALS: lambda cell: isinstance(cell, str) and bool(re.fullmatch(r"0(\.0{1,9})?%?", cell)),
    Form.LINE_BREAK: lambda cell: cell == ord("\n"),
}
