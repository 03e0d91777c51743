"""One formula, with no workbook around it."""

from contextlib import closing
from dataclasses import dataclass, replace

import formualizer as fz

from xlsnow.cells import NAME, VALUE, CellError, Value, cells_in, unwrapped
from xlsnow.core.text import Text
from xlsnow.functions.calling import explain
from xlsnow.hosts.headless.engine import KEEP, Answer, Call, Engine, recorder
from xlsnow.hosts.headless.formulas.preparation import prepare
from xlsnow.hosts.headless.formulas.tokens import Scope
from xlsnow.hosts.headless.values import engine_failure
from xlsnow.xlsx.links import without_path

# The last column, out of the way of the references that a formula may make; all of them are blank.
_HOME = ("eval", 1, 16384)


@dataclass(frozen=True)
class Evaluation:
    value: Value
    working: tuple[str, ...] = ()
    distrust: Text | None = None


def evaluate(formula: str, *, with_working: bool = False) -> Evaluation:
    """The value of a formula, as an array formula; and, if asked, the working of each SNOW_ call in it."""
    evaluation, calls = _evaluated(formula)
    workings = (
        explain(function, values) for function, values in calls if with_working and not function.variadic
    )
    texts = (str(text) for each in workings for text in cells_in(each) if text)
    return replace(evaluation, working=tuple(dict.fromkeys(texts)))


def calls_in(formula: str) -> list[Call]:
    """Each SNOW_ call that the formula makes, with its arguments as the engine hands them over."""
    return _evaluated(formula)[1]


def _evaluated(formula: str) -> tuple[Evaluation, list[Call]]:
    prepared = prepare(without_path(formula.strip().removeprefix("=")), Scope(), is_array=True)
    if prepared.obstacle:
        return Evaluation(CellError(NAME, str(prepared.obstacle))), []
    calls: list[Call] = []

    with closing(Engine(caller=recorder(calls))) as engine:
        grid, gap, distrust = _run(engine, prepared.text)
    if gap:
        return Evaluation(CellError(VALUE, str(gap))), calls
    return Evaluation(unwrapped(grid), distrust=prepared.distrust or distrust), calls


def _run(engine: Engine, formula: str) -> Answer:
    sheet, row, column = _HOME
    captured = []

    def keep(result: object) -> None:
        """Catch the result on its way to the cell, which would drop errors' messages and spill an array."""
        captured.append(engine.finished(row, column, result))

    engine.workbook.register_function(KEEP, keep)
    engine.workbook.sheet(sheet).set_formula(row, column, f"={KEEP}(({formula}))")
    try:
        stored = engine.workbook.evaluate_cell(*_HOME)
    except fz.ExcelEvaluationError as error:
        return Answer([], engine_failure(str(error)))
    return captured[-1] if captured else engine.aborted(row, column, stored)
