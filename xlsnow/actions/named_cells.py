"""What a recalculated workbook's cells hold, by their defined names."""

from collections import defaultdict
from functools import cache

from xlsnow.actions.recalculate import Recalculation
from xlsnow.cells import Grid, is_blank
from xlsnow.core.text import Text
from xlsnow.hosts.headless.jobs import Job
from xlsnow.xlsx.addresses import Position
from xlsnow.xlsx.errors import WorkbookError
from xlsnow.xlsx.package import Package


def positions_named(package: Package, prefix: str) -> dict[str, set[Position]]:
    """By sheet, of all the names that start so."""
    positions: dict[str, set[Position]] = defaultdict(set)
    for (_, name), reference in package.names.items():
        if name.startswith(prefix) and (found := package.located(reference)):
            positions[found[0]].update(found[1].positions())
    return positions


class NamedCells:
    """`jobs_read` are the formulas among the cells that were read."""

    def __init__(self, recalculation: Recalculation) -> None:
        self._package = recalculation.package
        self._references = {
            name: text for (_, name), text in sorted(self._package.names.items(), reverse=True)
        }
        self.names = self._references.keys()
        self.jobs_read: dict[Job, None] = {}
        self._worksheets = {sheet.name: sheet for sheet in recalculation.sheets}
        self._sheet = cache(recalculation.cells_of)

    def read(self, name: str) -> Grid:
        if not (found := self._package.located(self._references[name])):
            lost = Text(
                "名称 {name} 所指的单元格已被删除", "the cells of the name {name} are gone", name=name
            )
            raise WorkbookError(lost)
        sheet, area = found
        values, jobs = self._sheet(sheet)
        positions, width = area.positions(), area.shape[1]
        self.jobs_read |= dict.fromkeys(jobs[at] for at in positions if at in jobs)
        cells = [values.get(at) for at in positions]
        return [cells[start : start + width] for start in range(0, len(cells), width)]

    def typed_among(self, sheet: str, positions: set[Position]) -> list[Position]:
        """Those that hold a value and no formula."""
        plain = sorted(positions - self._worksheets[sheet].calculated)
        return [at for at in plain if not is_blank(self._sheet(sheet)[0].get(at))]
