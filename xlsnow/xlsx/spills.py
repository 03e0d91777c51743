"""References to a spilled formula's whole result, which a file holds as ANCHORARRAY(A1) for A1#."""

import re
from collections.abc import Iterable, Mapping

from xlsnow.xlsx.addresses import QUOTED_NAME, TEXT, Area, Position, unquoted
from xlsnow.xlsx.worksheet import SheetFormula

# Each spilled range, by its sheet in lower case and its first cell.
Spills = Mapping[tuple[str, Position], Area]

_REFERENCE = re.compile(
    rf"{TEXT}|(?:_xlfn\.)?ANCHORARRAY\((?:({QUOTED_NAME}|[^\s'!(),]+)!)?(\$?[A-Z]{{1,3}}\$?[0-9]+)\)"
)


def spills_of(formulas: Iterable[tuple[str, SheetFormula]]) -> Spills:
    """Each formula comes with the name of its sheet."""
    return {(sheet.lower(), each.area.first): each.area for sheet, each in formulas if each.kind == "dynamic"}


def with_spills_as_ranges(formula: str, sheet: str, spills: Spills) -> str:
    """`sheet` is where the formula stands. A reference to none of the `spills` stays."""

    def as_range(match: re.Match[str]) -> str:
        home = unquoted(match[1]) if match[1] else sheet
        area = spills.get((home.lower(), Area.parse(match[2]).first)) if match[2] else None
        return area.on(home) if area else match[0]

    return _REFERENCE.sub(as_range, formula) if "ANCHORARRAY" in formula else formula
