"""One formula on its way through the engine: what was stored, the engine's answer, and what stands."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from itertools import repeat

from xlsnow.cells import CLASSIC_ERRORS, NAME, Cell, CellError
from xlsnow.core.text import Text
from xlsnow.hosts.headless import trust
from xlsnow.hosts.headless.engine import Answer, Call, Heard
from xlsnow.hosts.headless.formulas.preparation import Prepared
from xlsnow.hosts.headless.trust import Standing
from xlsnow.hosts.headless.values import element, engine_failure
from xlsnow.xlsx.addresses import Position
from xlsnow.xlsx.worksheet import SheetFormula, Worksheet

_WOULD_INTERSECT = Text(
    "普通公式算出了多个值，Excel 会按所在行列只取一个",
    "an ordinary formula gives several values, of which Excel picks one",
)
_HABIT = Text(
    "各软件对错误值和近于零的差处理不一",
    "programs differ over errors, and over what is nearly 0",
)


@dataclass(slots=True, eq=False)
class Job:
    """`answer` is the engine's and `outcome` what stands, each row by row, or empty if there is none.

    `doubt` is why the answer is not trusted, or why there is none.
    `heard` is kept only for an audit: the errors, 偏小 verdicts, notes and words of its SNOW_ calls.
    `calls` are kept only for a calculation book.
    """

    sheet: Worksheet
    formula: SheetFormula
    prepared: Prepared
    text: str  # for the engine
    stored: tuple[Cell, ...] = field(init=False)
    is_stored: bool = field(init=False)  # whether that is somebody's answer
    is_reproduced: bool = False
    answer: tuple[Cell, ...] = ()
    doubt: Text | None = None
    outcome: tuple[Cell, ...] = ()
    standing: Standing = Standing.NOT_COMPUTED
    heard: Collection[Heard] = ()
    calls: Collection[Call] = ()

    def __post_init__(self) -> None:
        self.stored = tuple(map(self.sheet.stored.__getitem__, self.formula.area.positions()))
        self.is_stored = self.stored[0] is not None and not (self.lacked_us and not self.prepared.obstacle)

    @property
    def address(self) -> str:
        return f"{self.sheet.name}!{self.formula.area}"

    @property
    def lacked_us(self) -> bool:
        """Whether it was stored by an Excel that did not know its SNOW_ function."""
        return (
            isinstance(first := self.stored[0], CellError) and first.code == NAME and self.prepared.uses_snow
        )

    @property
    def values(self) -> list[list[Cell]]:
        """The outcome, in the shape of the formula's cells."""
        width = self.formula.area.shape[1]
        return [[*self.outcome[start : start + width]] for start in range(0, len(self.outcome), width)]

    @property
    def obstacle(self) -> Text | None:
        """Why it is not computed, if it is not."""
        return self.doubt if self.standing is Standing.NOT_COMPUTED else None

    @property
    def has_error(self) -> bool:
        return CellError in map(type, self.outcome)

    @property
    def agrees(self) -> bool:
        """Whether the engine has come to what is stored."""
        return bool(self.answer) and all(map(trust.means_the_same, self.stored, self.answer))

    def cells(self) -> Iterable[tuple[Position, Cell]]:
        """Each with the value that stands; None, if it is not computed."""
        return zip(self.formula.area.positions(), self.outcome or repeat(None), strict=False)

    def accept(self, answer: Answer) -> None:
        """Fit it to the formula's cells, as Excel does."""
        grid, (height, width) = answer.grid, self.formula.area.shape
        cells = tuple(element(grid, row, column) for row in range(height) for column in range(width))
        failures = (c for c in cells if isinstance(c, CellError) and c.code not in CLASSIC_ERRORS)
        if gap := answer.gap or next(map(engine_failure, failures), None):
            self.answer, self.doubt = (), gap
            return
        self.accept_cells(cells, answer.distrust)
        if (len(grid), len(grid[0])) != (height, width):
            self._misfit(len(grid), len(grid[0]))

    def accept_cells(self, cells: tuple[Cell, ...], distrust: Text | None = None) -> None:
        self.answer, self.doubt = cells, self.prepared.distrust or distrust
        if self.is_stored and not (self.doubt or self.prepared.is_ours_alone):
            self.doubt = _HABIT if any(map(trust.is_a_matter_of_habit, self.stored, cells)) else None

    def _misfit(self, height: int, width: int) -> None:
        if self.formula.kind == "dynamic":
            # Excel stores an error for a spill that has no room.
            is_stale = self.prepared.uses_snow and not (self.doubt or isinstance(self.stored[0], CellError))
            self.answer, self.doubt = (
                (),
                (_Outgrown if is_stale else Text)(
                    "溢出的结果变为 {rows} 行 {columns} 列，与原来的区域不同",
                    "the spilled result is now {rows} by {columns}, unlike its stored range",
                    rows=height,
                    columns=width,
                ),
            )
        elif not (self.formula.is_array or self.prepared.uses_snow):
            self.doubt = self.doubt or _WOULD_INTERSECT

    def judge(self, *, inputs_changed: bool) -> None:
        self.standing = trust.standing(
            is_answered=bool(self.answer),
            is_trusted=not self.doubt,
            is_stored=self.is_stored,
            is_reproduced=self.is_reproduced,
            inputs_changed=inputs_changed or isinstance(self.doubt, _Outgrown),
        )
        if self.standing is Standing.NOT_COMPUTED:
            self.outcome = ()
        elif self.standing is Standing.KEPT:
            self.outcome = self.stored
        elif self.is_stored and self.stored != self.answer:
            self.outcome = tuple(map(trust.settled, self.stored, self.answer))
        else:
            self.outcome = self.answer


class _Outgrown(Text):
    """A trusted formula no longer fills its stored range, which shows that its inputs have changed."""
