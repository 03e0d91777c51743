"""A station's winters and both fitted models, against the return period."""

import math

from xlsnow.core.figures import figures
from xlsnow.core.interpolation import Point
from xlsnow.core.result import Table
from xlsnow.reports.drawings.drawing import LINE_HEIGHT, Drawing, Layer, text_width

_WIDTH, _HEIGHT = 130, 62
_LEGEND = 48
_PERIODS = (1, 2, 5, 10, 20, 50, 100, 200)
_MODELS = (Layer.OUTLINE, Layer.RIDGE)


def return_period_chart(points: Table, unit: str) -> Drawing:
    """Of the table of `plot_points`."""
    observed, *models = (
        [(float(row[0]), float(row[column])) for row in points.rows if row[column] != ""]
        for column in (1, 2, 3)
    )
    highest = max(value for curve in (observed, *models) for _, value in curve)
    decade = 10.0 ** math.floor(math.log10(highest / 5))
    step = next(each * decade for each in (1, 2, 5, 10) if highest / (each * decade) <= 7)
    steps, longest = math.ceil(highest / step), max(_PERIODS[-1], observed[-1][0])

    def at(period: float, value: float) -> Point:
        return _WIDTH * math.log(period, longest), _HEIGHT * max(value, 0) / (steps * step)

    drawing = Drawing()
    for period in _PERIODS:
        drawing.line(Layer.GRID, at(period, 0), at(period, steps * step))
        drawing.label(str(period), [(at(period, 0)[0], -2.5)])
    for index in range(steps + 1):
        text, (_, y) = figures(index * step), at(1, index * step)
        drawing.line(Layer.GRID, (0, y), (_WIDTH, y))
        drawing.write(text, -1.5 - text_width(text), y)
    drawing.label("重现期（年）", [(_WIDTH / 2, -6.5)])
    drawing.write(f"年最大值（{unit}）", drawing.extent.left, _HEIGHT + LINE_HEIGHT + 1)
    for x, y in (at(*point) for point in observed):
        drawing.dot(x, y)
    drawing.dot(_LEGEND + 8, _HEIGHT + LINE_HEIGHT + 1)
    for index, (curve, layer) in enumerate(zip(models, _MODELS, strict=True), start=1):
        drawing.line(layer, *(at(*point) for point in curve))
        drawing.line(layer, *((_LEGEND + 28 * index + x, _HEIGHT + LINE_HEIGHT + 1) for x in (1, 9)))
    for index, name in enumerate(points.heading[1:]):
        drawing.write(name, _LEGEND + 28 * index + 10, _HEIGHT + LINE_HEIGHT + 1)
    return drawing
