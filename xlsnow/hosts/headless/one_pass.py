"""Running a workbook's formulas through the engine, on a copy in memory.

Each formula is wrapped in a function of ours, which sees the result before the cell drops its error
messages, and hands the engine one value only. Nothing therefore spills: the other cells of an array formula
get formulas that fetch their element.
"""

from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import repeat

import formualizer as fz

from xlsnow.cells import NA, Cell, CellError
from xlsnow.core.text import Text
from xlsnow.hosts.headless.engine import KEEP, Engine
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.values import to_engine
from xlsnow.xlsx.addresses import Area, Position, quoted, unquoted
from xlsnow.xlsx.errors import WorkbookError, damaged
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.worksheet import Worksheet

_FETCH = "XLSNOW_FETCH"
_UNBOUNDED = 2**32 - 1
_CHANGES_EVERY_TIME = Text(
    "含有时间或随机数，每次重算都不同", "holds the time or a random number, and so never repeats"
)
_DEPENDS_INDIRECTLY = Text(
    "经 INDIRECT 或 OFFSET 用到了未能计算的单元格",
    "depends, through INDIRECT or OFFSET, on a cell that was not computed",
)


def run(package: Package, sheets: list[Worksheet], jobs: list[Job], *, auditing: bool) -> None:
    """Gives each job its values or its obstacle. In an audit, a volatile one gets neither."""
    for job in jobs if auditing else ():
        if job.prepared.is_volatile and job.prepared.uses_snow:
            job.obstacle = job.obstacle or _CHANGES_EVERY_TIME
    try:
        with closing(_Run(package, sheets, jobs, auditing)) as running:
            running.finish()
    except fz.ExcelEvaluationError as error:
        reason = Text(
            "计算引擎无法计算这个工作簿（{why}）", "the engine gave up on this workbook ({why})", why=error
        )
        raise WorkbookError(reason) from error


class _Run:
    def __init__(self, package: Package, sheets: list[Worksheet], jobs: list[Job], auditing: bool) -> None:
        self._jobs, self._auditing = jobs, auditing
        self._on_sheet: dict[str, dict[tuple[float, float], Job]] = {sheet.name: {} for sheet in sheets}
        self._on_sheet_number = list(self._on_sheet.values())
        for job in jobs:
            self._on_sheet[job.sheet.name][job.formula.area.first] = job
        parts = {sheet.part: sheet.with_formulas(self._wrapped(index)) for index, sheet in enumerate(sheets)}
        try:
            self._engine = Engine(
                package.packed(parts, compress=False), date_1904=package.date_1904, listening=auditing
            )
        except (OSError, ValueError) as error:
            raise damaged(error) from error
        self._engine.workbook.register_function(KEEP, self._keep)
        self._engine.workbook.register_function(_FETCH, self._fetch)

    def close(self) -> None:
        self._engine.close()

    def finish(self) -> None:
        for index, job in enumerate(self._jobs):
            if self._is_fixed(job):
                self._fix(job, (job.sheet.stored[position] for position in job.formula.area.positions()))
            elif job.formula.is_array:
                self._give_members_formulas(index, job)
        self._engine.workbook.evaluate_all()
        for job in self._jobs:
            if not (job.values or self._is_fixed(job)):
                first = job.formula.area.first
                job.accept(
                    *self._engine.aborted(*first, self._engine.workbook.get_value(job.sheet.name, *first))
                )
        held = [job for job in self._jobs if job.obstacle]
        while held:
            held = self._hold_hidden_dependents(held + self._hold_dependents(held))

    def _is_fixed(self, job: Job) -> bool:
        return job.obstacle is not None or (self._auditing and job.prepared.is_volatile)

    def _wrapped(self, sheet: int) -> dict[Position, str]:
        return {
            job.formula.area.first: f"{KEEP}({sheet},ROW(),COLUMN(),({job.prepared.text}))"
            for job in self._on_sheet_number[sheet].values()
            if not self._is_fixed(job)
        }

    def _keep(self, sheet: float, row: float, column: float, result: object) -> object:
        job = self._on_sheet_number[int(sheet)][row, column]
        if self._auditing:
            job.heard = self._engine.take_heard()
        if type(result) is float and not job.formula.is_array and self._engine.is_plain(result):
            job.values = [[result]]
            return result
        job.accept(*self._engine.finished(row, column, result))
        return to_engine(job.values[0][0])

    def _give_members_formulas(self, index: int, job: Job) -> None:
        first, *others = job.formula.area.positions()
        for row, column in others:
            # The reference to the first cell makes the engine compute that one before this.
            formula = f"={_FETCH}({index},{row - first.row},{column - first.column},{first})"
            self._engine.workbook.set_formula(job.sheet.name, row, column, formula)

    def _fetch(self, index: float, row: float, column: float, first: object) -> object:
        values = self._jobs[int(index)].values
        return to_engine(values[int(row)][int(column)]) if values else first

    def _fix(self, job: Job, values: Iterable[Cell]) -> None:
        for position, value in zip(job.formula.area.positions(), values, strict=False):
            self._engine.workbook.set_value(job.sheet.name, *position, to_engine(value))

    def _hold_dependents(self, sources: list[Job]) -> list[Job]:
        """Hold every formula that reads these, directly or not."""
        reached = list(sources)
        for source in reached:
            for job in self._readers(source):
                if not job.obstacle:
                    job.obstacle = _depends_on(source)
                    reached.append(job)
        return reached[len(sources) :]

    def _readers(self, source: Job) -> Iterator[Job]:
        for position in source.formula.area.positions():
            report = self._engine.workbook.dependents(
                f"{quoted(source.sheet.name)}!{position}", max_results=_UNBOUNDED, max_work=_UNBOUNDED
            )
            for dependent in report.dependents:
                sheet, _, cell = dependent.cell.rpartition("!")
                if job := self._on_sheet[unquoted(sheet)].get(Area.parse(cell).first):
                    yield job

    def _hold_hidden_dependents(self, sources: list[Job]) -> list[Job]:
        """What INDIRECT and OFFSET read is in no graph: spoil the held cells, and see what changes."""
        suspects = [job for job in self._jobs if job.prepared.has_computed_reference and not job.obstacle]
        if not suspects:
            return []
        settled = [(job.values, job.obstacle, job.heard) for job in self._jobs]
        expected = [job.values for job in suspects]
        for source in sources:
            self._fix(source, repeat(CellError(NA)))
        self._engine.workbook.evaluate_all()
        changed = [job for job, values in zip(suspects, expected, strict=True) if job.values != values]
        for job, state in zip(self._jobs, settled, strict=True):
            job.values, job.obstacle, job.heard = state
        for job in changed:
            job.obstacle = _DEPENDS_INDIRECTLY
        return changed


def _depends_on(source: Job) -> Text:
    return Text("用到了未能计算的 {cell}", "depends on {cell}, which was not computed", cell=source.address)
