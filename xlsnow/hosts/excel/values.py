"""Values as COM brings them from Excel, and as the add-in's VBA takes them back."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import chain

from xlsnow.cells import SERIAL_ZERO, VALUE, Cell, CellError, Value, cells_in

ComCell = Cell | int | Decimal | datetime

ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
OMITTED = -2147352572  # DISP_E_PARAMNOTFOUND
# Excel refuses the whole of a mixed array that holds a longer text. The VBA gets round that for pure text.
LONGEST_TEXT = 255

_CODES = {number: code for code, number in ERROR_NUMBERS.items()}
_COM_ERROR_BASE = -2146828288  # COM carries a cell error as this plus Excel's error number


def cell_from_com(value: ComCell) -> Cell:
    match value:
        case float() | bool():
            return value
        case int() if value == OMITTED:
            return None
        case int() if 2000 <= (number := value - _COM_ERROR_BASE) < 2100:
            return CellError(_CODES.get(number, VALUE))
        case int() | Decimal():  # the latter from a cell formatted as currency
            return float(value)
        case datetime():  # a cell formatted as a date or time, as a typed 1:10 is
            return (value.replace(tzinfo=None) - SERIAL_ZERO) / timedelta(days=1)
        case _:
            return value


def arguments_from_com(arguments: Sequence[object]) -> list[Value]:
    """Without the omitted ones at the end. An array of one dimension is a row."""
    count = max((place for place, each in enumerate(arguments, start=1) if each != OMITTED), default=0)
    return [value_from_com(argument) for argument in arguments[:count]]


def for_vba(value: Value) -> object:
    """COM cannot carry an error out of Python, so it goes as a whole number; every number is a float."""
    if not isinstance(value, list):
        return ERROR_NUMBERS[value.code] if isinstance(value, CellError) else value
    if all(isinstance(cell, str) for cell in cells_in(value)) or _holds_only_numbers(value):
        return value
    return [[shortened(cell) if isinstance(cell, str) else for_vba(cell) for cell in row] for row in value]


def shortened(text: str) -> str:
    return text if len(text) <= LONGEST_TEXT else f"{text[: LONGEST_TEXT - 1]}…"


def value_from_com(argument: object) -> Value:
    if not isinstance(argument, tuple):
        return cell_from_com(argument)  # type: ignore[arg-type]
    rows = argument if argument and isinstance(argument[0], tuple) else (argument,)
    if _holds_only_numbers(rows):
        return list(map(list, rows))
    return [[cell_from_com(cell) for cell in row] for row in rows]


def _holds_only_numbers(rows: Iterable[Iterable[object]]) -> bool:
    return set(map(type, chain.from_iterable(rows))) == {float}
