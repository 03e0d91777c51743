"""The line load on a frame that carries a strip of the building, as trapezoids."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from xlsnow.core.db23.buildings.accumulations import DRIFT_CASES, parapet_on
from xlsnow.core.db23.buildings.description import Conditions, Part
from xlsnow.core.db23.buildings.geometry import AXIS_NAMES, HAIR, Box, Edge, Interval
from xlsnow.core.db23.buildings.line_loads import Piece, pieces, summed
from xlsnow.core.db23.buildings.model import Building, analyse
from xlsnow.core.db23.buildings.placing import Placed
from xlsnow.core.db23.buildings.plan import Tile
from xlsnow.core.db23.buildings.values import interval, off_building, workings
from xlsnow.core.db23.roofs.cases import CASE_TITLES, MEMBER_CLAUSE
from xlsnow.core.db23.roofs.profile import Segment, chords
from xlsnow.core.interpolation import Point
from xlsnow.core.limits import require_one_of
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text

Along = Literal["x", "y"]

FRAME_COLUMNS = ("工况", "起点(m)", "终点(m)", "起点q(kN/m)", "终点q(kN/m)", "S", "名称", "屋面")

_CHORD_ERROR = 0.008  # of a case's peak
_NOISE = 1e-6
_ARC_CHORDS = 6
_CHORDS = Text(
    "荷载为曲线之处以折线代替，误差不超过该工况峰值的 1%",
    "where the load is curved it is given as chords, within 1% of the case's peak",
)


class Trapezoid(NamedTuple):
    """In plan coordinates and kN/m. `amplify` is the largest S of the roofs that it comes from."""

    start: float
    end: float
    first: float
    last: float
    amplify: float
    names: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Frame:
    """It runs along `axis`. `outline` is its roofs and parapets, as lines of (position, level)."""

    axis: int
    strip: Interval
    loads: dict[str, tuple[Trapezoid, ...]]
    outline: tuple[tuple[Point, ...], ...]
    box: Box
    tiles: tuple[Tile, ...]
    is_curved: bool

    def same_as(self, case: str) -> str:
        """The first case that loads it alike."""
        return next(other for other, load in self.loads.items() if load == self.loads[case])

    @property
    def title(self) -> Text:
        return Text(
            "沿 {along} 向，负担 {across} = {a}～{b} m",
            "along {along}, carrying {across} = {a} to {b} m",
            along=AXIS_NAMES[self.axis],
            across=AXIS_NAMES[1 - self.axis],
            a=self.strip[0],
            b=self.strip[1],
        )


def building_frame(
    building: Iterable[Part],
    site: Conditions,
    from_: float,
    to: float,
    along: Along = "x",
    brief: bool = False,
) -> Result[Table]:
    """Each case as trapezoids in kN/m, on a frame that runs `along` an axis and carries a strip of the other.

    A `brief` table leaves out the stretches with no load, joins equal neighbours on different roofs, and
    gives a case that repeats another one row.

    >>> from xlsnow import Roof
    >>> hall = [Part(Roof("flat", 12), length=30, height=8)]
    >>> building_frame(hall, Conditions("哈尔滨", dead=5), 3, 9).value.rows[0]
    ('uniform', 0.0, 12.0, 3.0, 3.0, 1.0, '均匀分布', '1')
    """
    model = analyse(building, site)
    loaded = frame_between(model, from_, to, along)
    rows: list[tuple[float | str, ...]] = []
    for case, trapezoids in loaded.loads.items():
        title, original = CASE_TITLES[case], loaded.same_as(case)
        listed = _in_brief(trapezoids) if brief else trapezoids
        if brief and (original != case or not listed):
            rows.append(
                (case, f"同{CASE_TITLES[original]}" if listed else "无荷载", "", "", "", "", title, "")
            )
        else:
            rows += [(case, *each[:5], title, "、".join(each.names)) for each in listed]
    table = Table(FRAME_COLUMNS, tuple(rows))
    return described(model, loaded, Text("框架的雪荷载标准值", "Loads on a frame"), table)


def _in_brief(trapezoids: Sequence[Trapezoid]) -> Sequence[Trapezoid]:
    listed: list[Trapezoid] = []
    for each in (each for each in trapezoids if each.first or each.last):
        before = listed[-1] if listed else each
        is_level = before.first == before.last == each.first == each.last
        if is_level and (before.end, before.amplify) == (each.start, each.amplify):
            listed[-1] = before._replace(end=each.end, names=tuple(dict.fromkeys(before.names + each.names)))
        else:
            listed.append(each)
    return listed


def described(model: Building, loaded: Frame, title: Text, table: Table) -> Result[Table]:
    how = Text(
        "{frame}；q = ∫μ·cs，在负担宽度内积分", "{frame}; q = ∫μ·cs across the strip", frame=loaded.title
    )
    notes = (*model.notes, *([_CHORDS] if loaded.is_curved else []))
    steps = workings(model, loaded.tiles, loaded.box, DRIFT_CASES)
    return Result(title, table, "", MEMBER_CLAUSE, how, None, notes, tuple(steps))


def frame_between(model: Building, start: float, end: float, along: Along) -> Frame:
    require_one_of("along", along, tuple(AXIS_NAMES))
    return frame(model, *interval(**{"from": start, "to": end}), AXIS_NAMES.index(along))


@lru_cache(maxsize=16)
def frame(model: Building, start: float, end: float, axis: int) -> Frame:
    box = Box.of(axis, model.plan.index.box.on(axis), (start, end))
    if not (tiles := tuple(model.plan.index.overlapping(box))):
        strip = Text(
            "{n} = {a}～{b} 的条带", "the strip {n} = {a} to {b}", n=AXIS_NAMES[1 - axis], a=start, b=end
        )
        raise off_building(model, strip)
    lines = {case: summed(pieces(model, case, box, axis, tiles)) for case in model.cases}
    loads = {case: tuple(_trapezoids(model, line)) for case, line in lines.items()}
    is_curved = any(each.curved or abs(each.sag) > _NOISE for line in lines.values() for each in line)
    return Frame(axis, (start, end), loads, _outline(model, tiles, box, axis), box, tiles, is_curved)


def _trapezoids(model: Building, line: Sequence[Piece]) -> Iterator[Trapezoid]:
    tolerance = _CHORD_ERROR * max((max(each.first, each.last) for each in line), default=0)
    for roofs, run in groupby(line, key=lambda piece: piece.roofs):
        amplify = max(map(model.amplification, roofs))
        names = tuple(roof.name for roof in sorted(roofs, key=lambda roof: roof.row))
        straight = _in_line(chord for piece in run for chord in _chords_of(piece, tolerance))
        for each in chords(straight, tolerance):
            yield Trapezoid(each.start, each.end, round(each.first, 6), round(each.last, 6), amplify, names)


def _chords_of(piece: Piece, tolerance: float) -> Iterator[Segment]:
    count = math.ceil(math.sqrt(abs(piece.sag) / tolerance)) if abs(piece.sag) > tolerance > 0 else 1
    cuts = [*(piece.start + (piece.end - piece.start) * index / count for index in range(count)), piece.end]
    return (Segment(a, b, piece.at(a), piece.at(b), piece.curved) for a, b in pairwise(cuts))


def _in_line(segments: Iterable[Segment]) -> list[Segment]:
    """With those that continue each other as one."""
    joined: list[Segment] = []
    for segment in segments:
        if joined and (before := joined[-1]).end == segment.start:
            both = before._replace(end=segment.end, last=segment.last)
            if max(abs(both.at(segment.start) - q) for q in (before.last, segment.first)) < _NOISE:
                joined[-1] = both
                continue
        joined.append(segment)
    return joined


def _outline(model: Building, tiles: Sequence[Tile], box: Box, axis: int) -> tuple[tuple[Point, ...], ...]:
    middle, regions = sum(box.on(1 - axis)) / 2, dict[Placed, list[Box]]()
    for tile in tiles:
        regions.setdefault(tile.roof, []).append(tile.box.within(box))
    sections = {roof: _section(roof, Box.around(boxes), axis, middle) for roof, boxes in regions.items()}
    parapets = {
        ((edge.at, _level(roof, edge, middle)), (edge.at, top)): None
        for stretch in model.bare.stretches
        for edge, roof in [(stretch.edge, stretch.roof)]
        if edge.axis == axis and roof in regions and stretch.box.overlaps(box)
        if (top := parapet_on(stretch)) is not None and top > _level(roof, edge, middle)
    }
    return *sections.values(), *parapets


def _level(roof: Placed, edge: Edge, across: float) -> float:
    at = min(max(across, edge.start), edge.end)
    return roof.levels_at(edge).facet_beside(at, 1).at(at)


def _section(roof: Placed, region: Box, axis: int, across: float) -> tuple[Point, ...]:
    start, end = region.on(axis)
    if axis != roof.axis:
        level = _level(roof, region.side(axis, 1), across)
        return (start, level), (end, level)
    points: list[Point] = []
    for facet in roof.surface.between(start, end):
        a, b, count = max(start, facet.start), min(end, facet.end), _ARC_CHORDS if facet.radius else 1
        points += [(x, facet.at(x)) for x in (a + (b - a) * index / count for index in range(count + 1))]
    return tuple(
        p
        for p, before in zip(points, [None, *points], strict=False)
        if not before or math.dist(p, before) > HAIR
    )
