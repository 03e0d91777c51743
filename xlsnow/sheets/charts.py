"""Live charts. None stores a copy of its data, which `xlsnow calc -o` would leave out of date."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from xlsxwriter.chart import Chart

from xlsnow.core.canvas import DRAWING_COLUMNS, Canvas
from xlsnow.core.drawing import TEXT_POINTS, Paper, Pen
from xlsnow.sheets.backstage import Block
from xlsnow.sheets.book import FONT, INK
from xlsnow.sheets.form import Template
from xlsnow.sheets.formulas import BLANK, Call

BLUE = "#2B6CB0"

_COLOURS = (INK, "#D9730D", BLUE, "#2E7D32")
_DASHES = ("solid", "solid", "dash", "round_dot")  # for a printer with no colours
_NOTHING = {"none": True}
_SMALL_FONT = {"name": FONT, "size": 8}
_PENS: dict[Pen, dict[str, object]] = {
    "轮廓": {"color": INK, "width": 1.25},
    "荷载": {"color": "#D9730D", "width": 0.75},
    "细线": {"color": "#8795A8", "width": 0.5},
}


def add_series(chart: Chart, x: str, y: str, **options: object) -> None:
    chart.add_series(
        {"categories": f"={x}", "values": f"={y}", "categories_data": [], "values_data": [], **options}
    )


def drawing(book: Template, call: Call, canvas: Canvas) -> Chart:
    source = book.backstage.array(call, canvas.height, len(DRAWING_COLUMNS))
    x, y = _coordinates(book, source, range(canvas.starts[-1]))
    chart = book.chart("scatter", "straight")
    for start, end in pairwise(canvas.starts):
        line = {"color": INK, "width": 2} if start == 1 else {"color": BLUE, "width": 0.75}
        add_series(chart, x.column(0, start, end - 1), y.column(0, start, end - 1), line=line)
    _Labels(book, source, range(canvas.starts[-1], canvas.height), _SMALL_FONT).add_to(chart)
    return _bare(chart)


class Strokes:
    """A `Drawing` that an expression gives, which any number of charts can show."""

    def __init__(self, book: Template, expression: object, paper: Paper) -> None:
        self._book, source = book, book.backstage.array(expression, paper.rows, len(DRAWING_COLUMNS))
        sizes = [
            *(strokes * points for strokes, points in paper.pens.values()),
            paper.labels,
            paper.upright_labels,
        ]
        *of_pens, level, upright = (range(*each) for each in pairwise(accumulate(sizes, initial=1)))
        self._lines = {
            pen: _coordinates(book, source, [row for at in rows[::n] for row in (*range(at, at + n), None)])
            for (pen, (_, n)), rows in zip(paper.pens.items(), of_pens, strict=True)
        }
        font = {"name": FONT, "size": TEXT_POINTS}
        kinds = ((level, font), (upright, font | {"rotation": -90}))
        self._labels = [_Labels(book, source, rows, font, paper.masks_lines) for rows, font in kinds if rows]

    def chart(self) -> Chart:
        chart = self._book.chart("scatter", "straight")
        for pen, (x, y) in reversed(self._lines.items()):
            add_series(chart, x.column(), y.column(), line=_PENS[pen])
        for labels in self._labels:
            labels.add_to(chart)
        chart.show_blanks_as("gap")
        return _bare(chart)


class _Labels:
    """A label is a series of one point that shows its name: the one live label that all hosts share."""

    def __init__(
        self,
        book: Template,
        source: Block,
        rows: range,
        font: Mapping[str, object],
        masks_lines: bool = False,
    ) -> None:
        self._x, self._y = _coordinates(book, source, rows)
        texts = (source.cell(row, 3) for row in rows)
        self._texts = book.backstage.column([f'=IF({text}="",{BLANK},{text})' for text in texts])
        self._style = {"series_name": True, "value": False, "position": "center", "font": font}
        if masks_lines:
            self._style["fill"] = {"color": "white"}

    def add_to(self, chart: Chart) -> None:
        for row in range(self._texts.height):
            name = {"name": f"={self._texts.cell(row)}", "name_data": []}
            add_series(
                chart, self._x.cell(row), self._y.cell(row), line=_NOTHING, data_labels=self._style, **name
            )


def _coordinates(book: Template, source: Block, rows: Sequence[int | None]) -> tuple[Block, Block]:
    x, y = (
        book.backstage.column([None if row is None else f"=N({source.cell(row, column)})" for row in rows])
        for column in (1, 2)
    )
    return x, y


def _bare(chart: Chart) -> Chart:
    for set_axis in (chart.set_x_axis, chart.set_y_axis):
        set_axis({"min": 0, "max": 1, "visible": False, "major_gridlines": {"visible": False}})
    chart.set_title(_NOTHING)
    chart.set_legend(_NOTHING)
    chart.set_chartarea({"border": _NOTHING})
    chart.set_plotarea({"layout": {"x": 0.01, "y": 0.01, "width": 0.98, "height": 0.98}})
    return chart


def plot(book: Template, x_title: str, y_title: str, *, from_zero: bool = True, **x_axis: object) -> Chart:
    chart = book.chart("scatter", "straight_with_markers")
    grid = {"visible": True, "line": {"color": "#E3E7EC", "width": 0.5}}
    axis = {
        "name_font": _SMALL_FONT,
        "num_font": _SMALL_FONT,
        "major_gridlines": grid,
        "num_format": "General",
    }
    chart.set_x_axis({**axis, "name": x_title, **x_axis})
    chart.set_y_axis({**axis, "name": y_title, "min": 0 if from_zero else None})
    chart.set_title(_NOTHING)
    chart.set_legend({"position": "right", "font": _SMALL_FONT})
    chart.set_chartarea({"border": _NOTHING})
    return chart


def trace(
    book: Template, chart: Chart, name: str, source: Block, columns: tuple[int, int], *, dots: bool = False
) -> None:
    """Two columns of a table as a series. Where y is empty, the point before is repeated."""
    x, y = (
        book.backstage.running(
            [
                (f"ISNUMBER({source.cell(row, columns[1])})", source.cell(row, column))
                for row in range(1, source.height)
            ],
            first,
        )
        for column, first in zip(columns, (1, 0), strict=True)
    )
    curve(chart, name, x, y, dots=dots)


def curve(chart: Chart, name: str, x: Block, y: Block, *, dots: bool = False) -> None:
    colour = _COLOURS[len(chart.series) % len(_COLOURS)]
    marker = {"type": "circle", "size": 4, "fill": {"color": colour}, "border": {"color": colour}}
    line = {"color": colour, "width": 1.5, "dash_type": _DASHES[len(chart.series) % len(_DASHES)]}
    style = {"marker": marker, "line": _NOTHING} if dots else {"marker": {"type": "none"}, "line": line}
    add_series(chart, x.column(), y.column(), name=name, **style)
