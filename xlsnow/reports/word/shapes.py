"""A drawing as a group of Word's own shapes, which stay sharp and can be edited."""

from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

from xlsnow.core.interpolation import Point
from xlsnow.reports.drawings.drawing import Drawing, Extent, Label, Layer
from xlsnow.reports.wording import printable

_GROUP = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup"
_NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    f'xmlns:wpg="{_GROUP}" xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"'
)
_EMU_A_MM, _HALF_POINTS_A_MM = 36_000, 72 * 2 / 25.4
_SLACK = 2  # mm, so that a wider font does not wrap a label
_PENS = {  # width in mm, colour and dashes
    Layer.OUTLINE: (0.4, "000000", "solid"),
    Layer.RIDGE: (0.2, "000000", "dashDot"),
    Layer.LOAD: (0.2, "1F3A5F", "solid"),
    Layer.DRIFT: (0.15, "2B6CB0", "solid"),
    Layer.DIMENSION: (0.13, "404040", "solid"),
    Layer.TEXT: (0.13, "000000", "solid"),
    Layer.GRID: (0.1, "BFBFBF", "solid"),
}
_NO_PEN = "<a:ln><a:noFill/></a:ln>"
_FILLS = {
    Layer.LOAD: '<a:solidFill><a:srgbClr val="DCE6F2"/></a:solidFill>',
    Layer.DRIFT: '<a:solidFill><a:srgbClr val="7FA8D9"><a:alpha val="35000"/></a:srgbClr></a:solidFill>',
    Layer.TEXT: '<a:solidFill><a:srgbClr val="000000"/></a:solidFill>',
}


def inline(drawing: Drawing, number: int, description: str, label_style: str) -> str:
    """`number` is the drawing's own within the document."""
    left, bottom, right, top = drawing.extent
    frame = Extent(left - _SLACK, bottom - _SLACK, right + _SLACK, top + _SLACK)
    size = _size(frame)
    labels = "".join(_text_box(label, frame, label_style) for label in drawing.all_labels)
    return (
        f'<w:drawing {_NAMESPACES}><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
        f'<wp:docPr id="{number}" name="图 {number}" descr={quoteattr(printable(description))}/>'
        f'<a:graphic><a:graphicData uri="{_GROUP}"><wpg:wgp><wpg:cNvGrpSpPr/><wpg:grpSpPr><a:xfrm>'
        f'<a:off x="0" y="0"/><a:ext {size}/><a:chOff x="0" y="0"/><a:chExt {size}/></a:xfrm></wpg:grpSpPr>'
        f"{''.join(_figures(drawing, frame))}{labels}"
        "</wpg:wgp></a:graphicData></a:graphic></wp:inline></w:drawing>"
    )


def _figures(drawing: Drawing, frame: Extent) -> Iterator[str]:
    yield _shape(frame, "", "<a:noFill/>", _NO_PEN)  # the group keeps its margins
    for points, layer in drawing.areas:
        yield _outlined([points], layer, frame, _FILLS[layer])
    for layer in reversed(Layer):
        lines = [points for points, its_layer in drawing.lines if its_layer is layer]
        if layer is Layer.DIMENSION:
            lines += [stroke for each in drawing.dimensions for stroke in each.strokes()]
        yield _outlined(lines, layer, frame) if lines else ""


def _outlined(lines: Sequence[Sequence[Point]], layer: Layer, frame: Extent, fill: str = "") -> str:
    def point(x: float, y: float) -> str:
        return f'<a:pt x="{_emu(x - frame.left)}" y="{_emu(frame.top - y)}"/>'

    path = "".join(
        f"<a:moveTo>{point(*first)}</a:moveTo>"
        + "".join(f"<a:lnTo>{point(*each)}</a:lnTo>" for each in rest)
        + "<a:close/>" * bool(fill)
        for first, *rest in lines
    )
    size = f'w="{_emu(frame.right - frame.left)}" h="{_emu(frame.top - frame.bottom)}"'
    geometry = (
        '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/><a:pathLst>'
        f'<a:path {size} fill="{"norm" if fill else "none"}">{path}</a:path></a:pathLst></a:custGeom>'
    )
    width, colour, dashes = _PENS[layer]
    pen = (
        f'<a:ln w="{_emu(width)}"><a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>'
        f'<a:prstDash val="{dashes}"/></a:ln>'
    )
    return _shape(frame, geometry, fill or "<a:noFill/>", pen)


def _shape(frame: Extent, geometry: str, fill: str, pen: str) -> str:
    return f"<wps:wsp><wps:cNvSpPr/>{_properties(frame, frame, geometry, fill + pen)}<wps:bodyPr/></wps:wsp>"


def _properties(box: Extent, frame: Extent, geometry: str, paint: str) -> str:
    place = f'<a:off x="{_emu(box.left - frame.left)}" y="{_emu(frame.top - box.top)}"/><a:ext {_size(box)}/>'
    geometry = geometry or '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
    return f"<wps:spPr><a:xfrm>{place}</a:xfrm>{geometry}{paint}</wps:spPr>"


def _text_box(label: Label, frame: Extent, style: str) -> str:
    left, bottom, right, top = label.extent
    box = Extent(left - _SLACK, bottom - 0.5, right + _SLACK, top + 0.5)
    paragraph = (
        f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr><w:r><w:rPr>'
        f'<w:sz w:val="{round(label.size * _HALF_POINTS_A_MM)}"/></w:rPr>'
        f'<w:t xml:space="preserve">{escape(printable(label.text))}</w:t></w:r></w:p>'
    )
    return (
        f'<wps:wsp><wps:cNvSpPr txBox="1"/>{_properties(box, frame, "", "<a:noFill/>" + _NO_PEN)}'
        f"<wps:txbx><w:txbxContent>{paragraph}</w:txbxContent></wps:txbx>"
        '<wps:bodyPr wrap="square" '
        'lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"><a:noAutofit/></wps:bodyPr></wps:wsp>'
    )


def _size(box: Extent) -> str:
    return f'cx="{_emu(box.right - box.left)}" cy="{_emu(box.top - box.bottom)}"'


def _emu(length: float) -> int:
    return round(length * _EMU_A_MM)
