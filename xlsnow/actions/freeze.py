"""A copy of a workbook that needs no add-in."""

import re
from functools import partial
from typing import NamedTuple

from xlsnow.actions.recalculate import Change, Recalculation
from xlsnow.core.text import Text
from xlsnow.hosts.headless.formulas.preparation import calls_ours, words_in
from xlsnow.hosts.headless.jobs import Job
from xlsnow.xlsx.errors import WorkbookError
from xlsnow.xlsx.links import relinked
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.sheet_scan import unescaped
from xlsnow.xlsx.spills import spills_of, with_spills_as_ranges
from xlsnow.xlsx.stored_formulas import formulas_in, rewrite_formulas
from xlsnow.xlsx.worksheet import Worksheet

_MOST_NAMED = 3
_TABLE_FORMULA = re.compile(r"<((?:\w+:)?(?:calculatedColumn|totalsRow)Formula)\b[^>]*>([^<]*)</\1>")
_CUSTOM_TOTAL_WITH_NO_FORMULA = re.compile(
    r' totalsRowFunction="custom"(?=[^>]*>(?:<([\w:]*calculatedColumnFormula)\b[^>]*>[^<]*</\1>)?</)'
)
_NAME = re.compile(r"""<((?:\w+:)?definedName)\s[^>]*?name=["']([^"']*)[^>]*>([^<]*)</\1>""")


class Frozen(NamedTuple):
    """`left` are formulas outside cells, such as those of conditional formats, that still call the add-in."""

    content: bytes
    jobs: list[Job]
    stale: list[Job]
    left: list[str]
    changes: list[Change]


def frozen(content: bytes) -> Frozen:
    recalculation = Recalculation(relinked(content).content)
    ours = [job for job in recalculation.jobs if job.prepared.uses_snow]
    if held := [job for job in ours if job.obstacle]:
        raise WorkbookError(
            Text(
                "有 {n} 个 SNOW_ 公式未能重算，不能当作结果固定下来：{which}。"
                "请改写它们，或在 Excel 中复制后粘贴为数值",
                "{n} SNOW_ formulas were not computed, and so cannot be frozen: {which}. Rewrite them, or "
                "paste them as values in Excel",
                n=len(held),
                which=tuple(
                    Text("{a}（{b}）", "{a} ({b})", a=job.address, b=job.obstacle)
                    for job in held[:_MOST_NAMED]
                ),
            )
        )
    package = Package(recalculation.content(constants=ours))
    package.remove_related("calcChain")  # Excel rebuilds it, but takes one that lists a constant for damage
    _spell_out_spills(package, ours)
    _drop_idle_definitions(package)
    stale = [job for job in recalculation.jobs if job.obstacle]
    changes = [change for change in recalculation.changes() if change.stored is not None]
    return Frozen(package.packed({}), ours, stale, list(filter(calls_ours, formulas_in(package))), changes)


def _spell_out_spills(package: Package, ours: list[Job]) -> None:
    """A1# refers to nothing once A1 has no formula."""
    spills = spills_of((job.sheet.name, job.formula) for job in ours)
    if not spills:
        return
    for name, part in package.worksheets.items():
        sheet = Worksheet(package, name)
        package.parts[part] = sheet.with_own_formulas(
            each for each in sheet.formulas if each.kind == "shared" and "ANCHORARRAY" in each.text
        )
    homes = {part: sheet for sheet, part in package.worksheets.items()}
    for part in package.parts:
        rewrite_formulas(
            package, partial(with_spills_as_ranges, sheet=homes.get(part, ""), spills=spills), only=part
        )


def _drop_idle_definitions(package: Package) -> None:
    """A table would fill new rows with its column's formula. A name goes only if nothing left uses it."""
    for part in package.parts:
        if "/tables/" in part:
            xml = _TABLE_FORMULA.sub(
                lambda m: "" if calls_ours(unescaped(m[2])) else m[0], package.text(part)
            )
            package.parts[part] = _CUSTOM_TOTAL_WITH_NO_FORMULA.sub("", xml).encode()
    others = " ".join(text for text in formulas_in(package) if not calls_ours(text))
    words = words_in(others)

    def unless_idle(name: re.Match[str]) -> str:
        return "" if calls_ours(unescaped(name[3])) and name[2].lower() not in words else name[0]

    xml = _NAME.sub(unless_idle, package.text(package.workbook_part))
    package.parts[package.workbook_part] = re.sub(r"<((?:\w+:)?definedNames)></\1>", "", xml).encode()
