"""One formula on its way through the engine, and how Excel fits its result to its cells."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

from xlsnow.cells import CLASSIC_ERRORS, Cell, CellError, Grid, cells_in
from xlsnow.core.text import Text
from xlsnow.hosts.headless.engine import Heard
from xlsnow.hosts.headless.formulas.preparation import Prepared
from xlsnow.hosts.headless.values import element, engine_failure
from xlsnow.xlsx.addresses import Position
from xlsnow.xlsx.worksheet import SheetFormula, Worksheet

_WOULD_INTERSECT = Text(
    "普通公式算出了多个值，Excel 会按所在行列只取一个；请改为数组公式",
    "an ordinary formula gives several values, of which Excel would pick one; make it an array formula",
)


@dataclass(slots=True, eq=False)
class Job:
    """`values` has the shape of the formula's area. With an `obstacle`, the stored values stand.

    `heard` is kept only for an audit: the errors, 偏小 verdicts and notes of its SNOW_ calls.
    """

    sheet: Worksheet
    formula: SheetFormula
    prepared: Prepared
    obstacle: Text | None = None
    values: Grid = field(default_factory=list)
    heard: Collection[Heard] = ()

    @property
    def address(self) -> str:
        return f"{self.sheet.name}!{self.formula.area}"

    @property
    def has_error(self) -> bool:
        return any(isinstance(cell, CellError) for cell in cells_in(self.values))

    def cells(self) -> Iterable[tuple[Position, Cell]]:
        """Each with its fresh value; or none, if the stored ones stand."""
        area = self.formula.area
        if self.obstacle or not self.values:
            return ()
        if area.first == area.last:
            return ((area.first, self.values[0][0]),)
        return zip(area.positions(), cells_in(self.values), strict=True)

    def accept(self, grid: Grid, gap: Text | None) -> None:
        height, width = self.formula.area.shape
        self.values = [[element(grid, row, column) for column in range(width)] for row in range(height)]
        self.obstacle = (
            gap
            or self._misfit(len(grid), len(grid[0]))
            or next(
                (engine_failure(cell) for cell in cells_in(self.values) if _is_engine_failure(cell)),
                None,
            )
        )

    def _misfit(self, height: int, width: int) -> Text | None:
        if self.formula.kind == "dynamic" and (height, width) != self.formula.area.shape:
            return Text(
                "溢出的结果变为 {rows} 行 {columns} 列，与原来的区域不同",
                "the spilled result is now {rows} by {columns}, unlike its stored range",
                rows=height,
                columns=width,
            )
        if not self.formula.is_array and height * width > 1 and self.prepared.has_loose_range:
            return _WOULD_INTERSECT
        return None


def _is_engine_failure(cell: Cell) -> bool:
    return isinstance(cell, CellError) and cell.code not in CLASSIC_ERRORS
