"""The one call that every host makes: cell values in, cell values out, never an exception."""

from collections.abc import Callable, Sequence
from typing import cast

from xlsnow.cells import NAME, VALUE, Cell, CellError, Grid, Value, as_grid, to_15_digits, unwrapped
from xlsnow.core.errors import SnowError, WrongKindError
from xlsnow.core.memory import collector_paused
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.broadcasting import Outcome, broadcast
from xlsnow.functions.catalogue import FUNCTIONS, find_function, no_such_function
from xlsnow.functions.catalogue.checking import DOUBTS, EXPLAIN, NOTES
from xlsnow.functions.date_systems import from_1904
from xlsnow.functions.definition import Function

_LONGEST_TEXT = 32_000  # a cell holds 32,767 characters


def call(
    function: Function, values: Sequence[Value], overhear: Callable[[Outcome], None] | None = None
) -> Value:
    """The function's value for these arguments; trailing optional ones may be left off."""

    def overheard(outcome: Outcome) -> Value:
        if overhear:
            overhear(outcome)
        return _cell_value(outcome)

    try:
        if function.variadic:
            return _described_by_name(
                values, {NOTES.name: _notes, DOUBTS.name: _doubts}.get(function.name, _working)
            )
        return _assembled(broadcast(function, values, overheard if overhear else _cell_value))
    except SnowError as error:
        return overheard(CellError.of(error))
    except Exception as error:  # noqa: BLE001 - COM garbles an exception's message, so none may leave
        return overheard(internal_error(error))


def explain(function: Function, values: Sequence[Value]) -> Value:
    """That call's working, or why it fails, as text: one text for each element of its ranges."""
    return _described(function, values, _working)


def call_from_host(
    caller: Callable[[Function, Sequence[Value]], Value],
    name: str,
    values: Sequence[Value],
    *,
    date_1904: bool,
) -> Value:
    """`call` or `explain` for a live host, whose wrappers may be newer than this package."""
    if name not in FUNCTIONS:
        return CellError(NAME, str(no_such_function(name)))
    function = FUNCTIONS[name]
    return caller(function, from_1904(function, values) if date_1904 else values)


def internal_error(error: Exception) -> CellError:
    message = Text(
        "xlsnow 内部错误，请连同公式一起反馈：{error}",
        "internal error in xlsnow; please report it with the formula: {error}",
        error=repr(error),
    )
    return CellError(VALUE, str(message))


def _described(function: Function, values: Sequence[Value], describe: Callable[[Outcome], Cell]) -> Value:
    try:
        if function.variadic:
            return _described_by_name(values, describe)
        return unwrapped(broadcast(function, values, describe))
    except SnowError as error:
        return describe(CellError.of(error))


def _described_by_name(values: Sequence[Value], describe: Callable[[Outcome], Cell]) -> Value:
    name = _assembled(broadcast(EXPLAIN, values[:1], _cell_value))
    if isinstance(name, list):
        raise WrongKindError(
            Text("name 应为一个函数名，不能是区域", "name must be one function, not a range")
        )
    return name if isinstance(name, CellError) else _described(find_function(name), values[1:], describe)


def _doubts(outcome: Outcome) -> Cell:
    notes = outcome.notes if isinstance(outcome, Result) else ()
    return "\n".join(str(note) for note in notes if isinstance(note, Doubt))


def _notes(outcome: Outcome) -> Cell:
    if not isinstance(outcome, Result):
        return _working(outcome)
    numbered = (f"{number}. {note}" for number, note in enumerate(outcome.notes, start=1))
    return "\n".join(numbered) or str(Text("无附注", "No notes"))


def _working(outcome: Outcome) -> Cell:
    if isinstance(outcome, CellError):
        return str(Text("无法计算。{why}", "Cannot be calculated. {why}", why=outcome.message))
    working = outcome.explain() if outcome else ""
    if len(working) <= _LONGEST_TEXT:
        return working
    # The notes come last, and matter most.
    return f"{working[: _LONGEST_TEXT // 2]}\n……\n{working[-_LONGEST_TEXT // 2 :]}"


def _cell_value(outcome: Outcome) -> Value:
    if outcome is None:
        return ""
    if isinstance(outcome, CellError):
        return outcome
    value = outcome.value
    if type(value) is float:
        return to_15_digits(value) + 0.0
    if isinstance(value, Table) and value.is_raw:
        with collector_paused():
            return [[*row] for row in (value.heading, *value.rows)]
    if isinstance(value, Table):
        return [[_for_cell(entry) for entry in row] for row in (value.heading, *value.rows)]
    if isinstance(value, tuple):
        return [
            [_for_cell(entry) for entry in row] for row in (value if isinstance(value[0], tuple) else [value])
        ]
    return _for_cell(value)


def _for_cell(value: float | str | bool) -> Cell:
    """Numbers keep Excel's 15 digits, so that 0.64 is never 0.6399999999999999; adding 0 removes −0."""
    return value if isinstance(value, str | bool) else to_15_digits(value) + 0.0


def _assembled(results: list[list[Value]]) -> Value:
    """One grid from the elements' results. Results that are rows stack under each other."""
    if len(results) == len(results[0]) == 1:
        return results[0][0]
    widths = {len(result[0]) for row in results for result in row if isinstance(result, list)}
    if not widths:
        return cast(Grid, results)
    grid: Grid = []
    for row in results:
        cells = [result for result in row if not isinstance(result, list)]
        if len(row) > 1 or len(as_grid(row[0])) > 1:
            raise WrongKindError(
                Text(
                    "结果本身就占多个单元格，参数应为单个值（结果只有一行时也可为一列）",
                    "each result takes several cells, so give single values (or a column, for rows)",
                )
            )
        grid.append(cells * max(widths) if cells else as_grid(row[0])[0])
    return grid
