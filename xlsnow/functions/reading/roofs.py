"""Roofs, the inputs of a design, and purlin positions."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

from xlsnow.cells import Grid
from xlsnow.core.db23.design import DesignInputs
from xlsnow.core.db23.pressures import Site
from xlsnow.core.db23.roofs.cases import CASE_TITLES
from xlsnow.core.db23.roofs.description import DIMENSIONS, KINDS, MEANINGS, MOST_SPANS, Roof, RoofType
from xlsnow.core.errors import SnowError
from xlsnow.core.limits import refusal, require_whole
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.reading.base import RangeReader
from xlsnow.functions.reading.blocks import CHECKER, Block, Entries, Field, is_text, pairs
from xlsnow.functions.reading.keywords import YES_NO, Keyword
from xlsnow.functions.reading.names import PERSON, PLACE
from xlsnow.functions.reading.numbers import (
    EXACT_SLOPE,
    FACTOR,
    HEIGHT,
    LENGTH,
    LOAD_OR_NONE,
    NUMBER,
    POSITION,
    PRESSURE,
    SLOPE,
    YEARS,
    listed_numbers,
)
from xlsnow.functions.reading.typed_text import half_width

Positions = list[list[float | None]]

_OTHER_TYPE_NAMES: dict[RoofType, tuple[str, ...]] = {
    "mono": ("单坡",),
    "gable": ("双坡",),
    "arch": ("拱",),
    "skylight": ("天窗", "带天窗"),
    "baffle": ("挡风板", "带挡风板"),
    "sawtooth": ("多跨单坡屋面（锯齿形屋面）", "多跨单坡", "锯齿"),
    "multispan": ("多跨", "双跨", "多跨双坡", "双跨双坡", "多跨双坡或拱形", "多跨拱形", "双跨拱形"),
    "step": ("高低跨",),
    "parapet": ("有女儿墙及其他突出物的屋面", "女儿墙"),
    "dome": ("球面", "穹顶"),
    "long": ("大跨屋面（大于100m）", "大跨度"),
    "projection": ("凸起物", "8.1"),
    "flat": ("雨篷", "雨棚", "平屋顶"),
}
ROOF_TYPE = Keyword[RoofType](
    {
        name: (
            kind.title.zh,
            *_OTHER_TYPE_NAMES[name],
            *([str(kind.item)] if kind.item and name != "flat" else []),
        )
        for name, kind in KINDS.items()
    }
)
UPPER = Keyword(
    {
        "flat": ("平屋面", "平屋顶"),
        "mono": ("单坡", "单跨单坡"),
        "gable": ("双坡", "单跨双坡", "双坡或拱形"),
        "arch": ("拱形", "拱"),
    }
)
EXPOSURE = Keyword(
    {
        "sheltered": ("避风", "有遮挡", "遮挡"),
        "normal": ("一般", "正常"),
        "open": ("无遮挡", "空旷", "开阔"),
    }
)
_OTHER_CASE_NAMES = {
    "uniform": ("均匀", "均匀分布的情况"),
    "uneven1": ("不均匀1", "不均匀分布", "不均匀分布的情况", "不均匀分布的情况1"),
    "uneven2": ("不均匀2", "不均匀分布的情况2"),
}
CASE = Keyword(
    {name: (title, *_OTHER_CASE_NAMES.get(name, ())) for name, title in CASE_TITLES.items()},
    summary=Text(
        "如 均匀分布（uniform）、不均匀分布1（uneven1），见 SNOW_ROOF_CASES",
        "such as uniform or uneven1; SNOW_ROOF_CASES lists them",
    ),
)

# One set of labels, so that the same block serves SNOW_DESIGN and the roof's own functions.
FIELDS = {
    "type": Field(ROOF_TYPE, ("屋面类别", "类别", "类型", "屋面类型", "屋面形式")),
    "l": Field(LENGTH, ("跨度",)),
    "alpha": Field(SLOPE, ("坡度", "α", "屋面坡度", "坡角")),
    "f": Field(HEIGHT, ("矢高",)),
    "skylight": Field(LENGTH, ("天窗宽度", "天窗")),
    "gap": Field(LENGTH, ("挡风板到天窗的距离", "挡风板间距", "挡风板距离")),
    "spans": Field(NUMBER, ("跨数",)),
    "h": Field(HEIGHT, ("高差或高度", "高差", "高度", "女儿墙高度", "凸起物高度")),
    "b1": Field(LENGTH, ("高跨（左侧）宽度", "高跨宽度", "左侧宽度")),
    "b2": Field(LENGTH, ("低跨（右侧）宽度", "低跨宽度", "右侧宽度")),
    "upper": Field(UPPER, ("高跨的屋面形式", "高跨形式", "高跨")),
    "ridge": Field(LENGTH, ("屋脊距左檐", "屋脊位置", "屋脊")),
    "alpha2": Field(SLOPE, ("右坡坡度", "α2", "右坡")),
    "reversed": Field(YES_NO, ("左高右低", "反向")),
    "parapet": Field(HEIGHT, ("女儿墙顶高", "女儿墙", "女儿墙高")),
    "guards": Field(YES_NO, ("有挡雪装置", "挡雪装置", "挡雪")),
    "portal": Field(YES_NO, ("门式刚架", "门刚")),
    "city": Field(PLACE, ("地点", "城市", "城市名")),
    "s0": Field(PRESSURE, ("基本雪压", "50年雪压")),
    "s10": Field(PRESSURE, ("10 年雪压",)),
    "s100": Field(PRESSURE, ("100 年雪压",)),
    "mountain": Field(YES_NO, ("山区",)),
    "exposure": Field(EXPOSURE, ("周边环境", "环境")),
    "cold": Field(YES_NO, ("低温粗糙屋面", "低温")),
    "cold_factor": Field(FACTOR, ("低温粗糙屋面的系数", "低温系数")),
    "dead": Field(PRESSURE, ("恒荷载", "恒载", "屋面恒荷载", "恒荷载标准值")),
    "live": Field(LOAD_OR_NONE, ("活荷载", "活载", "屋面活荷载")),
    "life": Field(YEARS, ("设计工作年限", "工作年限", "设计使用年限")),
    "steel": Field(YES_NO, ("钢结构屋面",)),
    "important": Field(YES_NO, ("重要的大跨度结构", "重要结构", "重要")),
    "clearing": Field(YES_NO, ("有清雪要求", "清雪", "清雪要求")),
    "gamma0": Field(FACTOR, ("结构重要性系数", "重要性系数", "γ0")),
    "accessible": Field(YES_NO, ("上人屋面",)),
    CHECKER: Field(PERSON, ("附图核对人",)),
}
_SITE_LABELS = ("city", "s0", "s10", "s100")
_FEATURES = ("guards", "portal")
_OPTIONS = [
    label for label in FIELDS if label not in ("type", "dead", CHECKER, *MEANINGS, *_SITE_LABELS, *_FEATURES)
]
_PLUS, _TIMES = re.compile(r"(?<![0-9.][eE])\+"), re.compile("[×xX*]")


def _shape(entries: Entries) -> Roof:
    roof = Roof(entries.required("type"))
    return replace(roof, upper=entries.get("upper")) if roof.type == "step" else roof


def read_dimensions(entries: Entries, shape: Roof) -> Roof:
    """Those that the shape uses."""
    # With no `upper`, a step's alpha or f is kept, for the core to refuse.
    stray = ("alpha", "f") if shape.type == "step" and shape.upper is None else ()
    labels = [
        label for label in DIMENSIONS if label in entries and (shape.need(label) != "不用" or label in stray)
    ]
    if shape.type == "multispan":
        shape = replace(shape, alpha=entries.get("alpha", EXACT_SLOPE), widths=_widths(entries))
        labels = [label for label in labels if label != "alpha" and not (label == "l" and shape.widths)]
    return replace(shape, **entries.given(*labels))


def doubt_unused(entries: Entries, shape: Roof) -> None:
    for label in _marked(entries, shape).unused:
        unused = Text(
            "{roof}用不到{meaning}，未计入",
            "a {roof} does not use it",
            roof=shape.kind.title,
            meaning=MEANINGS[label],
        )
        if label == "h" and shape.need("parapet") != "不用":
            unused = Text(
                "{a}；女儿墙请填 parapet（女儿墙顶高）", "{a}; for a parapet, give `parapet`", a=unused
            )
        entries.notes.append(Doubt.of(refusal(label, entries.as_typed(label), unused)))


def _widths(entries: Entries) -> tuple[float, ...] | None:
    """Spans such as 24+30+24 or 3×24, if that is what `l` holds."""
    typed = entries.as_typed("l")
    text = half_width(typed).removeprefix("+") if isinstance(typed, str) else ""
    if not (_PLUS.search(text) or _TIMES.search(text)):
        return None
    widths: list[float] = []
    for term in _PLUS.split(text):
        *times, width = _TIMES.split(term, maxsplit=1)
        count, span = NUMBER.read("l", times[0], []) if times else 1, LENGTH.read("l", width, entries.notes)
        require_whole("spans", count, 1, MOST_SPANS)
        widths += [span] * int(count)
        require_whole("spans", len(widths), 1, MOST_SPANS)
        if times and count > span:
            reading = Text(
                "读作 {n} 跨，每跨 {x} m；跨数应写在前面",
                "read as {n} spans of {x} m; the count goes first",
                n=count,
                x=span,
            )
            entries.notes.append(Doubt.of(refusal("l", typed, reading)))
    return tuple(widths)


def _marked(entries: Entries, shape: Roof) -> Roof:
    """With a stand-in for each dimension that is given: this must work while they are still wrong."""
    given: dict[str, Any] = {
        label: 0 for label in DIMENSIONS if label in entries and getattr(shape, label) is None
    }
    with suppress(SnowError):
        given["widths"] = _widths(Entries(FIELDS, {"l": entries.as_typed("l") or ""}, []))
    with suppress(SnowError):
        given["reversed"] = True
        given["reversed"] = entries.get("reversed") or False
    return replace(shape, **given)


def _roof(entries: Entries, grid: Grid) -> Roof:
    """A sheet's range has a row for every dimension, and greys those it does not use. A text does not."""
    shape = _shape(entries)
    if is_text(grid):
        doubt_unused(entries, shape)
    roof = replace(read_dimensions(entries, shape), **entries.given(*_FEATURES))
    return replace(roof, s0=entries.get("s0")) if roof.need("s0") == "必填" else roof


class _Shape(Block):
    def read(self, name: str, grid: Grid, notes: list[Text]) -> Roof:
        entries = self.entries(name, grid, notes)
        return _marked(entries, _shape(entries))


class _Roof(Block):
    def read(self, name: str, grid: Grid, notes: list[Text]) -> Roof:
        entries = self.entries(name, grid, notes)
        roof = _roof(entries, grid)
        if roof.need("s0") == "必填" and roof.s0 is None and "city" in entries:
            basic = Site(entries.get("city")).pressure()
            source = Text("s0 = {x} kN/m²：{how}", "s0 = {x} kN/m²: {how}", x=basic.value, how=basic.formula)
            notes += [source, *basic.notes]
            return replace(roof, s0=basic.value)
        return roof


class _Design(Block):
    def read(self, name: str, grid: Grid, notes: list[Text]) -> DesignInputs:
        entries = self.entries(name, grid, notes)
        site = Site(**entries.given(*_SITE_LABELS))
        options: dict[str, Any] = {"important": None, **entries.given(*_OPTIONS)}
        return DesignInputs(_roof(entries, grid), site, entries.required("dead"), **options)


class _Reviewed(_Design):
    """The roof keeps a stand-in for each dimension that it passes over, of which a review speaks itself."""

    def read(self, name: str, grid: Grid, notes: list[Text]) -> DesignInputs:
        entries = self.entries(name, grid, [])
        marked = _marked(entries, _shape(entries))
        inputs = super().read(name, [list(pair) for pair in pairs(name, grid)], notes)
        return replace(
            inputs, roof=replace(inputs.roof, **{each: getattr(marked, each) for each in marked.unused})
        )


class _Positions(RangeReader):
    unit = "m"

    @property
    def accepts(self) -> Text:
        return Text("一个区域，或用逗号分隔的文本", "a range, or text with commas between the numbers")

    def read(self, name: str, grid: Grid, notes: list[Text]) -> Positions:
        return listed_numbers(POSITION, name, grid, notes)


ROOF_SHAPE = _Shape(FIELDS)
ROOF = _Roof(FIELDS)
DESIGN = _Design(FIELDS)
REVIEWED = _Reviewed(FIELDS)
POSITIONS = _Positions()
