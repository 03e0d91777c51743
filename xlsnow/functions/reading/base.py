"""The two ways in which an argument is read: a cell at a time, or as a whole range."""

from abc import ABC, abstractmethod
from typing import TypeGuard

from xlsnow.cells import Cell, Grid, is_blank
from xlsnow.core.text import Text

Filled = float | str | bool


def is_filled(cell: Cell) -> TypeGuard[Filled]:
    """For a cell that is known to be no error."""
    return not is_blank(cell)


class Reader:
    """Readers raise a `SnowError` that names the argument, and add to `notes` what they assumed."""

    unit: Text | str = ""
    reads_dates = False

    @property
    def accepts(self) -> Text | None:
        """What may be typed, for the help, where the unit does not say it all."""
        return None


class CellReader(Reader, ABC):
    """For a single value. Given a range, the function is applied to each cell."""

    @abstractmethod
    def read(self, name: str, cell: Filled, notes: list[Text]) -> object: ...


class RangeReader(Reader, ABC):
    """For a range taken whole. It holds no error cell, and at least one that is not blank."""

    @abstractmethod
    def read(self, name: str, grid: Grid, notes: list[Text]) -> object: ...
