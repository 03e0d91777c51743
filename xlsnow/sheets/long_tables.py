"""Tables that may be far longer than usual: a page holds the start, and the rest follows unprinted."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlsnow.sheets.backstage import Block
from xlsnow.sheets.book import RED
from xlsnow.sheets.form import Form
from xlsnow.sheets.formulas import BLANK
from xlsnow.sheets.inputs import Input
from xlsnow.sheets.pages import Column

CLOSE_POINTS = 14.25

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
    is_grouped: bool = False


class LongForm(Form):
    """A form with more to hold: its inputs stand closer, and its tables may run on past the last page."""

    def inputs(self, *inputs: Input) -> None:
        for given in inputs:
            super().inputs(given)
            self.resize_last_row(CLOSE_POINTS)

    def resize_last_row(self, points: float) -> None:
        self.row -= 1
        self._page_points -= self.sheet.row_sizes[self.row][0] if self.is_printed else 0
        self.advance(points)

    def _rows(self, table: LongTable, folds: int = 1) -> None:
        _, source, columns, points, rows, is_grouped = table
        self.table(source, columns, points, folds, rows, is_grouped=is_grouped, is_tall=not is_grouped)

    def begin(self, table: LongTable, remark: str, folds: int = 1, points: float = 24) -> None:
        """`remark` is an expression, shown above the table."""
        goes_on = f'{table.source.cell(table.printed + 1, int(table.is_grouped))}<>""'
        warning = f"{_GOES_ON}：其余各行在本工作表末尾，请另行选中打印。"
        cell = self.paragraph(f'=IF({goes_on},"{warning}",{BLANK})&{remark}', points, "hint")
        self.highlight(
            cell, f'LEN({cell})>LEN(SUBSTITUTE({cell},"{_GOES_ON}",""))', font_color=RED[0], bold=True
        )
        self._rows(table, folds)

    def continue_unprinted(self, tables: Sequence[LongTable]) -> None:
        with self.unprinted():
            for table in tables:
                source, printed = table.source, table.printed
                self.band(f"{table.title}（续）")
                self._rows(
                    table._replace(source=_Rest(source.left, source.height - printed, printed), printed=0)
                )
                self.overflow(source, "请在空白处用相应的函数列出全表。")
