"""A4 pages on a grid of twelve columns, written from the top down."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from types import MappingProxyType
from typing import NamedTuple

from xlsxwriter.chart import Chart
from xlsxwriter.utility import xl_rowcol_to_cell

from xlsnow.sheets.backstage import Block
from xlsnow.sheets.book import HEADING_FILL, PAGE_HEIGHT_POINTS, RED, ROW_POINTS, RULE, Book
from xlsnow.sheets.formulas import BLANK, Call, only_if
from xlsnow.sheets.marking import name_formulas

COLUMNS = 12
COLUMN_PIXELS = 62

SMALL: dict[str, object] = {"font_size": 8}
LEFT = SMALL | {"align": "left"}
FITTED = SMALL | {"text_wrap": False, "shrink": True}
NUMBER: dict[str, object] = {"num_format": "0.000", "text_wrap": False, "shrink": True}

_PIXELS_A_POINT = 4 / 3
_TALL_HEADING_POINTS = 25


class Column(NamedTuple):
    """Of a table on the page: how many of the twelve it spans, and which of the function's it shows."""

    span: int
    shows: int
    style: Mapping[str, object] = MappingProxyType({})
    decimals: int | None = None  # for numbers of unlike kinds, which no one format suits

    def formula(self, cell: str) -> str:
        shown = (
            cell if self.decimals is None else f"IF(ISNUMBER({cell}),ROUND({cell},{self.decimals}),{cell})"
        )
        return f'=IF({cell}="",{BLANK},{shown})'

    def heading(self, cell: str) -> str:
        """The unit of a narrow column goes below its name."""
        shown = f'SUBSTITUTE({cell},"(",CHAR(10)&"(")' if self.span == 1 else cell
        return f'=IF({cell}="",{BLANK},{shown})'


class Pages:
    def __init__(self, book: Book, name: str, title: str, introduction: str, widths: tuple[int, ...]) -> None:
        self.book, self._title, self._widths = book, title, widths
        self.sheet, self._page_points = book.page(name, title, introduction, widths)
        self.row, self.is_printed = 2, True
        self._introduction, self._first_printed = introduction, 0
        self._formulas: list[tuple[int, int]] = []
        self._breaks: list[int] = []

    def put(self, column: int, span: int, content: object, style: str, **changes: object) -> str:
        """Writes in the current row, and returns the cell's address. Text with `=` in front is a formula."""
        shown = self.book.style(style, **changes)
        if span > 1:
            self.sheet.merge_range(self.row, column, self.row, column + span - 1, "", shown)
        is_formula = isinstance(content, str) and content.startswith("=")
        if is_formula:
            self._formulas.append((column, self.row))
        (self.sheet.write_formula if is_formula else self.sheet.write)(self.row, column, content, shown)
        return str(xl_rowcol_to_cell(self.row, column, row_abs=True, col_abs=True))

    def advance(self, points: float = ROW_POINTS) -> None:
        self.sheet.set_row(self.row, points)
        self.row += 1
        self._page_points += points if self.is_printed else 0
        assert self._page_points <= PAGE_HEIGHT_POINTS, f"{self._title}: row {self.row} is off the page"

    def aside(self, text: str) -> None:
        """Beside the current row, outside the print area."""
        self.put(len(self._widths), 1, text, "hint", text_wrap=False)

    @contextmanager
    def on_screen(self) -> Iterator[None]:
        """For what stands above the first page, which then opens with the title again."""
        self.is_printed = False
        yield
        self.advance()
        self.paragraph("以下是打印的内容。", ROW_POINTS, "hint", bottom=1, bottom_color=RULE)
        self.is_printed, self._first_printed = True, self.row
        self._page_points = self.book.head(
            self.sheet, self.row, self._title, self._introduction, self._widths
        )
        self.row += 2

    @contextmanager
    def unprinted(self) -> Iterator[None]:
        """For what comes after the last page."""
        end, self.is_printed = self.row, False
        yield
        self.row = end

    def print_nothing(self) -> None:
        """Its print area is then one empty row, since a sheet with none is printed whole."""
        self._first_printed = self.row
        self.advance(8)

    def new_page(self) -> None:
        self._breaks.append(self.row)
        self._page_points = 0

    def band(self, title: str, call: Call | None = None) -> None:
        """`call` is shown beside it on the screen, for the checker."""
        self.advance(5)
        self.put(0, len(self._widths), title, "band")
        if call:
            self.aside(str(call))
        self.advance(17)

    def paragraph(self, content: str, points: float, style: str = "working", **changes: object) -> str:
        address = self.put(0, len(self._widths), content, style, **changes)
        self.advance(points)
        return address

    def headings(self, *headings: tuple[str, int], points: float = ROW_POINTS) -> None:
        """Each with its span."""
        column = 0
        for heading, span in headings:
            self.put(column, span, heading, "heading", font_size=8)
            column += span
        self.advance(points)

    def table(
        self,
        source: Block,
        columns: Sequence[Column],
        points: float,
        folds: int = 1,
        rows: int = 0,
        *,
        is_grouped: bool = False,
        is_tall: bool = False,
    ) -> None:
        """The heading and the first `rows` of `source`, or all; with `folds`, in lengths side by side.

        In a grouped table, only a group's first row has a first cell. A tall one's heading has two lines,
        and like that of a later fold it shows only over a row.
        """
        length, top = (rows or source.height - 1) // folds, self.row
        width = sum(column.span for column in columns)
        for line in range(length + 1):
            at = 0
            for fold in range(folds):
                for column in columns:
                    cell = source.cell(line and line + fold * length, column.shows)
                    formula = column.heading(cell) if is_tall and not line else column.formula(cell)
                    if line:
                        self.put(at, column.span, formula, "row", **column.style)
                    elif fold or is_tall:
                        heading = only_if(f'{source.cell(1 + fold * length)}<>""', formula)
                        self.put(at, column.span, heading, "row", bold=True, **SMALL)
                    else:
                        self.put(at, column.span, formula, "heading", **SMALL)
                    at += column.span
            self.advance(points if line else _TALL_HEADING_POINTS if is_tall else ROW_POINTS)
        for left in range(0, folds * width, width):
            is_filled = f"{xl_rowcol_to_cell(top + 1, left, col_abs=True)}<>{BLANK}"
            right = left + width - 1
            if left or is_tall:
                box = {"border": 1, "border_color": RULE, "bg_color": HEADING_FILL}
                self.highlight((top, left, top, right), is_filled, **box)
            rules = {"top": 1, "top_color": RULE} if is_grouped else {"bottom": 1, "bottom_color": RULE}
            self.highlight((top + 1, left, self.row - 1, right), is_filled, **rules)

    def overflow(self, source: Block, advice: str) -> None:
        """A line for the last row of a table that does not fit, where its column is too narrow to say so."""
        last = source.cell(source.height - 1)
        is_cut = f'AND({last}<>"",{source.cell(source.height - 1, 1)}="")'
        self.paragraph(only_if(is_cut, f'{last}&"。{advice}"'), 15, "hint", font_color=RED[0], bold=True)

    def highlight(self, cells: str | tuple[int, int, int, int], condition: str, **properties: object) -> None:
        rule = {"type": "formula", "criteria": f"={condition}", "format": self.book.conditional(**properties)}
        self.sheet.conditional_format(*([cells] if isinstance(cells, str) else cells), rule)

    def place(self, chart: Chart, column: int, span: int, points: float, description: str) -> None:
        """With its top at the current row."""
        chart.set_size({"width": span * COLUMN_PIXELS - 4, "height": int(points * _PIXELS_A_POINT) - 4})
        self.sheet.insert_chart(
            self.row, column, chart, {"x_offset": 2, "y_offset": 2, "description": description}
        )

    def figure(self, chart: Chart, points: float, description: str) -> None:
        self.place(chart, 0, COLUMNS, points, description)
        for _ in range(2):  # a row is at most 409 points high
            self.advance(points / 2)

    def finish(self) -> None:
        self.sheet.set_h_pagebreaks(self._breaks)
        self.sheet.print_area(self._first_printed, 0, self.row - 1, len(self._widths) - 1)
        name_formulas(self.book, self.sheet, self._formulas)
