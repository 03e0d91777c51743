"""Cell addresses. Rows and columns count from 1."""

import re
from functools import cache
from typing import NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name

# Pieces of patterns, for what in a formula may look like an address and is none.
TEXT = r'"[^"]*"'
QUOTED_NAME = r"'(?:[^']|'')*'"

_AREA = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]+)(?::\$?([A-Z]{1,3})\$?([0-9]+))?")


@cache
def column_number(letters: str) -> int:
    return int(xl_cell_to_rowcol(f"{letters}1")[1]) + 1


@cache
def column_letters(number: int) -> str:
    return str(xl_col_to_name(number - 1))


class Position(NamedTuple):
    row: int
    column: int

    def __str__(self) -> str:
        return f"{column_letters(self.column)}{self.row}"


LAST_CELL = Position(2**20, 2**14)


class Area(NamedTuple):
    first: Position
    last: Position

    @classmethod
    def parse(cls, text: str) -> "Area":
        match = _AREA.fullmatch(text)
        if not match:
            raise ValueError(f"bad reference {text!r}")
        first = Position(int(match[2]), column_number(match[1]))
        return cls(first, Position(int(match[4]), column_number(match[3])) if match[3] else first)

    @property
    def shape(self) -> tuple[int, int]:
        return self.last.row - self.first.row + 1, self.last.column - self.first.column + 1

    def positions(self) -> list[Position]:
        """Row by row."""
        (top, left), (bottom, right) = first, last = self
        if first == last:
            return [first]
        return [Position(row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)]

    def holds(self, cell: Position) -> bool:
        return (
            self.first.row <= cell.row <= self.last.row
            and self.first.column <= cell.column <= self.last.column
        )

    def on(self, sheet: str, *, fixed_rows: bool = True) -> str:
        """As an absolute reference."""
        corners = (f"${column_letters(column)}{'$' * fixed_rows}{row}" for row, column in dict.fromkeys(self))
        return f"{quoted(sheet)}!{':'.join(corners)}"

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}:{self.last}"


def quoted(sheet: str) -> str:
    return "'{}'".format(sheet.replace("'", "''"))


def unquoted(sheet: str) -> str:
    """A sheet's name from the form that it has in a reference."""
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet
