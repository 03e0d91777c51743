"""Reading a printed table between its rows."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter

from xlsnow.core.result import Formula

Point = tuple[float, float]

_X = itemgetter(0)


def neighbours(points: Sequence[Point], x: float) -> tuple[Point, Point]:
    """The two points on either side of x; beyond an end, the two at that end."""
    index = min(max(bisect_right(points, x, key=_X), 1), len(points) - 1)
    return points[index - 1], points[index]


def linear(points: Sequence[Point], x: float, symbol: str) -> tuple[float, Formula]:
    """The value at x on the line through its neighbours, and the formula that says so.

    >>> print(linear([(35, 0.7), (40, 0.55)], 37, "α")[1])
    0.7 + (0.55 − 0.7)·(α − 35)/(40 − 35) = 0.7 + (0.55 − 0.7)×(37 − 35)/(40 − 35)
    """
    (x1, y1), (x2, y2) = neighbours(points, x)
    return y1 + (y2 - y1) * (x - x1) / (x2 - x1), Formula(_template(x1, y1, x2, y2, symbol), {symbol: x})


@lru_cache
def _template(x1: float, y1: float, x2: float, y2: float, symbol: str) -> str:
    return f"{y1:g} + ({y2:g} − {y1:g})×({{{symbol}}} − {x1:g})/({x2:g} − {x1:g})"
