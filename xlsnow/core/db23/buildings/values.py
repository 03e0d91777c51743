"""Reading a building's snow: the load at a point, and the force on a rectangle."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from xlsnow.core.db23.buildings.accumulations import Accumulation
from xlsnow.core.db23.buildings.description import Conditions, Part
from xlsnow.core.db23.buildings.geometry import HAIR, Box, Interval, snapped
from xlsnow.core.db23.buildings.line_loads import pieces
from xlsnow.core.db23.buildings.model import CLAUSE, Building, analyse, case_title
from xlsnow.core.db23.buildings.placing import Placed, named
from xlsnow.core.db23.buildings.plan import Tile
from xlsnow.core.db23.loads import CHARACTERISTIC
from xlsnow.core.errors import OutOfRangeError
from xlsnow.core.limits import exceeds, out_of_range, require_finite
from xlsnow.core.result import Formula, Result
from xlsnow.core.text import Text
from xlsnow.core.units import PRESSURE

_MOST_WORKINGS = 12


class _Snow(NamedTuple):
    """At a point, in one case."""

    load: float
    mu: float
    roof: Placed
    cause: Accumulation | None


def building_load(
    building: Iterable[Part], site: Conditions, x: float, y: float, case: str | None = None
) -> Result[float]:
    """The characteristic load in kN/m² at a point, in one case or the largest of all.

    >>> from xlsnow import Roof
    >>> parts = [Part(Roof("flat", 12), length=30, height=8), Part(Roof("flat", 9), length=30, height=5)]
    >>> building_load(parts, Conditions("哈尔滨", dead=5), 15, 10, "drift1").value
    1.125
    """
    model = analyse(building, site)
    cases = model.chosen(case)
    require_finite("x", x)
    require_finite("y", y)
    point = Box(x, x, y, y).grown(HAIR / 10)
    if not (tiles := model.plan.index.overlapping(point)):
        raise off_building(model, Text("点 ({x}, {y}) ", "the point ({x}, {y})", x=x, y=y))
    snow = {
        name: max((_snow(model, tile, name, (x, y), point) for tile in tiles), key=lambda each: each.load)
        for name in cases
    }
    by_case = {
        name: Result(
            case_title(name),
            each.load,
            PRESSURE,
            CHARACTERISTIC,
            Formula("{μ}×{cs}", {"μ": each.mu, "cs": model.cs(each.roof)}),
        )
        for name, each in snow.items()
    }
    worst = snow[governing({name: each.load for name, each in snow.items()})]
    steps = [
        model.chains[worst.roof].up_to("cs"),
        *([_along(worst.cause, (x, y), worst.mu)] if worst.cause else []),
    ]
    where = Text("点 ({x}, {y}) 在{roof}上", "({x}, {y}) is on {roof}", x=x, y=y, roof=named(worst.roof))
    return _largest(model, "sk", by_case, where, steps)


def building_force(
    building: Iterable[Part],
    site: Conditions,
    x1: float,
    x2: float,
    y1: float,
    y2: float,
    case: str | None = None,
) -> Result[float]:
    """The characteristic force in kN on a rectangle, in one case or the largest of all.

    >>> from xlsnow import Roof
    >>> hall = [Part(Roof("flat", 12), length=30, height=8)]
    >>> building_force(hall, Conditions("哈尔滨", dead=5), 0, 6, 0, 6).value
    18.0
    """
    model = analyse(building, site)
    cases = model.chosen(case)
    box = Box(*interval(x1=x1, x2=x2), *interval(y1=y1, y2=y2))
    where = Text(
        "矩形 x = {a}～{b}，y = {c}～{d} ",
        "the rectangle x = {a} to {b}, y = {c} to {d}",
        **dict(zip("abcd", box, strict=True)),
    )
    if not (tiles := model.plan.index.overlapping(box)):
        raise off_building(model, where)
    area = math.fsum(tile.box.within(box).size(0) * tile.box.within(box).size(1) for tile in tiles)
    how = Text("∬μ·cs dA", "∬μ·cs dA")
    by_case = {
        name: Result(
            case_title(name),
            math.fsum(each.force for each in pieces(model, name, box, 0, tiles)),
            "kN",
            CLAUSE,
            how,
        )
        for name in cases
    }
    worst = governing({name: result.value for name, result in by_case.items()})
    held = Text("{where}内有屋面 {area} m²", "{where} holds {area} m² of roof", where=where, area=area)
    return _largest(model, "F", by_case, held, workings(model, tiles, box, [worst]))


def interval(**ends: float) -> Interval:
    """Between two named coordinates, in either order."""
    for name, value in ends.items():
        require_finite(name, value)
    start, end = sorted(map(snapped, ends.values()))
    if start == end:
        first, second = ends
        raise out_of_range(second, end, Text("不应与 {a} 相同", "must differ from {a}", a=first))
    return start, end


def off_building(model: Building, what: Text) -> OutOfRangeError:
    return OutOfRangeError(
        Text(
            "{what}不在任何屋面上；这栋建筑在 x = {a}～{b}，y = {c}～{d} 之内",
            "{what} is on no roof; the building lies within x = {a} to {b} and y = {c} to {d}",
            what=what,
            **dict(zip("abcd", model.plan.index.box, strict=True)),
        )
    )


def governing(by_case: Mapping[str, float]) -> str:
    """The first of the cases that give the most."""
    top = max(by_case.values())
    return next(name for name, value in by_case.items() if not exceeds(top, value))


def workings(model: Building, tiles: Sequence[Tile], box: Box, cases: Iterable[str]) -> list[Result[Any]]:
    """cs of each roof in a box, and the working of each accumulation there."""
    patches = (patch for case in cases for tile in tiles for patch in model.patches_on(tile, case))
    causes = dict.fromkeys(patch.accumulation for patch in patches if patch.box.overlaps(box))
    roofs = sorted({tile.roof for tile in tiles}, key=lambda roof: roof.row)
    pressures = [(named(roof), model.chains[roof].result("cs")) for roof in roofs[:_MOST_WORKINGS]]
    peaks = [(each.description, model.peak(each)) for each in list(causes)[:_MOST_WORKINGS]]
    return [titled(*each) for each in (*pressures, *peaks)]


def titled(title: Text, result: Result[float]) -> Result[float]:
    """The working, closed by a line that says what it was of."""
    return Result(result.symbol, result.value, result.unit, result.clause, title, steps=(result,))


def _snow(model: Building, tile: Tile, case: str, at: Interval, point: Box) -> _Snow:
    roof, profile = tile.roof, model.profile(tile.roof, case)
    start, end = tile.box.within(point).on(roof.axis)
    position = at[roof.axis] - roof.origin
    sides = (profile.segment_at(each - roof.origin) for each in (start + HAIR / 100, end - HAIR / 100))
    candidates: list[tuple[float, Accumulation | None]] = [(side.at(position), None) for side in sides]
    candidates += [
        (patch.mu.at(at[patch.axis]), patch.accumulation)
        for patch in model.patches_on(tile, case)
        if patch.box.overlaps(point)
    ]
    mu, cause = max(candidates, key=lambda each: each[0])
    return _Snow(mu * model.cs(roof), mu, roof, cause)


def _along(cause: Accumulation, at: Interval, mu: float) -> Result[float]:
    distance = abs(at[cause.edge.axis] - cause.edge.at)
    where = Text(
        "{cause}，距交线 d = {d} m", "{cause}, d = {d} m from its edge", cause=cause.description, d=distance
    )
    peak, length = str(cause.mu.symbol), str(cause.length.symbol)
    values = {peak: cause.mu.value, "μe": cause.base, "d": distance, length: cause.length.value}
    how: Formula | Text = Formula(f"{{{peak}}} − ({{{peak}}} − {{μe}})×{{d}}/{{{length}}}", values)
    if mu == cause.level:
        how = Text("在堆积宽度之内", "within the drift's length")
    return titled(where, Result("μ", mu, "", cause.mu.clause, how, steps=cause.steps))


def _largest(
    model: Building,
    symbol: str,
    by_case: Mapping[str, Result[float]],
    how: Text,
    steps: Sequence[Result[Any]],
) -> Result[float]:
    name = governing({name: result.value for name, result in by_case.items()})
    top, limit = by_case[name], None
    if len(by_case) > 1:
        how, limit = Text("{a}，取各工况的最大值", "{a}; the largest of the cases", a=how), case_title(name)
    return Result(symbol, top.value, top.unit, CLAUSE, how, limit, model.notes, (*steps, *by_case.values()))
