"""μ along a roof, as straight segments laid end to end."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

# As a share of the roof's width: a position this near to a jump or a wall is on it.
NEARNESS = 1e-12
_SEAM = 1e-6


class Segment(NamedTuple):
    """`curved` marks a chord of a curve."""

    start: float
    end: float
    first: float
    last: float
    curved: bool = False

    def at(self, x: float) -> float:
        if x <= self.start or x >= self.end:
            return self.first if x <= self.start else self.last
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)

    def between(self, start: float, end: float) -> "Segment":
        start, end = max(start, self.start), min(end, self.end)
        return Segment(start, end, self.at(start), self.at(end), self.curved)

    def times(self, factor: float) -> "Segment":
        return self._replace(first=factor * self.first, last=factor * self.last)

    @property
    def area(self) -> float:
        return (self.first + self.last) / 2 * (self.end - self.start)


def level(start: float, end: float, mu: float) -> Segment:
    return Segment(start, end, mu, mu)


class Profile:
    """Runs from x = 0 to `width`. Empty segments are dropped, and level neighbours are joined."""

    def __init__(self, segments: Iterable[Segment]) -> None:
        given = list(segments)
        self.width = given[-1].end
        self.segments = tuple(_joined(s for s in given if s.end - s.start > NEARNESS * self.width))
        self._ends = [segment.end for segment in self.segments]

    @property
    def peak(self) -> float:
        return max(max(segment.first, segment.last) for segment in self.segments)

    @property
    def total(self) -> float:
        return math.fsum(segment.area for segment in self.segments)

    def segment_at(self, x: float) -> Segment:
        """At a jump, the one on the larger side."""
        near = NEARNESS * self.width
        last = len(self.segments) - 1
        touching = self.segments[
            min(bisect_left(self._ends, x - near), last) : bisect_right(self._ends, x + near) + 1
        ]
        return max(touching, key=lambda segment: segment.at(x))

    def at(self, x: float) -> float:
        return self.segment_at(x).at(x)

    def between(self, start: float, end: float) -> list[Segment]:
        crossed = self.segments[bisect_right(self._ends, start) : bisect_left(self._ends, end) + 1]
        return [segment.between(start, end) for segment in crossed]

    def integral(self, start: float, end: float) -> float:
        return math.fsum(segment.area for segment in self.between(start, end))

    def mirrored(self) -> "Profile":
        width = self.width
        return Profile(
            Segment(width - s.end, width - s.start, s.last, s.first, s.curved)
            for s in reversed(self.segments)
        )

    def then(self, *others: "Profile") -> "Profile":
        """This profile, with those to its right."""
        segments = list(self.segments)
        for other in others:
            offset = segments[-1].end
            segments += [s._replace(start=offset + s.start, end=offset + s.end) for s in other.segments]
        return Profile(segments)

    def scaled(self, bands: Iterable[tuple[float, float]]) -> "Profile":
        """Each band is where it ends, and its factor. They run on from 0 to the width."""
        return Profile(
            segment.times(factor)
            for (start, _), (end, factor) in pairwise([(0.0, 1.0), *bands])
            for segment in self.between(start, end)
        )

    def larger(self, other: "Profile") -> "Profile":
        """The greater of the two at each x."""
        cuts = sorted({0.0, *self._ends, *other._ends})
        return Profile(
            segment
            for start, end in pairwise(cuts)
            for segment in larger_of(
                *(p.segment_at((start + end) / 2).between(start, end) for p in (self, other))
            )
        )


def flat(width: float, mu: float) -> Profile:
    return Profile([level(0.0, width, mu)])


def drift(width: float, peak: float, length: float, base: float, beyond: float) -> Profile:
    """From `peak` at x = 0 down to `base` at `length`, then `beyond`. It is cut off at `width`."""
    slope = Segment(0.0, length, peak, base).between(0.0, width)
    return Profile([slope, level(slope.end, width, beyond)])


def _joined(segments: Iterable[Segment]) -> list[Segment]:
    joined: list[Segment] = []
    for segment in segments:
        if joined and joined[-1].first == joined[-1].last == segment.first == segment.last:
            joined[-1] = level(joined[-1].start, segment.end, segment.first)
        else:
            joined.append(segment)
    return joined


def chords(segments: Iterable[Segment], tolerance: float) -> Iterator[Segment]:
    """The segments, with each curve in as few chords as keep within the tolerance. Every jump stays."""
    for run in curves(segments):
        yield from _simplified(run, tolerance)


def curves(segments: Iterable[Segment]) -> Iterator[list[Segment]]:
    """Each unbroken curve as its chords, and each straight segment alone."""
    run: list[Segment] = []
    for segment in segments:
        if run and not (run[-1].curved and segment.curved and _continues(run[-1], segment)):
            yield run
            run = []
        run.append(segment)
    yield from [run] if run else []


def _continues(a: Segment, b: Segment) -> bool:
    return abs(a.end - b.start) < _SEAM and abs(a.last - b.first) < _SEAM


def _simplified(run: list[Segment], tolerance: float) -> Iterator[Segment]:
    chord = run[0]._replace(end=run[-1].end, last=run[-1].last)
    errors = [abs(segment.first - chord.at(segment.start)) for segment in run]
    if max(errors) <= tolerance:
        yield chord
        return
    worst = errors.index(max(errors))
    yield from _simplified(run[:worst], tolerance)
    yield from _simplified(run[worst:], tolerance)


def larger_of(a: Segment, b: Segment) -> Iterator[Segment]:
    """Of two over the same stretch."""
    lead_at_start, lead_at_end = a.first - b.first, a.last - b.last
    if lead_at_start * lead_at_end >= 0:
        yield a if lead_at_start + lead_at_end >= 0 else b
        return
    crossing = a.start + (a.end - a.start) * lead_at_start / (lead_at_start - lead_at_end)
    left, right = (a, b) if lead_at_start > 0 else (b, a)
    yield left.between(a.start, crossing)
    yield right.between(crossing, a.end)
