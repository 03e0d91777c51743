"""A building's snow load plan: outlines, ridges, accumulations, dimensions and loads."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from xlsnow.core.db23.buildings.accumulations import Accumulation
from xlsnow.core.db23.buildings.geometry import AXES, Box
from xlsnow.core.db23.buildings.model import Building
from xlsnow.core.figures import figures, fixed
from xlsnow.core.interpolation import Point
from xlsnow.reports.drawings.drawing import LINE_HEIGHT, Drawing, Layer, text_width

_SCALES = (50, 100, 150, 200, 300, 500, 1000, 2000, 5000, 10_000)
_PAGE, _SHEET = (128, 150), (520, 380)  # room for the building itself, in mm
_RINGS = 40
_LONGEST_NAME = 16
_CHAIN_GAP = 9


def page_plan(building: Building) -> Drawing:
    """To fit a page of the book, with its dimensions in m."""
    return _Plan(building, _fitting(building, _PAGE), 1).drawing


def sheet_plan(
    building: Building, title: str, table: Sequence[Sequence[str]], notes: Sequence[str]
) -> Drawing:
    """At a usual scale, with its dimensions in mm, and under it its title, table and notes."""
    least = _fitting(building, _SHEET)
    drawing = _Plan(building, next((each for each in _SCALES if each >= least), least), 1000).drawing
    left, bottom, right, _ = drawing.extent
    heading, middle = f"{title}  1:{drawing.scale:.0f}", (left + right) / 2
    drawing.label(heading, [(middle, bottom - 10)], size=6)
    half = text_width(heading, 6) / 2
    drawing.line(Layer.OUTLINE, (middle - half, bottom - 14.5), (middle + half, bottom - 14.5))
    top = _draw_table(drawing, table, left, bottom - 24) if table[1:] else bottom - 18
    for index, note in enumerate(notes, start=1):
        drawing.write(note, left, top - 1.5 * LINE_HEIGHT * index - 2)
    return drawing


def tag(number: int) -> str:
    return f"{number}#"


def _fitting(building: Building, room: tuple[float, float]) -> float:
    whole = building.plan.index.box
    return max(1000 * whole.size(axis) / room[axis] for axis in AXES)


def _draw_table(drawing: Drawing, rows: Sequence[Sequence[str]], left: float, top: float) -> float:
    """Returns its bottom."""
    widths = (max(map(text_width, column)) + 5 for column in zip(*rows, strict=True))
    xs = list(accumulate(widths, initial=left))
    ys = [top - 6 * index for index in range(len(rows) + 1)]
    for x in xs:
        drawing.line(Layer.GRID, (x, ys[0]), (x, ys[-1]))
    for y in ys:
        drawing.line(Layer.GRID, (xs[0], y), (xs[-1], y))
    for row, y in zip(rows, ys, strict=False):
        for text, (a, b) in zip(row, pairwise(xs), strict=True):
            drawing.label(text, [((a + b) / 2, y - 3)])
    return ys[-1]


class _Plan:
    def __init__(self, building: Building, scale: float, units_a_metre: float) -> None:
        self.drawing = Drawing(scale)
        self._building, self._units = building, units_a_metre
        numbered = [(n, each) for n, each in enumerate(building.accumulations, start=1) if each.boxes]
        for box in (box for _, each in numbered for box in each.boxes):
            corners = ((box.x1, box.y1), (box.x2, box.y1), (box.x2, box.y2), (box.x1, box.y2))
            self.drawing.area(Layer.DRIFT, *(self._at(0, *corner) for corner in corners))
        self._outlines()
        self._chains()
        for number, each in numbered:
            self._mark(number, each)
        self._names()
        for _, each in numbered:
            self._length(each)

    def _at(self, axis: int, along: float, across: float) -> Point:
        x, y = (across, along) if axis else (along, across)
        return 1000 * x / self.drawing.scale, 1000 * y / self.drawing.scale

    def _outlines(self) -> None:
        plan = self._building.plan
        for axis, at, start, end in sorted({stretch.edge[:4] for stretch in plan.stretches}):
            self.drawing.line(Layer.OUTLINE, self._at(axis, at, start), self._at(axis, at, end))
        for tile in plan.tiles:
            axis, (low, high) = tile.roof.axis, tile.box.on(tile.roof.axis)
            for ridge in (each for each in tile.roof.ridges if low < each < high):
                self.drawing.line(Layer.RIDGE, *(self._at(axis, ridge, end) for end in tile.box.on(1 - axis)))

    def _chains(self) -> None:
        whole, gap = self._building.plan.index.box, _CHAIN_GAP * self.drawing.scale / 1000
        for axis in AXES:
            cuts = sorted({end for roof in self._building.roofs for end in roof.box.on(axis)})
            for row, chain in enumerate([cuts, [cuts[0], cuts[-1]]][: len(cuts) - 1], start=1):
                for start, end in pairwise(chain):
                    self._dimension(axis, start, end, whole.on(1 - axis)[0] - row * gap)
        x, y = self._at(0, whole.x1 - 2 * gap, whole.y1 - 2 * gap)
        for name, (dx, dy) in (("x", (1, 0)), ("y", (0, 1))):
            barbs = [(x + 5.5 * dx + side * dy, y + 5.5 * dy + side * dx) for side in (-0.5, 0.5)]
            self.drawing.line(Layer.TEXT, (x, y), (x + 7 * dx, y + 7 * dy), *barbs, (x + 7 * dx, y + 7 * dy))
            self.drawing.label(name, [(x + 9 * dx, y + 9.5 * dy)])

    def _dimension(self, axis: int, start: float, end: float, across: float) -> None:
        text = fixed(self._units * (end - start), 0) if self._units > 1 else figures(end - start)
        self.drawing.dimension(text, self._at(axis, start, across), self._at(axis, end, across))

    def _mark(self, number: int, each: Accumulation) -> None:
        box, cs = _largest(each.boxes), self._building.cs(each.roof)
        loads = "→".join(dict.fromkeys(figures(mu * cs) for mu in (each.mu.value, each.base)))
        self._call_out([f"{tag(number)} {loads}"], box, is_upright=each.edge.axis == 0)

    def _length(self, each: Accumulation) -> None:
        box, axis = _largest(each.boxes), each.edge.axis
        start, end = box.on(1 - axis)
        if box.size(axis) == round(each.length.value, 6) and 1000 * (end - start) / self.drawing.scale > 30:
            self._dimension(axis, *box.on(axis), start + (0.25 + 0.04 * each.edge.direction) * (end - start))

    def _names(self) -> None:
        drifted = [box for each in self._building.accumulations for box in each.boxes]
        for roof, chain in self._building.chains.items():
            seen = [tile.box for tile in self._building.plan.tiles if tile.roof is roof]
            name = roof.name if len(roof.name) <= _LONGEST_NAME else f"{roof.name[:_LONGEST_NAME]}…"
            lines = [name, f"均布 {figures(chain.value('sk_uniform'))}"]
            box = _largest([piece for each in seen for piece in each.less(drifted)] or seen)
            room = 1000 * box.size(0) / self.drawing.scale
            self._call_out(
                lines, box, is_upright=room < max(map(text_width, lines)) and box.size(1) > box.size(0)
            )

    def _call_out(self, lines: Sequence[str], box: Box, *, is_upright: bool) -> None:
        """In the middle of the box, or as near as there is room, with a leader if that is outside it."""
        (left, bottom), (right, top) = self._at(0, box.x1, box.y1), self._at(0, box.x2, box.y2)
        middle = (left + right) / 2, (bottom + top) / 2
        places = _outwards(middle, max(map(text_width, lines)), is_upright=is_upright)
        if not (block := self.drawing.block(lines, places, is_upright=is_upright)):
            return
        x, y = (block.left + block.right) / 2, (block.bottom + block.top) / 2
        if not (left <= x <= right and bottom <= y <= top):
            nearest = (
                min(max(middle[0], block.left), block.right),
                min(max(middle[1], block.bottom), block.top),
            )
            self.drawing.line(Layer.TEXT, middle, nearest)


def _largest(boxes: Sequence[Box]) -> Box:
    return max(boxes, key=lambda box: box.size(0) * box.size(1))


def _outwards(middle: Point, width: float, *, is_upright: bool) -> Iterator[Point]:
    """Along the text first, where a band is longest."""
    for ring in range(_RINGS):
        for along, across in ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)):
            shift = along * ring * width / 6, across * ring * LINE_HEIGHT / 2
            dx, dy = reversed(shift) if is_upright else shift
            yield middle[0] + dx, middle[1] + dy
