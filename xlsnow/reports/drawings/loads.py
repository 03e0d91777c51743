"""Load diagrams along a section: the cases one above the other, over the roof's outline."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from xlsnow.core.db23.roofs.profile import Segment
from xlsnow.core.figures import figures
from xlsnow.core.interpolation import Point
from xlsnow.reports.drawings.drawing import LINE_HEIGHT, Drawing, Layer, text_width

_WIDTH, _MARGINS = 122, (-32, 124)
_NARROWEST = 10  # a stretch with room for its length
_PEAK_HEIGHT, _OUTLINE_HEIGHT = 10, 14
_TITLE_LETTERS = 9
_MOST_CASES_A_FIGURE = 7


class Loading(NamedTuple):
    """A case. Its segments hold loads, and follow one another along the section."""

    title: str
    segments: Sequence[Segment]


class Diagrams(NamedTuple):
    drawings: list[Drawing]
    is_to_scale: bool


def load_diagrams(loadings: Sequence[Loading], outline: Sequence[Sequence[Point]]) -> Diagrams:
    """In figures that each fit a page. A case that repeats or mirrors another is drawn with that one."""
    distinct = _distinct(loadings)
    axis = _Axis(x for each in distinct for s in stretches(each.segments) for x in s[:2])
    peak = max(max(s.first, s.last) for each in distinct for s in each.segments) or 1
    count = math.ceil(len(distinct) / _MOST_CASES_A_FIGURE)
    size = math.ceil(len(distinct) / count)
    drawings = []
    for first in range(0, len(distinct), size):
        drawing, top = Drawing(margins=_MARGINS), 0.0
        for loading in distinct[first : first + size]:
            top = _draw_case(drawing, axis, loading, top, _PEAK_HEIGHT / peak)
        _draw_outline(drawing, axis, outline, top)
        drawings.append(drawing)
    return Diagrams(drawings, axis.is_to_scale)


def stretches(segments: Iterable[Segment]) -> list[Segment]:
    """With level neighbours as one, and the chords of a curve as far as it keeps rising or falling."""
    joined: list[Segment] = []
    for s in segments:
        last = (
            joined[-1] if joined and _alike([joined[-1].end, joined[-1].last], [s.start, s.first]) else None
        )
        if last and _trend(last) == _trend(s) and (not _trend(s) or (last.curved and s.curved)):
            joined[-1] = last._replace(end=s.end, last=s.last)
        else:
            joined.append(s)
    return joined


def _trend(s: Segment) -> float:
    return 0 if _alike([s.first], [s.last]) else math.copysign(1, s.last - s.first)


class _Axis:
    """Short stretches are widened, so that a canopy beside a hall can be read."""

    def __init__(self, cuts: Iterable[float]) -> None:
        self._cuts = sorted({round(x, 6) for x in cuts})
        self.start, self.end = self._cuts[0], self._cuts[-1]
        widths = [_WIDTH * (b - a) / (self.end - self.start) for a, b in pairwise(self._cuts)]
        least = min(_NARROWEST, 0.7 * _WIDTH / len(widths))
        self.is_to_scale = min(widths) >= least
        spare = [max(width - least, 0) for width in widths]
        share = (_WIDTH - least * len(widths)) / sum(spare)
        self._places = list(accumulate((least + share * each for each in spare), initial=0.0))

    def __call__(self, x: float) -> float:
        index = min(max(bisect_right(self._cuts, x), 1), len(self._cuts) - 1)
        (a, b), (left, right) = self._cuts[index - 1 : index + 1], self._places[index - 1 : index + 1]
        return min(max(left + (right - left) * (x - a) / (b - a), 0), _WIDTH)


def _alike(a: Sequence[float], b: Sequence[float]) -> bool:
    return len(a) == len(b) and all(math.isclose(x, y, abs_tol=1e-9) for x, y in zip(a, b, strict=True))


def _distinct(loadings: Sequence[Loading]) -> list[Loading]:
    kept: list[Loading] = []
    for title, segments in loadings:
        ends = segments[0].start + segments[-1].end
        numbers = [number for s in segments for number in s[:4]]
        mirrored = [n for s in reversed(segments) for n in (ends - s.end, ends - s.start, s.last, s.first)]
        for index, other in enumerate(kept):
            theirs = [number for s in other.segments for number in s[:4]]
            if _alike(numbers, theirs) or _alike(mirrored, theirs):
                mark = "" if _alike(numbers, theirs) else "（镜像）"
                also = mark if title == other.title + mark else title.removesuffix(mark) + mark
                kept[index] = other._replace(title=f"{other.title}\n{'及其镜像' if also == mark else also}")
                break
        else:
            kept.append(Loading(title, segments))
    return kept


def _draw_case(drawing: Drawing, axis: _Axis, loading: Loading, top: float, unit: float) -> float:
    """Returns where the next may start."""
    lines = [
        line
        for title in loading.title.splitlines()
        for line in (title.replace("（", "\n（").splitlines() if len(title) > _TITLE_LETTERS else [title])
    ]
    height = unit * max(max(s.first, s.last) for s in loading.segments)
    base = top - max(height + LINE_HEIGHT, (len(lines) - 1) * LINE_HEIGHT)
    for index, text in enumerate(reversed(lines)):
        drawing.write(text, -4 - text_width(text), base + index * LINE_HEIGHT - 0.5 * (len(lines) > 1))
    corners = [
        (axis(x), base + unit * load)
        for s in loading.segments
        for x, load in ((s.start, s.first), (s.end, s.last))
    ]
    for run in _runs(loading.segments, corners):
        drawing.area(Layer.LOAD, (run[0][0], base), *run, (run[-1][0], base))
    joined = stretches(loading.segments)
    for load, x, lean in sorted(_ordinates(joined, axis), key=lambda mark: -mark[0]):
        text = figures(load)
        half = text_width(text) / 2
        places = (
            (middle, max(base + unit * load, _highest(corners, middle - half, middle + half)) + rise)
            for rise in (0.5 * LINE_HEIGHT, 1.5 * LINE_HEIGHT, 2 * LINE_HEIGHT)
            for middle in (x + lean * (half + 0.3), x - lean * (half + 0.3) * (x in (0, _WIDTH)))
        )
        drawing.label(text, places)
    if len(joined) == 1:
        return base - 3
    below = base - LINE_HEIGHT - 0.8
    for s in joined:
        drawing.dimension(figures(s.end - s.start), (axis(s.start), below), (axis(s.end), below))
    return min(below - 1, *(each.extent.bottom for each in drawing.all_labels)) - 0.5


def _highest(corners: Sequence[Point], left: float, right: float) -> float:
    """Of the line through the corners, between those two."""
    heights = (
        y1 + (y2 - y1) * (x - x1) / (x2 - x1)
        for (x1, y1), (x2, y2) in pairwise(corners)
        if x1 < x2 and x1 < right and left < x2
        for x in (max(x1, left), min(x2, right))
    )
    return max(heights, default=-math.inf)


def _runs(segments: Sequence[Segment], corners: list[Point]) -> Iterator[list[Point]]:
    """A building's section may have gaps."""
    gaps = [2 * i for i, (a, b) in enumerate(pairwise(segments), 1) if not math.isclose(a.end, b.start)]
    return (corners[start:end] for start, end in pairwise([0, *gaps, len(corners)]))


def _ordinates(joined: Sequence[Segment], axis: _Axis) -> Iterator[tuple[float, float, int]]:
    """Each load, where it stands, and to which side its label leans."""
    for index, s in enumerate(joined):
        if not _trend(s):
            yield from [(s.first, (axis(s.start) + axis(s.end)) / 2, 0)] if s.first else ()
            continue
        before, after = joined[max(index - 1, 0) : index], joined[index + 1 : index + 2]
        if s.first and not any(_alike([s.first], [each.last]) for each in before):
            yield s.first, axis(s.start), 1
        meeting = [each for each in after if _alike([s.last], [each.first])]
        if s.last and all(map(_trend, meeting)):
            yield s.last, axis(s.end), 0 if meeting else -1


def _draw_outline(drawing: Drawing, axis: _Axis, outline: Sequence[Sequence[Point]], top: float) -> None:
    levels = [z for line in outline for _, z in line]
    rise, length = max(levels) - min(levels), axis.end - axis.start
    scale = min(max(_WIDTH / length, 5 / (rise or 1)), _OUTLINE_HEIGHT / (rise or 1))
    lowest = top - 1 - scale * rise
    for line in outline:
        points = [(axis(x), lowest + scale * (z - min(levels))) for x, z in line]
        drawing.line(Layer.OUTLINE, (points[0][0], lowest - 2.5), *points, (points[-1][0], lowest - 2.5))
    drawing.dimension(figures(length), (0, lowest - 6.5), (_WIDTH, lowest - 6.5))
    drawing.write("屋面", -4 - text_width("屋面"), lowest)
