"""A building's snow load plan: outlines, ridges, accumulations, dimensions and loads."""

from collections.abc import Sequence
from itertools import accumulate, pairwise, product

from xlsnow.core.db23.buildings.accumulations import Accumulation
from xlsnow.core.db23.buildings.geometry import AXES, Box, snapped
from xlsnow.core.db23.buildings.model import Building
from xlsnow.core.figures import figures, fixed
from xlsnow.core.interpolation import Point
from xlsnow.reports.drawings.drawing import LINE_HEIGHT, Drawing, Extent, Layer, text_width

_SCALES = (50, 100, 150, 200, 300, 500, 1000, 2000, 5000, 10_000)
_PAGE, _SHEET = (104, 118), (520, 380)  # room for the building itself, in mm
_PAGE_WIDTH, _LEFT_OF_BUILDING = 155, 30
_MOST_LOADS_ON_A_PAGE = 24
_SHARES, _LEADERS = (0.5, 0.38, 0.62, 0.26, 0.74, 0.12, 0.88), (1.5, 3, 5, 8, 12, 17, 23, 30)
_WAYS = [(-1, 0), (0, -1), (1, 0), (0, 1)]  # in the order of an extent's sides
_LONGEST_NAME = 16
_CHAIN_GAP = 9


def page_plan(building: Building) -> Drawing:
    """To fit a page of the book, with its dimensions in m."""
    scale = _fitting(building, _PAGE)
    left = 1000 * building.plan.index.box.x1 / scale - _LEFT_OF_BUILDING
    return _Plan(building, Drawing(scale, margins=(left, left + _PAGE_WIDTH)), 1).drawing


def sheet_plan(
    building: Building, title: str, table: Sequence[Sequence[str]], notes: Sequence[str]
) -> Drawing:
    """At a usual scale, with its dimensions in mm, and under it its title, table and notes."""
    least = _fitting(building, _SHEET)
    scale = next((each for each in _SCALES if each >= least), least)
    drawing = _Plan(building, Drawing(scale, turns_text=True), 1000).drawing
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
    def __init__(self, building: Building, drawing: Drawing, units_a_metre: float) -> None:
        self.drawing, self._building, self._units = drawing, building, units_a_metre
        numbered = [(n, each) for n, each in enumerate(building.accumulations, start=1) if each.boxes]
        for box in (box for _, each in numbered for box in each.boxes):
            corners = ((box.x1, box.y1), (box.x2, box.y1), (box.x2, box.y2), (box.x1, box.y2))
            points = [self._at(0, *corner) for corner in corners]
            drawing.area(Layer.DRIFT, *points)
            drawing.keep_clear(*points, points[0])
        self._outlines()
        self._chains()
        self._names()
        has_room = drawing.turns_text or len(numbered) <= _MOST_LOADS_ON_A_PAGE
        for number, each in numbered:
            self._mark(number, each, with_loads=has_room)
        for _, each in numbered if has_room else ():
            self._length(each)
        self._ridges()

    def _at(self, axis: int, along: float, across: float) -> Point:
        x, y = (across, along) if axis else (along, across)
        return 1000 * x / self.drawing.scale, 1000 * y / self.drawing.scale

    def _on_paper(self, box: Box) -> Extent:
        return Extent(*self._at(0, box.x1, box.y1), *self._at(0, box.x2, box.y2))

    def _outlines(self) -> None:
        for axis, at, start, end in sorted({stretch.edge[:4] for stretch in self._building.plan.stretches}):
            ends = self._at(axis, at, start), self._at(axis, at, end)
            self.drawing.line(Layer.OUTLINE, *ends)
            self.drawing.keep_clear(*ends)

    def _ridges(self) -> None:
        """Last, and broken wherever a label lies across one."""
        for tile in self._building.plan.tiles:
            axis, (low, high) = tile.roof.axis, tile.box.on(tile.roof.axis)
            for ridge in (each for each in tile.roof.ridges if low < each < high):
                start, end = (self._at(axis, ridge, each) for each in tile.box.on(1 - axis))
                along, reached = 1 - axis, start[1 - axis]
                gaps = sorted((e[along], e[along + 2]) for e in self.drawing.labels_meeting(start, end))
                for before, after in (*gaps, (end[along], end[along])):
                    ends = [(at, start[1]) if axis else (start[0], at) for at in (reached, before)]
                    if before > reached:
                        self.drawing.line(Layer.RIDGE, *ends)
                    reached = max(reached, after)

    def _chains(self) -> None:
        whole, gap = self._building.plan.index.box, _CHAIN_GAP * self.drawing.scale / 1000
        for axis in AXES:
            cuts = sorted({end for roof in self._building.roofs for end in roof.box.on(axis)})
            for row, chain in enumerate([cuts, [cuts[0], cuts[-1]]][: len(cuts) - 1], start=1):
                for start, end in pairwise(chain):
                    self._dimension(axis, start, end, whole.on(1 - axis)[0] - (row + 0.3) * gap)
        x, y = self._at(0, whole.x1 - 2.3 * gap, whole.y1 - 2.3 * gap)
        for name, (dx, dy) in (("x", (1, 0)), ("y", (0, 1))):
            barbs = [(x + 5.5 * dx + side * dy, y + 5.5 * dy + side * dx) for side in (-0.5, 0.5)]
            self.drawing.line(Layer.TEXT, (x, y), (x + 7 * dx, y + 7 * dy), *barbs, (x + 7 * dx, y + 7 * dy))
            self.drawing.label(name, [(x + 9 * dx, y + 9.5 * dy)])

    def _dimension(
        self, axis: int, start: float, end: float, across: float, *, is_optional: bool = False
    ) -> bool:
        text = fixed(self._units * (end - start), 0) if self._units > 1 else figures(end - start)
        ends = self._at(axis, start, across), self._at(axis, end, across)
        return self.drawing.dimension(text, *ends, is_optional=is_optional)

    def _mark(self, number: int, each: Accumulation, *, with_loads: bool) -> None:
        box, cs = _largest(each.boxes), self._building.cs(each.roof)
        loads = "→".join(dict.fromkeys(figures(mu * cs) for mu in (each.mu.value, each.far_mu)))
        axis, is_upright = each.edge.axis, self.drawing.turns_text and each.edge.axis == 0
        ways = [(0, side) if axis else (side, 0) for side in (each.edge.direction, -each.edge.direction)]
        for text in [f"{tag(number)} {loads}"] * with_loads + [tag(number)]:
            if self._call_out([text], self._on_paper(box), ways, is_upright=is_upright):
                return

    def _length(self, each: Accumulation) -> None:
        box, axis = _largest(each.boxes), each.edge.axis
        start, end = box.on(1 - axis)
        if box.size(axis) == snapped(each.length.value):
            for share in (0.25, 0.75, 0.15, 0.85):
                across = start + (share + 0.03 * each.edge.direction) * (end - start)
                if self._dimension(axis, *box.on(axis), across, is_optional=True):
                    return

    def _names(self) -> None:
        drifted = [box for each in self._building.accumulations for box in each.boxes]
        for roof, chain in self._building.chains.items():
            seen = [tile.box for tile in self._building.plan.tiles if tile.roof is roof]
            name = roof.name if len(roof.name) <= _LONGEST_NAME else f"{roof.name[:_LONGEST_NAME]}…"
            clear = [piece for each in seen for piece in each.less(drifted)]
            box = self._on_paper(_largest(clear or seen))
            whole = self._on_paper(self._building.plan.index.box)
            outwards = [way for way, a, b in zip(_WAYS, box, whole, strict=True) if a == b]
            both = [name, f"均布 {figures(chain.value('sk_uniform'))}"]
            for lines, ways in ((both, outwards), ([name], []), (both, _WAYS), ([name], _WAYS)):
                if self._call_out(lines, box, ways, is_upright=False):
                    break

    def _call_out(
        self, lines: Sequence[str], box: Extent, ways: Sequence[tuple[int, int]], *, is_upright: bool
    ) -> bool:
        """Within the box, or else as near as there is room in one of those ways, at the end of a leader."""
        half = max(map(text_width, lines)) / 2, len(lines) * LINE_HEIGHT / 2
        wide, high = reversed(half) if is_upright else half
        (left, bottom), (right, top) = box.corners
        middle = (left + right) / 2, (bottom + top) / 2
        across = [(left + share * (right - left), middle[1]) for share in _SHARES]
        up = [(middle[0], bottom + share * (top - bottom)) for share in _SHARES]
        within = across if right - left > top - bottom else up
        if any(self.drawing.block(lines, each, is_upright=is_upright) for each in within):
            return True
        for distance, (dx, dy) in product(_LEADERS, ways):
            for x, y in up if dx else across:
                end = x + dx * (distance + (right - left) / 2), y + dy * (distance + (top - bottom) / 2)
                sideways = (0, 1, -1) if dy else (0,)
                places = (
                    (end[0] + dx * (wide + 0.6) + side * max(wide - 2, 0), end[1] + dy * (high + 0.1))
                    for side in sideways
                )
                if not self.drawing.labels_meeting((x, y), end) and any(
                    self.drawing.block(lines, at, is_upright=is_upright) for at in places
                ):
                    self.drawing.line(Layer.TEXT, (x, y), end)
                    self.drawing.keep_clear((x, y), end)
                    self.drawing.dot(x, y, 0.5)
                    return True
        return False


def _largest(boxes: Sequence[Box]) -> Box:
    return max(boxes, key=lambda box: box.size(0) * box.size(1))
