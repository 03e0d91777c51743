"""A recalculated workbook, as a book reads it."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from xlsnow.cells import Cell, CellError, Grid, Value, as_grid, is_blank, shown, unwrapped
from xlsnow.core.errors import BilingualError
from xlsnow.core.result import Formula, Result
from xlsnow.core.text import Text, retitled
from xlsnow.functions.broadcasting import broadcast
from xlsnow.functions.catalogue import find_function
from xlsnow.functions.definition import Function
from xlsnow.functions.reading.base import CellReader, is_filled
from xlsnow.functions.reading.roofs import FIELDS
from xlsnow.functions.tables import ROWS
from xlsnow.reports.book import Signature
from xlsnow.saved_names import INPUT_PREFIX

_SERIALS = 30_000, 80_000  # what Excel makes of a typed date; 2026.12 and 20261224 stay as typed


class ReportError(BilingualError):
    """Why a workbook gets no book."""


@dataclass(frozen=True)
class Saved:
    """`names` are its defined names in lower case, and `read` gives the cells of one.

    `made` are the calls that the template's own formulas made.
    """

    names: Collection[str]
    read: Callable[[str], Grid]
    made: Sequence[tuple[Function, list[Value]]]
    date_1904: bool

    def calls(self, function: str) -> list[list[Value]]:
        """The arguments of each different call. A table is wanted whole, so they end before `rows`."""
        wanted = find_function(function)
        count = (*wanted.arguments, ROWS).index(ROWS)
        calls: list[list[Value]] = []
        for called, values in self.made:
            if (
                called is wanted
                and (arguments := [unwrapped(as_grid(each)) for each in values[:count]]) not in calls
            ):
                calls.append(arguments)
        return calls

    def result(self, function: str) -> Result[Any]:
        """Of the function that the template calls in one way only."""
        if not (calls := self.calls(function)):
            gone = Text(
                "用到 {name} 的公式已被改写；请把输入抄到一份新建的计算书中",
                "the formulas that call {name} were typed over; copy the inputs to a new sheet",
                name=find_function(function).name,
            )
            raise ReportError(gone)
        return result_of(function, *calls[0])

    def cells(self, label: str) -> Grid:
        """Of an input. One that this version of the template lacks is blank."""
        name = INPUT_PREFIX + label.lower()
        return self.read(name) if name in self.names else [[None]]

    def cell(self, label: str) -> Cell:
        return self.cells(label)[0][0]

    def value(self, label: str, reader: CellReader) -> Any:  # noqa: ANN401
        cell = self.cell(label)
        return reader.read(label, cell, []) if is_filled(cell) else None

    def text(self, label: str) -> str:
        cell = self.cell(label)
        return "" if is_blank(cell) else cell.strip() if isinstance(cell, str) else shown(cell)

    @property
    def signature(self) -> Signature:
        signed, serial = Signature(*map(self.text, Signature._fields)), self.cell("date")
        if isinstance(serial, float) and _SERIALS[0] < serial < _SERIALS[1]:
            day = date(1904, 1, 1) if self.date_1904 else date(1899, 12, 30)
            return signed._replace(date=(day + timedelta(serial)).isoformat())
        return signed


def operands(result: Result[Any]) -> Mapping[str, Any]:
    """The numbers that went into its formula, by symbol."""
    return result.formula.values if isinstance(result.formula, Formula) else {}


def result_of(function: str, *values: Value) -> Result[Any]:
    """By the very path that a cell's call takes."""
    [[outcome, *_], *_] = broadcast(called := find_function(function), values, lambda outcome: outcome)
    if not isinstance(outcome, Result):
        why = outcome.message if isinstance(outcome, CellError) else ""
        raise ReportError(Text("不能计算：{why}", "cannot be calculated: {why}", why=why))
    return in_chinese(called, outcome)


def in_chinese(function: Function, result: Result[Any]) -> Result[Any]:
    """With notes that call an argument by its meaning, and not by its English name."""
    notes = result.notes
    for argument in function.arguments:
        title = FIELDS[argument.name].spellings[0] if argument.name in FIELDS else argument.meaning.zh
        notes = tuple(retitled(note, argument.name, re.split("[，：（]", title)[0]) for note in notes)
    return result.with_notes(notes)
