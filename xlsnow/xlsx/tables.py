"""References to a table's columns, such as 表1[雪深], as ordinary ranges."""

import re
from typing import NamedTuple

from xlsnow.xlsx.addresses import Area, Position
from xlsnow.xlsx.cell_xml import decoded

_BRACKETED = re.compile(r"\[((?:'.|[^\[\]'])*)\]")


def heading_key(heading: str) -> str:
    """The same for a table's own record of a heading and a formula's, which write line breaks differently."""
    return " ".join(decoded(heading).lower().split())


class ListObject(NamedTuple):
    """Excel's "table". `columns` are the keys of its headings."""

    sheet: str
    area: Area
    columns: tuple[str, ...]
    heading_rows: int
    total_rows: int

    def has_row(self, sheet: str, row: int) -> bool:
        return sheet == self.sheet and self.area.first.row <= row <= self.area.last.row

    def reference(self, specifier: str, row: int) -> str | None:
        """For what follows the table's name, in a formula in that row. None, if there is no such part."""
        parts = list(map(heading_key, _BRACKETED.findall(specifier.replace("[@[", "[[#This Row],["))))
        if len(parts) == 1 and parts[0].startswith("@"):
            parts = ["#this row", parts[0][1:]]
        (top, left), (bottom, right) = self.area
        first, last = top + self.heading_rows, bottom - self.total_rows
        spans = {
            "#all": range(top, bottom + 1),
            "#data": range(first, last + 1),
            "#headers": range(top, first),
            "#totals": range(last + 1, bottom + 1),
            "#this row": range(max(row, first), min(row, last) + 1),
        }
        chosen = [spans.get(part) for part in parts if part.startswith("#")] or [spans["#data"]]
        names = [re.sub("'(.)", r"\1", part) for part in parts if part and not part.startswith("#")]
        rows = [end for span in chosen if span for end in (span[0], span[-1])]
        if len(rows) < 2 * len(chosen) or not set(names) <= set(self.columns):
            return None
        columns = [left + self.columns.index(name) for name in names] or [left, right]
        area = Area(Position(min(rows), min(columns)), Position(max(rows), max(columns)))
        return area.on(self.sheet, fixed_rows="#this row" not in parts)
