"""Tables that may be far longer than usual: a page holds the start, and the rest follows unprinted."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from xlsnow.sheets.backstage import Block
from xlsnow.sheets.book import RED, ROW_POINTS
from xlsnow.sheets.form import Form
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import Column

CLOSE_POINTS = 14.25

_HEADING_POINTS = 25
_GOES_ON = "本表未完"


@dataclass(frozen=True, slots=True)
class _Rest(Block):
    """A block's heading, and its rows after the first few."""

    skipped: int

    def cell(self, row: int, column: int = 0) -> str:
        return Block.cell(self, row and row + self.skipped, column)


class LongTable(NamedTuple):
    title: str
    source: Block
    columns: Sequence[Column]
    points: float
    printed: int


class LongForm(Form):
    """A form with more to hold: its inputs stand closer, and its tables may run on past the last page."""

    _is_printed = True

    def inputs(self, *inputs: Input) -> None:
        for given in inputs:
            super().inputs(given)
            self.resize_last_row(CLOSE_POINTS)

    def advance(self, points: float = ROW_POINTS) -> None:
        if not self._is_printed:
            self._page_points = 0
        super().advance(points)

    @contextmanager
    def unprinted(self) -> Iterator[None]:
        """For what comes after the last page."""
        end, self._is_printed = self.row, False
        yield
        self.row = end

    def resize_last_row(self, points: float) -> None:
        self.row -= 1
        self._page_points -= self.sheet.row_sizes[self.row][0]
        self.advance(points)

    def tall_table(
        self, source: Block, columns: Sequence[Column], points: float, folds: int = 1, rows: int = 0
    ) -> None:
        """With a heading of two lines."""
        top = self.row
        self._page_points += _HEADING_POINTS - ROW_POINTS
        self.table(source, columns, points, folds, rows)
        self.sheet.set_row(top, _HEADING_POINTS)

    def begin(self, table: LongTable, remark: str, folds: int = 1) -> None:
        """`remark` is an expression, shown above the table."""
        goes_on = f'{table.source.cell(table.printed + 1)}<>""'
        warning = f"{_GOES_ON}：其余各行在本工作表末尾，请另行选中打印。"
        cell = self.paragraph(f'=IF({goes_on},"{warning}","")&{remark}', 24, "hint")
        self.highlight(
            cell, f'LEN({cell})>LEN(SUBSTITUTE({cell},"{_GOES_ON}",""))', font_color=RED[0], bold=True
        )
        self.tall_table(table.source, table.columns, table.points, folds, table.printed)

    def continue_unprinted(self, tables: Sequence[LongTable]) -> None:
        with self.unprinted():
            for title, source, columns, points, printed in tables:
                self.band(f"{title}（续）")
                self.tall_table(_Rest(source.left, source.height - printed, printed), columns, points)
                self.overflow(source, "请在空白处用相应的函数列出全表。")
