"""The purlins of one part of a building, whose load varies along them where drifts lie across."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from xlsnow.core.db23.buildings.accumulations import DRIFT_CASES
from xlsnow.core.db23.buildings.description import Conditions, Part
from xlsnow.core.db23.buildings.geometry import AXIS_NAMES, Box, Interval, snapped
from xlsnow.core.db23.buildings.line_loads import Piece, pieces, summed
from xlsnow.core.db23.buildings.model import Building, analyse
from xlsnow.core.db23.buildings.placing import Placed, named
from xlsnow.core.db23.buildings.plan import Tile
from xlsnow.core.db23.buildings.values import governing, workings
from xlsnow.core.db23.roofs.cases import CASE_TITLES, MEMBER_CLAUSE
from xlsnow.core.db23.roofs.purlins import spaced_strips
from xlsnow.core.db23.roofs.values import brief
from xlsnow.core.errors import NotFoundError
from xlsnow.core.limits import refusal
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text

PURLIN_COLUMNS = (
    "序号",
    "位置(m)",
    "中部q(kN/m)",
    "中部的工况",
    "最大q(kN/m)",
    "最大处(m)",
    "最大处的工况",
    "起端q(kN/m)",
    "末端q(kN/m)",
    "S",
)

_COVERED = "—"
_DIGITS = 6
_MOST_PLACES = 3


class _Loads(NamedTuple):
    """What the table says of a purlin, but for its number and position."""

    middle: float | str
    middle_case: str
    largest: float
    where: str
    largest_case: str
    first: float
    last: float


def building_purlins(building: Iterable[Part], site: Conditions, part: str, spacing: float) -> Result[Table]:
    """kN/m on the purlins of the part so named: at mid-length, at the worst place, and at both ends.

    >>> from xlsnow import Roof
    >>> hall = [Part(Roof("flat", 12), length=30, height=8, name="库房")]
    >>> building_purlins(hall, Conditions("哈尔滨", dead=5), "库房", 3).value.rows[1][:6]
    ('2～4', 'x = 3～9', 1.5, '均匀分布', 1.5, '全长')
    """
    model = analyse(building, site)
    roof = find_part(model, part)
    tiles = _tiles_borne_by(model, roof)
    strips = spaced_strips(roof.alone, spacing)
    rows: list[tuple[float | str, ...]] = []
    purlins = [
        (
            number,
            roof.origin + x,
            _loads(model, roof, tiles, (snapped(roof.origin + a), snapped(roof.origin + b))),
        )
        for number, (x, a, b) in enumerate(strips, start=1)
    ]
    for loads, equals in groupby(purlins, key=lambda purlin: purlin[2]):
        numbers, places, _ = zip(*equals, strict=True)
        if loads:
            where = f"{AXIS_NAMES[roof.axis]} = {_range(places[0], places[-1])}"
            rows.append((_range(numbers[0], numbers[-1]), where, *loads, model.amplification(roof)))
    how = Text(
        "{roof}的檩条沿屋脊方向，自每片屋面的左端起按水平间距 {x} m 布置；q = ∫μ·cs，积分到与相邻檩条的中点，"
        "取除半跨以外的最不利工况",
        "the purlins of {roof} run along its ridge, every {x} m on plan from each surface's left end; "
        "q = ∫μ·cs from midpoint to midpoint, in the worst case but for the halves",
        roof=named(roof),
        x=spacing,
    )
    table, steps = Table(PURLIN_COLUMNS, tuple(rows)), workings(model, tiles, roof.box, DRIFT_CASES)
    return Result(
        Text("檩条线荷载", "Purlin loads"), table, "", MEMBER_CLAUSE, how, None, model.notes, tuple(steps)
    )


def find_part(model: Building, name: str) -> Placed:
    if found := next((roof for roof in model.roofs if roof.name == name), None):
        return found
    allowed = Text(
        "没有这个屋面，只有 {all}", "is none of the parts {all}", all=tuple(map(named, model.roofs))
    )
    raise NotFoundError(refusal("part", name, allowed))


def _tiles_borne_by(model: Building, roof: Placed) -> list[Tile]:
    """Its own, and the tops of the projections that stand on it; not those of a higher roof."""
    plan = model.plan if roof.is_projection else model.bare
    return [
        Tile(each.box.within(own.box), each.roof, each)
        for own in plan.index.overlapping(roof.box)
        if own.roof is roof
        for each in model.plan.index.overlapping(own.box)
    ]


def _loads(model: Building, roof: Placed, tiles: Sequence[Tile], strip: Interval) -> _Loads | None:
    """None, if a higher roof covers the whole strip."""
    axis = 1 - roof.axis
    box = Box.of(axis, roof.box.on(axis), strip)
    under = [tile for tile in tiles if tile.box.overlaps(box)]
    cases = (case for case in model.cases if not case.startswith("half"))
    lines = {case: summed(pieces(model, case, box, axis, under)) for case in cases}
    if not (extent := lines["uniform"]):
        return None
    peaks = {
        case: round(max(q for each in line for q in (each.first, each.last)), _DIGITS)
        for case, line in lines.items()
    }
    worst = governing(peaks)
    places = list(_places(lines[worst], peaks[worst]))
    listed = "、".join(
        [_range(*each) for each in places[:_MOST_PLACES]] + ["…"] * bool(places[_MOST_PLACES:])
    )
    where = "全长" if places == [box.on(axis)] else f"{AXIS_NAMES[axis]} = {listed}"
    first, last = (max(_at(lines, end).values()) for end in (extent[0].start, extent[-1].end))
    middle = _at(lines, snapped(sum(box.on(axis)) / 2))
    loads = _Loads(_COVERED, _COVERED, peaks[worst], where, CASE_TITLES[worst], first, last)
    if not middle:
        return loads
    return loads._replace(middle=max(middle.values()), middle_case=CASE_TITLES[governing(middle)])


def _at(lines: dict[str, list[Piece]], position: float) -> dict[str, float]:
    """By case; on a jump, the larger side."""
    touching = {
        case: [each for each in line if each.start <= position <= each.end] for case, line in lines.items()
    }
    return {
        case: round(max(each.at(position) for each in sides), _DIGITS)
        for case, sides in touching.items()
        if sides
    }


def _places(line: Sequence[Piece], peak: float) -> Iterator[Interval]:
    """Where a line load is at its peak. Each piece sags if anything, so that is at an end or all along it."""
    found: list[Interval] = []
    for piece in line:
        first, middle, last = (q > peak - 10**-_DIGITS for q in piece[2:5])
        ends = [(at, at) for at, is_peak in ((piece.start, first), (piece.end, last)) if is_peak]
        for start, end in [(piece.start, piece.end)] if first and middle and last else ends:
            found.append((found.pop()[0] if found and found[-1][1] == start else start, end))
    yield from found


def _range(start: float, end: float) -> str:
    return brief(start) if brief(start) == brief(end) else f"{brief(start)}～{brief(end)}"
