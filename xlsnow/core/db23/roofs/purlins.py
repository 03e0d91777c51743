"""The load on each purlin: the snow on its strip, from midpoint to midpoint and never across a wall."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from xlsnow.core.db23.roofs.cases import MEMBER_CLAUSE, Case
from xlsnow.core.db23.roofs.description import Roof
from xlsnow.core.db23.roofs.laying_out import lay_out
from xlsnow.core.db23.roofs.layout import Layout
from xlsnow.core.db23.roofs.profile import NEARNESS
from xlsnow.core.db23.roofs.values import area_working, brief, require_on_roof
from xlsnow.core.errors import OutOfRangeError, WrongKindError
from xlsnow.core.limits import exceeds, out_of_range, require_at_least, require_positive
from xlsnow.core.result import Formula, Result, Table
from xlsnow.core.text import Doubt, Text
from xlsnow.core.units import LINE_LOAD

MOST_PURLINS = 10_000
PURLIN_COLUMNS = ("序号", "x(m)", "负担范围(m)", "控制工况", "∫μdx(m)", "q(kN/m)")

_MOST_STEPS = 40


class Placing(Text):
    """The note that says where the purlins stand."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class _Strip:
    """What the purlin at x carries, in the case that loads it most."""

    x: float
    start: float
    end: float
    case: Case
    area: float


def roof_line_loads(
    roof: Roof, cs: float, positions: Iterable[float], case: str | None = None
) -> Result[tuple[float, ...]]:
    """kN/m on the purlin at each position, cs being the pressure with all its factors, in kN/m².

    Without `case`, each takes the worst of the purlins' cases. A position on a wall, listed twice, gives
    the load from the left and then from the right; listed once, the larger.

    >>> roof_line_loads(Roof("mono", l=6, alpha=5), 0.5, [0, 3, 6]).value
    (0.75, 1.5, 0.75)
    """
    strips, notes = _strips(roof, cs, list(positions), case)
    loads = tuple(cs * strip.area for strip in strips)
    return Result("q", loads, LINE_LOAD, MEMBER_CLAUSE, _how(roof), None, notes, _steps(roof, cs, strips))


def roof_purlins(
    roof: Roof, cs: float, spacing: float | None = None, positions: Iterable[float] | None = None
) -> Result[Table]:
    """A row for each purlin: at the positions if they are given, or else at the spacing on plan, in m.

    >>> roof_purlins(Roof("mono", l=4, alpha=5), 0.5, spacing=3).value.rows[1]
    (2, 3.0, '1.5～3.5', '均匀分布', 2.0, 1.0)
    """
    if positions is not None:
        placed, how = (
            sorted(positions),
            Placing("檩条按所填的位置布置", "purlins stand at the positions given"),
        )
    elif spacing is not None:
        placed = [x for surface in _spaced(lay_out(roof), spacing) for x in surface]
        how = Placing(
            "檩条自每片屋面的左端起按水平间距 {x} m 布置，右端再加一根{walls}",
            "purlins stand every {x} m on plan from each surface's left end, with one more at its right end",
            x=spacing,
            walls="；墙的两侧各有一根" if lay_out(roof).walls else "",
        )
    else:
        raise WrongKindError(
            Text(
                "请填写 spacing（檩条间距）或 positions（檩条位置）", "give the purlins' spacing or positions"
            )
        )
    strips, notes = _strips(roof, cs, placed, None)
    rows = tuple(
        (number, s.x, _range(s.start, s.end), s.case.title.zh, s.area, cs * s.area)
        for number, s in enumerate(strips, start=1)
    )
    table, steps = Table(PURLIN_COLUMNS, rows), _steps(roof, cs, strips)
    return Result(
        Text("檩条线荷载", "Purlin loads"), table, "", MEMBER_CLAUSE, _how(roof), None, (how, *notes), steps
    )


def condensed(table: Table) -> Table:
    """The table of `roof_purlins`, with each run of equally loaded purlins as one row."""
    rows = []
    for _, equals in groupby(table.rows, key=lambda row: (row[3], round(float(row[4]), 9))):
        first, *others = equals
        if others:
            numbers, places = (_range(float(first[i]), float(others[-1][i])) for i in (0, 1))
            first = (numbers, places, "各根相同", *first[3:])
        rows.append(first)
    return Table(table.heading, tuple(rows))


def _how(roof: Roof) -> Text:
    return Text(
        "q = cs·∫μdx，自相邻檩条的中点积分到中点{walls}",
        "q = cs·∫μdx, from midpoint to midpoint{walls}",
        walls=Text("，不跨过墙", " and never across a wall") if lay_out(roof).walls else "",
    )


def _range(start: float, end: float) -> str:
    return f"{brief(start)}～{brief(end)}"


def _require_few_enough(count: float) -> None:
    if count > MOST_PURLINS:
        raise OutOfRangeError(
            Text(
                "檩条多于 {most} 根；请核对 spacing 或 positions",
                "there are more than {most} purlins; check the spacing or the positions",
                most=MOST_PURLINS,
            )
        )


def _surfaces(layout: Layout) -> list[tuple[float, float]]:
    return list(pairwise([0.0, *layout.walls, layout.width]))


def spaced_strips(layout: Layout, spacing: float) -> Iterator[tuple[float, float, float]]:
    """Each purlin's position, and where its strip starts and ends."""
    for positions in _spaced(layout, spacing):
        limits = [positions[0], *((a + b) / 2 for a, b in pairwise(positions)), positions[-1]]
        yield from ((x, *strip) for x, strip in zip(positions, pairwise(limits), strict=True))


def _spaced(layout: Layout, spacing: float) -> list[list[float]]:
    """For each surface."""
    require_positive("spacing", spacing)
    if exceeds(spacing, layout.width):
        allowed = Text("不应大于屋面宽度 {x} m", "must not exceed the roof's width of {x} m", x=layout.width)
        raise out_of_range("spacing", spacing, allowed)
    _require_few_enough(layout.width / spacing)
    positions = []
    for start, end in _surfaces(layout):
        bays = max(1, math.ceil((end - start) / spacing - 1e-6))
        positions.append([*(start + bay * spacing for bay in range(bays)), end])
    return positions


def _strips(
    roof: Roof, cs: float, positions: Sequence[float], case: str | None
) -> tuple[list[_Strip], tuple[Text, ...]]:
    """In the order of `positions`."""
    layout = lay_out(roof)
    cases = layout.chosen(case, "purlin")
    require_at_least("cs", cs, 0)
    _require_few_enough(len(positions))
    if not positions:
        raise WrongKindError(Text("positions 至少应有一个位置", "positions must hold at least one"))
    for x in positions:
        require_on_roof("positions", x, layout)
    notes = list(layout.notes_on(cases))
    chosen: dict[int, _Strip] = {}
    bare = []
    for (start, end), purlins in zip(_surfaces(layout), _by_surface(layout, positions), strict=True):
        if not purlins:
            bare.append(_range(start, end))
        middles = ((positions[a] + positions[b]) / 2 for a, b in pairwise(purlins))
        for index, (left, right) in zip(purlins, pairwise([start, *middles, end]), strict=False):
            strip = _worst(positions[index], left, right, cases)
            if index not in chosen or strip.area > chosen[index].area:
                chosen[index] = strip
    if bare:
        notes.append(
            Doubt(
                "{n} 片屋面（{where} m）上没有檩条，其上的雪荷载未计入",
                "{n} surfaces ({where} m) have no purlin, and their snow is in no load",
                n=len(bare),
                where=tuple(bare[:5]),
            )
        )
    return [chosen[index] for index in range(len(positions))], tuple(notes)


def _by_surface(layout: Layout, positions: Sequence[float]) -> list[list[int]]:
    """For each surface, the indexes of its purlins from left to right."""
    surfaces: list[list[int]] = [[] for _ in _surfaces(layout)]
    near = NEARNESS * layout.width
    for indexes in _coinciding(positions, near):
        x = positions[indexes[0]]
        surface = bisect_left(layout.walls, x - near)
        on_wall = surface < len(layout.walls) and abs(layout.walls[surface] - x) <= near
        if len(indexes) > 1 + on_wall:
            allowed = Text(
                "位置重复；只有墙上的位置可以列两次",
                "is repeated; only a position on a wall may be listed twice",
            )
            raise out_of_range("positions", x, allowed)
        surfaces[surface].append(indexes[0])
        if on_wall:
            surfaces[surface + 1].append(indexes[-1])
    return surfaces


def _coinciding(positions: Sequence[float], near: float) -> Iterator[list[int]]:
    group: list[int] = []
    for index in sorted(range(len(positions)), key=positions.__getitem__):
        if group and positions[index] - positions[group[0]] > 2 * near:
            yield sorted(group)
            group = []
        group.append(index)
    yield sorted(group)


def _worst(x: float, start: float, end: float, cases: Sequence[Case]) -> _Strip:
    areas = [case.profile.integral(start, end) for case in cases]
    top = max(areas)
    case = next(case for case, area in zip(cases, areas, strict=True) if not exceeds(top, area))
    return _Strip(x, start, end, case, top)


def _steps(roof: Roof, cs: float, strips: Sequence[_Strip]) -> tuple[Result[float], ...]:
    steps = list(lay_out(roof).results)
    heaviest = max(strips, key=lambda strip: strip.area)
    for number, strip in enumerate(strips, start=1):
        if number > _MOST_STEPS and strip is not heaviest:
            continue
        how = Text(
            "x = {x} m，负担 {range} m，{case}：{area}",
            "x = {x} m carries {range} m, {case}: {area}",
            x=strip.x,
            range=_range(strip.start, strip.end),
            case=strip.case.title,
            area=area_working(strip.case.profile.between(strip.start, strip.end)),
        )
        area = Result(f"A{number}", strip.area, "m", MEMBER_CLAUSE, how)
        formula = Formula(f"{{cs}}×{{A{number}}}", {"cs": cs, f"A{number}": strip.area})
        steps.append(Result(f"q{number}", cs * strip.area, LINE_LOAD, MEMBER_CLAUSE, formula, steps=(area,)))
    return tuple(steps)
