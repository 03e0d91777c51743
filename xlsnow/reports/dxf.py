"""A plan as a DXF file, in mm at full size."""

import io
from collections.abc import Iterator

from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment as Alignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from ezdxf.lldxf.const import BOUNDARY_PATH_OUTERMOST, BYLAYER
from ezdxf.units import MM

from xlsnow.core.interpolation import Point
from xlsnow.reports.drawings.drawing import TEXT_SIZE, Dimension, Drawing, Extent, Layer
from xlsnow.reports.wording import one_line

STYLE = "雪荷载"

_CAPITAL_HEIGHT = 0.72  # CAD sizes a font by its capitals, and a Chinese character fills the whole em
_RIM = 0.01  # mm on paper: an island must lie inside its hatch
_CHAIN_LINE = "雪荷载-点划线"
_LAYERS = {  # colour index, and line weight in 0.01 mm
    Layer.OUTLINE: (7, 50),
    Layer.RIDGE: (1, 18),
    Layer.DRIFT: (4, 13),
    Layer.DIMENSION: (3, 18),
    Layer.TEXT: (7, 25),
    Layer.GRID: (8, 18),
}


def drawing_of(plan: Drawing) -> bytes:
    document, scale = _document(plan.scale), plan.scale
    space = document.modelspace()

    def full_size(*points: Point) -> list[Point]:
        return [_full_size(point, scale) for point in points]

    for points, layer in plan.areas:
        hatch = space.add_hatch(dxfattribs={"layer": layer.value})
        if layer is Layer.DRIFT:
            hatch.set_pattern_fill("ANSI31", color=BYLAYER, scale=0.5 * scale)
        else:
            hatch.set_solid_fill(color=BYLAYER)
        hatch.paths.add_polyline_path(full_size(*points))
        for island in _under_labels(plan, Extent.around(points)) if layer is Layer.DRIFT else ():
            hatch.paths.add_polyline_path(full_size(*island), flags=BOUNDARY_PATH_OUTERMOST)
        space.add_lwpolyline(full_size(*points), close=True, dxfattribs={"layer": layer.value})
    for points, layer in plan.lines:
        space.add_lwpolyline(full_size(*points), dxfattribs={"layer": layer.value})
    for dimension in plan.dimensions:
        _add_dimension(space, dimension, scale)
    for label in plan.labels:
        text, at, is_upright, size, is_flush_left = label
        if is_flush_left:
            at = label.extent.left, at[1]
        space.add_text(
            _as_text(text),
            height=size * _CAPITAL_HEIGHT * scale,
            rotation=90 * is_upright,
            dxfattribs={"layer": Layer.TEXT.value, "style": STYLE},
        ).set_placement(
            _full_size(at, scale), align=Alignment.MIDDLE_LEFT if is_flush_left else Alignment.MIDDLE_CENTER
        )
    (left, bottom), (right, top) = full_size(plan.extent[:2], plan.extent[2:])
    space.reset_extents((left, bottom, 0), (right, top, 0))
    document.set_modelspace_vport(
        1.1 * max(top - bottom, (right - left) / 1.6), ((left + right) / 2, (bottom + top) / 2)
    )
    file = io.StringIO()
    document.write(file)
    return document.encode(file.getvalue())


def _under_labels(plan: Drawing, area: Extent) -> Iterator[list[Point]]:
    """Islands in its hatching, which in black and white would hide them."""
    for label in plan.labels_meeting(*area.corners):
        left, bottom = max(label.left, area.left + _RIM), max(label.bottom, area.bottom + _RIM)
        right, top = min(label.right, area.right - _RIM), min(label.top, area.top - _RIM)
        if left < right and bottom < top:
            yield [(left, bottom), (right, bottom), (right, top), (left, top)]


def _full_size(point: Point, scale: float) -> Point:
    return round(point[0] * scale, 3), round(point[1] * scale, 3)


def _document(scale: float) -> Document:
    document = new("R2010", units=MM)
    document.header["$LTSCALE"], document.header["$DWGCODEPAGE"] = scale, "ANSI_936"
    document.styles.add(STYLE, font="simsun.ttc").set_extended_font_data("SimSun")
    document.linetypes.add(_CHAIN_LINE, [10.0, 7.0, -1.5, 0.0, -1.5])
    for layer, (colour, weight) in _LAYERS.items():
        linetype = _CHAIN_LINE if layer is Layer.RIDGE else "Continuous"
        document.layers.add(layer.value, color=colour, lineweight=weight, linetype=linetype)
    sizes = {"dimtxt": TEXT_SIZE * _CAPITAL_HEIGHT, "dimtsz": 0.7, "dimexe": 1, "dimexo": 0, "dimgap": 0.7}
    manner = {"dimscale": scale, "dimdec": 0, "dimlfac": 1, "dimtad": 1, "dimtxsty": STYLE, "dimtmove": 2}
    document.dimstyles.add(STYLE, dxfattribs=sizes | manner | {"dimtih": 0, "dimtoh": 0, "dimtofl": 1})
    return document


def _add_dimension(space: Modelspace, dimension: Dimension, scale: float) -> None:
    """It measures itself, so it follows if the plan is stretched."""
    start, end, label = _full_size(dimension.start, scale), _full_size(dimension.end, scale), dimension.label
    added = space.add_linear_dim(
        start,
        start,
        end,
        angle=90 * (start[0] == end[0]),
        text="<>" if label else " ",
        dimstyle=STYLE,
        dxfattribs={"layer": Layer.DIMENSION.value},
    )
    if label:
        added.update({"dimtad": 0})
        added.set_location(_full_size(label.at, scale))
    added.render()


def _as_text(text: str) -> str:
    """CAD reads %%, \\U+ and ^ as codes, and 宋体 has ㎡ but no ²."""
    line = one_line(text).replace("m²", "㎡")
    return line.replace("%", "%%%").replace("\\", "＼").replace("^", "^ ")
