"""A building as the designer describes it: a row for each part, and what holds for them all."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from xlsnow.core.db23.design import DesignInputs
from xlsnow.core.db23.loads import Exposure
from xlsnow.core.db23.pressures import Site
from xlsnow.core.db23.roofs.description import MEANINGS, Roof, RoofType
from xlsnow.core.errors import OutOfRangeError, SnowError, WrongKindError
from xlsnow.core.text import Text

Side = Literal["left", "right", "front", "back"]

MOST_PARTS = 500
PART_TYPES: tuple[RoofType, ...] = (
    "flat",
    "mono",
    "gable",
    "arch",
    "skylight",
    "baffle",
    "sawtooth",
    "multispan",
    "projection",
)
# By the axis that each is square to, and the way that it faces.
SIDES: dict[tuple[int, int], Side] = {(0, -1): "left", (0, 1): "right", (1, -1): "front", (1, 1): "back"}
SIDE_NAMES: dict[Side, str] = {"left": "左", "right": "右", "front": "前", "back": "后"}
COLUMN_NAMES = {
    **{label: meaning.zh for label, meaning in MEANINGS.items()},
    "name": "名称",
    "type": "屋面类别",
    "length": "长度",
    "height": "标高",
    "turned": "转向",
    "sides": "女儿墙位置",
    "dead": "恒荷载",
    "live": "活荷载",
}


@dataclass(frozen=True, slots=True)
class Conditions:
    """All that `DesignInputs` takes but a roof's shape. None is not stated."""

    city: str | None = None
    dead: float | None = None
    s0: float | None = None
    s10: float | None = None
    s100: float | None = None
    life: float | None = None
    steel: bool | None = None
    mountain: bool | None = None
    exposure: Exposure | None = None
    cold: bool | None = None
    cold_factor: float | None = None
    important: bool | None = None
    clearing: bool | None = None
    live: float | None = None
    gamma0: float | None = None
    accessible: bool | None = None
    guards: bool | None = None
    portal: bool | None = None

    @property
    def stated(self) -> dict[str, Any]:
        return {label: value for label in CONDITIONS if (value := getattr(self, label)) is not None}


CONDITIONS = tuple(field.name for field in fields(Conditions))


@dataclass(frozen=True, slots=True)
class Part:
    """One roof, in m. A projection is a `Roof("projection", l)` with its top at `height`.

    (`x`, `y`) is the corner nearest the origin; with no `x`, it adjoins the part before it. The span runs
    along x, or along y if it is `turned`. `height` is the level of the left eave, or the low one of a
    reversed roof. `sides` have the roof's parapet; with none, every free edge and the top of every step has.
    `own` overrides the site's conditions. `row` is its place in the table, if rows were passed over.
    """

    roof: Roof
    length: float
    height: float
    name: str = ""
    x: float | None = None
    y: float = 0
    turned: bool = False
    sides: tuple[Side, ...] = ()
    own: Conditions = Conditions()
    row: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "sides", tuple(self.sides))  # buildings are cached by their parts

    def inputs(self, site: Conditions) -> DesignInputs:
        """For the roof alone, without its parapet; a projection's top is a flat roof."""
        on_roof: dict[str, Any] = {"guards": self.roof.guards or None, "portal": self.roof.portal}
        stated = site.stated | {k: v for k, v in on_roof.items() if v is not None} | self.own.stated
        if "dead" not in stated:
            raise WrongKindError(
                Text(
                    "还需要填写 dead（恒荷载）：填在这一行，或填在各屋面共用的条件中",
                    "dead is needed, in this row or in the site",
                )
            )
        roof = replace(
            self.roof,
            type="flat" if self.roof.type == "projection" else self.roof.type,
            parapet=None,
            guards=stated.pop("guards", False),
            portal=stated.pop("portal", None),
        )
        place = Site(*(stated.pop(label, None) for label in ("city", "s0", "s10", "s100")))
        return DesignInputs(roof, place, important=stated.pop("important", None), **stated)


def require_few_enough(parts: int) -> None:
    if parts > MOST_PARTS:
        raise OutOfRangeError(
            Text(
                "屋面有 {n} 行，最多 {most} 行；互不相连的建筑请分开计算",
                "{n} parts are more than the limit of {most}; enter separate buildings apart",
                n=parts,
                most=MOST_PARTS,
            )
        )


def in_row(row: int, name: str, message: Text) -> Text:
    """The message with its row in front, and the column of the label that it refuses."""
    where = Text("第 {row} 行", "row {row}", row=row)
    if name and name != str(row):
        where = Text("{where}（{name}）", "{where} ({name})", where=where, name=name)
    if column := COLUMN_NAMES.get(refused_label(message)):
        where = Text("{where}“{column}”列", "{where}", where=where, column=column)
    return type(message)("{where}：{message}", "{where}: {message}", where=where, message=message)


def refused_label(message: Text) -> str:
    return str(dict(message.values).get("name", ""))


@contextmanager
def blaming_row(row: int, name: str, spared: tuple[str, ...] = ()) -> Iterator[None]:
    """A refusal names the row, unless it is of one of the `spared` labels."""
    try:
        yield
    except SnowError as error:
        if refused_label(error.message) in spared:
            raise
        raise type(error)(in_row(row, name, error.message)) from None
