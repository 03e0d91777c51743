"""What each dimension means: a typical roof of the type, with its dimension lines. Lengths are in m."""

from dataclasses import replace
from typing import NamedTuple

from xlsnow.core.canvas import Canvas, Label
from xlsnow.core.db23.roofs.description import Roof, RoofType
from xlsnow.core.db23.roofs.laying_out import lay_out
from xlsnow.core.interpolation import Point
from xlsnow.core.result import Result, Table
from xlsnow.core.text import Text

SKETCH = Canvas(lines=(48, 6, 6, 6, 6), labels=5)

_WIDTH, _MARGIN, _GROUND, _LOWEST, _HIGHEST = 24, 3.5, -1.6, -8, 13
_TICK = 0.45
_BELOW = -3.0


class _Dimension(NamedTuple):
    text: str
    start: Point
    end: Point

    @property
    def is_upright(self) -> bool:
        return self.start[0] == self.end[0]

    def line(self) -> list[Point]:
        dx, dz = (_TICK, 0.0) if self.is_upright else (0.0, _TICK)
        (x1, z1), (x2, z2) = self.start, self.end
        return [
            (x1 - dx, z1 - dz),
            (x1 + dx, z1 + dz),
            (x1, z1),
            (x2, z2),
            (x2 - dx, z2 - dz),
            (x2 + dx, z2 + dz),
        ]

    def label(self) -> Label:
        x, z = ((a + b) / 2 for a, b in zip(self.start, self.end, strict=True))
        if self.is_upright:
            return x + (-1 if x < 0 else 1) * (0.8 + 0.42 * len(self.text)), z, self.text
        return x, z + (-1.3 if z < 0 else 1.3), self.text


def _across(text: str, start: float, end: float, z: float = _BELOW) -> _Dimension:
    return _Dimension(text, (start, z), (end, z))


def _up(text: str, x: float, bottom: float, top: float) -> _Dimension:
    return _Dimension(text, (x, bottom), (x, top))


_SPAN = _across("l", 0, _WIDTH)
_SKYLIGHT = _across("skylight", 9, 15, 7)
_ALPHA = (6.5, 0.0, "alpha")
_SIDES = (_across("b1", 0, 14), _across("b2", 14, _WIDTH))
_TYPICAL: dict[RoofType, tuple[Roof, tuple[_Dimension, ...], tuple[Label, ...]]] = {
    "mono": (Roof("mono", _WIDTH, 15), (_SPAN,), (_ALPHA,)),
    "gable": (Roof("gable", _WIDTH, 20), (_SPAN,), (_ALPHA,)),
    "arch": (Roof("arch", _WIDTH, f=6), (_SPAN, _up("f", 12, 0, 6)), ()),
    "skylight": (Roof("skylight", _WIDTH, 15, skylight=6), (_SPAN, _SKYLIGHT), (_ALPHA,)),
    "baffle": (
        Roof("baffle", _WIDTH, 15, skylight=6, gap=3.5),
        (_SPAN, _SKYLIGHT, _across("gap", 5.5, 9, 7)),
        (_ALPHA, (3, 3.6, "挡风板")),
    ),
    "sawtooth": (
        Roof("sawtooth", 8, 25, spans=3),
        (_across("l", 0, 8),),
        ((4.2, -0.7, "alpha"), (12, 6.5, "spans 跨")),
    ),
    "multispan": (
        Roof("multispan", 12, 30, spans=2),
        (_across("l", 0, 12),),
        (
            _ALPHA,
            (12, 6.5, "spans 跨"),
        ),
    ),
    "step": (Roof("step", h=4, b1=14, b2=10), (*_SIDES, _up("h", 15.5, 0, 4)), ((7, 0.5, "upper"),)),
    "parapet": (
        Roof("parapet", _WIDTH, 12, h=3, s0=1),
        (_SPAN, _up("h", -1.2, 0, 3)),
        ((7, 0, "alpha"),),
    ),
    "dome": (Roof("dome", _WIDTH, f=7), (_across("l", 0, _WIDTH), _up("f", 12, 0, 7)), ()),
    "long": (Roof("gable", _WIDTH, 12), (_across("l>100", 0, _WIDTH),), ((7, 0, "alpha"),)),
    "projection": (Roof("projection", h=4, b1=14, b2=10, s0=1), (*_SIDES, _up("h", 15.5, 0, 4)), ()),
    "flat": (Roof("flat", _WIDTH), (_SPAN,), ()),
}


def roof_sketch(roof: Roof) -> Result[Table]:
    """Points and labels for a chart of what the dimensions mean. Of the sizes, only whether f is given.

    >>> [row[3] for row in roof_sketch(Roof("arch")).value.rows if row[3]]
    ['l', 'f']
    """
    title = roof.kind.title
    typical, dimensions, words = _TYPICAL[roof.type]
    if roof.type == "step" and roof.upper == "arch":
        typical, dimensions = replace(typical, upper="arch", f=3.5), (*dimensions, _up("f", 7, 4, 7.5))
    elif roof.type == "step" and roof.upper in ("mono", "gable"):
        typical, words = replace(typical, upper=roof.upper, alpha=20), (*words, (4.3, 3.6, "alpha"))
    elif roof.f is not None and roof.alpha is None and roof.need("f") in ("可选", "二选一"):
        span = typical.given("l")
        typical = replace(typical, type="arch" if roof.type == "long" else roof.type, alpha=None, f=4)
        dimensions, words = (*dimensions, _up("f", span / 2, 0, 4)), words[1:]
    outline = lay_out(typical).outline
    lines = [[(0, _GROUND), *outline, (_WIDTH, _GROUND)], *(each.line() for each in dimensions)]
    labels = [*(each.label() for each in dimensions), *words]
    table = SKETCH.table(
        [[_on_canvas(*point) for point in line] for line in lines],
        [(*_on_canvas(x, z), text) for x, z, text in labels],
    )
    return Result(Text("尺寸示意图", "Sketch"), table, "", roof.kind.clause, title)


def _on_canvas(x: float, z: float) -> Point:
    return (x + _MARGIN) / (_WIDTH + 2 * _MARGIN), (z - _LOWEST) / (_HIGHEST - _LOWEST)
