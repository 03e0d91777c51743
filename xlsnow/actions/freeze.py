"""A copy of a workbook that needs no add-in."""

import re
from functools import partial
from typing import NamedTuple

from xlsnow.actions.recalculate import (
    KEPT,
    NOT_COMPUTED,
    UNCONFIRMED,
    Change,
    Recalculation,
    differences,
    dissent,
    stored_in,
)
from xlsnow.core.text import Text, quote
from xlsnow.hosts.headless.formulas.preparation import calls_ours, words_in
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.settling import as_stored
from xlsnow.hosts.headless.trust import Standing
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
    """`jobs` became values, and `changes` are where stored values were stale.

    `by_stored` are untrusted formulas whose stored value the engine did not confirm; it stands.
    `unconfirmed` are untrusted ones that were recomputed, and `stale` those that needed it and have no value.
    `left` are formulas outside cells, such as those of conditional formats, that still call the add-in.
    """

    content: bytes
    jobs: list[Job]
    changes: list[Change]
    by_stored: list[Job]
    unconfirmed: list[Job]
    stale: list[Job]
    left: list[str]

    def warnings(self) -> list[tuple[Text, list[str]]]:
        """What to look at before the copy is handed over: each heading that has anything under it."""
        under = {
            Text("与原来存储的结果不同，请核对", "Unlike what was stored; check them"): map(
                str, self.changes
            ),
            Text("其中出错的", "With an error"): (job.address for job in self.jobs if job.has_error),
            KEPT: (job.address for job in self.by_stored),
            UNCONFIRMED: (job.address for job in self.unconfirmed),
            NOT_COMPUTED: (job.address for job in self.stale),
            Text("条件格式等处仍需要加载项的公式", "Still calling the add-in, outside cells"): map(
                quote, self.left
            ),
        }
        return [(heading, listed) for heading, items in under.items() if (listed := list(items))]


def frozen(content: bytes, *, just_calculated: bool = False) -> Frozen:
    """If Excel has `just_calculated` the workbook, its values are taken as they are."""
    bare = relinked(content).content
    if just_calculated:
        package = Package(bare)
        jobs = as_stored(package)
    else:
        recalculation = Recalculation(bare)
        package, jobs = recalculation.package, recalculation.jobs
    ours = [job for job in jobs if job.prepared.uses_snow]
    _require_values(ours)
    package = Package(stored_in(package, jobs, constants=ours))
    package.remove_related("calcChain")  # Excel rebuilds it, but takes one that lists a constant for damage
    _spell_out_spills(package, ours)
    _drop_idle_definitions(package)
    kept = [] if just_calculated else [job for job in jobs if job.standing is Standing.KEPT]
    return Frozen(
        package.packed({}),
        ours,
        [change for job in jobs if job.is_stored for change in differences(job, job.outcome)],
        by_stored=[job for job in kept if not job.answer or dissent(job)],
        unconfirmed=[job for job in jobs if job.standing is Standing.UNCONFIRMED],
        stale=[job for job in jobs if job.obstacle],
        left=list(filter(calls_ours, formulas_in(package))),
    )


def _require_values(ours: list[Job]) -> None:
    if held := [job for job in ours if job.obstacle or (job.standing is Standing.KEPT and job.lacked_us)]:
        raise WorkbookError(
            Text(
                "有 {n} 个 SNOW_ 公式未能重算，不能当作结果固定下来：{which}。"
                "请改写它们，或在装有加载项的 Excel 中重算并保存",
                "{n} SNOW_ formulas were not computed, and so cannot be frozen: {which}. Rewrite them, or "
                "calculate and save the workbook in Excel with the add-in",
                n=len(held),
                which=tuple(
                    Text("{a}（{b}）", "{a} ({b})", a=job.address, b=job.doubt) for job in held[:_MOST_NAMED]
                ),
            )
        )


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
