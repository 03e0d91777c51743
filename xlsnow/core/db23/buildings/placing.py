"""Each part, checked and set down on plan at its level."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass

from xlsnow.core.db23.buildings.description import (
    PART_TYPES,
    SIDE_NAMES,
    SIDES,
    Conditions,
    Part,
    blaming_row,
    require_few_enough,
)
from xlsnow.core.db23.buildings.geometry import Box, Edge, snapped
from xlsnow.core.db23.design import DesignInputs
from xlsnow.core.db23.roofs.description import KINDS, Roof
from xlsnow.core.db23.roofs.laying_out import LONGEST, SHORTEST, lay_out
from xlsnow.core.db23.roofs.layout import Layout
from xlsnow.core.db23.roofs.surface import Facet, Surface, surface_of
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import out_of_range, require_between, require_flags, require_one_of, wrong_kind
from xlsnow.core.text import Text

_FARTHEST = 10_000_000  # room for survey coordinates


@dataclass(frozen=True, eq=False, slots=True)
class Placed:
    """`axis` is the span's. `surface` is in plan coordinates and true levels; `alone` runs from x = 0."""

    part: Part
    row: int
    name: str
    box: Box
    axis: int
    surface: Surface
    inputs: DesignInputs
    alone: Layout
    s0: float

    @property
    def roof(self) -> Roof:
        return self.inputs.roof

    @property
    def is_projection(self) -> bool:
        return self.part.roof.type == "projection"

    @property
    def title(self) -> Text:
        return self.part.roof.title

    @property
    def origin(self) -> float:
        """Where its span starts."""
        return self.box.on(self.axis)[0]

    @property
    def ridges(self) -> tuple[float, ...]:
        """Where its slope changes along the span: ridges, crowns, valleys and teeth."""
        return tuple(facet.end for facet in self.surface.facets[:-1])

    @property
    def parapet_top(self) -> float | None:
        roof = self.part.roof
        return self.part.height + roof.given("parapet") if roof.has_parapet else None

    def owns(self, edge: Edge) -> bool:
        """Whether the edge, looking outwards, lies on a side of its footprint."""
        return self.box.on(edge.axis)[edge.direction > 0] == edge.at

    def names_side(self, edge: Edge) -> bool:
        return SIDES[edge.axis, edge.direction] in self.part.sides

    def levels_at(self, edge: Edge) -> Surface:
        """Along an edge that looks away from it."""
        if edge.axis != self.axis:
            return self.surface
        level = self.surface.facet_beside(edge.at, -edge.direction).at(edge.at)
        return Surface([Facet(edge.start, edge.end, level, level, 0)])

    def lowest_at(self, edge: Edge) -> float:
        return self.levels_at(edge).extremes(*edge.extent)[0]

    def slope_at(self, edge: Edge) -> tuple[Facet, int]:
        """The slope that ends at an edge, and whether it rises from there (1), falls (−1) or neither (0)."""
        facet = self.surface.facet_beside(edge.at, -edge.direction)
        if edge.axis != self.axis or not self.owns(edge) or facet.first == facet.last:
            return facet, 0
        return facet, edge.direction if facet.first > facet.last else -edge.direction

    def rises_from(self, edge: Edge) -> bool:
        return self.slope_at(edge)[1] > 0


def named(roof: Placed) -> Text:
    return Text("“{name}”", '"{name}"', name=roof.name)


def blaming(part: Part, row: int, site: Conditions) -> AbstractContextManager[None]:
    return blaming_row(row, part.name, tuple(site.stated.keys() - part.own.stated.keys()))


def place(parts: Sequence[Part], site: Conditions) -> tuple[Placed, ...]:
    require_few_enough(len(parts))
    if not parts:
        raise WrongKindError(Text("表中至少应有一个屋面", "the building must have at least one part"))
    placed: dict[str, Placed] = {}
    next_x = 0.0
    for index, part in enumerate(parts, start=1):
        row = part.row or index
        with blaming(part, row, site):
            each = _placed(part, row, site, next_x)
            if each.name in placed:
                allowed = Text("与第 {row} 行重名", "is the name of row {row} too", row=placed[each.name].row)
                raise wrong_kind("name", each.name, allowed)
        placed[each.name], next_x = each, each.box.x2
    return tuple(placed.values())


def _placed(part: Part, row: int, site: Conditions, next_x: float) -> Placed:
    _require_sound(part)
    inputs = part.inputs(site)
    alone, axis = lay_out(inputs.roof), int(part.turned)
    x, y = snapped(next_x if part.x is None else part.x), snapped(part.y)
    across, deep = (part.length, alone.width) if axis else (alone.width, part.length)
    box = Box(x, snapped(x + across), y, snapped(y + deep))
    surface = surface_of(inputs.roof)
    if max(map(abs, surface.extremes(0, alone.width))) > LONGEST:
        label = "alpha2" if abs(surface.facets[0].last) <= LONGEST else "alpha"
        raise out_of_range(
            label, getattr(part.roof, label), Text("太陡，不是屋面", "is too steep for a roof")
        )
    surface = surface.moved(box.on(axis)[0], part.height)
    return Placed(
        part, row, part.name or str(row), box, axis, surface, inputs, alone, inputs.site.pressure().value
    )


def _require_sound(part: Part) -> None:
    roof = part.roof
    if roof.type not in PART_TYPES:
        allowed = Text(
            "建筑中的屋面应为 {all} 之一。高低屋面请把高跨、低跨各填一行；女儿墙请填“女儿墙顶高”；"
            "大跨的工况会自动列出；球形屋面请用屋面计算书",
            "a part is one of {names}. Enter a step as two parts and a parapet as `parapet`; long spans are "
            "found; a dome needs the roof sheet",
            all=tuple(KINDS[each].title for each in PART_TYPES),
            names=PART_TYPES,
        )
        raise wrong_kind("type", roof.type, allowed)
    require_flags(turned=part.turned)
    require_between("length", part.length, SHORTEST, LONGEST, " m")
    require_between("height", part.height, -LONGEST, LONGEST, " m")
    require_between("x", part.x or 0, -_FARTHEST, _FARTHEST, " m")
    require_between("y", part.y, -_FARTHEST, _FARTHEST, " m")
    if roof.has_parapet:
        require_between("parapet", roof.given("parapet"), 0, LONGEST, " m")
    for side in part.sides:
        require_one_of("sides", side, SIDE_NAMES)
    if part.sides and roof.parapet is None:
        allowed = Text("还需要填写 parapet（女儿墙顶高）", "needs the `parapet` that stands there")
        raise wrong_kind("sides", "".join(SIDE_NAMES[side] for side in part.sides), allowed)
