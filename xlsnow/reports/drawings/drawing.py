"""Lines, areas, dimensions and labels on paper, in mm with y upwards. No label is put over another."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import pairwise, product
from typing import NamedTuple

from xlsnow.core.interpolation import Point
from xlsnow.reports.wording import breadth

TEXT_SIZE = 2.8
LINE_HEIGHT = 1.25 * TEXT_SIZE

_TICK = 0.7
_HALF_WIDTH = 0.53  # of the text's size
_CLEARANCE = 0.5
_SQUARE = 12  # mm, of the grid by which near things are found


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

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Extent":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def corners(self) -> tuple[Point, Point]:
        return (self.left, self.bottom), (self.right, self.top)

    def meets(self, other: "Extent") -> bool:
        apart_in_x = self.right + _CLEARANCE <= other.left or other.right + _CLEARANCE <= self.left
        return not (apart_in_x or self.top <= other.bottom + 1e-6 or other.top <= self.bottom + 1e-6)


class Label(NamedTuple):
    """One line, centred on its point. An upright one reads from the bottom up.

    Its width is an estimate, so one of a paragraph `is_flush_left`, to be set from its left end.
    """

    text: str
    at: Point
    is_upright: bool = False
    size: float = TEXT_SIZE
    is_flush_left: bool = False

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


class _Occupied:
    def __init__(self) -> None:
        self._by_square: dict[tuple[int, int], list[Extent]] = defaultdict(list)

    def add(self, extent: Extent) -> None:
        for square in self._squares(extent):
            self._by_square[square].append(extent)

    def meeting(self, extent: Extent) -> Iterator[Extent]:
        near = (each for square in self._squares(extent) for each in self._by_square.get(square, ()))
        return filter(extent.meets, near)

    @staticmethod
    def _squares(extent: Extent) -> Iterator[tuple[int, int]]:
        left, bottom = (math.floor((each - _CLEARANCE) / _SQUARE) for each in extent[:2])
        right, top = (math.floor((each + _CLEARANCE) / _SQUARE) for each in extent[2:])
        return product(range(left, right + 1), range(bottom, top + 1))


@dataclass
class Drawing:
    """1 mm of it stands for `scale` mm, if it is to scale. Labels stay between the `margins`.

    Only a drawing for CAD `turns_text`: LibreOffice does not turn the text in a group of Word's shapes.
    """

    scale: float = 1
    turns_text: bool = False
    margins: tuple[float, float] = -math.inf, math.inf
    areas: list[Area] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    _written: _Occupied = field(default_factory=_Occupied)
    _ruled: _Occupied = field(default_factory=_Occupied)

    def line(self, layer: Layer, *points: Point) -> None:
        self.lines.append(Line(points, layer))

    def area(self, layer: Layer, *points: Point) -> None:
        self.areas.append(Area(points, layer))

    def dot(self, x: float, y: float, radius: float = 0.7) -> None:
        self.area(Layer.TEXT, (x - radius, y), (x, y + radius), (x + radius, y), (x, y - radius))

    def keep_clear(self, *points: Point) -> None:
        """No later label lies on the level and upright lines that join these."""
        for stroke in pairwise(points):
            self._ruled.add(Extent.around(stroke))

    def labels_meeting(self, *points: Point) -> list[Extent]:
        return sorted(set(self._written.meeting(Extent.around(points))))

    def label(self, text: str, places: Iterable[Point], size: float = TEXT_SIZE) -> None:
        """At the first of the places that is free, or nowhere."""
        if label := self._placed(Label(text, at, size=size) for at in places):
            self.labels.append(label)

    def block(self, lines: Sequence[str], middle: Point, *, is_upright: bool) -> bool:
        """Several lines, if there is room for them all."""
        x, y = middle
        offsets = [LINE_HEIGHT * (index - (len(lines) - 1) / 2) for index in range(len(lines))]
        labels = [
            Label(text, (x + offset, y) if is_upright else (x, y - offset), is_upright)
            for text, offset in zip(lines, offsets, strict=True)
        ]
        if is_free := self._take(Extent.around(each for label in labels for each in label.extent.corners)):
            self.labels += labels
        return is_free

    def write(self, text: str, left: float, y: float) -> None:
        if label := self._placed([Label(text, (left + text_width(text) / 2, y), is_flush_left=True)]):
            self.labels.append(label)

    def dimension(self, text: str, start: Point, end: Point, *, is_optional: bool = False) -> bool:
        """Its text stands to either side, or else past an end. An optional one needs room for that."""
        if is_optional and self.labels_meeting(start, end):
            return False
        (x, y), is_upright = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), start[0] == end[0]
        is_turned = is_upright and self.turns_text
        half = LINE_HEIGHT / 2, text_width(text) / 2
        across, along = reversed(half) if is_upright and not is_turned else half
        beside, past = across + _CLEARANCE + 0.05, math.dist(start, end) / 2 + along + 1.2
        shifts: list[Point] = [(0, beside), (0, -beside)]
        shifts += [(past, 0), (-past, 0)] if is_optional else [(0, -beside - 2 * across - _CLEARANCE)]
        label = self._placed(
            Label(text, (x - b, y + a) if is_upright else (x + a, y + b), is_turned) for a, b in shifts
        )
        if label or not is_optional:
            self.dimensions.append(Dimension(start, end, label))
            self.keep_clear(start, end)
        return label is not None

    @property
    def all_labels(self) -> list[Label]:
        return [*self.labels, *(each.label for each in self.dimensions if each.label)]

    @property
    def extent(self) -> Extent:
        points = [point for each in (*self.areas, *self.lines) for point in each[0]]
        points += [point for each in self.dimensions for stroke in each.strokes() for point in stroke]
        return Extent.around([*points, *(each for label in self.all_labels for each in label.extent.corners)])

    def _placed(self, labels: Iterable[Label]) -> Label | None:
        return next((label for label in labels if self._take(label.extent)), None)

    def _take(self, extent: Extent) -> bool:
        is_on_paper = self.margins[0] <= extent.left and extent.right <= self.margins[1]
        if not is_on_paper or any(self._written.meeting(extent)) or any(self._ruled.meeting(extent)):
            return False
        self._written.add(extent)
        return True
