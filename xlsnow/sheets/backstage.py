"""The hidden sheet of a template, where each table function is one array formula.

The pages fetch from it with ordinary formulas, which can sit in merged cells, and whose stored values
Calc shows even with no add-in. It would recalculate, and so lose, those of an array formula.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

SHEET = "表格函数"


@dataclass(frozen=True, slots=True)
class Block:
    """Cells from the sheet's first row down. Rows and columns count from 0."""

    left: int
    height: int

    def cell(self, row: int, column: int = 0) -> str:
        return f"{SHEET}!{xl_rowcol_to_cell(row, self.left + column, row_abs=True, col_abs=True)}"

    def column(self, column: int = 0, first: int = 0, last: int | None = None) -> str:
        at = self.left + column
        return f"{SHEET}!{xl_range_abs(first, at, self.height - 1 if last is None else last, at)}"


class Backstage:
    def __init__(self) -> None:
        self._arrays: list[tuple[Block, int, str]] = []
        self._columns: list[tuple[Block, Sequence[float | str | None]]] = []
        self._left = 0

    def array(self, expression: object, height: int, width: int) -> Block:
        """Empty text throughout, if the expression fails."""
        block = self._reserved(height, width)
        self._arrays.append((block, width, f'{{=IFERROR({expression},"")}}'))
        return block

    def column(self, cells: Sequence[float | str | None]) -> Block:
        """Values, formulas with their `=`, or None for an empty cell."""
        block = self._reserved(len(cells), 1)
        self._columns.append((block, cells))
        return block

    def running(self, choices: Sequence[tuple[str, str]], first: float) -> Block:
        """In each row the expression if its condition holds, or else what the row above has."""
        block = Block(self._left, len(choices))
        above = [str(first), *map(block.cell, range(len(choices) - 1))]
        return self.column(
            [f"=IF({when},{then},{other})" for (when, then), other in zip(choices, above, strict=True)]
        )

    @property
    def is_empty(self) -> bool:
        return not self._left

    def write(self, sheet: Worksheet) -> list[tuple[int, int]]:
        """Returns the column and row of each cell that is calculated."""
        calculated: list[tuple[int, int]] = []
        for block, width, formula in self._arrays:
            sheet.write_array_formula(0, block.left, block.height - 1, block.left + width - 1, formula)
            calculated += product(range(block.left, block.left + width), range(block.height))
        for block, cells in self._columns:
            for row, cell in enumerate(cells):
                is_formula = str(cell).startswith("=")
                (sheet.write_formula if is_formula else sheet.write)(row, block.left, cell)
                calculated += [(block.left, row)] * is_formula
        sheet.hide()
        return calculated

    def _reserved(self, height: int, width: int) -> Block:
        block = Block(self._left, height)
        self._left += width + 1
        return block
