"""The unit that a file states for a column: in its name, in the prose above, or by its format."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from xlsnow.core.extremes.pressure import SnowUnit
from xlsnow.functions.reading.observations import SNOW_UNIT
from xlsnow.functions.reading.records.names import (
    BRACKETS,
    is_other_quantity,
    measure,
    plain,
    time_part,
    words,
)
from xlsnow.stations.snow.amounts import Status, amount
from xlsnow.stations.table import Header

_FACTOR = re.compile(r"(?:(1|0[.,]0*1)|(tenths? of (?:an? )?|1/10))? ?(.+)")
_LABEL = r"(?:单位|\bunits?\b) ?[:=为]? ?"
_LATER_LABEL = re.compile(
    r"(.*?)(?:单位|\bunits?\b)(?:[ :=]|[改变均]?为|\b(?:is|are|in|now|changed|to)\b)*([^)\]]+)"
)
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
_BUREAU_NAMES = {"station id c", "station id d", "q snow depth", "mon"}


@dataclass(frozen=True, slots=True)
class Stated:
    """The numbers count `factor` of `unit`. A unit that we cannot convert has only its `text`."""

    text: str
    unit: SnowUnit | None
    factor: float = 1.0


def stated_unit(header: Header, column: int, is_only_value: bool) -> Stated | None:
    name = header.names[column]
    prose = [plain(" ".join(row)).strip() for row in header.above]
    return (
        _in_name(name)
        or _in_legend(name, prose)
        or (_in_title(prose) if is_only_value else None)
        or (Stated("cm", "cm") if _is_bureau_depth(header, name) else None)
    )


def later_unit(header: Header, column: int, row: dict[int, str]) -> Stated | None:
    """The unit that a line below the header states for a column: under its name, or in prose."""
    name, cell = header.names[column], row[column]
    is_heading = all(not text or time_part(text) for at, text in row.items() if at != column)
    under_name = is_heading and amount(cell)[0] == Status.UNREADABLE
    if under_name and (stated := _unit(plain(cell)) or _in_name(cell)):
        return stated
    line = _prose(row.values())
    stated = _in_legend(name, [line]) or _only([_in_clause(name, one) for one in re.split("[,;。]", line)])
    # A title repeated on every page says nothing new.
    return stated if stated and line not in map(_prose, header.above) else None


def _prose(cells: Iterable[str]) -> str:
    return " ".join(plain(" ".join(cells)).split())


def _in_clause(name: str, clause: str) -> Stated | None:
    """Any unit that is not said to be another quantity's: a needless refusal does less harm here."""
    labelled = _LATER_LABEL.match(clause)
    subject = labelled[1] if labelled else clause
    if is_other_quantity(subject):
        return None
    if measure(name) and measure(subject) not in (None, measure(name)):
        return None
    return _unit(labelled[2].strip("( .")) if labelled else _in_title([clause])


def _in_name(name: str) -> Stated | None:
    """In brackets, or at the end: "depth (cm)", "depth_cm", "雪深/cm", "雪深厘米"."""
    text = plain(name)
    rest = BRACKETS.sub("", text).strip()
    starts = [edge.end() for edge in re.finditer(r"[^a-z\d.,]", rest)]
    return next(filter(None, map(_unit, (*BRACKETS.findall(text), *(rest[at:] for at in starts)))), None)


def _in_legend(name: str, prose: list[str]) -> Stated | None:
    """As ECA&D's "17-21 SD : snow depth in 1 cm"."""
    legend = re.compile(rf"\b{re.escape(plain(name))} ?\s*:.* in (.+)")
    return _only([_unit(match[1]) for line in prose if name and (match := legend.search(line))])


def _in_title(prose: list[str]) -> Stated | None:
    """As "单位：cm" on a line of its own or after the snow's name, or "年最大雪深（cm）"."""
    found = []
    for line in prose:
        labelled = re.search(rf"{_LABEL}([^)\],;。]+)", line)
        if labelled and (not words(before := line[: labelled.start()].strip("(")) or measure(before)):
            found.append(_unit(labelled[1]))
        elif (bracket := BRACKETS.search(line)) and measure(line[: bracket.start()]):
            found.append(_unit(bracket[1]))
    return _only(found)


def _only(found: list[Stated | None]) -> Stated | None:
    distinct = {(one.unit, one.factor): one for one in found if one}
    return distinct.popitem()[1] if len(distinct) == 1 else None


def _is_bureau_depth(header: Header, name: str) -> bool:
    """Anybody may call a column snow_depth: it is in cm only among the bureau's other names."""
    marked = not _BUREAU_NAMES.isdisjoint(map(words, header.names))
    return plain(name) == "snow_depth" and (marked or {"Datetime", "Snow_Depth"} <= set(header.names))


def _unit(text: str) -> Stated | None:
    text = re.sub(f"^{_LABEL}", "", text.strip())
    parts = _FACTOR.fullmatch(text)
    if not parts:
        return None
    number, tenths, spelling = parts.groups()
    for pattern, replacement in _SPELLINGS.items():
        spelling = re.sub(pattern, replacement, spelling)
    unit = SNOW_UNIT.find(spelling)
    factor = 0.1 if tenths else float((number or "1").replace(",", "."))
    return Stated(text, unit, factor) if unit or _UNSUPPORTED.fullmatch(spelling) else None
