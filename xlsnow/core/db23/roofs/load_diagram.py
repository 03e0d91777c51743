"""Load cases drawn one above the other over a section, with their ordinates and their lengths."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, groupby, pairwise

from xlsnow.core.db23.roofs.profile import Segment
from xlsnow.core.drawing import LINE_OF_TEXT, Drawing, Paper, Room, text_width
from xlsnow.core.figures import figures
from xlsnow.core.interpolation import Point
from xlsnow.core.result import Table

LOAD_DIAGRAM = Paper(555, 380, {"轮廓": Room(1, 90), "荷载": Room(1, 300)}, labels=120)

_LEFT, _RIGHT = 100, 540
_GROUND, _SECTION_TOP = 16, 62
_TALLEST_LOAD = 46
_SEAM, _HALF_UP = 1e-6, 1e-9
_LEAST_ZONE = 0.14  # of the width, so that a canopy beside a hall can be read


class _Scale:
    """From a position to the paper. Each zone is to a scale of its own."""

    def __init__(self, cuts: Sequence[float]) -> None:
        self._cuts = cuts
        least = min(_LEAST_ZONE, 1 / len(cuts)) * (cuts[-1] - cuts[0])
        edges = list(accumulate((max(b - a, least) for a, b in pairwise(cuts)), initial=0.0))
        self._edges = [_LEFT + (_RIGHT - _LEFT) * edge / edges[-1] for edge in edges]

    def __call__(self, position: float) -> float:
        zone = min(max(bisect_right(self._cuts, position), 1), len(self._cuts) - 1)
        (a, b), (left, right) = self._cuts[zone - 1 : zone + 1], self._edges[zone - 1 : zone + 1]
        return left + (right - left) * (position - a) / (b - a)


def load_diagram(
    cases: Mapping[str, Sequence[Segment]],
    section: Sequence[Sequence[Point]],
    cuts: Sequence[float],
    caption: str,
) -> Table:
    """`cuts` part the section into roofs. The caption is of the positions."""
    drawing, scale = Drawing(LOAD_DIAGRAM), _Scale(cuts)
    _section(drawing, scale, section, cuts, caption)
    peaks = [max((max(each.first, each.last) for each in load), default=0) for load in cases.values()]
    top = LOAD_DIAGRAM.height
    lettering = min(2 * LINE_OF_TEXT + 3, 0.8 * (top - _SECTION_TOP) / len(cases))
    room = top - _SECTION_TOP - lettering * len(cases)
    unit = min(room / max(sum(peaks), _SEAM), _TALLEST_LOAD / max(*peaks, _SEAM))
    spare = min((room - unit * sum(peaks)) / len(cases), 2 * LINE_OF_TEXT)
    slots = [lettering + spare + unit * peak for peak in peaks]
    bases = [_SECTION_TOP + lettering / 2 + sum(slots[index + 1 :]) for index in range(len(slots))]
    for title, base in zip(cases, bases, strict=True):
        drawing.label(title, [(_LEFT - 12 - text_width(title) / 2, base + 3)])
    for ticks in (True, False):
        # Back along its base and on down the left edge, so that one line draws them all.
        shapes = (
            _shape(scale, load, base, unit, ticks) for load, base in zip(cases.values(), bases, strict=True)
        )
        line = [point for point, _ in groupby(point for shape in shapes for point in shape)]
        if len(line) <= LOAD_DIAGRAM.pens["荷载"].points:
            break
    drawing.line("荷载", line)
    # A round at a time, so that each case has its main figures before any has its lesser ones.
    ordinates = [
        list(_ordinates(scale, load, base, unit)) for load, base in zip(cases.values(), bases, strict=True)
    ]
    lengths = [list(_lengths(scale, load, base)) for load, base in zip(cases.values(), bases, strict=True)]
    ranked = [(rank, label) for labels in (*ordinates, *lengths) for rank, label in enumerate(labels)]
    for _, (text, places) in sorted(ranked, key=lambda each: each[0]):
        drawing.label(text, places)
    return drawing.table()


def _section(
    drawing: Drawing, scale: _Scale, section: Sequence[Sequence[Point]], cuts: Sequence[float], caption: str
) -> None:
    levels = [level for line in section for _, level in line]
    lowest, foot = min(levels), _GROUND + 8
    unit = min(
        (_RIGHT - _LEFT) / (cuts[-1] - cuts[0]), (_SECTION_TOP - foot - 4) / (max(levels) - lowest or 1)
    )
    outline: list[Point] = []
    for line in section:
        points = [(scale(x), foot + unit * (level - lowest)) for x, level in line]
        outline += [(points[0][0], _GROUND), *points, (points[-1][0], _GROUND)]
    drawing.line("轮廓", outline)
    drawing.label(caption, [(_LEFT - 16 - text_width(caption) / 2, _GROUND - 7)])
    for cut in (cuts[0], cuts[-1], *cuts[1:-1]):
        drawing.label(figures(cut), [(scale(cut), _GROUND - 7)])


def _shape(scale: _Scale, load: Sequence[Segment], base: float, unit: float, ticks: bool) -> Iterator[Point]:
    """With `ticks`, a line comes down to the base between any two stretches."""
    yield _LEFT, base
    for index, (start, end, first, last, _) in enumerate(load):
        if not index or load[index - 1].end < start - _SEAM:
            yield scale(start), base
        yield from ((scale(start), base + unit * first), (scale(end), base + unit * last))
        if ticks or index + 1 == len(load) or end < load[index + 1].start - _SEAM:
            yield scale(end), base
    yield _LEFT, base


def _ordinates(
    scale: _Scale, load: Sequence[Segment], base: float, unit: float
) -> Iterator[tuple[str, list[Point]]]:
    """Over each level stretch and at both ends of each slope, the highest first."""
    levels = {(at, round(each.first, 6)) for each in load if each.first == each.last for at in each[:2]}
    marks: dict[tuple[float, float], int] = {}
    for start, end, first, last, _ in load:
        if first == last:
            marks[(scale(start) + scale(end)) / 2, first] = 0
            continue
        downhill = 1 if first > last else -1
        for at, q in ((start, first), (end, last)):
            if (at, round(q, 6)) not in levels:
                marks[round(scale(at), 3), round(q, 6)] = 0 if q == max(first, last) else downhill
    for (x, q), aside in sorted(marks.items(), key=lambda mark: -mark[0][1]):
        if q > 0:
            text, y = (
                figures(round(q + _HALF_UP, 2 if q >= 1 else 3)),
                base + unit * q + LINE_OF_TEXT / 2 + 0.5,
            )
            shift = text_width(text) / 2 + 1
            yield text, [(x + side * shift, y) for side in (aside, 1, -1)]


def _lengths(scale: _Scale, load: Sequence[Segment], base: float) -> Iterator[tuple[str, list[Point]]]:
    """Below each stretch, the slopes first."""
    for start, end, *_ in sorted(load, key=lambda each: each.first == each.last):
        text = figures(round(end - start + _HALF_UP, 2))
        if scale(end) - scale(start) > text_width(text) - 4:
            yield text, [((scale(start) + scale(end)) / 2, base - LINE_OF_TEXT / 2 - 0.5)]
