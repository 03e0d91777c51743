"""formualizer, with the SNOW_ functions and the helpers that prepared formulas call."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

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
    shown,
    to_15_digits,
)
from xlsnow.core.checking import TOO_SMALL
from xlsnow.core.result import Result
from xlsnow.core.text import Text
from xlsnow.functions.broadcasting import Outcome
from xlsnow.functions.calling import call
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.functions.catalogue.checking import VERSION
from xlsnow.functions.date_systems import from_1904
from xlsnow.functions.definition import Function
from xlsnow.hosts.headless.built_ins import apply_each
from xlsnow.hosts.headless.trusted_forms import Form, fits
from xlsnow.hosts.headless.values import cell_from_engine, engine_failure, from_engine, to_engine
from xlsnow.xlsx.addresses import Position

Call = tuple[Function, list[Value]]
Caller = Callable[[Function, list[Value]], Value]

EACH = "XLSNOW_EACH"
ONE = "XLSNOW_ONE"
SHOWN = "XLSNOW_SHOWN"
AS = "XLSNOW_AS"
FORMULA_AT = "XLSNOW_FORMULA_AT"
KEEP = "XLSNOW_KEEP"  # wraps a whole formula; whoever runs the engine registers it

_ERRORS_OF_DATA = (VALUE, NUM, NA, "#DIV/0!")
_ENDED_EARLY = Text("计算引擎遇到错误值而中止", "the engine stopped at an error value")
_NOT_OURS = Text(
    "错误来自所引用的单元格或内置函数", "the error comes from a referenced cell or a built-in function"
)


class Words(NamedTuple):
    """A text that one of our functions has composed, or that stands in its table."""

    function: str
    text: str


Heard = CellError | Text | Result[object] | Words


class Answer(NamedTuple):
    """What a formula came to. With a `gap`, that is known to be worthless; with `distrust`, it may be."""

    grid: Grid
    gap: Text | None = None
    distrust: Text | None = None


def recorder(calls: list[Call]) -> Caller:
    def recorded(function: Function, values: list[Value]) -> Value:
        calls.append((function, values))
        return call(function, values)

    return recorded


class Engine:
    """A workbook that is empty, or loaded with a file's bytes. It must be closed."""

    def __init__(
        self,
        xlsx: bytes | None = None,
        *,
        date_1904: bool = False,
        listening: bool = False,
        caller: Caller = call,
        formula_at: Callable[[str, Position], str | None] = lambda *_: None,
    ) -> None:
        self.workbook = _workbook(xlsx, date_1904)
        self._scratch = _workbook(None, date_1904)
        self._caller: Caller = partial(call, overhear=self._overhear) if listening else caller
        self._heard: dict[Heard, None] = {}
        self._date_1904, self._listening = date_1904, listening
        self._reasons: dict[str, str] = {}
        self._gaps: dict[tuple[float, float], Text] = {}
        self._distrust: Text | None = None
        self._formula_at = formula_at
        for name, function in FUNCTIONS.items():
            self.workbook.register_function(name, partial(self._call, function))
        self.workbook.register_function(EACH, self._each)
        self.workbook.register_function(ONE, self._one)
        self.workbook.register_function(SHOWN, _as_shown)
        self.workbook.register_function(AS, self._as)
        self.workbook.register_function(FORMULA_AT, self._formula_text)

    def close(self) -> None:
        """Break the cycle of workbook and callbacks, which Python's collector cannot see."""
        del self.workbook

    def take_heard(self) -> list[Heard]:
        """What the calls since the last time had to say, if the engine is `listening`."""
        heard, self._heard = self._heard, {}
        return list(heard)

    def is_plain(self, number: float) -> bool:
        """Whether `finished` would have nothing to add to this result, as is so for most."""
        return not (self._reasons or self._gaps or self._distrust) and math.isfinite(number)

    def finished(self, row: float, column: float, result: object) -> Answer:
        """Of the formula just evaluated at this place."""
        grid = [[self._shown(cell) for cell in cells] for cells in as_grid(from_engine(result))]
        self._reasons.clear()
        distrust, self._distrust = self._distrust, None
        return Answer(grid, self._gaps.pop((row, column), None), distrust)

    def aborted(self, row: float, column: float, stored: object) -> Answer:
        """The same for a formula that ended early, from its cell: STDEV, for one, aborts on an error cell."""
        cell = cell_from_engine(stored)
        if isinstance(cell, CellError) and cell.code in _ERRORS_OF_DATA:
            return self.finished(row, column, stored)._replace(distrust=_ENDED_EARLY)
        return Answer([[cell]], engine_failure(cell))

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
        composes = function.variadic or function is VERSION or (function.columns and isinstance(value, list))
        for cell in cells_in(value):
            if isinstance(cell, CellError):
                self._reasons.setdefault(cell.code, cell.message)
            elif self._listening and isinstance(cell, str) and composes:
                self._heard[Words(function.name, cell)] = None
        return to_engine(value)

    def _each(self, name: str, *arguments: object) -> object:
        return to_engine(apply_each(self._scratch, name, [from_engine(argument) for argument in arguments]))

    def _as(self, form: str, argument: object) -> object:
        if not fits(Form[form], value := from_engine(argument)):
            self._distrust = Text(
                "运算或内置函数用到了 {value}，这种用法未与 Excel 核对过",
                "an operator or a built-in is given {value}, a use that has not been held against Excel",
                value=_described(value),
            )
        return argument

    def _formula_text(self, sheet: str, row: float, column: float) -> object:
        return to_engine(self._formula_at(sheet, Position(int(row), int(column))) or CellError(NA))

    def _one(self, row: float, column: float, name: str, argument: object) -> object:
        grid = as_grid(from_engine(argument))
        if len(grid) * len(grid[0]) > 1:
            self._gaps[row, column] = Text(
                "计算引擎不能让 {name} 对数组逐项计算",
                "the engine cannot apply {name} to each element of an array",
                name=name,
            )
        return to_engine(grid[0][0])


def _described(value: Value) -> Text | str:
    if isinstance(value, list):
        return Text("数组", "an array")
    return Text("空白", "a blank") if value is None else shown(value)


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
