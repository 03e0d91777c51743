"""formualizer, with the SNOW_ functions and the helpers that prepared formulas call."""

import math
from collections.abc import Callable
from functools import partial

import formualizer as fz

from xlsnow.cells import (
    NA,
    NUM,
    VALUE,
    Cell,
    CellError,
    Grid,
    Value,
    as_grid,
    cells_in,
    to_15_digits,
)
from xlsnow.core.checking import TOO_SMALL
from xlsnow.core.result import Result
from xlsnow.core.text import Text
from xlsnow.functions.broadcasting import Outcome
from xlsnow.functions.calling import call
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.functions.date_systems import from_1904
from xlsnow.functions.definition import Function
from xlsnow.hosts.headless.built_ins import apply_each
from xlsnow.hosts.headless.values import cell_from_engine, engine_failure, from_engine, to_engine

Caller = Callable[[Function, list[Value]], Value]
Heard = CellError | Text | Result[object]

EACH = "XLSNOW_EACH"
ONE = "XLSNOW_ONE"
SHOWN = "XLSNOW_SHOWN"
KEEP = "XLSNOW_KEEP"  # wraps a whole formula; whoever runs the engine registers it

_ERRORS_OF_DATA = (VALUE, NUM, NA, "#DIV/0!")
_NOT_OURS = Text(
    "错误来自所引用的单元格或内置函数", "the error comes from a referenced cell or a built-in function"
)


class Engine:
    """A workbook that is empty, or loaded with a file's bytes. It must be closed."""

    def __init__(
        self,
        xlsx: bytes | None = None,
        *,
        date_1904: bool = False,
        listening: bool = False,
        caller: Caller = call,
    ) -> None:
        self.workbook = _workbook(xlsx, date_1904)
        self._scratch = _workbook(None, date_1904)
        self._caller: Caller = partial(call, overhear=self._overhear) if listening else caller
        self._heard: dict[Heard, None] = {}
        self._date_1904 = date_1904
        self._reasons: dict[str, str] = {}
        self._gaps: dict[tuple[float, float], Text] = {}
        for name, function in FUNCTIONS.items():
            self.workbook.register_function(name, partial(self._call, function))
        self.workbook.register_function(EACH, self._each)
        self.workbook.register_function(ONE, self._one)
        self.workbook.register_function(SHOWN, _as_shown)

    def close(self) -> None:
        """Break the cycle of workbook and callbacks, which Python's collector cannot see."""
        del self.workbook

    def take_heard(self) -> list[Heard]:
        """What the calls since the last time had to say, if the engine is `listening`."""
        heard, self._heard = self._heard, {}
        return list(heard)

    def is_plain(self, number: float) -> bool:
        """Whether `finished` would have nothing to add to this result, as is so for most."""
        return not (self._reasons or self._gaps) and math.isfinite(number)

    def finished(self, row: float, column: float, result: object) -> tuple[Grid, Text | None]:
        """What the formula just evaluated at this place shows, and why it is not to be trusted, if so."""
        grid = [[self._shown(cell) for cell in cells] for cells in as_grid(from_engine(result))]
        self._reasons.clear()
        return grid, self._gaps.pop((row, column), None)

    def aborted(self, row: float, column: float, stored: object) -> tuple[Grid, Text | None]:
        """The same for a formula that ended early, from its cell: STDEV, for one, aborts on an error cell."""
        cell = cell_from_engine(stored)
        if isinstance(cell, CellError) and cell.code in _ERRORS_OF_DATA:
            return self.finished(row, column, stored)
        return [[cell]], engine_failure(cell)

    def _shown(self, cell: Cell) -> Cell:
        """A blank is 0, as in Excel. An error gets back the reason that MAX or the like has dropped."""
        if isinstance(cell, CellError) and not cell.message:
            return CellError(cell.code, self._reasons.get(cell.code) or str(_NOT_OURS))
        return 0.0 if cell is None else cell

    def _overhear(self, outcome: Outcome) -> None:
        if isinstance(outcome, CellError):
            self._heard[outcome] = None
        elif outcome:
            self._heard |= dict.fromkeys([outcome] if outcome.value == TOO_SMALL else outcome.notes)

    def _call(self, function: Function, *arguments: object) -> object:
        values = [
            each if type(each) is float and math.isfinite(each) else from_engine(each) for each in arguments
        ]
        value = self._caller(function, from_1904(function, values) if self._date_1904 else values)
        if type(value) is float:
            return value
        for cell in cells_in(value):
            if isinstance(cell, CellError):
                self._reasons.setdefault(cell.code, cell.message)
        return to_engine(value)

    def _each(self, name: str, *arguments: object) -> object:
        return to_engine(apply_each(self._scratch, name, [from_engine(argument) for argument in arguments]))

    def _one(self, row: float, column: float, name: str, argument: object) -> object:
        grid = as_grid(from_engine(argument))
        if len(grid) * len(grid[0]) > 1:
            self._gaps[row, column] = Text(
                "计算引擎不能让 {name} 对数组逐项计算",
                "the engine cannot apply {name} to each element of an array",
                name=name,
            )
        return to_engine(grid[0][0])


def _as_shown(value: object) -> object:
    if isinstance(value, list):
        return list(map(_as_shown, value))
    return to_15_digits(value) if isinstance(value, float) else value


def _workbook(xlsx: bytes | None, date_1904: bool) -> fz.Workbook:
    settings = fz.EvaluationConfig()
    settings.enable_parallel = False  # one formula at a time, which `finished` relies on
    settings.date_system = "1904" if date_1904 else "1900"
    config = fz.WorkbookConfig(eval_config=settings, enable_changelog=False)
    workbook = fz.Workbook(config=config) if xlsx is None else fz.Workbook.from_bytes(xlsx, config=config)
    workbook.set_temporal_egress("serial")
    return workbook
