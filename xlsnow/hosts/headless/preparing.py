"""Preparing all the formulas of a workbook, and each kind of formula only once."""

import re
from collections.abc import Callable

from xlsnow.core.text import Text
from xlsnow.hosts.headless.formulas.preparation import Prepared, prepare
from xlsnow.hosts.headless.formulas.tokens import Scope
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.precedents import Wanted, with_precedents
from xlsnow.saved_names import UNANSWERED
from xlsnow.xlsx.limits import require_shallow
from xlsnow.xlsx.links import without_path
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.spills import Spills, spills_of, with_spills_as_ranges
from xlsnow.xlsx.worksheet import SheetFormula, Worksheet

_DATA_TABLE = Text("计算引擎不支持模拟运算表", "the engine does not support data tables")
_AS_DISPLAYED = Text(
    "计算引擎不支持“将精度设为所显示的精度”", "the engine does not support precision as displayed"
)
# The row of a single cell's reference. No name can look like one, and no check depends on it.
_ROW_NUMBER = re.compile(
    r"(?:(?<=(?<![\w.:$])[A-Z])|(?<=(?<![\w.:])[A-Z$][A-Z]))[1-9][0-9]{0,5}(?![\w.:(!\[])"
)
# A table's row, a spill, or a name on a sheet such as 'GJ1': with other numbers, each is another range.
_SPELLED_BY_ITS_NUMBERS = re.compile(r"\[|ANCHORARRAY|'!(?!\$?[A-Z]{1,3}\$?[0-9]+\b(?!\.))")


def jobs_of(package: Package, sheets: list[Worksheet], wanted: Wanted | None = None) -> list[Job]:
    """In the order of the workbook: all, or those that are `wanted` and those that they read."""
    last_row = max((sheet.last_row for sheet in sheets), default=1)
    spills = spills_of((sheet.name, formula) for sheet in sheets for formula in sheet.formulas)
    job_of = {sheet: _preparer(package, sheet, spills, last_row) for sheet in sheets}
    if wanted:
        jobs = with_precedents(sheets, wanted, lambda sheet, formula: job_of[sheet](formula))
    else:
        jobs = [job for sheet in sheets for job in map(job_of[sheet], sheet.formulas)]
    if package.asks_for_calculation and _has_placeholders(sheets):
        for job in jobs:
            job.is_stored = False
    return jobs


def _has_placeholders(sheets: list[Worksheet]) -> bool:
    """A library that cannot calculate stores 0 for every formula, and our self-check says so in words."""
    stored = [value for sheet in sheets for value in sheet.stored.values()]
    return not any(stored) or UNANSWERED in stored


def _preparer(
    package: Package, sheet: Worksheet, spills: Spills, last_row: int
) -> Callable[[SheetFormula], Job]:
    names = {key: with_spills_as_ranges(text, sheet.name, spills) for key, text in package.names.items()}
    by_text: dict[tuple[str, bool, int], Prepared] = {}
    by_shape: dict[tuple[str, bool], tuple[Prepared, bool]] = {}
    setting = _AS_DISPLAYED if package.rounds_as_displayed else None

    def job(formula: SheetFormula) -> Job:
        text, is_array, first = without_path(formula.text), formula.is_array, formula.area.first
        shape = _ROW_NUMBER.sub("1", text), is_array
        if shape in by_shape:  # a formula that was filled down
            like, is_as_written = by_shape[shape]
            return Job(sheet, formula, like, text if is_as_written else _with_rows_of(text, like.text))
        key = text, is_array, first.row if "[" in text else 0
        if key not in by_text:
            require_shallow(text, sheet.name, first)
            scope = Scope(sheet.name, names, package.tables, first.row, last_row, package.sheets_hiding_rows)
            by_text[key] = prepare(with_spills_as_ranges(text, sheet.name, spills), scope, is_array=is_array)
        prepared = by_text[key]
        if obstacle := _DATA_TABLE if formula.kind == "dataTable" else setting:
            prepared = prepared._replace(obstacle=obstacle)
        if not prepared.obstacle and _keeps_its_rows(text, prepared.text):
            by_shape[shape] = prepared, prepared.text == text
        return Job(sheet, formula, prepared, prepared.text)

    return job


def _keeps_its_rows(text: str, prepared: str) -> bool:
    is_spelled_alike = prepared == text or not _SPELLED_BY_ITS_NUMBERS.search(text)
    return is_spelled_alike and _ROW_NUMBER.findall(text) == _ROW_NUMBER.findall(prepared)


def _with_rows_of(text: str, prepared: str) -> str:
    rows = iter(_ROW_NUMBER.findall(text))
    return _ROW_NUMBER.sub(lambda _: next(rows), prepared)
