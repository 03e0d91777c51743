"""What a checker should know about a workbook."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from xlsnow.actions.captions import Caption, Captions
from xlsnow.actions.recalculate import Change, Recalculation, differences, dissent
from xlsnow.cells import CellError, is_blank, shown
from xlsnow.core.result import Result
from xlsnow.core.text import Doubt, Text
from xlsnow.functions.catalogue import FUNCTIONS
from xlsnow.hosts.headless.jobs import Job
from xlsnow.hosts.headless.rewording import is_rewording
from xlsnow.hosts.headless.trust import Standing
from xlsnow.saved_names import CALCULATED_PREFIX, COMPLETE
from xlsnow.xlsx.addresses import Area, Position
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
    "unconfirmed",
    "reworded",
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
    "unconfirmed": Text("未能证实", "unconfirmed"),
    "reworded": Text("文字有别", "reworded"),
    "doubt": Text("请核对", "doubt"),
    "note": Text("附注", "note"),
    "link": Text("链接", "link"),
}
_BROKEN = ("#REF!", "#DIV/0!", "#NAME?")  # others are often meant, such as #N/A for a gap in a chart
_OF_THE_WHOLE_WORKBOOK = ("bad_input", "reworded", "link")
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
    caption: Caption = Caption()


def audit(content: bytes) -> list[Remark]:
    """Findings first. Raises `WorkbookError` if `content` is not a workbook."""
    recalculation = Recalculation(content, auditing=True)
    jobs, package = recalculation.jobs, recalculation.package
    uses_snow = any(job.prepared.uses_snow for job in jobs)
    remarks = [
        *map(_difference, recalculation.changes()),
        *(remark for job in jobs for remark in _of_standing(job)),
        *_rewordings(jobs),
        *(_typed_over(package) if uses_snow else [Remark("note", "", "", _NO_SNOW, is_information=True)]),
        *_failed_input_checks(recalculation),
        *_notes(jobs),
        *_links(package, jobs),
    ]
    captions = Captions(recalculation)
    captioned = (_captioned(remark, captions) for remark in remarks)
    return sorted(_without_repeats(captioned), key=lambda remark: remark.is_information)


def _captioned(remark: Remark, captions: Captions) -> Remark:
    if not remark.cell or remark.kind in _OF_THE_WHOLE_WORKBOOK:
        return remark
    return remark._replace(caption=captions.of(remark.sheet, Area.parse(remark.cell).first))


def _without_repeats(remarks: Iterable[Remark]) -> Iterator[Remark]:
    """A note stands once, at the first cell that has it; a doubt, once for each roof."""
    alike: dict[object, list[Remark]] = {}
    for index, remark in enumerate(remarks):
        is_note = isinstance(remark.message, Text) and remark.kind in ("note", "doubt")
        roof = remark.caption.roof if remark.kind == "doubt" else ""
        alike.setdefault((remark.message, roof) if is_note else index, []).append(remark)
    for first, *others in alike.values():
        more = Text("{note}（另有 {n} 处）", "{note} (and in {n} more)", note=first.message, n=len(others))
        roofs = {each.caption.roof for each in (first, *others)}
        # It is then about no one quantity, and may be about no one roof.
        caption = first.caption if roofs == {""} else Caption(roofs.pop() if len(roofs) == 1 else "")
        yield first._replace(message=more, caption=caption) if others else first


def _difference(change: Change) -> Remark:
    values = {"stored": shown(change.stored), "fresh": shown(change.fresh)}
    if change.stored is None:
        message = Text("重算得 {fresh}", "recalculated, it is {fresh}", **values)
        return Remark("missing", change.sheet, str(change.position), message)
    message = Text(
        "存储的是 {stored}，重算得 {fresh}", "{stored} is stored, but it comes to {fresh}", **values
    )
    return Remark("stale", change.sheet, str(change.position), message)


def _of_standing(job: Job) -> Iterator[Remark]:
    """What the engine makes of an untrusted formula is never a finding."""
    where = job.sheet.name, str(job.formula.area)
    if job.obstacle or (job.standing is Standing.KEPT and not job.answer):
        needs_value = job.obstacle is not None or job.lacked_us or not job.prepared.ours.issubset(FUNCTIONS)
        is_finding = job.prepared.uses_snow and needs_value
        yield Remark("not_computed", *where, job.doubt or "", is_information=not is_finding)
    elif change := dissent(job):
        message = Text(
            "沿用存储的 {stored}；计算引擎得 {fresh}，但{why}",
            "the stored {stored} stands; the engine gives {fresh}, but {why}",
            stored=shown(change.stored),
            fresh=shown(change.fresh),
            why=job.doubt,
        )
        yield Remark("unconfirmed", change.sheet, str(change.position), message, is_information=True)
    else:
        if job.standing is Standing.UNCONFIRMED:
            yield Remark("unconfirmed", *where, job.doubt or "", is_information=True)
        yield from _of_calls(job)


def _rewordings(jobs: list[Job]) -> Iterator[Remark]:
    reworded = [
        job
        for job in jobs
        if job.outcome != job.answer
        and any(is_rewording(job, each.stored, each.fresh) for each in differences(job, job.answer))
        and job.is_stored
    ]
    if reworded:
        message = Text(
            "{n} 个公式的版本号、计算过程或说明，文字与现在的 xlsnow 不同；重算即可更新",
            "the version, working or wording in {n} formulas is not this xlsnow's; recalculating renews it",
            n=len(reworded),
        )
        yield Remark("reworded", reworded[0].sheet.name, str(reworded[0].formula.area), message, True)


def _of_calls(job: Job) -> Iterator[Remark]:
    where = job.sheet.name, str(job.formula.area)
    for outcome in job.heard:
        if isinstance(outcome, CellError):
            yield Remark("error", *where, str(outcome))
        elif isinstance(outcome, Result):
            yield Remark("too_small", *where, str(outcome.formula))
    codes = (cell.code for cell in job.outcome if isinstance(cell, CellError) and not job.prepared.uses_snow)
    if code := next((code for code in codes if code in _BROKEN), None):
        broken = Text("公式的结果是 {a}", "the formula gives {a}", a=code)
        yield Remark("note", *where, str(broken), is_information=True)


def _failed_input_checks(recalculation: Recalculation) -> Iterator[Remark]:
    for job in recalculation.input_checks():
        if (verdict := job.outcome[0]) != COMPLETE:
            yield Remark("bad_input", job.sheet.name, str(job.formula.area), str(verdict))


def _notes(jobs: list[Job]) -> Iterator[Remark]:
    for job in jobs:
        for note in job.heard if job.heard and job.outcome and not dissent(job) else ():
            if isinstance(note, Text):
                kind: Kind = "doubt" if isinstance(note, Doubt) else "note"
                yield Remark(kind, job.sheet.name, str(job.formula.area), note, is_information=True)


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
            "{n} 个公式指向某台电脑上的加载项 {paths}；装有加载项的 Excel 打开时会改好",
            "{n} formulas lead to the add-in at {paths} on some machine; Excel with the add-in mends that",
            n=len(linked),
            paths=tuple(paths),
        )
        where = (linked[0].sheet.name, str(linked[0].formula.area)) if linked else ("", "")
        yield Remark("link", *where, message, is_information=True)
