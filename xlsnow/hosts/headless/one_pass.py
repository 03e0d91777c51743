"""One pass of the engine over a copy of a workbook in memory.

Each formula is wrapped in a function of ours, which sees the result before the cell drops its error messages,
and says what the cell's readers get. That is one value, so nothing spills: the other cells of an array
formula get formulas that fetch their element.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import cached_property

import formualizer as fz

from xlsnow.cells import Cell
from xlsnow.core.text import Text
from xlsnow.functions.calling import call
from xlsnow.hosts.headless import trust
from xlsnow.hosts.headless.engine import KEEP, Call, Engine, recorder
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.values import to_engine
from xlsnow.xlsx.addresses import TEXT, Position
from xlsnow.xlsx.errors import WorkbookError, damaged
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.worksheet import Worksheet

# What the readers of a job's cells get, row by row, once it has its answer.
Decision = Callable[[Job], Sequence[Cell]]

_FETCH = "XLSNOW_FETCH"
_FILE_PREFIX = re.compile(rf"({TEXT})|_xl[a-z]+\.")


def answer_all(
    package: Package,
    sheets: list[Worksheet],
    jobs: list[Job],
    decide: Decision,
    *,
    listening: bool = False,
    recording: bool = False,
) -> None:
    """Gives each job its answer or its doubt. One with an obstacle gives its readers what is stored."""
    for job in jobs:
        job.answer, job.doubt, job.heard, job.calls = (), job.prepared.obstacle, (), ()
    live = [job for job in jobs if not job.doubt]
    try:
        while live:
            with closing(_Pass(package, sheets, live, decide, listening, recording)) as one:
                misleading = one.run()
            live = [job for job in live if job not in misleading] if misleading else []
    except fz.ExcelEvaluationError as error:
        reason = Text(
            "计算引擎无法计算这个工作簿（{why}）", "the engine gave up on this workbook ({why})", why=error
        )
        raise WorkbookError(reason) from error


class _Pass:
    def __init__(
        self,
        package: Package,
        sheets: list[Worksheet],
        jobs: list[Job],
        decide: Decision,
        listening: bool,
        recording: bool,
    ) -> None:
        self._sheets, self._jobs, self._decide, self._listening = sheets, jobs, decide, listening
        self._passed_on: list[Sequence[Cell]] = [()] * len(jobs)
        self._calls: list[Call] = []
        places: dict[Worksheet, dict[tuple[float, float], int]] = {sheet: {} for sheet in sheets}
        for index, job in enumerate(jobs):
            places[job.sheet][job.formula.area.first] = index
        self._index_at = list(places.values())
        copy = package.packed({s.part: self._wrapped(n) for n, s in enumerate(sheets)}, compress=False)
        try:
            self._engine = Engine(
                copy,
                date_1904=package.date_1904,
                listening=listening,
                caller=recorder(self._calls) if recording else call,
                formula_at=self._formula_at,
            )
        except (OSError, ValueError) as error:
            raise damaged(error) from error
        self._engine.workbook.register_function(KEEP, self._keep)
        self._engine.workbook.register_function(_FETCH, self._fetch)

    def close(self) -> None:
        self._engine.close()

    def run(self) -> set[Job]:
        """Returns those that ended before the wrapper, whose readers got another value than stands."""
        workbook, misleading = self._engine.workbook, set()
        for index, job in enumerate(self._jobs):
            if job.formula.is_array:
                self._give_members_formulas(index, job)
        workbook.evaluate_all()
        for job, passed_on in zip(self._jobs, self._passed_on, strict=True):
            if not passed_on:
                first = job.formula.area.first
                answer = self._engine.aborted(*first, workbook.get_value(job.sheet.name, *first))
                job.accept(answer)
                if not all(trust.is_same(each, answer.grid[0][0], 0) for each in self._decide(job)):
                    misleading.add(job)
        return misleading

    def _wrapped(self, sheet: int) -> bytes:
        """Not with the job's own number: formulas that were filled down would no longer share their tree."""
        jobs = map(self._jobs.__getitem__, self._index_at[sheet].values())
        texts = {job.formula.area.first: f"{KEEP}({sheet},ROW(),COLUMN(),({job.text}))" for job in jobs}
        return self._sheets[sheet].with_formulas(texts)

    def _keep(self, sheet: float, row: float, column: float, result: object) -> object:
        job = self._jobs[index := self._index_at[int(sheet)][row, column]]
        if self._listening:
            job.heard = self._engine.take_heard()
        if self._calls:
            job.calls = tuple(self._calls)
            self._calls.clear()
        if type(result) is float and len(job.stored) == 1 and self._engine.is_plain(result):
            job.accept_cells((result,))
        else:
            job.accept(self._engine.finished(row, column, result))
        self._passed_on[index] = values = self._decide(job)
        return first if type(first := values[0]) is float else to_engine(first)

    def _give_members_formulas(self, index: int, job: Job) -> None:
        """The rest of its first row, then the rows below: one cell at a time takes far longer."""
        area, workbook = job.formula.area, self._engine.workbook
        (top, left), (bottom, right) = area.first, area.last
        width = right - left + 1
        # The reference to the first cell makes the engine compute that one before these.
        texts = [f"={_FETCH}({index},{place},{area.first})" for place in range(width * (bottom - top + 1))]
        rows = [texts[start : start + width] for start in range(0, len(texts), width)]
        if width > 1:
            workbook.set_formulas_batch(job.sheet.name, top, left + 1, [rows[0][1:]])
        if rows[1:]:
            workbook.set_formulas_batch(job.sheet.name, top + 1, left, rows[1:])

    def _fetch(self, index: float, place: float, first: object) -> object:
        values = self._passed_on[int(index)]
        return to_engine(values[int(place)]) if values else first

    def _formula_at(self, sheet: str, position: Position) -> str | None:
        return self._formulas.get((sheet.lower(), position))

    @cached_property
    def _formulas(self) -> dict[tuple[str, Position], str]:
        """As Excel shows them."""
        return {
            (sheet.name.lower(), position): ("{=%s}" if formula.kind == "array" else "=%s")
            % _FILE_PREFIX.sub(r"\1", formula.text)
            for sheet in self._sheets
            for formula in sheet.formulas
            for position in formula.area.positions()
        }
