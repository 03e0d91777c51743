"""What to tell a user whose stored numbers changed when the add-in bound a workbook's formulas."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from xlsnow.cells import as_grid, shown
from xlsnow.hosts.excel.values import value_from_com
from xlsnow.xlsx.addresses import Position

_WORTH_TELLING = 1e-9
_MOST_LISTED = 10


def account_of(blocks: Iterable[Sequence[Any]]) -> str:
    """Each block holds the arguments of `_changes`, as COM brings them. Empty if no number has changed."""
    lines = [line for block in blocks for line in _changes(*block)]
    if not lines:
        return ""
    return "\n".join(
        [
            f"为使 Excel 认得 SNOW_ 公式，已把它们重算了一遍。有 {len(lines)} 个数与文件中存储的不同：\n",
            *lines[:_MOST_LISTED],
            *["……"] * (len(lines) > _MOST_LISTED),
            "\n请核对。要保留原来的结果，关闭时不要保存。",
        ]
    )


def _changes(sheet: str, top: int, left: int, before: object, after: object) -> Iterator[str]:
    grids = as_grid(value_from_com(before)), as_grid(value_from_com(after))
    for row, cells in enumerate(zip(*grids, strict=True), start=top):
        for column, (old, new) in enumerate(zip(*cells, strict=True), start=left):
            if not isinstance(old, float):
                continue
            if isinstance(new, float) and math.isclose(old, new, rel_tol=_WORTH_TELLING, abs_tol=1e-12):
                continue
            yield f"{sheet}!{Position(row, column)}：{shown(old)} → {shown(new)}"
