"""What a cell stands for, in its workbook's own words."""

from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

from xlsnow.actions.recalculate import Recalculation
from xlsnow.cells import Cell, is_blank, shown
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.headless.jobs import Job
from xlsnow.saved_names import INPUT_PREFIX
from xlsnow.xlsx.addresses import Area, Position

_LONGEST_LABEL = 40
_FARTHEST_HEADING = 500
_FEWEST_HEADINGS = 3
# The inputs in which a template names the roof of one row, and that of the whole workbook.
_NAME_A_ROW, _NAMES_THE_BOOK = (f"{INPUT_PREFIX}name", f"{INPUT_PREFIX}place"), f"{INPUT_PREFIX}part"


class Caption(NamedTuple):
    """Only a template says which is its `roof`. Elsewhere the row's name is part of the `quantity`."""

    roof: str = ""
    quantity: str = ""

    def __str__(self) -> str:
        return "：".join(filter(None, self))


class Captions:
    def __init__(self, recalculation: Recalculation) -> None:
        self._package = recalculation.package
        self._sheet = cache(lambda name: _Cells(*recalculation.cells_of(name)))

    def of(self, sheet: str, at: Position) -> Caption:
        cells = self._sheet(sheet)
        for named, area in self._row_names:
            if named == sheet and area.first.row <= at.row <= area.last.row:
                name = _one_line(cells.value(at.row, area.first.column))
                return Caption(name or f"第 {at.row} 行", cells.heading(at))
        return Caption(self._roof, cells.quantity(at))

    @cached_property
    def _row_names(self) -> list[tuple[str, Area]]:
        return [place for name, place in self._inputs() if name.rstrip("0123456789") in _NAME_A_ROW]

    @cached_property
    def _roof(self) -> str:
        places = (place for name, place in self._inputs() if name == _NAMES_THE_BOOK)
        return next((_one_line(self._sheet(sheet).value(*area.first)) for sheet, area in places), "")

    def _inputs(self) -> Iterator[tuple[str, tuple[str, Area]]]:
        for (_, name), reference in self._package.names.items():
            if name.startswith(INPUT_PREFIX) and (place := self._package.located(reference)):
                yield name, place


class _Cells:
    def __init__(self, values: dict[Position, Cell], jobs: dict[Position, Job]) -> None:
        self._jobs = jobs
        self._rows: dict[int, dict[int, Cell]] = {}
        for (row, column), value in values.items():
            if not is_blank(value):
                self._rows.setdefault(row, {})[column] = value
        self._is_of_headings = cache(self._holds_only_words)

    def value(self, row: int, column: int) -> Cell:
        return self._rows.get(row, {}).get(column)

    def quantity(self, at: Position) -> str:
        """Its row's name and its column's heading; failing both, what its function gives."""
        job = self._jobs.get(at)
        if job and job.formula.area.shape[0] > 1 and job.prepared.uses_snow:
            top, left = job.formula.area.first
            labels = [self._label(at.row, left), self._label(top, at.column)] if at != (top, left) else []
        else:
            heading = self.heading(at)
            labels = [self._row_name(at, is_in_table=bool(heading)), heading]
        return "，".join(dict.fromkeys(filter(None, labels))) or (_summary(job) if job else "")

    def heading(self, at: Position) -> str:
        """The words at the top of its run of results: a table's heading, or the title of a paragraph."""
        row, lowest = at.row - 1, max(at.row - _FARTHEST_HEADING, 1)
        while row >= lowest and self._is_result(row, at.column):
            row -= 1
        if row + 1 < at.row and self._is_of_headings(row + 1) and self._is_calculated(row + 1):
            return self._label(row + 1, at.column)
        row -= self.value(row, at.column) is None  # a thin row may part a table from its heading
        is_title = len(self._rows.get(row, ())) == 1
        return self._label(row, at.column) if is_title or self._is_of_headings(row) else ""

    def _is_result(self, row: int, column: int) -> bool:
        return (row, column) in self._jobs or isinstance(self.value(row, column), float)

    def _row_name(self, at: Position, *, is_in_table: bool) -> str:
        """In a table, the first words of the row. In a list, the first since a typed number."""
        name = ""
        for column in sorted(each for each in self._rows.get(at.row, ()) if each < at.column):
            label = self._label(at.row, column)
            name = name or label if label or is_in_table or (at.row, column) in self._jobs else ""
        return name

    def _label(self, row: int, column: int) -> str:
        value = self.value(row, column)
        return _one_line(value) if isinstance(value, str) else ""

    def _holds_only_words(self, row: int) -> bool:
        values = self._rows.get(row, {}).values()
        return len(values) >= _FEWEST_HEADINGS and all(isinstance(value, str) for value in values)

    def _is_calculated(self, row: int) -> bool:
        return all((row, column) in self._jobs for column in self._rows[row])


def _summary(job: Job) -> str:
    functions = (FUNCTIONS[name] for name in sorted(job.prepared.ours) if name in FUNCTIONS)
    return next((each.summary.zh.partition("，")[0] for each in functions if not each.variadic), "")


def _one_line(value: Cell) -> str:
    text = "" if value is None else " ".join((value if isinstance(value, str) else shown(value)).split())
    return text if len(text) <= _LONGEST_LABEL else f"{text[:_LONGEST_LABEL]}…"
