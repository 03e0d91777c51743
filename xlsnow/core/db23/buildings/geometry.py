"""Rectangles and lines on plan, square to the axes. Axis 0 is x and axis 1 is y."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Generic, NamedTuple, Protocol, TypeVar

Interval = tuple[float, float]

AXES = (0, 1)
AXIS_NAMES = "xy"
HAIR = 1e-7  # finer than `snapped`, so it reaches into a neighbour and never through one

_LEAF = 6


def snapped(coordinate: float) -> float:
    """To a micrometre, so that 0.1 + 0.2 meets 0.3."""
    return round(coordinate, 6) + 0.0


def shared(a: Interval, b: Interval) -> Interval | None:
    start, end = max(a[0], b[0]), min(a[1], b[1])
    return (start, end) if start < end else None


class Box(NamedTuple):
    x1: float
    x2: float
    y1: float
    y2: float

    @classmethod
    def of(cls, axis: int, along: Interval, across: Interval) -> "Box":
        return cls(*across, *along) if axis else cls(*along, *across)

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        x1, x2, y1, y2 = zip(*boxes, strict=True)
        return cls(min(x1), max(x2), min(y1), max(y2))

    def on(self, axis: int) -> Interval:
        return (self.y1, self.y2) if axis else (self.x1, self.x2)

    def size(self, axis: int) -> float:
        return snapped(self.y2 - self.y1 if axis else self.x2 - self.x1)

    def side(self, axis: int, direction: int) -> "Edge":
        """Looking outwards."""
        return Edge(axis, self.on(axis)[direction > 0], *self.on(1 - axis), direction)

    def overlaps(self, other: "Box") -> bool:
        return self.x1 < other.x2 and other.x1 < self.x2 and self.y1 < other.y2 and other.y1 < self.y2

    def within(self, other: "Box") -> "Box":
        """What it has in common with a box that it overlaps."""
        return Box(
            max(self.x1, other.x1), min(self.x2, other.x2), max(self.y1, other.y1), min(self.y2, other.y2)
        )

    def grown(self, margin: float) -> "Box":
        return Box(self.x1 - margin, self.x2 + margin, self.y1 - margin, self.y2 + margin)

    def less(self, holes: Sequence["Box"]) -> Iterator["Box"]:
        """What is left of it, in pieces."""
        waiting = [(self, sorted(holes))]
        while waiting:
            box, candidates = waiting.pop()
            inside = [hole for hole in candidates if hole.overlaps(box)]
            if not inside:
                yield box
                continue
            hole = inside[len(inside) // 2].within(box)
            around = (
                box._replace(x2=hole.x1),
                box._replace(x1=hole.x2),
                hole._replace(y1=box.y1, y2=hole.y1),
                hole._replace(y1=hole.y2, y2=box.y2),
            )
            waiting += [(each, inside) for each in around if each.x1 < each.x2 and each.y1 < each.y2]


class Edge(NamedTuple):
    """The line square to `axis` at `at`, from `start` to `end`. It looks up (1) or down (−1) that axis."""

    axis: int
    at: float
    start: float
    end: float
    direction: int

    @property
    def extent(self) -> Interval:
        return self.start, self.end

    @property
    def turned(self) -> "Edge":
        return Edge(self.axis, self.at, self.start, self.end, -self.direction)

    def swept(self, distance: float) -> Box:
        far = self.at + self.direction * distance
        return Box.of(self.axis, (min(self.at, far), max(self.at, far)), self.extent)

    def __str__(self) -> str:
        square, along = AXIS_NAMES[self.axis], AXIS_NAMES[1 - self.axis]
        return f"{square} = {self.at:.10g}，{along} = {self.start:.10g}～{self.end:.10g}"


class Boxed(Protocol):
    @property
    def box(self) -> Box: ...


B = TypeVar("B", bound=Boxed)


class Index(Generic[B]):
    """Finds the few things that overlap a box without looking at all the others."""

    def __init__(self, things: Sequence[B]) -> None:
        self.box = Box.around(thing.box for thing in things)
        self._things, self._halves = things, list[Index[B]]()
        if len(things) > _LEAF:
            centres = [[sum(thing.box.on(axis)) for thing in things] for axis in AXES]
            widest = max(centres, key=lambda each: max(each) - min(each))
            ordered = [things[i] for i in sorted(range(len(things)), key=widest.__getitem__)]
            middle = len(things) // 2
            self._things, self._halves = [], [Index(ordered[:middle]), Index(ordered[middle:])]

    def overlapping(self, box: Box) -> list[B]:
        found = [thing for thing in self._things if thing.box.overlaps(box)]
        for half in self._halves:
            if half.box.overlaps(box):
                found += half.overlapping(box)
        return found
