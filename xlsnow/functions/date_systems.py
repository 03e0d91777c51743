"""A date is a count of days, and a workbook may count from 1904. The catalogue counts from 1900."""

from collections.abc import Sequence
from contextlib import suppress

from xlsnow.cells import Value, as_grid, cells_in, unwrapped
from xlsnow.core.errors import SnowError
from xlsnow.functions.catalogue import find_function
from xlsnow.functions.definition import Function
from xlsnow.functions.reading.series import LATEST_SERIAL, LATEST_YEAR

_DAYS_FROM_1900_TO_1904 = 1462


def from_1904(function: Function, values: Sequence[Value]) -> list[Value]:
    """The values of a call made in a 1904 workbook, with its dates counted from 1900."""
    if function.variadic and values:
        with suppress(SnowError):  # the call itself will say what is wrong with the name
            return [values[0], *from_1904(find_function(unwrapped(as_grid(values[0]))), values[1:])]
    dates = {index for index, argument in enumerate(function.arguments) if argument.reader.reads_dates}
    return [_shifted(value) if index in dates else value for index, value in enumerate(values)]


def _shifted(value: Value) -> Value:
    """Years, and dates written as 20010105, are no counts of days."""
    if all(cell <= LATEST_YEAR for cell in cells_in(value) if isinstance(cell, float)):
        return value
    return [
        [
            cell + _DAYS_FROM_1900_TO_1904 if isinstance(cell, float) and cell <= LATEST_SERIAL else cell
            for cell in row
        ]
        for row in as_grid(value)
    ]
