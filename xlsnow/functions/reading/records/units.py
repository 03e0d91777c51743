"""The unit that a name or a title states."""

import re
from dataclasses import dataclass

from xlsnow.core.extremes.pressure import SnowUnit
from xlsnow.functions.reading.observations import SNOW_UNIT
from xlsnow.functions.reading.records.names import BRACKETS, measure, plain, words

_FACTOR = re.compile(r"(?:(1|0[.,]0*1)|(tenths? of (?:an? )?|1/10))? ?(.+)")
_LABEL = r"(?:单位|\bunits?\b|以(?=.{1,6}计$)) ?[:=为]? ?"
_SPELLINGS = {
    r"millimet(er|re)s?": "mm",
    r"centimet(er|re)s?": "cm",
    r"met(er|re)s?": "m",
    r"inches": "in",
    r"(?<=[gn])[ _·*.]?(c?m)(\^?-2)": r"/\1 2",
    r"(?<=[gn])_(?:per_)?(c?m)2": r"/\1 2",
    r" ?((of )?water( equiv\w*\.?)?|w\.?e\.?|h2o)$": " water",
}
_UNSUPPORTED = re.compile(r"ft|feet|foot|dm|psf|lb/ft2|hpa|t/m2|kg/cm2|g/m2|分米|英尺|百帕")
_AS_WATER: dict[SnowUnit | None, tuple[SnowUnit, float]] = {
    "mm": ("mm water", 1),
    "cm": ("mm water", 10),
    "m": ("m water", 1),
    "in": ("in water", 1),
}


@dataclass(frozen=True, slots=True)
class Stated:
    """The numbers count `factor` of `unit`. A unit that we cannot convert has only its `text`."""

    text: str
    unit: SnowUnit | None
    factor: float = 1.0


def unit_in_name(name: str) -> Stated | None:
    """In brackets, or at the end: "depth (cm)", "depth_cm", "雪深/cm", "雪深厘米"."""
    text = plain(name)
    rest = BRACKETS.sub("", text).strip()
    starts = [edge.end() for edge in re.finditer(r"[^a-z\d.,]", rest)]
    return next(filter(None, map(unit_of, (*BRACKETS.findall(text), *(rest[at:] for at in starts)))), None)


def unit_in_titles(name: str, prose: list[str], *, is_only_value: bool = True) -> Stated | None:
    """As "单位：cm" on a line of its own or after the snow's name, or "年最大雪深（cm）".

    Where other columns hold values too, only a title that speaks of depth alone counts, and for a depth.
    """
    found = []
    for line in prose:
        labelled = re.search(rf"{_LABEL}([^)\],;。]+)", line)
        if not is_only_value and not measure(name) == measure(line) == "depth":
            continue
        if labelled and (not words(before := line[: labelled.start()].strip("(")) or measure(before)):
            found.append(unit_of(labelled[1]))
        elif (bracket := BRACKETS.search(line)) and measure(line[: bracket.start()]):
            found.append(unit_of(bracket[1]))
    return only_one(found)


def only_one(found: list[Stated | None]) -> Stated | None:
    distinct = {(one.unit, one.factor): one for one in found if one}
    return distinct.popitem()[1] if len(distinct) == 1 else None


def converted(name: str, stated: Stated) -> tuple[SnowUnit | None, float]:
    if measure(name) == "water" and stated.unit in _AS_WATER:
        unit, factor = _AS_WATER[stated.unit]
        return unit, stated.factor * factor
    return stated.unit, stated.factor


def unit_of(text: str) -> Stated | None:
    text = re.sub(f"^{_LABEL}", "", text.strip()).removesuffix("计")
    parts = _FACTOR.fullmatch(text)
    if not parts:
        return None
    number, tenths, spelling = parts.groups()
    for pattern, replacement in _SPELLINGS.items():
        spelling = re.sub(pattern, replacement, spelling)
    unit = SNOW_UNIT.find(spelling)
    factor = 0.1 if tenths else float((number or "1").replace(",", "."))
    return Stated(text, unit, factor) if unit or _UNSUPPORTED.fullmatch(spelling) else None
