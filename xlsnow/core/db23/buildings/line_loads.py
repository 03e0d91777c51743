"""The snow on a strip of a building, gathered onto a line along it.

On any small rectangle μ is the larger of a line in x and a line in y. Its integral across the strip is then
a parabola at worst, so forces and line loads are exact and need no mesh.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from xlsnow.core.db23.buildings.geometry import Box, Interval
from xlsnow.core.db23.buildings.model import Building, Patch
from xlsnow.core.db23.buildings.placing import Placed
from xlsnow.core.db23.buildings.plan import Tile
from xlsnow.core.db23.roofs.profile import Segment, larger_of, level

_DIGITS = 7


class Piece(NamedTuple):
    """A parabola, in kN/m, through its values at the start, the middle and the end."""

    start: float
    end: float
    first: float
    middle: float
    last: float
    roofs: frozenset[Placed]
    curved: bool

    @property
    def sag(self) -> float:
        return (self.first + self.last) / 2 - self.middle

    @property
    def force(self) -> float:
        return (self.first + 4 * self.middle + self.last) / 6 * (self.end - self.start)

    def at(self, position: float) -> float:
        share = min(max((position - self.start) / (self.end - self.start), 0), 1)
        return self.first + (self.last - self.first) * share - 4 * self.sag * share * (1 - share)


def pieces(building: Building, case: str, box: Box, axis: int, tiles: Iterable[Tile]) -> Iterator[Piece]:
    """Those of tiles that overlap the box, in no order and overlapping each other."""
    for tile in tiles:
        roof, region = tile.roof, tile.box.within(box)
        patches = [each for each in building.patches_on(tile, case) if each.box.overlaps(region)]
        cs, roofs = building.cs(roof), frozenset([roof])
        for along, in_slab in _slabs(region, axis, patches):
            for across, on_cell in _slabs(region, 1 - axis, in_slab):
                lengthwise = _largest(building, case, roof, axis, along, on_cell)
                crosswise = _largest(building, case, roof, 1 - axis, across, on_cell)
                for mu in _cut_at_levels(lengthwise, crosswise):
                    ends = (mu.first, (mu.first + mu.last) / 2, mu.last)
                    first, middle, last = (cs * _across(each, crosswise) for each in ends)
                    yield Piece(mu.start, mu.end, first, middle, last, roofs, mu.curved)


def summed(overlapping: Iterable[Piece]) -> list[Piece]:
    """End to end, in order, with gaps where there is no roof."""
    given = list(overlapping)
    cuts = sorted({round(cut, _DIGITS) for piece in given for cut in piece[:2]})
    under: list[list[Piece]] = [[] for _ in cuts[1:]]
    for piece in given:
        first, last = (bisect_left(cuts, round(cut, _DIGITS)) for cut in piece[:2])
        for index in range(first, last):
            under[index].append(piece)
    return [_sum(*interval, each) for interval, each in zip(pairwise(cuts), under, strict=True) if each]


def _sum(start: float, end: float, parts: Sequence[Piece]) -> Piece:
    first, middle, last = (math.fsum(each.at(at) for each in parts) for at in (start, (start + end) / 2, end))
    roofs = frozenset(roof for each in parts for roof in each.roofs)
    return Piece(start, end, first, middle, last, roofs, any(each.curved for each in parts))


def _slabs(region: Box, axis: int, patches: Sequence[Patch]) -> Iterator[tuple[Interval, list[Patch]]]:
    """The region cut at every patch's edges, with the patches that each slab lies under."""
    low, high = region.on(axis)
    extents = [patch.box.on(axis) for patch in patches]
    cuts = sorted({low, high, *(cut for extent in extents for cut in extent if low < cut < high)})
    for start, end in pairwise(cuts):
        yield (start, end), [p for p, (a, b) in zip(patches, extents, strict=True) if a <= start and end <= b]


def _largest(
    building: Building, case: str, roof: Placed, axis: int, extent: Interval, patches: Sequence[Patch]
) -> list[Segment]:
    """The largest of all that vary along that axis."""
    segments, origin = [level(*extent, 0)], roof.origin
    if axis == roof.axis:
        own = building.profile(roof, case).between(extent[0] - origin, extent[1] - origin)
        segments = [Segment(s.start + origin, s.end + origin, *s[2:]) for s in own]
    for patch in patches:
        if patch.axis == axis:
            segments = [each for s in segments for each in larger_of(s, _over(patch.mu, s))]
    return [segment for segment in segments if segment.end > segment.start]


def _over(mu: Segment, other: Segment) -> Segment:
    return Segment(other.start, other.end, mu.at(other.start), mu.at(other.end))


def _cut_at_levels(lengthwise: Sequence[Segment], crosswise: Sequence[Segment]) -> Iterator[Segment]:
    levels = {mu for segment in crosswise for mu in (segment.first, segment.last)}
    for segment in lengthwise:
        start, end, first, last, _ = segment
        passed = (mu for mu in levels if min(first, last) < mu < max(first, last))
        cuts = sorted({start, end, *(start + (end - start) * (mu - first) / (last - first) for mu in passed)})
        yield from (segment.between(*each) for each in pairwise(cuts)) if cuts[2:] else [segment]


def _across(mu: float, crosswise: Sequence[Segment]) -> float:
    """∫max(mu, μ) over the segments."""
    total = 0.0
    for start, end, first, last, _ in crosswise:
        low, high = min(first, last), max(first, last)
        if mu >= high:
            total += mu * (end - start)
        else:
            excess = (mu - low) ** 2 / (2 * (high - low)) if mu > low else 0
            total += ((low + high) / 2 + excess) * (end - start)
    return total
