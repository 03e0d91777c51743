"""Settling the unit between what the file states, what the column measures and what the user says."""

from dataclasses import dataclass
from typing import get_args

from xlsnow.core.extremes.pressure import SnowUnit, is_depth
from xlsnow.core.text import Doubt, Text, quote
from xlsnow.functions.reading.records.names import Measure, measure, words
from xlsnow.stations.record import StationError
from xlsnow.stations.snow.stated_units import Stated
from xlsnow.stations.table import at_line

_AS_WATER: dict[SnowUnit, tuple[SnowUnit, float]] = {
    "mm": ("mm water", 1),
    "cm": ("mm water", 10),
    "m": ("mm water", 1000),
    "in": ("in water", 1),
}
_MEASURES: dict[Measure | None, Text] = {
    "depth": Text("雪深", "a snow depth"),
    "water": Text("雪水当量", "a water equivalent"),
    "pressure": Text("雪压", "a snow pressure"),
    None: Text("数值", "a value"),
}
_RAW_WESD = Doubt(
    "NOAA 的原始文件中 WESD 以 0.1 mm 计；若本文件如此，请把列名改为“WESD (0.1 mm)”",
    'NOAA\'s raw files count WESD in tenths of a mm; if this one does, rename the column "WESD (0.1 mm)"',
)


@dataclass(frozen=True, slots=True)
class Scale:
    """The file's numbers, times `factor`, are in `unit`."""

    unit: SnowUnit
    factor: float
    notes: tuple[Text, ...]


def settle_unit(name: str, stated: Stated | None, given: SnowUnit | None) -> Scale:
    kind = measure(name)
    if stated:
        return _from_file(name, kind, stated, given)
    if given is None:
        raise _refusal(name, kind, Text("文件没有注明单位", "the file states no unit for it"))
    notes: list[Text] = [_RAW_WESD] if words(name) == "wesd" else []
    unit = _AS_WATER[given][0] if kind == "water" and given in ("mm", "in") else given
    if not _suits(unit, kind):
        raise _refusal(name, kind, Text("不能用 --unit {u}", "--unit {u} measures something else", u=given))
    if unit != given:
        notes.append(
            Text(
                "该列是雪水当量，{a} 按 {b} 计",
                "{a} is read as {b}: it is a water equivalent",
                a=given,
                b=unit,
            )
        )
    return Scale(unit, 1.0, tuple(notes))


def require_same_unit(name: str, scale: Scale, later: dict[Stated, int]) -> None:
    """`later` has the units stated below the header, each with its line."""
    for stated, line in later.items():
        if _converted(measure(name), stated) != (scale.unit, scale.factor):
            problem = Text(
                "此处注明的单位 {unit} 与 {name} 列所用的不同；请把整列换算为同一单位，并改正或删去此行",
                "it states the unit {unit}, which is not the one that column {name} is read in; bring the "
                "whole column to one unit, and correct or remove the line",
                unit=quote(stated.text),
                name=quote(name),
            )
            raise at_line(line, problem)


def _converted(kind: Measure | None, stated: Stated) -> tuple[SnowUnit | None, float]:
    if stated.unit and kind == "water" and is_depth(stated.unit):
        unit, factor = _AS_WATER[stated.unit]
        return unit, stated.factor * factor
    return stated.unit, stated.factor


def _from_file(name: str, kind: Measure | None, stated: Stated, given: SnowUnit | None) -> Scale:
    unit, factor = _converted(kind, stated)
    if unit is None or not _suits(unit, kind):
        raise StationError(
            Text(
                "{name} 列的单位 {unit} 不能用于{kind}；请换算或改正表头，或用 --column 另选一列",
                "the unit {unit} of column {name} cannot be used for {kind}; convert it or correct the "
                "header, or choose another with --column",
                name=quote(name),
                unit=quote(stated.text),
                kind=_MEASURES[kind],
            )
        )
    if given not in (None, stated.unit, unit):
        raise StationError(
            Text(
                "文件中 {name} 列的单位是 {unit}，与 --unit {given} 矛盾；请去掉 --unit、改正表头，"
                "或用 --column 另选一列",
                "the file gives column {name} in {unit}, which contradicts --unit {given}; leave out --unit, "
                "correct the header, or choose another with --column",
                name=quote(name),
                unit=stated.text,
                given=given,
            )
        )
    note = Text(
        "文件以 {a} 计，已换算为 {b}", "the file counts in {a}, converted to {b}", a=stated.text, b=unit
    )
    return Scale(unit, factor, (note,) if factor != 1 else ())


def _suits(unit: SnowUnit, kind: Measure | None) -> bool:
    return kind is None or is_depth(unit) == (kind == "depth")


def _refusal(name: str, kind: Measure | None, cause: Text) -> StationError:
    return StationError(
        Text(
            "{name} 列是{kind}，{cause}；请用 --unit 指定单位（{units}），或用 --column 另选一列",
            "column {name} is {kind}, and {cause}; give its unit with --unit ({units}), "
            "or choose another with --column",
            name=quote(name),
            kind=_MEASURES[kind],
            cause=cause,
            units=tuple(unit for unit in get_args(SnowUnit) if _suits(unit, kind)),
        )
    )
