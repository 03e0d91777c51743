"""A building's plan, and the section at a frame, for a calculation sheet's charts."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain, product
from typing import NamedTuple

from xlsnow.core.db23.buildings.description import Conditions, Part
from xlsnow.core.db23.buildings.frames import Along, described, frame_between
from xlsnow.core.db23.buildings.geometry import AXES, AXIS_NAMES, Box, Edge, Index
from xlsnow.core.db23.buildings.model import CLAUSE, Building, analyse
from xlsnow.core.db23.buildings.placing import Placed
from xlsnow.core.db23.roofs.cases import CASE_TITLES
from xlsnow.core.db23.roofs.load_diagram import load_diagram
from xlsnow.core.db23.roofs.profile import Segment
from xlsnow.core.drawing import LINE_OF_TEXT, Drawing, Paper, Room, text_width
from xlsnow.core.figures import figures
from xlsnow.core.interpolation import Point
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text

PLAN = Paper(
    555,
    520,
    {"轮廓": Room(30, 5), "荷载": Room(130, 5), "细线": Room(50, 2)},
    labels=90,
    upright_labels=50,
    masks_lines=True,
)

_MARGIN = 40
_HATCH, _INSET = 3, 1.2


def building_plan(building: Iterable[Part], site: Conditions) -> Result[Table]:
    """Points and labels for a chart of the parts and their accumulations.

    >>> from xlsnow import Roof
    >>> hall = [Part(Roof("flat", 12, parapet=1), length=30, height=8, name="库房", sides=("left",))]
    >>> [row[3] for row in building_plan(hall, Conditions("哈尔滨", dead=5)).value.rows if row[3]][-1]
    '[1] 1.80 / 2'
    """
    model = analyse(building, site)
    how = Text("各屋面和积雪堆积的位置", "where the parts and the accumulations lie")
    return Result(Text("平面图", "Plan"), _Plan(model).drawing.table(), "", CLAUSE, how, notes=model.notes)


def building_section(
    building: Iterable[Part], site: Conditions, from_: float, to: float, along: Along = "x"
) -> Result[Table]:
    """Points and labels for a chart of each case on a frame, over its section.

    >>> from xlsnow import Roof
    >>> hall = [Part(Roof("flat", 12), length=30, height=8)]
    >>> section = building_section(hall, Conditions("哈尔滨", dead=5), 0, 5).value
    >>> {row[3] for row in section.rows} > {"左半跨", "2.5"}
    True
    """
    model = analyse(building, site)
    frame = frame_between(model, from_, to, along)
    cases = {
        CASE_TITLES[case]: [Segment(*each[:4]) for each in trapezoids]
        for case, trapezoids in frame.loads.items()
        if frame.same_as(case) == case
    }
    cuts = sorted({at for line in frame.outline for at, _ in (line[0], line[-1])})
    return described(
        model,
        frame,
        Text("框架的荷载图", "Loads on a frame"),
        load_diagram(cases, frame.outline, cuts, f"{along}（m）"),
    )


class _Band(NamedTuple):
    """On the paper."""

    box: Box
    edge: Edge


class _Plan:
    def __init__(self, model: Building) -> None:
        self._model, self._whole, self.drawing = model, model.plan.index.box, Drawing(PLAN)
        paper = (PLAN.width, PLAN.height)
        self._unit = min((paper[axis] - 2 * _MARGIN) / self._whole.size(axis) for axis in AXES)
        self._origin = [paper[axis] / 2 - self._unit * sum(self._whole.on(axis)) / 2 for axis in AXES]
        self._roofs()
        self._coordinates()
        self._bands()

    def _on_paper(self, box: Box) -> Box:
        return Box(*(self._origin[axis] + self._unit * at for axis in AXES for at in box.on(axis)))

    def _ends(self, edge: Edge) -> list[Point]:
        x1, x2, y1, y2 = self._on_paper(edge.swept(0))
        return [(x1, y1), (x2, y2)]

    def _roofs(self) -> None:
        largest: dict[Placed, Box] = {}
        for roof in self._model.roofs:
            self.drawing.line("轮廓", _ring(self._on_paper(roof.box)))
        for tile in sorted(self._model.plan.tiles, key=lambda tile: tile.box.size(0) * tile.box.size(1)):
            axis, largest[tile.roof] = tile.roof.axis, tile.box
            start, end = tile.box.on(axis)
            for at in (at for at in tile.roof.ridges if start < at < end):
                self.drawing.line("细线", self._ends(Edge(axis, at, *tile.box.on(1 - axis), 1)))
        for roof, tile_box in largest.items():
            box = self._on_paper(tile_box)
            upright = box.size(0) < min(text_width(roof.name), box.size(1))
            self.drawing.label(roof.name, _around(box, text_width(roof.name), upright), upright=upright)

    def _coordinates(self) -> None:
        whole = self._on_paper(self._whole)
        for axis in AXES:
            edges = (at for roof in self._model.roofs for at in roof.box.on(axis))
            for at in dict.fromkeys([*self._whole.on(axis), *edges]):
                text, along = figures(at), self._origin[axis] + self._unit * at
                foot = whole.on(1 - axis)[0] - 2 * LINE_OF_TEXT
                place = (foot - 5 - text_width(text) / 2, along) if axis else (along, foot - LINE_OF_TEXT)
                if self.drawing.label(text, [place]) and self.drawing.room("细线") > 0:
                    tick = [(along, foot), (along, foot - 4)]
                    self.drawing.line("细线", [(b, a) for a, b in tick] if axis else tick)
            beyond = whole.on(axis)[1] + 2 * LINE_OF_TEXT
            self.drawing.label(
                AXIS_NAMES[axis], [(whole.x1 - 27, beyond - 6) if axis else (beyond, whole.y1 - 27)]
            )

    def _bands(self) -> None:
        drawing, numbered = self.drawing, list(enumerate(self._model.accumulations, start=1))
        bands = [_Band(_inset(self._on_paper(box)), each.edge) for _, each in numbered for box in each.boxes]
        for box, _ in bands:
            drawing.line("荷载", _ring(box))
        # A zigzag in each, as close as the strokes that are left allow.
        zigs, spare = PLAN.pens["荷载"].points - 1, drawing.room("荷载") - len(bands)
        pitch = max(_HATCH, sum(box.size(1 - edge.axis) for box, edge in bands) / max(zigs * spare, 1))
        for box, edge in bands if spare > 0 else ():
            sides, (start, end) = box.on(edge.axis), box.on(1 - edge.axis)
            count = math.ceil((end - start) / pitch)
            zigzag = [(sides[index % 2], start + (end - start) * index / count) for index in range(count + 1)]
            drawing.line("荷载", [(b, a) for a, b in zigzag] if edge.axis else zigzag)
        if bands:
            self._band_labels(Index(bands))

    def _band_labels(self, bands: Index[_Band]) -> None:
        numbered = enumerate(self._model.accumulations, start=1)
        for number, each in sorted(numbered, key=lambda each: each[1].edge.end - each[1].edge.start):
            box = self._on_paper(max(each.boxes, key=lambda box: box.size(0) * box.size(1)))
            peak = each.mu.value * self._model.cs(each.roof)
            full = f"[{number}] {peak + 1e-9:.2f} / {figures(round(each.length.value, 2))}"
            for text in (full, f"[{number}]"):
                places = _places(_Band(box, each.edge), text_width(text), bands)
                if self.drawing.label(text, places, upright=not each.edge.axis):
                    break


def _inset(box: Box) -> Box:
    """So that it hides no outline, whichever a host draws last."""
    return box.grown(-min(_INSET, *(box.size(axis) / 5 for axis in AXES)))


def _ring(box: Box) -> list[Point]:
    x1, x2, y1, y2 = box
    return [(x1, y1), (x2, y1), (x2, y2), (x1, y2), (x1, y1)]


def _around(box: Box, width: float, upright: bool) -> Iterator[Point]:
    """The middle of a box, if a label fits there, and then places beside it."""
    x, y = (sum(box.on(axis)) / 2 for axis in AXES)
    wide, high = (LINE_OF_TEXT, width) if upright else (width, LINE_OF_TEXT)
    across, up = (box.size(0) + wide) / 2 + 2, (box.size(1) + high) / 2 + 1
    beside = [(x + across, y), (x - across, y), (x, y + up), (x, y - up)]
    fits = box.size(0) > wide - 2 and box.size(1) > high - 2
    yield from [(x, y), *beside] if fits else [*beside, (x, y)]


def _places(band: _Band, width: float, bands: Index[_Band]) -> Iterator[Point]:
    """For a label that lies along a band: on it if it is wide, or else beside it and off other bands."""
    (start, end), (axis, *_, direction) = band.box.on(1 - band.edge.axis), band.edge
    near, far = band.box.on(axis)[::direction]
    step, half = 0.6 * direction * LINE_OF_TEXT, LINE_OF_TEXT / 2 - 1

    def labels(*lines: float) -> Iterator[Box]:
        for at, share in product(lines, (0.5, 0.25, 0.75)):
            middle = start + share * (end - start)
            yield Box.of(axis, (at - half, at + half), (middle - width / 2, middle + width / 2))

    on_it = labels((near + far) / 2) if band.box.size(axis) > 1.5 * LINE_OF_TEXT else ()
    clear = (box for box in labels(far + step, near - step) if not bands.overlapping(box))
    for box in chain(on_it, clear, labels(far + step, far - step, near - step)):
        yield (box.x1 + box.x2) / 2, (box.y1 + box.y2) / 2
