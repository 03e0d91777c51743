"""What a checker should know about a workbook."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from xlsnow.actions.recalculate import Change, Recalculation
from xlsnow.cells import CellError, cells_in, is_blank, shown
from xlsnow.core.result import Result
from xlsnow.core.text import Doubt, Text, current_language, speaking
from xlsnow.hosts.headless.jobs import Job
from xlsnow.saved_names import CALCULATED_PREFIX, COMPLETE
from xlsnow.xlsx.addresses import Position
from xlsnow.xlsx.links import add_in_paths, without_path
from xlsnow.xlsx.package import Package
from xlsnow.xlsx.worksheet import Worksheet

Kind = Literal[
    "missing",
    "stale",
    "error",
    "too_small",
    "typed_over",
    "bad_input",
    "not_computed",
    "doubt",
    "note",
    "link",
]

TITLES: dict[Kind, Text] = {
    "missing": Text("没有存储结果", "no stored value"),
    "stale": Text("与重算不符", "differs"),
    "error": Text("出错", "error"),
    "too_small": Text("偏小", "too small"),
    "typed_over": Text("公式被改写", "typed over"),
    "bad_input": Text("输入有误", "bad input"),
    "not_computed": Text("未能重算", "not computed"),
    "doubt": Text("请核对", "doubt"),
    "note": Text("附注", "note"),
    "link": Text("链接", "link"),
}
_BROKEN = ("#REF!", "#DIV/0!", "#NAME?")  # others are often meant, such as #N/A for a gap in a chart
_NO_SNOW = Text(
    "没有 SNOW_ 公式；若是固定了数值的副本，请核对它的原件",
    "there is no SNOW_ formula; if this is a frozen copy, check its original",
)


class Remark(NamedTuple):
    """A finding; or, if `is_information`, only something to know."""

    kind: Kind
    sheet: str
    cell: str
    message: Text | str
    is_information: bool = False


def audit(content: bytes) -> list[Remark]:
    """Findings first. Raises `WorkbookError` if `content` is not a workbook."""
    recalculation = Recalculation(content, auditing=True)
    jobs, package = recalculation.jobs, recalculation.package
    uses_snow = any(job.prepared.uses_snow for job in jobs)
    remarks = [
        *map(_difference, _changes(recalculation, content)),
        *(remark for job in jobs for remark in _of_calls(job)),
        *(_typed_over(package) if uses_snow else [Remark("note", "", "", _NO_SNOW, is_information=True)]),
        *_failed_input_checks(recalculation),
        *_notes(jobs),
        *_links(package, jobs),
    ]
    return sorted(remarks, key=lambda remark: remark.is_information)


def _changes(recalculation: Recalculation, content: bytes) -> list[Change]:
    """A working that was stored in the other language is no finding."""
    changes = recalculation.changes()
    if not any(isinstance(change.stored, str) and isinstance(change.fresh, str) for change in changes):
        return changes
    with speaking("en" if current_language() == "zh" else "zh"):
        in_both = {change[:2] for change in Recalculation(content, auditing=True).changes()}
    return [change for change in changes if change[:2] in in_both]


def _difference(change: Change) -> Remark:
    values = {"stored": shown(change.stored), "fresh": shown(change.fresh)}
    if change.stored is None:
        message = Text("重算得 {fresh}", "recalculated, it is {fresh}", **values)
        return Remark("missing", change.sheet, str(change.position), message)
    message = Text(
        "存储的是 {stored}，重算得 {fresh}", "{stored} is stored, but it comes to {fresh}", **values
    )
    return Remark("stale", change.sheet, str(change.position), message)


def _of_calls(job: Job) -> Iterator[Remark]:
    where = job.sheet.name, str(job.formula.area)
    if job.obstacle:
        yield Remark("not_computed", *where, job.obstacle, is_information=not job.prepared.uses_snow)
        return
    for outcome in job.heard:
        if isinstance(outcome, CellError):
            yield Remark("error", *where, str(outcome))
        elif isinstance(outcome, Result):
            yield Remark("too_small", *where, str(outcome.formula))
    codes = (cell.code for cell in cells_in(job.values) if isinstance(cell, CellError) and not job.heard)
    if code := next((code for code in codes if code in _BROKEN), None):
        yield Remark(
            "note", *where, Text("公式的结果是 {a}", "the formula gives {a}", a=code), is_information=True
        )


def _failed_input_checks(recalculation: Recalculation) -> Iterator[Remark]:
    for job in recalculation.input_checks():
        if not job.obstacle and (verdict := job.values[0][0]) != COMPLETE:
            yield Remark("bad_input", job.sheet.name, str(job.formula.area), str(verdict))


def _notes(jobs: list[Job]) -> Iterator[Remark]:
    """Each note once, at the first cell that has it."""
    cells: dict[Text, list[Job]] = {}
    for job in jobs:
        for note in job.heard if not job.obstacle else ():
            if isinstance(note, Text):
                cells.setdefault(note, []).append(job)
    for note, (first, *others) in cells.items():
        more = (
            Text("{note}（另有 {n} 处）", "{note} (and in {n} more)", note=note, n=len(others))
            if others
            else note
        )
        kind: Kind = "doubt" if isinstance(note, Doubt) else "note"
        yield Remark(kind, first.sheet.name, str(first.formula.area), more, is_information=True)


def _typed_over(package: Package) -> Iterator[Remark]:
    """A template names the cells that it calculates, so the names follow them wherever they are moved."""
    marked: dict[str, set[Position]] = {}
    for (_, name), reference in package.names.items():
        if name.startswith(CALCULATED_PREFIX) and (found := package.located(reference)):
            marked.setdefault(found[0], set()).update(found[1].positions())
    for name, positions in marked.items():
        sheet = Worksheet(package, name, positions)
        for position in sorted(positions - sheet.calculated):
            if not is_blank(value := sheet.stored.get(position)):
                message = Text(
                    "按模板这里应是公式，现在是填入的 {x}；若是新插入的行，可不理会",
                    "a typed {x} stands where the template has formulas, unless the row was inserted",
                    x=shown(value),
                )
                yield Remark("typed_over", name, str(position), message)


def _links(package: Package, jobs: list[Job]) -> Iterator[Remark]:
    linked = [job for job in jobs if without_path(job.formula.text) != job.formula.text]
    if paths := add_in_paths(package) or [
        job.formula.text.partition("!")[0].rpartition("(")[2] for job in linked[:1]
    ]:
        message = Text(
            "{n} 个公式指向某台电脑上的加载项 {paths}；xlsnow relink 可以去掉这个路径",
            "{n} formulas lead to the add-in at {paths} on some machine; xlsnow relink removes the path",
            n=len(linked),
            paths=tuple(paths),
        )
        where = (linked[0].sheet.name, str(linked[0].formula.area)) if linked else ("", "")
        yield Remark("link", *where, message, is_information=True)
