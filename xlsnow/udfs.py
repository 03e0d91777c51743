"""The UDF module for the stock xlwings add-in: one function for each entry of the catalogue.

Python cannot hand Excel a real error value, so an error is text that starts with its code, such as
`#NUM! alpha = 120: …`. Such text is read back as that error, which lets calls nest.
"""

import inspect
import keyword
import re
from collections.abc import Callable
from typing import Any

import xlwings as xw

from xlsnow.cells import ERROR_CODES, Cell, CellError, Value
from xlsnow.functions.calling import call
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.functions.definition import CATEGORY, VARIADIC, Function
from xlsnow.hosts.excel.values import ComCell, cell_from_com
from xlsnow.hosts.excel.wrappers import vba_name

_ERROR_TEXT = re.compile(f"({'|'.join(map(re.escape, ERROR_CODES))})(?: (.*))?", re.DOTALL)


def _from_excel(value: Any) -> Value:  # noqa: ANN401
    if isinstance(value, list):
        return [[_cell(item) for item in row] for row in value]
    return _cell(value)


def _cell(value: ComCell) -> Cell:
    if isinstance(value, str) and (error := _ERROR_TEXT.fullmatch(value)):
        return CellError(error[1], error[2] or "")
    return cell_from_com(value)


def _to_excel(value: Value) -> object:
    if isinstance(value, list):
        return [[_to_excel(cell) for cell in row] for row in value]
    return str(value) if isinstance(value, CellError) else value


def _parameter(name: str) -> str:
    return f"{name}_" if keyword.iskeyword(name) else vba_name(name)


def _signature(function: Function) -> inspect.Signature:
    Parameter = inspect.Parameter
    parameters = [
        Parameter(
            _parameter(each.name),
            Parameter.POSITIONAL_OR_KEYWORD,
            default=Parameter.empty if each.required else None,
        )
        for each in function.arguments
    ]
    if function.variadic:
        parameters.append(Parameter(VARIADIC, Parameter.VAR_POSITIONAL))
    return inspect.Signature(parameters)


def _udf(function: Function) -> Callable[..., object]:
    def udf(*arguments: object) -> object:
        return _to_excel(call(function, [_from_excel(argument) for argument in arguments]))

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = str(function.summary)
    udf.__signature__ = _signature(function)  # type: ignore[attr-defined]
    udf.__annotations__ = {}  # xlwings would take them for converters
    decorated: Callable[..., object] = udf
    for name, help_text in function.argument_help.items():
        decorated = xw.arg(_parameter(name), doc=str(help_text), ndim=2, err_to_str=True)(decorated)
    # Last, since xw.arg resets the category.
    return xw.func(category=str(CATEGORY))(decorated)  # type: ignore[no-any-return]


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
