"""The unit that a file states for a column: in its name, in the prose above, or by its format."""

import re
from collections.abc import Iterable

from xlsnow.functions.reading.records.names import (
    is_other_quantity,
    measure,
    plain,
    time_part,
    words,
)
from xlsnow.functions.reading.records.units import Stated, only_one, unit_in_name, unit_in_titles, unit_of
from xlsnow.stations.snow.amounts import Status, amount
from xlsnow.stations.table import Header

_LATER_LABEL = re.compile(
    r"(.*?)(?:单位|\bunits?\b)(?:[ :=]|[改变均]?为|\b(?:is|are|in|now|changed|to)\b)*([^)\]]+)"
)
_BUREAU_NAMES = {"station id c", "station id d", "q snow depth", "mon"}


def stated_unit(header: Header, column: int, is_only_value: bool) -> Stated | None:
    name = header.names[column]
    prose = [plain(" ".join(row)).strip() for row in header.above]
    return (
        unit_in_name(name)
        or _in_legend(name, prose)
        or unit_in_titles(name, prose, is_only_value=is_only_value)
        or (Stated("cm", "cm") if _is_bureau_depth(header, name) else None)
    )


def later_unit(header: Header, column: int, row: dict[int, str]) -> Stated | None:
    """The unit that a line below the header states for a column: under its name, or in prose."""
    name, cell = header.names[column], row[column]
    is_heading = all(not text or time_part(text) for at, text in row.items() if at != column)
    under_name = is_heading and amount(cell)[0] == Status.UNREADABLE
    if under_name and (stated := unit_of(plain(cell)) or unit_in_name(cell)):
        return stated
    line = _prose(row.values())
    stated = _in_legend(name, [line]) or only_one([_in_clause(name, one) for one in re.split("[,;。]", line)])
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
    return unit_of(labelled[2].strip("( .")) if labelled else unit_in_titles(name, [clause])


def _in_legend(name: str, prose: list[str]) -> Stated | None:
    """As ECA&D's "17-21 SD : snow depth in 1 cm"."""
    legend = re.compile(rf"\b{re.escape(plain(name))} ?\s*:.* in (.+)")
    return only_one([unit_of(match[1]) for line in prose if name and (match := legend.search(line))])


def _is_bureau_depth(header: Header, name: str) -> bool:
    """Anybody may call a column snow_depth: it is in cm only among the bureau's other names."""
    marked = not _BUREAU_NAMES.isdisjoint(map(words, header.names))
    return plain(name) == "snow_depth" and (marked or {"Datetime", "Snow_Depth"} <= set(header.names))
