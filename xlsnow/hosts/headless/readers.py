"""Which formulas read which cells, from their text. Where that cannot be told, one reads them all."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from xlsnow.hosts.headless.formulas.tokens import CannotComputeError, Scope, Token, tokenize
from xlsnow.hosts.headless.jobs import Job
from xlsnow.xlsx.addresses import Area, Position
from xlsnow.xlsx.links import without_path

Place = tuple[str, Position]  # a sheet, and a cell of it

_COMPUTE_A_REFERENCE = ("ANCHORARRAY", "INDIRECT", "OFFSET")
_ANY_SHEET = ":"  # as in a 3-D reference
_IN_ANOTHER_WORKBOOK = re.compile(r"'?\[[0-9]+\]")


class Readers:
    """Of these jobs. Each is given out once."""

    def __init__(self, jobs: Iterable[Job]) -> None:
        self._of_anything: list[Job] = []
        self._of_cells: dict[Place, list[Job]] = defaultdict(list)
        self._of_areas: dict[str, dict[Area, list[Job]]] = defaultdict(lambda: defaultdict(list))
        self._given_out: set[Job] = set()
        for job in jobs:
            areas = areas_read_by(job)
            if areas is None:
                self._of_anything.append(job)
            for sheet, area in areas or ():
                is_cell = area.first == area.last
                (self._of_cells[sheet, area.first] if is_cell else self._of_areas[sheet][area]).append(job)

    def of(self, places: Iterable[Place]) -> Iterator[Job]:
        for name, position in places:
            found, self._of_anything = self._of_anything, []
            for sheet in (name.lower(), _ANY_SHEET):
                found += self._of_cells.pop((sheet, position), [])
                areas = self._of_areas[sheet]
                for area in [area for area in areas if area.holds(position)]:
                    found += areas.pop(area)
            for job in found:
                if job not in self._given_out:
                    self._given_out.add(job)
                    yield job


def places_of(job: Job) -> list[Place]:
    return [(job.sheet.name, position) for position in job.formula.area.positions()]


def areas_read_by(job: Job) -> list[tuple[str, Area]] | None:
    scope = job.prepared.scope
    try:
        tokens = tokenize(job.text or without_path(job.formula.text), scope)
    except CannotComputeError:
        return None
    if job.formula.kind == "dataTable" or any(_may_read_anything(token, scope) for token in tokens):
        return None
    references = (token for token in tokens if token.is_reference)
    return [(_ANY_SHEET if ":" in t.sheet else (t.sheet or scope.sheet).lower(), t.area) for t in references]


def _may_read_anything(token: Token, scope: Scope) -> bool:
    if token.function:
        return token.function in _COMPUTE_A_REFERENCE or scope.definition(token.function) is not None
    if token.is_range and not _IN_ANOTHER_WORKBOOK.match(token.text):
        return not token.is_reference and bool(re.search(r"[\[:]", token.text))
    return token.text == ":"
