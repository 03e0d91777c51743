"""A roof as the designer describes it, and which dimensions each type reads."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from xlsnow.core.db23.coefficients import table_2
from xlsnow.core.db23.drifts import PROJECTION, UpperRoof
from xlsnow.core.errors import WrongKindError
from xlsnow.core.limits import require_flags, require_one_of
from xlsnow.core.result import Clause, Result
from xlsnow.core.text import Text

RoofType = Literal[
    "mono",
    "gable",
    "arch",
    "skylight",
    "baffle",
    "sawtooth",
    "multispan",
    "step",
    "parapet",
    "dome",
    "long",
    "projection",
    "flat",
]
Need = Literal["必填", "二选一", "可选", "不用"]

MOST_SPANS = 1000


class Kind(NamedTuple):
    """`item` is that of table 2. Of the dimensions in `either`, exactly one is needed."""

    item: int | None
    title: Text
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    either: tuple[str, ...] = ()

    @property
    def clause(self) -> Clause:
        return table_2(self.item) if self.item else PROJECTION


_PITCH = ("alpha", "f")
KINDS: dict[RoofType, Kind] = {
    "mono": Kind(1, Text("单跨单坡屋面", "mono-pitched roof"), ("l", "alpha"), ("reversed", "parapet")),
    "gable": Kind(2, Text("单跨双坡屋面", "gable roof"), ("l", "alpha"), ("ridge", "alpha2", "parapet")),
    "arch": Kind(3, Text("拱形屋面", "arched roof"), ("l", "f"), ("parapet",)),
    "skylight": Kind(
        4, Text("带天窗的坡屋面", "roof with a skylight"), ("l", "skylight"), ("alpha", "parapet")
    ),
    "baffle": Kind(
        5,
        Text("带天窗有挡风板的坡屋面", "roof with a skylight and baffles"),
        ("l", "skylight", "gap"),
        ("alpha", "parapet"),
    ),
    "sawtooth": Kind(
        6, Text("锯齿形屋面", "sawtooth roof"), ("l", "spans", "alpha"), ("reversed", "parapet")
    ),
    "multispan": Kind(7, Text("双跨双坡或拱形屋面", "multi-span roof"), ("l", "spans"), ("parapet",), _PITCH),
    "step": Kind(8, Text("高低屋面", "stepped roof"), ("h", "b1", "b2"), ("upper",)),
    "parapet": Kind(9, Text("有女儿墙的屋面", "roof with parapets"), ("l", "h", "s0"), _PITCH),
    "dome": Kind(10, Text("球形屋面", "dome"), ("l", "f")),
    "long": Kind(11, Text("大跨屋面", "long-span roof"), ("l",), (*_PITCH, "parapet")),
    "projection": Kind(None, Text("屋面凸起物", "roof with a projection"), ("h", "s0", "b1", "b2")),
    "flat": Kind(1, Text("平屋面", "flat roof"), ("l",), ("parapet",)),
}
MEANINGS = {
    "l": Text("跨度", "the span"),
    "alpha": Text("坡度", "the slope"),
    "f": Text("矢高", "the rise"),
    "skylight": Text("天窗宽度", "the skylight's width"),
    "gap": Text("挡风板到天窗的距离", "the distance from baffle to skylight"),
    "spans": Text("跨数", "the number of spans"),
    "h": Text("高差或高度", "the height"),
    "b1": Text("高跨（左侧）宽度", "the width of the upper or left roof"),
    "b2": Text("低跨（右侧）宽度", "the width of the lower or right roof"),
    "upper": Text("高跨的屋面形式", "the upper roof's shape"),
    "s0": Text("基本雪压", "the basic pressure"),
    "ridge": Text("屋脊距左檐", "the ridge's distance from the left eave"),
    "alpha2": Text("右坡坡度", "the right slope"),
    "reversed": Text("左高右低", "whether it falls to the right"),
    "parapet": Text("女儿墙顶高", "the parapet's top above the eave"),
}
DIMENSIONS = tuple(label for label in MEANINGS if label != "s0")
_UPPER_READS: dict[UpperRoof | None, tuple[str, ...]] = {
    "mono": ("alpha",),
    "gable": ("alpha",),
    "arch": ("f",),
}


@dataclass(frozen=True, slots=True)
class Roof:
    """Lengths in m, `alpha` in degrees, `s0` in kN/m². A type passes over what it does not use.

    `widths` lists the spans of a `multispan`, in place of `l` and `spans`. A `portal` of None is not stated.
    """

    type: RoofType
    l: float | None = None
    alpha: float | None = None
    f: float | None = None
    skylight: float | None = None
    gap: float | None = None
    spans: float | None = None
    h: float | None = None
    b1: float | None = None
    b2: float | None = None
    upper: UpperRoof | None = None
    s0: float | None = None
    ridge: float | None = None
    alpha2: float | None = None
    widths: tuple[float, ...] | None = None
    reversed: bool = False
    parapet: float | None = None
    guards: bool = False
    portal: bool | None = None

    def __post_init__(self) -> None:
        if self.widths is not None:
            object.__setattr__(self, "widths", tuple(self.widths))  # layouts are cached by the roof

    @property
    def kind(self) -> Kind:
        require_one_of("type", self.type, KINDS)
        return KINDS[self.type]

    @property
    def title(self) -> Text:
        if self.type != "multispan":
            return self.kind.title
        count = "双跨" if len(self.span_widths) == 2 else "多跨"
        return Text(f"{count}{'拱形' if self.is_arched else '双坡'}屋面", self.kind.title.en)

    @property
    def is_arched(self) -> bool:
        return self.f is not None and self.need("f") != "不用"

    @property
    def has_parapet(self) -> bool:
        return self.parapet is not None and "parapet" in self.kind.optional

    @property
    def has_eaves(self) -> bool:
        """Whether ice can hang from it (8.2)."""
        return self.type != "parapet" and not (self.has_parapet and self.parapet)

    @property
    def listed_widths(self) -> tuple[float, ...] | None:
        return self.widths if self.type == "multispan" else None

    @property
    def span_widths(self) -> tuple[float, ...]:
        """Of a type that has `l`."""
        count = int(self.given("spans")) if self.need("spans") == "必填" else 1
        return self.listed_widths or (self.given("l"),) * count

    @property
    def unused(self) -> tuple[str, ...]:
        """The dimensions that are given, and that this type passes over."""
        given = (label for label in DIMENSIONS if getattr(self, label) is not None)
        return tuple(
            label for label in given if getattr(self, label) is not False and self.need(label) == "不用"
        )

    def need(self, label: str) -> Need:
        kind = self.kind
        if label == "spans" and self.listed_widths is not None:
            return "可选"
        if label == "s0" and self.has_parapet:
            return "必填"
        if label in kind.required or (self.type == "step" and label in _UPPER_READS.get(self.upper, ())):
            return "必填"
        return "二选一" if label in kind.either else "可选" if label in kind.optional else "不用"

    def given(self, label: str) -> float:
        value: float | None = getattr(self, label)
        if value is None:
            raise self.lacks(label)
        return float(value)

    def lacks(self, *labels: str) -> WrongKindError:
        wanted = tuple(Text("{a}（{b}）", "{a} ({b})", a=label, b=MEANINGS[label]) for label in labels)
        return WrongKindError(
            Text(
                "{roof}还需要填写 {wanted}",
                "a {roof} also needs {wanted}",
                roof=self.kind.title,
                wanted=wanted,
            )
        )

    def require_complete(self) -> None:
        require_flags(reversed=self.reversed, guards=self.guards, portal=self.portal or False)
        absent = (label for label in MEANINGS if getattr(self, label) is None)
        if missing := [
            label
            for label in absent
            if self.need(label) == "必填" and not (label == "l" and self.listed_widths)
        ]:
            raise self.lacks(*missing)


def roof_needs(roof: Roof, label: str) -> Result[Need]:
    """必填 (required), 二选一 (one of two), 可选 (optional) or 不用 (passed over), by the type alone.

    >>> roof_needs(Roof("step", upper="arch"), "f").value
    '必填'
    """
    require_one_of("label", label, MEANINGS)
    return Result(label, roof.need(label), "", roof.kind.clause, roof.kind.title)


def roof_unused(roof: Roof) -> Result[str]:
    """The dimensions that are given and that the type passes over, by their Chinese names.

    >>> roof_unused(Roof("gable", l=24, alpha=5, h=1.5)).value
    '高差或高度'
    """
    names = "、".join(MEANINGS[label].zh for label in roof.unused)
    return Result(Text("用不到的尺寸", "Unused dimensions"), names, "", roof.kind.clause, roof.kind.title)
