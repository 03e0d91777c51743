"""Applying a function to cell values: defaults, blanks, error cells, and ranges taken a cell at a time."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import zip_longest
from typing import Any, NamedTuple, TypeVar

from xlsnow.cells import VALUE, CellError, Grid, Value, as_grid, cells_in, is_blank
from xlsnow.core.db23.borrowed import as_checked
from xlsnow.core.errors import OutOfRangeError, SnowError, WrongKindError
from xlsnow.core.limits import refusal
from xlsnow.core.memory import collector_paused
from xlsnow.core.result import Result
from xlsnow.core.text import Doubt, Language, Text, current_language
from xlsnow.functions.definition import Argument, Function
from xlsnow.functions.reading.base import CellReader
from xlsnow.functions.reading.typed_text import bare_number

S = TypeVar("S")
T = TypeVar("T")

# None stands for an empty row of the ranges.
Outcome = Result[Any] | CellError | None

MOST_RESULTS = 2**22  # four whole columns


class _Reading(NamedTuple):
    value: object = None
    notes: Sequence[Text] = ()
    error: CellError | None = None
    was_error: bool = False
    was_blank: bool = False


def broadcast(function: Function, values: Sequence[Value], keep: Callable[[Outcome], T]) -> list[list[T]]:
    """What `keep` takes from each outcome, in the shape of the ranges. A bad element fails alone.

    Raises a `SnowError` where the call as a whole makes no sense.
    """
    if len(values) > len(function.arguments):
        raise WrongKindError(
            Text(
                "给了 {n} 个参数，太多：{signature}",
                "{n} arguments are too many for {signature}",
                n=len(values),
                signature=function.signature,
            )
        )
    has_ranges = list in map(type, values)
    if not has_ranges and _are_plain_numbers(function, values):
        return [[keep(_of_numbers(function, values))]]
    if has_ranges and _are_plain_numbers(function, values, in_ranges=True):
        return _elementwise(
            function, list(map(as_grid, values)), lambda each: keep(_of_numbers(function, each))
        )
    given = zip_longest(function.arguments, values)
    if function.takes_single_values and not has_ranges:
        return [[keep(_outcome(function, [_read_cell(argument, cell) for argument, cell in given], ()))]]
    grids = [_read(argument, as_grid(value)) for argument, value in given]
    required_ranges = [
        index
        for index, grid in enumerate(grids)
        if function.arguments[index].required and (len(grid), len(grid[0])) != (1, 1)
    ]
    return _elementwise(function, grids, lambda readings: keep(_outcome(function, readings, required_ranges)))


def _elementwise(
    function: Function, grids: list[list[list[S]]], apply: Callable[[Sequence[S]], T]
) -> list[list[T]]:
    height, width = _shape(function, grids)
    stretched = [
        [each for row in grid * (height // len(grid)) for each in row * (width // len(row))] for grid in grids
    ]
    with collector_paused():
        kept = list(map(apply, zip(*stretched, strict=True)))
        return [kept[start : start + width] for start in range(0, len(kept), width)]


def _are_plain_numbers(function: Function, values: Sequence[Value], *, in_ranges: bool = False) -> bool:
    """The commonest call, which needs none of the care for blanks, errors and a zero that means "omitted"."""
    least = function.least_arguments
    if not function.takes_single_values or len(values) < least:
        return False
    required, optional = values[:least], values[least:]
    if in_ranges:
        required, optional = ([c for each in part for c in cells_in(each)] for part in (required, optional))
    return {*map(type, required), *map(type, optional)} == {float} and 0 not in optional


def _of_numbers(function: Function, numbers: Sequence[Any]) -> Outcome:
    notes: list[Text] = []
    values = list(function.defaults)
    try:
        for index, number in enumerate(numbers):
            argument = function.arguments[index]
            values[index] = argument.reader.read(argument.name, number, notes)
        result = function.compute(*values)
    except SnowError as error:
        return CellError.of(error)
    return replace(result, notes=(*notes, *result.notes)) if notes else result


def _outcome(function: Function, readings: Sequence[_Reading], required_ranges: Sequence[int]) -> Outcome:
    values: list[object] = []
    notes: list[Text] = []
    for value, remarks, error, _, _ in readings:
        if error:
            return _failure(readings, required_ranges)
        values.append(value)
        notes += remarks
    try:
        result = function.compute(*values)
    except SnowError as error:
        return CellError.of(error)
    return result.with_notes(as_checked((*notes, *result.notes))) if notes else result


def _failure(readings: Sequence[_Reading], required_ranges: Sequence[int]) -> Outcome:
    """An error that came from a cell goes first."""
    errors = [reading for reading in readings if reading.error]
    first = next((reading for reading in errors if reading.was_error), errors[0])
    is_empty_row = required_ranges and all(readings[index].was_blank for index in required_ranges)
    return None if is_empty_row and not first.was_error else first.error


def _shape(function: Function, grids: list[list[list[S]]]) -> tuple[int, int]:
    shapes = [(len(grid), len(grid[0])) for grid in grids]
    height = max((rows for rows, _ in shapes), default=1)
    width = max((columns for _, columns in shapes), default=1)
    if any(rows not in (1, height) or columns not in (1, width) for rows, columns in shapes):
        sizes = tuple(
            f"{argument.name} {rows}×{columns}"
            for argument, (rows, columns) in zip(function.arguments, shapes, strict=False)
            if (rows, columns) != (1, 1)
        )
        raise WrongKindError(
            Text("各区域的行数、列数应一致：{sizes}", "the ranges must match in size: {sizes}", sizes=sizes)
        )
    if height * width > MOST_RESULTS:
        raise OutOfRangeError(
            Text(
                "结果有 {rows}×{columns} 个，不应超过 {most} 个",
                "{rows}×{columns} results are more than the limit of {most}",
                rows=height,
                columns=width,
                most=MOST_RESULTS,
            )
        )
    return height, width


def _read(argument: Argument, grid: Grid) -> list[list[_Reading]]:
    if isinstance(argument.reader, CellReader):
        return [[_read_cell(argument, cell) for cell in row] for row in grid]
    filled = [cell for row in grid for cell in row if cell is not None and not is_blank(cell)]
    if error := next((cell for cell in filled if isinstance(cell, CellError)), None):
        return [[_passed_on(argument, error)]]
    return [[_attempt(argument.reader.read, argument.name, grid) if filled else _blank(argument)]]


def _read_cell(argument: Argument, cell: Any) -> _Reading:  # noqa: ANN401
    if type(cell) is not float:
        if is_blank(cell):
            return _blank(argument)
        if isinstance(cell, CellError):
            return _passed_on(argument, cell)
    if argument.required or argument.zero_is_value or bare_number(cell) != 0:
        return _attempt(argument.reader.read, argument.name, cell)
    if argument.default == 0:  # or False
        return _Reading(argument.default)
    taken_as_omitted = Text("视同省略（{help}）", "taken as omitted ({help})", help=argument.help)
    return _Reading(argument.default, (Doubt.of(refusal(argument.name, 0, taken_as_omitted)),))


def _attempt(read: Callable[[str, T, list[Text]], object], name: str, content: T) -> _Reading:
    notes: list[Text] = []
    try:
        return _Reading(read(name, content, notes), notes)
    except SnowError as error:
        return _Reading(error=CellError.of(error))


def _blank(argument: Argument) -> _Reading:
    return _missing(argument, current_language()) if argument.required else _default(argument)


@cache
def _default(argument: Argument) -> _Reading:
    return _Reading(argument.default)


@cache
def _missing(argument: Argument, language: Language) -> _Reading:
    message = Text(
        "{name} 为空：请填写{label}",
        "{name} is blank: give {label}",
        name=argument.name,
        label=argument.label,
    )
    return _Reading(error=CellError(VALUE, message.render(language)), was_blank=True)


def _passed_on(argument: Argument, error: CellError) -> _Reading:
    inherited = Text(
        "{name} 含有错误值 {code}：请先改正它的来源",
        "{name} holds the error {code}: mend that at its source first",
        name=argument.name,
        code=error.code,
    )
    return _Reading(error=CellError(error.code, error.message or str(inherited)), was_error=True)
