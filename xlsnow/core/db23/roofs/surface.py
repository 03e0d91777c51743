"""A roof's true levels in section, in m above its left eave or, if it is reversed, its low one.

Skylights and baffles add nothing to them.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.roofs.outlines import arc_radius

_NEAR = 2e-6


class Facet(NamedTuple):
    """A plane slope or, with a `radius`, half an arch. `alpha` is the slope at its low end, in degrees."""

    start: float
    end: float
    first: float
    last: float
    alpha: float
    radius: float = 0

    @property
    def crown(self) -> float:
        return self.end if self.last > self.first else self.start

    @property
    def gradient(self) -> float:
        return (self.last - self.first) / (self.end - self.start)

    def at(self, x: float) -> float:
        if x <= self.start + _NEAR or x >= self.end - _NEAR:
            return self.first if x <= self.start + _NEAR else self.last
        if not self.radius:
            return self.first + self.gradient * (x - self.start)
        off = x - self.crown
        return max(self.first, self.last) - off**2 / (self.radius + math.sqrt(self.radius**2 - off**2))

    def moved(self, right: float, up: float) -> "Facet":
        return Facet(self.start + right, self.end + right, self.first + up, self.last + up, *self[4:])


class Surface:
    def __init__(self, facets: Iterable[Facet]) -> None:
        self.facets = tuple(facets)
        self._joints = [facet.end for facet in self.facets[:-1]]

    def moved(self, right: float, up: float) -> "Surface":
        return Surface(facet.moved(right, up) for facet in self.facets)

    def facet_beside(self, x: float, side: int) -> Facet:
        """The one just left of x if `side` is −1, or just right if it is 1."""
        return self.facets[bisect_right(self._joints, x + side * _NEAR)]

    def between(self, start: float, end: float) -> tuple[Facet, ...]:
        first = bisect_right(self._joints, start + _NEAR)
        return self.facets[first : max(first, bisect_left(self._joints, end - _NEAR)) + 1]

    def extremes(self, start: float, end: float) -> tuple[float, float]:
        levels = [facet.at(x) for facet in self.between(start, end) for x in (start, end)]
        return min(levels), max(levels)

    def extremes_above(self, other: "Surface", start: float, end: float) -> tuple[float, float]:
        """The least and the greatest height of this surface over the other."""
        heights = []
        for ours in self.between(start, end):
            left, right = max(start, ours.start), min(end, ours.end)
            for theirs in other.between(left, right):
                a, b = max(left, theirs.start), min(right, theirs.end)
                places = [a, b, *(x for x in _parallel_at(ours, theirs) if a < x < b)]
                heights += [ours.at(x) - theirs.at(x) for x in places]
        return min(heights), max(heights)


def surface_of(roof: Roof) -> Surface:
    """Of any type that may have a `parapet`, once it is known to be sound."""
    widths = roof.span_widths
    return Surface(
        facet.moved(start, 0)
        for start, end in pairwise(accumulate(widths, initial=0.0))
        for facet in _span(roof, end - start)
    )


def gable_slopes(roof: Roof) -> tuple[float, float, float]:
    """Where the ridge is, and the left and the right slope."""
    l, alpha = roof.given("l"), roof.given("alpha")
    ridge = l / 2 if roof.ridge is None else roof.ridge
    if roof.alpha2 is not None or ridge == l / 2:
        return ridge, alpha, alpha if roof.alpha2 is None else roof.alpha2
    return ridge, alpha, math.degrees(math.atan2(_rise(ridge, alpha), l - ridge))


def _span(roof: Roof, l: float) -> list[Facet]:
    if roof.is_arched:
        f = roof.given("f")
        edge, radius = math.degrees(2 * math.atan(2 * f / l)), arc_radius(f, l)
        return [Facet(0, l / 2, 0, f, edge, radius), Facet(l / 2, l, f, 0, edge, radius)]
    if roof.need("alpha") == "不用" or roof.alpha is None:
        return [Facet(0, l, 0, 0, 0)]
    if roof.need("reversed") != "不用":
        top = _rise(l, roof.alpha)
        return [Facet(0, l, top, 0, roof.alpha) if roof.reversed else Facet(0, l, 0, top, roof.alpha)]
    ridge, left, right = gable_slopes(roof) if roof.type == "gable" else (l / 2, roof.alpha, roof.alpha)
    top = _rise(ridge, left)
    eave = top - _rise(l - ridge, right) if roof.type == "gable" and roof.alpha2 is not None else 0
    return [Facet(0, ridge, 0, top, left), Facet(ridge, l, top, eave, right)]


def _rise(run: float, alpha: float) -> float:
    return run * math.tan(math.radians(alpha))


def _parallel_at(a: Facet, b: Facet) -> Iterator[float]:
    if a.radius and b.radius:
        if a.radius != b.radius:
            yield (a.crown * b.radius - b.crown * a.radius) / (b.radius - a.radius)
    elif a.radius or b.radius:
        arc, plane = (a, b) if a.radius else (b, a)
        yield arc.crown - arc.radius * plane.gradient / math.hypot(1, plane.gradient)
