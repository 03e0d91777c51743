"""What a cell can hold, in the one form that every host converts to and from."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import chain

from xlsnow.core.errors import NotFoundError, OutOfRangeError, SnowError
from xlsnow.core.text import quote

SERIAL_ZERO = datetime(1899, 12, 30)  # a date is the number of days since

VALUE = "#VALUE!"
NUM = "#NUM!"
NA = "#N/A"
NAME = "#NAME?"
CLASSIC_ERRORS = (VALUE, NUM, NA, NAME, "#DIV/0!", "#REF!", "#NULL!")
ERROR_CODES = (*CLASSIC_ERRORS, "#SPILL!", "#CALC!")


@dataclass(frozen=True, slots=True)
class CellError:
    """An error value such as `#NUM!`. One that arrives from a cell has lost its message."""

    code: str
    message: str = ""

    @classmethod
    def of(cls, error: SnowError) -> "CellError":
        if isinstance(error, NotFoundError):
            return cls(NA, str(error))
        return cls(NUM if isinstance(error, OutOfRangeError) else VALUE, str(error))

    def __str__(self) -> str:
        return f"{self.code} {self.message}".rstrip()


Cell = float | str | bool | CellError | None
Grid = list[list[Cell]]
Value = Cell | Grid


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def to_15_digits(number: float) -> float:
    """As many as Excel shows and compares."""
    return float(f"{number:.15g}")


def shown(cell: Cell) -> str:
    """In a message."""
    return cell.code if isinstance(cell, CellError) else quote(cell)


def as_grid(value: Value) -> Grid:
    if isinstance(value, list):
        return value if value and value[0] else [[None]]
    return [[value]]


def cells_in(value: Value) -> Iterator[Cell]:
    """Row by row."""
    return chain.from_iterable(as_grid(value))


def unwrapped(grid: Grid) -> Value:
    """A range of one cell is that cell."""
    return grid[0][0] if len(grid) == len(grid[0]) == 1 else grid
