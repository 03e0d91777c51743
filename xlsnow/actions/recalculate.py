"""Recalculating a workbook: what each formula comes to, and a copy of the file that stores it."""

import math
from collections.abc import Collection
from typing import NamedTuple

from xlsnow.cells import Cell, CellError, is_blank, shown
from xlsnow.core.memory import collector_paused
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.one_pass import run
from xlsnow.hosts.headless.preparing import jobs_of
from xlsnow.saved_names import CHECK_PREFIX
from xlsnow.xlsx.addresses import Position
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.worksheet import Worksheet

# Below this, two engines' rounding differs and not their answers.
_SAME_WITHIN = 1e-12
_WORTH_TELLING = 1e-9
_NEARLY_ZERO = 1e-15  # Excel makes 0 of such a difference


class Change(NamedTuple):
    sheet: str
    position: Position
    stored: Cell
    fresh: Cell

    def __str__(self) -> str:
        return f"{self.sheet}!{self.position}  {shown(self.stored)} → {shown(self.fresh)}"


class Recalculation:
    """Raises `WorkbookError` if `content` is not a workbook.

    In `auditing`, each job keeps what its calls said, and the clock and chance keep their stored values.
    """

    def __init__(self, content: bytes, *, auditing: bool = False) -> None:
        self.package = Package(content)
        with collector_paused():
            self._sheets = [Worksheet(self.package, name) for name in self.package.worksheets]
            self.jobs = jobs_of(self.package, self._sheets)
            run(self.package, self._sheets, self.jobs, auditing=auditing)

    def input_checks(self) -> list[Job]:
        """The cells in which a template of ours says whether its inputs will do."""
        names = self.package.names.items()
        places = {self.package.located(text) for (_, name), text in names if name.startswith(CHECK_PREFIX)}
        return [
            job for job in self.jobs if places and (job.sheet.name, job.formula.area) in places and job.values
        ]

    def changes(self, within: float = _WORTH_TELLING, jobs: Collection[Job] | None = None) -> list[Change]:
        """Where a stored value means another thing. Some hosts store nothing for "", and 1 for TRUE."""
        return [
            Change(job.sheet.name, position, stored, fresh)
            for job in (self.jobs if jobs is None else jobs)
            for position, fresh in job.cells()
            if not _same(stored := job.sheet.stored[position], fresh, within)
            and not (stored == fresh or (is_blank(stored) and is_blank(fresh)))
        ]

    def foreign_changes(self) -> list[Change]:
        """Stored values that change in cells with no SNOW_ function: the engine is not quite Excel."""
        foreign = [job for job in self.jobs if not job.prepared.uses_snow]
        return [change for change in self.changes(_SAME_WITHIN, foreign) if change.stored is not None]

    def content(self, constants: Collection[Job] = ()) -> bytes:
        """The file with fresh stored values, which for the `constants` take the place of the formulas."""
        values: dict[Worksheet, dict[Position, Cell]] = {sheet: {} for sheet in self._sheets}
        fixed: dict[Worksheet, set[Position]] = {sheet: set() for sheet in self._sheets}
        with collector_paused():
            for job in constants:
                stored = {position: job.sheet.stored[position] for position in job.formula.area.positions()}
                values[job.sheet] |= stored | dict(job.cells())
                fixed[job.sheet].update(stored)
            for job in self.jobs:
                for position, fresh in job.cells():
                    if not _same(job.sheet.stored[position], fresh, _SAME_WITHIN):
                        values[job.sheet][position] = fresh
            return self.package.packed(
                {sheet.part: sheet.with_values(each, fixed[sheet]) for sheet, each in values.items() if each}
            )


def _same(stored: Cell, fresh: Cell, within: float) -> bool:
    if type(stored) is not type(fresh):
        return False
    if isinstance(stored, float) and isinstance(fresh, float):
        return math.isclose(
            stored, fresh, rel_tol=within, abs_tol=_NEARLY_ZERO if 0 in (stored, fresh) else 0
        )
    if isinstance(stored, CellError) and isinstance(fresh, CellError):
        return stored.code == fresh.code
    return stored == fresh
