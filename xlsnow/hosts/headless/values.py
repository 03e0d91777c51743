"""formualizer's values as ours and back, and how Excel stretches an array over a larger range."""

import math
from typing import Any

from xlsnow.cells import NA, NUM, Cell, CellError, Grid, Value
from xlsnow.core.text import Text

CIRCULAR = "#CIRC!"

_CODES = {
    "Value": "#VALUE!",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Name": "#NAME?",
    "Div": "#DIV/0!",
    "Ref": "#REF!",
    "Null": "#NULL!",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
    "Circ": CIRCULAR,
    "NImpl": "#N/IMPL!",
    "Error": "#ERROR!",
}
_KINDS = {code: kind for kind, code in _CODES.items()}
_BEYOND_ARRAY = Text("区域比数组大", "the range is larger than the array")


def from_engine(value: object) -> Value:
    if isinstance(value, list):
        return [[item if item is None else cell_from_engine(item) for item in row] for row in value]
    return cell_from_engine(value)


def cell_from_engine(value: Any) -> Cell:  # noqa: ANN401
    if isinstance(value, dict):
        return CellError(_CODES.get(value["kind"], _CODES["Error"]), value.get("message") or "")
    if value is None or isinstance(value, str | bool):
        return value
    return float(value) if math.isfinite(value) else CellError(NUM)


def to_engine(value: Value) -> object:
    if isinstance(value, list):
        return [[to_engine(cell) for cell in row] for row in value]
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value.code, "Value"), "message": value.message}
    return value


def engine_failure(cell: Cell) -> Text:
    code = cell.code if isinstance(cell, CellError) else cell
    if code == CIRCULAR:
        return Text("循环引用", "a circular reference")
    return Text("计算引擎算不出这个公式（{code}）", "the engine cannot compute it ({code})", code=code)


def element(grid: Grid, row: int, column: int) -> Cell:
    """A single row or column repeats; past any other edge is #N/A."""
    row, column = (0 if len(grid) == 1 else row), (0 if len(grid[0]) == 1 else column)
    if row < len(grid) and column < len(grid[0]):
        return grid[row][column]
    return CellError(NA, str(_BEYOND_ARRAY))
