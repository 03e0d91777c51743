"""What the add-in's VBA calls, through xlwings' `CallUDF`.

A request is the function's name followed by its arguments. Nothing is converted by xlwings, which would
make blanks of errors and of omitted arguments alike. Each answer is wrapped in the one cell that it unwraps.
"""

from collections.abc import Callable, Sequence
from typing import Any

from xlsnow.cells import Value, as_grid, cells_in
from xlsnow.core.text import Text
from xlsnow.functions.calling import call, call_from_host, explain
from xlsnow.hosts.excel.lean_xlwings import xw
from xlsnow.hosts.excel.values import arguments_from_com, for_vba

_MOST_LINES = 36  # a message box does not scroll
_MORE = Text("……其余从略，可用 SNOW_EXPLAIN 列出全文。", "… SNOW_EXPLAIN shows the rest.")


def entry(function: Callable[..., object]) -> Callable[..., object]:
    function.__annotations__ = {}  # xlwings would take them for converters
    return xw.arg("request", "raw")(xw.ret("raw")(xw.func(function)))  # type: ignore[no-any-return]


@entry
def calculate(request: Sequence[Any], date_1904: bool) -> object:
    return [[for_vba(_answer(call, request, date_1904))]]


@entry
def working(request: Sequence[Any], date_1904: bool, row: float, column: float) -> object:
    """That of the element at this offset in an array formula; or of every element, if `row` is negative."""
    texts = as_grid(_answer(explain, request, date_1904))
    if row >= 0:
        texts = [[texts[int(row) % len(texts)][int(column) % len(texts[0])]]]
    lines = "\n\n".join(dict.fromkeys(str(text) for text in cells_in(texts) if text)).splitlines()
    return [["\n".join(lines if len(lines) <= _MOST_LINES else [*lines[:_MOST_LINES], str(_MORE)])]]


@entry
def changes(request: Sequence[Any]) -> object:
    from xlsnow.hosts.excel.changes import account_of  # late, since it would slow every start

    return [[account_of(request)]]


def _answer(caller: Callable[..., Value], request: Sequence[Any], date_1904: bool) -> Value:
    name, *arguments = request
    return call_from_host(caller, name, arguments_from_com(arguments), date_1904=date_1904)
