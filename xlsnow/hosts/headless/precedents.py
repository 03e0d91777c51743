"""The formulas that some others rest on, so that the rest need not be calculated."""

from collections.abc import Callable, Sequence

from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.readers import areas_read_by
from xlsnow.xlsx.addresses import Area
from xlsnow.xlsx.worksheet import SheetFormula, Worksheet

Wanted = Callable[[Worksheet, SheetFormula], bool]

_Formula = tuple[Worksheet, SheetFormula]


def with_precedents(
    sheets: Sequence[Worksheet], wanted: Wanted, job_of: Callable[[Worksheet, SheetFormula], Job]
) -> list[Job]:
    """In the order of the workbook. A formula that may read anything brings in all the others."""
    formulas = [(sheet, formula) for sheet in sheets for formula in sheet.formulas]
    found = [each for each in formulas if wanted(*each)]
    others = {sheet: dict.fromkeys(f for f in sheet.formulas if not wanted(sheet, f)) for sheet in sheets}
    by_name = {sheet.name.lower(): sheet for sheet in sheets}
    jobs: dict[_Formula, Job] = {}
    seen: set[tuple[str, Area]] = set()
    for each in found:
        jobs[each] = job_of(*each)
        areas = areas_read_by(jobs[each]) if any(others.values()) else []
        if areas is None or any(name not in by_name for name, _ in areas):
            return [jobs.get(each) or job_of(*each) for each in formulas]
        for name, area in set(areas) - seen:
            sheet = by_name[name]
            for formula in [formula for formula in others[sheet] if _overlap(formula.area, area)]:
                del others[sheet][formula]
                found.append((sheet, formula))
        seen.update(areas)
    return [jobs[each] for each in formulas if each in jobs]


def _overlap(a: Area, b: Area) -> bool:
    columns_meet = a.first.column <= b.last.column and b.first.column <= a.last.column
    return columns_meet and a.first.row <= b.last.row and b.first.row <= a.last.row
