"""Settling the unit between what the file states, what the column measures and what the user says."""

from dataclasses import dataclass
from typing import get_args

from xlsnow.core.extremes.pressure import SnowUnit, is_depth
from xlsnow.core.text import Doubt, Text, quote
from xlsnow.functions.reading.observations import SNOW_UNIT
from xlsnow.functions.reading.records.names import Measure, may_be_water, measure, words
from xlsnow.functions.reading.records.units import Stated, converted
from xlsnow.stations.options import Answer, Question, StationError
from xlsnow.stations.table import at_line

_MEASURES: dict[Measure | None, Text] = {
    "depth": Text("雪深", "a snow depth"),
    "water": Text("雪水当量", "a water equivalent"),
    "pressure": Text("雪压", "a snow pressure"),
    None: Text("积雪", "snow"),
}
_DEPTH_OR_WATER = Text(
    "可能是雪深，也可能是雪水当量（ERA5 的 sd 以米水当量计）",
    "may be a depth or a water equivalent (ERA5's sd is in m water)",
)
_RAW_WESD = Doubt(
    "NOAA 的原始文件中 WESD 以 0.1 mm 计；若本文件如此，请把列名改为“WESD (0.1 mm)”",
    'NOAA\'s raw files count WESD in tenths of a mm; if this one does, rename the column "WESD (0.1 mm)"',
)
_SD_AS_DEPTH = Doubt(
    "sd 已按雪深计；若取自 ERA5，它是米水当量，结果应为此处的 5 倍多",
    "sd was read as a depth; ERA5's is in m water, which gives over five times this result",
)


@dataclass(frozen=True, slots=True)
class Scale:
    """The file's numbers, times `factor`, are in `unit`."""

    unit: SnowUnit
    factor: float
    notes: tuple[Text, ...]


def settle_unit(name: str, stated: Stated | None, given: SnowUnit | None, *, beside_depth: bool) -> Scale:
    """`beside_depth` says that the column went before a depth, of which the user may be thinking."""
    is_sd = words(name) in ("sd", "sd m")
    if stated and stated.unit == "m" and may_be_water(name) and (is_sd or given == "m water"):
        if given not in ("m", "m water"):
            raise _refusal(name, _DEPTH_OR_WATER, ("m", "m water"))
        return Scale(given, stated.factor, ())
    if stated:
        return _from_file(name, stated, given)
    if given is None:
        unstated = Text("没有注明单位", "has no unit stated")
        either = Text("{a}，{b}", "{a}, and {b}", a=unstated, b=_DEPTH_OR_WATER)
        raise _refusal(name, either if may_be_water(name) else unstated, _units(name))
    unit, factor = converted(name, Stated(given, given))
    if unit is None or unit not in _units(name) or (beside_depth and given == "cm"):
        kind = _MEASURES[measure(name)]
        cause = Text("是{kind}，不能以 {u} 计", "is {kind}, not in {u}", kind=kind, u=given)
        raise _refusal(name, cause, _units(name))
    notes: list[Text] = [_RAW_WESD] * (words(name) == "wesd")
    notes += [_SD_AS_DEPTH] * (is_sd and unit == "m")
    if unit != given:
        notes.append(
            Text("该列是雪水当量，{u} 按水深计", "{u} is of water: it is a water equivalent", u=given)
        )
    return Scale(unit, factor, tuple(notes))


def require_same_unit(name: str, scale: Scale, later: dict[Stated, int]) -> None:
    """`later` has the units stated below the header, each with its line."""
    for stated, line in later.items():
        if converted(name, stated) != (scale.unit, scale.factor):
            problem = Text(
                "此处注明的单位 {unit} 与 {name} 列所用的不同；请把整列换算为同一单位，并改正或删去此行",
                "it states the unit {unit}, which is not the one that column {name} is read in; bring the "
                "whole column to one unit, and correct or remove the line",
                unit=quote(stated.text),
                name=quote(name),
            )
            raise at_line(line, problem)


def _from_file(name: str, stated: Stated, given: SnowUnit | None) -> Scale:
    unit, factor = converted(name, stated)
    if unit is None or unit not in _units(name):
        raise StationError(
            Text(
                "{name} 列的单位 {unit} 不能用于{kind}；请换算或改正表头",
                "the unit {unit} of column {name} cannot be used for {kind}; convert it or mend the header",
                name=quote(name),
                unit=quote(stated.text),
                kind=_MEASURES[measure(name)],
            )
        )
    if given not in (None, stated.unit, unit):
        raise StationError(
            Text(
                "文件中 {name} 列的单位是 {unit}，与指定的 {given} 矛盾",
                "the file gives column {name} in {unit}, which contradicts the {given} that was given",
                name=quote(name),
                unit=stated.text,
                given=given,
            ),
            Question(
                Text("文件注明的单位对吗？不对则请改正表头。", "Is the file right? If not, mend its header."),
                (Answer("unit", None, Text("按文件的 {u}", "use the file's {u}", u=stated.text)),),
            ),
        )
    note = Text(
        "文件以 {a} 计，已换算为 {b}", "the file counts in {a}, converted to {b}", a=stated.text, b=unit
    )
    return Scale(unit, factor, (note,) if factor != 1 else ())


def _units(name: str) -> tuple[SnowUnit, ...]:
    """Those that a column of this name may be in."""
    kind = measure(name)
    return tuple(
        unit
        for unit in get_args(SnowUnit)
        if kind is None or is_depth(unit) == (kind == "depth") or (may_be_water(name) and "water" in unit)
    )


def _refusal(name: str, cause: Text, units: tuple[SnowUnit, ...]) -> StationError:
    answers = tuple(Answer("unit", unit, _label(unit)) for unit in units)
    return StationError(
        Text("{name} 列{cause}", "column {name} {cause}", name=quote(name), cause=cause),
        Question(Text("{name} 列的单位是什么？", "What is the unit of {name}?", name=quote(name)), answers),
    )


def _label(unit: SnowUnit) -> Text:
    zh, en = ("雪深", " of snow") if is_depth(unit) else ("", "")
    return Text(f"{SNOW_UNIT.spellings[unit][0]}{zh}", f"{unit}{en}")
