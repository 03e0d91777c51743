"""A square map of the site among its nearest stations: north is up, and distances from the site are true."""

import math
from collections.abc import Iterator, Sequence

from xlsnow.core.canvas import Canvas, Label
from xlsnow.core.db23.neighbours.nearest import CLAUSE, COUNT, neighbours_of
from xlsnow.core.db23.site import BASIC_PERIOD, city_s0
from xlsnow.core.interpolation import Point
from xlsnow.core.limits import exceeds, require_whole
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text

MOST_MAPPED = 8
MAP = Canvas(lines=(4, 5), labels=2 * (MOST_MAPPED + 1) + 2)

_FRAME = ((0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0))
_SPAN = 0.68
_SCALES_KM = (1, 2, 5, 10, 20, 50, 100)
_LONGEST_SCALE = 0.3
# A Chinese character's width and a line's height, in 8-point text on a map of 9 cm.
_LETTER, _LINE = 0.032, 0.042


def nearest_map(
    latitude: float, longitude: float, count: float = COUNT, R: float = BASIC_PERIOD
) -> Result[Table]:
    """Points for a chart. Each station shows its pressure at R, and a star marks the largest."""
    require_whole("count", count, 1, MOST_MAPPED)
    found = neighbours_of(latitude, longitude, count)
    pressures = [city_s0(each.city.name, R).value for each in found]
    offsets = [(each.km * math.sin(each.bearing), each.km * math.cos(each.bearing)) for each in found]
    points, per_km = _fitted([(0.0, 0.0), *offsets])
    signs, names = ["＋"], ["场地"]
    for each, pressure in zip(found, pressures, strict=True):
        is_largest = not exceeds(max(pressures), pressure)
        signs.append("★" if is_largest else "●")
        names.append(f"{each.city.halves[0]} {pressure:.2f}" + " 最大" * is_largest)
    km = max(length for length in _SCALES_KM if length * per_km <= _LONGEST_SCALE)
    left, right = 0.05, 0.05 + km * per_km
    labels = [(*point, sign) for point, sign in zip(points, signs, strict=True)]
    labels += [(0.93, 0.95, "北 ↑"), ((left + right) / 2, 0.075, f"{km} km")]
    for point, name in zip(points, names, strict=True):
        labels.append(min(_beside(point, name), key=lambda label: _overlap(label, labels)))
    scale = ((left, 0.055), (left, 0.04), (right, 0.04), (right, 0.055))
    legend = Text("＋ 为场地，★ 为雪压最大的台站", "＋ is the site, and ★ the largest pressure")
    return Result(Text("位置图", "Map"), MAP.table([scale, _FRAME], labels), "", CLAUSE, legend)


def _fitted(offsets: Sequence[Point]) -> tuple[list[Point], float]:
    """In the middle of the canvas, and the length there of a kilometre."""
    xs, ys = zip(*offsets, strict=True)
    per_km = _SPAN / max(max(xs) - min(xs), max(ys) - min(ys), 10)
    middle_x, middle_y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
    return [(0.5 + (x - middle_x) * per_km, 0.52 + (y - middle_y) * per_km) for x, y in offsets], per_km


def _width(text: str) -> float:
    return _LETTER * sum(0.55 if letter.isascii() else 1 for letter in text)


def _beside(point: Point, text: str) -> Iterator[Label]:
    """The places for a name that lie within the frame, the best first."""
    half = _width(text) / 2
    for across, up in ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)):
        x = point[0] + across * (half + (0 if up else 0.6 * _LETTER))
        if half < x < 1 - half:
            yield x, point[1] + up * _LINE, text


def _overlap(label: Label, others: Sequence[Label]) -> float:
    x, y, text = label
    area = sum(
        max((_width(text) + _width(other)) / 2 - abs(x - at_x), 0) * max(_LINE - abs(y - at_y), 0)
        for at_x, at_y, other in others
    )
    return round(area, 9)
