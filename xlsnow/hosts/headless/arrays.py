"""How Excel stretches an array over a larger range."""

from xlsnow.cells import NA, Cell, CellError, Grid
from xlsnow.core.text import Text

_BEYOND_ARRAY = Text("区域比数组大", "the range is larger than the array")


def element(grid: Grid, row: int, column: int) -> Cell:
    """A single row or column repeats; past any other edge is #N/A."""
    row, column = (0 if len(grid) == 1 else row), (0 if len(grid[0]) == 1 else column)
    if row < len(grid) and column < len(grid[0]):
        return grid[row][column]
    return CellError(NA, str(_BEYOND_ARRAY))
