"""Lines, areas, dimensions and labels on paper, in mm with y upwards. No label is put over another."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from xlsnow.core.interpolation import Point
from xlsnow.reports.wording import breadth

TEXT_SIZE = 2.8
LINE_HEIGHT = 1.25 * TEXT_SIZE

_TICK = 0.7
_HALF_WIDTH = 0.53  # of the text's size
_CLEARANCE = 0.5


class Layer(Enum):
    """With its name in a DXF file."""

    OUTLINE = "雪荷载-屋面轮廓"
    RIDGE = "雪荷载-屋脊"
    LOAD = "雪荷载-分布图"
    DRIFT = "雪荷载-堆积范围"
    DIMENSION = "雪荷载-尺寸"
    TEXT = "雪荷载-文字"
    GRID = "雪荷载-表格"


class Line(NamedTuple):
    points: Sequence[Point]
    layer: Layer


class Area(NamedTuple):
    points: Sequence[Point]
    layer: Layer


class Extent(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: "Extent") -> bool:
        apart_in_x = self.right + _CLEARANCE <= other.left or other.right + _CLEARANCE <= self.left
        return not (apart_in_x or self.top <= other.bottom + 1e-6 or other.top <= self.bottom + 1e-6)


class Label(NamedTuple):
    """One line, centred on its point. An upright one reads from the bottom up."""

    text: str
    at: Point
    is_upright: bool = False
    size: float = TEXT_SIZE

    @property
    def extent(self) -> Extent:
        along, across = text_width(self.text, self.size) / 2, LINE_HEIGHT * self.size / TEXT_SIZE / 2
        (x, y), (dx, dy) = self.at, (across, along) if self.is_upright else (along, across)
        return Extent(x - dx, y - dy, x + dx, y + dy)


class Dimension(NamedTuple):
    """Along x or y. It has no `label` if there was no room for one."""

    start: Point
    end: Point
    label: Label | None

    def strokes(self) -> Iterator[Sequence[Point]]:
        yield self.start, self.end
        for x, y in (self.start, self.end):
            yield (x - _TICK, y - _TICK), (x + _TICK, y + _TICK)
            yield ((x - 1, y), (x + 1, y)) if self.start[0] == self.end[0] else ((x, y - 1), (x, y + 1))


def text_width(text: str, size: float = TEXT_SIZE) -> float:
    return breadth(text) * _HALF_WIDTH * size


@dataclass
class Drawing:
    """1 mm of it stands for `scale` mm, if it is to scale."""

    scale: float = 1
    areas: list[Area] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    _taken: list[Extent] = field(default_factory=list)

    def line(self, layer: Layer, *points: Point) -> None:
        self.lines.append(Line(points, layer))

    def area(self, layer: Layer, *points: Point) -> None:
        self.areas.append(Area(points, layer))

    def label(
        self, text: str, places: Iterable[Point], *, is_upright: bool = False, size: float = TEXT_SIZE
    ) -> Label | None:
        """At the first of the places that is free, or nowhere."""
        if label := self._placed(Label(text, at, is_upright, size) for at in places):
            self.labels.append(label)
        return label

    def block(self, lines: Sequence[str], places: Iterable[Point], *, is_upright: bool) -> Extent | None:
        """Several lines, all of them or none."""
        offsets = [LINE_HEIGHT * (index - (len(lines) - 1) / 2) for index in range(len(lines))]
        for x, y in places:
            labels = [
                Label(text, (x + offset, y) if is_upright else (x, y - offset), is_upright)
                for text, offset in zip(lines, offsets, strict=True)
            ]
            lefts, bottoms, rights, tops = zip(*(label.extent for label in labels), strict=True)
            extent = Extent(min(lefts), min(bottoms), max(rights), max(tops))
            if not any(map(extent.meets, self._taken)):
                self._taken.append(extent)
                self.labels += labels
                return extent
        return None

    def write(self, text: str, left: float, y: float, size: float = TEXT_SIZE) -> None:
        self.label(text, [(left + text_width(text, size) / 2, y)], size=size)

    def dimension(self, text: str, start: Point, end: Point, rows: Iterable[float] = (0.6, -0.65)) -> None:
        """`rows` are where its text may stand, in lines of text above it or to its left."""
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        is_upright = start[0] == end[0]
        offsets = (row * LINE_HEIGHT for row in rows)
        labels = (Label(text, (x - d, y) if is_upright else (x, y + d), is_upright) for d in offsets)
        self.dimensions.append(Dimension(start, end, self._placed(labels)))

    @property
    def all_labels(self) -> list[Label]:
        return [*self.labels, *(each.label for each in self.dimensions if each.label)]

    @property
    def extent(self) -> Extent:
        points = [point for each in (*self.areas, *self.lines) for point in each[0]]
        points += [point for each in self.dimensions for stroke in each.strokes() for point in stroke]
        points += [corner for each in self._taken for corner in (each[:2], each[2:])]
        xs, ys = zip(*points, strict=True)
        return Extent(min(xs), min(ys), max(xs), max(ys))

    def _placed(self, labels: Iterable[Label]) -> Label | None:
        for label in labels:
            if not any(map(label.extent.meets, self._taken)):
                self._taken.append(label.extent)
                return label
        return None
